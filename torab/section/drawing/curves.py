"""The lines and arcs of an entity, in the plane of the section. Points are complex."""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from torab.core.arrays import Array
from torab.section.builder import arc_interior
from torab.section.drawing.entities import Window, drawing_fault

_CONTROL_POINT = 16  # the flag of a vertex that only steers a fitted curve


class Piece(NamedTuple):
    start: complex
    end: complex
    sweep: float = 0.0
    widths: tuple[float, float] = (0.0, 0.0)


def _vertices(entity: Any) -> tuple[list[Any], bool]:
    """x, y, start width, end width and bulge of each vertex, and whether the run is closed."""
    data = entity.dxf
    if entity.dxftype() == "LWPOLYLINE":
        width = data.const_width
        rows = [(x, y, a or width, b or width, bulge) for x, y, a, b, bulge in entity.get_points()]
        return rows, entity.closed
    first, last = data.default_start_width, data.default_end_width
    rows = [
        (*own.location.vec2, own.start_width or first, own.end_width or last, own.bulge)
        for own in (each.dxf for each in entity.vertices)
        if not own.flags & _CONTROL_POINT
    ]
    return rows, entity.is_closed


def is_empty_arc(entity: Any) -> bool:
    return bool(entity.dxftype() == "ARC" and entity.dxf.start_angle == entity.dxf.end_angle)


def _own_pieces(entity: Any) -> Iterator[Piece]:
    """In the entity's own plane."""
    kind, data = entity.dxftype(), entity.dxf
    if kind == "LINE":
        yield Piece(complex(data.start.x, data.start.y), complex(data.end.x, data.end.y))
    elif kind in ("ARC", "CIRCLE"):
        start = math.radians(data.start_angle) if kind == "ARC" else 0.0
        sweep = math.radians((data.end_angle - data.start_angle) % 360 if kind == "ARC" else 0.0)
        centre, pieces = complex(data.center.x, data.center.y), 1 if 0 < sweep <= math.pi else 4
        step = (sweep or math.tau) / pieces
        points = [centre + cmath.rect(data.radius, start + n * step) for n in range(pieces + 1)]
        yield from (Piece(a, b, step) for a, b in pairwise(points))
    else:
        rows, closed = _vertices(entity)
        for (x, y, first, last, bulge), after in pairwise(rows + rows[:1] * closed):
            yield Piece(complex(x, y), complex(*after[:2]), 4 * math.atan(bulge), (first, last))


def _refuse_slope(kind: str, points: list[Any]) -> None:
    if any(abs(b.z - a.z) > 1e-4 * (b - a).magnitude + 1e-9 for a, b in pairwise(points)):
        raise drawing_fault(f"a {kind} is not in the x-y plane", "Draw the section flat.")


def is_plain(entity: Any) -> bool:
    """Whether it is made of lines and arcs."""
    kind = entity.dxftype()
    is_polyline = kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline)
    return kind in ("LINE", "ARC", "CIRCLE", "LWPOLYLINE") or bool(is_polyline)


def pieces_of(entity: Any) -> list[Piece]:
    kind = entity.dxftype()
    normal = (0, 0, 1) if kind == "LINE" else entity.dxf.extrusion.normalize().xyz
    if abs(normal[2]) < 1 - 1e-9:
        raise drawing_fault(f"a {kind} is not in the x-y plane", "Draw the section flat.")
    if kind in ("LINE", "POLYLINE"):
        _refuse_slope(
            kind, [entity.dxf.start, entity.dxf.end] if kind == "LINE" else [*entity.points()]
        )
    pieces = list(_own_pieces(entity))
    if normal[2] < 0:  # CAD programs mirror a curve by turning its plane over
        return [Piece(-a.conjugate(), -b.conjugate(), -sweep, w) for a, b, sweep, w in pieces]
    return pieces


