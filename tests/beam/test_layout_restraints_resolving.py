"""Where each section, restraint and load is put, before anything is solved."""

from itertools import pairwise

import numpy as np
import pytest
from helpers import INCH_KIP, chain, i_section
from pytest import approx

import torab
from torab import At, Brace, Force, LineLoad, Offset, Segment, Support
from torab.beam.resolving import Resolver
from torab.section.derived import warping_at
from torab.section.section import measured_from

from .bare_members import (
    BOX,
    CHANNEL,
    DEEP,
    HANDBOOK,
    UNEQUAL,
    WIDE,
    E,
    G,
    assert_close,
    loaded,
    loading_of,
    refused,
    structure_of,
)

each = pytest.mark.parametrize
TOP, BOTTOM = Offset(0, "top"), Offset(0, "bottom")
SHIFTED = [Support(30), Support(270)]
NAMED = {"a": WIDE, "b": DEEP}


def haunched(align="top", **parts):
    return structure_of(WIDE, SHIFTED, NAMED, segments=[Segment(70, 170, "a", "b", align)], **parts)


@each(
    "align, level",
    [("top", lambda d: 12 - d / 2), ("bottom", lambda d: d / 2), (None, lambda d: 6)],
)
@each("z", [70, 83, 140, 170])
def test_a_taper_has_the_section_of_its_depth_at_every_z(align, level, z):
    layout, depth = haunched(align).layout, 12 + 0.12 * (z - 70)
    expected, found = i_section(6, 6, depth, 0.5, 0.3), layout.section_at(z, z == 170)
    assert (found.ix, found.iw, *found.centroid) == approx(
        (expected.ix, expected.iw, 0, level(depth))
    )
    at = layout.local(np.array([z], float), np.array([1]))
    rigidities = at.eix / E, at.eiw / E, at.gj / G, at.center_y, at.flare, at.incline
    assert np.ravel(rigidities) == approx(
        [
            expected.ix,
            expected.iw,
            expected.kt,
            level(depth),
            0.24 / depth,
            0.12 * (level(1) - level(0)),
        ],
        1e-9,
    )
    assert layout.arm(BOTTOM, z, z == 170) == approx((0, -depth / 2 - 0.25))


def test_at_a_step_the_section_to_the_right_is_meant():
    layout = haunched().layout
    assert (layout.section_at(170).ix, layout.stretch_at(170).start) == (WIDE.ix, 170)
    assert layout.index_at(np.array([170.0])).tolist() == [2]
    assert layout.arm(TOP, 170) == (0, 6.25)
    state = loaded(
        [Force("y", 50, -1)], WIDE, SHIFTED, NAMED, segments=[Segment(70, 170, "b")]
    ).first
    assert state.at(np.array([40, 70, 170.0])).stretch.tolist() == [0, 1, 2]


def test_aligned_webs_and_faces_meet():
    other = chain([(9, 25), (5, 25), (5, 5), (9, 5)], 0.4)
    default = chain([(6, 12), (2, 12), (2, 0), (6, 0)], 0.4)
    layout = structure_of(
        default, SHIFTED, {"b": other}, segments=[Segment(70, 170, "b", align="top")]
    ).layout
    placed = layout.section_at(100)
    assert (placed.web_x, placed.faces[1]) == approx((2, 12.2))


def test_like_segments_merge_and_unlike_ones_do_not():
    segments = [Segment(70, 100, "b"), Segment(100, 170, "b"), Segment(170, 200, "a")]
    assert structure_of(WIDE, SHIFTED, NAMED, segments=segments).layout.edges.tolist() == [
        30,
        70,
        170,
        270,
    ]


@each(
    "words, parts",
    [
        ("must warp", {"warping": False}),
        ("tapered and curved", {"radius": 900}),
    ],
)
def test_what_a_taper_cannot_be(words, parts):
    assert haunched(warping=True).layout.is_tapered
    with refused(words):
        haunched(**parts)


