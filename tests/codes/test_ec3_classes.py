"""Table 5.2, on both sides of every limit. The yield stress is what moves a plate past one."""

from math import inf, pi, sqrt

import numpy as np
import pytest
from helpers import chain, run

from torab.codes.check import NotCovered
from torab.codes.ec3.classes import section_class
from torab.section.section import measured_from

from .ec3_bench import FY, blank, each, has, section_of, shape_of, stations

OUTSTAND, SQUASHED, BENT = (9, 10, 14), (33, 38, 42), (72, 83, 124)
DEEP, TALL = "I 1000 100 30 10 15", "BOX 1000 100 10 10"


def worked(section, fy=FY, **per_fy):
    shape = shape_of(section, fy)
    actions = stations(**{name: np.multiply(value, fy) for name, value in per_fy.items()})
    return section_class(blank(shape), shape, actions)


def rank(*given, **per_fy):
    try:
        return worked(*given, **per_fy)["cls"]
    except NotCovered as reason:
        assert "class 4" in str(reason)
        return 4


def assert_limits(section, ct, limits, least=1, power=2, is_bent=False, **per_fy):
    for own in np.outer(limits, [0.9995, 1.0005]).ravel():
        met = [own <= c for c in limits]
        has_class = met[2] or (is_bent and any(met))
        expected = max(1 + met.index(True), least) if has_class else 4
        assert rank(section, 235 * (own / ct) ** power, **per_fy) == expected, own


def internal(alpha, psi):
    plastic = [c / (13 * alpha - 1) for c in (396, 456)]
    plastic = plastic if alpha > 0.5 else [36 / alpha, 41.5 / alpha]
    return *plastic, 42 / (0.67 + 0.33 * psi) if psi > -1 else 62 * (1 - psi) * sqrt(-psi)


def edge_ratio(section, depths, n=0.0, mx=0.0):
    """Of the stresses at two depths below the top."""
    shape = shape_of(section)
    heights = shape.outline[:, 1].max() - np.array(depths)
    stresses = -n / shape.section.area + mx * heights / shape.section.ix
    return stresses.min() / stresses.max()


@each(
    "section, ct, action",
    [
        ("I 200 300 10 20 15", 12.5, {"mx": 1e5}),
        ("I 200 300 10 20 15", 12.5, {"mx": -1e5}),
        ("I 400 300 10 40 15", 11.5, {"my": 1e5}),
        ("I 200 300 10 20 15", 12.5, {"n": -1e3}),
        ("I 200 300 10 20 15", 12.5, {"bimoment": -1e7}),
        ("CHANNEL 200 150 10 20 15", 11.5, {"mx": 1e5}),
        ("CHANNEL 200 150 10 20 15", 11.5, {"mx": -1e5}),
        ("TEE 100 300 10 20 15", 12.5, {"mx": 3e4}),
        ("GIRDER 200 300 10 250 12 20", 14, {"mx": 1e5}),
        ("GIRDER 200 300 10 250 12 20", 115 / 12, {"mx": -1e5}),
    ],
)
def test_an_outstand_in_compression(section, ct, action):
    assert_limits(section, ct, OUTSTAND, **action)


@each("sign", [1, -1])
def test_a_zed_is_at_best_class_3(sign):
    assert_limits("ZED 200 150 10 20", 13, OUTSTAND, 3, mx=sign * 1e5)


@each("section, ct", [(DEEP, 91), ("CHANNEL 1000 60 30 10 15", 91), (TALL, 97)])
@each("sign", [1, -1])
def test_a_web_in_bending(section, ct, sign):
    assert_limits(section, ct, BENT, mx=sign * 1e6)


@each("section, ct", [(DEEP, 91), ("CHANNEL 1000 60 30 10 15", 91), (TALL, 97)])
def test_a_web_in_compression(section, ct):
    assert_limits(section, ct, SQUASHED, n=-1.1 * section_of(section).area)


@each("sign", [1, -1])
def test_the_flange_of_a_box_in_bending(sign):
    assert_limits("BOX 300 400 10 10", 37, SQUASHED, mx=sign * 1e6)
    assert_limits("BOX 400 300 10 10", 37, SQUASHED, my=sign * 1e6)
    assert_limits("BOX 100 1000 10 10", 97, BENT, my=sign * 1e6)


@each("n, mx", [(-3000, 3e6), (-3000, -3e6), (-300, 4e5), (-2000, 2e5), (-50, 3e6)])
@each("section, c, webs", [(DEEP, 910, 1), ("CHANNEL 1000 60 30 10 15", 910, 1), (TALL, 970, 2)])
def test_a_web_in_bending_and_compression(section, c, webs, n, mx):
    psi = edge_ratio(section, [500 - c / 2, 500 + c / 2], n, mx)
    alpha = 0.5 * (1 - n / (webs * c * 10))
    assert_limits(section, c / 10, internal(alpha, psi), is_bent=True, n=n, mx=mx)


