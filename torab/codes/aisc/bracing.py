"""Appendix 6: what each point brace needs, and which springs may be counted on as rigid."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from torab.beam.restraints import LATERAL, TWIST, VERTICAL, Restraints
from torab.codes.aisc.axial import carrying_area
from torab.codes.aisc.critical import Site, describe
from torab.codes.aisc.method import SOURCE, Method
from torab.codes.brace_forces import NAMES, REMARK, carried_forces, stability_forces
from torab.codes.check import BraceNeed, Check, NotCovered
from torab.codes.holds import ACROSS
from torab.codes.lengths import Bending
from torab.codes.loaded import Loaded
from torab.codes.shape import Shape
from torab.codes.survey import Survey
from torab.codes.unbraced import Unbraced
from torab.codes.working import Working
from torab.core.arrays import Array
from torab.section.plated import flanges_of

CLAUSE = f"{SOURCE} Appendix 6"
# A brace needs 2/0.75 times the stiffness that a perfect member would (6.1).
IDEAL_SHARE = 0.75 / 2
_NO_BRACE = 0.005  # of the stiffness of the longest span at its middle
_RIGID = "A brace that the deck makes rigid must be built to the force and stiffness listed."
_WEB = "A twist brace's stiffness must allow for distortion of the web (A-6-12)."
_NOT_COUNTED = (
    "A spring is less stiff than Appendix 6 asks, so no spring was counted as a brace. The member "
    "was checked instead with each spring at 0.375 of its stiffness in its buckling load (6.1)"
)


def with_springs(restraints: Restraints, rigid: Array | None = None) -> Restraints:
    """Springs at their ideal share, but for those points that are taken as `rigid`."""
    points, lines = restraints[:2]
    stiffness = np.where(False if rigid is None else rigid, np.inf, IDEAL_SHARE * points.stiffness)
    weaker = lines._replace(stiffness=IDEAL_SHARE * lines.stiffness)
    return restraints._replace(points=points._replace(stiffness=stiffness), lines=weaker)


def _twist_stiffness(work: Working, site: Site, span: float, count: int) -> float:
    """A-6-11 before its factor, by the moments of one length beside the brace. Leaves bT."""
    shape, length = site.shape, site.length
    assert length
    describe(work, site)
    work.given("L", span, "length", "span")
    work.given("n", count, "", "braces in it")
    inertia = f"I{shape.minor}"
    if shape.kind == "GIRDER" or shape.is_plated_i:
        ratio = shape.standard.modulus("x", 1) / shape.standard.modulus("x", -1)
        work.given("tc", ratio, "", "t/c, with the top compressed")
        top, bottom = flanges_of(shape.profile)
        work.given("Iytop", top.iy, "length4", "second moment of the top flange about y")
        work.given("Iybot", bottom.iy, "length4", "and of the bottom one")
        both = {1: "Iytop + tc * Iybot", -1: "Iybot + Iytop / tc"}
        own = [formula for sign, formula in both.items() if site.has_sign(sign)]
        work.let(inertia := "Iyeff", f"min({', '.join(own)})" if len(own) > 1 else own[0])
    return float(work.let("bT", f"3.6 * L / (n * E * {inertia}) * (Mmax / Cb)^2", "A-6-11"))


class _Need(NamedTuple):
    motion: int
    z: float
    work: Working  # with Pbr and beta
    provided: float
    rows: Array  # which points make up the brace
    steadies_thrust: bool
    steadies_bending: bool


@dataclass(frozen=True, eq=False)
class Bracing:
    """`discounted` takes every spring at its ideal share."""

    discounted: Survey
    method: Method

    @property
    def _loaded(self) -> Loaded:
        return self.discounted.loaded

    @cached_property
    def _is_brace(self) -> Array:
        """Of each restraint: whether it is between the ends, and stiff enough to have an effect."""
        structure = self._loaded.structure
        points, layout = structure.restraints.points, structure.layout
        local, span = (
            layout.local(points.z, layout.index_at(points.z)),
            np.diff(structure.beam.z).max(),
        )
        own = np.where(points.motion == LATERAL, local.eiy, local.eix) * 48 / span**3
        own = np.where(points.motion == TWIST, 4 * local.gj / span + 48 * local.eiw / span**3, own)
        is_inner = (points.z > layout.edges[0]) & (points.z < layout.edges[-1])
        return np.asarray(is_inner & (points.stiffness > _NO_BRACE * own))

    @cached_property
    def _hoped(self) -> Bending:
        """As if every spring between the ends were rigid."""
        real, main = self._loaded.structure.restraints, self.discounted.main
        springs = self._is_brace & (real.points.stiffness < np.inf)
        return replace(main, restraints=with_springs(real, springs)) if springs.any() else main

    def _shape(self, z: float) -> Shape:
        assert self._loaded.member.stresses
        left = self._loaded.structure.layout.sides(z)[0]
        return self._loaded.shape(self._loaded.member.stresses.at(z, left))

    def _stiffness(
        self, work: Working, symbol: str, formula: str, omega: float, clause: str
    ) -> None:
        factored = f"{omega} * {formula}" if self.method.name == "ASD" else f"{formula} / 0.75"
        work.let(symbol, factored, clause)

    def _longest(self, work: Working, shape: Shape) -> None:
        """Leaves Lq: the longest length that carries Pr, or Ls where there is none."""
        try:
            area = carrying_area(work, shape, work["Pr"] / self.method.factor)
        except NotCovered:
            work.let("Lq", "Ls")
            return
        work.given("Ae", area, "area", "effective area under Pr, by E7")
        self.method.available(work, "Py", "Fy * Ae")
        if work.holds("Pr >= Py"):
            work.let("Lq", "Ls")
        else:
            elastic = "Fy * log(0.658) / log(Pr / Py)"
            work.let("Fq", elastic if work.holds("Pr / Py >= 0.39") else "Fy * Pr / (0.877 * Py)")
            work.let("Lq", "pi * rb * sqrt(E / Fq)", "the longest length that carries Pr, by E3")

    def _column(self, work: Working, motion: int, z: float) -> bool:
        """6.2.2, for a brace between two places that are held rigidly."""
        loaded, state = self._loaded, self._loaded.first.on_grid
        fixed = [each.z for each in self.discounted.main.holds if motion in each.motions]
        if not (loaded.is_compressed and fixed and fixed[0] < z < fixed[-1]):
            return False
        held = [each.z for each in self._hoped.holds if motion in each.motions]
        before, after = held[held.index(z) - 1], held[held.index(z) + 1]
        if (thrust := -float(state.n[self._hoped.rows(before, after)].min())) <= 0:
            return False
        section = self._shape(z).section
        inertia = section.iy if motion == LATERAL else section.ix
        work.given("Pr", thrust, "force", "largest compression beside the brace")
        work.given("Ls", min(z - before, after - z), "length", "the shorter length beside it")
        work.given("Lm", fixed[-1] - fixed[0], "length", "length of the member")
        work.given(
            "rb", (inertia / section.area) ** 0.5, "length", "radius of gyration in its plane"
        )
        self._longest(work, self._shape(z))
        work.let("Lbr", "max(Ls, min(Lq, Lm))")
        work.let("Pbr_c", "0.01 * Pr", "A-6-3")
        self._stiffness(work, "beta_c", "8 * Pr / Lbr", 2.0, "A-6-4")
        return True

    def _beside(self, work: Working, z: float) -> tuple[Unbraced, Unbraced] | None:
        """The two unbraced lengths that a brace parts, if they are bent."""
        bending = self._hoped
        at = int(bending.edges.searchsorted(z))
        if not (0 < at < len(bending.lengths) and bending.edges[at] == z):
            return None
        pair = bending.lengths[at - 1], bending.lengths[at]
        if not (self._shape(z).can_tip(bending.axis) and (most := max(e.largest for e in pair))):
            return None
        shape = self._shape(z)
        depth = float(np.ptp(shape.points @ shape.sides[bending.axis]))
        work.given("Mr", most, "moment", "largest moment in the lengths beside the brace")
        work.given("Lbb", min(e.end - e.start for e in pair), "length", "the shorter of them")
        if shape.kind not in ("I", "GIRDER", "CHANNEL") and not shape.is_plated_i:
            work.given("ho", depth, "length", "depth of the section")
        return pair

    def _beam(self, work: Working, z: float) -> bool:
        """6.3.1b."""
        if not (pair := self._beside(work, z)):
            return False
        reverses = all(any(each.has_sign(sign) for each in pair) for sign in (1, -1))
        work.given("Cd", 1 + reverses, "", "2 beside a point of inflection")
        work.let("Pbr_b", "0.02 * Mr * Cd / ho", "A-6-7")
        self._stiffness(work, "beta_b", "10 * Mr * Cd / (Lbb * ho)", 2.0, "A-6-8")
        return True

    def _torsional(self, work: Working, z: float) -> bool:
        """6.3.2a."""
        if not (pair := self._beside(work, z)):
            return False
        bending, shape = self._hoped, self._shape(z)
        carried = [
            e.z for e in bending.holds if VERTICAL + LATERAL - ACROSS[bending.axis] in e.motions
        ]
        start = max([bending.edges[0], *(each for each in carried if each < z)])
        end = min([bending.edges[-1], *(each for each in carried if each > z)])
        count = int(((bending.edges > start) & (bending.edges < end)).sum())
        sense = shape.standard_axis(bending.axis)[1]
        sites = [Site(shape, bending.axis, 1, each, sense=sense) for each in pair if each.largest]
        worse = max(
            sites, key=lambda each: _twist_stiffness(work.fresh(), each, end - start, count)
        )
        _twist_stiffness(work, worse, end - start, count)
        work.given(
            "Lbt", max(e.end - e.start for e in pair), "length", "the longer length beside it"
        )
        work.let("Pbr_b", "max(bT * Lbt / (500 * ho), 0.02 * Mr)", "A-6-9")
        self._stiffness(work, "beta_b", "bT", 3.0, "A-6-11")
        return True

    def _need(self, motion: int, z: float, rows: Array, holds_twist: bool) -> _Need | None:
        work = self.discounted.working(self._shape(z))
        thrust = motion != TWIST and self._column(work, motion, z)
        if motion == TWIST:
            bending = self._torsional(work, z)
        else:
            bending = motion == ACROSS[self._hoped.axis] and not holds_twist and self._beam(work, z)
        if not (thrust or bending):
            return None
        for symbol in ("Pbr", "beta"):
            terms = (each for each in (f"{symbol}_c", f"{symbol}_b") if each in work)
            work.let(symbol, " + ".join(terms), "6.4" * (thrust and bending))
        stiffness = self._loaded.structure.restraints.points.stiffness[rows]
        # Braces on two flanges are each in series with it, not in parallel with one another.
        arms = self._loaded.structure.restraints.points.rows[rows, TWIST]
        provided = min(stiffness[arms == arm].sum() for arm in set(arms.tolist()))
        return _Need(motion, z, work, float(provided), rows, thrust, bending)

    @cached_property
    def needs(self) -> list[_Need]:
        points = self._loaded.structure.restraints.points
        at: dict[tuple[float, int], list[int]] = {}
        for row in self._is_brace.nonzero()[0].tolist():
            at.setdefault((float(points.z[row]), int(points.motion[row])), []).append(row)

        def is_support(z: float) -> bool:
            rows = (at.get((z, motion), []) for motion in NAMES)
            return all((points.stiffness[own] == np.inf).any() for own in rows)

        found = (
            self._need(motion, z, np.array(rows), (z, TWIST) in at)
            for (z, motion), rows in sorted(at.items())
            if motion in NAMES and not is_support(z)
        )
        return [each for each in found if each]

    def _springs(self) -> Iterator[_Need]:
        return (each for each in self.needs if each.provided < np.inf)

    @cached_property
    def shortfall(self) -> float:
        """The largest required stiffness over that provided; zero where there are no springs."""
        return max((each.work["beta"] / each.provided for each in self._springs()), default=0.0)

    @cached_property
    def counted(self) -> Survey:
        """With the springs as rigid, if they all meet the appendix."""
        if not 0 < self.shortfall <= 1:
            return self.discounted
        real = self._loaded.structure.restraints
        thrust, bending = np.zeros((2, len(real.points.z)), bool)
        for each in self._springs():
            thrust[each.rows], bending[each.rows] = each.steadies_thrust, each.steadies_bending
        restraints = with_springs(real, thrust), with_springs(real, bending)
        return replace(self.discounted, against_thrust=restraints[0], against_bending=restraints[1])

    @cached_property
    def listed(self) -> tuple[BraceNeed, ...]:
        """Every brace that steadies the member or carries a load."""
        carried, points = carried_forces(self._loaded), self._loaded.structure.restraints.points
        found = {
            (n.z, n.motion): BraceNeed.of(
                NAMES[n.motion],
                n.z,
                carried.get((n.z, n.motion), 0.0),
                n.work["Pbr"],
                n.work["beta"],
                n.provided,
            )
            for n in self.needs
        }
        others = {place: force for place, force in carried.items() if place not in found}
        # A brace at an end, or one that ends no unbraced length, still steadies the member through
        # its buckling load. It takes the forces of A-6-3, A-6-7 and A-6-9.
        thrust_alone, with_flange = (
            dict(stability_forces(self._loaded, 0.01, share)) if others else {}
            for share in (0, 0.02)
        )
        ends = self._loaded.structure.layout.edges[[0, -1]]
        for (z, motion), force in others.items():
            own = (points.z == z) & (points.motion == motion)
            has_twist_brace = motion != TWIST and (z, TWIST) in found
            stability = (thrust_alone if has_twist_brace else with_flange).get((z, motion), 0.0)
            stability *= bool(z in ends or self._is_brace[own].any())
            if force or stability:
                provided = float(points.stiffness[own].sum())
                found[z, motion] = BraceNeed.of(NAMES[motion], z, force, stability, None, provided)
        return tuple(found[place] for place in sorted(found))

    def check(self, unaided: float) -> Check:
        """`unaided` is the member's ratio with the springs at their ideal share."""
        listed, meaning = self.listed, "the stiffness of a brace"
        check = Check("bracing", CLAUSE, 0.0, 1.0, listed[0].z, meaning=meaning, braces=listed)
        check = check.remarked(REMARK)
        if not self.needs:
            return check
        worst = max(
            self.needs, key=lambda each: (each.work["beta"] / each.provided, each.work["beta"])
        )
        work, dimension = worst.work, "twist stiffness" if worst.motion == TWIST else "stiffness"
        check = check._replace(z=worst.z)
        check = check.remarked(_RIGID * any(each.provided is None for each in listed))
        check = check.remarked(_WEB * any(each.motion == TWIST for each in self.needs))
        if not self.shortfall:
            work.let("ratio", "0", "the braces are rigid")
            return check._replace(steps=work.steps("Pbr", "beta", "ratio"))
        work.given(
            "kb",
            worst.provided,
            "moment" if worst.motion == TWIST else "stiffness",
            "its stiffness",
        )
        if unaided <= 1 and unaided < self.shortfall:
            note = (
                "the member's ratio with its springs at 0.375 of their stiffness, which 6.1 allows"
            )
            work.given("ru", unaided, "", note)
            check = check._replace(demand=work.let("ratio", "min(beta / kb, ru)"))
            if self.shortfall > 1:
                check = check._replace(meaning="the member, without its springs as braces")
        else:
            work.let("ratio", "beta / kb")
            check = check._replace(
                demand=work["beta"], capacity=worst.provided, dimension=dimension
            )
        if self.shortfall > 1:
            outcome = "the ratio shown is the member's" if unaided <= 1 else "it then fails"
            check = check._replace(remarks=(f"{_NOT_COUNTED}, and {outcome}.", *check.remarks))
        return check._replace(steps=work.steps("Pbr", "ratio"))
