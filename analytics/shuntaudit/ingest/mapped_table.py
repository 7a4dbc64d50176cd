"""Shows a foreign table, or lines of free text, as a table with our columns and words."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from shuntaudit.ingest.log_formats import CODE_COLUMNS, TRAIN_ORDERS
from shuntaudit.ingest.mappings import LinePattern, LogMapping
from shuntaudit.tables.table import Block, Table
from shuntaudit.tables.text import keyword
from shuntaudit.tables.workbook_process import TEXT

_LAST_GROUP = "(?P<_>)"  # Arrow needs a pattern to have one.
_NAMED_CODE = r"(?i)\b(code|supp|supplementary|sec|security|pin)\b\W+\w*\d"


class MappedTable(Table):
    def __init__(self, table: Table, mapping: LogMapping) -> None:
        self._table, self._mapping = table, mapping
        self._text = mapping.text or table.columns[0]
        used = {*mapping.needs, *mapping.drop, *([self._text] if mapping.lines else [])}
        self._origins = dict(mapping.columns)
        for column in table.columns:
            if column not in used:
                name = column
                while name in mapping.gives or name in self._origins:
                    name = f"other_{name}"
                self._origins[name] = column
        self.columns = list(dict.fromkeys([*mapping.gives, *self._origins]))
        self.header, self.header_line, self.titles = table.header, table.header_line, table.titles
        self.separator = table.separator
        self._skipped = 0

    def letters(self, column: str) -> str | None:
        return self._table.letters(self._origins[column])

    def warnings(self) -> list[str]:
        skipped = f"has lines that mapping {self._mapping.name} says to skip: {self._skipped:,}"
        return [*self._table.warnings(), *([skipped] if self._skipped else [])]

    def blocks(self) -> Iterator[Block]:
        skipped = 0
        for given in self._table.blocks():
            block, chosen = self._mapped(given)
            block.broken |= given.broken
            block.remains = given.remains and self._mapped(given.remains)[0]
            if self._mapping.lines:
                reason = f"fits no line of mapping {self._mapping.name}. Add a match for it, or one that skips it"
                block.broken |= dict.fromkeys(block.lines[chosen < 0].tolist(), reason)
                is_skipped = np.array([*(line.is_skipped for line in self._mapping.lines), False])[chosen]
                skipped += int(is_skipped.sum())
                block = block.take(np.flatnonzero(~is_skipped & ~np.isin(block.lines, list(block.broken))))
            yield block
        self._skipped = skipped

    def _mapped(self, block: Block) -> tuple[Block, NDArray[np.int64]]:
        """Also return the number of the pattern that each row fits, or -1."""
        mapping, count = self._mapping, len(block.lines)
        cells = {name: block.cells[origin] for name, origin in self._origins.items()}
        stored_as = {name: block.stored_as[origin] for name, origin in self._origins.items() if block.stored_as}
        cells |= {name: pa.repeat(mapping.constants.get(name, ""), count) for name in self.columns if name not in cells}
        chosen, captures = match_lines(block.cells[self._text], mapping.lines) if mapping.lines else (np.zeros(0), [])
        before = dict(cells)
        for name in self._origins:
            cells[name] = self._translated(name, cells[name])
        broken: dict[int, str] = {}
        for number, found in captures:
            line, is_here = mapping.lines[number], chosen == number
            for name, text in line.constants.items():
                cells[name] = pc.if_else(is_here, text, cells[name])
            for name in line.groups:
                texts = self._translated(name, found.field(name))
                if mapping.log_format is TRAIN_ORDERS and name not in CODE_COLUMNS:
                    is_loose = np.asarray(pc.match_substring_regex(texts, _NAMED_CODE))
                    reason = f"seems to have a code within its {name}. Give the code its own group in {mapping.name}"
                    broken |= dict.fromkeys(block.lines[is_here][is_loose].tolist(), reason)
                texts = pc.if_else(pc.equal(found.field(name), ""), cells[name].filter(is_here), texts)
                cells[name] = pc.replace_with_mask(cells[name], pa.array(is_here), texts)
        for name, stored in stored_as.items():
            stored_as[name] = np.where(pc.equal(cells[name], before[name]), stored, TEXT).astype(np.uint8)
        return Block(block.lines, cells, broken, stored_as), chosen.astype(np.int64)

    def _translated(self, name: str, cells: pa.StringArray) -> pa.StringArray:
        words = dict.fromkeys(self._mapping.missing if name != "time" else (), "") | dict(
            self._mapping.values.get(name, {})
        )
        if not words:
            return cells
        encoded = cells.dictionary_encode()
        texts = [words.get(keyword(text), text) for text in encoded.dictionary.to_pylist()]
        return pa.array(texts, pa.string()).take(encoded.indices)


def match_lines(
    texts: pa.StringArray, lines: Sequence[LinePattern]
) -> tuple[NDArray[np.int64], list[tuple[int, pa.StructArray]]]:
    """Return the number of the first pattern that each text fits, or -1, and each pattern's groups in its texts."""
    chosen, captures = np.full(len(texts), -1), []
    texts = pc.replace_substring(texts, "\N{NO-BREAK SPACE}", " ")
    for number, line in enumerate(lines):
        if not len(rows := np.flatnonzero(chosen < 0)):
            break
        rows = rows[np.asarray(pc.match_substring_regex(texts.take(rows), line.pattern))]
        chosen[rows] = number
        if len(rows) and not line.is_skipped:
            captures.append((number, pc.extract_regex(texts.take(rows), line.pattern + _LAST_GROUP)))
    return chosen, captures
