import math
from math import pi, sqrt

import numpy as np
import pytest
from helpers import INCH_KIP, errors, run, sample, span
from pytest import approx
from validation.references import step

import torab
from torab.section import catalogue

E, FY = 29000, 50


def deck(shape, length, loads, check="AISC LRFD", ends=("PINNED", "PINNED"), more="FU 65"):
    return (
        f"UNITS IN KIP|SHAPE {shape}|{span(length, *ends)}|CONSTANTS FY 50 {more}|{loads}|"
        f"CHECK {check}"
    )


def checks(*arguments, **options):
    return {each.name: each for each in run(deck(*arguments, **options)).cases[0].checks}


def moments(length, moment):
    return f"MOMENT X 0 {moment}|MOMENT X {length} {-moment}"


@pytest.mark.parametrize(
    ("t", "fcr"),
    [(0.5, 30), (0.3, 30 * 2.45 * sqrt(E / FY) * 0.3 / 19.4), (0.1, 0.458 * pi**2 * E / 198**2)],
)
def test_torsional_strength_of_rectangular_tubes(t, fcr):
    c = 2 * (20 - t) * (10 - t) * t - 4.5 * (4 - pi) * t**3
    for method, factor in (("LRFD", 0.9), ("ASD", 1 / 1.67)):
        found = checks(f"BOX 20 10 {t}", 100, "CONCENTRATED 50 10", f"AISC {method}")["H3.1"]
        assert (found.demand, found.capacity) == approx((5, factor * fcr * c))


@pytest.mark.parametrize(
    ("t", "length", "fcr"),
    [
        (0.5, 200, 30),
        (0.1, 200, 1.23 * E / (sqrt(10) * 200**1.25)),
        (0.1, 2000, 0.6 * E / 200**1.5),
    ],
)
def test_torsional_strength_of_round_tubes(t, length, fcr):
    found = checks(f"PIPE 20 {t}", length, "CONCENTRATED 50 10")["H3.1"]
    assert found.capacity == approx(0.9 * fcr * pi * (20**4 - (20 - 2 * t) ** 4) / (16 * 20))


def test_equation_h3_6_with_tension():
    loads = "FORCE Y 24 -4 OFFSET 30 0|AXIAL 20"
    found = checks("HSS6X4X1/4", 24, loads, ends=("FIXED", "FREE"))["H3.2"]
    shear = 4 / (0.9 * 30 * 2 * 5.301 * 0.233) + 120 / (0.9 * 30 * 10.1)
    assert (found.ratio, found.z) == approx((20 / (45 * 4.3) + 96 / (45 * 8.53) + shear**2, 0))


def test_a_tube_in_compression_follows_chapter_e():
    fe = pi**2 * E * 11.1 / 4.3 / 120**2
    found = checks("HSS6X4X1/4", 120, "AXIAL -60")["H3.2"]
    assert found.ratio == approx(60 / (0.9 * 0.658 ** (FY / fe) * FY * 4.3), rel=1e-6)


def test_shear_is_checked_where_torsion_is_neglected():
    assert checks("HSS6X4X1/4", 4, "FORCE Y 2 -150")["H3.2"].ratio == approx(
        75 / (27 * 2 * 5.301 * 0.233)
    )


def test_a_tube_on_soft_supports_fails_by_buckling():
    loads = "SPRING 1 TWIST 100|SPRING 2 TWIST 100|FORCE Y 200 -22 OFFSET 0 TOP"
    found = checks("HSS20X4X1/4", 400, loads, ends=["FREE BENDING PINNED"] * 2)["H3.2"]
    assert (found.status, found.ratio > 22 * 10 / 200) == (
        "fail",
        True,
    )  # it tips over as a rigid body


@pytest.mark.parametrize("length", [60, 140, 420])
def test_lateral_torsional_buckling_follows_f2(length):
    """W18X50, with the Manual's Sx, ry, rts and ho."""
    sx, mp, rts, j = 88.9, FY * 101, 1.98, 1.24 / (88.9 * 17.4)
    lp, lr = (
        1.76 * 1.65 * sqrt(E / FY),
        1.95 * rts * E / 35 * sqrt(j + sqrt(j * j + 6.76 * (35 / E) ** 2)),
    )
    inelastic = min(mp, mp - (mp - 35 * sx) * (length - lp) / (lr - lp))
    elastic = sx * pi**2 * E * (rts / length) ** 2 * sqrt(1 + 0.078 * j * (length / rts) ** 2)
    found = checks("W18X50", length, moments(length, 300))["flexure x"]
    assert found.demand == approx(300)
    assert found.capacity == approx(0.9 * (elastic if length > lr else inelastic), rel=0.005)


