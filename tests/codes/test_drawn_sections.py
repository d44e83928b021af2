"""One section as a SHAPE, as mid-lines and as an outline has one ratio."""

import pytest
from helpers import run, some, walls_text
from pytest import approx

from codes.common import values
from codes.drawings import as_midlines, as_outline, as_shape, section_of, turned
from codes.seams import SI, US, checks, governing, ratio
from torab.section.recognition import standard_shape

SHAPES = [
    "I 12 6 0.5 0.3",
    "GIRDER 20 8 0.75 11 1 0.375",
    "CHANNEL 10 3 0.45 0.3",
    "TEE 8 6 0.25 0.25",
    "TEE 6 6 0.6 0.5",
    "ANGLE 6 6 0.1875",
    "ANGLE 5 3 0.5",
    "BOX 8 4 0.25",
    "BOX 6 6 0.3 0.6",
    "PIPE 6 0.25",
]
# Line loads along x and y, and the thrust, for a unit of area.
LOADS = [(0, -0.25, 0), (0, 0.25, 0), (0.05, 0, 0), (0, 0, -10), (-0.02, -0.08, -4)]


def deck(drawing, shape, loads, code, degrees=0):
    area, (wx, wy, thrust) = section_of(shape).area, loads
    x, y = turned([wx * area, wy * area], degrees)
    lines = [f"LINE {axis} 0 10 {w:.9g}" for axis, w in (("X", x), ("Y", y)) if w]
    lines += [f"AXIAL {thrust * area}"] * bool(thrust)
    return "|".join([US, drawing(shape, degrees), "SPANS 10", *lines, f"CHECK {code}"])


CASES = [(s, loads, code) for s in SHAPES for loads in LOADS for code in ("AISC LRFD", "EC3")]


@pytest.mark.parametrize(("shape", "loads", "code"), some(CASES, 7))
def test_mid_lines_in_any_quarter_turn_have_the_ratio_of_the_shape(shape, loads, code):
    named = governing(deck(as_shape, shape, loads, code))
    for degrees in (0, 90, 180, 270):
        drawn = governing(deck(as_midlines, shape, loads, code, degrees))
        assert (drawn.ratio is None) == (named.ratio is None)
        assert drawn.ratio is None or drawn.ratio == approx(named.ratio, 0.04)


@pytest.mark.parametrize(("shape", "loads", "code"), some(CASES, 9))
def test_an_outline_has_the_ratio_of_the_shape(shape, loads, code):
    named, drawn = (governing(deck(each, shape, loads, code)) for each in (as_shape, as_outline))
    assert drawn.ratio is None or drawn.ratio == approx(named.ratio, 0.04)
    assert drawn.ratio is not None or named.status != "pass"


@pytest.mark.parametrize("shape", ["I 12 6 0.5 0.3", "TEE 6 6 0.6 0.5", "BOX 6 6 0.3"])
def test_a_section_on_a_slope_has_the_ratio_of_the_shape_under_the_same_loads(shape):
    named = ratio(deck(as_shape, shape, LOADS[-1], "AISC LRFD"))
    assert ratio(deck(as_midlines, shape, LOADS[-1], "AISC LRFD", 25)) == approx(named, 0.02)


def test_the_outline_of_a_thin_angle_fails_as_the_angle_does():
    rest = "SPANS 3|MOMENT X 0 3|MOMENT X 3 -3|CHECK AISC LRFD"
    found = checks(US, "POLYGON|0 0|6 0|6 0.1875|0.1875 0.1875|0.1875 6|0 6", rest)["flexure x"]
    modulus = section_of("ANGLE 6 6 0.1875").ix / (6 - 1.57)
    leg_buckling = 0.71 * 29000 / 32**2 * 0.8 * modulus  # F10-7
    assert found.ratio == approx(36 / (0.9 * leg_buckling), 0.01)
    assert "taken as ANGLE 6 x 6 x 0.1875" in " ".join(found.remarks)


def test_the_checks_of_a_section_on_its_side_keep_the_decks_axes():
    found = checks(deck(as_midlines, "TEE 8 6 0.25 0.25", LOADS[1], "AISC LRFD", 90))
    assert {"flexure y", "shear x"} <= found.keys() and "flexure x" not in found
    assert "F9" in found["flexure y"].clause


def test_a_drawn_tube_in_torsion_has_the_interaction_of_h3_2():
    rest = "SPANS 8|FORCE Y 4 -15 OFFSET 20 0|CHECK AISC LRFD"
    named, drawn = (checks(US, each("BOX 6 6 0.3"), rest) for each in (as_shape, as_midlines))
    assert drawn["H3.2"].ratio == approx(named["H3.2"].ratio, 1e-3)
    assert "H3.3 shear" in drawn


