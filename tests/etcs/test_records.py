import json

import numpy as np
import pyarrow as pa
import pytest

from shuntaudit.etcs.decode import decode_radio
from shuntaudit.etcs.encode import encode_radio
from shuntaudit.etcs.records import decode_record
from shuntaudit.etcs.scan import scan_radio
from shuntaudit.report.records import file_records
from support import record, run


@pytest.mark.parametrize("name", ["haslerrail_evaplus_record", "v200", "v224", "v230", "v310", "v400"])
def test_a_reference_file_decodes_exactly(shared, name):
    folder = shared / "reference/jru/data"
    expected = [json.loads(line) for line in (folder / f"{name}.expected.jsonl").read_text().splitlines()]
    for row in expected:
        del row["note"]
    assert json.loads(json.dumps(list(file_records(folder / f"{name}.bin")))) == expected


def test_the_command_prints_a_file_and_takes_its_issue(shared):
    path = shared / "reference/jru/data/v200.bin"
    assert len(run("decode", path, "--recorder-issue", "2.0.0").stdout.splitlines()) == 41
    assert run("decode", path, "--recorder-issue", "3.x").returncode == 2


def test_an_end_of_mission_is_read_with_or_without_q_desk():
    report = [{"NID_PACKET": 0, "M_MODE": 17}]
    messages = [encode_radio({"NID_MESSAGE": 150}, report, version) for version in (48, 34)]
    names = [[variable.name for variable in decode_radio(message, 48).head] for message in messages]
    assert ["Q_DESK" in each for each in names] == [True, False]
    assert scan_radio(pa.array(messages), np.array([48, 48]), ["M_MODE"]).variables["M_MODE"].tolist() == [17, 17]


def test_a_record_with_a_short_body_keeps_its_header():
    decoded = decode_record(record(NID_MESSAGE=6, body=b"\xa0\x00", V_TRAIN=12))
    assert decoded.header["V_TRAIN"] == 12
    assert decoded.error.bit == 308 + 17


def test_a_radio_message_may_end_in_the_records_last_half_byte(railway):
    message = encode_radio({"NID_MESSAGE": 28, "T_TRAIN": [5, 1]})  # 107 bits, so its last five are padding.
    whole = record(NID_MESSAGE=9, L_MESSAGE=55, body=bytes(3) + message)[:55]
    assert decode_record(whole).body[-1] == ("T_TRAIN", 32, 1)
    assert railway.ingest({"7.jru": whole}).rejects == 0
    assert railway.rows("SELECT nid_message, payload FROM radio") == [(28, message)]
