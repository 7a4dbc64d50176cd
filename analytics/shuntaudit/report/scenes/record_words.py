"""A row of any log in an analyst's words, with its ETCS variables apart."""

from datetime import datetime
from zoneinfo import ZoneInfo

from shuntaudit.etcs import layout
from shuntaudit.etcs.decode import Decoded, Variable, decode_radio, decode_telegram
from shuntaudit.etcs.values import (
    END_OF_TELEGRAM,
    MODE_NAMES,
    MODES,
    SPEED_STEP_KMH,
    TOP_SPEED_KMH,
    direction_of,
    version_code,
)
from shuntaudit.report.scenes.ground import Row
from shuntaudit.report.words import count, local

_TELEGRAM, _FROM_RBC, _TO_RBC, _ACTION = 6, 9, 10, 11
_RECORDS = {
    1: "",
    2: "Train data",
    3: "Emergency brake command",
    4: "Service brake command",
    _TELEGRAM: "Balise telegram, content not read",
    _FROM_RBC: "From the RBC, content not read",
    _TO_RBC: "To the RBC, content not read",
    12: "Balise group error",
    13: "Radio error",
}
_ACTIONS = {
    0: "acknowledges On Sight",
    1: "acknowledges Shunting",
    2: "acknowledges the trip",
    3: "acknowledges Staff Responsible",
    4: "acknowledges Unfitted",
    6: "acknowledges level 0",
    11: "selects Shunting",
    14: "selects override",
    17: "ends Shunting",
    19: "selects start",
    20: "opens train data entry",
    21: "validates train data",
}
_PLACES = {
    "section": "in the section towards",
    "yard_limit": "at the YARD LIMIT sign of",
    "yard": "inside the YARD LIMIT sign of",
    "shunt_limits": "within shunt limits at",
    "clearance_points": "between the clearance points at",
    "clear_of_main": "clear of the main line at",
    "departure_end": "at the departure end of",
    "beyond_end_sign": "past the END sign of",
}
_ORDERS = {
    "train": "Train Order",
    "shunt_access": "Train Order with shunt access",
    "shunt": "Shunt Order",
    "toa": "TOA",
}
_TITLED = ("area", "route", "restriction", "order_id")
_UNSAID = ("source_id", "position", "time", "t", "event", "stretches", "extra", "log", *_TITLED)
_NAMES = {"nid_engine": "unit", "to_location": "to", "standing_engine": "standing unit", "order_type": "type"}
_KEYWORDS = ("order_type", "limit", "place", "outcome")


def mode_name(mode: str | None) -> str:
    return f"{MODE_NAMES[MODES.index(mode)]} ({mode})" if mode in MODES else mode or "mode unknown"


def marker_name(row: Row) -> str:
    kind = row["kind"].replace("_", " ").capitalize().replace("Rbc", "RBC")
    return f"{kind} {row['marker']}"


def event_words(row: Row, zone: ZoneInfo) -> str:
    """Put a row of a signaller or Train Order log into words."""
    if row["event"] == "position" and row.get("place") in _PLACES and row["train"] and row["location"]:
        said = f"{row['train']} is {_PLACES[row['place']]} {row['location']}"
        rest = event_words({**row, **dict.fromkeys(("event", "train", "place", "location"))}, zone)
        return ", ".join(filter(None, [said, rest]))
    if row["event"] == "issued" and row.get("order_type") in _ORDERS and row["order_id"] and row["location"]:
        said = f"{_ORDERS[row['order_type']]} {row['order_id']} issued" + (
            f" for {row['train']}" if row["train"] else ""
        )
        said += f" from {row['location']} to {row['to_location']}" if row["to_location"] else f" at {row['location']}"
        said_already = ("event", "order_id", "order_type", "train", "location", "to_location")
        return ", ".join(filter(None, [said, event_words({**row, **dict.fromkeys(said_already)}, zone)]))
    title = " ".join(filter(None, [(row["event"] or "").replace("_", " ").capitalize(), *map(row.get, _TITLED)]))
    parts = []
    for name, value in row.items():
        if name in _UNSAID or value is None:
            continue
        if isinstance(value, datetime):
            value = local(value, zone)
        elif isinstance(value, float):
            value = f"{value:.10g}"
        elif name in _KEYWORDS:
            value = value.replace("_", " ")
        parts.append(f"{value} km/h" if name == "speed_kmh" else f"{_NAMES.get(name, name).replace('_', ' ')} {value}")
    return ": ".join(filter(None, [title, ", ".join(parts)]))


