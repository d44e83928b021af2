"""Point braces against Appendix 6 of AISC 360-22."""

from dataclasses import replace
from math import inf, pi, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq

from codes.aisc_sites import working
from codes.american import (
    FY,
    STOCKY,
    E,
    K,
    available,
    between,
    checks,
    column_curve,
    effective_width,
    loaded_of,
    section_of,
    shape_of,
    survey_of,
)
from codes.common import around, notes, uniform, values
from torab.codes.aisc.axial import carrying_area
from torab.codes.aisc.bracing import Bracing, with_springs
from torab.codes.aisc.method import Method

each, approx = pytest.mark.parametrize, pytest.approx
HO = 12 - 0.7
TOP, BOTTOM = "OFFSET 0 TOP", "OFFSET 0 BOTTOM"
OFFSET = between(50, 350)
METHODS = [("LRFD", 1 / 0.75, 1 / 0.75), ("ASD", 2, 3)]  # on stiffness, and on that against twist


def bracing(spans, rest, method="LRFD", section=STOCKY):
    survey = survey_of(section, spans, rest)
    weak = with_springs(survey.against_thrust)
    return Bracing(replace(survey, against_thrust=weak, against_bending=weak), Method(method))


def needs(*given, **options):
    """The force and the stiffness of each brace, by its z."""
    found = bracing(*given, **options)
    listed = found.check(inf).braces if found.needs else ()
    return {brace.z: (brace.force, brace.stiffness) for brace in listed}


def longest(strength, thrust):
    """The slenderness Lc/r at which a column's strength falls to the thrust."""
    return brentq(lambda x: strength(column_curve(pi**2 * E / x**2)) - thrust, 1e-3, 1e5)


def cb(most, quarter, middle, three_quarters):
    """F1-1."""
    return 12.5 * most / (2.5 * most + 3 * quarter + 4 * middle + 3 * three_quarters)


def beta_t(span, count, moment, inertia=None):
    """A-6-11 before its factor. `moment` is Mr/Cb."""
    return 3.6 * span * moment**2 / (count * E * (inertia or section_of(STOCKY).iy))


def test_springs_count_at_three_eighths_unless_they_are_taken_as_rigid():
    """6.1: a brace needs 2/0.75 times the ideal stiffness."""
    rest = "BRACE TWIST 40 STIFFNESS 800|BRACE LATERAL 0 TO 99 STIFFNESS 16|AXIAL -1"
    real = loaded_of(STOCKY, 99, rest).structure.restraints
    weak, spring = with_springs(real), real.points.z == 40
    assert weak.points.stiffness.tolist() == np.where(spring, 300, inf).tolist()
    assert weak.lines.stiffness.tolist() == [6]
    assert with_springs(real, spring).points.stiffness.min() == inf


@each("method, factor, _", METHODS)
@each("share", [0.001, 0.2, *around(0.39, by=0.02), 0.7, 0.99, 1.01])
def test_a_column_brace_takes_the_longest_length_that_carries_the_thrust(method, factor, _, share):
    """A-6-3 and A-6-4. That length is at least the one beside it, and at most the member's."""
    section = section_of(STOCKY)
    thrust = share * available(FY * section.area, method)
    slenderness = longest(lambda fn: fn / FY, share) if share < 1 else 0
    lbr = min(max(slenderness * sqrt(section.iy / section.area), 60), 300)
    found = needs(OFFSET, f"BRACE LATERAL 110 STIFFNESS 0.5|AXIAL {-thrust}", method)
    assert found == {110: approx((0.01 * thrust, factor * 8 * thrust / lbr))}


def test_a_vertical_brace_takes_the_radius_of_gyration_about_x():
    section = section_of(STOCKY)
    thrust = 0.9 * 0.9 * FY * section.area
    lbr = longest(lambda fn: fn / FY, 0.9) * sqrt(section.ix / section.area)
    found = needs(OFFSET, f"BRACE VERTICAL 110|AXIAL {-thrust}")
    assert found[110][1] == approx(8 * thrust / (0.75 * lbr))


