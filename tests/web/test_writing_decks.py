"""The decks that the page writes, from its form or with a drawing, and the drafts it keeps."""

import random
import stat
import sys

import pytest
from helpers import ROOT, SAMPLES, lines, sample_text

import torab
from torab.cli.main import main
from torab.deck.evaluator.evaluate import evaluate
from torab.web.decks import opened
from torab.web.drafts import Draft, Drafts
from torab.web.drawings import unit_question, with_drawings
from torab.web.form import FormFaults, deck_of
from web.tools import bar

each = pytest.mark.parametrize
FORM = {"units": "US", "shape": "W10X49", "steel": "A992", "spans": "20", "code": "AISC LRFD"}
FORM |= {"left": "PINNED", "right": "PINNED", "height": "TOP"}
FEET = {
    "15": 15,
    "15'-4\"": 46 / 3,
    "15 ft 4 in": 46 / 3,
    "184in": 46 / 3,
    "15' 6 1/2\"": 186.5 / 12,
}
FEET |= {"15'": 15, "4572 mm": 15, "15-1/2": 15.5, "1.5e1": 15}
KIPS = {"2": 2, "+2": 2, "-2": -2, "−2": -2, "2000 lb": 2, "2k": 2, "1,5": 1.5, "2 1/2": 2.5}


@each("seed", range(12))
def test_the_form_means_what_was_typed(seed):
    pick = random.Random(seed)
    spans, force = pick.choices(list(FEET), k=pick.randint(1, 3)), pick.choice(list(KIPS))
    spans = [text if text != "15" or len(spans) == 1 else "15ft" for text in spans]
    fields = {"spans": "; ".join(spans), "force": force, "line": "500 plf", "offset": "1 1/2"}
    case = torab.run_text(deck_of(FORM | fields)).cases[0]
    length = sum(FEET.get(text, 15) for text in spans)
    assert case.reactions[-1].z == pytest.approx(12 * length)
    load = KIPS[force] + 0.5 * length
    assert sum(each.fy for each in case.reactions) == pytest.approx(load)
    assert abs(sum(each.torque for each in case.reactions)) == pytest.approx(1.5 * load)


@each(
    "fields,faulty",
    [
        ({}, "line"),
        ({"force": "2", "spans": ""}, "spans"),
        ({"force": "2", "spans": "20 0"}, "spans"),
        ({"force": "2", "spans": "6,5"}, "spans"),
        ({"force": "2", "braces": "5 20.1"}, "braces"),
        ({"force": "2", "at": "-0.1"}, "at"),
        ({"force": "2 ft"}, "force"),
        ({"force": "2\nAXIAL 5"}, "force"),
        ({"line": "1 2"}, "line"),
        ({"line": "1 OFFSET 2 0"}, "line"),
        ({"line": "1", "at": "5"}, "force"),
        ({"line": "1", "offset": "L/500"}, "offset"),
        ({"own": "on", "offset": "2"}, "offset"),
        ({"own": "on", "weight": "0"}, "weight"),
    ],
)
def test_the_form_drops_and_guesses_nothing(fields, faulty):
    with pytest.raises(FormFaults) as caught:
        deck_of(FORM | fields)
    assert list(caught.value.by_field) == [faulty]


def test_the_form_takes_both_ends_of_the_beam_and_its_own_factor():
    deck = deck_of(FORM | {"force": "2", "at": "20", "braces": "0", "own": "on", "weight": "1.4"})
    reactions = torab.run_text(deck).case("design").reactions
    assert sum(each.fy for each in reactions) == pytest.approx(2 + 1.4 * 0.049 * 20)


def with_bar(text):
    placed = with_drawings(text, ["bar.dxf"], may_replace=True).text
    return placed, evaluate(placed, "deck", lambda _: bar(20, 100))


