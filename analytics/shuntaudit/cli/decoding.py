"""The decode command."""

import json
import sys
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.terminal import REJECTED, UNUSABLE, complain

Kind = StrEnum("Kind", ["balise", "radio"])
Issue = StrEnum("Issue", ["auto", "2.0.0", "2.2.4", "2.3.0", "3.x", "4.0.0"])


def decode(
    inputs: Annotated[list[str] | None, typer.Argument(metavar="HEX... | FILE", show_default=False)] = None,
    kind: Annotated[Kind | None, typer.Option(case_sensitive=False, help="What each HEX is.")] = None,
    system_version: Annotated[str, typer.Option(help="For radio messages; a telegram states its own.")] = "2.0",
    recorder_issue: Annotated[
        Issue, typer.Option(case_sensitive=False, help="The issue of SUBSET-027, if FILE does not settle it.")
    ] = Issue.auto,
) -> None:
    """Decode telegrams or radio messages, or a recorder's file or export, to one JSON line each.

    With --kind and no HEX, reads one a line from standard input. What cannot be decoded gives a line with an error.

    Example: shuntaudit decode --kind balise A0007FABCF2AE1000C3FC0
    """
    from shuntaudit.etcs.values import version_code

    try:
        version = version_code(system_version)
    except ValueError as error:
        raise ShuntauditError(f'--system-version "{system_version}" {error}.') from None
    if kind:
        outcomes = _payloads(inputs, version if kind is Kind.radio else None)
    elif inputs and len(inputs) == 1 and Path(inputs[0]).is_file():
        outcomes = _records(Path(inputs[0]), recorder_issue.value)
    else:
        what = f"{inputs[0]} is not a file. " if inputs and len(inputs) == 1 else ""
        raise ShuntauditError(f"{what}Name one recorder file, or give --kind balise or --kind radio with hex.")
    if False in (seen := set(outcomes)):
        raise typer.Exit(REJECTED if True in seen else UNUSABLE)


def _payloads(inputs: list[str] | None, version: int | None) -> Iterable[bool]:
    from shuntaudit.etcs.decode import DecodeError
    from shuntaudit.report.records import payload_fields

    lines = (line.decode("utf-8-sig", "replace") for line in sys.stdin.buffer)
    for number, text in enumerate(inputs or lines, 1):
        if not inputs and not text.strip():
            continue
        try:
            fields = payload_fields(text.strip(), version)
        except ValueError as error:
            is_decoding = isinstance(error, DecodeError)
            problem = (
                f"cannot be decoded {error}. Check that it is whole, its kind and its version" if is_decoding else error
            )
            print(json.dumps({"error": str(error), "bit": getattr(error, "bit", None)}))
            complain(f"{'HEX' if inputs else 'Line'} {number} {problem}.")
            yield False
        else:
            print(json.dumps(fields))
            yield True


def _records(path: Path, issue: str) -> Iterable[bool]:
    from shuntaudit.report.records import file_records

    for record in file_records(path, issue):
        if "warning" in record:
            complain(f"{path} {record['warning']}.")
            continue
        print(json.dumps(record))
        if "time_utc" in record:
            yield True
        if "error" in record:
            place = f"byte {record['offset']}" if "offset" in record else f"position {record['position']}"
            complain(f"{path} {place}: {record['error']}.")
            yield False
