"""The command line. Commands import the library when they run, so that `--help` is quick."""

import io
import pkgutil
import signal
import sys
import traceback
from importlib import import_module

import typer

from shuntaudit._errors import ShuntauditError
from shuntaudit.cli import auditing, decoding, mappings, networks, reading, rules, runs, serving, sources
from shuntaudit.cli.terminal import INTERRUPTED, UNUSABLE, complain, interrupted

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
for module in pkgutil.iter_modules(__path__):
    for command in getattr(import_module(f"{__name__}.{module.name}"), "COMMANDS", ()):
        app.command()(command)
app.add_typer(rules.app, name="rules")
app.add_typer(networks.app, name="network")
app.add_typer(mappings.app, name="mapping")
app.add_typer(runs.app, name="runs")
app.add_typer(sources.app, name="sources")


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


def _interrupt(*_: object) -> None:
    interrupted.set()
    raise KeyboardInterrupt


def main() -> None:
    """Exit code 1 means a breach, so neither Ctrl-C, a closed pipe nor a fault may end with it."""
    signal.signal(signal.SIGINT, _interrupt)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="shuntaudit")
    except BaseException as error:
        if interrupted.is_set():
            sys.exit(INTERRUPTED)
        if isinstance(error, OSError):
            complain(f"{error.filename or 'Output'}: {error.strerror or error}. Check its path, permissions and space.")
        elif isinstance(error, ShuntauditError):
            complain(str(error))
        elif isinstance(error, Exception):
            traceback.print_exc()
            complain("This is a fault in shuntaudit. Please report it with the lines above.")
        else:
            raise
        sys.exit(UNUSABLE)
