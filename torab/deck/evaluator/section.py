"""The section commands."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from itertools import pairwise

from torab.core.arrays import Point, snapped
from torab.core.errors import fault, listing, refuse
from torab.core.units import Units
from torab.deck import nodes
from torab.deck.decode import name_key
from torab.deck.evaluator.context import Context, Numbered
from torab.model.model import Select
from torab.section.builder import Element, build_walls, section_from_elements
from torab.section.cells import Cell, section_from_cells, size_faults
from torab.section.contacts import contact_doubts
from torab.section.drawing.dxf import Drawings, Reading, read_drawing
from torab.section.section import Properties, Section, measured_from, with_legacy_kt

_KINDS = (
    nodes.Joint,
    nodes.Incidence,
    nodes.ThicknessRow,
    nodes.WallOffset,
    nodes.Arc,
    nodes.Frame,
    nodes.Cell,
    nodes.CellThickness,
    nodes.Properties,
    nodes.Shape,
    nodes.NamedShape,
    nodes.Select,
    nodes.Drawing,
    nodes.Plate,
    nodes.Ring,
    nodes.Corner,
)
_COMMANDS = (
    "JOINT",
    "ELEM",
    "ARC",
    "CELL",
    "SHAPE",
    "SELECT",
    "DXF",
    "POLYGON",
    "HOLE",
    "PROP",
    "UNITS",
)


def _strays(
    context: Context, rows: Iterable[Numbered], known: Mapping[int, object], what: str
) -> None:
    block = "CELL" if what == "cell" else "ELEM INCID"
    for node in rows:
        if node.id not in known and not context.unread("ELEM", "ARC", "CELL"):
            remedy = f"Define it under {block}, or correct the number."
            context.deck.error(node, "id", f"unknown {what} {node.id}", remedy)


def _from_elements(context: Context) -> Section | None:
    deck, before = context.deck, len(context.deck.diagnostics)
    joints = context.by_id(deck.all(nodes.Joint), "joint")
    rows: list[nodes.Incidence | nodes.Arc] = [*deck.all(nodes.Incidence), *deck.all(nodes.Arc)]
    walls = context.by_id(sorted(rows, key=lambda node: node.at.line), "element")
    straight = (wall.id for wall in deck.all(nodes.Incidence))
    given = context.ranged(deck.all(nodes.ThicknessRow), straight, "element")
    thicknesses = context.by_id(given, "the thickness of element")
    offsets = context.by_id(deck.all(nodes.WallOffset), "the offset of element")
    _strays(context, [*thicknesses.values(), *offsets.values()], walls, "element")

    elements, bare, used = [], [], set[int]()
    for number, wall in walls.items():
        if wall.start_joint not in joints or wall.end_joint not in joints:
            field = "end_joint" if wall.start_joint in joints else "start_joint"
            if not context.unread("JOINT"):
                message = f"element {number} names unknown joint {getattr(wall, field)}"
                deck.error(wall, field, message, "Define it under JOINT COORD, or correct it.")
            continue
        used.update((wall.start_joint, wall.end_joint))
        offset = offsets[number].dy if number in offsets else 0.0
        if isinstance(wall, nodes.Arc):
            if number in thicknesses and thicknesses[number].thickness != wall.thickness:
                message = f"arc {number} already has a thickness, on line {wall.at.line}"
                deck.error(thicknesses[number], "id", message, "Keep one.")
            elements.append(
                Element(
                    number, wall.start_joint, wall.end_joint, wall.thickness, offset, wall.radius
                )
            )
        elif number in thicknesses:
            elements.append(
                Element(
                    number, wall.start_joint, wall.end_joint, thicknesses[number].thickness, offset
                )
            )
        else:
            bare.append(wall)
            elements.append(Element(number, wall.start_joint, wall.end_joint, 1e-20, offset))
    if bare and not context.unread("ELEM"):
        for wall in bare[:20]:
            deck.error(
                wall, "id", f"element {wall.id} has no thickness", "Give it one under ELEM PROP."
            )
    if len(elements) < len(walls) or context.unread("JOINT", "ELEM", "ARC"):
        # The walls that could be read may still have faults of their own.
        if elements:
            build_walls(_points(joints, used), elements)
        return None
    if idle := [number for number in joints if number not in used] if elements else []:
        message = f"no element uses joint{'s' * (len(idle) > 1)} {listing(idle)}"
        deck.warn(joints[idle[0]], "id", message, "It is left out. Is a wall missing?")
    section = section_from_elements(_points(joints, used), elements)
    if any(each.severity == "error" for each in deck.diagnostics[before:]):
        return None
    context.report("warning", contact_doubts(section.walls))
    return section


def _points(joints: Mapping[int, nodes.Joint], used: set[int]) -> dict[int, Point]:
    return {number: (joint.x, joint.y) for number, joint in joints.items() if number in used}


def _from_cells(context: Context) -> Section | None:
    deck = context.deck
    cells = context.by_id(deck.all(nodes.Cell), "cell")
    given = context.ranged(deck.all(nodes.CellThickness), cells, "cell")
    walls = context.by_id(given, "the thickness of cell")
    _strays(context, walls.values(), cells, "cell")
    if context.unread("CELL"):
        return None
    built = []
    for number, cell in cells.items():
        if not (wall := walls.get(number)):
            deck.error(cell, "id", f"cell {number} has no thickness", "Give it under CELL PROP.")
            context.report("error", size_faults(Cell(number, cell.height, cell.width, 1.0)))
        elif wall.right is None or wall.top is None or wall.left is None:
            built.append(Cell(number, cell.height, cell.width, wall.thickness))
        else:
            sides = (wall.thickness, wall.right, wall.top, wall.left)
            built.append(Cell(number, cell.height, cell.width, sides))
    if len(built) < len(cells):
        refuse(each for cell in built for each in size_faults(cell))
        return None
    return section_from_cells(built)


def _from_rings(context: Context) -> Section | None:
    from torab.section.solid.sections import section_from_outline

    deck, rings = context.deck, context.deck.all(nodes.Ring)
    outer = context.once([each for each in rings if each.keywords == "POLYGON"], "POLYGON")
    if context.unread("POLYGON", "HOLE"):
        return None
    if not outer:
        raise fault("a HOLE needs a POLYGON to lie in", "Give the outline's corners.", "section")
    starts, corners = [each.at.line for each in rings], [list[Point]() for _ in rings]
    for corner in deck.all(nodes.Corner):
        corners[bisect_right(starts, corner.at.line) - 1].append((corner.x, corner.y))
    holes = [own for ring, own in zip(rings, corners, strict=True) if ring.keywords == "HOLE"]
    return section_from_outline(corners[rings.index(outer)], holes)


def _as_solid(context: Context, section: Section | Select, method: nodes.Word) -> Section | Select:
    from torab.section.solid.sections import solid_section

    if isinstance(section, Select):
        remedy = "Select without it, and then name that SHAPE."
        context.deck.error(method, "", "SELECT does not try shapes as solids", remedy)
    else:
        with context.catching(method):
            return solid_section(section)
    return section


def _default_origin(section: Section) -> Point:
    if section.profile:
        return section.centroid
    if section.body:
        points = section.rings[0]
    else:
        points = section.walls.xy[: len(section.walls.numbering.joint_ids)]
    least = points[points[:, 0] <= points[:, 0].min() + 1e-12 * section.size]
    x, y = least[least[:, 1].argmin()].tolist()
    return snapped(x, section.size), snapped(y, section.size)


def _from_node(
    context: Context, node: nodes.Node, units: Units | None, drawings: Drawings
) -> Section | Select | None:
    if isinstance(node, nodes.Shape):
        from torab.section.shapes import parametric_shape

        order = ("d", "b", "lip", "bt", "tt", "bb", "tb", "tf", "tw", "t", "r", "slope")
        sizes = (getattr(node, name) for name in order)
        kind = node.flanged or node.keywords.removeprefix("SHAPE ")
        return parametric_shape(kind, *(size for size in sizes if size is not None))
    if isinstance(node, nodes.Drawing):
        unit = node.length_unit.lower() or None
        reading = Reading(node.thickness, "OUTLINE" in node.keywords, node.layer, node.part, unit)
        section, doubts = read_drawing(node.file, drawings(node.file), reading, units)
        context.report("warning", (each._replace(subject="section") for each in doubts))
        return section
    if isinstance(node, nodes.Select):
        return Select(node.designation)
    assert isinstance(node, nodes.NamedShape)
    from torab.section.catalogue import catalogue_shape

    section = catalogue_shape(node.designation, units or Units("in", "kip"))
    if not units and not context.unread("UNITS"):
        remedy = "Put, for example, UNITS IN KIP or UNITS MM N above it."
        raise fault("a catalogue shape needs UNITS", remedy, "section")
    return section if units else None


def _geometry(context: Context, units: Units | None, drawings: Drawings) -> Section | Select | None:
    deck = context.deck
    listed = (nodes.Joint, nodes.Incidence, nodes.Arc, nodes.ThicknessRow, nodes.WallOffset)
    ways = [
        min((deck.nodes[kind][0] for kind in kinds if deck.nodes[kind]), key=lambda n: n.at.line)
        for kinds in (listed, (nodes.Cell, nodes.CellThickness), (nodes.Ring,))
        if any(deck.nodes[kind] for kind in kinds)
    ]
    for kind in (nodes.Shape, nodes.NamedShape, nodes.Select, nodes.Drawing):
        ways += deck.nodes[kind]
    if not ways:
        return None
    first, *others = sorted(ways, key=lambda node: node.at.line)
    context.source("section", first, "file" if isinstance(first, nodes.Drawing) else "designation")
    for other in others:
        message = f"the section is already defined, from line {first.at.line}"
        deck.error(
            other,
            "",
            message,
            "Use one of: joints and elements, CELL, SHAPE, SELECT, DXF, POLYGON.",
        )
    if isinstance(first, listed):
        return _from_elements(context)
    if isinstance(first, nodes.Cell | nodes.CellThickness):
        return _from_cells(context)
    if isinstance(first, nodes.Ring):
        return _from_rings(context)
    return _from_node(context, first, units, drawings)


def _with_plates(context: Context, section: Section | Select | None) -> Section | Select | None:
    for node in context.deck.all(nodes.Plate):
        if isinstance(section, Section):
            from torab.section.built import with_plate

            with context.catching(node):
                section = with_plate(section, node.face.lower(), node.b, node.t, node.x)
        elif section or not (context.has("section") or context.unread(*_COMMANDS)):
            context.deck.error(node, "", "a plate needs a SHAPE to be welded to", "Name the shape.")
    return section


def _section(
    context: Context,
    units: Units | None,
    drawings: Drawings,
    legacy: bool,
    solid: nodes.Word | None,
) -> tuple[Section | Properties | Select | None, Point]:
    """The section, measured from its origin, and that origin. None if it is faulty."""
    deck = context.deck
    given = context.named_values(nodes.Properties)
    frame = context.once(deck.all(nodes.Frame), "FRAME")
    section = _with_plates(context, _geometry(context, units, drawings))
    if section and solid:
        section = _as_solid(context, section, solid)
    if isinstance(section, Select):
        for node in [frame] * bool(frame) + list(deck.all(nodes.Properties)):
            assert node
            deck.error(node, "", "this cannot apply to every shape that SELECT tries", "Remove it.")
        return Select(section.family, legacy), (0.0, 0.0)
    if section:
        origin = (frame.x, frame.y) if frame else _default_origin(section)
        if legacy:
            section = with_legacy_kt(section)
        return measured_from(section, origin).with_properties(**given), origin
    if context.has("section") or context.unread(*_COMMANDS):
        return None, (0.0, 0.0)
    if not given:
        remedy = "Give JOINT COORD, ELEM INCID and ELEM PROP; or CELL, SHAPE, DXF, POLYGON "
        remedy += "or PROPERTIES."
        raise fault(
            "the deck has no cross-section"
            if not context.has(None)
            else "this SECTION has no cross-section under it",
            remedy,
        )
    context.source("section", deck.all(nodes.Properties)[0])
    if solid:
        deck.error(solid, "", "PROPERTIES alone have no outline to solve", "Remove METHOD SOLID.")
    if missing := [name.upper() for name in ("kt", "iw") if name not in given]:
        remedy = "With no walls, give both KT and IW. IW may be 0."
        raise fault(f"PROPERTIES lacks {' and '.join(missing)}", remedy, "section")
    return Properties(**given), (0.0, 0.0)


AnySection = Section | Properties | Select


def read_sections(
    context: Context, units: Units | None, drawings: Drawings, legacy: bool
) -> tuple[AnySection | None, Point, dict[str, AnySection] | None]:
    """The default section and its origin, and the named ones; None for any that are faulty."""
    deck, names = context.deck, context.deck.all(nodes.NamedSection)
    starts = [1, *(node.at.line for node in names), len(deck.lines) + 1]
    parts = [context.within(first, past, _KINDS) for first, past in pairwise(starts)]
    solid = context.once(deck.words("METHOD SOLID"), "METHOD SOLID")
    has_unnamed = not names or any(parts[0].deck.nodes.values())
    found: list[tuple[AnySection | None, Point]] = []
    named: dict[str, AnySection | None] = {}
    seen: dict[str, nodes.NamedSection] = {}
    for node, part in list(zip([None, *names], parts, strict=True))[not has_unnamed :]:
        found.append((None, (0.0, 0.0)))
        if node:
            part.source(None, node)
            context.source(("named section", node.section_name), node)
        with part.catching():
            found[-1] = _section(part, units, drawings, legacy, solid)
        if len(found) == 1:
            context.adopt(part)
        elif node and isinstance(found[-1][0], Select):
            deck.error(
                node, "", "only the default section can be selected", "Give this one a SHAPE."
            )
            found[-1] = (None, (0.0, 0.0))
        if node and (first := seen.setdefault(name_key(node.section_name), node)) is not node:
            message = f"section {node.section_name!r} is also on line {first.at.line}"
            deck.error(node, "section_name", message, "Rename one.")
        elif node:
            named[node.section_name] = found[-1][0]
    sound = {name: section for name, section in named.items() if section}
    is_whole = len(sound) == len(named) and not context.unread("SECTION")
    return *found[0], sound if is_whole else None
