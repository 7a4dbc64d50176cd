import json
from collections import defaultdict

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shuntaudit.etcs.decode import DecodeError, UnknownMessageError, decode_radio, decode_telegram
from shuntaudit.etcs.encode import encode_radio, encode_telegram
from shuntaudit.etcs.scan import scan_radio, scan_telegrams
from shuntaudit.etcs.values import VERSIONS

LIST = {"NID_PACKET": 49, "N_ITER": 2, "Q_NEWCOUNTRY": [0, 1], "NID_C": 7, "NID_BG": [11, 12]}
PROFILE = {"NID_PACKET": 80, "M_MAMODE": [0, 1], "N_ITER": 1}
REPORT = {"NID_PACKET": 0, "D_LRBG": 40, "M_MODE": 3, "M_LEVEL": 1, "NID_NTC": 9}
TELEGRAMS = [encode_telegram({"NID_BG": 5}, [{"NID_PACKET": 0}, LIST, PROFILE, {"NID_PACKET": 3, "Q_NVKINT": 1}])]
MESSAGES = [
    encode_radio({"NID_MESSAGE": 28, "T_TRAIN": [9, 8]}, [LIST]),
    encode_radio({"NID_MESSAGE": 3}, [{"NID_PACKET": 15}, PROFILE]),
    encode_radio({"NID_MESSAGE": 157, "Q_STATUS": 1}, [REPORT]),
]


def from_bits(*parts):
    bits = "".join(parts)
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8)


def pairs(variables):
    return [[variable.name, variable.value] for variable in variables]


def by_name(variables):
    values = defaultdict(list)
    for variable in variables:
        values[variable.name].append(variable.value)
    return values


@pytest.fixture(scope="module")
def vectors(shared):
    lines = (shared / "reference/etcs/vectors.jsonl").read_text().splitlines()
    return [
        {**v, "data": bytes.fromhex(v["hex"]), "version": VERSIONS[v["system_version"]]} for v in map(json.loads, lines)
    ]


def decode(vector):
    return (
        decode_telegram(vector["data"])
        if vector["kind"] == "balise"
        else decode_radio(vector["data"], vector["version"])
    )


def test_every_reference_vector_decodes_exactly(vectors):
    assert len(vectors) > 600
    for vector in vectors:
        assert pairs(decode(vector).variables) == vector["expected"], vector["source"]


def test_every_reference_vector_is_encoded_back_to_its_bits(vectors):
    for vector in vectors:
        decoded = decode(vector)
        head, packets = by_name(decoded.head), [by_name(packet) for packet in decoded.packets]
        if vector["kind"] == "balise":
            assert encode_telegram(head, packets[:-1]) == vector["data"]
        else:
            assert encode_radio(head, packets, vector["version"]) == vector["data"]


def test_a_scan_finds_the_packets_of_every_reference_vector(vectors):
    telegrams = [vector for vector in vectors if vector["kind"] == "balise"]
    messages = [vector for vector in vectors if vector["kind"] != "balise"]
    versions = np.array([vector["version"] for vector in messages])
    for group, scan in (
        (telegrams, scan_telegrams(pa.array([vector["data"] for vector in telegrams]), [])),
        (messages, scan_radio(pa.array([vector["data"] for vector in messages]), versions, [])),
    ):
        assert scan.packets.to_pylist() == [by_name(decode(vector).variables)["NID_PACKET"] for vector in group]


HEADER = "1" + "0100000" + "0" * 42


def test_an_unknown_packet_is_skipped_by_its_length():
    unknown = f"{200:08b}" + "01" + f"{30:013b}" + "1111111"
    danger = f"{132:08b}" + "10" + f"{24:013b}" + "0"
    decoded = decode_telegram(from_bits(HEADER, unknown, danger, "1" * 8))
    assert pairs(decoded.packets[0]) == [["NID_PACKET", 200], ["Q_DIR", 1], ["L_PACKET", 30]]
    assert pairs(decoded.packets[1])[-1] == ["Q_ASPECT", 0]


@pytest.mark.parametrize(
    ("bits", "bit", "problem"),
    [
        (HEADER[:24], 17, "M_MCOUNT needs 8 bits"),
        (HEADER, 50, "without packet 255"),
        (HEADER + f"{200:08b}10{22:013b}" + "1" * 8, 50, "less than its own header"),
        (HEADER + f"{200:08b}10{99:013b}" + "1" * 8, 50, "only 38 bits are left"),
        (HEADER + f"{132:08b}10{25:013b}00" + "1" * 8, 50, "its fields take 24 bits"),
        ("1" + "1000000" + "0" * 42 + "1" * 8, 1, "M_VERSION 64"),
    ],
)
def test_a_short_or_inconsistent_telegram_is_an_error_with_its_bit(bits, bit, problem):
    with pytest.raises(DecodeError, match=problem) as caught:
        decode_telegram(from_bits(bits))
    assert caught.value.bit == bit


def test_a_message_of_another_size_than_it_states_is_refused():
    with pytest.raises(DecodeError, match="at bit 8: L_MESSAGE says"):
        decode_radio(MESSAGES[0] + b"\0", VERSIONS["2.0"])


def test_the_wrong_system_version_is_noticed():
    with pytest.raises(DecodeError, match=r"under system version 2\.2"):
        decode_radio(encode_radio({"NID_MESSAGE": 130}, [{"NID_PACKET": 0}]), VERSIONS["2.2"])


def damaged(samples):
    @st.composite
    def one(draw):
        data = bytearray(draw(st.sampled_from(samples)))
        for bit in draw(st.lists(st.integers(0, len(data) * 8 - 1), max_size=3)):
            data[bit // 8] ^= 1 << bit % 8
        return bytes(data[: draw(st.none() | st.integers(0, len(data)))])

    return st.lists(one(), min_size=1, max_size=20)


def outcome(decoder, *arguments):
    try:
        return False, by_name(decoder(*arguments).variables)["NID_PACKET"]
    except DecodeError as error:
        return not isinstance(error, UnknownMessageError), None


@settings(derandomize=True, deadline=None, database=None)
@given(damaged(TELEGRAMS), damaged(MESSAGES), st.sampled_from(list(VERSIONS.values())))
def test_a_scan_fails_exactly_where_the_decoder_does(telegrams, messages, version):
    scan = scan_telegrams(pa.array(telegrams), [])
    assert list(zip(scan.failed, scan.packets.to_pylist(), strict=True)) == [
        outcome(decode_telegram, t) for t in telegrams
    ]
    scan = scan_radio(pa.array(messages), np.full(len(messages), version), [])
    assert list(zip(scan.failed, scan.packets.to_pylist(), strict=True)) == [
        outcome(decode_radio, message, version) for message in messages
    ]


def test_the_encoder_refuses_a_value_that_has_no_place():
    with pytest.raises(ValueError, match="no place for Q_ASPEKT"):
        encode_telegram({}, [{"NID_PACKET": 132, "Q_ASPEKT": 1}])
