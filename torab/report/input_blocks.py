"""The input as it was understood, and the conventions of the results."""

from collections.abc import Iterator
from functools import partial

from torab.analysis.results import Result
from torab.core.units import Units
from torab.model import loads
from torab.model.beam import Beam
from torab.model.grades import grade_named
from torab.model.model import thickest_part
from torab.report.blocks import (
    Block,
    Heading,
    Paragraph,
    Picture,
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


def _geometry(section: Section, result: Result) -> Iterator[Block]:
    walls, profile, units = section.walls, section.profile, result.model.units
    if profile:
        sizes = zip(("depth", "width", "tf", "tw", "radius"), profile[2:7], strict=True)
        listed = ", ".join(
            f"{name} {quantity(size, 'length', units)}" for name, size in sizes if size
        )
        source = f" ({profile.source})" if profile.source else ""
        yield Paragraph(f"Shape {profile.name}{source}: {listed}.")
    if section.note:
        yield Paragraph(section.note)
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
    ]
    rows = [
        (
            joint,
            float(z),
            "held" if held[0] else "free",
            "fixed" if held[1] else "free",
            *(_RESTRAINTS[held[n], held[n + 1]] if result.bends else None for n in (4, 2)),
        )
        for joint, z, held in zip(beam.ids, beam.z.tolist(), beam.held.tolist(), strict=True)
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
    return "self weight", [None, None, -weight, None], "force/length", "centroid"


def _loads(result: Result) -> Iterator[Block]:
    model = result.model
    heads = [("case", ""), ("load", ""), ("z", "along"), ("to z", "along")]
    heads += [("value", ""), ("to value", ""), ("unit", ""), ("acts at", "")]
    rows: list[list[Value]] = []
    for case in model.cases:
        for load in case.loads:
            kind, numbers, dimension, place = _load_row(load, result.weight or 0.0, model.units)
            values = [None if each is None else float(each) for each in numbers]
            values[2:] = [each and each / scale(dimension, model.units) for each in values[2:]]
            if isinstance(load, loads.SelfWeight):
                values[2] = float(brief(values[2] or 0.0))
            rows.append([case.name, kind, *values, unit(dimension, model.units) or None, place])
    if rows:
        yield table_of("loads", "Loads", heads, rows, 2, is_input=True)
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
        yield from _geometry(section, result)
    if (material := model.material) and (model.beam or model.column or model.tube_bending):
        rows = [
            ("E", material.e, "stress"),
            ("G", material.g, "stress"),
            ("FY", material.fy, "stress"),
        ]
        rows += [("FU", material.fu, "stress"), ("Ramberg-Osgood n", material.ramberg, "")]
        yield facts("material", "Material", rows, model.units)
        if material.grade and model.units:
            grade = grade_named(material.grade)
            thickness = quantity(thickest_part(section)[0], "length", model.units)
            yield Paragraph(
                f"Steel {grade.name} ({grade.standard})"
                + f", at a thickness of {thickness}" * isinstance(section, Section)
                + ". Values under CONSTANTS replace the grade's."
            )
    if model.beam:
        yield Picture("member")
        yield from _supports(model.beam, result)
        yield from _loads(result)


def _beam_method(result: Result) -> Iterator[str]:
    rigidity = result.rigidity
    if not (rigidity and result.cases):
        return
    points = result.cases[0].response.beam.mesh_points
    if points:
        yield f"Twist: finite differences (Das 1997) on {points} mesh points a span."
    else:
        yield "Twist: the exact solution between supports and load points, with no mesh."
    if not rigidity.eiw:
        reason = "Iw is zero"
        if result.section.iw:
            switched_off = result.model.beam and result.model.beam.warping is False
            reason = (
                "WARPING is OFF" if switched_off else "every wall lies in a cell (see WARPING ON)"
            )
        yield f"The beam takes pure torsion only, as {reason}. For twist, FIXED acts as PINNED."
    else:
        shear = ", with its shear deformation" if rigidity.shear_flexibility else ""
        reach = quantity(1 / rigidity.decay, "along", result.model.units)
        yield f"Warping is included{shear}; 1/lambda = {reach}."
    if result.model.second_order:
        yield "Second order: each case is solved under its own loads, on a mesh refined to 0.1%."
    else:
        yield "Results are first order: linear elastic, with small rotations."
    yield (
        "At a jump, a table gives the value just to the right (to the left at the right end). "
        "Maxima are sought on both sides of every jump and between the points."
    )


def method_blocks(result: Result) -> Iterator[Block]:
    yield Heading("Conventions and method")
    if isinstance(result.section, Section):
        x, y = result.source.origin
        yield Paragraph(
            f"Origin: coordinates are measured from ({x + 0.0:.10g}, {y + 0.0:.10g}) in the deck."
        )
    yield Paragraph(
        "Signs: x right, y up, z along the beam. Twist and torque are counter-clockwise; normal "
        "stress is tension. T = G K_T phi' - E Iw phi''', and the bimoment is E Iw phi''. Sw and "
        "shear run in the direction of the element. Reactions act on the beam."
        + " Mx compresses the +y side and My the +x side."
        * result.bends
    )
    if isinstance(result.section, Section):
        yield Paragraph(
            "Section: thin-walled theory on the mid-lines; the section keeps its shape. A wall is "
            "a flange where |dx| >= |dy|, else a web. Bending stress is taken at the faces of a "
            "wall and warping stress on its mid-line. Stress concentration at corners is left out."
        )
    yield from map(Paragraph, _beam_method(result))
