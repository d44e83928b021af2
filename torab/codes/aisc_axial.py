"""AISC 360-22: available strength, element slenderness, and axial strength (chapters D and E)."""

import math
from typing import NamedTuple

from torab.beam.loading import combined
from torab.codes.check import NotCovered, Working
from torab.codes.loaded import Loaded
from torab.section.profile import Profile


class Method(NamedTuple):
    name: str

    @property
    def alpha(self) -> float:
        """C2.1(d): second-order effects are found at this multiple of the loads."""
        return 1.6 if self.name == "ASD" else 1.0

    @property
    def factor(self) -> float:
        return 1 / 1.67 if self.name == "ASD" else 0.9

    def available(self, work: Working, symbol: str, nominal: str, value: float) -> float:
        formula = f"{nominal} / 1.67" if self.name == "ASD" else f"0.9 * {nominal}"
        return work.let(symbol, formula, self.factor * value, self.name)


def is_rolled(profile: Profile) -> bool:
    return bool(profile.source or profile.r)


def flat(profile: Profile, side: float) -> float:
    """Flat width of one side of a rectangular tube, B4.1b(d)."""
    return side - (3 * profile.tw if profile.weight else 2 * max(profile.r, profile.tw))


def outstand(profile: Profile) -> float:
    return profile.bf / 2 if profile.kind == "I" else profile.bf


def web_depth(profile: Profile) -> float:
    return profile.d - 2 * (profile.tf + profile.r)


def flange_kc(profile: Profile) -> float:
    return min(max(4 / math.sqrt(web_depth(profile) / profile.tw), 0.35), 0.76)


def _effective_area(work: Working, profile: Profile) -> float:
    e, fy, fn, area = work["E"], work["Fy"], work["Fn"], work["Ag"]
    if profile.kind == "PIPE":
        ratio = work["D"] / work["t"]
        if ratio >= 0.45 * e / fy:
            raise NotCovered("D/t is beyond 0.45 E/Fy, the limit of section E7")
        if ratio <= 0.11 * e / fy:
            return work.let("Ae", "Ag", area, "not slender")
        value = min(0.038 * e / (fy * ratio) + 2 / 3, 1) * area
        return work.let("Ae", "min(0.038 * E / (Fy * D / t) + 2 / 3, 1) * Ag", value, "E7.2")
    if profile.kind == "BOX":
        sides = (profile.bf, profile.d)
        plates = [(2, flat(profile, side), profile.tw, 1.40, 0.20, 1.38) for side in sides]
    else:
        limit = 0.56 if is_rolled(profile) else 0.64 * math.sqrt(flange_kc(profile))
        plates = [
            (4 if profile.kind == "I" else 2, outstand(profile), profile.tf, limit, 0.22, 1.49),
            (1, web_depth(profile), profile.tw, 1.49, 0.18, 1.31),
        ]
    formula = "Ag"
    for name, (count, width, thickness, limit, c1, c2) in zip("fw", plates, strict=True):
        if width / thickness > limit * math.sqrt(e / fn):
            b, t, root = f"b_{name}", f"t_{name}", f"k_{name}"
            work.given(b, width, f"width of the slender {'flange' if name == 'f' else 'web'}")
            work.given(t, thickness, "its thickness")
            k = c2 * limit * math.sqrt(e / fn) * thickness / width
            work.let(
                root, f"{c2} * {limit:.6g} * sqrt(E / Fn) * {t} / {b}", k, "sqrt(Fel/Fn), E7-5"
            )
            formula += f" - {count} * {b} * {t} * max(1 - (1 - {c1} * {root}) * {root}, 0)"
            area -= count * width * thickness * max(1 - (1 - c1 * k) * k, 0)
    return work.let("Ae", formula, area, "not slender" if formula == "Ag" else "E7-3")


def axial_strength(work: Working, loaded: Loaded, profile: Profile, method: Method) -> float:
    """Pr/Pc. The elastic buckling stress comes from the member on its actual supports."""
    axial, fy, fu = loaded.first.loading.axial, work["Fy"], loaded.member.material.fu
    sense = "tension" if axial > 0 else "compression"
    work.given("Pr", abs(axial), f"axial {sense}" if axial else "no axial force")
    if not axial:
        return work.let("p", "Pr", 0.0)
    area = work.given("Ag", loaded.section.area, "area")
    if axial > 0:
        strength = method.available(work, "Pc", "Fy * Ag", fy * area)
        if fu:
            factor = 0.5 if method.name == "ASD" else 0.75
            work.given("Fu", fu, "tensile strength")
            value = min(strength, factor * fu * area)
            strength = work.let("Pc", f"min(Pc, {factor} * Fu * Ag)", value, "D2, with no holes")
    else:
        buckling = loaded.under(combined([])._replace(axial=axial)).buckling
        assert buckling
        fe = buckling.factor * -axial / area
        work.given("Fe", fe, f"elastic buckling stress, {buckling.kind} mode")
        if fy / fe <= 2.25:
            fn = work.let("Fn", "0.658^(Fy / Fe) * Fy", 0.658 ** (fy / fe) * fy, "E3-2")
        else:
            fn = work.let("Fn", "0.877 * Fe", 0.877 * fe, "E3-3")
        strength = method.available(work, "Pc", "Fn * Ae", fn * _effective_area(work, profile))
    return work.let("p", "Pr / Pc", abs(axial) / strength)


def assumptions(loaded: Loaded) -> tuple[str, ...]:
    """What a checking engineer must know of how this member was taken."""
    profile, axial = loaded.section.profile, loaded.first.loading.axial
    assert profile
    notes = []
    if not profile.source and profile.kind == "BOX":
        notes.append("The box is taken as an HSS. Section H3.3 applies to a welded one.")
    elif not profile.source and profile.kind != "PIPE":
        kind = "rolled, as it has a" if is_rolled(profile) else "built up, as it has no"
        notes.append(f"The shape is taken as {kind} root radius.")
    if axial < 0:
        notes.append(
            "Compression is checked by the effective length method, with nominal stiffness and "
            "no notional loads. A member that sways needs those from chapter C, as loads."
        )
    elif axial and not loaded.member.material.fu:
        notes.append("With no FU, tensile rupture (D2(b)) is not considered.")
    return tuple(notes)
