"""Finds the standard shape, if there is one, that a section's mid-lines or outline describe."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from torab.core.arrays import Array
from torab.core.errors import ModelError
from torab.section.outline import solid
from torab.section.section import Section
from torab.section.shapes import parametric_shape
from torab.section.walls import Walls

# Shares of the drawing's area: by how much the shape may miss it, and how much may lie in welds or
# other fillets that are not circular, which are given no credit.
_MOST_MISFIT, _MOST_IN_FILLETS = 0.015, 0.07
_SKIN = 0.025  # of the thinnest wall: by how much a face of the drawing may lie within the shape
_LARGEST_FILLET = 3  # its radius, in thicknesses
_FILLETS = {"I": 4, "CHANNEL": 2, "TEE": 2}  # how many a rolled one has
_ROUND = 0.15  # of their area: by how much circular fillets may miss the drawn ones
_MOST_WALLS = 1000
Interval = tuple[float, float]
Sizes = tuple[str, tuple[float, ...]]  # a kind of SHAPE, and its dimensions


class StandardShape(NamedTuple):
    """A parametric shape in its own axes, and how it lies in the drawing."""

    section: Section
    axes: Array  # the shape's x and y axes as rows, in the drawing's coordinates


def _mitred(walls: Walls) -> Array:
    """Each wall as a rectangle, lengthened to fill the corner where it meets just one other."""
    corners, direction = walls.corners(), (walls.run / walls.length).T
    degree, by_joint = np.bincount(walls.ends.ravel()), walls.ends.ravel().argsort(kind="stable")
    for last in degree.cumsum()[degree == 2]:
        pair, ends = np.divmod(by_joint[last - 2 : last], 2)
        outward = direction[pair] * np.where(ends, 1, -1)[:, None]
        turn = math.acos(min(max(-float(outward[0] @ outward[1]), -1.0), 1.0))
        for wall, other, end, onward in zip(pair, pair[::-1], ends, outward, strict=True):
            reach = walls.thickness[other] / 2 * min(math.tan(turn / 2), 1.0)
            corners[wall, [1, 2] if end else [0, 3]] += reach * onward
    return corners


def polygon_of(section: Section) -> shapely.Geometry:
    """The material of any section, measured from its centroid."""
    if section.body:
        return section.body.polygon
    rectangles = shapely.polygons(_mitred(section.walls) - section.centroid)
    # Rounding must leave no slit between two walls.
    return shapely.union_all(shapely.buffer(rectangles, 1e-9 * section.size, join_style="mitre"))


def share_of_minor_inertia(section: Section, side: Array) -> float:
    """Iyc/Iy: the share that lies toward this unit vector from the centroid."""
    x, y = side.tolist()
    upright = shapely.transform(polygon_of(section), lambda xy: xy @ np.array([[y, x], [-x, y]]))
    reach = 2 * section.size

    def about_its_own_centre(low: float, high: float) -> float:
        half = shapely.orient_polygons(upright.intersection(shapely.box(-reach, low, reach, high)))
        parts = (each for each in shapely.get_parts(half) if each.area)
        rings = [shapely.get_coordinates(r)[:-1] for each in parts for r in shapely.get_rings(each)]
        return solid(rings).iy

    near, far = about_its_own_centre(0, reach), about_its_own_centre(-reach, 0)
    return near / (near + far)


def _cut(polygon: shapely.Polygon, coordinate: int, level: float) -> list[Interval]:
    """Where the line x = level (coordinate 0) or y = level (1) passes through the material."""
    ends = np.reshape(polygon.bounds, (2, 2)).copy()
    ends[:, coordinate] = level
    pieces = shapely.get_parts(shapely.line_merge(polygon.intersection(shapely.LineString(ends))))
    bounds = shapely.bounds(pieces).reshape(-1, 2, 2)[:, :, 1 - coordinate]
    return sorted((low, high) for low, high in bounds.tolist())


def _extent(interval: Interval) -> float:
    return interval[1] - interval[0]


def _tube(polygon: shapely.Polygon) -> Iterator[Sizes]:
    left, bottom, right, top = polygon.bounds
    width, depth, enclosed = right - left, top - bottom, shapely.Polygon(polygon.exterior).area
    outer, inner = (math.sqrt(4 * area / math.pi) for area in (enclosed, enclosed - polygon.area))
    yield "PIPE", (outer, (outer - inner) / 2)
    thickness = _extent(_cut(polygon, 0, (left + right) / 2)[0])
    radius = math.sqrt(max(width * depth - enclosed, 0.0) / (4 - math.pi))
    yield "BOX", (depth, width, thickness, *[radius] * (radius > 0.1 * thickness))


def _open_shape(polygon: shapely.Polygon) -> Iterator[Sizes]:
    """With an upright web; a tee's flange on top; a channel's or an angle's toes to the right."""
    left, bottom, right, top = polygon.bounds
    depth, middle = top - bottom, (bottom + top) / 2
    if len(webs := _cut(polygon, 1, middle)) != 1:
        return
    (web_left, web_right), tw = webs[0], _extent(webs[0])
    flanges, outstands = [], []
    for low, high, outermost in ((middle, top, -1), (bottom, middle, 0)):
        start, _, end, _ = polygon.intersection(shapely.box(left, low, right, high)).bounds
        outstands += [web_left - start > tw / 4, end - web_right > tw / 4]
        through = _cut(polygon, 0, (web_right + end) / 2) if outstands[-1] else []
        flanges.append((end - start, _extent(through[outermost]) if through else 0.0))
    upper, lower = flanges
    match outstands:
        case [True, True, True, True] if np.allclose(upper, lower, rtol=2e-3, atol=0):
            yield "I", (depth, *np.minimum(upper, lower).tolist(), tw)
        case [True, True, True, True]:
            yield "GIRDER", (depth, *upper, *lower, tw)
        case [True, True, False, False]:
            yield "TEE", (depth, *upper, tw)
        case [False, True, False, True]:
            yield "CHANNEL", (depth, *min(upper, lower), tw)
        case [False, False, False, True]:
            yield "ANGLE", (depth, lower[0], min(lower[1], tw))


