"""What a deck asks for: checks, columns, tables and plots."""

from typing import Literal, cast

from torab.analysis.validate import beam_and_loads_remedy
from torab.core.arrays import Point
from torab.deck import nodes
from torab.deck.decode import name_key
from torab.deck.evaluator.context import Context
from torab.deck.evaluator.loads import known_spelling, place_from
from torab.model.checks import (
    AiscCheck,
    AisiCheck,
    Criterion,
    DeflectionCheck,
    Ec3Check,
    FirstYieldCheck,
    InteractionCheck,
    TwistCheck,
)
from torab.model.column import Column
from torab.model.model import Model

_SERIES = (
    ("thrust", nodes.Thrust, "ratio"),
    ("slenderness", nodes.Slenderness, "ratio"),
    ("length", nodes.ColumnLength, "span"),
)
_NEED_WALLS = {"CENTROID", "SHEAR CENTER", "STRESSES ALL", "STRESSES MAXIMUM", "TWISTED"}
_NEED_LOADS = {"ROTATIONS", "STRESSES ALL", "STRESSES MAXIMUM", "FORCES", "REACTIONS"}
_NEED_LOADS |= {"DEFLECTIONS", "ENVELOPE", "TWISTED", "FLEXURE ANALOGY"}
_DEFAULT_CHARTS = (2.0, 3.0, 4.0, 5.0)


def _connection(context: Context) -> tuple[str | None, str]:
    node = context.once(context.deck.all(nodes.Connection), "CONNECTED")
    if node and not any(
        each.criterion.startswith("AISC") for each in context.deck.all(nodes.Check)
    ):
        context.deck.warn(
            node, "", "only CHECK AISC uses CONNECTED", "Add it, or remove this line."
        )
    return (node.leg.lower(), node.truss.lower()) if node else (None, "planar")


def _partial_factors(context: Context, constants: dict[str, float]) -> dict[str, float]:
    factors = {name: value for name, value in constants.items() if name.startswith("gamma")}
    if not any(each.criterion.startswith("EC3") for each in context.deck.all(nodes.Check)):
        for node in (
            each for each in context.deck.all(nodes.Constants) if each.gamma0 or each.gamma1
        ):
            context.deck.warn(
                node, "", "only CHECK EC3 uses partial factors", "Add it, or remove them."
            )
    return factors


def _with_direction_settled(
    context: Context, node: nodes.Deflection, spellings: dict[str, str]
) -> nodes.Deflection:
    """Where a case is named X or Y, that word after the divisor names it, as it always has."""
    is_bare = node.limit is None and node.x is None and node.ex is None
    if not (is_bare and node.direction and name_key(node.direction) in spellings):
        return node
    name = known_spelling(node.direction, spellings)
    message = f"{name!r} is taken as the name of a case, not as a direction"
    remedy = "If that is meant, put it in double quotes. Otherwise rename the case."
    context.deck.warn(node, "direction", message, remedy)
    columns = node.at.columns
    at = node.at._replace(
        columns={**columns, "case": columns["direction"] + columns.get("case", ())}
    )
    return node._replace(at=at, direction=None, case=(name, *node.case))


def _deflection_check(
    node: nodes.Deflection, cases: tuple[str, ...], origin: Point
) -> DeflectionCheck:
    axis = cast(Literal["x", "y"] | None, node.direction and node.direction.lower())
    place = place_from(node.x, node.y1, node.ex, node.ey1, node.side, origin)
    return DeflectionCheck(node.span_over, cases, node.limit, axis, place)


def read_checks(
    context: Context, spellings: dict[str, str], constants: dict[str, float], origin: Point
) -> list[Criterion]:
    checks: list[Criterion] = []
    connection, factors = _connection(context), _partial_factors(context, constants)
    asked: list[nodes.Check | nodes.Deflection] = [*context.deck.all(nodes.Check)]
    asked += (
        _with_direction_settled(context, node, spellings)
        for node in context.deck.all(nodes.Deflection)
    )
    for node in sorted(asked, key=lambda each: each.at.line):
        cases, subject = (
            tuple(known_spelling(name, spellings) for name in node.case),
            ("check", len(checks)),
        )
        context.source(subject, node)
        for repeat, name in enumerate(cases):
            context.source(("named", subject, name), node, "case", repeat)
        if isinstance(node, nodes.Deflection):
            checks.append(_deflection_check(node, cases, origin))
            continue
        match node.criterion.split():
            case ["AISC", method]:
                checks.append(AiscCheck(cast(Literal["LRFD", "ASD"], method), cases, *connection))
            case ["AISI", method]:
                checks.append(AisiCheck(method, cases))
            case ["EC3", *annex]:
                with context.catching():
                    checks.append(Ec3Check("".join(annex) or None, cases, **factors))
            case ["INTERACTION"]:
                checks.append(InteractionCheck(cases))
            case ["FIRST", "YIELD"]:
                checks.append(FirstYieldCheck(cases))
            case _:
                checks.append(TwistCheck(node.degrees, cases))
    return checks


