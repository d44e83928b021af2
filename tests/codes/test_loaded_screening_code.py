"""The actions that checks take from a member, the bounds of a search, and whole verdicts."""

from math import cos, pi, sqrt

import numpy as np
import pytest

from codes.american import BAR, CANTILEVER, STOCKY, checks, section_of
from codes.common import notes, uniform, values
from codes.under_load import FY, PLAIN, E, coded, loaded
from torab.codes.check import Check
from torab.codes.ec3.code import _first_order
from torab.codes.loaded import THRUST, only_thrust
from torab.codes.screening import is_plane, plastic_bound

each, approx = pytest.mark.parametrize, pytest.approx
OWN = loaded("SPANS 9|AXIAL 1").shapes[0].section
MIDDLE, EULER = np.array([100.0]), pi**2 * E * OWN.iy / 200**2
ZED = "SHAPE ZED 8 3 .5 .5"
SIDEWAYS = uniform(200, 50, "Y")


def test_each_bow_is_tried_each_way():
    own = loaded("SPANS 200|BOW X 0.2|BOW Y 0.3|AXIAL -50")
    states = [each.second.at(MIDDLE, False) for each in own.bowed()]
    gains = [50 / (EULER * inertia / OWN.iy - 50) for inertia in (OWN.iy, OWN.ix)]
    expected = [(0.2 * x * gains[0], 0.3 * y * gains[1]) for x in (1, -1) for y in (1, -1)]
    assert np.array([(s.u[0], s.v[0]) for s in states]) == approx(np.array(expected), 1e-4)


@each("code, name", [("AISC LRFD", "flexure y"), ("EC3", "EC3 section")])
def test_the_worse_way_governs(code, name):
    one, other = (
        checks(STOCKY, 200, f"BOW X {bow}|AXIAL -50|{SIDEWAYS.replace('50', '600')}", code)[name]
        for bow in (0.5, -0.5)
    )
    assert one.ratio == approx(other.ratio)


def test_actions_are_found_at_alpha_times_the_loads_and_divided_by_it():
    own = loaded(f"SPANS 200|AXIAL -50|{SIDEWAYS}").amplified(2)
    assert abs(own.flexural.at(MIDDLE, False).my) == approx(
        50 / cos(100 * sqrt(100 / (E * OWN.iy)))
    )


@each(
    "thrust, is_amplified",
    [(-0.5, False), (0.5, True), (EULER / 1.009, False), (EULER / 1.011, True)],
)
def test_only_thrust_short_of_buckling_amplifies_a_moment(thrust, is_amplified):
    own = loaded(f"SPANS 200|AXIAL {-thrust}|{SIDEWAYS}")
    assert (own.flexural is not own.first, own.is_compressed) == (is_amplified, thrust > 0)
    assert only_thrust(own.first.on_grid).n.max() == min(-thrust, 0)


def test_the_buckling_load_under_thrust_has_no_lever():
    own = loaded(f"SPANS 200|{CANTILEVER}|FORCE Z 200 -5 OFFSET 0 30")
    assert own.member.parts.factor(own.case, THRUST) == approx(EULER / 4 / 5, 1e-5)


def added(rest, section=PLAIN):
    """What the twist adds to the first-order actions, and what all of second order does."""
    own = loaded(f"SPANS 200|{rest}", section)
    first = np.array(own.first.at(MIDDLE, False))
    return own, *(
        np.array(e.at(MIDDLE, False)) - first for e in (own.with_torsion(own.first), own.second)
    )


@each("bending", [uniform(200, 900), SIDEWAYS])
def test_in_one_plane_twist_has_all_of_its_second_order(bending):
    _, twisted, whole = added(f"{bending}|CONCENTRATED 100 20")
    assert twisted == approx(whole)


def test_the_twist_that_two_moments_bring_on_by_themselves_is_left_out():
    own, twisted, whole = added(f"{uniform(200, 900)}|{SIDEWAYS}|CONCENTRATED 100 1e-6")
    assert abs(twisted[1]) < 1e-4 * abs(whole[1])
    assert own.torsional.mx == approx(0 * own.grid.z, abs=1e-5)
    trace = "BRACE LATERAL 60 STIFFNESS 1e-6 OFFSET 0 TOP"
    _, twisted, whole = added(f"{trace}|{uniform(200, 900)}|{SIDEWAYS}")
    assert abs(twisted[1]) < 1e-4 * abs(whole[1])


def test_thrust_amplifies_a_moment_and_the_twist_once():
    rest = f"{uniform(200, 900)}|CONCENTRATED 100 20|AXIAL -90"
    own, twisted, whole = added(rest)
    assert abs(twisted[8]) < 0.05 * abs(whole[8])
    found, true = (e.at(MIDDLE, False) for e in (own.with_torsion(own.flexural), own.second))
    assert found.mx == approx(true.mx, 1e-5)
    assert found.phi == approx(true.phi, 1e-5)


