"""How an unbraced length enters a curve of chapter F.

Between two braces, with its loads at the shear centre, it takes the chapter's own formula. Any
other length brings its elastic buckling load, as in Design Guide 25. One that departs only a little
from the first kind takes a mean of both.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from torab.codes import regularity
from torab.codes.shape import Shape
from torab.codes.unbraced import Unbraced
from torab.codes.working import Working
from torab.section.plated import flanges_of

LTB = "lateral-torsional buckling"
_EQUIVALENT = "the length at which the chapter gives Mcr"


class Site(NamedTuple):
    """A section in an unbraced length, under a moment of one sign."""

    shape: Shape
    axis: str
    sign: int
    length: Unbraced | None  # None where it cannot tip
    tension: float = 0.0  # the least in that length, times alpha
    sense: int = 1  # -1 where the length's positive moment is a negative one for the shape
    non_uniformity: float = 0.0  # of the length, as seen from this section
    bare_length: Unbraced | None = None  # of a plated I: the length with the bare shape's J
    analysed_modulus: float = 0.0  # Sc of the section in the length's analysis, if it is another
    load_height_factor: float = 0.0  # where that stands in for the length's analysis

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
    top: str = "Mp"  # the symbol of the strength of a short length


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
    modulus = "Sca" if site.analysed_modulus else "Sc"
    if site.analysed_modulus:
        note = "modulus in compression of the plated section, as far as the bare shape may use it"
        work.given(modulus, site.analysed_modulus, "length3", note)
    else:
        work.given(
            modulus, site.shape.modulus(site.axis, site.sign), "length3", "modulus in compression"
        )
    work.let(symbol, f"gamma * fb * {modulus}", "as it is loaded and held")
    return True


def departure(site: Site) -> float:
    """From 0 where the chapter's formula holds, to 1 where only the length's own Mcr will do."""
    length = site.length
    assert length
    if not length.is_between_braces:
        return 1.0
    if site.shape.kind not in ("GIRDER", "BUILT"):
        return site.non_uniformity
    top, bottom = (flange.iy for flange in flanges_of(site.shape.profile))
    asymmetry = min(abs(top - bottom) / (top + bottom) / regularity.FULL_DEPARTURE, 1.0)
    return max(site.non_uniformity, asymmetry * regularity.reversal(length))


def critical_moment(work: Working, site: Site, elastic: str, symbol: str = "Mcr") -> bool:
    """Leaves Me, the chapter's, and Mcr under this symbol. False if the length cannot buckle.

    Mcr is Me when neither heights nor restraints matter, and becomes the length's own as they
    come to; so it has no jump. A taper, a step or a curve can only lower it.
    """
    length = site.length
    assert length
    work.let("Me", elastic, "the chapter's elastic critical moment")
    if site.load_height_factor:
        work.given("Ch", site.load_height_factor, "", "1.4^(2y/h), for the height of the loads")
        work.let(symbol, "Me / Ch")
        return True
    irregularity = max(departure(site), regularity.curve(length))
    if not (length.has_heights or length.is_held_inside or irregularity):
        work.let(symbol, "Me")
        return True
    if not own_moment(work, site, "Mown"):
        return False
    if not length.is_held_inside and work.holds("Mown >= Me"):
        work.let(symbol, "Me", "the length's own is no lower")
        return True
    note = "what load heights and inner restraints do to that factor"
    work.given("eta", length.factor / length.bare_factor, "", note)
    formula = (
        "min(Me, max(Mown, Me * eta^2))" if work["eta"] <= 1 else "max(Me, min(Mown, Me * eta^2))"
    )
    if irregularity:
        work.let("Mh", formula, "with load heights and inner restraints")
        work.given("wi", irregularity, "", "how far the length is from a straight, uniform one")
        formula = "min(Mh, max(Mown, Mh * (1 - wi)^2))"
    work.let(symbol, formula)
    return True


def between_both(work: Working, site: Site, symbol: str, by_chapter: str, by_own: str) -> None:
    """By the square of the length's departure from what the chapter covers."""
    work.given("wd", departure(site), "", "how far the length is from one that the chapter covers")
    note = work.note(by_own if work["wd"] ** 2 > 0.5 else by_chapter)
    work.let(symbol, f"(1 - wd^2) * {by_chapter} + wd^2 * {by_own}", note)


def _by_chapter(work: Working, site: Site, curve: Curve, symbol: str) -> None:
    describe(work, site, curve.uses_cb)
    if not critical_moment(work, site, curve.elastic.format(L="Lb", C="Cb")):
        return
    if work["Mcr"] == work["Me"]:
        if "Mown" in work:
            work.holds("Mown >= Mcr")
        curve.strength(work, symbol, "Lb", "Cb")
    elif work["Mcr"] < work["Me"]:
        work.let("Le", curve.length.format(C="Cb"), _EQUIVALENT)
        curve.strength(work, symbol, "Le", "Cb")
    else:  # between inner restraints the moment may be nearly uniform
        work.let("Le", curve.length.format(C="1"), _EQUIVALENT)
        curve.strength(work, "Mbare", "Lb", "Cb")
        curve.strength(work, "Mheld", "Le", "1")
        governing = max("Mbare", "Mheld", key=work.__getitem__)
        work.let(symbol, "max(Mbare, Mheld)", work.note(governing))


def lateral_torsional(work: Working, site: Site, curve: Curve) -> None:
    """Leaves Mltb, unless the length cannot buckle."""
    if not site.length:
        return
    if not (share := departure(site)):
        _by_chapter(work, site, curve, "Mltb")
    elif share == 1:
        if own_moment(work, site, "Mcr"):
            work.let("Le", curve.length.format(C="1"), _EQUIVALENT)
            curve.strength(work, "Mltb", "Le", "1")
    else:
        _by_chapter(work, site, curve, "Mch")
        if "Mch" in work:
            work.let(
                "Lown",
                curve.length.format(C="1").replace("Mcr", "Mown"),
                "the length at which it gives Mown",
            )
            curve.strength(work, "Mdir", "Lown", "1")
            work.let("Mcap", f"min(Mch, {curve.top})", work.note("Mch"))
            between_both(work, site, "Mltb", "Mcap", "Mdir")
