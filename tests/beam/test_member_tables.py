"""Curved, stepped, tapered, braced and crane beams against closed forms and published values.

"Second program" marks values from a separate Hermite-element program, and "shell" those from
CalculiX 2.20 with S8R elements. Units are N and mm unless stated.
"""

from dataclasses import replace
from math import cos, cosh, pi, radians, sinh, sqrt, tan, tanh

import numpy as np
import pytest
from helpers import INCH_KIP, chain, forks, i_section, member, run, uniform_moment
from pytest import approx

import torab
from torab import (
    At,
    Axial,
    Beam,
    Bow,
    Brace,
    EndPlate,
    Force,
    LineLoad,
    Moment,
    Offset,
    Properties,
    Segment,
    Sheeting,
    Support,
    Torque,
)

E, G = 210e3, 210e3 / 2.6
STEEL = torab.Material(E, G)
TOP, BOTTOM = Offset(0, "top"), Offset(0, "bottom")
HEB = Properties(kt=185e4, iw=1.688e12, area=14900, ix=25170e4, iy=8560e4)
IPE = Properties(kt=20.1e4, iw=1.26e11, area=5380, ix=8356e4, iy=604e4)
PLATES = i_section(200, 200, 400, 12, 8)


def cantilever(length):
    return [Support(0, "fixed"), Support(length, "free")]


def critical(section, beam, loads, **options):
    return member(section, beam, loads, STEEL, buckling=True, **options).buckling_factor


def plates(depth, width, tf, tw):
    return torab.parametric_shape("I", depth, width, tf, tw)


# ---- Curved in plan


def arc(degrees, kind, load):
    length = 1e4 * radians(degrees)
    loads = [LineLoad("y", 0, length, -load) if load < 100 else Force("y", length / 2, -load)]
    beam = Beam([Support(0, kind), Support(length, kind)], radius=1e4)
    case = member(HEB, beam, loads, torab.Material(E, 81000))
    return case.at([length / 2, 0])


@pytest.mark.parametrize(
    ("degrees", "kind", "load", "printed"),
    [
        (30, "pinned", 20, "70.552 9.2286 24.728 0.0753 0.0000 12.300 0.0000"),
        (30, "pinned", 5e4, "66.987 7.1660 18.604 0.0566 0.0000 8.819 0.0000"),
        (30, "fixed", 20, "15.715 0.7892 0.945 0.0029 52.969 1.893 0.244"),
        (90, "fixed", 5, "25.40 3.691 52.18 0.0480 128.49 21.18 13.37"),
    ],
)
def test_a_curved_beam_agrees_with_a_second_program(degrees, kind, load, printed):
    at = arc(degrees, kind, load)
    middle = [at.mx[0] / 1e6, at.bimoment[0] / 1e9, at.v[0], at.phi[0]]
    found = np.abs([*middle, at.mx[1] / 1e6, at.torque[1] / 1e6, at.bimoment[1] / 1e9])
    for value, text in zip(found, printed.split(), strict=True):
        assert value == approx(float(text), abs=0.6 * 10.0 ** -len(text.split(".")[1]))


@pytest.mark.parametrize("degrees", [10, 75, 150])
def test_a_curved_span_on_forks_has_vlasovs_closed_form(degrees):
    radius, half = 1e4, radians(degrees) / 2
    n = radius * sqrt(81000 * HEB.kt / (E * HEB.iw))
    at = arc(degrees, "pinned", 20)
    bimoment = 1 / ((1 + n * n) * cos(half)) - 1 / n**2 + 1 / (n * n * (1 + n * n) * cosh(n * half))
    expected = [1 / cos(half) - 1, tan(half) - half, radius * bimoment]
    found = np.abs([at.mx[0], at.torque[1], at.bimoment[0]]) / (20 * radius**2)
    assert found == approx(expected, rel=1e-5)
    at = arc(degrees, "pinned", 5e4)
    expected = [
        tan(half),
        1 / cos(half) - 1,
        radius * (tan(half) - tanh(n * half) / n) / (1 + n * n),
    ]
    found = np.abs([at.mx[0], at.torque[1], at.bimoment[0]]) / (5e4 * radius / 2)
    assert found == approx(expected, rel=1e-5)


