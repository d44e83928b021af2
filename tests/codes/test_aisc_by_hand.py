"""CHECK AISC against AISC 360-22's formulas, written apart from the program. Kips and inches."""

from math import cos, inf, pi, sqrt, tan

import numpy as np
import pytest
from helpers import run

E, G, FY = 29000, 11200, 50
K = sqrt(E / FY)
NEAR = (0.995, 1.005)
EXACT, EIGEN = 1e-6, 2e-4
METHODS = ("LRFD", "ASD")
HEAD = f"UNITS IN KIP|CONSTANTS E {E} G {G} FY {FY}|"
ROLLED = "I 18 7.5 0.6 0.4 0.4"
each = pytest.mark.parametrize


def around(*limits):
    return [side * limit for limit in limits for side in NEAR]


def section(shape):
    return run(f"{HEAD}SHAPE {shape}").section


def checks(shape, length, loads, method="LRFD"):
    body = shape if "|" in shape else f"SHAPE {shape}"
    case = run(f"{HEAD}{body}|SPANS {length}|{loads}|CHECK AISC {method}").cases[0]
    return {check.name: check for check in case.checks}


def uniform(length, m=1, axis="X"):
    """About x, a positive m compresses the top; about y, the side towards -x."""
    return f"MOMENT {axis} 0 {m}|MOMENT {axis} {length} {-m}"


def available(nominal, method, phi=0.9, omega=1.67):
    return phi * nominal if method == "LRFD" else nominal / omega


def agree(name, shape, length, loads, nominal, rel=EXACT, methods=METHODS, factors=()):
    for method in methods:
        found = checks(shape, length, loads, method)[name].capacity
        assert found == pytest.approx(available(nominal, method, *factors), rel), (length, method)


def line(x, x1, x2, y1, y2):
    return y1 - (y1 - y2) * max(x - x1, 0) / (x2 - x1)


