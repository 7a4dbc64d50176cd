"""The whole railway: who works when, and where the faults fall."""

from collections.abc import Iterator
from itertools import count

from shuntaudit.simulate.dice import Dice
from shuntaudit.simulate.district import STABLING_SIDINGS, District
from shuntaudit.simulate.faults import TRIP_FAULTS
from shuntaudit.simulate.logs import Logs
from shuntaudit.simulate.staging import Fault, Finding, Job, Staging, kinds, spread
from shuntaudit.simulate.timetable import SLOTS, Day
from shuntaudit.simulate.train_order_faults import TRAIN_ORDER_FAULTS
from shuntaudit.simulate.train_orders import Line, Run
from shuntaudit.simulate.trip import Row, Trip
from shuntaudit.simulate.unit import Unit
from shuntaudit.simulate.working import JOBS, work

_FIRST_NID_ENGINE = 7001
_FIRST_PILOT = 20_001
_TRIPS_AT_ONCE = 200


class Railway:
    """The units of a district take turns, so only one of them is out at a time."""

    def __init__(self, seed: int, units: int, days: int, trips_per_day: int, faults: int) -> None:
        self._sharing = min(STABLING_SIDINGS, SLOTS // trips_per_day, units)
        self._trips_per_day = trips_per_day
        self._turns = self._sharing * trips_per_day
        # A Train Order run may take longer than one slot.
        self._train_order_turns = range(0, self._turns, 2)
        self.districts = [District(number + 1) for number in range(-(-units // self._sharing))]
        self.lines = [Line(district.number, Dice(seed, "line", district.number)) for district in self.districts]
        self._dice = [Dice(seed, "unit", number) for number in range(units)]
        self._units = []
        for number, dice in enumerate(self._dice):
            district = self.districts[number // self._sharing]
            home = district.stabling[number % self._sharing]
            self._units.append(Unit(_FIRST_NID_ENGINE + number, district, home, dice))
        self._pilots = [
            Unit(_FIRST_PILOT + number, district, district.bay, Dice(seed, "pilot", number))
            for number, district in enumerate(self.districts)
        ]

        dice = Dice(seed, "faults")
        trip_faults = spread(TRIP_FAULTS, faults, days * units * trips_per_day, dice)
        run_faults = spread(TRAIN_ORDER_FAULTS, faults, days * len(self.lines) * len(self._train_order_turns), dice)
        self.faults_staged = len(trip_faults) + len(run_faults)
        self.faults_left_out = faults * len(kinds(TRIP_FAULTS + TRAIN_ORDER_FAULTS)) - self.faults_staged
        self._trip_faults: Iterator[Fault | None] = map(trip_faults.get, count())
        self._run_faults: Iterator[Fault | None] = map(run_faults.get, count())
        self.findings: list[Finding] = []

    def work_day(self, day: Day, logs: Logs) -> None:
        drivers = [f"Driver {dice.whole(1, 24)}" for dice in self._dice]
        job_rounds = [dice.whole(0, self._trips_per_day - 1) for dice in self._dice]
        for turn in range(self._turns):
            slot = day.slot(turn, self._turns)
            round_of_day, place = divmod(turn, self._sharing)
            out = range(place, len(self._units), self._sharing)
            rows: list[Row] = []
            for first in range(0, len(out), _TRIPS_AT_ONCE):
                tapes = []
                for number in out[first : first + _TRIPS_AT_ONCE]:
                    trip = self._trip(number, turn, has_job=job_rounds[number] == round_of_day)
                    work(trip, slot, drivers[number])
                    rows += trip.rows
                    tapes += trip.tapes
                    self.findings += trip.staging.findings
                logs.add_tapes(tapes, day)
            logs.add_signaller(rows, day)
            if turn in self._train_order_turns:
                logs.add_train_orders([row for line in self.lines for row in self._run(line, turn, slot)], day)

    def _trip(self, number: int, turn: int, *, has_job: bool) -> Trip:
        unit, dice, fault = self._units[number], self._dice[number], next(self._trip_faults)
        job = fault.job if fault else dice.pick(JOBS) if has_job else Job.PLAIN_RUN
        district = unit.district.number
        signaller = f"SIG-{2 * district - (2 * turn < self._turns)}"
        return Trip(unit, self._pilots[district - 1], job, f"{district}{turn + 1:03}", signaller, dice, Staging(fault))

    def _run(self, line: Line, turn: int, slot: int) -> list[Row]:
        staging = Staging(next(self._run_faults))
        rows = Run(line, turn, slot, staging).work()
        self.findings += staging.findings
        return rows
