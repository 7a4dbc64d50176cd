import json

import pytest

from export_forms import stored_text
from shuntaudit import ShuntauditError
from shuntaudit.etcs.encode import encode_radio
from support import NETWORK, OVERSPEED, record, write

T = "2026-03-02 10:00:00"
REPORT = {"NID_PACKET": 0, "Q_SCALE": 2, "NID_LRBG": 2**14 + 2, "D_LRBG": 4, "V_TRAIN": 3, "M_MODE": 3, "M_LEVEL": 3}


def test_kinds_are_told_from_content_and_not_from_names(railway):
    railway.ingest(
        {
            "rbc.csv": record(),
            "signaller.jru": OVERSPEED,
            "a/b": f"time,rbc,nid_engine,payload\n{T},R,7,{encode_radio({'NID_MESSAGE': 155}).hex()}\n",
            "a/c": f"nid_message,mode,nid_engine,rbc,time\n136,SH,7,R,{T}\n",
            "d": f"time,event,train\n{T},departed,1A\n",
            "e": f"time,event,route,location\n{T},Route set,R1,West\n",
        }
    )
    kinds = ["rbc", "rbc", "train_orders", "signaller", "recorder_binary", "recorder_table"]
    assert railway.rows("SELECT kind, records FROM sources ORDER BY path") == [(kind, 1) for kind in kinds]


def test_each_spelling_of_a_value_gives_the_declared_one(railway):
    rows = [f"{T},7,Shunting,L2,,25.4,1", f"{T},7,3,ntc,,20,Reverse", f"{T},7.0,sh,,2,,2"]
    railway.ingest({"r": "\n".join(["time,nid_engine,mode,level,m_level,speed_kmh,q_dlrbg", *rows])})
    assert railway.rows("SELECT nid_message, mode, level, speed_kmh, q_dlrbg FROM recorder ORDER BY position") == [
        (1, "SH", "2", 25.4, "nominal"),
        (1, "SH", "NTC", 20, "reverse"),
        (1, "SH", "1", None, "unknown"),
    ]


def test_every_row_is_stored_or_rejected_with_its_line_and_column(railway):
    rows = [f"{T},7,SH,fast", f"{T},7,XX,1", f"{T},,SH,1", "soon,7,SH,1", f"{T},7,SH", f"{T},7.5,SH,1", f"{T},7,SH,nan"]
    assert railway.ingest({"r": OVERSPEED + "\n".join(rows)}).rejects == len(rows)
    assert railway.rows("SELECT position FROM recorder") == [(2,)]
    reasons = railway.rows("SELECT position, reason FROM rejects ORDER BY position")
    expected = ['"speed_kmh": "fast"', '"mode": "XX"', "is empty", '"time": "soon"', "3 cells", '"7.5"', '"nan"']
    assert [line for line, _ in reasons] == list(range(3, 10))
    assert all(words in reason for words, (_, reason) in zip(expected, reasons, strict=True))


def test_a_raw_position_report_is_cut_out_under_its_own_system_version(railway):
    old, new = (encode_radio({"NID_MESSAGE": 136, "T_TRAIN": 9}, [REPORT], version).hex() for version in (32, 34))
    railway.ingest({"r": f"time,rbc,nid_engine,payload,m_version\n{T},R,7,{old},\n{T},R,7,{new},2.2\n{T},R,7,{new},\n"})
    sql = "SELECT nid_message, t_train, mode, level, speed_kmh, nid_bg, d_lrbg_m FROM radio ORDER BY position"
    assert railway.rows(sql) == [(136, 9, "SH", "2", 15, 2, 40)] * 2 + [(136, 9, *[None] * 5)]
    assert railway.rows("SELECT position, part FROM rejects") == [(4, "payload")]


def test_unknown_columns_and_events_are_kept_and_the_events_counted(railway):
    summary = railway.audit({"s": f'time,event,area,Desk\n{T},area_planned,TSA,"a ""b"", "\n{T},Tea break,,\n'})
    assert railway.rows("SELECT event, extra ->> 'desk' FROM signaller ORDER BY position") == [
        ("area_planned", 'a "b",'),
        ("tea_break", None),
    ]
    assert "tea_break (1)" in summary.text
    assert "no rule reads: desk" in summary.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            f"time,nid_engine,speed_kmh,driver_id\n{T},7,1,x\n",
            "line 1: looks like a recorder table, but has no column mode",
        ),
        (f"time,nid_engine,nid_message,t_train,mode\n{T},7,136,1,SH\n", "an RBC export, but has no column rbc"),
        (f"time,event\n{T},door opened\n", "has no event of a signaller or Train Order log"),
        (f"time,event,area\n{T},area_ended,\n", "line 2: .*area_ended needs it"),
        (f"time,event,area,extent\n{T},area_planned,X,A 1 to 5\n", "is not an extent"),
        ("Dear colleague,\nhere are the logs.\n", "is not a log"),
        ("", "is empty"),
    ],
)
def test_a_file_that_gives_nothing_says_why(railway, content, message):
    with pytest.raises(ShuntauditError, match=f"(?s)Nothing was read.*{message}"):
        railway.ingest({"log.csv": content})


