"""The commands that open the dashboard."""

import hashlib
import os
import shlex
import socket
import sys
from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

import shuntaudit
from shuntaudit._errors import ShuntauditError
from shuntaudit.cli.terminal import Store, complain, progress_bars

_LOOPBACK = "127.0.0.1"
_PORTS = range(8501, 8601)
Port = Annotated[int | None, typer.Option(min=1, max=65535, help="By default the first free one from 8501.")]

# Given as flags, these outrank any Streamlit settings in the user's files or environment.
_STREAMLIT = {
    "server.address": _LOOPBACK,
    "browser.serverAddress": _LOOPBACK,
    "browser.gatherUsageStats": "false",
    "server.showEmailPrompt": "false",
    "server.fileWatcherType": "none",
    "global.developmentMode": "false",
    "client.toolbarMode": "minimal",
    "theme.primaryColor": "#0B5FA5",
}


def demo(
    serve: Annotated[bool, typer.Option("--dashboard/--no-dashboard", help="Open it after the summary.")] = True,
    store: Annotated[Path | None, typer.Option(metavar="DIR", help="By default in the user's cache folder.")] = None,
    port: Port = None,
) -> None:
    """Audit the simulated sample logs and open the dashboard."""
    samples = Path(str(files("shuntaudit_samples")))
    store = store or _demo_store(samples)
    with progress_bars() as progress:
        summary = shuntaudit.audit(samples / "logs", network=samples / "network", store=store, progress=progress)
    print(summary.text, flush=True)
    complain(
        f"\nThese logs are simulated. To list the findings:\n  {_command()} findings --store {shlex.quote(str(store))}"
    )
    if serve:
        dashboard(store, port)


def dashboard(store: Store, port: Port = None) -> None:
    """Serve the dashboard on this machine only. /?finding=FINDING_ID opens one finding."""
    from shuntaudit.store.snapshot import Snapshot

    _ = Snapshot(store).run  # Refuses here, not in the browser, a store that has nothing to show.
    settings = {**_STREAMLIT, "server.port": _free_port(port)}
    if not sys.stdout.isatty():
        settings["server.headless"] = "true"
    flags = [f"--{name}={value}" for name, value in settings.items()]
    script = str(files("shuntaudit_dashboards") / "app.py")
    os.execv(
        sys.executable, [sys.executable, "-P", "-m", "streamlit", "run", script, *flags, "--", str(store.resolve())]
    )


def _free_port(wanted: int | None) -> int:
    for port in [wanted] if wanted else _PORTS:
        with socket.socket() as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((_LOOPBACK, port))
            except OSError:
                continue
            return port
    raise ShuntauditError(f"Port {wanted or _PORTS.start} is in use or not allowed. Choose another with --port.")


def _demo_store(samples: Path) -> Path:
    """Another copy or release of the samples gets another store, so that two never mix."""
    from platformdirs import user_cache_path

    digest = hashlib.sha256(os.fsencode(samples))
    for path in sorted(path for path in (samples / "logs").rglob("*") if path.is_file()):
        digest.update(path.read_bytes())
    return user_cache_path("shuntaudit") / f"demo-{digest.hexdigest()[:8]}"


def _command() -> str:
    return os.environ.get("SHUNTAUDIT_COMMAND", "shuntaudit")
