"""Writes the bits of many radio messages and records at once. Each is one row of a matrix of bytes."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shuntaudit.etcs import layout
from shuntaudit.etcs.issues import Issue, issue_named
from shuntaudit.etcs.records import FROM_RBC, SHORTEST_BYTES, STANDSTILL, TO_RBC
from shuntaudit.etcs.values import NID_BG_BITS
from shuntaudit.simulate.messages import VERSION_2
from shuntaudit.simulate.recording import Bytes, Integers, Recording
from shuntaudit.simulate.timetable import TICKS_PER_S

_RBC_BYTES = 3
_DRIVER_BYTES = 16
_SOLR_AS_LRBG = {f"{name}_SOLR": name for name in ("Q_SCALE", "L_DOUBTOVER", "L_DOUBTUNDER")}
_SOLR_AS_LRBG |= {f"{name}SOLR": f"{name}LRBG" for name in ("NID_", "D_", "Q_DIR", "Q_D")}
"""Issue 4.0.0 gives a position from the unit's own reference group, which here is always the LRBG."""


@dataclass(frozen=True)
class Payloads:
    """The telegram, radio message or driver's action of each event."""

    rows: Bytes
    sizes: Integers


def fill_in(recording: Recording) -> Payloads:
    """Complete the blank radio messages."""
    sizes = np.fromiter(map(len, recording.payloads), np.int64)
    rows = np.zeros((len(sizes), int(sizes.max())), np.uint8)
    rows[is_within(rows, sizes)] = np.frombuffer(b"".join(recording.payloads), np.uint8)
    events, records = recording.events, recording.event_rows

    def write(chosen: Integers, places: Mapping[str, tuple[int, int]], values: Mapping[str, Integers]) -> None:
        part = rows[chosen]
        for name, column in values.items():
            _put(part, *places[name], column[chosen])
        rows[chosen] = part

    report = {name: values[records] for name, values in recording.report.items()}
    to_train = layout.offsets(layout.header("to_train"))
    to_train["answers"] = (sum(bits for _, bits in to_train.values()), to_train["T_TRAIN"][1])
    write(
        np.flatnonzero(events["nid_message"] == FROM_RBC),
        to_train,
        {"T_TRAIN": events["t_train"], "NID_LRBG": report["NID_LRBG"], "answers": events["answers"]},
    )
    write(
        np.flatnonzero(events["nid_message"] == TO_RBC),
        layout.offsets(layout.header("from_train")),
        {"T_TRAIN": events["t_train"], "NID_ENGINE": recording.nid_engine[records]},
    )
    packet = layout.find("packets_from_train", 0, VERSION_2)
    assert packet is not None
    places = layout.offsets(tuple(field for field in packet.fields if field.is_present(VERSION_2, {})))
    for start in set(events["report_bit"].tolist()) - {0}:
        shifted = {name: (start + bit, bits) for name, (bit, bits) in places.items()}
        write(np.flatnonzero(events["report_bit"] == start), shifted, report)
    return Payloads(rows, sizes)


def pack(recording: Recording, payloads: Payloads) -> list[bytes]:
    """Return each tape as records of its recorder's issue of SUBSET-027. Both issues give a record the same size."""
    bodies, body_sizes = _bodies(recording, payloads)
    sizes = np.full(len(recording.tick), SHORTEST_BYTES, np.int64)
    sizes[recording.event_rows] += body_sizes
    headers = _headers(recording, sizes)
    # Selecting rows is slow, so all are first written in the usual issue, and the few others again.
    issues = Counter(tape.equipment.issue for tape in recording.tapes)
    usual, *others = (name for name, _ in issues.most_common())
    rows = _records(recording, issue_named(usual), headers, bodies, slice(None))
    for name in others:
        is_chosen = np.array([tape.equipment.issue == name for tape in recording.tapes])[recording.tape]
        chosen = np.flatnonzero(is_chosen)
        rows[chosen] = _records(recording, issue_named(name), headers, bodies[is_chosen[recording.event_rows]], chosen)
    data = rows[is_within(rows, sizes)]
    last_rows = np.flatnonzero(np.diff(recording.tape))
    return [part.tobytes() for part in np.split(data, np.cumsum(sizes)[last_rows])]


