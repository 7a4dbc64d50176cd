"""Decides by the order of a file's rows which passage of the repeated autumn hour each is in."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from shuntaudit.tables.written_times import DAY, Integers, Written

_LEAST_STEPS = 10


@dataclass
class _Passage:
    """How far one series has come through one repeated hour."""

    last: int
    steps_back: int = 0


class RepeatedHours:
    def __init__(self) -> None:
        self._passages: dict[tuple[int, int], _Passage] = {}
        self._passed_by_all: set[int] = set()
        self._forward = self._backward = 0

    @property
    def is_undecided(self) -> bool:
        return any(passage.steps_back != 1 for passage in self._passages.values())

    @property
    def is_newest_first(self) -> bool:
        return self._backward >= _LEAST_STEPS and self._backward > 3 * self._forward

    def settle(self, written: Written, first: Integers, second: Integers, series: pa.Array | None) -> Integers:
        """Return one of each row's two readings."""
        steps = np.diff(first[~written.is_missing] if written.is_missing.any() else first)
        self._forward += int(np.count_nonzero(steps > 0))
        self._backward += int(np.count_nonzero(steps < 0))
        if not (is_repeated := first < second).any():
            return first
        sign = -1 if self.is_newest_first else 1
        times, in_order = first.copy(), written.times * sign
        numbers = np.zeros(len(first), np.int64) if series is None else series.fill_null(-1).to_numpy()
        nights = (written.times + DAY // 2) // DAY  # The repeated hour can span midnight, but not noon.
        for night in np.unique(nights[is_repeated]).tolist():
            rows = np.flatnonzero(is_repeated & (nights == night))
            shared = self._step_of_all(night, rows, in_order, numbers[nights == night])
            for number in np.unique(numbers[rows]).tolist():
                own = rows[numbers[rows] == number]
                passage = self._passages.setdefault((number, night), _Passage(int(in_order[own[0]])))
                if shared is None:
                    before = _rows_before_step(passage, in_order[own])
                else:
                    before, passage.steps_back = int(np.searchsorted(own, shared)), 1
                winter = own[before:] if sign > 0 else own[: before if passage.steps_back else 0]
                times[winter] = second[winter]
        return times

    def _step_of_all(self, night: int, rows: Integers, times: Integers, numbers: Integers) -> int | None:
        """Where all series are in one order of time, return the row at which they step back together.

        That settles a unit that has rows in only one passage. `numbers` are the series of that night's rows.
        """
        steps = rows[1:][np.diff(times[rows]) < 0]
        if night in self._passed_by_all:
            return None if len(steps) else 0
        is_interleaved = np.count_nonzero(np.diff(numbers)) >= len(np.unique(numbers))
        if len(steps) != 1 or not is_interleaved:
            return None
        self._passed_by_all.add(night)
        return int(steps[0])


def _rows_before_step(passage: _Passage, times: Integers) -> int:
    """The longest step back is the change of clocks. Any other is a row out of order."""
    steps, has_stepped = np.diff(times, prepend=passage.last), passage.steps_back
    passage.last, passage.steps_back = int(times[-1]), has_stepped + int(np.count_nonzero(steps < 0))
    return 0 if has_stepped else int(steps.argmin()) if passage.steps_back else len(times)
