"""The rules that set each action, and then all of them, against the available strengths."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from torab.beam.response import Stations
from torab.codes.aisi import curves
from torab.codes.aisi.angles import accidental_strength, has_accidental_moment
from torab.codes.aisi.method import Method
from torab.codes.shape import AXES, Shape
from torab.codes.survey import Piece, Survey, by_sign
from torab.codes.unbraced import Unbraced
from torab.codes.working import Formula, Working
from torab.core.arrays import Array
from torab.stress.field import actions_of
from torab.stress.walls import section_maxima


def _moments(shape: Shape, state: Stations) -> Iterator[tuple[str, Array]]:
    """Each that acts, signed. With inclined axes there is one, as large as its stress."""
    if shape.is_upright:
        both = ((axis, shape.moment(axis, state)) for axis in AXES)
        yield from ((axis, moment) for axis, moment in both if moment.any())
    elif state.mx.any() or state.my.any():
        stress = np.abs(shape.edge_stresses(np.array([state.my, state.mx]))).max(axis=0)
        yield "x", stress * np.where(shape.moment("x", state) < 0, -1, 1)


def _minor_axis(shape: Shape, length: Unbraced, moments: Array) -> curves.MinorAxis:
    """Under these moments, My and Mx."""
    major, minor = (shape.edge_stresses(shape.sides[a] * (shape.sides[a] @ moments)) for a in AXES)
    total = float(shape.edge_stresses(moments).max())
    return curves.MinorAxis(length, total, float(major.max()), float(np.abs(minor).max()))


def largest(symbols: list[str]) -> str:
    return f"max({', '.join(symbols)})" if len(symbols) > 1 else "".join(symbols) or "0"


@dataclass(frozen=True, eq=False)
class Rules:
    survey: Survey
    method: Method

    def _axial(self, piece: Piece, shape: Shape, sign: int) -> Working:
        if sign > 0:
            return self.survey.once(
                "tension", shape, partial(curves.tension, shape=shape, method=self.method)
            )
        rule = partial(curves.compression, shape=shape, column=piece.column, method=self.method)
        return self.survey.once(piece.column, shape, rule)

    def _first(self, piece: Piece) -> Stations:
        return Stations._make(each[piece.rows] for each in self.survey.loaded.first.on_grid)

    def _bending(self, piece: Piece, shape: Shape, axis: str, sign: int) -> Working:
        length = piece.lengths[axis] if shape.can_tip(axis) else None

        def rule(work: Working) -> None:
            moments, stress = sign * shape.sides[axis], length.stress if length else 0.0
            minor = None
            if not shape.is_upright:  # the stress pattern is that of the worst station
                state = self._first(piece)
                both = np.array([state.my, state.mx])
                own = sign * dict(_moments(shape, state)).get("x", np.zeros(1))
                if own.max() > 0:
                    moments = both[:, own.argmax()] / np.abs(both[:, own.argmax()]).max()
                if length and length.largest:
                    stress = max(stress, float(shape.edge_stresses(both).max()))
                if own.max() > 0 and shape.can_tip("y") and piece.lengths["y"].largest:
                    minor = _minor_axis(shape, piece.lengths["y"], both[:, own.argmax()])
            curves.bending(work, shape, moments, length, stress, self.method, minor)

        return self.survey.once((axis, sign, piece.rows.start), shape, rule)

    def axial(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> list[str]:
        """Each rule gives the symbols of the ratios that it has left in the working."""
        if not state.n.any():
            return []
        work.given("P", np.abs(state.n), "force", "required axial strength")
        by_sign(work, "Pa", state.n, partial(self._axial, piece, shape), "Pa")
        work.let("p", "P / Pa")
        return ["p"]

    def bending(
        self, work: Working, piece: Piece, shape: Shape, state: Stations, kind: str = ""
    ) -> list[str]:
        """`kind` "lo" leaves out global and distortional buckling, and "t" all buckling."""
        found = []
        for axis, moment in _moments(shape, state):
            strength = partial(self._bending, piece, shape, axis)
            if shape.is_upright:
                work.given(f"Mr{axis}", np.abs(moment), "moment", "required flexural strength")
            else:
                work.given("fr", np.abs(moment), "stress", "largest stress from both moments")
                by_sign(work, "Sf", moment, strength, "Sf")
                work.let("Mrx", "fr * Sf", "the larger of Mx and My")
            by_sign(work, f"Ma{axis}{kind}", moment, strength, f"Ma{kind}")
            work.let(f"m{axis}{kind}", f"Mr{axis} / Ma{axis}{kind}")
            found.append(f"m{axis}{kind}")
        return found

    def shear(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> list[str]:
        found = []
        for axis, force in (("y", state.vy), ("x", state.vx)):
            if force.any():
                rule = partial(curves.shear, shape=shape, axis=axis, method=self.method)
                work.given(f"Vr{axis}", np.abs(force), "force", "required shear strength")
                work.adopt(f"Va{axis}", self.survey.once(axis, shape, rule), "Va")
                work.let(f"v{axis}", f"Vr{axis} / Va{axis}")
                found.append(f"v{axis}")
        return found

    def shear_with_torsion(
        self, work: Working, piece: Piece, shape: Shape, state: Stations
    ) -> list[str]:
        found = self.shear(work, piece, shape, state)
        if not (state.torque_pure.any() or state.torque_warping.any()):
            return found
        torques = actions_of(state) * (np.arange(8) >= 6)[:, None]
        stress = section_maxima(shape.stresses.field, torques)[0][1]
        work.given("ft", stress, "stress", "largest shear stress from torsion")
        rule = partial(curves.twisting, shape=shape, method=self.method)
        work.adopt("Fv", self.survey.once("torque", shape, rule), "Fv")
        work.let("vt", f"{largest(found)} + ft / Fv" if found else "ft / Fv")
        return ["vt"]

    def _accidental(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> list[str]:
        """H1.2's moment of PL/1000 about the minor axis of an angle."""
        if not ((state.n < 0).any() and has_accidental_moment(shape)):
            return []
        rule = partial(accidental_strength, shape=shape, piece=piece, method=self.method)
        work.adopt("Pm", self.survey.once(("angle", piece.rows.start), shape, rule), "Pm")
        work.given("Pr", np.maximum(-state.n, 0), "force", "compression")
        work.let("ma", "Pr / Pm", "the moment PL/1000 of an angle, H1.2")
        return ["ma"]

    def together(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> list[str]:
        """H1 and H2."""
        thrust, moments = (
            self.axial(work, piece, shape, state),
            self.bending(work, piece, shape, state),
        )
        accidental = self._accidental(work, piece, shape, state)
        summed = Formula(" + ".join(thrust + moments + accidental) or "0", "H1")
        if moments and (state.n > 0).any():
            work.given("N", state.n, "force", "axial force, tension positive")
            yielding = " + ".join(["p", *self.bending(work, piece, shape, state, "t")])
            pulled = Formula(f"max({yielding}, {' + '.join(moments)} - p)", "H1.1")
            work.either("rH1", "N > 0", pulled, summed)
        else:
            work.let("rH1", *summed)
        if not (moments and (shears := self.shear(work, piece, shape, state))):
            return ["rH1"]
        lower = " + ".join(self.bending(work, piece, shape, state, "lo"))
        work.let("rH2", f"sqrt(({lower})^2 + {largest(shears)}^2)", "H2")
        return ["rH1", "rH2"]

    def _reduced(
        self, work: Working, piece: Piece, shape: Shape, state: Stations, moments: str
    ) -> None:
        """M/(R Malo) of H4-1, written so that it holds for two moments or none. Leaves rR."""
        bent, warped = (actions_of(state)[:4] * np.array([[0], [1], [1], [b]]) for b in (0, 1))
        total, gain = shape.normal_stress(warped), np.ones(len(state.z))
        work.given("fbw", total, "stress", "largest stress from bending and warping together")
        work.given("fbm", shape.normal_stress(bent), "stress", "and from bending alone")
        if shape.kind == "LIPPED CHANNEL":
            gain[shape.normal_stress(warped, shape.beside_web) >= total * (1 - 1e-9)] = 1.15
        work.given("kR", gain, "", "1.15 where the first is at a corner of a channel's web")
        peaks = {
            axis: np.abs(moment).max() / shape.modulus(axis)
            for axis, moment in _moments(shape, self._first(piece))
        }
        axis = max(peaks, key=peaks.__getitem__, default=shape.major)
        strength = partial(self._bending, piece, shape, axis)
        by_sign(work, "Fo", shape.moment(axis, state), strength, "Falo")
        work.let("rR", f"max(({moments} + (fbw - fbm) / Fo) / kR, {moments})", "M/(R Malo), H4-1")

    def twisted(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> list[str]:
        """The worse of H4 as printed and its later form, with any axial force added as in H1."""
        thrust = self.axial(work, piece, shape, state)
        moments = " + ".join(self.bending(work, piece, shape, state, "lo")) or "0"
        self._reduced(work, piece, shape, state, moments)
        worse = "rR"
        if state.bimoment.any():
            work.given("B", np.abs(state.bimoment), "bimoment", "required bimoment strength")
            work.given("wn", shape.section.wn_max, "area", "largest normalised warping")
            self.method.available(work, "Ba", "Fy * Cw / wn", "bending", shape)
            work.let("rB", f"({moments} + B / Ba) / 1.15", "the bimoment form of H4")
            worse = "max(rR, rB, B / Ba)"
        work.let("rH4", " + ".join([*thrust, worse]), "H4")
        return ["rH4"]
