"""Opening and saving decks and drawings, and the form, in headless Chromium."""

import re
from pathlib import Path

import pytest
from helpers import HOSTILE, ROOT, lines, sample_text
from playwright.sync_api import expect

from web.tools import (
    bar,
    expect_text,
    expect_verdict,
    open_files,
    open_sample,
    saved,
    saved_json,
)

each = pytest.mark.parametrize
DECK = sample_text("first_check")
ACCENTED = lines("TITLE Träger – façade|UNITS SI|SHAPE IPE300|SPANS 5|CONCENTRATED 2 –3 kN·m")


def test_every_encoding_survives_open_save_and_reopen(page):
    for encoding in ("cp1252", "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
        data = ACCENTED.replace("\n", "\r\n").encode(encoding)
        for _ in ("open", "reopen"):
            page.fill("#deck", "")
            open_files(page, {"träger.tor": data})
            expect_text(page, ACCENTED)
            name, data = saved(page, "tor")
            assert (name, data) == ("träger.tor", ACCENTED.encode())
        page.reload()  # Chromium allows only ten downloads in quick succession
    expect(page.locator("#title")).to_have_text("Träger – façade")


def test_a_windows_deck_on_the_command_line(page, served):
    Path(served.deck).write_bytes(ACCENTED.encode("cp1252"))
    page.reload()
    expect_text(page, ACCENTED)
    assert saved(page, "tor") == ("beam.tor", ACCENTED.encode())


@each("title,encoding", [("Балка Ѓ №4", "cp1251"), ("鉄骨の梁　ﾃｽﾄ", "shift_jis")])
def test_another_code_page_is_saved_as_it_came(page, title, encoding):
    data = lines(f"TITLE {title}|UNITS SI|SHAPE IPE300").encode(encoding)
    open_files(page, {"old.tor": data})
    expect(page.locator("#notice-code-page")).to_contain_text("garbled")
    assert saved(page, "tor")[1] == data


def test_a_binary_file_is_refused(page):
    picture = (ROOT / "docs" / "stress.png").read_bytes()
    for name, reason in (("a.png", "binary file"), ("a.dxf", "not a DXF drawing")):
        open_files(page, {name: picture})
        expect(page.locator("#notice-open")).to_contain_text(reason)
        expect_text(page, DECK)


def test_files_are_named_after_the_deck_or_its_title(page):
    open_sample(page, "cantilever")
    page.reload()
    expect(page.locator("#deck")).to_be_editable()
    assert saved(page, "tor")[0] == "cantilever.tor"
    name, report = saved(page, "anl")
    assert name == "cantilever.anl" and b"cantilever.tor" in report
    write_deck(page, force="5")
    assert saved(page, "json")[0] == "W10X49.json"
    page.fill("#deck", "TITLE Lintel 3/B: east\n" + page.input_value("#deck"))
    assert saved(page, "zip")[0] == "Lintel 3 B east.zip"


def test_a_drawing_is_uploaded_and_a_report_downloaded(page):
    page.fill("#deck", f"TITLE {HOSTILE}\nUNITS SI\nSHAPE IPE300\nEND")
    open_files(page, {"my bar.dxf": (ROOT / "samples" / "mullion.dxf").read_bytes()})
    expect(page.locator("#summary")).to_contain_text("Solved on its outline")
    expect(page.locator("#title")).to_have_text(HOSTILE)
    name, report = saved(page, "html")
    assert name == "beam.html" and b"with 2 holes" in report


@each(
    "section",
    [
        "SHAPE IPE300 % until bar.dxf comes",
        "DXF crossbar.dxf OUTLINE",
        "POLYGON|0 0|9 0|9 9",
        "% no section yet",
    ],
)
def test_a_drawing_is_used_and_no_text_is_lost(page, section):
    before = lines(f"UNITS SI|{section}|SPANS 2|FORCE Y 1 -3")
    page.fill("#deck", before)
    open_files(page, {"bar.dxf": bar(20, 100)})
    expect(page.locator("#notice-open")).to_contain_text("bar.dxf is now the section")
    assert all(line in page.input_value("#deck") for line in before.split("\n"))
    assert saved_json(page)["section"]["area"] == pytest.approx(2000)
    page.keyboard.press("Control+z")
    expect_text(page, before)


def test_a_drawing_of_the_same_name_replaces_the_old_and_undo_brings_that_back(page):
    deck = lines(r"UNITS SI|DXF cad\Bar.dxf OUTLINE").encode()
    open_files(page, {"a.tor": deck, "bar.dxf": bar(20, 100)})
    expect(page.locator("#tables")).to_contain_text("2000")
    open_files(page, {"bar.dxf": bar(30, 100)})
    expect(page.locator("#tables")).to_contain_text("3000")
    page.keyboard.press("Control+z")
    assert saved_json(page)["section"]["area"] == pytest.approx(2000)


@each("stated", [0, 6])
def test_the_unit_of_a_drawing_is_asked_for(page, stated):
    """A bar 1 in by 4 in, drawn in mm, sags PL³/48EI = 1.207 in where 0.4 in is allowed."""
    deck = "UNITS US|SHAPE W10X49|STEEL A992|SPANS 12|FORCE Y 6 -3|CHECK DEFLECTION 360"
    page.fill("#deck", lines(deck))
    open_files(page, {"bar.dxf": bar(25.4, 101.6, stated)})
    expect(page.locator("#notice-unit")).to_contain_text("In what unit is bar.dxf drawn?")
    page.reload()
    expect(page.locator("#state")).to_contain_text("Choose the unit")
    expect(page.locator("#result")).to_be_hidden()
    page.click("[data-save=html]")
    expect(page.locator("#notice-save-html")).to_contain_text("Not saved")
    page.get_by_role("button", name="mm: 4 in across").click()
    ratio = 3 * 144**3 / (48 * 29000 * 4**3 / 12) / 0.4
    expect(page.locator("#verdict")).to_contain_text(re.compile(f"FAIL.*ratio {ratio:.4g}"))
    assert 'DXF "bar.dxf" OUTLINE UNITS MM' in page.input_value("#deck")


def fill_form(page, **fields):
    for name, value in fields.items():
        field = page.locator(f"#form [name={name}]")
        if name in ("units", "code", "right"):
            field.select_option(value)
        elif value is True:
            field.check()
        else:
            field.fill(value)
    page.click("text=Write the deck")


def write_deck(page, **fields):
    page.click("#show-form")
    fill_form(page, **fields)
    expect(page.locator("#wizard")).to_be_hidden()


def test_the_form_adds_nothing_unasked_and_reads_numbers_as_a_deck_does(page):
    write_deck(page, force="10", code="AISC ASD", spans="15'-6\"")
    head = "UNITS US|SHAPE W10X49|STEEL A992|SPANS 15'-6\"|LOADING applied"
    expect_text(page, lines(f"{head}|FORCE Y 7.75 -10 OFFSET 0 TOP|CHECK AISC ASD"))
    expect_verdict(page, page.input_value("#deck"))
    for code, factor in (("AISC ASD", 1), ("AISC LRFD", 1.2)):
        write_deck(page, own=True, code=code)
        assert f"COMBINATION design 1 applied {factor} own\n" in page.input_value("#deck")


def test_the_form_stays_open_with_the_readers_message(page):
    page.click("#show-form")
    fill_form(page, units="SI", spans="6 1.5", braces="3", right="FREE", force="3,000")
    expect(page.locator("#form .fail")).to_contain_text("3,000 is ambiguous")
    expect(page.locator("[name=force]")).to_be_focused()
    expect_text(page, DECK)
    fill_form(page, force="3000 N", line="1,5")
    written = r"IPE300.*3 FREE.*TWIST 3.*LINE Y 0 7.5 -1.5 .*FORCE Y 3 -3 .*EC3"
    expect_text(page, re.compile(written, re.DOTALL))
    expect_verdict(page, page.input_value("#deck"))
