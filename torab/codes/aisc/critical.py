"""How an unbraced length enters a curve of chapter F.

Between two braces, with its loads at the shear centre, it takes the chapter's own formula. Any
other length brings its elastic buckling load, as in Design Guide 25.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from torab.codes.lengths import Unbraced
from torab.codes.shape import Shape
from torab.codes.working import Working

LTB = "lateral-torsional buckling"


class Site(NamedTuple):
    """A section in an unbraced length, under a moment of one sign."""

    shape: Shape
    axis: str
    sign: int
    length: Unbraced | None  # None where it cannot tip
    tension: float = 0.0  # the least in that length, times alpha
    sense: int = 1  # -1 where the length's positive moment is a negative one for the shape

    def has_sign(self, sign: int) -> bool:
        """Whether the length has a moment of that sign anywhere."""
        assert self.length
        return self.length.has_sign(self.sense * sign)


class Curve(NamedTuple):
    """Formulas have {L} for the length and {C} for Cb."""

    elastic: str
    length: str  # at which `elastic` gives Mcr
    strength: Callable[[Working, str, str, str], object]  # given the symbol, L and C
    uses_cb: bool = True


def describe(work: Working, site: Site, uses_cb: bool = True, most: float | None = None) -> None:
    """Lb and Cb."""
    length = site.length
    assert length
    work.given(
        "Lb", length.end - length.start, "length", f"from z = {length.start:g} to {length.end:g}"
    )
    if not (uses_cb and length.largest):
        work.given("Cb", 1.0, "", "no moment to first order")
        return
    work.given("Mmax", length.largest, "moment", "largest first-order moment in that length")
    for symbol, value, place in zip(("MA", "MB", "MC"), length.quarters, "123", strict=True):
        work.given(symbol, value, "moment", f"at {place}/4 of it")
    formula, note = "12.5 * Mmax / (2.5 * Mmax + 3 * MA + 4 * MB + 3 * MC)", "F1-1"
    if site.tension and site.shape.kind == "I":
        work.given("Pt", site.tension, "force", "least tension in that length, times alpha")
        formula, note = f"{formula} * sqrt(1 + Pt * Lb^2 / (pi^2 * E * Iy))", "F1-1 and H1.2"
    work.let("Cb", f"min({formula}, {most})" if most else formula, note)


def own_moment(work: Working, site: Site, symbol: str) -> bool:
    """From the length's own buckling load. False if it has none."""
    length = site.length
    assert length
    if length.factor == math.inf:
        return False
    work.given(
        "gamma", length.factor, "", f"elastic buckling factor of this moment alone, {length.where}"
    )
    work.given("fb", length.stress, "stress", "largest compression there from that moment")
    work.given("Sc", site.shape.modulus(site.axis, site.sign), "length3", "modulus in compression")
    work.let(symbol, "gamma * fb * Sc", "as it is loaded and held")
    return True


def is_in_chapter(site: Site) -> bool:
    length = site.length
    assert length
    reverses = site.shape.kind == "GIRDER" and length.has_sign(1) and length.has_sign(-1)
    return length.is_between_braces and length.is_prismatic and not reverses


def critical_moment(work: Working, site: Site, elastic: str) -> bool:
    """Leaves Me, the chapter's, and Mcr. False if the length cannot buckle.

    Mcr is Me when neither heights nor restraints matter, and becomes the length's own as they
    come to; so it has no jump.
    """
    length = site.length
    assert length
    work.let("Me", elastic, "the chapter's elastic critical moment")
    is_curved = bool(length.bending.loaded.structure.curvature)
    if not (length.has_heights or length.is_held_inside or is_curved):
        work.let("Mcr", "Me")
        return True
    if not own_moment(work, site, "Mown"):
        return False
    if not length.is_held_inside and work.holds("Mown >= Me"):
        work.let("Mcr", "Me", "the length's own is no lower")
        return True
    note = "what load heights and inner restraints do to that factor"
    work.given("eta", length.factor / length.bare_factor, "", note)
    formula = (
        "min(Me, max(Mown, Me * eta^2))" if work["eta"] <= 1 else "max(Me, min(Mown, Me * eta^2))"
    )
    work.let("Mcr", f"min({formula}, Mown)" if is_curved else formula)
    return True


def lateral_torsional(work: Working, site: Site, curve: Curve) -> None:
    """Leaves Mltb, unless the length cannot buckle."""
    if not site.length:
        return
    equivalent = "the length at which the chapter gives Mcr"
    if not is_in_chapter(site):
        if own_moment(work, site, "Mcr"):
            work.let("Le", curve.length.format(C="1"), equivalent)
            curve.strength(work, "Mltb", "Le", "1")
        return
    describe(work, site, curve.uses_cb)
    if not critical_moment(work, site, curve.elastic.format(L="Lb", C="Cb")):
        return
    if work["Mcr"] == work["Me"]:
        if "Mown" in work:
            work.holds("Mown >= Mcr")
        curve.strength(work, "Mltb", "Lb", "Cb")
    elif work["Mcr"] < work["Me"]:
        work.let("Le", curve.length.format(C="Cb"), equivalent)
        curve.strength(work, "Mltb", "Le", "Cb")
    else:  # between inner restraints the moment may be nearly uniform
        work.let("Le", curve.length.format(C="1"), equivalent)
        curve.strength(work, "Mbare", "Lb", "Cb")
        curve.strength(work, "Mheld", "Le", "1")
        work.let(
            "Mltb", "max(Mbare, Mheld)", work.note(max("Mbare", "Mheld", key=work.__getitem__))
        )
