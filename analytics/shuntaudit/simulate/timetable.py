"""The calendar, and the slots that keep the units of a district apart. Times are seconds since 1970 UTC."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

TIMEZONE = "Europe/Copenhagen"
FIRST_DAY = date(2025, 10, 13)
"""Summer time ends on the fourteenth day."""
MOST_DAYS = (date(2100, 1, 1) - FIRST_DAY).days
"""A recorder's year has two digits."""
SLOTS = 16
SLOT_S = 65 * 60
TICKS_PER_S = 20
"""A recorder's clock has steps of 50 ms."""


@dataclass(frozen=True)
class Day:
    """A working day. It opens after the hour at which clocks change, so it has one UTC offset."""

    opens: int
    offset_s: int

    @classmethod
    def number(cls, day: int) -> "Day":
        opens = datetime.combine(FIRST_DAY + timedelta(days=day), time(5), ZoneInfo(TIMEZONE))
        return cls(int(opens.timestamp()), int((opens.utcoffset() or timedelta()).total_seconds()))

    def slot(self, turn: int, turns: int) -> int:
        """Return when a turn starts, with the day's turns spread over its slots."""
        return self.opens + turn * SLOTS // turns * SLOT_S


def next_minute(moment: float) -> int:
    return (int(moment) // 60 + 1) * 60
