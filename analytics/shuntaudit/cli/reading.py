"""The commands that read a store."""

import sys
import textwrap
from enum import StrEnum
from typing import Annotated, Any
from zoneinfo import ZoneInfo

import typer

from shuntaudit.cli.terminal import Format, From, OutputFormat, Rules, Severity, Store, To, complain
from shuntaudit.report.words import count, local, plain

Verdict = StrEnum("Verdict", ["breach", "possible"])
Basis = StrEnum("Basis", ["rule", "advice"])
Run = Annotated[
    str | None, typer.Option("--run", metavar="NAME", help="This run, or latest, with only the logs that it saw.")
]


def findings(
    store: Store,
    output_format: OutputFormat = Format.table,
    rules: Rules = None,
    verdict: Annotated[Verdict | None, typer.Option(case_sensitive=False, help="Only this verdict.")] = None,
    basis: Annotated[Basis | None, typer.Option(case_sensitive=False, help="Only this basis.")] = None,
    severity: Annotated[Severity, typer.Option(case_sensitive=False, help="Only this severe or worse.")] = Severity.low,
    subject: Annotated[list[str] | None, typer.Option(help="Only this unit, area or order.")] = None,
    area: Annotated[list[str] | None, typer.Option(help="Only in this area or location.")] = None,
    incident: Annotated[list[str] | None, typer.Option(metavar="ID", help="Only this incident.")] = None,
    start: From = None,
    end: To = None,
    evidence: Annotated[bool, typer.Option("--evidence", help="Add the records behind each finding.")] = False,
    run: Run = None,
) -> None:
    """List a run's findings, oldest first.

    Example: shuntaudit findings --store store/ --rules SH01 --evidence
    """
    from shuntaudit.report.findings import Filter, counts_by_class, listing, parse_period, rule_ids
    from shuntaudit.report.scope import rule_ranges, scope, unmatched, verdict_line
    from shuntaudit.store.snapshot import LATEST, Snapshot
    from shuntaudit.store.values import rows_of

    snapshot = Snapshot(store, run=run or LATEST)
    zone = ZoneInfo(snapshot.run["timezone"])
    chosen = Filter(
        rule_ids=rule_ids(snapshot, rules) if rules else (),
        verdicts=[verdict.value] if verdict else (),
        bases=[basis.value] if basis else (),
        least_severity=severity,
        subjects=subject or (),
        areas=area or (),
        incident_ids=incident or (),
        period=parse_period(start, end, zone),
    )
    for note in (*scope(snapshot), *unmatched(snapshot, chosen)):
        complain(note)
    total = sum(counts_by_class(snapshot, chosen).values())
    with snapshot.stream(*listing(chosen, evidence)) as result:
        if output_format is Format.table:
            for batch in result:
                for finding in rows_of(batch):
                    _print_finding(finding, zone)
        else:
            write(result, output_format)
    if total and output_format is not Format.table:
        return
    complain(f"{count(total, 'finding')} listed. In the whole run: {verdict_line(snapshot)}")
    idle = {row["rule_id"] for row in snapshot.rows("SELECT rule_id FROM rules WHERE status <> 'ran'")}
    if asked := idle.intersection(chosen.rule_ids):
        complain(f"{rule_ranges(asked)} did not run.")
    if snapshot.rows("FROM unassessed LIMIT 1"):
        complain("Some things were not assessed: the unassessed view says which and why.")


def query(
    sql: Annotated[str, typer.Argument(metavar="SQL", help="One SELECT. SHOW TABLES lists the views.")],
    store: Store,
    output_format: OutputFormat = Format.table,
    run: Run = None,
) -> None:
    """Run read-only DuckDB SQL over the store's views.

    Example: shuntaudit query --store store/ "FROM unassessed"
    """
    from shuntaudit.store.snapshot import Snapshot

    with Snapshot(store, run=run).stream(sql) as result:
        write(result, output_format)


def write(result: Any, output_format: str) -> None:
    from shuntaudit.report import export

    {"table": export.write_table, "csv": export.write_csv, "json": export.write_json}[output_format](result, sys.stdout)


def _print_finding(finding: dict[str, Any], zone: ZoneInfo) -> None:
    verdict = f"{finding['verdict']} ({finding['basis']}, {finding['severity']})"
    print(f"{finding['finding_id']}  {local(finding['start_time'], zone)}  {verdict}  {finding['incident_id']}")
    waiver = [f"Waived: {finding['waiver']}"] if finding["is_waived"] else []
    clause = f"{finding['clause']} ({finding['edition']})" if finding["edition"] else finding["clause"]
    paragraphs = [finding["summary"], clause, *waiver, *(f"- {line}" for line in finding.get("evidence") or ())]
    for text in paragraphs:
        indent = " " * (6 if text.startswith("- ") else 4)
        print(
            textwrap.fill(
                plain(text),
                100,
                initial_indent="    ",
                subsequent_indent=indent,
                break_long_words=False,
                break_on_hyphens=False,
            )
        )
    print()
