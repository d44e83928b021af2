"""Clause 6.3.3 with Annex B, and EN 1993-6 Annex A."""

from math import sqrt

import pytest

from codes.common import values

from .ec3_bench import (
    ANGLE,
    BOX,
    CHANNEL,
    FY,
    GAMMA0,
    GAMMA1,
    GIRDER,
    PIPE,
    ROLLED,
    TEE,
    THIN,
    WELDED,
    G,
    checked,
    chi,
    each,
    end_moments,
    euler,
    has,
    section_of,
    solved,
    twisted,
)


@each("section", ["I 100 300 20 10", "TEE 100 300 20 12", "CHANNEL 80 150 20 10"])
def test_wide_flanges_bent_about_their_stiffer_axis_meet_6_54_in_full(section):
    plastic = section_of(section).profile.zy * FY
    check = checked("buckling", section, 14000, end_moments(14000, 0.7 * plastic, 0, "Y"))
    assert check.ratio == pytest.approx(0.7 * GAMMA1 / values(check)["chiLT"])
    assert check.status == "fail"


def test_wide_flanges_gain_nothing_from_factors_meant_for_the_weaker_axis():
    loads = "AXIAL -5e4", end_moments(6000, 4e7, 0, "Y"), "DISTRIBUTED 0 6000 500"
    w = values(checked("buckling", "I 100 300 20 10", 6000, *loads))
    ka = 1 / (1 - 4e7 / w["Mcr"] - 5e4 / w["Ncry"] - 5e4 / w["Ncrz"])
    has(w, 1e-6, Cmz=1, kyz=w["kzz"], kzy=1, w=ka * w["mw"])


def worked(section, length, *loads, **options):
    check = checked("buckling", section, length, *loads, **options)
    return check, values(check)


def critical_moment(section, length):
    own = section_of(section)
    return sqrt(euler(own.iy, length) * (G * own.kt + euler(own.iw, length)))


def column(section, length, alphas):
    """The slenderness and the resistance about each axis."""
    own = section_of(section)
    squash = own.area * FY
    both = [sqrt(squash / euler(inertia, length)) for inertia in (own.ix, own.iy)]
    return both, [chi(*pair) * squash / GAMMA1 for pair in zip(both, alphas, strict=True)]


def test_a_column_follows_6_47():
    check, _ = worked(ROLLED, 5000, "AXIAL -4e5")
    assert check.capacity == pytest.approx(column(ROLLED, 5000, (0.21, 0.34))[1][1], 1e-4)
    assert (check.demand, check.clause[-5:], check.dimension) == (4e5, "6.3.1", "force")


def test_a_column_held_sideways_buckles_about_y():
    held = "BRACE LATERAL 0 TO 9000|BRACE TWIST 0 TO 9000"
    check, _ = worked(ROLLED, f"9000|{held}", "AXIAL -4e5")
    assert check.capacity == pytest.approx(column(ROLLED, 9000, (0.21, 0.34))[1][0], 1e-4)
    assert check.meaning == "flexural buckling"


def test_a_tie_has_nothing_to_buckle():
    check, _ = worked(ROLLED, 5000, "AXIAL 4e5")
    assert (check.demand, check.capacity, check.status) == (0, 1, "pass")


@each("section, alpha, rolled", [(ROLLED, 0.34, True), (WELDED, 0.49, False), (THIN, 0.49, False)])
@each("sign", [1, -1])
def test_a_beam_under_uniform_moment_follows_6_55(section, alpha, rolled, sign):
    own = section_of(section)
    full = FY * (own.ix / 150 if section == THIN else own.profile.zx)
    slenderness = sqrt(full / critical_moment(section, 6000))
    reduction = chi(slenderness, alpha, *((0.4, 0.75) if rolled else ()))
    check, _ = worked(section, 6000, end_moments(6000, sign * 5e7))
    assert (check.demand, check.capacity) == pytest.approx((5e7, reduction * full / GAMMA1), 1e-4)