def test_timoshenkos_quarter_circle_deflects_2_648_in():
    bar = Properties(kt=pi / 2, iw=0, area=pi, ix=pi / 4, iy=pi / 4)
    beam, material = Beam(cantilever(50 * pi), radius=100), torab.Material(30e6, 30e6 / 2.6)
    tip = member(bar, beam, [Force("y", 50 * pi, -50)], material).at(50 * pi).v[0]
    exact = 50e6 * (1 / 30e6 + (3 * pi / 4 - 2) / (material.g * pi / 2))
    assert (-tip, -tip) == (approx(exact, rel=1e-6), approx(2.648, rel=1e-3))


@pytest.mark.parametrize("degrees", [20, 90, 150])
@pytest.mark.parametrize("sign", [1, -1])
def test_an_arch_bent_in_its_plane_buckles_at_timoshenkos_moment(degrees, sign):
    """Timoshenko and Gere (1961), section 7.9."""
    bar, radius, angle = Properties(2e5, 0, 1e7, 1e6, 1e11), 5e3, radians(degrees)
    length, ei, gj = radius * angle, E * bar.ix, G * bar.kt
    ends = [Support(0), Support(length)]
    loads = [Moment("y", 0, sign * 1e6), Moment("y", length, -sign * 1e6)]
    case = member(bar, Beam(ends, radius=radius), loads, STEEL, buckling=True)
    tightens = np.sign(case.at(length / 2).my[0])
    root = sqrt((ei - gj) ** 2 / 4 + ei * gj * (pi / angle) ** 2)
    assert case.buckling_factor * 1e6 == approx((root + tightens * (ei + gj) / 2) / radius, 1e-3)


@pytest.mark.parametrize(
    ("spans", "z", "phi", "v"), [(1, 3000, 0.093422, 14.804), (2, 2400, 0.014296, None)]
)
def test_curved_plates_agree_with_a_second_program(spans, z, phi, v):
    beam = Beam([Support(6000 * n) for n in range(spans + 1)], radius=30000)
    at = member(PLATES, beam, [LineLoad("y", 0, 6000 * spans, -10)], STEEL).at(z)
    assert at.phi[0] == approx(phi, rel=5e-4)
    assert v is None or at.v[0] == approx(-v, rel=5e-4)


# ---- Tapers and steps


def tapered(length, supports, depths, sizes, loads):
    """With J = Σ b t³/3 of the three plates, as the sources have it."""
    width, tf, tw = sizes
    sections = {
        f"{d}": replace(plates(d, *sizes), kt=(2 * width * tf**3 + (d - 2 * tf) * tw**3) / 3)
        for d in depths
    }
    cuts = np.linspace(0, length, len(depths))
    names = [f"{depth}" for depth in depths]
    segments = [Segment(*cuts[n : n + 2], *names[n : n + 2]) for n in range(len(depths) - 1)]
    beam = Beam(supports, segments=segments)
    return critical(sections[names[0]], beam, loads, sections=sections)


@pytest.mark.parametrize(
    ("length", "beyer", "ltbeamn"),
    [(2, 173.3, 171.9), (4, 44.55, 44.23), (6, 22.69, 22.50), (8, 13.95, 13.82), (10, 9.31, 9.22)],
)
def test_a_tapered_cantilever_agrees_with_beyer_and_ltbeamn(length, beyer, ltbeamn):
    length *= 1000
    load = Force("y", length, -1000, TOP)
    found = tapered(length, cantilever(length), (610, 305), (180, 10, 8), [load])
    assert (found, found) == (approx(beyer, rel=0.03), approx(ltbeamn, rel=0.01))


