"""What the beam solvers know of a section, whatever it is made from."""

from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array, Point
from torab.section.derived import bending_inertia, is_closed, shear_constant, wagner_constants
from torab.section.section import Properties, Section


class Constants(NamedTuple):
    area: float
    inertia: Array  # [[Iy, Ixy], [Ixy, Ix]]: turns E (u″, v″) into (My, Mx)
    kt: float
    iw: float
    shear_constant: float | None  # Js, where warping lags behind twist
    wagner: Array  # ∫ σ r² dA under unit N, My, Mx and bimoment
    centroid: Point
    shear_center: Point
    faces: tuple[float, float] | None  # y of the bottom and the top, where there is geometry
    size: float
    is_closed: bool


def constants_of(section: Section | Properties) -> Constants:
    """Constants given alone are taken as those of a doubly symmetric section."""
    if isinstance(section, Section):
        return Constants(
            section.area,
            bending_inertia(section),
            section.kt,
            section.iw,
            shear_constant(section),
            wagner_constants(section),
            section.centroid,
            section.shear_center,
            section.faces,
            section.size,
            is_closed(section),
        )
    # What is not given carries no load, so any value of the right order will serve for it.
    spare = section.ix or section.iy or 100 * section.kt
    ix, iy = section.ix or spare, section.iy or spare
    area = section.area or (ix + iy) ** 0.5
    polar, origin = (ix + iy) / area, (0.0, 0.0)
    inertia, wagner = np.diag([iy, ix]), np.array([polar, 0, 0, 0])
    return Constants(
        area,
        inertia,
        section.kt,
        section.iw,
        None,
        wagner,
        origin,
        origin,
        None,
        2 * polar**0.5,
        False,
    )