@pytest.mark.parametrize("shape", ["I 12 6 0.5 0.3 0.4", "CHANNEL 10 3 0.45 0.3 0.5"])
def test_circular_fillets_make_an_outline_a_rolled_shape(shape):
    named = ratio(deck(as_shape, shape, LOADS[0], "EC3"))
    assert ratio(deck(as_outline, shape, LOADS[0], "EC3")) == approx(named, 0.01)


@pytest.mark.parametrize(("leg", "is_recognised"), [(0.58, True), (0.6, False)])
def test_welds_are_allowed_up_to_a_share_of_the_area_but_not_counted(leg, is_recognised):
    """Four welds of leg 0.592 are 7% of the whole."""
    quarter = [(0.15, 5.5 - leg), (0.15 + leg, 5.5), (3, 5.5), (3, 6)]
    right = [(x, -y) for x, y in reversed(quarter)] + quarter
    rows = "|".join(f"{sign * x} {sign * y}" for sign in (1, -1) for x, y in right)
    found = standard_shape(run(f"{US}|POLYGON|{rows}").section)
    assert bool(found) == is_recognised
    assert not found or (found.section.area, found.section.profile.r) == (approx(9.3), 0)


@pytest.mark.parametrize(("thinner", "is_recognised"), [(0.486, True), (0.483, False)])
def test_a_shape_may_hardly_exceed_the_drawing(thinner, is_recognised):
    """The left half of both flanges is thinner than the right, which is what is measured."""
    section = as_midlines("I 12 6 0.5 0.3").replace("|1 0.5|", f"|1 {thinner}|")
    section = section.replace("|4 0.5|", f"|4 {thinner}|")
    assert bool(standard_shape(run(f"{US}|{section}").section)) == is_recognised


@pytest.mark.parametrize(
    "points",
    [
        [(3, 3), (3, 4), (0, 4), (0, -4), (3, -4), (3, -3)],
        [(3, 3.7), (3, 4), (0, 4), (0, -4), (3, -4), (3, -3.7)],
        [(3, 4), (0, 4), (0, -4), (-3, -4)],
        [(4, 0), (0, 0), (2, 3.5)],
    ],
)
def test_lips_zeds_and_skewed_legs_are_no_standard_shape(points):
    assert standard_shape(run(f"{US}|{walls_text(points, 0.2)}").section) is None


def test_a_web_that_is_corroded_at_its_foot_is_checked_there():
    joints = "1 -100 386|2 0 386|3 100 386|4 -100 0|5 0 0|6 100 0|7 0 25"
    walls = "ELEM INCID|1 1 2|2 2 3|3 4 5|4 5 6|5 2 7|6 7 5|ELEM PROP|1 TO 4 14|5 10|6 4"
    member = f"{SI}|JOINT COORD|{joints}|{walls}|SPANS 1.6|FORCE Y 0.8 -1100|CHECK AISC LRFD"
    stress = 550e3 * 200 * 14 * 193 / (run(member).section.ix * 4)  # V Q/(I t), at the least
    assert checks(member)["shear y"].ratio > 0.97 * stress / (0.9 * 0.6 * 355) > 1


@pytest.mark.parametrize(
    "points",
    [
        [(3, 0), (3, 3), (-3, 3), (-3, -3), (3, -3), (3, 0)],
        [(2.95, 3), (-3, 3), (-3, -3), (3, -3), (3, 3)],
    ],
)
def test_a_slit_tube_is_no_tube(points):
    assert standard_shape(run(f"{US}|{walls_text(points, 0.2)}").section) is None


def test_a_box_whose_webs_are_thinner_than_its_flanges_is_no_standard_box():
    box = walls_text([(0, 0), (20, 0), (20, 2.4), (0, 2.4), (0, 0)], 0.8).replace("|5 0 0", "")
    box = box.replace("|4 4 5", "|4 4 1").replace("1 TO 4 0.8", "1 0.8|3 0.8|2 {0}|4 {0}")
    assert [bool(standard_shape(run(f"{US}|{box.format(t)}").section)) for t in (0.8, 0.64)] == [
        True,
        False,
    ]


def test_the_legs_of_any_thin_outline_buckle_at_the_stress_of_an_outstand():
    """A cruciform: G (t/b)², by Timoshenko and Gere (1961), section 5.3."""
    quarter = [(5, -0.1), (5, 0.1), (0.1, 0.1)]
    rows = "|".join(f"{x} {y}" for n in range(4) for x, y in turned(quarter, 90 * n))
    found = checks(US, f"POLYGON|{rows}", "SPANS 4|AXIAL -5|CHECK AISC LRFD")["axial"]
    assert values(found)["Fcrl"] == approx(11200 * (0.2 / 5) ** 2, 0.05)
