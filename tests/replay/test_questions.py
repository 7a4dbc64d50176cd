"""unit_timeline, railway_at and who_was_in, on the small railway: points at 1200 m on A lead up into the siding S."""

from datetime import timedelta

import pytest

import shuntaudit
from shuntaudit import ShuntauditError
from support import START, Railway

RECORDER = """time,nid_engine,mode,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg
2026-03-02T10:00:00Z,7,FS,40,1,2,100,nominal
2026-03-02T10:00:10Z,7,FS,30,1,2,450,nominal
2026-03-02T10:00:20Z,7,FS,20,1,2,850,nominal
2026-03-02T10:00:30Z,7,SH,10,1,2,900,nominal
2026-03-02T10:00:30Z,7,SH,0,1,2,900,nominal
2026-03-02T10:30:00Z,7,SB,0,1,2,1100,nominal
2026-03-02T10:00:15Z,8,SB,0,,,,
2026-03-02T10:00:00Z,9,FS,50,1,1,200,nominal
2026-03-02T11:00:00Z,10,FS,0,1,1,6000,nominal
"""
SIGNALLER = """time,event,area,extent,route,train,nid_engine,person,restriction,speed_kmh
2026-03-02T09:00:00Z,area_established,TSA,,,,,First,,
2026-03-02T09:00:00Z,route_set,,A:0-900,R1,T9,,,,
2026-03-02T09:10:00Z,area_handed_over,TSA,,,,,Second,,
2026-03-02T09:20:00Z,sh_permitted,,S:0-100,,,8,,,
2026-03-02T09:30:00Z,restriction_activated,,A:0-50,,,,,SLOW,20
2026-03-02T10:10:00Z,area_ended,TSA,A:1400-1600,,,,,,
2026-03-02T10:10:00Z,route_released,,,R1,,,,,
2026-03-02T10:10:00Z,sh_permission_ended,,,,,8,,,
2026-03-02T10:10:00Z,restriction_removed,,,,,,,SLOW,
2026-03-02T10:20:00Z,area_ended,TSA,,,,,,,
"""
ORDERS = """time,event,order_id,order_type,train,location,to_location,person
2026-03-02T09:00:00Z,issued,1,train,X1,West,East,Driver
2026-03-02T10:10:00Z,fulfilled,1,,,,,
"""


def at(seconds):
    return f"'{START + timedelta(seconds=seconds)}'"


@pytest.fixture(scope="module")
def rows(tmp_path_factory):
    railway = Railway(tmp_path_factory.mktemp("questions"))
    railway.audit({"recorder": RECORDER, "signaller": SIGNALLER, "orders": ORDERS}, rules=["SH05"])
    return railway.rows


def test_a_timeline_places_records_in_every_mode(rows):
    sql = f"SELECT mode, speed_kmh, places, track, area, follows_gap FROM unit_timeline('7', {at(0)}, {at(1800)})"
    assert rows(sql) == [
        ("FS", 40, "A:1100", "A", None, False),
        ("FS", 30, "A:1450 or S:250", None, None, False),
        ("FS", 20, "A:1850", "A", None, False),
        ("SH", 10, "A:1900", "A", "TSA", False),
        ("SH", 0, "A:1900", "A", "TSA", False),
        ("SB", 0, "A:2100", "A", None, True),
    ]
    assert rows(f"SELECT position FROM unit_timeline(7, {at(10)}, {at(20)})") == [(3,), (4,)]


def test_the_railway_at_a_moment(rows):
    assert rows(f"SELECT kind, name, state, place, speed_kmh, holder, doubt FROM railway_at({at(30)})") == [
        ("log", "rbc", "missing", None, None, None, "No such log covers that time."),
        ("unit", "7", "SH", "A:1900", 0, None, None),
        ("unit", "8", "SB", None, 0, None, "No log has shown it for 15 s."),
        ("unit", "9", "FS", "A:300", 50, None, "No log has shown it for 30 s."),
        ("unit", "10", None, None, None, None, "Its logs begin later."),
        ("area", "TSA", "temporary", "A:1400-1600; A:1600-2000", None, "Second", None),
        ("route", "R1", "set", "A:0-900", None, "T9", None),
        ("permission", "8", "may shunt", "S:0-100", None, None, None),
        ("restriction", "SLOW", "active", "A:0-50", 20, None, None),
        ("order", "1", "Train Order for X1", "West to East", None, "Driver", None),
    ]


