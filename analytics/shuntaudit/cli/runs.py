"""The commands on a store's runs."""

from typing import Annotated
from zoneinfo import ZoneInfo

import typer

from shuntaudit.cli.options import AnyStore, Wait, hand_down, named, print_rows
from shuntaudit.cli.terminal import Format, OutputFormat, Store
from shuntaudit.report.words import aligned, count, plain

app = typer.Typer(rich_markup_mode=None)
_Run = Annotated[str | None, typer.Argument(metavar="[RUN]", help="Its name, or either end of it. Else the newest.")]


@app.callback(invoke_without_command=True)
def runs(context: typer.Context, store: AnyStore = None, output_format: OutputFormat = Format.table) -> None:
    """List a store's runs, say what changed between them, or prune them.

    Example: shuntaudit runs --store store/
    """
    if context.invoked_subcommand:
        hand_down(context, store, output_format)
        return
    from shuntaudit.report import runs as library
    from shuntaudit.store.catalog import read_catalog
    from shuntaudit.store.runs import read_run

    catalog = read_catalog(named(store))
    newest, rows = catalog.run_named(None), library.listing(catalog)
    if output_format is not Format.table:
        print_rows(rows, output_format)
        return
    print_rows(rows.drop_columns("compared_with"), output_format)
    zone = ZoneInfo(read_run(catalog.run_folder(newest))["timezone"])
    print("", *map(plain, library.change_lines(*library.changes_of(catalog, newest), zone, most=10)), sep="\n")


@app.command()
def changes(
    store: Store,
    run: _Run = None,
    since: Annotated[str | None, typer.Option(metavar="RUN", help="An older run. Else the one before.")] = None,
    output_format: OutputFormat = Format.table,
) -> None:
    """Say which findings are new, changed or gone in a run, and why."""
    from shuntaudit.report import runs as library
    from shuntaudit.store.catalog import read_catalog
    from shuntaudit.store.runs import read_run

    run = (catalog := read_catalog(store)).run_named(run)
    since, rows = library.changes_of(catalog, run, since and catalog.run_named(since))
    if output_format is Format.table:
        zone = ZoneInfo(read_run(catalog.run_folder(run))["timezone"])
        print(*map(plain, library.change_lines(since, rows, zone)), sep="\n")
    else:
        print_rows(rows, output_format)


@app.command()
def show(store: Store, run: _Run = None, output_format: OutputFormat = Format.table) -> None:
    """Show what a run rests on: the product, the rules, the parameters, the network and the sources, by hash."""
    from shuntaudit.report import runs as library
    from shuntaudit.store.catalog import read_catalog

    rows = library.inputs(catalog := read_catalog(store), catalog.run_named(run))
    if output_format is Format.table:
        cells = [
            [plain(value or "") for value in (row["input"], row["sha256"], row["name"])] for row in rows.to_pylist()
        ]
        print(*aligned(cells), sep="\n")
    else:
        print_rows(rows, output_format)


@app.command()
def prune(
    store: Store,
    keep: Annotated[int, typer.Option(min=1, metavar="N", help="How many of the newest runs stay.")],
    wait: Wait = 0,
) -> None:
    """Remove old runs. The logs and the reviews stay."""
    from shuntaudit.store.catalog import read_catalog
    from shuntaudit.store.transaction import transaction

    read_catalog(store)
    with transaction(store, wait) as change:
        dropped = change.prune(keep)
    print(f"Pruned {count(len(dropped), 'run')}, and kept {len(change.catalog.runs):,}.")
    if held := [run for run in dropped if change.catalog.run_folder(run).exists()]:
        print(f"A reader has {count(len(held), 'of them', 'of them')} open. A later audit or pruning frees that space.")
