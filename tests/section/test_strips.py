"""Finite strips against plate theory, published curves, a shell model and another program."""

import numpy as np
import pytest
from helpers import INCH_KIP, chain, errors, random_walls, run, walls_text

import torab
from torab.section.strips.mesh import strips_of
from torab.section.strips.signature import StripModel
from torab.section.strips.solver import StripSolver

each = pytest.mark.parametrize
E, NU = 29500, 0.3
INCHES = f"UNITS IN KIP|CONSTANTS E {E} G {E / 2.6}|SPANS 100|PRINT LOCAL BUCKLING|"
CEE, ZED = "SHAPE 9CS2.5x059", "SHAPE 8ZS2.25x059"


def lipped(d, b, lip):
    return [(b, lip), (b, 0), (0, 0), (0, d), (b, d), (b, d - lip)]


def pattern(section, kind):
    """The compression at the walls' ends, with a largest of one."""
    y = section.walls.lines[1] - section.centroid[1]
    return np.ones_like(y) if kind == "P" else y / np.abs(y).max()


@each(
    "edges,far_stress,length,k",
    [
        ("pinned pinned", 1, 1.0, 4.00),
        ("fixed fixed", 1, 0.66, 6.97),
        ("fixed pinned", 1, 0.8, 5.42),
        ("fixed free", 1, 1.64, 1.28),
        ("pinned free", 1, 10, 0.435),
        ("pinned pinned", 0, 0.98, 7.81),
        ("pinned pinned", -1, 0.67, 23.9),
        ("fixed fixed", -1, 0.47, 39.6),
    ],
)
def test_plate_coefficients_of_timoshenko_and_gere(edges, far_stress, length, k):
    x, ends, held = np.linspace(0, 1, 17), np.c_[0:16, 1:17], np.zeros((17, 4), bool)
    for node, edge in zip((0, 16), edges.split(), strict=True):
        held[node, [1, 3]] = edge != "free", edge == "fixed"
    solver = StripSolver(np.c_[x, 0 * x], ends, np.full(16, 1e-3), E, NU, held)
    factors = solver.solve((1 + (far_stress - 1) * x)[ends], length * np.array([1, 0.9, 1.1]))[0]
    assert factors[0] / (np.pi**2 * E * 1e-6 / (12 * (1 - NU**2))) == pytest.approx(k, rel=0.0025)
    assert length == 10 or factors[0] == factors.min()


# The stored curves of Schafer (2006), which have four strips on a flat. Ratios are to yield.
@each(
    "shape,fy,kind,local,distortional",
    [
        ("9CS2.5x059", 55, "P", (0.1242, 6.6), None),
        ("9CS2.5x059", 55, "M", (0.6736, 5.0), (0.8480, 24.8)),
        ("8ZS2.25x059", 55, "P", (0.1575, 5.9), (0.2870, 22.1)),
        ("8ZS2.25x059", 55, "M", (0.8529, 4.1), (0.7655, 22.1)),
        ("550T125-54", 33, "P", (0.3725, 5.2), None),
        ("550T125-54", 33, "M", (1.351, 3.5), None),
        ("3HU4.5x135", 50, "P", (2.652, 3.7), None),
        ("3HU4.5x135", 50, "M", (3.479, 3.7), None),
    ],
)
def test_minima_of_the_design_guide(shape, fy, kind, local, distortional):
    section = torab.catalogue_shape(shape, INCH_KIP)
    curve = StripModel(section.walls, E, NU).signature(fy * pattern(section, kind))
    for mode, published in ((curve.local, local), (curve.distortional, distortional)):
        if published:
            assert mode.factor == pytest.approx(published[0], rel=0.015)
            assert mode.half_wavelength == pytest.approx(published[1], rel=0.11)


def test_a_missing_distortional_minimum_is_still_a_limit():
    """The Guide reads 0.27 Py off the shoulder of this curve."""
    result = run(f"{INCHES}{CEE}|AXIAL -48.44")
    mode = result.cases[0].local_buckling.signature.distortional
    assert not mode.is_minimum
    assert mode.factor == pytest.approx(0.27, abs=0.01)
    assert "pure mode's length" in torab.report_text(result)


@each("shape,length,ratio", [("9CS2.5x059", 56.3, 1.73), ("8ZS2.25x059", 200, 0.1693)])
def test_the_curve_falls_to_the_global_modes(shape, length, ratio):
    section = torab.catalogue_shape(shape, INCH_KIP)
    model = StripModel(section.walls, E, NU)
    found = model.factors(55 * pattern(section, "M"), np.array([length]))
    assert found[0] == pytest.approx(ratio, rel=0.005)


def test_the_channel_of_cufsms_tutorial():
    case = run(f"{INCHES}{walls_text(lipped(9, 5, 1), 0.1)}|AXIAL -105").to_dict()["cases"][0]
    found = case["local_buckling"]
    assert found["local"]["factor"] == pytest.approx(0.353, rel=0.005)
    assert found["distortional"]["factor"] == pytest.approx(0.544, rel=0.02)  # on nine strips
    assert len(found["factor"]) == len(found["half_wavelength"]) > 40


def test_a_bimoment_buckles_the_section():
    """By is 69.4 kip-in² at 55 ksi; the figures are those of a separate strip program."""
    case = run(f"{INCHES}{CEE}|BIMOMENT 0 69.4").cases[0]
    curve = case.local_buckling.signature
    assert case.local_buckling.z == 0
    assert (curve.local.factor, curve.distortional.factor) == pytest.approx((1.32, 1.758), rel=0.01)


def shell_deck(span, more):
    section = "SHAPE LIPPED CHANNEL 200 75 20 1.5"
    loads = f"MOMENT X 0 1e6|MOMENT X {span} -1e6"
    return run(f"UNITS MM N|CONSTANTS E 210000 G 80769|{section}|SPANS {span}|{loads}|{more}")


