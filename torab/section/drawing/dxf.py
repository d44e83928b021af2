"""Reads a section from a DXF drawing: its mid-lines, or its outline."""

import math
import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import reduce
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any, NamedTuple

from torab.core import limits
from torab.core.errors import Fault, ModelError, fault
from torab.core.units import Units
from torab.section.section import Section

if TYPE_CHECKING:
    from torab.section.drawing.curves import Piece

Drawings = Callable[[str], bytes]  # the contents of the drawing that a deck names
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_PLAUSIBLE = (0.01, 3.0)  # metres across


class Reading(NamedTuple):
    """What is wanted of a drawing."""

    thickness: float | None = None
    is_outline: bool = False
    layer: str | None = None
    part: int | None = None
    unit: str | None = None  # in place of the drawing's own


class _Content(NamedTuple):
    curves: list[list["Piece"]]
    notes: list[complex]
    unit: str | None
    doubts: list[Fault]
    other_loops: list[tuple[float, float]]  # a point of each, on layers that were not read


@contextmanager
def _readable(name: str) -> Iterator[None]:
    try:
        yield
    except ModelError:
        raise
    except Exception as error:  # ezdxf raises many kinds for a damaged file
        reason = str(error) or "it ends early"
        message = f"{PurePath(name).name!r} is not a readable DXF drawing: {reason}"
        raise fault(message, "Save it again from the CAD program, as DXF.", "section") from None


def _pieces(entity: Any, is_outline: bool) -> list["Piece"]:
    from torab.section.drawing import curves

    kind = entity.dxftype()
    if curves.is_plain(entity):
        return curves.pieces_of(entity)
    if is_outline and kind in ("SPLINE", "ELLIPSE"):
        return curves.fitted_pieces(entity)
    remedy = "Redraw it with lines, arcs or polylines, or choose another LAYER."
    remedy += " For a solid profile, write OUTLINE." * (kind in ("SPLINE", "ELLIPSE"))
    what = "an outline" if is_outline else "a wall"
    raise fault(f"the drawing has a {kind}, which cannot be read as {what}", remedy, "section")


def _content(name: str, data: bytes, reading: Reading) -> _Content:
    from torab.section.drawing.curves import clipped, is_empty_arc
    from torab.section.drawing.entities import open_sheet

    found: list[list[Piece]] = []
    with _readable(name):
        sheet = open_sheet(data, reading.layer)
        entities = sheet.entities()
        if sheet.has_stretched_widths and not reading.is_outline:
            message = "a block is scaled unevenly, so its polylines' widths are no thicknesses"
            raise fault(message, "Explode the block, and give each wall its width.", "section")
        for entity, _, windows in entities:
            if is_empty_arc(entity):
                sheet.skipped["arcs that end where they start"] += 1
                continue
            if reading.is_outline and entity.dxftype() in ("SOLID", "TRACE", "WIPEOUT"):
                sheet.skipped["filled shapes"] += 1
                continue
            whole = _pieces(entity, reading.is_outline)
            if (shown := reduce(clipped, windows, whole)) == whole:
                found += [whole] * bool(whole)
            else:
                sheet.skipped["lines that a block's clipping hides"] += 1
                found += ([each] for each in shown)
    return _Content(
        found, sheet.notes, _UNITS.get(sheet.document.units), sheet.doubts, sheet.other_loops
    )


def _mid_lines(
    content: _Content, thickness: float | None, units: Units | None
) -> tuple[Section, list[Fault]]:
    from torab.section.drawing.strokes import Stroke, place_text, section_from_strokes

    strokes = []
    for start, end, sweep, (first, last) in (piece for own in content.curves for piece in own):
        if not math.isclose(first, last, rel_tol=1e-6):
            message = f"the polyline at {place_text(start)} tapers from {first:g} to {last:g}"
            raise fault(message, "Give each segment one width.", "section")
        if not (first or thickness):
            remedy = "Give one after the file's name; or write OUTLINE there, for a solid profile."
            raise fault(f"the wall at {place_text(start)} has no thickness", remedy, "section")
        strokes.append(Stroke(start, end, sweep, first or thickness or 0.0))
    section, doubts = section_from_strokes(strokes)
    # Metres are what most programs write by default.
    if units and content.unit not in (None, "m", units.length):
        message = (
            f"the drawing says it is in {content.unit}, but its numbers are taken as {units.length}"
        )
        doubts.append(Fault(message, "Check the size of the section."))
    return section, doubts


