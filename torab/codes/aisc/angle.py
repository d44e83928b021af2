"""Section F10: single angles."""

import math

import numpy as np

from torab.codes import regularity
from torab.codes.aisc import critical
from torab.codes.aisc.critical import LTB, Site
from torab.codes.shape import Shape
from torab.codes.survey import Survey
from torab.codes.unbraced import Unbraced
from torab.codes.working import Working
from torab.section.derived import wagner_constants

_NEGLIGIBLE = 0.005  # of the load or moment in the plane of the leg
_SLIGHT = 0.1  # of the measures of `regularity`


def _is_equal_angle(shape: Shape) -> bool:
    is_angle = shape.kind == "ANGLE" and shape.is_square_to_the_deck
    return is_angle and math.isclose(shape.profile.d, shape.profile.bf, rel_tol=_NEGLIGIBLE)


def _is_plain(length: Unbraced, shape: Shape) -> bool:
    """But for a step, a curve or a spring that is too slight to matter."""
    if not length.is_between_braces:
        return False
    departures = regularity.non_uniformity(length, shape), regularity.curve(length)
    return max(departures) < _SLIGHT and regularity.inner_restraint(length) < _SLIGHT


def leg_axis(survey: Survey) -> str:
    """The axis of a leg about which F10.2 lets this member be designed, if there is one.

    That takes equal legs, loads in one plane, no compression, and braces at the ends and at most
    at the largest moment.
    """
    loaded = survey.loaded
    shape, structure, state = loaded.shapes[0], loaded.structure, loaded.first.on_grid
    if loaded.case.bows or not all(map(_is_equal_angle, loaded.shapes)):
        return ""
    loading, lengths = loaded.case.loading, survey.main.lengths
    x, y = (each.magnitude(structure.beam.length) for each in (loading.x, loading.y))
    moments = np.abs(state.mx if y > x else state.my)
    thrust = -state.n.min() * shape.profile.d
    if min(x, y) >= _NEGLIGIBLE * max(x, y) or thrust > _NEGLIGIBLE * moments.max():
        return ""
    if len(lengths) > 2 or not all(_is_plain(each, shape) for each in lengths):
        return ""
    at_brace = moments[lengths[0].rows.stop - 1]
    return "xy"[x > y] if len(lengths) == 1 or at_brace >= 0.99 * moments.max() else ""


def _buckling(work: Working) -> None:
    if work.holds("My <= Mcr"):
        work.let("Mltb", "(1.92 - 1.17 * sqrt(My / Mcr)) * My", f"{LTB}, F10-2")
    else:
        work.let("Mltb", "(0.92 - 0.17 * Mcr / My) * Mcr", f"{LTB}, F10-3")


def _leg(work: Working, symbol: str, width: str, modulus: str) -> None:
    if work.holds(f"{width} / t <= 0.54 * k"):
        work.let(symbol, "Mp", "yielding; the leg is compact")
    elif work.holds(f"{width} / t <= 0.91 * k"):
        formula = f"Fy * {modulus} * (2.43 - 1.72 * {width} / t / k)"
        work.let(symbol, formula, "local buckling of a leg, F10-6")
    else:
        work.let(
            symbol, f"0.71 * E * {modulus} / ({width} / t)^2", "local buckling of a leg, F10-7"
        )


def _about_a_leg(work: Working, site: Site) -> None:
    length, modulus = site.length, f"S{site.axis}"
    assert length
    is_braced = len(length.bending.lengths) == 2
    work.let("My", f"Fy * {modulus}" if is_braced else f"0.8 * Fy * {modulus}", "F10.2")
    work.let("Mp", f"1.5 * Fy * {modulus}", "yielding, F10-1")
    critical.describe(work, site, most=1.5)
    sense = "-" if site.sign > 0 else "+"
    formula = f"0.58 * E * d^4 * t * Cb / Lb^2 * (sqrt(1 + 0.88 * (Lb * t / d^2)^2) {sense} 1)"
    if length.has_heights and length.factor < length.bare_factor:
        work.given(
            "eta", length.factor / length.bare_factor, "", "what load heights do to buckling"
        )
        formula += " * eta^2"
    work.let("Mcr", f"1.25 * {formula}" if is_braced else formula, "F10-5")
    _buckling(work)
    work.let("Mcap", "1.5 * My", f"{LTB}, the limit of F10-2")
    if site.sign > 0:
        _leg(work, "Mlb", "d", f"0.8 * {modulus}")
    work.least("Mn", "Mp", "Mcap", "Mltb", "Mlb")


def _major_buckling(work: Working, site: Site) -> None:
    shape, length = site.shape, site.length
    assert length
    if (share := critical.departure(site)) == 1:
        buckles = critical.own_moment(work, site, "Mcr")
    else:
        critical.describe(work, site, most=1.5)
        each = float(wagner_constants(shape.section)[1:3] @ shape.sides["x"])
        signs = [sign for sign in (1, -1) if sign == site.sign or site.has_sign(sign)]
        note = "section property, negative if the long leg is compressed anywhere"
        work.given("bw", min(sign * each for sign in signs), "length", note)
        x = "4.4 * bw * ry / (Lb * t)"
        elastic = f"9 * E * Ag * ry * t * Cb / (8 * Lb) * (sqrt(1 + ({x})^2) + {x})"
        buckles = critical.critical_moment(work, site, elastic, "Mch" if share else "Mcr")
        if buckles and share:
            critical.between_both(work, site, "Mcr", "Mch", "Mown")
    if buckles:
        _buckling(work)


def strength(work: Working, site: Site) -> None:
    shape, axis = site.shape, site.axis
    if shape.leg_axis:
        _about_a_leg(work, site)
        return
    work.let("My", f"Fy * S{axis}")
    work.let("Mp", "1.5 * My", "yielding, F10-1")
    if site.length:
        _major_buckling(work, site)
    reaches = (site.sign * shape.points[:2] @ shape.sides[axis]).tolist()
    for width, reach in zip(("d", "bf"), reaches, strict=True):
        if reach > 0:
            note = "elastic modulus to a toe in compression"
            work.given(f"S_{width}", shape.inertia(axis) / reach, "length3", note)
            _leg(work, f"Mlb_{width}", width, f"S_{width}")
    work.least("Mn", "Mp", "Mltb", "Mlb_d", "Mlb_bf")
