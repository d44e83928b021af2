"""Everything that can be found wrong with a model before it is solved."""

import difflib
from collections.abc import Iterator

from torab.codes.protocol import code_of
from torab.core import limits
from torab.core.errors import Fault, ModelError, listing
from torab.model.checks import Criterion, DeflectionCheck
from torab.model.model import Model, Select
from torab.section.section import Properties, Section

_NEEDS_WALLS = "Give the section's walls or a SHAPE: PROPERTIES alone is not enough."


def _unknown_case(
    name: str, known: list[str], subject: tuple[str, object], check: Criterion | None = None
) -> Fault:
    close = difflib.get_close_matches(name, known, 1)
    remedy = f"Did you mean {close[0]!r}?" if close else f"Choose from: {listing(known) or 'none'}."
    if not close and isinstance(check, DeflectionCheck):
        remedy += " The cases come last, and a length follows LIMIT, as in LIMIT 1-1/2 in Y live."
    elif not close and (name[:1].isdigit() or name.lower().startswith("rad")):
        remedy += " A twist limit is one number, in degrees." * (subject[0] == "check")
    return Fault(f"unknown load case {name!r}", remedy, ("named", subject, name))


def _name_faults(model: Model) -> Iterator[Fault]:
    names = model.case_names
    seen: set[str] = set()
    for name in names:
        if name.casefold() in seen:
            remedy = "Rename one. Names match in any letter case."
            yield Fault(f"two cases are named {name!r}", remedy, ("case", name))
        seen.add(name.casefold())
    known, plain = set(names), {case.name for case in model.cases}
    for each in model.combinations:
        subject = ("case", each.name)
        if not each.factors:
            yield Fault(f"combination {each.name!r} has no factors", "Give some.", subject)
        for name in each.factors:
            if name in known and name not in plain:
                remedy = "Write it out in terms of load cases."
                yield Fault(f"{name!r} is itself a combination", remedy, subject)
            elif name not in plain:
                yield _unknown_case(name, names[: len(model.cases)], subject)
    for index, check in enumerate(model.checks):
        yield from (
            _unknown_case(n, names, ("check", index), check) for n in check.cases if n not in known
        )


def _unit_faults(model: Model, section: Section | Properties | None) -> Iterator[Fault]:
    if model.material and model.material.grade and not model.units:
        yield Fault("a steel grade needs units", "Give the model its units.", "grade")
    for profile in (getattr(each, "profile", None) for each in (section, *model.sections.values())):
        if profile and profile.units and model.units and profile.units != model.units:
            message = f"{profile.name} was made in {profile.units}, but the model has {model.units}"
            yield Fault(message, "Pass the model's units to catalogue_shape.")


def check_faults(model: Model, section: Section | Properties | None) -> Iterator[Fault]:
    for index, check in enumerate(model.checks):
        yield from (Fault(*need, ("check", index)) for need in code_of(check).needs(model, section))


def beam_and_loads_remedy(has_beam: bool, has_loads: bool) -> str:
    """Names only what is missing."""
    missing = ["SPANS"] * (not has_beam)
    missing += ["a load, such as `LINE Y z1 z2 w` or `FORCE Y z P`"] * (not has_loads)
    return f"Add {' and '.join(missing)}."


