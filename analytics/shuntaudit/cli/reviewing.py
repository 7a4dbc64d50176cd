"""The command that records decisions on findings."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.options import person, print_rows
from shuntaudit.cli.terminal import Format, OutputFormat, Store
from shuntaudit.report.words import count, plain

Decision = StrEnum("Decision", ["confirmed", "dismissed", "follow_up"])
_INCIDENT = "INC-"


def review(
    store: Store,
    ids: Annotated[
        list[str] | None,
        typer.Argument(metavar="ID...", help="Findings, or incidents for all their findings.", show_default=False),
    ] = None,
    decision: Annotated[Decision | None, typer.Option(case_sensitive=False, help="What was decided.")] = None,
    note: Annotated[str, typer.Option(metavar="TEXT", help="Why.", show_default=False)] = "",
    reviewer: Annotated[
        str | None, typer.Option(envvar="SHUNTAUDIT_REVIEWER", metavar="NAME", help="Who. Else the account's name.")
    ] = None,
    history: Annotated[bool, typer.Option("--history", help="List the reviews of these, or all; add none.")] = False,
    output_format: OutputFormat = Format.table,
) -> None:
    """Record a decision and a note on findings, or list the decisions so far.

    Example: shuntaudit review SH05-2ba98d109916333b --store store/ --decision confirmed --note "Driver briefed"
    """
    import pyarrow.compute as pc

    from shuntaudit.store import reviews
    from shuntaudit.store.catalog import read_catalog

    if history and (decision or note):
        raise ShuntauditError("--history only lists. Leave it out to record a decision.")
    if not history and not (decision and ids):
        raise ShuntauditError(f"Name a finding and give --decision {'|'.join(Decision)}, or give --history.")
    read_catalog(store)
    finding_ids = list(dict.fromkeys(each for name in ids or () for each in _findings_of(store, name)))
    if decision:
        name = person(reviewer, "--reviewer")
        reviews.add_reviews(store, finding_ids, decision.value, note, name)
        print(plain(f"Recorded {decision.value} by {name} for {count(len(finding_ids), 'finding')}:"))
        print(*(f"  {finding_id}" for finding_id in finding_ids), sep="\n")
        return
    rows = reviews.history(store)
    if finding_ids:
        reviews.look_up(store, finding_ids)
        rows = rows.filter(pc.field("finding_id").isin(finding_ids))
    shown = ["time", "finding_id", "verdict", "decision", "reviewer", "note"]
    print_rows(rows.select(shown) if output_format is Format.table else rows, output_format)


def _findings_of(store: Path, name: str) -> list[str]:
    from shuntaudit.store.snapshot import Snapshot

    if not name.startswith(_INCIDENT):
        return [name]
    sql = "SELECT finding_id FROM findings WHERE incident_id = ? ORDER BY start_time, finding_id"
    if not (rows := Snapshot(store).rows(sql, [name])):
        raise ShuntauditError(f'The newest run has no incident "{name}". `shuntaudit findings` lists them.')
    return [row["finding_id"] for row in rows]


COMMANDS = [review]
