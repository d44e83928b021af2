"""Chapter H of AISI S100-16, and what the checks of a whole member say."""

from math import cosh, hypot, sqrt

import numpy as np
import pytest

from codes.american import CANTILEVER, FY, E, G, checks, section_of
from codes.common import uniform, values

each, approx = pytest.mark.parametrize, pytest.approx
STUD, ZED = "LIPPED CHANNEL 6 2 0.6 0.06 0.1", "LIPPED ZED 6 2 0.6 0.06 0.1"
STOCKY = "LIPPED CHANNEL 4 2 0.7 0.2 0.2"  # with no local or distortional buckling


def aisi(rest, section=STUD, span=40):
    return checks(section, span, rest, "AISI LRFD")


def test_each_action_alone_names_its_limit_state():
    own = section_of(STOCKY)
    tie = aisi("AXIAL 9", STOCKY)["axial"]
    assert (tie.demand, tie.capacity) == approx((9, 45 * own.area))
    assert (tie.meaning, tie.remarks, tie.first_order_ratio) == ("tension", (), None)
    found = aisi("FORCE Y 5 -3", STOCKY, 10)
    assert list(found) == ["bending", "shear", "combined"]
    assert (found["bending"].demand, found["bending"].capacity) == approx((7.5, 45 * own.ix / 2))
    assert (found["shear"].demand, found["shear"].capacity) == approx((1.5, 0.95 * 30 * 3.2 * 0.2))
    assert [found[each].clause[-4:] for each in ("bending", "shear")] == ["F2.1", "G2.1"]
    assert found["bending"].remarks[0].startswith("Within")
    assert not found["combined"].remarks
    assert aisi("AXIAL -1", STOCKY, 200)["axial"].meaning == "global buckling"
    assert aisi("AXIAL -1", span=10)["axial"].meaning == "local buckling"


def test_a_section_outside_the_table_is_said_to_be():
    found = aisi(uniform(40, 1), "LIPPED CHANNEL 14 2 0.6 0.06 0.1")["bending"]
    assert found.remarks[0].startswith("Outside the limits of Table B4.1-1: w/t of a flat is 228")


def test_thrust_and_both_moments_add():
    w = values(aisi(f"AXIAL -1|{uniform(40, 5)}|{uniform(40, 0.5, 'Y')}")["combined"])
    assert w["rH1"] == approx(1 / w["Pa"] + w["Mrx"] / w["Max"] + w["Mry"] / w["May"])
    assert 5 < w["Mrx"] < 5.1


@each("pull", [0.2, 15])
def test_tension_adds_in_yielding_and_subtracts_in_buckling(pull):
    own, buckling = section_of(STUD), aisi(uniform(150, 3), span=150)["bending"].ratio
    p = pull / (45 * own.area)
    expected = max(p + 3 / (45 * own.ix / 3), buckling - p)
    assert aisi(f"AXIAL {pull}|{uniform(150, 3)}", span=150)["combined"].ratio == approx(expected)


def test_bending_and_shear_follow_h2():
    found = aisi("FORCE Y 5 -4", span=10)
    w = values(found["combined"])
    assert found["combined"].ratio == approx(hypot(10 / w["Maxlo"], found["shear"].ratio))
    assert found["combined"].clause.endswith("H2")


def bimoment(section, length, torque):
    """At midspan, under a uniform torque."""
    a = sqrt(E * section.iw / (G * section.kt))
    return torque * a**2 * (1 - 1 / cosh(length / (2 * a)))


def test_a_torque_alone_is_held_to_yield_by_warping():
    own, found = section_of(STOCKY), aisi("DISTRIBUTED 0 40 0.05", STOCKY)
    stress = bimoment(own, 40, 0.05) * own.wn_max / own.iw
    assert list(found) == ["shear", "combined"]
    w = values(found["combined"])
    assert (w["rR"], w["rB"], w["ratio"]) == approx((stress / 45, stress / 45 / 1.15, stress / 45))
    assert found["shear"].ratio == approx(values(found["shear"])["ft"] / (0.95 * 30))


