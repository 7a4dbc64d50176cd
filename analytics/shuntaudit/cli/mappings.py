"""The command that starts a mapping."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.terminal import complain

app = typer.Typer(help="Map a supplier's export on to a kind of log.", no_args_is_help=True)

Kind = StrEnum("Kind", ["recorder", "rbc", "signaller", "train_orders"])


@app.command()
def draft(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A log that is not recognised.")],
    kind: Annotated[Kind | None, typer.Option(case_sensitive=False, help="Needed unless the header shows it.")] = None,
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A new file, in place of standard output.")
    ] = None,
    network: Annotated[
        Path | None,
        typer.Option(envvar="SHUNTAUDIT_NETWORK", metavar="DIR", help="Its time zone gives the code page of FILE."),
    ] = None,
) -> None:
    """Write a draft mapping from a file's header, to be filled in."""
    from shuntaudit.ingest.drafting import draft_mapping
    from shuntaudit.ingest.mapping_values import KINDS
    from shuntaudit.network.folder import load_network
    from shuntaudit.tables.code_pages import WESTERN, code_page_of

    code_page = code_page_of(load_network(network).settings.zone) if network else WESTERN
    text = draft_mapping(file, KINDS[kind] if kind else None, code_page)
    if output is None:
        print(text, end="")
        return
    if output.exists():
        raise ShuntauditError(f"{output} exists already. Give --output a new name.")
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_text(text, encoding="utf-8")
    complain(f"Wrote {output}. Fill in what is empty, then audit again.")
