"""Tension and compression against chapters D and E of AISC 360-22, at each of their limits."""

from math import inf, pi, sqrt

import pytest

from codes.aisc_sites import working
from codes.american import (
    BAR,
    FY,
    STOCKY,
    E,
    G,
    K,
    available,
    checks,
    column_curve,
    column_of,
    effective_width,
    section_of,
    shape_of,
)
from codes.common import around, values
from torab.codes.aisc import axial
from torab.codes.aisc.method import Method
from torab.codes.check import NotCovered

each, approx = pytest.mark.parametrize, pytest.approx
OUTSTAND, WEB, WALL = (0.22, 1.49), (0.18, 1.31), (0.2, 1.38)  # Table E7.1


def compressed(shape, column, method="LRFD", connection=None):
    work = working(shape)
    axial.compression(work, shape, column, Method(method), connection)
    return work


@each("method", ["LRFD", "ASD"])
@each("fu, kind", [(None, "yielding"), (60.1, "yielding"), (59.8, "rupture")])
def test_tension_is_the_lesser_of_yield_and_rupture(fu, kind, method):
    """D2-1 and D2-2."""
    shape = shape_of(STOCKY, fu=fu)
    axial.tension(work := working(shape), shape, Method(method))
    stress = min(available(FY, method), available(fu or inf, method, 0.75, 2))
    assert work["Pc"] == approx(stress * shape.section.area)
    assert work.note("Pc") == f"{kind} in tension, D2"


@each("method", ["LRFD", "ASD"])
@each("fe", [inf, 400, 40, *around(FY / 2.25), 5])
def test_a_column_follows_e3(fe, method):
    shape = shape_of(STOCKY)
    work = compressed(shape, column_of(fe), method)
    assert work["Pc"] == approx(available(column_curve(fe) * shape.section.area, method))
    assert work.note("Ae") == "no element is slender"
    assert ("Fe" in work) == (fe < inf)


def kc(h, tw):
    return min(max(4 / sqrt(h / tw), 0.35), 0.76)


def plates_of(kind, f, w):
    """A shape whose flange and web are at these multiples of their limits in Table B4.1a.

    With it, for each kind of plate: how many, b, t, the limit, c1 and c2.
    """
    if kind == "BOX":
        b, h = f * 1.4 * K * 0.2, w * 1.4 * K * 0.2
        return f"BOX {h + 0.8} {b + 0.8} 0.2 0.4", [(2, x, 0.2, 1.4, *WALL) for x in (b, h)]
    if kind == "ANGLE":
        b, d = f * 0.45 * K * 0.3, w * 0.45 * K * 0.3
        return f"ANGLE {d} {b} 0.3", [(1, x, 0.3, 0.45, *OUTSTAND) for x in (b, d)]
    if kind == "TEE":
        b, d = f * 0.56 * K * 0.5, w * 0.75 * K * 0.3
        plates = [(2, b, 0.5, 0.56, *OUTSTAND), (1, d, 0.3, 0.75, *OUTSTAND)]
        return f"TEE {d} {2 * b} 0.5 0.3", plates
    h = w * 1.49 * K * 0.3
    limit = 0.56 if kind in ("ROLLED", "CHANNEL") else 0.64 * sqrt(kc(h, 0.3))
    b, web = f * limit * K * 0.5, (1, h, 0.3, 1.49, *WEB)
    if kind == "GIRDER":
        flanges = [(2, b, 0.5, limit, *OUTSTAND), (2, 0.9 * b, 0.4, limit, *OUTSTAND)]
        return f"GIRDER {h + 0.9} {2 * b} 0.5 {1.8 * b} 0.4 0.3", [*flanges, web]
    sizes = {
        "ROLLED": f"I {h + 1.6} {2 * b} 0.5 0.3 0.3",
        "WELDED": f"I {h + 1} {2 * b} 0.5 0.3",
        "CHANNEL": f"CHANNEL {h + 1.6} {b} 0.5 0.3 0.3",
    }
    return sizes[kind], [(2 if kind == "CHANNEL" else 4, b, 0.5, limit, *OUTSTAND), web]


@each("kind", ["ROLLED", "WELDED", "CHANNEL", "GIRDER", "TEE", "ANGLE", "BOX"])
@each("flange, web", [(0.99, 1.02), (1.02, 0.99), (1.001, 1.001), (1.6, 2.2)])
def test_slender_plates_lose_width_by_e7(kind, flange, web):
    sizes, plates = plates_of(kind, flange, web)
    shape = shape_of(sizes)
    for fe in (inf, 60, 6):
        fn = column_curve(fe)
        lost = sum(n * t * (b - effective_width(b, t, *rest, fn)) for n, b, t, *rest in plates)
        work = compressed(shape, column_of(fe))
        assert work["Pc"] == approx(0.9 * fn * (shape.section.area - lost))


def test_the_working_names_each_plate():
    work = compressed(shape_of(plates_of("ROLLED", 1.2, 1.2)[0]), column_of(inf))
    assert [work.note(f"lam_{each}").split()[-1] for each in "fw"] == ["flange", "web"]
    assert work.note("Ae") == "E7"