@each(
    "beam, pieces",
    [
        ("200", [64]),
        ("50 150", [64, 64]),
        ("50 50 100", [64, 64, 64]),
        ("2 " * 199, [32] * 199),
        ("2 " * 198, [64] * 198),
    ],
)
def test_each_span_has_a_grid_of_its_own(beam, pieces):
    grid = loaded(f"SPANS {beam}|AXIAL 1", "SHAPE BOX 4 4 .5").grid
    assert (grid.left.nonzero()[0] - grid.first.nonzero()[0]).tolist() == pieces


def test_finite_differences_do_not_thin_the_grid():
    grid = loaded("SPANS 200|METHOD FINITE DIFFERENCE 101|CONCENTRATED 100 1").grid
    assert len(grid.z) == 100 * 9


@each(
    "rest, section, expected",
    [
        (f"{uniform(200, 900)}|AXIAL 9", PLAIN, 900 / OWN.profile.zx),
        (f"{SIDEWAYS}", PLAIN, 50 / OWN.profile.zy),
        (f"{uniform(200, 900)}|AXIAL -9", PLAIN, 9 / 25),
        (f"{uniform(200, 900)}", ZED, 0),
        (f"SEGMENT 0 9 b|{uniform(200, 900)}", f"{PLAIN}|SECTION b|SHAPE W10X49", 0),
    ],
)
def test_the_plastic_bound_counts_only_what_is_sure(rest, section, expected):
    own = loaded(f"SPANS 200|{rest}", section)
    assert plastic_bound(own) == approx(expected / FY)
    assert plastic_bound(own, False) == approx(9 / 25 / FY * ("AXIAL" in rest))


def test_a_zed_does_not_bend_in_one_plane():
    assert [is_plane(loaded(f"SPANS 200|{uniform(200, 9)}", each)) for each in (PLAIN, ZED)] == [
        1,
        0,
    ]
    assert not is_plane(loaded("SPANS 200|AXIAL 1"))


@each("torque, share", [("", 1), ("|CONCENTRATED 9 1", 1), ("|CONCENTRATED 9 1|FORCE X 9 0.1", 0)])
def test_the_eurocode_s_bound_has_its_partial_factor(torque, share):
    code, own = coded(f"SPANS 20|{uniform(20, 900)}{torque}|CONSTANTS GAMMA0 1.1|CHECK EC3")
    expected = max(share * 1.1 * 900 / (OWN.profile.zx * FY), 1 / own.case.factor)
    assert code.screen(own) == approx(expected, 1e-3)
    code, own = coded(f"SPANS 20|{uniform(20, 900, 'Y')}|CHECK EC3")
    assert code.screen(own) == approx(900 / (OWN.profile.zy * FY))


@each(
    "section, is_bound",
    [
        ("HSS6X4X1/4", True),
        ("BOX 6 4 0.25", False),
        ("HSS6X4X1/4|SECTION b|SHAPE HSS8X8X1/2", False),
    ],
)
def test_only_a_catalogue_tube_is_bounded_by_its_torque(section, is_bound):
    step = "SEGMENT 0 20 b|" if "SECTION" in section else ""
    rest = f"SPANS 40|{CANTILEVER}|{step}CONCENTRATED 20 90|CHECK AISC LRFD"
    code, own = coded(rest, f"SHAPE {section}")
    assert code.screen(own) == approx(is_bound * 90 / (0.9 * 30 * 10.1))


def test_a_free_beam_has_no_bound_from_buckling():
    code, own = coded("SPANS 200|SUPPORT 2 PINNED LATERAL FREE|FORCE Y 100 -1|CHECK AISC LRFD")
    assert code.screen(own) == approx(50 / (0.9 * FY * OWN.profile.zx))


@each("code", ["AISC LRFD", "AISC ASD", "EC3", "AISI LSD"])
@each("section", ["CHANNEL 6 2 0.3 0.3", "BOX 6 4 0.3 0.6", "CELL|1 6 4|CELL PROP|1 0.3"])
def test_the_working_of_every_check_ends_in_its_ratio(code, section):
    rest = "FORCE Y 30 -1 OFFSET 1 0|FORCE X 20 0.3|AXIAL -2"
    for check in checks(section, 60, rest, code).values():
        assert values(check)["ratio"] == approx(check.ratio), check.name


@each("code", ["AISC LRFD", "AISI LRFD"])
def test_a_drift_is_a_doubt_only_on_thrust_and_only_short_of_buckling(code):
    section = "BOX 4 4 0.2 0.4"
    critical = pi**2 * E * section_of(section).iy / 600**2
    found = checks(section, 300, f"{CANTILEVER}|AXIAL {-0.4 * critical}", code)
    assert tuple(n for n, c in found.items() if c.status == "not checked") == ("axial", "combined")
    found = checks(section, 300, f"{CANTILEVER}|AXIAL {-1.1 * critical}", code)
    assert not any("drift" in remark for remark in found["axial"].remarks)


def test_a_check_with_no_capacity_has_no_ratio():
    assert Check("", "", 1.0).ratio is Check("", "", None, 1.0).ratio is None


