"""Finds the track in and round each watched area."""

import pyarrow as pa

from shuntaudit.network.track_graph import Spot, millimetres
from shuntaudit.replay.marker_tracks import stretches_ahead
from shuntaudit.replay.walks import METRES, NAME, Walks, table_of
from shuntaudit.store.database import Connection

_BEYOND_MM = 3_000_000
"""Far enough to hold the balise group that is a unit's LRBG at the area's edge."""

_STRETCHES = """
SELECT DISTINCT area, track, greatest(from_m, start_m), least(to_m, end_m)
FROM (SELECT area, unnest(stretches, recursive := true) FROM _watched_areas) JOIN tracks USING (track)
"""


def near_tracks(connection: Connection, walks: Walks) -> pa.Table:
    rows = [
        (area, *stretch)
        for area, track, from_m, to_m in connection.execute(_STRETCHES).fetchall()
        for spot in (Spot(track, millimetres(from_m), 1), Spot(track, millimetres(to_m), -1))
        for stretch in stretches_ahead(walks.graph, spot, millimetres(to_m - from_m) + _BEYOND_MM)
    ]
    return table_of(rows, area=NAME, track=NAME, from_m=METRES, to_m=METRES)