@pytest.mark.parametrize(
    ("length", "beyer", "ltbeamn"), [(6, 63.58, 62.17), (9, 30.55, 29.97), (12, 18.05, 17.76)]
)
def test_a_double_taper_agrees_with_beyer_and_ltbeamn(length, beyer, ltbeamn):
    length *= 1000
    load = Force("y", length / 2, -1000, TOP)
    found = tapered(length, forks(length), (240, 600, 240), (150, 12.7, 9.5), [load])
    assert (found, found) == (approx(beyer, rel=0.03), approx(ltbeamn, rel=0.01))


def test_a_steep_taper_and_one_under_end_moments_agree_with_ltbeamn():
    load = Force("y", 4000, -5e4, TOP)
    steep = tapered(4000, cantilever(4000), (612.7, 122.5), (150, 12.7, 9.5), [load])
    assert steep == approx(1.943, rel=0.01)
    for sign, published in ((1, 4.764), (-1, 3.162)):
        loads = [Moment("x", 0, 2e8), Moment("x", 5000, sign * 8e8)]
        found = tapered(5000, forks(5000), (440, 840), (250, 20, 14), loads)
        assert found == approx(published, rel=0.01)


def test_a_tapered_cantilever_agrees_with_a_second_program_and_a_shell():
    sections = {name: i_section(200, 200, depth, 12, 8) for name, depth in (("a", 600), ("b", 300))}
    beam = Beam(cantilever(4000), segments=[Segment(0, 4000, "a", "b")])
    twist = member(sections["a"], beam, [Torque(4000, 1e6)], STEEL, sections=sections).at(4000).phi
    loads = (Force("y", 4000, -1000, Offset(0, y)) for y in (0, 150))
    found = [twist[0], *(critical(sections["a"], beam, [p], sections=sections) for p in loads)]
    assert found == approx([0.083232, 234.01, 74.022], rel=5e-4)
    assert found == approx([0.0851, 230.3, 72.7], rel=0.03)


def test_steps_agree_with_a_second_program():
    thick = {"thick": i_section(200, 200, 400, 20, 8)}
    beam = Beam(forks(6000), segments=[Segment(2000, 4000, "thick")])
    twist = member(PLATES, beam, [Torque(3000, 1e6)], STEEL, sections=thick).at(3000).phi[0]
    moment = critical(PLATES, beam, uniform_moment(6000, 1e6), sections=thick)
    assert [twist, moment] == approx([0.015499, 300.60], rel=5e-4)
    thin, thick = i_section(200, 200, 390, 10, 8), {"thick": i_section(200, 200, 384, 16, 8)}
    beam = Beam(forks(8000), segments=[Segment(2000, 6000, "thick")])
    loads = uniform_moment(8000, 1e6), [Force("y", 4000, -500)]
    found = [critical(thin, beam, each, sections=thick) for each in loads]
    assert found == approx([164.17, 236.74], rel=2e-3)


# ---- Braces


def trahair(kt, kphi, a):
    """Uniform moment on forks. `a` is toward the tension flange."""
    p = np.arange(1, 30) * pi / 6000
    twist = G * IPE.kt + E * IPE.iw * p**2 + (kphi + kt(p) * a * a) / p**2
    return (np.sqrt((E * IPE.iy * p**2 + kt(p) / p**2) * twist) - kt(p) * a / p**2).min() / 1e6


def braced(*braces):
    return critical(IPE, Beam(forks(6000), braces=braces), uniform_moment(6000, 1e6))


def along(motion, stiffness=None, y=None):
    return Brace(motion, 0, 6000, stiffness=stiffness, place=None if y is None else Offset(0, y))


@pytest.mark.parametrize(
    ("kt", "kphi", "a"), [(0, 5000, 0), (0.1, 0, 150), (0.1, 0, 0), (0.1, 0, -150), (30, 900, -40)]
)
def test_continuous_springs_give_trahairs_moment(kt, kphi, a):
    found = braced(along("lateral", kt, -a), along("twist", kphi))
    assert found == approx(trahair(lambda _: kt, kphi, a), rel=1e-4)