def test_each_column_brace_takes_the_shorter_length_beside_it():
    rest = "BRACE LATERAL 120 STIFFNESS 9|BRACE LATERAL 200|BRACE LATERAL 300 STIFFNESS 9"
    found = needs(OFFSET, f"{rest}|AXIAL -900")
    lengths = {z: 8 * 900 / 0.75 / stiffness for z, (_, stiffness) in found.items()}
    assert lengths == approx({120: 70, 200: 80, 300: 50})


def test_a_column_brace_takes_the_largest_thrust_beside_it():
    """The first support holds the member along z, so the last two lengths carry nothing."""
    found = needs(400, "BRACE LATERAL 100 TO 300 EVERY 100|FORCE Z 50 -30|FORCE Z 150 -0.5")
    assert {z: force for z, (force, _) in found.items()} == approx({100: 0.305, 200: 0.005})


def test_springs_on_both_sides_of_a_step_are_braces():
    sections = f"SHAPE {STOCKY}|SECTION deep|SHAPE I 14 8 0.7 0.5 0.5"
    rest = "SEGMENT 150 250 deep|BRACE LATERAL 100 TO 300 EVERY 100 STIFFNESS 9|AXIAL -900"
    found = needs(400, rest, section=sections)
    assert found == {z: approx((9, 8 * 900 / 75)) for z in (100, 200, 300)}


@each("spans, free, z", [("100 200", 1, 50), ("200 100", 3, 250)])
def test_a_spring_on_an_overhang_is_no_point_brace(spans, free, z):
    assert not needs(spans, f"SUPPORT {free} FREE|BRACE LATERAL {z} STIFFNESS 9|AXIAL -10")


@each(
    "spans, rest",
    [
        ("100 100", "AXIAL -10|LINE Y 0 200 -0.1"),
        (200, "BRACE LATERAL 100|BRACE TWIST 100|AXIAL 10"),
        (200, "BRACE TWIST 100|BRACE WARPING 100|BRACE ROTATION Y 100|AXIAL -10"),
        (200, f"BRACE VERTICAL 100 STIFFNESS 9|{uniform(200, 50)}"),
        (200, f"BRACE LATERAL 100 {BOTTOM}|{uniform(200, 50)}"),
        (200, f"BRACE LATERAL 50 {BOTTOM}|BRACE LATERAL 100|BRACE WARPING 150|{uniform(200, 50)}"),
    ],
)
def test_supports_and_braces_that_steady_nothing_need_nothing(spans, rest):
    assert not needs(spans, rest)


def test_a_beam_that_cannot_tip_needs_no_brace():
    assert not needs(200, f"BRACE TWIST 100|{uniform(200, 50)}", section="BOX 8 8 0.5")


@each("method, factor, _", METHODS)
@each("section, ho", [(STOCKY, HO), ("BOX 12 3 0.3", 12), ("TEE 9 6 0.6 0.4", 9)])
@each("z, lbr, moment", [(130, 80, 900), (290, 60, 900)])
def test_a_beam_brace_takes_the_largest_moment_and_the_shorter_length(
    method, factor, _, section, ho, z, lbr, moment
):
    """A-6-7 and A-6-8. The moment falls from 900 to 300."""
    rest = f"BRACE LATERAL {z} {TOP}|MOMENT X 50 900|MOMENT X 350 -300"
    found = needs(OFFSET, rest, method, section)
    assert found == {z: approx((0.02 * moment / ho, factor * 10 * moment / (lbr * ho)))}


def test_each_beam_brace_looks_only_at_the_lengths_beside_it():
    rest = f"BRACE LATERAL 100 TO 300 EVERY 100 STIFFNESS 9 {TOP}|MOMENT X 400 -800"
    forces = {z: force for z, (force, _) in needs(400, rest).items()}
    assert forces == approx({z: 0.02 * 2 * (z + 100) / HO for z in (100, 200, 300)})


@each("other, cd", [(300, 2), (-300, 1)])
def test_cd_is_two_beside_a_point_of_inflection(other, cd):
    rest = f"BRACE LATERAL 100 STIFFNESS 7 {TOP}|BRACE LATERAL 100 STIFFNESS 9 {BOTTOM}"
    found = needs(200, f"{rest}|MOMENT X 0 900|MOMENT X 200 {other}")
    assert found[100] == approx((0.02 * 900 * cd / HO, 10 * 900 * cd / (0.75 * 100 * HO)))


