"""What text tables and sheets have in common: a header under some titles, and blocks of rows as text."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from shuntaudit.tables import limits
from shuntaudit.tables.text import UnreadableError, keyword

_DATA = re.compile(r"\d[-:./]\d|^[\W\d]*\d{3}[\W\d]*$")


@dataclass
class Block:
    """Some consecutive rows, as text."""

    lines: NDArray[np.int64]
    cells: dict[str, pa.StringArray]
    broken: dict[int, str] = field(default_factory=dict)
    """By line, why a row could not be cut into cells."""
    stored_as: dict[str, NDArray[np.uint8]] = field(default_factory=dict)
    """In a sheet, whether each cell is TEXT, a NUMBER, a DATE with its time, a CLOCK time alone or an ERROR."""
    remains: "Block | None" = None
    """The cells of the broken rows by position, as far as they go."""

    def take(self, rows: NDArray[np.int64]) -> "Block":
        cells = {name: column.take(rows) for name, column in self.cells.items()}
        stored_as = {name: column[rows] for name, column in self.stored_as.items()}
        return replace(self, lines=self.lines[rows], cells=cells, stored_as=stored_as)


class Table(ABC):
    header: list[str]
    """The names of the columns as written."""
    columns: list[str]
    """The same as keywords, all different."""
    header_line: int
    titles: list[str]
    """The text above the header."""
    separator: str | None = None

    @abstractmethod
    def blocks(self) -> Iterator[Block]:
        """Yield the rows under the header. It can be called again."""

    def warnings(self) -> list[str]:
        """Say what was assumed, once the rows have been read."""
        return []

    def letters(self, column: str) -> str | None:
        """Return what a spreadsheet calls a column, if this is a sheet."""
        return None

    def _name_columns(self, header: Sequence[str], known: Collection[str]) -> None:
        if len(header) > limits.COLUMNS:
            reason = f"has {len(header):,} columns, over the limit of {limits.COLUMNS:,}. Remove those not needed"
            raise UnreadableError(reason, self.header_line)
        self.header, columns = [name.strip() for name in header], dict[str, None]()
        for number, written in enumerate(header, 1):
            name = keyword(written) or f"column_{number}"
            if name in columns and name in known:
                raise UnreadableError(f'has two columns named "{name}". Remove or rename one', self.header_line)
            while name in columns:
                name = f"{name}_{number}"
            columns[name] = None
        self.columns = list(columns)

    def _without_idle_rows(self, block: Block) -> Block:
        """Leave out empty rows, and the header where exports that were joined repeat it."""
        empty = np.arange(len(block.lines))
        for number, cells in enumerate(block.cells.values()):
            text = pc.utf8_trim_whitespace(cells.take(empty) if number else cells)
            empty = empty[pc.binary_length(text).to_numpy() == 0]
            if not len(empty):
                break
        idle = empty.tolist()
        if named := [(name, text) for name, text in zip(self.columns, self.header, strict=True) if text]:
            for row in pc.indices_nonzero(pc.equal(block.cells[named[-1][0]], named[-1][1])).to_pylist():
                if all(keyword(block.cells[name][row].as_py()) == keyword(text) for name, text in named):
                    idle.append(row)
        return block.take(np.delete(np.arange(len(block.lines)), idle)) if idle else block


def header_score(row: Sequence[str], known: Collection[str]) -> tuple[int, int]:
    """The header is the row with most known names or, failing two of those, the widest row that holds no data."""
    hits = sum(name in known for name in set(map(keyword, row)))
    if hits >= 2:
        return hits, 0
    return 0, 0 if holds_data(row) else sum(bool(cell.strip()) for cell in row) + hits


def holds_data(row: Sequence[str]) -> bool:
    """Whether a row has a date, a time or a long number, as no header has."""
    return any(_DATA.search(cell[:100]) for cell in row)
