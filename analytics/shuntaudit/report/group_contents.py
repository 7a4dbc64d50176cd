"""What the logs have shown of each balise group's telegrams."""

from collections import defaultdict
from dataclasses import dataclass, field

from shuntaudit.etcs.decode import decode_telegram
from shuntaudit.store.snapshot import Snapshot

DANGER_FOR_SHUNTING, STOP_ON_DESK_OPENING = 132, 135
_SENSES = {0: (-1,), 1: (1,), 2: (1, -1)}
"""By Q_DIR. +1 is the group's nominal direction."""

_TELEGRAMS = """
SELECT DISTINCT nid_c, nid_bg, n_pig, n_total, q_link, list_has_any(packets, $packets) AS bears,
       CASE WHEN bears THEN payload END AS payload
FROM telegrams WHERE packets IS NOT NULL AND nid_bg IS NOT NULL AND (payload IS NOT NULL OR NOT bears)
"""


@dataclass
class Contents:
    packets: set[tuple[int, int]] = field(default_factory=set)
    """Each with a sense in which it applies."""
    balises: set[int] = field(default_factory=set)
    size: int = 1
    q_links: set[int] = field(default_factory=set)

    def carries(self, packet: int, sense: int) -> bool | None:
        """None while a balise of the group has not been read, as the packet may be in that one."""
        if (packet, sense) in self.packets:
            return True
        return False if self.balises.issuperset(range(self.size)) else None


def group_contents(store: Snapshot) -> dict[tuple[int, int], Contents]:
    groups: dict[tuple[int, int], Contents] = defaultdict(Contents)
    for row in store.rows(_TELEGRAMS, {"packets": [DANGER_FOR_SHUNTING, STOP_ON_DESK_OPENING]}):
        contents = groups[row["nid_c"], row["nid_bg"]]
        contents.q_links.add(row["q_link"])
        if row["n_total"] is not None:
            contents.balises.add(row["n_pig"])
            contents.size = max(contents.size, row["n_total"] + 1)
        for packet in decode_telegram(row["payload"]).packets if row["bears"] else ():
            first = {variable.name: variable.value for variable in reversed(packet)}
            contents.packets.update((first["NID_PACKET"], sense) for sense in _SENSES.get(first.get("Q_DIR", 2), ()))
    return dict(groups)
