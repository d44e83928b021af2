"""CHECK INTERACTION and CHECK FIRST YIELD: classes, coverage and what governs."""

from dataclasses import replace
from math import sqrt, tanh

import numpy as np
import pytest
from helpers import INCH_KIP, MM_N
from pytest import approx

import torab
from codes.common import uniform, values
from codes.under_load import FY, E, G, checked, coded, critical_moment, loaded
from torab.codes.driver_kennedy.code import section_class
from torab.codes.protocol import code_of

COMPACT, NONCOMPACT, SLENDER = (f"SHAPE I 10 {b} .5 .3" for b in (6, 10, 12))
BOTH = pytest.mark.parametrize("check", ["CHECK INTERACTION", "CHECK FIRST YIELD"])
ULTIMATE, YIELD = torab.InteractionCheck(), torab.FirstYieldCheck()
SX = (6 * 10**3 - 5.7 * 9**3) / 60
MP = FY * (6 * 10**2 - 5.7 * 9**2) / 4


def section(shape=COMPACT):
    return loaded("SPANS 40|FORCE Y 9 -1", shape).shapes[0].section


def warping_stress(torque, length):
    """At a flange tip, under a torque at midspan (Design Guide 9, case 3)."""
    own = section()
    lam = sqrt(G * own.kt / (E * own.iw))
    return torque / 2 * tanh(lam * length / 2) / lam * (6 * 9.5 / 4) / own.iw


@pytest.mark.parametrize(("fy", "units"), [(400, MM_N), (400 / 6.894757, INCH_KIP)])
@pytest.mark.parametrize(
    ("rank", "flange", "web"), [(1, 145, 1100), (2, 170, 1700), (3, 200, 1900)]
)
def test_each_class_ends_at_the_limits_of_csa_s16_table_2(fy, units, rank, flange, web):
    def class_of(outstand, depth):
        sizes = {"bf": 2 * 12 * outstand / 20, "tf": 12, "d": 7 * depth / 20 + 24, "tw": 7}
        return section_class(profile._replace(**sizes), fy, units)

    profile = section().profile
    assert class_of(flange - 0.1, web - 0.1) == rank
    assert class_of(flange + 0.1, 500) == class_of(50, web + 0.1) == rank + 1


@BOTH
@pytest.mark.parametrize(
    ("shape", "rest", "reason"),
    [
        ("SHAPE CHANNEL 10 3 .5 .3", "", "only an I"),
        (COMPACT, "BRACE TWIST 20", "no BRACE"),
        (COMPACT, "BOW X L/1000", "BOW"),
        (COMPACT, "SUPPORT 2 FREE BENDING PINNED|SPRING 2 TWIST 900", "spring against twist"),
        (f"{COMPACT}|PROPERTIES IX 300", "", "real section"),
        (SLENDER, "", "class 4"),
        (COMPACT, "AXIAL 1", "axial force"),
        (COMPACT, "FORCE X 9 1", "lateral load"),
        (COMPACT, "BIMOMENT 9 1", "bimoment"),
        (COMPACT, "WARPING OFF", "to warp"),
        (COMPACT, "SUPPORT 2 PINNED LATERAL FREE", "no stability"),
    ],
)
def test_what_the_model_leaves_out_is_not_checked(shape, rest, reason, check):
    found = checked(f"SPANS 40|{rest}|FORCE Y 20 -1|{check}", shape)
    assert (found.status, reason in found.remarks[0]) == ("not checked", True)


@BOTH
@pytest.mark.parametrize(
    ("shape", "rest"),
    [
        (NONCOMPACT, "FORCE Y 20 -1"),
        (COMPACT, "SPRING 2 WARPING 900|FORCE Y 20 -1 OFFSET 1 0"),
        (COMPACT, "SUPPORT 2 PINNED LATERAL FREE|CONCENTRATED 20 1"),
    ],
)
def test_class_three_a_warping_spring_and_torque_on_a_loose_beam_are_covered(shape, rest, check):
    assert checked(f"SPANS 40|{rest}|{check}", shape).status == "pass"


def test_a_beam_that_has_buckled_fails_though_it_has_not_yielded():
    critical = critical_moment(section(), 400)
    below, above = (
        checked(f"SPANS 400|{uniform(400, share * critical)}|CHECK FIRST YIELD", COMPACT)
        for share in (0.99, 1.01)
    )
    assert below.ratio == approx(0.99 * critical / (SX * FY))
    assert (above.status, above.dimension, above.ratio) == ("fail", "factor", approx(1.01, 1e-4))


def test_a_failure_by_the_model_is_kept_when_the_beam_buckles_too():
    loads = f"{uniform(400, 1.2 * critical_moment(section(), 400))}|CONCENTRATED 200 .01"
    found = checked(f"SPANS 400|{loads}|CHECK INTERACTION", COMPACT)
    assert (found.dimension, found.ratio) == ("", approx(1.2 / 0.9, rel=1e-4))


