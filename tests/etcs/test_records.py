import json

import pytest

from shuntaudit.etcs.encode import encode_radio
from shuntaudit.etcs.records import decode_record
from shuntaudit.report.records import file_records
from support import record


@pytest.mark.parametrize("name", ["haslerrail_evaplus_record", "v310"])
def test_a_reference_file_decodes_exactly(shared, name):
    folder = shared / "reference/jru/data"
    expected = [json.loads(line) for line in (folder / f"{name}.expected.jsonl").read_text().splitlines()]
    for row in expected:
        del row["note"]
    assert json.loads(json.dumps(list(file_records(folder / f"{name}.bin")))) == expected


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
