"""Chapter F: which section of it applies; and F11 and F12, for bars and for all else."""

from contextlib import suppress

from torab.codes.aisc import angle, flanged, tee, tube
from torab.codes.aisc.axial import local_share
from torab.codes.aisc.critical import LTB, Curve, Site, lateral_torsional, own_moment
from torab.codes.aisc.method import Method, tables
from torab.codes.aisc.plated import bare_sites
from torab.codes.check import NotCovered
from torab.codes.working import Working


def _bar_buckling(work: Working, symbol: str, lb: str, cb: str) -> None:
    if work.holds(f"{lb} * db / tp^2 <= 0.08 * k^2"):
        work.let(symbol, "Mp", "yielding, F11-1")
    elif work.holds(f"{lb} * db / tp^2 <= 1.9 * k^2"):
        formula = f"{cb} * (1.52 - 0.274 * {lb} * db / (tp * k)^2) * Fy * S"
        work.let(symbol, formula, f"{LTB}, F11-3")
    else:
        work.let(symbol, _F11.elastic.format(L=lb, C=cb), f"{LTB}, F11-4")


_F11 = Curve(
    "1.9 * E * {C} * S * tp^2 / ({L} * db)", "1.9 * E * {C} * S * tp^2 / (Mcr * db)", _bar_buckling
)


def _bar(work: Working, site: Site) -> None:
    shape = site.shape
    depth = 2 * float((shape.points @ shape.sides[site.axis]).max())
    work.given("db", depth, "length", "depth of the bar")
    work.let("tp", "Ag / db", "its width")
    work.let("S", "tp * db^2 / 6")
    work.let("Mp", "1.5 * Fy * S", "yielding, F11-1")
    lateral_torsional(work, site, _F11)
    work.least("Mn", "Mp", "Mltb")


def _from_analysis(work: Working, site: Site, full: str) -> None:
    """Leaves Mltb. F12 has no inelastic range; this one is that of AISI S100-16, F2.1."""
    if not (site.length and own_moment(work, site, "Mcr")):
        return
    if work.holds(f"Mcr >= 2.78 * {full}"):
        work.let("Mltb", full, "yielding")
    elif work.holds(f"Mcr > 0.56 * {full}"):
        work.let("Mltb", f"10 / 9 * {full} * (1 - 10 * {full} / (36 * Mcr))", f"{LTB}, F12.2")
    else:
        work.let("Mltb", "Mcr", f"{LTB}, F12.2")


def _unnamed(work: Working, site: Site) -> None:
    """F12."""
    shape, axis = site.shape, site.axis
    work.let("My", f"Fy * S{axis}", "yielding, F12-2")
    work.given("Sc", shape.modulus(axis, site.sign), "length3", "modulus in compression")
    work.let("Myc", "Fy * Sc")
    _from_analysis(work, site, "Myc")
    work.let("Fn", "Mltb / Sc" if "Mltb" in work else "Fy")
    share = local_share(work, shape.local_stress(shape.unit_moment(axis, site.sign)), "Fn")
    if work.value(share) < 1:
        work.let("Mlb", f"{share} * Fn * Sc", "local buckling, F12.3")
    work.least("Mn", "My", "Mltb", "Mlb")


def _beyond_proportions(work: Working, site: Site) -> None:
    """A girder outside Iyc/Iy of F13.2 takes F12, but gains nothing by that over F4 or F5."""
    _unnamed(unnamed := work.fresh(), site)
    work.adopt("Mn12", unnamed, "Mn")
    with suppress(NotCovered):  # a web so slender that only finite strips can judge it
        flanged.is_covered(named := work.fresh(), site)
        flanged.major(named, site)
        work.adopt("Mn4", named, "Mn")
    work.least("Mn", "Mn12", "Mn4")


def _nominal_strength(work: Working, site: Site) -> None:
    """Leaves Mn."""
    kind = "GIRDER" if site.shape.is_plated_i else site.shape.kind
    named = {"ANGLE": angle.strength, "BOX": tube.box_strength, "PIPE": tube.round_strength}
    if rule := (named | {"BAR": _bar}).get(kind):
        rule(work, site)
    elif kind == "TEE" and site.axis == "x":
        tee.strength(work, site)
    elif kind in ("I", "GIRDER", "CHANNEL", "TEE") and site.axis == "y":
        flanged.minor(work, site, "Mn6")
        _from_analysis(work, site, "Mp")
        work.least("Mn", "Mn6", "Mltb")
    elif kind in ("I", "GIRDER", "CHANNEL") and flanged.is_covered(work, site):
        flanged.major(work, site)
    elif kind == "GIRDER" and "hc" in work and work["hc"] > 0:
        _beyond_proportions(work, site)
    else:
        _unnamed(work, site)


def _with_plates(work: Working, site: Site) -> None:
    """The stronger of the plated section, and the shape with its plates left out."""
    _nominal_strength(plated := work.fresh(), site)
    sites, bare = bare_sites(site), None
    workings = [Working(*tables(each.shape)) for each in sites]
    if plated["Mn"] < workings[0].value(f"Fy * Z{site.axis}"):
        with suppress(NotCovered):
            for working, each in zip(workings, sites, strict=True):
                _nominal_strength(working, each)
            bare = min(workings, key=lambda each: each["Mn"])
    if bare and bare["Mn"] > plated["Mn"]:
        work.adopt("Mshape", bare, "Mn")
        work.let("Mn", "Mshape", f"{bare.note('Mn')}, with the plates left out")
    else:
        work.adopt("Mn", plated, "Mn")


def flexural_strength(work: Working, site: Site, method: Method) -> None:
    """Leaves Mc. The note of Mn names the limit state."""
    (_with_plates if site.shape.is_plated_i else _nominal_strength)(work, site)
    method.available(work, "Mc", "Mn")
