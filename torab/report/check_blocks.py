"""Design checks: the verdict, the table of them all, and each one worked through."""

from collections.abc import Iterator, Sequence

from torab.analysis.results import CaseResult, Result, Selection
from torab.codes.check import Check, largest_needs, severity
from torab.codes.protocol import code_of
from torab.codes.working import Step
from torab.core.units import Units, place_text
from torab.model.checks import DeflectionCheck, TwistCheck
from torab.report.blocks import (
    Block,
    Heading,
    Paragraph,
    Picture,
    Steps,
    Table,
    Value,
    brief,
    quantity,
    rounded,
    scale,
    table_of,
    typeset_unit,
    unit,
)

_SERVICE = {"deflection": DeflectionCheck, "twist in service": TwistCheck}


def outcome(check: Check, units: Units | None, is_brief: bool = False) -> str:
    """`is_brief` gives four figures in place of six."""
    show, figures = (rounded, 4) if is_brief else (brief, 6)
    if check.ratio is None:
        return " ".join(check.remarks)
    if check.dimension == "factor":
        return f"the load is {show(check.ratio)} times the elastic critical load"
    if check.load_over_critical:
        times = show(check.load_over_critical)
        return f"the load is {times} times the elastic critical load, ratio {show(check.ratio)}"
    shifted = (
        ""
        if check.position is None
        else f", with the loads shifted by {place_text(check.position, units, figures)}"
    )
    return (
        f"ratio {show(check.ratio)}"
        + ("" if check.z is None else f" at z = {place_text(check.z, units, figures)}")
        + shifted
    )


def verdict(result: Result, is_brief: bool = False) -> str | None:
    if not (governing := result.governing_check):
        return None
    case, check = governing
    words = {"pass": "PASS", "fail": "FAIL", "not checked": "NOT CHECKED"}
    detail = outcome(check, result.model.units, is_brief).removeprefix("Not checked: ")
    verb = "" if check.ratio is None else " governs"
    text = f"{words[check.status]}: {check.name}{verb}, in case {case.name}: {detail}"
    return text.removesuffix(".") + "."


def in_plain_words(result: Result) -> str | None:
    check = result.governing_check[1] if result.governing_check else None
    if not (check and check.meaning):
        return None
    return f"What governs is {check.meaning.replace('too much', 'the limit on')} ({check.clause})."


def selection_sentence(selection: Selection) -> str:
    best, family = (
        selection.candidates[0],
        f"{selection.shapes} shapes of family {selection.family}",
    )
    if selection.succeeded:
        return f"Selected {best.name}, the lightest of the {family} that passes every check."
    if best.check.ratio is None:
        return f"No shape passes, of the {family}: a check does not cover them. Shown: {best.name}."
    return f"No shape passes, of the {family}. These results are for the nearest, {best.name}."


def _label(check: Check) -> str:
    return f"{check.name}, load over critical" if check.dimension == "factor" else check.name


def selection_blocks(selection: Selection) -> Iterator[Block]:
    heads = [
        ("shape", ""),
        ("weight", "force/length"),
        ("ratio", ""),
        ("status", ""),
        ("governs", ""),
        ("case", ""),
    ]
    rows = [
        (c.name, c.weight, c.check.ratio, c.check.status, _label(c.check), c.case)
        for c in selection.candidates
    ]
    title = "The lightest shapes that pass" if selection.succeeded else "The nearest shapes"
    yield table_of("selection", title, heads, rows)


def check_table(result: Result) -> Iterator[Block]:
    pairs = [(case, check) for case in result.cases for check in case.checks]
    rows: list[list[Value]] = [
        [
            c.name,
            case.name,
            c.status,
            c.ratio,
            *(v and v / scale(c.dimension, result.model.units) for v in (c.demand, c.capacity)),
            unit(c.dimension, result.model.units) or None,
            c.z,
            c.first_order_ratio,
        ]
        for case, c in sorted(pairs, key=lambda pair: severity(pair[1]), reverse=True)
    ]
    heads = [
        (label, "") for label in ("check", "case", "status", "ratio", "demand", "capacity", "unit")
    ]
    if rows:
        yield table_of(
            "checks",
            "Checks, the governing one first",
            [*heads, ("z", "along"), ("first order", "")],
            rows,
            2,
        )
        yield omissions(result)


