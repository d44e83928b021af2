"""No text is lost: to a reload, a restart, another tab, or the deck's own file."""

import json
import re
from pathlib import Path

import pytest
from helpers import lines, sample_text
from playwright.sync_api import expect

from web.tools import (
    LONG,
    bar,
    expect_kept,
    expect_text,
    expect_verdict,
    open_files,
    open_sample,
    saved,
    saved_json,
    serving,
)

DECK = sample_text("first_check")
HEAVIER, LIGHTER = DECK.replace("-12", "-30"), DECK.replace("-12", "-5")
MINE = lines("TITLE Lintel over door 4|UNITS SI|SHAPE IPE300|SPANS 5|LINE Y 0 5 -8")


def bring_back(page, text):
    page.click("#show-earlier")
    page.locator("#drafts button", has_text=text).first.click()


def test_drafts_and_their_drawings_outlive_the_server(new_tab, tmp_path):
    (deck := tmp_path / "beam.tor").write_text(DECK)
    with serving(tmp_path) as first:
        page = new_tab(first)
        page.click("#show-gallery")
        page.click("button[value=mullion]")
        expect_text(page, sample_text("mullion"))
        page.keyboard.type("% mine\n")
        expect_kept(page)
    mine = "% mine\n" + sample_text("mullion")

    page.keyboard.type("% late\n")
    late = mine.replace("\n", "\n% late\n", 1)
    expect(page.locator("#notice-unkept")).to_contain_text("only in this tab")
    assert saved(page, "tor") == ("mullion.tor", late.encode())
    page.close()

    with serving(tmp_path, deck) as second:
        page = new_tab(second)
        expect_text(page, DECK)
        page.get_by_role("button", name="Bring it back").click()
        expect_text(page, mine)
        expect(page.locator("#verdict")).to_contain_text("PASS")
        expect(page.locator("#summary")).to_contain_text("deflection")
        expect_kept(page)
        page.close()

    with serving(tmp_path) as third:
        page = new_tab(third)
        expect_text(page, mine)
        page.close()


def test_what_was_typed_with_the_server_stopped_comes_back_on_the_same_port(new_tab, tmp_path):
    with serving(tmp_path) as first:
        page = new_tab(first)
    page.fill("#deck", MINE)
    expect(page.locator("#notice-unkept")).to_be_visible()
    page.close()
    with serving(tmp_path, "--port", first.port) as second:
        expect_text(new_tab(second), MINE)


def test_the_page_says_when_drafts_cannot_be_kept(new_tab, tmp_path):
    (tmp_path / "drafts").write_text("a file, where the folder should be")
    with serving(tmp_path) as served:
        expect(new_tab(served).locator("#notice-trouble")).to_contain_text("save by download")


def test_undo_brings_back_the_text_and_its_name_over_a_long_deck(page):
    page.fill("#deck", MINE)
    long = DECK + "% a comment\n" * 2500
    open_files(page, {"long.tor": long.encode()})
    expect_text(page, long)
    page.keyboard.press("Control+z")
    expect_text(page, MINE)
    assert saved(page, "tor") == ("beam.tor", MINE.encode())
    page.keyboard.press("Control+Shift+z")
    expect_text(page, long)


def test_typing_is_undone_a_line_at_a_time(page):
    page.fill("#deck", "")
    page.keyboard.type("% one\n% two")
    page.keyboard.press("Control+z")
    expect(page.locator("#deck")).to_have_value(re.compile(r"^% one\n(% ?t?w?)?$"))


@pytest.mark.parametrize("way", ["sample", "deleted", "held backspace"])
def test_earlier_text_comes_back_after_a_reload(page, way):
    page.fill("#deck", MINE)
    if way == "sample":
        open_sample(page, "cantilever")
    elif way == "deleted":
        page.fill("#deck", "")
    else:
        for _ in range(40):
            page.keyboard.press("Backspace")
    page.reload()
    expect(page.locator("#deck")).to_be_editable()
    bring_back(page, "LINE Y 0 5 -8 END")
    expect_text(page, MINE)


def test_a_text_with_no_edits_follows_its_file(page, served):
    Path(served.deck).write_text(HEAVIER)
    page.reload()
    expect_text(page, HEAVIER)
    expect_verdict(page, HEAVIER)
    Path(served.deck).write_text(LIGHTER)
    expect_verdict(page, LIGHTER)
    Path(served.deck).unlink()
    expect(page.locator("#notice-file")).to_contain_text("cannot read the deck")
    expect_text(page, LIGHTER)


def test_a_text_with_edits_gets_a_notice_that_its_file_has_changed(page, served):
    page.fill("#deck", LIGHTER)
    page.reload()
    expect(page.locator("#notice-file")).to_contain_text("not in beam.tor")
    Path(served.deck).write_text(HEAVIER)
    page.reload()
    expect(page.locator("#notice-file")).to_contain_text("beam.tor has changed on disk")
    expect_text(page, LIGHTER)
    page.get_by_role("button", name="Use the file").click()
    expect_verdict(page, HEAVIER)
    page.keyboard.press("Control+z")
    expect_text(page, LIGHTER)
    page.get_by_role("button", name="Keep this text").click()
    expect(page.locator("#notice-file")).to_have_count(0)
    assert Path(served.deck).read_text() == HEAVIER


def test_a_drawing_beside_the_deck_is_read_again_on_coming_back(page, served):
    (drawing := served.folder / "changing.dxf").write_bytes(bar(20, 100))
    page.fill("#deck", lines("UNITS SI|DXF changing.dxf OUTLINE"))
    expect(page.locator("#tables")).to_contain_text("2000")
    drawing.write_bytes(bar(30, 100))
    page.evaluate("dispatchEvent(new Event('focus'))")  # a headless window never loses it
    expect(page.locator("#tables")).to_contain_text("3000")


def test_two_tabs_have_their_own_text_and_drawings(page, new_tab, served):
    tabs = {100: page, 200: new_tab(served)}
    for depth, tab in tabs.items():
        tab.fill("#deck", lines(f"TITLE {depth} deep|UNITS SI|DXF bar.dxf OUTLINE"))
        open_files(tab, {"bar.dxf": bar(10, depth)})
        expect(tab.locator("#notice-open")).to_contain_text("bar.dxf is used")
    for depth, tab in tabs.items():
        tab.reload()
        expect(tab.locator("#title")).to_have_text(f"{depth} deep")
        assert saved_json(tab)["section"]["area"] == pytest.approx(10 * depth)


def cases_solved(page):
    expect(page.locator("#state")).to_contain_text("of 901")
    return page.locator("#state").inner_text().split(" of 901")[0]


def test_a_second_tab_does_not_stop_the_firsts_run(page, new_tab, served):
    other = new_tab(served)
    open_files(page, {"long.tor": LONG.encode()})
    cases_solved(page)
    other.fill("#deck", HEAVIER)
    expect_verdict(other, HEAVIER)
    expect(page.locator("#state")).not_to_contain_text(f"{cases_solved(page)} of")
    expect(page.locator("#state")).to_contain_text("of 901")


def test_a_save_is_kept_when_typing_follows(page):
    few = "\n".join(line for line in LONG.split("\n") if not re.match(r"COMB.* c\d\d", line))
    page.fill("#deck", few)
    with page.expect_download(timeout=60_000) as download:
        with page.expect_request("**/download"):
            page.click("[data-save=json]")
        page.fill("#deck", HEAVIER)
    assert len(json.loads(download.value.path().read_bytes())["cases"]) == 11
    expect_verdict(page, HEAVIER)
