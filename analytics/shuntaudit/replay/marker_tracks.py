"""Finds the track on each side of each marker."""

from collections.abc import Iterator

import pyarrow as pa

from shuntaudit.network.track_graph import Spot, TrackGraph, millimetres
from shuntaudit.replay.walks import METRES, NAME, NUMBER, Walks, table_of
from shuntaudit.store.database import Connection

_REACH_MM = 1_000_000


def marker_tracks(connection: Connection, walks: Walks) -> pa.Table:
    """`side` is +1 above the marker on its own track, and -1 below. `distance_m` is to a stretch's nearer end."""
    sql = "SELECT marker_id, track, position_m FROM _markers SEMI JOIN tracks USING (track)"
    rows = [
        (marker_id, side, *stretch)
        for marker_id, track, position_m in connection.execute(sql).fetchall()
        for side in (-1, 1)
        for stretch in stretches_ahead(walks.graph, Spot(track, millimetres(position_m), side), _REACH_MM)
    ]
    return table_of(rows, marker_id=NUMBER, side=NUMBER, track=NAME, from_m=METRES, to_m=METRES, distance_m=METRES)


def stretches_ahead(graph: TrackGraph, spot: Spot, limit: int) -> Iterator[tuple[str, float, float, float]]:
    """Yield the track, lower end, upper end and distance, in metres, of each stretch within some millimetres ahead.

    The spot itself is left out, so that it lies on neither side.
    """
    for start, length, distance in graph.distances(spot, limit):
        if distance < limit:
            ends = (0 if distance else 1, min(length, limit - distance))
            low, high = sorted(start.mm + start.heading * mm for mm in ends)
            yield start.track, low / 1000, high / 1000, distance / 1000
