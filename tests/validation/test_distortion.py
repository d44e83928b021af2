"""The estimate of a closed section's distortion, beside shells in CalculiX."""

from itertools import pairwise

import numpy as np
import pytest
from helpers import program, run
from independent.shells import NU, E, Shells

from validation.beside_shells import STEEL, box_walls, text

each, approx = pytest.mark.parametrize, pytest.approx
LENGTH = 3000


def web_bending_stress(model, x, depth, t, z):
    """The larger at the web's two corners, from a cubic through its deflections."""
    y = np.array(sorted(at[1] for at in model.nodes if (at[0], at[2]) == (x, z)))
    deflection = np.polyfit(y, [model.moved[model.node(x, each, z)][0] for each in y], 3)
    curvature = np.polyval(np.polyder(deflection, 2), [-depth / 2, depth / 2])
    return E * t / (2 * (1 - NU**2)) * np.abs(curvature).max()


def shells(walls, anchor, supports, across=4):
    model = Shells(lambda _: walls, LENGTH, along=30, across=across)
    for z, is_fixed in supports.items():
        model.support(z, is_fixed)
    model.held.add((model.node(*anchor, 0), 3))
    return model


def corner_stress(model, corner, z):
    """The part that is not the same at the corner beside it."""
    x, y = corner
    return abs(model.stress(z, lambda _: (x, y)) - model.stress(z, lambda _: (-x, y))) / 2


FORKS = {0: False, LENGTH: False}


@each(("b", "d", "t"), [(400, 200, 5), (150, 250, 5)])
def test_a_line_load_over_one_web(b, d, t):
    model = shells(walls := box_walls(b, d, t), (b / 2, 0), FORKS)
    model.line((b / 2, d / 2), 0, -10)
    model.solve(program("ccx"))
    deck = f"{text(walls)}|{STEEL}|SPANS {LENGTH}|LINE Y 0 {LENGTH} -10 AT {b / 2} {d / 2}"
    found = run(deck).distortion
    assert found.z == approx(LENGTH / 2)
    assert found.transverse == approx(web_bending_stress(model, -b / 2, d, t, 1500), rel=0.03)
    by_shells = corner_stress(model, (b / 2, -d / 2), 1500)
    assert found.normal == approx(by_shells, abs=0.03 * found.transverse)


def test_a_point_load_on_a_stocky_tube():
    model = shells(walls := box_walls(140, 140, 10), (70, 0), FORKS)
    model.force((70, 70), 1500, 0, -2e4)
    model.force((-70, 70), 1500, 0, 1e4)
    model.solve(program("ccx"))
    found = run(f"{text(walls)}|{STEEL}|SPANS {LENGTH}|FORCE Y 1500 -1e4 AT 210 70").distortion
    assert found.transverse == approx(web_bending_stress(model, -70, 140, 10, 1500), rel=0.1)


def test_a_side_load_at_the_open_tip_of_a_cantilever():
    model = shells(walls := box_walls(400, 400, 5), (200, 0), {0: True})
    model.force((200, 200), LENGTH, 5e3, 0)
    model.solve(program("ccx"))
    deck = f"{text(walls)}|{STEEL}|SPANS {LENGTH}|SUPPORT 1 FIXED|2 FREE"
    found = run(f"{deck}|FORCE X {LENGTH} 5e3 AT 200 200").distortion
    assert found.z == LENGTH
    assert found.transverse == approx(web_bending_stress(model, -200, 400, 5, LENGTH), rel=0.1)


def test_a_round_tube_becomes_an_oval():
    radius, t, sides = 100, 4, 24
    turns = np.exp(2j * np.pi * np.arange(sides + 1) / sides) * radius
    corners = [(round(each.real, 4) + 0.0, round(each.imag, 4) + 0.0) for each in turns]
    walls = [(a, b, t) for a, b in pairwise(corners)]
    model = shells(walls, corners[0], FORKS, across=1)
    model.line((radius, 0), 0, -10)
    model.line((-radius, 0), 0, 9)
    model.solve(program("ccx"))
    moved = np.array(
        [model.moved[model.node(*corner, 1500)][:2] @ [1, 1j] for corner in corners[:-1]]
    )
    radial = np.fft.rfft((moved / turns[:-1]).real * radius) * 2 / sides
    by_shells = E * t / (2 * (1 - NU**2)) * 3 * abs(radial[2]) / radius**2
    deck = f"SHAPE PIPE {2 * radius + t} {t}|{STEEL}|SPANS {LENGTH}|LINE Y 0 {LENGTH} -1 AT 1900 0"
    assert run(deck).distortion.transverse == approx(by_shells, rel=0.1)


def test_two_cells_are_near_the_rectangle_that_encloses_them():
    flanges = [((x, y), (x + 200, y), 5) for y in (100, -100) for x in (-200, 0)]
    walls = [*flanges, *(((x, -100), (x, 100), 5) for x in (-200, 0, 200))]
    model = shells(walls, (0, 0), FORKS)
    model.line((200, 100), 0, -10)
    model.solve(program("ccx"))
    found = run(f"{text(walls)}|{STEEL}|SPANS {LENGTH}|LINE Y 0 {LENGTH} -10 AT 200 100").distortion
    by_shells = max(web_bending_stress(model, x, 200, 5, 1500) for x in (-200, 0, 200))
    assert found.transverse == approx(by_shells, rel=0.12)
