"""Runs rules on a replayed connection, into the table _results."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import duckdb

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress, silent
from shuntaudit._timing import timed
from shuntaudit.engine.catalogue import LOCAL, Rule
from shuntaudit.engine.needs import Need, Needs
from shuntaudit.store.database import Connection, execute_in_room, literal, parquet

_RESULTS = """
CREATE TABLE _results (
    rule_id VARCHAR, verdict VARCHAR, reason VARCHAR, basis VARCHAR CHECK (basis IN ('rule', 'advice')),
    subject VARCHAR, area VARCHAR, start_time TIMESTAMPTZ, end_time TIMESTAMPTZ, summary VARCHAR, observed DOUBLE,
    "limit" DOUBLE, identity VARCHAR, evidence STRUCT(source_id INTEGER, position BIGINT, note VARCHAR)[]
)
"""
_INSERT = "INSERT INTO _results BY NAME SELECT ? AS rule_id, * FROM ({}\n)"
_INCOMPLETE = """
FROM _results WHERE rule_id = ? AND reason IS NULL
    AND (verdict IN ('breach', 'possible') AND subject IS NOT NULL AND start_time IS NOT NULL) IS NOT TRUE
"""


def judge(
    connection: Connection,
    rules: Sequence[Rule],
    progress: Progress = silent,
    earlier: Mapping[str, Path] | None = None,
) -> dict[str, list[Need]]:
    """Return the needs that each rule lacks. A rule that lacks any is not assessed.

    `earlier` has a file of results for each rule that need not run again.
    """
    needs, unmet = Needs(connection), {}
    connection.execute(_RESULTS)
    for done, rule in enumerate(rules):
        progress("Applying rules", done, len(rules))
        with timed("needs"):
            unmet[rule.rule_id] = lacking = needs.unmet(rule.needs)
        if lacking:
            connection.execute("INSERT INTO _results (rule_id, reason) VALUES (?, ?)", [rule.rule_id, lacking[0].unmet])
        elif earlier and rule.rule_id in earlier:
            rows = parquet([earlier[rule.rule_id]])
            connection.execute(f"INSERT INTO _results FROM {rows} WHERE rule_id = {literal(rule.rule_id)}")
        else:
            with timed(rule.rule_id):
                (_apply_local if rule.family == LOCAL else _apply)(connection, rule)
    progress("Applying rules", len(rules), len(rules))
    return unmet


def _apply(connection: Connection, rule: Rule) -> None:
    execute_in_room(connection, _INSERT.format(rule.sql), [rule.rule_id])


def _apply_local(connection: Connection, rule: Rule) -> None:
    path = str(rule.cases).removesuffix(".cases.yaml") + ".sql"
    try:
        connection.execute(_INSERT.format(rule.sql), [rule.rule_id])
    except duckdb.Error as error:
        cause = str(error).split("\n\nLINE")[0]
        raise ShuntauditError(f"{path}: the query failed. {cause}\nMend it, and try it with `rules test`.") from None
    if connection.execute(_INCOMPLETE, [rule.rule_id]).fetchone():
        raise ShuntauditError(
            f"{path}: the query gave a row that is incomplete. Give each row a reason, or else a subject, a start_time "
            "and the verdict breach or possible."
        )
