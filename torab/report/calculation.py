"""The calculation sheet: what governs, in the order in which a checker reads it."""

from collections.abc import Iterator

from torab.analysis.results import CaseResult, Result
from torab.codes.check import Check, severity
from torab.codes.working import Step
from torab.report import case_blocks, check_blocks
from torab.report.blocks import (
    STRESS_NAMES,
    Block,
    Heading,
    Paragraph,
    Picture,
    Table,
    Value,
    table_of,
)
from torab.report.content import cautions, closing_blocks, summary_lines
from torab.report.hand_blocks import strain_summary
from torab.report.input_blocks import input_blocks
from torab.report.method_blocks import method_blocks
from torab.report.section_blocks import named_section_blocks, section_blocks

_LONG = 24  # rows
_SLIGHT = 0.1  # a ratio that is not worth its working


def governing_checks(result: Result) -> list[tuple[CaseResult, Check]]:
    """Each check in the case where it is worst, the governing one first."""
    pairs = [(case, check) for case in result.cases for check in case.checks]
    worst: dict[tuple[str, str, int], tuple[CaseResult, Check]] = {}
    for case, check in sorted(pairs, key=lambda pair: severity(pair[1]), reverse=True):
        alike = [each for each in case.checks if each.name == check.name]
        repeat = next(n for n, each in enumerate(alike) if each is check)
        worst.setdefault((check.name, check.clause.split()[0], repeat), (case, check))
    return list(worst.values())


def _checks(result: Result) -> Iterator[Block]:
    rows: list[list[Value]] = [
        [c.name, c.clause, case.name, c.z, c.ratio, c.status]
        for case, c in governing_checks(result)
    ]
    heads = [("check", ""), ("clause", ""), ("case", ""), ("z", "along"), ("ratio", "")]
    if rows:
        yield table_of("checks", "Checks, each in its worst case", [*heads, ("status", "")], rows)
        reasons = (c.remarks[0] for _, c in governing_checks(result) if c.ratio is None)
        yield from map(Paragraph, dict.fromkeys(reasons))
        yield check_blocks.omissions(result)


def _headline_values(result: Result) -> Table:
    cases = result.design_cases
    found = [("twist", "rad", [(c.maxima.actions["phi"].value, c.name) for c in cases])]
    if result.bends:
        sags = [(max(c.maxima.actions[n].value for n in "uv"), c.name) for c in cases]
        found.append(("deflection", "length", sags))
    for kind, name in STRESS_NAMES.items() if cases[0].maxima.stresses else ():
        found.append(
            (f"{name} stress", "stress", [(c.maxima.stress(kind).value, c.name) for c in cases])
        )
    heads = [(label, dimension) for label, dimension, _ in found]
    pairs = [max(own) for *_, own in found]
    if factors := [(c.buckling_factor, c.name) for c in cases if c.buckling_factor]:
        heads, pairs = [*heads, ("lowest buckling factor", "")], [*pairs, min(factors)]
    rows = list(zip(*pairs, strict=True))[: 1 + (len(cases) > 1)]
    order = "second" if result.model.is_second_order else "first"
    return table_of("largest", f"Largest values, at {order} order", heads, rows)


def first_page(result: Result, with_warnings: bool = True) -> Iterator[Block]:
    """It stands alone."""
    if result.selection:
        yield Paragraph(check_blocks.selection_sentence(result.selection))
    for warning in result.warnings if with_warnings else ():
        yield Paragraph(
            f"Warning, {warning}" if warning.startswith("line") else f"Warning: {warning}"
        )
    yield from map(Paragraph, cautions(result) if result.cases else ())
    yield Picture("loads" if result.cases else "section")
    yield from _checks(result)
    if result.cases:
        yield _headline_values(result)
        yield from map(Paragraph, strain_summary(result))
    else:
        yield from map(Paragraph, summary_lines(result, with_warnings=False))


