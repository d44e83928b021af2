"""Which blocks a report holds, and the summary that leads it."""

from collections.abc import Iterator
from typing import Literal

from torab.analysis.results import Result
from torab.core.errors import listing
from torab.core.text import printable
from torab.report import check_blocks
from torab.report.blocks import STRESS_NAMES, Block, Heading, Paragraph, at_z, brief, quantity
from torab.report.case_blocks import case_blocks, envelope_blocks
from torab.report.hand_blocks import strain_blocks, strain_summary
from torab.report.input_blocks import input_blocks
from torab.report.local_blocks import local_summary
from torab.report.method_blocks import method_blocks
from torab.report.readings import reading_sentences
from torab.report.section_blocks import centres_in_deck, named_section_blocks, section_blocks
from torab.report.solid_blocks import corner_sentence, mesh_sentence
from torab.section.section import Section

_LARGE_TWIST = 0.2


def _distortion_sentence(result: Result) -> Iterator[str]:
    if not (found := result.distortion):
        return
    units, largest = result.model.units, max(case.severity for case in result.design_cases)
    normal, transverse = (
        quantity(float(f"{stress:.2g}"), "stress", units)
        for stress in (found.normal, found.transverse)
    )
    named = f" in case {found.case}" * (len(result.cases) > 1)
    yield printable(
        "A force acts off the shear centre of a closed section, whose distortion is left out. "
        f"With diaphragms only at the supports, it would add about {normal} along the member and "
        f"{transverse} across its walls, {at_z(found.z, units)}{named}: "
        f"the largest stress would be about {found.von_mises / largest:.2g} times that given."
    )


def _beam_summary(result: Result) -> Iterator[str]:
    cases, units = result.design_cases, result.model.units

    def largest(label: str, dimension: str, peaks: list[tuple[float, float]]) -> str:
        (value, z), case = max(zip(peaks, cases, strict=True), key=lambda pair: pair[0][0])
        named = f", case {case.name}" if len(result.cases) > 1 else ""
        return (
            f"Largest {label} {quantity(value, dimension, units)}"
            + f" {at_z(z, units)}{named}" * bool(value)
        )

    if result.model.is_second_order:
        yield "These results are second order; the report has the first-order maxima beside them."
    if any(case.moving for case in cases):
        yield "Each maximum and check of a moving load is at its own worst position."
    twists = [case.maxima.actions["phi"][:2] for case in cases]
    caution = " (large: the theory assumes small rotations)" * (max(twists)[0] > _LARGE_TWIST)
    yield largest("twist", "rad", twists) + caution
    if not cases[0].maxima.stresses:
        yield largest(
            "bimoment", "bimoment", [case.maxima.actions["bimoment"][:2] for case in cases]
        )
    for kind, name in STRESS_NAMES.items() if cases[0].maxima.stresses else ():
        peaks = [case.maxima.stress(kind) for case in cases]
        line = largest(f"{name} stress", "stress", [(peak.value, peak.point.z) for peak in peaks])
        fy = result.model.material and result.model.material.fy
        yields = kind == "von_mises" and fy and max(peak.value for peak in peaks) > fy
        yield line + " (above FY: these results are elastic)" * bool(yields)
    if (
        (error := max(case.error for case in result.cases))
        and result.structure
        and not result.structure.is_classical
    ):
        yield f"The mesh was refined to an estimated error of {max(error, 1e-9):.0e}."
    yield from _distortion_sentence(result)
    yield from reading_sentences(result)
    if factors := [(case.buckling_factor, case.name) for case in cases if case.buckling_factor]:
        factor, name = min(factors)
        yield f"Lowest buckling factor {brief(factor)}" + f", case {name}" * (len(result.cases) > 1)
    yield from local_summary(result)


def cautions(result: Result) -> Iterator[str]:
    """What a reader of a beam's results must know, though it is no fault of the deck."""
    cases, fy = result.design_cases, result.model.material and result.model.material.fy
    if result.model.checks and (left := [c.name for c in cases if not c.checks]):
        yield printable(f"No check applies to case{'s' * (len(left) > 1)} {listing(left)}.")
    if any(case.moving for case in cases):
        yield "Each maximum and check of a moving load is at its own worst position."
    if max(case.maxima.actions["phi"].value for case in cases) > _LARGE_TWIST:
        yield "The twist is large: the theory assumes small rotations."
    if fy and cases[0].maxima.stresses and max(case.severity for case in cases) > fy:
        yield "Stresses exceed FY, though the analysis is elastic."
    yield from _distortion_sentence(result)
    yield from reading_sentences(result)
    if isinstance(result.section, Section):
        yield from filter(None, [corner_sentence(result.section, result.model.units)])
    yield from map(printable, local_summary(result))


