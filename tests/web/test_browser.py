"""The editor and the result, in headless Chromium."""

import io
import re
from base64 import b64decode
from math import cosh, sinh

import numpy as np
import pytest
from helpers import lines, run, sample, sample_text
from matplotlib.image import imread
from playwright.sync_api import expect

from torab.report.pictures.gallery import station_entry
from web.tools import expect_verdict, open_sample

each = pytest.mark.parametrize
DECK = sample_text("first_check")


def test_typing_changes_the_ratio_and_a_reload_keeps_the_text(page):
    heavier = DECK.replace("-12", "-30")
    page.fill("#deck", heavier)
    expect_verdict(page, heavier)
    page.reload()
    expect(page.locator("#deck")).to_have_value(heavier)


def test_an_error_is_marked_and_the_last_result_stays(page):
    expect_verdict(page, DECK)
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


def test_a_narrow_window_does_not_scroll_sideways(page):
    page.context.unroute_all()
    page.set_viewport_size({"width": 360, "height": 700})
    page.reload()
    expect(page.locator("#loads")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@each("caret", [3, 5])
def test_a_completion_replaces_the_whole_word(page, caret):
    page.fill("#deck", "SHAPE W12X49 % as built")
    page.evaluate(f"deck.setSelectionRange({6 + caret}, {6 + caret})")
    page.keyboard.press("Control+Space")
    page.get_by_role("option", name="W12X45", exact=True).click()
    expect(page.locator("#deck")).to_have_value("SHAPE W12X45 % as built")
    page.keyboard.press("Control+z")
    expect(page.locator("#deck")).to_have_value("SHAPE W12X49 % as built")


def test_the_hints_for_a_depth_are_its_shapes(page):
    page.fill("#deck", "UNITS US\nSHAPE ")
    page.keyboard.type("W10")
    expect(page.locator("#choices li")).to_have_text([re.compile("^W10X")] * 18)
    expect(page.locator("#messages")).to_contain_text("W10X49")


def test_a_deck_with_no_loads_is_told_to_add_one(page):
    page.fill("#deck", lines("UNITS US|SHAPE W10X49|STEEL A992|SPANS 15|CHECK AISC LRFD"))
    expect(page.locator("#messages .error")).to_contain_text("Add a load")


def choose_station(page, typed):
    page.fill("#station", typed)
    page.press("#station", "Enter")


def test_readings_are_exact_whether_typed_or_pointed_at(page):
    """A middle span of eight is as good as fixed against warping, which has a closed form."""
    deck = f"UNITS SI|SHAPE PFC150X75X18|STEEL S355|SPANS{' 6' * 8}|LINE Y 0 48 -2 OFFSET 30 TOP"
    section, half = run(deck).section, 3000
    gj = 81000 * section.kt
    a = (210000 * section.iw / gj) ** 0.5

    def reading(z):
        x = 1000 * (z - 27)  # from the middle of the fifth span
        restrained = half * a * (cosh(half / a) - cosh(x / a)) / sinh(half / a)
        return f"−{2 * 30 / gj * ((half**2 - x**2) / 2 - restrained):.4g} rad at z = {z} m"

    page.fill("#deck", lines(deck))
    expect(page.locator("#station-unit")).to_have_text("m")
    twist = page.locator("#diagrams output").first
    choose_station(page, "24.33")
    expect(twist).to_have_text(reading(24.33))
    diagram = page.locator("#diagrams svg").first
    diagram.hover(position={"x": diagram.bounding_box()["width"] * 29.5 / 48, "y": 20})
    expect(twist).to_have_text(reading(29.5))


def test_z_is_read_as_in_a_deck(page):
    """12 kip in the middle of 15 ft: the shear is 6 kip, and the moment 6 z."""
    moment, shear = (page.locator("#diagrams p", has_text=name) for name in ("Mx", "Vy"))
    for typed, expected in [("7'-6\"", "45"), ("2 ft 6 in", "15"), ("914.4 mm", "18")]:
        choose_station(page, typed)
        expect(moment).to_contain_text(f"{expected} kip·ft at z")
    choose_station(page, "90 in")
    expect(shear).to_contain_text("−6 then 6 kip at z = 7.5 ft")
    for typed, reason in [("3,000", "ambiguous"), ("16", "off the beam"), ("3 4", "one length")]:
        choose_station(page, typed)
        expect(page.locator("#station-note")).to_contain_text(reason)
        expect(moment.locator("output")).to_be_empty()
    page.fill("#deck", lines("UNITS MM KN|SHAPE IPE300|SPANS 8000|FORCE Y 4000 -0.5"))
    expect(page.locator("#station-unit")).to_have_text("mm")
    choose_station(page, "3,000")
    expect(moment).to_contain_text("750 kN·mm at z = 3000 mm")
    expect(page.locator("#station-note")).to_contain_text("read as 3000")


def test_the_diagrams_have_a_scale_a_case_and_an_order(page):
    expect(page.locator("#caption")).to_have_text("Diagrams, first order, case 1")
    expect(page.locator(".scale")).to_contain_text("z, ft")
    ticks = page.locator(".scale span")
    expect(ticks).to_have_text([str(z) for z in range(0, 15, 2)])
    tick, diagram = ticks.nth(3).bounding_box(), page.locator("#diagrams svg").first.bounding_box()
    place = (tick["x"] + tick["width"] / 2 - diagram["x"]) / diagram["width"]
    assert place == pytest.approx(6 / 15, abs=0.003)
    page.fill("#deck", DECK.replace("FORCE", "ANALYSIS SECOND ORDER\nLOADING hoist\nFORCE"))
    expect(page.locator("#caption")).to_have_text("Diagrams, second order, case hoist")


def test_a_sample_its_cases_diagrams_and_stations(page):
    page.context.unroute_all()
    open_sample(page, "spandrel")
    page.select_option("#case", "wind")
    expect(page.locator("#caption")).to_contain_text("case wind")
    expect(page.locator("#diagrams p").first).to_contain_text("moment My")
    with page.expect_response(
        lambda r: r.url.endswith("/picture") and '"z":150' in r.request.post_data
    ) as seen:
        page.locator("#diagrams svg").first.click()
    assert seen.value.ok
    expect(page.locator("#diagrams output").first).to_contain_text("33.75 kip·in at z = 150")


def test_the_cranes_picture_is_that_of_its_largest_stresses(page):
    """tests/report/test_picture_captions.py holds that picture to the report's table."""
    page.context.unroute_all()
    open_sample(page, "crane_runway")
    expect(page.locator("#caption")).to_contain_text("shifted")
    expect(page.locator("#stress")).not_to_have_class("waiting")
    shown = page.evaluate(
        """async () => {
            await stress.decode();
            const canvas = document.createElement("canvas");
            [canvas.width, canvas.height] = [stress.naturalWidth, stress.naturalHeight];
            canvas.getContext("2d").drawImage(stress, 0, 0);
            return canvas.toDataURL().split(",")[1];
        }"""
    )
    result = sample("crane_runway")
    expected = station_entry(result, result.governing_case, None).draw().to_bytes("png")
    assert np.array_equal(
        *(imread(io.BytesIO(png))[..., :3] for png in (b64decode(shown), expected))
    )
