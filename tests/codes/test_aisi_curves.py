"""Chapters D to G of AISI S100-16 and its Table B4.1-1, on both sides of each limit."""

from math import inf, pi, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from helpers import walls_text

from codes.american import FY, E, column_curve, column_of, section_of, shape_of
from codes.common import around
from torab.codes.aisi import curves
from torab.codes.aisi.method import Method, outside_limits
from torab.codes.check import NotCovered
from torab.codes.working import Working

each, approx = pytest.mark.parametrize, pytest.approx
STUD, LRFD = "LIPPED CHANNEL 6 2 0.6 0.06 0.1", Method("LRFD")
HAT = walls_text([(0, 0), (1, 0), (1, 3), (5, 3), (5, 0), (6, 0)], 0.06)


def worked(rule, shape, *given):
    rule(work := Working(shape.givens), shape, *given)
    return work


def local(full, critical):
    """E3.2 and F3.2."""
    ratio = (critical / full) ** 0.4
    return full if full / critical <= 0.776**2 else (1 - 0.15 * ratio) * ratio * full


def distortional(full, critical, limit, share, power):
    ratio = (critical / full) ** power
    return full if full / critical <= limit**2 else (1 - share * ratio) * ratio * full


@each(
    "action, factors",
    [
        ("tension", (1.67, 0.9, 0.9)),
        ("rupture", (2, 0.75, 0.75)),
        ("compression", (1.8, 0.85, 0.8)),
        ("bending", (1.67, 0.9, 0.9)),
        ("shear", (1.6, 0.95, 0.8)),
    ],
)
@each("fy", [50, 100])
def test_the_factors_of_each_method(action, factors, fy):
    is_outside = fy == 100 and action not in ("tension", "rupture")
    omega, lrfd, lsd = (2, 0.8, 0.75) if is_outside else factors
    for name, expected in (("ASD", 1 / omega), ("LRFD", lrfd), ("LSD", lsd)):
        Method(name).available(work := Working(), "Ra", "10", action, shape_of(STUD, fy))
        assert work["Ra"] == approx(10 * expected)
        assert ("A1.2" in work.note("Ra")) == is_outside
        assert Method(name).alpha == (1.6 if name == "ASD" else 1)


def channel(web=100, flange=30):
    return walls_text([(flange / 50, 0), (0, 0), (0, web / 50), (flange / 50, web / 50)], 0.02)


def lipped(flat=50, lip=0.3, radius=2):
    """Each but the lip is in thicknesses."""
    width = (flat + 2 * (radius + 1)) / 50
    return f"LIPPED CHANNEL 3.5 {width} {min(lip * width, 1.1)} 0.02 {radius / 50}"


@each(
    "words, action, build, limit",
    [
        ("w/t of a flat", "compression", channel, 500),
        ("w/t of a flat", "bending", channel, 200),
        ("d/t of an outstand", "bending", lambda x: channel(flange=x), 60),
        ("b/t of the flange", "bending", lipped, 160),
        ("the lip over", "bending", lambda x: lipped(lip=x), 0.7),
        ("R/t of a corner", "bending", lambda x: lipped(lip=0.4, radius=x), 20),
    ],
)
def test_table_b4_1_1(words, action, build, limit):
    inside, outside = (outside_limits(shape_of(build(x)), action) for x in around(limit))
    assert not any(words in each for each in inside)
    assert any(each.startswith(words) and each.endswith(f"above {limit}") for each in outside)


def test_the_limit_on_the_yield_stress():
    inside, outside = around(95 * E / 29500, by=1e-5)
    assert not outside_limits(shape_of(STUD, inside), "shear")
    assert outside_limits(shape_of(STUD, outside), "shear")[0].startswith("Fy")


@each("fu, stress", [(None, 45), (65, 45), (55, 41.25)])
def test_tension(fu, stress):
    shape = shape_of(STUD, fu=fu)
    assert worked(curves.tension, shape, LRFD)["Pa"] == approx(stress * shape.section.area)


@each("fe", [inf, 200, *around(FY / 2.25), 5])
def test_global_buckling_of_a_column(fe):
    shape = shape_of(STUD, buckling=(inf, inf))
    work = worked(curves.compression, shape, column_of(fe), LRFD)
    assert work["Pa"] == approx(0.85 * column_curve(fe) * shape.section.area)


@each("slenderness", [0.4, *around(0.561, 0.776), 1.5])
def test_local_and_distortional_buckling_of_a_column(slenderness):
    fn, area = column_curve(80), section_of(STUD).area
    critical = fn / slenderness**2, FY / slenderness**2
    work = worked(curves.compression, shape_of(STUD, buckling=critical), column_of(80), LRFD)
    both = local(fn, critical[0]), distortional(FY, critical[1], 0.561, 0.25, 0.6)
    assert (work["Pnl"] / area, work["Pnd"] / area) == approx(both, 1e-9)
    assert work["Pa"] == approx(0.85 * area * min(both))


def bent(section, fcre, buckling=(inf, inf), sign=1):
    length = fcre and SimpleNamespace(factor=fcre / 4, where="")
    shape = shape_of(section, buckling=buckling)
    return worked(curves.bending, shape, np.array([0.0, sign]), length, 4.0, LRFD)


def beam_curve(fcre):
    """F2.1."""
    if not fcre or fcre >= 2.78 * FY:
        return FY
    return fcre if fcre <= 0.56 * FY else 10 / 9 * FY * (1 - 10 * FY / (36 * fcre))


