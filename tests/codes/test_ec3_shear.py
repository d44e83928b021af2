"""Clauses 6.2.6 and 6.2.7 on one cross-section."""

from math import pi, sqrt

import pytest
from helpers import INCH_KIP, chain

import torab
from torab.codes.check import NotCovered
from torab.codes.ec3.shear import shear_ratio

from .ec3_bench import (
    ANGLE,
    BOX,
    CHANNEL,
    EPS,
    FLAT_BOX,
    FV,
    FY,
    GAMMA0,
    GAMMA1,
    GIRDER,
    PIPE,
    ROLLED,
    TEE,
    WELDED,
    blank,
    each,
    has,
    rules,
    section_of,
    shape_of,
    stations,
)


def sheared(section, is_uk=False, fy=FY, **actions):
    shape = shape_of(section, fy)
    shear_ratio(work := blank(shape, is_uk), None, shape, stations(**actions))
    return work


@each("fy,eta", [(460, 1.2), (460.5, 1.0), (690, 1.0)])
def test_eta_is_for_steels_up_to_s460(fy, eta):
    """EN 1993-1-5, 5.1(2)."""
    has(sheared(WELDED, fy=fy, vy=1e5), Avz=eta * 368 * 12)


def test_a_welded_channel_takes_no_eta():
    """6.2.6(3)d gives it to I, H and box sections."""
    has(sheared("CHANNEL 300 100 16 10", vy=1e5), Avz=268 * 10)


@each("section", ["GIRDER 400 200 16 400 4 12", "GIRDER 400 400 4 200 16 12"])
def test_either_flange_of_a_girder_may_buckle_in_shear(section):
    with pytest.raises(NotCovered, match="buckle in shear"):
        sheared(section, vx=1e5)


def area(section):
    return section_of(section).area


@each(
    "section, is_uk, along_web, across",
    [
        (ROLLED, True, area(ROLLED) - 6400 + 42 * 16, 6400),
        ("I 700 200 10 14 5", False, 1.2 * 680 * 14, 4000),
        (WELDED, True, 368 * 12, 6400),
        (GIRDER, False, 1.2 * 364 * 12, 6200),
        (CHANNEL, False, area(CHANNEL) - 3200 + 25 * 16, 3200),
        (TEE, False, 12 * 93, 120 * 14),
        (f"{TEE} 9", False, area(f"{TEE} 9") - 120 * 14 + 30 * 7, 120 * 14),
        (BOX, False, area(BOX) * 2 / 3, area(BOX) / 3),
    ],
)
def test_the_shear_areas_of_6_2_6(section, is_uk, along_web, across):
    work = sheared(section, is_uk, fy=200, vy=-2e4, vx=3e4)
    strength = FV * 200 / FY
    ratios = 2e4 / (along_web * strength), 3e4 / (across * strength)
    has(work, Avz=along_web, Avy=across, vz=ratios[0], vy=ratios[1], ratio=max(ratios))


def test_a_flat_box_and_a_round_tube():
    has(sheared(FLAT_BOX, vx=1e4), Avz=area(BOX) * 2 / 3)
    has(sheared(PIPE, vx=3e4, vy=4e4), ratio=5e4 / (2 * area(PIPE) / pi * FV))
    has(sheared(PIPE), ratio=0)
    assert "vy" not in sheared(PIPE, vx=3e4)


@each(
    "section, action, slenderness",
    [
        (WELDED, "vy", 368 / 12),
        (WELDED, "vx", 2.1 * 100 / 16),
        (CHANNEL, "vx", 2.1 * 100 / 16),
        (TEE, "vy", 2.1 * 86 / 12),
        (BOX, "vy", 184 / 8),
        (BOX, "vx", 84 / 8),
        (BOX, "torque", 184 / 8),
        (FLAT_BOX, "torque", 184 / 8),
        (chain([(0, 90), (0, 0), (60, 0)], 5), "vy", 2.1 * 90 / 5),
    ],
)
def test_a_plate_beyond_72_epsilon_is_not_checked(section, action, slenderness):
    fy, big = 235 * (72 / slenderness) ** 2, 1e6 if action == "torque" else 1e3
    actions = {action: big * fy} | ({"torque_pure": big * fy} if action == "torque" else {})
    assert sheared(section, True, 0.998 * fy, **actions)["ratio"] > 0
    with pytest.raises(NotCovered, match="buckle"):
        sheared(section, True, 1.002 * fy, **actions)


@each("actions", [{"vy": 1e6}, {"torque": 1e8, "torque_pure": 1e8}])
def test_a_round_tube_beyond_class_3_is_not_checked(actions):
    assert sheared(PIPE, fy=235 * 90 / 25.02, **actions)["ratio"] > 0
    with pytest.raises(NotCovered, match="buckle"):
        sheared(PIPE, fy=235 * 90 / 24.98, **actions)


