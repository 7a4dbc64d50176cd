"""Turns a recording into the lines of the recorder table and of the RBC log. No cell needs quotes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.etcs.records import DRIVER_ACTION, TRAIN_DATA
from shuntaudit.etcs.values import (
    DECIMETRES_PER_UNIT,
    DIRECTIONS,
    LEVELS,
    MODES,
    NID_BG_BITS,
    SPEED_STEP_KMH,
    version_name,
)
from shuntaudit.simulate.packing import Payloads, is_within
from shuntaudit.simulate.recording import Integers, Recording
from shuntaudit.simulate.timetable import TICKS_PER_S

Cells = Any
"""An Arrow array of text, or one text for every row."""

_VERSION_NAMES = [version_name(code) for code in range(2**7)]
_STATE = "mode,level,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,q_dirlrbg,l_doubtover_m,l_doubtunder_m"
RECORDER_HEADER = (
    f"time,nid_engine,nid_message,{_STATE},m_version,driver_id,value,train_length_m,brake_percentage,payload"
)
RBC_HEADERS = {
    "raw": "time,rbc,nid_engine,payload,m_version",
    "decoded": f"time,rbc,nid_engine,nid_message,t_train,{_STATE}",
}


def recorder_lines(recording: Recording, payloads: Payloads) -> bytes:
    """Times are in UTC."""
    rows, count = recording.event_rows, len(recording.tick)
    has_no_payload = np.isin(recording.events["nid_message"], (DRIVER_ACTION, TRAIN_DATA))
    values, sizes = np.zeros(count, np.int64), np.zeros(count, np.int64)
    values[rows] = payloads.rows[:, 0]
    sizes[rows] = np.where(has_no_payload, 0, payloads.sizes)
    is_train_data = recording.nid_message == TRAIN_DATA
    train_data = np.zeros((count, 2), np.int64)
    train_data[is_train_data] = [data for tape in recording.tapes for data in tape.train_data]
    return _lines(
        _times(recording.tick, "Z"),
        _numbers(recording.nid_engine),
        _numbers(recording.nid_message),
        *_state(recording, np.arange(count), recording.speed_kmh),
        _names(_VERSION_NAMES, recording.version),
        _names([tape.driver for tape in recording.tapes], recording.tape),
        pc.if_else(recording.nid_message == DRIVER_ACTION, _numbers(values), ""),
        *(pc.if_else(is_train_data, _numbers(column), "") for column in train_data.T),
        _hex(payloads.rows[is_within(payloads.rows, sizes[rows])].tobytes(), sizes),
    )


def rbc_lines(recording: Recording, payloads: Payloads, rbc_format: str, offset_s: int) -> bytes:
    """Times are local, with their offset."""
    events = recording.events
    radio = np.flatnonzero(events["radio"])
    radio = radio[np.argsort(events["rbc_tick"][radio], kind="stable")]
    rows = recording.event_rows[radio]
    rbcs, which = recording.rbcs(radio)
    front = (
        _times(events["rbc_tick"][radio] + offset_s * TICKS_PER_S, f"+{offset_s // 3600:02}:{offset_s // 60 % 60:02}"),
        _names([rbc.name for rbc in rbcs], which),
        _numbers(recording.nid_engine[rows]),
    )
    if rbc_format == "raw":
        messages, sizes = payloads.rows[radio], payloads.sizes[radio]
        versions = _names([version_name(rbc.version) for rbc in rbcs], which)
        return _lines(*front, _hex(messages[is_within(messages, sizes)].tobytes(), sizes), versions)
    has_report = events["report_bit"][radio] > 0
    state = _state(recording, rows, recording.report["V_TRAIN"][rows] * SPEED_STEP_KMH)
    reported = (pc.if_else(has_report, cells, "") for cells in state)
    return _lines(*front, _numbers(events["radio"][radio]), _numbers(events["t_train"][radio]), *reported)


def _state(recording: Recording, rows: Integers, speed_kmh: Integers) -> list[Cells]:
    report = {name: values[rows] for name, values in recording.report.items()}
    decimetres = np.array(DECIMETRES_PER_UNIT, np.int64)[report["Q_SCALE"]]

    def metres(name: str) -> Cells:
        return pc.binary_join_element_wise(*map(_numbers, np.divmod(report[name] * decimetres, 10)), ".")

    return [
        _names(MODES, report["M_MODE"]),
        _names(LEVELS, report["M_LEVEL"]),
        _numbers(speed_kmh),
        *map(_numbers, np.divmod(report["NID_LRBG"], 1 << NID_BG_BITS)),
        metres("D_LRBG"),
        _names(DIRECTIONS, report["Q_DLRBG"]),
        _names(DIRECTIONS, report["Q_DIRLRBG"]),
        metres("L_DOUBTOVER"),
        metres("L_DOUBTUNDER"),
    ]


def _numbers(values: Integers) -> Cells:
    return pa.array(values).cast(pa.string())


def _names(names: Sequence[str], codes: Integers) -> Cells:
    return pa.array(names, pa.string()).take(codes)


def _times(ticks: Integers, offset: str) -> Cells:
    spaced = pa.array(ticks * (1000 // TICKS_PER_S), pa.timestamp("ms")).cast(pa.string())
    return pc.binary_join_element_wise(pc.replace_substring(spaced, " ", "T"), offset, "")


def _hex(data: bytes, sizes: Integers) -> Cells:
    edges = np.concatenate([[0], np.cumsum(2 * sizes)]).astype(np.int32)
    return pa.StringArray.from_buffers(len(sizes), pa.py_buffer(edges), pa.py_buffer(data.hex().upper().encode()))


def _lines(*columns: Cells) -> bytes:
    lines = pc.binary_join_element_wise(*columns, ",")
    text: bytes = pc.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "\n")[0].as_buffer().to_pybytes()
    return text + b"\n"
