"""Turns cells of text into declared types. Each distinct text is parsed once."""

import binascii
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from shuntaudit.tables.text import keyword

Parser = Callable[[str], Any]
"""Takes a trimmed text that is not empty. Its ValueError goes on from the value: "is not a number. Write ..."."""

NUMBER = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?"
_SHOWN_CHARACTERS = 40


@dataclass(frozen=True)
class Column:
    name: str
    parse: Parser = str
    required: bool = False
    is_free_text: bool = False
    """No rule reads it, so a date or an error in a sheet's cell does no harm."""


class Numeric(partial[Any]):
    """A parser of numbers. A table's own way of writing them is undone before it is called."""


@dataclass(frozen=True)
class BadCell:
    column: str
    text: str
    problem: str

    def reason(self, is_secret: bool = False) -> str:
        shown = self.text if len(self.text) <= _SHOWN_CHARACTERS else f"{self.text[:_SHOWN_CHARACTERS]}..."
        value = f'"{shown}"' if self.text and not is_secret else "the cell"
        return f'column "{self.column}": {value} {self.problem}'


EMPTY = "is empty. Fill it in"


def convert(cells: pa.StringArray, column: Column, kind: pa.DataType, bad: dict[int, BadCell]) -> pa.Array:
    """Return the column's values, with null for an empty or bad cell. Add each bad cell to `bad`, by its row."""
    if column.parse is hexadecimal and not column.required and (decoded := _all_hexadecimal(cells)) is not None:
        return decoded
    encoded = cells.dictionary_encode()
    values, problems = [], {}
    for number, cell in enumerate(encoded.dictionary.to_pylist()):
        text, value = cell.replace("\N{NO-BREAK SPACE}", " ").strip(), None
        try:
            if text:
                value = column.parse(text)
            elif column.required:
                raise ValueError(EMPTY)
        except ValueError as error:
            problems[number] = BadCell(column.name, text, str(error))
        values.append(value)
    if problems:
        numbers = encoded.indices.to_numpy()
        for row in np.flatnonzero(np.isin(numbers, list(problems))).tolist():
            bad.setdefault(row, problems[numbers[row]])
    if pa.types.is_dictionary(kind):
        return pa.array(values, kind.value_type).dictionary_encode().take(encoded.indices)
    return pa.array(values, kind).take(encoded.indices)


def _all_hexadecimal(cells: pa.StringArray) -> pa.BinaryArray | None:
    """Decode a column at once if it has only pairs of hex digits. Payloads seldom repeat, so each would cost a call."""
    _, offsets, data = cells.buffers()
    edges = np.frombuffer(offsets, np.int32, len(cells) + 1, cells.offset * 4)
    if data is None or cells.type != pa.string() or (np.diff(edges) % 2).any():
        return None
    try:
        content = binascii.a2b_hex(memoryview(data)[edges[0] : edges[-1]])
    except binascii.Error:
        return None
    is_filled = pa.array(np.diff(edges) > 0).buffers()[1]
    buffers = [is_filled, pa.py_buffer((edges - edges[0]) // 2), pa.py_buffer(content)]
    return pa.Array.from_buffers(pa.binary(), len(cells), buffers)


def number(least: float = -np.inf, most: float = np.inf) -> Parser:
    pattern = re.compile(NUMBER)

    def parse(text: str) -> float:
        if not pattern.fullmatch(text):
            raise ValueError("is not a number. Write it like 25.4, with no unit")
        if not least <= (value := float(text)) <= most:
            raise ValueError(f"is not between {least:g} and {most:g}. Check its unit and its sign")
        return value

    return Numeric(parse)


def unsigned(bits: int) -> Parser:
    """Parse a whole number that fits an ETCS variable of that width."""
    pattern = re.compile(r"([0-9]{1,20})(?:\.0+)?")

    def parse(text: str) -> int:
        if not (match := pattern.fullmatch(text)) or (value := int(match[1])) >> bits:
            raise ValueError(f"is not a whole number from 0 to {2**bits - 1}. Write it in decimal digits")
        return value

    return Numeric(parse)


def one_of(words: Sequence[str], aliases: Mapping[str, str] | None = None) -> Parser:
    spellings = {keyword(word): word for word in words} | {keyword(k): v for k, v in (aliases or {}).items()}

    def parse(text: str) -> str:
        if (word := spellings.get(key := keyword(text)) or spellings.get(re.sub(r"[.,]0$", "", key))) is None:
            raise ValueError(f"is not known. Use one of {', '.join(words)}")
        return word

    return parse


def hexadecimal(text: str) -> bytes:
    try:
        return bytes.fromhex(text[2:] if text[:2] in ("0x", "0X") else text)
    except ValueError:
        raise ValueError("is not hexadecimal. Write two hex digits for each byte") from None
