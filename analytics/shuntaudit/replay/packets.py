"""Decodes the packets that rules need, once for each distinct payload."""

from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from shuntaudit.etcs import layout, values
from shuntaudit.etcs.decode import Decoded, Variable, decode_radio, decode_telegram
from shuntaudit.replay.walks import Walks
from shuntaudit.store.database import Connection

_NATIONAL_VALUES, _LEVEL_1_AUTHORITY, _BALISE_LIST, _MODE_PROFILE, _DANGER_FOR_SHUNTING = 3, 12, 49, 80, 132
_SH_PROFILE, _STOP = 1, 0
_AT_ONCE = (0, 32767)

_SCHEMA = pa.schema(
    {
        "payload": pa.binary(),
        "m_version": pa.string(),
        "nid_packet": pa.int16(),
        "q_dir": pa.int16(),
        "v_nvshunt_kmh": pa.float64(),
        "t_nvovtrp_s": pa.float64(),
        "is_announced": pa.bool_(),
        "has_sh_profile": pa.bool_(),
        "v_mamode_kmh": pa.float64(),
        "balise_list": pa.list_(pa.struct({"nid_c": pa.int16(), "nid_bg": pa.int16()})),
        "says_stop": pa.bool_(),
    }
)

_PAYLOADS = """
SELECT payload, m_version, true FROM _telegrams WHERE payload IS NOT NULL
UNION
SELECT payload, m_version, false FROM _messages WHERE direction = 'to_train' AND list_has_any(packets, [3, 49, 80])
"""


def packets(connection: Connection, _: Walks) -> pa.Table:
    rows = []
    known: dict[tuple[int, int, str, bool], list[dict[str, Any]]] = {}
    for payload, version, is_telegram in connection.execute(_PAYLOADS).fetchall():
        key = (int.from_bytes(payload) if is_telegram else _without_stamp(payload), len(payload), version, is_telegram)
        if key not in known:
            decoded = decode_telegram(payload) if is_telegram else decode_radio(payload, values.version_code(version))
            known[key] = list(_facts(decoded))
        rows += [{"payload": payload, "m_version": version, **facts} for facts in known[key]]
    return pa.Table.from_pylist(rows, _SCHEMA)


def _without_stamp(message: bytes) -> int:
    """An RBC sends the same content again and again, with a new T_TRAIN each time."""
    bit, bits = layout.offsets(layout.header("to_train"))["T_TRAIN"]
    return int.from_bytes(message) & ~(((1 << bits) - 1) << (len(message) * 8 - bit - bits))


def _facts(decoded: Decoded) -> Iterator[dict[str, Any]]:
    head = {variable.name: variable.value for variable in decoded.head}
    for packet in decoded.packets:
        first = {variable.name: variable.value for variable in reversed(packet)}
        facts: dict[str, Any] = {"nid_packet": (number := first["NID_PACKET"]), "q_dir": first.get("Q_DIR")}
        if number == _NATIONAL_VALUES:
            facts |= {"v_nvshunt_kmh": _speed(first["V_NVSHUNT"]), "t_nvovtrp_s": first["T_NVOVTRP"]}
            facts["is_announced"] = first["D_VALIDNV"] not in _AT_ONCE
        elif number == _BALISE_LIST:
            facts["balise_list"] = list(_listed_groups(packet, _country(head)))
        elif number == _MODE_PROFILE:
            modes, speeds = ([v.value for v in packet if v.name == name] for name in ("M_MAMODE", "V_MAMODE"))
            if _SH_PROFILE in modes:
                facts |= {"has_sh_profile": True, "v_mamode_kmh": _speed(speeds[modes.index(_SH_PROFILE)])}
        elif number == _DANGER_FOR_SHUNTING:
            facts["says_stop"] = first["Q_ASPECT"] == _STOP
        elif number != _LEVEL_1_AUTHORITY:
            continue
        yield facts


def _speed(raw: int) -> int | None:
    """Higher codes are spare, or say that the national value holds."""
    return speed if (speed := raw * values.SPEED_STEP_KMH) <= values.TOP_SPEED_KMH else None


def _country(head: dict[str, int]) -> int | None:
    if "NID_LRBG" not in head:
        return head["NID_C"]
    return None if head["NID_LRBG"] == values.UNKNOWN_GROUP else head["NID_LRBG"] >> values.NID_BG_BITS


def _listed_groups(packet: list[Variable], country: int | None) -> Iterator[dict[str, int | None]]:
    """An entry that gives no country has that of the entry before it."""
    for variable in packet:
        if variable.name == "NID_C":
            country = variable.value
        elif variable.name == "NID_BG":
            yield {"nid_c": country, "nid_bg": variable.value}
