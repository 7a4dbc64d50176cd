"""The commands that import and check a network, or make up one with its logs."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.terminal import REJECTED, complain, progress_bars
from shuntaudit.report.words import aligned, count, plain

app = typer.Typer(help="Build a network folder from other formats, or check one.", no_args_is_help=True)

RecorderFormat = StrEnum("RecorderFormat", ["binary", "table"])
RbcFormat = StrEnum("RbcFormat", ["raw", "decoded"])
Unit = StrEnum("Unit", ["m", "km"])


@app.command()
def check(
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="The network's folder.")] = None,
    network: Annotated[Path | None, typer.Option(envvar="SHUNTAUDIT_NETWORK", metavar="DIR", help="The same.")] = None,
    store: Annotated[
        Path | None,
        typer.Option(envvar="SHUNTAUDIT_STORE", metavar="DIR", help="Read telegrams for the layout advice."),
    ] = None,
) -> None:
    """Check a network folder, name each fault with its file and line, and advise on its areas' layout."""
    from shuntaudit.engine.catalogue import LOCAL
    from shuntaudit.engine.policy import load_policy
    from shuntaudit.ingest.mapping_files import load_mappings
    from shuntaudit.network.folder import load_network
    from shuntaudit.network.tables import TABLES
    from shuntaudit.report.group_contents import group_contents
    from shuntaudit.report.layout import layout_lines
    from shuntaudit.store.snapshot import Snapshot

    if not (path := folder or network):
        raise ShuntauditError("Name the network's folder: shuntaudit network check DIR")
    railway = load_network(path)
    mappings, policy = load_mappings(path), load_policy(railway)
    try:
        contents = group_contents(Snapshot(store)) if store else None
    except ShuntauditError as error:
        # A script that sets the variable for all commands checks its network before the first audit makes the store.
        if store != Path(os.environ.get("SHUNTAUDIT_STORE", "")):
            raise
        complain(f"No telegrams were read. {error}")
        contents = None
    settings = railway.settings
    print(plain(f"{settings.name} is usable (rule books: {', '.join(settings.rulebooks)}; times in {settings.zone})."))
    rows = [
        [f"{name}.csv", count(len(railway.rows(name)), "row") if name in railway.tables else "absent"]
        for name in TABLES
    ]
    rows += [[f"mapping {mapping.name}", mapping.log_format.title] for mapping in mappings.each]
    own = [
        ("rules/", sum(rule.family == LOCAL for rule in policy.rules), "rule"),
        ("tuning.yaml", len(policy.tunings), "tuning"),
        ("waivers.yaml", len(policy.waivers), "waiver"),
    ]
    rows += [[name, count(number, noun)] for name, number, noun in own if number]
    for line in [*aligned(rows), *railway.warnings]:
        print(plain(f"  {line}"))
    for line in layout_lines(railway, contents):
        print(plain(line))


@app.command("import")
def import_(
    files: Annotated[list[Path], typer.Argument(metavar="FILES...", help="railML, RailJSON or balise lists.")],
    network: Annotated[
        Path,
        typer.Option("--network", "--output", envvar="SHUNTAUDIT_NETWORK", metavar="DIR", help="The folder to fill."),
    ],
    timezone: Annotated[str | None, typer.Option(metavar="ZONE", help="Needed for a new network.")] = None,
    rulebooks: Annotated[str, typer.Option(metavar="BOOKS", help="Needed for a new network, such as eug,orf.")] = "",
    name: Annotated[str | None, typer.Option(help="A new network's name, if not the folder's.")] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="NAME=HEADER", help="A list's own header for one of its columns.")
    ] = None,
    unit: Annotated[Unit | None, typer.Option(help="The unit of a list's positions.")] = None,
    up: Annotated[
        list[str] | None, typer.Option(metavar="[TRACK=]WORD", help="A list's word for pointing to larger metres.")
    ] = None,
    down: Annotated[list[str] | None, typer.Option(metavar="[TRACK=]WORD", help="The same, to smaller metres.")] = None,
    dir_is_nominal: Annotated[
        bool, typer.Option("--dir-is-nominal", help="In railML 2, a single balise's dir is its nominal direction.")
    ] = False,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace tables that the folder has.")] = False,
) -> None:
    """Build or complete a network folder from railML, RailJSON or balise lists."""
    from shuntaudit.network.importers.balise_list import ListOptions
    from shuntaudit.network.importers.run import Railway, import_network
    from shuntaudit.report.imports import import_summary

    railway = Railway(name, timezone, tuple(rulebooks.lower().replace(",", " ").split()))
    options = ListOptions.told(column or [], unit and unit.value, up or [], down or [])
    imported = import_network(files, network, railway, options, dir_is_nominal=dir_is_nominal, overwrite=overwrite)
    for line in import_summary(imported, network):
        print(plain(line))
    if imported.draft.left_out:
        raise typer.Exit(REJECTED)


def simulate(
    output: Annotated[Path, typer.Argument(metavar="OUTPUT", help="A new folder for the network and the logs.")],
    seed: Annotated[int, typer.Option(help="The same arguments give the same bytes.")] = 1,
    units: Annotated[int, typer.Option(help="The railway grows with its fleet.")] = 4,
    days: int = 21,
    trips_per_day: int = 1,
    faults: Annotated[int, typer.Option(help="How often each kind of fault is staged; 0 for correct working.")] = 1,
    recorder_format: RecorderFormat = RecorderFormat.binary,
    rbc_format: RbcFormat = RbcFormat.raw,
) -> None:
    """Write a simulated railway and its logs. The defaults give the samples."""
    from shuntaudit.simulate import simulate as write_logs

    with progress_bars() as progress:
        made = write_logs(
            output,
            seed=seed,
            units=units,
            days=days,
            trips_per_day=trips_per_day,
            faults=faults,
            recorder_format="table" if recorder_format is RecorderFormat.table else "binary",
            rbc_format="decoded" if rbc_format is RbcFormat.decoded else "raw",
            progress=progress,
        )
    print(
        f"Simulated {count(made.recorder_records, 'recorder record')}, and {made.rbc_rows:,} RBC, "
        f"{made.signaller_rows:,} signaller and {made.train_order_rows:,} Train Order rows, in {output}.\n"
        f"Staged {count(made.faults_staged, 'fault')}; staged.csv lists the findings that they should give."
    )
    if made.faults_left_out:
        print(f"{count(made.faults_left_out, 'more fault')} did not fit. Give more --days or --units.")
