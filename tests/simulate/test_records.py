"""The records: they decode, agree between forms and logs, and describe units that could really have moved so."""

import csv
from collections import defaultdict
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from types import SimpleNamespace

import pytest

from shuntaudit.etcs.decode import decode_radio, decode_telegram
from shuntaudit.etcs.issues import issue_named
from shuntaudit.etcs.records import STANDSTILL, decode_record, step
from shuntaudit.etcs.values import DIRECTIONS, LEVELS, MODES, version_code
from shuntaudit.simulate import simulate

SIZE = {"seed": 3, "units": 5, "days": 6, "trips_per_day": 2}
PILOTS = ("20001", "20002")
REPORTED = ("Q_SCALE", "NID_LRBG", "D_LRBG", "Q_DIRLRBG", "Q_DLRBG", "L_DOUBTOVER", "L_DOUBTUNDER", "M_MODE", "M_LEVEL")


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_recorders(folder):
    units = {}
    for path in sorted((folder / "logs/recorders").iterdir()):
        data = path.read_bytes()
        issue = issue_named("4.0.0" if path.stem in PILOTS else "3.x")
        edges = step(data, issue).tolist()
        assert edges[-1] == len(data)
        units[path.stem] = [readable(decode_record(data[start:end], issue)) for start, end in pairwise(edges)]
    return units


def as_in_issue_3(name):
    return name.removesuffix("_SOLR") if name.startswith(("Q_SCALE", "L_DOUBT")) else name.replace("SOLR", "LRBG")


def readable(record):
    header = {as_in_issue_3(name): value for name, value in record.header.items()}
    clock = (header[name] for name in ("MONTH", "DAY", "HOUR", "MINUTES", "SECONDS"))
    return SimpleNamespace(
        header=header,
        body=record.body,
        error=record.error,
        number=header["NID_MESSAGE"],
        time=datetime(2000 + header["YEAR"], *clock, header["TTS"] * 50_000, tzinfo=UTC),
        mode=MODES[header["M_MODE"]],
        kmh=0 if header["V_TRAIN"] == STANDSTILL else header["V_TRAIN"],
        unit_m=(0.1, 1)[header["Q_SCALE"]],
    )


def values(variables):
    return [(variable.bits, variable.value) for variable in variables]


def first_values(variables):
    return {variable.name: variable.value for variable in reversed(variables)}


def assert_same_state(row, record):
    header = record.header
    assert (row["mode"], row["level"]) == (record.mode, LEVELS[header["M_LEVEL"]])
    assert (int(row["nid_c"]), int(row["nid_bg"])) == divmod(header["NID_LRBG"], 2**14)
    for name in ("Q_DLRBG", "Q_DIRLRBG"):
        assert row[name.lower()] == DIRECTIONS[header[name]]
    for name in ("D_LRBG", "L_DOUBTOVER", "L_DOUBTUNDER"):
        assert float(row[f"{name.lower()}_m"]) == round(header[name] * record.unit_m, 1)


def chainages(network):
    """Lay the tracks along one axis, going by the links alone. Return the place and sense of each group."""
    sign = {"up": 1, "down": -1}
    axes = {row["track"]: (0, 1) for row in rows(network / "tracks.csv") if row["track"].startswith("YARD")}
    for link in rows(network / "links.csv"):
        near, far = ("from", "to") if link["from_track"] in axes else ("to", "from")
        origin, sense = axes[link[f"{near}_track"]]
        far_sense = sense * sign[link["from_direction"]] * sign[link["to_direction"]]
        joint = origin + sense * int(link[f"{near}_m"])
        axes[link[f"{far}_track"]] = (joint - far_sense * int(link[f"{far}_m"]), far_sense)
    return {
        int(group["nid_c"]) << 14 | int(group["nid_bg"]): (
            origin + sense * int(group["position_m"]),
            sense * sign[group["nominal"]],
        )
        for group in rows(network / "balises.csv")
        for origin, sense in [axes[group["track"]]]
    }


def place(record, groups):
    origin, sense = groups[record.header["NID_LRBG"]]
    return origin + sense * (1 if record.header["Q_DLRBG"] else -1) * record.header["D_LRBG"] * record.unit_m


@pytest.fixture(scope="module")
def binary(tmp_path_factory):
    folder = tmp_path_factory.mktemp("binary")
    simulate(folder, **SIZE)
    return folder


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    simulate(folder, recorder_format="table", rbc_format="decoded", **SIZE)
    return folder


@pytest.fixture(scope="module")
def units(binary):
    return read_recorders(binary)


def with_radio_records(rbc_log, units):
    for unit, records in units.items():
        logged = [row for row in rows(rbc_log) if row["nid_engine"] == unit]
        yield from zip(logged, [record for record in records if record.number in (9, 10)], strict=True)


def test_every_record_decodes(units):
    records = [record for unit in units.values() for record in unit]
    assert [record.error for record in records if record.error] == []
    assert {record.number for record in records} == {1, 2, 6, 9, 10, 11}
    packets = {variable.value for record in records for variable in record.body if variable.name == "NID_PACKET"}
    assert packets >= {0, 3, 11, 15, 41, 42, 49, 65, 80, 131, 132, 135}


