"""Available strengths along a member, and the rules that set an action against each."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from torab.beam.parts import TorsionShares
from torab.beam.response import Stations
from torab.codes.aisc import axial, shear
from torab.codes.aisc.critical import Site
from torab.codes.aisc.distortion import web_distorts
from torab.codes.aisc.flexure import flexural_strength
from torab.codes.aisc.method import Method
from torab.codes.aisc.plated import without_plates
from torab.codes.regularity import non_uniformity
from torab.codes.shape import Shape
from torab.codes.survey import Piece, Survey, by_sign
from torab.codes.unbraced import Unbraced
from torab.codes.working import Working
from torab.core.arrays import Array
from torab.stress.field import StressField, actions_of
from torab.stress.walls import section_maxima

_DOUBLY_SYMMETRIC = ("I", "BOX", "PIPE", "BAR")


@dataclass(frozen=True, eq=False)
class Strengths:
    survey: Survey
    method: Method
    connection: tuple[str, str] | None = None  # of an angle: its leg, and the kind of truss

    def axial(self, piece: Piece, shape: Shape, sign: int) -> Working:
        if sign > 0:
            return self.survey.once(
                "tension", shape, lambda work: axial.tension(work, shape, self.method)
            )
        given = shape.standard, piece.column, self.method, self.connection
        return self.survey.once(piece.column, shape, lambda work: axial.compression(work, *given))

    @cached_property
    def _shares(self) -> dict[tuple[str, int, bool], TorsionShares]:
        return {}

    def _torsion_shares(self, axis: str, sign: int, is_bare: bool = False) -> TorsionShares:
        """What counts of J in each section or taper: none where the web distorts under this moment.

        With `is_bare`, a plated I is judged as the shape without its plates, and has that one's J.
        """
        if (key := (axis, sign, is_bare)) not in self._shares:
            loaded, shares = self.survey.loaded, {}
            stretches = {each.form: n for n, each in enumerate(loaded.structure.layout.stretches)}
            for form, stretch in stretches.items():
                shapes = loaded.shapes_of(stretch)
                if is_bare and shapes[0].is_plated_i:
                    bare = without_plates(shapes[0])
                    shares[form], shapes = bare.section.kt / shapes[0].section.kt, [bare]
                if any(web_distorts(shape, axis, sign) for shape in shapes):
                    shares[form] = 0.0
            self._shares[key] = tuple(shares.items())
        return self._shares[key]

    def _site(self, shape: Shape, axis: str, sign: int, length: Unbraced | None) -> Site:
        loaded, (own_axis, sense) = self.survey.loaded, shape.standard_axis(axis)
        site = Site(shape.standard, own_axis, sense * sign, None, sense=sense)
        if not length:
            return site
        bare = self._torsion_shares(axis, sign, is_bare=True) if shape.is_plated_i else ()
        return site._replace(
            length=length.weakened(self._torsion_shares(axis, sign)),
            tension=loaded.alpha * max(float(loaded.first.on_grid.n[length.rows].min()), 0.0),
            non_uniformity=non_uniformity(length, shape),
            bare_length=length.weakened(bare),
        )

    def flexure(self, piece: Piece, shape: Shape, axis: str, sign: int) -> Working:
        length = piece.lengths[axis] if shape.can_tip(axis) else None
        if all(each.kind in _DOUBLY_SYMMETRIC for each in self.survey.loaded.shapes):
            sign = 1

        def rule(work: Working) -> None:
            flexural_strength(work, self._site(shape, axis, sign, length), self.method)

        return self.survey.once((axis, sign, length), shape, rule)

    def _shear_span(self, piece: Piece) -> float:
        state, longest = self.survey.loaded.first.on_grid, 0.0
        z = state.z[piece.column.rows]
        for force in (each[piece.column.rows] for each in (state.vx, state.vy) if each.any()):
            at = (force[:-1] * force[1:] <= 0).nonzero()[0]
            drop = force[at] - force[at + 1]
            zeros = z[at] + np.diff(z)[at] * force[at] / np.where(drop, drop, 1)
            longest = max(longest, float(np.diff(np.r_[z[0], zeros, z[-1]]).max()))
        return longest or float(np.ptp(z))

    def shear(self, piece: Piece, shape: Shape, axis: str) -> Working:
        length = self._shear_span(piece) if shape.kind == "PIPE" else 0.0
        given = shape.standard, shape.standard_direction(axis), length, self.method
        return self.survey.once(
            (axis, length), shape, lambda work: shear.shear_strength(work, *given)
        )

    def axial_ratio(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        """Leaves p."""
        work.given("Pr", np.abs(state.n), "force", "required axial strength")
        by_sign(work, "Pc", state.n, partial(self.axial, piece, shape), "Pc")
        work.let("p", "Pr / Pc")

    def moment(self, shape: Shape, axis: str, state: Stations) -> Array:
        """A round tube takes the resultant as its one moment; an angle bent about a leg has one."""
        if shape.kind == "PIPE":
            return np.asarray(np.hypot(state.mx, state.my) * (axis == self._round_axis))
        return shape.moment(axis, state) * (shape.leg_axis in ("", axis))

    @cached_property
    def _round_axis(self) -> str:
        state = self.survey.loaded.flexural.on_grid
        return "y" if state.my.any() and not state.mx.any() else "x"

    def flexure_ratio(
        self, axis: str, work: Working, piece: Piece, shape: Shape, state: Stations
    ) -> None:
        """Leaves mx or my."""
        moment = self.moment(shape, axis, state)
        note = "required flexural strength" + ", the resultant" * (shape.kind == "PIPE")
        work.given(f"Mr{axis}", np.abs(moment), "moment", note)
        if work.is_scan and not moment.any():
            work.given(f"m{axis}", 0.0, "", "")
            return
        by_sign(work, f"Mc{axis}", moment, partial(self.flexure, piece, shape, axis), "Mc")
        work.let(f"m{axis}", f"Mr{axis} / Mc{axis}")

    def force(self, shape: Shape, axis: str, state: Stations) -> Array:
        if shape.kind == "PIPE":
            return np.asarray(np.hypot(state.vx, state.vy) * (axis != self._round_axis))
        state = shape.standard_state(state)
        return np.abs(state.vy if shape.standard_direction(axis) == "y" else state.vx)

    @cached_property
    def _weakened(self) -> dict[Shape, StressField]:
        return {}

    def shear_ratio(
        self, axis: str, work: Working, piece: Piece, shape: Shape, state: Stations
    ) -> None:
        """Leaves vx or vy."""
        force = self.force(shape, axis, state)
        work.given(f"Vr{axis}", force, "force", "required shear strength")
        if work.is_scan and not force.any():
            work.given(f"v{axis}", 0.0, "", "")
            return
        if shear.kind_in_shear(shape):
            work.adopt(f"Vc{axis}", self.shear(piece, shape, axis), "Vc")
            work.let(f"v{axis}", f"Vr{axis} / Vc{axis}")
            return
        if shape not in self._weakened:
            self._weakened[shape] = shear.weakened_field(shape, self.survey.working(shape))
        actions = actions_of(state) * (np.arange(8) // 2 == 2)[:, None]
        stress = section_maxima(self._weakened[shape], actions)[0][1]
        work.given("fv", stress, "stress", "largest stress from both shears, over its plate's Cv2")
        self.method.available(work, "Fv", "0.6 * Fy")
        work.let(f"v{axis}", "fv / Fv")
