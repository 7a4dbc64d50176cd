"""What everyone involved in one trip shares, and the signaller's log of it."""

from dataclasses import dataclass, field

from shuntaudit.simulate.dice import Dice
from shuntaudit.simulate.district import District, Group, Route
from shuntaudit.simulate.staging import Job, Staging
from shuntaudit.simulate.unit import Unit

Row = dict[str, int | str]
"""A row of a signaller or Train Order log. `time` and `until` are in seconds since 1970."""

SHUNTING_KMH = 25


@dataclass
class Trip:
    unit: Unit
    job: Job
    train: str
    signaller: str
    dice: Dice
    staging: Staging
    shunting_kmh: int = SHUNTING_KMH
    rows: list[Row] = field(default_factory=list)

    @property
    def district(self) -> District:
        return self.unit.district

    def log(self, event: str, at: float | None = None, **columns: int | str) -> Row:
        """Add a row to the signaller's log, now unless a time is given."""
        row: Row = {"time": int(self.unit.now if at is None else at), "event": event, "signaller": self.signaller}
        row.update(columns)
        self.rows.append(row)
        return row

    def set_route(self, route: Route) -> None:
        self.log("route_set", route=route.name, train=self.train)

    def release_route(self, route: Route) -> None:
        self.log("route_released", route=route.name, train=self.train)

    def extent(self, west: int, east: int, *, sidings: bool = True) -> str:
        stretches = self.district.stretches(west, east, sidings=sidings)
        return "; ".join(f"{track}:{from_m}-{to_m}" for track, from_m, to_m in stretches)

    def maybe_listed(self, groups: tuple[Group, ...]) -> tuple[Group, ...] | None:
        return groups if self.dice.chance(0.6) else None

    def expect_of_unit(self, moment: float | None = None, knock_on: str | None = None) -> None:
        self.staging.expect(self.unit.equipment.nid_engine, self.unit.now if moment is None else moment, knock_on)
