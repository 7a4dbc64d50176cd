"""Changes each rule's comparisons and conditions one at a time, and reports the changes that no case notices.

    .venv/bin/python tests/mutation/mutate_rules.py [RULE...]

A change that cannot alter any result is listed in equivalent/FAMILY.yaml, as it is printed, with the reason:

    SH05:
      "(a > b) => (a >= b)": Why the two are the same.

Exits with 1 if another change survives, or if a listed one does not. Only the rules' own queries are changed, not the
views that they read.
"""

import json
import sys
from dataclasses import replace
from pathlib import Path

import duckdb
import yaml
from mutants import mutants

from shuntaudit import ShuntauditError
from shuntaudit.engine.cases import cases_of, faults_of, replayed_case
from shuntaudit.engine.catalogue import choose_rules


def rows(connection, sql):
    return sorted(connection.execute(f"SELECT r::VARCHAR FROM ({sql}\n) AS r").fetchall())


def survivors(rule):
    """Return how many mutants are valid queries, and the descriptions of those that pass every case."""
    alive = mutants(rule.sql)
    valid = len(alive)
    for name, case in cases_of(rule).items():
        with replayed_case(rule, case) as (connection, network):
            if faults := faults_of(connection, network, rule, case):
                sys.exit(f"{rule.rule_id} fails its case '{name}' unchanged: {faults[0]}")
            unchanged = rows(connection, rule.sql)
            for description, sql in list(alive.items()):
                try:
                    if rows(connection, sql) != unchanged and faults_of(
                        connection, network, replace(rule, sql=sql), case
                    ):
                        del alive[description]
                except (duckdb.BinderException, duckdb.ParserException):
                    valid -= 1
                    del alive[description]
                except (duckdb.Error, ShuntauditError):
                    del alive[description]
        if not alive:
            break
    return valid, list(alive)


def main(wanted):
    listed = {}
    for path in Path(__file__).with_name("equivalent").glob("*.yaml"):
        listed |= yaml.safe_load(path.read_text(encoding="utf-8")) or {}
    total = equivalent = problems = 0
    for rule in choose_rules(wanted):
        count, alive = survivors(rule)
        known = listed.get(rule.rule_id, {})
        lines = [f"survives: {json.dumps(change)}" for change in alive if change not in known]
        lines += [f"is listed, but does not survive: {json.dumps(change)}" for change in known if change not in alive]
        print(f"{rule.rule_id}: {count - len(alive)} of {count} changes noticed", *lines, sep="\n  ", flush=True)
        total, equivalent, problems = total + count, equivalent + len(known.keys() & alive), problems + len(lines)
    print(f"{total} changes, {equivalent} of them equivalent; {problems} to look at")
    return bool(problems)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
