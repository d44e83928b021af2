"""Shapes that are welded up: a girder with unequal flanges, and a shape with plates or a cap."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, Point, snapped
from torab.core.errors import fault, refuse
from torab.core.numbers import number_faults
from torab.section.builder import Element, section_from_elements
from torab.section.outline import plastic_moduli, rectangle, ring, solid
from torab.section.profile import Addition, Kind, Profile
from torab.section.section import Section, measured_from

GIRDER_SIZES = "d bt tt bb tb tw"


def girder(d: float, bt: float, tt: float, bb: float, tb: float, tw: float) -> Section:
    """The top flange is bt × tt, and the bottom one bb × tb."""
    form = f"The form is GIRDER {GIRDER_SIZES}."
    if not min(d, bt, tt, bb, tb, tw) > 0 or tt + tb >= d or tw >= min(bt, bb):
        raise fault(
            "the girder's plates do not fit", f"Check the order of the sizes. {form}", "section"
        )
    top, bottom = d - tt / 2, tb / 2
    joints = [
        (-bt / 2, top),
        (0, top),
        (bt / 2, top),
        (-bb / 2, bottom),
        (0, bottom),
        (bb / 2, bottom),
    ]
    walls = [(1, 2, tt), (2, 3, tt), (2, 5, tw), (4, 5, tb), (5, 6, tb)]
    section = section_from_elements(
        dict(enumerate(joints, 1)), [Element(n, *wall) for n, wall in enumerate(walls, 1)]
    )
    right = [
        (bb / 2, 0),
        (bb / 2, tb),
        (tw / 2, tb),
        (tw / 2, d - tt),
        (bt / 2, d - tt),
        (bt / 2, d),
    ]
    rings = (ring([(x, y, 0) for x, y in right] + [(-x, y, 0) for x, y in reversed(right)]),)
    true, name = solid(rings), f"GIRDER {' x '.join(f'{s:g}' for s in (d, bt, tt, bb, tb, tw))}"
    kind: Kind = "I" if (bt, tt) == (bb, tb) else "GIRDER"
    profile = Profile(
        kind, name, d, bt, tt, tw, 0.0, rings, *plastic_moduli(rings), bottom=(bb, tb)
    )
    section = replace(
        section,
        area=true.area,
        centroid=true.centroid,
        ix=true.ix,
        iy=true.iy,
        ixy=0.0,
        profile=profile,
    )
    return measured_from(section, true.centroid)


class _Part(NamedTuple):
    """What is welded on, in the shape's coordinates."""

    area: float
    centroid: Point
    ix: float
    iy: float
    kt: float
    rings: tuple[Array, ...]
    weight: float | None


class _Midline:
    """A shape's joints and elements, to which a plate can be merged."""

    def __init__(self, section: Section) -> None:
        walls, (ids, numbers, first, radii) = section.walls, section.walls.numbering
        self.room = 1e-9 * walls.size
        self.joints: dict[int, Point] = {
            n: (x, y) for n, (x, y) in zip(ids, walls.xy.tolist(), strict=False)
        }
        self.elements = [
            Element(
                number,
                ids[walls.ends[a, 0]],
                ids[walls.ends[b - 1, 1]],
                float(walls.thickness[a]),
                float(walls.offset[a]),
                radii.get(number),
            )
            for number, (a, b) in zip(numbers, pairwise(first.tolist()), strict=True)
        ]

    def joint(self, x: float, y: float) -> int:
        near = (n for n, p in self.joints.items() if max(abs(p[0] - x), abs(p[1] - y)) < self.room)
        number = next(near, max(self.joints) + 1)
        self.joints.setdefault(number, (x, y))
        return number

    def weld(self, sense: int, left: float, right: float, t: float) -> tuple[float, float]:
        """Returns the level of the flange's joints, and that of its outer face."""
        level = sense * max(sense * y for _, y in self.joints.values())
        flange = [
            each
            for each in self.elements
            if not each.radius
            and all(abs(self.joints[n][1] - level) < self.room for n in each[1:3])
        ]
        xs = [self.joints[n][0] for each in flange for n in each[1:3]]
        if not flange or left >= max(xs) or right <= min(xs):
            raise fault("the plate does not lie on a flange of the shape", "Check its face and x.")
        own = flange[0].thickness
        self.elements = [each for each in self.elements if each not in flange]
        cuts = sorted({self.joints[self.joint(x, level)][0] for x in (*xs, left, right)})
        for a, b in pairwise(cuts):
            has_flange, has_plate = min(xs) < (a + b) / 2 < max(xs), left < (a + b) / 2 < right
            offset = sense * has_plate * (t / 2 if has_flange else (own + t) / 2)
            ends = self.joint(a, level), self.joint(b, level)
            self.elements.append(Element(0, *ends, own * has_flange + t * has_plate, offset))
        return level, level + sense * own / 2

    def section(self) -> Section:
        return section_from_elements(
            self.joints, [e._replace(id=n) for n, e in enumerate(self.elements, 1)]
        )


