"""The beam, its material and its loads."""

from bisect import bisect_right
from typing import Literal, cast

from torab.beam.response import STATIONS
from torab.core.arrays import Point
from torab.core.errors import fault
from torab.core.units import Units
from torab.deck import nodes
from torab.deck.decode import name_key
from torab.deck.evaluator.context import Context
from torab.model import loads
from torab.model.beam import Beam, Spring, Support, joints_of, stiffness_dimension
from torab.model.material import Material


def read_material(context: Context, units: Units | None) -> Material | None:
    values = context.named_values(nodes.Constants)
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


def _support(context: Context, joint: nodes.BeamJoint, node: nodes.Support | None) -> Support:
    if not node:
        return Support(joint.z, "free", id=joint.id)
    options = {
        plane.lower(): kind.lower() for plane, kind in zip(node.plane, node.held, strict=True)
    }
    if len(options) < len(node.plane) or len(node.warping) > 1:
        context.deck.error(node, "kind", "a restraint is given twice on this line", "Keep one.")
    warping = node.warping[0].lower() if node.warping else None
    return Support(joint.z, node.kind.lower(), **options, warping=warping, id=joint.id)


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
    for index in range(len(spans.span)):
        context.source(("span", index), spans, "span", index)
        supports.setdefault(index + 2, nodes.Support(spans.at, index + 2, "PINNED"))
    supports.setdefault(1, nodes.Support(spans.at, 1, "PINNED"))
    return [nodes.BeamJoint(spans.at, n, z) for n, z in enumerate(joints_of(spans.span), 1)]


def read_beam(context: Context, legacy: bool) -> Beam | None:
    deck = context.deck
    supports = context.by_id(deck.all(nodes.Support), "the support at joint")
    joints = context.by_id(_spans(context, supports), "beam joint")
    methods: list[nodes.Node] = [*deck.all(nodes.Differences), *deck.words("METHOD EXACT")]
    method = context.once(sorted(methods, key=lambda node: node.at.line), "METHOD")
    switch = context.once(deck.all(nodes.WarpingSwitch), "WARPING")
    springs = deck.all(nodes.Spring)
    parts = [*deck.words("BEAM"), *joints.values(), *supports.values(), *springs, method, switch]
    if not (first := next(filter(None, parts), None)):
        return None
    context.source("beam", first)
    context.source("supports", next(iter(supports.values()), first))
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
    if strays or context.unread("SUPPORT", "SPRING"):  # the rest can still be checked
        supports = {number: nodes.Support(first.at, number, "FIXED") for number in joints}
    points = STATIONS if legacy and not method else None
    if isinstance(method, nodes.Differences):
        points = STATIONS if method.points is None else method.points
    return Beam(
        [_support(context, joint, supports.get(number)) for number, joint in joints.items()],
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
    )


def _place(node: nodes.Force | nodes.LineLoad, origin: Point) -> loads.At | loads.Offset | None:
    if node.x is not None and node.y is not None:
        return loads.At(node.x - origin[0], node.y - origin[1])
    if node.ex is None:
        return None
    face = cast(Literal["top", "bottom"], (node.face or "").lower())
    return loads.Offset(node.ex, face if node.ey is None else node.ey)


def _load(node: nodes.Node, origin: Point) -> loads.Load:
    axis = cast(loads.Axis, getattr(node, "axis", "").lower())
    match node:
        case nodes.Torque():
            return loads.Torque(node.z, node.value)
        case nodes.Distributed():
            return loads.DistributedTorque(node.z1, node.z2, node.m1, node.m2)
        case nodes.Force():
            return loads.Force(axis, node.z, node.p, _place(node, origin))
        case nodes.LineLoad():
            return loads.LineLoad(axis, node.z1, node.z2, node.w1, node.w2, _place(node, origin))
        case nodes.Moment():
            return loads.Moment(axis, node.z, node.value)
        case nodes.Bimoment():
            return loads.Bimoment(node.z, node.b0)
        case nodes.Axial():
            return loads.Axial(node.p)
    return loads.SelfWeight()


def read_cases(context: Context, origin: Point) -> list[loads.LoadCase]:
    """Every LOADING without a name adds to case 1, as do loads above the first."""
    deck = context.deck
    openings = deck.all(nodes.Loading)
    cases: dict[str, list[loads.Load]] = {}
    spellings: dict[str, nodes.Loading] = {}
    rows = [node for kind in nodes.LOADS for node in deck.nodes[kind]]
    rows.sort(key=lambda node: node.at.line)
    if rows and openings and rows[0].at.line < openings[0].at.line:
        cases["1"] = []
        if all(opening.case_name for opening in openings):
            message = "this load is above every LOADING, so it makes a case of its own, named 1"
            deck.warn(rows[0], "", message, "Move it under the LOADING that it belongs to.")
    for opening in openings:
        name = opening.case_name or "1"
        first = spellings.setdefault(name_key(name), opening)
        if first is not opening and opening.case_name:
            message = f"load case {name!r} is given twice; the first is on line {first.at.line}"
            cut = any(mark in deck.lines[opening.at.line - 1] for mark in "%#")
            remedy = "Rename one, or put the loads together."
            remedy += " % and # start a comment, unless the name is in double quotes." * cut
            deck.error(opening, "case_name", message, remedy)
        cases.setdefault(name, [])
        context.source("loading", opening)
    starts = [opening.at.line for opening in openings]
    for node in rows:
        above = bisect_right(starts, node.at.line)
        name = (above and openings[above - 1].case_name) or "1"
        own = cases.setdefault(name, [])
        context.source(("load", name, len(own)), node, "z" if "z" in node.at.columns else "z1")
        context.source("loading", node)
        if isinstance(node, nodes.Bimoment):
            context.source("bimoment", node)
        if isinstance(node, nodes.SelfWeight) and loads.SelfWeight() in own:
            remedy = "Keep one. After LOADING, these words are a load and not a name."
            deck.error(node, "", f"case {name!r} has its self weight twice", remedy)
        own.append(_load(node, origin))
    for opening in spellings.values():
        if not cases[opening.case_name or "1"] and not deck.unread:
            deck.warn(
                opening, "case_name", "this load case has no loads", "Add some, or remove it."
            )
    return [loads.LoadCase(name, own) for name, own in cases.items()]


def known_spelling(name: str, spellings: dict[str, str]) -> str:
    """Names of cases match in any letter case."""
    return spellings.get(name_key(name), name)


def read_combinations(context: Context, spellings: dict[str, str]) -> list[loads.Combination]:
    """Adds their names to `spellings`."""
    combinations = []
    for node in context.deck.all(nodes.Combination):
        name = spellings.setdefault(name_key(node.name), node.name)
        context.source(("case", name), node, "name")
        factors: dict[str, float] = {}
        for repeat, (factor, typed) in enumerate(zip(node.factor, node.load_case, strict=True)):
            case = known_spelling(typed, spellings)
            context.source(("named", ("case", name), case), node, "load_case", repeat)
            factors[case] = factors.get(case, 0.0) + factor
        combinations.append(loads.Combination(name, factors))
    return combinations
