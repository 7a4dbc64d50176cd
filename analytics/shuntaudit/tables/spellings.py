"""Cuts dates and times, however they are spelt, into their numbers.

Cells are grouped by their shape, in which every digit is a 9. A pattern then runs once for each shape, and numpy takes
the digits from all cells of that shape.
"""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Pattern = re.Pattern[str]
Fields = dict[str, NDArray[np.int64]]
"""By the name of a pattern's group; 0 where a cell has none. `has_NAME` is 1 where it has."""

_LONGEST = 80
_AS_NINES = bytes.maketrans(b"012345678", b"9" * 9)
_MONTHS = "jan feb mar|mrt apr may|maj|mai|mei jun jul aug sep oct|okt nov dec|dez|des"
_MONTH_NUMBERS = {name: number for number, names in enumerate(_MONTHS.split(), 1) for name in names.split("|")}
_DIGITS = ("year", "short_year", "month", "day", "one", "other", "hour", "minute", "second", "zone_hour", "zone_minute")

_NAME = rf"(?P<name>{'|'.join(_MONTH_NUMBERS)})[a-z]*\.?"
_SECOND = r"(?P<second>99)(?:[.,](?P<fraction>9+))?"
_HALF = r"(?P<half>[ap])\.?m\.?"
_ZONE = r"(?P<zone>z|utc|gmt|(?:utc|gmt)?(?P<sign>[+-])(?P<zone_hour>99?)(?::?(?P<zone_minute>99))?)"
_CLOCK = rf"(?P<hour>99?)[:.](?P<minute>99)(?:[:.]{_SECOND})?(?: ?{_HALF})?(?: ?{_ZONE})?"
_YEAR = r"(?:(?P<year>9999)|(?P<short_year>99))"
_DATES = (
    r"(?P<year>9999)[-/.](?P<month>99?)[-/.](?P<day>99?)",
    rf"(?P<day>99?)\. ?(?P<month>99?)\. ?{_YEAR}",
    rf"(?P<one>99?)/(?P<other>99?)/{_YEAR}",
    r"(?P<one>99?)-(?P<other>99?)-(?P<year>9999)",
    rf"(?P<day>99?)\.?[- ]?{_NAME}[- ]?{_YEAR}",
    rf"{_NAME} (?P<day>99?),? (?P<year>9999)",
)
_BASIC = (
    r"(?P<year>9999)-?(?P<month>99)-?(?P<day>99)[t ](?P<hour>99):?(?P<minute>99)" rf"(?::?{_SECOND})?(?: ?{_ZONE})?"
)
_DIRECTIVES = {
    "Y": r"(?P<year>9999)",
    "y": r"(?P<short_year>99)",
    "m": r"(?P<month>99?)",
    "b": _NAME,
    "B": _NAME,
    "d": r"(?P<day>99?)",
    "a": r"[a-z]+\.?",
    "H": r"(?P<hour>99?)",
    "I": r"(?P<hour>99?)",
    "M": r"(?P<minute>99)",
    "S": _SECOND,
    "f": r"(?P<fraction>9+)",
    "p": _HALF,
    "z": _ZONE,
}


def _compiled(pattern: str) -> Pattern:
    return re.compile(pattern, re.IGNORECASE | re.ASCII)


CLOCK_ALONE = _compiled(_CLOCK)
ISO = (_compiled(f"{_DATES[0]}[t ]{_CLOCK}"), _compiled(_BASIC))
USUAL = (*(_compiled(f"{date}(?:t|,? +){_CLOCK}") for date in _DATES), ISO[1], CLOCK_ALONE)


def pattern_of(time_format: str) -> Pattern:
    """Turn a format such as %d/%m/%Y %H:%M:%S into a pattern. Raises ValueError."""
    used = re.findall("%(.?)", time_format)
    if unknown := [letter for letter in used if letter not in _DIRECTIVES]:
        raise ValueError(f"has %{unknown[0]}, which is not known. Use {' '.join(f'%{each}' for each in _DIRECTIVES)}")
    day, month, year, hour, minute = (sum(map(used.count, letters)) for letters in ("d", "mbB", "Yy", "HI", "M"))
    is_whole = day == month == year <= 1 and hour == minute == 1 and ("I" in used) == ("p" in used)
    if not is_whole or len(set(used)) < len(used) or re.search(r"\d", time_format) or len(time_format) > _LONGEST:
        raise ValueError(
            "needs %H (or %I with %p), %M, a whole date or none, and no digits. Write it like %d/%m/%Y %H:%M"
        )
    directives = _DIRECTIVES | ({"S": r"(?P<second>99)"} if "f" in used else {})
    pieces = re.split("(%.| +)", time_format.strip().encode().decode("latin-1"))
    for at, piece in enumerate(pieces):
        if piece.startswith("%"):
            # Where numbers touch, only their full width tells them apart: 2026111 could be two days.
            touches = any(0 < near < len(pieces) - 1 and not pieces[near] for near in (at - 1, at + 1))
            directive = directives[piece[1]]
            pieces[at] = directive.replace("99?", "99") if touches and piece[1] in "mdH" else directive
        else:
            pieces[at] = " +" if piece.startswith(" ") else re.escape(piece)
    return _compiled("".join(pieces))


def cut(cells: pa.StringArray, patterns: Sequence[Pattern]) -> Fields:
    """Cut each cell by the first pattern that fits it whole. One that fits none has no hour."""
    fields: Fields = defaultdict(lambda: np.zeros(len(cells), np.int64))
    if not len(cells):
        return fields
    if not pc.all(pc.string_is_ascii(cells)).as_py():
        cells = pc.replace_substring_regex(cells, r"\p{Zs}", " ")
    cells = pc.ascii_trim_whitespace(cells)
    _, edges, buffer = cells.buffers()
    data = buffer.to_pybytes() if buffer else b""
    starts, digits = np.frombuffer(edges, np.int32)[cells.offset :], np.frombuffer(data, np.uint8)
    nines = [None, edges, pa.py_buffer(data.translate(_AS_NINES))]
    shapes = pa.Array.from_buffers(pa.binary(), len(cells), nines, offset=cells.offset).dictionary_encode()
    numbers = shapes.indices.to_numpy()
    in_order, ends = np.argsort(numbers, kind="stable"), np.cumsum(np.bincount(numbers)).tolist()
    for shape, start, end in zip(shapes.dictionary.to_pylist(), [0, *ends[:-1]], ends, strict=True):
        matches = (pattern.fullmatch(shape.decode("latin-1")) for pattern in patterns if len(shape) <= _LONGEST)
        if match := next(filter(None, matches), None):
            _fill(fields, match, in_order[start:end], starts[in_order[start:end]], digits)
    return fields


def _fill(
    fields: Fields, match: re.Match[str], rows: NDArray[np.int64], starts: NDArray[np.int32], data: NDArray[np.uint8]
) -> None:
    for name, text in match.groupdict().items():
        if text is None:
            continue
        fields[f"has_{name}"][rows] = 1
        if name in _DIGITS or name == "fraction":
            value = np.zeros(len(rows), np.int64)
            for at in range(*match.span(name))[:6]:
                value = value * 10 + (data[starts + at] - ord("0"))
            fields[name][rows] = value * 10 ** max(0, 6 - len(text)) if name == "fraction" else value
        elif name == "name":
            fields["month"][rows] = _MONTH_NUMBERS[text.lower()]
        else:
            fields[name][rows] = text.lower() in ("p", "-")
