"""Each zip in releases/ has a store that a release wrote, its simulated logs, and the findings that it printed."""

import zipfile
from pathlib import Path

import pytest

import shuntaudit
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
    with (released / "logs" / "train-orders.csv").open("a") as log:
        log.write("2025-10-15T23:00:00,comms_restored,,,X1" + "," * 11 + "\n")
    shuntaudit.audit(released / "logs", network=released / "network", store=released / "store")
    assert printed <= {row["finding_id"] for row in listed(released / "store", ["finding_id"])}
    assert shuntaudit.query(released / "store", "FROM train_orders").num_rows == before + 1
