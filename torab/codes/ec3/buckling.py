"""Clause 6.3.3 with Annex B, and EN 1993-6 Annex A: the actions of a length together."""

from dataclasses import dataclass
from functools import cached_property, partial, reduce

import numpy as np

from torab.beam.loading import MotionLoads
from torab.beam.restraints import LATERAL, VERTICAL
from torab.codes.check import Check
from torab.codes.ec3.moments import uniform_factor
from torab.codes.ec3.resistances import Resistances
from torab.codes.ec3.rules import SOURCE, axes_of
from torab.codes.loaded import Actions
from torab.codes.seating import with_seating
from torab.codes.shape import Shape
from torab.codes.survey import Found, Rule, Scan
from torab.codes.unbraced import Unbraced
from torab.codes.working import Working
from torab.core.arrays import Array

_BOTH_PLANES = {LATERAL, VERTICAL}
_SINGLE = {
    "ny": ("6.3.1", "flexural buckling", ("NEd", "Nby", "force")),
    "nz": ("6.3.1", "buckling in compression", ("NEd", "Nbz", "force")),
    "my": ("6.3.2", "lateral-torsional buckling", ("MyEd", "Mby", "moment")),
}


def _totals(loads: MotionLoads, start: float, end: float) -> Array:
    """Of the distributed and the point loads between two z. A point load bends twice as much."""
    spread = (max(min(b, end) - max(a, start), 0) * abs(p + q) / 2 for a, b, p, q in loads.lines)
    return np.array([sum(spread), 2 * sum(abs(p) for z, p, _ in loads.points if start < z < end)])


def _is_held_between(length: Unbraced, motions: set[int], start: float, end: float) -> bool:
    """Rigidly, at a point or along a line."""
    lines = length.bending.restraints.lines
    along = (lines.start < end) & (lines.end > start) & (lines.stiffness == np.inf)
    at_points = (each.motions & motions for each in length.bending.holds if start < each.z < end)
    return any(at_points) or bool(motions & set(lines.motion[along].tolist()))


def _factors(work: Working, shape: Shape, is_plastic: bool, tips_about_z: bool) -> None:
    """Tables B.1 and B.2. A section that they were not written for takes the worse of each pair."""
    is_doubly = shape.kind in ("I", "BOX", "PIPE") and not tips_about_z
    plastic = {
        "y": "min(lamy - 0.2, 0.8)",
        "z": "min(lamz - 0.2, 0.8)" if shape.is_tube else "min(2 * lamz - 0.6, 1.4)",
    }
    for axis, growth in plastic.items():
        elastic = f"0.6 * min(lam{axis}, 1)"
        growth = f"max({growth}, {elastic})" if not is_doubly else growth if is_plastic else elastic
        work.let(f"k{axis}{axis}", f"Cm{axis} * (1 + {growth} * min(n{axis}, 1))", "Annex B")
    work.let("kyz", "0.6 * kzz" if is_plastic and is_doubly else "kzz")
    twisting = f"1 - {0.1 if is_plastic else 0.05} * min(lamz, 1) * min(nz, 1) / (CmLT - 0.25)"
    if shape.is_tube:
        work.let("kzy", f"{0.6 if is_plastic else 0.8} * kyy", "Table B.1")
    elif not is_doubly:
        work.let("kzy", "1")
    elif is_plastic and work["nz"] and work.holds("lamz < 0.4"):
        work.let("kzy", f"min(0.6 + lamz, {twisting})", "Table B.2")
    else:
        work.let("kzy", twisting, "Table B.2")


def _round_tube(work: Working) -> list[str]:
    """6.61 and 6.62, with the resultant of the two moments, each under its own plane's factor."""
    work.let("r61", "ny + sqrt((kyy * my)^2 + (kyz * mz)^2)", "6.61")
    work.let("r62", "nz + sqrt((kzy * my)^2 + (kzz * mz)^2)", "6.62")
    note = "in the plane of the resultant"
    work.let("rR", "min(ny, nz) + sqrt((kyy * my)^2 + (kzz * mz)^2)", note)
    return ["r61", "r62", "rR"]


