"""The beam, what holds it, and its material."""

from collections.abc import Iterable

from torab.beam.response import STATIONS
from torab.core.arrays import Point
from torab.core.errors import fault
from torab.core.units import Units
from torab.deck import nodes
from torab.deck.decode import name_key
from torab.deck.evaluator.context import Context
from torab.deck.evaluator.loads import known_spelling, place_of
from torab.model.beam import Beam, Spring, Support, joints_of
from torab.model.braces import Brace, EndPlate, Restraint, Sheeting, stiffness_dimension
from torab.model.material import Material
from torab.model.shape import Bow, Segment

_BRACES = (nodes.Brace, nodes.Sheeting, nodes.EndPlate)


def read_material(
    context: Context, units: Units | None, constants: dict[str, float]
) -> Material | None:
    values = {name: value for name, value in constants.items() if not name.startswith("gamma")}
    if steel := context.once(context.deck.all(nodes.Steel), "STEEL"):
        for subject in ("grade", "fy", "fu"):
            context.source(subject, steel, "grade")
        if not units and not context.unread("UNITS"):
            raise fault("STEEL needs UNITS", "Put UNITS US or UNITS SI above it.", "grade")
    grade = steel and steel.grade
    if units:  # steel, or another metal with its Poisson's ratio
        usual = Material.steel(units, grade=grade)
        values.setdefault("e", usual.e)
        values.setdefault("g", abs(values["e"]) / usual.e * (usual.g or 0.0) or 1.0)
    if values and "e" not in values and not context.unread("CONSTANTS", "UNITS"):
        remedy = "Give it under CONSTANTS, or give UNITS for that of steel."
        raise fault("E is missing", remedy, next(iter(values)))
    return Material(**values, grade=grade) if "e" in values else None


def _support(
    context: Context, joint: nodes.BeamJoint, node: nodes.Support | None, origin: Point
) -> Support:
    if not node:
        return Support(joint.z, "free", id=joint.id)
    options = {
        plane.lower(): kind.lower() for plane, kind in zip(node.plane, node.held, strict=True)
    }
    if len(options) < len(node.plane) or len(node.warping) > 1:
        context.deck.error(node, "kind", "a restraint is given twice on this line", "Keep one.")
    warping = node.warping[0].lower() if node.warping else None
    context.source(("support", joint.id), node)
    bending, vertical, lateral = map(options.get, ("bending", "vertical", "lateral"))
    place = place_of(node, origin)
    return Support(joint.z, node.kind.lower(), bending, vertical, lateral, warping, joint.id, place)


def _spans(context: Context, supports: dict[int, nodes.Support]) -> list[nodes.BeamJoint]:
    """The joints that SPANS stands for. It adds a PINNED row for each that has none."""
    deck = context.deck
    listed = deck.all(nodes.BeamJoint)
    if not (spans := context.once(deck.all(nodes.Spans), "SPANS")):
        return listed
    context.source("beam", spans)
    if listed:
        message = f"the joints are already given by SPANS, on line {spans.at.line}"
        deck.error(listed[0], "", message, "Use SPANS or JOINTS, not both.")
    if (
        len(spans.span) == 1
        and len(supports) == 1
        and next(iter(supports.values())).kind == "FIXED"
    ):
        other = 1 if 2 in supports else 2
        message = f"joint {other} is not named, so it is PINNED, and this is a propped cantilever"
        remedy = f"For a cantilever, add SUPPORT {other} FREE."
        deck.report("note", spans.at.line, deck.column(spans), message, remedy)
    for index in range(len(spans.span)):
        context.source(("span", index), spans, "span", index)
        supports.setdefault(index + 2, nodes.Support(spans.at, index + 2, "PINNED"))
    supports.setdefault(1, nodes.Support(spans.at, 1, "PINNED"))
    return [nodes.BeamJoint(spans.at, n, z) for n, z in enumerate(joints_of(spans.span), 1)]


def _restraint(context: Context, node: nodes.Node, origin: Point) -> Restraint:
    if isinstance(node, nodes.EndPlate):
        return EndPlate(node.z, node.t)
    if isinstance(node, nodes.Sheeting):
        return Sheeting(
            node.z1, node.z2, context.stiffness(node, "panel stiffness"), place_of(node, origin)
        )
    assert isinstance(node, nodes.Brace)
    dimension = stiffness_dimension(node.braced, node.z2 is not None and node.spacing is None)
    stiffness = context.stiffness(node, dimension) if node.stiffness else None
    return Brace(node.braced, node.z, node.z2, node.spacing, stiffness, place_of(node, origin))


