"""Reads a log table's times, from one column or from a date and a time of day, as its mapping says."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.ingest.reading import Context, Source
from shuntaudit.ingest.recognition import Log
from shuntaudit.tables.cells import BadCell
from shuntaudit.tables.spellings import CLOCK_ALONE, cut
from shuntaudit.tables.table import Block
from shuntaudit.tables.text import UnreadableError
from shuntaudit.tables.times import TimeReader
from shuntaudit.tables.workbook_process import DATE
from shuntaudit.tables.written_times import NO_DATE, NO_ORDER, YEARS, Flags, TimeStyle

_DATES = re.compile(
    r"(?<!\d)(?:(?P<year>\d{4})([-_.]?)(?P<month>\d\d)\2(?P<day>\d\d)|(\d\d?)\.(\d\d?)\.(\d{4}))(?!\d)", re.ASCII
)


class LogTimes:
    def __init__(self, log: Log, source: Source, context: Context) -> None:
        self._log, mapping = log, log.mapping
        self._zone = (mapping and mapping.zone) or context.zone
        self._style = TimeStyle()
        if mapping:
            self._style = TimeStyle(mapping.time_format, mapping.day_first, _start_date(log, source.name))
        self.reader = TimeReader(self._zone, self._style, self._all_cells)
        self._aside = TimeReader(self._zone, replace(self._style, start_date=None), self._all_cells)
        self.uses_date_column = bool(mapping and "date" in mapping.gives)
        self._has_read = False

    def own(self, block: Block, series: pa.Array | None, bad: dict[int, BadCell]) -> pa.Array:
        """Raise UnreadableError if the first rows show that no time of the file can be known."""
        cells, is_date = self._cells(block)
        faults: dict[int, BadCell] = {}
        times = self.reader.read(cells, series, faults, is_date)
        if not self._has_read and len(times) and times.null_count == len(times):
            for row, cell in faults.items():
                if cell.problem == NO_DATE or cell.problem.startswith(NO_ORDER.partition("{")[0]):
                    raise UnreadableError(cell.reason(), int(block.lines[row]))
        self._has_read |= bool(len(times) or block.broken)
        bad |= faults | bad
        return times

    def aside(self, block: Block) -> pa.Array:
        """Read the times of broken rows, which take no part in the order of the others."""
        cells, is_date = self._cells(block)
        return self._aside.read_end(cells, "time", {}, is_date)

    def until(self, block: Block, bad: dict[int, BadCell]) -> pa.Array:
        return self.reader.read_end(block.cells["until"], "until", bad, _is_date(block, "until"))

    def _cells(self, block: Block) -> tuple[pa.StringArray, Flags | None]:
        cells, is_date = block.cells["time"], _is_date(block, "time")
        if "date" not in block.cells:
            return cells, is_date
        if self._log.mapping and "date" in self._log.mapping.gives:
            is_joined = np.ones(len(cells), np.bool_) if is_date is None else ~is_date
        else:
            is_joined = cut(cells, [CLOCK_ALONE])["has_hour"] == 1
        self.uses_date_column |= bool(is_joined.any())
        days = pc.utf8_trim_whitespace(block.cells["date"])
        if (is_day := _is_date(block, "date")) is not None:
            days = pc.if_else(is_day, pc.utf8_slice_codeunits(days, 0, len("2000-01-01")), days)
            is_date = np.where(is_joined, is_day, False if is_date is None else is_date)
        joined = pc.binary_join_element_wise(days, pc.utf8_trim_whitespace(cells), " ")
        return pc.if_else(is_joined, joined, cells), is_date

    def _all_cells(self) -> Iterator[pa.StringArray]:
        for block in self._log.table.blocks():
            yield self._cells(block)[0]
            if "until" in block.cells:
                yield block.cells["until"]


def _is_date(block: Block, name: str) -> Flags | None:
    return np.equal(block.stored_as[name], DATE) if name in block.stored_as else None


def _start_date(log: Log, name: str) -> date | None:
    where = log.mapping.start_date if log.mapping else None
    if not isinstance(where, str):
        return where
    texts = [" ".join(log.table.titles)] if where == "title" else name.replace("!", "/").split("/")[::-1]
    for text in texts:
        days = set()
        for found in _DATES.finditer(text):
            with suppress(ValueError):
                days.add(
                    date(*map(int, found.group("year", "month", "day") if found["year"] else found.group(7, 6, 5)))
                )
        if len(days := {day for day in days if day.year in YEARS}) == 1:
            return days.pop()
        if days:
            break
    raise UnreadableError(
        f"does not have one date in its {where}, where its mapping looks for the start_date. "
        "Put the first row's date there, written like 2026-03-02"
    )
