"""Solid sections: from an outline, or from a shape."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np
import shapely
from numpy.typing import ArrayLike

from torab.core import limits
from torab.core.arrays import Array, snapped
from torab.core.errors import fault
from torab.section.outline import solid
from torab.section.section import Section, measured_from
from torab.section.solid.body import body_of
from torab.section.solid.crossings import place_text, refuse_crossing, sketched
from torab.section.solid.mesh import too_fine


def rings_of(polygon: shapely.Polygon, stray: float = 1e-7) -> list[Array]:
    """With the solid to their left, and no corner that strays less than this share of the size."""
    size = float(np.ptp(shapely.get_coordinates(polygon), axis=0).max())
    own = shapely.orient_polygons(shapely.simplify(polygon, stray * size))
    return [shapely.get_coordinates(ring)[:-1] for ring in (own.exterior, *own.interiors)]


def section_of_rings(rings: Sequence[Array]) -> Section:
    if sum(map(len, rings)) > limits.CORNERS:
        message = f"the outline has more than the limit of {limits.CORNERS:,} corners"
        raise fault(message, "Draw its curves as arcs, or with fewer points.", "section")
    body, centroid = body_of(rings)
    if body.thickness < 1e-5 * body.size:
        raise too_fine()
    own, room = solid(body.rings), 1e-3 * body.size
    (cx, cy), (sx, sy) = centroid.tolist(), (centroid + body.shear_center).tolist()
    return Section(
        area=own.area,
        centroid=(snapped(cx, room), snapped(cy, room)),
        shear_center=(snapped(sx, room), snapped(sy, room)),
        ix=own.ix,
        iy=own.iy,
        ixy=own.ixy if abs(own.ixy) > 1e-6 * (own.ix * own.iy) ** 0.5 else 0.0,
        kt=body.kt,
        iw=body.iw,
        skeleton=None,
        body=body,
    )


def _ring(points: ArrayLike, name: str) -> Array:
    try:
        ring = np.array(points, float)
    except (TypeError, ValueError):
        ring = np.zeros(0)
    if ring.ndim != 2 or ring.shape[1] != 2 or not (np.abs(ring) <= limits.LARGEST_NUMBER).all():
        raise fault(f"{name} is not a list of points", "Give finite x and y of each.", "section")
    if len(np.unique(ring, axis=0)) < 3:
        raise fault(f"{name} has fewer than three corners", "Give x and y of each.", "section")
    return np.asarray(np.r_[ring, ring[:1]])


def section_from_outline(outline: ArrayLike, holes: Iterable[ArrayLike] = ()) -> Section:
    rings = [_ring(outline, "the outline")]
    rings += [_ring(each, f"hole {n}") for n, each in enumerate(islice(holes, limits.CORNERS), 1)]
    if sum(map(len, rings)) <= 2 * limits.CORNERS:
        refuse_crossing(rings)
        outer, *inner = map(shapely.Polygon, rings)
        within = set(shapely.STRtree(inner).query(inner, "contains_properly")[1]) if inner else ()
        for number, hole in enumerate(inner):
            if number in within or not outer.contains(hole):
                at, where = rings[number + 1][0], "in another" if number in within else "outside"
                message = f"hole {number + 1}, through {place_text(at)}, lies {where}"
                raise sketched(message, "A hole must lie in the solid.", rings, [at])
        rings = rings_of(shapely.Polygon(rings[0], rings[1:]))
    return section_of_rings(rings)


def solid_section(shape: Section) -> Section:
    if isinstance(shape, Section) and shape.body:
        return shape
    if not (isinstance(shape, Section) and (profile := shape.profile)):
        remedy = "Walls have no outline. Use a SHAPE, POLYGON or DXF … OUTLINE."
        raise fault("only a shape can be solved as a solid", remedy, "section")
    given = [shapely.Polygon(ring) for ring in profile.outline or profile.rings]
    is_solid, grid = [each.exterior.is_ccw for each in given], 1e-9 * shape.size
    whole = shapely.make_valid([each for each, own in zip(given, is_solid, strict=True) if own])
    # Rounding must leave no slit between a flange and its plate.
    parts = shapely.buffer(whole, grid, join_style="mitre") if len(whole) > 1 else whole
    polygon = shapely.union_all(parts)
    for hole in (each for each, own in zip(given, is_solid, strict=True) if not own):
        polygon -= shapely.make_valid(hole)
    if not isinstance(polygon, shapely.Polygon):
        raise fault(
            "the shape's parts do not touch along a face", "Leave out METHOD SOLID.", "section"
        )
    found = section_of_rings(rings_of(polygon))
    assert found.body
    zx, zy = found.body.plastic_moduli
    caution = "the plates are taken as fused over their whole faces, which stitch welds do not give"
    profile = profile._replace(
        zx=zx, zy=zy, kt_source="", caution=caution * bool(profile.additions)
    )
    found = replace(found, skeleton=shape.skeleton, profile=profile)
    return found if profile.additions else measured_from(found, found.centroid)
