"""Works out every record of many tapes at once: its time, place, speed and doubt."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shuntaudit.etcs.records import GENERAL
from shuntaudit.etcs.values import DECIMETRES_PER_UNIT, SPEED_STEP_KMH
from shuntaudit.simulate.motion import KMH
from shuntaudit.simulate.tape import EVENT_COLUMNS, PHASE_COLUMNS, Tape
from shuntaudit.simulate.timetable import TICKS_PER_S
from shuntaudit.simulate.trackside import Rbc

Integers = NDArray[np.int64]
Bytes = NDArray[np.uint8]

_GENERAL_EVERY = 5 * TICKS_PER_S
_TICK_BITS = 40
_LOCATION_ACCURACY_M = 5
_DOUBT_OVER, _DOUBT_UNDER = 0.02, 0.015
"""Of the distance run since the LRBG, whichever way."""


@dataclass(frozen=True)
class Recording:
    """Records in order of tape and time."""

    tapes: Sequence[Tape]
    tape: Integers
    tick: Integers
    nid_message: Integers
    nid_engine: Integers
    version: Integers
    speed_kmh: Integers
    is_standing: NDArray[np.bool_]
    report: dict[str, Integers]
    """The variables of a position report. A record's header shares all but V_TRAIN and Q_DIRTRAIN."""
    event_rows: Integers
    """Which records are the tapes' events. The others are the general records in between."""
    events: dict[str, Integers]
    payloads: list[bytes]

    def rbcs(self, events: Integers) -> tuple[list[Rbc], Integers]:
        """Return the RBCs of all the tapes, and which of them each of some radio messages went to or came from."""
        rbcs = [rbc for tape in self.tapes for rbc in tape.district.rbcs]
        return rbcs, self.tape[self.event_rows[events]] * (len(rbcs) // len(self.tapes)) + self.events["rbc"][events]


def record(tapes: Sequence[Tape]) -> Recording:
    table = np.concatenate([np.frombuffer(tape.events, np.int64) for tape in tapes]).reshape(-1, len(EVENT_COLUMNS))
    events = dict(zip(EVENT_COLUMNS, table.T, strict=True))
    event_keys = _keys([len(tape.payloads) for tape in tapes], events["tick"])
    keys, event_rows, latest = _add_general_records(tapes, event_keys)
    tape, tick = keys >> _TICK_BITS, keys & (1 << _TICK_BITS) - 1
    nid_message = np.full(len(keys), GENERAL, np.int64)
    nid_message[event_rows] = events["nid_message"]

    chainage, odometer, velocity = _follow(tapes, keys, tick)
    nominal = events["lrbg_nominal"][latest]
    wheel = np.array([1 + each.equipment.wheel_error for each in tapes])[tape]
    from_lrbg = (chainage - events["lrbg_chainage"][latest]) * nominal * wheel
    since_lrbg = np.maximum(odometer - events["lrbg_odometer"][latest], 0)
    q_scale = np.array([each.equipment.q_scale for each in tapes], np.int64)[tape]
    per_metre = 10 / np.array(DECIMETRES_PER_UNIT)[q_scale]
    speed_kmh = np.rint(np.abs(velocity) / KMH).astype(np.int64)
    is_standing = velocity == 0
    report = {
        "Q_SCALE": q_scale,
        "NID_LRBG": events["lrbg"][latest],
        "D_LRBG": np.rint(np.abs(from_lrbg) * per_metre),
        "Q_DIRLRBG": events["facing"][latest] == nominal,
        "Q_DLRBG": from_lrbg >= 0,
        "L_DOUBTOVER": np.ceil((_LOCATION_ACCURACY_M + _DOUBT_OVER * since_lrbg) * per_metre),
        "L_DOUBTUNDER": np.ceil((_LOCATION_ACCURACY_M + _DOUBT_UNDER * since_lrbg) * per_metre),
        "V_TRAIN": speed_kmh // SPEED_STEP_KMH,
        "Q_DIRTRAIN": np.where(is_standing, 2, velocity * nominal > 0),
        "M_MODE": events["mode"][latest],
        "M_LEVEL": events["level"][latest],
    }
    return Recording(
        tapes=tapes,
        tape=tape,
        tick=tick,
        nid_message=nid_message,
        nid_engine=np.array([each.equipment.nid_engine for each in tapes], np.int64)[tape],
        version=events["version"][latest],
        speed_kmh=speed_kmh,
        is_standing=is_standing,
        report={name: values.astype(np.int64) for name, values in report.items()},
        event_rows=event_rows,
        events=events,
        payloads=[payload for each in tapes for payload in each.payloads],
    )


def _keys(counts: list[int], ticks: Integers) -> Integers:
    """Put the tape's number above the time, so that one sorted search serves all tapes."""
    return np.repeat(np.arange(len(counts), dtype=np.int64), counts) << _TICK_BITS | ticks


def _add_general_records(tapes: Sequence[Tape], event_keys: Integers) -> tuple[Integers, Integers, Integers]:
    """Return the keys of all records, the rows of the events, and for each record the latest event."""
    ticks = [
        np.arange(tape.events[0], tape.events[-len(EVENT_COLUMNS)], _GENERAL_EVERY, dtype=np.int64)[1:]
        for tape in tapes
    ]
    keys = np.concatenate([event_keys, _keys([len(each) for each in ticks], np.concatenate(ticks))])
    order = np.argsort(keys, kind="stable")
    is_event = order < len(event_keys)
    return keys[order], np.flatnonzero(is_event), np.cumsum(is_event, dtype=np.int64) - 1


def _follow(tapes: Sequence[Tape], keys: Integers, tick: Integers) -> tuple[NDArray[np.float64], ...]:
    """Return the chainage, odometer and velocity at each record."""
    table = np.concatenate([np.frombuffer(tape.phases, np.float64) for tape in tapes]).reshape(-1, len(PHASE_COLUMNS))
    counts = [len(tape.phases) // len(PHASE_COLUMNS) for tape in tapes]
    phase_keys = _keys(counts, np.ceil(table[:, 0] * TICKS_PER_S).astype(np.int64))
    start, chainage, odometer, velocity, acceleration = table[np.searchsorted(phase_keys, keys, "right") - 1].T
    seconds = tick / TICKS_PER_S - start
    moved = (velocity + acceleration * seconds / 2) * seconds
    return chainage + moved, odometer + np.abs(moved), velocity + acceleration * seconds
