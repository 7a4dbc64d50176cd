"""The command line. Commands import the library when they run, so that `--help` is quick."""

import io
import os
import sys

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli import auditing, decoding, networks, reading, rules, serving
from shuntaudit.cli.terminal import UNUSABLE, complain

app = typer.Typer(
    help="Audit railway logs against shunting rules. Start with: shuntaudit demo",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    serving.demo,
    auditing.audit,
    auditing.ingest,
    reading.findings,
    reading.query,
    decoding.decode,
    serving.dashboard,
    networks.simulate,
):
    app.command()(command)
app.add_typer(rules.app, name="rules")
app.add_typer(networks.app, name="network")


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"shuntaudit {version('shuntaudit')}")
        raise typer.Exit


@app.callback()
def _options(
    _: bool = typer.Option(False, "--version", callback=_print_version, is_eager=True, help="Show the version."),
) -> None:
    pass


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="shuntaudit")
    except ShuntauditError as error:
        complain(str(error))
        sys.exit(UNUSABLE)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        complain(f"{error.filename or 'A file'}: {error.strerror or error}. Check the path and its permissions.")
        sys.exit(UNUSABLE)
