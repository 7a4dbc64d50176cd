"""The declared columns of the stored logs."""

import pyarrow as pa

from shuntaudit.store.vocabulary import VOCABULARY
from shuntaudit.tables.times import TIME

_WORD = pa.dictionary(pa.int32(), pa.string())
_ORIGIN = {"source_id": pa.int32(), "position": pa.int64(), "time": TIME}
_STATE = {
    "mode": _WORD,
    "level": _WORD,
    "speed_kmh": pa.float64(),
    "nid_c": pa.int16(),
    "nid_bg": pa.int16(),
    "d_lrbg_m": pa.float64(),
    "q_dlrbg": _WORD,
    "q_dirlrbg": _WORD,
    "l_doubtover_m": pa.float64(),
    "l_doubtunder_m": pa.float64(),
}
_PAYLOAD = {"packets": pa.list_(pa.int16()), "payload": pa.binary()}
_STRETCHES = pa.list_(pa.struct({"track": pa.string(), "from_m": pa.float64(), "to_m": pa.float64()}))


def _text(*names: str) -> dict[str, pa.DataType]:
    return dict.fromkeys(names, pa.string())


def _further(table: str) -> dict[str, pa.DataType]:
    columns = VOCABULARY[table].columns.items()
    return {name: pa.string() if column.type in ("text", "keyword") else pa.float64() for name, column in columns}


LOGS = {
    "recorder": pa.schema(
        {
            **_ORIGIN,
            "nid_engine": pa.int32(),
            "nid_message": pa.int16(),
            **_STATE,
            "m_version": _WORD,
            "driver_id": _WORD,
            "value": pa.int32(),
            "payload": pa.binary(),
            "extra": pa.string(),
            **_further("recorder"),
        }
    ),
    "radio": pa.schema(
        {
            **_ORIGIN,
            "log": _WORD,
            "rbc": _WORD,
            "nid_engine": pa.int32(),
            "direction": _WORD,
            "nid_message": pa.int16(),
            "t_train": pa.int64(),
            **_STATE,
            "q_status": _WORD,
            "nid_prvlrbg": pa.int32(),
            "m_version": _WORD,
            **_PAYLOAD,
            "extra": pa.string(),
        }
    ),
    "telegrams": pa.schema(
        {
            **_ORIGIN,
            "nid_engine": pa.int32(),
            "mode": _WORD,
            "level": _WORD,
            "nid_c": pa.int16(),
            "nid_bg": pa.int16(),
            "n_pig": pa.int16(),
            "n_total": pa.int16(),
            "q_link": pa.int16(),
            "m_version": _WORD,
            **_PAYLOAD,
        }
    ),
    "signaller": pa.schema(
        {
            **_ORIGIN,
            **_text("event", "area", "kind", "extent"),
            "stretches": _STRETCHES,
            "until": TIME,
            "route": pa.string(),
            "nid_engine": pa.int32(),
            **_text("train", "signaller", "person", "origin", "remarks", "extra"),
            **_further("signaller"),
        }
    ),
    "train_orders": pa.schema(
        {
            **_ORIGIN,
            **_text("event", "order_id", "order_type", "train", "location", "to_location", "limit"),
            **_text("supplementary_code", "security_code", "person", "role", "place"),
            "speed_kmh": pa.float64(),
            **_text("outcome", "working", "extra"),
            **_further("train_orders"),
        }
    ),
}

REJECTS = pa.schema(
    {
        "source_id": pa.int32(),
        "position": pa.int64(),
        "part": pa.string(),
        "reason": pa.string(),
        "length": pa.int64(),
        "readable": pa.string(),
    }
)

SOURCES = pa.schema(
    {
        "source_id": pa.int32(),
        **_text("path", "sha256", "kind"),
        "records": pa.int64(),
        "first_time": TIME,
        "last_time": TIME,
        "rejects": pa.int64(),
        "columns": pa.list_(pa.string()),
        "warnings": pa.list_(pa.string()),
        "read_with": pa.string(),
        "is_replaced": pa.bool_(),
        **_text("format", "file", "counts"),
    }
)

ROW_TABLES = {**LOGS, "rejects": REJECTS}
"""The tables to which each batch adds rows."""
