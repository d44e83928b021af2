"""Cold-formed shapes: one strip of steel, bent round its corners."""

import cmath
import math
import re
from dataclasses import replace
from itertools import pairwise

from torab.core.errors import fault
from torab.core.units import Units
from torab.section.builder import Element, section_from_elements
from torab.section.outline import plastic_moduli, ring
from torab.section.profile import Kind, Profile
from torab.section.section import Section, measured_from

SIZES = {
    "LIPPED CHANNEL": "d b lip t [r]",
    "LIPPED ZED": "d b lip t [r [degrees]]",
    "HAT": "d b brim t [r]",
}
# SSMA's Product Technical Guide, in inches: a stud's lip by its flange; and by the thickness in
# mils, the design thickness and the inside radius.
_LIPS = {125: 0.188, 137: 0.375, 162: 0.5, 200: 0.625, 250: 0.625, 300: 0.625, 350: 1.0}
_GAUGES = {18: (0.0188, 0.0843), 27: (0.0283, 0.0796), 30: (0.0312, 0.0781), 33: (0.0346, 0.0764)}
_GAUGES |= {43: (0.0451, 0.0712), 54: (0.0566, 0.0849), 68: (0.0713, 0.1069)}
_GAUGES |= {97: (0.1017, 0.1525), 118: (0.1242, 0.1863)}
# A name of AISI's Design Manual does not fix the lip. These are those of Schafer (2006).
_MANUAL: dict[str, tuple[Kind, tuple[float, ...]]] = {
    "9CS2.5X059": ("LIPPED CHANNEL", (9, 2.5, 0.773, 0.059, 0.1875)),
    "8ZS2.25X059": ("LIPPED ZED", (8, 2.25, 0.910, 0.059, 0.1875)),
    "3HU4.5X135": ("HAT", (3, 4.5, 1.67, 0.135, 0.1875)),
}


def _corners(kind: Kind, d: float, b: float, lip: float, t: float, angle: float) -> list[complex]:
    """Of the mid-line, before they are rounded. The lip is measured as the outside of its bend."""
    setback = t / 2 * math.tan(angle / 2) * bool(lip)
    if kind == "HAT":
        half = [complex(b / 2 + lip - t, 0), complex((b - t) / 2, 0), complex((b - t) / 2, d - t)]
        return half + [-point.conjugate() for point in reversed(half)]
    fold = complex(b - t / 2 - setback, (d - t) / 2)
    half = [fold + cmath.rect(lip - setback, -angle)] * bool(lip) + [fold, 1j * fold.imag]
    return half + [-p if kind == "LIPPED ZED" else p.conjugate() for p in reversed(half)]


def _section(corners: list[complex], t: float, radius: float) -> Section:
    """`radius` is that of the mid-line, or zero for sharp corners."""
    path, radii = [corners[0]], list[float | None]()
    for before, here, after in zip(corners, corners[1:], corners[2:], strict=False):
        turn = cmath.phase((after - here) / (here - before))
        setback = radius * math.tan(abs(turn) / 2)
        path.append(here - setback * (here - before) / abs(here - before))
        radii.append(None)
        if radius:
            path.append(here + setback * (after - here) / abs(after - here))
            radii.append(math.copysign(radius, turn))
    joints = {n: (point.real, point.imag) for n, point in enumerate([*path, corners[-1]], 1)}
    elements = (Element(n, n, n + 1, t, radius=r) for n, r in enumerate([*radii, None], 1))
    return section_from_elements(joints, elements)


def _face(corners: list[complex], t: float, r: float) -> list[tuple[float, float, float]]:
    """The face to the right of the mid-line, with the radius of each of its corners."""
    headings = [(b - a) / abs(b - a) for a, b in pairwise(corners)]
    face = []
    for point, before, after in zip(
        corners, headings[:1] + headings, headings + headings[-1:], strict=True
    ):
        turn = cmath.phase(after / before)
        moved = point - 0.5j * t * before * cmath.rect(1 / math.cos(turn / 2), turn / 2)
        face.append((moved.real, moved.imag, r + t * (turn > 0) if r and turn else 0.0))
    return face


