"""Stresses at points of a section, from the textbook formulas."""

import numpy as np
import pytest
from helpers import chain, i_section, run

import torab
from torab.stress.section import SectionStresses
from torab.stress.solid import SolidStresses

each, approx = pytest.mark.parametrize, pytest.approx
NAMES = ("n", "my", "mx", "b", "vx", "vy", "tw", "t")


def acting(**given):
    return np.array([given.get(name, 0.0) for name in NAMES])


def flexure(section, x, y, mx, my):
    x, y = x - section.centroid[0], y - section.centroid[1]
    numerator = (my * section.ix - mx * section.ixy) * x + (mx * section.iy - my * section.ixy) * y
    return -numerator / (section.ix * section.iy - section.ixy**2)


@each(
    "kind, sizes",
    [("ANGLE", (6, 4, 0.5)), ("CHANNEL", (8, 3, 0.5, 0.3)), ("ZED", (8, 3, 0.5, 0.3))],
)
@each("mx, my", [(30, 0), (0, 7), (30, -7)])
def test_every_listed_point_has_the_flexure_formula_s_stress(kind, sizes, mx, my):
    section = torab.parametric_shape(kind, *sizes)
    points = [p for _, p in SectionStresses(section).listed(3.0, acting(n=5, mx=mx, my=my))]
    for p in points:
        assert p.normal == approx(5 / section.area + flexure(section, p.x, p.y, mx, my))
    most = abs(5 / section.area + flexure(section, *section.extremes.T, mx, my)).max()
    assert max(abs(p.normal) for p in points) == approx(most)


def test_an_outer_corner_warps_as_its_joint_does_and_is_listed_only_in_bending():
    stresses = SectionStresses(torab.parametric_shape("CHANNEL", 8, 3, 0.5, 0.3))
    listed = stresses.listed(0, acting(b=9, mx=1e-9))
    joints, corners = [p for joint, p in listed if joint], [p for joint, p in listed if not joint]
    assert len(corners) == 2
    assert corners[0].y + corners[1].y == approx(2 * stresses.section.centroid[1])
    for corner in corners:
        near = min(joints, key=lambda p: np.hypot(p.x - corner.x, p.y - corner.y))
        assert corner.warping_normal == approx(near.warping_normal)
    assert all(joint for joint, _ in stresses.listed(0, acting(b=9)))


def test_a_peak_of_shear_inside_an_element_is_listed():
    section = i_section(8, 4, 14, 0.5, 0.3)
    listed = SectionStresses(section).listed(0, acting(vy=10))
    assert [joint is None for joint, _ in listed] == [False] * 9 + [True, False]
    depth = section.centroid[1]
    first_moment = 2 * depth + 0.3 * depth**2 / 2
    point = listed[9][1]
    assert (point.y, abs(point.shear)) == approx(
        (depth, 10 * first_moment / (section.ix * 0.3)), 2e-3
    )


def test_a_peak_is_found_among_the_chords_of_an_arc():
    """A slit half circle under shear along its chord: 2V/(π r t) at its middle."""
    joints = "JOINT COORD|1 0 -5|2 0 5|3 0 5.001|ELEM INCID|1 3 2|ELEM PROP|1 0.1"
    section = run(f"{joints}|ARC|2 1 2 5 0.1").section
    inner = [p for joint, p in SectionStresses(section).listed(0, acting(vy=1)) if not joint]
    assert [(p.element, round(p.y, 1)) for p in inner] == [(2, 5)]
    assert abs(inner[0].shear) == approx(2 / (np.pi * 5 * 0.1), 2e-3)


def test_the_parts_of_the_shear_add_on_the_worse_face():
    section = i_section(6, 6, 12, 0.5, 0.3)
    stresses = SectionStresses(section)

    def shear(**given):
        return stresses.point(0, acting(**given), 0, 1.0)

    across, down = shear(vx=4).bending_shear, shear(vy=9).bending_shear
    assert (abs(across), abs(down)) == approx((1.5 * 2 / 3, 9 * 1.5 * 6 / (section.ix * 0.5)), 5e-3)
    for sign in (1, -1):
        point = shear(vx=4, vy=9 * sign, t=-2, tw=3)
        assert point.bending_shear == approx(across + sign * down)
        assert abs(point.warping_shear) == approx(1.5 * 3 / 12 / 3)
        rest = point.bending_shear + point.warping_shear
        assert abs(point.shear) == approx(abs(rest) + 2 * 0.5 / section.kt)


def test_a_section_that_does_not_warp_takes_no_warping_stress():
    stresses = SectionStresses(chain([(0, 8), (0, 0), (5, 0)], 0.5))
    assert stresses.point(0, acting(b=9), 0, 0.0).normal == 0


@pytest.fixture(scope="module")
def plate():
    """1 wide and 4 deep, away from the origin."""
    return SolidStresses(torab.section_from_outline([(2, 3), (3, 3), (3, 7), (2, 7)]))


def test_a_solid_rectangle_at_its_nodes(plate):
    x, y = plate.body.nodes.T
    normal, shear, von_mises = plate.at_nodes(acting(n=2, mx=8, my=1, vy=4))
    np.testing.assert_allclose(normal, 0.5 - 1.5 * y - 3 * x, atol=1e-9)
    np.testing.assert_allclose(shear, 1.5 * (1 - y**2 / 4), atol=0.02)
    np.testing.assert_allclose(von_mises, np.sqrt(normal**2 + 3 * shear**2), atol=0.03)


def test_a_solid_lists_its_corners_and_then_its_peaks(plate):
    listed = plate.listed(0, acting(mx=8, my=1, vx=4))
    assert [number for number, _ in listed[:5]] == [1, 2, 3, 4, None]
    assert {(p.x, p.y, p.element) for _, p in listed[:4]} == {
        (x, y, 0) for x in (2, 3) for y in (3, 7)
    }
    for _, p in listed:
        assert p.normal == approx(flexure(plate.section, p.x, p.y, 8, 1), abs=1e-9)
    assert max(abs(p.shear) for _, p in listed) == approx(1.5, 0.01)


def test_a_given_torsion_constant_scales_a_solid_s_stress(plate):
    stiffer = SolidStresses(plate.section.with_properties(kt=2 * plate.section.kt))
    for own, share in ((plate, 1), (stiffer, 0.5)):
        assert abs(own.worst_of_all(0, acting(t=1), 1).shear) == approx(share / (0.282 * 4), 3e-3)


def test_a_solid_shape_has_the_flanges_and_web_of_its_walls():
    section = run("SHAPE CHANNEL 9 4 0.8 0.3|FRAME -3 7|METHOD SOLID").section
    stresses = SolidStresses(section)
    points = stresses.body.samples.points
    flanges, web = (points[stresses.parts[name].walls] for name in ("flange", "web"))
    assert abs(web.imag).max() < 4.1 - np.sqrt(0.4**2 - 0.15**2)
    assert web.real.max() - points.real.min() == approx(0.3)
    assert abs(flanges.imag).min() == approx(3.7)
