"""The sheets of a workbook, with each cell as text beside what it was stored as."""

import hashlib
import json
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow as pa

from shuntaudit.tables import limits, workbook_process
from shuntaudit.tables.table import Block, Table, header_score
from shuntaudit.tables.text import UnreadableError

ZIP_MARK, _COMPOUND_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PARTS = {"xl/workbook.xml", "xl/workbook.bin"}
_TOO_LARGE = (
    f"is a workbook over the limit of {limits.WORKBOOK_CELLS:,} cells, {limits.WORKBOOK_CHARACTERS:,} characters or "
    f"{limits.WORKBOOK_BYTES // limits.MIB:,} MiB of memory, or is damaged. "
    "Delete stray cells far outside the table, or save the sheet as CSV"
)
_FAULTS = {
    workbook_process.LOCKED: "is a workbook with a password. Save it without one",
    workbook_process.DAMAGED: "is a damaged workbook, or another kind of Office file. Save it again, or remove it",
    1: "is a workbook, and python-calamine could not be started to read it. Install shuntaudit again",
}


@dataclass(frozen=True)
class Sheet:
    """Whole numbers are written 42, dates 2026-03-02 00:00:00, and times of day 14:07:00."""

    name: str
    cells: pa.Table
    """The rows that hold something: `line`, then `text N` and `stored N` for each column from A on."""

    @property
    def width(self) -> int:
        return int(self.cells.num_columns // 2)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield each row's number and its cells."""
        for batch in self.cells.to_batches(1000):
            lines, *columns = (column.to_pylist() for column in [batch["line"], *batch.columns[1::2]])
            yield from zip(lines, map(list, zip(*columns, strict=True)), strict=True)

    def sha256(self) -> str:
        """Of its cells alone, which stay the same when the workbook is saved again or gains a sheet."""
        digest = hashlib.sha256()
        for row in self.rows():
            digest.update(json.dumps(row).encode())
        return digest.hexdigest()

    def save(self, path: Path) -> None:
        with path.open("wb") as file, pa.ipc.new_stream(file, self.cells.schema) as writer:
            writer.write_table(self.cells)

    @staticmethod
    def load(path: Path, name: str) -> "Sheet":
        with path.open("rb") as file:
            return Sheet(name, pa.ipc.open_stream(file).read_all())


def is_workbook(path: Path, head: bytes) -> bool:
    """Whether a file that starts with `head` is an Excel or OpenDocument workbook, or may be."""
    if not head.startswith(ZIP_MARK):
        return head.startswith(_COMPOUND_MARK)
    if b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet" in head[:100]:
        return True
    try:
        with zipfile.ZipFile(path) as archive:
            return any(name.lower().replace("\\", "/") in _PARTS for name in archive.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
        return False


def sheets(path: Path, most_rows: int = 0) -> list[Sheet]:
    """Return all sheets in order, whole or only their first rows that hold something. Raises UnreadableError."""
    bounds = (most_rows, limits.WORKBOOK_BYTES, limits.WORKBOOK_CELLS, limits.WORKBOOK_CHARACTERS)
    command = [sys.executable, "-P", workbook_process.__file__, str(path), *map(str, bounds)]
    with tempfile.TemporaryFile() as output:
        try:
            code = subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.DEVNULL,
                timeout=limits.WORKBOOK_SECONDS,
            ).returncode
        except subprocess.TimeoutExpired:
            reason = f"is a workbook that did not open within the limit of {limits.WORKBOOK_SECONDS} s. Save it as CSV"
            raise UnreadableError(reason) from None
        if code:
            raise UnreadableError(_FAULTS.get(code, _TOO_LARGE))
        output.seek(0)
        found: list[tuple[str, list[pa.Table]]] = []
        for printed in map(json.loads, output):
            if isinstance(printed, str):
                found.append((printed, []))
                continue
            columns = {"line": pa.array(printed[0], pa.int64())}
            for number, (texts, stored) in enumerate(printed[1]):
                columns[f"text {number}"] = pa.array(texts, pa.string())
                columns[f"stored {number}"] = pa.array(stored, pa.uint8())
            found[-1][1].append(pa.table(columns))
    nothing = pa.table({"line": pa.array([], pa.int64())})
    return [Sheet(name, pa.concat_tables(parts or [nothing])) for name, parts in found]


class SheetTable(Table):
    """Its header is the early row that has most of the `known` column names. Its lines are the sheet's row numbers."""

    def __init__(self, sheet: Sheet, known: Collection[str]) -> None:
        self.sheet = sheet
        rows = list(islice(sheet.rows(), limits.LINES_BEFORE_HEADER + 1)) or [(1, [])]
        self._above = max(range(len(rows)), key=lambda number: header_score(rows[number][1], known))
        self.header_line, header = rows[self._above]
        self.titles = [" ".join(cells) for _, cells in rows[: self._above]]
        self._name_columns(header, known)

    def letters(self, column: str) -> str:
        letters, number = "", self.columns.index(column) + 1
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return letters

    def blocks(self) -> Iterator[Block]:
        rows, step = self.sheet.cells.slice(self._above + 1), 2_000_000 // (self.sheet.width + 1)
        for start in range(0, len(rows), step):
            lines, *columns = (column.combine_chunks() for column in rows.slice(start, step).columns)
            cells = dict(zip(self.columns, columns[::2], strict=True))
            stored_as = {name: np.asarray(kinds) for name, kinds in zip(self.columns, columns[1::2], strict=True)}
            yield self._without_idle_rows(Block(lines.to_numpy(), cells, {}, stored_as))