@pytest.mark.parametrize(("share", "z"), [(0.9, 70), (1.1, 50)])
def test_first_yield_adds_the_two_stresses_and_lies_where_the_larger_is(share, z):
    stress = warping_stress(20, 100)
    moment = stress / share * SX
    loads = f"FORCE Y 70 {-moment / 21}|CONCENTRATED 50 20"
    found = checked(f"SPANS 100|{loads}|CHECK FIRST YIELD", COMPACT)
    assert (found.demand, found.capacity) == approx(((stress + moment / SX) / FY, 1))
    assert (found.z, found.place) == (approx(z), "flange tip")


def test_first_yield_by_shear_is_placed_in_its_element():
    found = checked("SPANS 60|SUPPORT 2 FREE|CONCENTRATED 60 8|CHECK FIRST YIELD", COMPACT)
    assert found.ratio == approx(sqrt(3) * 8 * 0.5 / section().kt / FY)
    assert found.place.startswith("element")


def test_the_bound_for_first_yield_is_the_largest_normal_stress():
    code, member = coded("SPANS 100|FORCE Y 50 -10 OFFSET 2 0|CHECK FIRST YIELD", COMPACT)
    assert code.screen(member) == approx((250 / SX + warping_stress(20, 100)) / FY)


def test_the_bound_for_the_interaction_is_the_plastic_moment():
    code, member = coded("SPANS 100|FORCE Y 50 -10|CHECK INTERACTION", COMPACT)
    assert code.screen(member) == approx(250 / MP)


@pytest.mark.parametrize(
    ("loads", "z"), [("FORCE Y 25 -5|CONCENTRATED 15 1", 25), ("CONCENTRATED 15 1", 15)]
)
def test_the_interaction_lies_at_the_largest_moment_or_else_the_largest_bimoment(loads, z):
    found = checked(f"SPANS 80|{loads}|CHECK INTERACTION", COMPACT)
    assert (found.z, found.meaning) == (approx(z), "moment and torque together")
    assert (found.demand, found.capacity) == (values(found)["rMT"], 1)
    assert values(found)["cls"] == found.diagram.section_class == 1


def test_shear_governs_the_interaction_near_a_support():
    """G2.1, for a built-up web that does not buckle."""
    found = checked("SPANS 40|LINE Y 36 40 -10|CHECK INTERACTION", COMPACT)
    assert found.ratio == approx(38 / (0.9 * 0.6 * FY * 10 * 0.3))
    assert (found.z, found.meaning) == (40, "shear")


@pytest.mark.parametrize(
    ("gain", "twist", "is_covered"),
    [(1.098, 0.01, True), (1.102, 0.01, False), (1.5, 0.00099, True), (1.5, 0.00101, False)],
)
def test_second_order_may_add_a_tenth_to_a_twist_that_matters(gain, twist, is_covered):
    """Under uniform moment a half sine of twist grows by 1/(1 − M²/Mcr²)."""
    own, z = section(), np.linspace(0, 400, 17)
    peak = twist / gain * (np.pi / 400) ** 2 * (G * own.kt + E * own.iw * (np.pi / 400) ** 2)
    m = peak * np.sin(np.pi * z / 400).round(12)
    loads = [f"DISTRIBUTED {z[n]} {z[n + 1]} {m[n]} {m[n + 1]}" for n in range(16)]
    loads.append(uniform(400, critical_moment(own, 400) * sqrt(1 - 1 / gain)))
    found = checked(f"SPANS 400|{'|'.join(loads)}|CHECK INTERACTION", COMPACT)
    words = f"second order adds {gain - 1:.0%} to the twist, and the model holds only to 10%"
    assert (found.status, words in found.remarks[0]) == (
        ("pass", False) if is_covered else ("not checked", True)
    )


def lacking(criterion, own, fy=FY, fu=None, units=INCH_KIP):
    model = torab.Model(section(), torab.Material(E, G, fy, fu), units=units)
    return [message for message, _ in code_of(criterion).needs(model, own)]


def test_only_a_class_one_i_needs_the_tensile_strength():
    (message,) = lacking(ULTIMATE, section())
    assert "class 1" in message and "tensile strength" in message
    assert lacking(ULTIMATE, section(), fu=65) == lacking(YIELD, section()) == []
    others = [section("SHAPE I 10 8.5 .5 .3"), section("SHAPE TEE 10 6 .5 .3"), None]
    assert [lacking(ULTIMATE, each) for each in others] == [[], [], []]


@pytest.mark.parametrize("criterion", [ULTIMATE, YIELD])
@pytest.mark.parametrize(
    ("options", "words"), [({"fy": None}, "yield stress"), ({"units": None}, "UNITS")]
)
def test_both_need_the_yield_stress_and_units(criterion, options, words):
    (message,) = lacking(criterion, section(), **options)
    assert words in message


@pytest.mark.parametrize("criterion", [ULTIMATE, YIELD])
def test_both_need_a_material_and_the_geometry(criterion):
    model = torab.Model(section(), torab.Material(E, G, FY), units=INCH_KIP)
    (without_walls,) = code_of(criterion).needs(model, torab.Properties(1, 1))
    (without_steel,) = code_of(criterion).needs(replace(model, material=None), section())
    assert ("geometry" in without_walls[0], "yield stress" in without_steel[0]) == (True, True)


def test_the_classes_allow_for_local_buckling():
    assert code_of(ULTIMATE).covers_local and code_of(YIELD).covers_local