@pytest.mark.parametrize("a", [150, -150])
def test_sheeting_is_a_spring_of_s_times_the_wave_number_squared(a):
    found = braced(Sheeting(0, 6000, 4e5, Offset(0, -a)))
    assert found == approx(trahair(lambda p: 4e5 * p * p, 0, a), rel=1e-4)


def test_a_rigid_line_gives_trahairs_moment_and_axial_force():
    assert braced(along("lateral", y=-150)) == approx(104.376, rel=1e-5)
    assert braced(along("lateral", y=-150), along("twist", 5000)) == approx(165.168, rel=1e-5)
    assert braced(along("lateral", y=150)) is braced(along("lateral")) is None
    twist = G * IPE.kt + E * (IPE.iw + IPE.iy * 150**2) * (pi / 6000) ** 2
    found = critical(IPE, Beam(forks(6000), braces=[along("lateral", y=150)]), [Axial(-1)])
    assert found == approx(twist / ((IPE.ix + IPE.iy) / IPE.area + 150**2), rel=1e-5)


@pytest.mark.parametrize(("y", "moment"), [(150, 250.88), (0, 250.88), (-150, 103.79)])
def test_a_point_brace_agrees_with_a_second_program(y, moment):
    assert braced(Brace("lateral", 3000, place=Offset(0, y))) == approx(moment, rel=1e-4)


@pytest.mark.parametrize(
    ("z", "place", "twist", "ansys"),
    [
        (9000, None, True, 6.9718),
        (4500, None, True, 5.1208),
        (4500, TOP, False, 5.1207),
        (4500, None, False, 4.7467),
        (4500, BOTTOM, False, 2.9876),
    ],
)
def test_braced_beams_agree_with_ltbeamns_report(z, place, twist, ansys):
    beam = Beam(
        forks(18000), braces=[Brace("lateral", z, place=place), *[Brace("twist", z)] * twist]
    )
    found = critical(plates(500, 280, 19, 12.5), beam, [LineLoad("y", 0, 18000, -3)])
    assert found == approx(ansys, rel=0.02)


@pytest.mark.parametrize(
    ("flanges", "loads", "ansys"),
    [
        ((200, 15, 200, 15), [Force("y", 4875, -1e4), Force("y", 14625, -1e4)], 14.852),
        ((150, 12, 200, 15), [Force("y", 4875, -1e4)], 8.0646),
        ((150, 12, 200, 15), [LineLoad("y", 0, 9750, -3)], 4.7196),
        ((200, 15, 150, 12), [Force("y", 4875, -1e4)], 9.253),
        ((200, 15, 150, 12), [LineLoad("y", 0, 9750, -3)], 5.7099),
    ],
)
def test_two_spans_of_girder_agree_with_ltbeamns_report(flanges, loads, ansys):
    section = torab.parametric_shape("girder", 300, *flanges, 10)
    assert critical(section, Beam.from_spans([9750] * 2), loads) == approx(ansys, rel=0.02)


@pytest.mark.parametrize(
    ("braces", "theory", "shell"),
    [([], 29.266, 29.06), ([(4000,)], 41.314, 40.76), ([(0, 8000)], 41.659, 41.11)],
)
def test_uplift_agrees_with_a_second_program_and_a_shell(braces, theory, shell):
    top = Offset(0, 200)
    beam = Beam(forks(8000), braces=[Brace("lateral", *where, place=top) for where in braces])
    found = critical(PLATES, beam, [LineLoad("y", 0, 8000, 1, 1, top)])
    assert (found, found) == (approx(theory, rel=5e-4), approx(shell, rel=0.03))


@pytest.mark.parametrize(("spring", "twist"), [(0, -0.049431), (1000, -0.019582)])
def test_a_channel_held_at_its_top_agrees_with_a_second_program(spring, twist):
    channel, top = chain([(75, 100), (0, 100), (0, -100), (75, -100)], 4), At(0, 100)
    braces = [Brace("lateral", 0, 5000, place=top), Brace("twist", 0, 5000, stiffness=spring)]
    case = member(
        channel, Beam(forks(5000), braces=braces), [LineLoad("y", 0, 5000, -1, -1, top)], STEEL
    )
    assert case.at(2500).phi[0] == approx(twist, rel=5e-4)


