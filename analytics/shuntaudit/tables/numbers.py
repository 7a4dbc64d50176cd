"""Reads one table's cells, whose numbers may have decimal commas and marks between thousands."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.tables.cells import BadCell, Column, Numeric, convert
from shuntaudit.tables.table import Block, Table
from shuntaudit.tables.workbook_process import DATE, ERROR, NUMBER

_OTHER = {".": ",", ",": "."}
_EITHER = r"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_SPACES = " '\N{NARROW NO-BREAK SPACE}\N{RIGHT SINGLE QUOTATION MARK}"
_PLAIN = {mark: rf"^[+-]?[0-9]*[{mark}][0-9]+(?:[eE][+-]?[0-9]+)?$" for mark in _OTHER}
_GROUPED = {
    mark: rf"^[+-]?[1-9][0-9]{{0,2}}(?:[{other}{_SPACES}][0-9]{{3}})+(?:[{mark}][0-9]+)?$"
    for mark, other in _OTHER.items()
}
_WITHOUT_GROUPS = {mark: str.maketrans(mark, ".", other + _SPACES) for mark, other in _OTHER.items()}
_NOT_PLAIN = (b",", b" ", b"'", b"\xc2", b"\xe2")
_AMBIGUOUS = "may have a decimal mark or a mark between thousands. Write it without the latter, or with more decimals"
_STORED_WRONGLY = {
    DATE: "is a date, into which the spreadsheet may have turned what was typed. Format it as text, and type it again",
    ERROR: "is the error of a formula. Mend the formula, or empty the cell",
}


class CellReader:
    """Only a number such as 1,200 or 1.200 is in doubt. The table's other numbers decide, unless `decimal` does."""

    def __init__(self, table: Table, columns: Iterable[Column], decimal: str | None = None) -> None:
        self._table, self._decimal = table, decimal
        self._numbers = [
            each.name for each in columns if isinstance(each.parse, Numeric) and each.name in table.columns
        ]
        self._has_met_comma = False
        self._lines_seen: object = None
        self._assumed: str | None = None

    def convert(self, block: Block, column: Column, kind: pa.DataType, bad: dict[int, BadCell]) -> pa.Array:
        """Return the column's values, with null for an empty or bad cell. Add each bad cell to `bad`, by its row."""
        cells, parse = block.cells[column.name], column.parse
        if (stored := block.stored_as.get(column.name)) is not None and not column.is_free_text:
            is_wrong = np.isin(stored, list(_STORED_WRONGLY))
            for row in np.flatnonzero(is_wrong).tolist():
                problem = f"in {self._table.letters(column.name)}{block.lines[row]} {_STORED_WRONGLY[stored[row]]}"
                bad.setdefault(row, BadCell(column.name, cells[row].as_py(), problem))
            cells = pc.if_else(is_wrong, "", cells)
        if column.name in self._numbers:
            if stored is not None:  # A number cell leaves no doubt, and a further decimal says so.
                is_sure = pc.and_(pa.array(stored == NUMBER), pc.match_substring_regex(cells, _EITHER))
                cells = pc.if_else(is_sure, pc.binary_join_element_wise(cells, "0", ""), cells)
            if not self._is_plain(block, cells):
                column = replace(column, parse=lambda text: parse(self._plain(text)))
        return convert(cells, column, kind, bad)

    def warnings(self) -> list[str]:
        if not self._assumed:
            return []
        return [
            f'has numbers like 1{self._assumed}200, and none that shows its decimal mark. The "{self._assumed}" was '
            "taken as that mark; if it parts thousands, save the file without it"
        ]

    def _is_plain(self, block: Block, cells: pa.StringArray) -> bool:
        """Whether this is the usual case, in which a point is the decimal mark and there is no other."""
        if self._table.separator not in (",", None) or self._decimal == ",":
            return False
        if block.lines is not self._lines_seen:
            self._lines_seen = block.lines
            self._has_met_comma |= any(_holds(block.cells[name], (b",",)) for name in self._numbers)
        return not self._has_met_comma and not _holds(cells, _NOT_PLAIN)

    def _plain(self, text: str) -> str:
        text = text.replace("\N{MINUS SIGN}", "-")
        if re.match(_EITHER, text):
            return text.translate(_WITHOUT_GROUPS[self._decimal or self._decimal_for(text[-4])])
        for mark in _OTHER:
            if re.match(_PLAIN[mark], text) or re.match(_GROUPED[mark], text):
                return text.translate(_WITHOUT_GROUPS[mark])
        return text

    def _decimal_for(self, mark: str) -> str:
        decimals, groups = self._shown
        if decimals == {mark}:
            return mark
        if decimals == {_OTHER[mark]} and mark in groups:
            return _OTHER[mark]
        # Spreadsheets separate by semicolons where the comma is the decimal mark.
        if decimals or (mark == "," and self._table.separator != ";"):
            raise ValueError(_AMBIGUOUS)
        if self._table.separator != ",":
            self._assumed = mark
        return mark

    @cached_property
    def _shown(self) -> tuple[set[str], set[str]]:
        """The marks that the whole table shows to be decimal, and to part thousands."""
        decimals, groups = set(), set()
        for block in self._table.blocks():
            for name in self._numbers:
                cells = block.cells[name]
                if name in block.stored_as:
                    cells = cells.filter(block.stored_as[name] != NUMBER)
                cells = pc.utf8_trim_whitespace(cells.unique())
                cells = cells.filter(pc.invert(pc.match_substring_regex(cells, _EITHER)))
                for mark, other in _OTHER.items():
                    if _any_match(cells.filter(pc.match_substring(cells, other)), _GROUPED[mark]):
                        decimals.add(mark)
                        groups.add(other)
                    elif _any_match(cells, _PLAIN[mark]):
                        decimals.add(mark)
        return decimals, groups


def _holds(cells: pa.StringArray, marks: tuple[bytes, ...]) -> bool:
    data = (cells.buffers()[2] or pa.py_buffer(b"")).to_pybytes()
    return any(mark in data for mark in marks)


def _any_match(cells: pa.StringArray, pattern: str) -> bool:
    return bool(pc.any(pc.match_substring_regex(cells, pattern)).as_py())
