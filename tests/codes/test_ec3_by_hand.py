"""CHECK EC3 against published examples, and against the clauses written out apart from the program.

Units are N and mm. In the working, y is the major axis: the deck's x.
"""

from math import cosh, pi, sqrt, tanh

import numpy as np
import pytest
from helpers import run

E, G, FY = 210e3, 81e3, 355
FV, EPS = FY / sqrt(3), sqrt(235 / FY)
ALPHA = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # Table 6.1
CLOSED, EIGEN, BOOK = 1e-6, 2e-3, 1e-2
ROLLED, WELDED, THIN = "I 400 200 16 12 15", "I 400 200 16 12", "I 300 200 9 10"
CHANNEL, GIRDER = "CHANNEL 300 100 16 10 15", "GIRDER 400 200 16 150 16 12"
BOX, PIPE, ANGLE, TEE = "BOX 200 100 8 12", "PIPE 200 8", "ANGLE 100 100 12", "TEE 100 150 14 12"
GAMMAS = "CONSTANTS GAMMA0 1.05 GAMMA1 1.2"
each = pytest.mark.parametrize


def solve(shape, length, *rows, fy=FY, annex=""):
    """A span on forks: its section, and its section, shear and buckling checks."""
    steel = f"STEEL {fy}" if isinstance(fy, str) else f"CONSTANTS E {E} G {G} FY {fy}"
    head = f"UNITS MM N|{steel}|SHAPE {shape}|SPANS {length}|CHECK EC3 {annex}|LOADING"
    result = run("|".join([head, *rows]))
    checks = {check.name: check for check in result.cases[0].checks}
    return result.section, *(checks[f"EC3 {name}"] for name in ("section", "shear", "buckling"))


def section(shape):
    return solve(shape, 3000, "AXIAL 1000")[0]


def ends(length, moment, psi=1, axis="X"):
    """End moments M and ψM; about X they sag."""
    return f"MOMENT {axis} 0 {moment}|MOMENT {axis} {length} {-psi * moment}"


def working(check):
    return {step.symbol: step.value for step in check.steps}


def agree(check, rel, **expected):
    found = working(check) | {"ratio": check.ratio, "capacity": check.capacity}
    assert {key: found.get(key) for key in expected} == pytest.approx(expected, rel=rel)
    assert check.status == ("pass" if check.ratio <= 1 else "fail")


def chi_6_49(slenderness, curve, plateau=0.2, beta=1.0):
    """(6.49) and (6.56); with another plateau and β, (6.57)."""
    phi = (1 + ALPHA[curve] * (slenderness - plateau) + beta * slenderness**2) / 2
    return min(1, 1 / slenderness**2, 1 / (phi + sqrt(phi**2 - beta * slenderness**2)))


def chi_mod_6_58(slenderness, curve, c1):
    f = min(1, 1 - 0.5 * (1 - c1**-0.5) * (1 - 2 * (slenderness - 0.8) ** 2))
    return min(1, 1 / slenderness**2, chi_6_49(slenderness, curve, 0.4, 0.75) / f)


def euler(inertia, length):
    return pi**2 * E * inertia / length**2


def mcr_uniform(s, length):
    return sqrt(euler(s.iy, length) * (G * s.kt + euler(s.iw, length)))


def mcr_ritz(s, length, diagram):
    """The peak moment at buckling, on forks with loads at the shear centre, by 30 sine waves."""
    x, k = (np.arange(2000) + 0.5) / 2000, np.arange(1, 31) * pi / length
    waves = np.sin(np.outer(k, x * length)) / np.sqrt(G * s.kt * k**2 + E * s.iw * k**4)[:, None]
    return sqrt(E * s.iy / np.linalg.eigvalsh((waves * diagram(x) ** 2) @ waves.T / 1000)[-1])


def twist_and_bimoment(s, length, torque, moment=0.0):
    """At midspan under a uniform torque; at second order under a uniform moment."""
    n = np.arange(1, 2000, 2)
    k = n * pi / length
    stiffness = E * s.iw * k**4 + G * s.kt * k**2 - moment**2 / (E * s.iy)
    phi = 4 * torque / (n * pi) * np.sin(n * pi / 2) / stiffness
    return phi.sum(), E * s.iw * (k**2 * phi).sum()