def _built(base: Section, midline: _Midline, part: _Part, addition: Addition, name: str) -> Section:
    assert base.profile
    areas, centres = np.array([base.area, part.area]), np.array([base.centroid, part.centroid])
    centroid = areas @ centres / areas.sum()
    (iy, ixy), (_, ix) = ((centres - centroid).T * areas @ (centres - centroid)).tolist()
    rings, own = (*base.profile.rings, *part.rings), base.profile
    width, depth = np.ptp(np.concatenate(rings), axis=0).tolist()
    zx, zy = plastic_moduli(rings)
    profile = Profile("BUILT", name, depth, width, own.tf, own.tw, own.r, rings, zx, zy)._replace(
        units=own.units,
        weight=own.weight and own.weight + (part.weight or part.area * own.weight / base.area),
        kt_source="the sum of those of the parts, which holds however they are welded",
        caution=own.caution,
        outline=(*own.outline, *part.rings) if own.outline else (),
        base=own.base or own._replace(rings=()),
        additions=(*own.additions, addition),
    )
    total = base.ix + part.ix + ix, base.iy + part.iy + iy
    return replace(
        midline.section(),
        area=float(areas.sum()),
        centroid=(snapped(centroid[0], depth), snapped(centroid[1], depth)),
        ix=total[0],
        iy=total[1],
        ixy=snapped(base.ixy + ixy, sum(total)),
        kt=base.kt + part.kt,
        profile=profile,
    )


def with_plate(
    section: Section, face: str, width: float, thickness: float, x: float = 0.0
) -> Section:
    """A shape with a plate welded to one flange, in the shape's own coordinates.

    Args:
        section: From `catalogue_shape` or `parametric_shape`, or with a plate on its other flange.
        face: "top" or "bottom".
        width, thickness: Of the plate, in the section's unit of length.
        x: From the middle of the web, or of a box, to the middle of the plate.

    Example:
        >>> beam = torab.parametric_shape("I", 300, 150, 10, 8)
        >>> round(torab.with_plate(beam, "bottom", 250, 10, x=50).area - beam.area)
        2500
    """
    refuse(number_faults("a plate", {"width": width, "thickness": thickness, "x": x}))
    profile = section.profile if isinstance(section, Section) and not section.body else None
    if not profile or face not in ("top", "bottom"):
        raise fault("a plate goes on the top or bottom of a shape", "Give a SHAPE above it.")
    if not min(width, thickness) > 0 or thickness >= width:
        raise fault(f"the plate is {width:g} wide and {thickness:g} thick", "Give its width first.")
    if any(each.face == face for each in profile.additions):
        raise fault(
            f"the {face} flange already has a plate or cap",
            "Give one plate of their whole thickness.",
        )
    is_box = (profile.base or profile).kind == "BOX"
    webs = section.walls.lines[0, 0, np.abs(section.walls.run[0]) < 1e-9 * section.walls.size]
    middle = x + float((webs.min() + webs.max()) / 2 if is_box else section.web_x or 0.0)
    sense, midline = 1 if face == "top" else -1, _Midline(section)
    _, outer = midline.weld(sense, middle - width / 2, middle + width / 2, thickness)
    centre = (middle, outer + sense * thickness / 2)
    area, rings = width * thickness, (rectangle(width / 2, thickness / 2, 0) + centre,)
    part = _Part(
        area,
        centre,
        area * thickness**2 / 12,
        area * width**2 / 12,
        area * thickness**2 / 3,
        rings,
        None,
    )
    name = f"{profile.name} + {face} plate {width:g} x {thickness:g}"
    return _built(section, midline, part, Addition(face, width, thickness, x), name)


def with_cap(beam: Section, channel: Section) -> Section:
    """The channel lies toes down on the top flange. The result has its centroid at (0, 0)."""
    own, cap = beam.profile, channel.profile
    assert own and cap
    if own.kind != "I" or cap.kind != "CHANNEL":
        raise fault(
            "a capped shape is an I and a channel", "Write it as W24X68+C15X33.9.", "section"
        )
    if cap.d - 2 * cap.tf < own.bf or cap.bf > own.d / 2:
        message = f"{cap.name} does not fit over the flange of {own.name}"
        raise fault(message, "Choose a deeper channel.", "section")
    midline, half = _Midline(beam), (cap.d - cap.tf) / 2
    level, outer = midline.weld(1, -half, half, cap.tw)
    for x in (-half, half):
        ends = midline.joint(x, level), midline.joint(x, level - (cap.bf - cap.tw / 2))
        midline.elements.append(Element(0, *ends, cap.tf, outer + cap.tw / 2 - level))
    height = outer + cap.tw + float(cap.rings[0][:, 0].min())  # of the channel's centroid
    rings = (cap.rings[0] @ np.array([[0, -1], [1, 0]]) + (0, height),)
    part = _Part(channel.area, (0.0, height), channel.iy, channel.ix, channel.kt, rings, cap.weight)
    addition = Addition("top", cap.d, cap.tw, 0.0, cap._replace(rings=()))
    built = _built(beam, midline, part, addition, f"{own.name}+{cap.name}")
    return measured_from(built, built.centroid)
