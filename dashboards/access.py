"""Who may see the dashboard, and the settings that hold its server to that."""

import ipaddress
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlparse

from shuntaudit import ShuntauditError

LOOPBACK = "127.0.0.1"
_PROVIDER_KEYS = ("redirect_uri", "cookie_secret", "client_id", "client_secret", "server_metadata_url")
_SECRET_LENGTH = 32


@dataclass(frozen=True)
class Access:
    host: str = LOOPBACK
    sign_in: Path | None = None
    is_open: bool = False

    def settings(self) -> list[tuple[str, str]]:
        """Return Streamlit's settings, or raise if they would let others in unasked."""
        try:
            host = ipaddress.ip_address(LOOPBACK if self.host == "localhost" else self.host)
        except ValueError:
            raise ShuntauditError(f'--host "{self.host}" is not an IP address. Give one of this machine\'s.') from None
        if self.sign_in and self.is_open:
            raise ShuntauditError("--sign-in and --open contradict each other. Give one of them.")
        if not (host.is_loopback or self.sign_in or self.is_open):
            raise ShuntauditError(
                f"On {host}, other machines could read the logs and add reviews. "
                "Give --sign-in FILE, or --open to let in everyone who can reach it."
            )
        shown = LOOPBACK if host.is_unspecified else f"[{host}]" if host.version == 6 else str(host)
        settings = [("server.address", str(host))]
        if self.sign_in:
            public = urlparse(read_sign_in(self.sign_in)["auth"]["redirect_uri"]).hostname
            return [*settings, ("browser.serverAddress", str(public)), ("secrets.files", str(self.sign_in.resolve()))]
        # A web page elsewhere can point a name of its own at loopback, so only loopback's names are answered.
        names = () if self.is_open else ("localhost", str(host))
        return [*settings, ("browser.serverAddress", shown), *(("server.allowedHosts", name) for name in names)]


def read_sign_in(path: Path) -> dict[str, Any]:
    try:
        content = tomllib.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        raise ShuntauditError(f"{path} cannot be read as TOML ({error}). Mend it, or name another file.") from None
    auth = content["auth"] if isinstance(content.get("auth"), dict) else {}
    allowed = content.get("allowed")
    if not (isinstance(allowed, list) and allowed and all(isinstance(one, str) and "@" in one for one in allowed)):
        raise ShuntauditError(f'{path} does not say who may sign in. Start it with allowed = ["name@example.org"].')
    if lacking := [key for key in _PROVIDER_KEYS if not (auth.get(key) and isinstance(auth[key], str))]:
        raise ShuntauditError(f"{path} lacks {', '.join(lacking)}. Add that under [auth].")
    if len(auth["cookie_secret"]) < _SECRET_LENGTH:
        raise ShuntauditError(f"{path} has a short cookie_secret. Give it {_SECRET_LENGTH} random characters or more.")
    if not (urlparse(auth["redirect_uri"]).hostname and auth["redirect_uri"].endswith("/oauth2callback")):
        raise ShuntauditError(f"{path} needs a redirect_uri that is the dashboard's address and /oauth2callback.")
    if not (find_spec("authlib") and find_spec("httpx")):
        raise ShuntauditError("Sign-in needs more packages. Install shuntaudit[sign-in].")
    return content


def admitted_name(path: Path, claims: Mapping[str, object]) -> str | None:
    """Return the name for a signed-in visitor's reviews, or None if the file's list, as it is now, lacks them."""
    email = str(claims.get("email") or "")
    allowed = {one.strip().lower() for one in read_sign_in(path)["allowed"]}
    # Some providers do not say whether they verified an address. Beyond ASCII, two letters can have one lower case.
    if not email.isascii() or email.lower() not in allowed or claims.get("email_verified") in (False, "false"):
        return None
    return f"{claims['name']} ({email})" if claims.get("name") else email
