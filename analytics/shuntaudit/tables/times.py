"""The one path from a written time to UTC."""

import re
from collections.abc import Callable, Iterable
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pyarrow as pa

from shuntaudit.tables.cells import BadCell
from shuntaudit.tables.repeated_hour import RepeatedHours
from shuntaudit.tables.written_times import OUT_OF_YEARS, YEARS, Flags, Integers, TimeStyle, Written, WrittenTimes
from shuntaudit.tables.written_times import TIME as TIME

_ISO = re.compile(r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d(:?\d\d([.,]\d+)?)? ?(Z|[+-]\d\d(:?\d\d)?)?", re.ASCII)
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_QUARTER_HOUR = 900 * 10**6  # Clocks change on a quarter hour, so one look-up serves the whole quarter.


def parse_time(text: str) -> datetime:
    """Parse an ISO 8601 date and time. It has no zone if the text gives none."""
    try:
        time = datetime.fromisoformat(re.sub(r" (?=[Z+-])", "", text)) if _ISO.fullmatch(text) else None
    except ValueError:
        time = None
    if time and time.year not in YEARS:
        raise ValueError(OUT_OF_YEARS)
    if time:
        return time
    raise ValueError("is not an ISO 8601 date and time. Write it like 2026-03-02 14:07:00 or 2026-03-02T14:07:00+01:00")


def parse_moment(text: str, zone: ZoneInfo) -> datetime:
    """Parse a lone time, or a date for its midnight. With no rows to decide, a repeated time needs its offset."""
    time = parse_time(f"{text} 00:00" if is_date(text) else text)
    if time.tzinfo is None:
        time = time.replace(tzinfo=zone)
        if not is_date(text) and time.utcoffset() != time.replace(fold=1).utcoffset():
            raise ValueError(f"is in an hour that {zone} skips or repeats. Write its UTC offset after it")
    return time.astimezone(UTC)


def is_date(text: str) -> bool:
    return bool(re.fullmatch(r"\d{4}-\d\d-\d\d", text))


class TimeReader:
    """Reads one file's times, block by block. `all_cells` gives all of them anew, should their spelling be in doubt."""

    def __init__(
        self, zone: ZoneInfo, style: TimeStyle | None = None, all_cells: Callable[[], Iterable[pa.StringArray]] = tuple
    ) -> None:
        self._zone, self._style = zone, style or TimeStyle()
        self._written, self._hours = WrittenTimes(self._style, all_cells), RepeatedHours()
        self.met_local_times = False

    @property
    def is_undecided(self) -> bool:
        """Whether the order of the rows left some in a repeated hour in doubt."""
        return self._hours.is_undecided

    def read(
        self, cells: pa.StringArray, series: pa.Array | None, bad: dict[int, BadCell], is_date: Flags | None = None
    ) -> pa.Array:
        """Return the rows' own times. Rows with the same value in `series` (such as a unit) are in order."""
        written = self._written.read(cells, "time", bad, is_date, is_own=True)
        first, second = self._readings(written, cells, "time", bad)
        times, is_missing = self._hours.settle(written, first, second, series), written.is_missing | (first > second)
        return pa.array(times, TIME, mask=is_missing if is_missing.any() else None)

    def read_end(
        self, cells: pa.StringArray, column: str, bad: dict[int, BadCell], is_date: Flags | None = None
    ) -> pa.Array:
        """Return agreed end times. A repeated time is taken as the later one, which accuses nobody."""
        written = self._written.read(cells, column, bad, is_date, is_own=False)
        first, second = self._readings(written, cells, column, bad)
        return pa.array(second, TIME, mask=written.is_missing | (first > second))

    def warnings(self) -> list[str]:
        """Say what was assumed, once the file has been read."""
        start, days = self._style.start_date, self._written.days_passed
        notes = {
            "has local times in the repeated autumn hour that the order of its rows does not settle. They were taken "
            "as summer time up to their longest step back, if any; export it with UTC offsets to be sure": (
                self.is_undecided
            ),
            "has its newest rows first. Rows with equal times are still taken in file order; "
            "export it oldest first to be sure of those": self._hours.is_newest_first,
            "has years of two digits, which were taken to stand last in each date. "
            "If they stand first, give a time_format in a mapping": self._written.met_short_years,
            f"has times with no date. They were dated from {start} to {start and start + timedelta(days)}, "
            "with a new day wherever they step back by over three hours": self._written.met_clocks_alone,
        }
        return [note for note, applies in notes.items() if applies]

    def _readings(
        self, written: Written, cells: pa.StringArray, column: str, bad: dict[int, BadCell]
    ) -> tuple[Integers, Integers]:
        """Return each time in UTC as read before and after a change of clocks. Mostly they are the same."""
        if not written.is_local.any():
            return written.times, written.times
        self.met_local_times = True
        quarters = pa.array(written.times // _QUARTER_HOUR).dictionary_encode()
        offsets = np.array([[self._offset(q, fold) for q in quarters.dictionary.to_pylist()] for fold in (0, 1)])
        first, second = written.times - offsets[:, quarters.indices.to_numpy()] * written.is_local
        for row in np.flatnonzero(first > second).tolist():
            problem = f"does not exist in {self._zone}, where the clocks went forward. Check the log's time zone"
            bad.setdefault(row, BadCell(column, cells[row].as_py(), problem))
        return first, second

    def _offset(self, quarter: int, fold: int) -> int:
        local = (_EPOCH + quarter * _QUARTER_HOUR * _MICROSECOND).replace(tzinfo=self._zone, fold=fold)
        return (local.utcoffset() or timedelta()) // _MICROSECOND
