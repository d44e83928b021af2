import dataclasses
from math import cos, pi, sin

import numpy as np
import pytest
from helpers import chain, random_walls, run
from pytest import approx
from scipy.linalg import solve_banded

import torab
from torab import Cell, Element, Section
from torab.section import network

SEEDS = range(16)


def invariants(s):
    return [s.area, *s.principal_axes[:2], s.kt, s.iw, s.wn_max, s.sw_max]


@pytest.mark.parametrize("seed", SEEDS)
def test_renumbering_and_reversing_change_nothing(seed):
    xy, ends, t = random_walls(seed)
    rng = np.random.default_rng(seed)
    offset = rng.uniform(-0.3, 0.3, len(t))
    joints, walls = rng.permutation(len(xy)), rng.permutation(len(t))
    before = Section.from_arrays(xy, ends, t, offset)
    after = Section.from_arrays(
        xy[joints], joints.argsort()[ends[walls, ::-1]], t[walls], offset[walls]
    )
    assert invariants(after) == approx(invariants(before), rel=1e-10)
    assert after.shear_center == approx(before.shear_center, rel=1e-10)
    assert after.wn == approx(before.wn[joints], abs=1e-8)
    assert after.sw == approx(-before.sw[walls, ::-1], abs=1e-7)


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_walls_changes_nothing(seed):
    xy, ends, t = random_walls(seed)
    middle = len(xy) + np.arange(len(t))
    halves = np.r_[np.c_[ends[:, 0], middle], np.c_[middle, ends[:, 1]]]
    split = Section.from_arrays(
        np.r_[xy, 0.3 * xy[ends[:, 0]] + 0.7 * xy[ends[:, 1]]], halves, np.r_[t, t]
    )
    assert invariants(split) == approx(invariants(Section.from_arrays(xy, ends, t)), rel=1e-10)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("scale", [1e-6, 1, 1e5])
def test_moving_rotating_and_rescaling(seed, scale):
    xy, ends, t = random_walls(seed)
    turn, shift = np.array([[cos(seed), sin(seed)], [-sin(seed), cos(seed)]]), np.array([1e4, -3e3])
    before = Section.from_arrays(xy, ends, t)
    after = Section.from_arrays((xy @ turn + shift) * scale, ends, t * scale)
    assert invariants(after) == approx(
        invariants(before) * scale ** np.array([2.0, 4, 4, 4, 6, 2, 4]), rel=1e-9, abs=0
    )
    assert after.shear_center == approx((before.shear_center @ turn + shift) * scale, rel=1e-11)


@pytest.mark.parametrize("seed", [1, 2, 3, 7])
def test_sparse_and_dense_loop_solvers_agree(seed, monkeypatch):
    dense = Section.from_arrays(*random_walls(seed))
    monkeypatch.setattr(network, "_DENSE_ENTRIES", 0)
    sparse = Section.from_arrays(*random_walls(seed))
    assert sparse.sw == approx(dense.sw, abs=1e-7)
    assert invariants(sparse) == approx(invariants(dense), rel=1e-10)


def polygon(count):
    angle = np.arange(count) * 2 * pi / count
    return np.c_[np.cos(angle), np.sin(angle)] * 50, [(n, (n + 1) % count) for n in range(count)]


@pytest.mark.parametrize(
    "build",
    [
        lambda: chain([(0.1, 6.3), (0.1, 0.3), (4.7, 0.3)], 0.5),
        lambda: chain([(5.196, 3.0), (2.598, 1.5), (0, 0), (-1.0, 1.732), (-2.0, 3.464)], 0.5),
        lambda: Section.from_arrays(
            [(0, 1), (3, 1), (7, 1), (3, -8)], [(0, 1), (1, 2), (1, 3)], 0.4
        ),
        lambda: chain([(0, 0), (1, 0.3333), (3, 1)], 0.1),
        lambda: torab.section_from_cells([Cell(1, 7.3, 7.3, 0.21)]),
        lambda: Section.from_arrays(*polygon(360), 1),
        lambda: run("JOINT COORD|1 -5 0|2 5 0|3 3 4|ARC 1 1 2 5 .1|2 2 3 5 .1|3 3 1 5 .1").section,
        lambda: torab.parametric_shape("box", 6, 6, 0.25, 0.5),
    ],
    ids=[
        "angle",
        "rounded angle",
        "tee",
        "plate",
        "square",
        "polygon",
        "three arcs",
        "rounded square",
    ],
)
def test_sections_that_do_not_warp_give_exactly_zero(build):
    section = build()
    assert (section.iw, section.wn_max, section.sw_max) == (0, 0, 0)
    assert not section.wn.any()


