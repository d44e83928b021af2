"""Supports that leave twist free, and what keeps a beam from rolling off them."""

from math import inf, pi, sqrt

import pytest

from codes.under_load import PLAIN, E, G, bending, coded, loaded
from torab.codes.seating import tipping, unheld_support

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


WALL = "SPANS 300|BRACE VERTICAL 0 TO 300 OFFSET 0 BOTTOM"


def rolling_load(section, height):
    """A sine of twist, against w h."""
    return (G * section.kt + E * section.iw * (pi / 300) ** 2) * (pi / 300) ** 2 / height


@pytest.mark.parametrize(
    ("code", "share"),
    [
        ("AISC LRFD", 0.9),
        ("AISC ASD", 1 / 1.67),
        ("EC3|CONSTANTS GAMMA1 1.1", 1 / 1.1),
        ("AISI LRFD", 0.9),
    ],
)
@pytest.mark.parametrize("factor", [1.7, 19.9, 20.1])
def test_a_load_that_bends_nothing_may_still_tip_a_beam_off_its_wall(code, share, factor):
    shape = "JOINT COORD|1 -4 0|2 0 0|3 4 0|4 -4 19|5 0 19|6 4 19|"
    shape += "ELEM INCID|1 1 2|2 2 3|3 4 5|4 5 6|5 2 5|ELEM PROP|1 TO 5 1"
    w = rolling_load(loaded("SPANS 9|AXIAL 1", shape).shapes[0].section, 20) / factor
    own, member = coded(f"{WALL}|LINE Y 0 300 {-w} OFFSET 0 TOP|CHECK {code}", shape)
    found = [each.ratio for each in own.checks(member) if each.name.endswith("tipping")]
    assert found == pytest.approx([1 / (share * factor)] * (factor < 20), 1e-4)


def test_a_load_on_the_wall_s_own_level_tips_nothing_and_nor_does_one_in_a_bent_length():
    for rest in (
        f"{WALL}|LINE Y 0 300 -9 OFFSET 0 BOTTOM",
        "SPANS 300 50|SUPPORT 3 FREE|LINE Y 0 300 -0.3 OFFSET 0 TOP",
    ):
        assert not list(tipping(bending(rest, credits_hung_loads=False), "", 1))


@pytest.mark.parametrize("wall", ["0 TO 96", "72 TO 168"])
@pytest.mark.parametrize("stiffness", ["", "STIFFNESS 1e6"])
def test_the_forces_of_a_wall_count_whole_where_hung_loads_do_not(wall, stiffness):
    rest = f"SPANS 240|BRACE VERTICAL {wall} {stiffness} OFFSET 0 BOTTOM"
    own = bending(f"{rest}|LINE Y 0 240 -0.1 OFFSET 0 TOP", credits_hung_loads=False)
    assert own.lengths[0].factor == pytest.approx(own.loaded.case.factor, 1e-3)
    assert own.lengths[0].bare_factor < inf


@pytest.mark.parametrize("shape", ["HSS6X6X1/4", "WT6X20", "L4X4X1/2"])
def test_a_section_that_hardly_warps_may_lie_on_a_wall(shape):
    """A wall as stiff as steel, of the section's own size, is near enough rigid."""
    rigid, stiff = (
        loaded(
            f"SPANS 240|BRACE VERTICAL 0 TO 96 {k} OFFSET 0 BOTTOM|LINE Y 0 240 -0.01",
            f"SHAPE {shape}",
        ).case.factor
        for k in ("", "STIFFNESS 29000")
    )
    assert rigid == pytest.approx(stiff, 0.15)


def test_a_prop_between_two_forks_is_checked_with_a_remark():
    own, member = coded("SPANS 300|BRACE VERTICAL 100|LINE Y 0 300 -.1|CHECK AISC LRFD")
    (flexure,) = (each for each in own.checks(member) if each.name == "flexure x")
    assert flexure.status == "pass"
    assert any("z = 100" in each and "OFFSET 0 BOTTOM" in each for each in flexure.remarks)


def test_a_prop_beyond_the_last_fork_may_let_the_beam_roll():
    rest = "SPANS 300|SUPPORT 1 FIXED|2 FREE|BRACE VERTICAL 280|LINE Y 0 300 -1"
    assert "z = 280" in unheld_support(bending(rest))


@pytest.mark.parametrize("more", ["", "|BRACE TWIST 60", "|SEGMENT 0 300 a b ALIGN BOTTOM"])
def test_with_no_moment_the_heights_are_all_that_buckles_it(more):
    sections = f"SECTION a|{PLAIN}|SECTION b|SHAPE I 30 8 1 .5"
    own = bending(f"{WALL}{more}|LINE Y 0 300 -0.9 OFFSET 0 TOP", sections)
    (check,) = tipping(own, "", 1)
    assert check.ratio == pytest.approx(1 / own.loaded.case.factor, 1e-3)


def test_the_levers_of_axial_loads_are_no_heights():
    levers = "FORCE Z 100 900 OFFSET 0 9|FORCE Z 100 -900 OFFSET 0 -9|MOMENT X 100 -16200"
    plain, levered = (
        next(tipping(bending(f"{WALL}|LINE Y 0 300 -0.9 OFFSET 0 TOP{more}"), "", 1)).ratio
        for more in ("", f"|{levers}")
    )
    assert levered == pytest.approx(plain, 1e-3)
