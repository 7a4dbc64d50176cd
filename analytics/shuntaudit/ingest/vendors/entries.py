"""What the exports that list a record's fields as text share."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pyarrow as pa

from shuntaudit.etcs import records, values
from shuntaudit.etcs.issues import VERSION_OF_2X, Issue
from shuntaudit.etcs.scan import ABSENT
from shuntaudit.ingest import recorder_rows
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.ingest.vendors.rebuilding import rebuild
from shuntaudit.tables.cells import BadCell
from shuntaudit.tables.times import TimeReader

Fields = list[tuple[str, int | str]]

HEADER_BITS = {
    "NID_MESSAGE": 8,
    "NID_ENGINE": 24,
    "M_MODE": 5,
    "M_LEVEL": 3,
    "M_VERSION": 7,
    "V_TRAIN": 10,
    "Q_SCALE": 2,
    "NID_C": 10,
    "NID_BG": 14,
    "D_LRBG": 15,
    "Q_DIRLRBG": 2,
    "Q_DLRBG": 2,
    "L_DOUBTOVER": 15,
    "L_DOUBTUNDER": 15,
}
UNREAD = "UNREAD"
"""Names a piece of a body that is not a field."""

_BODY_BITS = {
    records.DRIVER_ACTION: {"M_DRIVERACTIONS": 8},
    records.TRAIN_DATA: {"L_TRAIN": 12, "M_BRAKE_PERCENTAGE": 8},
}
_VARIABLES = (*HEADER_BITS, *(name for names in _BODY_BITS.values() for name in names))
_MAY_NAME_DRIVER = re.compile(r"DRIVER(?!.?S?.?ACTION)|CONDUCT|MAQUINISTA|^OCTET|^UNREAD$", re.IGNORECASE)
_CHUNK_RECORDS = 5_000
_MOST_NOTES = 12
_NOTE_CHARACTERS = 120


@dataclass
class Entry:
    """One record of an export. Values are raw, or text where the export gives no number."""

    position: int
    time: str
    """ISO 8601, with no zone."""
    header: dict[str, int | str]
    body: Fields
    driver: str | None = None
    speed_kmh: float | None = None
    """Where the export has no raw V_TRAIN."""
    extra: dict[str, Any] = field(default_factory=dict)


class Notes:
    """What a reader did not understand, each with its first place."""

    def __init__(self) -> None:
        self._places: dict[str, list[int]] = {}

    def add(self, what: str, position: int) -> None:
        what = what[:_NOTE_CHARACTERS]
        if what not in self._places and len(self._places) >= _MOST_NOTES:
            what = "other things"
        self._places.setdefault(what, [position, 0])[1] += 1

    def warnings(self) -> list[str]:
        return [
            f"has what was not understood: {what} (first at line {first}, {count} in all)"
            for what, (first, count) in self._places.items()
        ]


def chunks(
    items: Iterable[Entry | Reject], issue: Issue, notes: Notes, source: Source, context: Context
) -> Iterator[Chunk]:
    source.kind = "recorder_export"
    clock = source.read_with["export_clock"] = str(context.parameters.get("export_clock", "utc"))
    if clock == "local":
        source.read_with["timezone"] = context.zone.key
    times, waiting = TimeReader(context.zone if clock == "local" else ZoneInfo("UTC")), iter(items)
    order = recorder_rows.Order()
    while batch := list(islice(waiting, _CHUNK_RECORDS)):
        rows, rejects = [], [item for item in batch if isinstance(item, Reject)]
        for entry in (item for item in batch if isinstance(item, Entry)):
            try:
                rows.append(_row(entry, issue, notes, context))
            except ValueError as error:
                rejects.append(Reject(entry.position, "row", str(error)))
        order.see(chunk := _chunk(rows, rejects, issue, times))
        yield chunk
    order.report(source)
    source.warnings += [*notes.warnings(), *recorder_rows.issue_warnings(issue)]
    if clock == "utc":
        source.warnings.append("has times with no zone, taken as UTC. If they are local, set export_clock to local")
    elif times.is_undecided:
        source.warnings.append("has local times in the repeated autumn hour that its order does not settle")


def _row(entry: Entry, issue: Issue, notes: Notes, context: Context) -> dict[str, Any]:
    raw = dict.fromkeys(_VARIABLES, ABSENT)
    for name, bits in HEADER_BITS.items():
        raw[name] = _number(name, entry.header.get(name, "unknown"), bits, entry, notes)
    for name in ("NID_MESSAGE", "NID_ENGINE"):
        if raw[name] == ABSENT:
            raise ValueError(f"has no {name}, without which a record is of no use. Check the export")
    if not recorder_rows.has_mode(issue, np.array([raw["M_MODE"]]))[0]:
        raise ValueError(recorder_rows.NO_MODE)

    number, payload, is_whole = raw["NID_MESSAGE"], None, False
    if number in (records.TELEGRAM, records.FROM_RBC, records.TO_RBC):
        version = raw["M_VERSION"] if issue.has_version else VERSION_OF_2X
        version = values.version_code(context.system_version) if version == ABSENT else version
        payload, is_whole = rebuild(
            entry.body, None if number == records.TELEGRAM else version, lambda what: notes.add(what, entry.position)
        )
    for name, bits in _BODY_BITS.get(number, {}).items():
        default = "unknown" if name == "M_BRAKE_PERCENTAGE" else ""
        raw[name] = _number(name, next((v for n, v in entry.body if n == name), default), bits, entry, notes)
        is_whole = number == records.DRIVER_ACTION and raw[name] != ABSENT and len(entry.body) == 1

    extra = dict(entry.extra)
    if issue.messages[number] != number:
        extra["NID_MESSAGE"] = number
    if (action := raw["M_DRIVERACTIONS"]) != ABSENT and issue.actions[action] != action:
        extra["M_DRIVERACTIONS"] = action
    if entry.body and not is_whole:
        extra["body"] = [
            [name, context.driver(str(value)) if _MAY_NAME_DRIVER.search(name) or str(value) == entry.driver else value]
            for name, value in entry.body
        ]
    speed = 0 if raw["V_TRAIN"] == records.STANDSTILL else raw["V_TRAIN"] * issue.speed_step_kmh
    has_group = ABSENT not in (raw["NID_C"], raw["NID_BG"])
    return raw | {
        "NID_LRBG": raw["NID_C"] << values.NID_BG_BITS | raw["NID_BG"] if has_group else ABSENT,
        "position": entry.position,
        "time": entry.time,
        "speed_kmh": speed if entry.speed_kmh is None else entry.speed_kmh,
        "driver_id": context.driver(entry.driver) if entry.driver else None,
        "payload": payload,
        "extra": json.dumps(extra, ensure_ascii=False) if extra else None,
    }


def _number(name: str, value: int | str, bits: int, entry: Entry, notes: Notes) -> int:
    if isinstance(value, int) and not value >> bits:
        return value
    if str(value).lower() != "unknown":
        notes.add(f"a value of {name}, taken as unknown" if value != "" else f"a record with no {name}", entry.position)
    return ABSENT


def _chunk(rows: list[dict[str, Any]], rejects: list[Reject], issue: Issue, times: TimeReader) -> Chunk:
    def column(name: str, kind: pa.DataType) -> pa.Array:
        return pa.array([row[name] for row in rows], kind)

    raw = {name: column(name, pa.int64()).to_numpy() for name in (*_VARIABLES, "NID_LRBG")}
    bad: dict[int, BadCell] = {}
    table = pa.table(
        {
            "position": column("position", pa.int64()),
            "time": times.read(column("time", pa.string()), pa.array(raw["NID_ENGINE"]), bad),
            **recorder_rows.columns(issue, raw, column("speed_kmh", pa.float64()).to_numpy()),
            "driver_id": column("driver_id", pa.string()),
            "payload": column("payload", pa.binary()),
            "extra": column("extra", pa.string()),
        }
    )
    for row, cell in bad.items():
        problem = cell.problem if "does not exist" in cell.problem else "is unknown or not real. Check the clock"
        rejects.append(Reject(rows[row]["position"], "row", f"has a time that {problem}"))
    return Chunk("recorder", table.take(np.delete(np.arange(len(rows)), list(bad))), rejects)