def message_words(row: Row, system_version: str) -> tuple[str, str]:
    """Return what a recorder's or the RBC's row says beside the unit's state, and its variables."""
    number, is_radio = row["nid_message"], row["log"] == "rbc"
    if not is_radio and number == _ACTION:
        action = _ACTIONS.get(row["value"], "acts" + ("" if row["value"] is None else f" (code {row['value']})"))
        return f"The driver {action}", ""
    fallback = _radio_title(number) if is_radio else _RECORDS.get(number, f"Record of type {number}")
    if length := row.get("train_length_m"):
        fallback += f", length {length:g} m"
    if (brakes := row.get("brake_percentage")) is not None:
        fallback += f", brake percentage {brakes:g}"
    if not row["payload"] or not (is_radio or number in (_TELEGRAM, _FROM_RBC, _TO_RBC)):
        return fallback, ""
    try:
        if not is_radio and number == _TELEGRAM:
            decoded = decode_telegram(row["payload"])
            head = _values(decoded.head)
            title = f"Passes balise {head['N_PIG'] + 1} of group {head['NID_C']}/{head['NID_BG']}"
        else:
            decoded = decode_radio(row["payload"], version_code(row["m_version"] or system_version))
            title = _radio_title(decoded.head[0].value)
    except ValueError as error:
        return fallback, f"It cannot be decoded: {error}. {row['payload'].hex().upper()}"
    is_for_train = not title.startswith("To the RBC")
    packets = [words for packet in decoded.packets if is_for_train and (words := _packet_words(packet))]
    return title + (f" ({'; '.join(packets)})" if packets else ""), _variables(decoded)


def _radio_title(number: int | None) -> str:
    if number is None:
        return "Radio message"
    direction = direction_of(number)
    names = {each.number: each.name for each in layout.layouts(f"messages_{direction}")}
    return f"{'From' if direction == 'to_train' else 'To'} the RBC: {names.get(number, f'message {number}')}"


def _values(variables: list[Variable]) -> dict[str, int]:
    return {variable.name: variable.value for variable in reversed(variables)}


def _packet_words(packet: list[Variable]) -> str:
    number, values = packet[0].value, _values(packet)
    if number == END_OF_TELEGRAM:
        return ""
    names = {each.number: each.name for each in layout.layouts("packets_to_train")}
    name = names.get(number, f"packet {number}")
    words = name[0].lower() + name[1:] if name[1].islower() else name
    if "Q_ASPECT" in values:
        words = "go if in Shunting" if values["Q_ASPECT"] else "stop if in Shunting"
    elif "V_NVSHUNT" in values:
        words += f", shunting at most {values['V_NVSHUNT'] * SPEED_STEP_KMH} km/h"
    elif "M_MAMODE" in values:
        speed = values["V_MAMODE"] * SPEED_STEP_KMH
        words += " for " + ("On Sight", "Shunting", "Limited Supervision", "a spare mode")[values["M_MAMODE"]]
        words += f" at {speed} km/h" if speed <= TOP_SPEED_KMH else ""
    elif number == 49:
        groups = [str(variable.value) for variable in packet if variable.name == "NID_BG"]
        words = (
            f"{count(len(groups), 'balise group')} allowed in Shunting" + (": " if groups else "") + ", ".join(groups)
        )
    return words + {0: ", reverse direction", 1: ", nominal direction"}.get(values.get("Q_DIR", 2), "")


def _variables(decoded: Decoded) -> str:
    return "\n".join(
        " ".join(f"{variable.name}={variable.value}" for variable in part) for part in [decoded.head, *decoded.packets]
    )
