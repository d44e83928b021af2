"""An I or a girder with cover plates or a cap channel, as sections E7, F4, F5 and F6 see it."""

import math
from collections.abc import Iterator
from functools import lru_cache

from torab.codes.aisc.critical import Site
from torab.codes.regularity import FULL_DEPARTURE, inner_restraint
from torab.codes.shape import Shape
from torab.codes.working import Working
from torab.section.plated import Flange, bare_shape, flanges_of
from torab.stress.local import LocalBuckling
from torab.stress.section import SectionStresses

# Table B4.1b, case 18, allows a plate between welds 1.12 and 1.40 where a flange has 0.38 and 1.0.
# A cap's web is clamped by its own flanges and can only buckle away from the beam.
_CAP_GAIN = 1.5


@lru_cache(maxsize=16)
def without_plates(shape: Shape) -> Shape:
    stresses = SectionStresses(bare_shape(shape.profile))
    return Shape(stresses, LocalBuckling(stresses, shape.material), shape.material)


def _load_height_factor(site: Site, bare: Shape) -> float:
    """1.4^(2y/h) of Helwig, Frank and Yura (1997), for loads at a mean height y above mid-depth."""
    assert site.length
    loading, section = site.length.bending.loaded.case.loading, site.shape.section
    if site.axis != "x" or not any(forces := loading.y.resultants):
        return 1.0
    bare_bottom = section.faces[0] + flanges_of(site.shape.profile)[1].added_thickness
    bare_centre = bare_bottom + bare.section.shear_center[1] - bare.section.faces[0]
    raised = section.shear_center[1] - bare_centre
    height = -(sum(loading.height.resultants) + raised * sum(forces)) / sum(map(abs, forces))
    return float(1.4 ** max(2 * height / bare.profile.d, 0.0))


def bare_sites(site: Site) -> list[Site]:
    """The shape without its plates. Its strength is the least at any of these.

    The analysis is of the plated member, whose shear centre and stiffness are not the bare
    shape's. So the first takes that length's buckling load, with the bare shape's J. A plain length
    between braces is also held to the chapter's formula; any other, to the bare shape's √Iy.
    """
    shape, bare, length = site.shape, without_plates(site.shape), site.length
    change = max(shape.inertia(axis) / bare.inertia(axis) - 1 for axis in "xy")
    own = site._replace(
        shape=bare,
        length=site.bare_length,
        non_uniformity=max(site.non_uniformity, min(change / FULL_DEPARTURE, 1.0)),
        analysed_modulus=shape.modulus(site.axis, site.sign),
    )
    if length and length.is_between_braces and inner_restraint(length) < 1:
        factor = _load_height_factor(site, bare)
        return [own, own._replace(non_uniformity=0.0, load_height_factor=factor)]
    share = math.sqrt(bare.inertia("y") / shape.inertia("y"))
    return [own._replace(analysed_modulus=share * own.analysed_modulus)]


def slenderness(work: Working, flange: Flange, symbol: str) -> None:
    """Leaves the b/t of the plain flange that is as slender as any part of this one."""
    terms = [f"bt_{symbol}"]
    work.given(terms[0], flange.width / (2 * flange.thickness), "", "b/t of the shape's flange")
    if flange.addition:
        thickness, cap = flange.addition.thickness, flange.addition.cap
        inner = flange.between_welds / thickness / (_CAP_GAIN if cap else 1)
        work.given(f"bw_{symbol}", inner, "", "b/t of the plate between its welds")
        terms.append(f"0.38 * k + (bw_{symbol} - 1.12 * k) * 0.62 / 0.28")
        outstands = [cap.bf / cap.tf] if cap else [b / thickness for b in flange.plate_outstands]
        if outstands:
            work.given(f"bo_{symbol}", max(outstands), "", "b/t of what stands out beyond it")
            terms.append(f"bo_{symbol}")
    formula = f"max({', '.join(terms)})" if len(terms) > 1 else terms[0]
    work.let(symbol, formula, "slenderness of the flange")


def describe_flanges(work: Working, site: Site) -> None:
    """Leaves what F4 and F5 need, with each plate or cap as a part of its flange."""
    shape = site.shape
    compressed, other = flanges_of(shape.profile)[:: site.sign]
    work.given("Sxc", shape.modulus("x", site.sign), "length3", "elastic modulus in compression")
    work.given("Sxt", shape.modulus("x", -site.sign), "length3", "and in tension")
    work.given("Afc", compressed.area, "area", "compression flange, with its plate or cap")
    work.given("Aft", other.area, "area", "tension flange, likewise")
    thickness = compressed.thickness + compressed.added_thickness
    work.given("tfc", thickness, "length", "thickness of the compression flange at the web")
    work.given("Iyc", compressed.iy, "length4", "its second moment about y")
    slenderness(work, compressed, "btc")
    work.let("hc", "2 * (Ix / Sxc - tfc - r)", "twice the web's depth in compression")
    work.let("hp", "min(max((Aft + h * tw - Afc) / tw, 0), 2 * h)", "and when plastic")


def added_elements(work: Working, shape: Shape) -> Iterator[tuple[str, int, str, str, bool]]:
    """For E7, each part of a plate or cap: its name, how many there are, the symbols of its width
    and thickness, and whether both its edges are held."""
    for face, flange in zip(("top", "bot"), flanges_of(shape.profile), strict=True):
        if not flange.addition:
            continue
        thickness, cap = flange.addition.thickness, flange.addition.cap
        parts = [(1, flange.between_welds, thickness, True)]
        parts += [(1, width, thickness, False) for width in flange.plate_outstands]
        parts += [(2, cap.bf, cap.tf, False)] if cap else []
        for number, (count, width, own, is_held) in enumerate(parts, 1):
            name = f"{face}{number}"
            place = "between its welds" if is_held else "that stands out"
            work.given(f"b_{name}", width, "length", f"width of the added part {place}")
            work.given(f"t_{name}", own, "length", "its thickness")
            yield name, count, f"b_{name}", f"t_{name}", is_held
