"""CHECK EC3: the cross-section, shear, and buckling."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from torab.beam.response import Stations
from torab.codes.brace_forces import with_brace_forces
from torab.codes.check import Check, NotCovered, attempted, worst_of
from torab.codes.ec3.buckling import MemberBuckling
from torab.codes.ec3.resistances import Resistances
from torab.codes.ec3.rules import SOURCE, Rules, axes_of
from torab.codes.ec3.section import section_ratio
from torab.codes.ec3.shear import shear_ratio
from torab.codes.loaded import Actions, Loaded
from torab.codes.protocol import Need, strength_needs, units_needs
from torab.codes.regularity import inner_restraint
from torab.codes.screening import is_plane, plastic_bound, with_buckling
from torab.codes.seating import tipping
from torab.codes.shape import Shape
from torab.codes.survey import Found, Piece, Rule, Survey
from torab.codes.working import Working
from torab.core.arrays import Array
from torab.model.checks import Ec3Check
from torab.model.model import Model
from torab.section.section import Properties, Section

_BRACE_FORCE = 0.02  # 5.3.3(2): 8 (e0 + δq)/L, with e0 = L/500 and a deflection of L/2000
# For each term that may govern alone: its demand, its capacity and their dimension.
_ALONE = {
    "n": ("NEd", "NRd", "force"),
    "my": ("MyEd", "MyRd", "moment"),
    "mz": ("MzEd", "MzRd", "moment"),
    "vz": ("VzEd", "VRdz", "force"),
    "vy": ("VyEd", "VRdy", "force"),
    "TEd": ("TEd", "TRd", "moment"),
    "tauT": ("tauT", "fv", "stress"),
    "tau": ("tau", "fv", "stress"),
    "sv": ("sv", "fd", "stress"),
}


def _symbols(found: Found) -> tuple[str, str, str] | None:
    work = found.work
    pairs = (
        own for term, own in _ALONE.items() if term in work and own[0] in work and own[1] in work
    )
    return next((own for own in pairs if 0 < work[own[0]] / work[own[1]] == found.ratio), None)


def _first_order(loaded: Loaded) -> Actions:
    """SCI P385's route: the twist turns some of the major-axis moment to the minor axis."""
    major = axes_of(loaded.shapes[0])["y"]

    def at(z: Array, left: Array | bool) -> Stations:
        state = loaded.first.at(z, left)
        if major == "x":
            return state._replace(my=state.my + state.phi * state.mx)
        return state._replace(mx=state.mx - state.phi * state.my)

    return Actions(at, loaded.grid)


def _restraint_inside(survey: Survey) -> float:
    """The most of any length, from 0 to 1."""
    most = 0.0
    with suppress(NotCovered):  # which the check of buckling reports
        for length in survey.main.lengths:
            if (most := max(most, inner_restraint(length))) == 1:
                break
    return most


def _with_moments(first: Actions, second: Actions, share: float, loaded: Loaded) -> Actions:
    """With this share of what `second` adds to the moments."""

    def at(z: Array, left: Array | bool) -> Stations:
        state, other = first.at(z, left), second.at(z, left)
        mx, my = (a + share * (b - a) for a, b in ((state.mx, other.mx), (state.my, other.my)))
        return state._replace(mx=mx, my=my)

    return Actions(at, loaded.grid) if share else first


@dataclass(frozen=True)
class Ec3:
    criterion: Ec3Check
    alpha = 1.0
    notional_load = 0.0
    covers_local = True
    omissions = (
        "connections, holes and net sections",
        "concentrated forces on webs (EN 1993-1-5)",
        "fatigue",
    )

    @property
    def share_of_critical_load(self) -> float:
        return 1 / self.criterion.gamma1

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        yield from strength_needs(model, section)
        yield from units_needs(model)

    def screen(self, loaded: Loaded) -> float:
        bound = plastic_bound(loaded, is_plane(loaded) or not loaded.is_twisted)
        return with_buckling(loaded, bound * self.criterion.gamma0)

    def _checks(self, loaded: Loaded) -> Iterator[Check]:
        assert loaded.member.units
        asked, restraints = self.criterion, loaded.structure.restraints
        rules = Rules(loaded.member.units, asked.annex == "UK", asked.gamma0, asked.gamma1)
        survey = Survey(loaded, rules.tables, restraints, restraints)
        is_stable = loaded.is_stable
        # Restraints inside a length take some of φ My, so it comes from the analysis there.
        held = _restraint_inside(survey) if is_stable and loaded.is_twisted else 0.0
        resistances = Resistances(survey, rules, turned_share=1 - held)
        bent = loaded.flexural if loaded.case.bows else loaded.first
        actions = loaded.with_torsion(bent) if is_stable else bent

        def section(work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
            classed = resistances.classed(piece, shape)
            section_ratio(work, shape.standard, shape.standard_state(state), classed)

        def pointwise(name: str, clause: str, meaning: str, rule: Rule) -> Check:
            def worked() -> Check:
                found = survey.scan(rule, actions).worst()
                check = found.check(name, clause, meaning, _symbols(found))
                if "cls" in found.work:
                    check = check._replace(steps=found.work.steps("cls", "ratio"))
                if actions is loaded.first:
                    return check
                return check._replace(
                    first_order_ratio=survey.scan(rule, _first_order(loaded)).largest
                )

            return attempted(name, clause, worked)

        axes = axes_of(loaded.shapes[0])
        named = f"The Eurocode's y and z are the deck's {axes['y']} and {axes['z']}."
        if not loaded.shapes[0].is_upright:
            named = "The Eurocode's y and z are the major and the minor principal axis."
        check = pointwise("EC3 section", f"{SOURCE} 6.2", "yielding of the cross-section", section)
        yield check.remarked(named * (check.ratio is not None), loaded.shapes[0].standard_remark)
        yield pointwise(
            "EC3 shear", f"{SOURCE} 6.2.6, 6.2.7", "shear, with any torsion", shear_ratio
        )
        name, clause = "EC3 buckling", f"{SOURCE} 6.3"
        buckling = MemberBuckling(resistances, _with_moments(bent, actions, held, loaded))
        check = attempted(name, clause, buckling.check)
        if not (is_stable or check.status == "fail"):
            check = loaded.instability(name, clause)
        yield with_brace_forces(check, loaded, _BRACE_FORCE, _BRACE_FORCE)
        yield from tipping(survey.main, "EC3 tipping", 1 / asked.gamma1)

    def checks(self, loaded: Loaded) -> Iterator[Check]:
        runs = list(map(self._checks, loaded.amplified(1.0).bowed()))
        return runs[0] if len(runs) == 1 else iter(worst_of(runs))
