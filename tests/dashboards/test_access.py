"""Who is let in. Addresses beyond loopback appear only as words: nothing here listens on one or reaches for one."""

import http.client
import re
import socket
from urllib.parse import urlparse

import pytest
from oidc_provider_mock import User, run_server_in_thread
from playwright.sync_api import expect

from shuntaudit import ShuntauditError
from shuntaudit.cli import serving
from shuntaudit.store.reviews import history
from shuntaudit_dashboards.access import Access, admitted_name
from support import OVERSPEED, run

SIGN_IN = """allowed = ["Ann@example.org"]
[auth]
redirect_uri = "http://127.0.0.1:{port}/oauth2callback"
cookie_secret = "0123456789abcdef0123456789abcdef"
client_id = "shuntaudit"
client_secret = "simulated"
server_metadata_url = "http://127.0.0.1:PROVIDER/.well-known/openid-configuration"
"""


@pytest.fixture
def sign_in(tmp_path):
    (tmp_path / "sign-in.toml").write_text(SIGN_IN)
    return tmp_path / "sign-in.toml"


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "192.0.2.1"])
def test_beyond_loopback_needs_sign_in_or_the_open_flag(host, sign_in, tmp_path, monkeypatch):
    monkeypatch.setattr(serving, "_free_port", lambda *_: pytest.fail("it went on to listen"))
    with pytest.raises(ShuntauditError, match="--sign-in FILE, or --open"):
        serving.dashboard(tmp_path / "store", host=host)
    for access in (Access(host, is_open=True), Access(host, sign_in)):
        assert dict(access.settings())["server.address"] == host
    with pytest.raises(ShuntauditError, match="contradict"):
        Access(host, sign_in, is_open=True).settings()


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('["Ann@example.org"]', "[]", "who may sign in"),
        ('["Ann@example.org"]', '"Ann@example.org"', "who may sign in"),
        ("client_id", "client", "lacks client_id"),
        ("0123456789abcdef", "x", "short cookie_secret"),
        ("/oauth2callback", "", "redirect_uri"),
        ("[auth]", "[auth", "cannot be read as TOML"),
    ],
)
def test_a_faulty_sign_in_file_is_refused(sign_in, old, new, said):
    sign_in.write_text(SIGN_IN.replace(old, new))
    with pytest.raises(ShuntauditError, match=said):
        Access(sign_in=sign_in).settings()


def test_only_a_listed_address_that_is_not_unverified_is_admitted(sign_in):
    assert admitted_name(sign_in, {"email": "ann@EXAMPLE.org"}) == "ann@EXAMPLE.org"
    for claims in ({}, {"name": "ann@example.org"}, {"email": "ann@example.org", "email_verified": False}):
        assert admitted_name(sign_in, claims) is None


def without_style_sheet(response):
    """The mock provider's page would fetch one from the internet."""
    response.set_data(re.sub(rb"<link[^>]*>", b"", response.get_data()))
    return response


def test_sign_in_lets_in_those_listed_and_names_their_reviews(railway, sign_in, serve, visit):
    railway.audit({"recorder.csv": OVERSPEED}, rules=["SH05"])
    users = [
        User(sub="ann", claims={"email": "ann@example.org", "email_verified": True, "name": "Ann Analyst"}),
        User(sub="bo", claims={"email": "bo@example.org", "email_verified": True}),
    ]

    def signed_in(subject):
        page = visit(site)
        page.goto("/findings?rule=SH05")
        expect(page.get_by_text("Sign in to see the audit.")).to_be_visible()
        expect(page.get_by_text("Test line")).to_have_count(0)
        page.get_by_role("button", name="Sign in").click()
        page.get_by_role("button", name=subject, exact=True).first.click()
        return page

    with run_server_in_thread(user_claims=users) as provider:
        provider.app.after_request(without_style_sheet)
        sign_in.write_text(SIGN_IN.replace("PROVIDER", str(provider.server_port)))
        site = serve(railway.store, "--sign-in", sign_in)
        stranger = signed_in("bo")
        expect(
            stranger.get_by_text("bo@example.org is not a verified address on this dashboard's list")
        ).to_be_visible()
        expect(stranger.get_by_text("Test line")).to_have_count(0)

        page = signed_in("ann")
        expect(page.get_by_text("signed in as Ann Analyst")).to_be_visible()
        expect(page).to_have_url(f"{site}/findings?rule=SH05")
        page.get_by_role("button", name=re.compile("Review$")).click()
        expect(page.get_by_role("button", name="Confirm")).to_be_visible()
        expect(page.get_by_label("Your name")).to_have_count(0)
        page.get_by_role("button", name="Confirm").click()
        expect(page.locator(".decision.confirmed")).to_be_visible()
        assert history(railway.store)["reviewer"].to_pylist() == ["Ann Analyst (ann@example.org)"]

        sign_in.write_text(sign_in.read_text().replace("Ann@", "cy@"))
        expect(page.get_by_text("ann@example.org is not a verified address")).to_be_visible()
        expect(page.get_by_text("Too fast in SH")).to_have_count(0)


def test_an_open_dashboard_says_so_and_asks_a_reviewer_for_a_name(railway, serve, visit):
    railway.audit({"recorder.csv": OVERSPEED}, rules=["SH05"])
    page = visit(serve(railway.store, "--open"))
    page.goto("/findings")
    expect(page.get_by_text("open to everyone who can reach it")).to_be_visible()
    page.get_by_role("button", name=re.compile("Review$")).click()
    page.get_by_test_id("stForm").get_by_role("button", name="Dismiss").click()
    expect(page.get_by_text("Not saved. Give your name")).to_be_visible()
    assert not history(railway.store)


def test_by_default_only_this_machine_s_own_pages_are_served(tmp_path, serve):
    port = urlparse(serve(tmp_path / "store")).port

    def handshake(host, origin):
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
        upgrade["Sec-WebSocket-Key"] = "AAAAAAAAAAAAAAAAAAAAAA=="
        connection.request("GET", "/_stcore/stream", headers=upgrade | {"Host": host, "Origin": f"http://{origin}"})
        status = connection.getresponse().status
        connection.close()
        return status

    here, elsewhere = f"127.0.0.1:{port}", f"elsewhere.invalid:{port}"
    assert [handshake(here, here), handshake(here, elsewhere), handshake(elsewhere, elsewhere)] == [101, 403, 403]
    with socket.socket() as probe:
        assert probe.connect_ex(("127.0.0.2", port)), "it listens on every address"
    taken = run("dashboard", "--store", tmp_path / "store", "--port", port)
    assert (taken.returncode, "--port" in taken.stderr) == (2, True)
    assert not (tmp_path / "store").exists()
