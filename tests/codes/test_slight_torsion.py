"""Torsion comes into a check by degrees, and by one rule however the member is held."""

from itertools import pairwise

import pytest
from helpers import run
from pytest import approx

from codes.common import values
from codes.seams import COLD_FORMED, SI, US, checks, governing, ratio

UNDER_A_SLAB = "SHAPE W18X50|SPANS 35|BRACE LATERAL 0 TO 35 OFFSET 0 TOP|CHECK AISC LRFD"
TRACES = ["BRACE LATERAL 10 STIFFNESS 0.00001 kip/in OFFSET 0 TOP", "RADIUS 1e6"]


@pytest.mark.parametrize(
    ("member", "load", "step"),
    [
        (UNDER_A_SLAB, "LINE Y 0 35 -2.3", 0.025),
        ("SHAPE W18X50|SPANS 4|CHECK AISC LRFD", "FORCE Y 0.5 -190", 0.025),
        ("SHAPE WT8X25|SPANS 6|CHECK AISC LRFD", "LINE Y 0 6 -7", 0.006),
    ],
)
def test_the_ratio_rises_steadily_with_the_offset_until_h3_3_applies(member, load, step):
    found = [governing(US, member, f"{load} OFFSET {n * step} TOP") for n in range(0, 15)]
    rises = [b.ratio - a.ratio for a, b in pairwise(found)]
    assert not found[0].name.startswith("H3.3") and found[-1].name.startswith("H3.3")
    assert min(rises) >= 0 and max(rises) < 0.3 * sum(rises) and rises[0] < 0.03 * found[0].ratio


def test_half_the_torsion_goes_half_of_the_way_from_the_plastic_ratio_to_the_elastic():
    moment = 2.3 * 35**2 / 8 * 12
    plastic, elastic = moment / (45 * 101), moment / (45 * 88.9)
    found = checks(US, UNDER_A_SLAB, "LINE Y 0 35 -2.3 OFFSET 0.12 TOP")
    share = found["H3.3 normal"].ratio / 0.05
    assert share == approx(0.5, abs=0.02)
    assert found["combined"].ratio == approx(plastic + share * (elastic - plastic), abs=0.02)


ZED = "SHAPE 8ZS2.25x059|SPANS 20|LINE Y 0 20 -0.02"


@pytest.mark.parametrize("code", ["AISI LRFD", "AISC LRFD"])
def test_a_free_zed_fails_where_its_twist_takes_it_past_the_design_stress(code):
    stress = run(f"{COLD_FORMED}|{ZED}|ANALYSIS SECOND ORDER").cases[0].maxima.stress("normal")
    assert ratio(COLD_FORMED, ZED, f"CHECK {code}") >= stress.value / 45 * (1 - 1e-6) > 1


@pytest.mark.parametrize("trace", TRACES)
@pytest.mark.parametrize(
    ("member", "code"),
    [
        (f"{COLD_FORMED}|{ZED}", "AISI LRFD"),
        (f"{COLD_FORMED}|{ZED}", "AISC LRFD"),
        (f"{US}|SHAPE W18X50|SPANS 20|LINE Y 0 20 -3|LINE X 0 20 .15", "AISC LRFD"),
    ],
)
def test_a_trace_of_coupling_does_not_turn_bending_into_torsion(member, code, trace):
    assert ratio(member, trace, f"CHECK {code}") == approx(ratio(member, f"CHECK {code}"), 0.02)


def test_thrust_amplifies_the_twist_once():
    """H4's bimoment is that of the second-order analysis."""
    stud = "SHAPE LIPPED CHANNEL 8 2.5 0.773 0.059 0.1875"
    member = f"{COLD_FORMED}|{stud}|SPANS 10|AXIAL -3|DISTRIBUTED 0 10 0.01"
    bimoment = run(f"{member}|ANALYSIS SECOND ORDER").cases[0].maxima.actions["bimoment"]
    found = checks(member, "CHECK AISI LRFD")["AISI combined"]
    assert values(found)["B"] == approx(abs(bimoment.value), 2e-3)


@pytest.mark.parametrize("shape", ["I 400 200 16 12 15", "CHANNEL 300 100 16 9 15"])
def test_the_eurocode_has_no_jump_where_axial_force_joins_a_bimoment(shape):
    squash = run(f"{SI}|SHAPE {shape}").section.area * 355 / 1000
    member = f"{SI}|SHAPE {shape}|SPANS 2|FORCE Y 1 -150 OFFSET 30 0|CHECK EC3"
    shares = (0, 0.001, 0.01, 0.0199, 0.0201)
    found = [checks(member, f"AXIAL {each * squash}")["EC3 section"].ratio for each in shares]
    assert found[1] == approx(found[0], 0.01) and found[4] == approx(found[3], 0.01)
    assert found[1] < found[2] < found[3] and found[4] > 1.1 * found[0]


@pytest.mark.parametrize("factor", [10, 20])
def test_a_tube_has_no_jump_where_its_twist_goes_to_second_order(factor):
    def member(load):
        return f"{US}|SHAPE HSS20X4X1/4|SPANS 40|FORCE Y 20 {-load} OFFSET 30 40|CHECK AISC LRFD"

    load = run(f"{member(1)}|PRINT BUCKLING").cases[0].buckling_factor / factor
    below, above = (checks(member(load * each))["H3.2"] for each in (0.999, 1.001))
    assert above.ratio == approx(below.ratio, 0.005)
    assert (below.first_order_ratio is None) == (factor == 20)


def test_the_lesser_shear_does_not_take_on_the_ratio_of_the_larger():
    found = checks(US, UNDER_A_SLAB, "LINE Y 0 35 -2.3 OFFSET 0.22 TOP|LINE X 0 35 0.001")
    assert found["shear x"].ratio == approx(found["H3.3 shear"].ratio, abs=0.005)
