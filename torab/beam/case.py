"""A member under one load case, with its buckling and second order found on demand."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from torab.beam.loading import Loading, combined
from torab.beam.member import free_motions, respond
from torab.beam.response import Response
from torab.beam.structure import Structure
from torab.core.errors import refuse
from torab.model.shape import Bow

if TYPE_CHECKING:
    from torab.beam.geometric import Focus
    from torab.beam.stability import Buckling, Modes, Stability
    from torab.beam.system import System


@dataclass(frozen=True, eq=False)
class LoadedMember:
    first: Response
    bows: Sequence[Bow] = ()
    systems: "dict[bytes, System]" = field(default_factory=dict)  # shared by a structure's cases
    is_repeated: bool = False  # whether it is one of many like it, as under a moving load
    # The buckling factors of its parts. They refer to the case, so only the case may keep them.
    part_factors: dict[object, float] = field(default_factory=dict, init=False)

    @property
    def structure(self) -> Structure:
        return self.first.structure

    @property
    def loading(self) -> Loading:
        return self.first.loading

    @cached_property
    def stability(self) -> "Stability | None":
        """None for a beam that is free to move, under loads that could not make it buckle."""
        from torab.beam.stability import Stability

        free = free_motions(self.structure)
        if free and not self.loading.bends and self.first.on_grid.n.min() >= 0:
            return None
        refuse(each._replace(message=f"{each.message}, so it has no stability") for _, each in free)
        return Stability(self.first, self.systems, is_repeated=self.is_repeated)

    def modes(self, count: int) -> "Modes":
        from torab.beam.stability import Modes

        return self.stability.modes(count) if self.stability else Modes((), 0.0)

    @cached_property
    def buckling(self) -> "Buckling | None":
        return next(iter(self.modes(1).found), None)

    @property
    def factor(self) -> float:
        """At which it buckles, or infinity."""
        return self.stability.factor() if self.stability else math.inf

    @property
    def is_stable(self) -> bool:
        return self.factor > 1

    def second_order(
        self, signs: Sequence[float] = (), turned: bool = False, focus: "Focus | None" = None
    ) -> Response:
        """Only below the critical load. `signs` turn the bows over."""
        from torab.beam.bow import imperfection
        from torab.beam.stability import Stability

        if not self.stability:
            return self.first
        signs = signs or [1.0] * len(self.bows)
        bow = imperfection(self.bows, self.structure.beam, signs) if self.bows else None
        stability = Stability(self.first, self.systems, focus) if focus else self.stability
        return stability.second_order(bow, turned)

    @cached_property
    def second(self) -> Response:
        return self.second_order()

    def under(self, loading: Loading) -> "LoadedMember":
        if loading == self.loading:
            return self
        return replace(self, first=respond(self.structure, [loading])[0])

    def scaled(self, factor: float) -> "LoadedMember":
        return self if factor == 1 else self.under(combined([(factor, self.loading)]))

    @cached_property
    def unwarped(self) -> "LoadedMember":
        """As under WARPING OFF."""
        beam, layout = self.structure.beam, self.structure.layout
        structure = Structure(replace(beam, warping=False), replace(layout, warping=False))
        return LoadedMember(respond(structure, [self.loading])[0], self.bows)

    @cached_property
    def warped(self) -> "LoadedMember":
        """With the warping that a closed section leaves out by default. A tube's is negligible."""
        layout = self.structure.layout
        left_out = any(
            form.constants[0].iw
            and not layout.rigidity(form.constants[0]).eiw
            and not form.sections[0].profile
            for form in layout.forms
        )
        if not left_out or layout.warping is False:
            return self
        return LoadedMember(respond(self.structure.with_warping(), [self.loading])[0], self.bows)
