"""Load cases that are checked without their factors, without each other, or not at all."""

import pytest
from helpers import run

each, approx = pytest.mark.parametrize, pytest.approx
BEAM = "UNITS US|SHAPE W18X35|STEEL A992|SPANS 20|BRACE LATERAL 0 TO 20 OFFSET 0 TOP"
TOGETHER, UNFACTORED = "one by one", "unfactored"


def deck(names, rest):
    cases = "|".join(f'LOADING "{name}"|LINE Y 0 20 -3' for name in names.split(";"))
    return f"{BEAM}|{cases}|{rest}"


def assert_warned(text, words):
    warnings = run(text).warnings
    assert [words in warning for warning in warnings] == ([True] if words else []), warnings


def test_dead_and_live_load_that_pass_apart_are_warned_of_and_fail_together():
    apart = run(deck("dead;live", "CHECK AISC LRFD"))
    assert "'dead', 'live' are checked one by one" in apart.warnings[0]
    assert "no load factors" in apart.warnings[0]
    together = run(deck("dead;live", "COMBINATION strength 1.2 dead 1.6 live|CHECK AISC LRFD"))
    assert together.warnings == ()
    assert together.governing_check[1].ratio == approx(8.4 * 50 * 12 / (0.9 * 50 * 66.5), rel=1e-3)


@each(
    ("names", "check", "words"),
    [
        ("D;L", "AISC ASD", TOGETHER),
        ("Gk;Qk", "EC3", TOGETHER),
        ("Dead load;other", "AISC LRFD", TOGETHER),
        ("wall;slab", "AISC LRFD", TOGETHER),
        ("factored dead;factored live", "AISC LRFD", TOGETHER),
        ("dead;live", "AISC LRFD dead live", TOGETHER),
        ("dead;live", "AISC ASD dead|CHECK AISC ASD live", TOGETHER),
        ("dead;live", "DEFLECTION 360", TOGETHER),
        ("dead;live", "DEFLECTION 240 dead|CHECK DEFLECTION 360 live", ""),
        ("1.4D;1.2D+1.6L", "AISC LRFD", ""),
        ("dead;dead + live", "AISC ASD", ""),
        ("gravity;uplift", "AISC LRFD", ""),
        ("1;2", "AISC LRFD", ""),
        ("A;B;C;D", "AISC LRFD", ""),
        ("live", "AISC LRFD", UNFACTORED),
        ("D+L", "AISC LRFD", UNFACTORED),
        ("SLS", "EC3", UNFACTORED),
        ("snow;wind", "EC3", UNFACTORED),
        ("wind", "EC3", UNFACTORED),
        ("wind", "AISC LRFD", ""),
        ("live", "AISC ASD", ""),
        ("live", "FIRST YIELD", ""),
        ("live", "INTERACTION", UNFACTORED),
        ("factored live", "AISC LRFD", ""),
        ("ULS;SLS", "EC3", ""),
        ("factored;live", "AISC LRFD factored|CHECK DEFLECTION 360 live", ""),
    ],
)
def test_what_the_names_of_cases_suggest(names, check, words):
    assert_warned(deck(names, f"CHECK {check}"), words)


def test_a_self_weight_in_a_case_of_its_own_is_meant_to_act_with_the_others():
    assert_warned(deck("applied", "LOADING own|SELF WEIGHT|CHECK AISC ASD"), TOGETHER)
    assert_warned(deck("applied", "SELF WEIGHT|LOADING other|AXIAL 9|CHECK AISC ASD"), "")


@each(
    ("rest", "words"),
    [
        ("COMBINATION all 1 dead 1 live|CHECK AISC LRFD", UNFACTORED),
        ("COMBINATION all 1 dead 1 live|CHECK AISC ASD", ""),
        ("COMBINATION all 1 dead 1 live|COMBINATION b 1.2 dead 1.6 live|CHECK AISC LRFD", ""),
        ("COMBINATION a 1.2 dead 1.6 live|CHECK AISC LRFD dead live", TOGETHER),
        ("COMBINATION a 1.2 dead 1.6 live|CHECK AISC LRFD|CHECK INTERACTION dead", ""),
        ("COMBINATION a 1.4 dead", "'live' is in no combination"),
        ("COMBINATION a 1.4 dead 0 live|CHECK AISC LRFD", "'live' is in no combination"),
        ("COMBINATION a 1.4 dead|CHECK AISC LRFD|CHECK DEFLECTION 360 live", "for strength"),
        ("COMBINATION a 1.4 dead|COMBINATION b 1 live|CHECK AISC LRFD a", "for strength"),
        ("COMBINATION a 1 dead|CHECK DEFLECTION 240|CHECK DEFLECTION 360 live", ""),
        ("PRINT BUCKLING", ""),
    ],
)
def test_what_the_combinations_leave_out(rest, words):
    assert_warned(deck("dead;live", rest), words)


def test_a_case_that_is_named_for_service_needs_no_combination():
    rest = "COMBINATION a 1.4 dead|CHECK AISC LRFD|CHECK DEFLECTION 360 service"
    assert_warned(deck("dead;service", rest), "")