def _request_faults(model: Model, section: Section | Properties | None) -> Iterator[Fault]:
    wanted = {
        "buckling": ("buckling", model.buckling, False),
        "second order": ("second-order analysis", model.is_second_order, False),
        ("stresses at", 0): ("a table of stresses", model.stresses_at, True),
        "local buckling": ("local buckling", model.local_buckling, True),
        ("check", 0): ("a check", model.checks, False),
        ("station", 0): ("a station", model.stations, False),
        "charts": ("a chart", model.charts, False),
    }
    for subject, (what, asked, needs_walls) in wanted.items():
        if asked and not (model.beam and model.cases):
            remedy = beam_and_loads_remedy(bool(model.beam), bool(model.cases))
            yield Fault(f"{what} needs a beam and its loads", remedy, subject)
        elif asked and needs_walls and isinstance(section, Properties):
            yield Fault(f"{what} needs the geometry of the section", _NEEDS_WALLS, subject)
    given = [each for each in (section, *model.sections.values()) if isinstance(each, Properties)]
    if not all(each.area and each.ix and each.iy for each in given):
        remedy = "Give A, IX and IY under PROPERTIES, or give the section's walls."
        if model.buckling or model.is_second_order:
            subject = "buckling" if model.buckling else "second order"
            yield Fault("stability needs the area and both second moments", remedy, subject)
    if not 0 <= (model.buckling or 0) <= limits.BUCKLING_MODES:
        remedy = f"Ask for 1 to {limits.BUCKLING_MODES}."
        yield Fault(f"{model.buckling} buckling modes", remedy, "buckling")
    if len({bow.axis for bow in model.bows}) < len(model.bows):
        yield Fault("two bows are in one direction", "Keep one.", ("bow", len(model.bows) - 1))
    if model.cases and not model.beam:
        yield Fault("there are loads but no beam", "Add SPANS, or JOINTS and SUPPORT.", "loading")
    if model.beam:
        start, end = model.beam.z[[0, -1]]
        for subject, places in (("stresses at", model.stresses_at), ("station", model.stations)):
            for index, z in enumerate(places):
                if not start <= model.beam.snapped(z) <= end:
                    remedy = "The beam runs from z = {} to {}."
                    yield Fault("z = {} is off the beam", remedy, (subject, index), (z, start, end))
    if len(model.charts) > 20 or not all(1e-4 <= value <= 1e5 for value in model.charts):
        yield Fault(
            "a chart takes up to 20 values of λL, from 1e-4 to 1e5", "Check them.", "charts"
        )
    if (total := sum(len(case.loads) for case in model.cases)) > limits.LOADS:
        yield Fault(f"{total:,} loads; the limit is {limits.LOADS:,}", "Use fewer.", "loading")


def _inelastic_faults(model: Model, section: Section | Properties | None) -> Iterator[Fault]:
    material = model.material
    if model.column and model.beam and (model.beam.segments or model.beam.radius):
        message = "a beam-column is straight, and has only the default section"
        yield Fault(message, "Put COLUMN in a deck of its own.", "column")
    for subject, asked in (("column", model.column), ("tube", model.tube_bending)):
        if asked and isinstance(section, Properties):
            yield Fault(f"a {subject} needs the geometry of the section", _NEEDS_WALLS, subject)
        if asked and not (material and material.fy):
            yield Fault(f"a {subject} needs E and FY", "Give them under CONSTANTS.", subject)
    if model.column and isinstance(section, Section):
        from torab.inelastic.fibres import fibres_of

        try:
            fibres_of(section, model.column.residual)
        except ModelError as error:
            yield from error.faults
    if model.tube_bending and isinstance(section, Section):
        profile = section.profile
        if not profile or profile.kind != "BOX" or profile.d != profile.bf:
            remedy = "Use SHAPE BOX with equal sides, or a square HSS."
            yield Fault("tube bending covers only square tubes", remedy, "tube")
        if not (material and material.ramberg):
            remedy = "Give RAMBERG under CONSTANTS; 20 suits cold-formed steel."
            yield Fault("tube bending needs the Ramberg-Osgood exponent", remedy, "tube")


def _strain_faults(model: Model, section: Section | Properties | None) -> Iterator[Fault]:
    if (model.gauges or model.rosettes) and not model.material:
        subject = "gauges" if model.gauges else "rosettes"
        yield Fault("strains need E", "Give it under CONSTANTS, or give UNITS for steel.", subject)
    if model.gauges and (isinstance(section, Properties) or isinstance(model.section, Select)):
        yield Fault("gauges need the geometry of one section", "Give its SHAPE or walls.", "gauges")


def model_faults(
    model: Model,
    section: Section | Properties | None,
    may_lack_parts: bool = False,
    may_lack_names: bool = False,
) -> Iterator[Fault]:
    """`section` is None where it could not be built; the rest is still checked.

    With `may_lack_parts`, a beam or loads that are absent have been reported already; with
    `may_lack_names`, so has a line that may have named a case.
    """
    if not may_lack_names:
        yield from _name_faults(model)
    yield from _unit_faults(model, section)
    if model.material:
        yield from model.material.faults(model.units, bool(model.checks))
    yield from check_faults(model, section)
    if not may_lack_parts or (model.beam and model.cases):
        yield from _request_faults(model, section)
    yield from _inelastic_faults(model, section)
    yield from _strain_faults(model, section)
    if model.beam and not (model.material and model.material.g):
        remedy = "Give E and G under CONSTANTS, or give UNITS for those of steel."
        yield Fault(f"the beam needs {'G' if model.material else 'E and G'}", remedy, "g")
