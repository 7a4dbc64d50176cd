"""The parts that a district is built from.

Units move by *chainage*, the metres east of the yard's buffer stops. Each track turns that into its own metre scale.
"""

from dataclasses import dataclass
from typing import NamedTuple

EAST, WEST = 1, -1
BALISE_SPACING_M = 3


@dataclass(frozen=True, eq=False)
class Track:
    name: str
    west: int
    east: int
    metres_at_west: int
    up: int
    points: int | None = None
    """Where a siding or a branch leaves the through line."""

    def metres(self, chainage: int) -> int:
        return self.metres_at_west + self.up * (chainage - self.west)

    def direction(self, heading: int) -> str:
        return "up" if heading == self.up else "down"

    def holds(self, chainage: float) -> bool:
        return self.west <= chainage <= self.east


class Rbc(NamedTuple):
    name: str
    nid_c: int
    nid_rbc: int
    version: int


class Territory(NamedTuple):
    """What holds on one side of a border."""

    level: int
    v_nvshunt_kmh: int
    rbc: Rbc


@dataclass(frozen=True, eq=False)
class Group:
    """A single balise has no orientation of its own, so it is unlinked and never the LRBG."""

    nid_c: int
    nid_bg: int
    track: Track
    chainage: int
    nominal: int
    size: int
    version: int
    is_yard_exit: bool
    leads_to: dict[int, Territory]
    """At a border, by heading."""

    @property
    def is_linked(self) -> bool:
        return self.size > 1


class Balise(NamedTuple):
    chainage: int
    group: Group
    n_pig: int


class Stretch(NamedTuple):
    track: str
    from_m: int
    to_m: int


class Marker(NamedTuple):
    name: str
    kind: str
    track: Track
    chainage: int
    heading: int | None
    """None if it is for both ways."""


@dataclass(frozen=True)
class Area:
    name: str
    kind: str
    west: int
    east: int
    via: Track | None = None
    """The branch that it lies on."""
    depth: int = 200

    @property
    def marker(self) -> int:
        """Where the route into the area ends."""
        return self.west + self.depth


@dataclass(frozen=True)
class Route:
    name: str
    start: int
    end: int
    via: Track | None = None
