"""Decoded telegrams, messages and records in the form that `decode` prints."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from shuntaudit._errors import ShuntauditError
from shuntaudit.etcs.decode import Variable, decode_radio, decode_telegram
from shuntaudit.etcs.records import decode_record
from shuntaudit.ingest import recorder_binary
from shuntaudit.tables.cells import hexadecimal
from shuntaudit.tables.text import HEAD_BYTES

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def payload_fields(text: str, version: int | None) -> list[tuple[str, int]]:
    """Decode a radio message under a version, or with none a telegram. Raises ValueError."""
    data = hexadecimal(text)
    decoded = decode_telegram(data) if version is None else decode_radio(data, version)
    return [(variable.name, variable.value) for variable in decoded.variables]


def file_records(path: Path) -> Iterator[dict[str, Any]]:
    """Yield each record of a binary recorder file. What could not be read has an `error`."""
    with path.open("rb") as file:
        if not recorder_binary.recognises(file.read(HEAD_BYTES)):
            raise ShuntauditError(f"{path} does not hold SUBSET-027 3.x records. Name a binary recorder file.")
    for piece in recorder_binary.pieces(path, path.stat().st_size):
        found = piece.records
        errors = {reject.position: reject.reason for reject in piece.rejects}
        for row in range(piece.count):
            start, end = found.edges[row : row + 2].tolist()
            if (offset := piece.offset + start) in errors:
                yield {"offset": offset, "error": errors.pop(offset)}
                continue
            time = _EPOCH + timedelta(microseconds=int(found.time[row])) if found.has_time[row] else None
            stamp = time and time.isoformat(timespec="milliseconds").replace("+00:00", "Z")
            yield {"offset": offset, "time_utc": stamp, **_record(found.data[start:end])}
        yield from ({"offset": offset, "error": reason} for offset, reason in errors.items())


def _record(data: bytes) -> dict[str, Any]:
    record = decode_record(data)
    driver = record.header["DRIVER_ID"].to_bytes(16)
    return {
        **record.header,
        "DRIVER_ID": driver.rstrip(b"\0").decode("latin-1"),
        "DRIVER_ID_HEX": driver.hex(),
        "body": [_variable(variable) for variable in record.body],
        **({"error": f"its body cannot be decoded {record.error}"} if record.error else {}),
    }


def _variable(variable: Variable) -> tuple[str, int, int | str]:
    return variable.name, variable.bits, hex(variable.value) if variable.bits > 32 else variable.value
