"""The steps that walk the network's graphs. They run for each group, reversal or link, never each record."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

import pyarrow as pa

from shuntaudit.etcs.values import NID_BG_BITS
from shuntaudit.network.folder import Network
from shuntaudit.network.lines import Lines
from shuntaudit.network.track_graph import Spot, TooManyWaysError, TrackGraph, Way, millimetres
from shuntaudit.replay.surroundings import Surroundings
from shuntaudit.store.database import Connection

NUMBER, METRES, NAME = pa.int64(), pa.float64(), pa.string()
_WAY = {"track": NAME, "origin": NUMBER, "slope": NUMBER, "low": NUMBER, "high": NUMBER}
_PIECE = {"track": NAME, "start_m": METRES, "end_m": METRES, "distance_m": METRES}


class Walks:
    def __init__(self, network: Network) -> None:
        self.network = network

    @cached_property
    def graph(self) -> TrackGraph:
        return TrackGraph(self.network)

    @cached_property
    def _surroundings(self) -> Surroundings:
        return Surroundings(self.network, self.graph)

    def _group(self, lrbg: int) -> Spot | None:
        return self.graph.groups.get(divmod(lrbg, 2**NID_BG_BITS))

    def journeys(self, connection: Connection) -> pa.Table:
        lines = Lines(self.network)
        sql = (
            "SELECT DISTINCT location, to_location FROM order_events WHERE event = 'issued' AND to_location IS NOT NULL"
        )
        rows = [(*ends, ends[0] and lines.shortest_way(*ends)) for ends in connection.execute(sql).fetchall()]
        return table_of(rows, location=NAME, to_location=NAME, way=pa.list_(NAME))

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
            and (bearing := self.graph.bearing(near, far))
        ]
        return table_of(rows, lrbg=NUMBER, other=NUMBER, side=NUMBER, alignment=NUMBER)

    def ways(self, connection: Connection) -> pa.Table:
        """A row with no track says that a unit's reversals left too many ways to follow."""
        wanted = self._ways_out(connection, "(FROM _readings WHERE is_wanted)")
        rows: list[tuple[Any, ...]] = [(lrbg, None, None, *way) for lrbg, way in wanted]
        for reference_seq, lrbg, seqs, readings in connection.execute("FROM _turns WHERE lrbg IS NOT NULL").fetchall():
            if group := self._group(lrbg):
                try:
                    found = self.graph.ways_back(group, readings)
                    rows += [(lrbg, reference_seq, seqs[turn - 1] if turn else 0, *way) for way, turn in found]
                except TooManyWaysError:
                    rows.append((lrbg, reference_seq, *[None] * 6))
        return table_of(rows, lrbg=NUMBER, reference_seq=NUMBER, after_seq=NUMBER, **_WAY)

    def ways_for(self, connection: Connection, readings: str) -> pa.Table:
        """Return the ways for a table of `lrbg` and `reading`, for units that have not set back over points."""
        return table_of([(lrbg, *way) for lrbg, way in self._ways_out(connection, readings)], lrbg=NUMBER, **_WAY)

    def _ways_out(self, connection: Connection, readings: str) -> Iterator[tuple[int, Way]]:
        sql = f"""
            SELECT lrbg, min(reading), max(reading) FROM {readings}
            WHERE lrbg IS NOT NULL AND reading IS NOT NULL GROUP BY ALL
        """
        for lrbg, low, high in connection.execute(sql).fetchall():
            if group := self._group(lrbg):
                with suppress(TooManyWaysError):
                    yield from ((lrbg, way) for way in self.graph.ways_out(group, low, high))

    def beyond_links(self, connection: Connection) -> pa.Table:
        protected = {track for (track,) in connection.execute("SELECT DISTINCT track FROM _protections").fetchall()}
        sql = "SELECT track, link_m, sense, max(beyond_m) FROM _intervals WHERE beyond_m >= 0 GROUP BY ALL"
        rows = [
            (track, link_m, sense, start.track, start.heading, start.mm / 1000, end_mm / 1000, distance / 1000)
            for track, link_m, sense, beyond_m in connection.execute(sql).fetchall()
            for start, length, distance in self.graph.distances(
                Spot(track, millimetres(link_m), sense), beyond_m * 1000
            )
            if start.track in protected
            for end_mm in [start.mm + start.heading * length]
        ]
        metres = dict.fromkeys(("start_m", "end_m", "distance_m"), METRES)
        return table_of(rows, track=NAME, link_m=METRES, sense=NUMBER, onto=NAME, heading=NUMBER, **metres)

    def border_surroundings(self, connection: Connection) -> pa.Table:
        sql = "SELECT border, track, position_m, border_vicinity_m() FROM _borders"
        rows = [
            (border, *piece)
            for border, track, position_m, reach_m in connection.execute(sql).fetchall()
            for spot in [Spot(track, millimetres(position_m), 1)]
            for piece in self._surroundings.ahead_of([spot, spot.reversed()], reach_m)
        ]
        return table_of(rows, border=NAME, **_PIECE)

    def suspension_surroundings(self, connection: Connection) -> pa.Table:
        return self._round_edges(connection, "_suspensions")

    def phase_surroundings(self, connection: Connection) -> pa.Table:
        return self._round_edges(connection, "_phases")

    def _round_edges(self, connection: Connection, extents: str) -> pa.Table:
        """Return the track on each side of the edges of each extent in a table of `extent_id` and `stretches`."""
        sql = f"SELECT extent_id, any_value(stretches), _reach_m() FROM {extents} WHERE len(stretches) > 0 GROUP BY ALL"
        rows = []
        for extent_id, stretches, reach_m in connection.execute(sql).fetchall():
            edges = self._surroundings.edges((each["track"], each["from_m"], each["to_m"]) for each in stretches)
            length_m = sum(each["to_m"] - each["from_m"] for each in stretches)
            inside = self._surroundings.ahead_of(map(Spot.reversed, edges), length_m)
            rows += [(extent_id, True, *piece) for piece in inside]
            rows += [(extent_id, False, *piece) for piece in self._surroundings.ahead_of(edges, reach_m)]
        return table_of(rows, extent_id=NUMBER, is_inside=pa.bool_(), **_PIECE)


def table_of(rows: list[Any], **columns: pa.DataType) -> pa.Table:
    return pa.table({name: pa.array([row[n] for row in rows], kind) for n, (name, kind) in enumerate(columns.items())})
