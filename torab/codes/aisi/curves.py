"""Chapters D to G: nominal strengths from elastic buckling loads."""

import math
from typing import NamedTuple

import numpy as np

from torab.codes.aisi.method import Method
from torab.codes.check import NotCovered
from torab.codes.shape import Shape
from torab.codes.survey import Column
from torab.codes.unbraced import Unbraced
from torab.codes.working import Working
from torab.core.arrays import Array
from torab.stress.local import UNIT_THRUST


def _reduced(
    work: Working,
    symbol: str,
    full: str,
    critical: str,
    curve: tuple[float, float, float],
    note: str,
) -> None:
    limit, share, power = curve
    if work.holds(f"sqrt({full} / {critical}) <= {limit}"):
        work.let(symbol, full, work.note(full))
    else:
        ratio = f"({critical} / {full})^{power}"
        work.let(symbol, f"(1 - {share} * {ratio}) * {ratio} * {full}", note)


def _sectional(work: Working, shape: Shape, actions: Array, letter: str, modulus: str) -> None:
    """Leaves Pcrl and Pcrd, or Mcrl and Mcrd, where there is such a mode."""
    for name, stress in zip(("local", "distortional"), shape.local.stresses(actions), strict=True):
        if stress < math.inf:
            work.given(f"Fcr{name[0]}", stress, "stress", f"elastic {name} buckling stress")
            work.let(f"{letter}cr{name[0]}", f"Fcr{name[0]} * {modulus}")


def tension(work: Working, shape: Shape, method: Method) -> None:
    method.available(work, "Tyield", "Fy * Ag", "tension", shape)
    if shape.material.fu:
        method.available(work, "Trupture", "Fu * Ag", "rupture", shape)
    work.let("Pa", "min(Tyield, Trupture)" if shape.material.fu else "Tyield", "tension, chapter D")


def compression(work: Working, shape: Shape, column: Column, method: Method) -> None:
    if (factor := column.factor()) == math.inf:
        work.let("Fn", "Fy", "it is held so that it cannot buckle")
    else:
        work.given("gamma", factor, "", "elastic buckling factor of the thrust alone")
        work.given("fa", column.stress, "stress", "largest stress from that thrust")
        work.let("Fcre", "gamma * fa", "global buckling stress")
        is_stocky = work.holds("sqrt(Fy / Fcre) <= 1.5")
        work.let("Fn", "0.658^(Fy / Fcre) * Fy" if is_stocky else "0.877 * Fcre", "E2")
    work.let("Pne", "Ag * Fn", "global buckling, E2")
    work.let("Py", "Ag * Fy", "yielding, E4")
    _sectional(work, shape, UNIT_THRUST, "P", "Ag")
    if "Pcrl" in work:
        _reduced(work, "Pnl", "Pne", "Pcrl", (0.776, 0.15, 0.4), "local buckling, E3.2")
    if "Pcrd" in work:
        _reduced(work, "Pnd", "Py", "Pcrd", (0.561, 0.25, 0.6), "distortional buckling, E4")
    work.least("Pn", "Pne", "Pnl", "Pnd")
    method.available(work, "Pd", "Pn", "compression", shape)
    work.let("Pa", "Pd", work.note("Pn"))


class MinorAxis(NamedTuple):
    """What bending about the minor axis adds to the one action of a section with inclined axes."""

    length: Unbraced
    # Stresses at the worst station:
    total: float  # the largest compression from both moments
    major: float  # that from the major-axis moment
    alone: float  # the largest stress of either sign from this one


def _global_stress(work: Working, length: Unbraced | None, stress: float, tag: str = "") -> None:
    """Leaves Fn of F2.1. Every symbol has `tag` after it."""
    gamma, fb, fcre, fn = (name + tag for name in ("gamma", "fb", "Fcre", "Fn"))
    if not length or length.factor == math.inf:
        work.let(fn, "Fy", "it cannot buckle")
        return
    work.given(
        gamma, length.factor, "", f"elastic buckling factor of the moment alone, {length.where}"
    )
    work.given(fb, stress, "stress", "largest compression there from bending")
    work.let(fcre, f"{gamma} * {fb}", "global buckling stress")
    if work.holds(f"{fcre} >= 2.78 * Fy"):
        work.let(fn, "Fy", "F2.1-3")
    elif work.holds(f"{fcre} > 0.56 * Fy"):
        work.let(fn, f"10 / 9 * Fy * (1 - 10 * Fy / (36 * {fcre}))", "F2.1-4")
    else:
        work.let(fn, fcre, "F2.1-5")


def _about_both_axes(work: Working, major: Unbraced, minor: MinorAxis) -> None:
    """Leaves Fn, at which the terms of the two principal moments add up to 1, as in H1.2."""
    _global_stress(work, major, major.stress, "x")
    _global_stress(work, minor.length, minor.length.stress, "y")
    work.given("ft", minor.total, "stress", "largest compression from both moments")
    work.given(
        "fx", min(minor.major, minor.total), "stress", "the part of it from the major-axis moment"
    )
    work.given("fm", minor.alone, "stress", "largest stress from the minor-axis moment")
    # In restrained bending the minor-axis moment relieves the section, and then adds nothing.
    work.let("fy", "max(min(5 * (ft - fx), fm), ft - fx)", "what counts of it")
    work.let("Fn", "ft / (fx / Fnx + fy / Fny)", "both principal axes")


