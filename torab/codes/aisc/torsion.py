"""Section H3.3: torsion of what is not a tube, with Design Guide 9's interaction."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from torab.beam.response import Stations
from torab.codes.aisc.method import SOURCE
from torab.codes.aisc.shear import cell_share
from torab.codes.aisc.strengths import Strengths
from torab.codes.check import Check, NotCovered, attempted, not_checked
from torab.codes.loaded import Loaded
from torab.codes.shape import Shape
from torab.codes.survey import Found, Piece
from torab.codes.working import Working
from torab.core.arrays import Array
from torab.stress.beam import BeamStresses, MemberStresses
from torab.stress.field import StressPoint, actions_of

NEGLIGIBLE = 0.05  # of the limits of H3.3
BUCKLING = f"{SOURCE} H3.3(c)"
KINDS = ("normal", "shear")
_PARTS = {
    "normal": {"fa": "axial", "fbx": "bending_x", "fby": "bending_y", "fw": "warping_normal"},
    "shear": {"ft": "pure_shear", "fw": "warping_shear", "fv": "bending_shear"},
}
_SIDEWAYS = "fby + fw: minor-axis bending and warping stress, at the worst point"
# Design Guide 9 adds the terms whole for these, whose flanges are alike.
_ALIKE_AT_EVERY_TIP = ("I", "CHANNEL", "BOX", "PIPE", "BAR")
_ALONE = "These are the torsional stresses alone: they are too small for H3.3 to apply."


def side_shares(strength: Working, shape: Shape, axis: str, sign: int) -> tuple[float, float]:
    """Of a moment's ratio, the share at the extreme fibre in compression, and that in tension."""
    nominal, fy = strength["Mn"], strength["Fy"]
    tension = min(nominal / (fy * shape.modulus(axis, -sign)), 1.0)
    if not strength.note("Mn").startswith("yielding"):
        return 1.0, tension
    # It yields in tension first, and the compression side is checked by what it could take.
    symbols = {step.symbol: step.value for step in strength.steps("Mn")}
    limits = [symbols[each] for each in ("Mtop", "Mflb", "Mltb", "Mlb", "Mp") if each in symbols]
    return min(nominal / min(limits or [fy * shape.modulus(axis, sign)]), 1.0), tension


