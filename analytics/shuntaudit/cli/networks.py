"""The commands that check a network, or make up one with its logs."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.terminal import progress_bars
from shuntaudit.report.words import aligned, count, plain

app = typer.Typer(help="Check a network folder.", no_args_is_help=True)

RecorderFormat = StrEnum("RecorderFormat", ["binary", "table"])
RbcFormat = StrEnum("RbcFormat", ["raw", "decoded"])


@app.command()
def check(
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="The network's folder.")] = None,
    network: Annotated[Path | None, typer.Option(envvar="SHUNTAUDIT_NETWORK", metavar="DIR", help="The same.")] = None,
) -> None:
    """Check a network folder, and name each fault with its file and line."""
    from shuntaudit.network.folder import load_network
    from shuntaudit.network.tables import TABLES

    if not (path := folder or network):
        raise ShuntauditError("Name the network's folder: shuntaudit network check DIR")
    railway = load_network(path)
    settings = railway.settings
    print(plain(f"{settings.name} is usable (rule books: {', '.join(settings.rulebooks)}; times in {settings.zone})."))
    rows = [
        [f"{name}.csv", count(len(railway.rows(name)), "row") if name in railway.tables else "absent"]
        for name in TABLES
    ]
    for line in [*aligned(rows), *railway.warnings]:
        print(plain(f"  {line}"))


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
