"""The network and the files that a run saw, read once for each snapshot."""

from collections import defaultdict
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from shuntaudit.network.track_graph import HEADINGS, TrackGraph
from shuntaudit.store.snapshot import Snapshot

Row = dict[str, Any]
RecordId = tuple[int, int]
"""A source_id and a position."""


class Extent(NamedTuple):
    track: str
    low: float
    high: float

    def meets(self, other: "Extent") -> bool:
        return self.track == other.track and self.low <= other.high and other.low <= self.high


class Link(NamedTuple):
    m: float
    onto: str
    onto_m: float
    alignment: int
    """+1 if the metres of both tracks rise the same way."""


class Ground:
    def __init__(self, store: Snapshot) -> None:
        names = ("tracks", "links", "balises", "markers", "areas", "locations", "coverage")
        self._tables = {name: store.rows(f"FROM {name} ORDER BY ALL") for name in names}
        self.graph = TrackGraph(self)
        self.tracks = {row["track"]: Extent(row["track"], row["start_m"], row["end_m"]) for row in self.rows("tracks")}
        self.links: dict[str, list[Link]] = defaultdict(list)
        for row in self.rows("links") if self.tracks else ():
            alignment = HEADINGS[row["from_direction"]] * HEADINGS[row["to_direction"]]
            self.links[row["from_track"]].append(Link(row["from_m"], row["to_track"], row["to_m"], alignment))
            self.links[row["to_track"]].append(Link(row["to_m"], row["from_track"], row["from_m"], alignment))
        (settings,) = store.rows(
            "SELECT max_gap_s() AS gap, position_window_s() AS report, system_version() AS version"
        )
        self.max_gap_s: float = settings["gap"]
        self.position_window_s: float = settings["report"]
        self.system_version: str = settings["version"]
        newest_first = store.rows("SELECT source_id FROM sources WHERE format LIKE '%, newest first'")
        self.written = f"if({one_of('source_id', [row['source_id'] for row in newest_first])}, -position, position)"
        """SQL for the order in which a file's records were written."""

    def rows(self, table: str) -> list[Row]:
        return self._tables[table]

    def covers(self, log: str, start: float, stop: float) -> bool:
        return any(
            row["log"] == log and row["start_time"].timestamp() <= start and stop <= row["end_time"].timestamp()
            for row in self.rows("coverage")
        )


_GROUNDS: WeakKeyDictionary[Snapshot, Ground] = WeakKeyDictionary()


def ground_of(store: Snapshot) -> Ground:
    if store not in _GROUNDS:
        _GROUNDS[store] = Ground(store)
    return _GROUNDS[store]


def one_of(column: str, numbers: list[int]) -> str:
    """Return SQL for a column being one of some whole numbers, in a form that lets Parquet skip row groups."""
    return f"{column} IN ({', '.join(str(int(number)) for number in numbers)})" if numbers else "false"


def at(seconds: float) -> str:
    """Return SQL for a time. Charts count in seconds since 1970."""
    return f"make_timestamptz({round(seconds * 1e6)}::BIGINT)"


def extents(stretches: list[Row] | None) -> list[Extent]:
    return [Extent(row["track"], row["from_m"], row["to_m"]) for row in stretches or () if row and row["track"]]
