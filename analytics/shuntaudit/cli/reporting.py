"""The command that writes reports."""

from pathlib import Path
from typing import Annotated
from zoneinfo import ZoneInfo

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.terminal import From, Rules, Severity, Store, To, complain
from shuntaudit.report.words import count


def report(
    store: Store,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .html or .xlsx.")],
    finding: Annotated[list[str] | None, typer.Option(metavar="ID", help="Only this finding.")] = None,
    incident: Annotated[list[str] | None, typer.Option(metavar="ID", help="Only this incident.")] = None,
    start: From = None,
    end: To = None,
    rules: Rules = None,
    severity: Annotated[Severity, typer.Option(case_sensitive=False, help="Only this severe or worse.")] = Severity.low,
    subject: Annotated[list[str] | None, typer.Option(help="Only this unit, area or order.")] = None,
    area: Annotated[list[str] | None, typer.Option(help="Only in this area or location.")] = None,
    run: Annotated[str | None, typer.Option("--run", metavar="RUN", help="This run, not the newest.")] = None,
    utc: Annotated[bool, typer.Option("--utc", help="Show times in UTC, not in the network's zone.")] = False,
) -> None:
    """Write a report of a period or a finding: one HTML file that prints well, or an Excel workbook.

    Example: shuntaudit report --store store/ --from 2025-10-13 --to 2025-10-19 --output week.html
    """
    suffix = output.suffix.lower()
    if suffix not in (".html", ".htm", ".xlsx"):
        raise ShuntauditError(f"--output {output} must end in .html or .xlsx.")
    if output.is_dir() or not output.parent.is_dir():
        raise ShuntauditError(f"--output {output} cannot be written. Name a file in a folder that exists.")

    from shuntaudit.report.findings import Filter, counts_by_class, parse_period, rule_ids
    from shuntaudit.store.snapshot import Snapshot

    snapshot = Snapshot(store, run=run)
    zone = ZoneInfo(snapshot.run["timezone"])
    for column, named in (("finding", finding), ("incident", incident)):
        sql = f"SELECT unnest(?::VARCHAR[]) AS id EXCEPT SELECT {column}_id FROM findings ORDER BY id"
        if unknown := named and snapshot.rows(sql, [named]):
            raise ShuntauditError(f'The run has no {column} "{unknown[0]["id"]}". `shuntaudit findings` lists them.')
    chosen = Filter(
        rule_ids=rule_ids(snapshot, rules) if rules else (),
        least_severity=severity,
        subjects=subject or (),
        areas=area or (),
        incident_ids=incident or (),
        finding_ids=list(dict.fromkeys(finding or ())),
        period=parse_period(start, end, zone),
    )
    zone = ZoneInfo("UTC") if utc else zone
    if suffix == ".xlsx":
        from shuntaudit.report.papers.workbook import workbook

        _replace(output, workbook(snapshot, chosen, zone))
    else:
        from shuntaudit.report.papers.html import html_report

        _replace(output, html_report(snapshot, chosen, zone).encode())
    complain(f"Wrote {output}, with {count(sum(counts_by_class(snapshot, chosen).values()), 'finding')}.")


def _replace(path: Path, content: bytes) -> None:
    """A full disk must not cost the report that was there."""
    draft = path.with_name(f".{path.name}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        raise ShuntauditError(f"{path} cannot be written: {error.strerror}. Check its permissions and space.") from None
    finally:
        draft.unlink(missing_ok=True)


COMMANDS = [report]
