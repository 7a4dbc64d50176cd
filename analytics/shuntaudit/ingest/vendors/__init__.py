"""Readers of the exports that recorder vendors' tools write."""

from functools import partial
from pathlib import Path

from shuntaudit.ingest import recorder_binary
from shuntaudit.ingest.reading import Reader
from shuntaudit.ingest.vendors import alstom, ansaldo, dru, hasler_excel, hasler_json, hasler_xml
from shuntaudit.tables.text import Text, looks_like_text
from shuntaudit.tables.workbooks import is_workbook


def reader_for(path: Path, head: bytes) -> Reader | None:
    """Return the reader for a file that starts with `head`, if it is a vendor's export."""
    if opener := opener_for(head):
        return partial(recorder_binary.chunks, opener)
    if is_workbook(path, head):
        return hasler_excel.read if hasler_excel.recognises(path) else None
    if head.strip() and looks_like_text(head):
        lines = Text(path).first_lines
        return next((vendor.read for vendor in (alstom, ansaldo) if vendor.recognises(lines)), None)
    return None


def opener_for(head: bytes) -> recorder_binary.Opener | None:
    """Return what opens a file, if it is an export that holds raw records."""
    return next((vendor.open_download for vendor in (dru, hasler_json, hasler_xml) if vendor.recognises(head)), None)
