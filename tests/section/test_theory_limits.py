"""Sections at the edges of thin-walled theory."""

import numpy as np
import pytest
from helpers import chain, forks, run, solve, span
from pytest import approx

import torab


def extreme_fibre(section, corners, mx, my):
    """Navier's formula for unsymmetric bending, at given corners."""
    inertia = [[section.iy, section.ixy], [section.ixy, section.ix]]
    return np.abs((corners - np.array(section.centroid)) @ np.linalg.solve(inertia, [my, mx])).max()


@pytest.mark.parametrize(
    "sizes",
    [
        ("ANGLE", 4, 4, 0.5),
        ("ANGLE", 6, 3, 0.4),
        ("BOX", 8, 4, 0.5),
        ("ZED", 8, 3, 0.5, 0.4),
        ("CHANNEL", 8, 3, 0.5, 0.4),
    ],
)
@pytest.mark.parametrize("degrees", range(0, 180, 30))
def test_the_largest_bending_stress_is_at_a_corner_of_the_outline(sizes, degrees):
    section = torab.parametric_shape(*sizes)
    px, py = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    case = solve(section, forks(100), [torab.Force("x", 50, px), torab.Force("y", 50, py)])
    expected = extreme_fibre(section, section.profile.rings[0], 25 * py, 25 * px)
    assert case.maxima.stress("normal").value == approx(expected)


def test_an_angles_heel_is_named_in_the_tables_and_the_picture():
    result = run(
        f"SHAPE ANGLE 4 4 .5|{span(100)}|CONSTANTS 29000 11200|FORCE Y 50 -1|FORCE X 50 -1"
    )
    peak = result.cases[0].maxima.stress("normal")
    assert (peak.point.x, peak.point.y) == approx((-71 / 60, -71 / 60))
    assert max(abs(each.normal) for each in result.cases[0].stresses_at(50)) == approx(peak.value)
    texts = [text.get_text() for axes in torab.plot(result, "stress").axes for text in axes.texts]
    assert any("at the corner (−1.183, −1.183)" in text for text in texts)


def test_a_plate_that_is_folded_a_little_bends_as_a_plate():
    """I = 10 × 0.5³/12 and the fold's own 5 δ²/12; the fibre is t/2 + δ/2 from the centroid."""
    for fold in (0, 0.017, 0.018, 0.05, 0.2, 0.5, 1.0):
        section = chain([(0, 0), (fold, 5), (0, 10)], 0.5)
        case = solve(section, forks(100), [torab.Force("x", 50, 0.1)])
        exact = 2.5 * (0.25 + fold / 2) / (10 * 0.5**3 / 12 + 5 * fold**2 / 12)
        assert case.maxima.stress("normal").value == approx(exact, rel=0.035)


def test_nothing_jumps_as_a_fold_deepens():
    found = []
    for fold in np.geomspace(0.004, 6, 240):
        section = chain([(0, 0), (fold, 2), (0, 10)], 0.5)
        case = solve(section, forks(100), [torab.Force("x", 50, 0.1)])
        found.append((np.log(case.maxima.actions["u"].value), section.shear_center[1]))
    # Each step deepens the fold by 3%, and a deep fold's deflection goes as its inverse square.
    assert (np.abs(np.diff(found, axis=0)).max(axis=0) < [0.1, 0.3]).all()
    assert (found[0][1], found[-1][1]) == approx((5, 2), abs=0.01)


def tub(lid, more=""):
    return (
        "JOINT COORD|1 0 60|2 0 0|3 80 0|4 80 60|ELEM INCID|1 1 2|2 2 3|3 3 4|4 4 1|"
        f"ELEM PROP|1 .5|2 .75|3 .5|4 {lid}|{span(600, 'FIXED', 'FREE')}|"
        f"CONSTANTS E 29000 G 11200 FY 50|CONCENTRATED 600 20000{more}"
    )


def test_warping_that_a_closed_section_leaves_out_is_named_where_it_matters():
    warped = run(tub(0.02, "|WARPING ON")).cases[0].maxima.stress("normal").value
    assert warped == approx(40, rel=0.02)
    assert f"normal stress of {warped:.4g}" in run(tub(0.02)).warnings[0]
    assert run(tub(0.02, "|WARPING OFF")).warnings == run(tub(0.66)).warnings == ()


def test_a_check_includes_that_warping_unless_it_is_switched_off():
    def normal(more):
        return run(tub(0.02, f"|CHECK AISC LRFD{more}")).cases[0].checks[0].demand

    assert normal("") == normal("|WARPING ON") == approx(40, rel=0.02)
    assert normal("|WARPING OFF") == 0


@pytest.mark.parametrize(("lid", "warned"), [(1e-4, True), (0.006, True), (0.007, False)])
def test_a_cell_whose_walls_own_torsion_matters_gets_a_warning(lid, warned):
    """Their L t³/3 is 1.25, which is 5% of Bredt's 40000/(60 + 10/t) at t = 0.0065."""
    deck = "JOINT COORD|1 0 10|2 0 0|3 10 0|4 10 10|ELEM INCID|1 1 2|2 2 3|3 3 4|4 4 1"
    warnings = run(f"{deck}|ELEM PROP|1 TO 3 .5|4 {lid}").warnings
    assert any("L t^3/3" in each for each in warnings) == warned


@pytest.mark.parametrize(
    ("shape", "given", "checked"),
    [
        ("HSS6X4X1/4", "IX 12 A 2.5", False),
        ("HSS6X4X1/4", "KT 12", False),
        ("HSS6X4X1/4", "IX 20.4", True),
        ("HSS6X4X1/4", "IX 20.2", False),
        ("W10X49", "IY 50", False),
        ("W10X49", "KT 1.2", True),
    ],
)
def test_constants_that_are_not_the_shapes_are_not_checked_with_its_sizes(shape, given, checked):
    deck = f"UNITS US|SHAPE {shape}|PROPERTIES {given}|STEEL A992|SPANS 8|LINE Y 0 8 -1"
    assert run(f"{deck}|CHECK AISC LRFD").passed == checked


def test_legacy_reaches_the_shapes_of_select_and_yields_to_method_exact():
    deck = "UNITS IN KIP\nSELECT W10\nSPANS 240\nCONCENTRATED 120 20\nCHECK TWIST 3\nEND"
    result = torab.run_text(deck, legacy=True)
    d, bf, tf, tw = result.section.profile[2:6]
    assert result.section.kt == approx(0.3 * (2 * bf * tf**3 + (d - tf) * tw**3))
    deck = deck.replace("SELECT W10", "SHAPE W10X49").replace("CHECK TWIST 3", "METHOD EXACT")
    assert "the exact solution" in torab.report_text(torab.run_text(deck, legacy=True))
