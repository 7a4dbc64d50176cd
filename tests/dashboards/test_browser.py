import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from urllib.parse import urlparse

import pytest
from playwright.sync_api import expect, sync_playwright

import shuntaudit
from support import COMMAND, ENVIRONMENT, run

CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
pytestmark = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="Chromium is not installed")
expect.set_options(timeout=60_000)


def is_listening(address, port):
    with socket.socket() as probe:
        probe.settimeout(2)
        return probe.connect_ex((address, port)) == 0


@contextmanager
def dashboard(store):
    """Yield a page on the dashboard, and check afterwards that the browser asked no other host for anything."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    env = ENVIRONMENT | {"STREAMLIT_BROWSER_GATHER_USAGE_STATS": "true"}
    server = subprocess.Popen([*COMMAND, "dashboard", "--store", str(store), "--port", str(port)], env=env)
    try:
        for _ in range(600):
            if is_listening("127.0.0.1", port) or server.poll() is not None:
                break
            time.sleep(0.1)
        with sync_playwright() as playwright:
            quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
            browser = playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)
            page, asked = browser.new_page(base_url=f"http://127.0.0.1:{port}"), []
            page.on("request", lambda request: asked.append(request.url))
            page.route(lambda url: urlparse(url).hostname != "127.0.0.1", lambda route: route.abort())
            yield page, port
            expect(page.get_by_test_id("stException")).to_have_count(0)
        assert {urlparse(url).hostname for url in asked if url.startswith("http")} == {"127.0.0.1"}
        assert not [url for url in asked if "pixel" in url]
    finally:
        server.terminate()
        server.wait(30)


def test_an_analyst_goes_from_the_counts_through_a_filter_to_the_evidence(sample_store):
    with dashboard(sample_store) as (page, port):
        page.goto("/")
        expect(page.locator("table.rows a")).to_have_count(29)
        page.get_by_role("tab", name="Counts").click()
        expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(2)
        expect(page.get_by_text("SH05 Too fast in SH")).to_be_visible()
        page.get_by_role("tab", name="Findings").click()
        page.get_by_role("textbox", name="Search").fill("reached")
        page.keyboard.press("Enter")
        expect(page.locator("table.rows a")).to_have_count(1)
        page.get_by_role("link", name="SH05").click()
        (wanted,) = shuntaudit.query(sample_store, "FROM findings WHERE rule_id = 'SH05'").to_pylist()
        expect(page.get_by_text(wanted["summary"])).to_be_visible()
        expect(page.get_by_role("row").filter(has_text="Peak speed")).to_contain_text(".jru byte")
        assert page.url.endswith(f"/?finding={wanted['finding_id']}")

        assert not is_listening("127.0.0.2", port), "it listens on every address"
        taken = run("dashboard", "--store", sample_store, "--port", port)
        assert (taken.returncode, "--port" in taken.stderr) == (2, True)


def test_text_from_a_log_or_an_address_stays_text(railway):
    area = "*not* ![x](pixel.png) <img src=pixel.png>"
    railway.audit(
        {"s": f"time,event,area\n2026-03-02 10:00,area_planned,{area}\n2026-03-02 10:01,area_established,{area}\n"}
    )
    with dashboard(railway.store) as (page, _):
        page.goto("/")
        page.get_by_role("tab", name="Read and not assessed").click()
        expect(page.get_by_text("there is no recorder log.")).to_be_visible()
        page.get_by_role("tab", name="Findings").click()
        expect(page.get_by_text(f"Area {area} was established")).to_be_visible()
        page.get_by_role("link", name="AR04").click()
        expect(page.get_by_text(f"area_planned {area}")).to_be_visible()
        page.goto("/?finding=' OR *1*=1 --")
        expect(page.get_by_text("no such finding")).to_be_visible()
        expect(page.get_by_text("' OR *1*=1 --")).to_be_visible()