@each("fcre", [None, inf, *around(2.78 * FY, 0.56 * FY), 60, 10])
def test_lateral_torsional_buckling(fcre):
    work, modulus = bent(STUD, fcre), section_of(STUD).ix / 3
    assert work["Ma"] == approx(0.9 * modulus * min(beam_curve(fcre), FY), 1e-9)
    assert (work["Malo"], work["Mat"], work["Falo"]) == approx([45 * modulus] * 2 + [45])
    assert "Fn" not in work or work["Fn"] == approx(beam_curve(fcre), 1e-12)
    assert work.note("Mn").startswith("yield") == (beam_curve(fcre) >= FY)


@each("sign", [1, -1])
@each("fcre", [30, 130])
def test_the_compressed_fibre_buckles_and_the_farther_one_yields(sign, fcre):
    own = section_of(HAT)
    top = 3.03 - (4 * 3 + 6 * 1.5) / 12
    reaches = {1: top, -1: 3.06 - top}
    expected = min(beam_curve(fcre) / reaches[sign], FY / max(reaches.values())) * own.ix
    assert bent(HAT, fcre, sign=sign)["Mn"] == approx(expected)


@each("slenderness", [0.4, *around(0.673, 0.776), 1.5])
def test_local_and_distortional_buckling_of_a_beam(slenderness):
    """The strips' stresses are those of the mid-line."""
    inertia = section_of(STUD).ix
    my, mne = FY * inertia / 3, beam_curve(60) * inertia / 3
    critical = mne / slenderness**2, my / slenderness**2
    work = bent(STUD, 60, [moment * 2.97 / inertia for moment in critical])
    both = local(mne, critical[0]), distortional(my, critical[1], 0.673, 0.22, 0.5)
    assert (work["Mnl"], work["Mnd"], work["Mn"]) == approx((*both, min(both)), 1e-9)
    work = bent(STUD, 60, [critical[1] * 2.97 / inertia, inf])
    assert (work["Malo"], work["Mat"]) == approx((0.9 * local(my, critical[1]), 0.9 * my), 1e-9)


PLATE = pi**2 * E / (12 * (1 - 0.3**2))


def shear_stress(slenderness, kv=5.34):
    """G2.1."""
    critical = kv * PLATE / slenderness**2
    if (ratio := sqrt(0.6 * FY / critical)) <= 0.815:
        return 0.6 * FY
    return critical if ratio > 1.227 else 0.815 * sqrt(critical * 0.6 * FY)


@each("ratio", [0.5, *around(0.815, 1.227), 2])
def test_a_web_in_shear(ratio):
    slenderness = ratio * sqrt(5.34 * PLATE / (0.6 * FY))
    work = worked(curves.shear, shape_of(channel(slenderness)), "y", LRFD)
    assert work["Va"] == approx(0.95 * shear_stress(slenderness) * slenderness * 0.02**2, 1e-9)


def test_outstands_carry_shear_only_where_there_is_no_other_flat():
    work = worked(curves.shear, shape_of(channel(flange=50)), "x", LRFD)
    assert work["Vn"] == approx(2 * shear_stress(50, 1.2) * 0.02)
    assert worked(curves.shear, shape_of(HAT), "x", LRFD)["Vn"] == approx(
        shear_stress(4 / 0.06) * 4 * 0.06
    )


@each("share", around(0.7))
def test_a_sloping_web_counts_by_its_depth_if_it_is_steep(share):
    run = sqrt(1 - share**2)
    shape = shape_of(walls_text([(-1, 0), (0, 0), (run, share), (run + 1, share)], 0.05))
    if share > 0.7:
        assert worked(curves.shear, shape, "y", LRFD)["Vn"] == approx(share * 30 * 0.05, 1e-5)
    else:
        with pytest.raises(NotCovered, match="flat web"):
            worked(curves.shear, shape, "y", LRFD)


def test_a_cell_in_torsion_is_held_to_its_most_slender_flat():
    cell = "CELL|1 10 4|CELL PROP|1 0.03 0.06 0.03 0.06"
    assert worked(curves.twisting, shape_of(cell), LRFD)["Fv"] == approx(
        0.95 * shear_stress(10 / 0.06)
    )
    assert worked(curves.twisting, shape_of(channel(190)), LRFD)["Fv"] == approx(0.95 * 30)


def test_the_most_slender_flat_of_a_cell_need_not_be_the_widest():
    work = worked(curves.twisting, shape_of("CELL|1 10 5.7|CELL PROP|1 0.03 0.1 0.03 0.1"), LRFD)
    assert work["Fv"] == approx(0.95 * shear_stress(190))


def test_a_hat_s_lips_are_not_held_to_the_limits_of_an_edge_stiffener():
    assert not outside_limits(shape_of("HAT 3 2 1.9 0.06 0.1"), "bending")


@each("width, count", [(1.9, 0), (2.1, 1)])
def test_a_flat_is_more_than_twice_as_wide_as_it_is_thick(width, count):
    shape = shape_of(walls_text([(0, 0), (0, width)], 1))
    if count:
        assert worked(curves.shear, shape, "y", LRFD)["h1"] == approx(width)
    else:
        with pytest.raises(NotCovered, match="flat web"):
            worked(curves.shear, shape, "y", LRFD)


def test_a_track_has_no_lip_to_be_limited():
    (words,) = outside_limits(shape_of("LIPPED CHANNEL 3.5 3.5 0 0.02 0.04"), "bending")
    assert words.startswith("d/t of an outstand")
