"""An audit's summary as data, for a scheduler."""

from collections import Counter
from datetime import UTC, datetime
from typing import Any

from shuntaudit.engine.catalogue import SEVERITIES
from shuntaudit.engine.changes import KINDS
from shuntaudit.ingest.batch import Intake
from shuntaudit.report import findings
from shuntaudit.report.findings import CLASS_SQL, CLASSES
from shuntaudit.report.runs import changes_of
from shuntaudit.report.scope import scope, verdict_line
from shuntaudit.report.summary import unreviewed
from shuntaudit.store.snapshot import Snapshot

_CLASS_KEYS = dict(zip(CLASSES, ("breach", "advice", "possible", "waived"), strict=True))

Facts = dict[str, Any]


def ingest_facts(store: Snapshot, intake: Intake) -> Facts:
    sources = store.rows("SELECT source_id, path, records, rejects, warnings FROM sources ORDER BY source_id")
    new, given = set(intake.new), {*intake.new, *intake.known}
    readable = [row for row in sources if row["records"]]
    return {
        "sources": {
            "files": len(readable),
            "new": sum(row["source_id"] in new for row in readable),
            "records": sum(row["records"] for row in readable),
            "withdrawn": [entry["path"] for entry in intake.withdrawn],
            "newly_withdrawn": intake.newly_withdrawn,
        },
        "rejects": sum(row["rejects"] for row in sources if row["source_id"] in given),
        "rejected": [
            {"path": row["path"], "rejects": row["rejects"]}
            for row in sources
            if row["rejects"] and row["source_id"] in given
        ],
        "warnings": [f"{row['path']} {warning}." for row in sources for warning in row["warnings"]],
    }


def audit_facts(store: Snapshot, intake: Intake) -> Facts:
    run, of_logs = store.run, ingest_facts(store, intake)
    since, changes = changes_of(store.catalog, str(store.run_name))
    counts = {key: dict.fromkeys(SEVERITIES, 0) for key in _CLASS_KEYS.values()}
    for row in store.rows(f"SELECT {CLASS_SQL} AS class, severity, count(*) AS n FROM findings GROUP BY ALL"):
        counts[_CLASS_KEYS[row["class"]]][row["severity"]] = row["n"]
    open_breaches, of_reviews = unreviewed(store)
    listed = [row | {"start_time": _iso(row["start_time"])} for row in changes.to_pylist()]
    return {
        "run": store.run_name,
        "time": _iso(datetime.fromisoformat(run["time"])),
        **{name: run[name] for name in ("version", "network", "hashes")},
        "verdict": verdict_line(store),
        "limits": scope(store),
        "rules": dict(Counter(row["status"] for row in store.rows("SELECT status FROM rules"))),
        "findings": counts,
        "unreviewed": open_breaches,
        "compared_with": since,
        "changes": {kind: [row for row in listed if row["change"] == kind] for kind in KINDS},
        "not_assessed": [
            {"reason": row["reason"], "rules": sorted(row["rule_ids"]), "subjects": row["subjects"]}
            for row in findings.not_assessed(store)
        ],
        "logs": [log | {"last_time": _iso(datetime.fromisoformat(log["last_time"]))} for log in run["logs"]],
        "all_logs_stopped": run["all_logs_stopped"],
        **of_logs,
        "warnings": [*run["warnings"], *of_reviews, *of_logs["warnings"]],
    }


def _iso(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
