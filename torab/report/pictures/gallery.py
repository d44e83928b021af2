"""Which pictures a result has."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from torab.analysis.results import CaseResult, Result
from torab.report.pictures import diagrams
from torab.report.pictures import section as sections
from torab.report.pictures.sheet import Sheet, own_style
from torab.section.section import Section

_MOST_CASES = 4
Draw = Callable[[], Sheet]


class Entry(NamedTuple):
    key: str  # as the report's blocks name it
    file: str  # a case goes by its number, so that its name can never steer a path
    drawing: Draw

    def draw(self) -> Sheet:
        with own_style():
            return self.drawing()


def _subject(result: Result, case: CaseResult, text: str) -> str:
    order = (
        ", second order"
        if case.first_order and text in ("Torsion", "Bending", "Largest stresses")
        else ""
    )
    return text + order + (f", case {case.name}" if len(result.cases) > 1 else "")


def case_pictures(
    result: Result, case: CaseResult, twisted: bool = False
) -> Iterator[tuple[str, Draw]]:
    units, title, response = result.model.units, result.model.title, case.response
    subject = partial(_subject, result, case)
    if case.maxima.actions["phi"].value or not response.loading.bends:
        yield "twist", partial(diagrams.twist_picture, response, subject("Torsion"), units, title)
    if response.loading.bends:
        yield (
            "bending",
            partial(diagrams.bending_picture, response, subject("Bending"), units, title),
        )
    if case.stresses:
        yield (
            "stress",
            partial(
                sections.stress_picture, case.stresses, subject("Largest stresses"), units, title
            ),
        )
    if case.buckling and result.model.buckling:
        yield (
            "buckling",
            partial(
                diagrams.buckling_picture,
                response,
                case.buckling,
                subject("Buckling mode"),
                units,
                title,
            ),
        )
    if case.interaction or case.charts:
        from torab.report.pictures import graphs

        if case.interaction:
            yield (
                "interaction",
                partial(
                    graphs.interaction_picture,
                    case.interaction,
                    subject("Moment and torque"),
                    units,
                    title,
                ),
            )
        if case.charts:
            yield (
                "chart",
                partial(
                    graphs.chart_picture, case.charts, subject("Torsional charts"), units, title
                ),
            )
    if case.stresses and (twisted or "TWISTED" in result.source.prints):
        from torab.report.pictures.twisted import twisted_picture

        yield (
            "twisted",
            partial(twisted_picture, case.stresses, subject("The twisted member"), units, title),
        )


def _severity(case: CaseResult) -> float:
    maxima = case.maxima
    return maxima.stress("von_mises").value if maxima.stresses else maxima.actions["phi"].value


def governing_case(result: Result) -> CaseResult:
    checked = result.governing_check
    return checked[0] if checked else max(result.design_cases, key=_severity)


def _pictured_cases(result: Result) -> set[CaseResult]:
    """The combinations, or else the cases; of many, those that govern something."""
    cases = result.design_cases
    if len(cases) <= _MOST_CASES:
        return {*cases, governing_case(result)}
    return {
        governing_case(result),
        max(cases, key=_severity),
        max(cases, key=lambda case: case.maxima.actions["phi"].value),
        min(cases, key=lambda case: case.buckling_factor or float("inf")),
    }


def whole_pictures(result: Result) -> Iterator[tuple[str, Draw]]:
    """Those that belong to no load case."""
    section, units, title = result.section, result.model.units, result.model.title
    if isinstance(section, Section):
        yield "section", partial(sections.section_picture, section, units, title)
        if section.wn_max:
            yield "warping", partial(sections.warping_picture, section, units, title)
        if section.midline.network.loops:
            yield "flows", partial(sections.flows_picture, section, units, title)
    if result.column or result.tube:
        from torab.report.pictures import graphs

        if result.column:
            yield "curvature", partial(graphs.curvature_picture, result.column, title)
        if result.column and result.column.columns:
            yield "column", partial(graphs.column_picture, result.column, title)
        if result.tube:
            yield "tube", partial(graphs.tube_picture, result.tube, units, title)


def gallery(result: Result) -> list[Entry]:
    entries = [Entry(name, name, draw) for name, draw in whole_pictures(result)]
    pictured = _pictured_cases(result) if result.cases else set()
    for index, case in enumerate(result.cases):
        if case in pictured:
            suffix = f"-{index + 1}" if len(result.cases) > 1 else ""
            entries += [
                Entry(f"{name}:{index}", name + suffix, draw)
                for name, draw in case_pictures(result, case)
            ]
    return entries


def member_sketch(result: Result) -> Sheet:
    case = governing_case(result)
    subject = _subject(result, case, "Supports and loads")
    with own_style():
        return diagrams.member_picture(case.response, subject, result.model.units, "")
