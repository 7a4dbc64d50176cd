"""Finds the header of a text table and cuts its rows into cells, keeping each row's line number."""

import codecs
import csv
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

BLOCK_BYTES = 16 * 2**20
HEAD_BYTES = 2**16
SEPARATORS = ",;\t"
_LINES_BEFORE_HEADER = 50
_LONGEST_ROW_LINES = 100
_CONTAINERS = {
    b"PK\x03\x04": "is a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV in UTF-8",
    b"\xd0\xcf\x11\xe0": "is an Excel workbook. Save the sheet as CSV in UTF-8",
    b"\x1f\x8b": "is gzipped. Unpack it",
}


class UnreadableError(Exception):
    """Nothing can be read from a file. The message follows the file's name, and gives the remedy."""

    def __init__(self, reason: str, line: int | None = None) -> None:
        super().__init__(reason)
        self.line = line


@dataclass
class Block:
    """Some consecutive rows, as text."""

    lines: NDArray[np.int64]
    cells: dict[str, pa.StringArray]
    broken: dict[int, str] = field(default_factory=dict)
    """By line, why a row could not be cut into cells."""


def keyword(text: str) -> str:
    """Return a column name or keyword in the one spelling that the product uses."""
    return "_".join(text.lower().split())


def looks_like_text(head: bytes) -> bool:
    """Tell text from binary data by the start of a file. Raise UnreadableError for an archive or an empty file."""
    return _encoding(head) == "utf-16" or not re.search(rb"[\x00-\x08]", head[:1024])


