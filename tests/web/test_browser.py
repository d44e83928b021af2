"""The page in headless Chromium."""

import re

import pytest
from helpers import HOSTILE, ROOT, program, sample_text
from playwright.sync_api import expect, sync_playwright

import torab

expect.set_options(timeout=60_000)
DECK = sample_text("first_check")


@pytest.fixture(scope="module")
def browser():
    path = program("chromium")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, served):
    page, faults = browser.new_page(), []
    page.on("pageerror", faults.append)
    page.on(
        "request",
        lambda r: r.url.startswith(("http://127.0.0.1", "blob:", "data:")) or faults.append(r.url),
    )
    page.goto(served.address)
    expect(page.locator("#verdict")).to_contain_text("PASS")
    yield page
    page.close()
    assert not faults


def expect_verdict(page, deck):
    check = torab.run_text(deck).governing_check[1]
    expect(page.locator("#verdict")).to_contain_text(f"ratio {check.ratio:.4g}")
    expect(page.locator("#verdict")).to_contain_text(check.status.upper())


def test_typing_changes_the_ratio_and_a_reload_keeps_the_text(page):
    heavier = DECK.replace("-12", "-30")
    page.fill("#deck", heavier)
    expect_verdict(page, heavier)
    page.reload()
    expect(page.locator("#deck")).to_have_value(heavier)


def test_an_error_is_marked_and_the_last_result_stays(page):
    faulty = DECK.replace("SPANS", "SPAMS")
    page.fill("#deck", faulty)
    expect(page.locator("#colours .error").first).to_contain_text("SPAMS")
    expect(page.locator("#state")).to_contain_text("Out of date")
    expect(page.locator("#verdict")).to_contain_text("PASS")
    page.locator("#messages button").first.click()
    assert page.evaluate("deck.selectionStart") == faulty.index("SPAMS")


def test_completion_and_forms_by_keyboard(page):
    page.fill("#deck", "")
    for typed in ("uni", " US\nsha", " W14X21"):
        page.keyboard.type(typed)
        page.keyboard.press("Tab")
    page.keyboard.type("\nMOVE ")
    expect(page.locator("#deck")).to_have_value("UNITS US\nSHAPE W14X211\nMOVE ")
    expect(page.locator("#hint")).to_have_text("MOVE z1 TO z2")
    expect(page.locator("#colours .command")).to_have_count(3)
    page.keyboard.press("Tab")
    expect(page.locator("#deck")).not_to_be_focused()


def test_the_form_writes_a_deck(page):
    page.click("#show-form")
    page.select_option("[name=units]", "SI")
    for name, value in (("spans", "6 1.5"), ("braces", "3"), ("force", "20")):
        page.fill(f"[name={name}]", value)
    page.select_option("[name=right]", "FREE")
    page.fill("[name=line]", "1,5")
    assert not page.evaluate("form.checkValidity()")
    page.fill("[name=line]", "1.5")
    page.click("text=Write the deck")
    expect(page.locator("#deck")).to_have_value(
        re.compile(r"IPE300.*3 FREE.*TWIST 3.*FORCE Y 3 -20.*EC3", re.DOTALL)
    )
    expect_verdict(page, page.input_value("#deck"))


def test_a_sample_its_cases_diagrams_and_stations(page):
    page.click("#show-gallery")
    page.click("button[value=spandrel]")
    page.select_option("#case", "wind")
    expect(page.locator("#diagrams p").first).to_contain_text("moment My")
    with page.expect_response(
        lambda r: r.url.endswith("/picture") and '"z":150' in r.request.post_data
    ) as seen:
        page.locator("#diagrams svg").first.click()
    assert seen.value.ok
    expect(page.locator("#diagrams output").first).to_contain_text("33.75 kip·in at z = 150")


def test_a_drawing_is_uploaded_and_a_report_downloaded(page, tmp_path):
    (tmp_path / "my bar.dxf").write_bytes((ROOT / "samples" / "mullion.dxf").read_bytes())
    page.fill("#deck", f"TITLE {HOSTILE}\nUNITS SI\nSHAPE IPE300\nEND")
    page.set_input_files("#upload", tmp_path / "my bar.dxf")
    expect(page.locator("#summary")).to_contain_text("Solved on its outline")
    expect(page.locator("#title")).to_have_text(HOSTILE)
    with page.expect_download() as download:
        page.click("[data-save=html]")
    assert download.value.suggested_filename == "beam.html"
    assert "with 2 holes" in download.value.path().read_text("utf-8")


def test_a_narrow_window_does_not_scroll_sideways(page):
    page.set_viewport_size({"width": 360, "height": 700})
    expect(page.locator("#loads")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