# Published examples: shape, span, fy, annex, loads; then figures for section, shear and buckling.
# A fitted C1 is divided out of Mcr. P385's (A.1), 0.66, is 0.651 from its own inputs.
# Designers' Guide 6.10 gives (6.62) alone, which does not depend on the book's Lcr,y of 0.7 L.
EXAMPLES = {
    "SCI P385 example 1": (
        "UC254X254X73", 4000, 275, "UK", "FORCE Y 2000 -1e5 OFFSET 75 0|LINE Y 0 4000 -1",
        "MyEd 102e6 MzEd 5.4e6", "Vplz 406.8e3 VRdz 378.6e3",
        "Mcr 1049e6 Mw 21.1e6 chiLT 0.96 ka 1.108 kw 0.634 kzw 0.958 ratio 0.651"),
    "Tedds steel beam torsion sheet": (
        "UB457X191X82", 2000, 355, "UK", "MOMENT X 0 500e6|MOMENT Y 0 3.5e6|BIMOMENT 0 355.2e6",
        "MzRd 107.9e6 Mf 52.0e6 Mw 0.8e6 both 0.640", "", ""),
    "MasterSeries beam": ("UB457X191X89", 7500, 345, "UK", "LINE Y 0 7500 -36.75",
        "", "", "Mcr 330.29e6 lamLT 1.450 chiLT 0.409 f 0.996 capacity 285.10e6"),
    "Steel Buildings in Europe 4, A.1": (
        "IPE330", 5700, 235, "", "LINE Y 0 5700 -22.28 OFFSET 0 TOP", "", "Avz 3080 Vplz 417.9e3",
        "Mcr 113.9e6 lamLT 1.288 chiLT 0.480 f 0.984 capacity 92.24e6"),
    "Steel Buildings in Europe 4, A.5, z": ("HEB300", 5600, 235, "", "AXIAL -2e6",
        "", "", "chiz 0.671 capacity 2349.5e3"),
    "Steel Buildings in Europe 4, A.5, y": ("HEB300", 8000, 235, "",
        "AXIAL -2e6|BRACE LATERAL 0 TO 8000|BRACE TWIST 0 TO 8000", "", "", "chiy 0.808"),
    "ECCS 119 example 5": ("IPE500", 3750, 235, "",
        f"AXIAL -5e5|{ends(3750, -100e6)}|LINE Y 0 3750 -170|MOMENT Y 0 25e6", "", "",
        "cls 1 limit 45.6 Ncrz 3157e3 chiz 0.644 Cmy 0.925 kyy 0.924 kyz 0.489 "
        "chiLT 0.827 chimod 0.867 kzz 0.815 kzy 0.961 r61 0.748 r62 0.970"),
    "ECCS 119 example 5, Mcr,0": ("IPE500", 3750, 235, "", ends(3750, 1e8), "", "", "Mcr 899.4e6"),
    "Steel Buildings in Europe 8, example 2": ("IPE450", 1700, 355, "",
        f"AXIAL -127e3|{ends(1700, 356e6)}", "", "", "chiz 0.865 Nbz 3034e3 kyy 0.997 kzy 0.997"),
    "MasterSeries column, Mcr,0": ("UB533X312X182", 7032, 345, "", ends(7032, 5e8),
        "", "", "Mcr 1884.3e6"),
    "MasterSeries column, torsional": ("UB533X312X182", 7032, 345, "",
        "AXIAL -1e6|BRACE LATERAL 0 TO 7032", "", "", "Ncrz 11375.9e3 capacity 5591.6e3"),
    "SCI P364 example 9": ("UC356X368X129", 6000, 345, "UK", "AXIAL -3.5e6|MOMENT X 0 1e7",
        "cls 3", "", "Nby 5010e3 chiz 0.65 Nbz 3678e3"),
    "SCI P374 example 5": (
        "SHS150X150X6.3", 3000, 355, "", "AXIAL -6e5|MOMENT X 0 20e6|MOMENT Y 0 5e6",
        f"NRd 1271e3 Mply 68e6 MNy {0.69 * 68e6} ex 2.219 both 0.156", "", ""),
    "JRC Brussels workshop 2014": ("HEB340", 4335, 355, "", "AXIAL -3e6",
        "", "", "chiz 0.69 capacity 4186.2e3"),
    "Designers' Guide 6.5": ("UB406X178X74", 1400, 275, "", "FORCE Y 700 -1050e3",
        "rhoz 0.274 capacity 386.8e6", "capacity 689.2e3", ""),
    "Designers' Guide 6.8, 3.2 m": ("UB762X267X173", 3200, 275, "", ends(3200, 1e9),
        "", "", f"Mcr {5699e6 / 1.052}"),
    "Designers' Guide 6.8, 5.1 m": ("UB762X267X173", 5100, 275, "", ends(5100, 1e9),
        "", "", f"Mcr {4311e6 / 1.879}"),
    "Designers' Guide 6.10": ("UC305X305X240", 4200, 275, "",
        f"AXIAL -3440e3|{ends(4200, 420e6, -1)}|MOMENT Y 0 110e6", "", "", "ratio 0.97"),
    "Channel, computed from handbook constants": ("PFC300X100X46", 5000, 355, "UK",
        "LINE Y 0 5000 -12 OFFSET 36.7 0|PROPERTIES IW 8.13e10", "", "Vplz 593.6e3 VRdz 568.1e3",
        "Mw 0.824e6 phiMy 1.437e6 Mf 14.64e6 Mcr 147.9e6 chiLT 0.437 ratio 0.454"),
    "Tube, computed from handbook constants": ("RHS200X100X8", 1000, 355, "",
        "CONCENTRATED 500 40e6|FORCE Y 500 -2e5", "", "TRd 51.45e6 Vplz 612.2e3 VRdz 374.2e3", ""),
}  # fmt: skip


@each("name", EXAMPLES)
def test_worked_example(name):
    shape, length, fy, annex, loads, *figures = EXAMPLES[name]
    checks = solve(shape, length, loads, fy=fy, annex=annex)[1:]
    for check, words in zip(checks, map(str.split, figures), strict=True):
        agree(check, BOOK, **dict(zip(words[::2], map(float, words[1::2]), strict=True)))


# Table 5.2