def omissions(result: Result) -> Paragraph:
    omitted = dict.fromkeys(
        text for each in result.model.checks for text in code_of(each).omissions
    )
    kinds = {type(each) for each in result.model.checks}
    unasked = [name for name, kind in _SERVICE.items() if kind not in kinds]
    if not kinds - set(_SERVICE.values()):
        unasked.insert(0, "strength")
    return Paragraph(f"Not looked at: {'; '.join([*omitted, *unasked])}.")


def _unseen(steps: Sequence[Step], seen: set[Step]) -> list[Step]:
    """A result that an earlier check of the case has worked out is quoted, without its working."""
    new = [each for each in steps if each.formula and each not in seen] or [steps[-1]]
    quoted = {symbol for each in new for symbol, _ in each.inputs}
    shown = [
        each if each in new or not each.formula else each._replace(formula="", note="as above")
        for each in steps
        if each not in seen or each in new or each.symbol in quoted
    ]
    seen.update(steps)
    return shown


def with_all_cases_braces(check: Check, result: Result) -> Check:
    """The check, with each brace's largest design force in any case."""
    alike = (each for case in result.cases for each in case.checks if each.name == check.name)
    return check._replace(braces=largest_needs(*(each.braces for each in alike)))


def brace_envelope(result: Result) -> Iterator[Block]:
    """Where several cases each have a table of their own."""
    listing = [check for case in result.cases for check in case.checks if check.braces]
    for name, check in {each.name: each for each in listing}.items():
        if sum(each.name == name for each in listing) > 1:
            table = _brace_needs(with_all_cases_braces(check, result), "", result.model.units)
            title = f"What each brace needs in its worst case, by {check.clause.split()[0]}"
            yield table._replace(
                name=f"brace-envelope-{check.clause.split()[0].lower()}", title=title
            )


def _brace_needs(check: Check, case: str, units: Units | None) -> Table:
    rows: list[list[Value]] = []
    has_stiffness = any(need.stiffness for need in check.braces)
    for need in check.braces:
        force, stiffness = (
            ("moment", "twist stiffness") if need.motion == "twist" else ("force", "stiffness")
        )
        size = scale(stiffness, units)
        given = "rigid" if need.provided is None else brief(need.provided / size)
        forces = (each / scale(force, units) for each in (need.carried, need.stability, need.force))
        row: list[Value] = [need.motion, need.z, *forces, unit(force, units) or None]
        if has_stiffness:
            row += [need.stiffness and need.stiffness / size, given, unit(stiffness, units) or None]
        rows.append(row)
    labels = ["carried", "stability", "design force", "unit"]
    labels += ["stiffness", "provided", "its unit"] * has_stiffness
    heads = [("brace", ""), ("z", "along"), *((each, "") for each in labels)]
    return table_of("brace-needs", "What each brace needs", heads, rows, 2, case)


def worked_checks(case: CaseResult, index: int, units: Units | None) -> Iterator[Block]:
    seen: set[Step] = set()
    if case.checks and units and units.system:
        yield Heading("Checks", 2)
        yield Paragraph(
            f"The working, with its values of z, has units of {units.length} and {units.force}."
        )
    for check in case.checks:
        yield Heading(f"Check {check.name} ({check.clause}): {check.status}", 2)
        yield from worked(case, index, check, units, seen)


def worked(
    case: CaseResult,
    index: int,
    check: Check,
    units: Units | None,
    seen: set[Step],
    is_brief: bool = False,
) -> Iterator[Block]:
    """`seen` has the steps that are already shown, and gains these."""

    def amount(value: float) -> str:
        if not is_brief:
            return quantity(value, check.dimension, units)
        label = typeset_unit(unit(check.dimension, units))
        return f"{rounded(value / scale(check.dimension, units))} {label}".rstrip()

    if check.demand is not None and check.capacity is not None:
        place, first = f", {check.place}" * bool(check.place), check.first_order_ratio
        show = rounded if is_brief else brief
        yield Paragraph(
            f"Demand {amount(check.demand)}, capacity {amount(check.capacity)}: "
            f"{outcome(check, units, is_brief)}{place}."
            + ("" if first is None else f" At first order the ratio is {show(first)}.")
        )
    if check.steps:
        steps = _unseen(check.steps, seen)
        # The numbers of a quoted result are in the formula that takes it.
        yield Steps(
            [s for s in steps if s.note != "as above" or not is_brief or len(steps) < 4], units
        )
    if check.braces:
        yield _brace_needs(check, case.name, units)
    yield from map(Paragraph, check.remarks)
    if check.diagram:
        yield Picture(f"interaction:{index}")
