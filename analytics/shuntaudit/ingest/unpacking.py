"""Turns each file that was given into its sources: itself, or the members and sheets that are packed in it."""

import hashlib
import secrets
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from shuntaudit.ingest import vendors
from shuntaudit.ingest.files import LogFile, identify
from shuntaudit.ingest.mappings import Mappings
from shuntaudit.ingest.recognition import may_be_log
from shuntaudit.tables.archives import head_of, unpack
from shuntaudit.tables.text import UnreadableError
from shuntaudit.tables.workbooks import is_workbook, sheets

_COVER_ROWS = 20


def contents(path: Path, scratch: Path, mappings: Mappings, done: Collection[str]) -> list[LogFile]:
    """Return a file's sources as plain files. Those whose hashes are `done` need no reading, and are not kept."""
    given = identify(path)
    if given.error or given.sha256 in done:
        return [given]
    found = []
    for member in unpack(path, given.name, scratch):
        if member.error:
            inner = member.name.removeprefix(given.name)
            sha256 = hashlib.sha256(f"{given.sha256}{inner}".encode()).hexdigest() if inner else given.sha256
            found.append(replace(given, name=member.name, size=0, sha256=sha256, error=member.error))
        else:
            file = given if member.path == path else replace(identify(member.path), name=member.name, file=given.file)
            parts = [file] if file.sha256 in done else _sheets(file, scratch, mappings)
            found += parts
            for spent in {file.path, *(part.path for part in parts)} - {path}:
                if not any(part.path == spent and part.sha256 not in done for part in parts):
                    spent.unlink()
    return found


def _sheets(file: LogFile, scratch: Path, mappings: Mappings) -> list[LogFile]:
    head = head_of(file.path)
    try:
        if not is_workbook(file.path, head):
            return [file]
        if reader := vendors.reader_for(file.path, head):
            return [replace(file, reader=reader)]
        filled = [sheet for sheet in sheets(file.path) if sheet.width]
        if not filled:
            raise UnreadableError("is a workbook with no cells. Export it again, or remove it")
    except UnreadableError as error:
        return [replace(file, error=str(error))]
    # With no log among the sheets, the longest is read all the same, so that its header is shown.
    logs = [sheet for sheet in filled if may_be_log(sheet, mappings)] or [max(filled, key=lambda s: len(s.cells))]
    names = {sheet.name for sheet in logs}
    passed = [sheet.name for sheet in filled if sheet.name not in names and len(sheet.cells) > _COVER_ROWS]
    warnings = (f"was read without the sheets beside it that seem to hold no log: {', '.join(passed)}",)
    found: list[LogFile] = []
    for sheet in logs:
        scratch.mkdir(parents=True, exist_ok=True)
        path = scratch / f"sheet-{secrets.token_hex(8)}"
        sheet.save(path)
        saved = LogFile(path, path.stat().st_size, sheet.sha256(), f"{file.name}!{sheet.name}", file.file)
        found.append(replace(saved, sheet=sheet.name, warnings=warnings if passed and not found else ()))
    return found
