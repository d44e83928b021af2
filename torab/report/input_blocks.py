"""The input as it was understood."""

import math
from collections.abc import Iterator
from functools import partial

from torab.analysis.results import Result
from torab.beam.restraints import Braced
from torab.beam.structure import Structure
from torab.core.units import Units
from torab.model import loads
from torab.model.beam import Beam
from torab.model.braces import EndPlate, Sheeting, stiffness_dimension
from torab.model.grades import grade_named
from torab.model.model import thickest_part
from torab.report.blocks import (
    Block,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Value,
    brief,
    facts,
    quantity,
    scale,
    table_of,
    unit,
)
from torab.report.origins import origin_blocks, place_in_deck, with_deck_columns
from torab.report.solid_blocks import outline_blocks
from torab.section.section import Section

_RESTRAINTS = {(False, False): "free", (True, False): "pinned", (True, True): "fixed"}


def element_rows(section: Section) -> tuple[list[int], list[int], list[float], list[str]]:
    """Start and end joint, thickness and part of each element."""
    walls = section.walls
    ids, first = walls.numbering.joint_ids, walls.numbering.first_wall
    starts, ends = walls.ends[first[:-1], 0].tolist(), walls.ends[first[1:] - 1, 1].tolist()
    middles = walls.is_flange[walls.numbering.middle_wall].tolist()
    parts = ["flange" if is_flange else "web" for is_flange in middles]
    return (
        [ids[n] for n in starts],
        [ids[n] for n in ends],
        walls.thickness[first[:-1]].tolist(),
        parts,
    )


def joint_columns(section: Section, is_input: bool = False) -> list[TableColumn]:
    ids = section.walls.numbering.joint_ids
    x, y = section.walls.xy[: len(ids)].T
    return [
        TableColumn("joint", ids),
        TableColumn("x", x, "length", is_input),
        TableColumn("y", y, "length", is_input),
    ]


def geometry_blocks(section: Section, units: Units | None) -> Iterator[Block]:
    if profile := section.profile:
        sizes = list(zip(("depth", "width", "tf", "tw", "radius"), profile[2:7], strict=True))
        if profile.lip:
            sizes[2:4] = [
                ("brim" if profile.kind == "HAT" else "lip", profile.lip[0]),
                ("t", profile.tw),
            ]
        listed = ", ".join(
            f"{name} {quantity(size, 'length', units)}" for name, size in sizes if size
        )
        source = f" ({profile.source})" if profile.source else ""
        yield Paragraph(f"Shape {profile.name}{source}: {listed}.")
    if section.note:
        yield Paragraph(section.note)
    if section.body:
        yield from outline_blocks(section, units)
        return
    walls = section.walls
    if section.cells:
        heads = [("cell", ""), ("height", "length"), ("width", "length")]
        rows = [cell[:3] for cell in section.cells]
        yield table_of("cells", "Cells, left to right", heads, rows, is_input=True)
    yield Table("joints", "Joints, measured from the origin", joint_columns(section, True))
    first = walls.numbering.first_wall
    starts, ends, thickness, parts = element_rows(section)
    columns = [
        TableColumn("element", walls.numbering.element_ids),
        TableColumn("start", starts),
        TableColumn("end", ends),
        TableColumn("thickness", thickness, "length", True),
        TableColumn("part", parts),
    ]
    if walls.offset.any():
        columns.append(TableColumn("offset", walls.offset[first[:-1]], "length", True))
    if walls.numbering.radii:
        radii = [walls.numbering.radii.get(number) for number in walls.numbering.element_ids]
        columns.append(TableColumn("arc radius", radii, "length", True))
    yield Table("elements", "Elements", columns)


def _supports(beam: Beam, result: Result) -> Iterator[Block]:
    heads = [
        ("joint", ""),
        ("z", "along"),
        ("twist", ""),
        ("warping", ""),
        ("vertical", ""),
        ("lateral", ""),
        ("bears at", ""),
        ("in the deck", ""),
    ]
    rows = [
        (
            joint,
            float(z),
            "held" if held[0] else "free",
            "fixed" if held[1] else "free",
            *(_RESTRAINTS[held[n], held[n + 1]] if result.bends else None for n in (4, 2)),
            _place(support.place, result.model.units) if support.place else None,
            place_in_deck(result, support.place),
        )
        for joint, z, held, support in zip(
            beam.ids, beam.z.tolist(), beam.held.tolist(), beam.supports, strict=True
        )
    ]
    yield table_of("supports", "Beam joints and supports", heads, rows, is_input=True)
    if beam.springs:
        heads = [("z", "along"), ("against", ""), ("stiffness", ""), ("unit", "")]
        springs, units = [], result.model.units
        for each in beam.springs:
            size = each.stiffness / scale(each.dimension, units)
            springs.append((float(each.z), each.motion, size, unit(each.dimension, units) or None))
        yield table_of("springs", "Springs", heads, springs, is_input=True)


