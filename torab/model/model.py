"""A whole problem as typed objects: everything that a deck can ask for."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

import numpy as np

from torab.core.errors import fault
from torab.core.frozen_map import FrozenMap
from torab.core.numbers import tuple_of
from torab.core.units import Units
from torab.model.beam import Beam
from torab.model.checks import Criterion
from torab.model.column import Column
from torab.model.loads import Combination, LoadCase
from torab.model.material import Material
from torab.model.shape import Bow
from torab.model.strains import Gauge, Rosette
from torab.section.profile import thickest_plate
from torab.section.section import Properties, Section

_LISTS: dict[str, Any] = {
    "cases": LoadCase,
    "combinations": Combination,
    "checks": Criterion,
    "bows": Bow,
    "gauges": Gauge,
    "rosettes": Rosette,
}
_LISTS |= dict.fromkeys(("stresses_at", "charts", "stations"), float)
_PARTS: dict[str, Any] = {"material": Material | None, "beam": Beam | None, "units": Units | None}
_PARTS |= {"column": Column | None, "title": str}
_PARTS |= dict.fromkeys(
    ("buckling", "second_order", "tube_bending", "local_buckling", "flexure_analogy"),
    Integral | np.bool_ | None,
)


@dataclass(frozen=True)
class Select:
    """In place of a section: the lightest shape of a family that passes every check.

    Args:
        family: The start of the shapes' names.
        legacy: Whether K_T follows the 1997 formula.

    Example:
        >>> any_w14 = torab.Select("W14")
    """

    family: str
    legacy: bool = False  # with the 1997 formula for K_T

    def __post_init__(self) -> None:
        if not isinstance(self.family, str):
            raise fault(f"the family of shapes is {self.family!r}", "Name one, such as 'W14'.")


@dataclass(frozen=True, eq=False)
class Model:
    """The input of `analyse`. All its numbers are in one consistent set of units.

    Args:
        section: The default one.
        material: With `units`, the default is steel.
        beam, cases, combinations, checks, title: As in a deck.
        units: Those of the numbers. Catalogue shapes, grades and self weight need them.
        buckling: True for the lowest buckling factor, or how many are wanted.
        second_order: Whether results are at second order.
        stresses_at: The z at which to list every stress on the section.
        charts: Values of λL for dimensionless charts.
        column, tube_bending: The inelastic analyses.
        stations: More z for each case's `stations`.
        sections: Those that the beam's segments name.
        bows: Initial bows, which imply second order.
        local_buckling: Whether to find each case's signature curve by finite strips.
        flexure_analogy: Whether to work the hand method for an I beside the exact one.
        gauges, rosettes: Measured strains to reduce.

    Example:
        >>> units = torab.Units("in", "kip")
        >>> case = torab.LoadCase("1", [torab.Torque(90, 90)])
        >>> shape, beam = torab.catalogue_shape("W10X49", units), torab.Beam.from_spans([180])
        >>> model = torab.Model(shape, beam=beam, cases=[case], units=units)
    """

    section: Section | Properties | Select
    material: Material | None = None
    beam: Beam | None = None
    cases: Sequence[LoadCase] = ()
    combinations: Sequence[Combination] = ()
    units: Units | None = None
    title: str = ""
    checks: Sequence[Criterion] = ()
    buckling: bool | int = False
    second_order: bool = False
    stresses_at: Sequence[float] = ()
    charts: Sequence[float] = ()
    column: Column | None = None
    tube_bending: bool = False
    stations: Sequence[float] = ()
    sections: Mapping[str, Section | Properties | Select] = field(default_factory=dict)
    bows: Sequence[Bow] = ()
    local_buckling: bool = False
    flexure_analogy: bool = False
    gauges: Sequence[Gauge] = ()
    rosettes: Sequence[Rosette] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.section, Section | Properties | Select):
            raise fault(f"{self.section!r} is not a section", "For a name, use catalogue_shape.")
        for name, kind in _LISTS.items():
            object.__setattr__(self, name, tuple_of(getattr(self, name), kind, f"the {name}"))
        for name, kinds in _PARTS.items():
            if not isinstance(value := getattr(self, name), kinds):
                raise fault(f"the {name} of the model is {value!r}", "Check the arguments' order.")
        if not isinstance(self.sections, Mapping):
            raise fault("the sections are not a dictionary", "Give them as {name: section}.")
        object.__setattr__(self, "sections", FrozenMap(self.sections))
        others = (each for each in self.sections.values() if each is not self.section)
        tuple_of(others, Section | Properties, "the named sections")
        if self.material is None and self.units:
            object.__setattr__(self, "material", Material.steel(self.units))

    def graded(self, section: Section | Properties | None) -> "Model":
        """With the strengths that the material's grade has in this section."""
        material = self.material
        if not (material and material.grade and self.units):
            return self
        return replace(
            self,
            material=material.graded(
                self.units, *thickest_part([section, *self.sections.values()])
            ),
        )

    @property
    def is_second_order(self) -> bool:
        return bool(self.second_order or self.bows)

    @property
    def needs_stability(self) -> bool:
        return bool(self.checks or self.buckling or self.is_second_order)

    @property
    def case_names(self) -> list[str]:
        return [case.name for case in self.cases] + [each.name for each in self.combinations]

    def checks_on(self, name: str) -> list[Criterion]:
        by_default = not self.combinations or any(each.name == name for each in self.combinations)
        return [c for c in self.checks if (name in c.cases if c.cases else by_default)]


def thickest_part(sections: Iterable[object]) -> tuple[float, bool]:
    """What a grade's strengths depend on: that thickness, and whether there is a round tube."""
    thickness, is_round = 0.0, False
    for section in sections:
        if isinstance(section, Section):
            profile = section.profile
            own = thickest_plate(profile) if profile else section.thickest
            thickness, is_round = (
                max(thickness, own),
                is_round or bool(profile and profile.kind == "PIPE"),
            )
    return thickness, is_round
