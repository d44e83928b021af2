"""Cb of AISC 360-22, and how a length's own buckling load enters a curve of chapter F."""

from math import inf, pi, sqrt
from statistics import median

import pytest

from codes.aisc_sites import CB, PARABOLA, TRIANGLE, E, Length, buckling_at, exactly, sized, working
from torab.codes.aisc import critical
from torab.codes.aisc.critical import Curve, Site

each = pytest.mark.parametrize
SIZES = {"I": (18, 8, 0.6, 0.4), "CHANNEL": (12, 3, 0.5, 0.3), "GIRDER": (30, 14, 1, 10, 1, 0.4)}
LB, ME = 200.0, 3000.0


def site_of(length, kind="I", **options):
    return Site(
        sized(kind, *SIZES[kind]), "x", 1, length, non_uniformity=1 - length.is_prismatic, **options
    )


def cb(site, **options):
    critical.describe(work := working(site.shape), site, **options)
    return work["Cb"]


@each(
    ("diagram", "published"),
    [
        ((1, 1, 1), 1),
        (PARABOLA, 1.14),
        ((0.5, 1, 0.5), 1.32),
        (TRIANGLE, 1.67),
        ((0.5, 0, 0.5), 2.27),
    ],
)
def test_cb_has_the_values_of_the_commentary_and_the_manual(diagram, published):
    assert cb(site_of(Length(LB, diagram))) == pytest.approx(published, abs=0.005)


def test_cb_weighs_each_quarter_point_as_f1_1_does():
    expected = 12.5 * 40 / (2.5 * 40 + 3 * 8 + 4 * 28 + 3 * 36)
    assert cb(site_of(Length(LB, (0.2, 0.7, 0.9), largest=40))) == exactly(expected)


def test_cb_is_one_without_a_moment_or_for_a_curve_that_has_none():
    assert cb(site_of(Length(LB, TRIANGLE, largest=0))) == 1
    assert cb(site_of(Length(LB, TRIANGLE)), uses_cb=False) == 1


@each("diagram", CB)
def test_cb_may_have_a_ceiling(diagram):
    assert cb(site_of(Length(LB, diagram)), most=1.5) == exactly(min(CB[diagram], 1.5))


@each("kind", SIZES)
def test_tension_raises_cb_by_h1_2_only_with_two_axes_of_symmetry(kind):
    site = site_of(Length(LB, PARABOLA), kind, tension=150)
    pey = pi**2 * E * site.shape.section.iy / LB**2
    assert cb(site) == exactly(CB[PARABOLA] * (sqrt(1 + 150 / pey) if kind == "I" else 1))


@each(
    ("kind", "options", "expected"),
    [
        ("I", {}, True),
        ("I", {"signs": (1, -1)}, True),
        ("I", {"is_between_braces": False}, False),
        ("I", {"is_prismatic": False}, False),
        ("GIRDER", {"signs": (1,)}, True),
        ("GIRDER", {"signs": (-1,)}, True),
        ("GIRDER", {"signs": (1, -1)}, False),
    ],
)
def test_overhangs_steps_and_girders_in_double_curvature_leave_the_chapter(kind, options, expected):
    assert critical.departure(site_of(Length(LB, **options), kind)) == (0 if expected else 1)


@each(("sign", "depth"), [(1, 0), (-1, 30)])
def test_a_length_s_own_moment_is_its_critical_stress_on_the_compressed_side(sign, depth):
    site = site_of(Length(LB, factor=3, stress=11), "GIRDER")._replace(sign=sign)
    centroid = (14 * 0.5 + 28 * 0.4 * 15 + 10 * 29.5) / (14 + 28 * 0.4 + 10)
    assert critical.own_moment(work := working(site.shape), site, "M")
    assert work["M"] == exactly(3 * 11 * site.shape.section.ix / abs(depth - centroid))


