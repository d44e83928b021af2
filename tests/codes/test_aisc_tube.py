"""Rectangular and round tubes against sections F7 and F8 of AISC 360-22."""

from math import pi, sqrt

import pytest

from codes.aisc_sites import (
    CB,
    FY,
    PARABOLA,
    E,
    K,
    Length,
    between,
    buckling_at,
    exactly,
    flexure,
    overhang,
    sized,
)
from codes.common import around
from torab.codes.check import NotCovered

each = pytest.mark.parametrize
T = 0.3


class Box:
    """With square corners. Its flats are as slender as these multiples of sqrt(E/Fy)."""

    def __init__(self, flange, web, axis="x"):
        self.axis, self.b, self.h = axis, flange * K * T, web * K * T
        self.width, self.depth = width, depth = self.b + 2 * T, self.h + 2 * T
        self.shape = sized("BOX", *((depth, width) if axis == "x" else (width, depth)), T)
        self.area = width * depth - self.b * self.h
        self.inertia = (width * depth**3 - self.b * self.h**3) / 12
        self.s = 2 * self.inertia / depth
        self.mp = FY * (width * depth**2 - self.b * self.h**2) / 4  # F7-1
        self.ry = sqrt((depth * width**3 - self.h * self.b**3) / 12 / self.area)
        self.root = sqrt(self.shape.section.kt * self.area)
        self.lp = 0.13 * E * self.ry * self.root / self.mp  # F7-10
        self.lr = 2 * E * self.ry * self.root / (0.7 * FY * self.s)  # F7-11

    def found(self, length=None):
        return flexure(self.shape, length, self.axis)["Mn"]

    def mcr(self, lb):
        """F7-9."""
        return 2 * E * self.root / (lb / self.ry)

    def buckling(self, lb, cb=1):
        """F7.4."""
        if lb <= self.lp:
            return self.mp
        line = between(lb, (self.lp, self.mp), (self.lr, 0.7 * FY * self.s))
        return min(cb * (line if lb <= self.lr else self.mcr(lb)), self.mp)

    def modulus_with(self, be):
        """Of the plates that are left, with heights taken from the tension face."""
        plates = [(self.width, T, T / 2), (2 * T, self.h, self.depth / 2)]
        plates.append((be + 2 * T, T, self.depth - T / 2))
        level = sum(b * t * y for b, t, y in plates) / sum(b * t for b, t, _ in plates)
        inertia = sum(b * t**3 / 12 + b * t * (y - level) ** 2 for b, t, y in plates)
        return inertia / (self.depth - level)


@each("axis", "xy")
@each("flange", [*around(1.12), 1.25, 1.398])
def test_a_noncompact_flange_follows_f7_2(flange, axis):
    box = Box(flange, 2, axis)
    assert box.found() == exactly(between(max(flange, 1.12), (1.12, box.mp), (1.4, FY * box.s)))


@each("axis", "xy")
@each("flange", [1.402, 2, 4])
def test_a_slender_flange_has_the_effective_width_of_f7_4(flange, axis):
    box = Box(flange, 2, axis)
    be = 1.92 * T * K * (1 - 0.38 / (box.b / T) * K)
    assert box.found() == exactly(FY * box.modulus_with(be))


@each("axis", "xy")
@each("web", [*around(2.42), 4, 5.69])
def test_a_noncompact_web_follows_f7_6(web, axis):
    box = Box(1, web, axis)
    assert box.found() == exactly(between(max(web, 2.42), (2.42, box.mp), (5.7, FY * box.s)))


@each("axis", "xy")
@each(("flange", "web"), [(1, 5.71), (1.398, 5.71), (1.398, 6.9), (1.398, 7.1), (1, 259.9 / K)])
def test_a_slender_web_takes_rpg_of_f5_6(flange, web, axis):
    box = Box(flange, web, axis)
    aw = min(2 * box.h * T / (box.b * T), 10)
    rpg = 1 - aw / (1200 + 300 * aw) * (box.h / T - 5.7 * K)
    assert box.found() == exactly(rpg * FY * box.s)


def test_slender_webs_between_fully_rounded_ends_take_aw_as_ten():
    shape = sized("BOX", 40, 1, 0.2, 0.5)
    rpg = 1 - 10 / (1200 + 300 * 10) * (39 / 0.2 - 5.7 * K)
    assert flexure(shape)["Mn"] == exactly(rpg * FY * shape.section.ix / 20)


@each(("flange", "web", "reason"), [(1.402, 5.71, "both slender"), (1, 260.1 / K, "beyond 260")])
def test_a_box_beyond_f7_is_not_covered(flange, web, reason):
    with pytest.raises(NotCovered, match=reason):
        Box(flange, web).found()


@each("axis", "xy")
@each("diagram", list(CB)[:2])
@each("limit", ["lp", "lr"])
@each("part", [*around(1), 0.7, 1.5])
def test_a_box_tips_by_f7_4(part, limit, diagram, axis):
    box = Box(0.4, 2, axis)
    lb = part * getattr(box, limit)
    assert box.found(Length(lb, diagram)) == exactly(box.buckling(lb, CB[diagram]))


@each("part", [0.01, 0.8, 1.5])
def test_an_overhang_is_as_strong_as_the_braced_length_that_buckles_with_it(part):
    box = Box(0.4, 2)
    lb = part * box.lr
    assert box.found(overhang(box.mcr(lb), box.s)) == exactly(box.buckling(lb))


def test_a_high_load_lengthens_the_box_and_keeps_its_cb():
    box, cb = Box(0.4, 2), CB[PARABOLA]
    lb = 0.8 * box.lr
    mcr = 0.9 * cb * box.mcr(lb)
    length = buckling_at(mcr, box.s, 0.9, lb, diagram=PARABOLA, has_heights=True)
    assert box.found(length) == exactly(box.buckling(lb / 0.9, cb))


@each("wall", [*around(0.07, 0.31), 0.072, 0.2, 0.449])
def test_a_round_tube_follows_f8(wall):
    d, slenderness = 20, wall * E / FY
    bore = d - 2 * d / slenderness
    shape = sized("PIPE", d, d / slenderness)
    s, mp = pi * (d**4 - bore**4) / (32 * d), FY * (d**3 - bore**3) / 6
    fcr = 0.021 * E / slenderness + FY if wall <= 0.31 else 0.33 * E / slenderness
    expected = mp if wall <= 0.07 else min(mp, fcr * s)
    assert flexure(shape)["Mn"] == pytest.approx(expected, rel=2e-4)  # its outline is a polygon


def test_a_round_tube_beyond_f8_is_not_covered():
    with pytest.raises(NotCovered, match="limit of section F8"):
        flexure(sized("PIPE", 20, 20 / (0.451 * E / FY)))


def test_a_high_load_on_a_box_starts_from_the_elastic_moment_of_f7_4():
    shape = sized("BOX", 20, 4, T, 2 * T)
    length = buckling_at(100, 1, 0.9, 3000, has_heights=True)
    expected = 2 * E * sqrt(shape.section.iy * shape.section.kt) / 3000
    assert flexure(shape, length)["Me"] == exactly(expected)
