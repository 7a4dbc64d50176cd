import re
import runpy
import zipfile
from datetime import UTC, date, datetime

import duckdb
import pytest

import shuntaudit
from shuntaudit import ShuntauditError
from support import OVERSPEED, ROOT, csv_rows, record, run


@pytest.fixture(scope="module")
def store(sample_store):
    return shuntaudit.open_store(sample_store)


def test_the_example_in_the_manual_runs(tmp_path, monkeypatch, capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.DOTALL)
    (tmp_path / "example.py").write_text(example)
    monkeypatch.chdir(tmp_path)
    made = runpy.run_path("example.py")
    first, printed = made["first"], capsys.readouterr().out
    local = first.start_time.tz_convert("Europe/Copenhagen")
    assert printed.startswith(f"Unit {first.subject} reached ")
    assert made["timeline"].query("mode == 'SH'").speed_kmh.max() == first.observed
    assert f" at {local:%H}:" in printed
    assert (first.subject, "SH") in [(row["name"], row["state"]) for row in made["railway"].to_pylist()]


def test_the_manual_names_all_that_is_public():
    manual = (ROOT / "docs" / "python.md").read_text()
    names = [*dir(shuntaudit), *(name for name in vars(shuntaudit.Store) if not name.startswith("_"))]
    assert [name for name in names if not re.search(rf"`(shuntaudit\.)?{name}\b", manual)] == []


def test_findings_are_those_that_the_command_lists(store, sample_store):
    flags = ["--rules", "SH,AR02", "--severity", "high", "--from", "2025-10-15", "--to", "2025-10-22"]
    listed = csv_rows(run("findings", "--store", sample_store, "--format", "csv", *flags).stdout)
    found = store.findings(rules=["SH", "AR02"], severity="high", start="2025-10-15", end=date(2025, 10, 22))
    assert 0 < len(listed) < store.findings().num_rows
    assert found["finding_id"].to_pylist() == [row["finding_id"] for row in listed]
    assert set(store.findings(subject=7002, area="TSA-1").to_pandas().subject) == {"7002"}


def test_a_time_without_an_offset_is_local_and_both_ends_are_included(store):
    times = store.timeline(7002, "2025-10-15 09:35", "2025-10-15 09:36")["time"].to_pylist()
    assert datetime(2025, 10, 15, 7, 35, tzinfo=UTC) <= times[0] < times[-1] < datetime(2025, 10, 15, 7, 37, tzinfo=UTC)
    assert store.timeline("7002", times[1], times[-2])["time"].to_pylist() == times[1:-1]
    assert store.timeline(7002).num_rows == store.query("FROM timeline WHERE nid_engine = $n", {"n": 7002}).num_rows


def test_pandas_can_show_infinite_times(store):
    sql = "SELECT start_time, end_time, NULL::TIMESTAMPTZ AS none FROM area_extents WHERE kind = 'permanent'"
    shown = str(store.query(sql).to_pandas())
    assert all(text in shown for text in ("1-01-01", "9999-12-31", "NaT"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda store: store.timeline(1), 'No log shows a unit "1"'),
        (lambda store: store.timeline(7002, "soon"), 'start "soon"'),
        (lambda store: store.findings(start="2025-11-01", end="2025-10-01"), "start 2025-11-01 is after end"),
        (lambda store: store.findings(severity="grave"), "not a severity"),
        (lambda store: store.findings(verdict="guilty"), "not a verdict"),
        (lambda store: store.findings(rules="XX9"), "no rule"),
        (lambda store: store.evidence("SH01-0"), "no finding"),
        (lambda store: store.query("DROP VIEW findings"), "one SELECT"),
    ],
)
def test_a_wrong_call_is_an_error_and_not_an_empty_table(store, call, message):
    with pytest.raises(ShuntauditError, match=message):
        call(store)


def test_a_run_keeps_its_evidence_after_its_file_has_grown(railway):
    railway.ingest({"a": OVERSPEED})
    with pytest.raises(ShuntauditError, match="not been audited"):
        shuntaudit.open_store(railway.store).findings()
    railway.audit({}, rules=["SH05"])
    railway.ingest({"a": OVERSPEED + "2026-03-02T10:00:05Z,7,SH,0\n", "b": record(NID_ENGINE=8, V_TRAIN=50)})
    old = shuntaudit.open_store(railway.store)
    (finding_id,) = old.findings()["finding_id"].to_pylist()
    assert old.evidence(finding_id)["position"].to_pylist() == [2]
    assert "a line 2" in run("findings", "--store", railway.store, "--evidence").stdout

    railway.audit({}, rules=["SH05"])
    new = shuntaudit.open_store(railway.store)
    assert new.runs == (old.run, new.run)
    assert [store.timeline(7).num_rows for store in (old, new)] == [1, 2]
    assert shuntaudit.open_store(railway.store, run=old.run).findings().num_rows == 1
    counts = "SELECT (SELECT count(*) FROM recorder) AS records, count(*) AS findings FROM findings"
    asked = run("query", "--store", railway.store, "--run", old.run, "--format", "csv", counts)
    assert csv_rows(asked.stdout) == [{"records": "1", "findings": "1"}]
    refused = run("query", "--store", railway.store, "--run", "../logs", counts)
    assert (refused.returncode, "has no run" in refused.stderr) == (2, True)


def test_a_store_of_format_1_says_what_it_lacks_and_one_audit_supplies_it(tmp_path):
    zipfile.ZipFile(ROOT / "tests/store/releases/format-1.zip").extractall(tmp_path)
    old = shuntaudit.open_store(tmp_path / "store")
    finding = old.findings(rules="SH").to_pylist()[0]
    assert old.evidence(finding["finding_id"]).num_rows
    with pytest.warns(UserWarning, match="no places"):
        unplaced = old.timeline(finding["subject"])
    with pytest.raises(ShuntauditError, match="earlier release"):
        old.query("FROM railway_at(now())")

    shuntaudit.audit(network=tmp_path / "network", store=tmp_path / "store", rules=["SH01"])
    new = shuntaudit.open_store(tmp_path / "store")
    assert new.timeline(finding["subject"]).select(unplaced.column_names) == unplaced
    assert [path.parent.name for path in tmp_path.glob("store/runs/*/audit.duckdb")] == [new.run]
    with duckdb.connect(tmp_path / "store/runs" / new.run / "audit.duckdb", read_only=True) as plain:
        assert plain.sql("SELECT count(*) FROM timeline").fetchall() == [(old.query("FROM timeline").num_rows,)]
