import json
from datetime import datetime

import pytest

from shuntaudit import ShuntauditError
from shuntaudit.etcs.encode import encode_telegram
from shuntaudit.ingest import recorder_binary
from support import record

GOOD = b"".join(record(second) for second in range(100))


@pytest.fixture(params=[2500, 2**20], ids=["small chunks", "one chunk"])
def chunked(request, monkeypatch):
    monkeypatch.setattr(recorder_binary, "CHUNK_BYTES", request.param)


def test_the_reference_records_are_stored_with_their_values(shared, railway):
    folder = shared / "reference/jru/data"
    expected = [json.loads(line) for line in (folder / "v310.expected.jsonl").read_text().splitlines()]
    assert railway.ingest({"any name": (folder / "v310.bin").read_bytes()}).rejects == 0
    assert railway.rows("SELECT position, time, nid_message, speed_kmh, d_lrbg_m FROM recorder ORDER BY position") == [
        (
            row["offset"],
            datetime.fromisoformat(row["time_utc"]),
            row["NID_MESSAGE"],
            row["V_TRAIN"] % 1023,
            None if row["D_LRBG"] == 32767 else row["D_LRBG"] * 10 ** row["Q_SCALE"] / 10,
        )
        for row in expected
    ]


@pytest.mark.parametrize("name", ["v200", "v224", "v230", "v400"])
def test_another_issue_of_subset_027_is_refused_and_not_misread(shared, railway, name):
    with pytest.raises(ShuntauditError, match=r"SUBSET-027 3\.x"):
        railway.ingest({"log": (shared / f"reference/jru/data/{name}.bin").read_bytes()})


def test_special_values_are_not_measurements(railway):
    unknown = {"NID_LRBG": 2**24 - 1, "D_LRBG": 32767, "L_DOUBTOVER": 32767, "DRIVER_ID": int.from_bytes(b"?" * 16)}
    railway.ingest({"a": record(0, V_TRAIN=1023, Q_SCALE=0) + record(1, V_TRAIN=700, **unknown) + record(2, Q_SCALE=3)})
    sql = "SELECT speed_kmh, nid_bg, d_lrbg_m, l_doubtover_m, driver_id IS NULL FROM recorder ORDER BY time"
    assert railway.rows(sql) == [(0, 1, 40, 0, False), (None, None, None, None, True), (0, 1, None, None, False)]


@pytest.mark.usefixtures("chunked")
@pytest.mark.parametrize("tail", [record(200)[:20], record(200)[:-1], b"\xff" * 3000 + GOOD, bytes(5000)])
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
