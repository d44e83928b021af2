"""Which pictures a result has."""

from collections.abc import Callable, Iterator
from functools import partial
from types import ModuleType
from typing import NamedTuple

from torab.analysis.results import CaseResult, Result
from torab.beam.case import LoadedMember
from torab.core.errors import Sketch
from torab.report.blocks import STRESS_NAMES, quantity
from torab.report.origins import needs_origin
from torab.report.pictures import diagrams
from torab.report.pictures import section as sections
from torab.report.pictures.loads import has_forces, loads_picture
from torab.report.pictures.sheet import Sheet, own_style
from torab.section.section import Section
from torab.stress.beam import BeamStresses

_MOST_CASES, _MOST_SECTIONS = 4, 8
_ENVELOPE = "Envelopes to first order: greatest ―, least - - -"
# Pictures of one solution: their captions give its order, and the position of any moving loads.
_OF_ONE_SOLUTION = ("Torsion", "Bending", "Diagrams", "Stresses", "The twisted member")
_LARGEST_STRESSES = "Largest stresses"
Draw = Callable[[], Sheet]


class Entry(NamedTuple):
    key: str  # as the report's blocks name it
    file: str  # a case goes by its number, so that its name can never steer a path
    drawing: Draw

    def draw(self) -> Sheet:
        with own_style():
            return self.drawing()


def _painter(section: object) -> ModuleType:
    if isinstance(section, Section) and section.body:
        from torab.report.pictures import solid

        return solid
    return sections


def fault_entry(sketch: Sketch) -> Entry:
    from torab.report.pictures.solid import fault_picture

    return Entry("fault", "fault", partial(fault_picture, sketch))


def _shift_text(result: Result, case: CaseResult, position: float) -> str:
    """The search keeps a load a hair's breadth from a support, which is not worth printing."""
    is_zero = abs(position) < 1e-4 * case.response.beam.length
    return quantity(0.0 if is_zero else position, "along", result.model.units)


def caption(result: Result, case: CaseResult, text: str, names_case: bool = False) -> str:
    """`text`, and what it was drawn for. The case is named anyway where there are several."""
    parts = [text]
    if text in (*_OF_ONE_SOLUTION, _LARGEST_STRESSES):
        parts.append("second order" if case.first_response else "first order")
    if case.moving and text in (*_OF_ONE_SOLUTION, "Supports and loads"):
        parts.append(f"shifted {_shift_text(result, case, case.moving.position)}")
    if names_case or len(result.cases) > 1:
        parts.append(f"case {case.name}")
    return ", ".join(parts)


def _stresses_with_loads_at(result: Result, case: CaseResult, position: float) -> BeamStresses:
    assert case.moving and case.stresses
    response = case.moving.travel.response_at(position)
    if case.first_response and (member := LoadedMember(response, result.model.bows)).is_stable:
        response = member.second_order(turned=True)
    return BeamStresses(case.stresses.shared, response)


def _largest_stresses_picture(result: Result, case: CaseResult, title: str) -> Sheet:
    """Under moving loads, each stress is drawn with the loads where they make it largest."""
    painter = _painter(result.section)
    paint: Callable[..., Sheet] = painter.stress_picture
    subject, units = caption(result, case, _LARGEST_STRESSES), result.model.units
    if not case.moving:
        return paint(dict.fromkeys(STRESS_NAMES, case.stresses), subject, units, title)
    kinds = ("normal", "shear") if painter is sections else STRESS_NAMES
    positions = {kind: case.maxima.stress(kind).position or 0.0 for kind in kinds}
    by_kind = {kind: _stresses_with_loads_at(result, case, at) for kind, at in positions.items()}
    sheet = paint(by_kind, subject, units, title)
    shifts = ", ".join(
        f"{_shift_text(result, case, position)} for {STRESS_NAMES[kind]} stress"
        for kind, position in positions.items()
    )
    height = 1 - (0.52 if title else 0.34) / sheet.get_figheight()
    sheet.text(0.5, height, f"Loads shifted {shifts}", ha="center", va="top", size=8.5)
    return sheet


