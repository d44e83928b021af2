"""Stresses along a member of changing section, and actions from measured strains."""

from math import pi, sqrt

import numpy as np
import pytest
from helpers import STEEL, chain, i_section, run

import torab
from torab.model.strains import Gauge, Rosette
from torab.stress import measured

each, approx = pytest.mark.parametrize, pytest.approx
HEAD = "UNITS IN KIP|SECTION a|SHAPE I 12 8 1 0.5|SECTION b|SHAPE I 24 8 1 0.5|SPANS 100"


def modulus(depth):
    return torab.parametric_shape("I", depth, 8, 1, 0.5).ix / (depth / 2)


def test_a_tapered_cantilever_is_most_stressed_short_of_its_root():
    head = HEAD.replace("I 24", "I 60").replace("I 12", "I 4")
    case = run(f"{head}|SUPPORT 1 FREE|2 FIXED|SEGMENT 0 100 a b|FORCE Y 0 -9").cases[0]
    z = np.linspace(20, 60, 41)
    expected = np.array([9 * each / modulus(4 + 0.56 * each) for each in z])
    assert 0 < expected.argmax() < 40
    stresses = case.stresses
    np.testing.assert_allclose(stresses.along(stresses.response.at(z))["flange"][0], expected, 1e-5)
    peak = stresses.governing("normal")
    assert (peak.value, abs(stresses.normal_and_shear[0].normal)) == approx(
        [expected.max()] * 2, 1e-4
    )
    assert stresses.governing("normal", 30.0).value == approx(expected[10])


def test_a_section_at_a_step_or_a_load_is_that_to_its_right():
    stresses = run(f"{HEAD}|SEGMENT 40 100 b|MOMENT X 40 100").cases[0].stresses
    peak = stresses.governing("normal", 40.0)
    assert (peak.value, peak.left) == (approx(60 / modulus(24)), False)
    peak = stresses.governing("normal")
    assert (peak.value, peak.point.z, peak.left) == (approx(40 / modulus(12)), 40, True)


@each("turn", [0, pi / 4, 2])
def test_the_peak_on_a_finely_divided_section_is_found_between_stations(turn):
    """The resultant of the two moments turns along the beam, and its peak with it."""
    loads = f"LINE Y 0 100 0 {-np.cos(turn)}|LINE X 0 100 {np.sin(turn)} 0.2"
    case = run(
        f"UNITS IN KIP|JOINT COORD|1 0 -5|2 0 5|ARC|1 1 2 5 0.1|2 2 1 5 0.1|SPANS 100|{loads}"
    ).cases[0]
    stresses = case.stresses
    dense = stresses.along(stresses.response.at(np.linspace(30, 70, 401)))
    assert len(stresses.shared.at(0.0).field.walls) > 64
    assert stresses.governing("normal").value == approx(
        max(own[0].max() for own in dense.values()), 1e-6
    )


WIDE = i_section(6, 6, 12, 0.5, 0.3)
TIPS = [(x, y) for x in (-3, 3) for y in (0, 12)]


def gauges(places, strains):
    return [Gauge(n, *xy, e) for n, (xy, e) in enumerate(zip(places, strains, strict=True), 1)]


def test_gauges_give_the_moment_about_the_centroid_and_what_is_left_over():
    """A fifth gauge at the centroid, reading e, adds e/5 to the mean strain."""
    strains = [(6 - y) * 50 / WIDE.ix / 29000 for _, y in TIPS]
    fit = measured.fit_gauges(WIDE, STEEL, gauges([*TIPS, (0, 6)], [*strains, 5e-5]))
    assert (fit.mx, fit.n, fit.residual) == approx((50, 1e-5 * 29000 * WIDE.area, 2e-5))
    assert fit.fitted == approx(np.r_[strains, 0] + 1e-5)
    assert fit.gain == approx(0.5 * 6.25 / 6, 0.03)
    (doubt,) = measured.fit_doubts(fit, gauges([*TIPS, (0, 6)], [*strains, 5e-5]))
    assert f"leaves {2e-5 / sqrt(np.mean(np.square([*strains, 5e-5]))):.0%}" in doubt.message


@each("gain, residual, count", [(9.9, 0.149, 0), (10.1, 0.149, 1), (9.9, 0.151, 1)])
def test_the_doubts_about_a_fit(gain, residual, count):
    fit = measured.GaugeFit(0, 0, 0, 0, residual * 1e-4, (), gain)
    assert len(list(measured.fit_doubts(fit, gauges(TIPS, [1e-4] * 4)))) == count


@each("x, is_seen", [(0.0145, False), (0.017, True)])
def test_gauges_too_near_the_web_cannot_see_lateral_bending(x, is_seen):
    near = gauges([(side * x, y) for side in (1, -1) for y in (0, 12)], [1e-4] * 4)
    if is_seen:
        assert measured.fit_gauges(WIDE, STEEL, near).n == approx(2.9 * WIDE.area)
    else:
        with pytest.raises(torab.ModelError, match="My and the bimoment cannot"):
            measured.fit_gauges(WIDE, STEEL, near)


def test_three_gauges_serve_a_section_that_does_not_warp():
    places = [(0, 8), (0, 0), (5, 0)]
    fit = measured.fit_gauges(chain(places, 0.5), STEEL, gauges(places, [1e-4] * 3))
    assert fit[:4] == approx((2.9 * 6.5, 0, 0, 0))


@each("g, nu", [(11600, 0.25), (None, 0.3), (9700, 29000 / 19400 - 1)])
def test_a_rosette_returns_the_plane_stress_that_strained_it(g, nu):
    e0, e90, gamma = (9 - nu * 2) / 29000, (2 - nu * 9) / 29000, 4 * 2 * (1 + nu) / 29000
    rosette = Rosette(1, e0, (e0 + e90 + gamma) / 2, e90)
    found = measured.rosette_stress(torab.Material(29000, g), rosette)
    assert (found.s0, found.s90, found.shear_0_90) == approx((9, 2, 4))


def test_a_poisson_s_ratio_above_a_half_is_refused():
    with pytest.raises(torab.ModelError, match="Poisson"):
        measured.rosette_stress(torab.Material(29000, 9600), Rosette(1, 1e-4, 0, 0))


@each("strain, count", [(0.00399, 0), (-0.00401, 1)])
def test_with_no_yield_stress_a_strain_of_0_004_is_past_yield(strain, count):
    assert len(list(measured.yield_doubts(STEEL, gauges([(0, 0)], [strain]), []))) == count


@each("spelling", ["von_mises", "vonmises", "von Mises", "VON-MISES"])
def test_a_kind_of_stress_is_found_however_it_is_spelled(spelling):
    case = run("UNITS IN KIP|SHAPE W10X49|SPANS 100|AXIAL 144").cases[0]
    assert case.maxima.stress(spelling).value == approx(144 / 14.4)
    assert case.stresses.governing(spelling).value == approx(144 / 14.4)


def test_a_stress_that_cannot_be_given_is_refused_with_a_remedy():
    with pytest.raises(torab.ModelError, match="Use 'normal', 'shear' or 'von_mises'"):
        run("UNITS IN KIP|SHAPE W10X49|SPANS 100|AXIAL 144").cases[0].maxima.stress("tresca")
    bare = run("UNITS IN KIP|PROPERTIES KT 1 IW 0|SPANS 100|CONCENTRATED 50 1").cases[0]
    with pytest.raises(torab.ModelError, match="need the geometry"):
        bare.maxima.stress("shear")
