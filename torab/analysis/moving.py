"""Solves a case whose loads move: each maximum and check at its own worst position."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from torab.analysis.cases import CaseSolver
from torab.analysis.results import ACTIONS, CaseResult, Maxima, Moving
from torab.analysis.travel import Travel
from torab.analysis.worst import worst_positions
from torab.beam.case import LoadedMember
from torab.beam.response import Response
from torab.beam.search import Peak
from torab.codes.check import Check, severity, worst_of
from torab.core.arrays import Array
from torab.core.frozen_map import FrozenMap
from torab.stress.beam import BeamStresses
from torab.stress.walls import KINDS

if TYPE_CHECKING:
    from torab.analysis.local import LocalResult

_FIRST_ORDER_PIECES, _CHECK_PIECES = 8, 4  # positions tried in a span, before any closer look


def _maxima(
    solver: CaseSolver, travel: Travel, response_at: Callable[[float], Response]
) -> tuple[Maxima, Array, Array]:
    """Also the least and the greatest of each reaction and brace force."""
    shared, reactions, braces = solver.prepared.stresses, list[Array](), list[Array]()

    @cache
    def stresses_at(position: float) -> BeamStresses | None:
        return BeamStresses(shared, response_at(position)) if shared else None

    def sampled(position: float) -> Array:
        response, stresses = response_at(position), stresses_at(position)
        reactions.append(response.restraining.reactions)
        braces.append(response.restraining.braces)
        held = np.abs(np.r_[reactions[-1][:12, ::2].ravel(), braces[-1][:24]])
        actions = [np.abs(getattr(response.on_grid, name)).max() for name in ACTIONS]
        peaks = stresses.on_grid[0].max(axis=2).ravel() if stresses else []
        return np.asarray(np.r_[actions, peaks, held])

    positions = worst_positions(sampled, travel.stages(_FIRST_ORDER_PIECES), 1e-6).tolist()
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
    return maxima, next(ranges), next(ranges)


def worst_checks(
    solver: CaseSolver,
    name: str,
    travel: Travel,
    member_at: Callable[[float], LoadedMember],
    hints: list[float],
) -> list[Check]:
    """`hints` are positions that are known to be bad."""
    runs: list[list[Check]] = []
    columns: dict[tuple[str, int], int] = {}

    def ratios(position: float) -> Array:
        runs.append(
            [c._replace(position=position) for c in solver.checks(name, member_at(position))]
        )
        row, names = np.zeros(64), [check.name for check in runs[-1]]
        for index, check in enumerate(runs[-1]):
            key = (check.name, names[:index].count(check.name))
            row[columns.setdefault(key, len(columns)) % len(row)] = check.ratio or 0.0
        return row

    stages = [
        np.array(sorted({*run.tolist(), *(each for each in hints if run[0] < each < run[-1])}))
        for run in travel.stages(_CHECK_PIECES)
    ]
    stages = [
        run[np.r_[True, np.diff(run) > 1e-3 * np.ptp(run)]] if len(run) > 1 else run
        for run in stages
    ]
    worst_positions(ratios, stages, 3e-4, travel.step(4))
    return worst_of(runs)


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


def solve_moving(solver: CaseSolver, name: str, travel: Travel) -> CaseResult:
    """Stations and reactions are those of the position that governs."""
    model = solver.prepared.model

    @cache
    def member_at(position: float) -> LoadedMember:
        return solver.members([travel.at(position)])[0]

    def nearness(position: float) -> Array:
        return np.array([1 / member_at(position).factor])

    maxima, reactions, braces = _maxima(solver, travel, lambda position: member_at(position).first)
    first_order, critical = None, None
    if model.buckling or model.is_second_order:
        critical = float(worst_positions(nearness, travel.stages(_CHECK_PIECES), 1e-4)[0])
    if model.is_second_order and critical is not None and member_at(critical).is_stable:
        first_order = maxima
        second = cache(
            lambda at: (
                member_at(at).second_order(turned=True)
                if member_at(at).is_stable
                else member_at(at).first
            )
        )
        maxima, reactions, braces = _maxima(solver, travel, second)
    telling = maxima.stress("von_mises") if maxima.stresses else maxima.actions["phi"]
    position = telling.position or 0.0
    checks = list[Check]()
    if model.checks_on(name):
        hints = [
            position,
            maxima.actions["mx"].position or 0.0,
            *([] if critical is None else [critical]),
        ]
        checks = worst_checks(solver, name, travel, member_at, hints)
        position = max(checks, key=severity).position or 0.0
    if critical is not None and not member_at(critical).is_stable:
        position = critical
    result = solver.solve(name, member_at(position), checks)
    if critical is not None:
        modes = member_at(critical).modes(int(model.buckling or 1)).found
        result = replace(result, buckling=next(iter(modes), None), buckling_modes=modes)
    if model.local_buckling or model.buckling or model.is_second_order or checks:
        result = _with_local_modes(solver, result, member_at, maxima)
    moving = Moving(travel, position, critical, reactions, braces, maxima, first_order)
    return replace(result, moving=moving)
