"""Free text as a table of one column, with no header."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.tables import limits
from shuntaudit.tables.table import Block, Table
from shuntaudit.tables.text import NOT_TEXT, Text, has_long_line, line_fault


class LineTable(Table):
    separator = " "

    def __init__(self, text: Text) -> None:
        self._text = text
        self.header, self.columns, self.header_line, self.titles = [""], ["line"], 0, []

    def warnings(self) -> list[str]:
        return self._text.warnings()

    def blocks(self) -> Iterator[Block]:
        first = 1
        for data, count in self._text.chunks():
            broken = {}
            if NOT_TEXT in data or has_long_line(data, limits.LINE_BYTES):
                lines = data.split(b"\n")
                broken = {first + at: fault for at, line in enumerate(lines) if (fault := line_fault(line))}
                data = b"\n".join(b"" if first + at in broken else line for at, line in enumerate(lines))
            texts = pc.split_pattern(pa.array([data], pa.string()), "\n").flatten()[:count]
            yield self._without_idle_rows(Block(np.arange(first, first + count), {"line": texts}, broken))
            first += count
