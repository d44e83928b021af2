"""The search for a maximum, and sums of loads."""

import numpy as np
import pytest
from pytest import approx

from torab.beam import loading
from torab.beam.search import Peak, maximise, search_grid

each = pytest.mark.parametrize
BREAKS = np.array([30, 31, 80, 130.0])


def peaks(function, breaks=BREAKS, decay=0.0, rounds=5):
    grid = search_grid(breaks, decay)
    return maximise(function, grid, function(grid.z, grid.left), rounds)


@each(
    "is_mesh, spans, counts",
    [(False, None, [8, 32, 32]), (True, None, [2, 32, 32]), (False, [1, 49, 200], [64, 64, 16])],
)
def test_the_grid_has_both_sides_of_every_break(is_mesh, spans, counts):
    grid = search_grid(BREAKS, 0, is_mesh, spans and np.array(spans))
    parts = [np.linspace(*BREAKS[n : n + 2], count + 1) for n, count in enumerate(counts)]
    assert grid.z == approx(np.concatenate(parts))
    assert (grid.z[grid.first].tolist(), grid.z[grid.left].tolist()) == (
        [30, 31, 80],
        [31, 80, 130],
    )
    assert len(search_grid(BREAKS, 0).z) == 75


@each("depth", [0.3, 0.8, 2, 6])
@each("decay", [3, 900])
@each("side", [1, -1])
def test_a_peak_inside_a_boundary_layer_is_not_stepped_over(depth, decay, side):
    def bump(z, left):
        s = np.maximum(side * (z - 80) * decay / depth, 0)
        return np.array([s**4 * np.exp(4 - 4 * s) + 0.9 * np.exp(-((z - 40) ** 2))])

    grid = search_grid(BREAKS, decay)
    assert (np.diff(grid.z) >= 0).all()
    assert grid.first.sum() == grid.left.sum() == 3
    (peak,) = peaks(bump, decay=decay)
    assert (peak.value, (peak.z - 80) * decay) == approx((1, side * depth), 1e-5)


@each("seed", range(3))
def test_each_round_narrows_the_search_sixteen_times(seed):
    tips = np.r_[
        np.random.default_rng(seed).uniform(30, 130, 20), 80.01, 79.99, 80.07, 79.95, 129.99
    ]
    for rounds in (1, 2, 5):
        found = peaks(lambda z, left: np.exp(-abs(z - tips[:, None]) / 50), rounds=rounds)
        assert np.abs([each.z for each in found] - tips).max() <= 1.6 / 2 / 16**rounds


def test_the_side_of_a_jump_is_reported():
    def steps(z, left):
        before = (z < 80) | ((z == 80) & left)
        return np.array([before * z, ~before * (200 - z), 0 * z])

    assert peaks(steps) == [Peak(80, 80, True), Peak(120, 80, False), Peak(0, 30)]
    assert Peak(0, 30).left is False


@each("size", [1e-9, 1e9])
@each("seed", range(6))
def test_the_highest_of_many_nearly_equal_peaks_is_found(size, seed):
    """Most of them show better on the grid than the highest does."""
    rng, breaks = np.random.default_rng(seed), np.arange(201.0)
    tops, heights = rng.uniform(0.05, 0.95, 200), 1 + rng.uniform(0, 1e-3, 200)

    def parabolas(z, left):
        segment, _, s = loading.locate(breaks, z, left)
        return size * np.array([heights[segment] - (s - tops[segment]) ** 2])

    (peak,) = peaks(parabolas, breaks)
    assert (peak.value / size, peak.z) == approx(
        (heights.max(), heights.argmax() + tops[heights.argmax()])
    )


def test_a_sharp_peak_that_starts_behind_is_still_followed():
    def two(z, left):
        return np.array([np.maximum(1 - abs(z - 100.83) / 4, 0.9999 - ((z - 50) / 90) ** 2)])

    assert peaks(two)[0].z == approx(100.83)


@each("count", [3, 40])
def test_line_loads_add_up_however_many_there_are(count):
    rng = np.random.default_rng(count)
    lines = np.c_[np.sort(rng.uniform(30, 130, (count, 2))), rng.normal(size=(count, 2))]
    loads, z = (
        loading.MotionLoads([], list(map(tuple, lines))),
        np.r_[rng.uniform(20, 140, 50), lines[:, 0]],
    )
    expected = sum(np.interp(z, [a, b], [p, q]) * (z >= a) * (z < b) for a, b, p, q in lines)
    assert loading.intensity(loads, z) == approx(expected, abs=1e-9)


def test_a_level_stretch_gives_its_first_place():
    assert peaks(lambda z, left: np.array([np.minimum(z, 60.0)]))[0][:2] == (
        60,
        approx(60, abs=1.6),
    )


@each("side", [0.02, 0.98])
def test_the_highest_of_many_peaks_may_lie_beside_a_break(side):
    breaks, heights = np.arange(101.0), 1 + 1e-4 * (np.arange(100) == 71)

    def parabolas(z, left):
        segment, _, s = loading.locate(breaks, z, left)
        return np.array([heights[segment] - (s - np.where(segment == 71, side, 0.5)) ** 2])

    assert peaks(parabolas, breaks)[0].z == approx(71 + side)
