"""A whole problem as typed objects: everything that a deck can ask for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

import numpy as np

from torab.core.errors import fault
from torab.core.numbers import tuple_of
from torab.core.units import Units
from torab.model.beam import Beam
from torab.model.checks import Criterion
from torab.model.column import Column
from torab.model.loads import Combination, LoadCase
from torab.model.material import Material
from torab.section.section import Properties, Section

_LISTS: dict[str, Any] = {"cases": LoadCase, "combinations": Combination, "checks": Criterion}
_LISTS |= dict.fromkeys(("stresses_at", "charts", "stations"), float)
_PARTS: dict[str, Any] = {"material": Material | None, "beam": Beam | None, "units": Units | None}
_PARTS |= {"column": Column | None, "title": str}
_PARTS |= dict.fromkeys(("buckling", "second_order", "tube_bending"), Integral | np.bool_ | None)


@dataclass(frozen=True)
class Select:
    """In place of a section: the lightest shape of a family that passes every check."""

    family: str
    legacy: bool = False  # with the 1997 formula for K_T

    def __post_init__(self) -> None:
        if not isinstance(self.family, str):
            raise fault(f"the family of shapes is {self.family!r}", "Name one, such as 'W14'.")


@dataclass(frozen=True, eq=False)
class Model:
    """The input of `torab.analyse`.

    `stresses_at` lists stations at which to give every stress on the section, and `charts` the
    values of λL for dimensionless charts. `stations` adds points to each case's `stations`.
    """

    section: Section | Properties | Select
    material: Material | None = None
    beam: Beam | None = None
    cases: Sequence[LoadCase] = ()
    combinations: Sequence[Combination] = ()
    units: Units | None = None
    title: str = ""
    checks: Sequence[Criterion] = ()
    buckling: bool = False
    second_order: bool = False
    stresses_at: Sequence[float] = ()
    charts: Sequence[float] = ()
    column: Column | None = None
    tube_bending: bool = False
    stations: Sequence[float] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.section, Section | Properties | Select):
            raise fault(f"{self.section!r} is not a section", "For a name, use catalogue_shape.")
        for name, kind in _LISTS.items():
            object.__setattr__(self, name, tuple_of(getattr(self, name), kind, f"the {name}"))
        for name, kinds in _PARTS.items():
            if not isinstance(value := getattr(self, name), kinds):
                raise fault(f"the {name} of the model is {value!r}", "Check the arguments' order.")
        if self.material is None and self.units:
            object.__setattr__(self, "material", Material.steel(self.units))

    def graded(self, section: Section | Properties | None) -> "Model":
        """With the strengths that the material's grade has in this section."""
        material = self.material
        if not (material and material.grade and self.units):
            return self
        return replace(self, material=material.graded(self.units, *thickest_part(section)))

    @property
    def case_names(self) -> list[str]:
        return [case.name for case in self.cases] + [each.name for each in self.combinations]

    def checks_on(self, name: str) -> list[Criterion]:
        by_default = not self.combinations or any(each.name == name for each in self.combinations)
        return [c for c in self.checks if (name in c.cases if c.cases else by_default)]


def thickest_part(section: Section | Properties | None) -> tuple[float, bool]:
    """What a grade's strengths depend on: that thickness, and whether this is a round tube."""
    if not isinstance(section, Section):
        return 0.0, False
    is_round = bool(section.profile and section.profile.kind == "PIPE")
    return float(section.walls.thickness.max()), is_round
