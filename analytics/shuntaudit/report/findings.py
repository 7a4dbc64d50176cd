"""The queries over a run's findings that the commands and the dashboard share."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from types import SimpleNamespace
from typing import Any, cast
from zoneinfo import ZoneInfo

import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.catalogue import FAMILIES, LOCAL, SEVERITIES, Rule, all_rules, choose_rules
from shuntaudit.store.snapshot import Snapshot

CLASSES = ("Breach of a rule", "Breach of advice", "Possible", "Waived")
CLASS_SQL = (
    f"CASE WHEN is_waived THEN '{CLASSES[3]}' WHEN verdict = 'possible' THEN '{CLASSES[2]}' "
    f"WHEN basis = 'rule' THEN '{CLASSES[0]}' ELSE '{CLASSES[1]}' END"
)

UNREVIEWED = "unreviewed"
DECISION_TITLES = {
    UNREVIEWED: "Not reviewed",
    "follow_up": "To follow up",
    "confirmed": "Confirmed",
    "dismissed": "Dismissed",
}
PLACE_SQL = "coalesce(counts, if(kind = 'recorder_binary', 'byte', 'line')) || ' ' || position"
"""A `position` in a row of `sources`, as `ingest.batch.place` words it."""

_EVIDENCE = f"SELECT evidence.*, path, {PLACE_SQL} AS place FROM evidence JOIN sources USING (source_id)"
_DECISION = (
    "coalesce((SELECT any_value(decision) FROM review_states AS state WHERE state.finding_id = findings.finding_id), "
    f"'{UNREVIEWED}')"
)

Row = dict[str, Any]


def parse_period(start: str | None, end: str | None, zone: ZoneInfo) -> tuple[datetime | None, datetime | None]:
    """Return the first moment of a period and the first after it. An end that is a date includes that whole day."""
    if not (start or end):
        return None, None
    # These take longer to import than most listings take to run.
    from shuntaudit.tables.periods import parse_stop
    from shuntaudit.tables.times import is_date, parse_moment

    def parse(text: str | None, flag: str, parser: Callable[[str, ZoneInfo], datetime]) -> datetime | None:
        try:
            return parser(text, zone) if text else None
        except (ValueError, OverflowError) as error:
            raise ShuntauditError(
                f'{flag} "{text}" {"is not a date from 1970 to 2199" if is_date(text or "") else error}.'
            ) from None

    first, stop = parse(start, "--from", parse_moment), parse(end, "--to", parse_stop)
    if first and stop and first >= stop:
        raise ShuntauditError(f"--from {start} is after --to {end}. Swap them.")
    return first, stop


def rule_ids(store: Snapshot, wanted: Sequence[str]) -> list[str]:
    """Return the ids of the rules that some words name, among the product's and those that the run added."""
    # Reading the catalogue is slow, and is needed only for a rule that an earlier release's run does not know.
    known = store.rows("SELECT rule_id, name, rtrim(rule_id, '0123456789') AS prefix FROM rules")
    with suppress(ShuntauditError):
        return [rule.rule_id for rule in choose_rules(wanted, [cast(Rule, SimpleNamespace(**row)) for row in known])]
    added = [
        replace(all_rules()[0], **row)
        for row in store.rows("SELECT rule_id, name FROM rules WHERE family = ?", [LOCAL])
    ]
    return [rule.rule_id for rule in choose_rules(wanted, [*all_rules(), *added])]


@dataclass(frozen=True)
class Filter:
    """Which findings to take. What is empty takes all."""

    rule_ids: Sequence[str] = ()
    verdicts: Sequence[str] = ()
    bases: Sequence[str] = ()
    classes: Sequence[str] = ()
    least_severity: str = SEVERITIES[0]
    subjects: Sequence[str] = ()
    areas: Sequence[str] = ()
    incident_ids: Sequence[str] = ()
    period: tuple[datetime | None, datetime | None] = (None, None)
    search: str = ""
    finding_ids: Sequence[str] = ()
    decisions: Sequence[str] = ()
    """Those of DECISION_TITLES that a finding's latest review may have."""

    def query(self) -> tuple[str, list[Any]]:
        lists = {
            "rule_id": self.rule_ids,
            "verdict": self.verdicts,
            "basis": self.bases,
            CLASS_SQL: self.classes,
            "severity": SEVERITIES[SEVERITIES.index(self.least_severity) :],
            "subject": self.subjects,
            "area": self.areas,
            "incident_id": self.incident_ids,
            "finding_id": self.finding_ids,
            _DECISION: self.decisions,
        }
        conditions: dict[str, Any] = {f"list_contains(?, {column})": list(wanted) for column, wanted in lists.items()}
        conditions |= {"end_time >= ?": self.period[0], "start_time < ?": self.period[1]}
        conditions["contains(lower(concat_ws(' ', finding_id, incident_id, subject, area, summary)), lower(?))"] = (
            self.search
        )
        used = {condition: value for condition, value in conditions.items() if value}
        return f"SELECT * FROM findings WHERE {' AND '.join(used)}", list(used.values())


def listing(
    chosen: Filter, with_evidence: bool = False, limit: int | None = None, offset: int = 0
) -> tuple[str, list[Any]]:
    """Return the query for the chosen findings, oldest first."""
    sql, parameters = chosen.query()
    if with_evidence:
        sql = f"""
            SELECT chosen.*, cited.evidence FROM ({sql}) AS chosen LEFT JOIN (
                SELECT finding_id,
                       list(concat(path, ' ', place, ': ', description) ORDER BY time, path, position) AS evidence
                FROM ({_EVIDENCE}) GROUP BY finding_id
            ) AS cited USING (finding_id)
        """
    return f"{sql} ORDER BY start_time, finding_id LIMIT ? OFFSET ?", [*parameters, limit, offset]


def counts_by_class(store: Snapshot, chosen: Filter) -> dict[str, int]:
    sql, parameters = chosen.query()
    rows = store.rows(f"SELECT {CLASS_SQL} AS class, count(*) AS findings FROM ({sql}) GROUP BY ALL", parameters)
    return dict.fromkeys(CLASSES, 0) | {row["class"]: row["findings"] for row in rows}


def counts_by_rule(store: Snapshot, chosen: Filter) -> pa.Table:
    sql, parameters = chosen.query()
    return store.fetch(
        f"""SELECT rule_id, title, counted.severity, class, findings
            FROM (SELECT rule_id, severity, {CLASS_SQL} AS class, count(*) AS findings FROM ({sql}) GROUP BY ALL)
            AS counted JOIN rules USING (rule_id) ORDER BY list_position(?, family), rule_id, counted.severity""",
        [*parameters, list(FAMILIES)],
    )


def not_assessed(store: Snapshot) -> list[Row]:
    """Return each reason for not assessing something, with its rules. `subjects` is 0 for whole rules."""
    return store.rows("""
        SELECT reason, list(DISTINCT rule_id) AS rule_ids, count(DISTINCT subject) AS subjects,
               list_sort(list(DISTINCT subject) FILTER (subject IS NOT NULL))[:3] AS examples
        FROM unassessed GROUP BY reason, subject IS NULL ORDER BY subjects > 0, subjects DESC, reason
    """)