def test_end_plates_agree_with_a_second_program():
    beam = Beam(forks(6000), braces=[EndPlate(0, 20), EndPlate(6000, 20)])
    twist = member(PLATES, beam, [Torque(3000, 1e6)], STEEL).at(3000).phi[0]
    moment = critical(PLATES, beam, uniform_moment(6000, 1e6))
    assert [twist, moment] == approx([0.017688, 256.99], rel=5e-4)
    for t, expected in ((10, 91.83), (20, 100.01), (30, 112.69)):
        spring = G * 150 * 289.3 * t**3 / 3
        found = braced(*(Brace("warping", z, stiffness=spring) for z in (0, 6000)))
        assert found == approx(expected, rel=1e-4)


# ---- Second order and bows


def test_second_order_turns_the_flexibility_with_the_twist():
    load = LineLoad("y", 0, 6000, -34, place=Offset(10, 200))
    at = member(PLATES, Beam(forks(6000)), [load], STEEL, second_order=True).at(3000)
    assert [at.phi[0], at.u[0], at.v[0]] == approx([-0.0966, 13.16, -12.78], rel=1e-3)


@pytest.mark.parametrize("share", [0.2, 0.9])
def test_a_bow_under_uniform_moment_has_its_closed_form(share):
    euler, wave = E * IPE.iy * (pi / 6000) ** 2, pi / 6000
    limit = sqrt(euler * (G * IPE.kt + E * IPE.iw * wave**2))
    moment, bows = share * limit, [Bow("x", span_over=500)]
    at = member(IPE, Beam(forks(6000)), uniform_moment(6000, moment), STEEL, bows=bows).at(3000)
    twist = moment * 12 * euler / (limit**2 - moment**2)
    expected = [twist, moment * twist, E * IPE.iw * wave**2 * twist]
    assert np.abs([at.phi[0], at.my[0], at.bimoment[0]]) == approx(expected, rel=1e-4)


def test_a_bowed_strut_has_perrys_deflection():
    euler = E * IPE.iy * (pi / 6000) ** 2
    at = member(IPE, Beam(forks(6000)), [Axial(-0.75 * euler)], STEEL, bows=[Bow("x", 5)]).at(3000)
    assert [at.u[0], abs(at.my[0])] == approx([15, 0.75 * euler * 20], rel=1e-5)


@pytest.mark.parametrize("spans", [1, 12])
def test_no_mode_of_a_strut_is_skipped(spans):
    """Twelve clamped spans buckle at one load, and are too many to be solved as a full matrix."""
    section = Properties(2e4, 1.26e10, 5380, 1000e4, 604e4)
    kind, waves = ("pinned", np.arange(1, 9)) if spans == 1 else ("fixed", np.full(spans, 2))
    beam, p = Beam([Support(6000 * n, kind) for n in range(spans + 1)]), waves * pi / 6000
    twist = (G * section.kt + E * section.iw * p**2) * section.area / (section.ix + section.iy)
    expected = np.sort(np.r_[E * section.ix * p**2, E * section.iy * p**2, twist])[:9]
    found = member(section, beam, [Axial(-1)], STEEL, buckling=9).buckling_factors
    assert found == approx(expected, rel=1e-4)


# ---- Axial loads


def test_a_column_buckles_under_its_own_weight_at_greenhills_load():
    found = critical(IPE, Beam(cantilever(6000)), [LineLoad("z", 0, 6000, -1)])
    assert found == approx(7.83735 * E * IPE.iy / 6000**3, rel=1e-5)


