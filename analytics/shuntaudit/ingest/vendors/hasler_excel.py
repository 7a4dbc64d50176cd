"""Reads a HaslerRail workbook, in which a cell lists the fields of a header or a body."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from shuntaudit.etcs import records
from shuntaudit.etcs.detection import AUTO
from shuntaudit.etcs.issues import Issue, issue_named
from shuntaudit.ingest import recorder_rows
from shuntaudit.ingest.reading import Chunk, Context, Source
from shuntaudit.ingest.recorder_binary import stated_issue
from shuntaudit.ingest.vendors import entries, words
from shuntaudit.ingest.vendors.entries import HEADER_BITS, UNREAD, Entry, Fields, Notes
from shuntaudit.tables.text import UnreadableError, keyword
from shuntaudit.tables.workbooks import Sheet, sheets

_TITLE_ROWS = 10
_MARKS = {"header", "data", "packet_rbc"}
_SPANISH = {"fecha": "date", "hora": "time"}
_FIELD = re.compile(r"(\w+)(?:\([0-9]+\)|\[[0-9]+\])* *\([0-9]+\) *:(.*)")
_GROUP = re.compile(r"(\w+) *:")
_OPENING = re.compile(r"PACKET( RBC)? *: *([0-9]{1,3})\b.*")
_RAW = re.compile(r"\[([0-9]{1,30})\]$")
_PLAIN = re.compile(r"([0-9]{1,3}(?:[.,][0-9]{3})+|[0-9]{1,30})(?: (?:bit|byte)\(s\))?")
_HALVES = {"NID_C": "1", "NID_BG": "2"}
_SAID_ELSEWHERE = re.compile(r"L_MESSAGE|DATE|TIME|YEAR|MONTH|DAY|HOUR|MINUTES|SECONDS|TTS")

Row = dict[str, str]


def recognises(path: Path) -> bool:
    try:
        return any(_columns(sheet) for sheet in sheets(path, _TITLE_ROWS))
    except UnreadableError:
        return False


def read(source: Source, context: Context) -> Iterator[Chunk]:
    sheet, *others = (sheet for sheet in sheets(source.path) if _columns(sheet))
    if others:
        raise UnreadableError("has several sheets of HaslerRail records. Save each in a workbook of its own")
    line, columns = _columns(sheet) or (0, [])
    if missing := [name for name in ("date", "time") if name not in columns]:
        raise UnreadableError(f"is a HaslerRail workbook with no column {missing[0].title()}. Rename its column", line)
    header = next((row["header"] for _, row in _rows(sheet) if "M_MODE" in row["header"]), "")
    issue, title = _issue(header, stated_issue(context))
    unit = None
    if "NID_ENGINE" not in header:
        cells = (row[name] for _, row in _rows(sheet) for name in ("data", "packet_rbc"))
        named = (v for cell in cells for n, v in _fields(cell) if n == "NID_ENGINE" and isinstance(v, int))
        unit = recorder_rows.only_unit(named, source)
    source.format, source.read_with["recorder_issue"] = f"HaslerRail Excel, SUBSET-027 {title}", stated_issue(context)
    notes = Notes()
    items = (_entry(line, row, unit, notes, context) for line, row in _rows(sheet))
    yield from entries.chunks(items, issue, notes, source, context)


def _issue(header: str, stated: str) -> tuple[Issue, str]:
    """Where two issues fit, the later is taken, as it translates only the codes on which both agree."""
    if not re.search(r"V_TRAIN\s*\(7\)", header):
        fitting = ["3.x"] if re.search(r"V_TRAIN\s*\(10\)", header) and "SOLR" not in header else []
    else:
        fitting = ["2.2.4", "2.3.0"] if "NID_ENGINE" in header else ["2.0.0"]
    if not fitting:
        raise UnreadableError("is a HaslerRail workbook whose HEADER cells are not understood. Export raw records")
    if stated != AUTO and stated not in fitting:
        problem = f"has records of SUBSET-027 {' or '.join(fitting)}, but recorder_issue says {stated}"
        raise UnreadableError(f"{problem}. Correct that, or set it to auto")
    fitting = fitting if stated == AUTO else [stated]
    return issue_named(fitting[-1]), " or ".join(fitting)


def _columns(sheet: Sheet) -> tuple[int, list[str]] | None:
    for line, cells in islice(sheet.rows(), _TITLE_ROWS):
        if set(names := [_SPANISH.get(keyword(cell), keyword(cell)) for cell in cells]) >= _MARKS:
            return line, names
    return None


def _rows(sheet: Sheet) -> Iterator[tuple[int, Row]]:
    first, columns = _columns(sheet) or (0, [])
    return ((line, dict(zip(columns, cells, strict=True))) for line, cells in sheet.rows() if line > first)


def _entry(line: int, row: Row, unit: int | None, notes: Notes, context: Context) -> Entry:
    fields = {{"NID_LRBG1": "NID_C", "NID_LRBG2": "NID_BG"}.get(n, n): v for n, v in _fields(row["header"])}
    fields.setdefault("NID_MESSAGE", words.raw_value("NID_MESSAGE", row.get("message_id", "").strip()))
    fields.setdefault("NID_ENGINE", "" if unit is None else unit)
    fields.setdefault("M_VERSION", "unknown")
    header = {name: fields.pop(name, "") for name in HEADER_BITS}
    extra = {name: fields.pop(name) for name in fields.keys() & {"NID_OPERATIONAL"}}
    for name in (name for name in fields if not _SAID_ELSEWHERE.fullmatch(name)):
        # The label of the driver's identity is not established, so any other field may be it.
        notes.add(f"the header field {name}, kept in extra like a driver's identity", line)
        extra[name] = context.driver(str(fields[name]))
    is_radio = header["NID_MESSAGE"] in (records.FROM_RBC, records.TO_RBC)
    cells = [row["data"], row["packet_rbc"], row.get("packet", "")]
    body = _fields("\n".join(cells[1:] if is_radio and cells[1].strip() else cells))
    if header["NID_MESSAGE"] == records.TELEGRAM and "packet" not in row:
        body.append((UNREAD, "no column PACKET"))
    return Entry(line, words.day_first_time(row["date"], row["time"]), header, body, extra=extra)


def _fields(cell: str) -> Fields:
    fields: Fields = []
    group = ""
    for line in filter(None, map(str.strip, cell.replace("_x000D_", "").replace("\xa0", " ").splitlines())):
        if match := _OPENING.fullmatch(line):
            fields.append(("NID_MESSAGE" if match[1] else "NID_PACKET", int(match[2])))
        elif match := _GROUP.fullmatch(line):
            group = match[1] if match[1].endswith("LRBG") else ""
        elif match := _FIELD.fullmatch(line):
            name = group + _HALVES[match[1]] if group and match[1] in _HALVES else match[1]
            field, group = (name, _value(name, match[2].strip())), group if match[1] == "NID_C" else ""
            if name not in ("NID_MESSAGE", "NID_PACKET") or fields[-1:] != [field]:  # The opening line said it.
                fields.append(field)
        else:
            fields.append((UNREAD, line))
    return fields


def _value(name: str, text: str) -> int | str:
    if match := _RAW.search(text):
        return int(match[1])
    if name == "Q_SCALE":
        return words.scale(text)
    if match := _PLAIN.fullmatch(text):
        return int(re.sub("[.,]", "", match[1]))
    return words.raw_value(name, text)
