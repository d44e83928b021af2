"""The loads of a moving case at any position, and the positions at which their effects may kink."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from torab.beam.loading import Loading, combined
from torab.beam.member import respond
from torab.beam.resolving import Resolver
from torab.beam.response import Response, Stations
from torab.beam.structure import Structure
from torab.core import limits
from torab.core.arrays import Array, denoised, distinct, evenly, frozen
from torab.core.errors import Fault
from torab.core.frozen_map import FrozenMap
from torab.core.units import Units
from torab.model.loads import Load
from torab.model.model import Model

_TOGETHER = 12  # positions in one solution: each adds segments to all the others


@dataclass(frozen=True, eq=False)
class Travel:
    structure: Structure
    units: Units | None
    start: float
    end: float
    moving: Sequence[tuple[float, Sequence[Load]]]  # each with its factor
    standing: Loading

    def at(self, position: float) -> Loading:
        structure, terms = self.structure, [(1.0, self.standing)]
        for factor, loads in self.moving:
            resolver = Resolver(structure.beam, structure.layout, self.units, position)
            terms.append((factor, resolver.resolved(loads)))
        return combined(terms)

    def response_at(self, position: float) -> Response:
        """To first order."""
        return respond(self.structure, [self.at(position)])[0]

    def responses(self, positions: Sequence[float]) -> Iterator[Response]:
        """To first order. Several positions share a factorisation where that is exact."""
        structure = self.structure
        is_meshed = structure.curvature or structure.layout.is_tapered
        count = 1 if is_meshed or len(structure.restraints.lines.start) else _TOGETHER
        for start in range(0, len(positions), count):
            yield from respond(structure, list(map(self.at, positions[start : start + count])))

    @cached_property
    def _offsets(self) -> Array:
        loads = (load for _, own in self.moving for load in own)
        places = (getattr(load, name, None) for load in loads for name in ("z", "z1", "z2"))
        return distinct(np.array([z for z in places if z is not None], float))

    @cached_property
    def centred(self) -> list[float]:
        """The positions that bring each load in turn nearest to the middle of the beam."""
        middle = float(self.structure.layout.edges[[0, -1]].mean())
        return list(distinct((middle - self._offsets).clip(self.start, self.end)).tolist())

    @cached_property
    def swept(self) -> list[Loading]:
        """At enough positions to have had each load on the beam, if it ever is."""
        return list(map(self.at, self.centred))

    @property
    def is_ever_on(self) -> bool:
        first, last = self.structure.layout.edges[[0, -1]]
        ranges = (
            (getattr(e, "z1", getattr(e, "z", first)), getattr(e, "z2", getattr(e, "z", last)))
            for _, own in self.moving
            for e in own
        )
        return any(a + self.start <= last and b + self.end >= first for a, b in ranges)

    @cached_property
    def _crossed(self) -> tuple[Array, Array]:
        """Where effects jump as a load passes, and where they only kink."""
        structure, points = self.structure, self.structure.restraints.points
        jumps = np.r_[structure.layout.edges[[0, -1]], points.z[points.stiffness == np.inf]]
        standing = [point[0] for part in self.standing[:4] for point in part.points]
        return distinct(jumps), distinct(np.r_[structure.anchors, standing])

    @property
    def events(self) -> int:
        return len(self._offsets) * len(self._crossed[1])

    def envelope(self, z: Array) -> Mapping[str, tuple[Array, Array]]:
        """The least and greatest of each quantity at these z, with a load on each in its turn."""
        over = np.subtract.outer(z, self._offsets).ravel()
        over = over[(over > self.start) & (over < self.end)]
        positions = distinct(np.concatenate([*self.stages(12), over[evenly(len(over), 300)]]))
        states = []
        for start in range(0, len(positions), 10):
            for response in respond(
                self.structure, list(map(self.at, positions[start : start + 10]))
            ):
                states += [response.at(z, left)[1:-1] for left in (False, True)]
        rows = np.array(states)
        rows = np.concatenate([rows, rows[:, 5:6] + rows[:, 6:7]], axis=1)
        least, greatest = rows.min(axis=0), rows.max(axis=0)
        names = (*Stations._fields[1:-1], "torque")
        return FrozenMap(
            (name, tuple(frozen(denoised(np.array(pair)))))
            for name, *pair in zip(names, least, greatest, strict=True)
        )

    def step(self, pieces: int) -> float:
        """That part of the shortest span, unless it is very short."""
        beam = self.structure.beam
        spans = np.diff(distinct(np.r_[beam.z[[0, -1]], beam.z[beam.restrained.any(axis=1)]]))
        return max(float(spans.min()), float(spans.max()) / 4) / pieces

    def stages(self, pieces: int) -> list[Array]:
        """Runs of positions over each of which the effects are smooth, `pieces` to a span."""
        beam, is_lined = self.structure.beam, len(self.structure.restraints.lines.start)
        # A shorter sliver of a continuous brace would show rounding error in its torque.
        room = (5e-5 if is_lined else 1e-7) * beam.length
        if self.end - self.start < 4 * room:
            return [np.array([self.start])]
        jumps, kinks = (np.subtract.outer(z, self._offsets).ravel() for z in self._crossed)
        cuts = distinct(
            np.r_[self.start, self.end, kinks[(kinks > self.start) & (kinks < self.end)]]
        )
        cuts = cuts[np.r_[True, np.diff(cuts) > 4 * room]]
        cuts[-1] = self.end
        margin = room * (np.abs(cuts[:, None] - jumps).min(axis=1, initial=np.inf) <= 4 * room)
        step = self.step(pieces)
        runs = [
            np.array([end]) for end, gap in zip(cuts[[0, -1]], margin[[0, -1]], strict=True) if gap
        ]
        for (a, before), (b, after) in pairwise(zip(cuts, margin, strict=True)):
            is_on = (self._offsets + b > beam.z[0]).any() and (self._offsets + a < beam.z[-1]).any()
            count = max(int(np.ceil(min(b - a, beam.length) / step - 1e-9)), 2) if is_on else 1
            runs.append(np.linspace(a + before, b - after, count + 1))
        return runs


def travels_of(
    model: Model, structure: Structure, loadings: Mapping[str, Loading], faults: list[Fault]
) -> Iterator[tuple[str, Travel]]:
    """Of each load case that moves, and of each combination that has one."""
    cases = {case.name: case for case in model.cases}
    sums = {name: {name: 1.0} for name in cases} | {
        c.name: dict(c.factors) for c in model.combinations
    }
    for name, factors in sums.items():
        ranges = {cases[each].move for each in factors} - {None}
        subject = ("move", name) if name in cases else ("case", name)
        if len(ranges) > 1:
            message = f"combination {name!r} has cases that move through different ranges"
            remedy = "They would move together. Give them one MOVE, or put the loads in one case."
            faults.append(Fault(message, remedy, subject))
        elif move := next(iter(ranges), None):
            moving = [(f, cases[each].loads) for each, f in factors.items() if cases[each].move]
            standing = combined((f, loadings[n]) for n, f in factors.items() if not cases[n].move)
            travel = Travel(structure, model.units, *move, moving, standing)
            if travel.events > limits.CROSSINGS:
                message = f"moving loads times supports and braces come to {travel.events:,}"
                faults.append(
                    Fault(f"{message}; the limit is {limits.CROSSINGS:,}", "Use fewer.", subject)
                )
            elif name in cases and not travel.is_ever_on:
                message = f"no load of case {name!r} is on the beam at any position"
                faults.append(
                    Fault(message, "MOVE gives distances to add to each load's z.", subject)
                )
            else:
                yield name, travel
