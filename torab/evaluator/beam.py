"""The beam, its material and its loads."""

from bisect import bisect_right
from typing import Literal, cast

from torab.beam import loads
from torab.beam.response import STATIONS
from torab.beam.supports import Beam, Spring, Support
from torab.core.arrays import Point
from torab.core.errors import fault
from torab.core.units import Units
from torab.deck import nodes
from torab.deck.parser import LOADS
from torab.evaluator.context import Context
from torab.material import STEEL_E_KSI, STEEL_G_KSI, Material


def read_material(context: Context, units: Units | None) -> Material | None:
    values = context.named_values("constant", {})
    if units:  # steel, or another metal with its Poisson's ratio
        values.setdefault("e", STEEL_E_KSI * units.ksi)
        values.setdefault("g", abs(values["e"]) * STEEL_G_KSI / STEEL_E_KSI or 1.0)
    if values and "e" not in values and not context.unread("CONSTANTS", "UNITS"):
        remedy = "Give it under CONSTANTS, or give UNITS for that of steel."
        raise fault("E is missing", remedy, next(iter(values)))
    return Material(**values) if "e" in values else None


def _support(context: Context, joint: nodes.BeamJoint, node: nodes.Support | None) -> Support:
    if not node:
        return Support(joint.z, "free", id=joint.id)
    options = {
        plane.lower(): kind.lower() for plane, kind in zip(node.plane, node.restraint, strict=True)
    }
    if len(options) < len(node.plane) or len(node.warping) > 1:
        context.deck.error(node, "kind", "a restraint is given twice on this line", "Keep one.")
    warping = node.warping[0].lower() if node.warping else None
    return Support(joint.z, node.kind.lower(), **options, warping=warping, id=joint.id)


def read_beam(context: Context, legacy: bool) -> Beam | None:
    deck = context.deck
    joints = context.by_id(deck.all(nodes.BeamJoint), "beam joint")
    supports = context.by_id(deck.all(nodes.Support), "the support at joint")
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
    if context.unread("JOINTS"):
        return None
    rows: list[nodes.Support | nodes.Spring] = [*supports.values(), *springs]
    strays = [node for node in rows if node.id not in joints]
    for node in strays:
        deck.error(
            node, "id", f"unknown beam joint {node.id}", "Define it under JOINTS, or correct it."
        )
    springs = [spring for spring in springs if spring.id in joints]
    for index, spring in enumerate(springs):
        context.source(("spring", index), spring, "stiffness")
    if strays or context.unread("SUPPORT", "SPRING"):  # the rest can still be checked
        supports = {number: nodes.Support(first.at, number, "FIXED") for number in joints}
    points = STATIONS if legacy else None
    if isinstance(method, nodes.Differences):
        points = STATIONS if method.points is None else method.points
    return Beam(
        [_support(context, joint, supports.get(number)) for number, joint in joints.items()],
        [Spring(joints[each.id].z, each.motion.lower(), each.stiffness) for each in springs],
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
            return loads.Force(axis, node.z, node.value, _place(node, origin))
        case nodes.LineLoad():
            return loads.LineLoad(axis, node.z1, node.z2, node.w1, node.w2, _place(node, origin))
        case nodes.Moment():
            return loads.Moment(axis, node.z, node.value)
        case nodes.Bimoment():
            return loads.Bimoment(node.z, node.value)
        case nodes.Axial():
            return loads.Axial(node.value)
    return loads.SelfWeight()


def read_cases(context: Context, origin: Point) -> list[loads.LoadCase]:
    """Every LOADING without a name adds to case 1, as do loads above the first."""
    deck = context.deck
    openings = deck.all(nodes.Loading)
    cases: dict[str, list[loads.Load]] = {}
    spellings: dict[str, nodes.Loading] = {}
    rows = [node for kind in LOADS for node in deck.nodes[kind]] + deck.words("SELF WEIGHT")
    rows.sort(key=lambda node: node.at.line)
    if rows and openings and rows[0].at.line < openings[0].at.line:
        cases["1"] = []
    for opening in openings:
        name = opening.text or "1"
        first = spellings.setdefault(name.casefold(), opening)
        if first is not opening and opening.text:
            message = f"load case {name!r} is given twice; the first is on line {first.at.line}"
            deck.error(opening, "text", message, "Rename one, or put the loads together.")
        cases.setdefault(name, [])
        context.source("loading", opening)
    starts = [opening.at.line for opening in openings]
    for node in rows:
        above = bisect_right(starts, node.at.line)
        name = (above and openings[above - 1].text) or "1"
        own = cases.setdefault(name, [])
        context.source(("load", name, len(own)), node, "z" if "z" in node.at.fields else "z1")
        context.source("loading", node)
        if isinstance(node, nodes.Bimoment):
            context.source("bimoment", node)
        if isinstance(node, nodes.Word) and loads.SelfWeight() in own:
            remedy = "Keep one. After LOADING, these words are a load and not a name."
            deck.error(node, "", f"case {name!r} has its self weight twice", remedy)
        own.append(_load(node, origin))
    for opening in spellings.values():
        if not cases[opening.text or "1"] and not deck.unread:
            deck.warn(opening, "text", "this load case has no loads", "Add some, or remove it.")
    return [loads.LoadCase(name, own) for name, own in cases.items()]


def known_spelling(name: str, spellings: dict[str, str]) -> str:
    """Names of cases match in any letter case."""
    return spellings.get(name.casefold(), name)


def read_combinations(context: Context, spellings: dict[str, str]) -> list[loads.Combination]:
    """Adds their names to `spellings`."""
    combinations = []
    for node in context.deck.all(nodes.Combination):
        name = spellings.setdefault(node.name.casefold(), node.name)
        context.source(("case", name), node, "name")
        factors: dict[str, float] = {}
        for repeat, (factor, typed) in enumerate(zip(node.factor, node.case, strict=True)):
            case = known_spelling(typed, spellings)
            context.source(("named", ("case", name), case), node, "case", repeat)
            factors[case] = factors.get(case, 0.0) + factor
        combinations.append(loads.Combination(name, factors))
    return combinations