def web_case(depth, top, n, m):
    """A 6 mm web between 20 mm flanges, the lower 200 wide, under thrust n fy and moment m fy."""
    c, extra = depth - 40, 20 * (top - 200)
    area = 8000 + extra + 6 * c
    y, inertia = extra * (c + 20) / 2 / area, (200 * depth**3 - 194 * c**3) / 12
    psi = (n / area - m * (c / 2 + y) / inertia) / (n / area + m * (c / 2 - y) / inertia)
    alpha = (1 + (n - extra) / (6 * c)) / 2
    scale = 13 * alpha - 1
    plastic = (396 / scale, 456 / scale) if alpha > 0.5 else (36 / alpha, 41.5 / alpha)
    elastic = 42 / (0.67 + 0.33 * psi) if psi > -1 else 62 * (1 - psi) * sqrt(-psi)
    shape = f"GIRDER {depth} {top} 20 200 20 6" if extra else f"I {depth} 200 20 6"
    return shape, n, m, c / 6, (*plastic, elastic)


OUTSTAND, BENT, COMPRESSED = (9, 10, 14), (72, 83, 124), (33, 38, 42)
PLATES = [
    ("I 300 240 10 10 15", 0, 2e5, 10, OUTSTAND), ("I 200 210 10 10", 2000, 0, 10, OUTSTAND),
    ("GIRDER 300 210 10 150 20 10", 0, 2e5, 10, OUTSTAND),
    ("TEE 60 210 10 10", 200, 0, 10, OUTSTAND),
    ("CHANNEL 200 125 10 10 15", 0, 1e5, 10, OUTSTAND), ("I 610 150 20 6 15", 0, 5e5, 90, BENT),
    ("CHANNEL 610 80 20 6 15", 0, 5e5, 90, BENT), ("BOX 465 80 5 10", 0, 2e5, 90, BENT),
    ("I 250 150 20 6 15", 2000, 0, 30, COMPRESSED), ("BOX 200 165 5 10", 0, 1e5, 30, COMPRESSED),
    web_case(400, 200, 800, 1e6), web_case(500, 200, 150, 1e6),
    web_case(700, 210, 0, 2e6), web_case(700, 260, 0, 2e6), web_case(600, 190, 0, 2e6),
]  # fmt: skip


@each("cls", [1, 2, 3])
@each("shape,n,m,ct,limits", PLATES)
def test_table_5_2(shape, n, m, ct, limits, cls):
    """The yield stress puts c/t 0.1% inside the limit, and then 0.1% outside it."""
    for scale, expected in ((0.999, cls), (1.001, cls + 1)):
        fy = 235 * (scale * limits[cls - 1] / ct) ** 2
        _, cross, _, member = solve(shape, 2000, f"AXIAL {-n * fy}", ends(2000, m * fy), fy=fy)
        assert class_of(cross) == class_of(member) == expected


def class_of(check):
    if check.status == "not checked":
        return 4 if "class 4" in check.remarks[0] else None
    return working(check)["cls"]


@each(
    "shape,limit,cls",
    [
        *((lambda x: f"PIPE {5 * x} 5", k * EPS**2, n + 1) for n, k in enumerate((50, 70, 90))),
        (lambda x: f"ANGLE {10 * x} {10 * x} 10", 11.5 * EPS, 3),
        (lambda x: f"ANGLE {10 * x} 50 10", 15 * EPS, 3),
    ],
)
def test_table_5_2_round_tubes_and_angles(shape, limit, cls):
    found = [class_of(solve(shape(k * limit), 1000, "AXIAL -1e5")[1]) for k in (0.999, 1.001)]
    assert found == [cls, cls + 1]


@each("cls", [1, 2, 3])
def test_table_5_2_stem_with_its_tip_compressed(cls):
    """The plastic axis is in the flange, so α = 1. kσ is from EN 1993-1-5 Table 4.2."""
    centroid = (3000 * 10 + 1200 * 80) / 4200
    psi = (20 - centroid) / (140 - centroid)
    limit = (9, 10, 21 * sqrt(0.57 - 0.21 * psi + 0.07 * psi**2))[cls - 1]
    for scale, expected in ((0.999, cls), (1.001, cls + 1)):
        fy = 235 * (scale * limit / 12) ** 2
        assert class_of(solve("TEE 140 150 20 10", 2000, ends(2000, -3e6), fy=fy)[1]) == expected


@each("share,status", [(0.0099, "pass"), (0.0101, "not checked")])
def test_a_plate_is_classed_from_one_percent_of_yield(share, status):
    assert solve("I 400 400 8 8", 3000, f"AXIAL {-share * 9472 * FY}")[1].status == status


# 6.2.6 and 6.2.7


SHEAR_AREAS = [
    ("I 300 300 20 10 27", "Y", "", lambda a: a - 12000 + 64 * 20),
    (ROLLED, "Y", "", lambda a: 1.2 * 368 * 12), (ROLLED, "Y", "UK", lambda a: a - 6400 + 42 * 16),
    (WELDED, "Y", "", lambda a: 1.2 * 368 * 12), (WELDED, "Y", "UK", lambda a: 368 * 12),
    (WELDED, "X", "", lambda a: a - 368 * 12), (CHANNEL, "Y", "", lambda a: a - 3200 + 25 * 16),
    (GIRDER, "Y", "", lambda a: 1.2 * 368 * 12), (GIRDER, "X", "", lambda a: a - 368 * 12),
    (TEE + " 10", "Y", "", lambda a: a - 2100 + 32 * 7), (TEE, "Y", "", lambda a: 12 * 93),
    (BOX, "Y", "", lambda a: a * 2 / 3), (BOX, "X", "", lambda a: a / 3),
    (PIPE, "Y", "", lambda a: 2 * a / pi),
]  # fmt: skip


