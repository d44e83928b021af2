"""Loads that go straight into a support or brace, and checks of a member that nothing stresses."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from torab.analysis.prepare import Prepared
from torab.analysis.results import CaseResult
from torab.beam.loading import Loading, combined
from torab.beam.member import respond
from torab.beam.resolving import Resolver
from torab.beam.response import Response
from torab.beam.restraints import LATERAL, SLOPE, TURN, TWIST, VERTICAL, WARPING
from torab.beam.structure import Structure
from torab.core.arrays import Array
from torab.core.errors import Fault, ModelError, listing
from torab.core.units import Units
from torab.model import loads
from torab.model.loads import Load, LoadCase

_NEGLIGIBLE = 1e-6  # an action of this share of the loads is rounding error
_MOST_SOLVED = 24  # loads that are solved alone, to see whether they stress the member
_MOST_NAMED = 6
# Each action is a force times this power of a length.
_ACTIONS = {"n": 0, "vx": 0, "vy": 0, "mx": 1, "my": 1, "bimoment": 2}
_ACTIONS |= {"torque_pure": 1, "torque_warping": 1}
_MOTION_POWERS = np.array([1, 2, 0, 1, 0, 1, 0])  # likewise for the force on each motion


def _size_of(loading: Loading, length: float) -> float:
    """The sum of the loads' magnitudes, as a force. Moments are divided by `length`."""
    total = abs(loading.axial)
    for part, power in ((loading.twist, 1), (loading.x, 0), (loading.y, 0), (loading.z, 0)):
        total += part.magnitude(length) / length**power
    return total


def _is_unstressed(actions: dict[str, float], loading: Loading, length: float) -> bool:
    largest = max(value / length ** _ACTIONS[name] for name, value in actions.items())
    return largest <= _NEGLIGIBLE * _size_of(loading, length)


def _largest_actions(response: Response) -> dict[str, float]:
    return {name: float(np.abs(getattr(response.on_grid, name)).max()) for name in _ACTIONS}


def _described(load: Load) -> tuple[str, tuple[int, ...]]:
    """Its name, and the motions of which one must be held for a restraint to take it whole."""
    match load:
        case loads.Torque() | loads.DistributedTorque():
            return "torque", (TWIST, LATERAL, VERTICAL)
        case loads.Bimoment():
            return "bimoment", (WARPING, TURN, SLOPE, TWIST, LATERAL, VERTICAL)
        case loads.Moment(axis):
            return "moment", (SLOPE, VERTICAL) if axis == "x" else (TURN, LATERAL)
        case loads.Axial():
            return "axial force", ()
    name = {loads.Force: "force", loads.LineLoad: "line load"}.get(type(load), "self weight")
    return name, {"x": (LATERAL,), "y": (VERTICAL,), "z": ()}[load.axis]


class _Given(NamedTuple):
    case: LoadCase
    number: int  # of the load, in its case

    @property
    def load(self) -> Load:
        return self.case.loads[self.number]

    @property
    def ends(self) -> tuple[float, ...]:
        """As they were given: one z, two, or none for a load on the whole member."""
        load = self.load
        return tuple(getattr(load, name) for name in ("z", "z1", "z2") if hasattr(load, name))


