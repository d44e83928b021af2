"""The bounds below which no plate buckles, from Bryan's formula."""

from math import inf, pi
from types import SimpleNamespace

import numpy as np
import pytest
from helpers import STEEL, chain, i_section

import torab
from torab.stress.local import UNIT_THRUST, LocalBuckling
from torab.stress.prisms import OutlineBuckling
from torab.stress.section import SectionStresses
from torab.stress.solid import SolidStresses

each, approx = pytest.mark.parametrize, pytest.approx
LIPPED = [(2, 0.6), (2, 0), (0, 0), (0, 6), (2, 6), (2, 5.4)]


def bryan(k, slenderness):
    return k * pi**2 * 29000 / (12 * 0.91 * slenderness**2)


def local(section):
    return LocalBuckling(SectionStresses(section), STEEL)


def outline(*rings):
    return OutlineBuckling(SolidStresses(torab.section_from_outline(rings[0], rings[1:])), STEEL)


def bound(own, n=0.0, mx=0.0, my=0.0):
    return own.plate_bound(np.array([[n], [my], [mx], [0.0]]))[0]


def test_a_unit_thrust_compresses_every_wall_alike():
    section = chain(LIPPED, 0.05)
    np.testing.assert_allclose(local(section).compression(UNIT_THRUST), 1 / section.area)


@each("psi, k", [(1, 4), (0.5, 5.25), (0, 8), (-1, 24), (-2, 24)])
def test_a_web_takes_the_coefficient_of_its_edge_stresses(psi, k):
    """AISI S100, 1.1.2, less 2%."""
    section = i_section(2, 2, 12, 0.5, 0.05)
    n, mx = -3 * (1 + psi) / 2 * section.area, 3 * (1 - psi) / 2 * section.ix / 6
    assert bound(local(section), n, mx) == approx(3 / (0.98 * bryan(k, 240)))


@each("size", [0.01, 100])
def test_an_outstand_takes_0_425(size):
    own = local(chain(size * np.array([(0, 6), (0, 0), (4, 0)]), size * 0.1))
    assert bound(own, -(size**2)) == approx(1 / bryan(0.425, 60))
    assert own.slenderest == approx(2.1 * 60)
    assert own.slenderest_in_cells == 0


def test_an_inner_plate_is_as_slender_as_it_is():
    assert local(i_section(2, 2, 12, 0.5, 0.05)).slenderest == approx(240)


def test_a_round_tube_is_a_shell_and_a_box_is_not():
    pipe, box = (
        local(torab.parametric_shape(*s)) for s in (("PIPE", 20.1, 0.1), ("BOX", 9, 5, 0.1))
    )
    assert bryan(5, pipe.slenderest_in_cells) == approx(0.6 * 29000 / 200**1.5, 1e-3)  # H3-2b
    assert bound(pipe, -2 * pi) == approx(1 / bryan(4, 200 * pi), 1e-3)
    assert box.slenderest_in_cells == approx(89, 0.03)
    for own, share in ((pipe, 0.27), (box, 1)):
        own.stresses = lambda actions: (30, 20)
        assert own.least_stress(UNIT_THRUST) == approx(20 * share)


@each(
    "points, slenderness",
    [
        (LIPPED, 5.6 / 0.05),
        (LIPPED[1:-1], None),
        (LIPPED[:-1], 10.6 / 2 / 0.05),
    ],
)
def test_a_flange_with_its_lip_distorts_above_the_stress_of_one_outstand(points, slenderness):
    expected = bryan(0.425, slenderness) if slenderness else inf
    assert local(chain(points, 0.05)).distortion_bound == approx(expected)


@each("flip", [1, -1])
def test_so_does_a_lipped_branch(flip):
    xy = [(0, 0), (0, 6), (-2, 6), (3, 6), (3, 5)]
    ends = np.array([(0, 1), (1, 2), (1, 3), (3, 4)])[::flip, ::flip]
    section = torab.Section.from_arrays(xy, ends, 0.05)
    assert local(section).distortion_bound == approx(bryan(0.425, 80))
    assert local(torab.parametric_shape("I", 9, 5, 0.1, 0.1)).distortion_bound == inf


def test_one_curve_serves_all_multiples_of_a_load():
    own, moment = local(chain(LIPPED, 0.05)), np.array([0, 0, 1.0, 0])
    first = own.signature(UNIT_THRUST)
    assert own.signature(moment) is not first
    assert own.signature(1e-12 * UNIT_THRUST) is own.signature(37 * UNIT_THRUST) is first
    assert own.stresses(-UNIT_THRUST) == own.stresses(0 * moment) == (inf, inf)


@each("is_minimum, critical, raised", [(True, 90, True), (True, 1, False), (False, 90, False)])
def test_a_curve_with_no_local_minimum_takes_hinged_plates(is_minimum, critical, raised):
    own = local(chain([(0, 6), (0, 0), (4, 0)], 0.1))
    distortional = SimpleNamespace(factor=critical, is_minimum=is_minimum)
    own.signature = lambda actions: SimpleNamespace(local=None, distortional=distortional)
    expected = critical if raised else bryan(0.425, 60)
    assert own.stresses(0.3 * UNIT_THRUST) == approx((expected, critical))


def test_an_outline_is_bounded_as_one_outstand():
    """Its mean thickness is twice its area over its perimeter; a fin may be a tenth of that."""
    bar = outline([(0, 0), (8, 0), (8, 0.5), (0, 0.5)])
    slenderness = 8 / (8 / 17)
    assert bound(bar, -2) == approx(0.5 / bryan(0.425, slenderness))
    assert bound(bar, my=0.5 * 64 / 6, mx=8 * 0.25 / 6) == approx(2 / bryan(0.425, slenderness))
    assert (bound(bar, 2), bar.slenderest_in_cells, bar.is_shell) == (0, 0, False)
    angle = outline([(0, 0), (8, 0), (8, 0.5), (0.5, 0.5), (0.5, 8), (0, 8)])
    assert bound(angle, -7.75) == approx(1 / bryan(0.425, 10 * 8 / (15.5 / 32)))


@each(
    "radius, turn, is_shell", [(30, 3, True), (10, 3, False), (30, 0.3, False), (200, 0.62, True)]
)
def test_an_outline_is_a_shell_if_it_turns_far_on_a_radius_above_20_t(radius, turn, is_shell):
    ring = np.exp(1j * np.linspace(0, turn, 40))
    points = 0.1 * (np.r_[(radius + 1) * ring, radius * ring[::-1]] + 700)
    assert outline(np.c_[points.real, points.imag]).is_shell == is_shell