def counted_warnings(count: int) -> str:
    return f"{count} warning{'s' * (count > 1)}" if count else ""


def headline(result: Result) -> str:
    """The verdict, if there is one, and how many warnings stand beside it."""
    warned = counted_warnings(len(result.warnings))
    return " ".join(filter(None, (check_blocks.verdict(result), warned and f"Read the {warned}.")))


def summary_lines(result: Result, with_warnings: bool = True) -> list[str]:
    section, units = result.section, result.model.units
    lines = [
        headline(result) if with_warnings else check_blocks.verdict(result),
        check_blocks.in_plain_words(result),
        result.selection and check_blocks.selection_sentence(result.selection),
    ]
    profile = section.profile if isinstance(section, Section) else None
    if isinstance(section, Section):
        points = (section.centroid, section.shear_center)
        centroid, centre = (", ".join(map(brief, point)) for point in points)
        name = profile.name if profile else "Section"
        lines.append(f"{name}: centroid ({centroid}), shear centre ({centre})")
        lines += centres_in_deck(result)
    if isinstance(section, Section) and section.body:
        lines += [mesh_sentence(section), corner_sentence(section, units) if result.cases else ""]
    kt, iw = quantity(section.kt, "length4", units), quantity(section.iw, "length6", units)
    lines.append(f"K_T {kt}, Iw {iw}")
    if result.column:
        lines.append(f"Plastic moment {quantity(result.column.plastic_moment, 'moment', units)}")
    if result.cases:
        lines += _beam_summary(result)
    if result.column and (columns := result.column.columns):
        ratios = sorted(
            {brief(f(each.ultimate for each in columns)) for f in (min, max)}, key=float
        )
        count = "Beam-column" if len(columns) == 1 else f"{len(columns)} beam-columns"
        lines.append(f"{count}: ultimate Mo/Mp {' to '.join(ratios)}")
        if len(columns) == 1 and columns[0].joint_moment:
            lines.append(f"The joint carries {quantity(columns[0].joint_moment, 'moment', units)}")
    if tube := result.tube:
        from torab.report.inelastic_blocks import tube_sentence

        peak = quantity(getattr(tube, tube.governs).moment, "moment", units)
        lines.append(f"{tube_sentence(tube)}: peak moment {peak}")
    lines += strain_summary(result)
    return [printable(line) for line in lines if line]


def report_blocks(result: Result, medium: Literal["text", "data"]) -> Iterator[Block]:
    """Data holds every table; text holds those that the deck prints."""
    prints, everything = result.source.prints, medium == "data"

    def wants(topic: str) -> bool:
        if topic == "MAKE-UP":
            return not prints or result.bends
        if topic in ("CHART", "MODE"):
            return True
        return topic in prints or (everything and (topic != "DEFLECTIONS" or result.bends))

    yield Heading("Summary")
    yield from map(Paragraph, summary_lines(result))
    if result.selection:
        yield from check_blocks.selection_blocks(result.selection)
    yield from check_blocks.check_table(result)
    yield from check_blocks.brace_envelope(result)
    if result.warnings:
        yield Heading("Warnings")
        yield from map(Paragraph, result.warnings)
    if result.notes:
        yield Heading("Notes on the deck")
        yield from map(Paragraph, result.notes)
    yield from input_blocks(result)
    yield from method_blocks(result)
    yield from section_blocks(result, wants("RESULTS"))
    yield from named_section_blocks(result, wants("RESULTS"))
    if len(result.cases) > 1 or (result.cases and "ENVELOPE" in prints):
        yield from envelope_blocks(result, wants("ENVELOPE"))
    for index, case in enumerate(result.cases):
        yield from case_blocks(case, index, result, wants)
    yield from closing_blocks(result, everything)


def closing_blocks(result: Result, everything: bool) -> Iterator[Block]:
    prints = result.source.prints
    yield from strain_blocks(result)
    if result.column or result.tube:
        from torab.report.inelastic_blocks import column_blocks, tube_blocks

        if result.column and result.model.column:
            yield from column_blocks(
                result.column, result.model.column, result.model.units, prints, everything
            )
        if result.tube:
            yield from tube_blocks(result.tube, result.model.units, everything)
