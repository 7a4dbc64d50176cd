"""The replay looks at only some of the records. These tests hold it against a walk over all of them."""

import random
from datetime import timedelta
from itertools import groupby

import pytest

from shuntaudit.etcs.encode import encode_radio
from shuntaudit.network.folder import load_network
from shuntaudit.network.track_graph import TrackGraph
from support import NETWORK, START, write

TRAILING_POINTS = {
    "tracks.csv": NETWORK["tracks.csv"] + "T,0,300\nU,0,250\n",
    "links.csv": NETWORK["links.csv"] + "T,300,up,A,500,up\nU,250,up,A,1500,up\n",
}


def stamp(seconds):
    return (START + timedelta(seconds=seconds)).isoformat()


def wander(chance, count):
    second, mode, group, distance = 0, "FS", 1, 0
    for _ in range(count):
        second += chance.choices([0, 1, 5, 20, 60, 61], [3, 3, 20, 5, 1, 1])[0]
        mode = chance.choice(["FS", "FS", "SB", "OS", "SH", "PS"]) if chance.random() < 0.08 else mode
        group = 3 - group if chance.random() < 0.04 else group
        distance = max(1, min(700, distance + chance.randint(-90, 100)))
        yield second, mode, group, distance


def turns(readings):
    kept = [0]
    for reading in readings:
        if len(kept) > 1 and (reading - kept[-1]) * (kept[-1] - kept[-2]) >= 0:
            kept.pop()
        kept.append(reading)
    return kept[1:]


@pytest.mark.parametrize("seed", range(3))
def test_spells_and_candidates_are_those_of_a_walk_over_every_record(railway, seed):
    chance = random.Random(seed)
    units = {unit: list(wander(chance, 400)) for unit in range(1, 11)}
    rows = [f"{stamp(s)},{unit},{mode},1,{group},{d},1" for unit in units for s, mode, group, d in units[unit]]
    graph = TrackGraph(load_network(write(railway.network, TRAILING_POINTS)))
    railway.audit({"r": "\n".join(["time,nid_engine,mode,nid_c,nid_bg,d_lrbg_m,q_dlrbg", *rows])})

    spells, places, line = [], set(), 1
    for unit, records in units.items():
        for number, (second, mode, group, distance) in enumerate(records):
            line += 1
            before = records[number - 1] if number else None
            follows_gap = not before or second - before[0] > 60
            if follows_gap or mode != before[1]:
                spells.append([unit, mode, follows_gap, line, line])
            spells[-1][-1] = line
            if mode in ("SH", "PS"):
                *_, history = (list(run) for _, run in groupby(records[: number + 1], lambda record: record[2]))
                spot, reading = graph.groups[1, group], distance * 1000
                ways = graph.ways_out(spot, reading, reading)
                ways += [way for way, _ in graph.ways_back(spot, turns(record[3] * 1000 for record in history))]
                places |= {
                    (line, w.track, (w.origin + w.slope * reading) / 1000) for w in ways if w.low <= reading <= w.high
                }

    assert {track for _, track, _ in places} == {"A", "S", "T", "U"}
    sql = "SELECT nid_engine, mode, follows_gap, first_record.position, last_record.position AS last FROM mode_spells"
    assert railway.rows(f"{sql} ORDER BY spell_id") == list(map(tuple, spells))
    assert (
        set(railway.rows("SELECT record.position, track, position_m FROM sh_records JOIN candidates ON seq = place_id"))
        == places
    )


def test_a_position_report_joins_the_timeline_only_with_no_recorder_record_near_it(railway):
    reports = "".join(f"{stamp(second)},R,7,136,SH\n" for second in (-61, -60, 30, 60, 61))
    railway.audit(
        {"a": f"time,nid_engine,mode\n{stamp(0)},7,SB\n", "b": "time,rbc,nid_engine,nid_message,mode\n" + reports}
    )
    assert railway.rows("SELECT log, position FROM timeline ORDER BY time") == [("rbc", 2), ("recorder", 2), ("rbc", 6)]


def two_logs(offsets, stamps):
    messages = [encode_radio({"NID_MESSAGE": 155, "T_TRAIN": t_train}).hex() for t_train in stamps]
    recorded = [
        f"{stamp(n * 600 - offset)},7,SH,40,10,{m}" for n, (offset, m) in enumerate(zip(offsets, messages, strict=True))
    ]
    return {
        "recorder": "\n".join(["time,nid_engine,mode,speed_kmh,nid_message,payload", *recorded]),
        "rbc": "\n".join(
            ["time,rbc,nid_engine,payload", *(f"{stamp(n * 600)},R,7,{m}" for n, m in enumerate(messages))]
        ),
    }


@pytest.mark.parametrize("stamps", [(1, 2, 3), (0, 0, 0)], ids=["T_TRAIN rises", "T_TRAIN repeats"])
@pytest.mark.parametrize(("offset", "first_time"), [(2, -2), (90, 0)])
def test_a_recorders_clock_is_corrected_only_beyond_the_tolerance(railway, stamps, offset, first_time):
    railway.audit(two_logs([offset] * 3, stamps))
    assert railway.rows("SELECT minute(time) FROM radio_messages ORDER BY time") == [(0,), (10,), (20,)]
    assert railway.rows("SELECT min(time), min(recorded_time) FROM evidence WHERE finding_id LIKE 'SH05%'") == [
        (START + timedelta(seconds=first_time), START - timedelta(seconds=offset))
    ]


def test_a_clock_that_was_reset_is_warned_of(railway):
    assert "drift or were reset" in railway.audit(two_logs([0] * 6 + [90], range(7))).text
