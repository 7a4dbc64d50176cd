"""What everyone involved in one trip shares, and the signaller's log of it."""

from shuntaudit.simulate import messages
from shuntaudit.simulate.dice import Dice
from shuntaudit.simulate.staging import Job, Staging
from shuntaudit.simulate.tape import Tape
from shuntaudit.simulate.trackside import Group, Route, Track
from shuntaudit.simulate.train_data import TrainData
from shuntaudit.simulate.unit import Unit

Row = dict[str, int | str]
"""A row of a signaller or Train Order log. `time` and `until` are in seconds since 1970."""

SHUNTING_KMH = 25
CHECKER = "SIG-SENIOR"
LEAST_BRAKE_PERCENTAGE = 50


class Trip:
    def __init__(
        self, unit: Unit, pilot: Unit, job: Job, train: str, signaller: str, dice: Dice, staging: Staging
    ) -> None:
        self.unit, self.pilot, self.district = unit, pilot, unit.district
        self.nid_engine = unit.equipment.nid_engine
        self.job, self.train, self.signaller, self.dice, self.staging = job, train, signaller, dice, staging
        self.other_train = f"{train}A"
        """A train that only the signaller's log knows."""
        self.stages = staging.stages
        self.shunting_kmh = SHUNTING_KMH
        self.line_kmh = dice.whole(messages.LINE_SPEED_KMH - 25, messages.LINE_SPEED_KMH)
        self.train_data = self.some_train()
        self.rows: list[Row] = []
        self.tapes: list[Tape] = []

    def some_train(self) -> TrainData:
        return TrainData(20 * self.dice.whole(3, 8), LEAST_BRAKE_PERCENTAGE + 10 * self.dice.whole(0, 8))

    def power_up(self, unit: Unit, moment: float, driver: str) -> None:
        unit.power_up(moment, driver)
        self.tapes.append(unit.tape)

    def log(self, event: str, at: float | None = None, **columns: int | str) -> Row:
        """Add a row to the signaller's log, now unless a time is given."""
        row: Row = {"time": int(self.unit.now if at is None else at), "event": event, "signaller": self.signaller}
        row.update(columns)
        self.rows.append(row)
        return row

    def log_twice(self, event: str, *, forgets: bool, **columns: int | str) -> Row:
        """The signalling system records an event, and a little later the signaller enters it. Return the first."""
        if not forgets:
            self.log(event, self.unit.now + self.dice.between(5, 90), origin="log", **columns)
        return self.log(event, None, origin="system", **columns)

    def set_route(self, route: Route, **columns: int | str) -> None:
        self.log("route_set", None, **{"route": route.name, "train": self.train, **columns})

    def release_route(self, route: Route, **columns: int | str) -> None:
        self.log("route_released", None, **{"route": route.name, "train": self.train, **columns})

    def extent(self, west: int, east: int, via: Track | None = None, *, sidings: bool = False) -> str:
        stretches = self.district.stretches(west, east, via, sidings=sidings)
        return "; ".join(f"{track}:{from_m}-{to_m}" for track, from_m, to_m in stretches)

    def sometimes(self, share: float) -> bool:
        """Whether to vary correct working. A trip with a fault keeps to the plain way."""
        return self.staging.fault is None and self.dice.chance(share)

    def maybe_listed(self, groups: tuple[Group, ...]) -> tuple[Group, ...] | None:
        return groups if self.dice.chance(0.6) else None

    def expect(self, subject: int | str, moment: float | None = None, knock_on: str | None = None) -> None:
        self.staging.expect(subject, self.unit.now if moment is None else moment, knock_on)

    def expect_of_unit(self, moment: float | None = None, knock_on: str | None = None) -> None:
        self.expect(self.nid_engine, moment, knock_on)