def test_a_top_flange_load_lowers_the_buckling_strength():
    centre, top = (
        checks("W18X50", 420, f"FORCE Y 210 -3 OFFSET 0 {y}")["flexure x"] for y in (0, "TOP")
    )
    assert top.capacity == approx(0.9 * step(top, "Mown"))
    assert top.capacity < 0.85 * centre.capacity


def test_a_slender_flange_fails_under_warping_stress():
    found = checks("I 20 20 0.3 0.5", 120, "CONCENTRATED 60 300")
    assert found["H3.3 normal"].status == "pass"
    assert found["H3.3 buckling"].ratio == approx(
        found["H3.3 normal"].demand / (0.63 * E * 0.03**2)
    )


def test_stresses_are_checked_at_second_order_and_for_asd_at_1_6_times_the_load():
    load = "FORCE Y 120 {} OFFSET 2 0"
    for method, scale, capacity in (("LRFD", 1, 45), ("ASD", 1.6, 50 / 1.67)):
        found = checks("W12X26", 240, load.format(-4), f"AISC {method}")
        second = run(
            deck("W12X26", 240, load.format(-4 * scale), "TWIST 90|ANALYSIS SECOND ORDER")
        ).cases[0]
        assert found["H3.3 normal"].demand == approx(second.maxima.stress("normal").value / scale)
        assert (found["H3.3 normal"].capacity, found["H3.3 shear"].capacity) == approx(
            (capacity, 0.6 * capacity)
        )
        assert (
            second.maxima.stress("normal").value > 1.1 * second.first_order.stress("normal").value
        )


@pytest.mark.parametrize(
    ("shape", "check", "loads", "reason"),
    [
        ("I 60 10 0.8 0.2", "AISC LRFD", "", "F13.2"),
        ("PIPE 30 0.1", "AISC LRFD", "", "0.45 E/Fy"),
        ("I 60 10 0.8 0.2", "EC3", "|FORCE Y 50 -30", "class 4"),
        ("W10X49|PROPERTIES IX 300", "AISC LRFD", "", "Describe the real section"),
        ("W10X49|BRACE TWIST 50", "INTERACTION", "", "no BRACE"),
        ("BOX 30 10 0.1", "AISC LRFD", "", "260"),
        ("C12X20.7", "INTERACTION", "", "only an I"),
        ("I 10 12 0.3 0.3", "INTERACTION", "", "class 4"),
        ("W10X49", "FIRST YIELD", "|AXIAL -1", "axial force"),
    ],
)
def test_what_is_not_covered_never_passes(shape, check, loads, reason):
    result = run(deck(shape, 100, f"FORCE Y 50 -0.1 OFFSET 1 0{loads}", check))
    governing = result.governing_check[1]
    assert (result.passed, governing.status, governing.ratio) == (False, "not checked", None)
    assert reason in governing.remarks[0]


@pytest.mark.parametrize(
    ("shape", "length", "rank", "strength", "curved"),
    [
        ("10 6 .5 .3", 40, 1, 65, True),
        ("10 8.5 .5 .3", 40, 2, 50, True),
        ("10 6 .5 .3", 200, 1, 50, False),
    ],
)
@pytest.mark.parametrize("arm", [0.01, 0.9, 40])
def test_the_interaction_ratio_scales_the_point_onto_the_diagram(
    shape, length, rank, strength, curved, arm
):
    d, b, t, w = map(float, shape.split())
    case = run(
        deck(
            f"I {shape}",
            length,
            f"FORCE Y {length / 2} -5 OFFSET {arm} 0|PRINT BUCKLING",
            "INTERACTION",
        )
    ).cases[0]
    flanges, web = FY * b * t * (d - t), FY * w * (d / 2 - t) ** 2
    sand = (
        strength * (4 * t**3 + 6 * (b - t) * t * t + 3 * (d - 2 * t) * w * w + w**3) / (6 * sqrt(3))
    )
    warp, mp = strength * b * b * t * (d - t) / (2 * length), flanges + web
    critical = case.buckling_factor * 5 * length / 4
    top = mp if curved else 1.15 * mp * (1 - 0.28 * mp / critical)
    torque, moment = np.array([2.5 * arm, 5 * length / 4]) / step(case.checks[0], "ray")
    height = max(moment - web, 0) / (top - web)
    assert case.interaction[:5] == approx((rank, 0.5, mp, sand, warp))
    assert max(moment / top, height ** (2 if curved else 1) + (torque - sand) / warp) == approx(1)