@each("torque", [0.002, -0.05])
@each("thrust", [0, 0.5])
def test_bending_with_torsion_follows_h4(torque, thrust):
    """R is the stress from bending over that with warping, and 15% more at a corner of the web."""
    found = aisi(f"LINE Y 0 40 -0.05|DISTRIBUTED 0 40 {torque}|AXIAL {-thrust}", STOCKY)
    w, own = values(found["combined"]), section_of(STOCKY)
    assert (w["fbm"], w["B"]) == approx((20 / own.ix, abs(bimoment(own, 40, torque))), 0.05)
    m = w["mxlo"] + w["mylo"]
    printed = max((m + (w["fbw"] - w["fbm"]) / 45) / w["kR"], m)
    later = (m + w["B"] * own.wn_max / own.iw / 45) / 1.15
    assert (w["rR"], w["rB"]) == approx((printed, later))
    assert found["combined"].ratio == approx(max(printed, later) + w.get("p", 0))
    assert found["combined"].first_order_ratio == approx(found["combined"].ratio, 0.05)
    w = values(found["shear"])
    assert found["shear"].ratio == approx(max(w["vy"], w.get("vx", 0)) + w["ft"] / 28.5)


def test_the_gain_of_h4_is_only_for_a_corner_of_a_channel_s_web():
    def gain(section, torque):
        rest = f"LINE Y 0 40 -0.05|DISTRIBUTED 0 40 {torque}"
        return values(aisi(rest, section)["combined"])["kR"]

    assert sorted(gain(STOCKY, torque) for torque in (0.02, -0.02)) == [1, 1.15]


@each("sign", [1, -1])
def test_a_free_zed_takes_its_unsymmetric_stress(sign):
    own = section_of(ZED)
    x, y = (own.extremes - own.centroid).T
    stress = abs(5 * (own.iy * y - own.ixy * x) / (own.ix * own.iy - own.ixy**2)).max()
    w = values(aisi(uniform(10, 5 * sign), ZED, 10)["bending"])
    assert (w["fr"], w["Mrx"], w["My"], w["fb"]) == approx(
        (stress, 5, 5 * FY / stress, stress), 2e-3
    )


@each(
    "section",
    ["W10X49", "C8X11.5", "I 6 4 0.1 0.1", "TEE 4 4 0.1 0.1", "SHS100X100X5", "PIPE 6 0.05"],
)
def test_what_is_not_cold_formed_from_flats_is_not_checked(section):
    assert "Use CHECK AISC" in aisi("AXIAL 1", section)["axial"].remarks[0]


@each("section", ["HSS6X4X1/8", "BOX 6 4 0.1 0.2", "CHANNEL 6 2 0.1 0.1", "600S162-54"])
def test_what_may_be_is_checked(section):
    assert aisi("AXIAL 1", section)["axial"].status == "pass"


def test_a_column_that_sways_leans_by_1_in_240():
    found = aisi(f"{CANTILEVER}|AXIAL -0.01", STOCKY)
    assert found["bending"].demand == approx(0.01 * 40 / 240, 1e-3)


@each("share, status", [(0.33, "pass"), (0.345, "not checked")])
def test_the_effective_length_method_ends_at_a_drift_of_1_5(share, status):
    """3 (tan u − u)/u³ is 1.5 at 0.336 of the critical load."""
    thrust = share * 2.4674 * E * section_of(STOCKY).iy / 150**2
    found = aisi(f"{CANTILEVER}|BRACE TWIST 0 TO 150|AXIAL {-thrust}", STOCKY, 150)
    assert [found[each].status for each in ("axial", "bending", "combined")] == [
        status,
        "pass",
        status,
    ]


def test_a_slight_pull_subtracts_from_buckling():
    plain = aisi(uniform(150, 3), span=150)["bending"].ratio
    assert aisi(f"AXIAL 0.01|{uniform(150, 3)}", span=150)["combined"].ratio == approx(
        plain - 0.01 / (45 * section_of(STUD).area)
    )


