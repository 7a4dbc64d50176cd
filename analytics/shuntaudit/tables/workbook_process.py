"""The program that opens a workbook, and prints its cells as lines of JSON.

It runs in a process of its own, because the library lays a sheet out whole: one stray cell in the far corner, or a
damaged file, can end the process. It imports nothing of shuntaudit, so that it starts quickly.
"""

import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import islice
from pathlib import Path
from typing import Any

TEXT, NUMBER, DATE, CLOCK, ERROR = range(5)
LOCKED, TOO_LARGE, DAMAGED = 3, 4, 5
_BLOCK_CELLS = 200_000
_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"}
_ERROR_CELL = re.compile(rb"(<(?:\w+:)?c\s[^<>]{0,200}?\bt=)([\"'])e\2")


def _cell(value: object) -> tuple[str, int]:
    if isinstance(value, str):
        return value, ERROR if value in _ERRORS else TEXT
    if isinstance(value, bool):
        return str(value).lower(), TEXT
    if isinstance(value, int | float):
        return f"{value:.15g}", NUMBER  # A spreadsheet keeps 15 digits.
    if isinstance(value, datetime):
        return value.isoformat(" "), DATE
    if isinstance(value, date):
        return f"{value} 00:00:00", DATE
    return value.isoformat() if isinstance(value, time) else str(value), CLOCK if isinstance(
        value, time | timedelta
    ) else TEXT


def _rows(sheet: Any) -> Iterator[tuple[int, list[object]]]:
    """Yield the rows that hold something, by number. Cells merged down a column each have the value shown."""
    left, right = sheet.start[1], sheet.end[1]
    merged: dict[int, list[tuple[int, int]]] = {}
    for (top, first), (bottom, last) in sheet.merged_cell_ranges or ():
        if first == last and left <= first <= right:
            merged.setdefault(top, []).append((first, bottom))
    running: dict[int, tuple[object, int]] = {}
    for number, cells in enumerate(sheet.iter_rows()):
        if cells.count("") == len(cells) and number not in merged:
            continue
        row = [""] * (right + 1 - len(cells)) + cells
        running = {column: held for column, held in running.items() if held[1] >= number}
        running |= {column: (row[column], bottom) for column, bottom in merged.get(number, ())}
        for column, (value, _) in running.items():
            row[column] = value
        yield number + 1, row


def _with_errors_as_text(file: io.BytesIO) -> io.BytesIO:
    """The library gives a formula's error as an empty cell, and an empty cell means something to the rules."""
    if file.getvalue().startswith(b"PK"):
        with zipfile.ZipFile(file) as given:
            parts = (given.read(name) for name in given.namelist() if name.startswith("xl/worksheets/"))
            if any(b't="e"' in part or b"t='e'" in part for part in parts):
                with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as changed:
                    for name in given.namelist():
                        changed.writestr(name, _ERROR_CELL.sub(rb'\1"str"', given.read(name)))
    file.seek(0)
    return file


def _print_sheets(path: Path, most_rows: int, cells_left: int, characters_left: int) -> int:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    workbook = CalamineWorkbook.from_filelike(_with_errors_as_text(io.BytesIO(path.read_bytes())))
    for number, about in enumerate(workbook.sheets_metadata):
        print(json.dumps(about.name))
        if about.typ != SheetTypeEnum.WorkSheet or (sheet := workbook.get_sheet_by_index(number)).end is None:
            continue
        rows = islice(_rows(sheet), most_rows or None)
        while block := list(islice(rows, _BLOCK_CELLS // (sheet.end[1] + 1) + 1)):
            lines, values = zip(*block, strict=True)
            columns = [list(zip(*map(_cell, column), strict=True)) for column in zip(*values, strict=True)]
            cells_left -= len(lines) * len(columns)
            characters_left -= sum(sum(map(len, texts)) for texts, _ in columns)
            if min(cells_left, characters_left) < 0:
                return TOO_LARGE
            print(json.dumps([lines, columns]))
    return 0


def main(path: str, most_rows: str, memory: str, cells: str, characters: str) -> int:
    with suppress(ImportError, ValueError, OSError):  # Windows has no such limits, and a lower one may be in force.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (int(memory), int(memory)))
    from python_calamine import PasswordError

    try:
        return _print_sheets(Path(path), int(most_rows), int(cells), int(characters))
    except PasswordError:
        return LOCKED
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # A panic in the library is no Exception.
        return TOO_LARGE if "limit exceeded" in str(error) else DAMAGED


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
