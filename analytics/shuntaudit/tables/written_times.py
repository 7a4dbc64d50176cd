"""Reads a column's times as they are written, before any time zone comes into it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from shuntaudit.tables import spellings
from shuntaudit.tables.cells import EMPTY, BadCell

Flags = NDArray[np.bool_]
Integers = NDArray[np.int64]

TIME = pa.timestamp("us", "UTC")
HOUR = 3600 * 10**6
DAY = 24 * HOUR
YEARS = range(1970, 2200)
COUNTS = {"unix": (10**6, 0), "unix_ms": (1000, 0), "excel": (DAY, -25569 * DAY)}
"""The times that are one number: its unit, and where it starts, in microseconds."""
OUT_OF_YEARS = f"is not in the years {YEARS[0]} to {YEARS[-1]}. Correct it, or leave out a time that means never"
NO_ORDER = (
    "may have the day or the month first, and {why}. Export it as 2026-03-02 14:07:00, "
    "or say which with date_order in a mapping"
)
NO_DATE = "has no date. Export it with one, or name a date column or a start_date in a mapping"
_LATEST = (date(YEARS.stop, 1, 1) - date(1970, 1, 1)).days * DAY
_SHORTEST = len("2000-01-01T00:00")
_NOT_A_TIME = "is not a date and time. Write it like 2026-03-02 14:07:00 or 02.03.2026 14:07:00"
_NEW_DAY_STEP, _LATE_ROW_STEP = 3 * HOUR, 23 * HOUR


@dataclass(frozen=True)
class TimeStyle:
    """What a mapping says of a log's times."""

    time_format: str | None = None
    day_first: bool | None = None
    start_date: date | None = None


class Written(NamedTuple):
    times: Integers
    """Microseconds since 1970: in UTC, or as written if local."""
    is_local: Flags
    is_missing: Flags


class WrittenTimes:
    """Of one file. `all_cells` goes through it anew, and is called only to learn whether days or months come first."""

    def __init__(self, style: TimeStyle, all_cells: Callable[[], Iterable[pa.StringArray]]) -> None:
        self._style, self._all_cells = style, all_cells
        self._last_clock: int | None = None
        self.days_passed = 0
        self.met_clocks_alone = self.met_short_years = False

    def read(
        self, cells: pa.StringArray, column: str, bad: dict[int, BadCell], is_date: Flags | None, is_own: bool
    ) -> Written:
        """Read the rows' own times, or else times that may be empty. `is_date` marks a sheet's date cells."""
        time_format = self._style.time_format
        if time_format is None and (quick := _iso(cells)):
            return quick
        if time_format in COUNTS:
            times, is_local, problems = _counted(cells, str(time_format))
        else:
            patterns = [spellings.pattern_of(time_format)] if time_format else spellings.USUAL
            times, is_local, problems = self._spelt(cells, patterns, is_own)
        problems[OUT_OF_YEARS] = (times < 0) | (times >= _LATEST)
        is_missing = np.any(list(problems.values()), axis=0)
        if time_format and (is_date is not None or not is_own):
            iso, is_iso_local, faults = self._spelt(cells, spellings.ISO, is_own=False)
            is_iso = ~np.any([*faults.values(), iso < 0, iso >= _LATEST], axis=0)
            is_iso &= (False if is_date is None else is_date) | (is_missing & (not is_own))
            times, is_local = np.where(is_iso, iso, times), np.where(is_iso, is_iso_local, is_local)
            is_missing &= ~is_iso
        is_empty = pc.binary_length(pc.utf8_trim_whitespace(cells)).to_numpy() == 0
        for problem, rows in ({EMPTY: is_empty} | problems).items():
            for row in np.flatnonzero(rows & is_missing & (is_own | ~is_empty)).tolist():
                bad.setdefault(row, BadCell(column, cells[row].as_py().strip(), problem))
        return Written(np.where(is_missing, 0, times), is_local & ~is_missing, is_missing)

    def _spelt(
        self, cells: pa.StringArray, patterns: Sequence[spellings.Pattern], is_own: bool
    ) -> tuple[Integers, Flags, dict[str, Flags]]:
        cut = spellings.cut(cells, patterns)
        time_format, is_open = self._style.time_format, cut["has_one"] == 1
        unfit = f"does not fit the mapping's time_format {time_format}. Correct either" if time_format else _NOT_A_TIME
        clock, is_clock = _clock(cut)
        problems = {unfit: ~is_clock}
        if is_open.any():
            if isinstance(day_first := self._day_first, str):
                problems[NO_ORDER.format(why=day_first)] = is_open
            day, month = (cut["one"], cut["other"]) if day_first else (cut["other"], cut["one"])
            cut["day"], cut["month"] = np.where(is_open, day, cut["day"]), np.where(is_open, month, cut["month"])
            self.met_short_years |= self._style.day_first is None and bool(cut["has_short_year"][is_open].any())
        days, is_day = _days(cut)
        is_alone = is_clock & (cut["has_year"] + cut["has_short_year"] == 0)
        if is_own and self._style.start_date and is_alone.any():
            days[is_alone] = (self._style.start_date - date(1970, 1, 1)).days + self._count_days(clock[is_alone])
        else:
            problems[NO_DATE] = is_alone
        problems["is not a day of the calendar. Correct it"] = ~is_day & ~is_alone
        offset = (cut["zone_hour"] * HOUR + cut["zone_minute"] * 60 * 10**6) * (1 - 2 * cut["sign"])
        return days * DAY + clock - offset, cut["has_zone"] == 0, problems

    def _count_days(self, clocks: Integers) -> Integers:
        """A long step back is a new day. A step forward of nearly a day is a row from before midnight, written late."""
        steps = np.diff(clocks, prepend=clocks[0] if self._last_clock is None else self._last_clock)
        days = self.days_passed + np.cumsum((steps < -_NEW_DAY_STEP).astype(np.int64) - (steps > _LATE_ROW_STEP))
        self.met_clocks_alone, self._last_clock, self.days_passed = True, int(clocks[-1]), int(days[-1])
        return days

    @cached_property
    def _day_first(self) -> bool | str:
        """Whether the day comes first, or why the file does not show it."""
        if self._style.day_first is not None:
            return self._style.day_first
        shown = set()
        for cells in self._all_cells():
            cut = spellings.cut(cells, spellings.USUAL)
            for day, month in (("one", "other"), ("other", "one")):
                if ((cut[day] > 12) & (cut[day] <= 31) & (cut[month] <= 12)).any():
                    shown.add(day == "one")
        if len(shown) == 1:
            return shown.pop()
        return "the file has dates of both kinds" if shown else "no day above 12 in the file shows which"


