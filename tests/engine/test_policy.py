"""A network's own rules, tuning and waivers."""

import pytest

from shuntaudit import ShuntauditError
from support import NETWORK, contents, run, write

HEADER = "time,nid_engine,mode,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,l_doubtover_m,l_doubtunder_m\n"
IN_YARD, OUTSIDE = 400, 900


def recorder(*records, day=2):
    """Each record is a unit, a speed and a distance from group 1/1, ten seconds after the last."""
    rows = (
        f"2026-03-{day:02}T10:00:{n}0Z,{unit},SH,{speed},1,1,{distance},1,0,0\n"
        for n, (unit, speed, distance) in enumerate(records)
    )
    return {f"recorder{day}": HEADER + "".join(rows)}


def audit(railway, network, logs, rules="SH05"):
    write(railway.network, network)
    return railway.audit(logs, rules=rules)


def test_the_narrowest_tuning_wins_whatever_its_place_in_the_file(railway):
    tuning = "- {rules: SH05, areas: YARD, severity: low}\n- {rules: sh, severity: high, basis: advice}\n"
    audit(railway, {"tuning.yaml": tuning}, recorder((7, 40, IN_YARD), (8, 40, OUTSIDE)))
    assert railway.rows("SELECT subject, severity, basis FROM findings") == [
        ("7", "low", "advice"),
        ("8", "high", "advice"),
    ]


def test_an_areas_own_speed_holds_record_by_record(railway):
    tuning = "- {areas: [YARD], parameters: {shunting_speed_kmh: 10}}\n"
    audit(railway, {"tuning.yaml": tuning}, recorder((7, 24, OUTSIDE), (7, 20, IN_YARD), (8, 24, OUTSIDE)))
    assert railway.rows('SELECT subject, area, observed, "limit" FROM findings') == [("7", "YARD", 20, 10)]


def test_another_parameter_can_differ_by_rule_and_area(railway):
    tuning = "- {rules: SH05, areas: YARD, parameters: {speed_tolerance_kmh: 0}}\n"
    audit(railway, {"tuning.yaml": tuning}, recorder((7, 26, IN_YARD), (8, 26, OUTSIDE), (9, 28, OUTSIDE)))
    assert railway.rows("SELECT subject FROM findings") == [("7",), ("9",)]
    assert railway.rows("SELECT count(DISTINCT finding_id) FROM evidence") == [(2,)]


def test_a_rule_can_be_switched_off_everywhere_or_in_an_area(railway):
    logs = recorder((7, 40, IN_YARD), (8, 40, OUTSIDE))
    audit(railway, {"tuning.yaml": "- {areas: YARD, enabled: no}"}, logs)
    assert railway.rows("SELECT subject FROM findings") == [("8",)]
    summary = audit(railway, {"tuning.yaml": "- {rules: SH05, enabled: no}"}, logs)
    assert railway.rows("FROM findings") == []
    assert "SH05 did not run: tuning.yaml switches them off" in summary.text


def test_a_misspelt_area_is_warned_of(railway):
    assert (
        "logs have: YRAD" in audit(railway, {"tuning.yaml": "- {areas: YRAD, basis: advice}"}, recorder((7, 1, 1))).text
    )


def test_a_waived_finding_stays_visible_and_does_not_fail_the_audit(railway):
    waiver = "- {rules: SH05, subjects: 7, until: 2026-03-02, reason: Brake trials}\n"
    write(railway.network, {"waivers.yaml": waiver})
    write(railway.logs, recorder((7, 40, IN_YARD)))
    arguments = ["audit", *railway.arguments, "--rules", "SH05", "--fail-on", "low"]
    done = run(*arguments)
    assert (done.returncode, "and 1 waived" in done.stdout) == (0, True)
    assert "Waived: Brake trials" in run("findings", "--store", railway.store).stdout
    write(railway.logs, recorder((7, 40, IN_YARD), day=3) | {"other": recorder((8, 40, IN_YARD))["recorder2"]})
    assert run(*arguments).returncode == 1
    assert railway.rows("SELECT subject, day(start_time), verdict, is_waived FROM findings ORDER BY ALL") == [
        ("7", 2, "breach", True),
        ("7", 3, "breach", False),
        ("8", 2, "breach", False),
    ]


RULE = """/*
title: Shunting by unit 7
severity: low
basis: rule
clauses: {Depot instructions: 12}
needs: [recorder]
finds: Unit 7 in SH.
*/
%s
"""
QUERY = "SELECT 'breach' AS verdict, nid_engine AS subject, start_time, 'No.' AS summary,\n"
QUERY += "[cite(first_record, 'In SH')] AS evidence FROM sh_periods WHERE nid_engine = 7; -- The end."
CASES = "cases:\n  unit 7:\n    recorder: [{at: 0, nid_engine: 7}]\n    expect: [{verdict: %s}]\n"