@each("shape,axis,annex,area", SHEAR_AREAS)
def test_shear_area_6_2_6(shape, axis, annex, area):
    resistance = area(section(shape).area) * FV / 1.05
    for share in (0.999, 1.001):
        load = f"FORCE {axis} 100 {-share * resistance / 0.9}"
        shear = solve(shape, 1000, GAMMAS, load, annex=annex)[2]
        agree(shear, CLOSED, capacity=resistance, ratio=share)


def web_shear(slenderness, *rows, annex=""):
    shape = f"I {40 + 8 * slenderness * EPS} 200 20 8"
    return solve(shape, 2000, "FORCE Y 1000 -4e5", *rows, annex=annex)[2]


@each("annex", ["", "UK"])
def test_shear_buckling_limit_6_22(annex):
    assert [web_shear(k, annex=annex).status for k in (71.9, 72.1)] == ["pass", "not checked"]
    eta = 1.0 if annex else 1.2
    agree(web_shear(59.7, annex=annex), CLOSED, Avz=eta * 59.7 * EPS * 64)
    assert web_shear(60.1, annex=annex).capacity < 1.1999 * 60.1 * EPS * 64 * FV


@each("gamma1", [1.0, 1.1])
def test_web_beyond_72_epsilon_over_eta_en_1993_1_5(gamma1):
    """(5.2) and Table 5.1: χw = 0.83/λw, with λw = hw/(86.4 t ε), and γM1."""
    shear = web_shear(66, f"CONSTANTS GAMMA1 {gamma1}")
    agree(shear, CLOSED, capacity=0.83 * 86.4 / 66 * (66 * EPS * 64) * FV / gamma1)


@each("shape", ["BOX 400 400 4 6", "PIPE 600 2"])
def test_thin_tube_does_not_pass_above_its_shear_buckling_stress(shape):
    """τ is 160 and 180 MPa. τcr is 105 in the flat wall (k = 5.34), and 95 in the cylinder."""
    checks = solve(shape, 6000, "CONCENTRATED 3000 4e8")[1:]
    assert {check.status for check in checks} != {"pass"}


def channel_web_sw(b=95, h=284, tf=16, tw=10):
    """The largest warping statical moment in the web, on the mid-line."""
    e = 3 * b**2 * tf / (6 * b * tf + h * tw)
    corner = h * b * tf * (b - 2 * e) / 4
    return max(abs(corner), abs(corner - e * h**2 * tw / 8))


@each("shape,torque", [(ROLLED, 12e6), (WELDED, 8e6), (CHANNEL, 4e6)])
def test_shear_with_torsion_6_26_and_6_27(shape, torque):
    """At a support. A lateral brace along the shear centre leaves no second-order twist."""
    loads = "FORCE Y 1500 -8e5", f"CONCENTRATED 1500 {torque}"
    s, _, shear, _ = solve(shape, 3000, GAMMAS, "BRACE LATERAL 0 TO 3000", *loads)
    warping, fv, tw = torque / 2 / cosh(1500 * sqrt(G * s.kt / (E * s.iw))), FV / 1.05, s.profile.tw
    left = sqrt(1 - (torque / 2 - warping) * tw / s.kt / (1.25 * fv))
    area = 1.2 * 368 * 12
    if shape == CHANNEL:
        left, area = left - warping * channel_web_sw() / (s.iw * tw) / fv, s.area - 2800
    agree(shear, 1e-4, VRdz=left * area * fv, ratio=4e5 / (left * area * fv))


def wt_en_10210(h=200, b=100, t=8, outside=12):
    corner = outside - t / 2
    p = 2 * (b + h - 2 * t) - 2 * corner * (4 - pi)
    enclosed = (b - t) * (h - t) - corner**2 * (4 - pi)
    k = 2 * enclosed * t / p
    return (p * t**3 / 3 + 2 * k * enclosed) / (t + k / t)


@each("shape,wt", [(BOX, wt_en_10210()), (PIPE, pi * (200**4 - 184**4) / 3200)])
def test_tube_in_torsion_6_28(shape, wt):
    share = 2 / 3 if shape == BOX else 2 / pi
    loads = "FORCE Y 500 -2e5", f"CONCENTRATED 500 {2 * 0.6 * wt * FV / 1.05}"
    s, cross, shear, _ = solve(shape, 1000, GAMMAS, "BRACE LATERAL 0 TO 1000", *loads)
    agree(shear, 1e-4, TRd=wt * FV / 1.05, VRdz=0.4 * share * s.area * FV / 1.05, ratio=0.6)
    agree(cross, 1e-4, MyRd=0.8 * s.profile.zx * FY / 1.05)
    assert solve(shape, 1000, f"CONCENTRATED 500 {2.002 * wt * FV}")[2].status == "fail"


# 6.2.8, 6.2.9, P385 and (6.1)