def _through(points: Array) -> list[Piece]:
    """Arcs through each three in turn."""
    a, b, c = points[:-2:2], points[1::2], points[2::2]
    sweeps = 2 * np.angle((c - b) * (b - a).conj())
    return list(map(Piece, a.tolist(), c.tolist(), sweeps.tolist()))


def fitted_pieces(entity: Any) -> list[Piece]:
    """Of a spline or an ellipse: arcs that follow it within a hundred-thousandth of its size."""
    curve = entity.construction_tool()
    if entity.dxftype() == "SPLINE":
        fit = list(np.array(entity.fit_points))
        if (
            entity.closed
            and len(fit) > 2
            and not len(entity.control_points)
            and any(fit[0] != fit[-1])
        ):
            from ezdxf.math import fit_points_to_cad_cv

            curve = fit_points_to_cad_cv([*fit, fit[0]], [fit[1] - fit[-1]] * 2)
        knots = np.unique(curve.knots()[curve.degree : curve.count + 1])
        at = curve.points
    else:
        knots, at = curve.start_param + np.linspace(0, curve.param_span, 5), curve.vertices
    known: dict[float, complex] = {}
    for _ in range(10):
        places = np.interp(np.arange(4 * len(knots) - 3) / 4, np.arange(len(knots)), knots).tolist()
        fresh = list(at(wanted := [each for each in places if each not in known]))
        _refuse_slope(entity.dxftype(), fresh)
        known |= {place: complex(p.x, p.y) for place, p in zip(wanted, fresh, strict=True)}
        points = np.array([known[each] for each in places])
        a, b, c, quarters = points[:-4:4], points[2::4], points[4::4], points[1::2].reshape(-1, 2).T
        turns = [np.angle((c - each) * (each - a).conj()) for each in (b, *quarters)]
        strays = np.abs(np.subtract(turns[1:], turns[0])).max(axis=0) * np.abs(c - a) / 5
        is_rough = (strays > 5e-5 * np.abs(points - points[0]).max()) | (np.abs(turns[0]) > 0.8)
        if not is_rough.any():
            break
        knots = np.sort(np.r_[knots, ((knots[1:] + knots[:-1]) / 2)[is_rough]])
    return _through(points[::2])


def flattened(pieces: list[Piece], size: float) -> Array:
    """Chords of 3° on an arc as large as the section, and up to 15° on a small one."""
    points = [pieces[0].start]
    for start, end, sweep, _ in pieces:
        if abs(sweep) > 1e-3 and start != end:
            radius = abs((end - start) / (2 * math.sin(sweep / 2)))
            step = min(max(math.sqrt(1.4e-3 * size / radius), 0.01), 0.262)
            if (count := math.ceil(abs(sweep) / step - 1e-6)) > 2:
                points += arc_interior(start, end, sweep, count).tolist()
            elif abs(sweep * (end - start)) > 2e-4 * size:  # a peak that gives the arc's area
                points.append((start + end) / 2 - 1j * (end - start) * math.tan(sweep / 4) * 2 / 3)
        points.append(end)
    return np.array(points).view(float).reshape(-1, 2)


def clipped(pieces: list[Piece], window: Window) -> list[Piece]:
    import shapely

    corners = window.corners
    area = shapely.Polygon(corners) if len(corners) > 2 else shapely.MultiPoint(corners).envelope
    grown, kept = area.buffer(1e-9 * area.length, join_style="mitre"), list[Piece]()
    for piece in pieces:
        line = shapely.LineString(flattened([piece], area.length / 100))
        left = line - grown if window.is_inverted else line & grown
        if left.length > 0.999 * line.length:
            kept.append(piece)
        elif left.length > 1e-3 * line.length:
            if piece.sweep:
                remedy = "Explode the block, and trim what is not wanted."
                raise drawing_fault("a block's clipping cuts through a curve", remedy)
            runs = (shapely.get_coordinates(each) @ [1, 1j] for each in shapely.get_parts(left))
            kept += [piece._replace(start=run[0], end=run[-1]) for run in runs if len(run) > 1]
    return kept
