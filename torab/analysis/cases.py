"""Solves a member under every load case and combination."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np

from torab.analysis.charts import charts_of
from torab.analysis.results import CaseResult, Maxima, Reaction
from torab.analysis.validate import loadings_of, solved_beam
from torab.beam.member import Member
from torab.beam.response import Response
from torab.codes.check import Check, Interaction
from torab.codes.loaded import Loaded
from torab.core.arrays import frozen
from torab.core.errors import Fault, fault
from torab.core.frozen_map import FrozenMap
from torab.model.model import Model
from torab.section.section import Properties, Section
from torab.stress.beam import BeamStresses, SectionStresses

_TWIST = ("phi", "bimoment", "torque", "torque_pure", "torque_warping")
_BENDING = ("mx", "my", "vx", "vy", "u", "v")


def loaded_cases(model: Model, section: Section | Properties) -> dict[str, Loaded]:
    """All cases share one factorisation and one table of unit stresses."""
    assert model.material
    member, loadings = (
        Member(section, model.material, solved_beam(model)),
        loadings_of(model, section),
    )
    shared = SectionStresses(section) if isinstance(section, Section) else None
    responses = member.respond(list(loadings.values())) if loadings else []
    return {name: Loaded(member, r, shared) for name, r in zip(loadings, responses, strict=True)}


def _maxima(response: Response, stresses: BeamStresses | None) -> Maxima:
    names = _TWIST + _BENDING
    actions = FrozenMap(zip(names, response.largest(*names), strict=True))
    return Maxima(actions, stresses.maxima if stresses else FrozenMap({}))


def _reactions(response: Response) -> Iterator[Reaction]:
    beam = response.beam
    for row in np.flatnonzero(beam.restrained.any(axis=1)).tolist():
        torque, bimoment, fx, my, fy, slope = response.reactions[row].tolist()
        yield Reaction(beam.ids[row], float(beam.z[row]), torque, bimoment, fx, fy, 0.0 - slope, my)


def _checks(model: Model, name: str, loaded: Loaded) -> tuple[list[Check], Interaction | None]:
    if not (criteria := model.checks_on(name)):
        return [], None
    from torab.codes.assess import assess

    findings = list(assess(loaded, criteria, model.units, model.second_order))
    return [check for check, _ in findings], next((each for _, each in findings if each), None)


def warping_doubts(cases: Mapping[str, Loaded]) -> Iterator[Fault]:
    """Where the default for a closed section leaves out a stress that matters."""
    twisted = [
        (n, case) for n, case in cases.items() if case.shared and case.first.loading.twist.acts
    ]
    for name, case in twisted:
        if case.warped is case:
            return
        section = case.section
        stress = case.warped.first.largest("bimoment")[0].value * section.wn_max / section.iw
        if (
            share := stress / (case.first_stresses.governing("von_mises").value or stress or 1.0)
        ) > 0.15:
            yield Fault(
                f"warping is left out, as the section is closed; in case {name!r} it would add a "
                f"normal stress of {stress:.4g}, {share:.0%} of the largest stress",
                "Write WARPING ON to include it, or WARPING OFF to accept this. "
                "CHECK AISC includes it unless it is OFF.",
                "warping",
            )
            return


def solve_case(
    model: Model, name: str, loaded: Loaded, doubt: Callable[[Fault], None]
) -> CaseResult:
    response, stresses = loaded.first, loaded.first_stresses if loaded.shared else None
    checks, interaction = _checks(model, name, loaded)
    first_order = None
    if model.second_order and loaded.second:
        first_order = _maxima(response, stresses)
        response, stresses = loaded.second, loaded.second_stresses
    elif model.second_order:
        assert loaded.buckling
        factor = loaded.buckling.factor
        message = f"case {name!r} is at or above the critical load: its factor is {factor:.6g}"
        if not model.checks:
            remedy = "There is no second-order equilibrium. Lower the load or brace the beam."
            raise fault(message, remedy, "second order")
        doubt(Fault(message, "Its results are first order, and it fails.", "second order"))
        if not any(check.dimension == "factor" for check in checks):
            checks.append(loaded.instability("stability", "elastic buckling"))
    stations = response.at(frozen(np.array(response.report_points(model.stations))))
    places = map(response.beam.snapped, model.stresses_at)
    return CaseResult(
        name=name,
        stations=stations,
        reactions=tuple(_reactions(response)),
        maxima=_maxima(response, stresses),
        first_order=first_order,
        buckling=loaded.buckling if model.buckling or model.second_order else None,
        checks=tuple(checks),
        interaction=interaction,
        listed_stresses=tuple(tuple(stresses.on_section(z)) for z in places if stresses),
        station_stresses=FrozenMap(stresses.along(stations) if stresses else {}),
        charts=tuple(charts_of(loaded.member, loaded.first.loading, model.charts)),
        response=response,
        stresses=stresses,
    )
