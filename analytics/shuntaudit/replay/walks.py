"""The steps that walk the network's graphs. They run for each group, reversal or link, never each record."""

from contextlib import suppress
from functools import cached_property
from typing import Any

import pyarrow as pa

from shuntaudit.etcs.values import NID_BG_BITS
from shuntaudit.network.folder import Network
from shuntaudit.network.lines import Lines
from shuntaudit.network.track_graph import Spot, TooManyWaysError, TrackGraph, millimetres
from shuntaudit.store.database import Connection

_NUMBER, _METRES, _NAME = pa.int64(), pa.float64(), pa.string()


class Walks:
    def __init__(self, network: Network) -> None:
        self._network = network

    @cached_property
    def _graph(self) -> TrackGraph:
        return TrackGraph(self._network)

    def _group(self, lrbg: int) -> Spot | None:
        return self._graph.groups.get(divmod(lrbg, 2**NID_BG_BITS))

    def journeys(self, connection: Connection) -> pa.Table:
        lines = Lines(self._network)
        sql = (
            "SELECT DISTINCT location, to_location FROM order_events WHERE event = 'issued' AND to_location IS NOT NULL"
        )
        rows = [(*ends, ends[0] and lines.shortest_way(*ends)) for ends in connection.execute(sql).fetchall()]
        return _table(rows, location=_NAME, to_location=_NAME, way=pa.list_(_NAME))

    def bearings(self, connection: Connection) -> pa.Table:
        sql = """
            SELECT lrbg, other FROM (
                SELECT lrbg, other FROM _odometry WHERE side_after IS NULL
                UNION SELECT lrbg, nid_prvlrbg FROM _records
                UNION SELECT _group_number(nid_c, nid_bg), nid_prvlrbg FROM _grants
            ) WHERE lrbg <> other
        """
        rows = [
            (lrbg, other, *bearing)
            for lrbg, other in connection.execute(sql).fetchall()
            if (near := self._group(lrbg))
            and (far := self._group(other))
            and (bearing := self._graph.bearing(near, far))
        ]
        return _table(rows, lrbg=_NUMBER, other=_NUMBER, side=_NUMBER, alignment=_NUMBER)

    def ways(self, connection: Connection) -> pa.Table:
        """A row with no track says that a unit's reversals left too many ways to follow."""
        rows: list[tuple[Any, ...]] = []
        sql = """
            SELECT lrbg, min(reading), max(reading) FROM _readings
            WHERE is_wanted AND lrbg IS NOT NULL AND reading IS NOT NULL GROUP BY ALL
        """
        for lrbg, low, high in connection.execute(sql).fetchall():
            if group := self._group(lrbg):
                with suppress(TooManyWaysError):
                    rows += [(lrbg, None, None, *way) for way in self._graph.ways_out(group, low, high)]
        for reference_seq, lrbg, seqs, readings in connection.execute("FROM _turns WHERE lrbg IS NOT NULL").fetchall():
            if group := self._group(lrbg):
                try:
                    found = self._graph.ways_back(group, readings)
                    rows += [(lrbg, reference_seq, seqs[turn - 1] if turn else 0, *way) for way, turn in found]
                except TooManyWaysError:
                    rows.append((lrbg, reference_seq, *[None] * 6))
        numbers = dict.fromkeys(("origin", "slope", "low", "high"), _NUMBER)
        return _table(rows, lrbg=_NUMBER, reference_seq=_NUMBER, after_seq=_NUMBER, track=_NAME, **numbers)

    def beyond_links(self, connection: Connection) -> pa.Table:
        protected = {track for (track,) in connection.execute("SELECT DISTINCT track FROM _protections").fetchall()}
        sql = "SELECT track, link_m, sense, max(beyond_m) FROM _intervals WHERE beyond_m >= 0 GROUP BY ALL"
        rows = [
            (track, link_m, sense, start.track, start.heading, start.mm / 1000, end_mm / 1000, distance / 1000)
            for track, link_m, sense, beyond_m in connection.execute(sql).fetchall()
            for start, length, distance in self._graph.distances(
                Spot(track, millimetres(link_m), sense), beyond_m * 1000
            )
            if start.track in protected
            for end_mm in [start.mm + start.heading * length]
        ]
        metres = dict.fromkeys(("start_m", "end_m", "distance_m"), _METRES)
        return _table(rows, track=_NAME, link_m=_METRES, sense=_NUMBER, onto=_NAME, heading=_NUMBER, **metres)


def _table(rows: list[Any], **columns: pa.DataType) -> pa.Table:
    return pa.table({name: pa.array([row[n] for row in rows], kind) for n, (name, kind) in enumerate(columns.items())})
