"""What a run covered and what it came to, in a sentence or two."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from itertools import groupby
from zoneinfo import ZoneInfo

from shuntaudit.report import findings
from shuntaudit.report.findings import Filter
from shuntaudit.report.words import count, local
from shuntaudit.store.snapshot import Snapshot

_ORDER = {"SH": 0, "AR": 1, "TO": 2, "OP": 3}


def scope(store: Snapshot) -> list[str]:
    """Say in what ways the newest run falls short of all rules over all the store's logs."""
    zone = ZoneInfo(store.run["timezone"])
    first, stop = (time and datetime.fromisoformat(time) for time in store.run["period"])
    ends = [f"from {local(first, zone)}"] if first else []
    ends += [f"to {local(stop - timedelta(microseconds=1), zone)}"] if stop else []
    notes = [f"The audit was limited to the time {' '.join(ends)}."] if ends else []
    if left_out := with_status(store, "not chosen"):
        notes.append(f"The audit left out {rule_ranges(left_out)}.")
    if store.is_behind:
        notes.append("Logs have been ingested since the audit, or withdrawn. Audit again to take that in.")
    return notes


def verdict_line(store: Snapshot) -> str:
    """One sentence on the whole run, which never lets "nothing assessed" pass for "nothing found"."""
    ran, totals = len(with_status(store, "ran")), findings.counts_by_class(store, Filter())
    if not ran:
        return "Nothing was assessed: no rule could run on these logs and this network."
    if not any(totals.values()) and not _has_logs_in(store, store.run["period"]):
        return "Nothing was read for that period: no log in the store reaches into it."
    if not any(totals.values()):
        return f"Nothing found: {count(ran, 'rule')} ran and gave no finding."
    rules, advice, possible, waived = totals.values()
    return (
        f"Found {count(rules, 'breach', 'breaches')} of rules, {advice:,} of advice and "
        f"{count(possible, 'possible breach', 'possible breaches')}{f', and {waived:,} waived' if waived else ''}; "
        f"{count(ran, 'rule')} ran."
    )


def unmatched(store: Snapshot, chosen: Filter) -> list[str]:
    """Say why a choice may have no finding though the work was not clean."""
    notes = []
    if any(chosen.period) and not _has_logs_in(store, chosen.period):
        notes.append("Nothing was read for that period: no log in the store reaches into it.")
    for column, wanted in (("subject", chosen.subjects), ("area", chosen.areas)):
        sql = f"SELECT unnest(?::VARCHAR[]) AS name EXCEPT SELECT {column} FROM findings ORDER BY name"
        if wanted and (names := [f'"{row["name"]}"' for row in store.rows(sql, [list(wanted)])]):
            hint = " A Train Order's subject is the order, not the train." if column == "subject" else ""
            notes.append(
                f"No finding of the run has the {column} {' or '.join(names)}. Check the spelling and case.{hint}"
            )
    return notes


def _has_logs_in(store: Snapshot, period: Sequence[object]) -> bool:
    sql = "FROM sources WHERE records > 0 AND (last_time < ?::TIMESTAMPTZ OR first_time >= ?::TIMESTAMPTZ) IS NOT TRUE"
    return bool(store.rows(f"{sql} LIMIT 1", list(period)))


def rule_ranges(rule_ids: Iterable[str]) -> str:
    """Write rule ids short: SH01-03, AR05."""

    def letters(rule_id: str) -> str:
        return rule_id.rstrip("0123456789")

    listed = sorted(rule_ids, key=lambda rule_id: (_ORDER.get(letters(rule_id), len(_ORDER)), rule_id))
    runs = groupby(
        enumerate(listed), lambda item: (letters(item[1]), int(item[1].removeprefix(letters(item[1]))) - item[0])
    )
    spans = [[rule_id for _, rule_id in run] for _, run in runs]
    return ", ".join(
        span[0] if len(span) == 1 else f"{span[0]}-{span[-1].removeprefix(letters(span[0]))}" for span in spans
    )


def with_status(store: Snapshot, status: str) -> list[str]:
    return [row["rule_id"] for row in store.rows("SELECT rule_id FROM rules WHERE status = ?", [status])]
