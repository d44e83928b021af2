"""Clauses 6.2.1 and 6.2.8 to 6.2.10, and SCI P385, on one cross-section."""

from math import hypot, pi, sqrt

import numpy as np
import pytest

from torab.codes.ec3.section import section_ratio
from torab.codes.working import Working

from .ec3_bench import (
    BOX,
    CHANNEL,
    FD,
    FLAT_BOX,
    FV,
    GIRDER,
    PIPE,
    ROLLED,
    TEE,
    WELDED,
    blank,
    each,
    has,
    section_of,
    shape_of,
    stations,
)


def resisted(section, cls=1, scan=False, **actions):
    shape, classed = shape_of(section), Working()
    classed.let("cls", str(cls))
    section_ratio(work := blank(shape, scan=scan), shape, stations(**actions), classed)
    return work


@each("v", [0.6, 0.97])
@each("n", [0.2, 0.6])
def test_high_shear_with_axial_force_leaves_the_strength_of_a_thinner_web(v, n):
    """6.2.10(3) and its note."""
    web = 368 * 12 * (1 - (2 * v - 1) ** 2)
    area, modulus = 6400 + web, 3200 * 384 + web * 368 / 4
    work = resisted(WELDED, n=n * area * FD, vy=v * 1.2 * 368 * 12 * FV, mx=1e8)
    has(work, n=n, a=web / area, MNy=modulus * FD * (1 - n) / (1 - web / area / 2))


@each("thrust", [0, 1000])
def test_high_shear_in_the_flanges_lowers_their_resistance_to_a_bimoment(thrust):
    """6.2.8(3), with ρ = 0.36."""
    work = resisted(WELDED, n=-thrust, vx=0.8 * 6400 * FV, bimoment=1e9)
    has(work, Mf=16 * 200**2 / 4 * 0.64 * FD)


def at_shares(section, n=0.0, my=0.0, mz=0.0, mw=0.0, **others):
    """Under these shares of the plastic resistances."""
    own = section_of(section)
    profile = own.profile
    moments = {"mx": my * profile.zx * FD, "my": -mz * profile.zy * FD}
    if section == FLAT_BOX:
        moments = {"my": my * profile.zy * FD, "mx": mz * profile.zx * FD}
    flange = profile.tf * profile.bf**2 / 4 * FD * (profile.d - profile.tf)
    return resisted(section, n=-n * own.area * FD, bimoment=-mw * flange, **moments, **others)


@each("section", [ROLLED, CHANNEL, GIRDER, TEE, BOX, FLAT_BOX, PIPE])
def test_one_action_alone_is_set_against_its_plastic_resistance(section):
    for action in ("n", "my", "mz"):
        has(at_shares(section, **{action: 0.7}, cls=2), ratio=0.7)
    has(at_shares(section), ratio=0)
    assert at_shares(section, my=0.5).note("MyRd") == "6.13"


@each("section", [ROLLED, CHANNEL])
@each("mz, mw", [(0.3, 0), (0, 0.35), (0.3, 0.35)])
def test_bending_with_warping_follows_p385(section, mz, mw):
    has(at_shares(section, 0, 0.8, mz, mw), both=0.64 + mz + mw, ratio=0.64 + mz + mw)
    has(at_shares(section, 0, 0.6, mz / 9, mw / 9), ratio=0.6)


def test_a_girder_takes_its_weaker_flange_and_adds_its_ratios():
    for section in (GIRDER, "GIRDER 400 150 20 200 16 12"):
        has(resisted(section, bimoment=1e9), ratio=1e9 / 382 / (20 * 150**2 / 4 * FD))
    for section in (GIRDER, TEE):
        has(at_shares(section, 0.1, 0.2, 0.3), ratio=0.6)
        has(at_shares(section, 0, 0.2, 0.3), ratio=0.5)


@each("n, expected", [(0.01, 0.25 + 0.25 / 4 + 0.3), (0.0201, 0.5 + 0.3)])
def test_a_channel_with_more_than_a_little_thrust_adds_its_ratios(n, expected):
    has(at_shares(CHANNEL, n, 0.5, 0.3), ratio=n + expected)
    has(at_shares(CHANNEL, n, 0.5, 0.3, 1e-6), 1e-8, ratio=n + expected + 1e-6)


@each("section, flanges", [(ROLLED, 6400), ("I 600 100 12 14", 2400)])
@each("n", [0.1, 0.19, 0.3, 0.6])
def test_an_i_with_thrust_follows_6_36_to_6_41(section, flanges, n):
    a = min(1 - flanges / section_of(section).area, 0.5)
    my = 0.3 / min((1 - n) / (1 - 0.5 * a), 1)
    lateral = 1 if n <= a else 1 - ((n - a) / (1 - a)) ** 2
    power = max(5 * n, 1)
    has(at_shares(section, n, 0.3, 0.4), my=my, both=my**2 + (0.4 / lateral) ** power)
    has(at_shares(section, n, 0.3), both=my**2, ratio=max(n, my))
    has(at_shares(section, n, 0.3, 0.4, 0.01), both=my**2 + (0.41 / lateral) ** power)


