"""Says what was read, what was found, and what could not be assessed and why."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any
from zoneinfo import ZoneInfo

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.catalogue import SEVERITIES
from shuntaudit.ingest.batch import Intake, place
from shuntaudit.report import findings
from shuntaudit.report.findings import CLASS_SQL, CLASSES, Filter
from shuntaudit.report.quality import quality_lines
from shuntaudit.report.runs import change_lines, changes_of
from shuntaudit.report.scope import rule_ranges as rule_ranges
from shuntaudit.report.scope import scope as scope
from shuntaudit.report.scope import verdict_line as verdict_line
from shuntaudit.report.scope import with_status
from shuntaudit.report.words import aligned, count, plain
from shuntaudit.store.reviews import history
from shuntaudit.store.snapshot import Snapshot

_SHOWN = 12
_KINDS = {
    "recorder_binary": "Recorders, binary",
    "recorder_table": "Recorder tables",
    "recorder_export": "Recorder exports",
    "rbc": "RBC exports",
    "signaller": "Signaller logs",
    "train_orders": "Train Order logs",
}


def ingest_summary(store: Snapshot, intake: Intake, zone: ZoneInfo) -> str:
    return _sections(_read(store, intake, zone), _rejected(store), _warnings(store, []))


def audit_summary(store: Snapshot, intake: Intake) -> str:
    zone = ZoneInfo(store.run["timezone"])
    heading = [f"{store.run['network']} (rule books: {', '.join(store.run['rulebooks'])}; times in {zone})"]
    rejected, not_assessed, warnings = shortfalls(store)
    since, changes = changes_of(store.catalog, str(store.run_name))
    changed = change_lines(since, changes, zone, most=5) if since else []
    read = _read(store, intake, zone)
    return _sections(heading, read, quality_lines(store), rejected, _found(store), changed, not_assessed, warnings)


def unreviewed(store: Snapshot) -> tuple[dict[str, int], list[str]]:
    """Count by severity the breaches of rules that are neither waived nor reviewed as such. Also return any warning."""
    verdicts, warnings = {}, []
    try:
        verdicts = {row["finding_id"]: row["verdict"] for row in history(store.folder).to_pylist()}
    except ShuntauditError as error:
        warnings.append(f"No finding counts as reviewed, because {error}")
    breaches = store.rows(f"SELECT finding_id, severity FROM findings WHERE {CLASS_SQL} = ?", [CLASSES[0]])
    counts = Counter(row["severity"] for row in breaches if verdicts.get(row["finding_id"]) != "breach")
    if proven := [row["finding_id"] for row in breaches if verdicts.get(row["finding_id"]) == "possible"]:
        more = f" and {len(proven) - _SHOWN:,} more" if len(proven) > _SHOWN else ""
        warnings.append(
            f"Review again what was only possible when it was reviewed: {', '.join(proven[:_SHOWN])}{more}."
        )
    return {severity: counts[severity] for severity in SEVERITIES}, warnings


def shortfalls(store: Snapshot) -> list[list[str]]:
    """Return what was rejected, what was not assessed, and the warnings: each as a heading and lines, or empty."""
    return [list(_rejected(store)), list(_not_assessed(store)), list(_warnings(store, store.run["warnings"]))]


def logs_by_kind(store: Snapshot) -> list[dict[str, Any]]:
    rows = store.rows("""
        SELECT kind, count(*) AS files, sum(records)::BIGINT AS records,
               min(first_time) AS first_time, max(last_time) AS last_time
        FROM sources WHERE records > 0 GROUP BY kind
    """)
    return [{**row, "title": title} for kind, title in _KINDS.items() for row in rows if row["kind"] == kind]


def _sections(*sections: Iterable[str]) -> str:
    return "\n\n".join(filter(None, ("\n".join(map(plain, section)) for section in sections)))


def _read(store: Snapshot, intake: Intake, zone: ZoneInfo) -> Iterator[str]:
    readable = {row["source_id"] for row in store.rows("SELECT source_id FROM sources WHERE records > 0")}
    new, held = len(readable.intersection(intake.new)), len(readable)
    yield f"Read {count(held, 'file')}" + (f" ({new:,} new, {held - new:,} already in the store)" if held > new else "")
    rows = [
        [
            row["title"],
            count(row["files"], "file"),
            count(row["records"], "record"),
            " to ".join(f"{row[end].astimezone(zone):%Y-%m-%d %H:%M}" for end in ("first_time", "last_time")),
        ]
        for row in logs_by_kind(store)
    ]
    yield from (f"  {line}" for line in aligned(rows, right=(1, 2)))
    if intake.copies:
        yield f"  Counted once: {count(intake.copies, 'copy', 'copies')} of another file."
    for entry in intake.withdrawn[-_SHOWN:]:
        yield "  Left out: {path} (source {source_id}), withdrawn by {person}: {reason}".format_map(entry)
    if len(intake.withdrawn) > _SHOWN:
        yield f"  ... and {len(intake.withdrawn) - _SHOWN:,} more; `shuntaudit sources` lists them."
    if intake.newly_withdrawn:
        yield "  A withdrawn file has grown, and its new records are left out too, until `shuntaudit sources restore`."
    if repeats := store.rows("SELECT count(*) AS n FROM repeats")[0]["n"]:
        yield f"  Counted once: {count(repeats, 'record')} that another file has too."


def _rejected(store: Snapshot) -> Iterator[str]:
    files = store.rows("""
        SELECT path, kind, count(*) AS rejects, list(r ORDER BY position)[:3] AS first
        FROM rejects AS r JOIN sources USING (source_id) GROUP BY path, kind, source_id ORDER BY source_id DESC
    """)
    if files:
        total = sum(file["rejects"] for file in files)
        yield f"Rejected {count(total, 'piece')} of input"
        yield "  The rules did not see what follows. It can hide a breach; one that it could explain is only possible."
    for file in files[:_SHOWN]:
        for reject in file["first"]:
            yield f"  {place(file['path'], file['kind'], reject['position'])}: {reject['reason']}."
        if more := file["rejects"] - len(file["first"]):
            yield f"  ... and {more:,} more in that file; the rejects view lists them."
    if len(files) > _SHOWN:
        yield f"  ... and in {count(len(files) - _SHOWN, 'more file')}; the rejects view lists them."


def _found(store: Snapshot) -> Iterator[str]:
    yield verdict_line(store)
    yield from (f"  {note}" for note in scope(store))
    rows: dict[tuple[str, str], list[str]] = {}
    for row in findings.counts_by_rule(store, Filter()).to_pylist():
        names = row["rule_id"], row["severity"]
        cells = rows.setdefault(names, [*names, *("" for _ in CLASSES), row["title"]])
        cells[2 + CLASSES.index(row["class"])] = f"{row['findings']:,}"
    if rows:
        table = [["", "severity", "breach", "advice", "possible", "waived", ""], *rows.values()]
        if not any(cells[5] for cells in rows.values()):
            table = [cells[:5] + cells[6:] for cells in table]
        yield from (f"  {line}" for line in aligned(table, right=tuple(range(2, len(table[0]) - 1))))
        (incidents,) = store.rows("SELECT count(DISTINCT incident_id) AS n FROM findings")
        yield f"  They make {count(incidents['n'], 'incident')}."
        breaches, (waiting, warnings) = findings.counts_by_class(store, Filter())[CLASSES[0]], unreviewed(store)
        if (left := sum(waiting.values())) < breaches:
            yield f"  Of the breaches of rules, reviewed: {breaches - left:,}; not yet: {left:,}."
        yield from (f"  {warning}" for warning in warnings)


def _not_assessed(store: Snapshot) -> Iterator[str]:
    rows = findings.not_assessed(store)
    yield "Not assessed" if rows else "Not assessed: nothing."
    whole = sum(not row["subjects"] for row in rows)
    for row in rows[: whole + _SHOWN]:
        more = (
            f" and {row['subjects'] - len(row['examples']):,} more"
            if row["subjects"] > len(row["examples"] or ())
            else ""
        )
        what = f"for {', '.join(row['examples'])}{more}" if row["subjects"] else "at all"
        yield f"  {rule_ranges(row['rule_ids'])} {what}: {row['reason']}."
    if len(rows) > whole + _SHOWN:
        yield f"  ... and for {count(len(rows) - whole - _SHOWN, 'more reason')}; the unassessed view lists them."
    if unused := with_status(store, "book not in use"):
        yield f"  {rule_ranges(unused)} did not run: network.yaml does not list their rule books."
    if unused := with_status(store, "switched off"):
        yield f"  {rule_ranges(unused)} did not run: tuning.yaml switches them off."


def _warnings(store: Snapshot, of_run: list[str]) -> Iterator[str]:
    rows = store.rows("SELECT path, unnest(warnings) AS warning FROM sources ORDER BY source_id DESC")
    of_files = [f"{row['path']} {row['warning']}." for row in rows[:_SHOWN]]
    if len(rows) > _SHOWN:
        of_files.append(f"... and {len(rows) - _SHOWN:,} more; the sources view lists them.")
    if of_run or of_files:
        yield "Warnings"
        yield from (f"  {warning}" for warning in [*of_run, *of_files])
