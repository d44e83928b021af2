"""Nothing may depend on the units or on where z starts: no result, mesh, scale or threshold."""

from functools import cache

import numpy as np
import pytest
from helpers import chain, i_section
from pytest import approx

import torab
from torab import At, Brace, Force, LineLoad, Offset, Segment, Support
from torab.beam import coupled, system
from torab.beam.mesh import Mesh

from .bare_members import DIMENSIONS, E, G, assert_close, loaded, loading_of, structure_of

each = pytest.mark.parametrize
UNITS = [(4096.0, 1 / 512, 0.0), (1 / 4096, 2048.0, 0.0), (1.0, 1.0, -1000.0)]
KINDS = ["plain", "springs", "lines", "rigid", "taper", "curve", "box"]


@cache
def member(kind, m=1.0, f=1.0, start=0.0):
    """An inch is m, and a kip is f."""

    def z(*values):
        return [start + m * each for each in values]

    skew = chain(m * np.array([(3, 12), (0, 12), (0, 0), (6, 0)]), m * 0.15)
    shallow, deep = (i_section(6 * m, 6 * m, d * m, 0.5 * m, 0.3 * m) for d in (12, 24))
    box = torab.section_from_cells([torab.Cell(1, 12 * m, 4 * m, 0.25 * m)])
    corner, top = At(3 * m, 12 * m), Offset(m, "top")
    springs = {"twist": 90 * m, "warping": 3e5 * m**3, "lateral": 2 / m, "vertical": 9 / m}
    springs |= {"rotation x": 4e4 * m, "rotation y": 3e3 * m}
    section, parts = {
        "plain": (skew, {}),
        "springs": (
            skew,
            {"braces": [Brace(n, *z(150), stiffness=k * f) for n, k in springs.items()]},
        ),
        "lines": (
            skew,
            {"braces": [Brace("lateral", *z(100, 300), stiffness=9 * f / m**2, place=corner)]},
        ),
        "rigid": (
            skew,
            {
                "braces": [
                    Brace("lateral", *z(100, 200), place=corner),
                    Brace("twist", *z(220, 260)),
                ]
            },
        ),
        "taper": (shallow, {"segments": [Segment(*z(100, 250), "a", "b", "top")]}),
        "curve": (skew, {"radius": 900 * m}),
        "box": (box, {"warping": True, "braces": [Brace("vertical", *z(200), place=top)]}),
    }[kind]
    loads = [
        LineLoad("y", *z(0, 300), -0.002 * f / m, -0.004 * f / m, top),
        Force("z", *z(300), -0.3 * f),
    ]
    loads += [Force("x", *z(130), 0.02 * f, top), torab.Torque(*z(180), 0.05 * f * m)]
    supports = [Support(*z(0), "fixed"), Support(*z(60)), Support(*z(300))]
    material = torab.Material(E * f / m**2, G * f / m**2)
    bows = [torab.Bow("x", 0.2 * m)]
    return loaded(loads, section, supports, {"a": shallow, "b": deep}, material, bows=bows, **parts)


def factors(m, f):
    return m ** DIMENSIONS[0] * f ** DIMENSIONS[1]


@each("kind", KINDS)
@each("m, f, start", UNITS)
def test_first_and_second_order_and_their_rounding_floors(kind, m, f, start):
    plain, other = member(kind), member(kind, m, f, start)
    z = np.array([20, 90, 140, 210, 280.0])
    for order in ("first", "second"):
        a, b = getattr(plain, order), getattr(other, order)
        for mine, theirs in zip(
            b.raw(start + m * z) / factors(m, f)[:, None], a.raw(z), strict=True
        ):
            assert_close(mine, theirs, 1e-6)
        assert (b.breaks - start) / m == approx(a.breaks)
        assert (b.grid.z - start) / m == approx(a.grid.z)
        np.testing.assert_allclose(b._sampled[1] / factors(m, f), a._sampled[1], 0.01)
        sizes = f * m ** np.array([1, 2, 0, 1, 0, 1, 0])
        assert_close(b.restraining.reactions / sizes, a.restraining.reactions, 1e-6)
    assert other.factor == approx(plain.factor, 1e-6)
    assert other.stability._strain == approx(plain.stability._strain)
    assert_close(other.buckling.phi * m, plain.buckling.phi, 1e-3)
    a, b = (case.second_order(turned=True) for case in (plain, other))
    assert_close(b.at(start + m * z).v / m, a.at(z).v, 1e-6)