@each("section", [BOX, FLAT_BOX])
@each("n", [0, 0.1, 0.5, 0.79, 0.85, 0.95])
def test_a_box_follows_6_39_to_6_41(section, n):
    area = section_of(BOX).area
    aw, af = (min(1 - 2 * side * 8 / area, 0.5) for side in (100, 200))
    my, mz = (m / min((1 - n) / (1 - 0.5 * a), 1) for m, a in ((0.04, aw), (0.03, af)))
    power = min(1.66 / (1 - 1.13 * n**2), 6) if n < 0.9 else 6
    has(at_shares(section, n, 0.04, 0.03), my=my, mz=mz, ex=power, both=my**power + mz**power)


@each("n", [0, 0.4])
def test_a_round_tube_takes_the_resultant(n):
    has(at_shares(PIPE, n, 0.6, 0.5), ratio=hypot(0.6, 0.5) / (1 - n**1.7))


@each("section", [ROLLED, BOX, PIPE])
def test_a_thrust_beyond_the_squash_load_fails(section):
    work = at_shares(section, 1.2, 0.1, 0.1)
    assert work["MNy"] > 0
    assert work["ratio"] > 1.2
    assert at_shares(section, 0.99, 0.001)["MNy"] > work["MNy"]


@each("n, mw", [(0.01, 0.6), (0.0201, 0.6), (0.3, 0.01), (0.3, 0.0201)])
def test_thrust_with_a_bimoment_is_elastic_unless_one_is_slight(n, mw):
    """A flange's plastic moment is 1.5 times its elastic one."""
    elastic, plastic = n + 1.5 * mw, max(n, mw)
    expected = elastic if min(n, mw) > 0.02 else plastic + (elastic - plastic) / 4
    has(at_shares(WELDED, n, 0, 0, mw), 1e-6, ratio=expected)


@each("v", [0.499, 0.501, 0.8])
def test_high_shear_lowers_the_resistances_by_6_29_and_6_30(v):
    rho = (2 * v - 1) ** 2 if v > 0.5 else 0
    own = section_of(WELDED)
    work = resisted(WELDED, vy=v * 1.2 * 368 * 12 * FV, mx=1e8)
    has(work, MyRd=(own.profile.zx - rho * 368**2 * 3) * FD, MzRd=own.profile.zy * FD)
    assert (work.note("MyRd") == "6.2.8") == (v > 0.5)
    work = resisted(WELDED, vx=v * 6400 * FV, mx=1e8)
    has(work, MyRd=(1 - rho) * own.profile.zx * FD, NRd=(1 - rho) * own.area * FD)
    work = resisted(TEE, vy=v * 12 * 93 * FV, mx=1e6)
    has(work, MyRd=(1 - rho) * section_of(TEE).profile.zx * FD)


def test_shear_beyond_the_resistance_leaves_next_to_nothing():
    assert 0 < resisted(WELDED, vx=1.2 * 6400 * FV, mx=1e8)["MyRd"] < 1e6


def test_a_station_with_low_shear_keeps_its_resistance_in_a_scan():
    work = resisted(TEE, scan=True, vy=np.array([0.1, 0.75]) * 12 * 93 * FV, mx=1e6)
    assert work["MyRd"] / work["Mply"] == pytest.approx([1, 0.75])


@each("share, left", [(0.6, 0.8), (1.1, 0.001)])
def test_a_tube_s_torque_lowers_them_by_von_mises(share, left):
    torque = share * section_of(BOX).profile.torsional_modulus * FV
    work = resisted(BOX, torque=torque, torque_pure=torque, mx=1e6, bimoment=1e9)
    has(work, ratio=1e6 / (left * section_of(BOX).profile.zx * FD))


def test_class_3_is_held_to_the_von_mises_stress():
    own = section_of("PIPE 200 2")
    sigma, tau = 1e5 / own.area, 1e7 / (2 * pi * 99**2 * 2)
    work = resisted("PIPE 200 2", 3, n=1e5, torque_pure=1e7)
    has(work, 0.01, ratio=sqrt(sigma**2 + 3 * tau**2) / FD)


def test_thrust_a_moment_and_a_bimoment_are_elastic_too():
    own = section_of(WELDED)
    work = at_shares(WELDED, 0.3, 0.2, 0, 0.2)
    has(work, 1e-6, ratio=0.3 + 0.2 * own.profile.zx * 200 / own.ix + 1.5 * 0.2)


def test_the_exponent_of_6_41_stops_at_5():
    work = at_shares(ROLLED, 1.2, 0.001, 0.001)
    has(work, both=work["my"] ** 2 + work["mz"] ** 5)


def test_the_working_names_p385_only_with_a_bimoment():
    notes = [at_shares(ROLLED, 0, 0.5, 0.1, mw).note("both") for mw in (0, 0.1)]
    assert notes == ["6.41", "SCI P385, 3.1.2"]


@each("v", [0.6, 0.99])
def test_high_shear_weakens_the_whole_shear_area_of_a_rolled_i_against_thrust(v):
    area = section_of(ROLLED).area
    shear_area = area - 6400 + 42 * 16
    left = area - (2 * v - 1) ** 2 * shear_area
    work = resisted(ROLLED, n=1e6, vy=v * 1.2 * 368 * 12 * FV, mx=1e7)
    has(work, NRd=left * FD, a=max(1 - 6400 / left, 0))