@each("bends", [True, False])
def test_a_beam_column_needs_the_sum_of_both(bends):
    """6.4."""
    rest = f"BRACE LATERAL 100 {TOP}|AXIAL -900" + f"|{uniform(200, 500)}" * bends
    check = bracing(200, rest).check(inf)
    expected = 9 + bends * 10 / HO, (72 + bends * 50 / HO) / 0.75
    assert check.braces[0][2:4] == approx(expected)
    assert notes(check)["beta"] == "6.4" * bends


def test_a_twist_brace_relieves_a_lateral_one_of_bending():
    rest = f"BRACE LATERAL 100 {TOP}|BRACE TWIST 100|{uniform(200, 500)}"
    assert [each.motion for each in bracing(200, rest).check(inf).braces] == ["twist"]


@each("method, _, factor", METHODS)
@each("moment", [100, 9000])
@each("count", [1, 2])
def test_a_twist_brace_follows_a_6_9_and_a_6_11(method, _, factor, moment, count):
    braces = "|".join(f"BRACE TWIST {50 + 300 * n / (count + 1)}" for n in range(1, count + 1))
    found = needs(OFFSET, f"{braces}|{uniform(300, moment, start=50)}", method)
    beta = beta_t(300, count, moment)
    force = max(beta * 300 / (count + 1) / (500 * HO), 0.02 * moment)
    assert (force > 0.02 * moment) == (moment > 100)
    assert list(found.values()) == [approx((force, factor * beta))] * count


@each(
    "supports, spans",
    [("", {80: 160, 260: 200, 480: 240}), ("SUPPORT 1 FREE|4 FREE", {80: 160, 260: 200, 480: 240})],
)
def test_a_twist_brace_takes_its_own_span(supports, spans):
    held = "|".join(f"BRACE {motion} {z}" for motion in ("LATERAL", "TWIST") for z in (0, 600))
    braces = "|".join(f"BRACE TWIST {z}" for z in spans)
    found = bracing("160 200 240", f"{supports}|{held}|{braces}|LINE Y 0 600 -0.1").needs
    assert {each.z: (each.work["L"], each.work["n"]) for each in found} == {
        z: (span, 1) for z, span in spans.items()
    }


@each("width, other", [(12, 7), (7, 12)])
@each("first, last", [(800, 800), (-800, -800), (800, -2000), (-800, 2000)])
def test_a_girder_takes_the_effective_inertia_of_its_compression_flange(width, other, first, last):
    """Iyeff = Iyc + (t/c) Iyt, and the lesser where the moment reverses."""
    sizes = f"GIRDER 24 {width} 0.8 {other} 0.6 0.4"
    areas, depths = [width * 0.8, 22.6 * 0.4, other * 0.6], [0.4, 12.1, 23.7]
    above = np.average(depths, weights=areas)
    top, bottom, ratio = 0.8 * width**3 / 12, 0.6 * other**3 / 12, (24 - above) / above
    inertias = {1: top + ratio * bottom, -1: bottom + top / ratio}
    rest = f"BRACE TWIST 299|MOMENT X 0 {first}|MOMENT X 300 {-last}"
    if first != last:
        rest = f"BRACE TWIST 150|{uniform(300, -first)}|LINE Y 0 300 {-first / 5000}"
    work = bracing(300, rest, section=sizes).needs[0].work
    inertia = inertias[np.sign(first)] if first == last else min(inertias.values())
    assert work["bT"] == approx(beta_t(300, 1, work["Mmax"] / work["Cb"], inertia))


def test_springs_on_one_flange_add_and_the_weaker_flange_counts():
    springs = [(3, TOP), (4, TOP), (9, BOTTOM)]
    rest = "|".join(f"BRACE LATERAL 100 STIFFNESS {k} {place}" for k, place in springs)
    assert bracing(200, f"{rest}|AXIAL -50").check(inf).braces[0].provided == 7


