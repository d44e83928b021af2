"""The closed-form maxima along a wall, beside a search of two thousand points."""

import numpy as np
import pytest

from torab.stress.field import StressField
from torab.stress.walls import WallStress, normal_and_shear, section_maxima, worst_place

XI = np.linspace(0, 1, 2001)
each, approx = pytest.mark.parametrize, pytest.approx


def random_field(seed, walls, sections=1):
    """The shear is bowed, so that most peaks lie inside a wall."""
    rng = np.random.default_rng(seed)
    normal, face = rng.normal(size=(2, walls, 4 * sections)), rng.normal(size=(walls, 4 * sections))
    flow = rng.normal(size=(3, walls, 4 * sections))
    flow[1:] = flow[1:] * 0.8 + 4 * flow[1] * np.array([1, -1])[:, None, None]
    reversing = rng.uniform(0, 0.5, (walls, sections))
    actions = rng.normal(size=(8 * sections, 60)) * 10.0 ** (seed % 3 * 2 - 2)
    return StressField(np.arange(walls), normal, 0.3 * face, flow, reversing), actions


def searched(field, actions, xi=XI):
    """At [kind, point, wall, station]."""
    normal, shear = np.split(actions, 2)
    powers = xi[:, None] ** np.arange(3)
    sigma = abs(np.tensordot(powers[:, :2], field.normal @ normal, 1)) + abs(field.face @ normal)
    tau = abs(np.tensordot(powers, field.flow @ shear, 1)) + abs(field.reversing @ shear[3::4])
    return np.array([sigma, tau, np.sqrt(sigma**2 + 3 * tau**2)])


@each("seed", range(3))
@each("walls, sections", [(1, 1), (4, 1), (2, 2)])
def test_the_largest_stresses_and_their_walls(seed, walls, sections):
    field, actions = random_field(seed, walls, sections)
    by_wall = searched(field, actions).max(axis=1)
    values, rows = section_maxima(field, actions)
    np.testing.assert_allclose(values, by_wall.max(axis=1), 1e-6)
    np.testing.assert_allclose(normal_and_shear(field, actions), by_wall.max(axis=1)[:2], 1e-6)
    assert np.array_equal(rows, by_wall.argmax(axis=1))


@each("seed", range(3))
def test_the_place_of_each(seed):
    field, actions = random_field(seed, 3)
    most = searched(field, actions).max(axis=(1, 2))
    for kind, station in np.ndindex(3, 20):
        row, along = worst_place(field, actions[:, station], kind)
        there = searched(field, actions, np.array([along]))[kind, 0, row, station]
        assert there == approx(most[kind, station], 1e-6)


def one_wall(s0=0.0, s1=0.0, t0=0.0, t1=0.0, t2=0.0):
    return [[s0, s1], [t0, t1, t2]]


def field_of(*walls):
    """Under actions that are all one."""
    normal, flow = (np.array(own).T[..., None] * [1, 0, 0, 0] for own in zip(*walls, strict=True))
    count = len(walls)
    return StressField(np.arange(count), normal, np.zeros((count, 4)), flow, np.zeros((count, 1)))


@each("size", [0.01, 100])
def test_a_wall_that_leads_only_at_its_middle_is_not_passed_over(size):
    ones = np.full((8, 1), size)
    in_shear = field_of(one_wall(s0=9, t0=0.99), one_wall(t1=4, t2=-4))
    assert section_maxima(in_shear, ones)[0][1] == approx(size)
    in_von_mises = field_of(one_wall(t0=2), one_wall(s0=3.05, t1=4, t2=-4))
    assert section_maxima(in_von_mises, ones)[0][2] == approx(size * np.sqrt(3.05**2 + 3))


def test_many_stations_are_taken_in_parts():
    field, actions = random_field(1, 400)
    halves = [normal_and_shear(field, own) for own in np.split(actions, 2, axis=1)]
    np.testing.assert_allclose(normal_and_shear(field, actions), np.hstack(halves), 1e-12)


def test_a_solid_s_shear_has_two_components():
    field = field_of(one_wall(s0=-2, t0=3))._replace(across=np.array([[4.0, 0, 0, 0]]))
    assert section_maxima(field, np.ones((8, 1)))[0][:, 0] == approx([2, 5, np.sqrt(79)])
    assert normal_and_shear(field, np.ones((8, 1)))[:, 0] == approx([2, 5])


def test_a_drawn_stress_has_the_sign_of_the_mid_line():
    stress = WallStress(*np.array([-0.3, 1.0, 0.05, -2, 0, 0, 1]))
    assert stress.drawn(np.array([0, 0.5, 1])) == approx(np.array([[-0.35, 0.25, 0.75], [3, 3, 3]]))