def test_codes_are_stored_only_as_keyed_hashes_rejects_and_remarks_included(railway):
    rows = [
        "time,event,order_id,order_type,train,location,supplementary_code,security_code,speed_kmh,remarks,old code",
        f"{T},issued,SO1,shunt,1A,Mid,0918273,5647382,,,",
        f"{T},issued,SO2,shunt,1B,Mid,918273,KESTREL,,was 7766554 then KESTREL,HERON",
        f"{T},issued,SO3,shunt,1C,West,0918273,,,,",
        "6655443,issued,SO4,shunt,1D,Mid,8877665,,,,",
        f"{T},issued,SO5,shunt,1E,Mid,,,9988776,,",
        f"{T},issued,SO6,shunt,1F,Mid,,,,,,4455667",
    ]
    summary = railway.audit({"orders": "\n".join(rows)})
    assert summary.rejects == 3
    everything = stored_text(railway.store) + summary.text
    for code in ("918273", "5647382", "KESTREL", "HERON", "7766554", "6655443", "8877665", "9988776", "4455667"):
        assert code not in everything
    first, second, third = railway.rows("SELECT supplementary_code FROM train_orders ORDER BY position")
    assert first == third != second


def test_a_code_in_the_wrong_cell_is_hashed_too(railway):
    rows = [
        "time,event,order_id,limit,person,security_code,remarks",
        f"{T},issued,A,739184,582047,582047,",
        f"{T},entered 582047,A,,,AB12,ab12 or 58 20 47",
    ]
    everything = railway.audit({"orders": "\n".join(rows)}).text + stored_text(railway.store)
    assert [code for code in ("739184", "582047", "ab12 ", "58 20 47") if code in everything] == []


def test_another_store_has_another_key(railway, tmp_path):
    codes = []
    for name in ("one", "other"):
        railway.store = tmp_path / name
        railway.ingest({"o": f"time,event,order_id,security_code\n{T},issued,A,1234\n"})
        codes += railway.rows("SELECT security_code FROM train_orders")
    assert codes[0] != codes[1]


@pytest.mark.parametrize("is_hidden", [True, False])
def test_driver_ids_are_pseudonymised_alike_in_both_forms_unless_the_network_opts_out(railway, is_hidden):
    write(railway.network, {"network.yaml": NETWORK["network.yaml"] + f"pseudonymise_drivers: {is_hidden}"})
    railway.ingest({"a": record(), "b": f"time,nid_engine,mode,driver_id\n{T},8,SB,DRIVER77\n"})
    assert railway.rows("SELECT count(DISTINCT driver_id), count(driver_id) FROM recorder") == [(1, 2)]
    assert ("DRIVER77" not in stored_text(railway.store)) == is_hidden


def test_a_rejected_row_keeps_the_cells_that_could_be_read_but_no_stray_code(railway):
    orders = ["time,event,order_id,train,speed_kmh", f"{T},issued,A,1A,", f"{T},confirmed,A,918273,x", f"{T},lost,42"]
    railway.ingest({"a": f"time,event,area,extent\n{T},Area ended,X,far\n{T},route_set\n", "b": "\n".join(orders)})
    time = "2026-03-02T09:00:00+00:00"
    assert [
        json.loads(text) for (text,) in railway.rows("SELECT readable FROM rejects ORDER BY source_id, position")
    ] == [
        {"time": time, "event": "area_ended", "area": "X"},
        {"time": time, "event": "route_set"},
        {"time": time, "event": "confirmed", "order_id": "A"},
        {"time": time, "event": "lost"},
    ]


def test_a_code_that_slipped_into_the_person_column_is_hashed(railway):
    railway.ingest(
        {"a": "time,event,order_id,person\n2026-03-02 10:00,issued,1,561820\n2026-03-02 10:01,issued,2,Driver 456\n"}
    )
    assert railway.rows("SELECT person[:7] FROM train_orders ORDER BY position") == [("masked-",), ("Driver ",)]
