"""Buckling modes and second order against closed forms, and the mesh that they start from."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

import torab
from torab import At, Bow, Brace, Force, Sheeting, Support
from torab.beam import pencil, system
from torab.beam.bow import imperfection
from torab.beam.geometric import WHOLE, Geometric
from torab.beam.parts import Part, Parts

from .bare_members import (
    ANGLE,
    BOX,
    DEEP,
    HANDBOOK,
    WIDE,
    E,
    G,
    assert_close,
    loaded,
    refused,
    structure_of,
)

each = pytest.mark.parametrize
EULER = pi**2 * E * WIDE.iy / 240**2
CROSS = torab.Section.from_arrays(
    [(0, 0), (4, 0), (0, 4), (-4, 0), (0, -4)], [(0, n) for n in range(1, 5)], 0.1
)
POLAR = (CROSS.ix + CROSS.iy) / CROSS.area


def random_pencil(seed, count):
    """A chain of blocks of four unknowns, each sharing two with the next; and its full matrices."""
    rng = np.random.default_rng(seed)
    roots, geometric = rng.normal(size=(2, count, 4, 4))
    blocks = np.array(
        [roots @ roots.swapaxes(1, 2) + np.eye(4), geometric + geometric.swapaxes(1, 2)]
    )
    held, whole = np.arange(2 * count + 2) % 7 == 0, np.zeros((2, 2 * count + 2, 2 * count + 2))
    for n in range(count):
        whole[:, 2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += blocks[:, n]
    return pencil.Pencil(blocks[0], held, 2), blocks[1], whole[:, ~held][:, :, ~held], ~held


@each("count", [9, 170], ids=["dense", "banded"])
@each("size", [1e-4, 1e4])
@each("guess", [np.nan, 0.3, 1.0, 1.001])
def test_the_lowest_factors_are_those_of_a_full_eigensolver(count, size, guess):
    own, geometric, (k, kg), free = random_pencil(1, count)
    values, vectors = eigh(size * kg, k)
    found = own.modes(size * geometric, 3, -guess / values[0])
    assert [factor for factor, _ in found] == approx(-1 / values[:3], 1e-9, 0)
    for (_, vector), expected in zip(found, vectors.T, strict=False):
        assert_close(
            vector()[free] / vector()[free][abs(expected).argmax()],
            expected / expected[abs(expected).argmax()],
            1e-6,
        )
        assert not vector()[~free].any()


@each("count", [9, 170], ids=["dense", "banded"])
def test_a_pencil_solves_only_below_its_first_factor_and_has_none_in_tension(count):
    own, geometric, (k, kg), free = random_pencil(2, count)
    factor, forces = own.modes(geometric, 1)[0][0], np.ones((count, 4))
    total = np.r_[1, 1, np.full(2 * count - 2, 2), 1, 1][free]
    assert own.solve(0.9 * factor * geometric, forces)[free] == approx(
        np.linalg.solve(k + 0.9 * factor * kg, total)
    )
    assert own.solve(1.01 * factor * geometric, forces) is None
    assert own.modes(geometric @ geometric, 2) == own.modes(0 * geometric, 2) == []


def test_equal_spans_between_clamps_have_one_factor_many_times_over():
    supports = [Support(240.0 * n, "fixed") for n in range(9)]
    modes = loaded([torab.Axial(-1)], WIDE, supports).modes(3).found
    assert [each.factor for each in modes] == approx([4 * EULER] * 3, 1e-5)
    assert np.linalg.matrix_rank([each.u for each in modes], 1e-3) == 3


def test_a_mode_is_drawn_from_end_to_end_with_a_largest_motion_of_one():
    case = loaded([torab.Axial(-1)], WIDE, [Support(30, "fixed"), Support(270, "free")])
    (mode,) = case.stability.modes().found
    assert (mode.kind, mode.z[0], mode.z[-1], mode.phi.any(), mode.v.any()) == (
        "flexural",
        30,
        270,
        0,
        0,
    )
    assert np.diff(mode.z) == approx(np.full(len(mode.z) - 1, 240 / (len(mode.z) - 1)))
    assert_close(mode.u, 1 - np.cos(pi * (mode.z - 30) / 480), 1e-6)
    assert case.stability.coarse_factor() == approx(EULER / 4)
    mode = loaded([torab.Axial(-1)], braces=[Brace("lateral", 0, 240)]).buckling
    assert mode.kind == "torsional"
    assert_close(mode.phi * sqrt((WIDE.ix + WIDE.iy) / WIDE.area), np.sin(pi * mode.z / 240), 1e-5)


@each(
    "brace, added",
    [
        (None, 0),
        (Sheeting(0, 30, 2, At(0, 4)), 32),
        (Brace("lateral", 0, 30, stiffness=1e-9, place=At(0, 4)), 0),
        (Brace("lateral", 0, 30), 0),
    ],
)
def test_a_cross_twists_at_the_load_that_cancels_its_stiffness(brace, added):
    """Sheeting adds its own, S a², once the waves are too short to bend the member."""
    case = loaded([torab.Axial(-1)], CROSS, [Support(0), Support(30)], braces=[brace] * bool(brace))
    assert case.stability._local_limit() == approx((G * CROSS.kt + added) / POLAR)
    assert case.factor == approx((G * CROSS.kt + added) / POLAR, 1e-3)


@each(
    "brace",
    [
        Brace("twist", 0, 20),
        Brace("vertical", 0, 20, place=At(4, 0)),
        Brace("lateral", 0, 20, place=At(0, 4)),
    ],
)
def test_a_rigid_line_stops_that_only_where_it_runs(brace):
    for z, expected in ((15, np.inf), (30, G * CROSS.kt / POLAR)):
        case = loaded([Force("z", z, -1)], CROSS, [Support(0), Support(30)], braces=[brace])
        assert case.stability._local_limit() == approx(expected)


def test_a_cell_that_warps_resists_short_waves_by_its_shear_too():
    case = loaded([torab.Axial(-1)], BOX, warping=True)
    stiffness = G * BOX.kt + 1 / case.structure.rigidity.shear_flexibility
    assert case.stability._local_limit() == approx(stiffness * BOX.area / (BOX.ix + BOX.iy))


def test_second_order_adds_its_shear_to_the_reactions():
    """The base of a cantilever takes H tan(kL)/k."""
    supports, k = [Support(0, "fixed"), Support(240, "free")], sqrt(9 / (E * WIDE.iy))
    second = loaded([torab.Axial(-9), Force("x", 240, 0.1)], WIDE, supports).second
    assert second.restraining.reactions[0, 2:4] == approx([-0.1, -0.1 * np.tan(240 * k) / k], 1e-5)


@each("axis", "xy")
def test_a_bow_alternates_between_spans_and_is_level_at_the_root_of_an_overhang(axis):
    kinds = {30: "free", 70: "pinned", 170: "pinned", 370: "pinned", 420: "free"}
    beam, z = torab.Beam([Support(*each) for each in kinds.items()]), np.linspace(31, 419, 40)

    def shape(z):
        waves = [1 - np.cos(pi * (z - 70) / 80), np.sin(pi * (z - 70) / 100)]
        waves += [np.sin(pi * (z - 170) / 200), 1 - np.cos(pi * (z - 370) / 100)]
        spans = (70, 170, 370, 420)
        return (
            np.select([z < end for end in spans], np.multiply(waves, [[40], [-100], [200], [-50]]))
            / 500
        )

    rows = imperfection([Bow(axis, span_over=500)], beam, [-1.0])(z, False).reshape(2, 2, -1)
    mine, other = rows if axis == "x" else rows[::-1]
    assert_close(-mine[0], (shape(z + 0.01) - shape(z - 0.01)) / 0.02, 1e-6)
    assert_close(-mine[1], (shape(z + 0.01) - 2 * shape(z) + shape(z - 0.01)) / 1e-4, 1e-5)
    assert not other.any()


def mesh_of(*places, supports=(0, 1000), section=ANGLE, **parts):
    case = loaded(
        [Force("y", z, -1) for z in places], section, [Support(z) for z in supports], **parts
    )
    return system.coarse_mesh(case.structure, case.loading.places).tolist()


@each(
    "places, nodes",
    [
        ((), [500]),
        ((410,), [410]),
        ((390,), [390, 695]),
        ((500, 500.9), [500]),
        ((500, 501.1), [500, 501.1]),
        ((0.01, 0.02, 500, 999.98, 999.99), [0.01, 500, 999.99]),
        ((0.0009, 500, 999.9991), [500]),
    ],
)
def test_loads_get_nodes_unless_they_crowd(places, nodes):
    assert mesh_of(*places) == approx([0, *nodes, 1000])


def test_a_load_close_beside_a_brace_gets_no_node_and_many_loads_share_few():
    assert mesh_of(499.6, 500.4, braces=[Brace("twist", 500)]) == [0, 250, 500, 750, 1000]
    assert len(mesh_of(*np.arange(10, 330, 10))) == 35
    assert mesh_of(*np.arange(10, 340, 10))[:4] == [0, 10, 50, 90]


def test_the_mesh_is_graded_toward_what_dies_away_quickly():
    section = torab.Properties(kt=1, iw=G / E * 100, area=1, ix=9, iy=3)
    assert mesh_of(section=section)[:4] == approx([0, 30, 90, 270])
    soft = [Brace("lateral", 0, 1000, stiffness=3 * E / 5**4)]
    assert mesh_of(section=section, braces=soft)[:5] == approx([0, 15, 45, 135, 500])
    assert system.halved(np.array([0, 0.05, 100, 101.0])).tolist() == [
        0,
        0.05,
        50.025,
        100,
        100.5,
        101,
    ]


@each(
    "gap, at, is_refused",
    [(0.19, 0, False), (0.0009, 0, True), (0.09, 500, True), (0.11, 500, False)],
)
def test_restraints_too_close_for_a_mesh_are_refused(gap, at, is_refused):
    braces = [Brace("lateral", at + gap, stiffness=1), Brace("twist", at, stiffness=1)]
    if is_refused:
        with refused("too close"):
            mesh_of(braces=braces)
    else:
        assert at + gap in mesh_of(braces=braces)


@each("start, end", [(30, 130), (130, 370), (370, 490)])
def test_a_part_buckles_alone_whether_or_not_it_holds_the_anchor(start, end):
    supports = [Support(30), Support(130, "fixed"), Support(370), Support(490)]
    case = loaded([torab.Axial(-1)], HANDBOOK, supports, braces=[Brace("lateral", 250)])
    part = Part(case.structure.restraints, start, end, (start, end), is_bare=True)
    length = (end - start) * (0.69916 if 130 in (start, end) else 1)
    twisting = (G * 0.8 + pi**2 * E * 900 / length**2) * 10 / 320
    assert Parts().factor(case, WHOLE, part) == approx(
        min(pi**2 * E * 20 / length**2, twisting), 1e-4
    )


def test_a_part_that_is_the_whole_member_is_known_to_be():
    named, segments = {"b": DEEP}, [torab.Segment(70, 170, "b")]
    case = loaded([torab.Axial(-1)], WIDE, [Support(0), Support(240)], named, segments=segments)
    parts = [Part(case.structure.restraints, 0.0, end, (0.0, end)) for end in (240.0, 170.0)]
    assert [Parts().is_whole(case, part) for part in parts] == [True, False]


def test_a_twisted_section_bends_about_its_own_axes():
    """Turned through φ all along, under a uniform moment, and held so."""
    supports = [Support(z, "free", bending="pinned") for z in (0, 240)]
    loads = [
        torab.Moment("x", 0, 1),
        torab.Moment("x", 240, -1),
        torab.DistributedTorque(0, 240, 3e3),
    ]
    case = loaded(loads, WIDE, supports, braces=[Brace("twist", 0, 240, stiffness=1e4)])
    state = case.second_order(turned=True).at(np.array([120.0]))
    flexibility = np.cos(0.3) ** 2 / WIDE.ix + np.sin(0.3) ** 2 / WIDE.iy
    assert np.ravel([state.phi, state.v]) == approx([0.3, -flexibility * 240**2 / (8 * E)], 1e-4)


def test_cases_share_their_meshes():
    first = loaded([torab.Axial(-1)])
    assert first.factor == approx(first.scaled(2).factor * 2)
    assert len(first.systems) == 2


def test_the_two_that_are_too_close_are_named():
    with refused("too close") as faults:
        mesh_of(braces=[Brace("twist", 500), Brace("lateral", 500.01)])
    assert faults[0].places == (500, 500.01)


def test_a_hung_support_steadies_where_a_hung_load_is_given_no_credit():
    supports = [Support(0), Support(240, "free", "pinned", place=torab.Offset(0, "top"))]
    case = loaded([Force("y", 200, -1)], WIDE, supports)
    uncredited = WHOLE._replace(heights=lambda z, values: np.minimum(values, 0))
    assert Parts().factor(case, uncredited) == approx(case.factor)


def test_load_cases_share_the_places_of_their_energy():
    quadrature = loaded([torab.Axial(-1)]).stability._system(0).quadrature
    (first,) = quadrature.at(np.array([50.0]))
    assert next(quadrature.at(np.array([60.0]))) is not first
    assert next(quadrature.at(np.array([50.0]))) is first


def test_a_bow_runs_between_the_supports_of_its_own_plane():
    beam = torab.Beam([Support(0), Support(100, lateral="free"), Support(200)])
    rows = imperfection([Bow("x", 1), Bow("y", 1)], beam, [1, 1])(np.array([0.0]), False)
    assert rows[::2, 0] == approx([pi / 200, pi / 100])


def test_parts_that_differ_are_kept_apart():
    case, parts = loaded([torab.Axial(-1)], HANDBOOK, braces=[Brace("twist", 0, 240)]), Parts()
    for start in (0.0, 120.0):
        part = Part(case.structure.restraints, start, 240.0, (120.0, 240.0))
        assert parts.factor(case, WHOLE, part._replace(forks=(start, 240.0))) == approx(
            pi**2 * E * 20 / (240 - start) ** 2
        )
        assert not parts.is_whole(case, part)
    free = Part(case.structure.restraints, 120.0, 240.0, (120.0, 240.0))
    assert parts.factor(case, WHOLE, free) == approx(pi**2 * E * 20 / 120**2)
    sprung = loaded([torab.Axial(-1)], braces=[Brace("lateral", 90, stiffness=2)])
    real = sprung.structure.restraints
    weak = real._replace(points=real.points._replace(stiffness=real.points.stiffness / 2))
    assert not Parts().is_whole(sprung, Part(weak, 0.0, 240.0))


@each("start, end", [(0, 96), (144, 240)])
def test_a_couple_fades_into_its_own_wall_where_twist_may_kink(start, end):
    """Its energy under a twist φ = z is C a times the z of the centroid of that triangle."""
    wall = Brace("vertical", start, end, place=torab.Offset(0, "bottom"))
    case = loaded([torab.LineLoad("y", 0, 240, -0.01)], BOX, braces=[wall])
    z, couple, _ = max(case.first.restraining.couples, key=lambda row: abs(row[1]))
    quadrature, size = case.stability._system(0).quadrature, case.structure.layout.size
    focus = WHOLE._replace(keeps=lambda a, b: (a, b) == ("rate", "phi"))
    matrix, mesh = Geometric(quadrature, case.first, focus).matrix, quadrature.mesh
    twist = (np.linalg.pinv(mesh.gauss.rows.phi) @ mesh.gauss.z[..., None])[..., 0]
    energy = np.einsum("ei,eij,ej", twist, matrix, twist) / 2
    assert energy == approx(couple * (z + size / 3 * (1 if start else -1)), 1e-4)


def test_a_bimoment_counts_in_what_cancels_a_cell_s_stiffness():
    section = torab.Section.from_arrays(
        [(0, 0), (4, 0), (4, 3), (0, 3), (-9, 0), (13, 3)],
        [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (2, 5)],
        0.1,
    )
    wagner = structure_of(section).layout.forms[0].constants[0].wagner[3]
    limits = [
        loaded([torab.Bimoment(240, b)], section, warping=True).stability._local_limit()
        for b in (np.sign(wagner), -np.sign(wagner))
    ]
    ends = loaded(
        [torab.Bimoment(240, np.sign(wagner))], section, warping=True
    ).first.on_grid.bimoment[-1]
    assert np.isinf(limits).tolist() == [ends * wagner > 0, ends * wagner < 0]
