"""Sections, members and column curves for the tests of AISC 360 and AISI S100. Kips and inches."""

from math import sqrt
from types import SimpleNamespace

from helpers import run

import torab
from codes.common import shape_in
from torab.beam.case import LoadedMember
from torab.codes.aisc.method import tables
from torab.codes.loaded import THRUST, Loaded, Member
from torab.codes.survey import Survey

E, G, FY = 29000, 11200, 50
K = sqrt(E / FY)
HEAD = f"UNITS IN KIP|CONSTANTS E {E} G {G} FY {FY}"
STOCKY = "I 12 8 0.7 0.5 0.5"  # with no slender element
CANTILEVER = "SUPPORT 1 FIXED|2 FREE"
BAR = "JOINT COORD|1 0 0|2 0 4|ELEM INCID|1 1 2|ELEM PROP|1 0.75"


def _commands(section):
    return section if "|" in section else f"SHAPE {section}"


def section_of(section):
    """Of a shape's name or sizes, or of whole commands."""
    return run(f"{HEAD}|{_commands(section)}").section


def shape_of(section, fy=FY, fu=None, buckling=None):
    """`buckling` stands for the local and the distortional stress of finite strips."""
    shape = shape_in(torab.Material(E, G, fy=fy, fu=fu), section_of(section))
    if buckling:
        shape.local.stresses = lambda actions: buckling
    return shape


def column_of(stress, flexural=None, length=100):
    """One that buckles at this stress; or at the other, if it may not twist."""
    return SimpleNamespace(
        stress=4.0,
        factor=lambda focus=THRUST: (stress if focus is THRUST else flexural or stress) / 4,
        part=SimpleNamespace(start=30, end=30 + length),
    )


def result_of(section, spans, rest):
    """`spans` may be whole commands."""
    beam = spans if "|" in str(spans) else f"SPANS {spans}"
    return run(f"{HEAD}|{_commands(section)}|{beam}|{rest}")


def checks(section, spans, rest, code="AISC LRFD"):
    case = result_of(section, spans, f"{rest}|CHECK {code}").cases[0]
    return {check.name.removeprefix("AISI "): check for check in case.checks}


def loaded_of(section, spans, rest):
    result = result_of(section, spans, rest)
    case, model = result.cases[0], result.model
    member = Member(case.stresses.shared, model.units, False)
    return Loaded(LoadedMember(case.response, model.bows), member)


def survey_of(section, spans, rest):
    loaded = loaded_of(section, spans, rest)
    return Survey(loaded, tables, loaded.structure.restraints, loaded.structure.restraints)


def between(start, end):
    """One span that need not start at zero."""
    return f"JOINTS|1 {start}|2 {end}|SUPPORT|1 PINNED|2 PINNED"


def available(nominal, method, phi=0.9, omega=1.67):
    return nominal / omega if method == "ASD" else phi * nominal


def column_curve(fe):
    """E3 of AISC 360, and E2 of AISI S100."""
    return FY * 0.658 ** (FY / fe) if fe >= FY / 2.25 else 0.877 * fe


def effective_width(b, t, limit, c1, c2, fn):
    """E7-2, E7-3 and E7-5, with the limit of Table B4.1a in units of √(E/Fy)."""
    if b / t <= limit * K * sqrt(FY / fn):
        return b
    fel = (c2 * limit * K * t / b) ** 2 * FY
    return min(b, b * (1 - c1 * sqrt(fel / fn)) * sqrt(fel / fn))


def h1(p, m):
    return p + 8 * m / 9 if p >= 0.2 else p / 2 + m