def root(rising, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if rising(middle) > 0 else (middle, high)
    return low


def flanges(p):
    return [(p.bf, p.tf), p.bottom or (p.bf, p.tf)]


def web(p):
    """B4.1b: h. A tube's is its depth less 3t."""
    return p.d - (3 * p.tw if p.kind == "BOX" else sum(t for _, t in flanges(p)) + 2 * p.r)


def kc(p):
    return min(max(4 / sqrt(web(p) / p.tw), 0.35), 0.76)


def outstand(p):
    return p.bf / p.tf / (1 if p.kind == "CHANNEL" else 2)


def e3(fe):
    return 0.658 ** (FY / fe) * FY if FY / fe <= 2.25 else 0.877 * fe


def e4(s, length, minor=None):
    """The least root of E4-4, which holds E3-4, E4-2 and E4-3."""
    major_i, minor_i, turn = s.principal_axes
    xo, yo = np.subtract(s.shear_center, s.centroid)
    c, n = cos(np.radians(turn)), np.sin(np.radians(turn))
    xo, yo = xo * c + yo * n, yo * c - xo * n
    ro2 = xo**2 + yo**2 + (s.ix + s.iy) / s.area
    px, py = pi**2 * E * major_i / length**2, pi**2 * E * minor_i / (minor or length) ** 2
    if s.profile.kind == "ANGLE" and s.profile.d / s.profile.tw <= 0.71 * K:
        return py / s.area
    stiffness = np.diag([px, py, pi**2 * E * s.iw / length**2 + G * s.kt])
    thrust = [[1, 0, xo], [0, 1, yo], [xo, yo, ro2]]
    return np.linalg.eigvals(np.linalg.solve(thrust, stiffness)).real.min() / s.area


def e7(s, fn):
    """Pn, with the limits of Table B4.1a and the factors of Table E7.1."""
    p, free = s.profile, (0.22, 1.49)
    if p.kind == "PIPE":
        slender = p.d / p.tw / K**2
        return fn * s.area * (1 if slender <= 0.11 else 0.038 / slender + 2 / 3)
    if p.kind == "BOX":
        plates = [(2, b - 3 * p.tw, p.tw, 1.4, 0.2, 1.38) for b in (p.d, p.bf)]
    elif p.kind == "ANGLE":
        plates = [(1, b, p.tw, 0.45, *free) for b in (p.d, p.bf)]
    elif p.kind == "TEE":
        plates = [(1, p.d, p.tw, 0.75, *free), (2, p.bf / 2, p.tf, 0.56, *free)]
    else:
        n, limit = 1 if p.kind == "CHANNEL" else 2, 0.56 if p.r else 0.64 * sqrt(kc(p))
        plates = [(n, b / n, t, limit, *free) for b, t in flanges(p)]
        plates.append((1, web(p), p.tw, 1.49, 0.18, 1.31))
    area = s.area
    for n, b, t, limit, c1, c2 in plates:
        if b / t > limit * K * sqrt(FY / fn):
            x = c2 * limit * K / (b / t) * sqrt(FY / fn)
            area -= n * b * t * max(1 - (1 - c1 * x) * x, 0)
    return fn * area


# Each function of chapter F gives Mn, and the lengths at which its formula changes.
def buckling(lb, cb, top, fl, sx, lp, rt, j):
    """F2-2 to F2-6, and F4-2 to F4-8."""
    lr = 1.95 * rt * E / fl * sqrt(j + sqrt(j**2 + 6.76 * (fl / E) ** 2))
    elastic = pi**2 * E / (lb / rt) ** 2 * sqrt(1 + 0.078 * j * (lb / rt) ** 2) * sx
    return min(top, cb * (line(lb, lp, lr, top, fl * sx) if lb <= lr else elastic)), (lp, lr)


def flange_buckling(p, slender, top, fl, sx):
    """F3-1 and F3-2; F4-13 and F4-14; F5-8 and F5-9."""
    limit = K if p.r else 0.95 * sqrt(kc(p) * E / fl)
    if slender > limit:
        return 0.9 * E * kc(p) * sx / slender**2
    return line(slender, 0.38 * K, limit, top, fl * sx)


def f2_f3(s, lb, cb):
    p = s.profile
    sx, ho, mp = 2 * s.ix / p.d, p.d - p.tf, FY * p.zx
    c = ho / 2 * sqrt(s.iy / s.iw) if p.kind == "CHANNEL" else 1
    lp, rts = 1.76 * sqrt(s.iy / s.area) * K, sqrt(sqrt(s.iy * s.iw) / sx)
    mn, limits = buckling(lb, cb, mp, 0.7 * FY, sx, lp, rts, s.kt * c / (sx * ho))
    return min(mn, flange_buckling(p, outstand(p), mp, 0.7 * FY, sx)), limits


def rpg(aw, slender):
    return min(1, 1 - aw * (slender - 5.7 * K) / (1200 + 300 * aw))


def f2_to_f5(s, lb, cb=1, sign=1):
    p = s.profile
    if p.kind != "GIRDER" and web(p) / p.tw <= 3.76 * K:
        return f2_f3(s, lb, cb)
    (bc, tc), (bt, tt) = flanges(p)[::sign]
    h = p.d - tc - tt
    areas, depths = [bc * tc, h * p.tw, bt * tt], [tc / 2, tc + h / 2, p.d - tt / 2]
    yc = np.average(depths, weights=areas)
    sxc, sxt, hc = s.ix / yc, s.ix / (p.d - yc), 2 * (yc - tc - p.r)
    aw, slender = hc * p.tw / (bc * tc), hc / p.tw
    rt = bc / sqrt(12 * (1 + aw / 6))
    lp = 1.1 * rt * K
    if slender > 5.7 * K:
        lr = pi * rt * sqrt(E / (0.7 * FY))
        fcr = cb * (line(lb, lp, lr, FY, 0.7 * FY) if lb <= lr else pi**2 * E / (lb / rt) ** 2)
        fcr = min(fcr, flange_buckling(p, bc / 2 / tc, FY, 0.7 * FY, 1))
        return min(rpg(aw, slender) * fcr * sxc, FY * sxt), (lp, lr)
    my = FY * min(sxc, sxt)
    mp, compact = min(FY * p.zx, 1.6 * my), 3.76 * K
    if p.kind == "GIRDER":
        hp = (sum(areas) - 2 * areas[0]) / p.tw
        compact = hc / hp * K / (0.54 * mp / my - 0.09) ** 2 if hp > 0 else inf
    small = tc * bc**3 / 12 / s.iy <= 0.23

    def plateau(m):
        """Rpc Myc or Rpt Myt."""
        if small:
            return m
        return mp if slender <= compact else min(mp, line(slender, compact, 5.7 * K, mp, m))

    top, fl = plateau(FY * sxc), FY * min(max(sxt / sxc, 0.5), 0.7)
    j = 0 if small else s.kt / (sxc * (p.d - tc / 2 - tt / 2))
    mn, limits = buckling(lb, cb, top, fl, sxc, lp, rt, j)
    tension = plateau(FY * sxt) if sxt < sxc else inf
    return min(mn, flange_buckling(p, bc / 2 / tc, top, fl, sxc), tension), limits


def f6(s):
    p = s.profile
    reach = p.bf / 2
    if p.kind == "CHANNEL":
        reach = p.bf - (p.tf * p.bf**2 + web(p) * p.tw**2 / 2) / s.area
    sy, slender = s.iy / reach, outstand(p)
    mp = FY * min(p.zy, 1.6 * sy)
    if slender > K:
        return 0.7 * E * sy / slender**2
    return line(slender, 0.38 * K, K, mp, 0.7 * FY * sy)


def f7(s, lb, cb=1, sign=1, axis="X"):
    p, t = s.profile, s.profile.tw
    d, b, i, z = (p.d, p.bf, s.ix, p.zx) if axis == "X" else (p.bf, p.d, s.iy, p.zy)
    h, b, sx, mp = d - 3 * t, b - 3 * t, 2 * i / d, FY * z
    flange = line(b / t, 1.12 * K, 1.4 * K, mp, FY * sx)
    if b / t > 1.4 * K:
        lost, arm = t * max(b - 1.92 * t * K * (1 - 0.38 * K * t / b), 0), (d - t) / 2
        shift = lost * arm / (s.area - lost)
        flange = FY * (i + s.area * shift**2 - lost * (t**2 / 12 + (arm + shift) ** 2))
        flange /= d / 2 + shift
    side = line(h / t, 2.42 * K, 5.7 * K, mp, FY * sx)
    if h / t > 5.7 * K:
        side = rpg(2 * h / b, h / t) * FY * sx
    x = E * sqrt(s.iy * s.kt)
    lp, lr = 0.13 * x / mp, 2 * x / (0.7 * FY * sx)
    lateral = cb * (line(lb, lp, lr, mp, 0.7 * FY * sx) if lb <= lr else 2 * x / lb)
    return min(flange, side, lateral if h > b else inf), (lp, lr)


def f8(s, *_):
    p = s.profile
    slender, sx, mp = p.d / p.tw, 2 * s.ix / p.d, FY * p.zx
    if slender > 0.31 * K**2:
        return 0.33 * E / slender * sx, ()
    return mp if slender <= 0.07 * K**2 else min(mp, (0.021 * E / slender + FY) * sx), ()


def f9(s, lb, cb=1, sign=1):
    p = s.profile
    yc = (p.bf * p.tf**2 + p.tw * (p.d**2 - p.tf**2)) / 2 / s.area
    sx, sxc, stem, x = s.ix / (p.d - yc), s.ix / yc, p.d / p.tw / K, sqrt(s.iy * s.kt)
    b = sign * 2.3 * p.d / lb * sqrt(s.iy / s.kt)
    my, mcr = FY * sx, 1.95 * E / lb * x * (b + sqrt(1 + b**2))
    lp = 1.76 * sqrt(s.iy / s.area) * K
    lr = 1.95 * K**2 * x / sx * sqrt(2.36 / K**2 * p.d * sx / s.kt + 1)
    if sign < 0:
        local = 1 if stem <= 0.84 else 1.43 - 0.515 * stem if stem <= 1.52 else 1.52 / stem**2
        return min(mcr, my, local * my), (lr,)
    mp, slender = min(FY * p.zx, 1.6 * my), outstand(p)
    flange = line(slender, 0.38 * K, K, mp, 0.7 * FY * sxc)
    flange = flange if slender <= K else 0.7 * E * sxc / slender**2
    return min(mp, flange, line(lb, lp, lr, mp, my) if lb <= lr else mcr), (lp, lr)


def f10_buckling(my, mcr):
    if my <= mcr:
        return min(1.92 - 1.17 * sqrt(my / mcr), 1.5) * my
    return (0.92 - 0.17 * mcr / my) * mcr


def f10_leg(slender, sc):
    if slender <= 0.54 * K:
        return inf
    return sc * (FY * (2.43 - 1.72 * slender / K) if slender <= 0.91 * K else 0.71 * E / slender**2)


def angle_points(s):
    """The upper toe, heel and other toe of Design Example F.11C, from the centroid."""
    d, b, t = s.profile.d, s.profile.bf, s.profile.tw
    x, y = (t * (u**2 + (v - t) * t) / 2 / s.area for u, v in ((b, d), (d, b)))
    return np.array([(t / 2, d), (0, 0), (b, t / 2)]) - (x, y)


def f10_principal(s, lb, cb, sign_w, sign_z, beta=0):
    """Mnw and Mnz. Positive signs compress the upper toe, and both toes."""
    (iw, iz, turn), p = s.principal_axes, s.profile
    c, n = cos(np.radians(turn)), np.sin(np.radians(turn))
    w, z = np.abs(angle_points(s) @ [[c, -n], [n, c]]).T
    rz, t, legs = sqrt(iz / s.area), p.tw, {0: p.d / p.tw, 2: p.bf / p.tw}
    x = -sign_w * 4.4 * beta * rz / (lb * t)
    mcr = 9 * E * s.area * rz * t * min(cb, 1.5) / (8 * lb) * (sqrt(1 + x**2) + x)
    toe = 1 - sign_w
    major = min(f10_buckling(FY * iw / z.max(), mcr), f10_leg(legs[toe], iw / z[toe]))
    toes = [f10_leg(slender, iz / w[at]) for at, slender in legs.items() if sign_z > 0]
    return major, min([1.5 * FY * iz / w.max(), *toes])


def g2_cv2(slender, kv):
    r = sqrt(kv) * K / slender
    return 1 if r * 1.1 >= 1 else 1.1 * r if r * 1.37 >= 1 else 1.51 * r**2


def chapter_g(s, axis, lv):
    """Vn, and the factors of G2.1(a) where they apply."""
    p, t = s.profile, s.profile.tw
    b = p.d if axis == "Y" else p.bf
    if p.kind == "PIPE":
        fcr = max(1.6 * E / sqrt(lv / b) / (b / t) ** 1.25, 0.78 * E / (b / t) ** 1.5)
        return min(fcr, 0.6 * FY) * s.area / 2, ()
    if p.kind == "BOX":
        return 0.6 * FY * 2 * (b - 3 * t) * t * g2_cv2(b / t - 3, 5), ()
    if p.kind == "ANGLE" or (p.kind, axis) == ("TEE", "Y"):
        return 0.6 * FY * b * t * g2_cv2(b / t, 1.2), ()
    if axis == "X":
        n, plates = 1 if p.kind == "CHANNEL" else 2, flanges(p)[: 1 if p.kind == "TEE" else 2]
        return sum(0.6 * FY * b * t * g2_cv2(b / n / t, 1.2) for b, t in plates), ()
    factors = (1, 1.5) if p.kind == "I" and p.r and web(p) / t <= 2.24 * K else ()
    return 0.6 * FY * b * t * min(1, 1.1 * sqrt(5.34) * K * t / web(p)), factors


def h1(p, m):
    return p + 8 / 9 * m if p >= 0.2 else p / 2 + m


def h3_1(p, length):
    d, t = p.d, p.tw
    if p.kind == "PIPE":
        fcr = max(1.23 * E / sqrt(length / d) / (d / t) ** 1.25, 0.6 * E / (d / t) ** 1.5)
        return min(fcr, 0.6 * FY) * pi * (d**4 - (d - 2 * t) ** 4) / (16 * d)
    h = max(d, p.bf) / t - 3
    fcr = 0.6 * FY * min(1, 2.45 * K / h) if h <= 3.07 * K else 0.458 * pi**2 * E / h**2
    return fcr * (2 * (d - t) * (p.bf - t) * t - 4.5 * (4 - pi) * t**3)


def flexure(s, *args):
    return {"BOX": f7, "PIPE": f8, "TEE": f9}.get(s.profile.kind, f2_to_f5)(s, *args)


# Shapes by the slenderness of their flanges and webs, in units of K; a pipe's, of K squared.
def wide(flange, side, r=0, kind="I"):
    width = flange * K * (0.5 if kind == "CHANNEL" else 1)
    return f"{kind} {side * K * 0.3 + 1 + 2 * r} {width} 0.5 0.3 {r or ''}"


def tee(flange, stem):
    return f"TEE {stem * K * 0.4} {flange * K} 0.5 0.4"


def box(flange, side):
    return f"BOX {side * K / 4 + 0.75} {flange * K / 4 + 0.75} 0.25 0.375"


def pipe(slender):
    return f"PIPE 12 {12 / slender / K**2}"


def angle(leg, other=6):
    return f"ANGLE 6 {other} {6 / leg / K}"


@each("fu", [*around(60), 65])
@each("method", METHODS)
def test_d2_takes_the_lesser_of_yield_and_rupture(fu, method):
    found = checks(ROLLED, 100, f"CONSTANTS FU {fu}|AXIAL 10", method)["axial"].capacity
    stress = min(available(FY, method), available(fu, method, 0.75, 2))
    assert found == pytest.approx(stress * section(ROLLED).area, EXACT)


@each("ratio", [0.3, *around(2.25), 2, 2.5, 6])
def test_e3_on_both_sides_of_elastic_buckling(ratio):
    s = section("BOX 8 6 0.5 0.75")
    length = pi * K * sqrt(ratio * s.iy / s.area)
    agree("axial", "BOX 8 6 0.5 0.75", length, "AXIAL -1", e3(FY / ratio) * s.area, 1e-4)


def test_e4_twist_governs_an_i_that_is_braced_only_sideways():
    s = section(ROLLED)
    assert e4(s, 300, 100) < 0.5 * pi**2 * E * s.iy / s.area / 100**2
    loads = "BRACE LATERAL 100|BRACE LATERAL 200|AXIAL -1"
    agree("axial", ROLLED, 300, loads, e7(s, e3(e4(s, 300, 100))), EIGEN)


COLUMNS = [wide(x, 1, 0.3, kind) for x in (0.55, 0.62, 1) for kind in ("I", "CHANNEL")]
COLUMNS += [wide(0.9, x, r) for x in (1, 1.47, 1.6, 3, 6) for r in (0, 0.3)]
COLUMNS += [tee(0.5, 0.74), tee(0.5, 0.85), tee(0.9, 1.4), "GIRDER 20 16 0.5 8 0.4 0.3"]
COLUMNS += ["TEE 8 20 0.5 1.2", "I 20 6 0.5 0.4"]
COLUMNS += [box(1.39, 1.39), box(1, 1.46), box(2, 3), *map(pipe, (0.109, 0.116, 0.44))]
COLUMNS += [angle(x, b) for x in (0.44, 0.52, *around(0.71), 1) for b in (6, 4)]


@each("shape", COLUMNS)
def test_e4_and_e7(shape):
    s = section(shape)
    for length, method in zip((50, 160), METHODS, strict=True):
        agree("axial", shape, length, "AXIAL -0.1", e7(s, e3(e4(s, length))), EIGEN, [method])


@each("truss", ["PLANAR", "SPACE"])
@each("leg, other", [("LONG", 6), ("LONG", 4), ("SHORT", 5), ("SHORT", 3.6)])
@each("slender", [40, 73, 77, 78, 82, 110])
def test_e5(truss, leg, other, slender):
    shape = f"ANGLE 6 {other} 0.5"
    s = section(shape)
    length = slender * sqrt((s.iy if leg == "LONG" else s.ix) / s.area)
    if truss == "PLANAR":
        lc, add, least = 72 + 0.75 * slender if slender <= 80 else 32 + 1.25 * slender, 4, 0.95
    else:
        lc, add, least = 60 + 0.8 * slender if slender <= 75 else 45 + slender, 6, 0.82
    if leg == "SHORT":
        floor = least * length / sqrt(s.principal_axes[1] / s.area)
        lc = max(lc + add * ((6 / other) ** 2 - 1), floor)
    loads = f"CONNECTED {leg} LEG {truss}|AXIAL -1"
    if lc > 200:
        assert "not checked" in [c.status for c in checks(shape, length, loads).values()]
    else:
        agree("axial", shape, length, loads, e7(s, e3(pi**2 * E / lc**2)), methods=["LRFD"])


GIRDERS = [f"GIRDER 40 14 1 {b} 1 {tw}" for b in (9.33, 9.39) for tw in (0.22, 0.36, 0.6)]
GIRDERS += ["GIRDER 30 16 1.5 12 0.5 0.3", "GIRDER 30 12 2.5 12 0.4 0.25"]
GIRDERS += ["GIRDER 30 22 0.8 16 0.45 0.3", "GIRDER 12 8 4 8 0.5 2", "GIRDER 30 24 0.5 20 0.5 0.35"]
LOCAL = [wide(x, 3, r) for x in (*around(0.38, 1), 0.77, 0.79, 1.3) for r in (0, 0.3)]
LOCAL += [wide(x, y) for x in (0.37, 0.55, 1) for y in (*around(3.76, 5.7), 4.7, 9)]
LOCAL += [wide(x, 2, 0.3, "CHANNEL") for x in (0.37, 0.6)] + ["I 20 16 0.5 0.8"]
LOCAL += [box(x, 1.6) for x in (*around(1.12, 1.4), 2.5)]
LOCAL += [box(1.1, x) for x in (*around(2.42), 5.67)] + [box(1.2, 5.73), box(1.39, 6.9)]
LOCAL += map(pipe, [*around(0.07, 0.31), 0.1, 0.44])
TEES = [f"TEE 16 {x * K} 0.5 1.5" for x in (*around(0.38, 1), 0.8, 1.4)]
TEES += [f"TEE {x * K * 0.4} 10 1.5 0.4" for x in (*around(0.84, 1.52), 2)]


@each("shape, sign", [(x, 1) for x in LOCAL] + [(x, n) for x in GIRDERS + TEES for n in (1, -1)])
def test_yield_and_local_buckling(shape, sign):
    mn, _ = flexure(section(shape), 20, 1, sign)
    agree("flexure x", shape, 20, uniform(20, sign), mn, methods=[METHODS[len(shape) % 2]])


LATERAL = [ROLLED, "CHANNEL 12 3 0.5 0.3 0.3", "BOX 12 2 0.3 0.45"]
LATERAL += [wide(0.37, x) for x in (*around(3.76), 7)]
UNEQUAL = [*GIRDERS[1::3], GIRDERS[0], *GIRDERS[6:8], tee(0.3, 0.8)]


@each("shape, sign", [(x, 1) for x in LATERAL] + [(x, n) for x in UNEQUAL for n in (1, -1)])
def test_lateral_torsional_buckling(shape, sign):
    s = section(shape)
    limits = flexure(s, 1, 1, sign)[1]
    for n, lb in enumerate([*around(*limits), 1.5 * limits[-1]]):
        mn, _ = flexure(s, lb, 1, sign)
        agree("flexure x", shape, lb, uniform(lb, sign), mn, methods=[METHODS[n % 2]])


@each("shape", [*LATERAL[2:], GIRDERS[4], tee(0.3, 0.8)])
@each("part", [0.99, 1.5])
def test_cb_raises_every_curve_but_a_tee_s(shape, part):
    s = section(shape)
    lb = part * flexure(s, 1, 1, 1)[1][1]
    agree("flexure x", shape, lb, f"LINE Y 0 {lb} -1e-6", flexure(s, lb, 12.5 / 11, 1)[0])


def test_f1_1_takes_a_peak_that_lies_between_loads():
    z = np.array([0.4877, 0.25, 0.5, 0.75])
    moments = 1250 * z * (1 - z) + 30.75 * (1 - z)
    mn, _ = flexure(section(ROLLED), 500, 12.5 * moments[0] / (moments @ [2.5, 3, 4, 3]))
    agree("flexure x", ROLLED, 500, "LINE Y 0 500 -0.01|MOMENT X 0 30.75", mn)


BEYOND = [(pipe(0.448), pipe(0.452)), (box(1.39, 6), box(1.41, 6))]
BEYOND += [(wide(0.7, 231 / K), wide(0.7, 233 / K))]


@each("inside, outside", BEYOND)
def test_nothing_passes_beyond_the_scope_of_chapter_f(inside, outside):
    found = [checks(x, 200, uniform(200))["flexure x"].status for x in (inside, outside)]
    assert found == ["pass", "not checked"]


MINOR = [wide(x, 1.5, kind=k) for x in (*around(0.38, 1), 0.7) for k in ("I", "CHANNEL")]


@each("shape", [*MINOR, "I 12 4 0.4 0.8", tee(0.3, 1), tee(0.7, 1), box(1.3, 1), box(1, 2)])
def test_f6_and_f7_about_y(shape):
    s = section(shape)
    mn = f7(s, 30, axis="Y")[0] if s.profile.kind == "BOX" else f6(s)
    agree("flexure y", shape, 30, uniform(30, -1, "Y"), mn)


@each("sign", [1, -1])
@each("leg, lb", [(x, 5) for x in around(0.54, 0.91)] + [(0.5, x) for x in (150, 400, 600, 900)])
def test_f10_about_a_geometric_axis(leg, lb, sign):
    s = section(angle(leg))
    t, sx = s.profile.tw, 0.8 * s.ix / angle_points(s)[0, 1]
    mcr = 0.58 * E * 6**4 * t / lb**2 * (sqrt(1 + 0.88 * (lb * t / 36) ** 2) - sign)
    mn = min(f10_buckling(FY * sx, mcr), f10_leg(6 / t, sx) if sign > 0 else inf)
    agree("flexure x", angle(leg), lb, uniform(lb, sign), mn, methods=["LRFD"])


def test_f10_holds_cb_to_one_and_a_half():
    mn, _ = f10_principal(section(angle(0.5)), 400, 12.5 / 7.5, 1, 1)
    agree("flexure x", angle(0.5), 400, "MOMENT X 0 1|MOMENT Y 0 1", mn)


def test_f10_with_a_brace_at_the_largest_moment():
    s = section(angle(0.5))
    t, my = s.profile.tw, FY * s.ix / angle_points(s)[0, 1]
    mcr = 0.58 * E * 6**4 * t / 300**2 * (sqrt(1 + 0.88 * (300 * t / 36) ** 2) - 1)
    loads = "BRACE LATERAL 300|BRACE TWIST 300|LINE Y 0 600 -1e-4"
    agree("flexure x", angle(0.5), 600, loads, f10_buckling(my, 1.25 * mcr * 12.5 / 9.625))


@each("sign_w, sign_z", [(1, 1), (1, -1), (-1, 1), (-1, -1)])
@each("leg, other, lb", [(0.5, 6, 200), (0.8, 6, 30), (1, 6, 300), (0.6, 4, 100), (1, 4, 60)])
def test_f10_about_principal_axes_and_h2(leg, other, lb, sign_w, sign_z):
    shape, mw, mz = angle(leg, other), 0.02 * sign_w, -0.01 * sign_z
    s = section(shape)
    c, n = cos(np.radians(s.principal_axes[2])), np.sin(np.radians(s.principal_axes[2]))
    loads = f"{uniform(lb, mw * c - mz * n)}|{uniform(lb, mw * n + mz * c, 'Y')}|AXIAL 0.02"
    found = checks(shape, lb, loads)
    # The Commentary's 3.14 is one value for every thickness of a 6 by 4 angle.
    major, minor = f10_principal(s, lb, 1, sign_w, sign_z, 3.14 * (other == 4))
    rel = EXACT if other == 6 else 5e-3
    assert found["flexure x"].capacity == pytest.approx(0.9 * major, rel)
    assert found["flexure y"].capacity == pytest.approx(0.9 * minor, EXACT)
    if other == 6:
        p, w, z = 0.02 / (FY * s.area), mw / major, mz / minor
        worst = max(abs(p + z - w), abs(p - z), abs(p + z + w)) / 0.9
        assert found["combined"].ratio == pytest.approx(worst, 1e-3)


@each("slender", [*around(0.08, 1.9), 0.2, 1, 3])
@each("loads, cb", [("MOMENT X 0 1|MOMENT X {0} -1", 1), ("LINE Y 0 {0} -1e-4", 12.5 / 11)])
def test_f11(slender, loads, cb):
    bar = "JOINT COORD|1 0 0|2 0 4|ELEM INCID|1 1 2|ELEM PROP|1 0.75"
    lb, my = slender * K**2 * 0.75**2 / 4, FY * 0.75 * 4**2 / 6
    factor = cb * (1.52 - 0.274 * slender if slender <= 1.9 else 1.9 / slender)
    agree(
        "flexure x", bar, lb, loads.format(lb), my * (min(factor, 1.5) if slender > 0.08 else 1.5)
    )


CV2 = [*around(1.1, 1.37), 1.8]
WEBS = [wide(0.35, x, r) for x in (*around(2.24, 1.1 * sqrt(5.34)), 5) for r in (0, 0.3)]
WEBS += [wide(0.35, x, 0.3, "CHANNEL") for x in (2, 3)] + [GIRDERS[1]]
WEBS += [f(x * sqrt(1.2)) for x in CV2 for f in (lambda x: tee(0.35, x), lambda x: angle(x, 4))]
WEBS += [box(1, x * sqrt(5)) for x in CV2]
FLANGES = [wide(x * sqrt(1.2), 2, 0.3, kind) for x in CV2 for kind in ("I", "CHANNEL")]
FLANGES += [GIRDERS[-1], tee(1.4, 1), box(3, 1), angle(2, 4)]


@each("shape, axis", [(x, "Y") for x in WEBS] + [(x, "X") for x in FLANGES])
def test_g2_g3_g4_and_g6(shape, axis):
    vn, factors = chapter_g(section(shape), axis, 50)
    agree(f"shear {axis.lower()}", shape, 100, f"LINE {axis} 0 100 -1e-4", vn, factors=factors)


@each("slender, length", [(0.05, 300), (0.2, 600), (0.44, 60), (0.44, 300), (0.44, 2000)])
def test_g5_in_a_cantilever(slender, length):
    vn, _ = chapter_g(section(pipe(slender)), "Y", length)
    agree("shear y", pipe(slender), length, f"SUPPORT|1 FIXED|2 FREE|LINE Y 0 {length} -1e-6", vn)


def test_g5_measures_lv_from_the_largest_shear_to_zero_shear():
    vn, _ = chapter_g(section(pipe(0.2)), "Y", 300)
    agree("shear y", pipe(0.2), 600, "LINE Y 0 600 -1e-5", vn)


@each("method, alpha", [("LRFD", 1), ("ASD", 1.6)])
@each("p", [0.05, *around(0.2), 0.5])
@each("tension", [True, False])
def test_h1(method, alpha, p, tension):
    s, lb = section(ROLLED), 240
    pr = p * available(FY * s.area if tension else e7(s, e3(e4(s, lb))), method)
    cb = sqrt(1 + alpha * pr * lb**2 / (pi**2 * E * s.iy)) if tension else 1
    mr = 300 if tension else 300 / cos(lb / 2 * sqrt(alpha * pr / (E * s.ix)))
    mc = available(flexure(s, lb, cb)[0], method)
    found = checks(ROLLED, lb, f"{uniform(lb, 300)}|AXIAL {pr if tension else -pr}", method)
    assert found["flexure x"].capacity == pytest.approx(mc, EXACT)
    assert found["combined"].ratio == pytest.approx(h1(p, mr / mc), EXACT if tension else 1e-4)


@each("shape, m", [(box(1, 1), 70), (pipe(0.05), 50)])
def test_h1_adds_two_moments_or_takes_a_pipe_s_resultant(shape, m):
    s = section(shape)
    found = checks(shape, 30, f"{uniform(30, 30)}|{uniform(30, 40, 'Y')}|AXIAL {13.5 * s.area}")
    assert found["combined"].ratio == pytest.approx(h1(0.3, m / (0.9 * FY * s.profile.zx)), 1e-4)


TUBES = [(box(1, x), 100) for x in (*around(2.45, 3.07), 5)] + [(box(2.8, 1), 100)]


@each("shape, length", TUBES + [(pipe(x), n) for x in (0.05, 0.3) for n in (100, 900)])
def test_h3_1(shape, length):
    tn = h3_1(section(shape).profile, length)
    agree("H3.1", shape, length, f"DISTRIBUTED 0 {length} 0.01", tn)


@each("method", METHODS)
@each("t", [*around(0.2), 0.7])
def test_h3_6_applies_above_a_fifth_of_the_torsional_strength(method, t):
    s = section(box(1, 1))
    tc, pc = available(h3_1(s.profile, 60), method), available(FY * s.area, method)
    loads = f"CONCENTRATED 30 {2 * t * tc}|FORCE Y 30 -10|AXIAL {0.1 * pc}"
    m = 150 / available(FY * s.profile.zx, method)
    v = 5 / available(chapter_g(s, "Y", 30)[0], method)
    expected = 0.1 + m + (v + t) ** 2 if t > 0.2 else h1(0.1, m)
    assert checks(box(1, 1), 60, loads, method)["H3.2"].ratio == pytest.approx(expected, EXACT)


def needs(length, loads, method):
    brace = checks(ROLLED, length, loads, method)["bracing"].braces[0]
    return brace.force, brace.stiffness


@each("method, factor", [("LRFD", 1 / 0.75), ("ASD", 2)])
@each("lbr", [90, 130])
def test_a_column_brace_may_take_the_longest_length_that_carries_the_load(method, factor, lbr):
    s = section(ROLLED)
    pr = available(e7(s, e3(pi**2 * E * s.iy / s.area / lbr**2)), method)
    found = needs(200, f"BRACE LATERAL 100 STIFFNESS 500|AXIAL {-pr}", method)
    assert found == pytest.approx((0.01 * pr, factor * 8 * pr / max(lbr, 100)), EIGEN)


def test_a_weak_column_brace_counts_at_three_eighths_of_its_stiffness():
    s = section(ROLLED)
    stiff = 16 * E * s.iy / 300**3
    u = root(lambda u: stiff * u**3 / (u - tan(u)) - 0.375 * 4, pi / 2, pi)
    pn = e7(s, e3(4 * u**2 * E * s.iy / 300**2 / s.area))
    agree("axial", ROLLED, 300, "BRACE LATERAL 150 STIFFNESS 4|AXIAL -150", pn, EIGEN, ["LRFD"])


@each("method, factor, twist_factor", [("LRFD", 1 / 0.75, 1 / 0.75), ("ASD", 2, 3)])
@each("n, lb", [(1, 100), (3, 150), (1, 500)])
def test_beam_braces(method, factor, twist_factor, n, lb):
    s, length, ho = section(ROLLED), (n + 1) * lb, 17.4
    mr = 1.01 * available(flexure(s, lb)[0], method)
    deck = f"{uniform(length, mr)}|BRACE {{}} {lb} TO {n * lb} EVERY {lb} STIFFNESS 1e6"
    deck = deck if n > 1 else deck.replace(f" TO {lb} EVERY {lb}", "")
    lateral = needs(length, deck.format("LATERAL") + " OFFSET 0 TOP", method)
    assert lateral == pytest.approx((0.02 * mr / ho, factor * 10 * mr / (lb * ho)), EXACT)
    bt = 3.6 * length * mr**2 / (n * E * s.iy)
    expected = max(bt * lb / (500 * ho), 0.02 * mr), twist_factor * bt
    assert needs(length, deck.format("TWIST"), method) == pytest.approx(expected, EXACT)


def test_a_brace_beside_an_inflection_point_takes_cd_of_two():
    loads = "|".join(f"BRACE LATERAL 100 STIFFNESS 500 OFFSET 0 {x}" for x in ("TOP", "BOTTOM"))
    found = needs(200, f"{loads}|MOMENT X 0 3000|MOMENT X 200 2000", "LRFD")
    assert found == pytest.approx((0.02 * 6000 / 17.4, 10 * 6000 / (0.75 * 100 * 17.4)), EXACT)


CATALOGUE = "W8X10 W12X26 W14X90 W18X50 W21X48 W24X55 W36X150 S12X35 HP12X53 C12X20.7 MC18X58"


@each("seed", range(40))
def test_random_catalogue_beams_with_f1_1(seed):
    rng = np.random.default_rng(seed)
    shape, method = str(rng.choice(CATALOGUE.split())), METHODS[seed % 2]
    s, length = section(shape), int(rng.integers(200, 700))
    inner = sorted(rng.choice(np.arange(2, 9), rng.integers(3), replace=False) * length // 10)
    a, force, w = int(rng.integers(20, length - 20)), rng.uniform(0.1, 0.2), rng.uniform(0, 5e-5)
    end = rng.uniform(-20, 20)
    loads = f"FORCE Y {a} {-force}|LINE Y 0 {length} {-w}|MOMENT X 0 {end}"
    loads += "".join(f"|BRACE LATERAL {z}|BRACE TWIST {z}" for z in inner)

    def moment(z):
        point = force * np.minimum(z * (length - a), a * (length - z)) / length
        return np.abs(point + w * z * (length - z) / 2 + end * (1 - z / length))

    ratios = []
    for z1, z2 in zip([0, *inner], [*inner, length], strict=True):
        peak = moment(np.append(np.linspace(z1, z2, 4001), np.clip(a, z1, z2))).max()
        cb = 12.5 * peak / (2.5 * peak + moment(np.linspace(z1, z2, 5)[1:4]) @ [3, 4, 3])
        ratios.append(peak / available(flexure(s, z2 - z1, cb)[0], method))
    found = checks(shape, length, loads, method)
    assert found["flexure x"].ratio == pytest.approx(max(ratios), EXACT)
    left = force * (1 - a / length) + w * length / 2 - end / length
    vn, factors = chapter_g(s, "Y", length)
    shear = max(abs(left), abs(left - force - w * length)) / available(vn, method, *factors)
    assert found["shear y"].ratio == pytest.approx(shear, EXACT)
