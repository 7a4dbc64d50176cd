"""An audit's summary as a text file for Prometheus."""

import time
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

from prometheus_client import CollectorRegistry, Gauge, write_to_textfile


def write_metrics(path: Path, facts: Mapping[str, Any], seconds: float) -> None:
    """Replace the file in one step, so that a collector never reads half. A failed audit has only the first three."""
    registry = CollectorRegistry()

    def add(name: str, meaning: str, values: float | Mapping[Any, float], *labels: str) -> None:
        gauge = Gauge(f"shuntaudit_{name}", meaning, labels, registry=registry)
        for words, value in values.items() if isinstance(values, Mapping) else [((), values)]:
            (gauge.labels(*words) if words else gauge).set(value)

    add("exit_code", "Of the last audit: 0 done, 1 unreviewed breach, 2 failed, 3 rejects.", facts["exit_code"])
    add("last_attempt_timestamp_seconds", "When the last audit ended, well or not.", time.time())
    add("duration_seconds", "How long the last audit took.", seconds)
    if "run" in facts:
        counts = {(key, severity): n for key, each in facts["findings"].items() for severity, n in each.items()}
        add("findings", "Findings in the run.", counts, "class", "severity")
        add("unreviewed_breaches", "Breaches of rules with no review.", _keyed(facts["unreviewed"]), "severity")
        changes = _keyed({kind: len(rows) for kind, rows in facts["changes"].items()})
        add("changes", "Findings that differ from the run before.", changes, "change")
        add("rules", "Rules, by whether they ran.", _keyed({"ran": 0} | facts["rules"]), "status")
        add("sources", "Files that count.", facts["sources"]["files"])
        add("new_sources", "Files that the last audit added.", facts["sources"]["new"])
        add("records", "Records in the files that count.", facts["sources"]["records"])
        add("rejects", "Pieces of the given logs that could not be read.", facts["rejects"])
        logs = facts["logs"]
        last = {(log["log"], log["name"]): datetime.fromisoformat(log["last_time"]).timestamp() for log in logs}
        add("log_last_record_timestamp_seconds", "The time of each log's newest record.", last, "log", "name")
        stopped = {(log["log"], log["name"]): log["has_stopped"] for log in logs}
        add("log_stopped", "1 if a log that used to arrive has stopped.", stopped, "log", "name")
        add("all_logs_stopped", "1 if new logs used to arrive, and none has for long.", facts["all_logs_stopped"])
    write_to_textfile(str(path), registry)


def _keyed(counts: Mapping[str, int]) -> dict[tuple[str, ...], float]:
    return {(key,): value for key, value in counts.items()}