def test_class_three_and_first_yield_use_the_elastic_stresses():
    case = run(
        deck("I 10 10 .5 .3", 60, "FORCE Y 30 -20 OFFSET 2 0", "INTERACTION|CHECK FIRST YIELD")
    ).cases[0]
    stress = abs(case.maxima.stress("normal").point.warping_normal)
    pure, inertia = case.maxima.actions["torque_pure"].value, (10 * 10**3 - 9.7 * 9**3) / 12
    assert case.interaction.section_class == 3
    assert (case.interaction.t_sand, case.interaction.t_warp) == approx(
        (pure * FY / stress, (20 - pure) * FY / stress)
    )
    assert case.checks[1].ratio == approx((300 * 5 / inertia + stress) / FY)


def test_twist_is_checked_in_degrees():
    found = checks("W10X49", 180, "FORCE Y 90 -15 OFFSET 6 0", "TWIST 5")["twist"]
    assert found.first_order_ratio == approx(math.degrees(0.099401) / 5, rel=1e-5)
    assert (found.ratio > found.first_order_ratio, found.z, found.status) == (
        True,
        approx(90),
        "fail",
    )


def test_checks_default_to_the_combinations():
    counts = {case.name: len(case.checks) for case in sample("spandrel").cases}
    assert counts == {"dead": 0, "live": 1, "wind": 0, "gravity": 6, "storm": 9}


SHAPES = [
    "W18X50",
    "W14X90",
    "M12.5X12.4",
    "C12X20.7",
    "I 20 20 .3 .5",
    "I 20 10 .35 .3",
    "I 10 10 .5 .3",
]
SHAPES += ["HSS20X4X1/4", "HSS12X8X3/16", "BOX 10 10 .12", "PIPE 20 .2", "PIPE 20 .1"]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("length", "method", "extra"),
    [(50, "LRFD", ""), (170, "ASD", "|AXIAL -1|LINE X 0 9 .1"), (420, "LRFD", "|AXIAL 3")],
)
def test_every_line_of_working_can_be_followed_with_a_pencil(shape, length, method, extra):
    loads = f"FORCE Y 20 -.5 OFFSET 2 TOP{extra}"
    found = checks(
        shape, length, loads, f"AISC {method}|CHECK INTERACTION|CHECK FIRST YIELD|CHECK TWIST 3"
    )
    worked = [check for check in found.values() if check.ratio is not None]
    assert len(worked) >= 3
    for check in worked:
        for line in (each for each in check.steps if each.formula):
            pencil = eval(line.numbers.replace("^", "**"), {"sqrt": sqrt, "pi": pi})
            assert pencil == approx(line.value, rel=1e-4), line  # its numbers have six figures
        assert step(check, "ratio") == approx(check.ratio)


def test_the_lecture_chooses_the_same_section():
    assert sample("lecture_selection").selected == "W360X237"


@pytest.mark.parametrize(
    ("family", "loads"),
    [
        ("W12", "LINE Y 0 240 -.08 OFFSET 3 TOP|SELF WEIGHT|CHECK AISC LRFD"),
        ("C", "FORCE Y 120 -2 OFFSET 1 BOTTOM|CHECK AISC ASD|CHECK TWIST 6"),
        ("W10", "FORCE Y 120 -15 OFFSET 3 0|CHECK INTERACTION"),
        ("HSS8X6", "FORCE Y 120 -9 OFFSET 30 0|CHECK AISC LRFD"),
    ],
)
def test_selection_agrees_with_trying_every_shape(family, loads):
    rest = f"{span(240)}|CONSTANTS FY 50 FU 65|{loads}"
    passing = [
        n
        for n in catalogue.family(family, INCH_KIP)
        if run(f"UNITS IN KIP|SHAPE {n}|{rest}").passed
    ]
    result = run(f"UNITS IN KIP|SELECT {family}|{rest}")
    assert [each.name for each in result.selection.candidates] == passing[:4]
    assert result.selected == passing[0]


def test_no_passing_shape_is_said_with_the_nearest():
    result = run(
        f"UNITS IN KIP|SELECT W8|{span(240)}|CONSTANTS FY 50|FORCE Y 120 -90|CHECK AISC LRFD"
    )
    assert (result.selected, result.passed) == (None, False)
    assert (
        "No shape passes, of the 13 shapes of family W8. These results are for the nearest, W8X67"
        in torab.report_text(result)
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("UNITS IN KIP|SHAPE W10X49|CHECK AISC LRFD", "yield stress"),
        ("UNITS IN KIP|SHAPE W10X45|CHECK INTERACTION|CONSTANTS FY 50", "tensile strength"),
        ("CONSTANTS E 29000 G 11200 FY 50|SHAPE I 10 6 .5 .3|CHECK INTERACTION", "UNITS"),
    ],
)
def test_a_missing_strength_or_unit_is_located(text, message):
    (error,) = errors(f"{text}|{span(100)}|FORCE Y 50 -1")
    assert (error.line, message in error.message) == (3, True)
