"""What every page is given."""

from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from shuntaudit.report.words import local
from shuntaudit.store.snapshot import Snapshot


@dataclass(frozen=True)
class Visit:
    store: Snapshot
    zone: ZoneInfo
    """The network's, or UTC if the visitor has switched to that."""
    reviewer: str
    """Empty until a visitor to an open dashboard gives a name."""
    is_signed_in: bool = False

    @property
    def network_zone(self) -> ZoneInfo:
        """Days are the network's, whichever zone shows the times."""
        return ZoneInfo(self.store.run["timezone"])

    def when(self, time: datetime | None) -> str:
        return local(time, self.zone) if time else ""
