"""Parses the single values of a mapping. Each ValueError goes on from the value."""

import codecs
import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal

import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.ingest.log_formats import FORMATS, LogFormat
from shuntaudit.tables import limits
from shuntaudit.tables.cells import one_of
from shuntaudit.tables.spellings import pattern_of
from shuntaudit.tables.written_times import COUNTS, YEARS

KINDS = {each.kind.removesuffix("_table"): each for each in FORMATS}
_SPEEDS = {"km/h": "1", "5km/h": "5", "m/s": "3.6", "cm/s": "0.036", "mph": "1.609344"}
_LENGTHS = {"m": "1", "mm": "0.001", "cm": "0.01", "dm": "0.1", "km": "1000", "ft": "0.3048", "yd": "0.9144"}
_BRACKET = re.compile(r"\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*+\]|\((?!\?)", re.DOTALL)


def kind(text: str) -> LogFormat:
    return KINDS[one_of(tuple(KINDS), {"recorder_table": "recorder"})(text)]


def units_of(column: str) -> Mapping[str, str]:
    return _SPEEDS if column.endswith("_kmh") else _LENGTHS if column.endswith("_m") else {}


def factor(column: str, text: str) -> Decimal:
    if not (units := units_of(column)):
        raise ValueError("is given for a column that is no speed or distance. Remove it")
    return Decimal(units[one_of(tuple(units))(text)])


def decimal(text: str) -> str:
    return "," if one_of(("comma", "point"))(text) == "comma" else "."


def day_first(text: str) -> bool:
    return bool(one_of(("day_first", "month_first"))(text) == "day_first")


def encoding(text: str) -> str:
    """Allow only those in which a header can be found before the encoding is known."""
    try:
        name = codecs.lookup(text).name
        is_usable = bool(re.match("cp|iso8859|mac|koi|utf-8$|ascii|gb|big5|euc|shift", name))
        if is_usable and b"a,;\t\n".decode(name) == "a,;\t\n":
            return name
    except (LookupError, ValueError):
        pass
    raise ValueError("is not a code page. Name one such as cp1250 or iso-8859-15; UTF-16 is recognised unaided")


def time_format(text: str) -> str:
    if text not in COUNTS:
        pattern_of(text)
    return text


def start_date(text: str) -> date | str:
    if text in ("title", "name"):
        return text
    try:
        if (day := date.fromisoformat(text)).year in YEARS:
            return day
    except ValueError:
        pass
    raise ValueError("is not a date such as 2026-03-02, nor title or name. Write one of those")


def pattern(text: str) -> tuple[str, tuple[str, ...]]:
    """Return a pattern for whole lines in which no group is without a name, and those names."""
    if len(text) > limits.PATTERN_CHARACTERS:
        raise ValueError(f"is longer than the limit of {limits.PATTERN_CHARACTERS:,} characters. Split it in several")
    if r"\C" in _BRACKET.findall(text):
        raise ValueError(r"has \C, which can cut a letter in two. Write a dot")
    named = _BRACKET.sub(lambda found: "(?:" if found[0] == "(" else found[0], text)
    whole, nothing = rf"^\s*(?:{named})\s*$", pa.array([""])
    try:
        pc.match_substring_regex(nothing, named)
        groups = tuple(field.name for field in pc.extract_regex(nothing, whole).type)
    except (pa.ArrowException, UnicodeError) as error:
        cause = str(error).removeprefix("Invalid regular expression: ")[:100]
        raise ValueError(f"is not a regular expression ({cause}). Use no look-around and no back-reference") from None
    if len(set(groups)) < len(groups) or len(re.findall(r"(?<!\\)\(\?P?<", text)) > len(groups):
        raise ValueError("has two groups of one name. Split it in two patterns")
    return whole, groups
