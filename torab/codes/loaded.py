"""A member under one load case, with the analyses that checks share."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from torab.beam.loading import Loading, combined
from torab.beam.member import Member
from torab.beam.response import Response
from torab.codes.check import Check, NotCovered, Step
from torab.core.errors import refuse
from torab.model.beam import mechanism_fault
from torab.section.section import Section
from torab.stress.beam import BeamStresses, SectionStresses

if TYPE_CHECKING:
    from torab.beam.stability import Buckling, Stability


@dataclass(frozen=True, eq=False)
class Loaded:
    member: Member
    first: Response
    shared: SectionStresses | None

    @property
    def section(self) -> Section:
        assert self.shared
        return self.shared.section

    @cached_property
    def _stability(self) -> "Stability | None":
        from torab.beam.stability import Stability

        loading, free = self.first.loading, self.member.free_planes()
        if free and not loading.bends and loading.axial >= 0:
            return None
        refuse(
            each._replace(message=f"{each.message}, so it has no stability")
            for each in (mechanism_fault(self.member.beam, plane) for plane in free)
        )
        return Stability(self.member, self.first)

    @property
    def buckling(self) -> "Buckling | None":
        return self._stability.buckling if self._stability else None

    @property
    def is_stable(self) -> bool:
        return not self.buckling or self.buckling.factor > 1

    @cached_property
    def second(self) -> Response | None:
        """None at or above the critical load."""
        if not self._stability:
            return self.first
        return self._stability.second_order if self.is_stable else None

    @cached_property
    def first_stresses(self) -> BeamStresses:
        assert self.shared
        return BeamStresses(self.shared, self.first)

    @cached_property
    def second_stresses(self) -> BeamStresses:
        assert self.shared and self.second
        return BeamStresses(self.shared, self.second)

    def under(self, loading: Loading) -> "Loaded":
        if loading == self.first.loading:
            return self
        return Loaded(self.member, self.member.respond([loading])[0], self.shared)

    @cached_property
    def warped(self) -> "Loaded":
        """With the warping that a closed section leaves out by default. A tube's is negligible."""
        member, section = self.member, self.member.section
        is_tube = isinstance(section, Section) and section.profile
        if member.rigidity.eiw or not section.iw or member.beam.warping is False or is_tube:
            return self
        member = replace(member, beam=replace(member.beam, warping=True, mesh_points=None))
        return Loaded(member, member.respond([self.first.loading])[0], self.shared)

    def refuse_altered(self, *names: str) -> None:
        """Strengths come from a shape's sizes, which its given constants must then agree with."""
        for name, own in self.section.replaced.items():
            if name in names and abs((given := getattr(self.section, name)) / own - 1) > 0.03:
                raise NotCovered(
                    f"PROPERTIES gives {name.upper()} as {given:g}, but the shape's sizes and "
                    f"plastic moduli go with {own:.4g}. Describe the real shape instead"
                )

    def scaled(self, factor: float) -> "Loaded":
        return self if factor == 1 else self.under(combined([(factor, self.first.loading)]))

    @cached_property
    def moment_factor(self) -> float | None:
        """The elastic critical factor without the axial force."""
        buckling = self.under(self.first.loading._replace(axial=0.0)).buckling
        return buckling.factor if buckling else None

    def instability(self, name: str, clause: str, scale: float = 1.0) -> Check:
        """The failed check of a load, already multiplied by `scale`, that buckles the member."""
        assert self.buckling
        factor = self.buckling.factor * scale
        steps = (
            Step("alpha", scale, note="factor on the loads of the case"),
            Step("gamma", factor, note=f"elastic critical factor, {self.buckling.kind} mode"),
        )
        remark = "The load is at or above the elastic critical load: the member buckles."
        return Check(name, clause, scale, factor, None, "", "factor", steps, (remark,))
