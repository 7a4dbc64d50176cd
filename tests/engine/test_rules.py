import pytest

import shuntaudit
from shuntaudit.engine.cases import cases_of, run_case
from shuntaudit.engine.catalogue import SEVERITIES, all_rules, choose_rules

CASES = [
    pytest.param(rule, name, case, id=f"{rule.rule_id} {name}")
    for rule in all_rules()
    for name, case in cases_of(rule).items()
]
EVERY_RULE = pytest.mark.parametrize("rule", all_rules(), ids=lambda rule: rule.rule_id)


@pytest.mark.parametrize(("rule", "name", "case"), CASES)
def test_case(rule, name, case):
    assert run_case(rule, name, case).faults == []


@EVERY_RULE
def test_a_rule_explains_itself_and_has_a_breach_correct_working_and_missing_data_among_its_cases(rule):
    assert rule.severity in SEVERITIES
    assert rule.basis in ("rule", "advice")
    assert all([rule.citation(), rule.reason, rule.finds, rule.not_assessed, rule.false_positives])
    verdicts = {
        wanted.get("verdict") for case in cases_of(rule).values() for wanted in case["expect"] or [{"verdict": "none"}]
    }
    assert {"breach", "none", "unassessed"} <= verdicts


@EVERY_RULE
def test_a_rules_query_runs_by_hand_on_a_store(rule, sample_store):
    by_hand = shuntaudit.query(sample_store, rule.sql).to_pylist()
    stored = shuntaudit.query(sample_store, f"SELECT summary FROM findings WHERE rule_id = '{rule.rule_id}'")
    assert sorted(row["summary"] for row in by_hand if not row["reason"]) == sorted(stored["summary"].to_pylist())
    assert stored


@pytest.mark.parametrize(
    ("expect", "fault"),
    [([], "unexpected: breach"), ([{"observed": 41}], "missing"), ([{"says": "41 km/h"}], "missing")],
)
def test_a_wrong_expectation_fails_its_case(expect, fault):
    (rule,) = choose_rules(["SH05"])
    assert run_case(rule, "", {"recorder": [{"at": 0, "speed_kmh": 40}], "expect": expect}).faults[0].startswith(fault)
