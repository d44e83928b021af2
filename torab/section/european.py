"""European rolled sections and tubes, from their nominal sizes."""

from dataclasses import replace
from typing import cast

from torab.core.arrays import Array
from torab.core.units import Units
from torab.section.outline import rectangle, ring, solid
from torab.section.profile import Kind
from torab.section.section import Section
from torab.section.shapes import Sizes, box_torsion, build_shape, outline_of
from torab.section.tables import Entry

_UPN = (
    "a UPN has tapered flanges: its A, Ix, Iy, K_T and Iw allow for that, but Wn, Sw and the shear "
    "centre take them as parallel, which puts it too far from the web (by 13% in a UPN200)"
)


def _corner_radii(entry: Entry) -> tuple[float, float]:
    """Outside and inside, in mm: those that EN 10210-2 and EN 10219-2 give for calculation."""
    t = entry.value("tw")
    if not entry.name.startswith("CF"):
        return 1.5 * t, t
    outer = t * (2.0 if t <= 6 else 2.5 if t <= 10 else 3.0)
    return outer, outer - t


def _tapered_channel(sizes: Sizes, toe_radius: float, slope: float) -> tuple[Array]:
    """A UPN has an 8% slope with tf at half the width, or 5% with tf at half the outstand."""
    _, d, bf, tf, tw, r = sizes
    back, tip = -tw / 2, bf - tw / 2
    gauge = tip - (bf if slope > 0.05 else bf - tw) / 2
    root, toe = (d / 2 - tf + slope * (x - gauge) for x in (tw / 2, tip))
    upper = [(tw / 2, root, r or 0.0), (tip, toe, toe_radius), (tip, d / 2, 0), (back, d / 2, 0)]
    return (ring(upper + [(x, -y, radius) for x, y, radius in reversed(upper)]),)


def _angle(sizes: Sizes, toe: float) -> tuple[Array]:
    _, d, b, t, _, r = sizes
    back, tip, top, inner = -t / 2, b - t / 2, d / 2, t - d / 2
    leg = [(tip, -top, 0.0), (tip, inner, toe), (t / 2, inner, r or 0.0), (t / 2, top, toe)]
    return (ring([*leg, (back, top, 0), (back, -top, 0)]),)


def _outline(entry: Entry, mm: float) -> tuple[Sizes, tuple[Array, ...]]:
    kind = cast(Kind, entry.row["kind"])
    sizes = Sizes(kind, *(entry.value(column, mm) for column in ("d", "bf", "tf", "tw", "r")))
    if kind == "BOX":
        (outer, inner), x, y, t = _corner_radii(entry), sizes.bf / 2, sizes.d / 2, sizes.tw
        rings = rectangle(x, y, outer * mm), rectangle(x - t, y - t, inner * mm)[::-1]
        return sizes._replace(r=outer * mm), rings
    if kind == "ANGLE":
        return sizes, _angle(sizes, entry.value("toe", mm))
    if entry.name.startswith("UPN"):
        slope = 0.08 if entry.value("d") <= 300 else 0.05
        return sizes, _tapered_channel(sizes, entry.value("toe", mm), slope)
    return sizes, outline_of(sizes)


def european_weight(entry: Entry, units: Units) -> float:
    """Of a unit length."""
    return solid(_outline(entry, units.length_of("mm"))[1]).area * units.steel_weight


def european_shape(entry: Entry, name: str, units: Units) -> Section:
    mm = units.length_of("mm")
    sizes, rings = _outline(entry, mm)
    section = build_shape(sizes, name, rings)
    assert section.profile
    kt, modulus = entry.value("j", mm**4) or section.kt, section.profile.torsional_modulus
    source = "EN 10056-1" if sizes.kind == "ANGLE" else "EN 10365"
    if sizes.kind in ("BOX", "PIPE"):
        source = "EN 10219-2" if entry.name.startswith("CF") else "EN 10210-2"
    if sizes.kind == "BOX":
        kt, modulus = box_torsion(sizes, sum(_corner_radii(entry)) / 2 * mm)
    profile = section.profile._replace(
        source=source,
        units=units,
        torsional_modulus=modulus,
        caution=_UPN * entry.name.startswith("UPN"),
        kt_source="tabulated" if entry.value("j") else section.profile.kt_source,
    )
    if sizes.kind == "BOX":
        profile = profile._replace(kt_source=f"by the formula of {source}")
    return replace(section, kt=kt, iw=entry.value("cw", mm**6) or section.iw, profile=profile)
