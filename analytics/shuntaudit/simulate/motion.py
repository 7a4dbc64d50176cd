"""How a unit covers a distance: speed up, hold, brake. Metres and seconds."""

from math import sqrt
from typing import NamedTuple

ACCELERATION = 0.5
BRAKING = 0.6
KMH = 1 / 3.6


class Phase(NamedTuple):
    length: float
    speed: float
    acceleration: float

    def speed_after(self, distance: float) -> float:
        return sqrt(max(self.speed * self.speed + 2 * self.acceleration * distance, 0))

    def seconds_to(self, distance: float) -> float:
        return 2 * distance / (self.speed + self.speed_after(distance)) if distance > 0 else 0


def phases(distance: float, entering: float, top: float, leaving: float) -> tuple[list[Phase], float]:
    """Return the phases of a move and the speed at its end, which is below `leaving` if the move is too short."""
    # Products, not powers: `pow` may round differently from one platform to the next.
    first = entering * entering
    last = min(leaving * leaving, first + 2 * ACCELERATION * distance)
    reachable = (2 * ACCELERATION * BRAKING * distance + BRAKING * first + ACCELERATION * last) / (
        ACCELERATION + BRAKING
    )
    assert reachable > first - 1e-6, "the unit cannot brake in time"
    peak = max(min(top * top, reachable), first, last)
    rising, falling = (peak - first) / (2 * ACCELERATION), (peak - last) / (2 * BRAKING)
    every = (
        Phase(rising, entering, ACCELERATION),
        Phase(distance - rising - falling, sqrt(peak), 0),
        Phase(falling, sqrt(peak), -BRAKING),
    )
    return [phase for phase in every if phase.length > 1e-6], sqrt(last)


def braking_distance(speed: float) -> float:
    return speed * speed / (2 * BRAKING)