def test_only_a_rolled_i_between_braces_gains_by_f():
    """C1 of a triangle is 1.77 to 1.88, as the beam warps less or more."""
    loads = end_moments(6000, 5e7, 0)
    w = worked(ROLLED, 6000, loads)[1]
    assert 1.77 < w["C1"] < 1.88
    has(w, 1e-4, C1=w["Mcr"] / critical_moment(ROLLED, 6000))
    has(w, Mby=w["chimod"] * section_of(ROLLED).profile.zx * FY / GAMMA1)
    spring = "6000|BRACE LATERAL 3000 STIFFNESS 3000"
    for section, span in ((WELDED, 6000), (CHANNEL, 6000), (ROLLED, spring)):
        assert "chimod" not in worked(section, span, loads)[1]
    assert "chimod" not in worked(ROLLED, 1000, end_moments(1000, 5e7, 0))[1]


def annex_b(kind, lam, n, cm, cmlt):
    """kyy, kyz, kzy and kzz of Tables B.1 and B.2, as they are printed."""
    (ly, lz), (ny, nz), is_plastic = lam, n, kind != "elastic"
    if is_plastic:
        kyy = cm[0] * min(1 + (ly - 0.2) * ny, 1 + 0.8 * ny)
        kzz = cm[1] * min(1 + (2 * lz - 0.6) * nz, 1 + 1.4 * nz)
    else:
        kyy, kzz = (
            c * min(1 + 0.6 * a * b, 1 + 0.6 * b) for c, a, b in zip(cm, lam, n, strict=True)
        )
    if kind == "tube":
        kzz = cm[1] * min(1 + (lz - 0.2) * nz, 1 + 0.8 * nz)
        return kyy, 0.6 * kzz, 0.6 * kyy, kzz
    fall = (0.1 if is_plastic else 0.05) * nz / (cmlt - 0.25)
    kzy = max(1 - lz * fall, 1 - fall)
    kzy = min(0.6 + lz, 1 - lz * fall) if is_plastic and lz < 0.4 else kzy
    return kyy, 0.6 * kzz if is_plastic else kzz, kzy, kzz


@each(
    "section, kind, alphas, length, thrust",
    [
        (WELDED, "plastic", (0.34, 0.49), 1000, 4e5),
        (WELDED, "plastic", (0.34, 0.49), 1350, 1e5),
        (WELDED, "plastic", (0.34, 0.49), 1390, 1e5),
        (WELDED, "plastic", (0.34, 0.49), 1362, 1e3),
        (WELDED, "plastic", (0.34, 0.49), 3000, 4e5),
        (WELDED, "plastic", (0.34, 0.49), 14000, 5e4),
        (THIN, "elastic", (0.34, 0.49), 1000, 2e5),
        (THIN, "elastic", (0.34, 0.49), 11000, 5e4),
        (BOX, "tube", (0.49, 0.49), 2000, 2e5),
        (BOX, "tube", (0.49, 0.49), 7000, 5e4),
    ],
)
def test_thrust_and_two_moments_follow_annex_b(section, kind, alphas, length, thrust):
    loads = f"AXIAL {-thrust}", end_moments(length, 2e7, 0.5), end_moments(length, 3e6, 0.2, "Y")
    check, w = worked(section, length, *loads)
    lam, resistances = column(section, length, alphas)
    ny, nz = (thrust / resistance for resistance in resistances)
    has(w, 2e-4, ny=ny, nz=nz, lamy=lam[0], lamz=lam[1], Cmy=0.8, Cmz=0.68)
    kyy, kyz, kzy, kzz = annex_b(kind, lam, (ny, nz), (0.8, 0.68), 0.8)
    r61, r62 = ny + kyy * w["my"] + kyz * w["mz"], nz + kzy * w["my"] + kzz * w["mz"]
    has(w, 2e-4, kyy=kyy, kyz=kyz, kzy=kzy, kzz=kzz, r61=r61, r62=r62)
    alone = 0 if kind == "tube" else w["my"] + 0.68 * w["mz"]
    assert check.ratio == pytest.approx(max(r61, r62, alone, w["my"]), 2e-4)
    assert check.clause.endswith("Annex B")


def test_a_class_3_tube_takes_0_8_kyy():
    w = worked("BOX 200 155 4.4 6", 3000, "AXIAL -2e5", end_moments(3000, 1e7))[1]
    assert w["cls"] == 3
    has(w, kzy=0.8 * w["kyy"], kyy=1 + 0.6 * w["lamy"] * w["ny"])