def _fits(corners: list[complex], t: float, r: float) -> bool:
    steps = [b - a for a, b in pairwise(corners)]
    bends = [
        0.0,
        *((r + t / 2) * math.tan(abs(cmath.phase(b / a)) / 2) for a, b in pairwise(steps)),
        0.0,
    ]
    return all(
        abs(step) > (a + b) * (1 + 1e-6)
        for step, (a, b) in zip(steps, pairwise(bends), strict=True)
    )


def cold_formed(
    kind: Kind, d: float, b: float, lip: float, t: float, r: float = 0.0, degrees: float = 90.0
) -> Section:
    """Outside sizes and the inside radius. With no radius, the corners are sharp."""
    remedy = f"Check the order of the sizes. The form is {kind} {SIZES[kind]}."
    if not 10 <= degrees <= 135:
        raise fault(f"a lip turns through {degrees:g} degrees", "Give 10 to 135.", "section")
    has_room = (
        0 < t < min(d, b) / 2
        and r >= 0
        and (lip > t or (lip == 0 and kind != "HAT"))
        and (kind != "LIPPED CHANNEL" or 2 * lip < d)
        and (kind != "LIPPED ZED" or (lip < d and lip * math.cos(math.radians(degrees)) > t - b))
    )
    corners = _corners(kind, d, b, lip, t, math.radians(degrees)) if has_room else []
    if not (corners and _fits(corners, t, r)):
        raise fault("the shape's sizes do not fit together", remedy, "section")
    section = _section(corners, t, r and r + t / 2)
    rings = (ring(_face(corners, t, r) + _face(corners[::-1], t, r)),)
    name = f"{kind} {' x '.join(f'{size:g}' for size in (d, b, lip, t))}"
    profile = Profile(kind, name, d, b, t, t, r, rings, *plastic_moduli(rings), lip=(lip, degrees))
    return measured_from(replace(section, profile=profile), section.centroid)


def _inches(hundredths: str) -> float:
    """162 is 1 5/8."""
    return int(hundredths) / 100 + 0.005 * (int(hundredths) % 25 == 12)


def named_cold_formed(name: str, units: Units) -> Section | None:
    """None where the name is not of this kind."""
    key, inch, angle = "".join(name.upper().split()), units.length_of("in"), 90.0
    if key in _MANUAL:
        (kind, sizes), source = _MANUAL[key], "AISI Cold-Formed Steel Design Manual"
        angle = 50.0 if kind == "LIPPED ZED" else angle
    elif found := re.fullmatch(r"(\d{3,4})([ST])(\d{3})-(\d{2,3})", key):
        depth, style, flange, mils = found.groups()
        if int(mils) not in _GAUGES or (style == "S" and int(flange) not in _LIPS):
            known = f"Flanges are {[*_LIPS]}, and thicknesses {[*_GAUGES]}."
            raise fault(f"unknown stud or track {name!r}", known, "section")
        (t, r), kind, source = _GAUGES[int(mils)], "LIPPED CHANNEL", "SSMA Product Technical Guide"
        # A track is deep enough to take the stud of its name.
        sizes = (_inches(depth) + (2 * t + r) * (style == "T"), _inches(flange))
        sizes += (_LIPS[int(flange)] if style == "S" else 0.0, t, r)
    elif re.fullmatch(r"[\d.]+(CS|ZS|HU)[\d.]+X\d+", key):
        remedy = "Give its sizes, as in SHAPE LIPPED CHANNEL 9 2.5 0.773 0.059 0.1875."
        raise fault(f"the name {name!r} does not fix the shape's lip", remedy, "section")
    elif re.match(r"\d{3,4}[STUF]\d{3}-\d", key):
        remedy = (
            "Studs and tracks are known, as 600S162-54 and 600T125-54. FY goes under CONSTANTS."
        )
        raise fault(f"unknown stud or track {name!r}", remedy, "section")
    else:
        return None
    d, b, lip, t, r = (size * inch for size in sizes)
    section = cold_formed(kind, d, b, lip, t, r, angle)
    assert section.profile
    return replace(section, profile=section.profile._replace(name=key, source=source, units=units))
