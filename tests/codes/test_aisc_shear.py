"""Shear against chapter G of AISC 360-22, on both sides of each limit."""

from math import cos, pi, sin, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from helpers import chain, i_section

import torab
from codes.aisc_sites import FY, E, K, exactly, shape_of, sized, working
from codes.common import around
from torab.codes.aisc import shear
from torab.codes.aisc.method import Method
from torab.codes.check import NotCovered
from torab.stress.field import StressField

each = pytest.mark.parametrize
PLATES = [*around(1.10, 1.37), 0.5, 2.5]  # slenderness, in units of sqrt(kv E/Fy)


def cv2(slenderness, kv):
    """G2-9 to G2-11."""
    root = sqrt(kv * E / FY)
    if slenderness <= 1.10 * root:
        return 1.0
    if slenderness <= 1.37 * root:
        return 1.10 * root / slenderness
    return 1.51 * kv * E / (slenderness**2 * FY)


def assert_strength(shape, axis, vn, length=0.0, phi=0.9, omega=1.67):
    for method, expected in (("LRFD", phi * vn), ("ASD", vn / omega)):
        shear.shear_strength(work := working(shape), shape, axis, length, Method(method))
        assert work["Vc"] == exactly(expected), method


@each(("kind", "r"), [("I", 0.5), ("I", 0), ("CHANNEL", 0.5), ("ZED", 0.5)])
@each("web", [*around(2.24, 1.10 * sqrt(5.34)), 5])
def test_a_web_follows_g2_1(kind, r, web):
    d, tw = web * K * 0.4 + 2 * (0.8 + r), 0.4
    cv1 = min(1.10 * sqrt(5.34 * E / FY) / (web * K), 1)
    factors = {"phi": 1.0, "omega": 1.5} if kind == "I" and r and web <= 2.24 else {}
    assert_strength(sized(kind, d, 8, 0.8, tw, r), "y", 0.6 * FY * d * tw * cv1, **factors)


def test_a_girder_s_web_lies_between_its_two_flanges():
    cv1 = 1.10 * sqrt(5.34 * E / FY) / (47.5 / 0.4)
    assert_strength(sized("GIRDER", 50, 16, 1.5, 12, 1, 0.4), "y", 0.6 * FY * 50 * 0.4 * cv1)


def test_a_plate_takes_no_share_of_the_shear():
    plated = torab.with_plate(torab.parametric_shape("I", 18, 8, 0.6, 0.4, 0.5), "top", 10, 1)
    assert_strength(shape_of(plated), "y", 0.6 * FY * 18 * 0.4, phi=1.0, omega=1.5)
    assert_strength(shape_of(plated), "x", 0.6 * FY * 2 * 8 * 0.6)


@each("plate", PLATES)
def test_a_leg_and_a_stem_follow_g3(plate):
    t = 0.2
    b = plate * sqrt(1.2) * K * t
    vn = 0.6 * FY * b * t * cv2(b / t, 1.2)
    assert_strength(sized("ANGLE", b, 4, t), "y", vn)
    assert_strength(sized("ANGLE", 4, b, t), "x", vn)
    assert_strength(sized("TEE", b, 6, 0.5, t), "y", vn)


@each("t", [0.2, 0.002])
@each("plate", PLATES)
def test_a_box_follows_g4(plate, t):
    h = plate * sqrt(5) * K * t
    vn = 0.6 * FY * 2 * h * t * cv2(h / t, 5)
    assert_strength(sized("BOX", h + 4 * t, 30 * t, t, 2 * t), "y", vn)
    assert_strength(sized("BOX", 30 * t, h + 4 * t, t, 2 * t), "x", vn)


def test_a_box_with_no_flat_side_is_not_covered_that_way():
    shape = sized("BOX", 8, 2, 0.25, 1)
    assert_strength(shape, "y", 0.6 * FY * 2 * 6 * 0.25)
    with pytest.raises(NotCovered, match="no flat side"):
        shear.shear_strength(working(shape), shape, "x", 0.0, Method("LRFD"))


@each(("wall", "length", "governs"), [(30, 400, 2), (200, 150, 0), (200, 4000, 1)])
def test_a_round_tube_follows_g5(wall, length, governs):
    shape = sized("PIPE", 20, 20 / wall)
    stresses = [1.60 * E / (sqrt(length / 20) * wall ** (5 / 4)), 0.78 * E / wall ** (3 / 2)]
    fcr = min(max(stresses), 0.6 * FY)
    assert fcr == [*stresses, 0.6 * FY][governs]
    assert_strength(shape, "y", fcr * shape.section.area / 2, length)


@each(
    ("kind", "flanges", "outstands"), [("I", 2, 2), ("TEE", 1, 2), ("CHANNEL", 2, 1), ("ZED", 2, 1)]
)
@each("plate", PLATES)
def test_flanges_follow_g6(kind, flanges, outstands, plate):
    slenderness, tf = plate * sqrt(1.2) * K, 0.2
    bf = outstands * slenderness * tf
    vn = flanges * 0.6 * FY * bf * tf * cv2(slenderness, 1.2)
    assert_strength(sized(kind, 12, bf, tf, 0.3), "x", vn)


