"""The call: what it writes, repeats and refuses."""

import csv
import re
from collections import Counter
from pathlib import Path

import pytest

from shuntaudit._errors import ShuntauditError
from shuntaudit.simulate import simulate
from shuntaudit.simulate.faults import TRIP_FAULTS
from shuntaudit.simulate.train_order_faults import TRAIN_ORDER_FAULTS

SAMPLES = Path(__file__).resolve().parents[2] / "sample_logs"
RULES = sorted(path.name[:4] for path in (SAMPLES.parent / "rules").glob("*/*.sql"))
KNOCK_ON = [rule_id for fault in TRIP_FAULTS + TRAIN_ORDER_FAULTS for rule_id in fault.knock_on]


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix not in (".py", ".pyc"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_seed_decides_the_bytes(tmp_path):
    for name, seed in (("first", 5), ("again", 5), ("other", 6)):
        simulate(tmp_path / name, seed=seed, days=3)
    first, other = contents(tmp_path / "first"), contents(tmp_path / "other")
    assert first == contents(tmp_path / "again")
    assert all(first[name] != other.get(name) for name in first if name.startswith("logs/"))


def test_the_samples_are_what_the_defaults_give(tmp_path):
    simulate(tmp_path)
    fresh, committed = contents(tmp_path), contents(SAMPLES)
    assert [name for name in fresh.keys() | committed.keys() if fresh.get(name) != committed.get(name)] == []
    assert sum(map(len, fresh.values())) < 3_000_000


def test_the_output_says_that_it_is_simulated_and_how_it_was_made(tmp_path):
    simulate(tmp_path, seed=9, units=2, days=1, rbc_format="decoded")
    readme = (tmp_path / "README.md").read_text()
    assert "Everything here is simulated" in readme
    assert "shuntaudit simulate OUTPUT --seed 9 --units 2 --days 1 " in readme
    assert "--rbc-format decoded" in readme
    assert "simulated" in (tmp_path / "network/network.yaml").read_text()


def test_the_result_counts_what_was_written(tmp_path):
    steps = []
    made = simulate(tmp_path, days=2, recorder_format="table", progress=lambda _, *step: steps.append(step))
    names = ("logs/recorder.csv", "logs/rbc.csv", "logs/signaller.csv", "logs/train-orders.csv", "staged.csv")
    counts = [made.recorder_records, made.rbc_rows, made.signaller_rows, made.train_order_rows, made.findings_staged]
    assert [len(rows(tmp_path / name)) for name in names] == counts
    assert steps == [(0, 2), (1, 2), (2, 2)]


@pytest.mark.parametrize("faults", [0, 1, 3])
def test_the_fault_of_every_rule_is_staged_as_often_as_asked(tmp_path, faults):
    made = simulate(tmp_path, seed=faults, units=8, faults=faults)
    assert Counter(row["rule_id"] for row in rows(tmp_path / "staged.csv")) == Counter((RULES + KNOCK_ON) * faults)
    assert (made.faults_staged, made.faults_left_out) == (len(RULES) * faults, 0)


def test_a_small_run_stages_what_fits(tmp_path):
    made = simulate(tmp_path, units=1, days=2, faults=10**9)
    assert (made.faults_staged, made.faults_left_out) == (4, len(RULES) * 10**9 - 4)


@pytest.mark.parametrize(("units", "trips_per_day", "districts"), [(1, 1, 1), (9, 4, 3), (5, 7, 3), (2, 16, 2)])
def test_the_railway_grows_so_that_one_train_is_out_in_each_district(tmp_path, units, trips_per_day, districts):
    simulate(tmp_path, units=units, days=2, trips_per_day=trips_per_day, faults=0)
    assert len({row["rbc"].removesuffix("R") for row in rows(tmp_path / "logs/rbc.csv")}) == districts
    assert len(list((tmp_path / "logs/recorders").glob("7*.jru"))) == units
    holders, trips = {}, 0
    for row in rows(tmp_path / "logs/signaller.csv"):
        if row["event"] == "route_set":
            district = re.search(r"\d+", row["route"])[0]
            assert {train for other, train in holders.values() if other == district} <= {row["train"]}
            holders[row["route"]] = (district, row["train"])
            trips += row["route"].startswith("INTO-YARD")
        elif row["event"] == "route_released":
            del holders[row["route"]]
    assert (holders, trips) == ({}, units * 2 * trips_per_day)


@pytest.mark.parametrize("name", ["rbc.csv", "signaller.csv", "train-orders.csv"])
def test_a_log_is_in_order_and_has_rows_on_every_day(name):
    times = [row["time"] for row in rows(SAMPLES / "logs" / name)]
    assert times == sorted(times)
    assert len({time[:10] for time in times}) == 21


def test_codes_keep_their_leading_zeros():
    orders = rows(SAMPLES / "logs/train-orders.csv")
    for column in ("supplementary_code", "security_code"):
        codes = {row[column] for row in orders} - {""}
        assert all(re.fullmatch(r"\d{6}", code) for code in codes)
        assert any(code.startswith("0") for code in codes)


def test_a_folder_that_is_not_empty_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_bytes(b"mine")
    with pytest.raises(ShuntauditError, match=r"is not empty\. Name a new or empty folder"):
        simulate(tmp_path)
    assert contents(tmp_path) == {"notes.txt": b"mine"}


@pytest.mark.parametrize(("output", "message"), [("file", "is a file"), ("file/below", "Cannot write to")])
def test_a_file_in_the_way_is_refused(tmp_path, output, message):
    (tmp_path / "file").touch()
    with pytest.raises(ShuntauditError, match=message):
        simulate(tmp_path / output)


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        ({"units": 0}, "from 1 to 10000"),
        ({"days": -1}, "from 1 to"),
        ({"days": 40_000}, "from 1 to"),
        ({"trips_per_day": 17}, "from 1 to 16"),
        ({"faults": -1}, "Give 0"),
        ({"recorder_format": "xml"}, "binary or table"),
        ({"rbc_format": "xml"}, "raw or decoded"),
    ],
)
def test_a_bad_argument_is_refused_before_anything_is_written(tmp_path, arguments, remedy):
    with pytest.raises(ShuntauditError, match=remedy):
        simulate(tmp_path / "out", **arguments)
    assert not (tmp_path / "out").exists()
