"""Ends that can sway, their notional loads (AISC 360-22, C2.2b) and their drift."""

from math import sqrt, tan

import numpy as np
import pytest
from helpers import run
from pytest import approx

from codes.under_load import CANTILEVER, E, loaded
from torab.beam.restraints import LATERAL, VERTICAL
from torab.codes.sway import _notional, leaning, sways

SHARE = 0.002
IY = (2 * 8**3 + 18 * 0.5**3) / 12
ON_A_SPRING = "SUPPORT {0} FIXED LATERAL FREE|{1} FREE|BRACE ROTATION Y {2}|SPRING {0} LATERAL 1e4"
ON_SPRINGS = [ON_A_SPRING.format(1, 2, 0), ON_A_SPRING.format(2, 1, 180)]


def in_both_planes(*ends):
    return [(motion, *each) for motion in (LATERAL, VERTICAL) for each in ends]


def at(member, name, z):
    return float(getattr(member.first.at(np.array([float(z)]), False), name)[0])


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("SPANS 100|AXIAL -5", []),
        (f"SPANS 100|{CANTILEVER}|AXIAL 5", []),
        (f"SPANS 100|{CANTILEVER}|AXIAL -.5", in_both_planes((100, 0))),
        ("SPANS 30 100 40|SUPPORT 1 FREE|4 FREE|AXIAL -5", in_both_planes((0, 30), (170, 130))),
        ("SPANS 100 40|SUPPORT 3 FREE|FORCE Z 100 -5", []),
        ("SPANS 100 40|SUPPORT 3 FREE|FORCE Z 120 -5", in_both_planes((140, 100))),
        ("SPANS 40 100|SUPPORT 1 FREE|FORCE Z 140 -5", []),
        (
            f"SPANS 180|{ON_SPRINGS[0]}|BRACE TWIST 50|AXIAL -5",
            [(LATERAL, 0, 180), (VERTICAL, 180, 0)],
        ),
        (f"SPANS 100|{CANTILEVER}|BRACE LATERAL 100|AXIAL -5", [(VERTICAL, 100, 0)]),
        (
            f"SPANS 180|{ON_SPRINGS[0]}|AXIAL -5",
            [(LATERAL, 0, 180), (VERTICAL, 180, 0)],
        ),
    ],
)
def test_an_end_sways_if_it_is_not_held_and_is_under_thrust(rest, expected):
    assert [each[:3] for each in sways(loaded(rest))] == expected


def test_a_member_that_cannot_sway_is_left_as_it_is():
    member = loaded("SPANS 100|AXIAL -5")
    assert leaning(member, SHARE) == ([member], 1)


@pytest.mark.parametrize(
    ("rest", "root", "moment"),
    [
        (f"SPANS 100|{CANTILEVER}|AXIAL -50", 0, 50 * 100),
        (f"SPANS 100|{CANTILEVER}|AXIAL -50|FORCE Z 60 -20", 0, 50 * 100 + 20 * 60),
        ("SPANS 100|SUPPORT 1 FREE|2 FIXED|AXIAL -50|FORCE Z 40 20", 100, 50 * 100 + 20 * 60),
        (f"SPANS 100|{CANTILEVER}|LINE Z 0 100 0 -.6", 0, 0.6 * 100**2 / 3),
        # Over the last 50 of 150, the load grows from 0.2 to 0.3.
        ("SPANS 100 50|SUPPORT 3 FREE|LINE Z 0 150 0 -.3", 100, (0.2 / 2 + 0.1 / 3) * 50**2),
        ("SPANS 100 50|SUPPORT 3 FREE|LINE Z 0 60 -1|FORCE Z 130 -9", 100, 9 * 30),
    ],
)
def test_the_member_leans_each_way_in_each_plane_by_that_share(rest, root, moment):
    variants = leaning(loaded(rest), SHARE).variants
    found = sorted((at(each, "mx", root), at(each, "my", root)) for each in variants)
    expected = SHARE * moment * np.array([(-1, 0), (0, -1), (0, 1), (1, 0)])
    assert np.array(found) == approx(expected, abs=1e-9)


def test_only_the_loads_on_the_swaying_length_lean():
    rest = "SPANS 100 50|SUPPORT 3 FREE|FORCE Z 40 -70|LINE Z 0 150 -.2|FORCE Y 50 -8"
    variants = leaning(loaded(rest), SHARE).variants
    at_root = SHARE * 0.2 * 50**2 / 2
    assert sorted(at(each, "mx", 50) for each in variants) == approx(
        8 * 100 / 4 + np.array([-1, 0, 0, 1]) * at_root / 2
    )
    assert max(at(each, "my", 50) for each in variants) == approx(at_root / 2)


def test_two_ends_lean_together_and_apart():
    variants = leaning(loaded("SPANS 30 100 40|SUPPORT 1 FREE|4 FREE|AXIAL -50"), SHARE).variants
    found = sorted((round(at(e, "my", 30), 9), round(at(e, "my", 130), 9)) for e in variants[:4])
    assert (len(variants), found) == (8, [(-3, -4), (-3, 4), (3, -4), (3, 4)])


