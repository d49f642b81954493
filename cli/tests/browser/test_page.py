"""The web validator in headless Chromium. `MZTAB` names the command."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

CASES = Path(__file__).resolve().parents[3] / "tests/cases"
VALID = (CASES / "base-2.0.mztab").read_text(encoding="utf-8")
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def address():
    command = [os.environ.get("MZTAB", "mztab"), "serve", "--port", "0", "--max-upload", "1M"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield server.stdout.readline().split()[-1]
        server.kill()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)


@pytest.fixture
def page(browser, address):
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: faults.append(dialog.message))
    page.on("request", lambda request: address in request.url or faults.append(request.url))
    page.goto(address)
    yield page
    assert faults == []


def upload(page, text, name="study.mztab"):
    page.set_input_files("#file", {"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.suggested_filename, started.value.path().read_text(encoding="utf-8")


def test_a_valid_file_is_shown_and_downloaded(page):
    upload(page, VALID)
    expect(page.locator("#verdict h1")).to_have_text("Valid mzTab 2.0.0-M")
    expect(page.locator("#verdict")).to_be_focused()
    expect(page.locator("figure [role=img] svg")).to_have_count(4)
    name, text = download(page, "as JSON")
    assert (name, json.loads(text)["metadata"]["mzTab-ID"]) == ("study.json", "LEAF-0007")
    assert download(page, "as tab") == ("study.mztab", VALID)
    assert "<h1>Valid" in download(page, "this report")[1]


def test_an_invalid_file_is_marked_and_fixed(page):
    upload(page, VALID.replace("310.75\tnull", "310.75\tNA", 1))
    expect(page.locator("#verdict h1")).to_contain_text("Invalid")
    expect(page.locator(".rule.error mark")).to_have_text("NA")
    assert download(page, "fixed") == ("study.fixed.mztab", VALID)


def test_options_check_the_file_again(page):
    upload(page, VALID.replace("980.5", "9.805e2", 1))
    expect(page.locator(".rule.warning")).to_have_count(1)
    page.get_by_label("Show").select_option("error")
    expect(page.locator("#diagnostics")).to_contain_text("below the chosen level: 1")
    page.get_by_label("Strict").check()
    expect(page.locator("#verdict h1")).to_contain_text("Invalid")


def test_names_that_hold_html_stay_text(page):
    markup = "<img src=x onerror=alert(1)>"
    text = VALID.replace("cold", markup).replace("\t0.91", f"\t{markup}")
    upload(page, text, name=f"{markup}.mztab")
    for place in ["#verdict .name", "tbody", ".legend", "mark"]:
        expect(page.locator(place).first).to_contain_text(markup)
    expect(page.locator("img")).to_have_count(0)
    assert download(page, "as tab")[1] == text


def test_failures_are_told_in_plain_words(page):
    upload(page, "id,mz\n1,2\n")
    expect(page.get_by_role("alert")).to_contain_text("not mzTab: it seems to be a plain table")
    upload(page, VALID * 400)
    expect(page.get_by_role("alert")).to_contain_text("--max-upload")


def test_the_example_works_from_the_keyboard_on_a_narrow_screen(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.get_by_role("button", name="Try the example").press("Enter")
    expect(page.locator("#verdict")).to_contain_text("2 errors, 2 warnings")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
