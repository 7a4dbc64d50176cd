"""Walks the track from each balise group that a unit has measured from."""

import pyarrow as pa

from shuntaudit.replay.walks import Walks
from shuntaudit.store.database import Connection


def group_ways(connection: Connection, walks: Walks) -> pa.Table:
    return walks.ways_for(connection, "_group_readings")
