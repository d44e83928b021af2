"""Every published or closed-form value that TORAB is held against.

`python tests/references.py` rewrites the table in docs/validation.md.
"""

from collections.abc import Callable
from decimal import Decimal
from functools import cache
from math import pi, sqrt
from typing import NamedTuple

import numpy as np
from helpers import (
    ROOT,
    STEEL,
    chain,
    forks,
    i_section,
    run,
    sample,
    sample_text,
    solve,
    span,
    uniform_moment,
)

import torab
from torab import Axial, Force, Offset


class Reference(NamedTuple):
    """With no tolerance, the value must hold to its printed digits. "2%" is relative."""

    name: str
    source: str
    quantity: str
    value: str
    ours: Callable[[], float]
    tolerance: str = ""

    def allowed(self):
        if self.tolerance.endswith("%"):
            return float(self.tolerance[:-1]) / 100 * abs(float(self.value))
        return float(self.tolerance or 0.5 * 10.0 ** Decimal(self.value).as_tuple().exponent)


REFERENCES = []


def group(name, source, subject, tolerance=""):
    """Returns a function that adds values of one problem, which is solved once, on demand."""
    subject = cache(subject)

    def add(quantity, value, read, own_tolerance=None):
        text = value if isinstance(value, str) else f"{value:.8g}"
        count = sum(each.name.rpartition("-")[0] == name for each in REFERENCES) + 1
        limit = tolerance if own_tolerance is None else own_tolerance
        REFERENCES.append(
            Reference(
                f"{name}-{count}", source, quantity, text, lambda: float(read(subject())), limit
            )
        )

    return add


def fields(add, **values):
    for name, value in values.items():
        if isinstance(value, str):
            add(name, value, lambda s, name=name: getattr(s, name))
        else:
            for n, each in enumerate(value):
                label = f"{name} {'xy'[n] if len(value) == 2 else n + 1}"
                add(label, each, lambda s, name=name, n=n: getattr(s, name)[n])


def stress(case, part, kind):
    return case.maxima.stresses[part][kind]


SEPARATE = "separate program"

# Sections
add = group(
    "skewed-channel", f"Das 1997, Figure 1-7; {SEPARATE}", lambda: sample("continuous_beam").section
)
fields(
    add,
    area="17.5",
    centroid=("1.78571429", "8.57142857"),
    shear_center=("-1.83544304", "3.45991561"),
)
fields(add, ix="1047.619048", iy="131.696429", ixy="-142.857143", kt="1.458333", iw="4149.085795")
fields(add, wn=("60.759494", "-21.940928", "14.767932", "-19.831224"), sw_max="55.799535")
add("Sw, upper corner", "48.523207", lambda s: s.sw[0, 1])
add("Sw, lower corner", "12.658228", lambda s: s.sw[1, 1])
add = group(
    "legacy",
    "Das 1997, equation 2.32",
    lambda: torab.run_text(sample_text("skewed_channel"), legacy=True),
)
add("K_T of Figure 1-7", "1.3125", lambda r: r.section.kt)
add = group("wide-flange", "Das 1997, Table 3-2", lambda: sample("wide_flange").section, "1e-9")
add("Wn at a tip, b h/4", 10 * 12 / 4, lambda s: s.wn_max)
add("Sw, b² h t/16", 100 * 12 * 0.6 / 16, lambda s: s.sw_max)
add("Iw, b³ h² t/24", 1000 * 144 * 0.6 / 24, lambda s: s.iw)
add = group(
    "offsets",
    SEPARATE,
    lambda: chain([(4, 10), (0, 10), (0, 0), (4, 0)], [0.5, 0.3, 0.5], [-0.25, 0, 0.25]),
)
fields(
    add,
    centroid=("1.142857", "5.000000"),
    shear_center=("-1.566161", "5.000000"),
    ix="115.25",
    iw="198.641359",
)


def cell_values(add, *flows, **values):
    for name, value in values.items():
        add(name, value, lambda s, name=name: s[name])
    for n, flow in enumerate(flows):
        add(f"flow of cell {n + 1}", flow, lambda s, n=n: s["cells"][n]["shear_flow"])


