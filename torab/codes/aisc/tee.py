"""Section F9: tees, bent in their plane of symmetry."""

from torab.codes.aisc.critical import LTB, Curve, Site, lateral_torsional
from torab.codes.working import Working

_ELASTIC = "Kt / {L} * (Bd / {L} + sqrt(1 + (Bd / {L})^2))"
_LENGTH = "sqrt(max(1 + 2 * Bd * Mcr / Kt, 1e-12)) * Kt / Mcr"


def _stem_in_tension(work: Working, symbol: str, lb: str, _: str) -> None:
    if work.holds(f"{lb} <= Lp"):
        work.let(symbol, "Mp", f"yielding, as {lb} is within Lp")
    elif work.holds(f"{lb} <= Lr"):
        work.let(symbol, f"Mp - (Mp - My) * ({lb} - Lp) / (Lr - Lp)", f"{LTB}, F9-6")
    else:
        work.let(symbol, _ELASTIC.format(L=lb), f"{LTB}, F9-7 and F9-10")


def _stem_in_compression(work: Working, symbol: str, lb: str, _: str) -> None:
    # The formula has a ceiling, which a length's own buckling load may be above.
    formula = {"Le": "Mcr", "Lown": "Mown"}.get(lb) or _ELASTIC.format(L=lb)
    work.let(symbol, f"min({formula}, My)", f"{LTB}, F9-13")


def _flange(work: Working, site: Site) -> None:
    work.given("Sxc", site.shape.modulus("x", 1), "length3", "elastic modulus to the flange")
    if work.holds("bt <= 0.38 * k"):
        work.let("Mlb", "Mp", "yielding; the flange is compact")
    elif work.holds("bt <= k"):
        line = "Mp - (Mp - 0.7 * Fy * Sxc) * (bt - 0.38 * k) / (k - 0.38 * k)"
        work.let("Mlb", line, "flange local buckling, F9-14")
    else:
        work.let("Mlb", "0.7 * E * Sxc / bt^2", "flange local buckling, F9-15")


def _stem(work: Working) -> None:
    work.let("lam", "d / tw", "slenderness of the stem")
    if work.holds("lam <= 0.84 * k"):
        work.let("Mlb", "My", "yielding; the stem is compact")
    elif work.holds("lam <= 1.52 * k"):
        work.let("Mlb", "(1.43 - 0.515 * lam / k) * My", "local buckling of the stem, F9-18")
    else:
        work.let("Mlb", "1.52 * E * Sx / lam^2", "local buckling of the stem, F9-19")


def strength(work: Working, site: Site) -> None:
    assert site.length
    work.let("My", "Fy * Sx", "F9-3")
    if site.sign > 0:
        work.let("Mp", "min(Fy * Zx, 1.6 * My)", "yielding, F9-2")
        _flange(work, site)
    else:
        work.let("Mp", "My", "yielding, F9-4")
        _stem(work)
    work.let("Kt", "1.95 * E * sqrt(Iy * J)")
    if site.sign < 0 or site.has_sign(-1):
        work.let("Bd", "-2.3 * d * sqrt(Iy / J)", "B Lb, with the stem in compression, F9-12")
        curve = _stem_in_compression
    else:
        work.let("Bd", "2.3 * d * sqrt(Iy / J)", "B Lb, F9-11")
        work.let("Lp", "1.76 * ry * k", "F9-8")
        work.let("Lr", "Kt / My * sqrt(2.36 * d * Sx / (k^2 * J) + 1)", "F9-9")
        curve = _stem_in_tension
    lateral_torsional(work, site, Curve(_ELASTIC, _LENGTH, curve, uses_cb=False))
    work.least("Mn", "Mp", "Mlb", "Mltb")
