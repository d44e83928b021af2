"""A whole problem as typed objects: everything that a deck can ask for."""

from collections.abc import Sequence
from dataclasses import dataclass

from torab.beam.loads import Combination, LoadCase
from torab.beam.supports import Beam
from torab.core.errors import fault
from torab.core.units import Units
from torab.design.check import Criterion
from torab.inelastic.specs import Column
from torab.material import Material
from torab.section.section import Properties, Section


@dataclass(frozen=True)
class Select:
    """In place of a section: the lightest shape of a family that passes every check."""

    family: str


@dataclass(frozen=True, eq=False)
class Model:
    """The input of `torab.analyse`.

    `stresses_at` lists stations at which to give every stress on the section, and `charts` the
    values of λL for dimensionless charts.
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

    def __post_init__(self) -> None:
        if not isinstance(self.section, Section | Properties | Select):
            raise fault(f"{self.section!r} is not a section", "For a name, use catalogue_shape.")
        for name in ("cases", "combinations", "checks", "stresses_at", "charts"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        if self.material is None and self.units:
            object.__setattr__(self, "material", Material.steel(self.units))

    @property
    def case_names(self) -> list[str]:
        return [case.name for case in self.cases] + [each.name for each in self.combinations]

    def checks_on(self, name: str) -> list[Criterion]:
        by_default = not self.combinations or any(each.name == name for each in self.combinations)
        return [c for c in self.checks if (name in c.cases if c.cases else by_default)]
