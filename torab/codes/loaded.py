"""A member under one load case, as the checks see it."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from torab.beam.case import LoadedMember
from torab.beam.loading import Loading
from torab.beam.response import Response
from torab.beam.structure import Structure
from torab.codes.check import Check, NotCovered, instability
from torab.section.section import Section
from torab.stress.beam import BeamStresses, MemberStresses

if TYPE_CHECKING:
    from torab.beam.stability import Buckling


@dataclass(frozen=True, eq=False)
class Loaded:
    case: LoadedMember
    shared: MemberStresses | None

    @property
    def member(self) -> Structure:
        return self.case.structure

    @property
    def first(self) -> Response:
        return self.case.first

    @property
    def section(self) -> Section:
        section = self.member.layout.forms[0].sections[0]
        assert isinstance(section, Section)
        return section

    @property
    def buckling(self) -> "Buckling | None":
        return self.case.buckling

    @property
    def is_stable(self) -> bool:
        return self.case.is_stable

    @property
    def second(self) -> Response | None:
        return self.case.second

    @cached_property
    def second_stresses(self) -> BeamStresses:
        assert self.shared and self.second
        return BeamStresses(self.shared, self.second)

    def under(self, loading: Loading) -> "Loaded":
        return Loaded(self.case.under(loading), self.shared)

    @property
    def warped(self) -> "Loaded":
        return Loaded(self.case.warped, self.shared)

    def scaled(self, factor: float) -> "Loaded":
        return Loaded(self.case.scaled(factor), self.shared)

    def refuse_altered(self, *names: str) -> None:
        """Strengths come from a shape's sizes, which its given constants must then agree with."""
        if not self.member.is_classical or self.case.bows or self.first.loading.z.acts:
            raise NotCovered("it covers a straight prismatic member, with no brace, bow or FORCE Z")
        for name, own in self.section.replaced.items():
            if name in names and abs((given := getattr(self.section, name)) / own - 1) > 0.03:
                raise NotCovered(
                    f"PROPERTIES gives {name.upper()} as {given:g}, but the shape's sizes and "
                    f"plastic moduli go with {own:.4g}. Describe the real shape instead"
                )

    @cached_property
    def moment_factor(self) -> float | None:
        """The elastic critical factor without the axial force."""
        buckling = self.under(self.first.loading._replace(axial=0.0)).buckling
        return buckling.factor if buckling else None

    def instability(self, name: str, clause: str, scale: float = 1.0) -> Check:
        assert self.buckling
        return instability(name, clause, self.buckling, scale)