@pytest.mark.parametrize(
    ("rest", "z", "moment"),
    [
        ("SPANS 100|SUPPORT 1 PINNED LATERAL FREE|2 FIXED|FORCE Z 100 -50", 100, 50 * 100),
        ("SPANS 20 80|SUPPORT 1 FREE|2 PINNED LATERAL FREE|3 FIXED|FORCE Z 100 -50", 100, 50 * 80),
        ("SPANS 20 80|SUPPORT 1 FREE|2 PINNED LATERAL FREE|3 FIXED|FORCE Z 0 50", 100, 50 * 20),
    ],
)
def test_the_axial_reaction_leans_too(rest, z, moment):
    variants = leaning(loaded(rest), SHARE).variants
    assert max(at(each, "my", z) for each in variants) == approx(SHARE * moment)


@pytest.mark.parametrize("alpha", [1, 1.6])
@pytest.mark.parametrize("more", ["", "|FORCE X 180 .3"])
def test_the_drift_of_a_cantilever_grows_as_timoshenko_found(alpha, more):
    """Theory of Elastic Stability, 1.3: by 3 (tan x − x)/x³."""
    x = 180 * sqrt(alpha * 50 / (E * IY))
    member = loaded(f"SPANS 180|{CANTILEVER}|AXIAL -50{more}").amplified(alpha)
    assert leaning(member, SHARE).drift == approx(3 * (tan(x) - x) / x**3, rel=2e-4)


def test_the_drift_is_found_in_the_vertical_plane_too():
    member = loaded(f"SPANS 180|{CANTILEVER}|BRACE LATERAL 0 TO 180|AXIAL -200")
    x = 180 * sqrt(200 / (E * member.shapes[0].section.ix))
    assert leaning(member, SHARE).drift == approx(3 * (tan(x) - x) / x**3, rel=2e-4)


@pytest.mark.parametrize("alpha", [1, 1.6])
def test_the_drift_of_a_stub_is_capped_by_its_own_b2(alpha):
    """A-8-6 and A-8-7, with RM = 0.8."""
    flexibility = 10**2 * (200 + 10) / (3 * E * IY)
    b2 = 1 / (1 - alpha * 300 * flexibility / (0.8 * 10))
    member = loaded("SPANS 200 10|SUPPORT 3 FREE|AXIAL -300").amplified(alpha)
    assert leaning(member, SHARE).drift == approx(b2, rel=1e-6)


def test_a_b2_beyond_its_pole_caps_nothing():
    """A rigid bar on a spring k has a drift of 1/(1 − P/kL)."""
    rest = "SPANS 100|SUPPORT 2 PINNED LATERAL FREE|SPRING 2 LATERAL 1|AXIAL -90"
    assert leaning(loaded(rest), SHARE).drift == approx(10, rel=1e-4)


@pytest.mark.parametrize("loads", ["AXIAL -50", "FORCE Z 0 50|FORCE Z 180 -50", "FORCE Z {} {}"])
@pytest.mark.parametrize("end", [0, 1])
def test_a_cantilever_whose_base_is_on_a_spring_leans_like_any_other(end, loads):
    loads = loads.format(*[(180, -50), (0, 50)][end])
    variants, drift = leaning(loaded(f"SPANS 180|{ON_SPRINGS[end]}|{loads}"), SHARE)
    x = 180 * sqrt(50 / (E * IY))
    assert max(at(each, "my", 180 * end) for each in variants) == approx(SHARE * 50 * 180)
    assert drift == approx(3 * (tan(x) - x) / x**3, rel=1e-3)


@pytest.mark.parametrize("loads", ["AXIAL -40", "FORCE Z 100 -40"])
@pytest.mark.parametrize(("near", "far"), [(1, 3), (3, 1)])
def test_a_bar_between_two_springs_drifts_on_both(near, far, loads):
    supports = "SUPPORT 1 PINNED LATERAL FREE|2 PINNED LATERAL FREE"
    rest = f"SPANS 100|{supports}|SPRING 1 LATERAL {near}|SPRING 2 LATERAL {far}|{loads}"
    expected = 1 / (1 - 40 * (1 / near + 1 / far) / 100)
    assert leaning(loaded(rest), SHARE).drift == approx(expected, rel=1e-4)


@pytest.mark.parametrize("supports", ON_SPRINGS)
def test_a_column_on_a_spring_is_held_to_the_drift_limit_whichever_end_is_its_base(supports):
    deck = f"UNITS IN KIP|SHAPE W14X90|CONSTANTS FY 50|SPANS 180|{supports}|AXIAL -400"
    check = run(f"{deck}|CHECK AISC LRFD").governing_check[1]
    assert (check.status, "drift" in check.remarks[0]) == ("not checked", True)


def test_the_axial_reaction_leans_only_the_end_that_it_is_in():
    member = loaded("SPANS 50 100 40|SUPPORT 1 PINNED LATERAL FREE|4 FREE|FORCE Z 190 -5")
    (right,) = (each for each in sways(member) if (each.motion, each.tip) == (LATERAL, 190))
    assert [(z, p) for z, p, _ in _notional(member, right, SHARE).x.points if p] == [(190, -0.01)]
