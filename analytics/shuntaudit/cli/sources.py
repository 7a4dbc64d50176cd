"""The commands on the files that a store holds."""

from pathlib import Path
from typing import Annotated

import typer

from shuntaudit.cli.options import AnyStore, Wait, hand_down, named, person, print_rows
from shuntaudit.cli.terminal import Format, OutputFormat, Store
from shuntaudit.report.words import plain

app = typer.Typer(rich_markup_mode=None)
_Sources = Annotated[list[str], typer.Argument(metavar="SOURCE...", help="Its number, its hash or its path.")]
_Reason = Annotated[str, typer.Option("--reason", metavar="TEXT", help="Why, for the record.")]
_By = Annotated[str | None, typer.Option("--by", metavar="NAME", help="Who, for the record. Else the account's name.")]
_COLUMNS = ["source_id", "kind", "records", "rejects", "first_time", "last_time", "path"]


@app.callback(invoke_without_command=True)
def sources(
    context: typer.Context,
    store: AnyStore = None,
    every: Annotated[bool, typer.Option("--all", help="Add the earlier versions that were replaced.")] = False,
    output_format: OutputFormat = Format.table,
) -> None:
    """List the files that a store holds, withdraw one that was given by mistake, or restore it.

    Example: shuntaudit sources --store store/
    """
    if context.invoked_subcommand:
        hand_down(context, store, output_format)
        return
    import pyarrow as pa

    from shuntaudit.ingest.withdrawal import all_sources
    from shuntaudit.store.catalog import read_catalog
    from shuntaudit.store.schema import SOURCES

    fields = [SOURCES.field(name) for name in _COLUMNS + ([] if output_format is Format.table else ["sha256"])]
    rows = [row for row in all_sources(read_catalog(named(store))) if every or row["state"] != "replaced"]
    print_rows(pa.Table.from_pylist(rows, pa.schema([fields[0], ("state", pa.string()), *fields[1:]])), output_format)


@app.command()
def withdraw(
    names: _Sources,
    store: Store,
    reason: _Reason,
    by: _By = None,
    all_versions: Annotated[bool, typer.Option("--all-versions", help="Also all that had the same path.")] = False,
    wait: Wait = 0,
) -> None:
    """Keep sources out of later audits, even if their files are given again.

    Example: shuntaudit sources withdraw logs/trial.csv --store store/ --reason "From the test bench"
    """
    _set("withdrawn", names, store, reason, by, all_versions, wait)


@app.command()
def restore(names: _Sources, store: Store, reason: _Reason, by: _By = None, wait: Wait = 0) -> None:
    """Let withdrawn sources count again. Their files are not needed."""
    _set("restored", names, store, reason, by, False, wait)


@app.command()
def history(store: Store, output_format: OutputFormat = Format.table) -> None:
    """List who withdrew or restored what, when and why."""
    from shuntaudit.ingest.lineage import read_sources
    from shuntaudit.store.catalog import read_catalog

    catalog = read_catalog(store)
    rows = read_sources(catalog.batch_folder(catalog.batches[-1]))[1].table()
    print_rows(rows.drop_columns("sha256") if output_format is Format.table else rows, output_format)


def _set(action: str, names: list[str], store: Path, reason: str, by: str | None, versions: bool, wait: float) -> None:
    from shuntaudit.ingest.withdrawal import set_state
    from shuntaudit.store.catalog import read_catalog
    from shuntaudit.store.transaction import transaction

    read_catalog(store)
    with transaction(store, wait) as change:
        outcome = set_state(change, action, names, person(by, "--by"), reason, versions)
    for row in outcome.named:
        print(plain(f"Source {row['source_id']} is {action}: {row['path']}"))
    for row in outcome.others:
        state = "is replaced again" if row["is_replaced"] else "had been replaced, and counts again"
        print(plain(f"Source {row['source_id']} {state}: {row['path']}"))
    print("The findings stay as they are until the next audit.")