def test_the_limits_of_a_curve():
    size = structure_of().layout.size
    for sign in (1, -1):
        assert structure_of(WIDE, [Support(0), Support(20)], radius=sign * 2.01 * size).curvature
        with refused("too tight"):
            structure_of(WIDE, [Support(0), Support(20)], radius=sign * 1.99 * size)
    assert structure_of(radius=120 / np.pi).curvature
    with refused("full circle"):
        structure_of(radius=119.9 / np.pi)


def test_align_needs_walls():
    with refused("ALIGN needs"):
        structure_of(
            HANDBOOK, sections={"b": HANDBOOK}, segments=[Segment(0, 50, "b", align="top")]
        )


@each(
    "parts, is_coupled",
    [
        ({}, False),
        ({"braces": [Brace("lateral", 50), Brace("twist", 90, 120), Brace("warping", 70)]}, False),
        ({"braces": [Brace("lateral", 50, place=TOP)]}, True),
        ({"braces": [Brace("lateral", 50, 90, place=TOP)]}, True),
        ({"braces": [Brace("vertical", 50, 90, place=Offset(1, 0))]}, True),
        ({"segments": [Segment(0, 50, "b")]}, False),
        ({"segments": [Segment(0, 50, "b", align="top")]}, True),
        ({"radius": 900}, True),
    ],
)
def test_what_couples_twist_with_bending(parts, is_coupled):
    assert structure_of(sections=NAMED, **parts).is_coupled == is_coupled


@each(
    "motion, power",
    [
        ("twist", -1),
        ("warping", 1),
        ("lateral", -3),
        ("rotation y", -1),
        ("vertical", -3),
        ("rotation x", -1),
    ],
)
def test_a_spring_a_million_times_the_section_s_own_stiffness_is_rigid(motion, power):
    own = E * (WIDE.ix + WIDE.iy) * structure_of().layout.size ** power
    braces = [Brace(motion, z, stiffness=k * own) for z, k in ((50, 0.99e6), (90, 1.01e6))]
    assert np.isinf(structure_of(braces=braces).restraints.points.stiffness[-2:]).tolist() == [
        False,
        True,
    ]


def test_a_brace_is_reported_with_its_own_stiffness_and_arm():
    braces = [Brace("lateral", 50, 90, stiffness=3, place=Offset(1, "top")), torab.EndPlate(0, 1)]
    line, plate = structure_of(torab.parametric_shape("I", 12.5, 6, 0.5, 0.3), braces=braces).braces
    assert line[1:] == ("lateral", 50, 90, 3, (1, 6.25))
    assert plate[1:] == ("warping", 0, None, approx(G * 6 * 12 / 3), (0, 0))


@each("share, count", [(0.049, 1), (0.051, 0)])
def test_two_rigid_braces_within_a_twentieth_of_the_size_are_a_clamp(share, count):
    gap = share * structure_of().layout.size
    braces = [Brace("lateral", z) for z in (50, 50 + gap, 90, 90 + gap)]
    doubts = structure_of(braces=braces).restraints.doubts
    assert [(e.subject, e.places) for e in doubts] == [(("brace", 1), (50, 50 + gap))] * count


@each("share, count", [(0.049, 0), (0.051, 1)])
def test_a_face_that_steps_under_a_brace_or_a_load_is_pointed_out(share, count):
    step = share * 12 / (1 - 2 * share)
    named = {"b": i_section(6, 6, 12 + 2 * step, 0.5, 0.3)}
    parts = {"sections": named, "segments": [Segment(70, 240, "b")]}
    for brace in (Brace("lateral", 50, 90, place=TOP), Brace("lateral", 70, place=TOP)):
        structure = structure_of(braces=[brace], **parts)
        assert len(structure.restraints.doubts) == count
    (resolver := Resolver(structure.beam, structure.layout, INCH_KIP)).resolved(
        [Force("y", 70, -1, TOP)]
    )
    assert len(resolver.doubts) == count


