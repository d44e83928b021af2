"""The Direct Strength Method against its formulas, written here, and published examples."""

from math import cos, pi, sqrt

import pytest
from helpers import run, walls_text

each, approx = pytest.mark.parametrize, pytest.approx
E = 29500
CEE = "9CS2.5x059"
HELD = "BRACE LATERAL 0 TO 100|BRACE TWIST 0 TO 100"
BENT = "MOMENT X 0 10|MOMENT X 100 -10"


def checks(shape, loads, fy=55, method="LRFD", span=100):
    deck = f"UNITS IN KIP|CONSTANTS E {E} G 11300 FY {fy}|SHAPE {shape}|SPANS {span}|{loads}"
    return {c.name[5:]: c for c in run(f"{deck}|CHECK AISI {method}").cases[0].checks}


def steps(check):
    return {step.symbol: step.value for step in check.steps}


def curve(full, critical, limit, share, power):
    r = (critical / full) ** power
    return full if sqrt(full / critical) <= limit else (1 - share * r) * r * full


def test_column_of_the_design_manual_i_8b():
    """Py = 48.5, with 0.12 and 0.27 of it, gives 19.4 and 19.6; the ratios are rounded."""
    found = steps(checks(CEE, f"AXIAL -5|{HELD}|BRACE VERTICAL 0 TO 100")["axial"])
    assert (found["Py"], found["Pnl"], found["Pnd"]) == approx((48.5, 19.43, 19.59), rel=0.018)


def test_zed_column_of_the_design_manual_iii_7b():
    found = steps(
        checks("8ZS2.25x059", "AXIAL -5|BRACE LATERAL 0 TO 300|BRACE TWIST 0 TO 300", span=300)[
            "axial"
        ]
    )
    assert (found["Fcre"], found["Pne"], found["Pnl"]) == approx((30.5, 21.3, 12.5), rel=0.01)


def test_beam_of_the_design_manual_ii_1b():
    found = steps(checks(CEE, f"{BENT}|{HELD}")["bending"])
    assert (found["My"], found["Mnl"], found["Mnd"]) == approx((126, 93.6, 92.6), rel=0.005)


def test_purlin_of_the_design_manual_ii_2b():
    found = steps(checks("8ZS2.25x059", f"{BENT}|{HELD}")["bending"])
    assert (found["My"], found["Mnl"], found["Mnd"]) == approx((107, 86.2, 75.8), rel=0.01)


@each("span", [20, 100, 160, 400])
@each("shape", [CEE, "362S162-68", "362S162-97", "LIPPED CHANNEL 3 2 0.6 0.13 0.1"])
def test_chapters_e_and_f(shape, span):
    column = checks(shape, "AXIAL -0.1", span=span)["axial"]
    s = steps(column)
    slender = sqrt(55 / s["Fcre"])
    pne = s["Ag"] * 55 * (0.658 ** (slender**2) if slender <= 1.5 else 0.877 / slender**2)
    local = curve(pne, s["Fcrl"] * s["Ag"], 0.776, 0.15, 0.4)
    distortional = curve(55 * s["Ag"], s["Fcrd"] * s["Ag"], 0.561, 0.25, 0.6)
    assert column.capacity == approx(0.85 * min(local, distortional))

    beam = checks(shape, f"MOMENT X 0 0.1|MOMENT X {span} -0.1", span=span)["bending"]
    s, section = steps(beam), run(f"UNITS IN KIP|SHAPE {shape}").section
    sf = section.ix / section.faces[1]
    stiff = 11300 * section.kt + pi**2 * E * section.iw / span**2
    fcre = pi / span * sqrt(E * section.iy * stiff) / sf
    inelastic = min(10 / 9 * 55 * (1 - 550 / (36 * fcre)), 55)
    mne = sf * (55 if fcre >= 2.78 * 55 else fcre if fcre <= 0.56 * 55 else inelastic)
    local = curve(mne, s["Mcrl"], 0.776, 0.15, 0.4)
    assert beam.capacity == approx(
        0.9 * min(local, curve(55 * sf, s["Mcrd"], 0.673, 0.22, 0.5)), 1e-3
    )


