import json
from datetime import datetime

import pytest

from recordings import ISSUES
from shuntaudit.etcs.encode import encode_telegram
from shuntaudit.etcs.values import LEVELS, MODES
from shuntaudit.ingest import recorder_binary
from support import record

GOOD = b"".join(record(second) for second in range(100))


@pytest.fixture(params=[2500, 2**20], ids=["small chunks", "one chunk"])
def chunked(request, monkeypatch):
    monkeypatch.setattr(recorder_binary, "CHUNK_BYTES", request.param)


@pytest.mark.parametrize(
    ("name", "issue"),
    [*zip(("v200", "v224", "v230", "v310", "v400"), ISSUES, strict=True), ("haslerrail_evaplus_record", "3.x")],
)
def test_the_reference_records_are_stored_with_their_values(shared, railway, name, issue):
    folder = shared / "reference/jru/data"
    expected = [json.loads(line) for line in (folder / f"{name}.expected.jsonl").read_text().splitlines()]
    assert railway.ingest({"any name": (folder / f"{name}.bin").read_bytes()}).rejects == 0
    assert railway.rows("SELECT format FROM sources") == [(f"SUBSET-027 {issue}",)]
    stored = railway.rows("""
        SELECT position, time, nid_engine, nid_message, mode, level, speed_kmh, nid_c * 16384::INT + nid_bg, d_lrbg_m,
               value, train_length_m, brake_percentage
        FROM recorder ORDER BY position""")
    assert stored == [stored_as(row, issue) for row in expected]
    packets = railway.rows(
        "SELECT position, packets FROM telegrams UNION ALL SELECT position, packets FROM radio ORDER BY position"
    )
    assert packets == [
        (row["offset"], [value for name, _, value in row["body"] if name == "NID_PACKET"])
        for row in expected
        if row["NID_MESSAGE"] in (6, 9, 10)
    ]


def stored_as(row, issue):
    body = {name: value for name, _, value in row["body"]}
    group, distance = (row[f"{x}_LRBG" if f"{x}_LRBG" in row else f"{x}_SOLR"] for x in ("NID", "D"))
    scale = next(row[name] for name in ("Q_SCALE", "Q_SCALE_LRBG", "Q_SCALE_SOLR") if name in row)
    action = body.get("M_DRIVERACTIONS")
    return (
        row["offset"],
        datetime.fromisoformat(row["time_utc"]),
        row.get("NID_ENGINE", 654321),
        row["NID_MESSAGE"],
        MODES[row["M_MODE"]],
        LEVELS[row["M_LEVEL"]],
        row["V_TRAIN"] * 5 if issue < "3" else row["V_TRAIN"] % 1023,
        None if group == 2**24 - 1 else group,
        None if distance == 32767 else distance * 10**scale / 10,
        action - 1 if action and issue == "2.0.0" else action,  # True of all the actions in that file.
        body.get("L_TRAIN"),
        body.get("M_BRAKE_PERCENTAGE"),
    )


def test_special_values_are_not_measurements(railway):
    unknown = {"NID_LRBG": 2**24 - 1, "D_LRBG": 32767, "L_DOUBTOVER": 32767, "DRIVER_ID": int.from_bytes(b"?" * 16)}
    railway.ingest({"a": record(0, V_TRAIN=1023, Q_SCALE=0) + record(1, V_TRAIN=700, **unknown) + record(2, Q_SCALE=3)})
    sql = "SELECT speed_kmh, nid_bg, d_lrbg_m, l_doubtover_m, driver_id IS NULL FROM recorder ORDER BY time"
    assert railway.rows(sql) == [(0, 1, 40, 0, False), (None, None, None, None, True), (0, 1, None, None, False)]


@pytest.mark.usefixtures("chunked")
@pytest.mark.parametrize("tail", [record(200)[:20], record(200)[:-1], b"\xff" * 3000, bytes(5000)])
def test_records_before_damage_are_kept_and_the_rest_is_named(railway, tail):
    railway.ingest({"7.jru": GOOD + tail})
    assert railway.rows("SELECT count(*), max(position) FROM recorder") == [(100, 99 * 39)]
    ((position, reason),) = railway.rows("SELECT position, reason FROM rejects")
    assert position == len(GOOD)
    assert f"bytes 3900 to {len(GOOD + tail) - 1}" in reason


@pytest.mark.usefixtures("chunked")
@pytest.mark.parametrize("change", [{"YEAR": 127}, {"MONTH": 2, "DAY": 30}, {"DRIVER_ID": 1}])
def test_one_bad_record_costs_only_itself(railway, change):
    railway.ingest({"7.jru": GOOD[: 63 * 39] + record(63, **change) + GOOD[64 * 39 :]})
    assert railway.rows("SELECT count(*) FROM recorder") == [(99,)]
    assert railway.rows("SELECT position FROM rejects") == [(63 * 39,)]


def test_a_bad_telegram_is_reported_with_its_bit_and_its_record_is_kept(railway):
    telegram = encode_telegram({"NID_C": 1, "NID_BG": 2}, [{"NID_PACKET": 3}])[:12]
    assert railway.ingest({"7.jru": record(0) + record(1, telegram, NID_MESSAGE=6, V_TRAIN=9)}).rejects == 1
    assert railway.rows("SELECT speed_kmh FROM recorder WHERE position = 39") == [(9,)]
    assert railway.rows("SELECT nid_bg, packets FROM telegrams") == [(2, None)]
    assert railway.rows("SELECT position, part, contains(reason, 'at bit 50') FROM rejects") == [(39, "payload", True)]