def test_what_ends_at_a_moment_is_no_longer_in_force(rows):
    assert rows(
        f"SELECT name, place, doubt FROM railway_at({at(600)}) WHERE kind <> 'log' AND name NOT IN ('8', '9', '10')"
    ) == [
        ("7", "A:1900", "No log has shown it for 9 min 30 s."),
        ("TSA", "A:1600-2000", None),
    ]
    assert rows(f"FROM railway_at({at(600)}) WHERE kind = 'permission'") == []


def test_a_day_that_the_logs_lack_is_not_shown_as_an_empty_railway(rows):
    missing = rows(f"SELECT name FROM railway_at({at(86400)}) WHERE state = 'missing'")
    assert missing == [("rbc",), ("signaller",), ("train_orders",)]


def test_who_was_in_an_area_tells_sure_from_possible_and_unknown(rows):
    columns = "nid_engine, presence, mode, records, top_speed_kmh, then_silent"
    assert rows(f"SELECT {columns} FROM who_was_in('TSA', {at(0)}, {at(3600)})") == [
        (7, "inside", "FS", 1, 20, False),
        (7, "inside", "SH", 2, 10, True),
        (7, "possible", "FS", 1, 30, False),
        (8, "unknown", "SB", 1, 0, True),
        (10, "unknown", "FS", 1, 0, True),
    ]


def test_a_unit_that_fell_silent_in_an_area_is_listed_until_it_is_seen_elsewhere(rows):
    sql = "SELECT nid_engine, last_time = {} FROM who_was_in('TSA', {}, {}) WHERE presence = 'inside'"
    assert rows(sql.format(at(30), at(600), at(700))) == [(7, True)]
    assert rows(sql.format(at(30), at(1800), at(1900))) == []


@pytest.mark.parametrize("seconds", [0, -86400])
def test_an_area_with_no_known_extent_is_an_error(rows, seconds):
    with pytest.raises(ShuntauditError, match='extent of "TAS"'):
        rows(f"FROM who_was_in('TAS', {at(seconds)}, {at(seconds + 60)})")


def test_a_unit_that_set_back_into_a_siding_may_still_be_there_after_shunting(railway):
    moves = [("SH", 0), ("SH", 100), ("SH", 500), ("SH", 100), ("SB", 100)]
    (railway.network / "links.csv").write_text(
        "from_track,from_m,from_direction,to_track,to_m,to_direction\nA,1200,down,S,0,up\n"
    )
    lines = [f"2026-03-02T10:00:0{n}Z,7,{mode},5,1,2,{metres},nominal" for n, (mode, metres) in enumerate(moves)]
    railway.audit({"recorder": "\n".join([RECORDER.splitlines()[0], *lines])}, rules=["SH05"])
    places = [places for (places,) in railway.rows(f"SELECT places FROM unit_timeline(7, {at(0)}, {at(9)})")]
    assert places == ["A:1000", "A:1100", "A:1500", "A:1100 or S:100", "A:1100 or S:100"]


def test_a_period_is_by_the_rbc_s_clock_however_wrong_the_recorder_s_is(railway):
    recorder = ["time,nid_engine,mode,nid_message,payload"]
    rbc = ["time,rbc,nid_engine,payload"]
    for n in range(5):
        payload = f"{int(f'{146:08b}{14:010b}{n:032b}{7:024b}{0:032b}000000', 2):028X}"
        recorder.append(f"2026-03-01T23:00:{n}0Z,7,FS,10,{payload}")
        rbc.append(f"2026-03-02T10:00:{n}0Z,R,7,{payload}")
    railway.audit({"recorder": "\n".join(recorder), "rbc": "\n".join(rbc)}, rules=["SH05"])
    late = "SELECT position, seconds_between(recorded_time, time) / 3600"
    assert railway.rows(f"{late} FROM unit_timeline(7, {at(10)}, {at(20)})") == [(3, 11), (4, 11)]
    assert railway.rows(f"SELECT position FROM railway_at({at(35)}) WHERE kind = 'unit'") == [(5,)]


def test_the_samples_are_placed_as_the_rules_placed_them(sample_store):
    """The rules follow some records outside SH by a way of their own."""
    compared = shuntaudit.query(
        sample_store,
        """
        SELECT count(*) AS records, count(*) FILTER (places IS DISTINCT FROM _spots_in_words(spots)) AS different
        FROM _followed JOIN unit_timeline(7002, '-infinity', 'infinity') AS t
            ON t.source_id = record.source_id AND t.position = record.position
        """,
    ).to_pylist()[0]
    assert (compared["records"] > 100, compared["different"]) == (True, 0)