class TextTable:
    """A table in UTF-8 or UTF-16. Its header is the early line that has most of the `known` column names."""

    def __init__(self, path: Path, known: Collection[str], size: int | None = None) -> None:
        self._path = path
        self._size = path.stat().st_size if size is None else size
        with path.open("rb") as file:
            head = file.read(min(self._size, HEAD_BYTES))
        self._encoding = _encoding(head)
        self._bare_returns = b"\n" not in head
        lines = re.split(r"\r\n|\n|\r", head.decode(self._encoding, "replace"))[:_LINES_BEFORE_HEADER]
        headers = [
            (number, separator, [keyword(name) for name in next(csv.reader([line], delimiter=separator), [])])
            for number, line in enumerate(lines, 1)
            for separator in SEPARATORS
        ]
        self.header_line, self._separator, names = max(headers, key=lambda found: len(set(found[2]) & set(known)))
        self.columns = [name or f"column_{number}" for number, name in enumerate(names, 1)]
        for number, name in enumerate(self.columns):
            if name in self.columns[:number]:
                if name in known:
                    raise UnreadableError(f'has two columns named "{name}". Remove or rename one', self.header_line)
                self.columns[number] = f"{name}_{number + 1}"

    def blocks(self) -> Iterator[Block]:
        """Yield the rows under the header. A fault in the encoding is raised before the first block."""
        for _ in self._chunks():
            pass
        line, held = 1, b""
        for chunk, is_last in self._chunks():
            data = held + chunk
            while line <= self.header_line and b"\n" in data:
                data, line = data[data.index(b"\n") + 1 :], line + 1
            end = data.rfind(b"\n") + 1
            data, held = data[:end], data[end:]
            if not data:
                continue
            count = data.count(b"\n")
            block = self._cut_plain(data, line, count)
            if block is None:
                block, unfinished = self._cut_by_row(data, line, is_last)
                held, count = unfinished + held, count - unfinished.count(b"\n")
            line += count
            yield _without_empty_rows(block)

    def _chunks(self) -> Iterator[tuple[bytes, bool]]:
        """Yield the file as UTF-8, with a newline at the very end, and whether each chunk is the last."""
        decoder = codecs.getincrementaldecoder(self._encoding)()
        with self._path.open("rb") as file:
            left = self._size
            while left:
                chunk = file.read(min(left, BLOCK_BYTES))
                start, left = self._size - left, left - len(chunk) if chunk else 0
                if not (start and self._encoding == "utf-8-sig" and chunk.isascii() and not decoder.getstate()[0]):
                    try:
                        chunk = decoder.decode(chunk, final=not left).encode()
                    except UnicodeDecodeError as error:
                        raise UnreadableError(
                            "is not in UTF-8 or UTF-16. Save it again as UTF-8", self._line_at(start + error.start)
                        ) from None
                if self._bare_returns:
                    chunk = chunk.replace(b"\r", b"\n")
                yield (chunk, False) if left else (chunk + b"\n" * (not chunk.endswith(b"\n")), True)

    def _line_at(self, offset: int) -> int:
        with self._path.open("rb") as file:
            starts = range(0, offset, BLOCK_BYTES)
            return 1 + sum(file.read(min(BLOCK_BYTES, offset - start)).count(b"\n") for start in starts)

    def _cut_plain(self, data: bytes, line: int, count: int) -> Block | None:
        """Cut rows with Arrow, which is fast but counts no lines: so only if each line is one whole row."""
        if data.count(b'"', data.rfind(b"\n", 0, -1) + 1) % 2:
            return None
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(data),
                pyarrow.csv.ReadOptions(column_names=self.columns, block_size=len(data) + 1, use_threads=False),
                pyarrow.csv.ParseOptions(delimiter=self._separator, ignore_empty_lines=False, newlines_in_values=True),
                pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(self.columns, pa.string()), check_utf8=False),
            )
        except pa.ArrowInvalid:
            return None
        if table.num_rows != count:
            return None
        return Block(np.arange(line, line + count), {name: table[name].combine_chunks() for name in self.columns})

    def _cut_by_row(self, data: bytes, line: int, is_last: bool) -> tuple[Block, bytes]:
        """Cut rows one by one. Also return the lines of a quoted cell that goes on in the next chunk."""
        texts = [f"{text}\n" for text in data.decode().split("\n")[:-1]]
        rows: dict[int, list[str]] = {}
        broken: dict[int, str] = {}
        at, width = 0, len(self.columns)
        while at < len(texts):
            ahead = (texts[number] for number in range(at, min(at + _LONGEST_ROW_LINES, len(texts))))
            reader, taken = csv.reader(ahead, delimiter=self._separator, strict=True), 1
            try:
                cells = next(reader)
            except csv.Error:
                if not is_last and at + reader.line_num == len(texts):
                    break
                broken[line + at] = "has a quotation mark that is not closed, or a cell that is too long. Mend the row"
            else:
                if len(cells) >= width and not any(map(str.strip, cells[width:])):
                    rows[line + at], taken = cells, reader.line_num
                elif any(map(str.strip, cells)):
                    broken[line + at] = (
                        f"has {len(cells)} cells where the header has {width}. "
                        "Complete the row, or put quotation marks round a cell that holds the separator"
                    )
            at += taken
        columns = {
            name: pa.array([row[n] for row in rows.values()], pa.string()) for n, name in enumerate(self.columns)
        }
        return Block(np.array(list(rows), np.int64), columns, broken), "".join(texts[at:]).encode()


def _encoding(head: bytes) -> str:
    for mark, reason in _CONTAINERS.items():
        if head.startswith(mark):
            raise UnreadableError(reason)
    if not head.strip():
        raise UnreadableError("is empty. Export it again, or remove it")
    return "utf-16" if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"


def _without_empty_rows(block: Block) -> Block:
    empty = np.arange(len(block.lines))
    for number, cells in enumerate(block.cells.values()):
        text = pc.ascii_trim_whitespace(cells.take(empty) if number else cells)
        empty = empty[pc.binary_length(text).to_numpy() == 0]
        if not len(empty):
            return block
    kept = np.delete(np.arange(len(block.lines)), empty)
    return Block(block.lines[kept], {name: cells.take(kept) for name, cells in block.cells.items()}, block.broken)