@each("name", ["first_check", "skewed_channel", "three_cell_box", "drawn_section"])
def test_a_drawing_takes_the_place_of_any_kind_of_section(name):
    text = sample_text(name)
    placed, deck = with_bar(text)
    kept = [line.removeprefix("% ") for line in placed.splitlines() if "bar.dxf" not in line]
    assert kept == [line.removeprefix("% ") for line in text.splitlines()]
    assert deck.model.section.area == pytest.approx(2000 / 25.4**2 if "US" in text else 2000)


@each(
    "text",
    [
        "",
        "Notes on the east wall",
        "END",
        lines("Hole in the east wall|UNITS SI|SPANS 3"),
        lines("JOINTS|1 0|2 3000|CONSTANTS 200000 80000|SUPPORT|1 FIXED"),
        lines("UNITS SI|SHAPE IPE300|PLATE TOP 200 10|PROPERTIES|A 5000"),
        lines("UNITS SI|SECTION a|SHAPE IPE300|SECTION b|SHAPE IPE400"),
        lines("UNITS SI|SHAPE IPE300|SECTION b|SHAPE IPE400"),
        lines("UNITS SI|SECTION a|SECTION b|SHAPE IPE400"),
    ],
)
def test_a_drawing_becomes_the_default_section_and_leaves_the_rest(text):
    placed, deck = with_bar(text)
    assert deck.model.section.area == pytest.approx(2000)
    assert all(line in placed for line in text.split("\n"))
    assert "% SHAPE IPE400" not in placed and "% Hole" not in placed


def test_two_drawings_cannot_both_be_the_section():
    with pytest.raises(torab.ModelError, match="only one"):
        with_drawings(lines("UNITS SI"), ["a.dxf", "b.dxf"], may_replace=True)


def test_the_unit_goes_before_a_comment_and_is_asked_for_only_once():
    deck = lines('UNITS US|DXF "50% #2.dxf" OUTLINE PART 1  % from CAD')
    asked = unit_question(deck, lambda _: bar(20, 100, 0))
    line = asked["choices"][0]["line"]
    assert line == 'DXF "50% #2.dxf" OUTLINE PART 1 UNITS MM  % from CAD'
    assert not unit_question(lines(f"UNITS US|{line}"), lambda _: bar(20, 100, 0))
    assert not unit_question(deck, lambda _: bar(20, 100))


def test_every_sample_opens_as_it_is_and_a_picture_is_not_served(capsys):
    for path in SAMPLES:
        assert opened(text := path.read_text("utf-8"), path.name) == (text, False)
    assert main(["--serve", str(ROOT / "docs" / "stress.png")]) == 1
    assert "binary file" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="the folder and its modes are those of Linux")
def test_drafts_are_private_and_in_the_users_state_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("TORAB_STATE_DIR")
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    (folder := tmp_path / "torab" / "drafts").mkdir(0o755, parents=True)
    Drafts().keep("a", 1, Draft.from_json({"text": "mine"}))
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    assert {stat.S_IMODE(each.stat().st_mode) for each in folder.iterdir()} == {0o600}


def test_a_late_request_does_not_put_back_older_text(tmp_path, monkeypatch):
    monkeypatch.setenv("TORAB_STATE_DIR", str(tmp_path))
    for key, changed, text in [("a", 2, "new"), ("a", 1, "old"), ("b", 3, "b"), ("c", 4, "new")]:
        Drafts().keep(key, changed, Draft.from_json({"text": text}))
    assert Drafts().find("a").draft.text == "new"
    assert [each.id for each in Drafts().latest(9)] == ["c", "b"]


def test_a_damaged_database_is_reported_and_left_alone(tmp_path, monkeypatch):
    monkeypatch.setenv("TORAB_STATE_DIR", str(tmp_path))
    (tmp_path / "drafts").mkdir()
    (path := tmp_path / "drafts" / "drafts.sqlite").write_text("damaged" * 99)
    assert "cannot be kept" in Drafts().trouble
    assert path.read_text() == "damaged" * 99
