"""One design force for each brace, under every code."""

import pytest
from helpers import run
from pytest import approx

import torab
from codes.seams import COLD_FORMED, US, checks

BRACED = "SPANS 24|BRACE LATERAL 12 OFFSET 0 TOP|BRACE TWIST 12"
SPANDREL = f"{US}|SHAPE W18X50|{BRACED}|LINE Y 0 24 -1.0 OFFSET 9 TOP"
PURLIN = f"{COLD_FORMED}|SHAPE LIPPED CHANNEL 9 2.5 0.773 0.105 0.1875|{BRACED}"


def needs(deck):
    listed = (need for check in checks(deck).values() for need in check.braces)
    return {(need.motion, need.z): need for need in listed}


@pytest.mark.parametrize(
    ("member", "code", "moment"),
    [
        (SPANDREL, "AISC LRFD", 864),
        (SPANDREL, "EC3", 864),
        (f"{PURLIN}|LINE Y 0 24 -0.05 OFFSET 2 TOP", "AISI LRFD", 43.2),
    ],
)
def test_a_twist_brace_is_designed_for_its_torque_and_a_fiftieth_of_the_moment(
    member, code, moment
):
    orders = (run(member + each).cases[0].braces[1] for each in ("", "|ANALYSIS SECOND ORDER"))
    carried = max(abs(each.force) for each in orders)
    need = needs(f"{member}|CHECK {code}")["twist", 144]
    assert (need.carried, need.stability) == approx((carried, 0.02 * moment), 1e-3)
    assert need.force == approx(carried + 0.02 * moment, 1e-3)


def test_for_asd_second_order_is_found_at_1_6_times_the_loads():
    heavier = run(f"{SPANDREL.replace('-1.0', '-1.6')}|ANALYSIS SECOND ORDER").cases[0]
    need = needs(f"{SPANDREL}|CHECK AISC ASD")["twist", 144]
    assert need.carried == approx(abs(heavier.braces[1].force) / 1.6, 1e-6)


@pytest.mark.parametrize(
    ("code", "share"), [("AISC LRFD", 0.01), ("EC3", 0.02), ("AISI LRFD", 0.01)]
)
def test_a_struts_brace_takes_its_side_load_and_a_share_of_the_thrust(code, share):
    strut = f"{US}|SHAPE BOX 4 4 0.2|SPANS 20|BRACE LATERAL 10|AXIAL -10|FORCE X 10 3"
    assert needs(f"{strut}|CHECK {code}")["lateral", 120].force == approx(3 + 10 * share)


def test_under_the_eurocode_a_lateral_brace_takes_a_fiftieth_of_the_flanges_force():
    beam = f"{US}|SHAPE I 18 8 .6 .4|SPANS 24|BRACE LATERAL 6 TO 9 EVERY 3 OFFSET 0 TOP"
    found = needs(f"{beam}|FORCE Y 12 -10|CHECK EC3")
    assert found["lateral", 72].force == approx(0.02 * 5 * 108 / 18)
    assert found["lateral", 108].force == approx(0.02 * 5 * 144 / 18)


def test_a_brace_that_steadies_nothing_is_listed_with_its_load():
    found = needs(f"{US}|SHAPE W8X31|SPANS 20|BRACE LATERAL 10|LINE X 0 20 0.1|CHECK AISC LRFD")
    assert found["lateral", 120][2:4] == (approx(1.25), None)


@pytest.mark.parametrize("code", ["AISC LRFD", "EC3"])
def test_a_moving_load_gives_each_brace_its_largest_force(code):
    """Over a brace, the wheel's whole torque goes into it."""
    runway = "SHAPE W18X50|SPANS 30|BRACE TWIST 3 TO 27 EVERY 3|FORCE Y 0 -5 OFFSET 2 TOP"
    found = needs(f"{US}|{runway}|MOVE 0 TO 30|CHECK {code}")
    assert len(found) == 9
    assert all(10 * (1 - 1e-3) <= need.carried < 11 for need in found.values())


def test_both_signs_of_a_bow_are_tried():
    strut = f"{US}|SHAPE W8X31|SPANS 20|BRACE LATERAL 10|AXIAL -100|BOW X 0.5|CHECK AISC LRFD"
    pushed, pulled = (needs(f"{strut}|FORCE X 10 {p}")["lateral", 120].force for p in (2, -2))
    assert pushed == approx(pulled) and pushed > 2 + 1 + 0.5


