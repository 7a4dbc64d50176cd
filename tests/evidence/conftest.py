"""One small railway with all that makes evidence awkward: a wrong clock, tuning, a waiver, a local rule and secrets."""

from datetime import timedelta

import pytest

from shuntaudit.etcs.encode import encode_radio, encode_telegram
from shuntaudit.store.reviews import add_reviews
from shuntaudit.store.snapshot import Snapshot
from support import START, Railway, write

SLOW_S = 30
"""How far the recorder of unit 7 is behind the RBC."""
CODES = "supplementary_code,security_code"
LOCAL_RULE = """/*
title: Long in SH
severity: low
basis: advice
clauses: {Depot instructions: [12]}
needs: [timeline]
finds: A period in SH that lasts longer than max_gap_s.
*/
SELECT 'breach' AS verdict, nid_engine AS subject, start_time, end_time, max_gap_s() AS "limit",
       seconds_between(start_time, end_time) AS observed, [cite(first_record, 'In SH from here')] AS evidence
FROM sh_periods WHERE observed > max_gap_s() AND nid_engine = 7
"""
NETWORK = {
    "rules/LR01-long-in-sh.sql": LOCAL_RULE,
    "tuning.yaml": """
- {areas: YARD, parameters: {shunting_speed_kmh: 15}}
- {rules: SH08, enabled: false}
- {rules: SH09, areas: YARD, enabled: false}
- {rules: AR07, severity: low, parameters: {clock_tolerance_s: 9, log_entry_window_s: 60}}
""",
    "waivers.yaml": """
- {reason: Brake trials, rules: SH05, subjects: [7, 424242], until: 2026-12-31}
- {reason: Another depot's affair, subjects: [8], rules: SH01, until: 2026-12-31}
""",
}


def stamp(seconds):
    return (START + timedelta(seconds=seconds)).isoformat()


def telegram_with(text):
    """Pack a telegram whose packet 44, of national data, holds some text."""
    head = "".join(f"{byte:08b}" for byte in encode_telegram({"NID_C": 1, "NID_BG": 1}))[:50]
    body = "0" * 7 + "".join(f"{byte:08b}" for byte in text)
    bits = f"{head}{44:08b}10{23 + len(body):013b}{body}{255:08b}"
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8)


def logs():
    def general(seconds):
        return encode_radio({"NID_MESSAGE": 24, "T_TRAIN": seconds + 100_000}).hex()

    def row(seconds, unit=7, mode="SH", speed=10, message=1, payload=""):
        time = stamp(seconds - (SLOW_S if unit == 7 else 0))
        state = f"{mode},2,{speed},1,1,400,nominal,nominal,5,5"
        return seconds, f"{time},{unit},{state},DRIVER{unit}SECRET,{message},{payload},DEPOTSECRET"

    heard = [-40_000, -30_000, -20_000, -60]
    rows = [row(at, mode="SB", speed=0, message=9, payload=general(at)) for at in heard]
    rows += [row(-10, mode="SB", speed=0), *(row(at, speed=21 if at == 40 else 10) for at in range(0, 101, 10))]
    rows += [row(41, message=6, payload=telegram_with(b"PACKETSECRET").hex()), row(110, mode="SB", speed=0)]
    rows += [row(42, message=255, payload=b"VENDORSECRET".hex()), row(43, message=9, payload=b"BROKENSECRET".hex())]
    rows += [row(at, unit=8, speed=12) for at in range(0, 101, 10)] + [row(110, unit=8, mode="SB", speed=0)]
    rows += [row(at, unit=9, speed="") for at in range(0, 31, 10)] + [row(40, unit=9, mode="SB", speed=0)]
    recorder = "time,nid_engine,mode,level,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,q_dirlrbg,l_doubtover_m,"
    recorder += "l_doubtunder_m,driver_id,nid_message,payload,depot\n"
    return {
        "recorder.csv": recorder + "".join(f"{line}\n" for _, line in sorted(rows)),
        "rbc.csv": "time,rbc,nid_engine,payload\n" + "".join(f"{stamp(at)},R,7,{general(at)}\n" for at in heard),
        "signaller.csv": f"""time,event,area,route,extent,until,person,signaller,remarks
{stamp(-100)},area_planned,TSA,,,,,Bystander Smith,REMARKSECRET
{stamp(0)},area_established,TSA,,,{stamp(3600)},Cited Jones,,
{stamp(50)},route_set,,R1,A:1000-1600,,,,${{7*7}} \x1b[2J quoted code 58213
{stamp(90)},route_released,,R1,,,,,
{stamp(3000)},area_ended,TSA,,,,,,
""",
        "orders.csv": f"""time,event,order_id,order_type,train,location,to_location,limit,{CODES},person,note
{stamp(0)},issued,S1,shunt,SHUNTER,Mid,,,73194,58213,Holder Brown,
{stamp(60)},supplementary_code_given,,,T1,Mid,,,99417,,Driver Grey,he said 99417
{stamp(70)},issued,O1,train,T1,West,Mid,shunt_limit,,66502,Driver Grey,
{stamp(80)},confirmed,,,T1,31877,,,,31877,,
{stamp(90)},issued,O2,train,OTHERTRAIN,East,East,shunt_limit,,40404,Other Driver,
{stamp(500)},fulfilled,O1,,,,,,,,,
""",
    }


@pytest.fixture(scope="session")
def depot(tmp_path_factory):
    railway = Railway(tmp_path_factory.mktemp("depot"))
    write(railway.network, NETWORK)
    railway.audit(logs(), rules="SH01,SH04,SH05,SH08,SH09,SH15,SH18,AR05,AR07,TO03,LR01", end="2026-03-02 12:00")
    railway.ids = dict(railway.rows("SELECT rule_id, finding_id FROM findings WHERE subject NOT IN ('8', '9')"))
    add_reviews(railway.store, [railway.ids["TO03"]], "follow_up", "the driver quoted 99417", "Reviewer One")
    railway.snapshot = Snapshot(railway.store)
    return railway


@pytest.fixture(scope="session")
def samples(sample_store):
    return Snapshot(sample_store)
