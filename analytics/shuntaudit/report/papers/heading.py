"""What a report says of itself, so that a copy can be traced to its run and its choice of findings."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from shuntaudit.engine.catalogue import SEVERITIES
from shuntaudit.report.findings import CLASSES, DECISION_TITLES, Filter
from shuntaudit.report.words import count, local
from shuntaudit.store.snapshot import Snapshot

WORST_FIRST = (
    f"list_position({list(CLASSES)}, class), decision = 'dismissed', "
    f"list_position({list(SEVERITIES)}, severity) DESC, start_time, finding_id"
)
"""An order for the rows of `reviews.reviewed`."""
_NAMED = 6


def about(store: Snapshot, chosen: Filter, zone: ZoneInfo) -> list[tuple[str, str]]:
    return [
        ("Network", store.run["network"]),
        ("Findings", _choice(chosen, zone)),
        ("Run", f"{store.run_name}, by shuntaudit {store.run['version']}"),
        ("Audited", local(datetime.fromisoformat(store.run["time"]), zone)),
        ("Written", local(datetime.now(UTC), zone)),
        ("Times in", zone.key),
    ]


def _choice(chosen: Filter, zone: ZoneInfo) -> str:
    first, stop = chosen.period
    lists = {
        "": chosen.finding_ids,
        "incident": chosen.incident_ids,
        "rule": chosen.rule_ids,
        "verdict": chosen.verdicts,
        "basis": chosen.bases,
        "class": chosen.classes,
        "subject": chosen.subjects,
        "area": chosen.areas,
        "review": [DECISION_TITLES.get(decision, decision).lower() for decision in chosen.decisions],
    }
    parts = [
        f"from {local(first, zone)}" if first else None,
        f"to {local(stop - timedelta(microseconds=1), zone)}" if stop else None,
        *(
            f"{name} {', '.join(values)}".strip()
            if len(values) <= _NAMED
            else count(len(values), f"{name or 'id'} value")
            for name, values in lists.items()
            if values
        ),
        f"severity {chosen.least_severity} or worse" if chosen.least_severity != SEVERITIES[0] else None,
        chosen.search and f'containing "{chosen.search}"',
    ]
    return ", ".join(filter(None, parts)) or "all"