@dataclass(frozen=True, eq=False)
class Torsion:
    """Only below the critical load."""

    strengths: Strengths

    @property
    def _loaded(self) -> Loaded:
        return self.strengths.survey.loaded

    @property
    def _stresses(self) -> MemberStresses:
        assert self._loaded.member.stresses
        return self._loaded.member.stresses

    @cached_property
    def _cell_share(self) -> float | None:
        """The least along the member. None where it cannot be found."""
        survey, loaded = self.strengths.survey, self._loaded
        try:
            shares = (cell_share(each.standard, survey.working(each)) for each in loaded.shapes)
            return min(shares) if loaded.is_twisted else 1.0
        except NotCovered:
            return None

    @cached_property
    def _limits(self) -> Array:
        fy = self._loaded.structure.material.fy or 0.0
        return np.asarray(
            np.array([fy, 0.6 * fy * (self._cell_share or 1.0)]) * self.strengths.method.factor
        )

    @cached_property
    def _alone(self) -> Array:
        if not self._loaded.is_twisted:
            return np.zeros((2, 1))
        return self._stresses.normal_and_shear(self._loaded.torsional)

    @cached_property
    def ratios(self) -> Array:
        """Of the torsional stresses alone: normal, and shear."""
        return np.asarray(self._alone.max(axis=1) / self._limits)

    @property
    def applies(self) -> bool:
        return bool(self.ratios.max() > NEGLIGIBLE)

    @property
    def share(self) -> float:
        """How far the torsional stresses have come toward the size at which H3.3 applies."""
        return min(float(self.ratios.max()) / NEGLIGIBLE, 1.0)

    @cached_property
    def _second_ratios(self) -> Array:
        stresses = self._stresses.normal_and_shear(self._loaded.second.on_grid)
        return np.asarray(stresses.max(axis=1) / self._limits)

    def whole_ratio(self, kind: str) -> float:
        """What H3.3 would give for the normal or the shear stress, if it applied."""
        ratio = float(self._second_ratios[KINDS.index(kind)])
        if kind == "normal":
            with suppress(NotCovered):  # which the check of that strength reports
                scan = self.strengths.survey.scan(self._interaction, self._loaded.second)
                return max(ratio, scan.largest)
        return ratio

    def _stress_check(self, kind: str, point: StressPoint, scale: float) -> Check:
        work, total = Working(self._loaded.shapes[0].givens), getattr(point, kind)
        terms = {symbol: part for symbol, part in _PARTS[kind].items() if getattr(point, part)}
        for symbol, part in terms.items():
            value = np.sign(total) * getattr(point, part) / scale
            work.given(symbol, value, "stress", f"{part.replace('_', ' ')} stress")
        work.let("f", " + ".join(terms) or "0 * Fy", "second order")
        nominal = "Fy" if kind == "normal" else "0.6 * Fy"
        if kind == "shear" and (share := self._cell_share or 1.0) < 1:
            work.given("Cv2", share, "", "for shear buckling of the most slender wall of a cell")
            nominal += " * Cv2"
        capacity = self.strengths.method.available(work, "Fc", nominal)
        work.let("ratio", "f / Fc")
        clause = f"{SOURCE} H3.3({'a' if kind == 'normal' else 'b'})"
        place = f"element {point.element}, " * (not self._stresses.at(point.z).section.body)
        place = f"{place}x = {point.x:.6g}, y = {point.y:.6g}" * bool(total)
        check = Check(
            f"H3.3 {kind}", clause, abs(total) / scale, capacity, point.z, place, "stress"
        )
        return check._replace(
            steps=work.steps("ratio"), meaning=f"yielding under {kind} stress, with torsion"
        )

    def _negligible(self, kind: int) -> Check:
        loaded, values = self._loaded, self._alone[kind]
        at = int(values.argmax())
        z, left = float(loaded.grid.z[at]), bool(loaded.grid.left[at])
        own = self._stresses.at(z, left)
        if not values[at]:
            check = self._stress_check(KINDS[kind], own.point(z, np.zeros(8), 0, 0.0), 1.0)
            return check._replace(z=z, steps=(), first_order_ratio=0.0).remarked(
                "There is no such torsional stress."
            )
        point = own.worst_of_all(z, actions_of(loaded.torsional)[:, at], kind)
        state = loaded.first.on_grid
        zero = dict.fromkeys(("n", "mx", "my", "vx", "vy"), np.zeros(len(state.z)))
        first = float(
            self._stresses.normal_and_shear(state._replace(**zero))[kind].max() / self._limits[kind]
        )
        return (
            self._stress_check(KINDS[kind], point, 1.0)
            ._replace(first_order_ratio=first)
            .remarked(_ALONE)
        )

    @cached_property
    def _first_ratios(self) -> list[float]:
        return list(
            self._stresses.normal_and_shear(self._loaded.first.on_grid).max(axis=1) / self._limits
        )

    @cached_property
    def _second(self) -> BeamStresses:
        return BeamStresses(self._stresses, self._loaded.second_response)

    def stress(self, kind: str) -> Check:
        if kind == "shear" and self._cell_share is None:
            reason = "the outline is too intricate to find whether a wall buckles in shear"
            return not_checked("H3.3 shear", f"{SOURCE} H3.3(b)", reason)
        if not self.applies:
            return self._negligible(KINDS.index(kind))
        check = self._stress_check(
            kind, self._second.normal_and_shear[KINDS.index(kind)], self._loaded.alpha
        )
        return check._replace(first_order_ratio=float(self._first_ratios[KINDS.index(kind)]))

    def _interaction(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        """Design Guide 9, equation 4.16a."""
        own, axis, terms = self.strengths, shape.major, []
        if state.n.any():
            own.axial_ratio(work, piece, shape, state)
            terms.append("p")
        if own.moment(shape, axis, state).any():
            own.flexure_ratio(axis, work, piece, shape, state)
            terms.append(f"m{axis}")
        sideways = shape.moment(shape.minor, state)
        actions = np.array(
            [0 * sideways, *np.outer(shape.sides[shape.minor], sideways), state.bimoment]
        )
        if actions.any():
            own.method.available(work, "Fc", "Fy")
            limit = "Fc" if shape.leg_axis else self._slender_limit(work, piece, shape)
            if f"m{axis}" in terms and shape.kind not in _ALIKE_AT_EVERY_TIP:
                terms[-1] = f"cx * m{axis}"
                self._at_worst_point(work, piece, shape, state, actions, work[limit])
            else:
                work.given("fbw", shape.normal_stress(actions), "stress", _SIDEWAYS)
            terms.append(f"fbw / {limit}")
        work.let("ratio", " + ".join(terms) or "0", "Design Guide 9, 4.16a")

    def _at_worst_point(
        self,
        work: Working,
        piece: Piece,
        shape: Shape,
        state: Stations,
        actions: Array,
        limit: float,
    ) -> None:
        """Leaves fbw, and the share cx of the major-axis term, where their sum is largest.

        Buckling belongs to the side in compression, and yielding to each side by its own stress.
        """
        axis, moment = shape.major, shape.moment(shape.major, state)
        unit = -shape.point_stresses(shape.unit_moment(axis, 1)[:, None])  # compression positive
        shares = np.zeros((len(unit), len(moment)))
        for sign in (each for each in (1, -1) if (each * moment > 0).any()):
            strength = self.strengths.flexure(piece, shape, axis, sign)
            compression, tension = side_shares(strength, shape, axis, sign)
            stress = sign * unit
            extreme = np.where(stress > 0, stress.max() / compression, -stress.min() / tension)
            shares[:, sign * moment > 0] = stress / extreme
        sideways = -shape.point_stresses(actions)
        total = shares * work[f"m{axis}"] + sideways / limit
        point = np.abs(total).argmax(axis=0), np.arange(len(moment))
        sense = np.where(total[point] < 0, -1, 1)
        work.given("fbw", sense * sideways[point], "stress", _SIDEWAYS)
        work.given(
            "cx", sense * shares[point], "", "the share of the major-axis term at that point"
        )

    def _slender_limit(self, work: Working, piece: Piece, shape: Shape) -> str:
        """A flange that buckles locally takes less than the yield stress."""
        both = (self.strengths.flexure(piece, shape, shape.minor, sign) for sign in (1, -1))
        weaker = min(both, key=lambda each: each["Mc"])
        if weaker["Mc"] >= work["Fc"] * shape.modulus(shape.minor) * (1 - 1e-9):
            return "Fc"
        work.adopt("Mcw", weaker, "Mc")
        work.let("Fcw", f"Mcw / S{shape.minor}", "below Fc, as a flange is slender")
        return "Fcw"

    def _by_example(self, found: Found) -> str:
        if (symbol := f"Mc{found.shape.major}") not in found.work:
            return ""
        limit = min(found.work[symbol] / found.shape.modulus(found.shape.major), self._limits[0])
        ratio = self._first_ratios[0] * self._limits[0] / limit
        return (
            "For comparison, Design Example H.6 sets the whole first-order normal stress against "
            f"the lesser of the yield and buckling stresses, which gives {ratio:.3g}."
        )

    def _buckling(self) -> Check:
        survey = self.strengths.survey
        found = survey.scan(self._interaction, self._loaded.second).worst()
        work, symbol = found.work, f"Mc{found.shape.major}"
        clause, meaning = f"{BUCKLING}, by Design Guide 9", "buckling, with torsion"
        if symbol in work and "p" not in work:  # that capacity is the one engineers will look up
            work.let("Meq", f"ratio * {symbol}", "equivalent moment")
            check = found.check("H3.3 buckling", clause, meaning, ("Meq", symbol, "moment"))
            check = check._replace(steps=work.steps("Meq"))
        else:
            check = found.check("H3.3 buckling", clause, meaning)
        first = survey.scan(self._interaction, self._loaded.first).largest
        return check._replace(first_order_ratio=first).remarked(self._by_example(found))

    def buckling(self) -> Check:
        if self.applies:
            return attempted("H3.3 buckling", BUCKLING, self._buckling)
        return self._negligible(0)._replace(name="H3.3 buckling", clause=BUCKLING)