@each("mx, n", [(3e6, 0), (-3e6, 0), (3e6, -2900), (3e6, -3100), (-3e6, -1000), (1e4, -3500)])
def test_the_web_of_a_girder_balances_its_flanges(mx, n):
    girder = "GIRDER 1000 180 30 60 40 10"
    alpha = 0.5 + (-n - np.sign(mx) * 3000) / (2 * 930 * 10)
    assert_limits(girder, 93, internal(alpha, edge_ratio(girder, [30, 960], n, mx)), n=n, mx=mx)


def test_a_web_that_is_all_in_tension_when_plastic_is_held_only_to_its_elastic_limit():
    girder = "GIRDER 1000 200 80 60 30 10"
    elastic = internal(1, edge_ratio(girder, [80, 970], mx=1e6))[2]
    assert_limits(girder, 89, [elastic] * 3, mx=1e6)


@each("n, mx", [(0, -1e5), (-1000, -1e4), (-1000, 0)])
def test_a_stem_with_its_tip_compressed(n, mx):
    psi = edge_ratio(tee := "TEE 300 60 20 10 12", [32, 300], n, mx)
    limits = 9, 10, 21 * sqrt(0.57 - 0.21 * psi + 0.07 * psi**2)
    assert_limits(tee, 26.8, limits, n=n, mx=mx)


@each("n", [0, -500, -5000])
def test_a_stem_with_its_root_compressed(n):
    alpha = min(1 / (1 - min(edge_ratio(tee := "TEE 300 60 20 10 12", [32, 300], n, 1e5), 0)), 1)
    assert_limits(tee, 26.8, [c / (alpha * sqrt(alpha)) for c in OUTSTAND], n=n, mx=1e5)


@each(
    "angle, ct, limit, action",
    [
        ("UA200X100X10", 20, 15, {"n": -500}),
        ("UA200X100X10", 17.5, 14, {"mx": 1e4}),
        ("ANGLE 120 100 10", 11, 11.5, {"n": -500}),
        ("ANGLE 200 100 10", 19, 14, {"mx": 1e4}),
        ("ANGLE 100 200 10", 19, 14, {"my": 1e4}),
    ],
)
def test_an_angle(angle, ct, limit, action):
    assert_limits(angle, ct, [limit] * 3, 3, **action)


@each("action", [{"n": -500}, {"mx": 1e5}, {"my": -1e5}])
def test_a_round_tube(action):
    assert_limits("PIPE 300 5", 60, (50, 70, 90), power=1, **action)


@each("section", ["I 300 400 4 3", "PIPE 600 2", "ANGLE 200 200 4"])
@each("share", [0.0099, 0.0101])
def test_a_plate_under_a_hundredth_of_the_yield_stress_is_not_classed(section, share):
    own, unstressed = section_of(section), 3 if "ANGLE" in section else 1
    assert rank(section, n=-share * own.area) == (4 if share > 0.01 else unstressed)
    assert rank(section, n=own.area) == unstressed


@each("share", [0.0099, 0.0101])
@each("sign", [1, -1])
def test_nor_is_one_under_so_slight_a_moment_or_bimoment(share, sign):
    own, expected = section_of(slender := "I 300 400 4 3"), 4 if share > 0.01 else 1
    assert rank(slender, mx=[0, sign * share * own.ix / 150]) == expected
    assert rank(slender, bimoment=[0, sign * share * own.iw / own.wn_max]) == expected


def test_a_slight_thrust_leaves_an_angle_to_the_limit_of_its_legs():
    area, angle = section_of("ANGLE 130 130 10").area, ("ANGLE 130 130 10", 235)
    assert [rank(*angle, n=-share * area, mx=1e4) for share in (0.0099, 0.0101)] == [3, 4]


def test_the_worst_station_and_the_fullest_plate_govern():
    girder = "GIRDER 200 180 10 300 10 20"
    has(worked(girder, 200, mx=[1e5, 0, -2e4, 5e4]), cls=3, ct=14, limit=14 * sqrt(235 / 200))
    has(worked("I 600 100 20 10", 235, mx=1e6), cls=1, ct=56, limit=72)
    has(worked("I 200 170 10 10", 235, mx=1e5), cls=1, ct=8, limit=9)
    has(worked("I 200 200 10 10", 235, mx=1e5), cls=2, ct=9.5, limit=10)
    assert worked(DEEP, 50, n=[-100, -700, 300], mx=1e6)["Nmax"] == 700 * 50


def test_class_4_names_the_plate_and_its_limit():
    with pytest.raises(NotCovered, match=r"by the flange, with a slenderness of 19\.5 against 14;"):
        worked("I 200 400 10 10", 235, mx=1e5)


