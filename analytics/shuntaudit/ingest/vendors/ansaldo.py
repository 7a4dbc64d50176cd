"""Reads an Ansaldo export: rows with semicolons, from a recorder of SUBSET-027 2.0.0."""

import csv
import re
from collections.abc import Iterator

from shuntaudit.etcs import records, values
from shuntaudit.etcs.issues import issue_named
from shuntaudit.ingest import recorder_rows
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.ingest.vendors import entries, words
from shuntaudit.ingest.vendors.entries import UNREAD, Entry, Fields, Notes
from shuntaudit.tables.text import Text, keyword, line_fault

_SAMPLE_LINES = 100
_BODY_COLUMN = 20
_STAMP = re.compile(r"[0-9]{1,2}:[0-9]{1,2}:[0-9]{1,2}:[0-9]{1,3}")
_ROW = re.compile(rf"([A-Z][A-Z_ ]{{3,60}})([;,\t]) ?[0-9]+\2 ?[0-9/.-]{{6,10}}\2 ?{_STAMP.pattern}")
_MESSAGES = {
    "GENERAL_MESSAGE": 1,
    "MESSAGE_DATA_ENTRY_COMPLETED": 2,
    "MESSAGE_EMERGENCY_BRAKE_STATE": 3,
    "MESSAGE_SERVICE_BRAKE_STATE": 4,
    "EVENTS": 5,
    "MESSAGE_FROM_BALISE": 6,
    "MESSAGE_FROM_RBC": 9,
    "MESSAGE_TO_RBC": 10,
    "DRIVER_ACTIONS": 11,
    "BALISE_GROUP_ERROR": 12,
    "PLAIN TEXT MESSAGE": 16,
}
_SUPPLIERS_OWN = (
    "CHANGEMENT_DE_MODE",
    "CHANGEMENT_DE_NIVEAU",
    "INFORMATIONS_VITESSES_DISTANCE",
    "ETALONNAGE_AUTO_ODOMETRIE",
)
_ACKNOWLEDGED_MODES = ("On Sight", "Full Supervision", "Shunting", "Trip", "Staff Responsible", "Unfitted", "Reversing")
_ACKNOWLEDGED = (*(f"mode {name}" for name in _ACKNOWLEDGED_MODES), *(f"niveau {n}" for n in (0, 1, 2, 3, "STM")))
_ACTIONS = {keyword(f"Acquittement du {what}"): code for code, what in enumerate(_ACKNOWLEDGED)}
_DECIMAL = re.compile(r"[0-9]{1,9}(?:[.,][0-9]{1,2})?")
_CODED = {"NID_C": 5, "NID_BG": 6, "Q_DIRLRBG": 8, "Q_DLRBG": 9, "M_LEVEL": 18, "M_MODE": 19}
_DISTANCES = {"D_LRBG": 7, "L_DOUBTOVER": 10, "L_DOUBTUNDER": 11}


def recognises(lines: list[str]) -> bool:
    return _separator(lines) is not None


def read(source: Source, context: Context) -> Iterator[Chunk]:
    text, notes = Text(source.path, source.size), Notes()
    bodies = (_body(cells) for _, cells, fault in _rows(text) if not fault and cells[0] == "MESSAGE_TO_RBC")
    named = (value for body in bodies for name, value in body if name == "NID_ENGINE" and isinstance(value, int))
    unit = recorder_rows.only_unit(named, source)
    source.format = "Ansaldo CSV, SUBSET-027 2.0.0"
    items = (
        Reject(line, "row", fault) if fault else _entry(line, cells, unit, notes, context)
        for line, cells, fault in _rows(text)
    )
    yield from entries.chunks(items, issue_named("2.0.0"), notes, source, context)
    source.warnings += text.warnings()


def _rows(text: Text) -> Iterator[tuple[int, list[str], str | None]]:
    """Yield each line's number, its cells and its fault. Short lines in front of the first record are titles."""
    separator, has_begun = _separator(text.first_lines) or ";", False
    for number, line in enumerate(text.lines(), 1):
        fault = line_fault(line.encode())
        try:
            cells = [cell.strip() for cell in next(csv.reader([line], delimiter=separator), [])] or [""]
        except csv.Error:
            cells, fault = [""], fault or "cannot be cut into cells. Export it again"
        has_begun |= cells[0] in _MESSAGES or (len(cells) >= _BODY_COLUMN and bool(_STAMP.search(line)))
        if not fault and len(cells) < _BODY_COLUMN and any(cells):
            fault = f"has fewer than the {_BODY_COLUMN} cells of a record. Export it again"
        if has_begun and (fault or any(cells)):
            yield number, cells, fault


def _separator(lines: list[str]) -> str | None:
    """A spreadsheet may have changed it."""
    found = (match for line in lines[:_SAMPLE_LINES] if (match := _ROW.match(line.replace('"', ""))))
    return next((match[2] for match in found if match[1].strip() in (*_MESSAGES, *_SUPPLIERS_OWN)), None)


def _entry(line: int, cells: list[str], unit: int, notes: Notes, context: Context) -> Entry:
    name, body, scale = cells[0], _body(cells), words.scale(cells[4])
    header = {name: words.raw_value(name, cells[column]) for name, column in _CODED.items()}
    header |= {name: _distance(cells[column], scale) for name, column in _DISTANCES.items()}
    header |= {"NID_MESSAGE": _MESSAGES.get(name, records.PROPRIETARY), "NID_ENGINE": unit, "Q_SCALE": scale}
    if keyword(cells[5]) == "unknown":
        header = {name: value for name, value in header.items() if value != "" or name == "M_MODE"}
    speed = _decimal(cells[12])
    if speed is None:
        header["V_TRAIN"] = cells[12]
    extra = {"NID_OPERATIONAL": cells[17]} if cells[17].startswith("0x") else {}
    if name not in _MESSAGES:
        extra["message"] = name
        if name not in _SUPPLIERS_OWN:
            notes.add(f"the message {name}, kept as the supplier's own", line)
    if any(unknown := cells[13:17]):  # They may be the driver's identity.
        extra["columns_14_to_17"] = context.driver(";".join(unknown))
    if name == "DRIVER_ACTIONS" and len(body) == 1:
        body = [("M_DRIVERACTIONS", _ACTIONS.get(keyword(str(body[0][1])), body[0][1]))]
    return Entry(line, words.day_first_time(cells[2], cells[3]), header, body, speed_kmh=speed, extra=extra)


def _body(cells: list[str]) -> Fields:
    pairs = (cell.partition("=") for cell in cells[_BODY_COLUMN:] if cell)
    return [
        (name.strip(), words.raw_value(name.strip(), text.strip())) if sign else (UNREAD, name)
        for name, sign, text in pairs
    ]


def _decimal(text: str) -> float | None:
    return float(text.replace(",", ".")) if _DECIMAL.fullmatch(text) else None


def _distance(text: str, scale: int | str) -> int | str:
    """The export gives metres, which must be a whole number of the scale's units."""
    if (metres := _decimal(text)) is None or isinstance(scale, str):
        return text if metres is None else "unknown"
    units, rest = divmod(round(metres * 100), values.DECIMETRES_PER_UNIT[scale] * 10)
    return text if rest else units
