"""Exposure and near misses, against small logs worked out by hand. Unit 7's position is 100 m plus its reading."""

from datetime import date

import pytest

from support import NETWORK, write

HEADER = "time,nid_engine,mode,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg\n"


def recorder(*rows):
    """Each row is a local time, a unit, a mode, a speed and a position on track A."""
    return HEADER + "".join(
        f"{time},{unit},{mode},{speed},1,1,{'' if position is None else position - 100},nominal\n"
        for time, unit, mode, speed, position in rows
    )


def period(unit, *records, hour=10):
    """Records of a speed and a position, ten seconds apart, between two in stand by."""
    states = [("SB", 0, 500), *(("SH", *record) for record in records), ("SB", 0, 500)]
    return [(f"2026-03-02 {hour}:{n // 6:02}:{n % 6}0", unit, *state) for n, state in enumerate(states)]


def test_exposure_splits_at_local_midnight_and_at_areas_and_skips_gaps_and_passive_shunting(railway):
    railway.audit(
        {
            "recorder.csv": recorder(
                ("2026-03-02 23:59:00", 7, "SB", 0, 500),
                ("2026-03-02 23:59:10", 7, "SH", 0, 500),  # 50 s in the yard before midnight,
                ("2026-03-02 23:59:40", 7, "SH", 9, 700),
                ("2026-03-03 00:00:20", 7, "SH", 9, 900),  # and 20 s after it. Then 10 s outside.
                ("2026-03-03 00:00:30", 7, "PS", 9, 900),
                ("2026-03-03 00:01:00", 7, "SH", 0, 500),  # 60 s, up to a gap.
                ("2026-03-03 00:02:00", 7, "SH", 0, 500),
                ("2026-03-03 00:03:01", 7, "SH", 0, 500),  # 5 s, up to the change of mode.
                ("2026-03-03 00:03:06", 7, "SB", 0, 500),
                ("2026-03-03 00:03:30", 7, "SH", 0, 500),  # 4 s, as the change lies in a gap.
                ("2026-03-03 00:03:34", 7, "SH", 0, 500),
                ("2026-03-03 01:00:00", 7, "SB", 0, 500),
                ("2026-03-29 01:59:50", 8, "SH", 0, 500),  # 20 s, as the clocks go forward.
                ("2026-03-29 03:00:10", 8, "SH", 0, 500),
            ),
            "signaller.csv": "time,event,area\n"
            "2026-03-02 08:00,area_ended,TSA\n"
            "2026-03-02 09:00,area_established,TSA\n2026-03-02 10:00,area_ended,TSA\n"
            "2026-03-02 11:00,area_established,TSA\n2026-03-02 12:00,area_ended,TSA\n"
            "2026-03-03 00:30,area_established,TSA\n",
            "orders.csv": "time,event,order_id,order_type,train,location,to_location\n"
            "2026-03-03 00:10,issued,1,train,4T01,West,Mid\n2026-03-03 00:50,fulfilled,1,,4T01,,\n"
            "2026-03-03 01:10,issued,2,shunt,4T01,West,\n",
        }
    )
    sql = "SELECT * REPLACE (round(shunting_hours * 3600, 6) AS shunting_hours) FROM exposure ORDER BY day, area"
    assert railway.rows(sql) == [
        (date(2026, 3, 2), "TSA", None, 0, 0, 2, 0),
        (date(2026, 3, 2), "YARD", "7", 50, 1, 0, 0),
        (date(2026, 3, 3), "TSA", None, 0, 0, 1, 0),
        (date(2026, 3, 3), "West", "4T01", 0, 0, 0, 2),
        (date(2026, 3, 3), "YARD", "7", 20 + 60 + 5 + 4, 1, 0, 0),
        (date(2026, 3, 3), None, "7", 10, 0, 0, 0),
        (date(2026, 3, 29), "YARD", "8", 20, 1, 0, 0),
    ]


MARGINS = """
SELECT nid_engine, was_outside, edge_margin_m, clock(edge_time) AS edge_clock, speed_margin_kmh, is_complete
FROM near_misses ORDER BY nid_engine
"""


def test_margins_are_least_values_and_negative_beyond_the_limit_and_null_where_unknown(railway):
    rows = [
        *period(1, (10, 500), (23.5, 788), (0, 230)),
        *period(2, (28, 790), (5, 830), (5, 815)),
        *period(3, ("", None)),
        *period(4, (5, 800), (5, None)),
        *period(5, (5, 300))[:-1],
    ]
    railway.audit({"recorder.csv": recorder(*rows)})
    assert railway.rows(MARGINS) == [
        (1, False, 12, "10:00:20", 1.5, True),
        (2, True, -30, "10:00:20", -3, True),
        (3, False, None, "?", None, False),
        (4, False, 0, "10:00:10", 20, False),
        (5, False, 100, "10:00:10", 20, False),
    ]


@pytest.mark.parametrize(
    ("stretches", "position_m", "margin_m"),
    [
        pytest.param(["A,0,800"], 110, 690, id="a dead end is no edge"),
        pytest.param(["A,200,500", "A,500,800"], 490, 290, id="nor is the joint of two stretches"),
        pytest.param(["A,200,3000"], 1150, 50, id="points that lead out are one"),
        pytest.param(["A,200,3000", "S,0,100"], 1150, 150, id="the way runs over points"),
        pytest.param(["A,0,3000", "S,0,600"], 500, None, id="an area with no way out has no margin"),
    ],
)
def test_an_edge_is_a_way_out_along_the_track(railway, stretches, position_m, margin_m):
    areas = "area,kind,track,from_m,to_m\n" + "".join(f"YARD,permanent,{stretch}\n" for stretch in stretches)
    write(railway.network, {"areas.csv": areas})
    railway.audit({"recorder.csv": recorder(*period(7, (0, position_m)))})
    assert railway.rows("SELECT edge_margin_m FROM near_misses") == [(margin_m,)]


def test_the_edge_moves_with_the_areas_and_permissions_in_force(railway):
    write(railway.network, {"areas.csv": NETWORK["areas.csv"] + "NECK,temporary,A,800,1000\n"})
    rows = [
        *period(1, (5, 795), (5, 900)),  # Over the joint of two areas.
        *period(2, (5, 900), *[(5, 700)] * 5, (5, 795), hour=11),  # Back to that joint, once the neck has ended.
        *period(3, (5, 795), (5, 1070), hour=12),  # On a permission that adjoins the yard.
        *period(4, (5, 1070), hour=13),  # On a permission with no extent.
        *period(5, (5, 1070), hour=14),  # Outside, and never in any area.
    ]
    signaller = (
        "time,event,area,nid_engine,extent\n"
        "2026-03-02 09:00:00,area_established,NECK,,\n2026-03-02 11:00:40,area_ended,NECK,,\n"
        "2026-03-02 11:30:00,sh_permitted,,3,A:800-1100\n2026-03-02 11:30:00,sh_permitted,,4,\n"
    )
    railway.audit({"recorder.csv": recorder(*rows), "signaller.csv": signaller})
    assert [row[:3] for row in railway.rows(MARGINS)] == [
        (1, False, 100),
        (2, False, 5),
        (3, False, 30),
        (4, False, None),
        (5, True, None),
    ]
