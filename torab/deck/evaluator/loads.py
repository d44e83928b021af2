"""Load cases and their combinations."""

from bisect import bisect_right
from collections import defaultdict
from typing import Literal, cast

from torab.core.arrays import Point
from torab.deck import nodes
from torab.deck.decode import name_key
from torab.deck.evaluator.context import Context
from torab.model import loads


def place_from(
    x: float | None,
    y: float | None,
    ex: float | None,
    ey: float | None,
    face: str | None,
    origin: Point,
) -> loads.At | loads.Offset | None:
    if x is not None and y is not None:
        return loads.At(x - origin[0], y - origin[1])
    if ex is None:
        return None
    named = cast(Literal["top", "bottom"], (face or "").lower())
    return loads.Offset(ex, named if ey is None else ey)


def place_of(node: nodes.Placed, origin: Point) -> loads.At | loads.Offset | None:
    return place_from(node.x, node.y, node.ex, node.ey, node.face, origin)


def _load(node: nodes.Node, origin: Point) -> loads.Load:
    axis = cast(loads.Axis, getattr(node, "axis", "").lower())
    match node:
        case nodes.Torque():
            return loads.Torque(node.z, node.value)
        case nodes.Distributed():
            return loads.DistributedTorque(node.z1, node.z2, node.m1, node.m2)
        case nodes.Force():
            return loads.Force(axis, node.z, node.p, place_of(node, origin))
        case nodes.LineLoad():
            return loads.LineLoad(axis, node.z1, node.z2, node.w1, node.w2, place_of(node, origin))
        case nodes.Moment():
            return loads.Moment(axis, node.z, node.value)
        case nodes.Bimoment():
            return loads.Bimoment(node.z, node.b0)
        case nodes.Axial():
            return loads.Axial(node.p)
        case nodes.SelfWeight(lengthwise="Z"):
            return loads.SelfWeight("z")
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
        if isinstance(node, nodes.SelfWeight) and _load(node, origin) in own:
            remedy = "Keep one. After LOADING, these words are a load and not a name."
            deck.error(node, "", f"case {name!r} has its self weight twice", remedy)
        if isinstance(node, nodes.Moment) and node.axis == "Z":
            deck.error(node, "", "a moment about z is a torque", "Write it as CONCENTRATED.")
        else:
            own.append(_load(node, origin))
    for opening in spellings.values():
        if not cases[opening.case_name or "1"] and not deck.unread:
            deck.warn(
                opening, "case_name", "this load case has no loads", "Add some, or remove it."
            )
    moves: dict[str, list[nodes.Move]] = defaultdict(list)
    for node in deck.all(nodes.Move):
        above = bisect_right(starts, node.at.line)
        name = (above and openings[above - 1].case_name) or "1"
        moves[name].append(node)
        context.source(("move", name), node)
        if name not in cases:
            deck.error(node, "", "MOVE is in no load case", "Put it under its LOADING.")
    found = []
    for name, own in cases.items():
        found.append(loads.LoadCase(name, own))
        if move := context.once(moves[name], "MOVE"):
            with context.catching(move):
                found[-1] = loads.LoadCase(name, own, (move.z1, move.z2))
    return found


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
