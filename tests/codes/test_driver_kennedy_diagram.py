"""Driver and Kennedy's (1987) diagram of moment against torque, and where a beam lies on it."""

from math import cosh, sqrt, tanh

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from codes.common import uniform
from codes.under_load import CANTILEVER, FU, FY, E, G, coded, critical_moment, loaded
from torab.codes.aisc.method import tables
from torab.codes.driver_kennedy.diagram import interaction, largest_moment
from torab.codes.working import Working

SIZES = {1: (10, 6, 0.5, 0.3), 2: (10, 8.5, 0.5, 0.3), 3: (10, 10, 0.5, 0.3)}


def shape(rank):
    return "SHAPE I {} {} {} {}".format(*SIZES[rank])


def worked(rank, rest):
    member = loaded(rest, shape(rank))
    work = Working(*tables(member.shapes[0]))
    largest_moment(work, member)
    return work, interaction(work, member, rank)


def section(rank):
    return loaded("SPANS 40|FORCE Y 9 -1", shape(rank)).shapes[0].section


def plastic_moments(rank):
    """The whole section's, as a rectangle less two voids; and the web's."""
    d, b, t, w = SIZES[rank]
    return FY * (b * d**2 - (b - w) * (d - 2 * t) ** 2) / 4, FY * w * (d - 2 * t) ** 2 / 4


def yield_moments(rank):
    d, b, t, w = SIZES[rank]
    inertia = (b * d**3 - (b - w) * (d - 2 * t) ** 3) / 12
    return FY * inertia / (d / 2), FY * w * (d - 2 * t) ** 2 / 6


def sand_heap(rank):
    """Twice the volume of the heaps on two flanges and on the web, which runs into them."""
    d, b, t, w = SIZES[rank]
    return (2 * t**2 * (3 * b - t) / 6 + w**2 * (d - 2 * t) / 2 + w**3 / 6) / sqrt(3)


def flange_torque(rank, stress, length):
    """The reaction of a span whose flanges hinge under a torque at its middle."""
    d, b, t, _ = SIZES[rank]
    return 2 * (stress * t * b**2 / 4) * (d - t) / length


def reduced(full, critical):
    """CSA S16, 13.6."""
    if critical <= 0.67 * full:
        return critical
    return min(1.15 * full * (1 - 0.28 * full / critical), full)


def decay(rank):
    own = section(rank)
    return sqrt(G * own.kt / (E * own.iw))


def ray(torque, moment, top, web, sand, warp, power):
    def beyond(r):
        height = max(moment / r - web, 0) / (top - web)
        return max(moment / r / top, height**power + (torque / r - sand) / warp) - 1

    return brentq(beyond, 1e-6, 1e3, xtol=1e-14)


@pytest.mark.parametrize(("rank", "stress"), [(1, FU), (2, FY)])
def test_a_short_beam_has_a_parabola_between_its_plastic_corners(rank, stress):
    found = worked(rank, "SPANS 40|FORCE Y 20 -5 OFFSET 2 0")[1]
    (top, web), sand = plastic_moments(rank), stress * sand_heap(rank)
    warp = flange_torque(rank, stress, 40)
    assert found[:5] == approx((rank, 0.5, top, sand, warp))
    assert found[7:] == approx((5, 50, 0.9))
    points = np.c_[found.torques, found.moments]
    corners = [(0, top), (sand, top), (sand + warp, web), (sand + warp, 0)]
    assert points[[0, 1, -2, -1]] == approx(np.array(corners))
    torques, moments = points[1:-1].T
    assert ((moments - web) / (top - web)) ** 2 + (torques - sand) / warp == approx(1)
    assert np.diff(moments) == approx((web - top) / 40)


def test_the_reports_test_beam_has_its_published_strengths():
    """Its sand-heap torque is 2.18 kN·m with 16.5% for the fillets."""
    sizes = "SHAPE I 154.4mm 99.45mm 6.67mm 5.97mm"
    rest = "SPANS 1000mm|CONCENTRATED 500mm 1|CHECK INTERACTION"
    code, member = coded(rest, sizes, strengths="FY 340MPa FU 471MPa")
    found, kilonewton_metre = next(code.checks(member)).diagram, 8.85075
    assert found.t_sand / kilonewton_metre == approx(2.18 / 1.165, abs=0.01)
    assert found.mp / kilonewton_metre == approx(43.4, abs=0.05)


