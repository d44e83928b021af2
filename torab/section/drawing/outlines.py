"""A solid section from the outline in a drawing."""

from dataclasses import replace

import numpy as np
import shapely

from torab.core import limits
from torab.core.errors import Fault, ModelError
from torab.section.drawing.curves import Piece, flattened
from torab.section.drawing.entities import drawing_fault
from torab.section.drawing.regions import Region, region_of
from torab.section.section import Section
from torab.section.solid.sections import rings_of, section_of_rings

_GAP = 1e-3  # of the section's size


def _region(
    curves: list[list[Piece]], notes: list[complex], size: float, part: int | None
) -> Region:
    lines = [flattened(each, size) for each in curves]
    if sum(map(len, lines)) > 5 * limits.CORNERS:
        message = f"the drawing's lines have more than the limit of {5 * limits.CORNERS:,} points"
        raise drawing_fault(message, "Export only the section, or choose its LAYER.")
    return region_of(lines, np.array(notes, complex), _GAP * size, part)


def outline_in(curves: list[list[Piece]], notes: list[complex], part: int | None) -> Region:
    ends = np.array([piece[:3] for each in curves for piece in each])
    if not len(ends):
        raise drawing_fault("the drawing has no lines or curves", "Draw them in model space.")
    if not (np.abs(ends) <= limits.LARGEST_NUMBER).all():
        raise drawing_fault("the drawing has a coordinate that is not finite", "Redraw it.")
    size = float(max(np.ptp(ends[:, :2].real), np.ptp(ends[:, :2].imag)))
    if size < limits.SMALLEST_SIZE:
        raise drawing_fault("the drawing has no closed outline", "Draw it in model space.")
    try:
        found = _region(curves, notes, size, part)
    except ModelError:
        # A frame or a far stray can make the first tolerance too coarse for the section.
        usual = float(
            np.abs(ends[:, 0] - np.median(ends[:, 0].real) - 1j * np.median(ends[:, 0].imag))
            .clip(0)
            .mean()
        )
        if not 0 < usual < size / 20:
            raise
        found = _region(curves, notes, usual, part)
    own = float(np.ptp(shapely.get_coordinates(found.polygon), axis=0).max())
    return found if own > 0.7 * size else _region(curves, notes, own, part)


def solid_of(region: Region, scale: float) -> tuple[Section, list[Fault]]:
    polygon = region.polygon
    size = float(np.ptp(shapely.get_coordinates(polygon), axis=0).max())
    stray = min(1e-5, 1e-3 * polygon.area / polygon.length / size)
    section = section_of_rings([ring * scale for ring in rings_of(polygon, stray)])
    return replace(section, note="Read from a drawing."), region.doubts
