"""The conventions of the results, and the method by which they were found."""

from collections.abc import Iterator

from torab.analysis.results import Result
from torab.report.blocks import Block, Heading, Paragraph, quantity
from torab.section.section import Section


def _beam_method(result: Result) -> Iterator[str]:
    if not (result.structure and result.cases):
        return
    rigidity, points = result.structure.rigidity, result.structure.beam.mesh_points
    if error := max(case.response.first.error for case in result.cases):
        yield f"Twist and bending: seventh-degree elements, to an estimated error of {error:.0e}."
    elif points:
        yield f"Twist: finite differences (Das 1997) on {points} mesh points a span."
    else:
        yield "Twist: the exact solution between supports and load points, with no mesh."
    if not result.structure.layout.is_prismatic:
        yield "Each section warps unless it is closed or has no Iw; see WARPING."
    elif not rigidity.eiw:
        reason = "Iw is zero"
        if result.section.iw:
            switched_off = result.model.beam and result.model.beam.warping is False
            is_solid = isinstance(result.section, Section) and result.section.body
            why = "the section is closed or stocky" if is_solid else "every wall lies in a cell"
            reason = "WARPING is OFF" if switched_off else f"{why} (see WARPING ON)"
        yield f"The beam takes pure torsion only, as {reason}. For twist, FIXED acts as PINNED."
    else:
        shear = ", with its shear deformation" if rigidity.shear_flexibility else ""
        reach = quantity(1 / rigidity.decay, "along", result.model.units)
        yield f"Warping is included{shear}; 1/lambda = {reach}."
    if result.model.is_second_order:
        yield "Second order: each case is solved under its own loads, on a mesh refined to 0.1%."
    else:
        yield "Results are first order: linear elastic, with small rotations."
    yield (
        "At a jump, a table gives the value just to the right (to the left at the right end). "
        "Maxima are sought on both sides of every jump and between the points."
    )


def method_blocks(result: Result) -> Iterator[Block]:
    yield Heading("Conventions and method")
    if isinstance(result.section, Section):
        x, y = result.source.origin
        yield Paragraph(
            f"Origin: coordinates are measured from ({x + 0.0:.10g}, {y + 0.0:.10g}) in the deck."
        )
    yield Paragraph(
        "Signs: x right, y up, z along the beam. Twist and torque are counter-clockwise; normal "
        "stress is tension. T = G K_T phi' - E Iw phi''', and the bimoment is E Iw phi''. Sw and "
        "shear run in the direction of the element. Reactions act on the beam."
        + " Mx compresses the +y side and My the +x side."
        * result.bends
    )
    if isinstance(result.section, Section) and result.section.body:
        yield Paragraph(
            "Section: Saint-Venant's theory on the true outline; the section keeps its shape. "
            "Shear stress is a magnitude, with each part taken along it, and includes the "
            "concentration at fillets. Flange is where the section runs along x, and web the rest."
        )
    elif isinstance(result.section, Section):
        yield Paragraph(
            "Section: thin-walled theory on the mid-lines; the section keeps its shape. A wall is "
            "a flange where |dx| >= |dy|, else a web. Bending stress is taken at the faces of a "
            "wall and warping stress on its mid-line. Stress concentration at corners is left out."
        )
    yield from map(Paragraph, _beam_method(result))