def test_warping_shear_counts_with_that_of_st_venant():
    """At a clamp all the torque is warping, which a stocky I's flanges take as 1.5 V/A."""
    drawn = "JOINT COORD|1 -2 0|2 0 0|3 2 0|4 -2 8|5 0 8|6 2 8|"
    drawn += "ELEM INCID|1 1 2|2 2 3|3 4 5|4 5 6|5 2 5|ELEM PROP|1 TO 5 0.1"
    found = aisi(f"{CANTILEVER}|CONCENTRATED 1 2", drawn, 1)["shear"]
    assert values(found)["ft"] == approx(1.5 * 2 / 8 / 0.4, 0.01)
    found = aisi(
        f"{CANTILEVER}|CONCENTRATED 9 2",
        "JOINT COORD|1 0 0|2 0 4|ELEM INCID|1 1 2|ELEM PROP|1 0.5",
        9,
    )
    assert values(found["shear"])["ft"] == approx(3 * 2 / (4 * 0.25))


@each("moment", [0.002, -0.002])
def test_an_unsymmetric_section_is_judged_with_the_side_that_is_compressed(moment):
    section = (
        "JOINT COORD|1 3 4|2 0 4|3 0 0|4 1 0|ELEM INCID|1 1 2|2 2 3|3 3 4|ELEM PROP|1 TO 3 0.1"
    )
    own = section_of(section)
    x, y = (own.extremes - own.centroid).T
    stress = np.sign(moment) * (own.iy * y - own.ixy * x) / (own.ix * own.iy - own.ixy**2)
    w = values(aisi(uniform(10, moment), section, 10)["bending"])
    assert (w["Sfc"], w["Sf"]) == approx((1 / stress.max(), 1 / abs(stress).max()))


@each("moment", [0.2, -0.2])
def test_each_sign_of_an_inclined_moment_has_its_own_strength(moment):
    """The larger moment governs, though the other's strength would be found first."""
    section = (
        "JOINT COORD|1 3 4|2 0 4|3 0 0|4 1 0|ELEM INCID|1 1 2|2 2 3|3 3 4|ELEM PROP|1 TO 3 0.1"
    )
    reversing = f"MOMENT X 0 {moment}|MOMENT X 10 {moment / 9}"
    both, one = (
        values(aisi(own, section, 10)["bending"]) for own in (reversing, uniform(10, moment))
    )
    assert both["Sfc"] == approx(one["Sfc"])


def test_a_lateral_force_alone_is_checked_in_shear():
    assert list(aisi("FORCE X 20 0.1", STOCKY)) == ["bending", "shear", "combined"]
    assert list(aisi(uniform(40, 1), STOCKY)) == ["bending", "combined"]


def test_h4_takes_its_stress_from_the_axis_that_is_more_stressed():
    slender = "LIPPED CHANNEL 8 2 0.6 0.04 0.1"
    w = values(
        aisi(f"{uniform(40, 1)}|{uniform(40, 0.5, 'Y')}|DISTRIBUTED 0 40 0.01", slender)["combined"]
    )
    own = section_of(slender)
    assert w["Fo"] == approx(w["Maylo"] * abs(own.extremes[:, 0] - own.centroid[0]).max() / own.iy)


@each("moment", [0.2, -0.2])
def test_the_smaller_moment_governs_if_its_side_is_much_weaker(moment):
    section = (
        "JOINT COORD|1 3 4|2 0 4|3 0 0|4 1 0|ELEM INCID|1 1 2|2 2 3|3 3 4|ELEM PROP|1 TO 3 0.05"
    )

    def ratio(first, last):
        return aisi(f"MOMENT X 0 {first}|MOMENT X 4 {-last}", section, 4)["bending"].ratio

    expected = max(ratio(moment, moment), ratio(-0.95 * moment, -0.95 * moment))
    assert ratio(moment, -0.95 * moment) == approx(expected)


@each("wall", ["", "BRACE VERTICAL 0 TO 40 OFFSET 0 BOTTOM|"])
def test_an_outline_is_not_checked_and_is_no_error(wall):
    found = aisi(f"{wall}LINE Y 0 40 -0.1 OFFSET 0 TOP", "POLYGON|0 0|4 0|4 1|1 1|1 5|0 5")
    assert {check.status for check in found.values()} == {"not checked"}
