"""The records behind a finding, with where each is in its file, its columns and its payload decoded."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from shuntaudit.etcs import layout
from shuntaudit.etcs.decode import DecodeError, Variable, decode_radio, decode_telegram
from shuntaudit.etcs.values import direction_of, version_code
from shuntaudit.ingest.batch import place
from shuntaudit.store.snapshot import Snapshot

Row = dict[str, Any]

_LOGS = {"rbc": "radio", "signaller": "signaller", "train_orders": "train_orders"}
_NOT_SHOWN = ("source_id", "position", "time", "payload", "packets", "log")


@dataclass(frozen=True)
class Cited:
    source_id: int
    position: int
    place: str
    """Its file, and its line, row, record or byte there."""
    sha256: str
    """Of its file."""
    log: str
    time: datetime
    """By the RBC's clock."""
    recorded_time: datetime
    note: str
    """What the rule cites it for."""
    fields: Row
    """Its columns that are not empty."""
    payload: list[str]
    """A line for the head of its telegram or radio message, and one for each packet."""


def place_of(source: Row, position: int | None) -> str:
    return place(source["path"], source["kind"], position, source.get("counts"))


def at_records(records: Iterable[Row]) -> str:
    """Return a condition that holds for these records, in a form that lets DuckDB skip the rest of a log."""
    pairs = {(int(row["source_id"]), int(row["position"])) for row in records} or {(-1, -1)}
    sources, positions = (", ".join(map(str, set(numbers))) for numbers in zip(*pairs, strict=True))
    listed = ", ".join(map(str, sorted(pairs)))
    return f"(source_id IN ({sources}) AND position IN ({positions}) AND (source_id, position) IN ({listed}))"


def cited_by(store: Snapshot, finding_id: str) -> list[Cited]:
    evidence = store.rows("FROM evidence WHERE finding_id = ? ORDER BY time, source_id, position", [finding_id])
    ids = sorted({row["source_id"] for row in evidence})
    sources = {row["source_id"]: row for row in store.rows("FROM sources WHERE list_contains(?, source_id)", [ids])}
    logs = {source_id: _LOGS.get(source["kind"], "recorder") for source_id, source in sources.items()}
    tables = {*logs.values(), *(("radio", "telegrams") if "recorder" in logs.values() else ())}
    stored = {
        (table, row["source_id"], row["position"]): row
        for table in tables
        for row in store.rows(f"FROM {table} WHERE {at_records(evidence)}")
    }
    found = []
    for cited in evidence:
        source, log, key = (
            sources[cited["source_id"]],
            logs[cited["source_id"]],
            (cited["source_id"], cited["position"]),
        )
        row = stored[log, *key]
        found.append(
            Cited(
                *key,
                place_of(source, cited["position"]),
                source["sha256"],
                log,
                cited["time"],
                row["time"],
                cited.get("note") or cited["description"].partition(": ")[0],
                {name: value for name, value in row.items() if value is not None and name not in _NOT_SHOWN},
                _decoded(stored.get(("telegrams", *key)), stored.get(("radio", *key))),
            )
        )
    return found


def _decoded(telegram: Row | None, message: Row | None) -> list[str]:
    if not (row := telegram or message) or not row["payload"]:
        return []
    try:
        if telegram:
            decoded, way, title = decode_telegram(row["payload"]), "to_train", "Telegram"
            version = next(variable.value for variable in decoded.head if variable.name == "M_VERSION")
        else:
            decoded = decode_radio(row["payload"], version := version_code(row["m_version"]))
            way = direction_of(decoded.head[0].value)
            title = _title("Message", f"messages_{way}", decoded.head[0].value, version)
    except DecodeError as error:
        return [f"The payload cannot be decoded {error}."]
    packets = [
        f"{_title('Packet', f'packets_{way}', packet[0].value, version)}: {_listed(packet)}"
        for packet in decoded.packets
    ]
    return [f"{title}: {_listed(decoded.head)}", *packets]


def _title(word: str, table: str, number: int, version: int) -> str:
    known = layout.find(table, number, version)
    return f"{word} {number} ({known.name if known else 'not decoded'})"


def _listed(variables: list[Variable]) -> str:
    return " ".join(f"{variable.name}={variable.value}" for variable in variables)