def test_a_flat_plates_shear_centre_is_weighted_by_lt3():
    plate = chain([(0, 0), (4, 0), (10, 0)], [0.2, 0.1])
    assert plate.shear_center == approx(((4 * 8 * 2 + 6 * 7) / (4 * 8 + 6), 0))


@pytest.mark.parametrize("half", [0.05, 0.4, 1.0, pi / 2])
@pytest.mark.parametrize("clockwise", [False, True])
def test_arcs_are_within_a_hundredth_of_a_percent(half, clockwise):
    r, t, s, c = 100, 0.01, sin(half), cos(half)
    element = Element(1, 2, 1, t, radius=-r) if clockwise else Element(1, 1, 2, t, radius=r)
    arc = torab.section_from_elements({1: (r * c, -r * s), 2: (r * c, r * s)}, [element])
    expected = [
        2 * half * r * t,
        t * r**3 * (half - s * c),
        t * r**3 * (half + s * c - 2 * s * s / half),
        2 * r * (s - half * c) / (half - s * c),
        2 / 3 * t * r**5 * (half**3 - 6 * (s - half * c) ** 2 / (half - s * c)),
    ]
    assert [arc.area, arc.ix, arc.iy, arc.shear_center[0], arc.iw] == approx(expected, rel=1e-4)


def test_cells_of_unequal_height_share_the_lower_part():
    cells = torab.section_from_cells([Cell(5, 4, 6, 0.2), Cell(2, 10, 5, 0.2)])
    # Bredt's equations for two cells of areas 50 and 24, with a common wall 4 long
    flows = np.linalg.solve(np.array([[30, -4], [-4, 20]]) / 0.2, [100, 48])
    assert (cells.area, cells.kt) == approx((46 * 0.2, flows @ [100, 48]))


def test_a_hundred_thousand_walls_keep_their_accuracy():
    angle = np.linspace(-pi, pi, 100_001)
    slit = chain(np.c_[np.cos(angle), np.sin(angle)], 0.01)
    assert (slit.shear_center[0], slit.iw) == approx((2, 0.01 * (2 * pi**3 / 3 - 4 * pi)), rel=1e-8)


def test_thousands_of_cells():
    count = 5000
    row = torab.section_from_cells(Cell(n, 8, 10, 0.25) for n in range(count))
    matrix_row = np.array([-8, 36, -8]) / 0.25
    flows = solve_banded((1, 1), np.outer(matrix_row, np.ones(count)), np.full(count, 160.0))
    assert row.kt == approx(160 * flows.sum(), rel=1e-10)


def test_frame_moves_the_origin_and_the_default_is_the_lowest_leftmost_joint():
    deck = "JOINT COORD|1 7 9|2 3 9|3 3 2|ELEM INCID|1 1 2|2 2 3|ELEM PROP|1 .2|2 .2"
    plain, framed = (run(text).to_dict()["section"] for text in (deck, f"{deck}|FRAME 1 1"))
    assert (plain["origin"], plain["shear_center"]) == ([3, 2], approx([0, 7]))
    assert (framed["origin"], framed["shear_center"]) == ([1, 1], approx([2, 8]))


def test_results_are_immutable():
    section = chain([(4, 10), (0, 10), (0, 0), (4, 0)], 0.2)
    with pytest.raises(dataclasses.FrozenInstanceError):
        section.kt = 1
    with pytest.raises(ValueError, match="read-only"):
        section.wn[0] = 1


@pytest.mark.parametrize(
    ("xy", "ends", "t", "message"),
    [
        ([(0, 0), (1, np.nan)], [(0, 1)], 1, "not finite"),
        ([(0, 0), (1, 0)], [(0, 2)], 1, "row numbers"),
        ([(0, 0), (1, 0)], [(0, -1)], 1, "row numbers"),
        ([(0, 0), (1, 0)], [(0, 0.5)], 1, "row numbers"),
        ([(0, 0), (1, 0)], [(0, 1)], 0, "thickness 0"),
        ([(0, 0), (1, 0)], [(0, 1)], [1, 2], "one a wall"),
        ([(0, 0), (0, 0)], [(0, 1)], 1, "no length"),
        ([(0, 0), (1, 0)], [(0, 1), (1, 0)], 1, "doubles"),
        ([(0, 0), (1, 0), (5, 5)], [(0, 1)], 1, "on no wall"),
        ([(0, 0), (1,)], [(0, 1)], 1, "regular array"),
        ([], [], 1, "shape"),
    ],
)
def test_bad_arrays_are_refused(xy, ends, t, message):
    with pytest.raises(torab.ModelError, match=message):
        Section.from_arrays(xy, ends, t)
