"""Single angles against section F10 of AISC 360-22."""

from math import inf, sqrt

import numpy as np
import pytest
from helpers import run
from scipy.optimize import brentq

from codes.aisc_sites import (
    CB,
    FY,
    PARABOLA,
    TRIANGLE,
    E,
    K,
    Length,
    buckling_at,
    exactly,
    flexure,
    overhang,
    sized,
)
from codes.common import around
from torab.beam.loading import MotionLoads

each = pytest.mark.parametrize
LEGS = [*around(0.54, 0.91), 0.7, 1.3]  # b/t, in units of sqrt(E/Fy)


def buckling(my, mcr):
    """F10-2 and F10-3."""
    if my / mcr <= 1:
        return min((1.92 - 1.17 * sqrt(my / mcr)) * my, 1.5 * my)
    return (0.92 - 0.17 * mcr / my) * mcr


def leg_buckling(slenderness, sc):
    """F10-6 to F10-8."""
    if slenderness <= 0.54 * K:
        return inf
    if slenderness <= 0.91 * K:
        return FY * sc * (2.43 - 1.72 * slenderness * sqrt(FY / E))
    return 0.71 * E / slenderness**2 * sc


class Angle:
    """About its principal axes: x is the major one. Its upright leg is `d` long."""

    def __init__(self, d, b, t):
        self.shape, self.legs, self.t = sized("ANGLE", d, b, t), (d, b), t
        s, self.area = self.shape.section, (d + b - t) * t
        centroid = [
            (one**2 + (other - t) * t) * t / 2 / self.area for one, other in ((b, d), (d, b))
        ]
        points = np.array([(t / 2, d), (b, t / 2), (0, 0)]) - centroid  # two toes and the heel
        turn = np.arctan2(-2 * s.ixy, s.ix - s.iy) / 2
        self.reach = {"x": points @ (-np.sin(turn), np.cos(turn))}
        self.reach["y"] = points @ (np.cos(turn), np.sin(turn))
        mean, radius = (s.ix + s.iy) / 2, np.hypot((s.ix - s.iy) / 2, s.ixy)
        self.inertia = {"x": mean + radius, "y": mean - radius}
        self.my = {a: FY * self.inertia[a] / np.abs(self.reach[a]).max() for a in "xy"}

    def mcr(self, lb, cb, beta):
        """F10-4."""
        rz = sqrt(self.inertia["y"] / self.area)
        term = 4.4 * beta * rz / (lb * self.t)
        return 9 * E * self.area * rz * self.t * cb / (8 * lb) * (sqrt(1 + term**2) + term)

    def modulus(self, sign):
        return self.inertia["x"] / (sign * self.reach["x"]).max()


@each("scale", [1, 0.01])
@each("sign", [1, -1])
@each("axis", "xy")
@each(("d", "b"), [(6, 6), (6, 5), (5, 6)])
def test_a_leg_buckles_by_f10_3_where_its_toe_is_compressed(d, b, axis, sign, scale):
    for leg in LEGS:
        own = Angle(scale * d, scale * b, scale * 6 / (leg * K))
        toes = zip(own.legs, sign * own.reach[axis][:2], strict=True)
        local = [leg_buckling(w / own.t, own.inertia[axis] / c) for w, c in toes if c > 0]
        found = flexure(own.shape, axis=axis, sign=sign)["Mn"]
        assert found == exactly(min([1.5 * own.my[axis], *local])), leg


@each("diagram", CB)
@each("ratio", [*around(1), 0.3, 4, 20])
def test_an_equal_angle_tips_by_f10_4_with_cb_at_most_1_5(ratio, diagram):
    own = Angle(4, 4, 0.4)
    my = own.my["x"]
    lb = own.mcr(1, min(CB[diagram], 1.5), 0) / (ratio * my)
    assert flexure(own.shape, Length(lb, diagram))["Mn"] == exactly(buckling(my, ratio * my))


@each(("d", "b", "long_side"), [(8, 4, 1), (4, 8, -1)])
@each(("sign", "signs"), [(1, (1,)), (-1, (-1,)), (1, (1, -1)), (-1, (1, -1)), (1, ()), (-1, ())])
def test_beta_w_is_negative_if_the_long_leg_is_compressed_anywhere(d, b, long_side, sign, signs):
    own = Angle(d, b, 0.75)
    work = flexure(own.shape, Length(200, PARABOLA, signs), sign=sign)
    beta = -5.48 if long_side in (sign, *signs) else 5.48  # Commentary, Table C-F10.1
    assert work["bw"] == pytest.approx(beta, rel=0.03)
    assert work["Mn"] == exactly(buckling(own.my["x"], own.mcr(200, CB[PARABOLA], work["bw"])))


@each("sign", [1, -1])
@each("ratio", [0.5, 2])
def test_an_overhang_takes_its_own_critical_moment(ratio, sign):
    own = Angle(6, 4, 0.6)
    my = own.my["x"]
    length = overhang(ratio * my, own.modulus(sign))
    assert flexure(own.shape, length, sign=sign)["Mn"] == exactly(buckling(my, ratio * my))


@each("options", [{"is_between_braces": False}, {"is_held_inside": True}])
def test_an_angle_that_cannot_tip_reaches_1_5_times_first_yield(options):
    own = Angle(6, 4, 0.6)
    length = buckling_at(inf, 1, lb=900, **options)
    assert flexure(own.shape, length)["Mn"] == exactly(1.5 * own.my["x"])