@dataclass(frozen=True, eq=False)
class MemberBuckling:
    resistances: Resistances
    actions: Actions

    @cached_property
    def _scans(self) -> dict[str, Scan]:
        own, rules = self.resistances, dict[str, Rule]()
        for axis in "yz":
            rules[f"n{axis}"] = partial(own.thrust_ratio, axis)
            rules[f"m{axis}"] = partial(own.moment_ratio, axis)
        rules["mw"] = own.warping_ratio
        return {symbol: own.survey.scan(rule, self.actions) for symbol, rule in rules.items()}

    def _uniform(self, length: Unbraced, shape: Shape, name: str) -> Working:
        """Between the points that hold the plane of the moment; for LT, over the length itself."""
        axes, loading = axes_of(shape), self.resistances.survey.loaded.case.loading
        ours = axes["z" if name == "z" else "y"]
        start, end, sways = length.start, length.end, not length.is_between_braces
        if name != "LT":
            motions = {VERTICAL if ours == "x" else LATERAL} if shape.is_upright else _BOTH_PLANES
            edges, holds = length.bending.edges, length.bending.holds
            held = [each.z for each in holds if motions <= each.motions]
            start = max((z for z in held if z <= length.start), default=edges[0])
            end = min((z for z in held if z >= length.end), default=edges[-1])
            sways = not {start, end} <= set(held)
            if _is_held_between(length, motions, start, end):  # the table has no such diagram
                (work := Working()).let("Cm", "1", "it is held in that plane within the length")
                return work
        state, rows = self.actions.on_grid, length.bending.rows(start, end)
        loads = {"x": _totals(loading.y, start, end), "y": _totals(loading.x, start, end)}
        if not shape.is_upright:
            loads = dict.fromkeys(loads, loads["x"] + loads["y"])
        moments, totals = shape.moment(ours, state)[rows], loads[ours]
        if name == "z" and (share := self.resistances.turned_share) and not shape.is_tube:
            turned = share * np.abs(state.phi * shape.moment(axes["y"], state))[rows]
            moments = moments + turned * np.where(moments < 0, -1, 1)
            totals = totals + share * np.abs(state.phi[rows]).max() * loads[axes["y"]]
        spread = float(totals[0] / totals.sum()) if totals.sum() else 1.0
        return uniform_factor(state.z[rows], moments, spread, sways)

    def _torsion(self, work: Working, found: dict[str, Found], tips_about_z: bool) -> str:
        """The last term of (A.1). With thrust, that too brings the member nearer to buckling."""
        shape, near = found["mw"].shape, []
        causes = [("my", "acr", "acr"), ("nz", "acrz", "acrz")]
        if tips_about_z:
            causes += [("mz", "acr", "acrMz"), ("ny", "acry", "acry")]
        for action, theirs, symbol in causes:
            if action in found and theirs in found[action].work:
                work.adopt(symbol, found[action].work, theirs)
                near.append(f"1 / {symbol}")
        work.let("ka", f"1 / max(1 - {' - '.join(near)}, 0.01)" if near else "1", "EN 1993-6, A.2")
        if tips_about_z or shape.kind not in ("I", "GIRDER", "CHANNEL", "BUILT"):
            return "ka * mw"
        work.let("kw", "0.7 - 0.2 * min(mw, 1)")
        work.let("kzw", "max(1 - mz, 0)")
        return "kw * kzw * ka * mw"

    def _together(self, work: Working, found: dict[str, Found], length: Unbraced) -> str:
        """Leaves the ratio, and gives its clause."""
        lead = found.get("my") or next(iter(found.values()))
        shape, bent, added = lead.shape, "my", ""
        for symbol in ("ny", "nz", "my", "mz", "mw"):
            if symbol in found:
                work.adopt(symbol, found[symbol].work, "ratio")
            else:
                work.let(symbol, "0")
        # Wide flanges make z the stiffer axis, and a thin section may twist under either moment.
        tips_about_z = "mz" in found and "chiLT" in found["mz"].work
        for name in ("y", "z", "LT"):
            if name == "z" and tips_about_z:
                work.let("Cmz", "1", "that moment can buckle it sideways, and Mcr has its diagram")
            else:
                work.adopt(f"Cm{name}", self._uniform(length, shape, name), "Cm")
        for axis in "yz":
            own = found.get(f"n{axis}")
            work.adopt(f"lam{axis}", own.work, f"lam{axis}") if own else work.let(f"lam{axis}", "0")
        if "mw" in found:
            work.let("w", self._torsion(work, found, tips_about_z), "EN 1993-6, A.1")
            added = " + w"
            if "my" in found and "chimod" in lead.work:
                work.given(
                    "gain", lead.work["chimod"] / lead.work["chiLT"], "", "chimod over chiLT"
                )
                bent = "myw"
                work.let(
                    bent,
                    "my * (1 + (gain - 1) * min(mw / 0.05, 1))",
                    "torsion takes that gain away",
                )
        is_plastic = all(
            self.resistances.classed(e.piece, e.shape)["cls"] <= 2 for e in found.values()
        )
        terms = list(found)
        if shape.kind == "PIPE":
            _factors(work, shape, is_plastic, tips_about_z)
            terms += _round_tube(work)
        elif "ny" in found or shape.is_tube:
            _factors(work, shape, is_plastic, tips_about_z)
            work.let("r61", f"ny + kyy * {bent} + kyz * mz{added}", "6.61")
            work.let("r62", f"nz + kzy * {bent} + kzz * mz{added}", "6.62")
            terms += ["r61", "r62"]
        if not shape.is_tube:
            note = "EN 1993-6, A.1" if added else "6.62 with no thrust"
            work.let("rM", f"{bent} + Cmz * mz{added}", note)
            terms.append("rM")
        terms = [each for each in terms if each not in ("mz", "mw")]
        work.let("ratio", f"max({', '.join(terms)})" if len(terms) > 1 else terms[0])
        return "6.3.3, Annex B" + " and EN 1993-6 Annex A" * bool(added)

    def _in_length(self, length: Unbraced) -> Check:
        acting = (s for s, scan in self._scans.items() if scan.values[length.rows].any())
        found = {symbol: self._scans[symbol].worst(length.rows) for symbol in acting}
        if not found:
            remark = "Nothing here can make the member buckle."
            return Check("EC3 buckling", f"{SOURCE} 6.3", 0.0, 1.0, length.start, remarks=(remark,))
        worst = max(found, key=lambda symbol: found[symbol].ratio)
        if found[worst].shape.kind == "PIPE" and set(found) <= {"my", "mz"}:
            scan = self.resistances.survey.scan(self.resistances.resultant_ratio, self.actions)
            found, worst = {"my": scan.worst(length.rows)}, "my"
        if set(found) <= {"ny", "nz"} or set(found) == {"my"}:
            clause, meaning, symbols = _SINGLE[worst]
            return found[worst].check("EC3 buckling", f"{SOURCE} {clause}", meaning, symbols)
        clause = self._together(work := Working(), found, length)
        lead = found.get("my") or found[worst]
        meaning = "buckling under the actions together"
        return lead._replace(work=work).check("EC3 buckling", f"{SOURCE} {clause}", meaning)

    def check(self) -> Check:
        survey = self.resistances.survey
        worst = max(map(self._in_length, survey.main.lengths), key=lambda each: each.ratio or 0.0)
        return reduce(with_seating, survey.bending.values(), worst)
