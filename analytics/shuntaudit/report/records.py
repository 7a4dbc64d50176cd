"""Decoded telegrams, messages and records in the form that `decode` prints."""

import heapq
import json
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from shuntaudit._errors import ShuntauditError
from shuntaudit.etcs.decode import Variable, decode_radio, decode_telegram
from shuntaudit.etcs.detection import AUTO
from shuntaudit.etcs.headers import Headers
from shuntaudit.etcs.records import decode_record
from shuntaudit.ingest import recorder_binary, vendors
from shuntaudit.ingest.reading import Chunk, Context, Source
from shuntaudit.tables.cells import hexadecimal
from shuntaudit.tables.text import HEAD_BYTES, UnreadableError, looks_like_text

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def payload_fields(text: str, version: int | None) -> list[tuple[str, int]]:
    """Decode a radio message under a version, or with none a telegram. Raises ValueError."""
    data = hexadecimal(text)
    decoded = decode_telegram(data) if version is None else decode_radio(data, version)
    return [(variable.name, variable.value) for variable in decoded.variables]


def file_records(path: Path, stated_issue: str = AUTO) -> Iterator[dict[str, Any]]:
    """Yield each record of a recorder file. What could not be read has an `error`, and a doubt is a `warning`."""
    source = Source(0, path, path.stat().st_size, "")
    try:
        with path.open("rb") as file:
            head = file.read(HEAD_BYTES)
        if opener := vendors.opener_for(head):
            yield from _raw_records(opener(path, source.size, stated_issue))
        elif reader := vendors.reader_for(path, head):
            context = Context(ZoneInfo("UTC"), "2.0", False, b"", {"recorder_issue": stated_issue})
            yield from (row for chunk in reader(source, context) for row in _rows(chunk))
            yield from ({"warning": warning} for warning in source.warnings)
        elif looks_like_text(head) and not recorder_binary.recognises(head):
            raise UnreadableError(recorder_binary.NOT_RECORDS)
        else:
            yield from _raw_records(recorder_binary.open_download(path, source.size, stated_issue))
    except UnreadableError as error:
        is_foreign = str(error) == recorder_binary.NOT_RECORDS
        reason = (
            "does not hold SUBSET-027 records. Name a recorder's file or a vendor's export" if is_foreign else error
        )
        raise ShuntauditError(f"{path} {reason}.") from None


def _raw_records(download: recorder_binary.Download) -> Iterator[dict[str, Any]]:
    key = "offset" if download.kind == "recorder_binary" else "position"
    for piece in download.pieces():
        errors = ({key: reject.position, "error": reject.reason} for reject in piece.rejects)
        found = (
            {key: int(piece.positions[row]), **_record(piece.records, row)}
            for row in np.flatnonzero(piece.is_wanted).tolist()
        )
        yield from heapq.merge(errors, found, key=lambda line: line[key])
    yield from ({"warning": warning} for warning in download.warnings)


def _rows(chunk: Chunk) -> list[dict[str, Any]]:
    """An export with no raw records is shown as it would be stored."""
    lines = [{"position": reject.position, "error": reject.reason} for reject in chunk.rejects]
    for row in chunk.rows.to_pylist():
        row |= {"payload": row["payload"] and row["payload"].hex(), "extra": json.loads(row["extra"] or "null")}
        lines.append({"position": row.pop("position"), "time_utc": _stamp(row.pop("time")), **row})
    return sorted(lines, key=lambda line: line["position"])


def _record(found: Headers, row: int) -> dict[str, Any]:
    record = decode_record(found.data[found.starts[row] : found.ends[row]], found.issue)
    driver = record.header.pop("DRIVER_ID").to_bytes(found.issue.forms[0]["DRIVER_ID"][1] // 8)
    return {
        "time_utc": _stamp(_EPOCH + timedelta(microseconds=int(found.time[row]))) if found.has_time[row] else None,
        **record.header,
        **({"DRIVER_ID": driver.rstrip(b"\0").decode("latin-1")} if found.issue.driver == "text" else {}),
        "DRIVER_ID_HEX": driver.hex(),
        "body": [_variable(variable) for variable in record.body],
        **({"error": f"its body cannot be decoded {record.error}"} if record.error else {}),
    }


def _stamp(time: datetime) -> str:
    return time.astimezone(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def _variable(variable: Variable) -> tuple[str, int, int | str]:
    return variable.name, variable.bits, hex(variable.value) if variable.bits > 32 else variable.value
