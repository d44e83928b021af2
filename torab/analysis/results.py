"""What an analysis returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from torab.analysis.travel import Travel
from torab.beam.resolving import self_weight
from torab.beam.response import Response, Stations, points_on
from torab.beam.search import Peak
from torab.beam.structure import Structure
from torab.codes.check import Check, Interaction, severity
from torab.core.arrays import Array, Point
from torab.core.display import RENDERERS, Displayable
from torab.core.errors import fault
from torab.core.frozen_map import FrozenMap
from torab.inelastic.results import ColumnResults, TubeBending
from torab.model.model import Model, Select
from torab.section.section import Properties, Section
from torab.stress.beam import BeamStresses, StressPeak, governing_stress
from torab.stress.field import StressPoint

if TYPE_CHECKING:
    from torab.analysis.analogy import Analogy
    from torab.analysis.distortion import Distortion
    from torab.analysis.local import LocalResult
    from torab.beam.stability import Buckling
    from torab.stress.measured import GaugeFit, RosetteStress

_NOTABLE_RISE = 1.15
_TWISTING = ("phi", "bimoment", "torque", "torque_pure", "torque_warping")
ACTIONS = (*_TWISTING, "mx", "my", "vx", "vy", "u", "v", "n")


class Reaction(NamedTuple):
    """What a support applies to the beam. Moments follow the right-hand rule."""

    joint: int
    z: float
    torque: float
    bimoment: float
    fx: float
    fy: float
    mx: float
    my: float


class BraceForce(NamedTuple):
    """What a brace applies to the beam: a force, or by the right-hand rule a torque or moment.

    For a continuous brace, from `z` to `to`, `force` is the whole of it and `peak` its largest
    magnitude a unit length. Sheeting applies no net force, and its `peak` is its largest shear.
    """

    motion: str
    z: float
    force: float
    to: float | None = None
    peak: float | None = None


class Moving(NamedTuple):
    """Of a case whose loads move. Positions are distances by which they are shifted."""

    travel: Travel
    position: float  # that governs, and that the stations, reactions and brace forces are for
    critical: float | None  # at which the buckling factor is least
    reactions: Array  # over all positions, at [least or greatest, joint, motion]
    braces: Array  # likewise, at [least or greatest, brace]
    maxima: "Maxima"
    first_order: "Maxima | None"


class Maxima(NamedTuple):
    """True maxima over the beam, as magnitudes."""

    actions: Mapping[str, Peak]  # by the names of `Stations`
    stresses: Mapping[str, Mapping[str, StressPeak]]  # by "flange" or "web", then by kind

    def stress(self, kind: str) -> StressPeak:
        """The largest "normal", "shear" or "von_mises" stress anywhere.

        Letter case, blanks, hyphens and underscores in `kind` are ignored.
        """
        if not self.stresses:
            remedy = "Give the section's walls or a shape: its properties alone are not enough."
            raise fault("stresses need the geometry of the section", remedy)
        return governing_stress(self.stresses, kind)


def _maxima(response: Response, stresses: BeamStresses | None) -> Maxima:
    actions = FrozenMap(zip(ACTIONS, response.largest(*ACTIONS), strict=True))
    return Maxima(actions, stresses.maxima if stresses else FrozenMap({}))


class Chart(NamedTuple):
    """φ GJ λ/T, φ′ GJ/T, φ″ GJ/(T λ) and φ‴ GJ/(T λ²), at [derivative, point]."""

    lambda_l: float
    torque: float
    position: Array  # z/L
    values: Array


@dataclass(frozen=True, eq=False, repr=False)
class CaseResult:
    """One load case or combination. Its maxima are found when they are first asked for."""

    name: str
    stations: Stations
    reactions: tuple[Reaction, ...]
    first_response: Response | None  # where the rest is second order
    buckling: "Buckling | None"
    checks: tuple[Check, ...]
    interaction: Interaction | None
    buckling_modes: "tuple[Buckling, ...]"
    braces: tuple[BraceForce, ...]
    error: float  # the estimated relative error of whatever needed a mesh
    listed_stresses: tuple[tuple[tuple[int | None, StressPoint], ...], ...]
    charts: tuple[Chart, ...]
    response: Response
    stresses: BeamStresses | None
    moving: Moving | None = None
    local_buckling: "LocalResult | None" = None
    local_first: "LocalResult | None" = None  # where it comes before the member's own buckling
    flexure_analogy: "Analogy | None" = None

    def __repr__(self) -> str:
        return f"<CaseResult {self.name!r}>"

    @cached_property
    def maxima(self) -> Maxima:
        return self.moving.maxima if self.moving else _maxima(self.response, self.stresses)

    @cached_property
    def first_order(self) -> Maxima | None:
        """Where the rest is second order."""
        if self.moving:
            return self.moving.first_order
        if not (first := self.first_response):
            return None
        return _maxima(first, self.stresses and replace(self.stresses, response=first))

    @property
    def severity(self) -> float:
        maxima = self.maxima
        return maxima.stress("von_mises").value if maxima.stresses else maxima.actions["phi"].value

    @cached_property
    def station_stresses(self) -> Mapping[str, Array]:
        return FrozenMap(self.stresses.along(self.stations) if self.stresses else {})

    def at(self, z: ArrayLike) -> Stations:
        """Every quantity at these z, as arrays. On a jump, the value just to the right."""
        return self.response.at(points_on(self.response.beam, z).ravel())

    def stresses_at(self, z: float) -> list[StressPoint]:
        """Each part of the stress at both ends of every element, and at any peak between."""
        z = float(points_on(self.response.beam, np.array(z)))
        return [point for _, point in self.stresses.on_section(z)] if self.stresses else []

    def stress_at(self, z: float, x: float, y: float) -> StressPoint:
        """Each part of the stress at one point, in the coordinates and units of the result."""
        z = float(points_on(self.response.beam, np.array(z)))
        if self.stresses:
            point, is_on = self.stresses.shared.at(z).at(z, self.stresses.actions_at(z), x, y)
        if not (self.stresses and is_on):
            raise fault(f"({x:g}, {y:g}) is not on the section", "Measure it from the origin.")
        return point

    @property
    def buckling_factor(self) -> float | None:
        return self.buckling.factor if self.buckling else None

    @property
    def buckling_factors(self) -> tuple[float, ...]:
        return tuple(mode.factor for mode in self.buckling_modes)

    @cached_property
    def envelope(self) -> Mapping[str, tuple[Array, Array]]:
        """Of a moving case: each quantity's least and greatest at the stations, to first order."""
        return self.moving.travel.envelope(self.stations.z) if self.moving else FrozenMap()

    @property
    def critical_response(self) -> Response:
        """Under the loads that the buckling modes belong to."""
        if not self.moving or self.moving.critical is None:
            return self.response
        return self.moving.travel.response_at(self.moving.critical)

    @property
    def axial_reaction(self) -> float:
        """What the first support applies along the beam."""
        return float(self.response.restraining.reactions[self.response.beam.anchor, -1])


