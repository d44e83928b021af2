"""Local and distortional buckling in the report."""

from collections.abc import Iterator

import numpy as np

from torab.analysis.results import CaseResult, Result
from torab.core.units import Units
from torab.report.blocks import Block, Paragraph, Picture, Table, TableColumn, at_z, brief, table_of


def local_summary(result: Result) -> Iterator[str]:
    def named(case: CaseResult) -> str:
        return f", case {case.name}" * (len(result.cases) > 1)

    asked = [(case, case.local_buckling) for case in result.cases if case.local_buckling]
    if loaded := [pair for pair in asked if pair[1].signature.lowest < np.inf]:
        case, own = min(loaded, key=lambda pair: pair[1].signature.lowest)
        modes = ((kind, getattr(own.signature, kind)) for kind in ("local", "distortional"))
        factors = ", ".join(f"{kind} factor {brief(mode.factor)}" for kind, mode in modes if mode)
        where = at_z(own.z, result.model.units) + named(case)
        yield f"Buckling of the section, lowest {where}: {factors}"
    if asked and not any(own.stress for _, own in asked):
        yield "No wall is in compression, so nothing buckles locally."
    if firsts := [(case, case.local_first) for case in result.cases if case.local_first]:
        case, first = min(firsts, key=lambda pair: pair[1].signature.lowest)
        yield (
            f"Warning: {first.kind} buckling comes before the member's own, at a factor of "
            f"{brief(first.signature.lowest)}{named(case)}"
        )


def local_blocks(
    case: CaseResult, index: int, units: Units | None, in_full: bool
) -> Iterator[Block]:
    if not (found := case.local_buckling):
        return
    curve = found.signature
    if not found.stress:
        yield Paragraph("Local buckling: no wall is in compression, so nothing buckles.")
        return
    modes = [(kind, mode) for kind in ("local", "distortional") if (mode := getattr(curve, kind))]
    otherwise = "pure mode's length" if found.section.skeleton else "last change of shape"
    rows = [
        (
            kind,
            m.factor,
            m.half_wavelength,
            m.factor * found.stress,
            "minimum" if m.is_minimum else otherwise,
        )
        for kind, m in modes
    ]
    heads = [("mode", ""), ("factor", ""), ("half wavelength", "length"), ("stress", "stress")]
    mesh = f"{len(curve.strips.ends)} finite strips" if found.section.skeleton else "its outline"
    title = f"Buckling of the section {at_z(found.z, units)}, on {mesh}"
    if rows:
        yield table_of("local-buckling", title, [*heads, ("read at", "")], rows, case=case.name)
    else:
        yield Paragraph(f"{title}: the curve has no minimum, and falls to the member's own modes.")
    yield Picture(f"local:{index}")
    if in_full:
        shown = np.isfinite(curve.factor)
        lengths = TableColumn("half wavelength", curve.half_wavelength[shown], "length")
        columns = [lengths, TableColumn("factor", curve.factor[shown])]
        yield Table("signature-curve", "Signature curve", columns, case=case.name)
