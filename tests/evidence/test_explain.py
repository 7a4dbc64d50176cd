import json
import re
import zipfile
from pathlib import Path

import pytest

import shuntaudit
from shuntaudit.engine.catalogue import all_rules
from shuntaudit.report.explaining import reasoning
from shuntaudit.report.explaining.explanation import (
    CHANGES,
    CLOCKS,
    LIMITS,
    PARAMETERS,
    REASONING,
    REVIEWS,
    RULE,
    explain,
)
from shuntaudit.report.explaining.telling import as_text
from shuntaudit.store.snapshot import Snapshot
from support import OVERSPEED, ROOT, run


def told(depot, rule_id):
    return {
        heading: " ".join(texts) for heading, texts in explain(depot.snapshot, depot.ids[rule_id]).sections().items()
    }


def test_every_rule_has_steps_that_compute_something_and_cite_its_own_notes():
    for rule in all_rules():
        written = reasoning.written_for(rule.rule_id)
        for step in (*written["steps"], *written["changes"]):
            text = step if isinstance(step, str) else " ".join(step.values())
            assert "${" in text, (rule.rule_id, text)
        assert written["steps"]
        assert written["changes"]
    queries = " ".join(rule.sql for rule in all_rules()).replace("''", "'")
    for path in (ROOT / "rules").rglob("reasoning.yaml"):
        for _, note in re.findall(r"""\b(?:at|has|every)\(\\?(['"])(.*?)\\?\1\)""", " ".join(path.read_text().split())):
            assert f"'{note}'" in queries, (path, note)


def test_each_sample_finding_has_its_own_rules_reasoning_and_records_that_are_where_it_says(samples):
    findings = samples.rows("FROM findings")
    assert {finding["rule_id"] for finding in findings} == {rule.rule_id for rule in all_rules()}
    for finding in findings:
        story = explain(samples, finding["finding_id"])
        sections = story.sections()
        assert finding["clause"] in sections[RULE][0]
        assert finding["edition"] in sections[RULE][1]
        assert not any(text.startswith(f"{story.records[0].note}: ") for text in sections[REASONING]), finding
        assert not sections[CHANGES][0].startswith("A known way"), finding
        assert LIMITS not in sections
        assert not re.search(r"None|Undefined|\$\{|\{'|datetime|\bnan\b", as_text(story)), as_text(story)
        for record in story.records:
            path, unit, position = record.place.rsplit(" ", 2)
            content = Path(path).read_bytes()
            if unit == "byte":
                assert content[int(position)] == record.fields["nid_message"]
            else:
                line = content.decode().splitlines()[int(position) - 1]
                assert str(record.fields.get("event") or record.fields["nid_engine"]) in line


def test_the_numbers_are_those_of_the_logs_and_the_tuning(depot):
    story = told(depot, "SH05")
    assert (
        "The peak was 21 km/h at 11:00:40. That is 6 km/h over the limit of 15 km/h, and 4 km/h more"
        in story[REASONING]
    )
    assert "400 m from group 1/1, which the network has at 100 m on track A" in story[REASONING]
    assert "500 m on track A (in YARD)" in story[REASONING]
    assert "shunting_speed_kmh = 15 (tuning.yaml)" in story[PARAMETERS]
    assert "no more than 17 km/h" in story[CHANGES]
    assert "The record of 11:00:10 by the recorder's clock counts as 11:00:40, a correction of 30 s." in story[CLOCKS]
    assert "Waived: Brake trials" in story[REVIEWS]


def test_a_local_rule_is_told_from_its_result_and_the_copy_that_the_run_kept(depot):
    story = told(depot, "LR01")
    assert "Depot instructions 12" in story[RULE]
    assert "The rule observed 100 against a limit of 60, a difference of 40." in story[REASONING]
    assert story[PARAMETERS].startswith("max_gap_s = 60 (default)")
    assert LIMITS not in story or "no copy" not in story[LIMITS]


def test_steps_are_left_out_where_the_rule_was_judged_on_a_replay_that_was_not_kept(depot):
    story = told(depot, "AR07")
    assert "log_entry_window_s" in story[LIMITS]
    assert "shares" not in story[REASONING]
    assert "has no entry_permitted row with area TSA" in story[REASONING]
    assert "tuning.yaml set the severity to low." in story[RULE]


