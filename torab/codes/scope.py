"""Members that no check may pass, whatever their ratio: those not of steel, or of absurd size."""

import math

import numpy as np

from torab.codes.loaded import Loaded
from torab.core.units import Units, place_text
from torab.model.material import Material
from torab.section.section import Section

# A pascal, a psi and a psf, in pascals. Every other usual unit of stress is near one of them times
# a power of ten.
_USUAL_STRESS_UNITS = (1.0, 6894.757, 47.88026)
_LEAST_SIZE, _LARGEST_SHAPE, _LARGEST_DRAWING = 0.005, 6.0, 60.0  # in metres
# Millimetres that are read as inches make a small real section this wide and thick, in metres.
_MISREAD_SIZE, _MISREAD_THICKNESS = 0.5, 0.025
_LEAST_SPAN = 2.5  # in sizes of the section


def _is_steel(material: Material, units: Units | None) -> bool:
    if units:
        return material.has_steel_modulus(units)
    leading = (10 ** (math.log10(material.e * unit) % 1) for unit in _USUAL_STRESS_UNITS)
    return any(1.8 <= digits <= 2.2 for digits in leading)


def other_material(loaded: Loaded) -> str:
    """Why a code for steel does not cover the material; or nothing."""
    material, units = loaded.structure.material, loaded.member.units
    if _is_steel(material, units):
        return ""
    modulus = f"{material.e:g} {units.stress}" if units else f"{material.e:g}"
    return (
        f"the code is for steel, and E = {modulus} is not that of a steel, "
        "which lies between 180 and 220 GPa (26,100 and 31,900 ksi)"
    )


def _mean_thickness(section: Section) -> float:
    return section.body.thickness if section.body else section.area / section.walls.length.sum()


def implausible_size(loaded: Loaded) -> str:
    """Why the section's unit of length is in doubt; or nothing."""
    units, structure = loaded.member.units, loaded.structure
    longest = float(np.diff(structure.beam.z).max())
    for section in (form.sections[0] for form in structure.layout.forms) if units else ():
        assert units
        if not isinstance(section, Section) or (section.profile and section.profile.source):
            continue
        if section.profile and section.profile.base and section.profile.base.source:
            continue
        metres = units.convert(section.size, "m")
        largest = _LARGEST_SHAPE if section.profile else _LARGEST_DRAWING
        across = f"the section is {section.size:.4g} {units.length} across"
        if not _LEAST_SIZE <= metres <= largest:
            return f"{across}, which is not plausible. Check its unit"
        thickness = units.convert(_mean_thickness(section), "m")
        is_massive = metres > _MISREAD_SIZE and thickness > _MISREAD_THICKNESS
        if is_massive and longest < _LEAST_SPAN * section.size:
            return (
                f"{across} and its longest span only {place_text(longest, units)}, which is too "
                "short for beam theory. Check the units of both"
            )
    return ""
