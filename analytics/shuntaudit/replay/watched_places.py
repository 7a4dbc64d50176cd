"""Places the records that the area rules look into."""

from shuntaudit.replay.placing import places_of
from shuntaudit.replay.walks import Walks
from shuntaudit.store.database import Connection


def watched_places(connection: Connection, walks: Walks) -> str:
    return places_of("_watched_places", "_watched_records", connection, walks)