@each("kind", KINDS)
@each("m, f, start", UNITS)
def test_the_scales_and_the_first_mesh(kind, m, f, start):
    plain, other = member(kind), member(kind, m, f, start)
    a, b = (coupled._scales(each.structure, each.structure.anchors) for each in (plain, other))
    motions = m ** np.array([0, -1, 1, 0, 1, 0, 1])
    np.testing.assert_allclose(b / np.r_[motions, f * m / motions], a, 1e-9)
    a, b = (system.coarse_mesh(each.structure, each.loading.places) for each in (plain, other))
    assert (b - start) / m == approx(a)
    a, b = (each.structure.rigidity.scales(span) for each, span in ((plain, 90), (other, 90 * m)))
    np.testing.assert_allclose(b / [1, 1 / m, f * m, f * m**2], a, 1e-9)


@each("kind", ["springs", "rigid", "box"])
@each("m, f, start", UNITS)
def test_which_motions_are_held(kind, m, f, start):
    a, b = (
        Mesh(each.structure, each.structure.anchors)
        for each in (member(kind), member(kind, m, f, start))
    )
    assert np.array_equal(a.nodes.held, b.nodes.held)
    assert np.array_equal(
        np.isinf(a.structure.restraints.points.stiffness),
        np.isinf(b.structure.restraints.points.stiffness),
    )


@each("kind", KINDS)
@each("silent", [("x", "my", "vx", "u", "du"), ("twist", "phi", "dphi", "bimoment", "torque")])
def test_a_load_a_ten_thousandth_of_another_is_not_taken_for_rounding(kind, silent):
    base = member(kind)
    structure, (axis, *names) = base.structure, silent
    small = torab.Torque(130, 1e-3) if axis == "twist" else Force("x", 130, 1e-4)
    big, both, alone = (
        base.under(loading_of(structure, loads)).first.at(np.array([90.0]))
        for loads in ([Force("y", 140, -1)], [Force("y", 140, -1), small], [small])
    )
    if not any(getattr(big, name).any() for name in names):
        assert [getattr(both, name) for name in names] == [
            approx(getattr(alone, name), 0.01, 0) for name in names
        ]
    assert all(getattr(alone, name).all() for name in names)


def test_the_grid_follows_the_warping_that_dies_away_at_a_clamp():
    section = torab.Properties(kt=1, iw=G / E / 100)
    first = loaded(
        [torab.Torque(240, 1)], section, [Support(0, "fixed"), Support(240, "free")]
    ).first
    assert first.grid.z[1] < 0.1


@each("radius", [None, 900])
@each("braces", [[], [Brace("twist", 60, 90, stiffness=5)], [Brace("twist", 60)]])
def test_what_symmetry_makes_zero_is_exactly_zero(radius, braces):
    """A doubly symmetric member, loaded in its plane of curvature or across it."""
    supports = [Support(0, "fixed"), Support(130), Support(240)]
    planes = {
        "x": ("my", "vx", "u", "du", "n"),
        "y": ("mx", "vy", "v", "dv", "phi", "bimoment", "torque"),
    }
    for axis, other in ("xy", "yx"):
        loads = [LineLoad(axis, 0, 240, 0.1, 0.3), Force(axis, 77, 3)]
        first = loaded(loads, supports=supports, radius=radius, braces=braces).first
        assert not np.any([getattr(first.on_grid, name) for name in planes[other]])
        assert not first.restraining.reactions[:, [0, 1, 4, 5] if axis == "x" else [2, 3, 6]].any()


def test_a_small_torque_beside_large_forces_keeps_its_reactions():
    supports = [Support(0, "fixed"), Support(240, "free")]
    loads = [Force("y", 240, -1e4), torab.Torque(240, 1e-9)]
    reactions = loaded(loads, supports=supports).first.restraining.reactions
    assert reactions[0, 0] == approx(-1e-9, abs=0)
    assert reactions[0, 1]


@each("m, f", [(1e-3, 1e3), (1e3, 1e-3)])
def test_a_wall_that_takes_all_the_load_settles_in_any_units(m, f):
    section = i_section(6 * m, 6 * m, 12 * m, 0.5 * m, 0.3 * m)
    supports = [Support(z * m, vertical="free") for z in (0, 240)]
    loads, wall = [LineLoad("y", 0, 240 * m, -f / m, -3 * f / m)], [Brace("vertical", 0, 240 * m)]
    first = loaded(
        loads, section, supports, {}, torab.Material(E * f / m**2, G * f / m**2), braces=wall
    ).first
    assert first.restraining.braces[0] == approx(480 * f)
    assert not np.any(first.on_grid[1:])
    assert not first.restraining.reactions.any()


def test_a_slight_step_of_the_shear_centre_couples_a_small_member():
    sections = [i_section(6e-4, 6e-4, depth, 5e-5, 3e-5) for depth in (12e-4, 12.001e-4)]
    parts = {"segments": [Segment(0, 0.01, "b", align="top")]}
    assert structure_of(
        sections[0], [Support(0), Support(0.02)], {"b": sections[1]}, **parts
    ).is_coupled
