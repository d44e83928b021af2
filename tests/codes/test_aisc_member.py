"""Chapter H of AISC 360-22, and how the checks of a whole member are put together."""

from math import cos, hypot, pi, sqrt

import pytest
from helpers import walls_text

from codes.american import CANTILEVER, FY, STOCKY, E, checks, h1, section_of
from codes.common import uniform, values
from torab.codes.aisc.member import with_added
from torab.codes.check import Check
from torab.codes.working import Step

each, approx = pytest.mark.parametrize, pytest.approx
# Its web is thicker in the middle, so it is no standard shape; nor is a tee with a stepped stem.
DRAWN_I = "JOINT COORD|1 -3 0|2 0 0|3 3 0|4 -3 8|5 0 8|6 3 8|7 0 3|8 0 5|"
DRAWN_I += "ELEM INCID|1 1 2|2 2 3|3 4 5|4 5 6|5 2 7|6 8 5|7 7 8|ELEM PROP|1 TO 6 0.6|7 1.2"
DRAWN_TEE = "JOINT COORD|1 -3 0|2 0 0|3 3 0|4 0 -2|5 0 -1.4|"
DRAWN_TEE += "ELEM INCID|1 1 2|2 2 3|3 5 4|4 2 5|ELEM PROP|1 TO 3 0.4|4 0.8"
OWN = section_of(STOCKY)
PY, MX, MY = 45 * OWN.area, 45 * OWN.profile.zx, 45 * OWN.profile.zy


@each("p", [0.1, 0.1996, 0.2004, 0.6])
def test_h1_in_tension(p):
    found = checks(
        STOCKY, 20, f"AXIAL {p * PY}|{uniform(20, 0.2 * MX)}|{uniform(20, -0.1 * MY, 'Y')}"
    )
    assert list(found)[3:] == ["axial", "flexure x", "flexure y", "combined"]
    assert [found[name].ratio for name in list(found)[3:]] == approx([p, 0.2, 0.1, h1(p, 0.3)])
    assert found["combined"].first_order_ratio is None
    assert found["axial"].remarks == ("With no FU, rupture (D2(b)) is not considered.",)
    assert found["flexure x"].remarks == ("The shape is taken as rolled, as it has a root radius.",)
    assert (found["flexure x"].meaning, found["flexure y"].clause[-4:]) == (
        "yielding in bending",
        "F6-1",
    )


def test_two_moments_add_and_one_alone_needs_no_sum():
    found = checks(STOCKY, 20, f"{uniform(20, 0.2 * MX)}|{uniform(20, 0.1 * MY, 'Y')}")["combined"]
    assert (found.ratio, found.meaning) == (approx(0.3), "bending")
    assert "combined" not in checks(STOCKY, 20, uniform(20, 90))
    assert "combined" not in checks(STOCKY, 20, "AXIAL -9")


def test_thrust_amplifies_a_moment_by_the_secant_formula():
    found = checks(STOCKY, 200, f"AXIAL -100|{uniform(200, 90, 'Y')}")
    p, gain = found["axial"].ratio, 1 / cos(100 * sqrt(100 / (E * OWN.iy)))
    assert (found["flexure y"].ratio, found["flexure y"].first_order_ratio) == approx(
        (90 * gain / MY, 90 / MY), 1e-4
    )
    assert (found["combined"].ratio, found["combined"].first_order_ratio) == approx(
        (h1(p, 90 * gain / MY), h1(p, 90 / MY)), 1e-4
    )
    assert found["combined"].z == approx(100)


def test_a_moment_that_only_a_bow_brings_has_no_first_order_ratio():
    found = checks(STOCKY, 200, "BOW X 0.2|LOADING|AXIAL -100")["flexure y"]
    share = 100 / (pi**2 * E * OWN.iy / 200**2)
    assert (found.demand, found.first_order_ratio) == approx((20 / (1 - share), 0), 1e-3)


def test_h1_takes_the_largest_ratios_of_one_length_but_not_of_two():
    loads = f"MOMENT X 0 {0.5 * MX}|MOMENT X 10 {-0.5 * MX}|{uniform(10, 0.4 * MY, 'Y', 30)}"
    assert checks(STOCKY, 40, loads)["combined"].ratio == approx(0.9)
    assert checks(STOCKY, 40, f"BRACE TWIST 20|{loads}")["combined"].ratio == approx(0.5)


def test_a_round_tube_takes_resultants():
    found = checks("PIPE 6 0.3", 40, "FORCE Y 20 -4|FORCE X 20 3")
    assert list(found)[2:] == ["flexure x", "shear y"]
    assert (found["flexure x"].demand, found["shear y"].demand) == approx((50, 2.5))
    assert list(checks("PIPE 6 0.3", 40, "FORCE X 20 3"))[2:] == ["flexure y", "shear x"]


