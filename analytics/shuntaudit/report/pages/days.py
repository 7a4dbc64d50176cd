"""The network's local days that a chart or a rate covers, and the steps in which it takes them."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from shuntaudit.store.snapshot import Snapshot

_DAY = timedelta(days=1)
_STEPS = {"day": 1, "week": 7, "month": 31, "year": 366}

Period = tuple[datetime | None, datetime | None]


@dataclass(frozen=True)
class Days:
    first: date
    last: date
    zone: ZoneInfo

    def __len__(self) -> int:
        return max((self.last - self.first).days + 1, 0)

    @property
    def period(self) -> tuple[datetime, datetime]:
        return datetime.combine(self.first, time(), self.zone), datetime.combine(self.last + _DAY, time(), self.zone)

    def step(self, most: int) -> str:
        """Return the shortest of day, week, month and year that gives at most about so many steps."""
        return next((step for step, days in _STEPS.items() if len(self) <= most * days), "year")

    def labels(self, step: str) -> dict[date, str]:
        """Name each step by its first day, as SQL's date_trunc gives it."""
        days = (self.first + n * _DAY for n in range(len(self)))
        if step in ("month", "year"):
            starts = (day.replace(day=1, month=day.month if step == "month" else 1) for day in days)
            return {start: f"{start:%b %Y}" if step == "month" else str(start.year) for start in starts}
        starts = (day - day.weekday() * _DAY if step == "week" else day for day in days)
        year = " %Y" if len(self) > 360 else ""
        return {start: f"{max(start, self.first):%d %b{year}}".lstrip("0") for start in starts}


def audited_days(store: Snapshot, period: Period = (None, None)) -> Days:
    """Return the days of the run's logs that lie whole within both the run's period and this one. There may be none."""
    zone = ZoneInfo(store.run["timezone"])
    (logs,) = store.rows("""
        SELECT min(start_time) AS first, max(end_time) AS last FROM (
            SELECT start_time, end_time - INTERVAL 1 SECOND AS end_time FROM coverage
            UNION ALL SELECT min(start_time), max(end_time) FROM mode_spells
        )
    """)
    if logs["first"] is None:
        return Days(date(1970, 1, 2), date(1970, 1, 1), zone)
    first, last = (logs[end].astimezone(zone).date() for end in ("first", "last"))
    for start, stop in (period, [moment and datetime.fromisoformat(moment) for moment in store.run["period"]]):
        if start:
            first = max(first, (start.astimezone(zone) - timedelta.resolution).date() + _DAY)
        if stop:
            last = min(last, stop.astimezone(zone).date() - _DAY)
    return Days(first, last, zone)