def test_a_moved_load_keeps_only_what_is_on_the_beam():
    structure = structure_of(WIDE, SHIFTED)
    loads = [Force("y", 0, -1), Force("y", 60, -2), LineLoad("y", 0, 100, 1, 3)]
    for shift, points, line in (
        (20, [(80, -2, 0)], (30, 120, 1.2, 3)),
        (220, [(220, -1, 0)], (220, 270, 1, 2)),
    ):
        found = Resolver(structure.beam, structure.layout, INCH_KIP, shift).resolved(loads).y
        assert (found.points, found.lines) == (points, [approx(line)])


def test_a_varying_load_on_a_sloping_face_has_the_torque_of_its_parabola():
    lines = loading_of(haunched("bottom"), [LineLoad("x", 70, 170, 1, 3, TOP)]).twist.lines
    z = np.array([a for a, *_ in lines] + [170])
    exact = -(1 + 0.02 * (z - 70)) * (6.25 + 0.06 * (z - 70))
    assert_close([p for _, _, p, _ in lines] + [lines[-1][3]], exact, 3e-4)
    total = sum((b - a) * (p + q) / 2 for a, b, p, q in lines)
    assert total == approx(-100 * (6.25 + 4 * 2 * 9.25 + 3 * 12.25) / 6, 1e-12)


def test_self_weight_follows_the_section():
    lines = loading_of(haunched(), [torab.SelfWeight()]).y.lines
    light, heavy = (-each.area * 490 / 1728e3 for each in (WIDE, DEEP))
    assert lines == [
        approx(each, 1e-3)
        for each in ((30, 70, light, light), (70, 170, light, heavy), (170, 270, light, light))
    ]


def test_an_axial_force_has_the_moments_and_bimoment_of_its_point():

    for section, (x, y) in ((UNEQUAL, (4, 14)), (CHANNEL, (4, 0))):
        cantilever = [Support(0, "fixed"), Support(240, "free")]
        tip = loaded([Force("z", 240, 3, At(x, y))], section, cantilever).first.at(
            np.array([240.0]), True
        )
        arm = np.subtract((x, y), section.centroid)
        assert np.ravel([tip.n, tip.my, tip.mx]) == approx([3, *(-3 * arm)])
        assert abs(tip.bimoment[0]) == approx(3 * abs(warping_at(section, (x, y))[0]))


def test_the_fifty_points_take_the_supports_and_repeat_no_station():
    first = loaded([Force("y", 50, -1)], WIDE, [Support(z) for z in (30, 31, 133, 519, 520)]).first
    even = np.linspace(30, 520, 50)
    expected = sorted([*np.delete(even, 10), 31, 133, 519])
    assert first.report_points() == approx(expected)
    assert first.report_points([50 + 1e-11, 60 - 1e-11, 55]) == approx(sorted([*expected, 55]))


@each("size", [1e-3, 1e6])
def test_a_z_may_be_off_the_beam_only_by_rounding(size):
    twist = torab.solve_torsion(
        1, 0, {size: "fixed", 3 * size: "free"}, [torab.Torque(3 * size, 1)]
    )
    assert twist.rotation([3 * size * (1 + 1e-13)]) == approx([2 * size])
    with refused("off the beam"):
        twist.rotation([3 * size * (1 + 1e-11)])


def test_a_taper_keeps_its_place_beside_a_default_section_that_is_off_the_origin():
    default = measured_from(WIDE, (-5, 2))
    taper = structure_of(default, SHIFTED, NAMED, segments=[Segment(70, 170, "a", "b")])
    assert taper.layout.section_at(100).centroid == approx((5, 4))