@each("v", [0.49, 0.51, 0.75, 0.99])
@each("shape,axis", [(ROLLED, "Y"), (WELDED, "Y"), (WELDED, "X"), (BOX, "Y")])
def test_bending_with_shear_6_2_8(shape, axis, v):
    """(6.30) for a web; otherwise the whole modulus at (1 − ρ) fy, which is on the safe side."""
    s, rho = section(shape), max(0, 2 * v - 1) ** 2
    if shape == BOX:
        area, modulus = s.area * 2 / 3, s.profile.zx * (1 - rho)
    elif axis == "X":
        area, modulus = 6400, s.profile.zy * (1 - rho)
    else:
        area, modulus = 1.2 * 368 * 12, s.profile.zx - rho * (368 * 12) ** 2 / (4 * 12)
    shear = v * area * FV / 1.05
    cross = solve(shape, 1000, GAMMAS, f"FORCE {axis} 100 {-shear / 0.9}")[1]
    agree(cross, CLOSED, ratio=100 * shear / (modulus * FY / 1.05))


def reduced_6_2_9(s, kind, n):
    """MN,y/Mpl,y, MN,z/Mpl,z, and the exponents of (6.41)."""
    p = s.profile
    if kind == "PIPE":
        return 1 - n**1.7, 1 - n**1.7, 2, 2
    a = min(0.5, 1 - 2 * p.bf * p.tf / s.area)
    major = min(1, (1 - n) / (1 - a / 2))
    if kind == "I":
        return major, 1 - (max(0, n - a) / (1 - a)) ** 2, 2, max(1, 5 * n)
    af = min(0.5, 1 - 2 * p.d * p.tf / s.area)
    power = min(6, 1.66 / (1 - 1.13 * n**2)) if n < 0.9 else 6
    return major, min(1, (1 - n) / (1 - af / 2)), power, power


@each("n", [0.1, 0.19, 0.22, 0.3, 0.45, 0.55, 0.79, 0.96])
@each("shape", [ROLLED, "I 400 120 12 14", BOX, "BOX 150 150 8 12", PIPE])
def test_axial_force_with_bending_6_2_9(shape, n):
    s, fd = section(shape), FY / 1.05
    major, minor, alpha, beta = reduced_6_2_9(s, shape.split()[0], n)
    mny, mnz = major * s.profile.zx * fd, minor * s.profile.zy * fd
    for total in (0.98, 1.02):
        my, mz = (0.6 * total) ** (1 / alpha), (0.4 * total) ** (1 / beta)
        loads = f"AXIAL {n * s.area * fd}", f"MOMENT X 0 {my * mny}", f"MOMENT Y 0 {mz * mnz}"
        cross = solve(shape, 3000, GAMMAS, "BRACE TWIST 0 TO 3000", *loads)[1]
        agree(cross, CLOSED, n=n, MNy=mny, MNz=mnz, both=sqrt(total) if shape == PIPE else total)
        assert cross.status == ("pass" if total < 1 else "fail")


@each("shape", [GIRDER, TEE, CHANNEL])
def test_linear_sum_6_2(shape):
    s = section(shape)
    loads = f"AXIAL {0.3 * s.area * FY}", f"MOMENT X 0 {0.4 * s.profile.zx * FY}"
    cross = solve(shape, 2000, GAMMAS, *loads, f"MOMENT Y 0 {0.2 * s.profile.zy * FY}")[1]
    agree(cross, CLOSED, ratio=0.9 * 1.05)


@each("shape,moment,torque", [(ROLLED, 3e8, 7000), (WELDED, 3e8, 11000), (CHANNEL, 1e8, 3000)])
def test_p385_plastic_interaction(shape, moment, torque):
    s, cross, _, _ = solve(shape, 3000, GAMMAS, ends(3000, moment), f"DISTRIBUTED 0 3000 {torque}")
    p, fd = s.profile, FY / 1.05

    def ratio(second_order):
        phi, bimoment = twist_and_bimoment(s, 3000, torque, second_order * moment)
        flange = bimoment / (p.d - p.tf) / (p.tf * p.bf**2 * fd / 4)
        return (moment / (p.zx * fd)) ** 2 + flange + phi * moment / (p.zy * fd)

    agree(cross, EIGEN, ratio=ratio(True))
    assert cross.first_order_ratio == pytest.approx(ratio(False), CLOSED)


@each("n,mw", [(0.019, 0.3), (0.021, 0.3), (0.3, 0.019), (0.3, 0.021)])
def test_axial_force_with_a_bimoment_needs_6_1(n, mw):
    elastic = min(n, mw) > 0.02
    loads = f"AXIAL {n * 10816 * FY}", f"BIMOMENT 0 {mw * 384 * 16 * 200**2 / 4 * FY}"
    cross = solve(WELDED, 3000, *loads)[1]
    assert working(cross)["we"] == pytest.approx(min(min(n, mw) / 0.02, 1) ** 2, 1e-3)
    if elastic:
        assert cross.ratio >= (n + 1.5 * mw) * (1 - CLOSED)


