"""A check does not depend on which of the deck's axes the member is bent about."""

from math import cos, pi, radians, sin, sqrt

import pytest
from helpers import run, walls_text
from pytest import approx

from codes.common import values
from codes.drawings import turned
from codes.seams import COLD_FORMED, SI, US, checks, governing, ratio

HAT = "SHAPE HAT 2 2 0.75 0.045|SPANS 4"


def on_its_brims(moment):
    return f"MOMENT X 0 {-moment}|MOMENT X 4 {moment}"


def test_a_hat_buckles_laterally_under_a_moment_about_its_minor_axis():
    """AISI S100-16, F2.1.2-1, with the monosymmetry constant integrated here."""
    section = run(f"{COLD_FORMED}|SHAPE HAT 2 2 0.75 0.045").section
    (x, y), thickness = section.walls.lines.mean(axis=1), section.walls.thickness
    y, areas = y - section.centroid[1], section.walls.length * thickness
    spread = (section.walls.run[0] ** 2 + 3 * section.walls.run[1] ** 2) / 12
    centre = section.shear_center[1] - section.centroid[1]
    j = abs(areas @ (y * (x**2 + y**2 + spread)) / (2 * section.ix) - centre)
    euler = pi**2 * 29500 * section.iy / 48**2
    twisting = 11300 * section.kt + pi**2 * 29500 * section.iw / 48**2
    critical = euler * (sqrt(j**2 + twisting / euler) - j)
    assert section.ix < section.iy and critical == approx(3.56, 0.01)
    found = governing(COLD_FORMED, HAT, on_its_brims(0.29), "CHECK AISI LRFD")
    assert found.ratio == approx(0.29 * 12 / (0.9 * critical), 0.01)


@pytest.mark.parametrize(("code", "share"), [("AISC LRFD", 0.9), ("AISC ASD", 1 / 1.67)])
def test_the_hat_buckles_so_under_aisc_too(code, share):
    found = checks(COLD_FORMED, HAT, on_its_brims(0.29), f"CHECK {code}")["flexure x"]
    assert values(found)["Mcr"] == approx(3.56, 0.04)
    assert found.ratio >= 0.29 * 12 / (share * values(found)["Mcr"])


@pytest.mark.parametrize(("thickness", "is_reduced"), [(3, True), (12, False)])
def test_the_eurocode_reduces_a_hat_from_a_slenderness_of_two_fifths(thickness, is_reduced):
    hat = f"SHAPE HAT 60 70 25 {thickness}|SPANS 1.2|MOMENT X 0 -1|MOMENT X 1.2 1"
    working = values(checks(SI, hat, "CHECK EC3")["EC3 buckling"])
    assert (working["lamLT"] > 0.4, "chiLT" in working) == (is_reduced, is_reduced)


def test_a_side_load_on_a_braced_hat_is_checked():
    """Two spans of 5 ft: w l²/8 over the brace."""
    member = "SHAPE HAT 2 6 1 0.06|SPANS 10|BRACE LATERAL 5|LINE X 0 10 0.02"
    found = checks(COLD_FORMED, member, "CHECK AISI LRFD")["AISI bending"]
    assert (found.status, found.demand) == ("pass", approx(0.02 * 5**2 / 8 * 12))


@pytest.mark.parametrize("tube", ["CHS168.3X6.3", "PIPE 168.3 3.2", "BOX 150 150 5.5"])
@pytest.mark.parametrize("twist", ["", "|BRACE TWIST 3"])
@pytest.mark.parametrize("code", ["EC3", "AISC LRFD"])
def test_a_tube_turned_through_a_right_angle_has_the_same_ratio(tube, twist, code):
    member = f"SHAPE {tube}|SPANS 6|AXIAL -150{twist}|CHECK {code}"
    upright = ratio(SI, member, "BRACE LATERAL 3|LINE Y 0 6 3")
    assert ratio(SI, member, "BRACE VERTICAL 3|LINE X 0 6 3") == approx(upright, 1e-6)


@pytest.mark.parametrize("degrees", [0, 30, 45, 90])
def test_a_round_tube_takes_the_factors_of_the_plane_in_which_it_bends(degrees):
    """Annex B by hand: 300/χA fy + 0.95 (1 + 0.8 n) 27/Wpl fy."""
    x, y = 6 * cos(radians(degrees)), 6 * sin(radians(degrees))
    member = "SHAPE CHS168.3X6.3|SPANS 6|AXIAL -300|CHECK EC3" + "|BRACE VERTICAL 3" * (not degrees)
    assert ratio(SI, member, f"LINE X 0 6 {x:.9f}|LINE Y 0 6 {y:.9f}") == approx(1.259, 1e-3)


@pytest.mark.parametrize(("side", "ends_a_length"), [(1, True), (-1, False)])
def test_a_brace_on_the_compression_flange_ends_a_length_on_its_side_too(side, ends_a_length):
    channel = walls_text([(6, 3), (6, 0), (-6, 0), (-6, 3)], 0.5)
    member = f"SPANS 20|BRACE VERTICAL 10 AT {6 * side} 0|LINE X 0 20 -0.1|CHECK EC3"
    steps = checks(US, channel, member)["EC3 buckling"].steps
    (length,) = (step.note for step in steps if step.symbol == "acr")
    assert ("120" in length) == ends_a_length


@pytest.mark.parametrize("spans", ["SPANS 18", "SPANS 14 4|SUPPORT 3 FREE"])
def test_a_trace_of_minor_axis_moment_does_not_take_on_the_heights_of_the_main_loads(spans):
    purlin = f"SHAPE LIPPED CHANNEL 8 2.5 0.77 0.075|{spans}|LINE Y 0 18 -0.04 OFFSET 0 TOP"
    plain = checks(COLD_FORMED, purlin, "CHECK AISI LRFD")["AISI combined"]
    leaning = checks(COLD_FORMED, purlin, "FORCE X 18 1e-5|FORCE X 9 1e-5|CHECK AISI LRFD")
    assert leaning["AISI combined"].ratio == approx(plain.ratio, 0.005)


@pytest.mark.parametrize("loads", ["SPANS 2|LINE Y 0 2 9", "SPANS 3|LINE Y 0 3 1.4|AXIAL -9.3"])
def test_a_hat_with_one_brim_a_little_shorter_still_buckles_about_its_minor_axis(loads):
    def hat(brim):
        points = [(-70, 0), (-40, 0), (-40, 80), (40, 80), (40, 0), (brim, 0)]
        return checks(SI, walls_text(points, 2.5), loads, "CHECK AISI LRFD")["AISI bending"].ratio

    assert hat(69) == approx(hat(70), 0.05)


def test_a_channel_on_a_slope_adds_the_terms_of_its_two_moments():
    def channel(degrees):
        x, y = turned([0.5, -3], degrees)
        points = turned([(65, 55), (65, 75), (0, 75), (0, -75), (65, -75), (65, -55)], degrees)
        loads = f"SPANS 3|LINE X 0 3 {x}|LINE Y 0 3 {y}|CHECK AISI LRFD"
        return ratio(SI, walls_text(points, 2), loads)

    assert channel(15) == approx(channel(0), 0.05)