def _iso(cells: pa.StringArray) -> Written | None:
    """Read a column that is all ISO 8601, with offsets or without, at the speed of Arrow."""
    if len(cells) and pc.min(pc.binary_length(cells)).as_py() >= _SHORTEST:
        for kind in (TIME, pa.timestamp("us")):
            try:
                cells[:1].cast(kind)  # A cast that fails is slow for a whole column.
                times = cells.cast(kind).cast(pa.int64()).to_numpy()
            except pa.ArrowInvalid:
                continue
            if times.min() >= 0 and times.max() < _LATEST:
                return Written(times, np.full(len(cells), kind != TIME), np.zeros(len(cells), np.bool_))
    return None


def _counted(cells: pa.StringArray, name: str) -> tuple[Integers, Flags, dict[str, Flags]]:
    unit, start = COUNTS[name]
    text = pc.replace_substring(pc.utf8_trim_whitespace(cells), ",", ".")
    is_number = pc.match_substring_regex(text, r"^[0-9]{1,15}(\.[0-9]{1,20})?$")
    counts = np.minimum(pc.if_else(is_number, text, "0").cast(pa.float64()).to_numpy() * unit, 2 * _LATEST)
    step = 1000 if name == "excel" else 1  # A day's fraction is not exact to the microsecond.
    times = np.round(counts / step).astype(np.int64) * step + start
    problem = f"is not a number, as the mapping's time_format {name} needs. Correct either"
    return times, np.full(len(cells), name == "excel"), {problem: ~np.asarray(is_number)}


def _clock(cut: spellings.Fields) -> tuple[Integers, Flags]:
    has_half = cut["has_half"] == 1
    hour = np.where(has_half, cut["hour"] % 12 + 12 * cut["half"], cut["hour"])
    clock = hour * HOUR + (cut["minute"] * 60 + cut["second"]) * 10**6 + cut["fraction"]
    is_sound = (cut["has_hour"] == 1) & (clock <= DAY) & (cut["minute"] < 60) & (cut["second"] < 60)
    is_sound &= (cut["zone_hour"] < 24) & (cut["zone_minute"] < 60) & ~(has_half & (cut["hour"] > 12))
    return clock, is_sound


def _days(cut: spellings.Fields) -> tuple[Integers, Flags]:
    year = np.where(cut["has_short_year"], (cut["short_year"] - 70) % 100 + 1970, cut["year"])
    months = (year - 1970) * 12 + cut["month"] - 1
    first, after = ((months + more).astype("M8[M]").astype("M8[D]").astype(np.int64) for more in (0, 1))
    days = first + cut["day"] - 1
    return days, (cut["month"] >= 1) & (cut["month"] <= 12) & (first <= days) & (days < after)