def read_column(context: Context) -> Column | None:
    deck = context.deck
    series: dict[str, list[float]] = {"thrust": [], "slenderness": [], "length": []}
    rows: list[nodes.Node] = []
    for name, kind, field in _SERIES:
        for node in deck.nodes[kind]:
            series[name] += getattr(node, field)
            context.source(name, node, field)
            rows.append(node)

    def setting(name: str, subject: str) -> nodes.ColumnSetting | None:
        found = context.once([n for n in deck.all(nodes.ColumnSetting) if n.setting == name], name)
        if found:
            context.source(subject, found, "ratio")
        return found

    ratio, residual = setting("MOMENT RATIO", "ratio"), setting("RESIDUAL", "residual")
    restraint = context.once(deck.all(nodes.Restraint), "RESTRAINT")
    newmark = context.once(deck.all(nodes.Newmark), "METHOD NEWMARK")
    opening = context.once(deck.words("COLUMN"), "COLUMN")
    parts = (opening, *rows, ratio, residual, restraint, newmark)
    if not (first := next(filter(None, parts), None)):
        return None
    context.source("column", first)
    context.source("restraint", restraint or first)
    context.source("newmark", newmark or first)
    if context.unread("THRUST", "SLENDERNESS", "LENGTH"):
        return None
    return Column(
        **series,
        moment_ratio=ratio.ratio if ratio else 0.0,
        residual=residual.ratio if residual else 0.0,
        restraint=restraint and (context.stiffness(restraint, "twist stiffness"), restraint.mp),
        newmark=newmark and newmark.panels,
    )


def read_prints(context: Context) -> dict[str, nodes.Node]:
    prints: dict[str, nodes.Node] = {}
    for node in context.deck.all(nodes.Print):
        prints.setdefault(node.topic, node)
    for counted in context.deck.all(nodes.Buckling):
        prints["BUCKLING"] = counted
    for word in context.deck.words("PLOT TWISTED"):
        prints["TWISTED"] = word
    for subject, topic in (
        ("buckling", "BUCKLING"),
        ("analogy", "FLEXURE ANALOGY"),
        ("tube", "TUBE BENDING"),
        ("local buckling", "LOCAL BUCKLING"),
    ):
        if topic in prints:
            context.source(subject, prints[topic])
    return prints


def read_modes(context: Context, prints: dict[str, nodes.Node]) -> bool | int:
    counted = context.once(context.deck.all(nodes.Buckling), "PRINT BUCKLING with a number")
    if counted and counted.modes < 1:
        context.deck.error(
            counted, "modes", f"{counted.modes} buckling modes", "Ask for 1 or more."
        )
    return max(counted.modes, 1) if counted else "BUCKLING" in prints


def read_places(
    context: Context, kind: type[nodes.StressesAt | nodes.Stations], subject: str
) -> list[float]:
    places: list[float] = []
    for node in context.deck.nodes[kind]:
        for repeat, z in enumerate(node.z):
            context.source((subject, len(places)), node, "z", repeat)
            places.append(z)
    return places


def read_charts(context: Context) -> list[float]:
    values: list[float] = []
    for node in context.deck.all(nodes.Chart):
        context.source("charts", node)
        values += node.lambda_l or _DEFAULT_CHARTS
    return list(dict.fromkeys(values))


def refuse_unanswerable(
    context: Context, prints: dict[str, nodes.Node], model: Model, lacks_walls: bool
) -> None:
    for topic, node in prints.items():
        lacks, remedy = None, ""
        if topic in _NEED_WALLS and lacks_walls:
            lacks, remedy = "the geometry of the section", "PROPERTIES alone is not enough."
        elif topic in _NEED_LOADS and not (context.has("beam") and model.cases):
            lacks = "a beam and its loads"
            remedy = beam_and_loads_remedy(context.has("beam"), bool(model.cases))
        elif topic in ("MOMENT CURVATURE", "COLUMN STRENGTH") and not context.has("column"):
            lacks, remedy = "a column", "Add COLUMN with its THRUST."
        elif topic == "COLUMN STRENGTH" and not (
            context.has("slenderness") or context.has("length")
        ):
            lacks, remedy = "the length of the column", "Add SLENDERNESS or LENGTH."
        if lacks and not context.deck.unread:
            command = f"{'PLOT' if topic == 'TWISTED' else 'PRINT'} {topic}"
            context.deck.error(node, "", f"{command} needs {lacks}", remedy)
