"""The limits in service: which span a deflection is set against, and at which order."""

from math import cos, sqrt

import pytest

from codes.common import uniform, values
from codes.under_load import CANTILEVER, PLAIN, E, checked, coded, loaded

each, approx = pytest.mark.parametrize, pytest.approx
OWN = loaded("SPANS 9|AXIAL 1").shapes[0].section
LIMIT = "CHECK DEFLECTION 360"
STEPPED = f"{PLAIN}|SECTION b|SHAPE I 20 8 1.1 .5"


@each("axis, inertia, word", [("Y", OWN.ix, "vertical"), ("X", OWN.iy, "lateral")])
def test_a_span_and_a_cantilever(axis, inertia, word):
    for beam, z, flexibility, length in (
        ("", 100, 1 / 48, 200),
        (f"|{CANTILEVER}", 200, 1 / 3, 400),
    ):
        check = checked(f"SPANS 200{beam}|FORCE {axis} {z} -2|{LIMIT}")
        expected = 2 * flexibility * 200**3 / (E * inertia)
        assert (check.demand, check.capacity, check.z) == approx((expected, length / 360, z))
        assert values(check)["ratio"] == approx(check.ratio)
        assert word in check.meaning


@each(
    "beam, load, length",
    [
        ("100 200 300", "Y 50", 100),
        ("100 200 300", "Y 200", 200),
        ("100 200 300", "Y 450", 300),
        ("40 200 30|SUPPORT 1 FREE|4 FREE", "Y 0", 80),
        ("40 200 30|SUPPORT 1 FREE|4 FREE", "Y 270", 60),
        ("200 30|SUPPORT 3 FREE", "X 230", 60),
        ("300|BRACE VERTICAL 100", "Y 200", 200),
        ("300|BRACE VERTICAL 100 STIFFNESS 1e4", "Y 200", 300),
        ("300|BRACE LATERAL 100", "X 200", 300),
    ],
)
@each("section", [PLAIN, STEPPED])
def test_the_span_is_that_between_supports_or_twice_an_overhang(beam, load, length, section):
    step = "|SEGMENT 10 20 b" * (section == STEPPED)
    assert values(checked(f"SPANS {beam}{step}|FORCE {load} -1|{LIMIT}", section))["L"] == length


@each("motion, axis, inertia", [("VERTICAL", "Y", OWN.ix), ("LATERAL", "X", OWN.iy)])
@each("share, length", [(239.5, 300), (240.5, 180)])
@each("spans, z", [("50 120 180 40", 260), ("180 120 50 40", 90), ("40 50 120 180", 300)])
def test_a_spring_ends_a_span_if_it_is_five_times_as_stiff_as_the_beam(
    motion, axis, inertia, share, length, spans, z
):
    joint = {260: 3, 90: 2, 300: 4}[z]
    spring = f"SUPPORT {joint} PINNED {motion} FREE"
    spring += f"|SPRING {joint} {motion} {share * E * inertia / 300**3}"
    assert values(checked(f"SPANS {spans}|{spring}|FORCE {axis} {z} -1|{LIMIT}"))["L"] == length


def test_thrust_amplifies_a_deflection():
    check = checked(f"SPANS 300|AXIAL -90|{uniform(300, 50, 'Y')}|{LIMIT}")
    expected = 50 / 90 * (1 / cos(150 * sqrt(90 / (E * OWN.iy))) - 1)
    assert check.demand == approx(expected, 1e-5)
    assert check.first_order_ratio == approx(50 * 300**2 / (8 * E * OWN.iy) / (300 / 360))
    assert "second order" in check.steps[0].note


def test_twist_turns_the_weak_axis_into_the_load():
    """Under a twist φ, the vertical flexibility gains about φ² of the lateral one."""
    rest = "SPANS 300|LINE Y 0 300 -0.02|DISTRIBUTED 0 300 1.5"
    check, member = checked(f"{rest}|CHECK DEFLECTION 360"), loaded(rest)
    turned, plain = (
        member.case.second_order(turned=each).largest("u", "v") for each in (True, False)
    )
    assert max(turned).value != approx(max(plain).value, 0.02)
    assert check.demand == approx(max(turned).value)


@each("loads, order", [("CONCENTRATED 100 9", "first"), ("CONCENTRATED 100 9|AXIAL -9", "second")])
def test_a_torque_alone_needs_no_second_order(loads, order):
    check = checked(f"SPANS 200|{loads}|CHECK TWIST 2")
    assert check.steps[0].note.endswith(f"{order} order")
    assert (check.first_order_ratio is None) == (order == "first")


def test_but_a_bimoment_can_buckle_a_zed():
    check = checked("SPANS 200|CONCENTRATED 100 1|CHECK TWIST 2", "SHAPE ZED 8 3 .2 .2")
    assert check.steps[0].note.endswith("second order")


@each("given", ["A 9 IX 90", "A 9 IY 9", "IX 90 IY 9", "A 9 IX 90 IY 9"])
def test_a_section_of_constants_under_thrust_needs_them_all(given):
    deck, section = "SPANS 99|CONCENTRATED 50 1|CHECK TWIST 9", f"PROPERTIES KT 1 IW 9 {given}"
    assert checked(deck, section).status == "pass"
    expected = "pass" if given.count(" ") == 5 else "not checked"
    assert checked(f"{deck}|AXIAL -1", section).status == expected


@each(
    "rest, is_bound",
    [
        ("FORCE Y 100 -2", True),
        ("FORCE Y 100 -2|CONCENTRATED 100 1", False),
        ("FORCE Y 100 -2|AXIAL 9", False),
        ("FORCE Y 100 -2|FORCE X 100 0.01", False),
        ("BRACE TWIST 50|FORCE Y 100 -2", False),
        ("BOW Y 0.1|FORCE Y 100 -2", False),
    ],
)
def test_a_search_may_trust_the_first_order_deflection_only_in_plane_bending(rest, is_bound):
    code, member = coded(f"SPANS 200|{rest}|{LIMIT}")
    assert code.screen(member) == approx(is_bound * 2 * 200**2 * 360 / (48 * E * OWN.ix))


@each("joint, z", [(1, 0), (2, 200)])
def test_an_end_on_a_soft_spring_is_no_overhang(joint, z):
    spring = f"SUPPORT {joint} PINNED VERTICAL FREE|SPRING {joint} VERTICAL 1"
    rest = f"SPANS 200|SEGMENT 10 20 b|{spring}|FORCE Y {z} -1|{LIMIT}"
    assert values(checked(rest, STEPPED))["L"] == 200