class _LoadPaths:
    """A load that stresses nothing is balanced where it stands, so few need a closer look."""

    def __init__(self, structure: Structure, units: Units | None) -> None:
        self._structure, self._units, self._beam = structure, units, structure.beam
        self._start, self._end = structure.beam.z[[0, -1]].tolist()
        self._covered: dict[tuple[int, ...], list[list[float]]] = {}

    @cached_property
    def _restraints_at(self) -> dict[float, list[int]]:
        found = defaultdict(list)
        for index, z in enumerate(self._structure.restraints.points.z.tolist()):
            found[z].append(index)
        return found

    def extent(self, given: _Given) -> tuple[float, float] | None:
        """All of the member that the load ever stands on; None if it is never on it."""
        if not (ends := given.ends):
            return self._start, self._end
        least, greatest = given.case.move or (0.0, 0.0)
        first = max(self._beam.snapped(ends[0] + least), self._start)
        last = min(self._beam.snapped(ends[-1] + greatest), self._end)
        return (first, last) if first < last or (first == last and len(ends) == 1) else None

    def loading(self, given: _Given, extent: tuple[float, float]) -> Loading:
        """Of that load alone. One that moves is put at a few places, with unequal factors."""
        shifts: list[float | None] = [None]
        if (move := given.case.move) and given.ends:
            least, greatest = extent[0] - given.ends[-1], extent[1] - given.ends[0]
            shifts = np.linspace(max(least, move[0]), min(greatest, move[1]), 6)[1:-1].tolist()
        return combined(
            (
                factor,
                Resolver(self._beam, self._structure.layout, self._units, shift).resolved(
                    [given.load]
                ),
            )
            for factor, shift in enumerate(shifts, 1)
        )

    def restraints_under(self, extent: tuple[float, float], motions: tuple[int, ...]) -> list[int]:
        """All the restraints at a point load, if one of them holds one of these motions."""
        here = self._restraints_at.get(extent[0], []) if extent[0] == extent[1] else []
        held = self._structure.restraints.points.motion
        return here if any(held[index] in motions for index in here) else []

    def is_held_rigidly(self, loading: Loading, restraints: list[int]) -> bool:
        """Whether a point load is a sum of the forces that the rigid ones can apply."""
        points, size = self._structure.restraints.points, self._structure.layout.size
        rows = points.rows[restraints][points.stiffness[restraints] == np.inf]
        forces = [np.reshape(part.points, (-1, 3))[:, 1:].sum(axis=0) for part in loading[:4]]
        wanted, rows = (each / size**_MOTION_POWERS for each in (np.ravel(forces)[:7], rows))
        rows = rows / np.linalg.norm(rows, axis=1, keepdims=True)
        rest = wanted - wanted @ np.linalg.pinv(rows) @ rows
        return bool(np.abs(rest).max() <= 1e-9 * np.abs(wanted).max())

    def may_ride_on(self, restraints: list[int], motions: tuple[int, ...]) -> bool:
        """Whether one of them is a spring that may take the load as the member moves as a body."""
        has_spring = np.isfinite(self._structure.restraints.points.stiffness[restraints]).any()
        return bool(has_spring) and self._may_move_as_a_body(motions)

    def _may_move_as_a_body(self, motions: tuple[int, ...]) -> bool:
        """Held at more than two places, it could not without loading another."""
        return bool(self._restraint_counts[motions[0]] <= 2)

    @cached_property
    def _restraint_counts(self) -> Array:
        return np.bincount(self._structure.restraints.points.motion)

    def is_on_a_line(self, extent: tuple[float, float], motions: tuple[int, ...]) -> bool:
        """Whether continuous braces of these motions, which might take it all, run under it."""
        if motions not in self._covered:
            lines, merged = self._structure.restraints.lines, list[list[float]]()
            can_take = (lines.stiffness == np.inf) | self._may_move_as_a_body(motions)
            own = np.isin(lines.motion, motions) & can_take
            for start, end in sorted(zip(lines.start[own], lines.end[own], strict=True)):
                if merged and start <= merged[-1][1]:
                    merged[-1][1] = max(merged[-1][1], end)
                else:
                    merged.append([start, end])
            self._covered[motions] = merged
        return any(start <= extent[0] and extent[1] <= end for start, end in self._covered[motions])

    def unstressing(self, loadings: Sequence[Loading]) -> list[bool]:
        size = self._structure.layout.size
        try:
            responses = respond(self._structure, loadings)
        except ModelError:  # the cases themselves have been solved, and must not be lost for this
            return [False] * len(loadings)
        return [_is_unstressed(_largest_actions(each), each.loading, size) for each in responses]


