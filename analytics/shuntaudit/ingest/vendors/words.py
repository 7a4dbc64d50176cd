"""The spellings of values in text exports."""

import re

from shuntaudit.etcs import values
from shuntaudit.tables.text import keyword

_INTEGER = re.compile(r"[0-9]{1,30}")
_DAY_FIRST = re.compile(r"([0-9]{1,2})[/.]([0-9]{1,2})[/.]([0-9]{2}|[0-9]{4})")
_DATE_CELL = re.compile(r"([0-9]{4})-([0-9]{2})-([0-9]{2})(?: 00:00:00)?")
_TIME = re.compile(r"([0-9]{1,2}):([0-9]{1,2}):([0-9]{1,2})(?:[.,]([0-9]{1,6})|:([0-9]{1,3}))?")


def _codes(*spellings: tuple[str, ...]) -> dict[str, int]:
    return {keyword(word): code for words in spellings for code, word in enumerate(words)}


_DIRECTIONS = _codes(values.DIRECTIONS)
_WORDS = {
    "M_MODE": _codes(values.MODES, values.MODE_NAMES) | {"standby": 6, "stm_european": 12, "stm_national": 13},
    "M_LEVEL": _codes(tuple(f"Level {level}" for level in values.LEVELS)) | {"level_stm": 1},
    "Q_DIR": _codes(("reverse", "nominal", "both")),
    **dict.fromkeys(("Q_DIRLRBG", "Q_DLRBG", "Q_DIRTRAIN"), _DIRECTIONS),
}


def raw_value(name: str, text: str) -> int | str:
    """Return a variable's raw value from its digits or its usual words, or else the text."""
    return int(text) if _INTEGER.fullmatch(text) else _WORDS.get(name, {}).get(keyword(text), text)


def scale(metres: str) -> int | str:
    """Return the Q_SCALE of a unit of distance, such as "1 m"."""
    unit = "".join(metres.split()).replace(",", ".").removesuffix("m")
    return {"0.1": 0, "10c": 0, "1": 1, "10": 2}.get(unit, metres)


def iso_time(year: int, month: int, day: int, hour: int, minute: int, second: int, microsecond: int) -> str:
    year += 2000 * (year < 100)
    return f"{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{microsecond:06}"


def day_first_time(date: str, time: str) -> str:
    """Return a date and a time of day as ISO 8601, or nothing. Milliseconds may follow a third colon."""
    clock = _TIME.fullmatch(time.strip())
    if written := _DAY_FIRST.fullmatch(date.strip()):
        day, month, year = map(int, written.groups())
    elif written := _DATE_CELL.fullmatch(date.strip()):
        year, month, day = map(int, written.groups())
    if not (written and clock):
        return ""
    fraction = int(clock[5]) * 1000 if clock[5] else int((clock[4] or "").ljust(6, "0"))
    return iso_time(year, month, day, int(clock[1]), int(clock[2]), int(clock[3]), fraction)
