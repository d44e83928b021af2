"""CHECK AISC: which provisions apply to a member, and in what order."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from torab.codes.aisc import angle
from torab.codes.aisc.bracing import CLAUSE, Bracing, with_springs
from torab.codes.aisc.member import MemberChecks, with_added
from torab.codes.aisc.method import SOURCE, Method, tables
from torab.codes.aisc.strengths import Strengths
from torab.codes.aisc.torsion import BUCKLING, KINDS, NEGLIGIBLE, Torsion
from torab.codes.aisc.tube_torsion import TubeTorsion
from torab.codes.check import Check, NotCovered, attempted, not_checked, worst_of
from torab.codes.loaded import Loaded
from torab.codes.protocol import Need, strength_needs
from torab.codes.screening import plastic_bound, with_buckling
from torab.codes.seating import tipping
from torab.codes.survey import Survey
from torab.codes.sway import leaning
from torab.model.checks import AiscCheck
from torab.model.model import Model
from torab.section.section import Properties, Section

_NOTIONAL = 0.002  # C2-1
_MOST_DRIFT = 1.5  # Appendix 7.2.1
_LEANS = "An end can sway, so 0.002 of its thrust is taken to act across it (C2.2b)."
_ORDER: tuple[str, ...] = ("axial", "flexure x", "flexure y", "shear x", "shear y", "combined")
_ORDER += ("tipping", "bracing")


def _rank(check: Check) -> int:
    return _ORDER.index(check.name) if check.name in _ORDER else -1


def _is_named_tube(loaded: Loaded) -> bool:
    """A drawn tube has H3.3 as well as H3.1 and H3.2, as its analysis includes warping."""
    return all(each.is_tube and each.section.profile for each in loaded.shapes)


def _lesser_shear(member: MemberChecks) -> str:
    """The name of the check in shear that has the lower ratio, if there are two."""
    if not {"vx", "vy"} <= member.scans.keys():
        return ""
    with suppress(NotCovered):  # which that check reports
        return "shear x" if member.scans["vx"].largest <= member.scans["vy"].largest else "shear y"
    return ""


def _assumptions(loaded: Loaded, check: Check) -> Check:
    """What a checking engineer must know of how the member was taken."""
    shape = loaded.shapes[0]
    if check.name == "axial" and check.meaning.endswith("tension"):
        return check.remarked(
            "Holes and shear lag are left out."
            if shape.material.fu
            else "With no FU, rupture (D2(b)) is not considered."
        )
    if check.name not in ("axial", "flexure x", "flexure y") or check.ratio is None:
        return check
    check = check.remarked(shape.standard_remark)
    if shape.kind == "BOX" and not shape.profile.source:
        return check.remarked("The box is taken as an HSS.")
    if shape.kind in ("I", "CHANNEL") and not shape.profile.source:
        kind = "rolled, as it has a" if shape.is_rolled else "built up, as it has no"
        return check.remarked(f"The shape is taken as {kind} root radius.")
    if (
        shape.kind == "ANGLE"
        and check.name == "axial"
        and "Lcr" not in (s.symbol for s in check.steps)
    ):
        return check.remarked(
            "The thrust is at the centroid. For one through a leg, add CONNECTED."
        )
    return check


@dataclass(frozen=True)
class Aisc:
    criterion: AiscCheck
    notional_load = _NOTIONAL
    covers_local = True
    omissions = (
        "connections, holes and net sections",
        "concentrated forces on webs and flanges (J10)",
        "fatigue",
    )

    @property
    def _method(self) -> Method:
        return Method(self.criterion.method)

    @property
    def alpha(self) -> float:
        return self._method.alpha

    @property
    def share_of_critical_load(self) -> float:
        return self._method.factor

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        if self.criterion.method not in ("LRFD", "ASD"):
            yield f"unknown method {self.criterion.method!r}", "Use LRFD or ASD."
        is_angle = not section or (section.profile and section.profile.kind == "ANGLE")
        if self.criterion.leg and not is_angle:
            yield "only a single angle is connected through a leg", "Remove CONNECTED."
        yield from strength_needs(model, section)

    def screen(self, loaded: Loaded) -> float:
        bound = plastic_bound(loaded) / self._method.factor
        shape, torque = loaded.shapes[0], np.abs(loaded.case.first.on_grid.torque).max()
        if shape.is_tube and shape.profile.weight and loaded.structure.layout.is_prismatic:
            most = 0.6 * (shape.material.fy or np.inf) * (shape.profile.torsional_modulus or np.inf)
            bound = max(bound, float(torque) / most / self._method.factor)
        return with_buckling(loaded, bound)

    def _member(self, survey: Survey) -> MemberChecks:
        leg = self.criterion.leg
        strengths = Strengths(survey, self._method, (leg, self.criterion.truss) if leg else None)
        return MemberChecks(strengths, survey.loaded.flexural)

    def _tube_torsion(self, member: MemberChecks) -> Iterator[Check]:
        loaded, tube = member.strengths.survey.loaded, TubeTorsion(member.strengths)
        yield tube.torsion()
        yield tube.combined() if loaded.is_stable else loaded.instability("H3.2", f"{SOURCE} H3.2")

    def _torsion(self, member: MemberChecks, torsion: Torsion) -> Iterator[Check]:
        loaded = member.strengths.survey.loaded
        if _is_named_tube(loaded):
            yield from self._tube_torsion(member)
        elif loaded.is_stable:
            yield from map(torsion.stress, ("normal", "shear"))
            yield torsion.buckling()
        else:
            yield loaded.instability("H3.3 buckling", BUCKLING)
            for kind in ("normal", "shear"):
                yield not_checked(f"H3.3 {kind}", f"{SOURCE} H3.3", "the member buckles first")

    def _checks(self, loaded: Loaded) -> Iterator[Check]:
        weak = with_springs(loaded.structure.restraints)
        survey = Survey(loaded, tables, weak, weak, credits_hung_loads=False)
        if axis := angle.leg_axis(survey):
            survey = replace(survey, loaded=replace(loaded, leg_axis=axis))
        bracing = Bracing(survey, self._method)
        member = self._member(bracing.counted)
        torsion, twisted = Torsion(member.strengths), list[float]()
        for check in self._torsion(member, torsion):
            twisted.append(check.ratio or 0.0)
            yield check
        is_twisted = loaded.is_stable and not _is_named_tube(loaded) and bool(torsion.share)

        def added(check: Check, kind: str) -> Check:
            """Once H3.3 applies, only where leaving it out would let more torque pass."""
            if not is_twisted:
                return check
            ratio = min(float(torsion.ratios[KINDS.index(kind)]), NEGLIGIBLE)
            if not torsion.applies and check.name == _lesser_shear(member):
                return with_added(check, ratio)
            if not torsion.applies:
                return with_added(check, ratio, torsion.share, torsion.whole_ratio(kind))
            return check if (check.ratio or 0) + ratio <= max(twisted) else with_added(check, ratio)

        for check in member.single():
            is_shear = check.name.startswith("shear")
            yield added(check, "shear") if is_shear else _assumptions(loaded, check)
        if (count := len(member.normal_symbols)) + is_twisted > 1:
            plain = member.combined()
            if (check := added(plain, "normal")) is not plain or count > 1:
                yield check
        is_drawn_tube = all(each.is_tube for each in loaded.shapes) and not _is_named_tube(loaded)
        if is_drawn_tube and loaded.is_stable and loaded.is_twisted:
            yield from self._tube_torsion(member)
        yield from tipping(bracing.counted.main, "tipping", self._method.factor)
        if bracing.listed:
            yield attempted(
                "bracing", CLAUSE, lambda: bracing.check(self._unaided(bracing, member))
            )

    def _unaided(self, bracing: Bracing, member: MemberChecks) -> float:
        if not bracing.shortfall:
            return 0.0
        own = member if bracing.counted is bracing.discounted else self._member(bracing.discounted)
        return max(own.combined_ratio, *(own.scans[each].largest for each in own.normal_symbols))

    def _doubt(self, loaded: Loaded, drift: float) -> str:
        if self.criterion.leg and (loaded.case.loading.bends or len(loaded.structure.anchors) > 2):
            return "section E5 covers one length with no transverse load. Remove CONNECTED"
        if drift > _MOST_DRIFT:
            return (
                f"thrust makes the drift {drift:.3g} times that of first order, and Appendix 7 "
                f"allows the effective length method only to {_MOST_DRIFT}"
            )
        return ""

    def checks(self, loaded: Loaded) -> Iterator[Check]:
        loaded = loaded.amplified(self._method.alpha)
        variants, drift = leaning(loaded, _NOTIONAL) if loaded.is_stable else ([loaded], 1.0)
        runs = [self._checks(each) for each in chain(*(each.bowed() for each in variants))]
        doubt = self._doubt(loaded, drift)
        for check in runs[0] if len(runs) == 1 else sorted(worst_of(runs), key=_rank):
            if check.name in ("axial", "combined"):
                check = check.unless(doubt).remarked(_LEANS * (variants[0] is not loaded))
            yield check
