"""Each zip in releases/ has a store that a release wrote, its simulated logs, and the findings that it printed.

releases/make.py makes the zip of the current format. One of a released format is never made again.
"""

import json
import zipfile
from pathlib import Path

import pytest

import shuntaudit
from shuntaudit.store.catalog import FORMAT_VERSION
from shuntaudit.store.reviews import history
from shuntaudit.store.verification import problems, unhashed
from support import csv_rows, run

RELEASES = sorted(Path(__file__).with_name("releases").glob("*.zip"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def released(request, tmp_path):
    zipfile.ZipFile(request.param).extractall(tmp_path)
    return tmp_path


def listed(store, columns):
    rows = csv_rows(run("findings", "--store", store, "--format", "csv").stdout)
    return [{name: row[name] for name in columns} for row in rows]


def test_a_released_store_opens_whole(released):
    printed = csv_rows((released / "findings.csv").read_text())
    assert listed(released / "store", printed[0]) == printed
    views = shuntaudit.query(released / "store", "SHOW TABLES")["name"].to_pylist()
    counts = " UNION ALL ".join(f"SELECT '{view}' AS name, count(v) AS n FROM {view} AS v" for view in views)
    rows = {row["name"]: row["n"] for row in shuntaudit.query(released / "store", counts).to_pylist()}
    stored = shuntaudit.query(released / "store", "SELECT sum(records) AS n FROM sources")["n"][0].as_py()
    assert rows["recorder"] + rows["signaller"] + rows["train_orders"] < stored
    assert rows["timeline"] == rows["recorder"] > 0


def test_a_released_store_takes_new_logs_and_keeps_its_finding_ids(released):
    printed = {row["finding_id"] for row in csv_rows((released / "findings.csv").read_text())}
    before = shuntaudit.query(released / "store", "SELECT count(*) AS n FROM train_orders")["n"][0].as_py()
    commas = (path := released / "logs" / "train-orders.csv").read_text().partition("\n")[0].count(",")
    with path.open("a") as log:
        log.write("2025-10-15T23:00:00,comms_restored,,,X1" + "," * (commas - 4) + "\n")
    shuntaudit.audit(released / "logs", network=released / "network", store=released / "store")
    assert printed <= {row["finding_id"] for row in listed(released / "store", ["finding_id"])}
    assert shuntaudit.query(released / "store", "FROM train_orders").num_rows == before + 1
    assert (problems(released / "store"), unhashed(released / "store")) == ([], [])
    assert shuntaudit.query(released / "store", "FROM changes WHERE why IS NULL").num_rows == 0


def test_the_current_format_has_its_store():
    assert f"format-{FORMAT_VERSION}" in [path.stem for path in RELEASES]


def test_a_released_store_keeps_its_records_and_takes_a_review_and_a_withdrawal(released):
    def printed(*arguments):
        return json.loads(run(*arguments, "--store", store, "--format", "json").stdout)

    store = released / "store"
    assert problems(store) == []
    for path in released.glob("printed/*.json"):
        then, now = json.loads(path.read_text()), printed(*path.stem.split())
        assert [{name: row[name] for name in then[0]} for row in now] == then
    findings, reviews = csv_rows((released / "findings.csv").read_text()), len(history(store))
    assert printed("runs")[-1]["findings"] == len(findings)
    assert "source" in {row["input"] for row in printed("runs", "show")}
    run("review", findings[0]["finding_id"], "--store", store, "--decision", "confirmed")
    (rbc,) = (row["source_id"] for row in printed("sources") if row["kind"] == "rbc")
    run("sources", "withdraw", rbc, "--store", store, "--reason", "A trial")
    assert shuntaudit.query(store, "FROM radio WHERE log = 'rbc'").num_rows == 0
    assert (len(history(store)), problems(store)) == (reviews + 1, [])
