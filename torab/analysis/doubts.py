"""What is odd about a model that can still be solved."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from torab.analysis.axial_restraint import axial_restraint_doubts
from torab.analysis.combination_doubts import combination_doubts
from torab.analysis.load_doubts import load_doubts
from torab.analysis.prepare import Prepared
from torab.beam.layout import Layout
from torab.beam.structure import Structure
from torab.core.arrays import distinct
from torab.core.errors import Fault, ModelError
from torab.core.units import Units
from torab.model.beam import Beam
from torab.model.checks import DeflectionCheck
from torab.model.loads import SelfWeight
from torab.model.model import Model, thickest_part
from torab.section.derived import is_closed, theory_doubts
from torab.section.section import Properties, Section

_SLIP = "Check its unit. A number may carry its own, as in 25 ft or 150 mm."
_USUAL_DIVISORS = (40, 50_000)  # of a span, that give a limit on its deflection


def _grade_doubts(model: Model, section: Section | Properties) -> Iterator[Fault]:
    material, units = model.material, model.units
    if not (material and material.grade and units and material.fy):
        return
    try:
        specified = material.specified(units, *thickest_part([section, *model.sections.values()]))[
            0
        ]
    except ModelError:  # too thick for the grade's table, which is why both strengths are given
        return
    if material.fy > specified * 1.005:
        message = f"FY is above the {specified:.4g} {units.stress} of {material.grade} here"
        yield Fault(message, "FY is used. Remove it to use the grade's.", "fy")


def _weight_doubts(model: Model) -> Iterator[Fault]:
    material, units = model.material, model.units
    if not (material and units) or material.density or material.has_steel_modulus(units):
        return
    weights = (
        ("load", case.name, index)
        for case in model.cases
        for index, load in enumerate(case.loads)
        if isinstance(load, SelfWeight)
    )
    for subject in islice(weights, 1):
        yield Fault(
            f"the self weight is that of steel, but E = {material.e:g} {units.stress} is not",
            "Give the density, as in CONSTANTS DENSITY 2700 kg/m3 for aluminium.",
            subject,
        )


def _size_doubts(
    model: Model, section: Section, units: Units, layout: Layout | None
) -> Iterator[Fault]:
    """Sizes that suggest feet for inches, or inches for millimetres."""
    size, profile = section.size, section.profile
    across = f"{size:.4g} {units.length} across"
    metres = units.convert(size, "m")
    if not (profile and profile.source) and not 0.015 <= metres <= (4 if profile else 60):
        yield Fault(f"the section is {across}", _SLIP, "section")
    if not ((beam := model.beam) and layout):
        return
    longest = float(np.diff(beam.z).max())
    if beam.length < 2.5 * size:
        message = f"the beam is only {{}} long, and its section is {across}"
        yield Fault(message, _SLIP, "beam", (beam.length,))
    elif longest > 200 * size:
        yield Fault(
            f"a span is {{}} long, and the section only {across}", _SLIP, "beam", (longest,)
        )
    far = (
        (arm, ("load", case.name, index))
        for case in model.cases
        for index, load in enumerate(case.loads)
        if (arm := max(map(abs, layout.arm(getattr(load, "place", None), 0.0)))) > 12 * size
    )
    for arm, subject in islice(far, 3):
        message = f"a load acts {arm:.4g} {units.length} off a section that is {across}"
        yield Fault(message, _SLIP, subject)


def _check_doubts(model: Model, section: Section | Properties) -> Iterator[Fault]:
    assert model.beam
    is_open = isinstance(section, Section) and not is_closed(section)
    if model.beam.warping is False and is_open and section.iw:
        message = "the checks leave out warping stress, which usually governs in an open section"
        yield Fault(message, "Remove WARPING OFF unless nothing restrains warping.", "warping")


def _deflection_limit_doubts(model: Model, beam: Beam) -> Iterator[Fault]:
    """A divisor that is typed as a length, or a length in the wrong unit."""
    held = beam.z[beam.restrained.any(axis=1)]
    longest = float(np.diff(distinct(np.r_[beam.z[[0, -1]], held])).max())
    for index, check in enumerate(model.checks):
        limit = check.limit if isinstance(check, DeflectionCheck) else None
        if limit and not _USUAL_DIVISORS[0] <= longest / limit <= _USUAL_DIVISORS[1]:
            unit = f" {model.units.length}" if model.units else ""
            yield Fault(
                f"a deflection limit of {limit:g}{unit} is the span over {longest / limit:.3g}",
                "Check its unit. For the span over n, write CHECK DEFLECTION n.",
                ("check", index),
            )


def _mesh_doubts(structure: Structure) -> Iterator[Fault]:
    beam = structure.beam
    if not beam.mesh_points:
        message = (
            "finite differences serve only first-order twist of a plain beam, and are not used"
        )
        yield Fault(message, "", "method")
        return
    step = float(np.diff(beam.z).max()) / (beam.mesh_points - 1)
    if (coarseness := structure.decay * step) > 0.6:
        message = f"the mesh is too coarse for the warping: its step is {coarseness:.3g}/lambda"
        yield Fault(message, "Stresses will be low. Use more points, or METHOD EXACT.", "method")


def _section_doubts(model: Model) -> Iterator[Fault]:
    segments = model.beam.segments if model.beam else ()
    used = {name for each in segments for name in (each.section, each.end_section)}
    for name, section in model.sections.items():
        if section is model.section:
            continue
        subject = ("named section", name)
        if model.beam and name not in used:
            yield Fault(f"no segment has section {name!r}", "Add a SEGMENT, or remove it.", subject)
        if isinstance(section, Section):
            yield from (each._replace(subject=subject) for each in theory_doubts(section))


def model_doubts(model: Model, prepared: Prepared) -> Iterator[Fault]:
    """`model` is as it was given."""
    section, structure = prepared.section, prepared.structure
    yield from prepared.doubts
    yield from _section_doubts(model)
    if isinstance(section, Section):
        yield from theory_doubts(section)
        if model.units:
            yield from _size_doubts(
                model, section, model.units, structure.layout if structure else None
            )
    if model.material:
        yield from model.material.doubts(model.units)
        yield from _grade_doubts(model, section)
        yield from _weight_doubts(model)
    if not (model.beam and model.material):
        return
    if not model.cases:
        yield Fault("the beam has no loads", "Add a load to get its twist and stresses.", "beam")
    yield from combination_doubts(model)
    yield from load_doubts(model)
    if structure:
        yield from axial_restraint_doubts(prepared)
    if model.checks:
        yield from _check_doubts(model, section)
        yield from _deflection_limit_doubts(model, model.beam)
    if model.beam.mesh_points and structure:
        yield from _mesh_doubts(structure)
