"""What an audit makes of the simulator's output: no breach in correct working, and each way of each fault found."""

import subprocess
import sys
from datetime import datetime

import shuntaudit
from shuntaudit.simulate import simulate
from shuntaudit.simulate.faults import TRIP_FAULTS
from support import ROOT, csv_rows


def check_correct_working(*arguments):
    command = [sys.executable, ROOT / "tests/benchmarks/correct_working.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_correct_working_gives_no_breach():
    done = check_correct_working("--seeds", "11", "--units", "12", "--days", "14")
    assert done.returncode == 0, done.stdout + done.stderr
    assert "seed 11: " in done.stdout


def test_the_check_of_correct_working_fails_on_faults():
    done = check_correct_working("--seeds", "11", "--units", "2", "--days", "2", "--faults", "1")
    assert (done.returncode, done.stderr) == (1, "")


def test_each_way_of_each_fault_gives_exactly_its_findings(tmp_path):
    made, store = tmp_path / "made", tmp_path / "store"
    simulate(made, seed=1, units=16, days=21, faults=5)
    shuntaudit.audit(made / "logs", network=made / "network", store=store)
    staged = csv_rows((made / "staged.csv").read_text())
    assert {row["story"] for row in staged} >= {fault.story for fault in TRIP_FAULTS}
    names = ("rule_id", "subject", "verdict")
    expected = sorted(([row[name] for name in names], datetime.fromisoformat(row["start_time"])) for row in staged)
    rows = shuntaudit.query(store, "FROM findings").to_pylist()
    found = sorted(([row[name] for name in names], row["start_time"]) for row in rows)
    assert [what for what, _ in found] == [what for what, _ in expected]
    for (what, time), (_, due) in zip(found, expected, strict=True):
        assert abs((time - due).total_seconds()) <= 7, what
