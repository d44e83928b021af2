"""Supports that leave twist free, and what keeps a beam from rolling off them."""

from math import pi, sqrt

import pytest

from codes.under_load import PLAIN, E, G, bending, loaded
from torab.codes.seating import unheld_support

DEPTH = 19  # between the flanges' centres
UNHELD = "SPANS 120|SUPPORT 2 FREE BENDING PINNED"
BOTH_SIDES = pytest.mark.parametrize(("share", "rolls"), [(0.998, True), (1.002, False)])


def test_a_support_that_holds_twist_raises_no_doubt():
    assert unheld_support(bending("SPANS 120 120|LINE Y 0 240 -9")) == ""


def test_the_doubt_names_the_support_and_the_remedy():
    doubt = unheld_support(bending(f"{UNHELD}|LINE Y 0 120 -1"))
    assert "the support at z = 120" in doubt
    assert "BRACE TWIST" in doubt


@BOTH_SIDES
def test_a_reaction_counts_from_a_hundredth_of_the_members_own_stiffness(share, rolls):
    section = loaded("SPANS 120|FORCE Y 60 -1").shapes[0].section
    stiffness = G * section.kt / 120 + pi**2 * E * section.iw / 120**3
    reaction = 0.01 * stiffness / DEPTH / share
    assert bool(unheld_support(bending(f"{UNHELD}|FORCE Y 60 {-2 * reaction}"))) == rolls


@BOTH_SIDES
@pytest.mark.parametrize(
    ("rest", "reaction"),
    [
        (f"{UNHELD}|FORCE Y 90 -40", 30),
        (f"{UNHELD}|FORCE Y 90 40", 30),
        (f"{UNHELD}|FORCE Y 90 -40|BRACE WARPING 120 STIFFNESS 1e5|BRACE TWIST 9 STIFFNESS 99", 30),
        ("SPANS 120 120|SUPPORT 2 FREE BENDING PINNED|LINE Y 0 240 -.2", 1.25 * 0.2 * 120),
        ("SPANS 120|SUPPORT 2 FREE|SPRING 2 VERTICAL 50|BRACE LATERAL 120|FORCE Y 90 -40", 30),
        ("SPANS 120|SUPPORT 2 FREE|BRACE VERTICAL 120|BRACE LATERAL 120|FORCE Y 90 -40", 30),
        (
            "SPANS 120|SUPPORT 2 FREE|SPRING 2 VERTICAL 50|BRACE VERTICAL 120 STIFFNESS 20|"
            "BRACE LATERAL 120|FORCE Y 90 -40",
            30,
        ),
    ],
)
def test_a_spring_must_right_the_reaction_from_the_far_flange(rest, reaction, share, rolls):
    spring = f"SPRING 2 TWIST {share * reaction * DEPTH}"
    assert bool(unheld_support(bending(f"{rest}|{spring}"))) == rolls


@BOTH_SIDES
@pytest.mark.parametrize("z", [119.999, 120])
def test_a_load_right_over_the_support_is_part_of_its_reaction(z, share, rolls):
    rest = f"{UNHELD}|FORCE Y 60 -2|FORCE Y {z} -80|SPRING 2 TWIST {share * 81 * DEPTH}"
    assert bool(unheld_support(bending(rest))) == rolls


@BOTH_SIDES
def test_the_reaction_is_that_of_the_loads_as_given(share, rolls):
    rest = "SPANS 120|SUPPORT 1 FREE BENDING PINNED|FORCE Y 30 -40"
    found = bending(f"{rest}|SPRING 1 TWIST {share * 30 * DEPTH}", alpha=1.6)
    assert bool(unheld_support(found)) == rolls


@BOTH_SIDES
def test_bending_about_y_rolls_it_by_the_lateral_reaction(share, rolls):
    rest = f"{UNHELD}|FORCE X 90 40|FORCE Y 90 -400|SPRING 2 TWIST {share * 30 * DEPTH}"
    assert bool(unheld_support(bending(rest, PLAIN, "y"))) == rolls


@BOTH_SIDES
def test_a_continuous_spring_adds_the_stiffness_of_a_bar_on_a_foundation(share, rolls):
    """A long bar on a foundation k resists a torque at its end with √(k GJ) (Hetényi)."""
    gj = G * loaded("SPANS 120|FORCE Y 60 -1").shapes[0].section.kt
    k = (share * 30 * DEPTH - 100) ** 2 / gj
    assert sqrt(k * gj) > 400
    braces = f"BRACE TWIST 60 TO 120 STIFFNESS {k}|SPRING 2 TWIST 100"
    assert bool(unheld_support(bending(f"{UNHELD}|FORCE Y 90 -40|{braces}"))) == rolls


@pytest.mark.parametrize("brace", ["TWIST 0 TO 100", "TWIST 140 TO 240", "LATERAL 0 TO 240"])
def test_other_continuous_springs_do_not_right_a_support(brace):
    rest = "SPANS 120 120|SUPPORT 2 FREE BENDING PINNED|LINE Y 0 240 -.2"
    assert unheld_support(bending(f"{rest}|BRACE {brace} STIFFNESS 100"))
