"""Finds the balise groups round each stretch of a speed restriction."""

from collections import defaultdict

import pyarrow as pa

from shuntaudit.etcs.values import NID_BG_BITS
from shuntaudit.network.track_graph import Spot, millimetres
from shuntaudit.replay.walks import METRES, NAME, NUMBER, Walks, table_of
from shuntaudit.store.database import Connection

_STRETCHES = "SELECT DISTINCT track, from_m, to_m, 2 * _near_group_m() FROM _restricted JOIN tracks USING (track)"


def restriction_groups(connection: Connection, walks: Walks) -> pa.Table:
    on_track = defaultdict(list)
    for (nid_c, nid_bg), spot in walks.graph.groups.items():
        on_track[spot.track].append((nid_c << NID_BG_BITS | nid_bg, spot.mm))
    rows = {
        (track, from_m, to_m, lrbg)
        for track, from_m, to_m, reach_m in connection.execute(_STRETCHES).fetchall()
        for near in walks.graph.around(Spot(track, millimetres(from_m), 1), millimetres(to_m - from_m + reach_m))
        for lrbg, mm in on_track[near.track]
        if near.low <= mm <= near.high
    }
    return table_of(list(rows), track=NAME, from_m=METRES, to_m=METRES, lrbg=NUMBER)
