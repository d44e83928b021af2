"""Solves a case whose loads move: each maximum and check at its own worst position."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from torab.analysis.cases import CaseSolver, free_cycles
from torab.analysis.estimates import effects_of, lengths_that_may_buckle, moments_between_restraints
from torab.analysis.moving_checks import PIECES, worst_checks
from torab.analysis.results import ACTIONS, CaseResult, Maxima, Moving
from torab.analysis.travel import Travel
from torab.analysis.worst import worst_positions
from torab.beam.case import LoadedMember
from torab.beam.response import Response
from torab.beam.search import Peak
from torab.codes.check import Check, severity
from torab.core.arrays import Array
from torab.core.frozen_map import FrozenMap
from torab.stress.beam import BeamStresses
from torab.stress.walls import KINDS

if TYPE_CHECKING:
    from torab.analysis.local import LocalResult

_MAXIMA_PIECES = 8  # positions tried in a span, before any closer look


class _Sweep(NamedTuple):
    """What the search for the maxima found."""

    maxima: Maxima
    reactions: Array  # the least and the greatest of each
    braces: Array  # likewise
    effects: dict[float, Array]  # at each position that was tried
    moments: Array  # the envelope in each length between restraints


def _sweep(
    solver: CaseSolver, travel: Travel, responses_at: Callable[[list[float]], Iterable[Response]]
) -> _Sweep:
    shared, reactions, braces = solver.prepared.stresses, list[Array](), list[Array]()
    effects: dict[float, Array] = {}
    moments = list[Array]()

    def sampled(positions: list[float]) -> Iterator[Array]:
        for position, response in zip(positions, responses_at(positions), strict=True):
            reactions.append(response.restraining.reactions)
            braces.append(response.restraining.braces)
            state = response.on_grid
            stresses = np.zeros((0, len(state.z)))
            if shared:
                stresses = BeamStresses(shared, response).on_grid[0].reshape(-1, len(state.z))
            effects[position] = effects_of(response, stresses)
            moments.append(moments_between_restraints(response))
            actions = np.abs([getattr(state, name) for name in ACTIONS]).max(axis=1)
            held = np.abs(np.concatenate([reactions[-1][:12, ::2].ravel(), braces[-1][:24]]))
            yield np.concatenate([actions, stresses.max(axis=1), held])

    @cache
    def response_at(position: float) -> Response:
        return next(iter(responses_at([position])))

    @cache
    def stresses_at(position: float) -> BeamStresses | None:
        return BeamStresses(shared, response_at(position)) if shared else None

    positions = worst_positions(sampled, travel.stages(_MAXIMA_PIECES), 1e-6).tolist()
    peaks: dict[str, Peak] = {}
    for position in set(positions[: len(ACTIONS)]):
        names = [name for name, own in zip(ACTIONS, positions, strict=False) if own == position]
        found = response_at(position).largest(*names)
        peaks |= {
            name: peak._replace(position=position) for name, peak in zip(names, found, strict=True)
        }
    rest, parts = iter(positions[len(ACTIONS) :]), {}
    for part in shared.parts if shared else ():
        pairs = [(kind, next(rest)) for kind in KINDS]
        parts[part] = FrozenMap(
            (kind, stresses.maxima[part][kind]._replace(position=position))
            for kind, position in pairs
            if (stresses := stresses_at(position))
        )
    maxima = Maxima(FrozenMap((name, peaks[name]) for name in ACTIONS), FrozenMap(parts))
    ranges = (np.array([np.min(each, 0), np.max(each, 0)]) for each in (reactions, braces))
    return _Sweep(maxima, next(ranges), next(ranges), effects, np.max(moments, axis=0))


def _with_local_modes(
    solver: CaseSolver,
    result: CaseResult,
    member_at: Callable[[float], LoadedMember],
    maxima: Maxima,
) -> CaseResult:
    """The lowest over the positions at which a normal stress, or what causes it, is largest."""
    peaks = [maxima.actions[name] for name in ("mx", "my", "bimoment", "n")]
    places = {each.position or 0.0 for each in peaks if each.value}
    places |= {kinds["normal"].position or 0.0 for kinds in maxima.stresses.values()}
    members = list(map(member_at, sorted(places)))

    def lowest(found: Iterable["LocalResult | None"]) -> "LocalResult | None":
        return min(filter(None, found), key=lambda each: each.signature.lowest, default=None)

    return replace(
        result,
        local_buckling=lowest(solver.local_buckling(each.first) for each in members),
        local_first=lowest(solver.local_first(result.name, each) for each in members),
    )


class MovingCase:
    """Its results are found as they are asked for, so that a selection can stop at the checks."""

    def __init__(self, solver: CaseSolver, name: str, travel: Travel) -> None:
        self._solver, self._name, self._travel = solver, name, travel
        self._model = solver.prepared.model

    def _member_at(self, position: float) -> LoadedMember:
        """Each has meshes of its own, which no other position could use."""
        free_cycles()
        (member,) = self._solver.members([self._travel.at(position)])
        return replace(member, systems={}, is_repeated=True)

    @cached_property
    def _first_order(self) -> _Sweep:
        return _sweep(self._solver, self._travel, self._travel.responses)

    @cached_property
    def _critical(self) -> float | None:
        """The position at which the buckling factor is least, if the deck asks for that."""
        if not (self._model.buckling or self._model.is_second_order):
            return None

        def nearness(positions: list[float]) -> Iterator[Array]:
            return (np.array([1 / self._member_at(each).factor]) for each in positions)

        return float(worst_positions(nearness, self._travel.stages(PIECES), 1e-4)[0])

    @cached_property
    def _critical_member(self) -> LoadedMember | None:
        return None if self._critical is None else self._member_at(self._critical)

    @cached_property
    def _reported(self) -> _Sweep:
        """To second order, if the deck asks for that and no position buckles the member."""
        critical = self._critical_member
        if not (self._model.is_second_order and critical and critical.is_stable):
            return self._first_order

        def second_order(positions: list[float]) -> Iterator[Response]:
            for member in map(self._member_at, positions):
                yield member.second_order(turned=True) if member.is_stable else member.first

        return _sweep(self._solver, self._travel, second_order)

    @property
    def _most_stressed(self) -> float:
        maxima = self._reported.maxima
        peak = maxima.stress("von_mises") if maxima.stresses else maxima.actions["phi"]
        return peak.position or 0.0

    def checks(self, until_failure: bool = False) -> list[Check]:
        """With `until_failure`, the search ends at the first position that does not pass."""
        if not self._model.checks_on(self._name):
            return []

        def checks_at(position: float) -> list[Check]:
            return list(self._solver.checks(self._name, self._member_at(position)))

        hints = [self._most_stressed, self._reported.maxima.actions["mx"].position or 0.0]
        hints += [] if self._critical is None else [self._critical]
        effects = self._first_order.effects
        structure = self._solver.prepared.structure
        assert structure
        lengths = (
            lengths_that_may_buckle(structure, self._first_order.moments)
            if self._solver.prepared.stresses
            else []
        )
        checks = worst_checks(checks_at, self._travel, hints, effects, until_failure, lengths)
        if not any(each.braces for each in checks):
            return checks
        from torab.codes.brace_forces import with_largest_carried

        carried = np.abs(self._reported.braces).max(axis=0)
        return [with_largest_carried(each, structure.braces, carried) for each in checks]

    def solve(self, checks: list[Check] | None = None) -> CaseResult:
        """Stations and reactions are those of the position that governs."""
        solver, model, critical = self._solver, self._model, self._critical
        checks = self.checks() if checks is None else checks
        position = (max(checks, key=severity).position or 0.0) if checks else self._most_stressed
        weakest = self._critical_member
        if critical is not None and weakest and not weakest.is_stable:
            position = critical
        result = solver.solve(self._name, self._member_at(position), checks)
        if weakest:
            modes = weakest.modes(int(model.buckling or 1)).found
            result = replace(result, buckling=next(iter(modes), None), buckling_modes=modes)
        maxima, reactions, braces = self._reported[:3]
        if model.local_buckling or model.buckling or model.is_second_order or checks:
            result = _with_local_modes(solver, result, self._member_at, maxima)
        first_order = None if self._reported is self._first_order else self._first_order.maxima
        moving = Moving(self._travel, position, critical, reactions, braces, maxima, first_order)
        return replace(result, moving=moving)
