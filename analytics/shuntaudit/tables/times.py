"""The one path from a written time to UTC."""

import re
from collections.abc import Hashable
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from shuntaudit.tables.cells import EMPTY, BadCell

TIME = pa.timestamp("us", "UTC")
_ISO = re.compile(r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d(:?\d\d([.,]\d+)?)? ?(Z|[+-]\d\d(:?\d\d)?)?", re.ASCII)
_SHORTEST = len("2000-01-01T00:00")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_YEARS = range(1970, 2200)
_LATEST = (datetime(_YEARS.stop, 1, 1, tzinfo=UTC) - _EPOCH) // _MICROSECOND
_QUARTER_HOUR = 900 * 10**6  # Clocks change on a quarter hour, so one look-up serves the whole quarter.
_DAY = 96 * _QUARTER_HOUR


def parse_time(text: str) -> datetime:
    """Parse an ISO 8601 date and time. It has no zone if the text gives none."""
    try:
        time = datetime.fromisoformat(re.sub(r" (?=[Z+-])", "", text)) if _ISO.fullmatch(text) else None
    except ValueError:
        time = None
    if time and time.year not in _YEARS:
        raise ValueError(
            f"is not in the years {_YEARS[0]} to {_YEARS[-1]}. Correct it, or leave out a time that means never"
        )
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
    """Reads one file's times, block by block: in the repeated autumn hour, the order of its rows decides."""

    def __init__(self, zone: ZoneInfo) -> None:
        self._zone = zone
        self._repeated: dict[Hashable, tuple[int, bool]] = {}
        self.met_local_times = False

    @property
    def is_undecided(self) -> bool:
        """Whether some rows in a repeated hour never stepped back. They were taken as its first passage."""
        return any(not has_stepped_back for _, has_stepped_back in self._repeated.values())

    def read(self, cells: pa.StringArray, series: pa.Array | None, bad: dict[int, BadCell]) -> pa.Array:
        """Return the rows' own times. Rows with the same value in `series` (such as a unit) are in order."""
        written, is_local, _ = _written(cells, "time", bad, required=True)
        first, second = self._readings(written, is_local, cells, "time", bad)
        for row in np.flatnonzero(first < second).tolist():
            # The repeated hour can span midnight, but not noon.
            key = (None if series is None else series[row].as_py(), (written[row] + _DAY // 2) // _DAY)
            last, has_stepped_back = self._repeated.get(key, (written[row], False))
            has_stepped_back = has_stepped_back or written[row] < last
            self._repeated[key] = (written[row], has_stepped_back)
            if has_stepped_back:
                first[row] = second[row]
        return pa.array(first, TIME)

    def read_end(self, cells: pa.StringArray, column: str, bad: dict[int, BadCell]) -> pa.Array:
        """Return agreed end times. A repeated time is taken as the later one, which accuses nobody."""
        written, is_local, is_missing = _written(cells, column, bad, required=False)
        return pa.array(self._readings(written, is_local, cells, column, bad)[1], TIME, mask=is_missing)

    def _readings(
        self,
        written: NDArray[np.int64],
        is_local: NDArray[np.bool_],
        cells: pa.StringArray,
        column: str,
        bad: dict[int, BadCell],
    ) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """Return each time in UTC as read before and after a change of clocks. Mostly they are the same."""
        if not is_local.any():
            return written, written
        self.met_local_times = True
        quarters = pa.array(written // _QUARTER_HOUR).dictionary_encode()
        offsets = np.array([[self._offset(q, fold) for q in quarters.dictionary.to_pylist()] for fold in (0, 1)])
        first, second = written - offsets[:, quarters.indices.to_numpy()] * is_local
        for row in np.flatnonzero(first > second).tolist():
            problem = f"does not exist in {self._zone}, where the clocks went forward. Check the log's time zone"
            bad.setdefault(row, BadCell(column, cells[row].as_py(), problem))
        return first, second

    def _offset(self, quarter: int, fold: int) -> int:
        local = (_EPOCH + quarter * _QUARTER_HOUR * _MICROSECOND).replace(tzinfo=self._zone, fold=fold)
        return (local.utcoffset() or timedelta()) // _MICROSECOND


def _written(
    cells: pa.StringArray, column: str, bad: dict[int, BadCell], required: bool
) -> tuple[NDArray[np.int64], NDArray[np.bool_], NDArray[np.bool_]]:
    """Return microseconds since 1970 (in UTC, or as written if local), which are local, and which are missing."""
    is_missing = np.zeros(len(cells), np.bool_)
    if len(cells) and pc.min(pc.binary_length(cells)).as_py() >= _SHORTEST:
        for kind in (TIME, pa.timestamp("us")):
            try:
                cells[:1].cast(kind)  # A cast that fails is slow for a whole column.
                written = cells.cast(kind).cast(pa.int64()).to_numpy()
            except pa.ArrowInvalid:
                continue
            if written.min() >= 0 and written.max() < _LATEST:
                return written, np.full(len(cells), kind != TIME), is_missing
    written, is_local = np.zeros(len(cells), np.int64), np.zeros(len(cells), np.bool_)
    for row, cell in enumerate(cells.to_pylist()):
        text = cell.strip()
        try:
            time = parse_time(text)
        except ValueError as error:
            is_missing[row] = True
            if text or required:
                bad.setdefault(row, BadCell(column, text, str(error) if text else EMPTY))
        else:
            is_local[row] = time.tzinfo is None
            written[row] = (time.replace(tzinfo=time.tzinfo or UTC) - _EPOCH) // _MICROSECOND
    return written, is_local, is_missing
