"""A member under its one load case, as a check receives it; and classical buckling loads."""

from math import pi, sqrt
from pathlib import Path

from helpers import lines

from torab.analysis.cases import CaseSolver
from torab.codes.lengths import Bending
from torab.codes.loaded import Loaded, Member
from torab.codes.protocol import code_of
from torab.deck.evaluator.evaluate import evaluate

E, G, FY, FU = 29000, 11200, 50, 65
PLAIN = "SHAPE I 20 8 1 .5"  # its flanges' centres are 19 apart
CANTILEVER = "SUPPORT 1 FIXED|2 FREE"


def _prepared(rest, section, strengths=f"FY {FY} FU {FU}"):
    text = lines(f"UNITS IN KIP|CONSTANTS {strengths}|{section}|{rest}")
    return evaluate(text, "deck", Path()).prepared


def _under_load(prepared):
    (case,) = CaseSolver(prepared).members(list(prepared.loadings.values()))
    return Loaded(case, Member(prepared.stresses, prepared.model.units, False))


def loaded(rest, section=PLAIN):
    return _under_load(_prepared(rest, section))


def bending(rest, section=PLAIN, axis="x", alpha=1.0, **options):
    own = loaded(rest, section).amplified(alpha)
    return Bending(own, own.structure.restraints, axis, **options)


def coded(rest, section=PLAIN, **options):
    """The code of the deck's one check, and the member."""
    prepared = _prepared(rest, section, **options)
    return code_of(prepared.model.checks[0]), _under_load(prepared)


def checked(rest, section=PLAIN, **options):
    code, member = coded(rest, section, **options)
    (check,) = code.checks(member)
    return check


def euler(inertia, length):
    return pi**2 * E * inertia / length**2


def critical_moment(section, length):
    """Of a doubly symmetric beam on forks, under uniform moment (Timoshenko and Gere, 6.2)."""
    return sqrt(euler(section.iy, length) * (G * section.kt + euler(section.iw, length)))
