from datetime import timedelta

import pytest

from shuntaudit.report.explaining.why_not import why_not
from support import START, run


def answers(depot, name, seconds, rules, is_area=False, within_s=5):
    asked = why_not(depot.snapshot, name, is_area, START + timedelta(seconds=seconds), within_s, rules)
    return {answer.rule_id: (answer.outcome, " ".join(answer.details)) for answer in asked.answers}


@pytest.mark.parametrize(
    ("name", "seconds", "rule_id", "outcome", "says"),
    [
        ("7", 40, "SH05", "flagged", "Waived: Brake trials"),
        ("7", 80, "SH05", "correct", "up to 10 km/h, at 11:01:20. That is 5 km/h under the limit of 15 km/h"),
        ("8", 50, "SH01", "correct", "at worst 300 m inside"),
        ("9", 20, "SH05", "not_assessed", "the records have no speed"),
        ("8", 50, "SH15", "not_assessed", "border"),
        ("7", -5000, "SH05", "no_data", "no log shows unit 7 at that time"),
        ("8", 600, "SH05", "no_data", "its last record before is from 11:01:50"),
        ("8", 50, "SH18", "no_data", "no log has a radio message of unit 8"),
        ("7", 80, "SH18", "correct", ""),
        ("77", 50, "SH05", "no_data", 'no log names a unit or train "77"'),
        ("8", 7200, "SH05", "outside_period", "only results before 2026-03-02 12:00"),
        ("8", 50, "SH06", "not_run", "limited to other rules"),
        ("8", 50, "SH08", "not_run", "tuning.yaml switches it off"),
        ("8", 50, "SH09", "not_run", "switches it off for YARD"),
        ("8", 50, "TO03", "not_run", "does not judge"),
        ("8", 50, "LR01", "correct", ""),
        ("T1", 70, "TO03", "flagged", "TO03-"),
        ("T1", 300, "TO03", "correct", ""),
        ("T1", -90_000, "TO03", "no_data", "no Train Order log covers"),
    ],
)
def test_a_unit(depot, name, seconds, rule_id, outcome, says):
    found, details = answers(depot, name, seconds, [rule_id])[rule_id]
    assert found == outcome, details
    assert says in details


@pytest.mark.parametrize(
    ("name", "seconds", "rule_id", "outcome", "says"),
    [
        ("YARD", 40, "SH05", "flagged", "Unit 7 reached 21 km/h"),
        ("YARD", 20, "SH05", "not_assessed", "no speed"),
        ("YARD", 80, "SH05", "correct", "Unit 8 ran at up to 12 km/h"),
        ("TSA", 50, "AR07", "flagged", "Route R1"),
        ("TSA", 500, "AR05", "correct", "10 min before its last agreed end"),
        ("TSA", 500, "SH05", "no_data", "no log shows a unit in TSA"),
        ("TSA", -90_000, "AR05", "no_data", "no signaller log covers"),
        ("Mid", 70, "TO03", "flagged", "TO03-"),
        ("Nowhere", 70, "AR05", "no_data", "neither the network nor any log"),
    ],
)
def test_an_area(depot, name, seconds, rule_id, outcome, says):
    found, details = answers(depot, name, seconds, [rule_id], is_area=True)[rule_id]
    assert found == outcome, details
    assert says in details


def test_a_finding_filed_under_an_area_is_found_by_the_unit_that_it_cites(samples):
    (finding,) = samples.rows("FROM findings WHERE rule_id = 'AR09'")
    unit = finding["summary"].split()[1]
    told = why_not(samples, unit, False, finding["start_time"])
    assert {answer.rule_id: answer.outcome for answer in told.answers}["AR09"] == "flagged"
    assert not any(answer.rule_id.startswith("TO") for answer in told.answers)


def test_the_command_takes_a_local_time_and_groups_the_rules(depot):
    done = run("explain", "--store", depot.store, "--unit", "8", "--at", "2026-03-02 11:00:50")
    lines = done.stdout.splitlines()
    assert done.returncode == 0
    assert lines[1].startswith("Not flagged: not assessed")
    assert {"What the logs show", "Not assessed", "Rule not run", "Correct working"} <= set(lines)
    assert "12 km/h at 500 m on track A, in YARD" in done.stdout