def _place(place: loads.At | loads.Offset | None, units: Units | None) -> str:
    size = partial(quantity, dimension="length", units=units)
    if isinstance(place, loads.At):
        return f"x = {size(place.x)}, y = {size(place.y)}"
    if isinstance(place, loads.Offset):
        height = place.ey if isinstance(place.ey, str) else size(place.ey)
        return f"offset {size(place.ex)}, {height}"
    return "shear centre"


def _member(structure: Structure, result: Result) -> Iterator[Block]:
    beam, units = structure.beam, result.model.units
    if beam.radius:
        angle = brief(math.degrees(beam.length / abs(beam.radius)))
        yield Paragraph(
            f"Curved in plan through {angle} degrees, about a centre at x = "
            f"{quantity(beam.radius, 'along', units)}. Results are in the local axes."
        )
    if beam.segments:
        heads = [
            ("z", "along"),
            ("to z", "along"),
            ("section", ""),
            ("tapering to", ""),
            ("lined up at", ""),
        ]
        rows: list[list[Value]] = [
            [
                float(each.z1),
                float(each.z2),
                each.section,
                each.end_section,
                each.align or "centroid",
            ]
            for each in beam.segments
        ]
        yield table_of(
            "segments", "Segments; the rest has the default section", heads, rows, is_input=True
        )
    if beam.braces:
        heads = [("holds", ""), ("z", "along"), ("to z", "along"), ("every", "along")]
        heads += [("stiffness", ""), ("unit", ""), ("at", ""), ("in the deck", "")]
        firsts = {id(each.given): each for each in reversed(structure.braces)}
        rows = [
            [
                *_brace_row(firsts[id(each)], beam, units),
                place_in_deck(result, getattr(each, "place", None)),
            ]
            for each in beam.braces
        ]
        yield table_of("braces", "Braces", heads, rows, is_input=True)
    for bow in result.model.bows:
        size = (
            f"L/{brief(bow.span_over)}"
            if bow.span_over
            else quantity(bow.amplitude or 0, "length", units)
        )
        yield Paragraph(
            f"Initial bow along {bow.axis}: {size}. Results are what the loads add to it."
        )


def _brace_row(braced: Braced, beam: Beam, units: Units | None) -> list[Value]:
    given = braced.given
    start, end = map(float, beam.extent(given))
    dimension = stiffness_dimension(braced.motion, braced.to is not None)
    dimension = "panel stiffness" if isinstance(given, Sheeting) else dimension
    is_rigid, every = braced.stiffness == math.inf, getattr(given, "every", None)
    where = (
        "the whole section"
        if braced.motion in ("twist", "warping")
        else _place(getattr(given, "place", None), units)
    )
    if isinstance(given, EndPlate):
        where = f"a plate {quantity(given.thickness, 'length', units)} thick"
    stiffness = "rigid" if is_rigid else brief(braced.stiffness / scale(dimension, units))
    label = None if is_rigid else unit(dimension, units) or None
    return [
        braced.motion,
        start,
        end if end > start else None,
        every and float(every),
        stiffness,
        label,
        where,
    ]


def _load_row(
    load: loads.Load, weight: float, units: Units | None
) -> tuple[str, list[float | None], str, str | None]:
    """Kind; z, end z, value and end value; dimension; place."""
    match load:
        case loads.Torque(z, value):
            return "torque", [z, None, value, None], "moment", None
        case loads.Bimoment(z, value):
            return "bimoment", [z, None, value, None], "bimoment", None
        case loads.DistributedTorque(z1, z2, m1, m2):
            return "line torque", [z1, z2, m1, m1 if m2 is None else m2], "moment/length", None
        case loads.Force("z", z, value, None):
            return "force z", [z, None, value, None], "force", "centroid"
        case loads.LineLoad("z", z1, z2, w1, w2, None):
            return "line z", [z1, z2, w1, w1 if w2 is None else w2], "force/length", "centroid"
        case loads.Force(axis, z, value, place):
            return f"force {axis}", [z, None, value, None], "force", _place(place, units)
        case loads.LineLoad(axis, z1, z2, w1, w2, place):
            return (
                f"line {axis}",
                [z1, z2, w1, w1 if w2 is None else w2],
                "force/length",
                _place(place, units),
            )
        case loads.Moment(axis, z, value):
            return f"moment {axis}", [z, None, value, None], "moment", None
        case loads.Axial(value):
            return "axial", [None, None, value, None], "force", "centroid"
    acts = f"centroid, to -{load.axis}"
    return "self weight", [None, None, -weight, None], "force/length", acts


