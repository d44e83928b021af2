"""CHECK AISI: axial force, bending, shear, and all of them with torsion."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from itertools import chain

from torab.beam.response import Stations
from torab.codes.aisi.method import METHODS, SOURCE, Method, outside_limits
from torab.codes.aisi.rules import Rules, largest
from torab.codes.brace_forces import with_brace_forces
from torab.codes.check import Check, NotCovered, attempted, severity, worst_of
from torab.codes.loaded import Actions, Loaded
from torab.codes.protocol import Need, strength_needs
from torab.codes.screening import plastic_bound, with_buckling
from torab.codes.seating import tipping, with_seating
from torab.codes.shape import Shape
from torab.codes.survey import Found, Piece, Survey
from torab.codes.sway import leaning
from torab.codes.working import Working
from torab.model.checks import AisiCheck
from torab.model.model import Model
from torab.section.section import Properties, Section

_NOTIONAL, _MOST_DRIFT = 1 / 240, 1.5  # C1.1.1.2 and C1.3
_BRACE_FORCES = 0.01, 0.02  # of the thrust, C2.3; and of the flange's force, as AISC has it
_COLD = ("LIPPED CHANNEL", "LIPPED ZED", "HAT")
_NAMES = ("AISI axial", "AISI bending", "AISI shear", "AISI combined", "AISI tipping")
_UNDER_THRUST = ("AISI axial", "AISI combined")
_ALONE = {"p": ("P", "Pa", "force")}
_ALONE |= {f"m{axis}": (f"Mr{axis}", f"Ma{axis}", "moment") for axis in "xy"}
_ALONE |= {f"v{axis}": (f"Vr{axis}", f"Va{axis}", "force") for axis in "xy"}
_TOGETHER = {
    "rH1": "axial force and bending together, H1",
    "rH2": "bending and shear together, H2",
    "rH4": "bending with torsion, H4",
    "vt": "shear with torsion, chapter G",
}
Terms = Callable[[Working, Piece, Shape, Stations], list[str]]


def _refuse_other_shapes(shape: Shape) -> None:
    profile = shape.section.profile
    is_tube = shape.is_tube and profile and profile.source != "EN 10210-2"
    is_rolled = profile and (profile.source or shape.kind in ("I", "GIRDER", "TEE", "BUILT"))
    if is_rolled and not (is_tube or shape.kind in _COLD):
        raise NotCovered("the specification is for cold-formed steel. Use CHECK AISC")
    if shape.kind == "SOLID" or shape.local.is_shell:
        raise NotCovered("the Direct Strength Method is for flat plates. Use CHECK AISC")


def _described(name: str, found: Found, action: str) -> Check:
    work = found.work
    term = max(
        (each for each in (*_ALONE, *_TOGETHER) if each in work.grounds("ratio")),
        key=work.__getitem__,
        default="",
    )
    note = _TOGETHER.get(term) or "shear, G2.1"
    if term in ("p", "mx", "my"):
        nominal = next(s for s in reversed(work.steps(term)) if s.symbol.startswith(("Pa", "Mn")))
        note = nominal.note
    meaning, _, clause = note.partition(", ")
    check = found.check(name, f"{SOURCE} {clause}", meaning, _ALONE.get(term))
    if not action or "tension" in note:
        return check
    if outside := outside_limits(found.shape, action):
        return check.remarked(f"Outside the limits of Table B4.1-1: {'; '.join(outside)}.")
    return check.remarked("Within the limits of Table B4.1-1: w/t, d/t, R/t, the lip and Fy.")


@dataclass(frozen=True)
class Aisi:
    criterion: AisiCheck
    notional_load = _NOTIONAL
    covers_local = True
    omissions = ("connections and holes", "web crippling (G5, H3)", "fatigue")

    @property
    def alpha(self) -> float:
        return Method(self.criterion.method).alpha

    @property
    def share_of_critical_load(self) -> float:
        return Method(self.criterion.method).bending_factor

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        if self.criterion.method not in METHODS:
            yield f"unknown method {self.criterion.method!r}", "Use LRFD, ASD or LSD."
        yield from strength_needs(model, section)

    def screen(self, loaded: Loaded) -> float:
        return with_buckling(loaded, plastic_bound(loaded))

    def _checks(self, loaded: Loaded) -> Iterator[Check]:
        restraints, is_stable = loaded.structure.restraints, loaded.is_stable
        survey = Survey(loaded, lambda shape: (shape.givens,), restraints, restraints)
        rules, bent = Rules(survey, Method(self.criterion.method)), loaded.flexural
        twisted = bent
        if is_stable and loaded.is_twisted:  # tension is given no credit in bending
            has_tension = loaded.first.on_grid.n.max() > 0
            twisted = loaded.with_torsion(bent) if has_tension else loaded.second

        def worked(name: str, terms: Terms, actions: Actions, action: str = "") -> Check:
            def rule(work: Working, piece: Piece, shape: Shape, state: Stations) -> None:
                _refuse_other_shapes(shape)
                work.let("ratio", largest(terms(work, piece, shape, state)))

            def check() -> Check:
                found = _described(name, survey.scan(rule, actions).worst(), action)
                if actions is loaded.first:
                    return found
                return found._replace(first_order_ratio=survey.scan(rule, loaded.first).largest)

            return attempted(name, SOURCE, check)

        state = bent.on_grid
        bends = bool(state.mx.any() or state.my.any())
        if state.n.any():
            yield worked("AISI axial", rules.axial, bent, "compression")
        if bends:
            bending = worked("AISI bending", rules.bending, bent, "bending")
            yield reduce(with_seating, survey.bending.values(), bending)
        if state.vx.any() or state.vy.any() or state.torque.any():
            yield worked("AISI shear", rules.shear_with_torsion, twisted, "shear")
        combined = [worked("AISI combined", rules.together, bent)]
        if twisted.on_grid.phi.any() and (bends or twisted.on_grid.bimoment.any()):
            combined.append(worked("AISI combined", rules.twisted, twisted))
        if not is_stable:
            combined = [loaded.instability("AISI combined", SOURCE)]
        yield with_brace_forces(max(combined, key=severity), loaded, *_BRACE_FORCES)
        with suppress(NotCovered):  # which the combined check has said already
            _refuse_other_shapes(shape := loaded.shapes[0])
            rules.method.available(share := Working(), "share", "1", "bending", shape)
            yield from tipping(survey.main, "AISI tipping", share["share"])

    def checks(self, loaded: Loaded) -> Iterator[Check]:
        loaded = replace(loaded.amplified(self.alpha), is_cold_formed=True)
        variants, drift = leaning(loaded, _NOTIONAL) if loaded.is_stable else ([loaded], 1.0)
        runs = map(self._checks, chain(*(each.bowed() for each in variants)))
        doubt = f"thrust makes the drift {drift:.3g} times that of first order; C1.3 allows 1.5"
        for check in sorted(worst_of(runs), key=lambda each: _NAMES.index(each.name)):
            yield check.unless(doubt * (drift > _MOST_DRIFT and check.name in _UNDER_THRUST))