def test_rigid_braces_pass_and_the_most_demanding_is_shown():
    rest = f"BRACE LATERAL 100 TO 300 EVERY 100 {TOP}|MOMENT X 400 -800"
    check = bracing(400, rest).check(0)
    assert (check.demand, check.capacity, check.z, values(check)["ratio"]) == (0, 1, 300, 0)
    assert [each.provided for each in check.braces] == [None] * 3
    assert ["makes rigid" in each for each in check.remarks] == [False, True]


def test_the_spring_that_falls_shortest_governs():
    springs = {100: 2, 200: 1.5, 300: 3}
    rest = "|".join(f"BRACE LATERAL {z} STIFFNESS {k} {TOP}" for z, k in springs.items())
    check = bracing(400, f"{rest}|MOMENT X 400 -800").check(inf)
    beta = 10 * 600 / (0.75 * 100 * HO)
    assert (check.z, check.demand, check.capacity) == approx((200, beta, 1.5))
    assert check.dimension == "stiffness" and "no spring was counted" in check.remarks[0]
    assert check.steps[-1][:2] == ("ratio", approx(beta / 1.5))
    assert check.steps[-1].powers == (0, 0)


def test_a_twist_spring_is_warned_of_the_web():
    check = bracing(200, f"BRACE TWIST 100 STIFFNESS 40|{uniform(200, 500)}").check(inf)
    assert check.ratio == approx(beta_t(200, 1, 500) / 0.75 / 40)
    assert (check.dimension, check.steps[-1].powers) == ("twist stiffness", (0, 0))
    assert "A-6-12" in check.remarks[-1]


@each(
    "shortfall, unaided, ratio",
    [(3, 0.999, 0.999), (3, 1.001, 3), (0.6, 0.599, 0.599), (0.6, 0.601, 0.6)],
)
def test_a_weak_spring_fails_only_if_the_member_then_does(shortfall, unaided, ratio):
    check = bracing(200, f"BRACE LATERAL 100 STIFFNESS {96 / shortfall}|AXIAL -900").check(unaided)
    assert (check.ratio, values(check)["ratio"]) == approx((ratio, ratio))
    assert ("ru" in values(check)) == (ratio == unaided)


@each("shortfall", around(1))
def test_springs_are_rigid_against_what_they_steady_if_all_meet_the_appendix(shortfall):
    rest = f"BRACE LATERAL 100 STIFFNESS {96 / shortfall}|BRACE TWIST 60 STIFFNESS 1e4"
    counted = bracing(200, f"{rest}|AXIAL -900|{uniform(200, 50)}").counted
    rigid = [
        [z for z in (60, 100) if each.points.stiffness[each.points.z == z] == inf]
        for each in (counted.against_thrust, counted.against_bending)
    ]
    assert rigid == ([[100], [60]] if shortfall < 1 else [[], []])


@each("k", [0.5, 50])
def test_a_member_is_judged_again_with_its_springs_discounted(k):
    """A light thrust needs 8 P/(0.75 L), of which 0.5 falls short."""
    found = checks(STOCKY, 200, f"BRACE LATERAL 100 STIFFNESS {k}|AXIAL -20")
    unaided = min(found["axial"].ratio if k < 1 else inf, 8 * 20 / (0.75 * 200 * k))
    assert found["bracing"].ratio == approx(unaided)


def test_a_spring_that_meets_the_appendix_is_not_credited_twice():
    """Just enough for A-6-4, it leaves the column weaker at 3/8 than it is when taken as rigid."""
    found = checks(STOCKY, 600, "BRACE LATERAL 300 STIFFNESS 0.36|AXIAL -20")
    assert found["axial"].ratio < 0.7 * found["bracing"].ratio < 0.7


# The governing length
@each("places", [(100, 200), (200, 100)])
def test_a_twist_brace_takes_the_larger_moment_over_cb_of_its_two_lengths(places):
    """A-6-11. Under loads at the thirds, the middle length has a Cb of 1 and the others 1.67."""
    rest = "|".join(f"BRACE TWIST {z}|FORCE Y {z} -20" for z in places)
    found = [stiffness for _, stiffness in needs(300, rest).values()]
    assert found == approx([beta_t(300, 2, 2000) / 0.75] * 2)


