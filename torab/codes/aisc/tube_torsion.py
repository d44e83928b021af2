"""Sections H3.1 and H3.2: round and rectangular tubes in torsion."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from torab.beam.response import Stations
from torab.codes.aisc.member import h1
from torab.codes.aisc.method import SOURCE
from torab.codes.aisc.shear import round_stress
from torab.codes.aisc.strengths import Strengths
from torab.codes.check import Check, NotCovered, attempted
from torab.codes.loaded import Actions
from torab.codes.shape import AXES, Shape
from torab.codes.survey import Piece, Rule
from torab.codes.working import Formula, Working

# Buckling factors: below the first, a tube's twist is taken at second order; beyond the second, at
# first order; and between them, in proportion.
_NEAR_BUCKLING, _FAR_FROM_BUCKLING = 10, 20


def _torsional_strength(work: Working, shape: Shape, length: float) -> None:
    profile = shape.profile
    shape.refuse_altered("kt")
    if profile.torsional_modulus and (profile.weight or shape.kind == "PIPE"):
        note = "2 J / D" if shape.kind == "PIPE" else "tabulated"
        work.given("C", profile.torsional_modulus, "length3", f"torsional constant, {note}")
    else:  # the user note of H3.1 has this for an outside radius of 2t
        work.let("rm", "max(r, 2 * t) - t / 2", "mean corner radius")
        if work.let("C", "2 * t * ((bf - t) * (d - t) - (4 - pi) * rm^2)") <= 0:
            raise NotCovered("the walls are too thick for the torsional constant of section H3.1")
    if shape.kind == "PIPE":
        work.given("L", length, "length", "length of the member")
        round_stress(work, "Fcr", 1.23, 0.6, "H3-2")
        return
    if work.let("ht", "max(h, b) / t") > 260:
        raise NotCovered(f"h/t is {work['ht']:.4g}, beyond the limit of 260 in section H3.1")
    if work.holds("ht <= 2.45 * k"):
        work.let("Fcr", "0.6 * Fy", "H3-3")
    elif work.holds("ht <= 3.07 * k"):
        work.let("Fcr", "0.6 * Fy * 2.45 * k / ht", "H3-4")
    else:
        work.let("Fcr", "0.458 * pi^2 * E / ht^2", "H3-5")


@dataclass(frozen=True, eq=False)
class TubeTorsion:
    strengths: Strengths

    @cached_property
    def _actions(self) -> Actions:
        loaded = self.strengths.survey.loaded
        share = (_FAR_FROM_BUCKLING - loaded.case.factor) / (_FAR_FROM_BUCKLING - _NEAR_BUCKLING)
        share = 1.0 if loaded.member.is_second_order else min(share, 1.0)
        if share <= 0 or not loaded.is_stable:
            return loaded.flexural
        return loaded.between(loaded.flexural, loaded.with_torsion(loaded.flexural), share)

    def _torque(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        own = self.strengths.survey.working(shape.standard)
        _torsional_strength(own, shape, piece.column.part.end - piece.column.part.start)
        self.strengths.method.available(own, "Tc", "Fcr * C")
        work.adopt("Tc", own, "Tc")
        work.given("Tr", np.abs(state.torque), "moment", "required torsional strength")

    def _alone(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        self._torque(work, piece, shape, state)
        work.let("ratio", "Tr / Tc")

    def _together(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        own, moments, shears = self.strengths, [], []
        self._torque(work, piece, shape, state)
        if state.n.any():
            own.axial_ratio(work, piece, shape, state)
        else:
            work.given("p", 0.0, "", "no axial force")
        for axis in AXES:
            if own.moment(shape, axis, state).any():
                own.flexure_ratio(axis, work, piece, shape, state)
                moments.append(f"m{axis}")
            if own.force(shape, axis, state).any():
                own.shear_ratio(axis, work, piece, shape, state)
                shears.append(f"v{axis}")
        work.let("m", " + ".join(moments) or "0")
        work.let("v", "max(vx, vy)" if len(shears) > 1 else "".join(shears) or "0")
        h1(work, "n", "m")
        work.either(
            "ratio",
            "Tr > 0.2 * Tc",
            Formula("p + m + (v + Tr / Tc)^2", "H3-6, as Tr > 0.2 Tc"),
            Formula("max(n, v)", "torsion is neglected, as Tr <= 0.2 Tc"),
        )

    def _first_ratio(self, rule: Rule) -> float | None:
        survey = self.strengths.survey
        is_first = self._actions is survey.loaded.first
        return None if is_first else survey.scan(rule, survey.loaded.first).largest

    def _torsion(self) -> Check:
        """Second order is given no credit where it lessens the torque."""
        survey = self.strengths.survey
        scans = (survey.scan(self._alone, each) for each in (self._actions, survey.loaded.first))
        found = max(scans, key=lambda each: each.largest).worst()
        check = found.check("H3.1", f"{SOURCE} H3.1", "torsion", ("Tr", "Tc", "moment"))
        return check._replace(first_order_ratio=self._first_ratio(self._alone))

    def _combined(self) -> Check:
        found = self.strengths.survey.scan(self._together, self._actions).worst()
        is_twisted = found.work["Tr"] > 0.2 * found.work["Tc"]
        meaning = "torsion with the other actions" if is_twisted else "the actions together"
        check = found.check("H3.2", f"{SOURCE} H3.2" + " and H1" * (not is_twisted), meaning)
        return check._replace(first_order_ratio=self._first_ratio(self._together))

    def torsion(self) -> Check:
        return attempted("H3.1", f"{SOURCE} H3.1", self._torsion)

    def combined(self) -> Check:
        return attempted("H3.2", f"{SOURCE} H3.2", self._combined)
