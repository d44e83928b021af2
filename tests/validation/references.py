"""Every published or closed-form value that TORAB is held against.

A source is written as its name, a colon and the problem.
"""

from collections.abc import Callable
from decimal import Decimal
from functools import cache, partial
from math import pi, sqrt
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from helpers import (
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
from independent import columns, sections, twist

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
    theirs: Callable[[], float] | None = None  # where the value comes from one of our programs

    def allowed(self):
        if self.tolerance.endswith("%"):
            return float(self.tolerance[:-1]) / 100 * abs(float(self.value))
        return float(self.tolerance or 0.5 * 10.0 ** Decimal(self.value).as_tuple().exponent)


REFERENCES = []


def group(name, source, subject, tolerance="", witness=None):
    """Returns a function that adds values of one problem, which is solved once, on demand.

    `witness` solves it by an independent program. Each value is read from that by `theirs`, or
    else as from our own result.
    """
    subject, witness = cache(subject), witness and cache(witness)

    def add(quantity, value, read, own_tolerance=None, theirs=None):
        text = value if isinstance(value, str) else f"{value:.8g}"
        count = sum(each.name.rpartition("-")[0] == name for each in REFERENCES) + 1
        limit = tolerance if own_tolerance is None else own_tolerance
        REFERENCES.append(
            Reference(
                f"{name}-{count}",
                source,
                quantity,
                text,
                lambda: float(read(subject())),
                limit,
                witness and (lambda: float((theirs or read)(witness()))),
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


SECTIONS, TWIST, COLUMNS = (f"`independent/{name}.py`" for name in ("sections", "twist", "columns"))
SKEWED = partial(
    sections.Section, [(5, 20), (0, 20), (0, 0), (10, 0)], [(0, 1), (1, 2), (2, 3)], 0.5
)

# Sections
add = group(
    "skewed-channel",
    f"{SECTIONS}: the channel of Das 1997, Figure 1-7",
    lambda: sample("continuous_beam").section,
    witness=SKEWED,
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
    "Das 1997: equation 2.32",
    lambda: torab.run_text(sample_text("skewed_channel"), legacy=True),
)
add("K_T of Figure 1-7", "1.3125", lambda r: r.section.kt)
add = group("wide-flange", "Das 1997: Table 3-2", lambda: sample("wide_flange").section, "1e-9")
add("Wn at a tip, b h/4", 10 * 12 / 4, lambda s: s.wn_max)
add("Sw, b² h t/16", 100 * 12 * 0.6 / 16, lambda s: s.sw_max)
add("Iw, b³ h² t/24", 1000 * 144 * 0.6 / 24, lambda s: s.iw)
add = group(
    "offsets",
    f"{SECTIONS}: a channel with offset flanges",
    lambda: chain([(4, 10), (0, 10), (0, 0), (4, 0)], [0.5, 0.3, 0.5], [-0.25, 0, 0.25]),
    witness=lambda: sections.Section(
        [(4, 9.75), (0, 9.75), (0, 10), (0, 0), (0, 0.25), (4, 0.25)],
        [(n, n + 1) for n in range(5)],
        [0.5, 0, 0.3, 0, 0.5],
    ),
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
        add(name, value, lambda s, name=name: s[name], theirs=attrgetter(name))
    for n, flow in enumerate(flows):
        add(
            f"flow of cell {n + 1}",
            flow,
            lambda s, n=n: s["cells"][n]["shear_flow"],
            theirs=lambda s, n=n: s.flows[n],
        )


add = group(
    "three-cells",
    f"{SECTIONS}: three equal cells",
    lambda: sample("three_cell_box").to_dict()["section"],
    witness=lambda: sections.boxes([10] * 3, 8, 0.25),
)
cell_values(add, "0.001964286", "0.002321429", "0.001964286", kt="767.123288", iw="9424.032026")
TWO_CELLS = "CELL|1 10 12|2 10 20|CELL PROP|1 .3 .4 .5 .6|2 .3 .25 .5 .4"
add = group(
    "two-cells",
    f"{SECTIONS}: two unequal cells",
    lambda: run(TWO_CELLS).to_dict()["section"],
    witness=lambda: sections.boxes([12, 20], 10, [0.3, 0.3, 0.5, 0.5, 0.6, 0.4, 0.25]),
)
cell_values(add, "0.001620527", "0.001527684", kt="1803.920573", iw="17850.19346")
add(
    "shear_center x",
    "12.791400",
    lambda s: s["shear_center"][0],
    theirs=lambda s: s.shear_center[0],
)
add(
    "shear_center y", "6.555106", lambda s: s["shear_center"][1], theirs=lambda s: s.shear_center[1]
)
LIPPED_BOX = (
    [(0, 0), (100, 0), (100, 50), (0, 50), (160, 50), (160, 80)],
    [(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (4, 5)],
)
add = group(
    "lipped-box",
    f"{SECTIONS}: a box with a lip",
    lambda: torab.Section.from_arrays(*LIPPED_BOX, 2),
    witness=lambda: sections.Section(*LIPPED_BOX, 2, range(4)),
)
fields(add, kt="666906.667", iw="141692018.3", shear_center=("52.660930", "25.630558"))
add = group(
    "half-circle",
    "Closed forms: a half circle, R = 100 and t = 1",
    lambda: run("JOINT COORD|1 0 -100|2 0 100|ARC 1 1 2 100 1").section,
    "0.01%",
)
add("shear centre, 4R/π", 400 / pi, lambda s: s.shear_center[0])
add("Iw, (π³/12 − 8/π) R⁵ t", (pi**3 / 12 - 8 / pi) * 1e10, lambda s: s.iw)

# Beams
DAS = 11200 * 1.82, 30000 * 1881


def twists(add, *rows):
    """Each row has φ, B or Tw, its z and its value."""
    for symbol, z, value in rows:
        name, at = {"φ": ("phi", 0), "B": ("bimoment", 1), "Tw": ("torque_warping", 3)}[symbol]
        add(
            f"{symbol}({z})",
            value,
            lambda c, z=z, name=name: getattr(c.at(z), name)[0],
            theirs=lambda b, z=z, at=at: b.at(z)[at],
        )


def stresses(add, section, walls, *rows):
    for part, kind, value in rows:

        def theirs(beam, part=part, kind=kind):
            return section().largest_stresses(walls[part], *beam.sampled()[1:])[kind == "shear"]

        add(
            f"{part} {kind} stress",
            value,
            lambda c, key=(part, kind): stress(c, *key).value,
            theirs=theirs,
        )


add = group(
    "pinned-beam",
    f"{TWIST}: the beam of Das 1997, Figure 4-6",
    lambda: sample("pinned_beam").cases[0],
    witness=lambda: twist.Beam(*DAS, {0: "pinned", 240: "pinned"}, spread=[(0, 240, -3, -3)]),
)
twists(add, ("φ", 120, "-0.7346516765"), ("B", 120, "6624.860226"))
NINE = sample_text("pinned_beam").replace("LOADING", "METHOD FINITE DIFFERENCE 9\nLOADING")
add = group(
    "nine-points",
    f"{TWIST}: the same on nine points, by Das's stencil 4.25",
    lambda: torab.run_text(NINE).cases[0].stations.phi,
    witness=lambda: twist.differences(*DAS, 240, -3, 9),
)
for n, value in enumerate(("-0.29356228", "-0.53184503", "-0.68465935", "-0.73709243"), 1):
    add(f"φ({30 * n})", value, lambda phi, n=n: phi[n])
add = group(
    "cantilever",
    f"{TWIST}: the cantilever of Das 1997, Figure 4-7",
    lambda: sample("cantilever").cases[0],
    witness=lambda: twist.Beam(*DAS, {0: "fixed", 240: "free"}, {240: -2.5}),
)
twists(add, ("φ", 240, "-0.0229832704013"), ("B", 0, "-131.50901614"))


def continuous():
    joints, own = {0: "fixed", 180: "pinned", 400: "pinned", 460: "free"}, SKEWED()
    return twist.Beam(
        11200 * own.kt, 29000 * own.iw, joints, {90: 40, 460: -10}, [(200, 400, 0.2, 0.6)]
    )


add = group(
    "continuous",
    f"{TWIST}: `continuous_beam.tor`",
    lambda: sample("continuous_beam").cases[0],
    witness=continuous,
)
twists(
    add,
    ("φ", 90, "0.005449888207"),
    ("φ", 300, "0.03734951374"),
    ("φ", 460, "-0.03852951093"),
    ("B", 0, "604.6042746"),
    ("B", 180, "1363.963495"),
)
stresses(
    add,
    SKEWED,
    {"flange": [0, 2], "web": [1]},
    ("flange", "normal", "19.973974"),
    ("web", "normal", "7.212824"),
    ("flange", "shear", "4.5119"),
    ("web", "shear", "4.3959"),
)
BOX = f"CELL 1 6 20|CELL PROP 1 .25|{span(100, 'FIXED', 'FREE')}|CONSTANTS 29000 11200|"
BOX += "CONCENTRATED 100 500"
FLAT = partial(sections.boxes, [20], 6, 0.25)
add = group(
    "flat-box", f"{SECTIONS}: a box 20 by 6", lambda: run(f"{BOX}|WARPING ON"), witness=FLAT
)
add("K_T", "276.923077", lambda r: r.section.kt, theirs=attrgetter("kt"))
add("Iw", "1130.769231", lambda r: r.section.iw, theirs=attrgetter("iw"))
add(
    "Js",
    "74.068",
    lambda r: 1 / (11200 * r.structure.rigidity.shear_flexibility),
    theirs=attrgetter("js"),
)
add = group(
    "warping-box",
    f"{TWIST}: that box as a cantilever, with warping",
    lambda: run(f"{BOX}|WARPING ON").cases[0],
    witness=lambda: twist.Beam(
        11200 * FLAT().kt,
        29000 * FLAT().iw,
        {0: "fixed", 100: "free"},
        {100: 500},
        gjs=11200 * FLAT().js,
    ),
)
twists(add, ("B", 0, "746.85"), ("Tw", 0, "105.51"), ("φ", 100, "0.0158802"))
stresses(
    add,
    FLAT,
    {"flange": [0, 1], "web": [2, 3]},
    ("flange", "normal", "10.669"),
    ("flange", "shear", "10.092"),
    ("web", "shear", "12.353"),
)
add = group("bredt", "Closed forms: Bredt's flow in a box", lambda: run(BOX).cases[0])
add("shear stress, T/(2 A t)", "8.333", lambda c: stress(c, "web", "shear").value)

# Bending with torsion
LECTURE = "The lecture"
add = group(
    "lecture-one",
    f"{LECTURE}: first example",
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
    f"{LECTURE}: second example",
    lambda: sample("lecture_line_load").case("factored"),
    "2%",
)
add("normal stress", "171.64", lambda c: stress(c, "flange", "normal").value)
add = group(
    "design-guide",
    "AISC Design Guide 9: example 5.1",
    lambda: sample("design_guide_9").cases[0],
    "2.5%",
)
add("warping stress", "28.0", lambda c: abs(stress(c, "flange", "normal").point.warping_normal))
add("bending stress", "12.4", lambda c: abs(stress(c, "flange", "normal").point.bending_x))
add("normal stress", "40.4", lambda c: stress(c, "flange", "normal").value)
add("flange shear", "11.4", lambda c: stress(c, "flange", "shear").value)
add = group(
    "design-guide-exact",
    f"{TWIST}: the beam of Design Guide 9, example 5.1",
    lambda: sample("design_guide_9").cases[0],
    witness=lambda: twist.Beam(11200 * 1.39, 29000 * 2070, {0: "pinned", 180: "pinned"}, {90: -90}),
)
twists(add, ("φ", 90, "-0.099401"), ("B", 90, "2502.52"))


# Buckling
def factor(section, length, loads, material=STEEL):
    return solve(section, forks(length), loads, material, buckling=True).buckling_factor


add = group(
    "monosymmetric",
    "Closed forms: an I with unequal flanges, βx = 170.85",
    lambda: i_section(200, 120, 290, 10, 10),
)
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
    "load-height",
    "Anderson and Trahair 1972: a central load on a simple span, at K = 1",
    lambda: i_section(6, 6, 12, 0.4, 0.3),
    "0.1%",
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
add = group("columns", "Closed forms: columns", lambda: None, "0.001%")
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


add = group("hss", "AISC Design Examples: H.5A and H.5C", lambda: sample("hss_check").cases[0])
add("C", "10.1", lambda c: step(c.checks[0], "C"))
add("φTn", "273", lambda c: c.checks[0].capacity)
add("H3-6 at the support", "0.166", lambda c: equation_h3_6(c, 0), "0.001")
add("H3-6 at 8.4 in", "0.333", lambda c: equation_h3_6(c, 8.4), "0.001")
KENNEDY = "Driver and Kennedy 1987"
add = group(
    "test-beam",
    f"{KENNEDY}: the test beam, without fillets",
    lambda: sample("driver_kennedy").case("factored").interaction,
)
add("Zsh Fu, kN·m", "1.87", lambda i: i.t_sand / 1e6)
add("Mp, kN·m", "43.4", lambda i: i.mp / 1e6)


def k_factor(ends, x):
    load = f"CONCENTRATED {1000 * x} 1e5" if x else "DISTRIBUTED 0 1000 100"
    deck = f"UNITS MM N|SHAPE I 154.4 99.45 6.67 5.97|{span(1000, *ends.upper().split('-'))}"
    return run(f"{deck}|CONSTANTS FY 340 FU 471|{load}|CHECK INTERACTION").cases[0].interaction.k


add = group(
    "k-factor",
    "Closed forms: Driver and Kennedy's K, from a beam's largest shear and moment",
    lambda: None,
    "1e-7",
)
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
ultimate = cache(lambda *column: columns.curve(*column)[1].max())
ULTIMATE = {0.2: "0.9133 0.9133 0.9133 0.9090 0.8533", 0.6: "0.4731 0.4629 0.4188 0.3231 0.1672"}
for name, method, tolerance in (
    ("ultimate", "", "0.001"),
    ("ten-panels", "METHOD NEWMARK 10", "0.007"),
):
    deck = f"{PIEN}|SLENDERNESS 20 40 60 80 100|THRUST 0.2 0.6|{method}"
    add = group(
        name,
        f"{COLUMNS}: Pien's section" + ", with TORAB on Newmark's ten panels" * bool(method),
        lambda deck=deck: {(c.slenderness, c.thrust): c.ultimate for c in run(deck).column.columns},
        tolerance,
        lambda: ultimate,
    )
    for thrust, values in ULTIMATE.items():
        for slenderness, value in zip(range(20, 101, 20), values.split(), strict=True):
            add(
                f"Mo/Mp, L/r {slenderness}, P/Py {thrust}"
                + ": an end hinge" * (value in ("0.9133", "0.4731")),
                value,
                lambda found, key=(slenderness, thrust): found[key],
                theirs=lambda solve, key=(slenderness, thrust): solve(*key),
            )
add = group(
    "falling-branch",
    f"{COLUMNS}: the same at L/r 60 and P/Py 0.6, past its peak",
    lambda: sample("restrained_column").column.columns[0],
    "0.001",
    lambda: columns.curve(60, 0.6),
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
        theirs=lambda curve, rotation=rotation: np.interp(rotation, *curve),
    )
add(
    "restrained joint, kip·in",
    "2385",
    lambda c: c.joint_moment,
    "1",
    lambda c: (c[1] * columns.PLASTIC + np.minimum(104850 * c[0], 1692)).max(),
)


def pien_slope(found):
    column = found.columns[0]
    rising = slice(column.moment.argmax() + 1)
    return np.interp(607.8 / found.plastic_moment, column.moment[rising], column.rotation[rising])


SQUASH = 36 * (2 * 7.99 * 0.528 + 0.318 * (9.94 - 2 * 0.528))
add = group(
    "pien",
    "Pien 1969: the column of Appendix C",
    lambda: run(f"{PIEN}|LENGTH 170.8|THRUST {248 / SQUASH}").column,
)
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
    add = group(
        f"tube-{label}",
        f"Ayers 1973: Table VI and tests, group {label}",
        lambda deck=deck: run(deck).tube,
    )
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