@each(
    "span, loads, length",
    [
        (100, "LINE Y 0 100 -0.1", 50),
        (100, "LINE X 0 100 -0.1 0", 100 / sqrt(3)),
        (100, "FORCE Y 30 -1|FORCE X 60 1", 70),
        (100, f"{CANTILEVER}|FORCE Y 100 -1", 100),
    ],
)
def test_lv_runs_from_the_largest_shear_to_none(span, loads, length):
    shear = next(c for name, c in checks("PIPE 20 0.08", span, loads).items() if "shear" in name)
    assert values(shear)["L"] == approx(length, 1e-3)


def test_tension_raises_cb_by_its_least_value_times_alpha():
    for method, alpha in (("LRFD", 1), ("ASD", 1.6)):
        rest = f"FORCE Z 300 30|FORCE Z 100 9|{uniform(300, 90)}"
        w = values(checks(STOCKY, 300, rest, f"AISC {method}")["flexure x"])
        assert w["Cb"] == approx(sqrt(1 + alpha * 30 * 300**2 / (pi**2 * E * OWN.iy)))
    assert values(checks(STOCKY, 300, f"AXIAL -3|{uniform(300, 90)}")["flexure x"])["Cb"] == approx(
        1
    )


def test_a_drawn_section_is_held_to_its_elastic_shear_stress():
    """V Q/(I t) at the middle of the web of a lipped channel."""
    channel = walls_text([(3, 4), (3, 5), (0, 5), (0, -5), (3, -5), (3, -4)], 0.2)
    found = checks(channel, 20, "FORCE Y 10 -40|AXIAL 5")["shear y"]
    inertia = 10**3 / 12 + 2 * 3 * 25 + 2 * (4.5**2 + 1 / 12)
    stress = 20 * (5**2 / 2 + 3 * 5 + 4.5) / (inertia * 0.2)
    assert (found.demand, found.capacity) == approx((stress, 27), 2e-3)
    assert found.clause.endswith("on elastic stress")
    assert values(found)["ratio"] == approx(found.ratio)


@each("axial", [20, -20])
@each("mx, my", [(30, 5), (30, -5), (-30, 5), (0, -5)])
def test_h2_adds_signed_stresses_at_the_worst_corner(axial, mx, my):
    """A drawn I has a corner for each pair of signs."""
    loads = f"AXIAL {axial}|{uniform(20, mx)}|{uniform(20, my, 'Y')}"
    found = checks(DRAWN_I, 20, loads)
    p, *moments = (found[n].ratio for n in ("axial", "flexure x", "flexure y") if n in found)
    assert found["combined"].clause.endswith("H2")
    assert found["combined"].ratio == approx(p + sum(moments), 1e-4)


@each("axial", [5, -5])
@each("sign", [1, -1])
def test_an_angle_adds_whole_ratios_at_its_toes_and_heel(axial, sign):
    """About the major axis the toes have opposite signs, and the heel of equal legs has none."""
    found = checks(
        "ANGLE 4 4 0.5", 20, f"AXIAL {axial}|{uniform(20, 8 * sign)}|{uniform(20, 3, 'Y')}"
    )
    w = values(found["combined"])
    toes = -1 if (8 * sign + 3) > 0 else 1  # their stress from the minor moment, tension positive
    p = w["p"] * axial / 5
    expected = max(abs(p + toes * w["my"]) + w["mx"], abs(p - toes * w["my"]))
    assert found["combined"].ratio == approx(expected)
    assert "major principal" in found["flexure x"].remarks[0]
    assert "minor principal" in found["flexure y"].remarks[0]


def test_a_slight_torsional_ratio_is_added_to_a_check():
    steps = (Step("M", 30.0), Step("ratio", 0.3))
    plain = Check("combined", "", 30.0, 100.0, steps=steps, first_order_ratio=0.25)
    added = with_added(plain, 0.04)
    assert (added.demand, added.capacity, added.first_order_ratio) == approx((34, 100, 0.29))
    assert [(s.symbol, s.value) for s in added.steps] == [
        ("M", 30),
        ("r_0", 0.3),
        ("r_T", 0.04),
        ("ratio", approx(0.34)),
    ]
    assert with_added(plain, 0) is plain
    assert with_added(Check("combined", ""), 0.04).status == "not checked"


def test_torsion_too_slight_for_h3_3_goes_into_bending_and_shear():
    found = checks(STOCKY, 60, "FORCE Y 30 -40|CONCENTRATED 30 2")
    normal, shear = found["H3.3 normal"].ratio, found["H3.3 shear"].ratio
    assert 0 < min(normal, shear) < max(normal, shear) < 0.05
    assert found["combined"].ratio == approx(600 / MX + normal)
    assert found["shear y"].ratio == approx(20 / (0.6 * FY * 6) + shear)


def test_once_h3_3_applies_its_limit_is_added_only_where_it_would_govern():
    assert "combined" not in checks(STOCKY, 60, "FORCE Y 30 -40|CONCENTRATED 30 40")
    found = checks(STOCKY, 60, f"{uniform(60, 0.9 * MY, 'Y')}|AXIAL 9|CONCENTRATED 30 40")
    assert found["combined"].ratio == approx(h1(9 / PY, 0.9))