def test_a_thrust_beyond_its_resistance_counts_as_one_in_the_factors():
    w = worked(BOX, 3000, "AXIAL -9e5", end_moments(3000, 1e6))[1]
    assert w["nz"] > 1
    has(w, kzz=w["Cmz"] * (1 + min(w["lamz"] - 0.2, 0.8)))
    w = worked(WELDED, 3000, "AXIAL -2.5e6", end_moments(3000, 1e6))[1]
    assert w["nz"] > 1
    has(w, kzy=1 - 0.1 * w["lamz"] / 0.75)


@each("length", [1000, 9000])
def test_a_section_of_one_symmetry_takes_the_worse_of_each_pair(length):
    w = worked(GIRDER, length, "AXIAL -1e5", end_moments(length, 2e7))[1]
    lam, n = (w["lamy"], w["lamz"]), (w["ny"], w["nz"])
    both = [annex_b(kind, lam, n, (1, 1), 1) for kind in ("plastic", "elastic")]
    kyy, kzz = (max(own[at] for own in both) for at in (0, 3))
    has(w, kyy=kyy, kzz=kzz, kyz=kzz, kzy=1)


def test_two_moments_with_no_thrust():
    loads = end_moments(3000, 2e7), end_moments(3000, 3e6, 0, "Y")
    mz = 3e6 * GAMMA1 / FY
    w = worked(WELDED, 3000, *loads)[1]
    has(w, mz=mz / section_of(WELDED).profile.zy, ratio=w["my"] + 0.6 * w["mz"])
    w = worked(BOX, 3000, *loads)[1]
    has(w, mz=mz / section_of(BOX).profile.zy, ratio=w["my"] + 0.36 * w["mz"])


def test_a_round_tube_takes_the_resultant_moment():
    check, _ = worked(PIPE, 3000, end_moments(3000, 4e6), end_moments(3000, 3e6, 1, "Y"))
    resistance = section_of(PIPE).profile.zx * FY / GAMMA1
    assert (check.demand, check.capacity) == pytest.approx((5e6, resistance))


@each("section", [WELDED, THIN])
@each("torque, thrust", [(300, 0), (300, 5e4), (30000, 0)])
def test_torsion_follows_annex_a_of_en_1993_6(section, torque, thrust):
    own, (phi, bimoment) = section_of(section), twisted(section_of(section), 5000, torque)
    loads = end_moments(5000, 4e7), f"DISTRIBUTED 0 5000 {torque}", f"AXIAL {-thrust}"
    check, w = worked(section, 5000, *loads)
    flange = own.profile.tf * 200**2 * (own.profile.d - own.profile.tf) * FY / GAMMA1
    mw = bimoment / (flange / (6 if section == THIN else 4))
    lateral = own.iy / 100 if section == THIN else own.profile.zy
    mz = phi * 4e7 / (lateral * FY / GAMMA1)
    ka = 1 / (1 - 4e7 / critical_moment(section, 5000) - thrust / euler(own.iy, 5000))
    term = (0.7 - 0.2 * min(mw, 1)) * max(1 - mz, 0) * ka * mw
    has(w, 1e-3, mw=mw, mz=mz, ka=ka, w=term, rM=w["my"] + w["Cmz"] * mz + term)
    has(w, 0.01, Cmz=0.95)
    if thrust:
        has(w, r61=w["ny"] + w["kyy"] * w["my"] + w["kyz"] * w["mz"] + w["w"])
        has(w, r62=w["nz"] + w["kzy"] * w["my"] + w["kzz"] * w["mz"] + w["w"])
    assert check.clause.endswith("EN 1993-6 Annex A")


def test_a_bimoment_alone_is_not_amplified():
    w = worked(WELDED, 5000, "DISTRIBUTED 0 5000 300")[1]
    has(w, ka=1, ratio=(0.7 - 0.2 * w["mw"]) * w["mw"])


def test_the_amplifier_stays_finite_past_buckling():
    check, w = worked(WELDED, 9000, end_moments(9000, 5e8), "DISTRIBUTED 0 9000 3")
    assert (w["ka"], check.status) == (100, "fail")