def case_pictures(
    result: Result, case: CaseResult, twisted: bool = False
) -> Iterator[tuple[str, Draw]]:
    units, title, response = result.model.units, result.model.title, case.response
    subject = partial(caption, result, case)

    def drawn(picture: Callable[..., Sheet], text: str, *data: object) -> Draw:
        return partial(picture, *data, subject(text), units, title)

    if has_forces(result) and case is result.governing_case:
        yield "loads", partial(loads_picture, result, case, subject("Supports and loads"), title)
    if not response.structure.is_classical and case is result.governing_case:
        yield "member", drawn(diagrams.member_picture, "Supports and loads", response)
    if case.moving:
        bounds = case.moving.travel.envelope
        places = [peak.z for peak in (case.first_order or case.maxima).actions.values()]
        yield "envelope", drawn(diagrams.envelope_picture, _ENVELOPE, response, bounds, places)
    if case.maxima.actions["phi"].value or not response.loading.bends:
        yield "twist", drawn(diagrams.twist_picture, "Torsion", response)
    if response.loading.bends or response.loading.z.acts:
        yield "bending", drawn(diagrams.bending_picture, "Bending", response)
    if case.stresses:
        yield "stress", partial(_largest_stresses_picture, result, case, title)
    for number, mode in enumerate(case.buckling_modes if result.model.buckling else (), 1):
        name = "buckling" if number == 1 else f"mode-{number}"
        text = "Buckling mode" + f" {number}" * (len(case.buckling_modes) > 1)
        yield name, drawn(diagrams.buckling_picture, text, case.critical_response, mode)
    if case.local_buckling and case.local_buckling.stress:
        from torab.report.pictures.signature import signature_picture

        yield "local", drawn(signature_picture, "Signature curve", case.local_buckling)
    if case.interaction or case.charts:
        from torab.report.pictures import graphs

        if case.interaction:
            diagram = case.interaction
            yield "interaction", drawn(graphs.interaction_picture, "Moment and torque", diagram)
        if case.charts:
            yield "chart", drawn(graphs.chart_picture, "Torsional charts", case.charts)
    if case.stresses and (twisted or "TWISTED" in result.source.prints):
        from torab.report.pictures.twisted import twisted_picture

        yield "twisted", drawn(twisted_picture, "The twisted member", case.stresses)


def _pictured_cases(result: Result) -> set[CaseResult]:
    """The combinations, or else the cases; of many, those that govern something."""
    cases, governing = result.design_cases, result.governing_case
    assert governing
    if len(cases) <= _MOST_CASES:
        return {*cases, governing}
    return {
        governing,
        max(cases, key=lambda case: case.severity),
        max(cases, key=lambda case: case.maxima.actions["phi"].value),
        min(cases, key=lambda case: case.buckling_factor or float("inf")),
    }


def whole_pictures(result: Result) -> Iterator[tuple[str, Draw]]:
    """Those that belong to no load case."""
    section, units, title = result.section, result.model.units, result.model.title
    if isinstance(section, Section):
        origin = result.source.origin if needs_origin(result) else None
        yield "section", partial(sections.section_picture, section, units, title, origin)
        if section.wn_max or section.body:
            yield "warping", partial(_painter(section).warping_picture, section, units, title)
        if section.has_cells and not section.body:
            yield "flows", partial(sections.flows_picture, section, units, title)
    for number, (name, other) in enumerate(result.other_sections.items(), 2):
        if isinstance(other, Section) and number <= _MOST_SECTIONS:
            yield f"section:{number}", partial(sections.section_picture, other, units, name)
    if result.column or result.tube:
        from torab.report.pictures import graphs

        if result.column:
            yield "curvature", partial(graphs.curvature_picture, result.column, title)
        if result.column and result.column.columns:
            yield "column", partial(graphs.column_picture, result.column, title)
        if result.tube:
            yield "tube", partial(graphs.tube_picture, result.tube, units, title)


def gallery(result: Result) -> list[Entry]:
    entries = [Entry(name, name.replace(":", "-"), draw) for name, draw in whole_pictures(result)]
    pictured = _pictured_cases(result) if result.cases else set()
    for index, case in enumerate(result.cases):
        if case in pictured:
            suffix = f"-{index + 1}" if len(result.cases) > 1 else ""
            entries += [
                Entry(f"{name}:{index}", name + suffix, draw)
                for name, draw in case_pictures(result, case)
            ]
    return entries


def sheet_pictures(result: Result, case: CaseResult | None = None) -> list[Entry]:
    """Those of the calculation sheet alone. It has the title already."""
    if not (case := case or result.governing_case):
        return []
    subject, units = partial(caption, result, case), result.model.units
    along = partial(diagrams.summary_picture, case.response, subject("Diagrams"), units, "")
    held = partial(loads_picture, result, case, subject("Supports and loads"), "")
    return [Entry("loads", "loads", held), Entry("diagrams", "diagrams", along)]


def station_entry(result: Result, case: CaseResult, z: float | None) -> Entry:
    """The stresses on the section at `z`; or without it, each stress where it is largest."""
    if z is None:
        return Entry("stress", "stress", partial(_largest_stresses_picture, result, case, ""))
    subject, by_kind = (
        caption(result, case, "Stresses"),
        dict.fromkeys(STRESS_NAMES, case.stresses),
    )
    picture = _painter(result.section).stress_picture
    return Entry("stress", "stress", partial(picture, by_kind, subject, result.model.units, "", z))