def is_within(rows: Bytes, sizes: Integers) -> NDArray[np.bool_]:
    return np.arange(rows.shape[1], dtype=np.int16) < sizes.astype(np.int16)[:, None]


def _bodies(recording: Recording, payloads: Payloads) -> tuple[Bytes, Integers]:
    """In a record, the RBC's identity stands in front of a radio message."""
    is_radio = recording.events["radio"] > 0
    bodies = np.pad(payloads.rows, ((0, 0), (0, _RBC_BYTES)))
    radio = np.roll(bodies[is_radio], _RBC_BYTES, axis=1)
    rbcs, which = recording.rbcs(np.flatnonzero(is_radio))
    _put(radio, 0, 8 * _RBC_BYTES, np.array([rbc.nid_c << NID_BG_BITS | rbc.nid_rbc for rbc in rbcs], np.int64)[which])
    bodies[is_radio] = radio
    return bodies, payloads.sizes + is_radio * _RBC_BYTES


def _headers(recording: Recording, sizes: Integers) -> dict[str, Integers]:
    seconds, tts = np.divmod(recording.tick, TICKS_PER_S)
    days, seconds = np.divmod(seconds, 86_400)
    months = days.astype("datetime64[D]").astype("datetime64[M]")
    years, month = np.divmod(months.astype(np.int64), 12)
    return {
        **recording.report,
        "NID_MESSAGE": recording.nid_message,
        "L_MESSAGE": sizes,
        "YEAR": (1970 + years) % 100,
        "MONTH": month + 1,
        "DAY": days - months.astype("datetime64[D]").astype(np.int64) + 1,
        "HOUR": seconds // 3600,
        "MINUTES": seconds // 60 % 60,
        "SECONDS": seconds % 60,
        "TTS": tts,
        "V_TRAIN": np.where(recording.is_standing, STANDSTILL, recording.speed_kmh),
        "NID_ENGINE": recording.nid_engine,
        "Q_LRBG": np.ones_like(sizes),
        "M_VERSION": recording.version,
    }


def _records(
    recording: Recording, issue: Issue, headers: Mapping[str, Integers], bodies: Bytes, chosen: slice | Integers
) -> Bytes:
    """Return the chosen records. `bodies` are those of the events among them."""
    tape = recording.tape[chosen]
    rows = np.zeros((len(tape), SHORTEST_BYTES + bodies.shape[1]), np.uint8)
    names = b"".join(each.driver.encode("latin-1").ljust(_DRIVER_BYTES, b"\0") for each in recording.tapes)
    drivers = np.frombuffer(names, ">u4").reshape(len(recording.tapes), -1).astype(np.int64)
    for name, (bit, bits) in issue.forms[0].items():
        if name == "DRIVER_ID":
            for part, words in enumerate(drivers.T):
                _put(rows, bit + 32 * part, 32, words[tape])
        else:
            _put(rows, bit, bits, headers[_SOLR_AS_LRBG.get(name, name)][chosen])
    is_event = np.zeros(len(recording.tick), np.bool_)
    is_event[recording.event_rows] = True
    events = np.flatnonzero(is_event[chosen])
    byte, bit = divmod(int(issue.header_bits[0]), 8)
    rows[events, byte:-1] |= bodies >> bit
    rows[events, byte + 1 :] |= bodies << 8 - bit
    return rows


def _put(rows: Bytes, bit: int, bits: int, values: Integers) -> None:
    """Write one field into every row, where the row holds zeros."""
    last = (bit + bits - 1) // 8
    aligned = values << -(bit + bits) % 8
    for byte in range(bit // 8, last + 1):
        rows[:, byte] |= (aligned >> 8 * (last - byte)).astype(np.uint8)
