from datetime import timedelta

from support import START

HEADER = "time,nid_engine,mode,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,l_doubtover_m,l_doubtunder_m\n"
IN_YARD, OUTSIDE = 400, 900


def overspeeds(*events):
    rows = (f"{START + timedelta(seconds=at)},{unit},SH,40,1,1,{place},1,0,0\n" for at, unit, place in events)
    return {"recorder": HEADER + "".join(rows)}


def test_findings_chain_by_unit_and_by_area_within_the_window(railway):
    events = [(0, 7, OUTSIDE), (100, 8, OUTSIDE), (600, 7, IN_YARD), (1200, 9, IN_YARD), (1801, 9, IN_YARD)]
    railway.audit(overspeeds(*events), rules="SH05")
    sql = "SELECT list(subject ORDER BY start_time) FROM findings GROUP BY incident_id ORDER BY min(start_time)"
    assert railway.rows(sql) == [(["7", "7", "9"],), (["8"],), (["9"],)]

    whole = railway.rows("SELECT finding_id, incident_id FROM findings")
    railway.audit({}, rules="SH05", start="2026-03-02T11:15")
    assert railway.rows("SELECT finding_id, incident_id FROM findings") == whole[3:]