def test_class_3_by_6_1():
    s = section(THIN)
    loads = "AXIAL -3e5", "MOMENT X 0 8e7", "MOMENT Y 0 1e7"
    stress = 3e5 / s.area + 8e7 * 150 / s.ix + 1e7 * 100 / s.iy
    agree(solve(THIN, 2000, GAMMAS, *loads)[1], 1e-5, cls=3, ratio=stress * 1.05 / FY)
    wel, rows = pi * (400**4 - 384**4) / 12800, ("BRACE LATERAL 0 TO 3000", ends(3000, 2e8))
    cross = solve("PIPE 400 8", 3000, *rows, "CONCENTRATED 1500 4e8")[1]
    agree(cross, 1e-3, cls=3, ratio=sqrt((2e8 / wel) ** 2 + 3 * (1e8 / wel) ** 2) / FY)


# 6.3.1 and 6.3.2


COLUMN_CURVES = {  # y and z; then in S460
    "I 361 300 40 20 20": "a b a0 a0", "I 360 300 40 20 20": "b c a a",
    "I 400 300 40 20": "b c b c",
    "I 361 300 40.1 20 20": "b c a a", "I 480 400 100 50 20": "b c a a", TEE: "c c c c",
    "I 480 400 100.1 50 20": "d d c c", "I 400 300 40.1 20": "c d c d", PIPE: "c c c c",
    "RHS200X100X10": "a a a0 a0", "CFRHS200X100X10": "c c c c", "CHS168.3X6.3": "a a a0 a0",
    BOX: "c c c c", "CHANNEL 200 100 16 10 15": "c c c c", "ANGLE 100 100 14": "b b b b",
}  # fmt: skip


@each("shape", COLUMN_CURVES)
def test_table_6_2(shape):
    alphas = [ALPHA[curve] for curve in COLUMN_CURVES[shape].split()]
    for fy, (ay, az) in (("S355", alphas[:2]), (420, alphas[:2]), ("S460", alphas[2:])):
        agree(solve(shape, 3000, "AXIAL -1e5", "MOMENT X 0 1e6", fy=fy)[3], CLOSED, ay=ay, az=az)


@each("slenderness", [0.19, 0.21, 1.0, 2.5])
def test_flexural_buckling_6_47(slenderness):
    s = section(BOX)
    resistance = chi_6_49(slenderness, "c") * s.area * FY / 1.2
    length = slenderness * pi * sqrt(E * s.iy / (s.area * FY))
    for share in (0.995, 1.005):
        member = solve(BOX, length, GAMMAS, f"AXIAL {-share * resistance}")[3]
        agree(member, 1e-4, capacity=resistance, ratio=share)


def test_flexural_torsional_buckling_6_3_1_4():
    s, _, _, member = solve("CHANNEL 120 100 10 8", 1500, "AXIAL -3e5")
    x0 = s.shear_center[0] - s.centroid[0]
    polar = (s.ix + s.iy) / s.area + x0**2
    ny, nt = euler(s.ix, 1500), (G * s.kt + euler(s.iw, 1500)) / polar
    ncr = min(np.roots([1 - x0**2 / polar, -ny - nt, ny * nt]))
    assert ncr < euler(s.iy, 1500)
    agree(member, EIGEN, capacity=chi_6_49(sqrt(s.area * FY / ncr), "c") * s.area * FY)


BEAM_CURVES = [  # Recommended, then UK. A curve with * is that of 6.3.2.3
    (ROLLED, "b* b*"), ("I 401 200 16 12 15", "c* c*"), ("I 619 200 16 12 15", "c* c*"),
    ("I 621 200 16 12 15", "c* d*"), (WELDED, "c c"), ("I 401 200 16 12", "d d"),
    ("RHS200X100X10", "d b*"), ("RHS250X100X10", "d c*"), (BOX, "d c*"),
    ("BOX 201 100 8 12", "d d*"), ("PFC300X100X46", "d d*"),
    (CHANNEL, "d d*"),
]  # fmt: skip


@each("length", [1000, 4000, 16000])
@each("shape,curves", BEAM_CURVES)
def test_lateral_torsional_curves_6_3_2(shape, curves, length):
    for annex, curve in zip(("", "UK"), curves.split(), strict=True):
        s, _, _, member = solve(shape, length, GAMMAS, ends(length, 2e7), annex=annex)
        plastic, mcr = s.profile.zx * FY, mcr_uniform(s, length)
        chi = chi_6_49(sqrt(plastic / mcr), curve[0], *((0.4, 0.75) if "*" in curve else ()))
        agree(member, EIGEN, capacity=chi * plastic / 1.2)


@each("length", [2000, 5000, 9000, 15000, 25000])
@each("psi", [0.5, 0, -1])
def test_moment_gradient_6_58(psi, length):
    s, _, _, member = solve(ROLLED, length, ends(length, 5e7, psi))
    plastic, mcr = s.profile.zx * FY, mcr_ritz(s, length, lambda x: 1 + (psi - 1) * x)
    chi = chi_mod_6_58(sqrt(plastic / mcr), "b", mcr / mcr_uniform(s, length))
    agree(member, EIGEN, capacity=chi * plastic)


def test_class_3_and_welded_beams_take_wel_and_no_f():
    s, _, _, member = solve(THIN, 5000, "MOMENT X 0 5e7")
    elastic, mcr = s.ix / 150 * FY, mcr_ritz(s, 5000, lambda x: 1 - x)
    agree(member, EIGEN, cls=3, capacity=chi_6_49(sqrt(elastic / mcr), "c") * elastic)


