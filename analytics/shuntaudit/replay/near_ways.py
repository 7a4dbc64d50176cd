"""Walks the track from the balise groups near each watched area."""

import pyarrow as pa

from shuntaudit.replay.walks import Walks
from shuntaudit.store.database import Connection


def near_ways(connection: Connection, walks: Walks) -> pa.Table:
    return walks.ways_for(connection, "_near_readings")
