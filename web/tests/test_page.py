"""What a user does on the page. Each test runs on both engines, unless it names one."""

import gzip
import json
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
VALID = (ROOT / "tests/cases/base-2.0.mztab").read_text(encoding="utf-8")
WITH_NA = VALID.replace("310.75\tnull", "310.75\tNA", 1)
MARKUP = "<img src=x onerror=alert(1)>"


def without(text, word):
    return "".join(line for line in text.splitlines(keepends=True) if word not in line)


def drop(page, content, name="study.mztab"):
    buffer = content.encode() if isinstance(content, str) else content
    page.set_input_files("#file", {"name": name, "mimeType": "text/plain", "buffer": buffer})


def check(page, content, name="study.mztab"):
    drop(page, content, name)
    expect(page.locator("#verdict .name")).to_have_text(name)
    expect(page.locator("#running")).to_be_hidden()


def press(page, label):
    page.get_by_role("button", name=label).click()


def start_download(page, label):
    with page.expect_download(timeout=120_000) as started:
        press(page, label)
    return started.value


def download(page, label):
    made = start_download(page, label)
    return made.suggested_filename, made.path().read_text(encoding="utf-8")


def is_valid(command, path, *options):
    return subprocess.run([command, "validate", path, *options]).returncode == 0


def test_from_an_invalid_file_through_a_question_to_a_valid_one(page, command, tmp_path):
    given = tmp_path / "given.mztab"
    given.write_text(without(WITH_NA, "scan_polarity"), encoding="utf-8")
    assert not is_valid(command, given)
    check(page, given.read_bytes())
    expect(page.locator("#outlook")).to_contain_text("will be invalid")

    field = page.get_by_label("ms_run[1]-scan_polarity[1]")
    field.fill("sideways")
    field.press("Enter")
    expect(page.locator(".question .refusal").first).to_contain_text("sideways")
    expect(field).to_be_focused()

    field.fill("posit")
    expect(page.locator(".terms").first).not_to_contain_text("negative")
    page.get_by_role("button", name="positive scan").first.click()
    press(page, "Use this answer for all")
    press(page, "Check these choices")
    expect(page.locator("#outlook")).to_contain_text("will be valid")

    term = field.input_value()
    field.fill("")
    expect(page.locator("#outlook")).to_contain_text("not checked yet")
    field.fill(term)

    fixed = start_download(page, "Download the fixed file")
    assert fixed.suggested_filename == "study.fixed.mztab"
    assert is_valid(command, fixed.path())
    assert "[MS, MS:1000130, positive scan, ]" in fixed.path().read_text(encoding="utf-8")

    press(page, "Go on with the fixed file")
    expect(page.locator("#verdict h1")).to_have_text("Valid mzTab 2.0.0-M")


def test_a_valid_file_is_shown_and_downloaded(page):
    check(page, gzip.compress(VALID.encode()), "study.mztab.gz")
    expect(page.locator("#verdict h1")).to_have_text("Valid mzTab 2.0.0-M")
    expect(page.locator("#verdict")).to_be_focused()
    expect(page.locator("#plots")).to_contain_text("Abundance per assay")
    name, text = download(page, "As JSON")
    assert (name, json.loads(text)["metadata"]["mzTab-ID"]) == ("study.json", "LEAF-0007")
    assert download(page, "As tab") == ("study.mztab", VALID)
    assert "<h1>Valid" in download(page, "The report")[1]

    page.locator("#version").select_option("2.1")
    name, text = download(page, "As tab")
    assert name == "study-2.1.mztab" and "2.1.0-M" in text


def test_a_conversion_loses_nothing_unless_that_is_ticked(page):
    check(page, (ROOT / "examples/study-2.1.mztab").read_bytes())
    page.locator("#version").select_option("2.0")
    press(page, "As tab")
    expect(page.get_by_role("alert")).to_contain_text("cannot hold all of it")
    page.get_by_label("Leave out").check()
    assert "2.0.0-M" in download(page, "As tab")[1]
    expect(page.locator("#remarks")).to_contain_text("Left out: ")


def test_only_the_ticked_repairs_are_made(page):
    with_comma = VALID.replace("980.5", "980,5", 1)
    both = with_comma.replace("310.75\tnull", "310.75\tNA", 1)
    check(page, both)
    expect(page.locator("#diagnostics .rule.error mark").first).to_be_visible()
    assert "error[invalid-number] line 55" in download(page, "All findings")[1]
    assert download(page, "Download the fixed file")[1] == with_comma

    page.get_by_label("guess").check()
    expect(page.locator("#outlook")).to_contain_text("will be valid")
    assert download(page, "Download the fixed file")[1] == VALID
    page.get_by_label("safe").uncheck()
    assert download(page, "Download the fixed file")[1] == WITH_NA