def _global_moment(
    work: Working, length: Unbraced | None, stress: float, minor: MinorAxis | None
) -> None:
    if length and minor:
        _about_both_axes(work, length, minor)
    elif not length or length.factor == math.inf:
        work.let("Mne", "My", "yielding, F2")
        return
    else:
        _global_stress(work, length, stress)
    name = "lateral-torsional buckling" if work.holds("Sfc * Fn < My") else "yielding"
    work.let("Mne", "min(Sfc * Fn, My)", f"{name}, F2.1")


def bending(
    work: Working,
    shape: Shape,
    moments: Array,
    length: Unbraced | None,
    stress: float,
    method: Method,
    minor: MinorAxis | None = None,
) -> None:
    """Leaves Ma; and Malo, with no global buckling. `moments` are My and Mx for a unit of them."""
    edges, actions = shape.edge_stresses(moments), np.array([0.0, *moments, 0.0])
    work.given("Sf", 1 / np.abs(edges).max(), "length3", "elastic modulus, to first yield")
    work.given("Sfc", 1 / edges.max(), "length3", "to the extreme fibre in compression")
    work.let("My", "Sf * Fy", "yielding, F2")
    _global_moment(work, length, stress, minor)
    if (peak := shape.local.compression(actions).max()) > 0:
        work.given("Sm", 1 / peak, "length3", "and to the mid-line there")
        _sectional(work, shape, actions, "M", "Sm")
    if "Mcrl" in work:
        _reduced(work, "Mnl", "Mne", "Mcrl", (0.776, 0.15, 0.4), "local buckling, F3.2")
        _reduced(work, "Mnlo", "My", "Mcrl", (0.776, 0.15, 0.4), "F3.2, with no global buckling")
    if "Mcrd" in work:
        _reduced(work, "Mnd", "My", "Mcrd", (0.673, 0.22, 0.5), "distortional buckling, F4")
    work.least("Mn", "Mne", "Mnl", "Mnd")
    method.available(work, "Ma", "Mn", "bending", shape)
    method.available(work, "Malo", "Mnlo" if "Mnlo" in work else "My", "bending", shape)
    method.available(work, "Mat", "My", "bending", shape)
    work.let("Falo", "Malo / Sf", "as a stress")


def _plate(work: Working, shape: Shape, flat: tuple[float, float, bool], number: int) -> str:
    """G2.1, for a flat of that width and thickness, with a free edge or not. Gives its symbol."""
    h, t, vy, vcr, vn = (f"{name}{number}" for name in ("h", "t", "Vy", "Vcr", "Vn"))
    work.given(h, flat[0], "length", "flat width of a plate that carries the shear")
    work.given(t, flat[1], "length", "its thickness")
    work.given("nu", shape.material.poisson, "", "Poisson's ratio")
    work.let(vy, f"0.6 * Fy * {h} * {t}")
    kv = 1.2 if flat[2] else 5.34
    work.let(vcr, f"{kv} * pi^2 * E / (12 * (1 - nu^2) * ({h} / {t})^2) * {h} * {t}", "G2.3")
    if work.holds(f"sqrt({vy} / {vcr}) <= 0.815"):
        work.let(vn, vy, "yielding, G2.1")
    elif work.holds(f"sqrt({vy} / {vcr}) <= 1.227"):
        work.let(vn, f"0.815 * sqrt({vcr} * {vy})", "inelastic buckling, G2.1")
    else:
        work.let(vn, vcr, "elastic buckling, G2.1")
    return vn


def twisting(work: Working, shape: Shape, method: Method) -> None:
    """Leaves Fv. The flow round a cell can buckle its walls as a shear force would."""
    flats = [(p.width, p.thickness, False) for p in shape.local.panels if not p.is_outstand]
    if shape.section.midline.kt_cells and flats:
        nominal = f"{_plate(work, shape, max(flats, key=lambda f: f[0] / f[1]), 0)} / (h0 * t0)"
    else:
        nominal = "0.6 * Fy"
    method.available(work, "Fv", nominal, "shear", shape)


def shear(work: Working, shape: Shape, axis: str, method: Method) -> None:
    """G2.1, for the flats that lie along the force. Outstands count only if there is no other."""
    walls, terms = shape.section.walls, []
    along = np.abs(walls.run["xy".index(axis)])
    flats = [
        (p, along[p.walls].sum() / p.width) for p in shape.local.panels if p.width > 2 * p.thickness
    ]
    flats = [(panel, share) for panel, share in flats if share > 0.7]
    if not flats:
        raise NotCovered("section G2 needs a flat web along the shear force")
    flats = [each for each in flats if not each[0].is_outstand] or flats
    alike = [(round(p.width, 9), p.thickness, p.is_outstand, round(share, 6)) for p, share in flats]
    for number, (width, thickness, is_outstand, share) in enumerate(dict.fromkeys(alike), 1):
        vn = _plate(work, shape, (width, thickness, is_outstand), number)
        count = share * alike.count((width, thickness, is_outstand, share))
        terms.append(vn if count == 1 else f"{count:g} * {vn}")
    work.let("Vn", " + ".join(terms))
    method.available(work, "Va", "Vn", "shear", shape)
