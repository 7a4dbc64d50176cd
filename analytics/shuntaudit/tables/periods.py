"""The end of a period, as people give it."""

from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from shuntaudit.tables.times import is_date, parse_moment


def parse_stop(text: str, zone: ZoneInfo) -> datetime:
    """Return the first moment after an end. An end that is a date includes that whole day."""
    if not is_date(text):
        return parse_moment(text, zone) + timedelta(microseconds=1)
    try:
        return parse_moment(str(date.fromisoformat(text) + timedelta(days=1)), zone)
    except (ValueError, OverflowError):
        raise ValueError("is not a date from 1970 to 2199") from None
