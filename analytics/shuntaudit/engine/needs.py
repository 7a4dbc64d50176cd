"""What a rule can ask for before it runs at all."""

from shuntaudit.network.folder import Network
from shuntaudit.store.database import Connection

_NEEDS = {
    "timeline": (
        "SELECT 1 FROM recorder UNION ALL SELECT 1 FROM radio WHERE mode IS NOT NULL",
        "there is no recorder log, and no position report in an RBC log",
    ),
    "recorder": ("FROM recorder", "there is no recorder log"),
    "telegrams": ("FROM telegrams", "no recorder log has balise telegrams"),
    "driver_actions": ("FROM recorder WHERE nid_message = 11", "no recorder log has driver's actions"),
    "radio": ("FROM radio WHERE nid_message IS NOT NULL", "no log has radio messages"),
    "payloads": (
        "SELECT 1 FROM radio WHERE payload IS NOT NULL UNION ALL SELECT 1 FROM telegrams WHERE payload IS NOT NULL",
        "no log has the payloads of radio messages or telegrams",
    ),
    "signaller": ("FROM signaller", "there is no signaller log"),
    "routes": (
        "FROM signaller WHERE event IN ('route_set', 'route_released')",
        "the signaller log never records a route",
    ),
    "agreed_ends": (
        "FROM signaller WHERE until IS NOT NULL AND event IN ('area_planned', 'area_established', 'area_extended')",
        "the signaller log never records an area's agreed end",
    ),
    "areas": (
        "FROM signaller WHERE extent IS NOT NULL AND event <> 'route_set' OR event = 'sh_permitted'",
        "the network has no areas.csv, and the signaller log gives no extent or permission",
    ),
    "tracks": ("FROM tracks", "the network has no tracks.csv, or it is empty"),
    "balises": ("FROM balises", "the network has no balises.csv, or it is empty"),
    "locations": ("FROM locations", "the network has no locations.csv, or it is empty"),
    "train_orders": ("FROM train_orders", "there is no Train Order log"),
    "code_column": (
        "FROM sources WHERE kind = 'train_orders' AND list_contains(columns, 'supplementary_code')",
        "the Train Order log has no supplementary_code column",
    ),
    "consultations": ("SELECT 1 WHERE consultations_logged()", "consultations_logged is not true in network.yaml"),
}


class Needs:
    def __init__(self, connection: Connection, network: Network) -> None:
        self._connection = connection
        # An empty areas.csv says that there are no areas. A missing one says nothing.
        self._met = {"areas": True} if "areas" in network.tables else {}

    def first_unmet(self, needs: list[str]) -> str | None:
        """Return why a rule with these needs cannot run, if it cannot."""
        for need in needs:
            sql, reason = _NEEDS[need]
            if need not in self._met:
                self._met[need] = bool(self._connection.execute(f"SELECT 1 FROM ({sql}) LIMIT 1").fetchall())
            if not self._met[need]:
                return reason
        return None