def test_a_column_that_sways_leans_by_1_in_500():
    found = checks(STOCKY, 50, f"{CANTILEVER}|AXIAL -1")
    assert list(found)[3:] == ["axial", "flexure x", "flexure y", "shear x", "shear y", "combined"]
    assert (found["flexure x"].demand, found["flexure y"].demand) == approx((0.1, 0.1), 1e-3)
    assert "0.002" in found["axial"].remarks[-1]
    assert len(checks(STOCKY, 50, "AXIAL -1")["axial"].remarks) == 1


@each("share, status", [(0.33, "pass"), (0.345, "not checked")])
def test_the_effective_length_method_ends_at_a_drift_of_1_5(share, status):
    """3 (tan u − u)/u³ is 1.5 at 0.336 of the critical load."""
    found = checks(STOCKY, 150, f"{CANTILEVER}|AXIAL {-share * 2.4674 * E * OWN.iy / 150**2}")
    assert [found[n].status for n in ("axial", "flexure y", "combined")] == [status, "pass", status]


@each(
    "span, more, status",
    [(60, "", "pass"), (60, "|FORCE Y 30 -0.1", "not checked"), ("30 30", "", "not checked")],
)
def test_e5_is_for_one_length_with_no_transverse_load(span, more, status):
    found = checks("L4X4X1/2", span, f"AXIAL -5{more}|CONNECTED LONG LEG")["axial"]
    assert (found.status, len(found.remarks)) == (status, status != "pass")


@each(
    "section, rest, words",
    [
        ("BOX 6 4 0.3 0.6", "AXIAL -5", "taken as an HSS"),
        ("I 12 8 0.7 0.5", "AXIAL -5", "built up"),
        ("ANGLE 4 4 0.5", "AXIAL -5", "add CONNECTED"),
        (STOCKY, "AXIAL 5|CONSTANTS FU 65", "shear lag"),
        ("HSS6X4X1/4", "AXIAL -5", ""),
        ("W10X49", "AXIAL -5", ""),
        ("TEE 4 4 0.5 0.5", "AXIAL -5", ""),
    ],
)
def test_what_was_assumed_is_said(section, rest, words):
    remarks = checks(section, 40, rest)["axial"].remarks
    assert [words in each for each in remarks] == [True] * bool(words)


@each("section, name", [(STOCKY, "H3.3 buckling"), ("BOX 12 2 0.2 0.4", "H3.2")])
def test_a_member_that_buckles_fails_by_its_factor(section, name):
    critical = pi**2 * E * section_of(section).iy / 400**2
    found = checks(section, 400, f"AXIAL {-critical / 1.5}", "AISC ASD")[name]
    assert (found.demand, found.capacity, found.status) == (1.6, approx(1.5, 1e-4), "fail")
    assert hypot(found.steps[0].value - 1.6, found.steps[1].value - 1.5) < 1e-3


@each("sign", [1, -1])
def test_h2_scales_each_bending_term_by_its_own_edge(sign):
    """On a drawn tee the stem's tip has all of mx, and of my only what its thickness reaches."""
    loads = f"AXIAL {9 * sign}|{uniform(20, 4 * sign)}|{uniform(20, 1, 'Y')}"
    check = checks(DRAWN_TEE, 20, loads)["combined"]
    w = values(check)
    assert check.ratio == approx(w["p"] + w["mx"] + w["my"] * 0.2 / 3, 1e-5)
    assert next(s.note for s in check.steps if s.symbol == "c_p").endswith("y = -2")


def test_a_slight_torque_that_would_govern_is_still_added_once_h3_3_applies():
    """The shear strength of a slender web is far below the limit of H3.3."""
    found = checks("I 40 12 1 0.2", 60, "FORCE Y 30 -50|CONCENTRATED 30 160")
    plain = checks("I 40 12 1 0.2", 60, "FORCE Y 30 -50")["shear y"].ratio
    assert found["H3.3 normal"].ratio < plain
    assert not found["H3.3 normal"].remarks
    assert plain + 0.01 < found["shear y"].ratio <= plain + 0.05
    found = checks(STOCKY, 60, "FORCE Y 30 -40|CONCENTRATED 30 90")
    assert found["shear y"].ratio == approx(20 / (0.6 * FY * 6))


def test_only_the_check_in_compression_speaks_of_the_connection():
    assert not checks("ANGLE 4 4 0.5", 40, "FORCE Y 20 -1")["flexure x"].remarks
    assert not checks("I 12 8 0.7 0.5", 40, "FORCE Y 20 -1")["shear y"].remarks


def test_h2_takes_a_shallow_flange_at_its_whole_ratio():
    check = checks(DRAWN_TEE, 20, f"AXIAL -9|{uniform(20, 0.4)}|{uniform(20, 9, 'Y')}")["combined"]
    assert check.ratio == approx(sum(values(check)[each] for each in ("p", "mx", "my")))