def working(result: Result) -> Iterator[Block]:
    """In the order of the code, so that a later check can quote an earlier one."""
    worst, seen = [check for _, check in governing_checks(result)], set[Step]()
    listing = {c.name for case in result.cases for c in case.checks if c.braces}
    slight = [
        c for c in worst[1:] if c.ratio is not None and c.ratio < _SLIGHT and c.name not in listing
    ]
    wanted = set(map(id, worst)) - set(map(id, slight))
    if slight:
        names = ", ".join(each.name for each in slight)
        yield Paragraph(f"Ratios under {_SLIGHT} are worked only in the .anl report: {names}.")
    for index, case in sorted(
        enumerate(result.cases), key=lambda e: e[1] is not result.governing_case
    ):
        for check in (each for each in case.checks if id(each) in wanted):
            named = f", case {case.name}" * (len(result.cases) > 1)
            yield Heading(f"{check.name} ({check.clause}){named}: {check.status}", 2)
            shown = check_blocks.with_all_cases_braces(check, result)
            if shown.braces and len(result.cases) > 1:
                shown = shown.remarked("Each brace is listed in its own worst case.")
            yield from check_blocks.worked(
                case, index, shown, result.model.units, seen, is_brief=True
            )


def cases_table(result: Result) -> Table:
    heads = [("case", ""), ("twist", "rad"), ("bimoment", "bimoment")]
    heads += [("Mx", "moment"), ("My", "moment"), ("v", "length")] * result.bends
    names = ("phi", "bimoment", *("mx", "my", "v") * result.bends)
    heads += [("von Mises", "stress"), ("buckling factor", ""), ("worst check", ""), ("ratio", "")]
    rows: list[list[Value]] = []
    for case in result.cases:
        maxima, worst = case.maxima, max(case.checks, key=severity, default=None)
        row: list[Value] = [case.name, *(maxima.actions[name].value for name in names)]
        row += [maxima.stress("von_mises").value if maxima.stresses else None, case.buckling_factor]
        name = worst and worst.name + ", not checked" * (worst.ratio is None)
        rows.append([*row, name, worst and worst.ratio])
    return table_of("cases", "The largest magnitudes in each case", heads, rows)


def _inputs(result: Result) -> Iterator[Block]:
    in_full, is_named = "RESULTS" in result.source.prints, bool(result.section.profile)
    for block in (
        *input_blocks(result),
        *section_blocks(result, in_full),
        *named_section_blocks(result, in_full),
    ):
        if isinstance(block, Table) and block.name.startswith(("joints", "elements", "corners")):
            if not in_full and (is_named or len(block.columns[0].values) > _LONG):
                continue
        elif isinstance(block, Picture):
            is_shown = not result.cases if block.name == "section" else False  # on the first page
            is_needless = result.cases and not in_full and (is_named or block.name != "section")
            if is_shown or (is_needless and ":" not in block.name):
                continue
        yield block


def later_pages(result: Result) -> Iterator[Block]:
    prints, governing = result.source.prints, result.governing_case
    if result.notes:
        yield Heading("Notes on the deck")
        yield from map(Paragraph, result.notes)
    yield from _inputs(result)
    if result.selection:
        yield from check_blocks.selection_blocks(result.selection)
    if result.governing_check:
        yield Heading("Working")
        yield from working(result)
    if len(result.cases) > 1:
        yield Heading("All cases")
        yield cases_table(result)
    if governing:
        index = result.cases.index(governing)
        yield Heading(f"Governing case {governing.name}" if len(result.cases) > 1 else "Results")
        yield from (Picture("diagrams"), Picture(f"envelope:{index}"), Picture(f"stress:{index}"))
        yield from case_blocks.support_blocks(governing, result)
        yield from case_blocks.asked_blocks(governing, index, result, prints.__contains__)
    if result.cases and "ENVELOPE" in prints:
        yield from case_blocks.envelope_blocks(result, False)
    for index, case in enumerate(result.cases):
        blocks = [*case_blocks.support_blocks(case, result)] * ("REACTIONS" in prints)
        blocks += case_blocks.asked_blocks(case, index, result, prints.__contains__)
        tables = [each for each in blocks if isinstance(each, Table) and each.name != "wall-flows"]
        if case is not governing and tables:
            yield Heading(f"Case {case.name}", 2)
            yield from tables
    yield from closing_blocks(result, False)
    yield from method_blocks(result)
