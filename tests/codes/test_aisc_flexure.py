"""Bars and unnamed sections against F11 and F12 of AISC 360-22, and which section applies."""

from dataclasses import replace
from math import inf
from types import SimpleNamespace

import pytest
from helpers import chain, i_section

from codes.aisc_sites import (
    CB,
    FY,
    PARABOLA,
    E,
    K,
    Length,
    buckling_at,
    exactly,
    flexure,
    overhang,
    shape_of,
    sized,
)
from codes.common import around

each = pytest.mark.parametrize
D, T = 9.0, 0.6
S = T * D**2 / 6


def bar(axis="x"):
    return shape_of(chain([(0, 0), (0, D) if axis == "x" else (D, 0)], T))


def f11(slenderness, cb=1):
    """Its slenderness, Lb d/t², is in units of E/Fy."""
    mp = FY * T * D**2 / 4
    if slenderness <= 0.08:
        return mp
    if slenderness <= 1.9:
        return min(cb * (1.52 - 0.274 * slenderness) * FY * S, mp)
    return min(1.9 * E * cb / (slenderness * E / FY) * S, mp)


def length_of(slenderness):
    return slenderness * E / FY * T**2 / D


@each("axis", "xy")
@each("diagram", list(CB)[:2])
@each("slenderness", [*around(0.08, 1.9), 1, 4])
def test_a_bar_on_edge_follows_f11(slenderness, diagram, axis):
    found = flexure(bar(axis), Length(length_of(slenderness), diagram), axis)["Mn"]
    assert found == exactly(f11(slenderness, CB[diagram]))


def test_a_bar_laid_flat_reaches_its_plastic_moment():
    assert flexure(bar(), axis="y")["Mn"] == exactly(FY * D * T**2 / 4)


@each("slenderness", [0.05, 1, 4])
def test_a_bar_s_own_critical_moment_enters_f11_as_a_length(slenderness):
    mcr, cb = 1.9 * FY * S / slenderness, CB[PARABOLA]
    assert flexure(bar(), overhang(mcr, S))["Mn"] == exactly(f11(slenderness))
    lb = 0.9 * length_of(slenderness)
    high = buckling_at(cb * mcr, S, 0.9, lb, diagram=PARABOLA, has_heights=True)
    assert flexure(bar(), high)["Mn"] == exactly(f11(slenderness, cb))


def s100(critical):
    """AISI S100-16, F2.1-3 to F2.1-5, with stresses in units of that at yield."""
    if critical >= 2.78:
        return 1
    return 10 / 9 * (1 - 10 / (36 * critical)) if critical > 0.56 else critical


def unnamed(section):
    """Taken by its plates, as a section that is no standard shape would be."""
    return replace(shape_of(section), is_cold_formed=True)


def drawn(local=inf):
    """An I with the larger flange on top, and this local buckling stress. Also its two moduli."""
    shape, asked = unnamed(i_section(10, 6, 20, 0.8, 0.5)), []
    centroid = (8 * 20 + 10 * 10) / (8 + 4.8 + 10)
    moduli = {1: shape.section.ix / (20.4 - centroid), -1: shape.section.ix / (centroid + 0.4)}
    plates = SimpleNamespace(
        least_stress=lambda actions: asked.append(actions) or local, asked=asked
    )
    return replace(shape, local=plates), moduli


@each("sign", [1, -1])
@each("critical", [*around(0.56, 2.78), 0.2, 1.2, inf])
def test_an_unnamed_section_takes_the_inelastic_curve_and_at_most_first_yield(critical, sign):
    shape, moduli = drawn()
    length = buckling_at(critical * FY * moduli[sign], moduli[sign])
    expected = FY * min(s100(critical) * moduli[sign], moduli[-1])
    assert flexure(shape, length, sign=sign)["Mn"] == exactly(expected)


@each("critical", [1.2, None])
@each("local", [0.1, 0.9, 2.5, 4, inf])
def test_local_buckling_lowers_the_stress_that_tipping_leaves(critical, local):
    """By the distortional curve of the Direct Strength Method, and never above buckling."""
    fn = FY * (s100(critical) if critical else 1)
    shape, moduli = drawn(local * fn)
    length = critical and buckling_at(critical * FY * moduli[-1], moduli[-1])
    rho = local**0.6
    share = min((1 - 0.25 * rho) * rho, local) if rho < 2 else 1
    work = flexure(shape, length, sign=-1)
    assert work["Mn"] == exactly(share * fn * moduli[-1])
    assert ("Mlb" in work) == (share < 1)
    assert [list(actions) for actions in shape.local.asked] == [[0, 0, -1, 0]]


@each("critical", [0.4, 1.5, 3])
def test_an_i_that_is_stiffer_about_y_can_tip_when_bent_about_y(critical):
    shape = sized("I", 5, 16, 1, 0.5)
    mp = FY * (2 * 16**2 + 3 * 0.5**2) / 4
    length = buckling_at(critical * mp, shape.section.iy / 8)
    assert flexure(shape, length, "y")["Mn"] == exactly(s100(critical) * mp)


@each(
    ("kind", "sizes", "about_x", "about_y"),
    [
        ("I", (18, 8, 0.6, 0.4), "F2-1", "F6-1"),
        ("CHANNEL", (12, 3, 0.5, 0.3), "F2-1", "F6-1"),
        ("CHANNEL", (4 * K * 0.3, 6, 0.8, 0.3), "F12-2", "F6-1"),
        ("GIRDER", (30, 12, 1, 14, 1, 0.4), "F4-1", "F6-1"),
        ("TEE", (8, 8, 0.7, 0.5), "F9-2", "F6-1"),
        ("ANGLE", (4, 3, 0.5), "F10-1", "F10-1"),
        ("BOX", (8, 6, 0.5), "F7-1", "F7-1"),
        ("PIPE", (8, 0.5), "F8-1", "F8-1"),
        ("ZED", (8, 3, 0.5, 0.4), "F12-2", "F12-2"),
    ],
)
def test_each_family_takes_its_section_of_chapter_f(kind, sizes, about_x, about_y):
    shape = replace(sized(kind, *sizes), local=SimpleNamespace(least_stress=lambda actions: inf))
    for axis, clause in (("x", about_x), ("y", about_y)):
        length = Length(1) if (kind, axis) == ("TEE", "x") else None
        assert flexure(shape, length, axis).note("Mn").endswith(clause)


@each(("method", "factor"), [("LRFD", 0.9), ("ASD", 1 / 1.67)])
def test_available_flexural_strength_takes_the_factors_of_f1(method, factor):
    assert flexure(bar(), method=method)["Mc"] == exactly(factor * FY * T * D**2 / 4)


def test_a_drawn_section_yields_from_2_78_times_its_yield_moment():
    shape = unnamed(i_section(6, 6, 12, 0.5, 0.5))
    modulus = shape.modulus("x")
    assert flexure(shape, overhang(2.79 * FY * modulus, modulus))["Mltb"] == exactly(FY * modulus)