@each("torque", [40, 2000])
def test_torsion_takes_away_the_gain_of_f(torque):
    w = worked(ROLLED, 5000, end_moments(5000, 4e7, 0), f"DISTRIBUTED 0 5000 {torque}")[1]
    plain = w["my"] * w["chimod"] / w["chiLT"]
    assert (w["mw"] < 0.05) == (torque == 40)
    has(w, myw=min(w["my"] + (plain - w["my"]) * w["mw"] / 0.05, plain))


def test_each_kind_of_load_takes_its_column_of_table_b3():
    """A point load bends twice as much as the same load spread, and so weighs twice as much."""
    line, point = "LINE Y 0 4000 -4 -6", "FORCE Y 2000 -5000|FORCE Y 0 -9000|FORCE Y 4000 -9000"
    for loads, cm in (([line], 0.95), ([point], 0.9), ([line, point], 0.9 + 0.05 * 2 / 3)):
        has(worked(WELDED, 4000, "AXIAL -1e5", *loads)[1], Cmy=cm, CmLT=cm)
    has(worked(WELDED, 4000, "AXIAL -1e5", "FORCE X 2000 500", line)[1], 0.01, Cmy=0.95, Cmz=0.9)


def test_cmy_is_taken_between_supports_and_cmlt_between_braces():
    span = "4000|BRACE LATERAL 2000|BRACE TWIST 2000"
    has(worked(WELDED, span, "AXIAL -1e5", end_moments(4000, 4e7, 0))[1], Cmy=0.6, CmLT=0.8)


def test_a_cantilever_sways():
    w = worked(WELDED, "2000|SUPPORT 1 FIXED|2 FREE", "AXIAL -1e5", "FORCE Y 2000 -9000")[1]
    has(w, Cmy=0.9, CmLT=0.9)


def test_a_prop_inside_a_length_leaves_no_diagram_of_the_table():
    w = worked(WELDED, "4000|BRACE VERTICAL 1500", "AXIAL -1e5", "LINE Y 0 4000 -0.1")[1]
    has(w, Cmy=1)


@each("section", [TEE, ANGLE, CHANNEL])
def test_the_lowest_mode_of_any_kind_goes_with_z(section):
    result = solved(section, 1500, "AXIAL -1e4", "PRINT BUCKLING")
    w = values(next(c for c in result.cases[0].checks if c.name == "EC3 buckling"))
    critical = w["Ncrz"] if "Ncrz" in w else w["Ncry"]
    assert critical == pytest.approx(1e4 * result.cases[0].buckling.factor, 1e-3)


def test_the_section_s_check_names_its_demand_and_capacity():
    own, strength = section_of(WELDED), FY / GAMMA0
    for loads, demand, capacity in (
        ("AXIAL 5e4", 5e4, own.area * strength),
        (end_moments(900, 4e7), 4e7, own.profile.zx * strength),
        (end_moments(900, 4e6, 1, "Y"), 4e6, own.profile.zy * strength),
    ):
        check = checked("section", WELDED, 900, loads)
        assert (check.demand, check.capacity) == pytest.approx((demand, capacity))
        assert (values(check)["cls"], check.first_order_ratio) == (1, None)
        assert check.remarks == ("The Eurocode's y and z are the deck's x and y.",)
    assert "principal" in checked("section", ANGLE, 900, "AXIAL 5e4").remarks[0]


@each("sign", [1, -1])
def test_to_first_order_the_twist_turns_the_major_moment(sign):
    """At midspan, with a small moment about z that it adds to or takes from."""
    own, (phi, bimoment) = section_of(WELDED), twisted(section_of(WELDED), 5000, 900)
    loads = end_moments(5000, 2e8), end_moments(5000, sign * 1e6, 1, "Y")
    check = checked("section", WELDED, 5000, *loads, "DISTRIBUTED 0 5000 900")
    fd = FY / GAMMA0
    rest = (2e8 / (own.profile.zx * fd)) ** 2 + bimoment / (384 * 16 * 200**2 / 4 * fd)
    both = [rest + abs(phi * 2e8 + side * 1e6) / (own.profile.zy * fd) for side in (1, -1)]
    assert check.first_order_ratio == pytest.approx(
        max(both[sign < 0], 2e8 / own.profile.zx / fd), 1e-3
    )
    assert check.ratio >= check.first_order_ratio
