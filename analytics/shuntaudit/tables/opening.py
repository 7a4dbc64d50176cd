"""Opens any file of tables: text or a workbook, plain or packed."""

import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from shuntaudit.tables.archives import head_of, unpack
from shuntaudit.tables.code_pages import WESTERN
from shuntaudit.tables.delimited import TextTable
from shuntaudit.tables.table import Table
from shuntaudit.tables.text import Text, UnreadableError
from shuntaudit.tables.workbooks import SheetTable, is_workbook, sheets


@contextmanager
def open_tables(path: Path, known: Collection[str], code_page: str = WESTERN) -> Iterator[dict[str, Table]]:
    """Give a file's tables by name: the path, then `!member` and `!sheet`. Empty sheets are left out.

    Each header is the early row with most of the `known` names, which are keywords. Raises UnreadableError if any
    part cannot be read.
    """
    tables: dict[str, Table] = {}
    with tempfile.TemporaryDirectory() as scratch:
        try:
            members = list(unpack(path, str(path), Path(scratch)))
        except OSError as error:
            raise UnreadableError(f"cannot be opened: {error.strerror}. Check it and its permissions") from None
        for member in members:
            try:
                if member.error:
                    raise UnreadableError(member.error)
                if is_workbook(member.path, head_of(member.path)):
                    filled = [sheet for sheet in sheets(member.path) if sheet.width]
                    tables |= {f"{member.name}!{sheet.name}": SheetTable(sheet, known) for sheet in filled}
                else:
                    tables[member.name] = TextTable(Text(member.path, code_page=code_page), known)
            except UnreadableError as error:
                inside = member.name.removeprefix(f"{path}!")
                if member.name == str(path):
                    raise
                if not inside.endswith("__MACOSX"):
                    raise UnreadableError(f"holds {inside}, which {error}", error.line) from None
        if not tables:
            raise UnreadableError("is empty. Export it again, or remove it")
        yield tables
