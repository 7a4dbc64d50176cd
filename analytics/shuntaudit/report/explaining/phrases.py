"""Numbers, times and places in the words of an explanation."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo


def figure(number: float) -> str:
    return f"{round(number, 3) + 0:.3f}".rstrip("0").rstrip(".")


def span(length: timedelta) -> str:
    """Say a length of time exactly, since a tolerance may hang on its last second."""
    if (seconds := length.total_seconds()) < 0:
        return f"-{span(-length)}"
    if seconds < 120:
        return f"{figure(seconds)} s"
    parts = ((seconds // 3600, "h"), (seconds % 3600 // 60, "min"), (round(seconds % 60, 3), "s"))
    return " ".join(f"{figure(number)} {unit}" for number, unit in parts if number)


@dataclass(frozen=True)
class Phrases:
    zone: ZoneInfo
    about: datetime
    """A time has its date and zone unless they are this one's."""

    def time(self, time: datetime) -> str:
        local = time.astimezone(self.zone)
        clock = f"{local:%H:%M:%S.%f}"[:-3].rstrip("0").removesuffix(".")
        is_near = _day(local) == _day(self.about.astimezone(self.zone))
        return clock if is_near else f"{clock} {local:%Z on %Y-%m-%d}"

    def say(self, value: Any) -> str:
        match value:
            case bool():
                return str(value).lower()
            case float():
                return figure(value)
            case datetime():
                return self.time(value)
            case timedelta():
                return span(value)
            case list():
                return ", ".join(map(self.say, value))
            case {"candidates": int()}:
                return _place(value)
            case dict():
                return f"{figure(value['from_m'])}-{figure(value['to_m'])} m on track {value['track']}"
        return str(value)


def _day(local: datetime) -> tuple[date, timedelta | None]:
    return local.date(), local.utcoffset()


def _place(place: dict[str, Any]) -> str:
    if not (candidates := place["candidates"]):
        return "at a place that is unknown, or is not on the network"
    others = f" (one of {candidates} possible places)" if candidates > 1 else ""
    return f"at {figure(place['position_m'])} m on track {place['track']}{others}"
