"""Reads the mid-lines of a section from a DXF drawing."""

import cmath
import logging
import math
import os
import warnings
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

from torab.core import limits
from torab.core.errors import Fault, ModelError, fault
from torab.core.units import Units
from torab.section.drawing.strokes import Stroke, place_text, section_from_strokes
from torab.section.section import Section

_ANNOTATION = {"TEXT", "MTEXT", "DIMENSION", "POINT", "LEADER", "MULTILEADER", "HATCH", "VIEWPORT"}
_ANNOTATION |= {"ATTDEF", "ATTRIB", "XLINE", "RAY", "ARC_DIMENSION", "TOLERANCE", "IMAGE"}
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm"}  # metres are what most programs write by default
_DEEPEST_BLOCK = 16


def _fault(message: str, remedy: str) -> ModelError:
    return fault(message, remedy, "section")


def _vertices(entity: Any) -> tuple[list[Any], bool]:
    """x, y, start width, end width and bulge of each vertex, and whether the run is closed."""
    data = entity.dxf
    if entity.dxftype() == "LWPOLYLINE":
        width = data.const_width
        rows = [(x, y, a or width, b or width, bulge) for x, y, a, b, bulge in entity.get_points()]
        return rows, entity.closed
    rows = [
        (
            *tuple(each.dxf.location)[:2],
            each.dxf.start_width or data.default_start_width,
            each.dxf.end_width or data.default_end_width,
            each.dxf.bulge,
        )
        for each in entity.vertices
    ]
    return rows, entity.is_closed


def _own_strokes(entity: Any) -> Iterator[tuple[complex, complex, float, float]]:
    """Start, end, sweep and width, in the entity's own plane."""
    kind, data = entity.dxftype(), entity.dxf
    if kind == "LINE":
        yield complex(data.start.x, data.start.y), complex(data.end.x, data.end.y), 0.0, 0.0
    elif kind in ("ARC", "CIRCLE"):
        start = math.radians(data.start_angle) if kind == "ARC" else 0.0
        sweep = math.radians((data.end_angle - data.start_angle) % 360 if kind == "ARC" else 0.0)
        centre, pieces = complex(data.center.x, data.center.y), 1 if 0 < sweep <= math.pi else 4
        step = (sweep or math.tau) / pieces
        points = [centre + cmath.rect(data.radius, start + n * step) for n in range(pieces + 1)]
        yield from ((a, b, step, 0.0) for a, b in pairwise(points))
    else:
        rows, closed = _vertices(entity)
        for (x, y, first, last, bulge), after in pairwise(rows + rows[:1] * closed):
            if not math.isclose(first, last, rel_tol=1e-6):
                message = (
                    f"the polyline at {place_text(complex(x, y))} tapers from {first:g} to {last:g}"
                )
                raise _fault(message, "Give each segment one width.")
            yield complex(x, y), complex(*after[:2]), 4 * math.atan(bulge), first


def _slopes(entity: Any) -> bool:
    """Whether a line or polyline leaves the plane of the section."""
    if entity.dxftype() not in ("LINE", "POLYLINE"):
        return False
    is_line = entity.dxftype() == "LINE"
    points = [entity.dxf.start, entity.dxf.end] if is_line else list(entity.points())
    return any(abs(b.z - a.z) > 1e-4 * (b - a).magnitude for a, b in pairwise(points))


def _strokes(
    entities: Iterable[Any], layers: Any, hidden: list[Any], depth: int = 0
) -> Iterator[tuple[complex, complex, float, float]]:
    for entity in entities:
        kind, name = entity.dxftype(), entity.dxf.get("layer", "0")
        layer = layers.get(name) if layers.has_entry(name) else None
        if kind in _ANNOTATION:
            continue
        if entity.dxf.get("invisible") or (layer and (layer.is_off() or layer.is_frozen())):
            hidden.append(entity)
        elif kind == "INSERT" and depth < _DEEPEST_BLOCK:
            for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _strokes(insert.virtual_entities(), layers, hidden, depth + 1)
        elif kind in ("LINE", "ARC", "CIRCLE", "LWPOLYLINE") or (
            kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline)
        ):
            normal = (0, 0, 1) if kind == "LINE" else entity.dxf.extrusion.normalize().xyz
            if abs(normal[2]) < 1 - 1e-9 or _slopes(entity):
                raise _fault(f"a {kind} is not in the x-y plane", "Draw the section flat.")
            for start, end, sweep, width in _own_strokes(entity):
                if normal[2] < 0:  # CAD programs mirror a curve by turning its plane over
                    start, end, sweep = -start.conjugate(), -end.conjugate(), -sweep
                yield start, end, sweep, width
        else:
            remedy = "Redraw it with lines, arcs or polylines, or put it on a layer that is off."
            raise _fault(f"the drawing has a {kind}, which cannot be read as a wall", remedy)


def read_drawing(
    path: Path, thickness: float | None, units: Units | None
) -> tuple[Section, list[Fault]]:
    from ezdxf.filemanagement import readfile

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    hidden: list[Any] = []
    try:
        if not path.is_file() or path.stat().st_size > limits.DECK_BYTES:
            remedy = "The path is taken from the deck's folder, and the limit is 50 MB."
            raise _fault(f"cannot read the drawing {str(path)!r}", remedy)
        drawing = readfile(path)
        found = list(
            islice(_strokes(drawing.modelspace(), drawing.layers, hidden), limits.ELEMENTS + 1)
        )
    except ModelError:
        raise
    except Exception as error:  # ezdxf raises many kinds for a damaged file
        message = f"{path.name!r} is not a readable DXF drawing: {str(error) or 'it ends early'}"
        raise _fault(message, "Save it again from the CAD program, as DXF.") from None
    strokes = []
    for start, end, sweep, width in found:
        if not (width or thickness):
            raise _fault(
                f"the wall at {place_text(start)} has no thickness",
                "Give one after the file's name.",
            )
        strokes.append(Stroke(start, end, sweep, width or thickness or 0.0))
    section, doubts = section_from_strokes(strokes)
    if hidden:
        doubts.append(Fault(f"{len(hidden)} hidden entities of the drawing are left out"))
    drawn = _UNITS.get(drawing.units)
    if units and drawn and drawn != units.length:
        message = f"the drawing says it is in {drawn}, but its numbers are taken as {units.length}"
        doubts.append(Fault(message, "Check the size of the section."))
    return section, doubts


def section_from_dxf(path: str | os.PathLike[str], thickness: float | None = None) -> Section:
    """A section from the mid-lines in a drawing. Doubts about it are issued as warnings.

    Args:
        path: Of the DXF file. Its numbers are taken as they stand, in whatever unit.
        thickness: Of each wall that is not a polyline with a width.

    Example:
        >>> drawn = torab.section_from_dxf("samples/drawn_section.dxf", thickness=3)
    """
    section, doubts = read_drawing(Path(path), thickness, None)
    for doubt in doubts:
        warnings.warn(str(doubt), stacklevel=2)
    return section