class Candidate(NamedTuple):
    name: str
    weight: float  # of a unit length
    case: str
    check: Check  # the one that governs


class Selection(NamedTuple):
    """The lightest shapes that pass; or, if none does, the nearest."""

    family: str
    shapes: int
    candidates: tuple[Candidate, ...]

    @property
    def succeeded(self) -> bool:
        return self.candidates[0].check.status == "pass"


class Source(NamedTuple):
    """What the reports need to know of the deck."""

    name: str = ""
    lines: tuple[str, ...] = ()
    heading: tuple[str, ...] = ()
    origin: Point = (0.0, 0.0)
    prints: frozenset[str] = frozenset()
    legacy: bool = False
    messages: tuple[str, ...] = ()  # the warnings in full, each with its line
    notes: tuple[str, ...] = ()
    located_notes: tuple[str, ...] = ()
    diagnostics: tuple[Any, ...] = ()  # the warnings and notes, as `DeckError` has them


@dataclass(frozen=True, eq=False, repr=False)
class Result(Displayable):
    """What `run`, `run_text` and `analyse` return. Its numbers are in the model's units.

    Example:
        >>> result = torab.run("samples/first_check.tor")
        >>> result.passed, [case.name for case in result.cases]
        (True, ['1'])
    """

    model: Model
    section: Section | Properties
    cases: tuple[CaseResult, ...]
    warnings: tuple[str, ...]
    selection: Selection | None = None
    column: ColumnResults | None = None
    tube: TubeBending | None = None
    structure: Structure | None = None
    source: Source = field(default_factory=Source)
    gauges: "GaugeFit | None" = None
    rosettes: "tuple[RosetteStress, ...]" = ()

    def __repr__(self) -> str:
        return f"<Result {self.model.title or self.source.name!r}: {len(self.cases)} cases>"

    def case(self, name: str) -> CaseResult:
        for case in self.cases:
            if case.name.casefold() == str(name).casefold():
                return case
        raise KeyError(f"no case {name!r}; there are {[case.name for case in self.cases]}")

    @property
    def notes(self) -> tuple[str, ...]:
        """What in the deck is probably meant, such as a load put in a comment."""
        return self.source.notes

    @property
    def selected(self) -> str | None:
        chosen = self.selection and self.selection.succeeded
        return self.selection.candidates[0].name if self.selection and chosen else None

    @property
    def passed(self) -> bool:
        """False if any check failed or could not be made."""
        return all(check.status == "pass" for case in self.cases for check in case.checks)

    @property
    def governing_check(self) -> tuple[CaseResult, Check] | None:
        checks = [(case, check) for case in self.cases for check in case.checks]
        return max(checks, key=lambda pair: severity(pair[1]), default=None)

    @cached_property
    def governing_case(self) -> CaseResult | None:
        """That of the governing check, or else of the largest stress or twist."""
        if checked := self.governing_check:
            return checked[0]
        return max(self.design_cases, key=lambda case: case.severity, default=None)

    @property
    def other_sections(self) -> dict[str, Section | Properties]:
        """The named sections but the default one."""
        named = self.model.sections.items()
        return {n: s for n, s in named if s is not self.model.section and not isinstance(s, Select)}

    @cached_property
    def weight(self) -> float | None:
        """Of a unit length, where it is known."""
        units, material = self.model.units, self.model.material
        known = (units or (material and material.density)) and self.section.area
        return self_weight(self.section, units, material) if known else None

    @cached_property
    def bends(self) -> bool:
        names = ("mx", "my", "vx", "vy", "n")
        return any(
            case.response.loading.bends or any(case.maxima.actions[name].value for name in names)
            for case in self.cases
        )

    @cached_property
    def is_axial(self) -> bool:
        return any(case.maxima.actions["n"].value for case in self.cases)

    @cached_property
    def distortion(self) -> "Distortion | None":
        """An estimate, where eccentric forces would distort a closed section enough to raise the
        largest stress of the combinations, or else of the load cases, by over 15%."""
        found = list(filter(None, map(self._distortion_in, self.design_cases)))
        worst = max(found, key=lambda each: each.von_mises, default=None)
        if not worst:
            return None
        largest = max(case.severity for case in self.design_cases)
        return worst if worst.von_mises > _NOTABLE_RISE * largest else None

    def _distortion_in(self, case: CaseResult) -> "Distortion | None":
        structure, stresses, position = case.response.structure, case.stresses, None
        sections = (form.sections[0] for form in structure.layout.forms)
        if not (stresses and any(isinstance(s, Section) and s.has_cells for s in sections)):
            return None
        from torab.analysis.distortion import distorting_loads, distortion_of

        if case.moving:
            position = case.maxima.stress("von_mises").position or 0.0
            response = case.moving.travel.response_at(position)
            stresses = replace(stresses, response=response)
        sums = {each.name: each.factors for each in self.model.combinations}
        factors = sums.get(case.name, {case.name: 1.0})
        cases = [(factors[each.name], each) for each in self.model.cases if each.name in factors]
        return distortion_of(case.name, stresses, distorting_loads(structure, cases, position))

    @property
    def design_cases(self) -> tuple[CaseResult, ...]:
        """The combinations, or the load cases where there are none."""
        return self.cases[-len(self.model.combinations) :]

    def to_dict(self) -> dict[str, Any]:
        """The JSON result."""
        data: dict[str, Any] = RENDERERS["json"](self)
        return data
