"""Resistances of a member to buckling under one action, from its own eigenvalues."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from torab.beam.geometric import Focus
from torab.beam.response import Stations
from torab.codes.ec3 import curves
from torab.codes.ec3.classes import section_class
from torab.codes.ec3.rules import Rules, axes_of
from torab.codes.ec3.section import flange_share
from torab.codes.loaded import THRUST
from torab.codes.regularity import inner_restraint, non_uniformity
from torab.codes.shape import Shape
from torab.codes.survey import Piece, Survey, by_sign
from torab.codes.unbraced import Unbraced
from torab.codes.working import Working

_SLIGHT_STEP = 0.2  # of the measure of `non_uniformity`: a change of 5%
_ONLY = {
    "x": THRUST._replace(keeps=lambda a, b: a == b == "dv"),
    "y": THRUST._replace(keeps=lambda a, b: a == b == "du"),
}
_BUT = {
    "x": THRUST._replace(keeps=lambda a, b: "dv" not in (a, b)),
    "y": THRUST._replace(keeps=lambda a, b: "du" not in (a, b)),
}


def _focus(shape: Shape, axis: str) -> Focus:
    """Torsional and flexural-torsional modes go with z."""
    ours = axes_of(shape)["y"]
    if not shape.is_upright:
        return THRUST
    if axis == "y":
        return _ONLY[ours]
    offset = np.subtract(shape.section.shear_center, shape.section.centroid)["xy".index(ours)]
    return _BUT[ours] if abs(offset) < 1e-9 * shape.section.size else THRUST


@dataclass(frozen=True, eq=False)
class Resistances:
    survey: Survey
    rules: Rules
    # Of φ My at first order. The rest of what the twist turns is already in the moment about z.
    turned_share: float = 1.0
    _classes: dict[object, Working] = field(default_factory=dict)

    def classed(self, piece: Piece, shape: Shape) -> Working:
        if (key := (piece.rows.start, shape)) not in self._classes:
            # A slight step does not part the length into two with classes of their own.
            length = piece.lengths[self.survey.main.axis]
            is_slight = not length.is_prismatic and non_uniformity(length, shape) < _SLIGHT_STEP
            rows = length.rows if is_slight else piece.rows
            state = Stations._make(each[rows] for each in self.survey.loaded.first.on_grid)
            shape.refuse_altered()
            work, own = self.survey.working(shape), shape.standard_state(state)
            self._classes[key] = section_class(work, shape.standard, own)
        return self._classes[key]

    def _column(self, piece: Piece, shape: Shape, axis: str, work: Working) -> None:
        """6.3.1. Leaves Nb."""
        work.adopt("cls", self.classed(piece, shape), "cls")
        factor = piece.column.factor(_focus(shape, axis))
        if factor < np.inf:
            mode = "flexural mode about y" if axis == "y" and shape.is_upright else "other modes"
            work.given(f"acr{axis}", factor, "", f"buckling factor of the thrust alone, {mode}")
            work.given("sN", piece.column.stress, "stress", "largest stress from that thrust")
            work.let(f"Ncr{axis}", f"acr{axis} * sN * A")
            work.let(f"lam{axis}", f"sqrt(A * fy / Ncr{axis})", "6.50")
        else:
            work.let(f"lam{axis}", "0", "it is held so that it cannot buckle")
        curves.reduction(work, axis, curves.column_curves(shape, self.rules)["yz".index(axis)])
        work.holds("cls < 4")
        work.let("Nb", f"chi{axis} * A * fy / gM1", "6.47")

    def _beam(self, piece: Piece, shape: Shape, axis: str, sign: int, work: Working) -> None:
        """6.3.2. Leaves Mb."""
        work.adopt("cls", self.classed(piece, shape), "cls")
        ours = axes_of(shape)[axis]
        work.let(f"W{axis}", f"Wpl{axis}" if work.holds("cls <= 2") else f"Wel{axis}")
        length = piece.lengths[ours] if shape.can_tip(ours) else None
        if not length or length.factor == np.inf:
            work.let("Mb", f"W{axis} * fy / gM1", "it cannot buckle sideways")
            return
        work.given(
            "acr", length.factor, "", f"buckling factor of this moment alone, {length.where}"
        )
        work.given("sM", length.stress, "stress", "largest compression there from that moment")
        work.given("Wc", shape.modulus(ours, sign), "length3", "elastic modulus in compression")
        work.let("Mcr", "acr * sM * Wc", "as it is loaded and held")
        work.let("lamLT", f"sqrt(W{axis} * fy / Mcr)")
        if shape.only_twists(ours) and work.holds("lamLT <= 0.4"):
            work.let("Mb", f"W{axis} * fy / gM1", "too stocky to buckle, 6.3.2.2(4)")
            return
        curves.reduction(work, "LT", *curves.beam_curve(shape, self.rules, sign))
        is_rolled_i = curves.buckles_as_rolled_i(shape, sign)
        if is_rolled_i and length.is_between_braces and work["chiLT"] < 1:
            self._modified(work, length, shape)
        work.let("Mb", f"{'chimod' if 'chimod' in work else 'chiLT'} * W{axis} * fy / gM1", "6.55")

    def _modified(self, work: Working, length: Unbraced, shape: Shape) -> None:
        """Leaves chimod, unless the length is too far from a uniform one with nothing inside."""
        if (departure := max(non_uniformity(length, shape), inner_restraint(length))) == 1:
            return
        note = "the factor with loads at the shear centre, over that under a uniform moment"
        work.given(
            "C1", length.bare_factor / length.uniform_factor if length.largest else 1, "", note
        )
        curves.modified(work, departure)

    def column(self, piece: Piece, shape: Shape, axis: str) -> Working:
        rule = partial(self._column, piece, shape, axis)
        return self.survey.once((piece.rows.start, axis), shape, rule)

    def beam(self, piece: Piece, shape: Shape, axis: str, sign: int) -> Working:
        rule = partial(self._beam, piece, shape, axis, sign)
        return self.survey.once((piece.rows.start, axis, sign), shape, rule)

    def thrust_ratio(
        self, axis: str, work: Working, piece: Piece, shape: Shape, state: Stations
    ) -> None:
        thrust = work.given("NEd", np.maximum(-state.n, 0), "force", "compression")
        if not np.any(thrust):
            work.let("ratio", "0")
            return
        work.adopt(f"Nb{axis}", self.column(piece, shape, axis), "Nb")
        work.let("ratio", f"NEd / Nb{axis}")

    def moment_ratio(
        self, axis: str, work: Working, piece: Piece, shape: Shape, state: Stations
    ) -> None:
        axes = axes_of(shape)
        moment = shape.moment(axes[axis], state)
        share = self.turned_share if axis == "z" and not shape.is_tube else 0.0
        turned = share * np.abs(state.phi * shape.moment(axes["y"], state))
        work.given(f"M{axis}Ed", np.abs(moment), "moment", f"moment about {axis}")
        if not (moment.any() or turned.any()):
            work.let("ratio", "0")
            return
        signs = moment if moment.any() else np.full(len(moment), shape.weaker_sign(axes[axis]))
        by_sign(work, f"Mb{axis}", signs, lambda sign: self.beam(piece, shape, axis, sign), "Mb")
        if turned.any():
            work.given("phiMy", turned, "moment", "what the twist turns from y to z")
        work.let(
            "ratio", f"(M{axis}Ed + phiMy) / Mb{axis}" if turned.any() else f"M{axis}Ed / Mb{axis}"
        )

    def resultant_ratio(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        """Of a round tube, which has the same resistance about every axis."""
        work.given("MyEd", np.hypot(state.mx, state.my), "moment", "resultant moment")
        work.adopt("Mby", self.beam(piece, shape, "y", 1), "Mb")
        work.let("ratio", "MyEd / Mby")

    def warping_ratio(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        state = shape.standard_state(state)
        if not state.bimoment.any():
            work.let("ratio", "0")
        elif self.classed(piece, shape)["cls"] <= 2 and not shape.is_tube:
            flange_share(work, shape, state, "fy / gM1", "ratio")
        else:
            stress = np.abs(state.bimoment) * shape.section.wn_max / shape.section.iw
            work.given("sw", stress, "stress", "largest warping stress")
            work.let("ratio", "sw / (fy / gM1)")