@each("end", ["0 2000", "400 -2000"])
def test_the_length_with_the_largest_moment_need_not_govern(end):
    """The moment runs from 2000 through 1500 to 1900 and 0, and then the other way round."""
    places = [100, 300] if end[0] == "0" else [300, 100]
    rest = f"BRACE TWIST 200|MOMENT X {end}|FORCE Y {places[0]} 30|FORCE Y {places[1]} -28"

    def moment(z):
        points = (p * min(z, a) * (400 - max(z, a)) / 400 for a, p in ((100, -30), (300, 28)))
        return abs(2000 * (1 - z / 400) + sum(points))

    lengths = [(2000, *map(moment, (50, 100, 150))), (moment(300), *map(moment, (250, 300, 350)))]
    first, second = (each[0] / cb(*each) for each in lengths)
    assert (lengths[1][0] < 2000, second > first) == (True, True)
    assert needs(400, rest)[200][1] == approx(beta_t(400, 1, second) / 0.75)


@each("z", [100, 300])
def test_the_moment_on_a_twist_brace_takes_the_longer_length(z):
    """A-6-9, whose initial twist grows with the length."""
    force, _ = needs(between(50, 350), f"BRACE TWIST {z}|{uniform(300, 4000, start=50)}")[z]
    assert force == approx(beta_t(300, 1, 4000) * 250 / (500 * HO))


def test_a_twist_brace_may_have_no_moment_on_one_side():
    found = needs(300, f"BRACE TWIST 100|{uniform(150, 500, start=150)}")
    assert found[100][1] == approx(beta_t(300, 1, 500 / cb(1, 1, 1, 1)) / 0.75)


# Slender columns
@each("method, factor, _", METHODS)
def test_a_slender_web_shortens_the_length_that_carries_the_thrust(method, factor, _):
    """6.2.2's Lc is that which chapter E permits, so E7 counts."""
    sizes = "I 24 7 0.5 0.4 0.5"
    section, thrust = section_of(sizes), available(600, method)

    def strength(fn):
        return fn * (section.area - 0.4 * (22 - effective_width(22, 0.4, 1.49, 0.18, 1.31, fn)))

    lbr = longest(strength, 600) * sqrt(section.iy / section.area)
    found = needs(200, f"BRACE LATERAL 20|AXIAL {-thrust}", method, sizes)
    assert found[20][1] == approx(factor * 8 * thrust / lbr)


@each("stress, share", [(5, None), (10.001, 0.2), (12, 0.2)])
def test_a_thrust_that_no_stress_carries_takes_the_area_at_yield(stress, share):
    """This zed buckles locally at 10 ksi, and carries no more after that."""
    shape = shape_of("ZED 8 3 0.3 0.3", buckling=(10, inf))
    found = carrying_area(working(shape), shape, stress * shape.section.area) / shape.section.area
    rho = (10 * found / stress) ** 0.6
    assert found == approx(share or rho - rho**2 / 4)


def test_a_column_beyond_e7_takes_the_length_beside_its_brace():
    found = needs(200, "BRACE LATERAL 80|AXIAL -6", section=f"PIPE 12 {12 / 0.46 / K**2}")
    assert found[80][1] == approx(8 * 6 / (0.75 * 80))


@each("sign", [1, -1])
def test_a_reversal_under_a_fiftieth_does_not_count(sign):
    moments = f"MOMENT X 0 {1000 * sign}|MOMENT X 300 {15 * sign}"
    (need,) = bracing(300, f"BRACE LATERAL 20 {TOP if sign > 0 else BOTTOM}|{moments}").needs
    assert need.work["Cd"] == 1
    girder = "GIRDER 24 {} 0.8 {} 0.8 0.4".format(*(12, 7)[::-sign])
    (need,) = bracing(300, f"BRACE TWIST 299|{moments}", section=girder).needs
    assert not need.work.steps("Iyeff")[-1].formula.startswith("min")


def test_a_brace_that_ends_no_length_has_no_need_in_bending():
    own = bracing(300, f"BRACE TWIST 200|BRACE LATERAL 100|{uniform(300, 900)}")
    assert ([each.z for each in own.needs], own.shortfall) == ([200], 0)
