"""Input that was rejected must not make a breach appear, nor put in doubt one that it cannot explain."""

import pytest

from shuntaudit.etcs.encode import encode_radio
from support import record

IN_TSA = "time,nid_engine,mode,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,l_doubtover_m,l_doubtunder_m\n"
IN_TSA += "2026-03-02T10:00:00Z,7,SH,40,1,2,900,1,0,0\n"
ONLY_A = {"links.csv": "from_track,from_m,from_direction,to_track,to_m,to_direction\n"}


def signaller(*rows):
    around = ["2026-03-02T08:00Z,route_set,,,,R", *rows, "2026-03-02T12:00Z,route_released,,,,R"]
    return "time,event,area,nid_engine,until,route\n" + "\n".join(around)


def verdicts(railway, log, rules="SH01,SH05"):
    (railway.network / "links.csv").write_text(ONLY_A["links.csv"])
    railway.audit({"recorder": IN_TSA, "signaller": log}, rules=rules)
    return railway.rows("SELECT rule_id, verdict FROM findings ORDER BY ALL")


@pytest.mark.parametrize(
    ("row", "verdict"),
    [
        ("2026-03-02T09:00Z,area_established,TSA,,noonish,", "possible"),
        ("2026-03-02T9h00,area_established,TSA,,,", "possible"),
        ("2026-03-02T09:00Z,area_established,TSA,,,,one cell too many,and another", "possible"),
        ("2026-03-02T09:00Z,area_establised,TSA,,,", "possible"),
        ("2026-03-02T09:00Z,area_established,,,,", "possible"),
        ("2026-03-02T09:00Z,sh_permitted,,seven,,", "possible"),
        ("2026-03-02T11:00Z,area_established,TSA,,noonish,", "breach"),
        ("2026-03-02T09:00Z,sh_permitted,,8,noonish,", "breach"),
        ("2026-03-02T09:00Z,plan_approved,TSA,,noonish,", "breach"),
        ("2026-03-02T09:00Z,tea_break,TSA,,,", "breach"),
    ],
)
def test_a_breach_is_only_possible_if_a_rejected_row_could_explain_it(railway, row, verdict):
    assert verdicts(railway, signaller(row)) == [("SH01", verdict), ("SH05", "breach")]


def test_a_rejected_row_that_may_hide_a_breach_is_not_assessed(railway):
    log = signaller("2026-03-02T09:00Z,area_established,TSA,,,", "2026-03-02T09:30Z,area_ended,TSA,,noonish,")
    assert verdicts(railway, log, "SH01") == []
    assert ("7",) in railway.rows("SELECT subject FROM unassessed WHERE reason LIKE '%was rejected%'")


def test_a_rejected_code_does_not_leave_an_order_without_one(railway):
    log = "time,event,order_id,order_type,train,location,to_location,supplementary_code,speed_kmh\n"
    log += "2026-03-02T09:00Z,issued,S1,shunt,A1,Mid,,1234,\n"
    log += "2026-03-02T09:10Z,supplementary_code_given,,,B2,Mid,,1234,slow\n"
    log += "2026-03-02T09:11Z,issued,T1,train,B2,West,East,,\n"
    railway.audit({"orders": log}, rules="TO01")
    assert railway.rows("SELECT subject, verdict FROM findings") == [("T1", "possible")]


@pytest.mark.parametrize(("damaged_after", "verdict"), [(None, "breach"), (100, "breach"), (280, "possible")])
def test_bytes_lost_close_by_could_have_held_the_authority(railway, damaged_after, verdict):

    data = record(0, bytes(3) + encode_radio({"NID_MESSAGE": 24}), NID_MESSAGE=9, M_MODE=6)
    for second in range(10, 330, 10):
        data += record(second, M_MODE=3 if second >= 300 else 6, V_TRAIN=40) + b"\xaa" * 90 * (second == damaged_after)
    railway.audit({"recorder": data}, rules="SH04,SH05")
    assert railway.rows("SELECT rule_id, verdict FROM findings ORDER BY ALL") == [("SH04", verdict), ("SH05", "breach")]