@each(
    "section, names",
    [
        ("I 1000 200 20 4", ["vy"]),
        ("BOX 600 200 4 4", ["torque", "torque_pure"]),
        ("ANGLE 200 200 2", ["vy"]),
    ],
)
def test_a_slender_plate_may_take_a_hundredth_of_its_strength(section, names):
    unit = sheared(section, **dict.fromkeys(names, 1.0))["ratio"]
    has(sheared(section, **dict.fromkeys(names, 0.0099 / unit)), ratio=0.0099)
    with pytest.raises(NotCovered, match="buckle"):
        sheared(section, **dict.fromkeys(names, 0.0101 / unit))


@each("slenderness", [59.9, 60.1, 71.9])
def test_a_web_between_the_two_limits_of_eta_has_its_buckling_resistance(slenderness):
    """EN 1993-1-5, 5.3: χw = 0.83/λw, with λw = hw/(86.4 tw ε)."""
    hw = slenderness * EPS * 10
    buckling = 0.83 * 86.4 / slenderness * GAMMA0 / GAMMA1
    share = 1.2 if slenderness < 60 else min(buckling, 1.2)
    has(sheared(f"I {hw + 40} 200 20 10", vy=1e5), Avz=share * hw * 10)


def test_st_venant_torsion_lowers_the_resistance_by_6_26():
    kt = section_of(WELDED).kt
    work = sheared(WELDED, vy=1e5, vx=1e4, torque_pure=-5e6, torque=-5e6)
    web, flange = (sqrt(1 - 5e6 * t / kt / (1.25 * FV)) for t in (12, 16))
    has(work, VRdz=web * work["Vplz"], VRdy=flange * work["Vply"], tT=5e6 * 16 / kt / FV)
    has(work, ratio=work["tT"])
    has(sheared(GIRDER, vx=1e4, torque_pure=1e6), tauty=1e6 * 20 / section_of(GIRDER).kt)


def test_warping_shear_lowers_it_in_the_plates_that_have_it():
    work = sheared(WELDED, vy=1e5, vx=1e4, torque_warping=4e7)
    stress = 1.5 * 4e7 / 384 / 3200
    has(work, VRdz=work["Vplz"], VRdy=(1 - stress / FV) * work["Vply"], tT=stress / FV)


def test_a_channel_s_web_follows_6_27():
    """Sw is largest in the web at its ends, or else at its middle."""
    channel = section_of("CHANNEL 300 100 16 10")
    b, h = 95, 284
    e = 3 * b**2 * 16 / (6 * b * 16 + h * 10)
    corner = 16 * b * h / 2 * (b / 2 - e)
    sw = max(abs(corner), abs(corner - 10 * h / 2 * e * h / 4))
    work = sheared("CHANNEL 300 100 16 10", vy=1e5, torque_warping=1e7, torque_pure=1e6)
    left = sqrt(1 - 1e7 / channel.kt / (1.25 * FV)) - 1e7 * sw / (channel.iw * 10) / FV
    has(work, 1e-6, VRdz=left * 2680 * FV)


@each("section", [BOX, PIPE])
def test_a_tube_follows_6_28(section):
    resistance = section_of(section).profile.torsional_modulus * FV
    work = sheared(section, vy=4e5, torque=-0.3 * resistance, torque_pure=-0.3 * resistance)
    has(work, TRd=resistance, tT=0.3, ratio=4e5 / (0.7 * work["Vplz"]))


def test_a_torque_that_takes_all_the_strength_fails_any_shear():
    work = sheared(WELDED, vy=1e5, torque_pure=1e9)
    has(work, VRdz=work["Vplz"] / 1000)


def test_other_sections_take_their_largest_elastic_stress():
    bar = chain([(0, 0), (0, 100)], 10)
    work = sheared(bar, vy=2e4, torque_pure=1e5, n=1e5, mx=1e6)
    has(work, ratio=(1.5 * 2e4 / 1000 + 3 * 1e5 / (100 * 10**2)) / FV)
    assert sheared(ANGLE, vx=1e4)["tau"] == pytest.approx(sheared(ANGLE, vy=1e4)["tau"])
    assert sheared(ANGLE, vx=1e4)["tau"] > 1e4 / area(ANGLE)


def test_the_shear_area_past_72_epsilon_is_that_of_6_2_6():
    hw = 72.1 * EPS * 10
    has(sheared(f"I {hw + 40} 200 20 10", vy=1), Avz=1.2 * hw * 10)


def test_a_drawn_section_takes_its_warping_shear():
    """A web that is thicker in the middle makes it no standard shape."""
    xy = [(-100, 0), (0, 0), (100, 0), (-100, 384), (0, 384), (100, 384), (0, 150), (0, 234)]
    ends = [(0, 1), (1, 2), (3, 4), (4, 5), (1, 6), (7, 4), (6, 7)]
    drawn = torab.Section.from_arrays(xy, ends, [16] * 4 + [12, 12, 30])
    has(sheared(drawn, torque_warping=4e7), tau=1.5 * 4e7 / 384 / 3200)


@each("fy, eta", [(66, 1.2), (67, 1.0)])
def test_s460_is_66_7_ksi(fy, eta):
    assert rules(units=INCH_KIP).tables(shape_of(WELDED, fy))[0]["eta"].value == eta