@each("side", [0.98, 1.02])
@each(
    "name,loads,symbols,rule",
    [
        ("axial", "AXIAL -1|BRACE VERTICAL 0 TO 100", "Pnl Pne Pcrl", (0.776, 0.15, 0.4)),
        ("axial", "AXIAL -1|BRACE VERTICAL 0 TO 100", "Pnd Py Pcrd", (0.561, 0.25, 0.6)),
        ("bending", BENT, "Mnl Mne Mcrl", (0.776, 0.15, 0.4)),
        ("bending", BENT, "Mnd My Mcrd", (0.673, 0.22, 0.5)),
    ],
)
def test_each_curve_leaves_its_plateau_at_its_limit(name, loads, symbols, rule, side):
    nominal, full, critical = symbols.split()
    s = steps(checks("362S162-68", f"{loads}|{HELD}")[name])
    fy = 55 * s[critical] / s[full] * (side * rule[0]) ** 2
    s = steps(checks("362S162-68", f"{loads}|{HELD}", fy)[name])
    assert s[nominal] == approx(curve(s[full], s[critical], *rule))
    assert (s[nominal] < s[full]) == (side > 1)


@each("slenderness", [0.8, 0.83, 1.21, 1.24])
def test_web_shear_g2(slenderness):
    h, t = 6 - 2 * (0.1069 + 0.0713), 0.0713
    vcr = 5.34 * pi**2 * E / (12 * (1 - 0.3**2) * (h / t) ** 2) * h * t
    vy = slenderness**2 * vcr
    nominal = (
        vy if slenderness <= 0.815 else 0.815 * sqrt(vcr * vy) if slenderness <= 1.227 else vcr
    )
    found = checks("600S162-68", f"FORCE Y 50 -1|{HELD}", vy / (0.6 * h * t))["shear"]
    assert (found.demand, found.capacity) == approx((0.5, 0.95 * nominal), rel=1e-4)


@each(
    "name,loads,nominal,factors",
    [
        ("axial", "AXIAL -1", "Pn", (1.8, 0.85, 0.8)),
        ("bending", BENT, "Mn", (1.67, 0.9, 0.9)),
        ("shear", "FORCE Y 50 -0.1", "Vn", (1.6, 0.95, 0.8)),
    ],
)
@each("fy", [94, 96])
def test_factors_inside_and_outside_the_limits(name, loads, nominal, factors, fy):
    omega, *phis = factors if fy < 95 else (2.0, 0.8, 0.75)
    for method, factor in zip(("ASD", "LRFD", "LSD"), (1 / omega, *phis), strict=True):
        check = checks(CEE, loads, fy, method)[name]
        assert check.capacity == approx(factor * steps(check)[nominal])
        assert check.remarks[-1].startswith("Within" if fy < 95 else "Outside")


@each(
    "sizes,inside,outside,loads,words",
    [
        ("{} 6 1 0.1", 49, 51, "AXIAL -0.1", "w/t of a flat"),
        ("{} 4 1 0.1", 19.9, 20.4, BENT, "w/t of a flat"),
        ("18 {} 2 0.1", 16.1, 16.3, BENT, "b/t of the flange"),
        ("18 12 {} 0.1", 5.9, 6.2, BENT, "d/t of an outstand"),
        ("8 2 {} 0.1", 1.39, 1.41, BENT, "the lip over the flange"),
        ("14 8 3 0.1 {}", 1.9, 2.02, BENT, "is for flat plates"),
    ],
)
def test_limits_of_applicability(sizes, inside, outside, loads, words):
    for size in (inside, outside):
        check = next(iter(checks("LIPPED CHANNEL " + sizes.format(size), loads).values()))
        assert (words in check.remarks[-1]) == (size == outside)


@each("fu,capacity", [("", 0.9 * 55), ("FU 70", 0.9 * 55), ("FU 60", 0.75 * 60)])
def test_tension(fu, capacity):
    assert checks(CEE, "AXIAL 5", f"55 {fu}")["axial"].capacity == approx(0.881 * capacity, 1e-3)


def test_thrust_amplifies_the_moment_and_adds_to_it_h1():
    found = checks(CEE, f"{BENT}|AXIAL -8|{HELD}")
    secant = 1 / cos(50 * sqrt(8 / (E * 10.29)))
    assert found["bending"].demand == approx(10 * secant, rel=1e-3)
    assert found["combined"].ratio == approx(found["axial"].ratio + found["bending"].ratio)


def test_bending_with_shear_h2():
    found = checks(CEE, "FORCE Y 15 -4|BRACE LATERAL 0 TO 30|BRACE TWIST 0 TO 30", span=30)
    assert found["combined"].ratio == approx(
        sqrt((30 / (0.9 * 93.6)) ** 2 + found["shear"].ratio ** 2), 1e-3
    )


