"""What the commands that change a store share."""

import getpass
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.terminal import Format

if TYPE_CHECKING:
    import pyarrow as pa

SummaryFormat = StrEnum("SummaryFormat", ["table", "json"])
Wait = Annotated[
    float, typer.Option("--wait", min=0, metavar="SECONDS", help="Wait so long for another writer to end.")
]
AnyStore = Annotated[
    Path | None, typer.Option("--store", envvar="SHUNTAUDIT_STORE", metavar="DIR", help="The store's folder.")
]


def named(store: Path | None) -> Path:
    if store is None:
        raise ShuntauditError("No store was named. Give --store DIR.")
    return store


def hand_down(context: typer.Context, store: Path | None, output_format: Format) -> None:
    """Let the options stand before a subcommand as well as after it."""
    if store:  # As a default it would lose to the environment.
        os.environ["SHUNTAUDIT_STORE"] = str(store)
    context.default_map = {context.invoked_subcommand or "": {"output_format": output_format.value}}


def person(given: str | None, flag: str) -> str:
    """Return the name that was given, or else the account's."""
    try:
        return getpass.getuser() if given is None else given
    except (KeyError, OSError):
        raise ShuntauditError(f"This account has no name to record. Give {flag}.") from None


def print_rows(rows: "pa.Table", output_format: Format) -> None:
    from shuntaudit.report import export

    writers = {Format.table: export.write_table, Format.csv: export.write_csv, Format.json: export.write_json}
    writers[output_format](rows.to_reader(), sys.stdout)