def test_the_table_holds_the_same_records(units, tables):
    by_unit = defaultdict(list)
    for row in rows(tables / "logs/recorder.csv"):
        by_unit[row["nid_engine"]].append(row)
    assert by_unit.keys() == units.keys()
    for unit, records in units.items():
        for row, record in zip(by_unit[unit], records, strict=True):
            assert datetime.fromisoformat(row["time"]) == record.time
            assert (int(row["nid_message"]), int(row["speed_kmh"])) == (record.number, record.kmh)
            assert row["driver_id"].encode().ljust(16, b"\0") == record.header["DRIVER_ID"].to_bytes(16)
            assert row["value"] == (str(record.body[0].value) if record.number == 11 else "")
            assert_same_state(row, record)
            assert version_code(row["m_version"]) == record.header["M_VERSION"]
            assert bool(row["train_length_m"]) == bool(row["brake_percentage"]) == (record.number == 2)
            if record.number == 2 and unit in PILOTS:
                data = first_values(record.body)
                assert int(row["train_length_m"]) == data["L_TRAIN"]
                assert int(row["brake_percentage"]) == data["M_BRAKE_PERCENTAGE"]
            payload = bytes.fromhex(row["payload"])
            if record.number == 6:
                assert decode_telegram(payload).variables == record.body
            elif record.number in (9, 10):
                assert values(decode_radio(payload, record.header["M_VERSION"]).variables) == values(record.body[2:])
            else:
                assert not payload


def test_the_rbc_logs_each_message_a_moment_from_the_recorder(units, binary):
    for row, record in with_radio_records(binary / "logs/rbc.csv", units):
        assert values(decode_radio(bytes.fromhex(row["payload"]), version_code(row["m_version"])).variables) == values(
            record.body[2:]
        )
        assert row["rbc"].endswith("R") == (row["m_version"] == "1.1") == (record.body[1].value % 2 == 0)
        delay = (datetime.fromisoformat(row["time"]) - record.time).total_seconds()
        assert 0 < (delay if record.number == 10 else -delay) < 1


def test_the_decoded_rbc_log_holds_the_same_messages(units, tables):
    for row, record in with_radio_records(tables / "logs/rbc.csv", units):
        message = first_values(record.body)
        assert (int(row["nid_message"]), int(row["t_train"])) == (message["NID_MESSAGE"], message["T_TRAIN"])
        if "D_LRBG" in message:
            assert_same_state(row, record)
            assert int(row["speed_kmh"]) == 5 * message["V_TRAIN"]
        else:
            assert row["mode"] == row["d_lrbg_m"] == ""


def test_radio_messages_carry_the_unit_its_position_and_the_stamp_they_answer(units):
    seen = set()
    for unit, records in units.items():
        for record in records:
            message = first_values(record.body)
            if record.number == 10:
                assert message["NID_ENGINE"] == int(unit)
                sent = message["T_TRAIN"]
            if "D_LRBG" in message:
                assert [message[name] for name in REPORTED] == [record.header[name] for name in REPORTED]
            if message.get("NID_MESSAGE") == 28:
                assert [variable.value for variable in record.body if variable.name == "T_TRAIN"][1] == sent
            seen.add(message.get("NID_MESSAGE"))
    assert seen >= {3, 24, 28, 32, 39, 130, 136, 150, 155, 156, 157, 159}


def test_distance_agrees_with_speed_and_no_unit_jumps(units, binary):
    groups = chainages(binary / "network")
    for records in units.values():
        for before, after in pairwise(records):
            seconds = (after.time - before.time).total_seconds()
            moved = abs(place(after, groups) - place(before, groups))
            if seconds > 5:
                assert (before.mode, after.mode, before.kmh, moved) == ("SB", "SB", 0, 0)
                continue
            assert seconds >= 0
            assert abs(after.kmh - before.kmh) <= 0.6 * 3.6 * seconds + 1
            odometry_correction = 7 if after.header["NID_LRBG"] != before.header["NID_LRBG"] else 0
            assert abs(moved - (before.kmh + after.kmh) / 7.2 * seconds) < 5 + odometry_correction


def test_a_telegram_is_read_where_the_network_puts_its_balise(units, binary):
    groups = chainages(binary / "network")
    for records in units.values():
        for record in (record for record in records if record.number == 6):
            telegram = first_values(record.body)
            origin, sense = groups[telegram["NID_C"] << 14 | telegram["NID_BG"]]
            error = abs(place(record, groups) - (origin + sense * 3 * telegram["N_PIG"]))
            assert error < record.header["L_DOUBTUNDER"] * record.unit_m


def test_faults_in_movement_show_in_the_recorder_at_their_staged_times(units, binary):
    groups = chainages(binary / "network")
    signs = {
        "SH04": lambda record: record.mode == "SH",
        "SH05": lambda record: record.mode == "SH" and record.kmh > 27,
        "SH07": lambda record: record.mode == "TR",
        "SH08": lambda record: record.number == 11 and record.body[0].value == 14,
        "SH09": lambda record: record.mode == "SH" and place(record, groups) > 860,
    }
    staged = {row["rule_id"]: row for row in rows(binary / "staged.csv")}
    for rule_id, shows in signs.items():
        start = datetime.fromisoformat(staged[rule_id]["start_time"])
        near = (record for record in units[staged[rule_id]["subject"]] if record.time > start - timedelta(minutes=1))
        assert abs(next(filter(shows, near)).time - start) < timedelta(seconds=7), rule_id


def test_correct_working_reaches_the_speed_limits_and_is_never_tripped(tmp_path):
    simulate(tmp_path, units=20, faults=0, recorder_format="table")
    records = rows(tmp_path / "logs/recorder.csv")
    for mode, limit in (("SH", 25), ("SR", 40), ("IS", 40)):
        assert max(int(row["speed_kmh"]) for row in records if row["mode"] == mode) == limit
    assert {row["mode"] for row in records} - {"UN"} == {"SB", "FS", "OS", "SR", "IS", "SH", "PS"}
    shunting = {(row["level"], row["m_version"]) for row in records if row["mode"] == "SH"}
    assert shunting == {("0", "2.0"), ("2", "2.0"), ("3", "1.1")}
