"""Sentences on how a checked member was understood, where a slip in the deck would flatter it."""

from collections.abc import Iterator

from torab.analysis.results import Result
from torab.model.loads import Offset
from torab.section.section import Section

_MUCH_WEAKER = 3  # the ratio of the second moments, from which the minor axis is worth a word


def _load_off_the_steel(result: Result, section: Section) -> Iterator[str]:
    x = section.extremes[:, 0]
    if x.min() <= section.shear_center[0] <= x.max():
        return
    places = (getattr(load, "place", None) for case in result.model.cases for load in case.loads)
    if any(isinstance(p, Offset) and not p.ex and isinstance(p.ey, str) for p in places):
        yield (
            "OFFSET 0 is the line of the shear centre, which lies outside this section, so a load "
            "there causes no torque. Place a load that stands on the flange with AT."
        )


def _minor_axis_alone(result: Result, section: Section) -> Iterator[str]:
    mx, my = (max(c.maxima.actions[n].value for c in result.design_cases) for n in ("mx", "my"))
    for axis, own, other, is_weaker in (
        ("y", my, mx, section.ix > _MUCH_WEAKER * section.iy),
        ("x", mx, my, section.iy > _MUCH_WEAKER * section.ix),
    ):
        if is_weaker and other < 0.01 * own:
            yield f"The loads bend the member only about {axis}, its minor axis."


def reading_sentences(result: Result) -> Iterator[str]:
    if not (result.model.checks and isinstance(section := result.section, Section)):
        return
    yield from _load_off_the_steel(result, section)
    yield from _minor_axis_alone(result, section)
    forces = [case.response.on_grid.n for case in result.design_cases]
    if max(each.max() for each in forces) > 0 and min(each.min() for each in forces) >= 0:
        yield "The axial force is tension, so the member is not checked as a column."
