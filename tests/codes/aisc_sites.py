"""Sections and unbraced lengths for AISC 360-22's rules, with no analysis. Kips and inches."""

from dataclasses import dataclass
from math import sqrt
from types import SimpleNamespace

import pytest

import torab
from codes.common import shape_in
from torab.codes.aisc.critical import Site
from torab.codes.aisc.flexure import flexural_strength
from torab.codes.aisc.method import Method, tables
from torab.codes.working import Working

E, FY = 29000.0, 50.0
K = sqrt(E / FY)
UNIFORM, PARABOLA, TRIANGLE = (1, 1, 1), (0.75, 1, 0.75), (0.25, 0.5, 0.75)
CB = {UNIFORM: 1.0, PARABOLA: 12.5 / 11, TRIANGLE: 12.5 / 7.5}  # F1-1


def exactly(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


def between(x, start, end):
    """On the straight line through two points."""
    return start[1] + (end[1] - start[1]) * (x - start[0]) / (end[0] - start[0])


def shape_of(section, fy=FY, leg_axis=""):
    return shape_in(torab.Material(E, 11200, fy=fy), section, leg_axis)


def sized(kind, *sizes, **options):
    return shape_of(torab.parametric_shape(kind, *sizes), **options)


def working(shape):
    return Working(*tables(shape))


@dataclass
class Length:
    """Stands for an analysed length. By default it lies between braces, under uniform moment."""

    lb: float
    diagram: tuple = UNIFORM
    signs: tuple = (1,)
    largest: float = 40.0
    factor: float = 1.0
    bare_factor: float = 1.0
    stress: float = 1.0
    is_between_braces: bool = True
    is_prismatic: bool = True
    has_heights: bool = False
    is_held_inside: bool = False
    curvature: float = 0.0
    count: int = 1  # of the lengths in the member
    start = 30.0
    where = "in this length"

    @property
    def end(self):
        return self.start + self.lb

    @property
    def quarters(self):
        return [self.largest * share for share in self.diagram]

    @property
    def bending(self):
        loaded = SimpleNamespace(structure=SimpleNamespace(curvature=self.curvature))
        return SimpleNamespace(loaded=loaded, lengths=[self] * self.count)

    @property
    def bounds(self):
        return tuple(sign * self.largest * (sign in self.signs) for sign in (-1, 1))

    def has_sign(self, sign):
        return sign in self.signs


def buckling_at(mcr, modulus, eta=1.0, lb=100.0, **options):
    """A length whose own critical moment is `mcr`: `eta` times that of the bare length."""
    factor = mcr / modulus / 7
    return Length(lb, factor=factor, bare_factor=factor / eta, stress=7.0, **options)


def overhang(mcr, modulus, **options):
    return buckling_at(mcr, modulus, is_between_braces=False, **options)


def flexure(shape, length=None, axis="x", sign=1, method="LRFD"):
    site = Site(
        shape, axis, sign, length, non_uniformity=float(bool(length and not length.is_prismatic))
    )
    flexural_strength(work := working(shape), site, Method(method))
    return work
