"""Turns juridical records of any issue into stored columns, with the meanings of issue 3.x."""

import re
from collections.abc import Iterable, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.etcs import layout, records
from shuntaudit.etcs.headers import Headers
from shuntaudit.etcs.issues import VERSION_OF_2X, Issue
from shuntaudit.etcs.scan import ABSENT, Flags, Integers, cut, words
from shuntaudit.etcs.values import TOP_SPEED_KMH
from shuntaudit.ingest import etcs_columns
from shuntaudit.ingest.etcs_columns import nullable
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.tables.text import UnreadableError
from shuntaudit.tables.times import TIME

_TRAIN_DATA = {"L_TRAIN": "train_length_m", "M_BRAKE_PERCENTAGE": "brake_percentage"}
_UNIT_IN_PATH = re.compile(r"nid_engine_([0-9]{1,9})", re.IGNORECASE)
_ORDER_SAMPLE = 1000
_LAMBDA = {"Q_BRAKE_CAPT_TYPE": 0}
_SOLR_AND_LRBG = {
    "Q_SCALE": ("Q_SCALE_SOLR", "Q_SCALE_LRBG"),
    "NID_LRBG": ("NID_SOLR", "NID_LRBG"),
    "D_LRBG": ("D_SOLR", "D_LRBG"),
    "Q_DIRLRBG": ("Q_DIRSOLR", "Q_DIRLRBG"),
    "Q_DLRBG": ("Q_DSOLR", "Q_DLRBG"),
    "L_DOUBTOVER": ("L_DOUBTOVER_SOLR", "L_DOUBTOVER_LRBG"),
    "L_DOUBTUNDER": ("L_DOUBTUNDER_SOLR", "L_DOUBTUNDER_LRBG"),
}

_NO_TIME = "has no time. Check the recorder's clock"
NO_MODE = "has an M_MODE that is unknown or spare. Check the recorder and its issue of SUBSET-027"


class Order:
    """Finds out whether a file has its newest record first."""

    def __init__(self) -> None:
        self._falls = self._rises = 0

    def see(self, chunk: Chunk) -> None:
        rows = chunk.rows.slice(0, _ORDER_SAMPLE)
        steps = np.diff(rows["time"].cast(pa.int64()).to_numpy())[np.diff(rows["nid_engine"].to_numpy()) == 0]
        self._falls, self._rises = self._falls + int((steps < 0).sum()), self._rises + int((steps > 0).sum())

    def report(self, source: Source) -> None:
        if self._falls > 1 + 4 * self._rises:
            source.format = f"{source.format}, newest first"


def issue_warnings(issue: Issue) -> list[str]:
    if issue.speed_step_kmh == 1:
        return []
    return [f"has speeds in steps of {issue.speed_step_kmh} km/h, and it is not established which way they are rounded"]


def only_unit(units: Iterable[int], source: Source) -> int:
    """Return the unit of a file whose headers do not name it: the one that its bodies name, or else its path."""
    found: set[int] = set()
    for unit in units:
        found.add(unit)
        if len(found) > 1:
            raise UnreadableError(
                f"names units {min(found)} and {max(found)}, and its headers do not say whose each record is. "
                "Download each recorder to a file of its own"
            )
    if found:
        return found.pop()
    if (named := _UNIT_IN_PATH.findall(source.name or str(source.path))) and int(named[-1]) < 2**24:
        return int(named[-1])
    raise UnreadableError(
        "never names its unit: its headers have no NID_ENGINE, and it has no ETCS identity or message to an RBC. "
        "Put the unit in the name of the file or its folder, like nid_engine_654321"
    )


def chunk(found: Headers, positions: Integers, is_wanted: Flags, context: Context, unit: int | None = None) -> Chunk:
    """Return the wanted records as rows or rejects. `unit` is the NID_ENGINE where the header has none."""
    issue, raw = found.issue, dict(found.variables)
    if unit is not None:
        raw["NID_ENGINE"] = np.full(len(found), unit)
    if "Q_LRBG" in raw:
        choices = [raw["Q_LRBG"] == 1, raw["Q_LRBG"] == 2]
        raw |= {name: np.select(choices, [raw[n] for n in names], ABSENT) for name, names in _SOLR_AND_LRBG.items()}
    raw |= _body_variables(found)
    speed = raw["V_TRAIN"]
    drivers, driver_numbers = found.drivers
    fields = pa.array(drivers.view(f"V{drivers.shape[1]}").ravel().tolist(), pa.binary()).dictionary_encode()
    texts = map(issue.driver_text, fields.dictionary.to_pylist())
    names = pa.array([text and context.driver(text) for text in texts], pa.string()).dictionary_encode()
    has_no_body = (raw["NID_MESSAGE"] == records.GENERAL) | (raw["M_DRIVERACTIONS"] != ABSENT)
    rows = pa.table(
        {
            "position": positions,
            "time": pa.array(found.time, TIME),
            **columns(issue, raw, np.where(speed == records.STANDSTILL, 0.0, speed * issue.speed_step_kmh)),
            "driver_id": names.take(fields.indices.to_numpy()[driver_numbers]),
            "payload": _payloads(found, has_no_body),
        }
    )
    is_kept = is_wanted & found.has_time & has_mode(issue, raw["M_MODE"])
    rejects = [
        Reject(int(positions[row]), "row", NO_MODE if found.has_time[row] else _NO_TIME, int(raw["L_MESSAGE"][row]))
        for row in np.flatnonzero(is_wanted & ~is_kept)
    ]
    kept = np.flatnonzero(is_kept)
    is_run = len(kept) and kept[-1] - kept[0] + 1 == len(kept)
    return Chunk("recorder", rows.slice(kept[0], len(kept)) if is_run else rows.filter(is_kept), rejects)


