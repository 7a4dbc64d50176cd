"""The staged incidents give what docs/incidents.md says, with their whole logs and with less."""

import csv

import pytest

import shuntaudit
from support import ROOT, csv_rows


def results(folder, name, without=None):
    """Audit a sample without one column, or without the rows that hold some text."""
    sample = ROOT / "examples" / "incidents" / name
    (log,) = (sample / "logs").iterdir()
    rows = csv_rows(log.read_text(encoding="utf-8"))
    with (folder / "log.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, [column for column in rows[0] if column != without], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(row for row in rows if not without or without not in row["time"] + row["event"])
    shuntaudit.audit([folder / "log.csv"], network=sample / "network", store=folder / "store", rules=["TO"])
    sql = """
        SELECT rule_id, subject, verdict, clock(start_time) FROM findings
        UNION ALL SELECT rule_id, subject, 'unassessed', NULL FROM unassessed
    """
    return [tuple(row.values()) for row in shuntaudit.query(folder / "store", sql).to_pylist()]


@pytest.mark.parametrize(
    ("name", "findings"),
    [
        ("manildra", {("TO18", "TO-2", "breach", "16:30:00")}),
        ("tarcoola", {("TO08", "TA 94", "breach", "12:00:00"), ("TO20", "TA 84", "breach", "12:08:00")}),
    ],
)
def test_a_sample_gives_its_findings_and_no_other(tmp_path, name, findings):
    assert {row for row in results(tmp_path, name) if row[2] != "unassessed"} == findings


@pytest.mark.parametrize(
    ("name", "rule_id", "without", "verdict"),
    [
        ("manildra", "TO18", "16:52", "possible"),
        ("manildra", "TO18", "loop_at", "possible"),
        ("manildra", "TO18", "track", "unassessed"),
        ("manildra", "TO18", "position", "unassessed"),
        ("tarcoola", "TO20", "12:11", "possible"),
        ("tarcoola", "TO20", "crossing_at", "unassessed"),
    ],
)
def test_a_poorer_log_gives_a_weaker_answer(tmp_path, name, rule_id, without, verdict):
    assert [row[2] for row in results(tmp_path, name, without) if row[0] == rule_id] == [verdict]
