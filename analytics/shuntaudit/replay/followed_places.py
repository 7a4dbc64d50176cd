"""Places the records that the rules of other operations follow."""

from shuntaudit.replay.placing import places_of
from shuntaudit.replay.walks import Walks
from shuntaudit.store.database import Connection


def followed_places(connection: Connection, walks: Walks) -> str:
    return places_of("_followed_places", "_followed_records", connection, walks)