def has_mode(issue: Issue, codes: Integers) -> Flags:
    is_mode = np.zeros(33, np.bool_)  # The last stands for ABSENT.
    is_mode[: len(issue.modes)] = [mode is not None for mode in issue.modes]
    return is_mode[codes]


def columns(issue: Issue, raw: Mapping[str, Integers], speed_kmh: np.typing.NDArray[np.float64]) -> dict[str, pa.Array]:
    """Return what a header's variables and the driver's action mean. A variable that is not known is ABSENT."""
    numbers, actions = raw["NID_MESSAGE"], raw["M_DRIVERACTIONS"]
    message, value = issue.messages[numbers], np.where(actions == ABSENT, ABSENT, issue.actions[actions])
    found = {
        "nid_engine": pa.array(raw["NID_ENGINE"].astype(np.int32)),
        "nid_message": pa.array(message.astype(np.int16)),
        **etcs_columns.state(raw, [mode or "" for mode in issue.modes], issue.levels),
        "speed_kmh": nullable(speed_kmh, (speed_kmh < 0) | (speed_kmh > TOP_SPEED_KMH)),
        "m_version": etcs_columns.version(
            raw["M_VERSION"] if issue.has_version else np.full(len(numbers), VERSION_OF_2X)
        ),
        "value": nullable(value.astype(np.int32), value == ABSENT),
    }
    for name in _TRAIN_DATA.keys() & raw.keys():
        found[_TRAIN_DATA[name]] = nullable(raw[name].astype(np.float64), raw[name] == ABSENT)
    if (is_changed := (message != numbers) | (value != actions)).any():
        is_action = value != actions
        name = pc.if_else(is_action, '{"M_DRIVERACTIONS": ', '{"NID_MESSAGE": ')
        original = nullable(np.where(is_action, actions, numbers), ~is_changed).cast(pa.string())
        found["extra"] = pc.binary_join_element_wise(name, original, "}", "")
    return found


def body_field(found: Headers, number: int, bit: int, bits: int) -> Integers:
    """Return a field that lies so many bits into the body of each record of one number, else ABSENT."""
    rows = np.flatnonzero(found.variables["NID_MESSAGE"] == number)
    first = found.starts[rows] * 8 + found.issue.header_bits[found.form[rows]] + bit
    is_there = first + bits <= found.ends[rows] * 8
    rows, first = rows[is_there], first[is_there]
    values = np.full(len(found), ABSENT)
    values[rows] = cut(words(found.data)[first >> 3].astype(np.uint64), (first & 7).astype(np.uint64), bits)
    return values


def _body_variables(found: Headers) -> dict[str, Integers]:
    variables = {"M_DRIVERACTIONS": body_field(found, records.DRIVER_ACTION, 0, 8)}
    for body in found.issue.bodies.get(records.TRAIN_DATA, ()):
        places = layout.offsets(tuple(field for field in body.fields if field.is_present(0, _LAMBDA)))
        for name in places.keys() & {*_TRAIN_DATA, *_LAMBDA}:
            variables[name] = body_field(found, records.TRAIN_DATA, *places[name])
    if "M_BRAKE_PERCENTAGE" in variables:
        variables["M_BRAKE_PERCENTAGE"][variables["Q_BRAKE_CAPT_TYPE"] != _LAMBDA["Q_BRAKE_CAPT_TYPE"]] = ABSENT
    return variables


def _payloads(found: Headers, is_null: Flags) -> pa.Array:
    """Return each body as bytes: for messages 9 and 10, the radio message alone."""
    issue, raw = found.issue, np.frombuffer(found.data, np.uint8)
    identity_bytes = sum(field.bits for field in issue.bodies[records.FROM_RBC][0].fields) // 8
    parts: list[pa.Array] = []
    order = np.zeros(len(found), np.int64)
    for form, header_bits in enumerate(issue.header_bits.tolist()):
        rows = np.flatnonzero((found.form == form) & ~is_null)
        byte, bit = divmod(header_bits, 8)
        shifted = raw[:-1] * np.uint8(1 << bit)  # A body starts part of the way through a byte.
        shifted |= raw[1:] >> 8 - bit
        starts, ends = found.starts[rows] + byte, found.ends[rows]
        shifted[ends - 1] &= 0xFF << bit & 0xFF
        is_radio = np.isin(found.variables["NID_MESSAGE"][rows], (records.FROM_RBC, records.TO_RBC))
        starts = np.minimum(starts + is_radio * identity_bytes, ends)
        # The last bits are fill, unless the message's L_MESSAGE claims them: a recorder may leave out the padding.
        stated = shifted[starts + 1].astype(np.int64) << 2 | shifted[starts + 2] >> 6
        ends = np.maximum(starts, ends - (is_radio & (stated != ends - starts)))
        offsets = np.append(np.column_stack([starts, ends]).ravel(), len(shifted)).astype(np.int32)
        buffers = [None, pa.py_buffer(offsets), pa.py_buffer(shifted)]
        order[rows] = sum(map(len, parts)) + np.arange(len(rows))
        parts.append(pa.Array.from_buffers(pa.binary(), len(offsets) - 1, buffers).take(np.arange(len(rows)) * 2))
    return pa.concat_arrays(parts).take(nullable(order, is_null))