def _scale(drawn: str | None, size: float, units: Units | None) -> tuple[float, list[Fault]]:
    """A drawing's unit is often only its template's, so it is not believed against all sense."""
    if not units or drawn in (None, units.length):
        return 1.0, []
    assert drawn
    said, scale = f"the drawing says it is in {drawn}", units.length_of(drawn)
    remedy = "If that is wrong, give the drawing's unit, as in OUTLINE UNITS MM."
    if _PLAUSIBLE[0] <= units.convert(size * scale, "m") <= _PLAUSIBLE[1]:
        return scale, [
            Fault(f"{said}, so the section is {size * scale:.4g} {units.length} across", remedy)
        ]
    message = f"{said}, which is not plausible, so the section is {size:.4g} {units.length} across"
    return 1.0, [Fault(message, remedy)] * (drawn != "m")


def _outline(
    content: _Content, reading: Reading, units: Units | None
) -> tuple[Section, list[Fault]]:
    from shapely import contains_xy

    from torab.section.drawing.outlines import outline_in, solid_of

    notes = [] if reading.layer else content.notes
    region = outline_in(content.curves, notes, reading.part)
    left, bottom, right, top = region.polygon.bounds
    scale, doubts = _scale(content.unit, max(right - left, top - bottom), units)
    if reading.unit and units:
        scale, doubts = units.length_of(reading.unit), []
    elif reading.unit:
        raise fault("the drawing's unit needs the deck's", "Put UNITS above it.", "section")
    if any(contains_xy(region.polygon, *each) for each in content.other_loops):
        message = "a closed loop on another layer lies within the section, and is left out"
        doubts.append(Fault(message, "If it is a hole, move it to the section's layer."))
    section, own = solid_of(region, scale)
    if any(any(piece.widths) for each in content.curves for piece in each):
        doubts.append(
            Fault("the widths of polylines are ignored", "For mid-lines, remove OUTLINE.")
        )
    return section, own + doubts


def size_if_unit_is_unknown(name: str, data: bytes, reading: Reading) -> float | None:
    """How far an outline is across, in the drawing's own numbers, if the drawing states no unit
    or one that makes the section implausible. None if its unit can be believed."""
    from torab.section.drawing.outlines import outline_in

    content = _content(name, data, reading)
    region = outline_in(content.curves, [] if reading.layer else content.notes, reading.part)
    left, bottom, right, top = region.polygon.bounds
    size = float(max(right - left, top - bottom))
    metres = size * Units("m", "N").length_of(content.unit) if content.unit else 0.0
    return None if _PLAUSIBLE[0] <= metres <= _PLAUSIBLE[1] else size


def in_folder(folder: Path, name: str) -> bytes:
    path = folder / name
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= limits.DECK_BYTES:
            return path.read_bytes()
    remedy = "The path is taken from the deck's folder, and the limit is 50 MB."
    raise fault(f"cannot read the drawing {str(path)!r}", remedy, "section")


def read_drawing(
    name: str, data: bytes, reading: Reading, units: Units | None
) -> tuple[Section, list[Fault]]:
    content = _content(name, data, reading)
    if reading.is_outline:
        section, doubts = _outline(content, reading, units)
    else:
        section, doubts = _mid_lines(content, reading.thickness, units)
    return section, doubts + content.doubts


def section_from_dxf(
    path: str | os.PathLike[str],
    thickness: float | None = None,
    *,
    outline: bool = False,
    layer: str | None = None,
    part: int | None = None,
) -> Section:
    """A section from a drawing. Doubts about it are issued as warnings.

    Args:
        path: Of the DXF file. Its numbers are taken as they stand, in whatever unit.
        thickness: Of each mid-line that is not a polyline with a width.
        outline: Whether it shows a solid outline with its holes, in place of mid-lines.
        layer: The only one to read.
        part: Which of several outlines, from 1 for the largest.

    Example:
        >>> drawn = torab.section_from_dxf("samples/drawn_section.dxf", thickness=3)
    """
    if (outline and thickness) or (part is not None and not outline):
        raise fault("a thickness is for mid-lines, and a part for an outline", "Give only one.")
    name = os.fspath(path)
    section, doubts = read_drawing(
        name, in_folder(Path(), name), Reading(thickness, outline, layer, part), None
    )
    for doubt in doubts:
        warnings.warn(str(doubt), stacklevel=2)
    return section
