"""The lecture's flexure analogy, and the reduction of measured strains."""

from math import cosh, tanh

import numpy as np
import pytest
from helpers import errors, lines, run, sample_text, span

import torab

each, approx = pytest.mark.parametrize, pytest.approx


def analogy(lambda_l, load, ends=("PINNED", "PINNED")):
    """An I whose flanges are 10 apart, on a length of 100."""
    constants = f"PROPERTIES KT {lambda_l**2} IW 10000|CONSTANTS 1000 1000"
    deck = f"SHAPE I 11 8 1 0.5|{constants}|{span(100, *ends)}|{load}|PRINT FLEXURE ANALOGY"
    return run(deck).to_dict()["cases"][0]["flexure_analogy"]


@each("lambda_l,beta", [(3, 0.51), (4, 0.37), (5, 0.27)])
def test_the_lectures_table_for_a_uniform_torque(lambda_l, beta):
    found = analogy(lambda_l, "DISTRIBUTED 0 100 2")
    assert found["flange_moment"] == approx(0.2 * 100**2 / 8)
    assert found["beta"] == approx(beta, abs=0.005)
    assert found["beta"] == approx(8 * (1 - 1 / cosh(lambda_l / 2)) / lambda_l**2)


@each(
    "ends,z,moment,share",
    [(("PINNED",) * 2, 50, 25, 2), (("FIXED",) * 2, 50, 12.5, 4), (("FIXED", "FREE"), 100, 100, 1)],
)
def test_a_point_torque(ends, z, moment, share):
    found = analogy(3, f"CONCENTRATED {z} 10", ends)
    assert (found["flange_moment"], found["beta"]) == approx((moment, tanh(3 / share) * share / 3))


def test_the_lectures_example():
    """It interpolates β = 0.309 in its table, where the curve has 0.302."""
    deck = sample_text("lecture_line_load").replace("END", "PRINT FLEXURE ANALOGY\nEND")
    found = (result := torab.run_text(deck)).case("factored").flexure_analogy
    assert found.flange_moment == approx(60.85e6 / 0.309, rel=0.003)
    assert found.beta == approx(0.309, rel=0.03)
    assert 393.6e6 / 4160e3 + found.exact_moment / found.modulus == approx(171.64, rel=0.02)
    assert "as a plain beam" in torab.report_text(result)


@each(
    "deck,words",
    [
        ("SHAPE C12X20.7|SPANS 10", "an I section"),
        ("SHAPE W10X49|SPANS 10|BRACE TWIST 4", "no braces"),
        ("SHAPE W10X49|SPANS 10|MOVE 0 TO 2", "stand still"),
        ("SHAPE W10X49|SPANS 10|METHOD FINITE DIFFERENCE", "exact method"),
        ("SHAPE W10X49|SPANS 10|SUPPORT 2 FREE", "as a plain beam"),
    ],
)
def test_where_the_analogy_does_not_apply(deck, words):
    assert words in errors(f"UNITS US|{deck}|CONCENTRATED 5 1|PRINT FLEXURE ANALOGY")[0].message


PLATES = (
    "JOINT COORD|1 0 10|2 4 10|3 8 10|4 0 0|5 4 0|6 8 0|ELEM INCID|1 1 2|2 2 3|3 2 5|4 4 5|5 5 6"
)
PLATES += "|ELEM PROP|1 TO 5 0.5|CONSTANTS 29000 11200|FRAME 4 5"


def gauges(points, noise=0):
    """By hand, on that I: N = 13, Mx = 100, My = 20 and B = 50."""
    area, ix, iy = 13, 200 + 500 / 12, 512 / 12
    rows = []
    for n, (x, y) in enumerate(points):
        stress = 13 / area - 100 * y / ix - 20 * x / iy + 50 * x * y / (25 * iy)
        rows.append(f"{n} {x + 4} {y + 5} {stress / 29000 + noise * (n == 4)!r}")
    return f"{PLATES}|GAUGE|{'|'.join(rows)}"


TIPS = [(4, 5), (-4, 5), (4, -5), (-4, -5)]


def test_four_gauges_give_four_actions():
    found = run(gauges([*TIPS, (0, 2)])).to_dict()["gauges"]
    assert found == approx({"n": 13, "mx": 100, "my": 20, "bimoment": 50, "residual": 0})


def test_a_stray_reading_shows_in_the_residual():
    found = run(gauges([*TIPS, (0, 0)], 1e-5)).gauges
    assert (found.n, found.residual) == approx((13 + 13 * 0.29 / 5, 0.4e-5))


@each(
    "points,words",
    [
        ([(0, 5), (0, -5), (0, 0), (0, 2)], "My and the bimoment cannot"),
        ([(4, 5), (-4, 5), (0, 0)], "My and the bimoment cannot"),
        ([(4, 5)], "N, My, Mx and the bimoment cannot"),
        ([*TIPS, (3, 0)], "gauge 4 is not on"),
    ],
)
def test_too_few_gauges(points, words):
    assert words in errors(gauges(points))[0].message


@each("shape", ["LIPPED ZED 8 3 1 0.1", "ANGLE 6 4 0.5", "CHANNEL 8 3 0.5 0.4|METHOD SOLID"])
def test_gauges_give_back_the_actions_of_a_beam(shape):
    deck = f"UNITS IN KIP|SHAPE {shape}"
    case = run(f"{deck}|SPANS 100|FORCE Y 50 -.2 OFFSET 1 0|FORCE X 30 .1|AXIAL 2").cases[0]
    points = case.stresses.shared.at(0).section.walls.xy.tolist()
    rows = [
        f"{n} {x} {y} {case.stress_at(40, x, y).normal / 29000}" for n, (x, y) in enumerate(points)
    ]
    found, state = run(f"{deck}|GAUGE|{'|'.join(rows)}").gauges, case.at(40)
    assert found[:4] == approx(np.ravel([state.n, state.mx, state.my, state.bimoment]), rel=1e-6)


def test_rosettes():
    """Pure shear; and a stress of 26 at 30°, with ν = 0.3."""
    along = [1e-3 * (np.cos(a) ** 2 - 0.3 * np.sin(a) ** 2) for a in np.radians([-30, 15, 60])]
    deck = (
        f"SHAPE I 10 5 1 1|CONSTANTS 26000 10000|ROSETTE|1 0 -2e-4 0|2 {' '.join(map(str, along))}"
    )
    found = [
        [r[k] for k in ("s1", "s2", "shear", "angle")] for r in run(deck).to_dict()["rosettes"]
    ]
    assert np.array(found) == approx(np.array([[4, -4, 4, -45], [26, 0, 13, 30]]), abs=1e-9)


def test_strains_past_yield_or_in_microstrain():
    deck = "UNITS US|SHAPE W10X49|STEEL A36|ROSETTE 1 {0} {0} {0}"
    assert not run(deck.format(0.85e-3)).warnings
    assert "past yield" in torab.run_text(lines(deck.format(0.9e-3))).warnings[0]
    assert "350e-6" in errors(deck.format(350))[0].remedy


def test_a_fit_that_means_little_gets_a_warning():
    assert not run(gauges([*TIPS, (0, 0)], 1e-5)).warnings
    assert "disagree" in run(gauges([*TIPS, (0, 0)], 3e-4)).warnings[0]
    assert "barely" in run(gauges([(4, 5), (3.7, 5), (4, -5), (-4, -5)])).warnings[0]
