"""The checks of chapters D to H2."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from torab.beam.response import Stations
from torab.codes.aisc.method import SOURCE
from torab.codes.aisc.strengths import Strengths
from torab.codes.check import Check, attempted
from torab.codes.loaded import Actions
from torab.codes.seating import with_seating
from torab.codes.shape import AXES, Shape
from torab.codes.survey import Found, Piece, Rule, Scan
from torab.codes.working import Formula, Working
from torab.core.arrays import Array, first_largest

_SYMMETRIC = ("I", "GIRDER", "CHANNEL", "TEE", "BOX", "PIPE", "BAR")
_ADDED = (
    "The ratio of the torsional stresses is added, as they are too small for H3.3 to apply. "
    "The demand shown is that sum times the capacity."
)


def as_ratio(rule: Rule, symbol: str) -> Rule:
    def whole(work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        rule(work, piece, shape, state)
        work.let("ratio", symbol)

    return whole


def h1(work: Working, symbol: str, moments: str) -> None:
    work.either(
        symbol,
        "p >= 0.2",
        Formula(f"p + 8 / 9 * ({moments})", "H1-1a"),
        Formula(f"p / 2 + {moments}", "H1-1b"),
    )


def with_added(check: Check, ratio: float, share: float = 0.0, whole: float = 0.0) -> Check:
    """With the ratio of torsional stresses that are too small to be checked in their own right.

    The result also moves toward `whole`, the ratio that H3.3 would give, and reaches it when
    `share` is 1. So there is no jump where H3.3 comes to apply.
    """
    if check.demand is None or check.capacity is None:
        return check
    work = Working()
    plain = work.given("r_0", check.demand / check.capacity, "", "the ratio above")
    work.given("r_T", ratio, "", "that of the torsional stresses")
    # A wide gap, as a tee's large shape factor gives, is closed late, so a trace changes little.
    power = min(max(6 * (whole / plain - 1), 1.0), 4.0) if plain else 1.0
    if share**power * (whole - plain) > ratio:
        work.given("r_H3", whole, "", "that of all the stresses, if H3.3 applied")
        work.given("s_T", share, "", "the torsional stresses, over those at which it applies")
        work.given("n_T", power, "", "6 (r_H3/r_0 - 1), but from 1 to 4")
        total = work.let("ratio", "r_0 + max(r_T, s_T^n_T * (r_H3 - r_0))")
    elif ratio:
        total = work.let("ratio", "r_0 + r_T")
    else:
        return check
    steps = (*check.steps[:-1], check.steps[-1]._replace(symbol="r_0"), *work.steps("ratio")[1:])
    first = check.first_order_ratio and check.first_order_ratio + total - plain
    added = check._replace(demand=total * check.capacity, steps=steps, first_order_ratio=first)
    return added.remarked(_ADDED)


@dataclass(frozen=True, eq=False)
class MemberChecks:
    strengths: Strengths
    actions: Actions

    def _acts(self, quantity: Callable[[Shape, Stations], Array]) -> bool:
        state = self.actions.on_grid
        return any(quantity(each, state).any() for each in self.strengths.survey.loaded.shapes)

    @cached_property
    def scans(self) -> dict[str, Scan]:
        """Of each action that there is, by the symbol of its ratio."""
        own, rules = self.strengths, dict[str, Rule]()
        if self.actions.on_grid.n.any():
            rules["p"] = own.axial_ratio
        for symbol, quantity, rule in (
            ("m", own.moment, own.flexure_ratio),
            ("v", own.force, own.shear_ratio),
        ):
            for axis in AXES:
                if self._acts(lambda shape, state: quantity(shape, axis, state)):  # noqa: B023
                    rules[symbol + axis] = partial(rule, axis)
        return {s: own.survey.scan(as_ratio(rule, s), self.actions) for s, rule in rules.items()}

    @cached_property
    def _first(self) -> "MemberChecks | None":
        first = self.strengths.survey.loaded.first
        return None if self.actions is first else MemberChecks(self.strengths, first)

    def _first_ratio(self, symbol: str) -> float | None:
        if not self._first:
            return None
        return self._first.scans[symbol].largest if symbol in self._first.scans else 0.0

    def _axial(self) -> Check:
        found = self.scans["p"].worst()
        meaning, _, clause = found.work.note("Pc").partition(", ")
        return found.check("axial", f"{SOURCE} {clause}", meaning, ("Pr", "Pc", "force"))

    def _flexure(self, axis: str) -> Check:
        found, survey = self.scans[f"m{axis}"].worst(), self.strengths.survey
        meaning, _, clause = found.work.note("Mn").replace(";", ", as").partition(", ")
        clause = clause if clause.startswith("F") else "chapter F"
        symbols = f"Mr{axis}", f"Mc{axis}", "moment"
        check = found.check(
            f"flexure {axis}", f"{SOURCE} {clause}", f"{meaning} in bending", symbols
        )
        if not (found.shape.is_upright or found.shape.leg_axis):
            check = check.remarked(
                f"Here {axis} is the {'major' if axis == 'x' else 'minor'} principal axis."
            )
        check = check._replace(first_order_ratio=self._first_ratio(f"m{axis}"))
        return with_seating(check, survey.bending[axis]) if axis in survey.bending else check

    def _shear(self, axis: str) -> Check:
        found = self.scans[f"v{axis}"].worst()
        clause, symbols = "chapter G, on elastic stress", ("fv", "Fv", "stress")
        if "Vn" in found.work:
            clause, symbols = found.work.note("Vn"), (f"Vr{axis}", f"Vc{axis}", "force")
        check = found.check(f"shear {axis}", f"{SOURCE} {clause}", "shear", symbols)
        return check._replace(first_order_ratio=self._first_ratio(f"v{axis}"))

    @property
    def normal_symbols(self) -> list[str]:
        return [each for each in ("p", "mx", "my") if each in self.scans]

    def _by_length(self) -> Array:
        """H1 with the largest ratios of each unbraced length."""
        lengths, work = self.strengths.survey.main.lengths, Working(scan=True)
        starts = [each.rows.start for each in lengths]
        for symbol in ("p", "mx", "my"):
            scan = self.scans.get(symbol)
            work.given(symbol, np.maximum.reduceat(scan.values, starts) if scan else 0.0, "", "")
        h1(work, "ratio", "mx + my")
        return np.asarray(work["ratio"] + np.zeros(len(starts)))

    def _symmetric(self) -> Found:
        length, work = (
            self.strengths.survey.main.lengths[first_largest(self._by_length())],
            Working(),
        )
        found = {symbol: self.scans[symbol].worst(length.rows) for symbol in self.normal_symbols}
        found = {symbol: each for symbol, each in found.items() if each.ratio} or found
        for symbol, each in found.items():
            work.adopt(symbol, each.work, symbol)
        moments = " + ".join(each for each in found if each != "p")
        if "p" in found and moments:
            h1(work, "ratio", moments)
        else:
            work.let("ratio", moments or "p", "H1-1b" if moments else "")
        bending = [each for symbol, each in found.items() if symbol != "p"] or [found["p"]]
        return max(bending, key=lambda each: each.ratio)._replace(work=work)

    def _h2(self, work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
        """Signed, at the worst point. Each bending term is its stress over that at its own edge."""
        own, terms = self.strengths, {}
        if state.n.any():
            own.axial_ratio(work, piece, shape, state)
            terms["p"] = np.outer(np.ones(len(shape.points)), -np.sign(state.n))
        for axis in AXES:
            if (moment := own.moment(shape, axis, state)).any():
                own.flexure_ratio(axis, work, piece, shape, state)
                reach = shape.points @ shape.sides[axis]
                reach = (reach / np.where(reach > 0, reach.max(), -reach.min())).round(6)
                share = np.sign(reach.round(2)) if shape.kind == "ANGLE" else reach
                terms[f"m{axis}"] = np.outer(share, np.sign(moment))
        if not terms:
            work.let("ratio", "0")
            return
        point = np.abs(sum(share * work[symbol] for symbol, share in terms.items())).argmax(axis=0)
        x, y = shape.points[point[0]] + shape.section.centroid
        for symbol, share in terms.items():
            note = f"its signed share at x = {x:.4g}, y = {y:.4g}"
            work.given(f"c_{symbol}", share[point, np.arange(len(point))], "", note)
        work.let("ratio", f"abs({' + '.join(f'c_{each} * {each}' for each in terms)})", "H2-1")

    @property
    def _is_symmetric(self) -> bool:
        shapes = self.strengths.survey.loaded.shapes
        return all(each.kind in _SYMMETRIC or each.is_plated_i for each in shapes)

    @property
    def combined_ratio(self) -> float:
        if self._is_symmetric:
            return float(self._by_length().max())
        return self.strengths.survey.scan(self._h2, self.actions).largest

    def _combined(self) -> Check:
        meaning = "axial force and bending together" if "p" in self.scans else "bending"
        if self._is_symmetric:
            check = self._symmetric().check("combined", f"{SOURCE} H1", meaning)
            check = check.remarked("Each term is the largest in the unbraced length.")
        else:
            found = self.strengths.survey.scan(self._h2, self.actions).worst()
            check = found.check("combined", f"{SOURCE} H2", meaning)
        return check._replace(first_order_ratio=self._first.combined_ratio if self._first else None)

    def single(self) -> Iterator[Check]:
        if "p" in self.scans:
            yield attempted("axial", f"{SOURCE} chapters D and E", self._axial)
        for name, symbol, chapter, check in (
            ("flexure", "m", "F", self._flexure),
            ("shear", "v", "G", self._shear),
        ):
            for axis in AXES:
                if symbol + axis in self.scans:
                    clause = f"{SOURCE} chapter {chapter}"
                    yield attempted(f"{name} {axis}", clause, partial(check, axis))

    def combined(self) -> Check:
        return attempted("combined", f"{SOURCE} chapter H", self._combined)