def test_a_force_on_a_flange_tip_gives_its_moments_and_bimoment():
    case = member(PLATES, Beam(cantilever(3000)), [Force("z", 3000, 1e4, At(100, 400))], STEEL)
    at = case.at([3000, 0])
    decay = sqrt(G * PLATES.kt / (E * PLATES.iw))
    assert (at.n[0], at.mx[1], at.my[1], case.axial_reaction) == approx((1e4, -2e6, -1e6, -1e4))
    assert np.abs(at.bimoment) == approx([2e8, 2e8 / cosh(3000 * decay)])
    (tip,) = [p for p in case.stresses_at(3000) if p.x > 99 and p.y > 390]
    assert min(tip.axial, tip.bending_x, tip.bending_y, tip.warping_normal) > 0


# ---- Cranes


CRANE = "UNITS IN KIP|SHAPE W24X131|SPANS 360|LOADING crane|MOVE -144 TO 360"


def test_two_wheels_give_the_largest_moment_and_shear_of_design_guide_7():
    maxima = run(f"{CRANE}|FORCE Y 0 -38.1|FORCE Y 144 -38.1").cases[0].maxima.actions
    assert maxima["mx"].value == approx(38.1 * 288**2 / 720, rel=1e-7)  # 365.76 kip-ft
    assert (maxima["mx"].position, maxima["mx"].z) in (approx((72, 216)), approx((144, 144)))
    assert maxima["vy"].value == approx(38.1 * (2 - 144 / 360), rel=1e-6)


def test_side_thrust_gives_the_largest_bimoment_of_its_influence_line():
    result = run(f"{CRANE}|FORCE X 0 2.53 OFFSET 0 16.5|FORCE X 144 2.53 OFFSET 0 16.5")
    decay, z = sqrt(11200 * 9.5 / (29000 * 47100)), np.linspace(0, 216, 20001)
    under = np.sinh(decay * z) * (np.sinh(decay * (360 - z)) + np.sinh(decay * (216 - z)))
    expected = 2.53 * 16.5 * under.max() / (decay * sinh(decay * 360))
    assert result.cases[0].maxima.actions["bimoment"].value == approx(expected, rel=1e-6)
    assert expected == approx(2575, rel=1e-3)


def test_the_envelope_of_one_load_is_a_parabola():
    case = run(f"{CRANE}|FORCE Y 0 -10").cases[0]
    z = case.stations.z
    assert case.envelope["mx"][1] == approx(10 * z * (360 - z) / 360, abs=1e-6)


def test_a_moving_load_buckles_a_span_from_its_middle():
    moving = run(f"{CRANE}|FORCE Y 0 -10 OFFSET 0 TOP|PRINT BUCKLING").cases[0]
    still = run("UNITS IN KIP|SHAPE W24X131|SPANS 360|FORCE Y 180 -10 OFFSET 0 TOP|PRINT BUCKLING")
    assert moving.buckling_factor == approx(still.cases[0].buckling_factor, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "ix", "y"),
    [
        ("W30X99+C15X33.9", 5550, 18.5),
        ("W24X84+C15X33.9", 3340, 15.4),
        ("W24X84+C12X20.7", 3030, 14.3),
    ],
)
def test_a_capped_shape_agrees_with_design_guide_7(name, ix, y):
    section = torab.catalogue_shape(name, INCH_KIP)
    assert [section.ix, -section.faces[0]] == approx([ix, y], rel=0.005)


@pytest.mark.parametrize(
    ("name", "cw", "centre", "kt"),
    [
        ("W36X150+C15X33.9", 133166, 27.92, 11.11),
        ("W30X99+C15X33.9", 50111, 25.96, 4.78),
        ("W24X84+C12X20.7", 21630, 19.36, 4.07),
        ("W21X62+C12X20.7", 11073, 18.27, 2.20),
    ],
)
def test_a_capped_shape_warps_as_in_a_second_program(name, cw, centre, kt):
    """Lue and Ellifritt (1993) put the flanges at their outer faces, and get 7 to 11% more."""
    section = torab.catalogue_shape(name, INCH_KIP)
    found = [section.iw, section.shear_center[1] - section.faces[0], section.kt]
    assert found == approx([cw, centre, kt], rel=1e-3)