def test_other_rules_check_the_file_again(page):
    check(page, VALID.replace("980.5", "9.805e2", 1))
    expect(page.locator("#diagnostics .rule.warning")).to_have_count(1)
    page.get_by_label("Show").select_option("error")
    expect(page.locator("#diagnostics")).to_contain_text("below the chosen level: 1")
    page.get_by_label("Check for").select_option("jmztab-m")
    expect(page.locator("#verdict h1")).to_have_text("Accepted by jmzTab-m 1.0.6")
    page.get_by_label("Check for").select_option("metabolights")
    expect(page.locator("#verdict h1")).to_have_text("Not ready for MetaboLights")
    expect(page.locator("#questions")).to_contain_text("MetaboLights needs")
    page.get_by_label("Check for").select_option("")
    page.get_by_label("Strict").check()
    expect(page.locator("#verdict h1")).to_contain_text("Invalid")


def test_a_wrong_answer_can_be_mended_once_its_question_is_gone(page):
    page.get_by_label("Check for").select_option("metabolights")
    check(page, (ROOT / "examples/export.mztab").read_bytes())
    field = page.get_by_label("sample[1]-species[1]")
    field.fill("nonsense")
    page.get_by_label("Check for").select_option("")
    expect(page.get_by_role("alert")).to_contain_text("sample[1]-species[1]")
    field.fill("")
    field.press("Enter")
    expect(page.locator("#outlook")).to_contain_text("Answer 5 more questions")


def test_markup_in_a_file_stays_text(page):
    text = VALID.replace("cold", MARKUP).replace("\t0.91", f"\t{MARKUP}")
    text = text.replace("[MS, MS:1000130, positive scan, ]", f"[{MARKUP}", 1)
    text += f"{MARKUP}\n"
    check(page, text.replace("310.75\tnull", "310.75\tNA", 1), name=f"{MARKUP}.mztab")
    for place in ["#diagnostics", "#offers", "#questions", "tbody", ".legend"]:
        expect(page.locator(place).first).to_contain_text("<img src=x")
    field = page.locator(".question input").first
    field.fill(MARKUP)
    expect(page.locator(".terms").first).to_contain_text(MARKUP)
    field.press("Enter")
    expect(page.locator(".question .refusal").first).to_contain_text("<img src=x")
    drop(page, "no mzTab", name=f"{MARKUP}.txt")
    expect(page.get_by_role("alert")).to_contain_text(MARKUP)
    expect(page.locator("img")).to_have_count(0)


def test_a_failure_is_told_in_plain_words_and_the_page_goes_on(page):
    drop(page, "id,mz\n1,2\n")
    expect(page.get_by_role("alert")).to_contain_text("not mzTab: it seems to be a plain table")
    check(page, VALID)
    expect(page.get_by_role("alert")).to_be_hidden()


def test_the_example_works_from_the_keyboard_on_a_narrow_screen(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#verdict")).to_contain_text("2 errors, 2 warnings")
    expect(page.locator("#outlook")).to_contain_text("will be invalid")
    page.get_by_label("guess").first.press("Space")
    expect(page.locator("#outlook")).to_contain_text("will be valid")
    expect(page.get_by_label("guess").first).to_be_focused()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("engine", ["server"])
def test_the_server_names_its_limit(page):
    drop(page, VALID * 400)
    expect(page.get_by_role("alert")).to_contain_text("--max-upload")


@pytest.mark.parametrize("engine", ["site"])
def test_the_site_needs_no_request_for_a_file(page, requests):
    check(page, VALID, "first.mztab")
    # So the check of all requests sees those of the worker too.
    assert any(made.url.endswith(".wasm") for made in requests)
    requests.clear()
    check(page, WITH_NA)
    assert download(page, "Download the fixed file")[1] == VALID
    assert [made.url for made in requests if not made.url.startswith("blob:")] == []


def write_large(path, megabytes):
    """The valid file, with many more features."""
    lines = WITH_NA.splitlines(keepends=True)
    last = max(number for number, line in enumerate(lines) if line.startswith("SMF"))
    cells = lines[last].split("\t", 2)[2]
    with path.open("w", encoding="utf-8") as file:
        file.writelines(lines[: last + 1])
        for number in range(megabytes * 1_000_000 // (len(cells) + 11)):
            file.write(f"SMF\t{1_000_000 + number}\t{cells}")
        file.writelines(lines[last + 1 :])


@pytest.mark.parametrize("engine", ["site"])
def test_a_large_file_shows_progress_can_be_cancelled_and_is_fixed(page, tmp_path):
    large = tmp_path / "large.mztab"
    write_large(large, 200)
    page.set_input_files("#file", large)
    page.wait_for_function("() => document.getElementById('progress').value > 0")
    press(page, "Cancel")
    expect(page.locator("#running")).to_be_hidden()
    expect(page.locator("#result")).to_be_hidden()

    press(page, "Start again")
    expect(page.locator("#verdict")).to_contain_text("1 error", timeout=180_000)
    # Beyond the size at which the command takes a temporary file.
    write_large(large, 20)
    page.set_input_files("#file", large)
    expect(page.locator("#outlook")).to_contain_text("will be valid", timeout=120_000)
    fixed = start_download(page, "Download the fixed file").path()
    assert fixed.stat().st_size == large.stat().st_size + len("null") - len("NA")
