"""The commands that open the dashboard."""

import errno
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

_PORTS = range(8501, 8601)
Port = Annotated[int | None, typer.Option(min=1, max=65535, help="By default the first free one from 8501.")]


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


def dashboard(
    store: Store,
    port: Port = None,
    network: Annotated[
        Path | None,
        typer.Option(envvar="SHUNTAUDIT_NETWORK", metavar="DIR", help="Lets visitors upload logs and audit them."),
    ] = None,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen. Beyond loopback it needs --sign-in or --open.")
    ] = "127.0.0.1",
    sign_in: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A TOML file with an OIDC provider and who is allowed.")
    ] = None,
    is_open: Annotated[bool, typer.Option("--open", help="Let in everyone who can reach it, with no sign-in.")] = False,
) -> None:
    """Serve the dashboard, by default to this machine only. /?finding=FINDING_ID opens one finding."""
    from shuntaudit_dashboards import uploads
    from shuntaudit_dashboards.access import Access
    from shuntaudit_dashboards.server import Site

    site = Site(store, network, Access(host, sign_in, is_open))
    listens_on = dict(site.access.settings())["server.address"]
    _check_folders(store, network)
    command = site.command(_free_port(listens_on, port), is_headless=not sys.stdout.isatty())
    uploads.clear_away(store)
    if is_open:
        complain(f"The dashboard is open: everyone who can reach {listens_on} can read the logs and add reviews.")
    os.execv(sys.executable, command)


def _check_folders(store: Path, network: Path | None) -> None:
    """Refuse here, not in the browser, what could never be shown."""
    from shuntaudit.network.folder import load_network
    from shuntaudit.store.catalog import CATALOG, read_catalog
    from shuntaudit.store.snapshot import Snapshot

    if (store / CATALOG).exists():
        Snapshot(store)
    elif store.is_file() or (store.is_dir() and any(store.iterdir()) and not (store / "store.lock").exists()):
        read_catalog(store)
    else:
        remedy = "Upload logs in the dashboard" if network else "Audit into it, or give --network to upload logs"
        complain(f"{store} holds no audit yet. {remedy}.")
    if network:
        load_network(network)


def _free_port(host: str, wanted: int | None) -> int:
    for port in [wanted] if wanted else _PORTS:
        try:
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((host, port))
                return port
        except OSError as error:
            if error.errno in (errno.EADDRNOTAVAIL, errno.EAFNOSUPPORT):
                raise ShuntauditError(f"{host} is not an address of this machine. Give --host one that is.") from None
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
