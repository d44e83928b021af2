"""Decks that are valid, but pass a member that would fail if they said what was meant."""

import pytest
from helpers import run

import torab

BEAM = "UNITS US|SHAPE W18X50|STEEL A992|SPANS 20"
CHECK = "CHECK AISC LRFD"


def warned(deck, words):
    return any(words in each for each in run(deck).warnings)


def summary(deck):
    return " ".join(torab.report_text(run(deck)).split("Input as understood")[0].split())


@pytest.mark.parametrize(
    ("name", "loads", "factor", "is_warned"),
    [
        ("dead", "FORCE Y 10 18", 1.2, True),
        ("snow", "LINE Y 0 20 1 0|FORCE Y 5 -9.9", 1.2, True),
        ("snow", "LINE Y 0 20 1 0|FORCE Y 5 -10.1", 1.2, False),
        ("dead", "FORCE Y 10 18", -1.2, False),
        ("wind", "FORCE Y 10 18", 1.2, False),
        ("crane-uplift", "FORCE Y 10 18", 1.2, False),
    ],
)
def test_a_weight_that_acts_upward_is_warned_of(name, loads, factor, is_warned):
    deck = f"{BEAM}|LOADING {name}|{loads}|LOADING live|FORCE Y 10 -20"
    assert warned(f"{deck}|COMBINATION U {factor} {name} 1.6 live|{CHECK}", "upward") == is_warned


@pytest.mark.parametrize(("thrust", "is_warned"), [(150, True), (-150, False)])
def test_a_weight_that_pulls_on_a_post_is_warned_of(thrust, is_warned):
    deck = f"{BEAM}|LOADING dead|SELF WEIGHT Z|AXIAL {thrust}|COMBINATION U 1.4 dead|{CHECK}"
    assert warned(deck, "post in tension") == is_warned


@pytest.mark.parametrize(
    ("side", "is_warned"),
    [("FORCE X 1 1", True), ("FORCE X 1 1|MOVE 0 TO 10", False), ("FORCE X 2 1", False)],
)
def test_a_side_thrust_that_the_wheels_leave_behind_is_warned_of(side, is_warned):
    deck = f"{BEAM}|LOADING wheels|FORCE Y 1 -9|MOVE 0 TO 10|LOADING side|{side}"
    assert warned(f"{deck}|COMBINATION U 1.6 wheels 1.6 side", "stands still") == is_warned


@pytest.mark.parametrize(
    ("supports", "other"),
    [("1 FIXED", 2), ("2 FIXED", 1), ("1 FIXED|2 FREE", None), ("1 FIXED|2 PINNED", None)],
)
def test_a_prop_that_the_deck_did_not_name_is_noted(supports, other):
    notes = run(f"{BEAM}|SUPPORT {supports}|FORCE Y 10 -1").notes
    assert [f"SUPPORT {other} FREE" in each for each in notes] == [True] * bool(other)


@pytest.mark.parametrize(
    ("shape", "loads", "words", "is_said"),
    [
        ("C12X20.7", "LINE Y 0 20 -.1 OFFSET 0 TOP", "lies outside this section", True),
        ("C12X20.7", "LINE Y 0 20 -.1 AT 0 6", "lies outside this section", False),
        ("W18X50", "LINE Y 0 20 -.1 OFFSET 0 TOP", "lies outside this section", False),
        ("W18X50", "LINE X 0 20 .1", "only about y, its minor axis", True),
        ("BOX 2 8 .2", "LINE Y 0 20 -.01", "only about x, its minor axis", True),
        ("W18X50", "LINE X 0 20 .1|LINE Y 0 20 -.1", "minor axis", False),
        ("HSS8X8X1/2", "LINE X 0 20 .1", "minor axis", False),
        ("W18X50", "AXIAL 50", "is tension", True),
        ("W18X50", "AXIAL -50", "is tension", False),
    ],
)
def test_the_summary_says_how_the_member_was_understood(shape, loads, words, is_said):
    assert (words in summary(f"{BEAM.replace('W18X50', shape)}|{loads}|{CHECK}")) == is_said