def test_angle_bent_about_its_major_axis_6_55():
    """The furthest fibre is the outer corner of a toe, b/√2 from the axis."""
    s, cross, _, member = solve(ANGLE, 3000, ends(3000, 8.3e6), ends(3000, 8.3e6, axis="Y"))
    major, minor = s.ix + abs(s.ixy), s.ix - abs(s.ixy)
    elastic, mcr = major * sqrt(2) / 100 * FY, sqrt(euler(minor, 3000) * G * s.kt)
    agree(cross, CLOSED, ratio=8.3e6 * sqrt(2) / elastic)
    agree(member, EIGEN, Mcr=mcr, capacity=chi_6_49(sqrt(elastic / mcr), "d") * elastic)


# 6.3.3 with Annex B, and EN 1993-6 Annex A


def annex_b(kind, ly, lz, ny, nz, cmy, cmz):
    """kyy, kyz, kzy and kzz: Table B.1 for a tube, and Table B.2 for an I, with CmLT = Cmy."""
    if kind == "elastic":
        kyy, kzz = cmy * (1 + 0.6 * min(ly, 1) * ny), cmz * (1 + 0.6 * min(lz, 1) * nz)
        return kyy, kzz, 1 - 0.05 * min(lz, 1) * nz / (cmy - 0.25), kzz
    if kind == "elastic tube":
        kyy, _, _, kzz = annex_b("elastic", ly, lz, ny, nz, cmy, cmz)
        return kyy, kzz, 0.8 * kyy, kzz
    kyy = cmy * (1 + min(ly - 0.2, 0.8) * ny)
    if kind == "tube":
        kzz = cmz * (1 + min(lz - 0.2, 0.8) * nz)
        return kyy, 0.6 * kzz, 0.6 * kyy, kzz
    kzz, kzy = cmz * (1 + min(2 * lz - 0.6, 1.4) * nz), 1 - 0.1 * min(lz, 1) * nz / (cmy - 0.25)
    return kyy, 0.6 * kzz, min(kzy, 0.6 + lz) if lz < 0.4 else kzy, kzz


@each("lz", [0.3, 0.39, 0.41, 0.95, 1.05, 2.2])
@each("shape,kind", [("I 200 200 16 10", "plastic"), ("I 200 200 9 10", "elastic"),
                     (BOX, "tube"), ("BOX 210 206 6 9", "elastic tube")])  # fmt: skip
def test_beam_column_6_61_and_6_62(shape, kind, lz):
    curves = "ccd" if "tube" in kind else "bcc"
    s = section(shape)
    p, squash, length = s.profile, s.area * FY, lz * pi * sqrt(E * s.iy / (s.area * FY))
    wy, wz = (2 * s.ix / p.d, 2 * s.iy / p.bf) if "elastic" in kind else (p.zx, p.zy)
    ly, thrust = lz * sqrt(s.iy / s.ix), 0.45 * chi_6_49(lz, curves[1]) * squash / 1.2
    loads = ends(length, 0.3 * wy * FY, 0.5), ends(length, 0.1 * wz * FY, 0.25, "Y")
    member = solve(shape, length, GAMMAS, f"AXIAL {-thrust}", *loads)[3]
    torsional = (G * s.kt + euler(s.iw, length)) * s.area / (s.ix + s.iy)
    lz = max(lz, sqrt(squash / torsional))
    ny, nz = (1.2 * thrust / squash / chi for chi in map(chi_6_49, (ly, lz), curves))
    mcr = mcr_ritz(s, length, lambda x: 1 - x / 2)
    my, mz = 0.36 / chi_6_49(sqrt(wy * FY / mcr), curves[2]), 0.12
    kyy, kyz, kzy, kzz = annex_b(kind, ly, lz, ny, nz, 0.8, 0.7)
    r61, r62 = ny + kyy * my + kyz * mz, nz + kzy * my + kzz * mz
    agree(member, EIGEN, kyy=kyy, kyz=kyz, kzy=kzy, kzz=kzz, r61=r61, r62=r62, ratio=max(r61, r62))


@each("length", [700, 4000])
@each("shape", [GIRDER, CHANNEL, TEE])
def test_other_shapes_take_the_worse_factors(shape, length):
    member = solve(shape, length, "AXIAL -1e5", ends(length, 5e6), ends(length, 5e5, axis="Y"))[3]
    w = working(member)
    given = w["lamy"], w["lamz"], w["ny"], w["nz"], 1, 1
    kyy, _, kzy, kzz = map(max, annex_b("plastic", *given), annex_b("elastic", *given))
    agree(member, CLOSED, kyy=kyy, kzz=kzz, kyz=kzz)
    assert w["kzy"] >= kzy


def cm_table_b3(mh, psi, ms, point):
    if abs(ms) > abs(mh):
        alpha = mh / ms * (1 + 2 * psi if mh / ms < 0 and psi < 0 else 1)
        return 0.9 + 0.1 * alpha if point else 0.95 + 0.05 * alpha
    alpha = ms / mh
    if alpha >= 0:
        return max(0.4, 0.2 + 0.8 * alpha)
    return max(0.4, (-0.2 * min(psi, 0) if point else 0.1 * (1 - min(psi, 0))) - 0.8 * alpha)