def test_the_command_shows_reviews_and_log_text_as_text_and_no_code(depot):
    route = run("explain", depot.ids["AR07"].lower(), "--store", depot.store).stdout
    assert "${7*7} \\x1b[2J" in " ".join(route.split())
    assert "signaller.csv line 4" in route
    story = json.loads(run("explain", depot.ids["TO03"], "--store", depot.store, "--format", "json").stdout)
    assert any("follow up, by Reviewer One" in step["text"] for step in story["steps"])
    assert [record["place"].rpartition("/")[2] for record in story["records"]] == [
        f"orders.csv line {n}" for n in (2, 3, 4)
    ]
    assert not re.search("73194|58213|99417|66502", json.dumps(story["records"]).replace(str(depot.logs), ""))


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["SH05-0000"], 'no finding "SH05-0000"'),
        (["--unit", "7"], "--at"),
        (["--unit", "7", "--at", "2026-03-02"], "no time of day"),
    ],
)
def test_a_wrong_call_is_told_what_to_do(depot, arguments, says):
    done = run("explain", *arguments, "--store", depot.store)
    assert (done.returncode, done.stdout) == (2, "")
    assert says in done.stderr


def test_payloads_are_decoded(samples):
    (finding,) = samples.rows("FROM findings WHERE rule_id = 'SH11'")
    (record,) = explain(samples, finding["finding_id"]).records
    assert any(line.startswith("Packet 49") and f"N_ITER={finding['observed']:.0f} " in line for line in record.payload)


def test_an_old_run_is_told_as_it_was_and_the_change_that_it_names_clears_the_finding(railway):
    head = "time,event,area,route,extent\n2026-03-02T10:00:00Z,area_established,TSA,,\n"
    route = "2026-03-02T10:30:00Z,route_set,,R1,A:1000-1600\n"
    railway.audit({"signaller.csv": head + route}, rules="AR07")
    ((finding_id,),), old = railway.rows("SELECT finding_id FROM findings"), Snapshot(railway.store).run_name
    before = explain(Snapshot(railway.store), finding_id)
    assert before.sections()[CHANGES][0] == "An entry_permitted row for TSA from 11:15:00 to 11:30:00 would clear it."

    (railway.network / "tuning.yaml").write_text("- parameters: {clock_tolerance_s: 7}")
    railway.audit({"signaller.csv": f"{head}2026-03-02T11:15:00+01:00,entry_permitted,TSA,,\n{route}"}, rules="AR07")
    assert railway.rows("FROM findings") == []
    assert explain(Snapshot(railway.store, run=old), finding_id) == before


def test_a_search_lists_what_it_finds_and_what_keeps_it_from_counting(railway):
    rows = ["area_established,TSA,,", "route_set,,R1,A:1000-1600", "entry_permitted,TSA,,"]
    log = "time,event,area,route,extent\n" + "".join(f"2026-03-02T10:00:00Z,{row}\n" for row in rows)
    railway.audit({"signaller.csv": log}, rules="AR07")
    story = explain(Snapshot(railway.store), railway.rows("SELECT finding_id FROM findings")[0][0]).sections()
    assert "has entry_permitted at 11:00:00 (on a later row than the cited one)" in " ".join(story[REASONING])


def test_a_possible_breach_says_what_would_settle_it(railway):
    railway.audit({"a.csv": OVERSPEED.replace(",40", ",35")}, rules="SH05")
    (railway.network / "network.yaml").write_text("timezone: UTC\nrulebooks: [eug]\n")
    shuntaudit.audit(network=railway.network, store=railway.store, rules="SH05")
    story = explain(Snapshot(railway.store), railway.rows("SELECT finding_id FROM findings")[0][0]).sections()
    assert "stating v_nvshunt_kmh in network.yaml would settle it" in story[CHANGES][0]
    assert "which the logs do not prove" in " ".join(story[REASONING])
    assert "operating rule's limit there" not in " ".join(story[REASONING])
    assert "could not be checked" in story[CLOCKS][0]


def test_the_first_releases_store_is_explained_with_a_word_on_what_it_lacks(tmp_path):
    zipfile.ZipFile(ROOT / "tests/store/releases/format-1.zip").extractall(tmp_path)
    store = Snapshot(tmp_path / "store")
    findings = store.rows("FROM findings")
    assert findings
    for finding in findings:
        story = explain(store, finding["finding_id"])
        assert story.records
        assert len(story.sections()[REASONING]) > 1
        assert "did not store" in story.sections()[LIMITS][0]
    finding = next(finding for finding in findings if finding["area"] and finding["subject"].isdigit())
    for asked in (["--unit", finding["subject"]], ["--area", finding["area"]]):
        done = run("explain", "--store", store.folder, *asked, "--at", finding["start_time"].isoformat())
        assert finding["finding_id"] in done.stdout
    assert (
        "Run `shuntaudit audit`"
        in run("bundle", finding["finding_id"], "--store", store.folder, "--output", tmp_path / "a.zip").stderr
    )
    assert "was not checked" in run("verify", "--store", store.folder).stdout
