"""The bounds by which SELECT passes over a shape never exceed the ratio of its full check."""

import random
from math import pi

import pytest
from helpers import lines, run

import torab
from torab.analysis.prepare import prepare
from torab.analysis.selection import Trial

SHAPES = ["W10X22", "W14X68", "C10X20", "WT6X20", "L6X4X1/2", "HSS8X4X1/4", "HSS6.625X0.280"]
CHECKS = ["AISC LRFD", "AISC ASD", "EC3", "AISI LRFD", "TWIST 2", "DEFLECTION 300"]
CHECKS += ["FIRST YIELD", "INTERACTION"]
LOADS = [
    "LINE Y 0 180 {0:.3f}e-1 OFFSET 2 TOP",
    "FORCE Y 60 {0:.3f}e1 OFFSET 0 BOTTOM",
    "FORCE Y 100 {0:.3f}e1",
    "FORCE X 120 {0:.3f}",
    "AXIAL {0:.3f}e2",
    "CONCENTRATED 70 {0:.3f}e2",
]
HOLDS = ["", "", "BRACE LATERAL 90 OFFSET 0 TOP", "SUPPORT|1 FIXED"]


def solved(shape, rest):
    text = f"UNITS IN KIP|SHAPE {shape}|CONSTANTS FY 50 FU 65|SPANS 180|{rest}"
    result = torab.run_text(lines(text))
    return result, Trial(prepare(result.model, result.section), shape).bound()


@pytest.mark.parametrize("seed", range(64))
def test_no_bound_is_above_the_ratio(seed):
    rng = random.Random(seed)
    loads = "|".join(e.format(rng.uniform(-1, 1)) for e in rng.sample(LOADS, rng.randint(1, 2)))
    rest = f"{rng.choice(HOLDS)}|LOADING|{loads}|CHECK {CHECKS[seed % len(CHECKS)]}"
    result, bound = solved(rng.choice(SHAPES), rest)
    assert not result.passed or bound <= max(c.ratio for c in result.cases[0].checks) * (1 + 1e-9)


def test_a_moment_is_set_against_the_plastic_strength():
    bound = solved("W10X22", "FORCE Y 90 -40|CHECK AISC LRFD")[1]
    assert bound == pytest.approx(40 * 180 / 4 / (0.9 * 50 * 26.0))


def test_thrust_is_set_against_the_euler_load():
    result, bound = solved("W10X22", "AXIAL -150|CHECK AISC LRFD")
    assert bound == pytest.approx(150 / (pi**2 * 29000 * result.section.iy / 180**2), 1e-6)


def test_the_torque_of_a_tube_is_set_against_yield():
    bound = solved("HSS8X4X1/4", "CONCENTRATED 90 1000|CHECK AISC LRFD")[1]
    assert bound == pytest.approx(500 / (0.9 * 0.6 * 50 * 13.6))


def test_second_order_never_lessens_the_torque_of_a_tube():
    rest = "FORCE Y 90 -9 OFFSET 9 -60|ANALYSIS SECOND ORDER|CHECK AISC LRFD"
    case = run(f"UNITS IN KIP|SHAPE HSS8X4X1/4|CONSTANTS FY 50|SPANS 180|{rest}").cases[0]
    assert case.maxima.actions["torque_pure"].value < 0.99 * 9 * 9 / 2
    assert case.checks[0].demand == pytest.approx(9 * 9 / 2)
