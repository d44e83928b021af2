"""No limit in service is met by a member that has buckled."""

from collections.abc import Callable

from torab.beam.member import free_motions
from torab.beam.response import Response
from torab.codes.check import Check, severity
from torab.codes.loaded import Loaded
from torab.section.section import Properties


def stability_doubt(loaded: Loaded) -> str:
    """Why its buckling load cannot be found; or nothing."""
    sections = (each for form in loaded.structure.layout.forms for each in form.sections)
    if any(isinstance(s, Properties) and not (s.area and s.ix and s.iy) for s in sections):
        return "the member may buckle. Give A, IX and IY under PROPERTIES"
    free = free_motions(loaded.structure)
    return f"{free[0][1].message}, so it has no stability. Hold it with a SUPPORT" if free else ""


def at_second_order(
    loaded: Loaded,
    name: str,
    clause: str,
    check: Callable[[Response], Check],
    second_order: Callable[[Loaded], Response] = lambda each: each.second_response,
) -> Check:
    case = loaded.case
    first = check(case.first)
    if not (case.loading.bends or case.loading.is_axial or loaded.structure.is_coupled):
        if stability_doubt(loaded) or not any(
            form.constants[0].wagner[3] for form in loaded.structure.layout.forms
        ):
            return first
    elif reason := stability_doubt(loaded):
        return first.unless(reason)
    if not loaded.is_stable:
        return loaded.instability(name, clause)
    responses = map(second_order, loaded.bowed())
    return max(map(check, responses), key=severity)._replace(first_order_ratio=first.ratio)
