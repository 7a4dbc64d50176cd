"""One run on a Train Order line: a train past a shunt, a crossing of two trains, or one train's journey."""

from shuntaudit.simulate.staging import Staging
from shuntaudit.simulate.train_order_crew import Crew
from shuntaudit.simulate.train_order_crossings import Crossing
from shuntaudit.simulate.train_order_journeys import Journey
from shuntaudit.simulate.train_order_line import Line, location_rows
from shuntaudit.simulate.train_order_shunts import PastShunt
from shuntaudit.simulate.trip import Row

__all__ = ["Line", "Run", "location_rows"]

_WORKINGS = (PastShunt, Crossing, Journey)


class Run:
    def __init__(self, line: Line, turn: int, slot: int, staging: Staging) -> None:
        self._line, self._turn, self._slot, self._staging = line, turn, slot, staging
        self._rows: list[Row] = []

    def work(self) -> list[Row]:
        fitting = [working for working in _WORKINGS if not self._staging.fault or self._staging.stages(*working.FAULTS)]
        self._line.dice.pick(fitting)(self._line, self._crew, self._staging).work()
        return self._rows

    def _crew(self, letter: str) -> Crew:
        return Crew(self._line, f"{self._line.number}{letter}{self._turn + 1:02}", self._slot, self._rows)
