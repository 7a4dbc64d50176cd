"""Finds the header of a text table and cuts its rows into cells, keeping each row's line number."""

import csv
from collections.abc import Collection, Iterator
from itertools import chain, islice, repeat, zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.csv

from shuntaudit.tables import limits
from shuntaudit.tables.table import Block, Table, header_score
from shuntaudit.tables.text import HEAD_BYTES, NOT_TEXT, Text, UnreadableError, has_long_line, line_fault

SEPARATORS = ",;\t|"
_BLOCK_CELLS = 8_000_000
_UNCLOSED = "has a quotation mark that is not closed, or that is not doubled inside a cell. Mend the row"
_LONG_CELL = f"has a cell longer than the limit of {limits.CELL_CHARACTERS:,} characters. Shorten it"


class TextTable(Table):
    """Its header is the early line that has most of the `known` column names."""

    separator: str

    def __init__(self, text: Text, known: Collection[str]) -> None:
        self._text = text
        lines = text.first_lines[: limits.LINES_BEFORE_HEADER + 1]
        if not lines:
            raise UnreadableError(f"has no whole line in its first {HEAD_BYTES:,} bytes, the limit for a header", 1)
        rows = [
            (number, separator, _cells(line, separator))
            for number, line in enumerate(lines, 1)
            for separator in SEPARATORS
        ]
        self.header_line, self.separator, header = max(rows, key=lambda row: header_score(row[2], known))
        self.titles = lines[: self.header_line - 1]
        self._name_columns(header or [""], known)

    def warnings(self) -> list[str]:
        return self._text.warnings()

    def blocks(self) -> Iterator[Block]:
        line, held = 1, b""
        for data, count in self._text.chunks(_BLOCK_CELLS // len(self.columns)):
            if (above := min(count, self.header_line + 1 - line)) > 0:
                data, line, count = data.split(b"\n", above)[-1], line + above, count - above
            if held:
                data, count, held = held + data, count + held.count(b"\n"), b""
            if not data:
                continue
            block = self._cut_plain(data, line, count)
            if block is None:
                block, held = self._cut_by_row(data, line, is_last=False)
            line += count - held.count(b"\n")
            yield self._without_idle_rows(block)
        if held:
            yield self._without_idle_rows(self._cut_by_row(held, line, is_last=True)[0])

    def _cut_plain(self, data: bytes, line: int, count: int) -> Block | None:
        """Cut rows with Arrow, which is fast but counts no lines: so only if each line is one whole row."""
        if data.count(b'"', data.rfind(b"\n", 0, -1) + 1) % 2 or count * len(self.columns) > len(data):
            return None
        if NOT_TEXT in data or has_long_line(data, limits.CELL_CHARACTERS):
            return None
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(data),
                pyarrow.csv.ReadOptions(column_names=self.columns, block_size=len(data) + 1, use_threads=False),
                pyarrow.csv.ParseOptions(delimiter=self.separator, ignore_empty_lines=False, newlines_in_values=True),
                pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(self.columns, pa.string()), check_utf8=False),
            )
        except pa.ArrowInvalid:
            return None
        if table.num_rows != count:
            return None
        return Block(np.arange(line, line + count), {name: table[name].combine_chunks() for name in self.columns})

    def _cut_by_row(self, data: bytes, line: int, is_last: bool) -> tuple[Block, bytes]:
        """Cut rows one by one. Also return the lines of a quoted cell that goes on in the next chunk."""
        lines = data.split(b"\n")[:-1]
        broken = {line + at: fault for at, text in enumerate(lines) if (fault := line_fault(text))}
        rows: dict[int, list[str]] = {}
        at, width = 0, len(self.columns)
        least = max((number for number, name in enumerate(self.header, 1) if name), default=width)
        while at < len(lines):
            taken = 1
            if line + at not in broken and lines[at].strip():
                ahead = (f"{text.decode()}\n" for text in lines[at : at + limits.CELL_LINES])
                reader = csv.reader(ahead, delimiter=self.separator, strict=True)
                try:
                    cells = next(reader)
                except csv.Error as error:
                    if not is_last and at + reader.line_num == len(lines):
                        break
                    is_long = reader.line_num == 1 and "field limit" in str(error)
                    broken[line + at] = _LONG_CELL if is_long else _UNCLOSED
                else:
                    if any(line + at + more in broken for more in range(1, reader.line_num)):
                        broken[line + at] = _UNCLOSED
                    elif max(map(len, cells), default=0) > limits.CELL_CHARACTERS:
                        broken[line + at] = _LONG_CELL
                    elif len(cells) >= least and not any(map(str.strip, cells[width:])):
                        rows[line + at], taken = cells[:width], reader.line_num
                    elif any(map(str.strip, cells)):
                        broken[line + at] = (
                            f"has {len(cells)} cells where the header has {width}. "
                            "Complete the row, or put quotation marks round a cell that holds the separator"
                        )
            at += taken
        broken = {number: fault for number, fault in broken.items() if number < line + at}
        block = self._block(rows)
        if broken:
            texts = {number: lines[number - line][:HEAD_BYTES].partition(NOT_TEXT)[0] for number in broken}
            remains = {number: _cells(text.decode(errors="ignore"), self.separator) for number, text in texts.items()}
            block.broken, block.remains = broken, self._block(remains)
        return block, b"".join(text + b"\n" for text in lines[at:])

    def _block(self, rows: dict[int, list[str]]) -> Block:
        columns = islice(chain(zip_longest(*rows.values(), fillvalue=""), repeat([""] * len(rows))), len(self.columns))
        cells = {name: pa.array(column, pa.string()) for name, column in zip(self.columns, columns, strict=True)}
        return Block(np.array(list(rows), np.int64), cells)


def _cells(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []
