"""Solves a prepared member under one load case or combination."""

import gc
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from torab.analysis.charts import charts_of
from torab.analysis.prepare import Prepared
from torab.analysis.results import BraceForce, CaseResult, Reaction
from torab.beam.case import LoadedMember
from torab.beam.loading import Loading
from torab.beam.member import free_motions, respond
from torab.beam.response import Response
from torab.codes.check import Check, instability
from torab.codes.protocol import code_of
from torab.core.arrays import frozen
from torab.core.errors import Fault, ModelError, fault
from torab.model.model import Model
from torab.stress.beam import BeamStresses, MemberStresses

if TYPE_CHECKING:
    from torab.analysis.analogy import Analogy
    from torab.analysis.local import LocalResult
    from torab.beam.system import System
    from torab.codes.loaded import Member


def free_cycles() -> None:
    """A check leaves cycles of objects that hold large arrays. Python's collector counts objects
    and not bytes, so it would come to them too late."""
    gc.collect(1)


def _reactions(response: Response) -> Iterator[Reaction]:
    beam = response.beam
    for row in np.flatnonzero(beam.restrained.any(axis=1)).tolist():
        torque, bimoment, fx, my, fy, slope, _ = response.restraining.reactions[row].tolist()
        yield Reaction(beam.ids[row], float(beam.z[row]), torque, bimoment, fx, fy, 0.0 - slope, my)


def _brace_forces(response: Response) -> Iterator[BraceForce]:
    forces, peaks = response.restraining.braces, response.restraining.peaks
    for brace, force, peak in zip(
        response.structure.braces, forces.tolist(), peaks.tolist(), strict=True
    ):
        signed = 0.0 - force if brace.motion == "rotation x" else force
        yield BraceForce(
            brace.motion, brace.z, signed, brace.to, None if brace.to is None else peak
        )


@dataclass(frozen=True, eq=False)
class CaseSolver:
    prepared: Prepared
    doubt: Callable[[Fault], None] = lambda _: None
    systems: "dict[bytes, System]" = field(default_factory=dict)

    def members(self, loadings: Sequence[Loading]) -> list[LoadedMember]:
        """They share one factorisation."""
        assert self.prepared.structure
        responses = respond(self.prepared.structure, loadings)
        return [LoadedMember(each, self.prepared.model.bows, self.systems) for each in responses]

    def stresses(self, response: Response) -> BeamStresses | None:
        shared = self.prepared.stresses
        return BeamStresses(shared, response) if shared else None

    @cached_property
    def _member(self) -> "Member":
        from torab.codes.loaded import Member

        model = self.prepared.model
        return Member(self.prepared.stresses, model.units, model.is_second_order)

    def screen(self, name: str, member: LoadedMember) -> float:
        """A bound from below of the governing ratio."""
        from torab.codes.loaded import Loaded

        loaded, criteria = Loaded(member, self._member), self.prepared.model.checks_on(name)
        return max((code_of(each).screen(loaded) for each in criteria), default=0.0)

    def runs(self, name: str, member: LoadedMember) -> list[Iterator[Check]]:
        """The checks of each criterion, made only as they are asked for."""
        if not (criteria := self.prepared.model.checks_on(name)):
            return []
        from torab.codes.loaded import Loaded
        from torab.codes.verdict import checks_of

        loaded = Loaded(member, self._member)
        return [checks_of(criterion, loaded) for criterion in criteria]

    def checks(self, name: str, member: LoadedMember) -> Iterator[Check]:
        return chain.from_iterable(self.runs(name, member))

    def _refuse_or_fail(self, name: str, member: LoadedMember, checks: list[Check]) -> None:
        """A second-order analysis was asked for, at or above the critical load."""
        assert member.buckling
        factor = member.buckling.factor
        message = f"case {name!r} is at or above the critical load: its factor is {factor:.6g}"
        if not self.prepared.model.checks:
            remedy = "There is no second-order equilibrium. Lower the load or brace the beam."
            raise fault(message, remedy, "second order")
        self.doubt(Fault(message, "Its results are first order, and it fails.", "second order"))
        if not any(check.dimension == "factor" for check in checks):
            checks.append(instability("stability", "elastic buckling", member.buckling))

    def local_buckling(self, response: Response) -> "LocalResult | None":
        if not (self.prepared.model.local_buckling and self.prepared.stresses):
            return None
        from torab.analysis.local import local_buckling

        return local_buckling(self.prepared.stresses, response)

    def local_first(self, name: str, member: LoadedMember) -> "LocalResult | None":
        model, shared = self.prepared.model, self.prepared.stresses
        is_given = model.buckling or model.is_second_order
        if not (shared and (is_given or model.checks_on(name))) or free_motions(member.structure):
            return None
        from torab.analysis.local import coming_first

        try:
            return coming_first(shared, member)
        except ModelError as error:
            remedy = "So local buckling, which may come first, was not looked for."
            self.doubt(Fault(error.faults[0].message, remedy, "section"))
            return None

    def _analogy(self, member: LoadedMember) -> "Analogy | None":
        if not self.prepared.model.flexure_analogy:
            return None
        from torab.analysis.analogy import analogy_of

        return analogy_of(self.prepared.section, member.first)

    def solve(
        self, name: str, member: LoadedMember, checks: list[Check] | None = None
    ) -> CaseResult:
        model, response, first = self.prepared.model, member.first, None
        checks = list(self.checks(name, member)) if checks is None else checks
        if model.is_second_order and member.is_stable:
            first, response = response, member.second_order(turned=True)
        elif model.is_second_order:
            self._refuse_or_fail(name, member, checks)
        wanted = int(model.buckling or model.is_second_order)
        modes, error = member.modes(wanted) if wanted else ((), 0.0)
        stresses, places = self.stresses(response), map(response.beam.snapped, model.stresses_at)
        stations = response.at(frozen(np.array(response.report_points(model.stations))))
        errors = (
            response.first.error,
            response.correction.error if response.correction else 0.0,
            error,
        )
        return CaseResult(
            name=name,
            stations=stations,
            reactions=tuple(_reactions(response)),
            first_response=first,
            buckling=next(iter(modes), None),
            checks=tuple(checks),
            interaction=next((each.diagram for each in checks if each.diagram), None),
            buckling_modes=modes,
            braces=tuple(_brace_forces(response)),
            error=max(errors),
            listed_stresses=tuple(tuple(stresses.on_section(z)) for z in places if stresses),
            charts=tuple(charts_of(member.structure, member.loading, model.charts)),
            response=response,
            stresses=stresses,
            local_buckling=self.local_buckling(response),
            flexure_analogy=self._analogy(member),
            local_first=self.local_first(name, member),
        )


def warping_doubts(
    members: Mapping[str, LoadedMember], shared: MemberStresses | None
) -> Iterator[Fault]:
    """Where the default for a closed section leaves out a stress that matters."""
    for name, member in members.items() if shared else ():
        if not (shared and member.loading.twists):
            continue
        if member.warped is member:
            return
        state = member.warped.first.on_grid
        only = np.zeros((8, len(state.z)))
        only[3] = state.bimoment
        stress = float(shared.largest(state, only)[0][:, 0].max())
        whole = BeamStresses(shared, member.first).governing("von_mises").value
        if (share := stress / (whole or stress or 1.0)) > 0.15:
            yield Fault(
                f"warping is left out, as the section is closed or stocky; in case {name!r} it "
                f"would add a normal stress of {stress:.4g}, {share:.0%} of the largest stress",
                "Write WARPING ON to include it, or WARPING OFF to accept this. "
                "CHECK AISC includes it unless it is OFF.",
                "warping",
            )
            return


def local_doubts(model: Model, cases: Sequence[CaseResult]) -> Iterator[Fault]:
    """Unless no buckling factor is given, and a code's own rules allow for the mode."""
    is_given = model.buckling or model.is_second_order
    found = [
        (first.signature.lowest, first.kind, case.name)
        for case in cases
        if (first := case.local_first)
        and (is_given or not any(code_of(c).covers_local for c in model.checks_on(case.name)))
    ]
    if found:
        factor, kind, name = min(found)
        message = f"in case {name!r}, {kind} buckling comes first, at a factor of {factor:.4g}"
        yield Fault(message, "Beam theory leaves it out. PRINT LOCAL BUCKLING shows it.", "section")