class AboutALeg:
    """F10.2(2), for an equal angle bent about a geometric axis."""

    b = 4.0

    def __init__(self, leg=0.4, axis="x"):
        b, self.axis = self.b, axis
        t = self.t = b / (leg * K)
        self.shape = sized("ANGLE", b, b, t, leg_axis=axis)
        self.s = self.shape.section.ix / (b - (b**2 + (b - t) * t) / (2 * (2 * b - t)))

    def mcr(self, lb, sign, cb=1):
        """F10-5a with the toe in compression, and F10-5b with it in tension."""
        b, t = self.b, self.t
        return 0.58 * E * b**4 * t * cb / lb**2 * (sqrt(1 + 0.88 * (lb * t / b**2) ** 2) - sign)

    def found(self, length, sign=1):
        return flexure(self.shape, length, self.axis, sign)["Mn"]


@each("axis", "xy")
@each("sign", [1, -1])
@each("diagram", [PARABOLA, TRIANGLE])
@each("lb", [10, 150, 1500])
def test_bending_about_a_leg_follows_f10_5(lb, diagram, sign, axis):
    own = AboutALeg(axis=axis)
    mcr, my = own.mcr(lb, sign, min(CB[diagram], 1.5)), FY * own.s
    assert own.found(Length(lb, diagram), sign) == exactly(buckling(0.8 * my, mcr))
    assert own.found(Length(lb, diagram, count=2), sign) == exactly(buckling(my, 1.25 * mcr))


@each("ratio", around(1))
def test_f10_2_gives_way_to_f10_3_at_the_reduced_yield_moment(ratio):
    own = AboutALeg()
    my = 0.8 * FY * own.s
    lb = brentq(lambda lb: own.mcr(lb, 1) - ratio * my, 10, 5000)
    assert own.found(Length(lb)) == exactly(buckling(my, ratio * my))


def test_yielding_about_a_leg_takes_the_full_modulus():
    own = AboutALeg()
    work = flexure(own.shape, Length(10, count=2), sign=-1)
    assert (work["Mp"], work["Mn"]) == exactly((1.5 * FY * own.s,) * 2)


@each("leg", [0.7, *around(0.91), 1.3])
def test_a_compressed_toe_takes_0_8_of_the_geometric_modulus(leg):
    """As Design Example F.11B does, even with a brace at the largest moment."""
    own, length = AboutALeg(leg), Length(5, TRIANGLE, count=2)
    assert own.found(length) == exactly(leg_buckling(leg * K, 0.8 * own.s))
    assert own.found(length, -1) == exactly(1.5 * FY * own.s)


@each(("has_heights", "eta", "share"), [(True, 0.8, 0.64), (True, 1.2, 1), (False, 0.8, 1)])
def test_high_loads_lower_mcr_about_a_leg_and_hung_ones_leave_it(has_heights, eta, share):
    own = AboutALeg()
    length = Length(150, factor=3 * eta, bare_factor=3, has_heights=has_heights)
    assert own.found(length) == exactly(buckling(0.8 * FY * own.s, share * own.mcr(150, 1)))


def test_the_size_of_a_plane_s_loads_counts_each_whatever_its_sign():
    loads = MotionLoads([(10, -2, 0), (30, 3, -50)], [(20, 60, -0.1, 0.3)])
    assert loads.magnitude(100) == exactly(2 + 3 + 50 / 100 + 40 * (0.1 + 0.3) / 2)


DOWN, ACROSS = "LINE Y 0 100 -0.001", "LINE X 0 100 -0.001"  # 0.1 in all, and a moment of 1.25


def braces(*places):
    return "|".join(f"BRACE {way} {z}" for z in places for way in ("TWIST", "LATERAL"))


def axes_of_flexure(rest, shape="ANGLE 4 4 0.25"):
    """The geometric axis that is checked, or else "principal"."""
    deck = f"UNITS IN KIP|CONSTANTS FY 50|SHAPE {shape}|{rest}|CHECK AISC LRFD"
    checks = [c for c in run(deck).cases[0].checks if c.name.startswith("flexure")]
    return {("flexure x",): "x", ("flexure y",): "y", ("flexure x", "flexure y"): "principal"}[
        tuple(check.name for check in checks)
    ]


@each(
    ("rest", "expected"),
    [
        (DOWN, "x"),
        (ACROSS, "y"),
        (f"{DOWN}|FORCE X 50 0.000499", "x"),
        (f"{DOWN}|FORCE X 50 0.000501", "principal"),
        (f"{ACROSS}|FORCE Y 50 0.000501", "principal"),
        (f"{DOWN}|AXIAL 1", "x"),
        (f"{DOWN}|AXIAL {-0.00499 * 1.25 / 4}", "x"),
        (f"{DOWN}|AXIAL {-0.00501 * 1.25 / 4}", "principal"),
        (f"{DOWN}|{braces(45.1)}", "x"),  # where the moment is 0.99 of its peak
        (f"{DOWN}|{braces(44.9)}", "principal"),
        (f"{DOWN}|{braces(50, 75)}", "principal"),
        (f"{DOWN}|BRACE TWIST 0 TO 100 STIFFNESS 0.035", "x"),
        (f"{DOWN}|BRACE TWIST 0 TO 100 STIFFNESS 0.1", "principal"),
        (f"{DOWN}|SUPPORT|1 FIXED|2 FREE", "principal"),
        (f"{DOWN}|BOW X 0.1", "principal"),
        (f"{DOWN}|RADIUS 5000", "principal"),
    ],
)
def test_f10_2_allows_a_geometric_axis_only_within_its_conditions(rest, expected):
    assert axes_of_flexure(f"SPANS 100|{rest}") == expected


def test_unequal_legs_and_steps_are_bent_about_the_principal_axes():
    assert axes_of_flexure(f"SPANS 100|{DOWN}", "ANGLE 4 3 0.25") == "principal"
    stepped = f"SECTION stout|SHAPE ANGLE 4 4 0.5|SPANS 100|SEGMENT 0 30 stout|{DOWN}"
    assert axes_of_flexure(stepped) == "principal"