def _strength(work, symbol, lb, cb):
    work.let(symbol, f"{cb} * Mo * (2 - {lb} / Lo)", f"at {lb}")


# Its critical moment is Cb ME at LB, and falls as 1/L. Its strength falls in a line.
CURVE = Curve("{C} * Mo * Lo / {L}", "{C} * Mo * Lo / Mcr", _strength)


def through_curve(own, eta=1.0, curve=CURVE, **options):
    """`own` is the length's critical moment over ME."""
    shape = sized("I", *SIZES["I"])
    length = buckling_at(own * ME, shape.section.ix / 9, eta, LB, **options)
    work = working(shape)
    work.given("Mo", ME, "moment", "")
    work.given("Lo", LB, "length", "")
    critical.lateral_torsional(work, Site(shape, "x", 1, length), curve)
    return work


@each("own", [0.5, 2, inf])
def test_a_plain_length_takes_the_chapter_as_written(own):
    assert through_curve(own, diagram=PARABOLA)["Mltb"] == exactly(CB[PARABOLA] * ME)


def test_a_curve_without_cb_takes_none():
    work = through_curve(1, curve=CURVE._replace(uses_cb=False), diagram=PARABOLA)
    assert work["Mltb"] == exactly(ME)


@each("cause", ["has_heights", "is_held_inside"])
@each(("own", "eta"), [(0.9, 0.8), (0.5, 0.8), (1.1, 0.8), (0.9, 1), (0.9, 1.2), (0.97, 1.01)])
def test_mcr_is_the_middle_of_the_chapter_s_that_times_eta_squared_and_its_own(cause, own, eta):
    found = through_curve(own, eta, **{cause: True})["Mcr"]
    assert found == exactly(ME * median([1, eta**2, own]))


@each(("own", "eta"), [(1.3, 1.2), (1.6, 1.2), (1.3, 1.01), (5, 3)])
def test_inner_restraints_may_raise_mcr_but_hung_loads_may_not(own, eta):
    assert through_curve(own, eta, is_held_inside=True)["Mcr"] == exactly(ME * min(own, eta**2))
    assert through_curve(own, eta, has_heights=True)["Mcr"] == exactly(ME)


@each(("own", "expected"), [(0.8, 0.8), (1.2, 1)])
def test_a_curved_length_takes_no_more_than_its_own(own, expected):
    assert through_curve(own, curvature=0.001)["Mcr"] == exactly(expected * ME)


def test_the_working_shows_an_own_moment_that_did_not_govern():
    steps = through_curve(1.3, 0.9, has_heights=True).steps("Mltb")
    assert {step.symbol: step.value for step in steps}["Mown"] == exactly(1.3 * ME)


def test_a_lower_mcr_lengthens_the_beam_and_keeps_its_cb():
    cb = CB[TRIANGLE]
    work = through_curve(0.8 * cb, 0.8, diagram=TRIANGLE, has_heights=True)
    assert work["Mltb"] == exactly(cb * ME * (2 - 1 / 0.8))


@each(("diagram", "own", "note"), [(PARABOLA, 2.5, "at Le"), (TRIANGLE, 2.5, "at Lb")])
def test_a_higher_mcr_counts_without_cb_unless_the_bare_length_is_stronger(diagram, own, note):
    work = through_curve(own, 2, diagram=diagram, is_held_inside=True)
    assert work["Mltb"] == exactly(ME * max(CB[diagram], 2 - 1 / own))
    assert work.note("Mltb") == note


def test_a_length_outside_the_chapter_takes_its_own_mcr_without_cb():
    work = through_curve(0.8, diagram=TRIANGLE, is_between_braces=False)
    assert work["Mltb"] == exactly(ME * (2 - 1 / 0.8))


@each("options", [{"is_held_inside": True}, {"is_between_braces": False}])
def test_a_length_that_cannot_buckle_has_no_such_limit_state(options):
    assert "Mltb" not in through_curve(inf, **options)
