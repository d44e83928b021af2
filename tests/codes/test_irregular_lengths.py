"""A slight taper, step, spring, curve or end moment changes a ratio only slightly."""

from itertools import pairwise
from math import pi

import pytest
from helpers import run, walls_text
from pytest import approx

from codes.common import values
from codes.drawings import as_midlines, as_outline, as_shape
from codes.seams import SI, US, checks, ratio

AISC = "CHECK AISC LRFD"
GIRDER = "SHAPE GIRDER 36 10 0.75 14 1 0.3125|SPANS 30|LINE Y 0 30 -4.4"
SLENDER = "I 48 12 1.25 0.3125"


def with_segment(first, second, span, segment):
    return f"SECTION a|SHAPE {first}|SECTION b|SHAPE {second}|SPANS {span}|SEGMENT {segment}"


@pytest.mark.parametrize("moment", [0, 8, 12])
def test_a_small_end_moment_leaves_a_girder_at_its_f4_strength(moment):
    """F4-5 with J = 0, as Iyc/Iy is 0.21; the moment at midspan is less by half the end one."""
    found = checks(US, GIRDER, f"MOMENT X 30 {moment}", AISC)["flexure x"]
    own = values(found)
    critical = own["Cb"] * pi**2 * 29000 * own["Sxc"] / (360 / own["rt"]) ** 2
    assert found.ratio == approx((495 - moment / 2) * 12 / (0.9 * critical), 0.005)
    assert found.ratio == approx(1.18, 0.02)


@pytest.mark.parametrize("segment", ["0 40 a b", "10 20 b", "0 40 b"])
def test_a_slender_web_that_is_an_inch_shallower_in_places_still_fails(segment):
    member = with_segment(SLENDER, "I 47 12 1.25 0.3125", 40, segment)
    assert ratio(US, member, "LINE Y 0 40 -5.5", AISC) == approx(1.283, 0.025)


@pytest.mark.parametrize("drawing", [as_shape, as_midlines, as_outline])
def test_a_slender_web_has_no_st_venant_stiffness_however_it_is_given(drawing):
    assert ratio(US, drawing(SLENDER), "SPANS 40|LINE Y 0 40 -5.5", AISC) == approx(1.283, 0.01)


def overhang_factor(shape, moment):
    """The buckling factor that the check takes for a length with no brace at its tip."""
    member = f"{shape}|SPANS 20|SUPPORT 1 FIXED|2 FREE|MOMENT X 20 {moment}"
    found = values(checks(US, member, AISC)["flexure x"])
    return found["gamma"], member


@pytest.mark.parametrize(
    ("shape", "moment", "distorts"),
    [
        ("SHAPE I 43.1 12 1 0.3", 50, False),  # h/tw is 137.0, and 5.7 √(E/Fy) is 137.3
        ("SHAPE I 43.3 12 1 0.3", 50, True),
        ("SHAPE GIRDER 30 9.39 1 14 1 0.5", -50, False),  # Iyc/Iy is 0.2315
        ("SHAPE GIRDER 30 9.33 1 14 1 0.5", -50, True),  # and 0.2281
        ("SHAPE GIRDER 30 9.33 1 14 1 0.5", 50, False),  # the large flange is compressed
        ("SHAPE GIRDER 30 5 1 14 1 0.5", -50, True),  # outside F13.2
        (walls_text([(4, 13), (4, 15), (0, 15), (0, -15), (4, -15), (4, -13)], 0.22), 5, False),
        (walls_text([(4, 13), (4, 15), (0, 15), (0, -15), (4, -15), (4, -13)], 0.215), 5, True),
    ],
)
def test_a_lengths_own_buckling_load_leaves_out_j_where_the_web_distorts(shape, moment, distorts):
    factor, member = overhang_factor(shape, moment)
    kt = run(f"{US}|{shape}").section.kt * (1e-6 if distorts else 1)
    alone = member.replace("|SPANS", f"|PROPERTIES KT {kt}|SPANS")
    assert factor == approx(run(f"{US}|{alone}|PRINT BUCKLING").cases[0].buckling_factor, 2e-3)


def test_a_girder_outside_the_proportions_of_f13_2_gains_nothing_by_it():
    ratios = [
        ratio(US, f"SHAPE GIRDER 36 {width} 1 14 1 0.375|SPANS 20|LINE Y 0 20 -2", AISC)
        for width in (6.9, 6.8, 6.7, 6.6)  # Iyc/Iy is 0.1 at 6.73
    ]
    assert all(1 < narrower / wider < 1.06 for wider, narrower in pairwise(ratios))


@pytest.mark.parametrize("code", ["AISC LRFD", "EC3"])
def test_the_ratio_moves_smoothly_from_a_uniform_length_to_a_tapered_one(code):
    """In the inelastic range, under a moment gradient, where the two rules differ most."""
    ratios = [
        ratio(
            SI,
            with_segment("I 400 180 13 8 20", f"I {depth} 180 13 8 20", 6, "0 6 a b"),
            f"MOMENT X 0 200|CHECK {code}",
        )
        for depth in range(400, 270, -10)
    ]
    assert all(0 <= later / earlier - 1 < 0.04 for earlier, later in pairwise(ratios))


@pytest.mark.parametrize("offset", [0, 40])
def test_the_eurocodes_gain_from_a_moment_gradient_fades_as_a_spring_takes_hold(offset):
    member = f"SHAPE IPE400|SPANS 6|FORCE Y 3 -100 OFFSET {offset} 0|CHECK EC3"
    free = checks(SI, member)["EC3 buckling"]
    slight, stiff = (
        checks(SI, member, f"BRACE LATERAL 2 STIFFNESS {k} kN/m OFFSET 0 TOP")["EC3 buckling"]
        for k in (0.01, 500)
    )
    assert slight.ratio == approx(free.ratio, 1e-3)
    assert "f" in values(slight) and "f" not in values(stiff)


@pytest.mark.parametrize(
    "trace", ["BRACE LATERAL 4 STIFFNESS 1e-5 kip/in OFFSET 0 TOP", "RADIUS 1e6"]
)
def test_a_trace_of_restraint_leaves_an_angle_bent_about_its_leg(trace):
    member = "SHAPE ANGLE 6 6 0.1875|SPANS 6|LINE Y 0 6 0.5"
    assert ratio(US, member, trace, AISC) == approx(ratio(US, member, AISC), 0.005)


@pytest.mark.parametrize("code", ["AISC LRFD", "EC3"])
def test_a_strut_whose_centroid_steps_has_one_ratio_end_for_end(code):
    ratios = [
        ratio(
            SI,
            with_segment("I 600 300 20 20", "I 300 300 20 20", 9, each),
            f"AXIAL -700|CHECK {code}",
        )
        for each in ("1.8 6.3 b a ALIGN TOP", "2.7 7.2 a b ALIGN TOP")
    ]
    assert ratios[0] == approx(ratios[1], 2e-3)
