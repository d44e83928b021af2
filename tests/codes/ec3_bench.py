"""Sections, actions and decks on which to try one clause of EN 1993-1-1 at a time, in N and mm."""

from functools import cache
from math import sqrt

import numpy as np
import pytest
from helpers import MM_N, run

import torab
from codes.common import shape_in
from torab.beam.response import Stations
from torab.codes.ec3.rules import Rules
from torab.codes.working import Working

E, G, FY, GAMMA0, GAMMA1 = 210e3, 81e3, 355.0, 1.05, 1.2
FD, EPS = FY / GAMMA0, sqrt(235 / FY)
FV = FD / sqrt(3)
ROLLED, WELDED, THIN = "I 400 200 16 12 15", "I 400 200 16 12", "I 300 200 9 10"
CHANNEL, GIRDER = "CHANNEL 300 100 16 10 15", "GIRDER 400 200 16 150 20 12"
BOX, FLAT_BOX, PIPE = "BOX 200 100 8 12", "BOX 100 200 8 12", "PIPE 200 8"
TEE, ANGLE, ZED = "TEE 100 120 14 12", "ANGLE 100 100 12", "ZED 200 80 12 10"
each = pytest.mark.parametrize


@cache
def section_of(text, units=MM_N):
    kind, *sizes = text.split()
    if not sizes:
        return torab.catalogue_shape(kind, units)
    return torab.parametric_shape(kind, *map(float, sizes))


def shape_of(section, fy=FY, grade=None):
    own = section_of(section) if isinstance(section, str) else section
    return shape_in(torab.Material(E, G, fy, grade=grade), own)


def rules(is_uk=False, units=MM_N):
    return Rules(units, is_uk, GAMMA0, GAMMA1)


def blank(shape, is_uk=False, scan=False):
    return Working(*rules(is_uk).tables(shape), scan=scan)


def stations(**actions):
    """One station, or as many as there are values of an action."""
    zero = np.zeros(max(map(np.size, actions.values()), default=1))
    return Stations._make(zero + actions.get(name, 0.0) for name in Stations._fields)


def has(work, rel=1e-9, **expected):
    found = {symbol: work[symbol] for symbol in expected}
    assert found == pytest.approx(expected, rel=rel, abs=1e-12)


def solved(section, length, *rows, annex="", units="MM N"):
    """A span on forks. Its material is the same in any units."""
    steel = f"CONSTANTS E {E} MPa G {G} MPa FY {FY} MPa GAMMA0 {GAMMA0} GAMMA1 {GAMMA1}"
    head = f"UNITS {units}|{steel}|SHAPE {section}|SPANS {length}|CHECK EC3 {annex}|LOADING"
    return run("|".join([head, *rows]))


def checked(name, *deck, **options):
    checks = solved(*deck, **options).cases[0].checks
    return next(check for check in checks if check.name == f"EC3 {name}")


def end_moments(length, moment, psi=1, axis="X"):
    """M and ψM; about X they sag."""
    return f"MOMENT {axis} 0 {moment}|MOMENT {axis} {length} {-psi * moment}"


def chi(slenderness, alpha, plateau=0.2, beta=1.0):
    """The lesser root of the Ayrton-Perry equation behind (6.49), (6.56) and (6.57)."""
    if slenderness <= plateau:
        return 1.0
    square = beta * slenderness**2
    roots = np.roots([square, -(1 + alpha * (slenderness - plateau) + square), 1])
    return min(roots.min(), 1 / slenderness**2)


def euler(inertia, length):
    return np.pi**2 * E * inertia / length**2


def twisted(section, length, torque):
    """The twist and the bimoment at midspan, on forks under a uniform torque."""
    a = sqrt(E * section.iw / (G * section.kt))
    bimoment = torque * a**2 * (1 - 1 / np.cosh(length / (2 * a)))
    return (torque * length**2 / 8 - bimoment) / (G * section.kt), bimoment
