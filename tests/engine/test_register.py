import re

import pytest

from shuntaudit.engine.catalogue import all_rules
from shuntaudit.engine.register import LAYOUT, register
from support import OVERSPEED, csv_rows, run


def test_the_register_and_the_rules_cite_each_other():
    cited = {(book, c, rule.rule_id) for rule in all_rules() for book, clauses in rule.clauses.items() for c in clauses}
    registered = {(c.book, c.clause, rule_id) for c in register() for rule_id in c.rule_ids if rule_id != LAYOUT}
    assert (sorted(cited - registered), sorted(registered - cited)) == ([], [])


def test_every_clause_has_its_rules_or_a_reason():
    assert [clause for clause in register() if not (clause.about and (clause.rule_ids or clause.note))] == []


@pytest.mark.parametrize(
    ("book", "pattern"),
    [
        ("eug", r"^\W*(\d(?:\.\d+){3})\b"),
        ("orf", r"^\W*(\d{3,4}|OR\.DEF\.\d+)\W*$"),
        ("cnsy502", r"^#+ \W*(\w.*?)(?: cont)?\W*$"),
    ],
)
def test_no_clause_of_a_book_is_missing(shared, book, pattern):
    (path,) = (shared / "rulebooks").glob(f"{book[:3]}*")
    text = path.read_text().replace("\xa0", " ")
    numbers = {number.lower() for number in re.findall(pattern, text, re.MULTILINE)}
    assert len(numbers) > 20
    assert sorted(numbers - {clause.clause.lower() for clause in register() if clause.book == book}) == []


def test_coverage_says_what_ran_and_what_would_unlock_the_most(railway):
    railway.audit({"recorder": OVERSPEED})
    rows = csv_rows(run("rules", "coverage", "--store", railway.store, "--book", "eug", "--format", "csv").stdout)
    by_clause = {row["clause"]: row for row in rows}
    assert "SH05" in by_clause["4.2.3.2"]["ran"]
    assert (by_clause["5.5.4.6"]["status"], by_clause["5.5.4.6"]["ran"]) == ("checked", "")
    best = run("rules", "coverage", "--store", railway.store).stdout.split("the most first\n")[1].splitlines()[0]
    assert re.search(r"rules \(.*\): a (signaller|Train Order) log\.", best)