def test_each_flange_of_a_girder_has_its_own_cv2():
    vn = 0.6 * FY * (20 * 0.3 * cv2(10 / 0.3, 1.2) + 16 * 0.2 * cv2(8 / 0.2, 1.2))
    assert_strength(sized("GIRDER", 30, 20, 0.3, 16, 0.2, 0.4), "x", vn)


def test_chapter_g_names_a_drawn_girder_but_no_lipped_section():
    assert shear.kind_in_shear(shape_of(i_section(10, 6, 20, 0.8, 0.5))) == "GIRDER"
    assert shear.kind_in_shear(sized("LIPPED CHANNEL", 8, 3, 0.8, 0.1)) == ""


def assert_weakened(section, shares, rel=1e-9):
    shape = shape_of(section)
    found = shear.weakened_field(shape, working(shape)).flow * np.reshape(shares, (-1, 1))
    assert found == pytest.approx(shape.stresses.field.flow, rel=rel)


def test_each_drawn_plate_has_the_cv2_of_an_outstand_or_of_a_web():
    shares = [cv2(10 / 0.2, 1.2)] * 2 + [cv2(7 / 0.2, 1.2)] * 2 + [cv2(30 / 0.25, 5)]
    assert_weakened(i_section(20, 14, 30, 0.2, 0.25), shares)


def test_a_bar_does_not_buckle_in_shear():
    assert_weakened(chain([(0, 0), (0, 20)], 0.1), 1)


def arc(sweep, t, is_closed):
    """Of radius 10, in 72 walls. A last wall may join its ends."""
    count = 72 if sweep == 2 * pi else 73
    xy = [(10 * cos(sweep * n / 72), 10 * sin(sweep * n / 72)) for n in range(count)]
    ends = [(n, (n + 1) % count) for n in range(count - 1 + is_closed)]
    return torab.Section.from_arrays(xy, ends, t)


@each("wall", [50, 150, 300])
def test_a_drawn_round_tube_buckles_as_in_g5_2b(wall):
    share = min(0.78 * E / wall**1.5 / (0.6 * FY), 1)
    assert_weakened(arc(2 * pi, 20 / wall, True), share, rel=2e-3)


def test_other_curved_walls_are_taken_as_flat_plates():
    assert_weakened(arc(pi, 0.2, True), [cv2(10 * pi / 0.2, 5)] * 72 + [cv2(100, 5)], rel=2e-3)
    assert_weakened(arc(1.98 * pi, 0.2, False), cv2(19.8 * pi / 0.2, 1.2), rel=2e-3)


def outline(slenderness, has_cells=False, local_stress=lambda actions: 1.0):
    """Stands for a solid section that buckles as a plate of this slenderness does."""
    field = StressField(*[np.array([3.0])] * 5, across=np.array([4.0]))
    return SimpleNamespace(
        kind="SOLID",
        givens={},
        slenderest=slenderness,
        section=SimpleNamespace(has_cells=has_cells),
        stresses=SimpleNamespace(whole=field),
        local=SimpleNamespace(slenderest_in_cells=slenderness),
        local_stress=local_stress,
    )


def steel():
    return working(sized("I", 18, 8, 0.6, 0.4))


@each("slenderness", [20, 65, 120])
def test_an_outline_has_one_cv2_for_both_shears(slenderness):
    field, share = shear.weakened_field(outline(slenderness), steel()), cv2(slenderness, 5)
    assert (*field.flow, *field.across) == exactly((3 / share, 4 / share))


@each("slenderness", [20, 65, 120])
def test_a_cell_keeps_the_cv2_of_its_most_slender_wall(slenderness):
    xy = [(0, 0), (12, 0), (12, 8), (0, 8), (-30, 8)]  # with a wide outstand, outside the cell
    ends = [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)]
    shape = shape_of(torab.Section.from_arrays(xy, ends, 12 / slenderness))
    assert shear.cell_share(shape, working(shape)) == exactly(cv2(slenderness, 5))


def test_an_open_section_has_no_cell_to_weaken():
    assert shear.cell_share(shape_of(i_section(20, 14, 30, 0.1, 0.1)), steel()) == 1


@each("slenderness", [0, 120])
def test_a_hollow_outline_keeps_the_cv2_of_its_walls(slenderness):
    assert shear.cell_share(outline(slenderness, True), steel()) == exactly(cv2(slenderness, 5))


def test_a_hollow_outline_whose_buckling_cannot_be_found_is_not_covered():
    def refuse(actions):
        raise NotCovered("too many triangles")

    with pytest.raises(NotCovered, match="too many triangles"):
        shear.cell_share(outline(120, True, refuse), steel())
