"""Design checks: the verdict, the table of them all, and each one worked through."""

from collections.abc import Iterator

from torab.analysis.results import CaseResult, Result, Selection
from torab.codes.check import Check, severity
from torab.core.units import Units, place_text
from torab.report.blocks import (
    Block,
    Heading,
    Paragraph,
    Picture,
    Steps,
    Value,
    at_z,
    brief,
    quantity,
    scale,
    table_of,
    unit,
)


def outcome(check: Check, units: Units | None) -> str:
    if check.ratio is None:
        return " ".join(check.remarks)
    if check.dimension == "factor":
        return f"the load is {brief(check.ratio)} times the elastic critical load"
    shifted = (
        ""
        if check.position is None
        else f", with the loads shifted by {place_text(check.position, units)}"
    )
    return (
        f"ratio {brief(check.ratio)}"
        + ("" if check.z is None else f" {at_z(check.z, units)}")
        + shifted
    )


def verdict(result: Result) -> str | None:
    if not (governing := result.governing_check):
        return None
    case, check = governing
    words = {"pass": "PASS", "fail": "FAIL", "not checked": "NOT CHECKED"}
    detail = outcome(check, result.model.units).removeprefix("Not checked: ")
    verb = "" if check.ratio is None else " governs"
    text = f"{words[check.status]}: {check.name}{verb}, in case {case.name}: {detail}"
    return text if text.endswith(".") else f"{text}."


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
        ]
        for case, c in sorted(pairs, key=lambda pair: severity(pair[1]), reverse=True)
    ]
    heads = [
        (label, "") for label in ("check", "case", "status", "ratio", "demand", "capacity", "unit")
    ]
    if rows:
        yield table_of(
            "checks", "Checks, the governing one first", [*heads, ("z", "along")], rows, 2
        )


def worked_checks(case: CaseResult, index: int, units: Units | None) -> Iterator[Block]:
    for check in case.checks:
        yield Heading(f"Check {check.name} ({check.clause}): {check.status}", 2)
        if check.demand is not None and check.capacity is not None:
            demand, capacity = (
                quantity(v, check.dimension, units) for v in (check.demand, check.capacity)
            )
            place = f", {check.place}" if check.place else ""
            yield Paragraph(
                f"Demand {demand}, capacity {capacity}: {outcome(check, units)}{place}."
            )
        if check.steps and units and units.system:
            yield Paragraph(
                f"The working, with its values of z, is in {units.length} and {units.force}."
            )
        if check.steps:
            yield Steps(check.steps)
        yield from map(Paragraph, check.remarks)
        if check.name == "interaction":
            yield Picture(f"interaction:{index}")