def _axial_forces_on_anchor(prepared: Prepared, case: LoadCase) -> Iterator[int]:
    """Unless the case's axial loads balance, so that the support applies nothing along z."""
    assert prepared.structure
    beam = prepared.structure.beam
    if case.move:
        return
    anchor, along = float(beam.z[beam.anchor]), prepared.loadings[case.name].z
    total = sum(along.resultants)
    for number, load in enumerate(case.loads if along.points else ()):
        if not (isinstance(load, loads.Force) and load.axis == "z" and load.value):
            continue
        if beam.snapped(load.z) == anchor and abs(total) > 1e-3 * abs(load.value):
            yield number


def _warning(taken: list[tuple[_Given, str]], what_happens: str, remedy: str) -> Fault:
    """Of loads of one case, each with its name."""
    case, first = taken[0][0]
    wording = {0: "the {}", 1: "the {} at z = {{}}", 2: "the {} from z = {{}} to {{}}"}
    names = listing([wording[len(given.ends)].format(name) for given, name in taken], _MOST_NAMED)
    places = tuple(z for given, _ in taken[:_MOST_NAMED] for z in given.ends)
    quoted = repr(case.name).replace("{", "{{").replace("}", "}}") if places else repr(case.name)
    return Fault(
        f"in case {quoted}, {what_happens} {names}", remedy, ("load", case.name, first), places
    )


def load_path_doubts(prepared: Prepared) -> Iterator[Fault]:
    """For each load case, one that names its loads that never stress the member."""
    assert prepared.structure
    paths = _LoadPaths(prepared.structure, prepared.model.units)
    taken: dict[str, list[tuple[_Given, str]]] = defaultdict(list)
    unsettled: list[tuple[_Given, str, Loading]] = []
    for case in prepared.model.cases:
        never_on = []
        taken[case.name] += [
            (_Given(case, number), "axial force")
            for number in _axial_forces_on_anchor(prepared, case)
        ]
        for number, load in enumerate(case.loads):
            given, (name, motions) = _Given(case, number), _described(load)
            if not (extent := paths.extent(given)):
                never_on.append((given, name))
                continue
            under = paths.restraints_under(extent, motions)
            is_on_a_line = bool(motions) and paths.is_on_a_line(extent, motions)
            if not (under or is_on_a_line):
                continue
            if not _size_of(loading := paths.loading(given, extent), 1.0):
                continue
            if under and paths.is_held_rigidly(loading, under):
                taken[case.name].append((given, name))
            elif is_on_a_line or paths.may_ride_on(under, motions):
                unsettled.append((given, name, loading))
        if never_on:
            remedy = "MOVE gives the distances that are added to each load's z."
            yield _warning(never_on, "the move never brings onto the member", remedy)
    unsettled = unsettled[:_MOST_SOLVED]
    answers = paths.unstressing([loading for *_, loading in unsettled])
    for (given, name, _), is_taken in zip(unsettled, answers, strict=True):
        if is_taken:
            taken[given.case.name].append((given, name))
    for own in filter(None, taken.values()):
        yield _warning(
            sorted(own, key=lambda each: each[0].number),
            "a support or brace takes the whole of",
            "Such a load does not stress the member. If it should, move it or free the restraint.",
        )


def unstressed_doubts(cases: Sequence[CaseResult]) -> Iterator[Fault]:
    """Where a check is made of a case in which the member carries nothing."""
    idle = []
    for case in cases:
        response = case.response
        if not case.checks or (case.moving and any(p.value for p in case.maxima.actions.values())):
            continue
        size = response.structure.layout.size
        if _is_unstressed(_largest_actions(response), response.loading, size):
            idle.append(repr(case.name))
    if idle:
        yield Fault(
            f"nothing is stressed in case{'s' * (len(idle) > 1)} {listing(idle)}, so a pass there "
            "says nothing of the member",
            "The loads are zero, cancel, or go straight into the supports and braces.",
            ("check", 0),
        )