@pytest.mark.parametrize(
    ("rank", "share"),
    [(1, 0.1), (1, 0.668), (1, 0.672), (1, 1.3), (2, 2.13), (2, 2.16), (3, 0.6), (3, 1), (3, 3)],
)
def test_the_top_is_the_resistance_to_lateral_torsional_buckling(rank, share):
    own, (full, web) = section(rank), (yield_moments if rank == 3 else plastic_moments)(rank)
    length = brentq(lambda span: critical_moment(own, span) - share * full, 10, 1e4)
    found = worked(rank, f"SPANS {length}|{uniform(length, 3)}|CONCENTRATED {length / 2} 1")[1]
    top = reduced(full, share * full)
    assert found.moments[[0, 1, -2, -1]] == approx([top, top, min(web, top), 0], rel=1e-4)
    assert (len(found.moments) > 4) == (rank < 3 and top == full)


def test_a_beam_that_buckles_has_a_straight_side_and_no_strain_hardening():
    found = worked(1, f"SPANS 200|{uniform(200, 3)}|CONCENTRATED 100 1")[1]
    sand, warp = FY * sand_heap(1), flange_torque(1, FY, 200)
    assert found.torques == approx([0, sand, sand + warp, sand + warp])


def test_a_class_one_shape_with_no_tensile_strength_takes_its_yield_stress():
    member = coded("SPANS 40|CONCENTRATED 20 1|CHECK TWIST 3", shape(1), strengths="FY 50")[1]
    largest_moment(work := Working(*tables(member.shapes[0])), member)
    assert interaction(work, member, 1).t_sand == approx(FY * sand_heap(1))


@pytest.mark.parametrize(("length", "stress", "power"), [(40, FU, 2), (200, FY, 1)])
@pytest.mark.parametrize(
    ("corner", "share", "words"),
    [
        (0, 0.1, "level top"),
        (0, 0.99, "level top"),
        (0, 1.01, ""),
        (0, 3, ""),
        (1, 0.5, ""),
        (1, 0.99, ""),
        (1, 1.01, "upright side"),
        (1, 9, "upright side"),
    ],
)
def test_the_ratio_is_measured_along_the_ray(length, stress, power, corner, share, words):
    full, web = plastic_moments(1)
    top = reduced(full, critical_moment(section(1), length))
    sand, warp = stress * sand_heap(1), flange_torque(1, stress, length)
    torque = 150 * share * (sand / top, (sand + warp) / web)[corner]
    loads = f"{uniform(length, 150)}|CONCENTRATED {length / 2} {2 * torque}"
    work, _ = worked(1, f"SPANS {length}|{loads}")
    assert work["rMT"] == approx(ray(torque, 150, top, web, sand, warp, power) / 0.9, rel=1e-4)
    assert work.note("ray").endswith(words or ("straight part", "parabola")[power - 1])


@pytest.mark.parametrize(
    ("supports", "load", "k", "torque"),
    [
        ("1 PINNED", "DISTRIBUTED 0 40 1", 1, 20),
        ("1 PINNED", "CONCENTRATED 10 8", 1, 6),
        ("1 FIXED|2 FIXED", "DISTRIBUTED 0 40 1", 3 / 2, 20),
        ("1 FIXED|2 FIXED", "CONCENTRATED 20 8", 1, 4),
        ("1 FIXED|2 FREE", "DISTRIBUTED 0 40 1", 1 / 2, 40),
        ("1 FREE|2 FIXED", "CONCENTRATED 20 8", 1 / 2, 8),
        ("1 FIXED", "DISTRIBUTED 0 40 1", 5 / 4, 25),
        ("1 FIXED", "CONCENTRATED 20 8", 11 / 12, 5.5),
    ],
)
def test_k_and_the_torque_are_those_of_a_flange_as_a_beam(supports, load, k, torque):
    found = worked(2, f"SPANS 40|SUPPORT {supports}|{load}")[1]
    assert (found.k, found.torque) == approx((k, torque))
    assert found.t_warp == approx(2 * k * flange_torque(2, FY, 40))


