import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from shuntaudit import ShuntauditError
from shuntaudit.store.reviews import add_reviews, history
from shuntaudit.store.transaction import transaction
from shuntaudit.store.verification import problems
from support import Railway, contents, record, run, write

REVIEWER = """
import sys
from pathlib import Path
from shuntaudit.store.reviews import add_reviews
store, name, *finding_ids = sys.argv[1:]
print(flush=True)
sys.stdin.read()
for n in range(25):
    add_reviews(Path(store), finding_ids, "follow_up", str(n), name)
"""
KILLED_REVIEWER = """
import os, sqlite3, sys
connection = sqlite3.connect(sys.argv[1])
connection.execute("PRAGMA cache_size = 1")
connection.execute("INSERT INTO reviews VALUES (2, '', '', '', ?, '', '', '', '', '')", ["x" * 10**6])
os._exit(9)
"""
# Unit 7 is too fast twice, which is one incident, and unit 8 once, a day later.
LOGS = {
    "a": record(0, V_TRAIN=40) + record(5) + record(10, V_TRAIN=40) + record(15),
    "b": record(86400, NID_ENGINE=8, V_TRAIN=50),
}


@pytest.fixture(scope="module")
def audited(tmp_path_factory):
    railway = Railway(tmp_path_factory.mktemp("audited"))
    railway.audit(LOGS, rules="SH05")
    return railway.store, railway.rows("SELECT finding_id, incident_id FROM findings ORDER BY start_time")


@pytest.fixture
def ids(railway, audited):
    shutil.copytree(audited[0], railway.store)
    write(railway.logs, LOGS)
    return [finding_id for finding_id, _ in audited[1]]


def test_reading_writes_nothing_and_a_refused_review_records_none(railway, ids):
    before = contents(railway.store)
    assert history(railway.store).to_pylist() == []
    for wrong, message in [
        (([ids[0], "SH05-0"], "confirmed", "", "A"), 'no finding "SH05-0"'),
        ((ids, "fine", "", "A"), "not a decision"),
        ((ids, "confirmed", "", " "), "name"),
        (([], "confirmed", "", "A"), "No finding was named"),
    ]:
        with pytest.raises(ShuntauditError, match=message):
            add_reviews(railway.store, *wrong)
    assert contents(railway.store) == before


def test_the_command_reviews_by_finding_or_incident_and_lists_the_history(railway, ids, audited):
    def review(*arguments):
        return run("review", "--store", railway.store, *arguments)

    note = "=1+1'); DROP TABLE reviews; --\x1b[2J"
    assert "2 findings" in review(audited[1][0][1], "--decision", "follow_up", "--reviewer", "Analyst 1").stdout
    assert review(ids[0], "--decision", "dismissed", "--note", note, "--reviewer", "Analyst 2").returncode == 0
    rows = json.loads(review(ids[0], "--history", "--format", "json").stdout)
    assert [(row["decision"], row["reviewer"], row["note"], row["verdict"]) for row in rows] == [
        ("follow_up", "Analyst 1", "", "breach"),
        ("dismissed", "Analyst 2", note, "breach"),
    ]
    listed = review("--history").stdout
    assert (len(listed.splitlines()), "\x1b" in listed) == (4, False)
    assert review(ids[0]).returncode == review("INC-0", "--decision", "confirmed").returncode == 2


def test_reviewers_at_once_lose_nothing_even_during_an_audit(railway, ids):
    with transaction(railway.store):
        commands = ([sys.executable, "-c", REVIEWER, railway.store, name, *ids[:2]] for name in "ABC")
        reviewers = [subprocess.Popen(each, stdin=subprocess.PIPE, stdout=subprocess.PIPE) for each in commands]
        for reviewer in reviewers:
            reviewer.stdout.readline()
            reviewer.stdout.close()
        for reviewer in reviewers:
            reviewer.stdin.close()
        assert [reviewer.wait(200) for reviewer in reviewers] == [0, 0, 0]
    kept = sorted((row["reviewer"], int(row["note"]), row["finding_id"]) for row in history(railway.store).to_pylist())
    assert kept == sorted((name, n, finding_id) for name in "ABC" for n in range(25) for finding_id in ids[:2])
    assert problems(railway.store) == []


def test_a_killed_reviewer_leaves_the_history_as_it_was(railway, ids):
    add_reviews(railway.store, ids[:1], "confirmed", "", "A")
    subprocess.run([sys.executable, "-c", KILLED_REVIEWER, railway.store / "reviews.sqlite"])
    assert (railway.store / "reviews.sqlite-journal").exists()
    assert (len(history(railway.store)), problems(railway.store)) == (1, [])


def test_reviews_outlast_audits_pruning_and_their_findings(railway, ids):
    add_reviews(railway.store, ids, "confirmed", "", "A")
    railway.audit({}, rules="SH05", end="2026-03-02", keep_runs=1)
    assert railway.rows("SELECT count(*) FROM findings JOIN review_states USING (finding_id)") == [(2,)]
    add_reviews(railway.store, ids[2:], "dismissed", "", "A")
    assert history(railway.store)["finding_id"].to_pylist() == [*ids, ids[2]]
    (railway.store / "reviews.sqlite").unlink()
    assert "reviews.sqlite is missing" in problems(railway.store)[0]


def test_a_review_cannot_be_changed_by_sql_nor_unseen_by_other_means(railway, ids):
    add_reviews(railway.store, ids, "confirmed", "as logged", "A")
    path = railway.store / "reviews.sqlite"
    with closing(sqlite3.connect(path)) as connection:
        for sql in ("DELETE FROM reviews", "UPDATE reviews SET note = ''"):
            with pytest.raises(sqlite3.IntegrityError, match="only added to"):
                connection.execute(sql)
    path.write_bytes(path.read_bytes().replace(b"as logged", b"as lagged"))
    assert "has been changed at review 1" in problems(railway.store)[0]


def test_fail_on_passes_over_what_is_reviewed_or_waived(railway, ids):
    def audit():
        done = run("audit", *railway.arguments, "--rules", "SH05", "--fail-on", "low")
        return done.returncode, done.stdout + done.stderr

    add_reviews(railway.store, ids[:1], "confirmed", "", "A")
    write(railway.network, {"waivers.yaml": "- {reason: Trial, subjects: 8, until: 2027-01-01}\n"})
    code, said = audit()
    assert (code, "Failed: 1 breach of rules" in said, "reviewed: 1; not yet: 1" in said) == (1, True, True)
    add_reviews(railway.store, ids[1:2], "dismissed", "", "A")
    assert audit()[0] == 0
    (railway.store / "reviews.sqlite").write_bytes(b"damaged" * 100)
    code, said = audit()
    assert (code, "No finding counts as reviewed" in said) == (1, True)


def test_a_review_of_a_possible_breach_does_not_clear_the_proven_one(railway):
    header = "time,nid_engine,mode,nid_c,nid_bg,d_lrbg_m,q_dlrbg,l_doubtover_m,l_doubtunder_m"
    railway.audit({"a": f"{header}\n2026-03-02T10:00:00Z,7,SH,1,2,600,nominal,5,5\n"}, rules="SH01")
    ((finding_id, verdict),) = railway.rows("SELECT finding_id, verdict FROM findings")
    add_reviews(railway.store, [finding_id], "dismissed", "No log yet.", "A")
    summary = railway.audit({"b": "time,event,route\n2026-03-02T11:00:00Z,route_released,R\n"}, rules="SH01")
    assert (verdict, summary.facts["unreviewed"]["critical"]) == ("possible", 1)
    assert f"only possible when it was reviewed: {finding_id}." in summary.text
