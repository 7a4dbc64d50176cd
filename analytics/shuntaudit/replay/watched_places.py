"""Places the records that the area rules look into."""

import pyarrow as pa

from shuntaudit.replay.placing import places_of
from shuntaudit.replay.walks import Walks
from shuntaudit.store.database import Connection


def watched_places(connection: Connection, walks: Walks) -> pa.Table:
    return places_of("_watched_records", connection, walks)