def _orientations(polygon: shapely.Polygon) -> Iterator[Array]:
    """The four that make its longest edge level or upright, the nearest to the drawing's first."""
    edges = np.diff(shapely.get_coordinates(polygon.exterior), axis=0)
    x, y = edges[np.hypot(*edges.T).argmax()].tolist()
    angle = (math.atan2(y, x) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    cos, sin = (1.0, 0.0) if abs(angle) < 1e-4 else (math.cos(angle), math.sin(angle))
    for c, s in ((cos, sin), (-cos, -sin), (-sin, cos), (sin, -cos)):
        yield np.array([[c, s], [-s, c]]) + 0.0


def _placed(
    kind: str, dimensions: tuple[float, ...], drawn: shapely.Polygon
) -> tuple[Section, shapely.Geometry]:
    """The shape, and its outline laid over the drawing. Raises `ModelError` if there is none."""
    shape = parametric_shape(kind, *(float(f"{each:.6g}") for each in dimensions))
    outline = shapely.Polygon(shape.rings[0], shape.rings[1:])
    drawn_middle, middle = (np.reshape(p.bounds, (2, 2)).mean(axis=0) for p in (drawn, outline))
    moved = shapely.transform(outline, lambda xy: xy + drawn_middle - middle)
    return shape, shapely.make_valid(moved)


def _rolled(sizes: Sizes, drawn: shapely.Polygon, in_fillets: float) -> Section | None:
    """The shape with a root radius, if that area lies in circular fillets and not in welds."""
    kind, dimensions = sizes
    if kind not in _FILLETS or in_fillets < 1e-3 * drawn.area:
        return None
    radius = math.sqrt(in_fillets / (_FILLETS[kind] * (1 - math.pi / 4)))
    shape, placed = _placed(kind, (*dimensions, radius), drawn)
    return shape if placed.symmetric_difference(drawn).area < _ROUND * in_fillets else None


def _has_thinner_place(drawn: shapely.Polygon, placed: shapely.Geometry, thinnest: float) -> bool:
    """Whether the drawing lacks more than a skin of the shape anywhere but at its corners.

    A notch or a corroded strip has little area, but carries the shear of the whole wall.
    """
    core = placed.buffer(-0.45 * thinnest).buffer((0.45 - _SKIN) * thinnest)
    return bool(core.difference(drawn).area > 1e-3 * thinnest**2)


def _fitting(sizes: Sizes, drawn: shapely.Polygon) -> Section | None:
    try:
        shape, placed = _placed(*sizes, drawn)
    except ModelError:
        return None
    assert shape.profile
    radius = _LARGEST_FILLET * max(shape.profile.tf, shape.profile.tw)
    filleted = placed.buffer(radius, join_style="mitre").buffer(-radius)
    added, left_out = placed.difference(drawn).area, drawn.difference(placed).area
    if max(added, drawn.difference(filleted.union(placed)).area) > _MOST_MISFIT * drawn.area:
        return None
    if _has_thinner_place(
        drawn, placed, min(shape.profile.tf, shape.profile.tw, *(shape.profile.bottom or ())[1:])
    ):
        return None
    with suppress(ModelError):
        if rolled := _rolled(sizes, drawn, left_out):
            return rolled
    return shape if left_out <= _MOST_IN_FILLETS * drawn.area else None


@lru_cache(maxsize=64)
def standard_shape(section: Section) -> StandardShape | None:
    """The I, girder, channel, tee, angle, box or pipe that fits the section, in any orientation.

    It has the section's own torsion and warping constants, which the analysis has used.
    """
    if not section.body and len(section.walls) > _MOST_WALLS:
        return None
    polygon = polygon_of(section)
    if not isinstance(polygon, shapely.Polygon) or len(polygon.interiors) > 1:
        return None
    if bool(polygon.interiors) != section.has_cells:  # walls that touch, but are not joined
        return None
    polygon = shapely.simplify(polygon, 1e-6 * section.size)
    for axes in _orientations(polygon):
        turned = shapely.transform(polygon, lambda xy: xy @ axes.T)  # noqa: B023
        for sizes in (_tube if polygon.interiors else _open_shape)(turned):
            if shape := _fitting(sizes, turned):
                shape = replace(shape, kt=section.kt, iw=section.iw if shape.iw else 0.0)
                return StandardShape(shape, np.eye(2) if sizes[0] == "PIPE" else axes)
    return None