@each("slenderness", [0.05, *around(0.11), 0.115, 0.3, 0.449])
def test_a_round_tube_loses_area_by_e7_7(slenderness):
    """D/t is in units of E/Fy."""
    shape = shape_of(f"PIPE 12 {12 / slenderness / K**2}")
    share = 1 if slenderness <= 0.11 else min(0.038 / slenderness + 2 / 3, 1)
    assert compressed(shape, column_of(inf))["Ae"] == approx(share * shape.section.area)


def test_a_round_tube_beyond_e7_is_not_covered():
    with pytest.raises(NotCovered, match="limit of section E7"):
        compressed(shape_of(f"PIPE 12 {12 / 0.451 / K**2}"), column_of(inf))


@each("ratio", [inf, 10, 3, 1.5, 0.8, 0.3])
def test_a_section_that_no_chapter_names_takes_the_distortional_curve(ratio):
    """E4 of AISI S100, which peaks where ρ is 2; but never more than the buckling stress."""
    fn, rho = column_curve(70), ratio**0.6
    shape = shape_of("ZED 8 3 0.3 0.3", buckling=(ratio * fn, inf))
    share = 1 if rho > 2 else min(rho - rho**2 / 4, ratio)
    assert compressed(shape, column_of(70))["Pc"] == approx(0.9 * share * fn * shape.section.area)


def test_a_flat_bar_has_no_local_buckling():
    assert compressed(shape_of(BAR, buckling=(1, 1)), column_of(inf))["Pc"] == approx(0.9 * FY * 3)


@each("leg", around(0.71))
@each("sizes", ["6 4", "4 6"])
def test_an_angle_may_twist_only_if_its_longer_leg_is_slender(leg, sizes):
    """E4 and E5."""
    work = compressed(shape_of(f"ANGLE {sizes} {6 / leg / K}"), column_of(30, flexural=45))
    assert work["Fe"] == approx(45 if leg < 0.71 else 30)
    assert ("E4 is waived" in work.note("gamma")) == (leg < 0.71)


def test_a_stocky_angle_buckles_about_its_minor_axis_though_it_would_twist_first():
    section = section_of("ANGLE 6 4 0.36")
    euler = pi**2 * E * section.principal_axes[1] / section.area / 30**2
    assert G * section.kt / (section.ix + section.iy) < euler / 2
    assert values(checks("ANGLE 6 4 0.36", 30, "AXIAL -1")["axial"])["Fe"] == approx(euler, 2e-4)


def connected(sizes, leg, truss, slenderness, is_upright, column=column_of):
    """The working, and L/rz. `slenderness` is L/ra."""
    shape = shape_of(f"ANGLE {sizes}")
    section = shape.section
    length = slenderness * sqrt((section.iy if is_upright else section.ix) / section.area)
    work = compressed(shape, column(1, length=length), connection=(leg, truss))
    return work, length / sqrt(section.principal_axes[1] / section.area)


@each("truss", ["planar", "space"])
@each("slenderness", [20, 74.8, 75.2, 79.8, 80.2, 90])
@each(
    "d, b, leg",
    [(6, 4, "long"), (4, 6, "long"), (6, 5, "short"), (4.5, 6, "short"), (6, 6, "short")],
)
def test_a_connected_angle_takes_the_slenderness_of_e5(truss, slenderness, d, b, leg):
    is_upright = d == (max if leg == "long" else min)(d, b)
    work, minor = connected(f"{d} {b} 0.6", leg, truss, slenderness, is_upright)
    if truss == "planar":  # E5-1 and E5-2
        lc = 72 + 0.75 * slenderness if slenderness <= 80 else 32 + 1.25 * slenderness
    else:  # E5-3 and E5-4
        lc = 60 + 0.8 * slenderness if slenderness <= 75 else 45 + slenderness
    if leg == "short" and d != b:
        more, least = (4, 0.95) if truss == "planar" else (6, 0.82)
        lc = max(lc + more * ((max(d, b) / min(d, b)) ** 2 - 1), least * minor)
    assert work["Fn"] == approx(column_curve(pi**2 * E / lc**2))


@each(
    "inside, outside, words",
    [
        (("6 6 0.6", 154.8), ("6 6 0.6", 155.2), "above 200"),
        (("6.78 4 0.6", 50), ("6.82 4 0.6", 50), "below 1.7"),
    ],
)
def test_e5_has_limits(inside, outside, words):
    assert connected(inside[0], "long", "space", inside[1], True)[0]["Pc"] > 0
    with pytest.raises(NotCovered, match=words):
        connected(outside[0], "long", "space", outside[1], True)


@each("leg", around(0.71))
@each("twisting", [20, 60, inf])
def test_a_connected_angle_with_slender_legs_must_also_meet_e4(leg, twisting):
    def column(_, length):
        return column_of(twisting, 1, length)

    work, _ = connected(f"6 6 {6 / leg / K}", "long", "planar", 20, True, column)
    assert work["Fe"] == approx(min(pi**2 * E / 87**2, twisting if leg > 0.71 else inf))


def test_loading_a_slender_angle_through_one_leg_does_not_strengthen_it():
    centred, eccentric = (
        checks("L6X6X5/16", 36, f"AXIAL -80|{more}")["axial"]
        for more in ("", "CONNECTED LONG LEG SPACE")
    )
    assert (eccentric.status, eccentric.capacity) == ("fail", approx(centred.capacity))