add = group("three-cells", SEPARATE, lambda: sample("three_cell_box").to_dict()["section"])
cell_values(add, "0.001964286", "0.002321429", "0.001964286", kt="767.123288", iw="9424.032026")
TWO_CELLS = "CELL|1 10 12|2 10 20|CELL PROP|1 .3 .4 .5 .6|2 .3 .25 .5 .4"
add = group("two-cells", SEPARATE, lambda: run(TWO_CELLS).to_dict()["section"])
cell_values(add, "0.001620527", "0.001527684", kt="1803.920573", iw="17850.19346")
add("shear_center x", "12.791400", lambda s: s["shear_center"][0])
add("shear_center y", "6.555106", lambda s: s["shear_center"][1])
LIPPED_BOX = (
    [(0, 0), (100, 0), (100, 50), (0, 50), (160, 50), (160, 80)],
    [(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (4, 5)],
)
add = group("lipped-box", SEPARATE, lambda: torab.Section.from_arrays(*LIPPED_BOX, 2))
fields(add, kt="666906.667", iw="141692018.3", shear_center=("52.660930", "25.630558"))
add = group(
    "half-circle",
    "closed form, R = 100, t = 1",
    lambda: run("JOINT COORD|1 0 -100|2 0 100|ARC 1 1 2 100 1").section,
    "0.01%",
)
add("shear centre, 4R/π", 400 / pi, lambda s: s.shear_center[0])
add("Iw, (π³/12 − 8/π) R⁵ t", (pi**3 / 12 - 8 / pi) * 1e10, lambda s: s.iw)

# Beams
add = group(
    "pinned-beam",
    f"Das 1997, Figure 4-6; {SEPARATE}",
    lambda: sample("pinned_beam").cases[0].at(120),
)
add("φ at midspan", "-0.7346516765", lambda s: s.phi[0])
add("B at midspan", "6624.860226", lambda s: s.bimoment[0])
NINE = sample_text("pinned_beam").replace("LOADING", "METHOD FINITE DIFFERENCE 9\nLOADING")
add = group(
    "nine-points",
    f"Das 1997, stencil 4.25; {SEPARATE}",
    lambda: torab.run_text(NINE).cases[0].stations,
)
for n, value in enumerate(("-0.29356228", "-0.53184503", "-0.68465935", "-0.73709243"), 1):
    add(f"φ at z = {30 * n}", value, lambda s, n=n: s.phi[n])
add = group(
    "cantilever",
    f"Das 1997, Figure 4-7; {SEPARATE}",
    lambda: sample("cantilever").cases[0].stations,
)
add("φ at the tip", "-0.0229832704013", lambda s: s.phi[-1])
add("B at the root", "-131.50901614", lambda s: s.bimoment[0])
add = group("continuous", SEPARATE, lambda: sample("continuous_beam").cases[0])
for z, value in ((90, "0.005449888207"), (300, "0.03734951374"), (460, "-0.03852951093")):
    add(f"φ({z})", value, lambda c, z=z: c.at(z).phi[0])
for z, value in ((0, "604.6042746"), (180, "1363.963495")):
    add(f"B({z})", value, lambda c, z=z: c.at(z).bimoment[0])
for *key, value in (
    ("flange", "normal", "19.973974"),
    ("web", "normal", "7.212824"),
    ("flange", "shear", "4.5119"),
    ("web", "shear", "4.3959"),
):
    add(" ".join(key), value, lambda c, key=key: stress(c, *key).value)
BOX = (
    f"CELL 1 6 20|CELL PROP 1 .25|{span(100, 'FIXED', 'FREE')}|CONSTANTS 29000 11200|"
    "CONCENTRATED 100 500"
)
add = group("warping-box", SEPARATE, lambda: run(f"{BOX}|WARPING ON"))
add("K_T", "276.923077", lambda r: r.section.kt)
add("Iw", "1130.769231", lambda r: r.section.iw)
add("Js", "74.068", lambda r: 1 / (11200 * r.structure.rigidity.shear_flexibility))
add("B at the root", "746.85", lambda r: r.cases[0].stations.bimoment[0])
add("Tw at the root", "105.51", lambda r: r.cases[0].stations.torque_warping[0])
add("φ at the tip", "0.0158802", lambda r: r.cases[0].stations.phi[-1])
for *key, value in (
    ("flange", "normal", "10.669"),
    ("flange", "shear", "10.092"),
    ("web", "shear", "12.353"),
):
    add(" ".join(key), value, lambda r, key=key: stress(r.cases[0], *key).value)
add("shear without warping", "8.333", lambda _: stress(run(BOX).cases[0], "web", "shear").value)

# Bending with torsion
LECTURE = "lecture, Design for Torsion"
add = group(
    "lecture-one",
    f"{LECTURE}, first example",
    lambda: sample("lecture_point_load").cases[0],
    "1.5%",
)
add("bending stress", "81.13", lambda c: abs(stress(c, "flange", "normal").point.bending_x))
add("warping stress", "57.69", lambda c: abs(stress(c, "flange", "normal").point.warping_normal))
add("normal stress", "138.82", lambda c: stress(c, "flange", "normal").value)
for part, pure, total in (("flange", "26.72", "28.91"), ("web", "16.34", "25.02")):
    add(
        f"pure shear, {part}",
        pure,
        lambda c, part=part: abs(stress(c, part, "shear").point.pure_shear),
    )
    add(f"total shear, {part}", total, lambda c, part=part: stress(c, part, "shear").value)
add(
    "warping shear at midspan",
    "1.88",
    lambda c: max(abs(p.warping_shear) for p in c.stresses_at(3750)),
)
add = group(
    "lecture-two",
    f"{LECTURE}, second example",
    lambda: sample("lecture_line_load").case("factored"),
    "2%",
)
add("normal stress", "171.64", lambda c: stress(c, "flange", "normal").value)
add = group(
    "design-guide",
    "AISC Design Guide 9, example 5.1",
    lambda: sample("design_guide_9").cases[0],
    "2.5%",
)
add("warping stress", "28.0", lambda c: abs(stress(c, "flange", "normal").point.warping_normal))
add("bending stress", "12.4", lambda c: abs(stress(c, "flange", "normal").point.bending_x))
add("normal stress", "40.4", lambda c: stress(c, "flange", "normal").value)
add("flange shear", "11.4", lambda c: stress(c, "flange", "shear").value)
add = group(
    "design-guide-exact",
    f"the same beam; {SEPARATE}",
    lambda: sample("design_guide_9").cases[0].at(90),
)
add("size of φ", "0.099401", lambda s: -s.phi[0])
add("size of B", "2502.52", lambda s: s.bimoment[0])


# Buckling
def factor(section, length, loads, material=STEEL):
    return solve(section, forks(length), loads, material, buckling=True).buckling_factor


add = group("monosymmetric", "closed form, βx = 170.85", lambda: i_section(200, 120, 290, 10, 10))
for label, sign, value in (("larger", 1, "198.42"), ("smaller", -1, "83.59")):
    steel = torab.Material(210000, 210000 / 2.6)
    add(
        f"Mcr, {label} flange compressed",
        value,
        lambda s, sign=sign, steel=steel: factor(s, 5000, uniform_moment(5000, sign * 1e6), steel),
    )


def load_height(section, height):
    bending, torsion = 29000 * section.iy, 11200 * section.kt
    length = pi * sqrt(29000 * section.iw / torsion)
    load = Force("y", length / 2, -1, Offset(0, height * length * sqrt(torsion / bending)))
    return factor(section, length, [load]) * length**2 / sqrt(bending * torsion)


add = group(
    "load-height", "Anderson and Trahair 1972", lambda: i_section(6, 6, 12, 0.4, 0.3), "0.1%"
)
for height, value in ((0.3, "16.76"), (0, "24.22"), (-0.3, "34.80")):
    add(f"P L²/√(EIy GJ), height {height}", value, lambda s, height=height: load_height(s, height))


def flexural_torsional():
    """A channel 10 by 4, 0.2 thick and 80 long, from its textbook constants."""
    h, b, t, length = 10, 4, 0.2, 80
    area, ix = (h + 2 * b) * t, t * h * h * (h + 6 * b) / 12
    centroid = b * b / (h + 2 * b)
    iy, arm = 2 * t * b**3 / 3 - area * centroid**2, centroid + 3 * b * b / (h + 6 * b)
    iw = t * b**3 * h * h * (3 * b + 2 * h) / (12 * (6 * b + h))
    polar = (ix + iy) / area + arm**2
    flexural, torsional = (
        pi**2 * 29000 * ix / length**2,
        (11200 * area * t * t / 3 + pi**2 * 29000 * iw / length**2) / polar,
    )
    return np.roots([1 - arm**2 / polar, -flexural - torsional, flexural * torsional]).min()


CROSS = [(0, 0), (5, 0), (0, 5), (-5, 0), (0, -5)], [(0, 1), (0, 2), (0, 3), (0, 4)]
add = group("columns", "closed form", lambda: None, "0.001%")
add(
    "Euler, π² E Iy/L²",
    pi**2 * 29000 * 14.4 / 300**2,
    lambda _: factor(i_section(6, 6, 12, 0.4, 0.3), 300, [Axial(-1)]),
)
add(
    "torsional, a cross: G J/r²",
    11200 * (20 * 0.2**3 / 3) / (25 / 3),
    lambda _: factor(torab.Section.from_arrays(*CROSS, 0.2), 60, [Axial(-1)]),
)
add(
    "flexural-torsional, a channel",
    flexural_torsional(),
    lambda _: factor(chain([(4, 10), (0, 10), (0, 0), (4, 0)], 0.2), 80, [Axial(-1)]),
)


# Design
def step(check, symbol):
    return [each.value for each in check.steps if each.symbol == symbol][-1]


def equation_h3_6(case, z):
    own, state = {each.name: each.capacity for each in case.checks}, case.at(z)
    shear = abs(state.vy[0]) / own["shear y"] + abs(state.torque[0]) / own["H3.1"]
    return state.mx[0] / own["flexure x"] + shear**2


add = group("hss", "AISC Design Examples, H.5A and H.5C", lambda: sample("hss_check").cases[0])
add("C", "10.1", lambda c: step(c.checks[0], "C"))
add("φTn", "273", lambda c: c.checks[0].capacity)
add("H3-6 at the support", "0.166", lambda c: equation_h3_6(c, 0), "0.001")
add("H3-6 at 8.4 in", "0.333", lambda c: equation_h3_6(c, 8.4), "0.001")
KENNEDY = "Driver and Kennedy 1987"
add = group(
    "test-beam",
    f"{KENNEDY}, without fillets",
    lambda: sample("driver_kennedy").case("factored").interaction,
)
add("Zsh Fu, kN·m", "1.87", lambda i: i.t_sand / 1e6)
add("Mp, kN·m", "43.4", lambda i: i.mp / 1e6)


def k_factor(ends, x):
    load = f"CONCENTRATED {1000 * x} 1e5" if x else "DISTRIBUTED 0 1000 100"
    deck = f"UNITS MM N|SHAPE I 154.4 99.45 6.67 5.97|{span(1000, *ends.upper().split('-'))}"
    return run(f"{deck}|CONSTANTS FY 340 FU 471|{load}|CHECK INTERACTION").cases[0].interaction.k


add = group("k-factor", f"{KENNEDY}; closed form", lambda: None, "1e-7")
for ends, x, value in (
    ("pinned-pinned", 0, 1), ("pinned-pinned", 0.5, 1 / 2), ("pinned-pinned", 0.2, 1 / 0.8),
    ("fixed-fixed", 0, 3 / 2), ("fixed-fixed", 0.5, 1), ("fixed-fixed", 0.2, 1.4 / 0.8),
    ("fixed-free", 0, 1 / 2), ("fixed-free", 0.5, 1 / 2), ("fixed-free", 0.8, 1 / 3.2),
    ("fixed-pinned", 0, 5 / 4), ("fixed-pinned", 0.5, 11 / 12),
    ("fixed-pinned", 0.3, 2.51 / (1.2 * 1.7)),
    ("fixed-pinned", 0.62, 2.8556 / (4 * 0.62**2 * 2.38)), ("fixed-pinned", 0.8, 1 / 0.8),
):  # fmt: skip
    add(
        f"K, {ends}, {f'torque at {x} L' if x else 'uniform'}",
        value,
        lambda _, ends=ends, x=x: k_factor(ends, x),
    )

# Inelastic
PIEN = "SHAPE I 9.94 7.99 0.528 0.318|CONSTANTS E 30000 FY 36|COLUMN"
ULTIMATE = {0.2: "0.9133 0.9133 0.9133 0.9090 0.8533", 0.6: "0.4731 0.4629 0.4188 0.3231 0.1672"}
for name, method, tolerance in (
    ("ultimate", "", "0.001"),
    ("ten-panels", "METHOD NEWMARK 10", "0.007"),
):
    deck = f"{PIEN}|SLENDERNESS 20 40 60 80 100|THRUST 0.2 0.6|{method}"
    add = group(
        name,
        f"Pien's section; {SEPARATE}",
        lambda deck=deck: {(c.slenderness, c.thrust): c.ultimate for c in run(deck).column.columns},
        tolerance,
    )
    for thrust, values in ULTIMATE.items():
        for slenderness, value in zip(range(20, 101, 20), values.split(), strict=True):
            add(
                f"Mo/Mp, L/r {slenderness}, P/Py {thrust}",
                value,
                lambda found, key=(slenderness, thrust): found[key],
            )
add = group(
    "falling-branch",
    f"Pien's section; {SEPARATE}",
    lambda: sample("restrained_column").column.columns[0],
    "0.001",
)
for rotation, value in (
    (0.010, "0.3544"),
    (0.0168, "0.4188"),
    (0.020, "0.4122"),
    (0.025, "0.3556"),
):
    add(
        f"Mo/Mp at {rotation} rad",
        value,
        lambda c, rotation=rotation: np.interp(rotation, c.rotation, c.moment),
    )
add("restrained joint, kip·in", "2385", lambda c: c.joint_moment, "")


def pien_slope(found):
    column = found.columns[0]
    rising = slice(column.moment.argmax() + 1)
    return np.interp(607.8 / found.plastic_moment, column.moment[rising], column.rotation[rising])


SQUASH = 36 * (2 * 7.99 * 0.528 + 0.318 * (9.94 - 2 * 0.528))
add = group("pien", "Pien 1969", lambda: run(f"{PIEN}|LENGTH 170.8|THRUST {248 / SQUASH}").column)
add(
    "ultimate moment, kip·in",
    0.492 * 1519.2,
    lambda r: r.columns[0].ultimate * r.plastic_moment,
    "1%",
)
add("Appendix C, end slope", "0.0059", pien_slope, "4%")

# Width, thickness, FY, n; then moment and C from the test, the buckling and the distortion theory.
AYERS = {
    "A": (2, 0.121, 57100, 20, 3250, 0.52, 2924, 0.17, 3305, 0.97),
    "B": (2.5, 0.079, 54600, 20, 3404, 0.41, 3066, 0.33, 3174, 0.86),
    "C": (2, 0.062, 44700, 52, 1187, 0.36, 1263, 0.31, 1269, 0.44),
    "D": (3, 0.117, 58700, 20, 7679, 0.34, 6680, 0.26, 7190, 0.82),
    "E": (2, 0.089, 45000, 20, 2018, 0.48, 1777, 0.22, 1841, 0.95),
    "F": (6, 0.174, 57650, 20, 40425, 0.31, 40030, 0.31, 42877, 0.90),
}
MISS = "none"  # shown for what it is worth, and held to nothing
for label, (
    b,
    t,
    fy,
    n,
    test,
    test_c,
    buckling,
    buckling_c,
    distortion,
    distortion_c,
) in AYERS.items():
    deck = f"SHAPE BOX {b} {b} {t}|CONSTANTS E 29.5e6 FY {fy} RAMBERG {n}|PRINT TUBE BENDING"
    add = group(f"tube-{label}", "Ayers 1973, Table VI and tests", lambda deck=deck: run(deck).tube)
    for theory, moment, curvature, tolerance in (
        ("buckling", buckling, buckling_c, "0.02"),
        ("distortion", distortion, distortion_c, MISS),
    ):

        def feet(tube, theory=theory):
            return getattr(tube, theory).moment / 12

        def bend(tube, theory=theory):
            return getattr(tube, theory).curvature * tube.width**2 / tube.thickness

        add(f"{theory} moment, ft·lb", moment, feet, "5%")
        add(f"{theory} moment, against the test", test, feet, "12%")
        add(f"{theory} C", curvature, bend, tolerance)
        add(f"{theory} C, against the test", test_c, bend, MISS)


def markdown():
    rows = [
        "| Test | Source | Quantity | Its value | Ours | Difference | Allowed |",
        "|---|---|---|--:|--:|--:|--:|",
    ]
    for each in REFERENCES:
        ours, digits = each.ours(), max(len(Decimal(each.value).as_tuple().digits) + 1, 4)
        change = ours / float(each.value) - 1
        difference = (
            f"{change:+.2%}"
            if abs(change) >= 5e-5
            else "< 1e-12"
            if abs(change) < 1e-12
            else f"{change:+.0e}"
        )
        source = each.source if each.name.endswith("-1") else ""
        shown = f"{ours:.{digits}g}"
        cells = (each.name, source, each.quantity, each.value, shown, difference)
        rows.append(f"| {' | '.join(cells)} | {each.tolerance or 'last digit'} |")
    return "\n".join(rows) + "\n"


if __name__ == "__main__":
    page = ROOT / "docs" / "validation.md"
    page.write_text(page.read_text("utf-8").partition("| Test |")[0] + markdown(), "utf-8")
