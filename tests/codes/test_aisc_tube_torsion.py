"""Tubes in torsion against sections H3.1 and H3.2 of AISC 360-22."""

from math import pi, sqrt

import pytest

from codes.aisc_sites import working
from codes.american import (
    CANTILEVER,
    FY,
    E,
    K,
    available,
    between,
    checks,
    h1,
    loaded_of,
    section_of,
    shape_of,
    survey_of,
)
from codes.common import around, uniform
from torab.codes.aisc.method import Method
from torab.codes.aisc.strengths import Strengths
from torab.codes.aisc.tube_torsion import TubeTorsion, _torsional_strength
from torab.codes.check import NotCovered

each, approx = pytest.mark.parametrize, pytest.approx
SQUARE, NARROW = "BOX 8 8 0.5 1", "BOX 12 2 0.25"


def strength(sizes, length=100):
    shape = shape_of(sizes)
    _torsional_strength(work := working(shape), shape, length)
    return work


def constant(h, b, t):
    """The user note of H3.1."""
    return 2 * (b - t) * (h - t) * t - 4.5 * (4 - pi) * t**3


def tube(section, spans, rest, method="LRFD"):
    return TubeTorsion(Strengths(survey_of(section, spans, rest), Method(method)))


@each("slenderness", [1, *around(2.45, 3.07), 259.8 / K])
@each("sizes", ["{} 3", "3 {}"])
def test_the_longer_side_sets_the_critical_stress(slenderness, sizes):
    """H3-3, H3-4 and H3-5."""
    ht = slenderness * K
    work = strength(f"BOX {sizes.format(ht * 0.2 + 0.8)} 0.2 0.4")
    inelastic = 0.6 * FY * min(2.45 * K / ht, 1)
    assert work["Fcr"] == approx(inelastic if slenderness <= 3.07 else 0.458 * pi**2 * E / ht**2)


@each("h, b, t, r", [(8, 5, 0.4, 0.8), (8, 5, 0.4, 0), (8, 5, 0.4, 0.5), (2.5, 2.4, 1, 0)])
def test_a_box_takes_the_constant_of_the_user_note(h, b, t, r):
    assert strength(f"BOX {h} {b} {t} {r}")["C"] == approx(constant(h, b, t))


def test_a_box_with_wide_corners_takes_twice_its_thickness_times_the_enclosed_area():
    enclosed = (7.6 - 3.6) * 4.6 + 3.6 * (4.6 - 3.6) + pi * 1.8**2
    assert strength("BOX 8 5 0.4 2")["C"] == approx(2 * 0.4 * enclosed)


@each(
    "sizes, c, note",
    [("HSS8X4X1/4", 13.6, "tabulated"), ("PIPE 10 0.5", pi * (10**4 - 9**4) / 160, "2 J / D")],
)
def test_a_catalogue_tube_and_a_pipe_have_their_own_constants(sizes, c, note):
    work = strength(sizes)
    assert (work["C"], work.note("C")) == (approx(c), f"torsional constant, {note}")


@each("sizes, words", [("BOX 2.38 2.38 1", "too thick"), ("BOX 52.84 3 0.2 0.4", "limit of 260")])
def test_walls_beyond_h3_1_are_not_covered(sizes, words):
    with pytest.raises(NotCovered, match=words):
        strength(sizes)


@each("method, t, length", [("LRFD", 0.5, 300), ("ASD", 0.05, 300), ("LRFD", 0.05, 3000)])
def test_a_pipe_takes_the_larger_of_h3_2a_and_h3_2b(method, t, length):
    short = 1.23 * E / (sqrt(length / 10) * (10 / t) ** 1.25)
    fcr = min(max(short, 0.6 * E / (10 / t) ** 1.5), 0.6 * FY)
    tn = fcr * pi * (10**4 - (10 - 2 * t) ** 4) / 160
    rest = f"DISTRIBUTED 70 {70 + length} -0.01"
    check = tube(f"PIPE 10 {t}", between(70, 70 + length), rest, method).torsion()
    assert (check.demand, check.capacity) == approx((0.005 * length, available(tn, method)))
    assert check.steps[-1].value == approx(check.ratio)


