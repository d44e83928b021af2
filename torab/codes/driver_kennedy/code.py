"""CHECK INTERACTION and CHECK FIRST YIELD."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import sqrt

import numpy as np

from torab.codes.aisc.method import Method, tables
from torab.codes.aisc.shear import shear_strength
from torab.codes.check import Check, NotCovered, attempted
from torab.codes.driver_kennedy.diagram import interaction, largest_moment, warping_stress
from torab.codes.loaded import Loaded
from torab.codes.protocol import Need, strength_needs, units_needs
from torab.codes.screening import plastic_bound
from torab.codes.service.guard import stability_doubt
from torab.codes.working import Working
from torab.core.units import Units
from torab.model.checks import FirstYieldCheck, InteractionCheck
from torab.model.model import Model
from torab.section.profile import Profile
from torab.section.section import Properties, Section
from torab.stress.beam import BeamStresses
from torab.stress.field import actions_of

SOURCE = "Driver and Kennedy 1987"
_MOST_AMPLIFIED = 1.1
_NO_TWIST = 1e-3  # radians
_CAUTION = (
    "Only class 1 sections have been tested against this model, and it is not a lower bound. "
    "The largest moment and the largest torque are taken to act together."
)


def section_class(profile: Profile, fy: float, units: Units) -> int:
    """CSA S16, for an I shape in bending."""
    root = sqrt(fy / units.megapascal)
    flange, web = profile.bf / (2 * profile.tf), (profile.d - 2 * profile.tf) / profile.tw
    limits = zip((145, 170, 200), (1100, 1700, 1900), strict=True)
    return 1 + sum(flange * root > b or web * root > h for b, h in limits)


def _covered(loaded: Loaded) -> tuple[Working, int]:
    shape, loading, units = loaded.shapes[0], loaded.case.loading, loaded.member.units
    assert shape.material.fy and units
    if shape.kind != "I" or not shape.section.profile:
        raise NotCovered("the model covers only an I SHAPE")
    if not loaded.structure.is_classical or loaded.case.bows:
        raise NotCovered("the model covers a plain beam, with no BRACE, ENDPLATE, SEGMENT or BOW")
    if loaded.structure.beam.stiffness[:, 0].any():
        raise NotCovered("the model has no spring against twist")
    shape.refuse_altered()
    if (rank := section_class(shape.profile, shape.material.fy, units)) > 3:
        raise NotCovered("the section is class 4, and the model covers classes 1 to 3")
    if loading.is_axial or loading.x.acts or any(point[2] for point in loading.twist.points):
        raise NotCovered("the model has no axial force, lateral load or applied bimoment")
    if not loaded.structure.rigidity.eiw:
        raise NotCovered("the model needs the beam to warp")
    if loading.bends and (reason := stability_doubt(loaded)):
        raise NotCovered(reason)
    return Working(*tables(shape)), rank


def _guarded(loaded: Loaded, name: str, check: Callable[[Loaded], Check]) -> Iterator[Check]:
    found = attempted(name, SOURCE, lambda: check(loaded))
    has_buckled = not stability_doubt(loaded) and not loaded.is_stable
    yield loaded.instability(name, SOURCE) if has_buckled and found.status != "fail" else found


@dataclass(frozen=True)
class FirstYield:
    criterion: FirstYieldCheck
    covers_local = True
    omissions = ("connections, holes and net sections", "fatigue")

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        yield from strength_needs(model, section)
        yield from units_needs(model)

    def screen(self, loaded: Loaded) -> float:
        shape, actions = loaded.shapes[0], actions_of(loaded.case.first.on_grid)[:4]
        return float(shape.normal_stress(actions).max()) / (shape.material.fy or np.inf)

    def _check(self, loaded: Loaded) -> Check:
        work, _ = _covered(loaded)
        bent, warped = largest_moment(work, loaded), warping_stress(work, loaded)
        work.let("My", "Sx * Fy")
        tip = work.let("tip", "M / My + fw / Fy", "equation 4.14; fw/Fy is T/Twy")
        assert loaded.member.stresses
        peak = BeamStresses(loaded.member.stresses, loaded.case.first).governing("von_mises")
        work.given("fvm", peak.value, "stress", "largest von Mises stress anywhere")
        ratio = work.let("ratio", "max(tip, fvm / Fy)")
        z, place = warped if work.value("fw / Fy > M / My") else bent, "flange tip"
        if ratio > tip * (1 + 1e-4):
            z, place = peak.point.z, f"element {peak.point.element}"
        clause, steps = f"{SOURCE}, first yield", work.steps("ratio")
        check = Check("first yield", clause, ratio, 1.0, z, place, "", steps)
        remark = "A first-order serviceability check, meant for unfactored loads."
        return check._replace(meaning="first yield").remarked(remark)

    def checks(self, loaded: Loaded) -> Iterator[Check]:
        return _guarded(loaded, "first yield", self._check)


def _amplified_twist(loaded: Loaded) -> str:
    if not (loaded.case.loading.bends and loaded.is_twisted and loaded.is_stable):
        return ""
    first, second = (np.abs(each.on_grid.phi).max() for each in (loaded.first, loaded.second))
    if second <= max(_MOST_AMPLIFIED * first, _NO_TWIST):
        return ""
    return (
        f"second order adds {second / first - 1:.0%} to the twist, and the model holds only to "
        f"{_MOST_AMPLIFIED - 1:.0%}. Use CHECK AISC or CHECK EC3"
    )


@dataclass(frozen=True)
class Ultimate:
    criterion: InteractionCheck
    covers_local = True
    omissions = (
        "connections, holes and net sections",
        "concentrated forces on webs and flanges (J10)",
        "fatigue",
    )

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        yield from strength_needs(model, section)
        yield from units_needs(model)
        material, profile = model.material, section.profile if section else None
        if not (material and material.fy and not material.fu and model.units and profile):
            return
        if profile.kind == "I" and section_class(profile, material.fy, model.units) == 1:
            message = f"{profile.name} is class 1, and its check needs the tensile strength"
            yield message, "Give FU under CONSTANTS."

    def screen(self, loaded: Loaded) -> float:
        return plastic_bound(loaded)

    def _check(self, loaded: Loaded) -> Check:
        work, rank = _covered(loaded)
        work.given("cls", rank, "", "class by CSA S16, from b/2t and (d - 2t)/w")
        z, first = largest_moment(work, loaded), loaded.case.first
        diagram, meaning = interaction(work, loaded, rank), "moment and torque together"
        z = z if work["M"] else first.largest("bimoment")[0].z
        shear = first.largest("vy")[0]
        work.given("V", shear.value, "force", f"largest shear, at z = {shear.z:.6g}")
        shear_strength(work, loaded.shapes[0], "y", 0.0, Method("LRFD"))
        ratio = work.let("ratio", "max(rMT, V / Vc)", "the shear strength is AISC 360-22's")
        if ratio > work["rMT"]:
            z, meaning = shear.z, "shear"
        clause, steps = f"{SOURCE}, ultimate limit state", work.steps("cls", "ratio")
        check = Check("interaction", clause, ratio, 1.0, z, "", "", steps, (_CAUTION,))
        return check._replace(meaning=meaning, diagram=diagram).unless(_amplified_twist(loaded))

    def checks(self, loaded: Loaded) -> Iterator[Check]:
        return _guarded(loaded, "interaction", self._check)