def test_a_tube_s_slight_torque_is_not_added_to_its_shear():
    plain, twisted = (
        checks("BOX 6 4 0.3 0.6", 60, f"FORCE Y 30 -9{t}") for t in ("", "|CONCENTRATED 30 3")
    )
    assert twisted["shear y"].ratio == approx(plain["shear y"].ratio)
    assert not twisted["shear y"].remarks


def test_the_slight_ratio_is_added_until_h3_3_is_that_far_ahead():
    plain = checks("I 40 12 1 0.2", 60, "FORCE Y 30 -30")["shear y"].ratio
    seen = set()
    for torque in range(200, 1500, 100):
        found = checks("I 40 12 1 0.2", 60, f"FORCE Y 30 -30|CONCENTRATED 30 {torque}")
        lead, own = max(c.ratio for n, c in found.items() if "H3.3" in n), found["shear y"].ratio
        assert own == approx(plain) or own > lead
        assert own > plain or lead > plain + 0.03
        seen.add(own > plain * 1.001)
    assert seen == {True, False}


def test_the_notes_name_the_rule_that_was_used():
    two = checks(STOCKY, 20, f"{uniform(20, 90)}|{uniform(20, 9, 'Y')}")
    assert notes(two["combined"])["ratio"] == "H1-1b"
    assert notes(two["flexure x"])["Mrx"] == "required flexural strength"
    assert notes(checks("PIPE 6 0.3", 20, "AXIAL -1")["axial"])["Ae"] == "not slender"
    box = notes(checks("BOX 6 4 0.3 0.6", 20, uniform(20, 9))["flexure x"])
    assert (box["Mflb"][-7:], box["Mwlb"][-7:]) == ("compact", "compact")
    assert "about y" in notes(two["flexure y"])["Sy"]


def test_a_beam_of_two_spans_takes_the_force_in_each():
    """One span of it has no moment, and so no shear, about y."""
    found = checks(STOCKY, "50 50", "SUPPORT 2 FIXED|FORCE Y 25 -9|FORCE X 75 2")
    assert (found["flexure x"].z, found["flexure y"].z) == (50, 50)
    assert found["combined"].ratio == approx(max(found[f"flexure {a}"].ratio for a in "xy"))
    assert values(found["flexure y"])["Mcy"] == approx(45 * section_of(STOCKY).profile.zy)


def test_the_twist_that_thrust_draws_from_a_deflection_is_left_out():
    rest = f"{SIDEWAYS}|AXIAL -50|CONCENTRATED 100 1e-6"
    _, twisted, whole = added(rest, "SHAPE GIRDER 20 12 1 6 1 .5")
    assert abs(twisted[1]) < 1e-3 * abs(whole[1])


@each("section, moment, turned", [("BOX 12 4 .3", "X", "my"), ("BOX 4 12 .3", "Y", "mx")])
def test_the_eurocode_s_first_order_route_turns_the_major_moment(section, moment, turned):
    rest = f"SPANS 200|{uniform(200, 90, moment)}|CONCENTRATED 100 20"
    own = loaded(rest, f"SHAPE {section}")
    found, true = (getattr(e.at(MIDDLE, False), turned) for e in (_first_order(own), own.second))
    assert found == approx(true, 1e-3)


def test_the_slight_ratio_is_added_where_h3_3_is_only_level():
    def found(torque):
        return checks("I 40 12 1 0.2", 60, f"FORCE Y 30 -30|CONCENTRATED 30 {torque}")

    def lead(torque):
        return max(check.ratio for name, check in found(torque).items() if "H3.3" in name)

    plain = found(0)["shear y"].ratio
    level = np.interp(plain, [lead(300), lead(1500)], [300, 1500])
    assert lead(level) == approx(plain, abs=0.02)
    assert plain + 0.04 < found(level)["shear y"].ratio <= plain + 0.05


def test_what_is_not_checked_has_only_its_reason():
    assert len(checks("I 100 12 1 0.3", 60, "FORCE Y 30 -1")["flexure x"].remarks) == 1


def test_lv_may_be_shorter_than_a_unit():
    assert values(checks("PIPE 0.2 0.0008", 1, "LINE Y 0 1 -1e-4")["shear y"])["L"] == approx(0.5)


def test_a_bar_in_pure_torsion_has_no_normal_stress():
    steps = checks(BAR, 10, f"{CANTILEVER}|CONCENTRATED 10 5")["H3.3 normal"].steps
    assert [(s.value, s.powers) for s in steps if s.symbol == "f"] == [(0, (1, -2))]


def test_first_yield_names_the_web_where_that_governs_by_a_little():
    check = checks("I 10 6 .5 .3", 30, "FORCE Y 15 -9", "FIRST YIELD")["first yield"]
    assert 1.1 < check.ratio / values(check)["tip"] < 1.9
    assert check.place.startswith("element")


def test_a_moment_from_a_bow_alone_gains_nothing_by_its_diagram():
    assert values(checks(STOCKY, 300, "BOW Y 1|AXIAL -30", "EC3")["EC3 buckling"])["C1"] == 1
