"""Real dashboards, and pages of a real Chromium. Neither may ask any host but loopback for anything."""

import os
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlparse

import pytest
from playwright.sync_api import expect, sync_playwright

from support import COMMAND, ENVIRONMENT

CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
expect.set_options(timeout=60_000)


def _free_port():
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        return free.getsockname()[1]


@contextmanager
def _served(folder, store, arguments):
    port, strays = _free_port(), folder / "strays.txt"
    env = {name: value for name, value in ENVIRONMENT.items() if not name.lower().endswith("_proxy")} | {
        "STREAMLIT_BROWSER_GATHER_USAGE_STATS": "true",
        "PYTHONPATH": str(Path(__file__).with_name("confined")),
        "STRAYS": str(strays),
        "XDG_CACHE_HOME": str(store.parent / "cache"),
    }
    command = [*COMMAND, "dashboard", "--store", store, "--port", port, *arguments]
    server = subprocess.Popen(list(map(str, command)), env=env)
    try:
        for _ in range(1200):
            assert server.poll() is None, "the dashboard did not start"
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait(30)
    assert not strays.exists(), strays.read_text()


@pytest.fixture(scope="module")
def serve(tmp_path_factory):
    """`serve(store, *more_arguments)` returns a dashboard's address. It runs until the module's tests end."""
    with ExitStack() as stack:
        yield lambda store, *arguments: stack.enter_context(_served(tmp_path_factory.mktemp("site"), store, arguments))


@pytest.fixture(scope="module")
def sample_site(serve, sample_store, tmp_path_factory):
    """The address of a dashboard on a copy of the samples' store, which tests may review."""
    return serve(shutil.copytree(sample_store, tmp_path_factory.mktemp("served") / "store"))


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM and not os.environ.get("CI"):
        pytest.skip("Chromium is not installed")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"]
    quiet.append("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


@pytest.fixture
def visit(browser):
    """`visit(address)` returns a new visitor's page, for `page.goto("/...")`.

    Afterwards no page may show an exception, or have asked for another host or for anything named "pixel".
    """
    pages, asked = [], []

    def new_page(address):
        page = browser.new_page(base_url=address, viewport={"width": 1440, "height": 1000})
        page.set_default_timeout(60_000)
        page.on("request", lambda request: asked.append(urlparse(request.url)))
        pages.append(page)
        return page

    yield new_page
    shown = [text for page in pages for text in page.get_by_test_id("stException").all_inner_texts()]
    for page in pages:
        page.close()
    assert not shown
    assert {url.hostname for url in asked if url.scheme.startswith("http")} <= {"127.0.0.1"}
    assert not [url for url in asked if "pixel" in url.path]