@each("point", [False, True])
@each("psi", [1, 0.1, -0.1, -0.8])
@each("ms", [3, 1.1, 0.9, 0.1, -0.2, -0.6, -0.9, -1.1, -3])
def test_table_b3(ms, psi, point):
    free = (ms - (1 + psi) / 2) * 1e7
    load = f"FORCE Y 2000 {-free / 1000}" if point else f"LINE Y 0 4000 {-free / 2e6}"
    member = solve(ROLLED, 4000, "AXIAL -2e5", ends(4000, 1e7, psi), load)[3]
    x = 0.5 + (psi - 1) * 1e7 / (8 * free) if free and not point else 0
    if 0 < x < 1:  # Ms is the parabola's own peak, which the program finds at its stations
        ms = 1 + (psi - 1) * x + 4e-7 * free * x * (1 - x)
    cm = cm_table_b3(1, psi, ms, point)
    agree(member, 5e-4 if 0 < x < 1 else CLOSED, Cmy=cm, CmLT=cm)


@each("psi", [1, 0, -0.45, -0.55])
def test_table_b3_linear(psi):
    member = solve(ROLLED, 4000, "AXIAL -2e5", ends(4000, 5e7, psi), ends(4000, 5e6, psi, "Y"))[3]
    agree(member, CLOSED, **dict.fromkeys(("Cmy", "Cmz", "CmLT"), max(0.4, 0.6 + 0.4 * psi)))


def test_table_b3_sway():
    member = solve(ROLLED, 2000, "SUPPORT 1 FIXED|2 FREE", "AXIAL -2e5", "FORCE Y 2000 -2e4")[3]
    agree(member, EIGEN, Cmy=0.9, Ncry=euler(section(ROLLED).ix, 4000))


@each("thrust", [0, 2e5])
@each("torque", [1000, 3500])
@each("shape,curve", [(ROLLED, "b"), (WELDED, "c"), (THIN, "c")])
def test_en_1993_6_annex_a(shape, curve, torque, thrust):
    loads = f"AXIAL {-thrust}", "LINE Y 0 4000 -60", f"DISTRIBUTED 0 4000 {torque}"
    s, _, _, member = solve(shape, 4000, GAMMAS, *loads)
    p, fd, moment = s.profile, FY / 1.2, 120e6
    wy, wz, wf = p.zx, p.zy, p.tf * p.bf**2 / 4
    if shape == THIN:
        wy, wz, wf = 2 * s.ix / p.d, 2 * s.iy / p.bf, p.tf * p.bf**2 / 6
    mcr, ncr = mcr_ritz(s, 4000, lambda x: 4 * x * (1 - x)), euler(s.iy, 4000)
    chi = chi_6_49(sqrt(wy * FY / mcr), curve, *((0.4, 0.75) if p.r else ()))
    phi, bimoment = twist_and_bimoment(s, 4000, torque)
    my, mz = moment / (chi * wy * fd), phi * moment / (wz * fd)
    mw = bimoment / (p.d - p.tf) / (wf * fd)
    kw, kzw, ka = 0.7 - 0.2 * mw, 1 - mz, 1 / (1 - moment / mcr - thrust / ncr)
    warping = kw * kzw * ka * mw
    ratio = my + 0.95 * mz + warping
    if thrust:
        ly, lz = (sqrt(s.area * FY / euler(inertia, 4000)) for inertia in (s.ix, s.iy))
        chis = map(chi_6_49, (ly, lz), "ab" if p.r else "bc")
        ny, nz = (thrust / (chi * s.area * fd) for chi in chis)
        kind = "elastic" if shape == THIN else "plastic"
        _, _, kzy, kzz = annex_b(kind, ly, lz, ny, nz, 0.95, 0.95)
        ratio = nz + kzy * my + kzz * mz + warping
    agree(member, EIGEN, kw=kw, kzw=kzw, ka=ka, ratio=ratio)


@each("share", [0.0, 0.051])
def test_f_is_gone_once_the_bimoment_is_5_percent(share):
    s = section(ROLLED)
    bimoment = 1e6 * sqrt(E * s.iw / (G * s.kt)) * tanh(2500 * sqrt(G * s.kt / (E * s.iw))) / 2
    torque = 1e6 * share * 384 * 16 * 200**2 / 4 * FY / bimoment
    member = solve(ROLLED, 5000, "FORCE Y 2500 -1e5", f"CONCENTRATED 2500 {torque}")[3]
    plastic, mcr = s.profile.zx * FY, mcr_ritz(s, 5000, lambda x: 1 - abs(2 * x - 1))
    chi = chi_mod_6_58(sqrt(plastic / mcr), "b", 1 if share else mcr / mcr_uniform(s, 5000))
    agree(member, EIGEN, **{"myw" if share else "ratio": 125e6 / (chi * plastic)})


@each("load", [ends(8000, 2.5e8), "DISTRIBUTED 0 8000 5e4", "MOMENT Y 0 3e8", "AXIAL -8e5"])
def test_annex_a_gives_no_pass_beyond_its_range(load):
    """Past Mcr, BRd, Mz,Rd or Ncr the factors of (A.1) fall or change sign."""
    member = solve(ROLLED, 8000, "LINE Y 0 8000 -2 OFFSET 100 0", load)[3]
    assert member.status == "fail"
