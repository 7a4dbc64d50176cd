"""Runs rules on a replayed connection, and makes the tables of their results."""

from collections.abc import Sequence
from datetime import datetime
from importlib.resources import files

import pyarrow as pa

from shuntaudit._progress import Progress, silent
from shuntaudit.engine.catalogue import Rule
from shuntaudit.engine.needs import Needs
from shuntaudit.network.folder import Network
from shuntaudit.store.database import Connection, load

RESULT_VIEWS = {
    "findings": "One row for each breach or possible breach.",
    "evidence": "One row for each record behind each finding. `time` is by the RBC's clock, `recorded_time` as logged.",
    "unassessed": "One row for each thing that a rule could not judge, and why. With no subject, the whole rule.",
    "rules": "One row for each rule as it stood in the run, with whether it ran.",
}

_RESULTS = """
CREATE TABLE _results (
    rule_id VARCHAR, verdict VARCHAR, reason VARCHAR, basis VARCHAR, subject VARCHAR, area VARCHAR,
    start_time TIMESTAMPTZ, end_time TIMESTAMPTZ, summary VARCHAR, observed DOUBLE, "limit" DOUBLE, identity VARCHAR,
    evidence STRUCT(source_id INTEGER, position BIGINT, note VARCHAR)[]
)
"""


def judge(
    connection: Connection,
    network: Network,
    rules: Sequence[Rule],
    left_out: Sequence[Rule] = (),
    period: tuple[datetime | None, datetime | None] = (None, None),
    progress: Progress = silent,
) -> None:
    """Create the tables of RESULT_VIEWS, keeping the results that touch the period. Its end is excluded."""
    needs, books = Needs(connection), network.settings.rulebooks
    connection.execute(_RESULTS)
    statuses = dict.fromkeys((rule.rule_id for rule in left_out), "not chosen")
    for done, rule in enumerate(rules):
        progress("Applying rules", done, len(rules))
        if not rule.citation(books):
            statuses[rule.rule_id] = "book not in use"
        elif unmet := needs.unmet(rule.needs):
            statuses[rule.rule_id] = "not assessed"
            connection.execute("INSERT INTO _results (rule_id, reason) VALUES (?, ?)", [rule.rule_id, unmet[0].unmet])
        else:
            statuses[rule.rule_id] = "ran"
            connection.execute(
                f"INSERT INTO _results BY NAME SELECT ? AS rule_id, * FROM ({rule.sql}\n)", [rule.rule_id]
            )
    rows = [
        {
            **{name: getattr(rule, name) for name in ("rule_id", "name", "family", "title", "severity", "basis")},
            "status": statuses[rule.rule_id],
            "clause": rule.citation(books) or rule.citation(),
            **{name: getattr(rule, name) for name in ("reason", "finds", "false_positives")},
        }
        for rule in (*rules, *left_out)
    ]
    load(connection, "rules", pa.Table.from_pylist(rows))
    connection.execute(
        "CREATE TABLE _period AS SELECT ?::TIMESTAMPTZ AS first_time, ?::TIMESTAMPTZ AS stop_time", period
    )
    connection.execute((files("shuntaudit.engine") / "results.sql").read_text(encoding="utf-8"))
    progress("Applying rules", len(rules), len(rules))
