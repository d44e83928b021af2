"""AISC 360-22, section H3: which provisions apply to a member."""

from collections.abc import Callable, Iterator

from torab.codes import aisc_open, aisc_tubes
from torab.codes.aisc_axial import Method
from torab.codes.check import Check, NotCovered, Working
from torab.codes.loaded import Loaded


def attempted(name: str, clause: str, check: Callable[[], Check]) -> Check:
    try:
        return check()
    except NotCovered as reason:
        return not_checked(name, clause, str(reason))


def not_checked(name: str, clause: str, reason: str) -> Check:
    return Check(name, clause, remarks=(f"Not checked: {reason}.",))


def is_tube(loaded: Loaded) -> bool:
    profile = loaded.section.profile
    return bool(profile and profile.kind in ("BOX", "PIPE"))


def aisc_checks(loaded: Loaded, method: Method, second_order: bool) -> Iterator[Check]:
    material, work = loaded.member.material, Working()
    assert material.fy
    work.given("Fy", material.fy, "yield stress")
    if is_tube(loaded):
        work.given("E", material.e, "modulus of elasticity")
        yield from _tube_checks(work, loaded, method, second_order)
        return
    amplified = loaded.scaled(method.alpha)
    if not (second := amplified.second):
        yield amplified.instability("H3.3 buckling", "AISC 360-22 H3.3(c)", method.alpha)
        for kind in ("normal", "shear"):
            yield not_checked(f"H3.3 {kind}", "AISC 360-22 H3.3", "the member buckles first")
        return
    for kind in ("normal", "shear"):
        yield aisc_open.stress_check(work, kind, amplified.second_stresses.governing(kind), method)
    work.given("E", material.e, "modulus of elasticity")
    yield attempted(
        "H3.3 buckling",
        "AISC 360-22 H3.3(c)",
        lambda: aisc_open.buckling_check(work, loaded, second, method),
    )


def _tube_checks(
    work: Working, loaded: Loaded, method: Method, second_order: bool
) -> Iterator[Check]:
    profile = loaded.section.profile
    assert profile
    aisc_tubes.describe(work, profile)
    try:
        loaded.refuse_altered("area", "ix", "iy", "kt")
        aisc_tubes.torsional_strength(work, profile, loaded.member.beam.length, method)
    except NotCovered as reason:
        yield from (not_checked(n, f"AISC 360-22 {n}", str(reason)) for n in ("H3.1", "H3.2"))
        return
    response, scale = loaded.first, 1.0
    amplified = loaded.scaled(method.alpha)
    if not amplified.is_stable:
        yield aisc_tubes.torsion_check(work, response, scale)
        yield amplified.instability("H3.2", "AISC 360-22 H3.2", method.alpha)
        return
    # Far from buckling, and with no compression, a tube's second-order effects are nil.
    is_slender = amplified.buckling and amplified.buckling.factor < 10
    if (second_order or is_slender or loaded.first.loading.axial < 0) and amplified.second:
        response, scale = amplified.second, method.alpha
    yield aisc_tubes.torsion_check(work, response, scale)
    yield attempted(
        "H3.2",
        "AISC 360-22 H3.2",
        lambda: aisc_tubes.combined_check(work, loaded, response, scale, method),
    )
