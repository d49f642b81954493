"""The page in headless Chromium, on loopback.

`MZTAB` names the command, and `MZTAB_SITE` the folder that `cargo xtask web` has made.
"""

import functools
import http.server
import os
import shutil
import subprocess
import threading
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def command():
    return os.environ.get("MZTAB", "mztab")


@pytest.fixture(scope="session")
def server(command):
    line = [command, "serve", "--port", "0", "--max-upload", "1M"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as process:
        yield process.stdout.readline().split()[-1]
        process.kill()


@pytest.fixture(scope="session")
def site():
    """A static host, which takes no upload. It has the site below its root, as many hosts do."""
    folder = Path(os.environ.get("MZTAB_SITE", ROOT / "target/web"))
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=folder.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{host.server_port}/{folder.name}/"
        host.shutdown()


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)


@pytest.fixture(params=["site", "server"])
def engine(request):
    return request.param


@pytest.fixture
def requests():
    """All that the page and its workers have asked for."""
    return []


@pytest.fixture
def page(request, browser, engine, requests):
    address = request.getfixturevalue(engine)
    faults = []

    def note_breach_of_policy(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    context = browser.new_context()
    context.on("request", lambda made: requests.append(made))
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: faults.append(dialog.message))
    page.on("console", note_breach_of_policy)
    page.goto(address)
    expect(page.locator("#whereabouts")).not_to_contain_text("JavaScript")
    yield page
    context.close()

    assert faults == []
    for made in requests:
        assert made.url.startswith((address, "blob:"))
        if engine == "site":
            assert made.method == "GET" and "?" not in made.url