TC, VC = 0.9 * 0.6 * FY * constant(8, 8, 0.5), 0.9 * 0.6 * FY * 2 * 6 * 0.5


@each("t", [*around(0.2), 0.6])
@each(
    "p, across, down, length",
    [(0, 0, 0, 40), (0.1, 3, 4, 40), (0.3, 4, 3, 40), (0, 0, 4, 40), (0, 90, 0, 3)],
)
def test_h3_6_applies_above_a_fifth_of_the_torsional_strength(t, p, across, down, length):
    """At the root of a cantilever. Below that, H1 and the shear are each taken alone."""
    section = section_of(SQUARE)
    forces = f"FORCE X {length} {across}|FORCE Y {length} {-down}|CONCENTRATED {length} {t * TC}"
    rest = f"{CANTILEVER}|{forces}|AXIAL {p * 0.9 * FY * section.area}"
    check = tube(SQUARE, length, rest).combined()
    m, v = (across + down) * length / (0.9 * FY * section.profile.zx), max(across, down) / VC
    assert check.ratio == approx(p + m + (v + t) ** 2 if t > 0.2 else max(h1(p, m), v))
    assert check.clause == "AISC 360-22 H3.2" + (" and H1" if t < 0.2 else "")
    assert check.meaning.startswith("torsion" if t > 0.2 else "the actions")


def test_a_uniform_moment_adds_to_the_square_of_the_torque():
    rest = f"{CANTILEVER}|CONCENTRATED 40 {0.5 * TC}|MOMENT X 40 300"
    m = 300 / (0.9 * FY * section_of(SQUARE).profile.zx)
    assert tube(SQUARE, 40, rest).combined().ratio == approx(m + 0.25)


def at_factor(factor, height=6, more=""):
    """The checks of a narrow tube under an eccentric load, and its torque to first order."""
    force = loaded_of(NARROW, 600, f"FORCE Y 300 -1 OFFSET 1 {height}").case.factor / factor
    return checks(NARROW, 600, f"FORCE Y 300 {-force} OFFSET 1 {height}|{more}"), force / 2


@each(
    "factor, more, is_second",
    [(1.5, "", True), (15, "", True), (20.1, "", False), (20.1, "ANALYSIS SECOND ORDER", True)],
)
def test_twist_is_taken_at_second_order_near_buckling_or_on_request(factor, more, is_second):
    found, torque = at_factor(factor, more=more)
    check, combined = found["H3.1"], found["H3.2"]
    if is_second:
        assert check.demand > 1.002 * torque
        assert check.first_order_ratio == approx(torque / check.capacity)
        assert combined.first_order_ratio == approx(found["flexure x"].ratio)
    else:
        assert check.demand == approx(torque)
        assert (check.first_order_ratio, combined.first_order_ratio) == (None, None)


def test_a_load_hung_low_is_given_no_credit_for_righting_the_tube():
    rest = "FORCE Y 90 -9 OFFSET 9 -60|ANALYSIS SECOND ORDER"
    assert checks("HSS8X4X1/4", 180, rest)["H3.1"].demand == approx(9 * 9 / 2)


def test_a_tube_that_has_buckled_fails_and_keeps_its_first_order_torque():
    found, torque = at_factor(0.99)
    assert found["H3.1"].demand == approx(torque)
    assert (found["H3.2"].dimension, found["H3.2"].ratio) == ("factor", approx(1 / 0.99, 1e-4))


def test_a_torsion_constant_that_is_not_the_tubes_own_is_not_checked():
    check = tube(f"SHAPE {SQUARE}|PROPERTIES KT 100", 40, uniform(40, 1)).torsion()
    assert (check.status, "KT" in check.remarks[0]) == ("not checked", True)