@each("span,shell,warns", [(1000, 10.92, True), (2000, 11.23, True), (3000, 9.095, False)])
def test_the_lowest_mode_is_near_that_of_calculix(span, shell, warns):
    result = shell_deck(span, "PRINT BUCKLING|PRINT LOCAL BUCKLING")
    curve, member = result.cases[0].local_buckling.signature, result.cases[0].buckling_factor
    assert (curve.local.factor, curve.distortional.factor) == pytest.approx((11.06, 10.88), 0.005)
    assert min(curve.lowest, member) == pytest.approx(shell, rel=0.035)
    warned = shell_deck(span, "PRINT BUCKLING")
    assert any("comes first, at a factor of 10.8" in w for w in warned.warnings) == warns
    assert ("distortional buckling comes before" in torab.report_text(warned)) == warns


def test_a_stocky_section_is_not_put_on_strips(monkeypatch):
    monkeypatch.setattr(StripModel, "__init__", None)
    result = run("UNITS US|SHAPE W10X49|STEEL A992|SPANS 3|FORCE Y 1 -9|PRINT BUCKLING")
    assert result.cases[0].buckling_factor > 1
    assert not result.warnings


def test_nothing_buckles_in_tension():
    result = run(f"{INCHES}{CEE}|AXIAL 5")
    assert "nothing buckles" in torab.report_text(result)
    assert not result.to_dict()["cases"][0]["local_buckling"].get("local")


def random_section(seed):
    xy, ends, t = random_walls(seed)
    section, rng = torab.Section.from_arrays(xy, ends, t / 2), np.random.default_rng(seed)
    return section, 1 + np.tensordot(rng.normal(size=2) / 10, section.walls.lines - 12, 1)


@each("seed", range(4))
def test_random_sections_agree_with_cufsm_on_the_same_mesh(seed):
    import cufsm_rs

    section, stress = random_section(seed)
    strips, lengths = strips_of(section.walls), np.array([3.0, 12, 60, 400])
    count, at_nodes = len(strips.xy), np.zeros(len(strips.xy))
    at_nodes[strips.ends] = strips.at_ends(stress)
    node = np.c_[1 : count + 1, strips.xy, np.ones((count, 4)), at_nodes]
    rows = len(strips.ends)
    elem = np.c_[1 : rows + 1, strips.ends + 1, strips.thickness, np.ones(rows)]
    model = cufsm_rs.Model(prop=[[1, E, E, NU, NU, E / 2.6]], node=node, elem=elem)
    theirs = [each[0] for each in cufsm_rs.strip(model, lengths, neigs=1).load_factors]
    ours = StripModel(section.walls, E, NU).factors(stress, lengths)
    assert ours == pytest.approx(theirs, rel=1e-4)


@each("case", [0, 1, 2, 3, "9CS2.5x059", "8ZS2.25x059", "3HU4.5x135", "W21X44", "HSS12X8X3/16"])
def test_halving_the_strips_moves_no_minimum(case):
    if isinstance(case, str):
        stress = pattern(section := torab.catalogue_shape(case, INCH_KIP), "M")
    else:
        section, stress = random_section(case)
    curve = StripModel(section.walls, E, NU).signature(stress)
    strips, modes = curve.strips, [m for m in (curve.local, curve.distortional) if m]
    (a, b), middle = strips.ends.T, len(strips.xy) + np.arange(len(strips.ends))
    xy = np.r_[strips.xy, strips.xy[strips.ends].mean(axis=1)]
    p, q = strips.at_ends(stress).T
    ends = np.r_[np.c_[a, middle], np.c_[middle, b]]
    stresses = np.r_[np.c_[p, (p + q) / 2], np.c_[(p + q) / 2, q]]
    solver = StripSolver(xy, ends, np.tile(strips.thickness, 2), E, NU)
    finer = solver.solve(stresses, np.array([m.half_wavelength for m in modes]))[0]
    assert modes
    assert [m.factor for m in modes] == pytest.approx(finer, rel=0.005)


def test_turning_reversing_and_rescaling_change_nothing():
    points = np.array(lipped(9, 3, 0.8))
    turned = 25.4 * points[::-1] @ [[0.6, 0.8], [-0.8, 0.6]]
    curves = [
        StripModel(chain(xy, t).walls, E, NU).signature(np.ones((2, 5)))
        for xy, t in ((points, 0.08), (turned, 0.08 * 25.4))
    ]
    assert curves[0].local.factor == pytest.approx(curves[1].local.factor, rel=1e-4)
    assert curves[0].distortional.factor == pytest.approx(curves[1].distortional.factor, rel=2e-3)


def test_too_many_strips_are_refused():
    zigzag = walls_text([(n, n % 2) for n in range(10_002)], 0.2)
    assert "more than 10,000 finite strips" in errors(f"{INCHES}{zigzag}|AXIAL -1")[0].message


def test_a_moving_load_buckles_the_section_where_it_bends_most():
    deck = "UNITS IN KIP|CONSTANTS FY 50|SHAPE 800S250-43|SPANS 60|PRINT LOCAL BUCKLING|FORCE Y"
    moving, fixed = (
        run(f"{deck} {load}|CHECK AISI LRFD").cases[0].local_buckling.signature.lowest
        for load in ("0 -1|MOVE 0 TO 60", "30 -1")
    )
    assert moving == pytest.approx(fixed, rel=1e-3)


def test_one_plate_has_no_mode_of_its_own():
    curve = StripModel(chain([(0, 0), (0, 4)], 0.1).walls, E, NU).signature(np.array([[-1.0], [1]]))
    assert curve.distortional is None
