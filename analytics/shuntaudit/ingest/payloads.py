"""Checks every telegram and radio message, and cuts out its header, its packet numbers and its position report."""

from collections.abc import Callable, Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.etcs import records, values
from shuntaudit.etcs.decode import DecodeError, decode_radio, decode_telegram
from shuntaudit.etcs.scan import ABSENT, Integers, scan_radio, scan_telegrams
from shuntaudit.ingest import etcs_columns
from shuntaudit.ingest.etcs_columns import STATE_VARIABLES, named, nullable
from shuntaudit.ingest.reading import Reject

Rejects = list[tuple[int, Reject]]
"""With the source_id of each."""

_CARRIED = ["source_id", "position", "time", "nid_engine", "payload"]
_TELEGRAM_COLUMNS = ("NID_C", "NID_BG", "N_PIG", "N_TOTAL", "Q_LINK")
_REPORT_VARIABLES = (*STATE_VARIABLES, "V_TRAIN", "Q_STATUS", "NID_PRVLRBG")
_REPORTED_STANDSTILL = 127
_DIRECTIONS = ("to_train", "from_train")


def telegrams_in(recorder: pa.Table) -> tuple[pa.Table, Rejects]:
    rows = recorder.select([*_CARRIED, "mode", "level"]).filter(pc.equal(recorder["nid_message"], records.TELEGRAM))
    payloads = rows["payload"].combine_chunks().dictionary_encode()
    scan = scan_telegrams(payloads.dictionary, (*_TELEGRAM_COLUMNS, "M_VERSION"))
    columns = {name.lower(): _known(scan.variables[name]) for name in _TELEGRAM_COLUMNS}
    columns |= {"m_version": etcs_columns.version(scan.variables["M_VERSION"]), "packets": scan.packets}
    failed = pc.indices_nonzero(pa.array(scan.failed).take(payloads.indices)).to_pylist()
    rejects = _explain(rows, failed, "telegram", lambda payload, _: decode_telegram(payload))
    return _with(rows, {name: column.take(payloads.indices) for name, column in columns.items()}), rejects


def radio_in(recorder: pa.Table) -> pa.Table:
    numbers = recorder["nid_message"]
    is_radio = pc.or_(pc.equal(numbers, records.FROM_RBC), pc.equal(numbers, records.TO_RBC))
    rows = recorder.select([*_CARRIED, "m_version", "nid_message"]).filter(is_radio)
    direction = named(rows["nid_message"].to_numpy() - records.FROM_RBC, _DIRECTIONS)
    log = named(np.zeros(len(rows), np.int64), ["recorder"])
    return _with(rows.drop_columns("nid_message"), {"direction": direction, "log": log})


def finish_radio(radio: pa.Table, system_version: str) -> tuple[list[pa.Table], Rejects]:
    """Return the rows with their payloads' content. A row that came decoded keeps its own."""
    has_payload = radio["payload"].is_valid()
    given, rows = radio.filter(pc.invert(has_payload)), radio.filter(has_payload)
    t_train = given["t_train"].fill_null(ABSENT).to_numpy()
    given = _with(given, _identity(given, given["nid_message"].fill_null(ABSENT).to_numpy(), t_train))

    names = rows["m_version"].cast(pa.string()).fill_null(system_version)
    versions = pc.index_in(names, pa.array(etcs_columns.VERSION_NAMES)).to_numpy().astype(np.int64)
    scan = scan_radio(rows["payload"].combine_chunks(), versions, ("NID_MESSAGE", "T_TRAIN", *_REPORT_VARIABLES))
    raw = scan.variables
    # The NID_LRBG in front of a message to the train is not a report by the train.
    has_report = ~scan.failed & (raw["M_MODE"] != ABSENT)
    raw |= {name: np.where(has_report, raw[name], ABSENT) for name in _REPORT_VARIABLES}
    is_standing = (raw["V_TRAIN"] == _REPORTED_STANDSTILL) & (versions >= values.VERSIONS["2.3"])
    speed = np.where(is_standing, 0.0, raw["V_TRAIN"] * values.SPEED_STEP_KMH)
    columns = {
        **_identity(rows, raw["NID_MESSAGE"], raw["T_TRAIN"]),
        **etcs_columns.state(raw),
        "speed_kmh": nullable(speed, (speed < 0) | (speed > values.TOP_SPEED_KMH)),
        "q_status": named(np.minimum(raw["Q_STATUS"], len(values.POSITION_STATUSES) - 1), values.POSITION_STATUSES),
        "nid_prvlrbg": _known(raw["NID_PRVLRBG"]),
        "m_version": etcs_columns.version(versions),
        "packets": scan.packets,
    }
    failed = np.flatnonzero(scan.failed).tolist()
    rejects = _explain(rows, failed, "radio message", lambda payload, row: decode_radio(payload, int(versions[row])))
    return [given, _with(rows, columns)], rejects


def _identity(rows: pa.Table, numbers: Integers, t_train: Integers) -> dict[str, pa.Array]:
    stated = pc.index_in(rows["direction"].cast(pa.string()), pa.array(_DIRECTIONS)).fill_null(ABSENT).to_numpy()
    return {
        "nid_message": _known(numbers),
        "t_train": nullable(t_train, (t_train == ABSENT) | (t_train == values.UNKNOWN_T_TRAIN)),
        "direction": named(
            np.where(numbers == ABSENT, stated, numbers >= values.FIRST_MESSAGE_FROM_TRAIN), _DIRECTIONS
        ),
    }


def _known(numbers: Integers) -> pa.Array:
    return nullable(numbers, numbers == ABSENT)


def _with(rows: pa.Table, columns: dict[str, pa.Array]) -> pa.Table:
    return pa.table({**dict(zip(rows.column_names, rows.columns, strict=True)), **columns})


def _explain(rows: pa.Table, failed: Iterable[int], what: str, decode: Callable[[bytes, int], object]) -> Rejects:
    rejects = []
    for row in failed:
        try:
            decode(rows["payload"][row].as_py(), row)
        except DecodeError as error:
            reason = (
                f"the {what} cannot be decoded {error}. The rest of the record is kept; "
                "check the payload and its system version"
            )
            rejects.append((rows["source_id"][row].as_py(), Reject(rows["position"][row].as_py(), "payload", reason)))
    return rejects