def drawn(critical, n=-0.5, **moments):
    shape, seen = shape_of(chain([(50, 0), (0, 0), (0, 100), (-50, 100)], 5)), []
    shape.local.least_stress = lambda actions: seen.append(actions.tolist()) or critical
    state = stations(n=n * FY * 1000, **moments)
    return section_class(blank(shape), shape, state)["cls"], seen


def test_a_drawn_section_is_class_3_up_to_the_slenderness_of_a_plate_at_42_epsilon():
    plate = 4 * pi**2 * 210e3 / (12 * 0.91 * 42**2) * FY / 235
    assert drawn(1.004 * plate, mx=5e6, my=1e6) == (3, [[-0.5 * FY * 1000, 1e6, 5e6, 0]])
    with pytest.raises(NotCovered, match="class 4"):
        drawn(0.998 * plate)
    assert drawn(inf)[0] == 3
    assert drawn(1, -0.0099) == (3, [])
    assert drawn(1e9, -0.0101)[1]


def test_a_bar_is_class_3():
    assert rank(chain([(0, 0), (0, 100)], 1), n=-50) == 3


@each("my", [3e4, -3e4])
def test_a_web_takes_the_stress_of_both_moments_on_its_own_mid_line(my):
    own = section_of(TALL)
    bent, sideways = 1e6 * 485 / own.ix, abs(my) * 45 / own.iy
    has(worked(TALL, 100, mx=1e6, my=my), psi=(sideways - bent) / (sideways + bent))
    own = section_of(channel := "CHANNEL 1000 60 30 10 15")
    bent = 1e6 * 455 / own.ix
    sideways = my / 30 * (shape_of(channel).outline[:, 0].min() + 5) / own.iy
    has(worked(channel, 100, mx=1e6, my=my / 30), psi=(sideways - bent) / (sideways + bent))


def test_a_box_shares_its_thrust_between_two_webs():
    has(worked(TALL, 50, mx=1e7, n=-9000), alpha=0.5 + 9000 / (4 * 9700))


def test_a_slight_bimoment_does_not_class_a_flange_that_a_moment_pulls():
    girder = "GIRDER 300 100 20 400 4 10"
    assert [rank(girder, mx=1e5, bimoment=each) for each in (1, 1e9)] == [1, 4]


def test_a_station_with_a_slight_moment_is_not_classed():
    girder, own = "GIRDER 300 100 20 400 4 10", section_of("GIRDER 300 100 20 400 4 10")
    assert rank(girder, n=-0.009 * own.area, mx=[1e5, -0.009 * own.ix / 170]) == 1
    assert rank(girder, n=-0.009 * own.area, mx=[1e5, -0.02 * own.ix / 170]) == 4
    slight = 0.009 * own.iw / own.wn_max
    assert rank(girder, n=-0.009 * own.area, mx=[1e5, 0], bimoment=[0, slight]) == 1


@each("my", [1e3, -1e3])
def test_a_channel_s_web_is_placed_from_any_origin(my):
    own = section_of(channel := "CHANNEL 1000 60 30 10 15")
    assert worked(measured_from(own, (-70, 300)), 100, mx=1e6, my=my)["psi"] == pytest.approx(
        worked(channel, 100, mx=1e6, my=my)["psi"]
    )


def test_a_web_that_is_all_compressed_has_an_alpha_of_one():
    has(worked(TALL, 30, n=-3000, mx=1e4), alpha=1)


def test_the_web_of_an_i_takes_nothing_from_a_lateral_moment():
    has(worked(DEEP, 100, mx=1e6, my=1e4), psi=-1)


def class_of_member(shape, thrust, moment):
    deck = f"UNITS SI|STEEL S355|SHAPE {shape}|SPANS 4|AXIAL {-thrust}|MOMENT X 0 {moment}"
    check = run(f"{deck}|CHECK EC3").cases[0].checks[0]
    return {step.symbol: step.value for step in check.steps}.get("cls", 4)


@pytest.mark.parametrize(
    ("thrust", "moment", "expected"), [(300, 20, 2), (300, 0, 4), (420, 20, 2), (450, 20, 4)]
)
def test_a_web_under_thrust_and_a_small_moment_is_classed_by_alpha(thrust, moment, expected):
    """c/t is 47.95, which is 456 ε/(13 α − 1) at α = 0.672: a thrust of 423 kN."""
    assert class_of_member("UB457X191X67", thrust, moment) == expected


@pytest.mark.parametrize(("moment", "expected"), [(10, 1), (0, 4)])
def test_so_is_the_web_of_a_box(moment, expected):
    """c/t is 47, and α is 0.56, for which class 1 allows 51.3."""
    assert class_of_member("BOX 300 100 6", 144, moment) == expected