def test_self_weight_needs_an_area():
    resolver = Resolver(
        (own := structure_of(torab.Properties(kt=1, iw=9))).beam, own.layout, INCH_KIP
    )
    resolver.resolved([torab.SelfWeight()])
    assert "self weight is unknown" in resolver.faults[0].message


def test_a_section_with_no_web_is_aligned_on_its_centroid():
    segments = [Segment(70, 170, "b", align="top")]
    for default, other in ((CHANNEL, BOX), (BOX, CHANNEL)):
        layout = structure_of(default, SHIFTED, {"b": other}, segments=segments).layout
        assert layout.section_at(100).centroid[0] == approx(default.centroid[0])


def test_a_line_load_is_cut_at_a_step_and_takes_the_arm_of_each_section():
    structure = structure_of(WIDE, SHIFTED, NAMED, segments=[Segment(30, 170, "b")])
    lines = loading_of(structure, [LineLoad("x", 100, 200, 2, place=TOP)]).twist.lines
    assert lines == [approx((100, 170, -24.5, -24.5)), (170, 200, -12.5, -12.5)]


def test_an_arm_that_starts_from_nothing_is_not_lost():
    lines = loading_of(haunched(), [LineLoad("x", 70, 170, 2, place=At(0, 6))]).twist.lines
    assert lines == [approx((70, 170, 0, -12))]


@each("size", [1e-3, 1e3])
def test_an_axial_force_off_the_centroid_by_rounding_has_no_bimoment(size):
    channel = chain(size * np.array([(4, 12), (0, 12), (0, 1), (2, 0)]), 0.4 * size)
    structure, (x, y) = structure_of(channel, [Support(0), Support(99 * size)]), channel.centroid
    for off, twists in ((1e-11, False), (1e-6, True)):
        assert loading_of(structure, [Force("z", 0, 1, At(x + off * size, y))]).twists == twists


def test_supports_belong_to_no_brace():
    points = structure_of(braces=[Brace("twist", 50)]).restraints.points
    assert (points.brace.tolist(), points.joint.tolist()) == (
        [-1] * 7 + [0],
        [0] * 3 + [1] * 3 + [0, -1],
    )


def test_an_axial_force_puts_no_bimoment_on_a_section_that_does_not_warp():
    loading = loading_of(structure_of(BOX), [Force("z", 240, 1, At(4, 12))])
    assert (loading.bends, loading.twists) == (True, False)


def test_a_section_of_constants_has_its_centroid_at_its_shear_centre():
    assert not loading_of(structure_of(HANDBOOK), [torab.SelfWeight()]).twists


def test_a_faulty_brace_is_refused_as_the_member_is_built():
    with refused("off the beam"):
        structure_of(braces=[Brace("twist", 300)])


def test_a_rigid_line_follows_its_face_into_a_taper():
    lines = haunched(braces=[Brace("lateral", 50, 150, place=BOTTOM)]).restraints.lines
    assert (*lines.ey, *lines.rise) == approx((-6.25, -6.25, 0, -0.06))


def test_self_weight_acts_at_the_centroid_of_each_section():
    structure = structure_of(WIDE, SHIFTED, {"b": CHANNEL}, segments=[Segment(70, 270, "b")])
    assert [line[:2] for line in loading_of(structure, [torab.SelfWeight()]).twist.lines] == [
        (70, 270)
    ]


def test_like_segments_merge_after_unlike_ones():
    segments = [Segment(50, 70, "b"), Segment(100, 150, "b"), Segment(150, 200, "b")]
    layout = structure_of(WIDE, SHIFTED, NAMED, segments=segments).layout
    assert [each[:2] for each in layout.stretches] == list(pairwise([30, 50, 70, 100, 200, 270]))


def test_sections_of_constants_meet_with_no_step_in_their_warping():
    other = {"b": torab.Properties(kt=2, iw=9)}
    layout = structure_of(HANDBOOK, sections=other, segments=[Segment(0, 50, "b")]).layout
    assert layout.warping_steps.tolist() == [0]
