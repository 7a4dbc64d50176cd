"""The commands that add logs and runs to a store."""

import json
import os
import time
from pathlib import Path
from typing import Annotated, Any

import typer

import shuntaudit
from shuntaudit._errors import ShuntauditError
from shuntaudit._timing import profile_lines, profiling, timed
from shuntaudit.cli.options import SummaryFormat, Wait
from shuntaudit.cli.terminal import (
    BREACH,
    REJECTED,
    UNUSABLE,
    From,
    Network,
    Rules,
    Severity,
    Store,
    To,
    complain,
    progress_bars,
)
from shuntaudit.report.words import count

_LOGS = typer.Argument(metavar="LOGS...", help="Log files, or folders to search.", show_default=False)
_Format = Annotated[SummaryFormat, typer.Option("--format", case_sensitive=False, help="The summary's form.")]
_Rehash = Annotated[bool, typer.Option("--rehash", help="Hash every file, even one whose size and times are the same.")]
_REJECTED = "Some input was rejected. The summary says which and why."


def audit(
    network: Network,
    store: Store,
    logs: Annotated[list[Path] | None, _LOGS] = None,
    start: From = None,
    end: To = None,
    rules: Rules = None,
    fail_on: Annotated[
        Severity | None,
        typer.Option(case_sensitive=False, help="Exit with 1 on an unreviewed breach of a rule this severe or worse."),
    ] = None,
    summary_format: _Format = SummaryFormat.table,
    quiet: Annotated[
        bool, typer.Option("--quiet", help="Print nothing if the exit code is 0, nothing changed and no log stopped.")
    ] = False,
    metrics: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a Prometheus text file.")] = None,
    keep_runs: Annotated[int | None, typer.Option(min=1, metavar="N", help="Prune all runs but the newest N.")] = None,
    wait: Wait = 0,
    rehash: _Rehash = False,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Work on this Dask cluster, which shares the store's disk.")
    ] = None,
    profile: Annotated[bool, typer.Option("--profile", help="Say how long each stage, step and rule took.")] = False,
) -> None:
    """Ingest what is new, audit all that the store holds, and print a summary.

    Example: shuntaudit audit logs/ --network network/ --store store/
    """
    began = time.monotonic()
    if metrics and (metrics.is_dir() or not metrics.parent.is_dir() or not os.access(metrics.parent, os.W_OK)):
        raise ShuntauditError(f"--metrics {metrics} cannot be written. Name a file in a folder that you may write to.")
    try:
        with progress_bars() as progress, profiling() as times, timed("Audit"):
            summary = shuntaudit.audit(
                logs or (),
                network=network,
                store=store,
                rules=rules,
                start=start,
                end=end,
                progress=progress,
                keep_runs=keep_runs,
                wait_s=wait,
                rehash=rehash,
                scheduler=scheduler,
            )
    except Exception as error:
        _write_metrics(metrics, _print_failure(error, summary_format), began)
        raise
    if profile:
        complain("\n".join(profile_lines(times)))
    code, message = _outcome(summary.facts, fail_on)
    facts = {"exit_code": code, **summary.facts}
    _write_metrics(metrics, facts, began)
    has_stopped = facts["all_logs_stopped"] or any(log["has_stopped"] for log in facts["logs"])
    if code or not quiet or has_stopped or any(facts["changes"].values()) or facts["sources"]["newly_withdrawn"]:
        print(json.dumps(facts, indent=1) if summary_format is SummaryFormat.json else summary.text)
    _end(code, message)


def ingest(
    logs: Annotated[list[Path], _LOGS],
    network: Network,
    store: Store,
    summary_format: _Format = SummaryFormat.table,
    wait: Wait = 0,
    rehash: _Rehash = False,
) -> None:
    """Add logs to a store without auditing them."""
    try:
        with progress_bars() as progress:
            summary = shuntaudit.ingest_logs(
                logs, network=network, store=store, progress=progress, wait_s=wait, rehash=rehash
            )
    except Exception as error:
        _print_failure(error, summary_format)
        raise
    facts = {"exit_code": REJECTED if summary.rejects else 0, **summary.facts}
    print(json.dumps(facts, indent=1) if summary_format is SummaryFormat.json else summary.text)
    _end(facts["exit_code"], _REJECTED)


def _outcome(facts: dict[str, Any], fail_on: Severity | None) -> tuple[int, str]:
    if fail_on:
        severities = list(Severity)
        if breaches := sum(facts["unreviewed"][each] for each in severities[severities.index(fail_on) :]):
            what = count(breaches, "breach", "breaches")
            return BREACH, f"Failed: {what} of rules, of severity {fail_on} or above, not yet reviewed."
    return REJECTED if facts["rejects"] else 0, _REJECTED


def _print_failure(error: Exception, summary_format: SummaryFormat) -> dict[str, Any]:
    facts = {"exit_code": UNUSABLE, "error": str(error)}
    if summary_format is SummaryFormat.json:
        print(json.dumps(facts, indent=1))
    return facts


def _write_metrics(path: Path | None, facts: dict[str, Any], began: float) -> None:
    """The exit code speaks of the audit. A file that stays old is what a monitor alerts on."""
    if path:
        from shuntaudit.report.metrics import write_metrics

        try:
            write_metrics(path, facts, time.monotonic() - began)
        except OSError as error:
            complain(f"{path} was not written: {error.strerror}. Check its permissions and the free space there.")


def _end(code: int, message: str) -> None:
    if code:
        complain(message)
        raise typer.Exit(code)
