"""Exit codes, messages, progress bars and the options that commands share."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shuntaudit._progress import Progress
from shuntaudit.report.words import plain

BREACH, UNUSABLE, REJECTED, INTERRUPTED = 1, 2, 3, 130

Severity = StrEnum("Severity", ["low", "medium", "high", "critical"])
Format = StrEnum("Format", ["table", "csv", "json"])

Store = Annotated[Path, typer.Option("--store", envvar="SHUNTAUDIT_STORE", metavar="DIR", help="The store's folder.")]
Network = Annotated[
    Path, typer.Option("--network", envvar="SHUNTAUDIT_NETWORK", metavar="DIR", help="The network's folder.")
]
From = Annotated[str | None, typer.Option("--from", metavar="TIME", help="Only from this ISO date or time, local.")]
To = Annotated[str | None, typer.Option("--to", metavar="TIME", help="Only up to and including this date or time.")]
Rules = Annotated[
    list[str] | None, typer.Option("--rules", "--rule", metavar="IDS", help="Only these rules, such as SH01,AR.")
]
OutputFormat = Annotated[Format, typer.Option("--format", case_sensitive=False, help="CSV and JSON give times in UTC.")]


interrupted = threading.Event()
"""Set at Ctrl-C. Libraries can swallow the KeyboardInterrupt, or turn it into an error of their own."""


def complain(message: str) -> None:
    print("\n".join(map(plain, message.split("\n"))), file=sys.stderr)


def _stop_if_interrupted(*_: object) -> None:
    if interrupted.is_set():
        raise KeyboardInterrupt


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """Show a bar for each stage on a terminal, and nothing elsewhere."""
    if not sys.stderr.isatty():
        yield _stop_if_interrupted
        return
    from rich import progress
    from rich.console import Console

    columns = ("{task.description}", progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn())
    lock, tasks = threading.Lock(), {}
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bars:

        def show(stage: str, done: int, total: int) -> None:
            _stop_if_interrupted()
            with lock:
                if stage not in tasks:
                    tasks[stage] = bars.add_task(stage)
                bars.update(tasks[stage], completed=done, total=total)

        yield show
