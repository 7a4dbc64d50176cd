"""Tries a rule's mutants on its cases, and remembers the outcomes so that the next run has less to do."""

import hashlib
import json
from dataclasses import replace
from pathlib import Path

import duckdb
from mutants import mutants

from shuntaudit import ShuntauditError
from shuntaudit.engine.cases import cases_of, faults_of, replayed_case
from shuntaudit.engine.needs import Needs
from shuntaudit.replay.steps import names_in
from shuntaudit.store.database import fetch

MEMORY = Path(__file__).parents[2] / "build" / "mutation"
NOTICED, PASSED, INVALID = "noticed", "passed", "invalid"


def _digest(*things):
    return hashlib.sha256(repr(things).encode()).hexdigest()


def _rows(connection, sql):
    """Return the rows as text, and how many findings and distinct things not assessed they make."""
    rows = fetch(connection, sql).to_pylist()
    unassessed = {
        (row["reason"], row["subject"], row.get("start_time"), row.get("end_time") or row.get("start_time"))
        for row in rows
        if row.get("reason") is not None
    }
    return sorted(map(repr, rows)), len(unassessed) + sum(row.get("reason") is None for row in rows)


def _outcomes(rule, name, case, changed):
    """Yield what one case makes of each changed query."""
    with replayed_case(rule, case) as (connection, network):
        if faults := faults_of(connection, network, rule, case):
            raise ShuntauditError(f"it fails its case '{name}' unchanged: {'; '.join(faults)}")
        if Needs(connection).unmet(rule.needs):
            yield from ((change, PASSED) for change in changed)
            return
        views = connection.execute("SELECT view_name FROM duckdb_views() WHERE NOT internal").fetchall()
        for view in {view for (view,) in views} & names_in(rule.sql):
            connection.execute(
                f"CREATE TABLE _held AS FROM {view}; DROP VIEW {view}; ALTER TABLE _held RENAME TO {view}"
            )
        unchanged, expected = _rows(connection, rule.sql)
        # A case lists every result, so another number of them fails it. A rule's date can merge results, though.
        can_count = expected == len(case["expect"]) and not rule.since
        for change, sql in changed.items():
            try:
                rows, count = _rows(connection, sql)
                is_noticed = (can_count and count != expected) or (
                    rows != unchanged and faults_of(connection, network, replace(rule, sql=sql), case)
                )
                yield change, NOTICED if is_noticed else PASSED
            except (duckdb.BinderException, duckdb.ParserException):
                yield change, INVALID
            except (duckdb.Error, ShuntauditError):
                yield change, NOTICED


def survivors(rule, resume=False):
    """Return how many mutants are valid queries, and the descriptions of those that pass every case."""
    path = MEMORY / f"{rule.rule_id}.json"
    last = json.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}
    cases, changes = cases_of(rule), mutants(rule.sql)
    keys = {name: _digest(rule.sql, rule.needs, case, changes) for name, case in cases.items()}
    tried = {name: last.get(name, {}) for name in cases}
    ended_by = {
        change: name for name in cases for change, how in tried[name].get("outcomes", {}).items() if how != PASSED
    }
    known = {name: tried[name]["outcomes"] if resume and tried[name].get("key") == keys[name] else {} for name in cases}

    def ended(*hows):
        return {change for outcomes in known.values() for change, how in outcomes.items() if how in hows}

    # First each mutant meets only the case that ended it last time. Cases with many results end the most.
    order = sorted(cases, key=lambda name: -len(cases[name]["expect"]))
    try:
        for is_guided in (True, False):
            for name in order:
                done = ended(NOTICED, INVALID) | known[name].keys()
                due = {
                    change: sql
                    for change, sql in changes.items()
                    if change not in done and not (is_guided and ended_by.get(change, name) != name)
                }
                if due:
                    known[name] |= _outcomes(rule, name, cases[name], due)
    finally:
        path.parent.mkdir(parents=True, exist_ok=True)
        memory = {name: {"key": keys[name], "outcomes": known[name]} for name in cases}
        path.write_text(json.dumps(memory), encoding="utf-8")
    gone = ended(NOTICED, INVALID)
    return len(changes) - len(ended(INVALID)), [change for change in changes if change not in gone]