@pytest.mark.parametrize(
    ("rest", "span"),
    [
        ("JOINTS|1 10|2 50|3 110|SUPPORT 1 PINNED|2 PINNED|3 PINNED|CONCENTRATED 30 8", 40),
        ("SPANS 40 60|CONCENTRATED 70 8", 60),
        ("SPANS 40 60|DISTRIBUTED 0 100 1", 60),
        ("SPANS 40 60|SUPPORT 2 FREE BENDING PINNED|CONCENTRATED 30 8", 100),
        ("SPANS 40 10 20|SUPPORT 2 FIXED|3 FREE|4 FREE|CONCENTRATED 70 8", 40),
        ("SPANS 10 20 25|SUPPORT 1 FREE|2 FREE|CONCENTRATED 0 8", 30),
        ("SPANS 25 20 10|SUPPORT 3 FREE|4 FREE|CONCENTRATED 55 8", 30),
    ],
)
def test_the_span_lies_between_holds_against_twist_where_the_flange_bends_most(rest, span):
    assert worked(2, rest)[0]["L"] == span


def test_without_torque_the_diagram_has_no_k():
    work, found = worked(2, "SPANS 40|FORCE Y 20 -5")
    assert (found.k, found.t_warp, found.torque, work.note("T")) == (None, 0, 0, "no torque")
    assert work["rMT"] == approx(50 / (0.9 * plastic_moments(2)[0]))


@pytest.mark.parametrize("arm", [0.1, 0.5, 2, 9])
def test_where_the_flanges_cannot_carry_the_torque_the_diagram_is_a_rectangle(arm):
    work, found = worked(1, f"SPANS 40|SUPPORT 2 FREE BENDING PINNED|FORCE Y 20 -20 OFFSET {arm} 0")
    shares = 200 / plastic_moments(1)[0], 20 * arm / (FU * sand_heap(1))
    assert (found.k, found.t_warp, work["rMT"]) == (None, 0, approx(max(shares) / 0.9))
    assert work.note("T").startswith("largest torque")


def test_class_three_shares_the_torque_as_at_first_warping_yield():
    """Design Guide 9, case 3, for the bimoment and the St Venant torque."""
    d, b, t, _ = SIZES[3]
    x, lam = 30 * decay(3), decay(3)
    stress = 4 * tanh(x) / lam * b * (d - t) / 4 / section(3).iw
    pure = 4 * (1 - 1 / cosh(x))
    work, found = worked(3, "SPANS 60|CONCENTRATED 30 8")
    assert (found.t_sand, found.t_warp) == approx((pure * FY / stress, (4 - pure) * FY / stress))
    assert work["rMT"] == approx(stress / FY / 0.9)
    assert found.moments[0] == approx(yield_moments(3)[0])


def test_class_three_takes_no_more_than_the_plastic_torque():
    found = worked(3, "SPANS 600|SUPPORT 2 FREE|CONCENTRATED 599.9 8|CONCENTRATED 600 80")[1]
    assert found.t_sand == approx(FY * sand_heap(3))


def test_class_three_may_have_no_warping_torque_left():
    """Far from its root, a long cantilever carries all its torque as St Venant torque."""
    rest = f"SPANS 3000|{CANTILEVER}|CONCENTRATED 3000 8"
    work, found = worked(3, rest)
    assert found.t_warp == approx(0, abs=1e-9)
    assert work["rMT"] == approx(work["fw"] / FY / 0.9)


def test_class_three_in_pure_torsion_is_limited_by_the_sand_heap():
    work, found = worked(3, "SPANS 60|SUPPORT 2 FREE|CONCENTRATED 60 8")
    assert (found.t_sand, found.t_warp) == approx((FY * sand_heap(3), 0))
    assert work["rMT"] == approx(8 / (0.9 * FY * sand_heap(3)))