def test_a_local_rule_runs_in_an_audit_and_its_cases_in_rules_test(railway):
    audit(railway, {"rules/LOC1-seven.sql": RULE % QUERY}, recorder((7, 1, IN_YARD), (8, 1, IN_YARD)), "LOC")
    assert railway.rows("SELECT rule_id, subject, clause FROM findings") == [("LOC1", "7", "Depot instructions 12")]
    assert "LOC1-" in run("findings", "--store", railway.store, "--rules", "seven").stdout
    test = ["rules", "test", "LOC1", "--network", railway.network]
    assert "no cases" in run(*test).stdout
    for cases, code in ((CASES % "breach", 0), (CASES % "possible", 1), ("cases: {a: {recorder: [{x: 1}]}}", 1)):
        write(railway.network, {"rules/LOC1-seven.cases.yaml": cases})
        assert run(*test).returncode == code


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("COPY (SELECT 1) TO '{store}/runs/x.csv'", "line 9: the query is not one SELECT"),
        ("SELECT 1 AS subject; DROP VIEW recorder", "not one SELECT"),
        ("SELECT 1 AS subject); COPY (SELECT 1) TO '{store}/runs/x.csv'; SELECT (1", "cannot be read"),
        ("SELECT content AS reason FROM read_blob('{store}/key')", "disabled"),
        ("SELECT content AS reason FROM read_text('{store}/../network/network.yaml')", "disabled"),
        ("SELECT 1 AS subject FROM nowhere", "nowhere does not exist"),
        ("SELECT 'guilty' AS verdict, 7 AS subject, now() AS start_time", "incomplete"),
    ],
)
def test_a_local_rule_is_held_to_one_select_that_reads_the_store(railway, query, message):
    railway.audit(recorder((7, 1, IN_YARD)), rules="SH05")
    before = contents(railway.store)
    with pytest.raises(ShuntauditError, match=f"(?s)LOC1-bad.sql.*{message}"):
        audit(railway, {"rules/LOC1-bad.sql": RULE % query.format(store=railway.store)}, {}, "LOC1")
    assert contents(railway.store) == before


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("tuning.yaml", "- {rules: SH99, basis: advice}", 'line 1: rules: "SH99" is not a rule'),
        ("tuning.yaml", "- rules: SH05\n  severty: low", 'line 2: "severty" is not a key. The nearest is "severity"'),
        ("tuning.yaml", "- {parameters: {system_version: 1.0}}", '"system_version" is not a parameter'),
        ("tuning.yaml", "- {areas: [], basis: advice}", "areas is empty"),
        ("tuning.yaml", "SH05: {severity: low}", "is not a list"),
        ("waivers.yaml", "- {rules: SH05, until: 2027-01-01}", "has no reason"),
        ("waivers.yaml", "- {rules: SH05, reason: Trials}", "has no end"),
        ("waivers.yaml", "- {until: 2027-01-01, reason: Trials}", "has no scope"),
        ("rules/SH30-mine.sql", RULE % QUERY, "id that is not free"),
        ("rules/mine.sql", RULE % QUERY, "not named by an id"),
        ("rules/L1-mine.sql", QUERY, "does not open with its description"),
        ("rules/L1-mine.sql", RULE.replace("low", "grave") % QUERY, 'line 3: severity: "grave"'),
    ],
)
def test_a_fault_names_its_file_and_line(railway, name, content, message):
    with pytest.raises(ShuntauditError, match=f"(?s){name}.*{message}"):
        audit(railway, {name: content}, recorder((7, 1, 1)))
    assert not railway.store.exists()


def test_a_finding_cites_the_edition_in_force_at_its_time(railway):
    rows = [f"{day}T12:00,7,SH,40\n" for day in ("2022-07-03", "2022-07-04")]
    dated = RULE.replace("needs:", 'since: {Depot instructions: "2022-07-04"}\nneeds:') % QUERY
    network = {"network.yaml": NETWORK["network.yaml"].replace("eug, ", ""), "rules/L1-dated.sql": dated}
    log = "time,nid_engine,mode,speed_kmh\n" + "2022-07-03T13:00,7,SB,0\n".join(rows)
    audit(railway, network, {"r": log}, "SH05,L1")
    assert railway.rows("SELECT rule_id, edition FROM findings ORDER BY start_time, rule_id") == [
        ("SH05", "ORF, edition before 2022-07-04"),
        ("L1", "Depot instructions"),
        ("SH05", "ORF, edition of 2022-07-04"),
    ]
    assert railway.rows("SELECT reason, day(start_time) FROM unassessed WHERE rule_id = 'L1'") == [
        ("the rule was not yet in force", 3)
    ]
