"""Buckling of a length of a member, held in another way or stressed by only some of its actions."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from torab.beam.case import LoadedMember
from torab.beam.geometric import Focus
from torab.beam.layout import Form, Layout
from torab.beam.restraints import (
    AXIAL,
    LATERAL,
    SLOPE,
    TURN,
    TWIST,
    VERTICAL,
    Lines,
    Points,
    Restraints,
    unit_row,
)
from torab.beam.stability import Stability
from torab.beam.structure import Structure
from torab.beam.system import System
from torab.core.errors import ModelError

_NO_MATTER = 1e5  # a buckling factor so large that its precision changes no check
_TRACE = 1e-6  # of a torsion constant that is left out, since the solver divides by it


# Sections whose torsion constant does not count in full, each with the share of it that does.
TorsionShares = tuple[tuple[Form, float], ...]


class Part(NamedTuple):
    """From `start` to `end`, held by `restraints` and also by these forks and clamps."""

    restraints: Restraints
    start: float
    end: float
    forks: tuple[float, ...] = ()
    clamps: tuple[float, ...] = ()  # which hold both slopes, but not warping
    is_bare: bool = False  # without whatever holds it between its ends
    torsion_shares: TorsionShares = ()


def _missing(points: Points, added: Sequence[tuple[float, int]]) -> list[tuple[float, int]]:
    is_plain = (points.stiffness == np.inf) & (np.count_nonzero(points.rows, axis=1) == 1)
    there = set(zip(points.z[is_plain].tolist(), points.motion[is_plain].tolist(), strict=True))
    return [each for each in added if each not in there]


def _layout(whole: Layout, torsion_shares: TorsionShares) -> Layout:
    if not torsion_shares:
        return whole
    weakened = {
        form: replace(
            form, sections=tuple(replace(s, kt=max(share, _TRACE) * s.kt) for s in form.sections)
        )
        for form, share in torsion_shares
    }
    stretches = [each._replace(form=weakened.get(each.form, each.form)) for each in whole.stretches]
    return replace(whole, stretches=stretches)


def _restraints(part: Part) -> Restraints:
    points, lines = part.restraints[:2]
    kept = (points.z >= part.start) & (points.z <= part.end)
    covers = (lines.start < part.end) & (lines.end > part.start) & (not part.is_bare)
    if part.is_bare:
        kept &= (points.z == part.start) | (points.z == part.end) | (points.motion == AXIAL)
    points = Points(*(each[kept] for each in points))
    added = [(z, motion) for z in part.forks for motion in (TWIST, LATERAL, VERTICAL)]
    added = _missing(points, added + [(z, motion) for z in part.clamps for motion in (TURN, SLOPE)])
    if added:
        rows = [(z, motion, unit_row(motion), np.inf, 0.0, -1, -1) for z, motion in added]
        points = Points(*map(np.concatenate, zip(points, zip(*rows, strict=True), strict=True)))
    return Restraints(points, Lines(*(each[covers] for each in lines)), (), ())


def _factor(stability: Stability) -> float:
    """An action that is little more than rounding error may have a factor that never settles."""
    try:
        return stability.factor()
    except ModelError:
        if (estimate := stability.coarse_factor()) < _NO_MATTER:
            raise
        return estimate / 2  # a coarse mesh errs on the high side


@dataclass(frozen=True, eq=False)
class Parts:
    """Keeps the meshes of each part, which all load cases share."""

    _built: dict[object, tuple[Structure | None, dict[bytes, System]]] = field(default_factory=dict)

    def _structure(
        self, case: LoadedMember, part: Part
    ) -> tuple[Structure | None, dict[bytes, System]]:
        """None where the part is the member as it stands."""
        whole, (points, lines, _, _) = case.structure, part.restraints
        stiffness = points.stiffness.tobytes() + lines.stiffness.tobytes()
        if (key := (whole.layout, hash(stiffness), part[1:])) not in self._built:
            own, real = _restraints(part), whole.restraints
            is_whole = (
                not part.torsion_shares
                and part[1:3] == tuple(whole.layout.edges[[0, -1]])
                and np.array_equal(own.points.stiffness, real.points.stiffness)
                and np.array_equal(own.points.z, real.points.z)
                and np.array_equal(own.lines.stiffness, real.lines.stiffness)
            )
            layout = _layout(whole.layout, part.torsion_shares)
            structure = Structure(whole.beam, layout, (part.start, part.end, own))
            if len(self._built) > 200:
                self._built.clear()
            self._built[key] = (None if is_whole else structure), {}
        return self._built[key]

    def is_whole(self, case: LoadedMember, part: Part) -> bool:
        return self._structure(case, part)[0] is None

    def factor(self, case: LoadedMember, focus: Focus, part: Part | None = None) -> float:
        """The lowest multiple of the loads that buckles it, or infinity."""
        structure, systems = self._structure(case, part) if part else (None, {})
        found = case.part_factors
        if (key := (focus, structure)) not in found:
            own = systems if structure else case.systems
            found[key] = _factor(Stability(case.first, own, focus, structure))
        return found[key]