def _loads(result: Result) -> Iterator[Block]:
    model = result.model
    heads = [("case", ""), ("load", ""), ("z", "along"), ("to z", "along")]
    heads += [("value", ""), ("to value", ""), ("unit", ""), ("acts at", ""), ("in the deck", "")]
    rows: list[list[Value]] = []
    for case in model.cases:
        for load in case.loads:
            kind, numbers, dimension, place = _load_row(load, result.weight or 0.0, model.units)
            values = [None if each is None else float(each) for each in numbers]
            values[2:] = [each and each / scale(dimension, model.units) for each in values[2:]]
            if isinstance(load, loads.SelfWeight):
                values[2] = float(brief(values[2] or 0.0))
            rows.append([case.name, kind, *values, unit(dimension, model.units) or None, place])
            rows[-1].append(place_in_deck(result, getattr(load, "place", None)))
    if rows:
        yield table_of("loads", "Loads", heads, rows, 2, is_input=True)
    for case in model.cases:
        if case.move:
            first, last = (quantity(each, "along", model.units) for each in case.move)
            yield Paragraph(
                f"The loads of case {case.name} are shifted by every distance "
                f"from {first} to {last}."
            )
    given = [load for case in model.cases for load in case.loads]
    weights = {load.axis for load in given if isinstance(load, loads.SelfWeight)}
    if weights == {"y"} and any(
        isinstance(load, loads.Axial) or getattr(load, "axis", "") == "z" for load in given
    ):
        yield Paragraph(
            "The self weight acts across the member and bends it. For a post, write SELF WEIGHT Z."
        )
    if model.beam and model.beam.segments and weights:
        yield Paragraph("The self weight shown is the default section's; each segment has its own.")
    if model.combinations:
        terms = [
            (c.name, float(f), name) for c in model.combinations for name, f in c.factors.items()
        ]
        heads = [("combination", ""), ("factor", ""), ("case", "")]
        yield table_of("combinations", "Combinations", heads, terms, is_input=True)


def input_blocks(result: Result) -> Iterator[Block]:
    model, section = result.model, result.section
    yield Heading("Input as understood")
    if (units := model.units) and units.system:
        along, force, moment = map(units.label, ("along", "force", "moment"))
        yield Paragraph(
            f"Units: {units.system}. Along the beam {along}, across it {units.length}; force in "
            f"{force}, moment in {moment}, stress in {units.stress}."
        )
    elif model.units:
        yield Paragraph(
            f"Units: {model.units.length} and {model.units.force}; stress in {model.units.stress}."
        )
    else:
        yield Paragraph("Units: those of the deck, which must be consistent.")
    if isinstance(section, Section):
        for block in geometry_blocks(section, model.units):
            yield with_deck_columns(block, result)
        yield from origin_blocks(result)
    if (material := model.material) and (
        model.beam or model.column or model.tube_bending or model.gauges or model.rosettes
    ):
        rows = [
            ("E", material.e, "stress"),
            ("G", material.g, "stress"),
            ("FY", material.fy, "stress"),
        ]
        rows += [("FU", material.fu, "stress"), ("Ramberg-Osgood n", material.ramberg, "")]
        rows.append(("density", material.density, "density"))
        yield facts("material", "Material", rows, model.units)
        if material.grade and model.units:
            grade = grade_named(material.grade)
            thickness = quantity(
                thickest_part([section, *model.sections.values()])[0], "length", model.units
            )
            yield Paragraph(
                f"Steel {grade.name} ({grade.standard})"
                + f", at a thickness of {thickness}" * isinstance(section, Section)
                + ". Values under CONSTANTS replace the grade's."
            )
    if model.beam:
        yield from _supports(model.beam, result)
        yield from _member(result.structure, result) if result.structure else ()
        yield from _loads(result)
