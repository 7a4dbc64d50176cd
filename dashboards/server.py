"""Runs Streamlit with settings that outrank any in the user's files or environment."""

import sys
from dataclasses import dataclass
from pathlib import Path

from shuntaudit_dashboards.access import Access

_SETTINGS = {
    "browser.gatherUsageStats": "false",
    "server.showEmailPrompt": "false",
    "server.fileWatcherType": "none",
    "server.enableCORS": "true",
    "server.enableXsrfProtection": "true",
    "server.enableStaticServing": "false",
    "server.enableAgentApi": "false",
    "server.maxUploadSize": "500",
    "global.developmentMode": "false",
    "runner.magicEnabled": "false",
    "runner.postScriptGC": "false",
    "client.toolbarMode": "minimal",
    # An error's message may hold a log's text, so it goes to the terminal only.
    "client.showErrorDetails": "type",
    "client.showErrorLinks": "false",
    # A table's own download would write a log's text as a formula.
    "client.disableDataExport": "true",
    "theme.base": "light",
    "theme.font": "sans-serif",
    "theme.primaryColor": "#0B5FA5",
    "theme.textColor": "#1F2933",
    "theme.backgroundColor": "#FFFFFF",
    "theme.secondaryBackgroundColor": "#F1F4F7",
    "theme.borderColor": "#DDE2E7",
}


@dataclass(frozen=True)
class Site:
    """What the command tells the pages."""

    store: Path
    network: Path | None
    access: Access

    def command(self, port: int, is_headless: bool) -> list[str]:
        settings = [*_SETTINGS.items(), *self.access.settings(), ("server.port", port)]
        settings += [("server.headless", "true")] if is_headless else []
        paths = [str(path.resolve()) if path else "" for path in (self.store, self.network, self.access.sign_in)]
        return [
            *(sys.executable, "-P", "-m", "shuntaudit_dashboards.server"),
            *("run", str(Path(__file__).with_name("app.py"))),
            *(f"--{name}={value}" for name, value in settings),
            *("--", *paths, self.access.host, "open" if self.access.is_open else "closed"),
        ]


def served_site() -> Site:
    store, network, sign_in, host, openness = sys.argv[1:]
    access = Access(host, Path(sign_in) if sign_in else None, openness == "open")
    return Site(Path(store), Path(network) if network else None, access)


def _run() -> None:
    from streamlit import net_util
    from streamlit.web import cli

    # Whenever a page of another origin tries to connect, Streamlit would ask the internet for this machine's address.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    cli.main(prog_name="streamlit")


if __name__ == "__main__":
    _run()
