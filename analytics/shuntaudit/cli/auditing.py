"""The commands that change a store."""

from pathlib import Path
from typing import Annotated

import typer

import shuntaudit
from shuntaudit.cli.terminal import BREACH, REJECTED, From, Network, Rules, Severity, Store, To, complain, progress_bars

_LOGS = typer.Argument(metavar="LOGS...", help="Log files, or folders to search.", show_default=False)


def audit(
    network: Network,
    store: Store,
    logs: Annotated[list[Path] | None, _LOGS] = None,
    start: From = None,
    end: To = None,
    rules: Rules = None,
    fail_on: Annotated[
        Severity | None,
        typer.Option(case_sensitive=False, help="Exit with 1 on a breach of a rule this severe or worse."),
    ] = None,
) -> None:
    """Ingest what is new, audit all that the store holds, and print a summary.

    Example: shuntaudit audit logs/ --network network/ --store store/
    """
    with progress_bars() as progress:
        summary = shuntaudit.audit(
            logs or (), network=network, store=store, rules=rules, start=start, end=end, progress=progress
        )
    print(summary.text)
    if fail_on:
        from shuntaudit.report.findings import CLASSES, Filter, counts_by_class
        from shuntaudit.report.words import count
        from shuntaudit.store.snapshot import Snapshot

        if breaches := counts_by_class(Snapshot(store), Filter(least_severity=fail_on))[CLASSES[0]]:
            complain(f"Failed: {count(breaches, 'breach', 'breaches')} of rules, of severity {fail_on} or above.")
            raise typer.Exit(BREACH)
    _end(summary.rejects)


def ingest(logs: Annotated[list[Path], _LOGS], network: Network, store: Store) -> None:
    """Add logs to a store without auditing them."""
    with progress_bars() as progress:
        summary = shuntaudit.ingest_logs(logs, network=network, store=store, progress=progress)
    print(summary.text)
    _end(summary.rejects)


def _end(rejects: int) -> None:
    if rejects:
        complain("Some input was rejected. The summary says which and why.")
        raise typer.Exit(REJECTED)