def test_bending_with_torsion_after_glauz():
    """Design Manual example II-11, with the sharp corners that its Cw and wn are for."""
    loads = "LINE Y 0 300 -0.000833333|DISTRIBUTED 0 300 -0.000875|BRACE LATERAL 0 TO 300"
    check = checks("LIPPED CHANNEL 9 2.5 0.773 0.059", loads, method="ASD", span=300)["combined"]
    assert steps(check)["Ba"] == approx(44.4, rel=0.005)
    assert check.ratio * 1.15 == approx(9.38 / steps(check)["Maxlo"] + 7.44 / 44.4, 0.015)


@each("shape,gain", [("LIPPED ZED 8 2.25 0.9 0.1", 1), ("LIPPED CHANNEL 8 3 0.5 0.1", 1.15)])
def test_h4_as_printed(shape, gain):
    """A torque that warps the flange's tip against its bending puts the peak at the web."""
    worst = max(
        (checks(shape, f"{BENT}|BIMOMENT 0 {sign}", span=100)["combined"] for sign in (-8, 8)),
        key=lambda check: steps(check).get("kR", 0),
    )
    s = steps(worst)
    assert s["kR"] in (1, gain)
    assert s["rR"] == approx(s["mxlo"] / min(s["kR"] * s["fbm"] / s["fbw"], 1), rel=0.02)
    assert worst.ratio == max(s["rR"], s["rB"], s["B"] / s["Ba"])


def test_a_thin_tube_buckles_under_torque():
    check = checks("BOX 8 8 0.05 0.05", "CONCENTRATED 50 20")["shear"]
    critical = 5.34 * pi**2 * E / (12 * (1 - 0.3**2)) * (0.05 / 7.95) ** 2
    assert check.ratio == approx(10 / (2 * 7.95**2 * 0.05) / (0.95 * critical), rel=0.025)


def test_no_pass_above_the_critical_load():
    found = checks(CEE, "MOMENT X 0 30|MOMENT X 400 -30", span=400)
    assert found["combined"].status == found["bending"].status == "fail"


@each("shape", ["W10X49", "PIPE 10 0.05"])
def test_other_shapes_are_sent_to_aisc(shape):
    check = checks(shape, BENT)["bending"]
    assert check.status == "not checked"
    assert "CHECK AISC" in check.remarks[0]


@each("code,name", [("AISI", "AISI shear"), ("AISC", "shear y")])
@each("depth,holds", [(0.035, False), (0.45, False), (0.6, True)])
def test_a_groove_holds_a_web_only_if_it_is_deep(code, name, depth, holds):
    def ratio(groove):
        points = [(2.5, 0.8), (2.5, 0), (0, 0), *groove, (0, 8), (2.5, 8), (2.5, 7.2)]
        deck = f"UNITS IN KIP|CONSTANTS FY 50|{walls_text(points, 0.035)}|SPANS 48|FORCE Y 24 -1.9"
        found = run(f"{deck}|CHECK {code} LRFD").cases[0].checks
        return next(check.ratio for check in found if check.name == name)

    assert (ratio([(0, 3.95), (depth, 4), (0, 4.05)]) < 0.9 * ratio([])) == holds


def test_a_token_lip_adds_next_to_nothing():
    plain, lipped = (
        checks(f"LIPPED CHANNEL 3.05 3.05 {lip} 0.05", "AXIAL -4", 50, span=70)["axial"].capacity
        for lip in (0, 0.1)
    )
    assert plain < lipped < 1.08 * plain


def test_round_corners_do_not_make_a_tube_distort():
    sharp, rounded = (checks(f"BOX 6 4 0.05 {r}", "AXIAL -16", span=60)["axial"] for r in (0, 0.1))
    assert rounded.capacity == approx(sharp.capacity, rel=0.02)


def test_tension_adds_to_yielding_but_not_to_buckling_h1_1():
    found = checks(CEE, f"{BENT}|AXIAL 10|{HELD}")
    assert found["combined"].ratio == approx(10 / (0.9 * 0.881 * 55) + 10 / (0.9 * 125.8), 2e-3)


def test_a_peak_between_two_positions_of_a_moving_load_is_found():
    rest = "BRACE LATERAL 0 TO 120|BRACE TWIST 0 TO 120|LOADING|FORCE Y"
    moving, *fixed = (
        checks("800S250-43", f"{rest} {load}", 50, span=120)["combined"].ratio
        for load in ("0 -1.35|MOVE 0 TO 120", "48 -1.35", "52 -1.35", "56 -1.35")
    )
    assert max(fixed) <= moving * 1.0005 < 1.01 * max(fixed)