def _braces(context: Context, origin: Point) -> list[Restraint]:
    found: list[Restraint] = []
    rows = (node for kind in _BRACES for node in context.deck.nodes[kind])
    for node in sorted(rows, key=lambda each: each.at.line):
        with context.catching(node):
            found.append(_restraint(context, node, origin))
            context.source(("brace", len(found) - 1), node)
    return found


def _segments(context: Context, sections: Iterable[str]) -> list[Segment]:
    found, spellings = list[Segment](), {name_key(name): name for name in sections}
    for node in context.deck.all(nodes.Segment):
        with context.catching(node):
            near, far = (name and known_spelling(name, spellings) for name in (node.near, node.far))
            found.append(
                Segment(node.z1, node.z_end, near or "", far, node.face and node.face.lower())
            )
            context.source(("segment", len(found) - 1), node)
    return found


def read_bows(context: Context) -> list[Bow]:
    found: list[Bow] = []
    for node in context.deck.all(nodes.Bow):
        with context.catching(node):
            found.append(Bow(node.bowed.lower(), node.amplitude, node.divisor))
            context.source(("bow", len(found) - 1), node)
            context.source("second order", node)
    return found


def read_beam(
    context: Context, legacy: bool, origin: Point, sections: Iterable[str] | None
) -> Beam | None:
    """`sections` has the names of the sections, or is None where one of them is faulty."""
    deck = context.deck
    supports = context.by_id(deck.all(nodes.Support), "the support at joint")
    joints = context.by_id(_spans(context, supports), "beam joint")
    methods: list[nodes.Node] = [*deck.all(nodes.Differences), *deck.words("METHOD EXACT")]
    method = context.once(sorted(methods, key=lambda node: node.at.line), "METHOD")
    switch = context.once(deck.all(nodes.WarpingSwitch), "WARPING")
    springs = deck.all(nodes.Spring)
    parts = [*deck.words("BEAM"), *joints.values(), *supports.values(), *springs, method, switch]
    curve = context.once(deck.all(nodes.Curve), "RADIUS")
    parts += [
        curve,
        *(n for kind in (*_BRACES, nodes.Segment, nodes.Bow) for n in deck.nodes[kind]),
    ]
    if not (first := next(filter(None, parts), None)):
        return None
    context.source("beam", first)
    context.source("supports", next(iter(supports.values()), first))
    context.source("radius", curve or first, "plan_radius")
    context.source("warping", switch or first)
    context.source("method", method or first, "points")
    if context.unread("JOINTS", "SPANS"):
        return None
    if not joints and not deck.words("COLUMN") and (lengths := deck.all(nodes.ColumnLength)):
        remedy = "For a beam of this length, write SPANS in its place."
        deck.error(lengths.pop(0), "", "LENGTH is that of a COLUMN, not of a beam", remedy)
        deck.unread.add("SPANS")
        return None
    rows: list[nodes.Support | nodes.Spring] = [*supports.values(), *springs]
    strays = [node for node in rows if node.id not in joints]
    remedy = "Define it under JOINTS, or correct it."
    if deck.all(nodes.Spans):
        remedy = f"SPANS numbers its joints from 1 to {len(joints)}."
    for node in strays:
        deck.error(node, "id", f"unknown beam joint {node.id}", remedy)
    springs = [spring for spring in springs if spring.id in joints]
    for index, spring in enumerate(springs):
        context.source(("spring", index), spring, "stiffness")
    if strays or context.unread("SUPPORT", "SPRING", "BRACE"):  # the rest can still be checked
        supports = {number: nodes.Support(first.at, number, "FIXED") for number in joints}
    points = STATIONS if legacy and not method else None
    if isinstance(method, nodes.Differences):
        points = STATIONS if method.points is None else method.points
    return Beam(
        [
            _support(context, joint, supports.get(number), origin)
            for number, joint in joints.items()
        ],
        [
            Spring(
                joints[each.id].z,
                each.motion.lower(),
                context.stiffness(each, stiffness_dimension(each.motion)),
            )
            for each in springs
        ],
        switch and switch.switch == "ON",
        points,
        _braces(context, origin),
        () if sections is None else _segments(context, sections),
        curve and curve.plan_radius,
    )