def test_the_report_and_json_give_both_parts_and_their_sum():
    result = run(f"{SPANDREL}|CHECK AISC LRFD")
    (row,) = (line for line in torab.report_text(result).splitlines() if "12.489" in line)
    assert "11.049" in row and "1.44" in row
    listed = result.to_dict()["cases"][0]["checks"][-1]["braces"][0]
    assert listed["force"] == approx(listed["carried"] + listed["stability"])


@pytest.mark.parametrize(
    ("thrust", "stiffness", "status", "words"),
    [(300, 3, "pass", "the ratio shown is the member's"), (630, 6, "fail", "it then fails")],
)
def test_a_spring_below_appendix_6_is_said_not_to_be_counted(thrust, stiffness, status, words):
    spring = f"BRACE LATERAL 12 TO 24 EVERY 12 STIFFNESS {stiffness} kip/in|BRACE VERTICAL 18"
    found = checks(US, "SHAPE W12X72|SPANS 36", spring, f"AXIAL {-thrust}|CHECK AISC LRFD")[
        "bracing"
    ]
    assert found.status == status
    assert "no spring was counted as a brace" in found.remarks[0] and words in found.remarks[0]


def test_a_spring_that_meets_appendix_6_gets_no_such_remark():
    spring = "BRACE LATERAL 12 TO 24 EVERY 12 STIFFNESS 40 kip/in"
    found = checks(US, "SHAPE W12X72|SPANS 36", spring, "AXIAL -300|CHECK AISC LRFD")["bracing"]
    assert not any("counted" in each for each in found.remarks)


@pytest.mark.parametrize(("share", "is_held_to_it"), [(0.0049, False), (0.0051, True)])
def test_a_spring_too_soft_to_matter_is_not_held_to_appendix_6(share, is_held_to_it):
    stiffness = share * 48 * 29000 * 195 / 432**3
    member = f"SHAPE W12X72|SPANS 36|BRACE LATERAL 18 STIFFNESS {stiffness} kip/in|AXIAL -400"
    found = checks(US, member, "CHECK AISC LRFD")
    assert (found["axial"].status, "bracing" in found) == ("fail", is_held_to_it)


@pytest.mark.parametrize("code", ["AISC LRFD", "EC3"])
def test_the_reports_give_a_brace_its_worst_case_though_another_governs_the_member(code):
    cases = "LOADING bent|LINE Y 0 24 -3|LOADING twisted|CONCENTRATED 12 77.7"
    result = run(f"{US}|SHAPE W18X50|{BRACED}|{cases}|CHECK {code}")
    assert result.governing_case.name == "bent"
    assert "77.7" in torab.report_text(result).split("Input as understood")[0]
    html = torab.report_text(result, "html")
    assert "77.7" in html.split("What each brace needs")[1].split("</table>")[0]


@pytest.mark.parametrize("z", [18, 20])
@pytest.mark.parametrize(("code", "share"), [("AISC LRFD", 0.01), ("EC3", 0.02)])
def test_a_brace_at_or_near_the_top_of_a_post_has_its_stability_force(z, code, share):
    post = f"{US}|SHAPE W12X53|SPANS 20|SUPPORT 1 FIXED|2 FREE|BRACE LATERAL {z}|AXIAL -150"
    # Under AISC the notional load at the top bends it about x, and an end brace steadies that too.
    flange = 0.02 * 0.002 * 150 * 240 / 12.1 * (z == 20 and "AISC" in code)
    stability = needs(f"{post}|CHECK {code}")["lateral", 12 * z].stability
    assert stability == approx(150 * share + flange, 1e-3)


@pytest.mark.parametrize("code", ["AISC LRFD", "EC3"])
def test_a_twist_brace_at_a_cantilevers_tip_has_its_stability_force(code):
    beam = f"{US}|SHAPE W12X53|SPANS 10|SUPPORT 1 FIXED|2 FREE|BRACE TWIST 10|FORCE Y 10 -8"
    assert needs(f"{beam}|CHECK {code}")["twist", 120].stability == approx(0.02 * 960)


def test_a_brace_beside_a_reversal_ends_no_length_but_has_its_force():
    braces = "BRACE LATERAL 15 TO 45 EVERY 30 OFFSET 0 TOP"
    found = needs(f"{US}|SHAPE W18X35|SPANS 30 30|{braces}|LINE Y 0 60 -1.2|CHECK AISC LRFD")
    assert found["lateral", 180].stability == approx(0.02 * 1.2 * 30**2 / 8 * 12 / 17.7)
