from itertools import pairwise

import mpmath
import numpy as np
import pytest
from helpers import STEEL, chain, run, solve, span
from pytest import approx

import torab
from torab import Bimoment, DistributedTorque, Properties, Spring, Support, Torque, solve_torsion

CHANNEL = chain([(5, 20), (0, 20), (0, 0), (10, 0)], 0.5)
BOX = torab.section_from_cells([torab.Cell(1, 6, 20, 0.25)])


def precise(decay, supports, loads):
    """φ and its derivatives for GJ = 1, by the textbook solution in 120-digit arithmetic."""
    lam, lines = mpmath.mpf(decay), [each for each in loads if isinstance(each, DistributedTorque)]
    points = [each for each in loads if isinstance(each, Torque)]
    nodes = sorted({*supports, *(p.z for p in points), *(z for w in lines for z in (w.z1, w.z2))})
    count = len(nodes) - 1

    def row(segment, z, order):
        """Coefficients of every unknown, then the particular part."""
        start, end = (mpmath.mpf(each) for each in nodes[segment : segment + 2])
        s, values = z - start, np.full(4 * count + 1, mpmath.mpf(0))
        own = [
            order == 0,
            [s, 1, 0, 0][order],
            (-lam) ** order * mpmath.exp(-lam * s),
            lam**order * mpmath.exp(lam * (z - end)),
        ]
        values[4 * segment : 4 * segment + 4] = [mpmath.mpf(1) * each for each in own]
        for w in lines:
            if w.z1 <= start < w.z2:
                slope = (mpmath.mpf(w.m2) - w.m1) / (mpmath.mpf(w.z2) - w.z1)
                m = w.m1 + slope * (start - w.z1)
                values[-1] -= [
                    m * s**2 / 2 + slope * s**3 / 6,
                    m * s + slope * s**2 / 2,
                    m + slope * s,
                    slope,
                ][order]
        return values

    equations = []
    for index, z in enumerate(nodes):
        sides = [(n, sign) for n, sign in ((index - 1, 1), (index, -1)) if 0 <= n < count]
        kind = supports.get(z, "free")
        torque = sum(sign * (row(n, z, 1) - row(n, z, 3) / lam**2) for n, sign in sides)
        torque[-1] -= sum(p.value for p in points if p.z == z)
        bimoment = sum(sign * row(n, z, 2) for n, sign in sides)
        for order, held, balance in ((0, kind != "free", torque), (1, kind == "fixed", bimoment)):
            if held:
                equations += [row(n, z, order) for n, _ in sides]
            else:
                equations.append(balance)
                equations += [sum(sign * row(n, z, order) for n, sign in sides)] * (len(sides) - 1)
    system = np.array(equations)
    solution = [
        *mpmath.lu_solve(
            mpmath.matrix(system[:, :-1].tolist()), -mpmath.matrix(system[:, -1].tolist())
        ),
        1,
    ]
    return lambda z, order: float(
        row(min(np.searchsorted(nodes, z, "right"), count) - 1, z, order) @ solution
    )


BEAMS = {
    "cantilever": ({0: "fixed", 1: "free"}, [Torque(1, 2), DistributedTorque(0, 1, 1, -3)]),
    "one pin": ({0: "free", 0.3: "pinned", 1: "free"}, [Torque(1, 2), Torque(0.1, 1)]),
    "close loads": (
        {0: "fixed", 0.6: "pinned", 0.9: "pinned", 1: "free"},
        [Torque(0.3, 1), Torque(0.300001, 2), Torque(0.600001, 1), DistributedTorque(0.5, 1, 1, 4)],
    ),
    "short load": (
        {0: "pinned", 1: "fixed"},
        [DistributedTorque(0.4, 0.400001, 0, 1e6), DistributedTorque(0.1, 0.7, 0.3, 0.1)],
    ),
}


@pytest.mark.parametrize("name", BEAMS)
@pytest.mark.parametrize("decay", [1e-4, 1e-2, 0.999, 1.001, 3.4, 30, 800, 1e5])
def test_the_exact_solver_holds_1e_8(name, decay):
    z = np.r_[np.linspace(0, 1, 21), 0.3000005, 0.4000005, 1e-5]
    twist = solve_torsion(1, decay**-2, *BEAMS[name])
    with mpmath.workdps(120):
        truth = precise(decay, *BEAMS[name])
        for order in range(4):
            expected = np.array([truth(float(each), order) for each in z])
            assert twist.rotation(z, order) == approx(expected, abs=1e-8 * np.abs(expected).max())


def test_without_warping_fixed_acts_as_pinned():
    twist = solve_torsion(5, 0, {0: "fixed", 10: "fixed"}, [Torque(4, 10)])
    assert twist.rotation(4) == approx(10 * 4 * 6 / 10 / 5)
    assert twist.bimoment(np.array([0, 4, 10])).tolist() == [0, 0, 0]
    assert twist.reactions == approx({0: -6, 10: -4})


def test_without_pure_torsion_it_is_the_bending_equation():
    twist = solve_torsion(0, 7, {0: "pinned", 10: "pinned"}, [DistributedTorque(0, 10, 3)])
    assert twist.rotation(5) == approx(5 * 3 * 10**4 / (384 * 7))


def random_beam(seed):
    rng = np.random.default_rng(seed)
    z = np.r_[0, rng.uniform(40, 200, 4).cumsum()].tolist()
    kinds = [*rng.choice(["free", "pinned", "fixed"], 4)]
    kinds.insert(seed % 5, "pinned")
    loads = [Torque(rng.uniform(0, z[-1]), rng.normal(0, 30)) for _ in range(3)]
    loads += [
        DistributedTorque(*sorted(rng.uniform(0, z[-1], 2)), *rng.normal(0, 1, 2)) for _ in range(2)
    ]
    return [Support(*each) for each in zip(z, kinds, strict=True)], loads


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("section", "warping"), [(CHANNEL, None), (BOX, True), (BOX, None)])
def test_reactions_balance_and_mirroring_or_splitting_changes_nothing(seed, section, warping):
    supports, loads = random_beam(seed)
    end, z = supports[-1].z, np.linspace(1, supports[-1].z - 1, 17)
    case = solve(section, supports, loads, warping=warping)
    applied = sum(p.value for p in loads[:3]) + sum(
        (w.m1 + w.m2) / 2 * (w.z2 - w.z1) for w in loads[3:]
    )
    assert sum(each.torque for each in case.reactions) == approx(-applied)

    turned = [Torque(end - p.z, p.value) for p in loads[:3]]
    turned += [DistributedTorque(end - w.z2, end - w.z1, w.m2, w.m1) for w in loads[3:]]
    mirrored = solve(
        section, [Support(end - s.z, s.kind) for s in supports], turned, warping=warping
    )
    split = solve(section, [*supports, Support(0.37 * end, "free")], loads, warping=warping)
    for other, places in ((mirrored, end - z), (split, z)):
        assert other.at(places).phi == approx(case.at(z).phi, rel=1e-8, abs=1e-13)
        assert other.maxima.stress("von_mises").value == approx(
            case.maxima.stress("von_mises").value, rel=1e-8
        )


@pytest.mark.parametrize("seed", range(5))
def test_rescaling_the_units(seed):
    supports, loads = random_beam(seed)
    k = 25.4
    scaled = [Torque(p.z * k, p.value * k) for p in loads[:3]]
    scaled += [DistributedTorque(w.z1 * k, w.z2 * k, w.m1, w.m2) for w in loads[3:]]
    before = solve_torsion(2e4, 5e7, {s.z: s.kind for s in supports}, loads)
    after = solve_torsion(2e4 * k**2, 5e7 * k**4, {s.z * k: s.kind for s in supports}, scaled)
    z = np.linspace(0, supports[-1].z, 9)
    assert after.rotation(z * k) == approx(before.rotation(z), rel=1e-9, abs=1e-13)


@pytest.mark.parametrize(
    "kinds",
    ["fixed free", "pinned pinned", "fixed fixed", "free pinned fixed free", "pinned free pinned"],
)
@pytest.mark.parametrize(
    ("section", "warping"),
    [(Properties(1.82, 1881), None), (BOX, True), (Properties(1.82, 0), None)],
)
def test_finite_differences_converge_at_second_order(kinds, section, warping):
    kinds = kinds.split()
    joints = [0, 40, 100, 130][: len(kinds)]
    supports = [Support(*each) for each in zip(joints, kinds, strict=True)]
    loads = [Torque(10, 5), Torque(joints[-1], -2), DistributedTorque(0, joints[-1], 1, 3)]
    exact, errors = solve(section, supports, loads, warping=warping), []
    for points in (41, 81, 161):
        meshed = solve(section, supports, loads, warping=warping, mesh=points).stations
        errors.append(np.abs(meshed.phi - exact.at(meshed.z).phi).max() / np.abs(meshed.phi).max())
    if section.iw:
        assert [a / b for a, b in pairwise(errors)] == approx([4, 4], rel=0.05)
    else:  # three-point differences of a cubic are exact
        assert max(errors) < 1e-10


def test_a_torque_between_mesh_points_is_shared():
    supports, loads = [Support(0, "fixed"), Support(240, "free")], [Torque(100.3, 5)]
    exact, meshed = (solve(CHANNEL, supports, loads, mesh=n) for n in (None, 1000))
    assert meshed.stations.phi[-1] == approx(exact.stations.phi[-1], rel=1e-5)
    assert meshed.reactions[0].torque == approx(-5)


def test_springs_and_an_end_plate():
    gj, eiw = 11200 * CHANNEL.kt, 29000 * CHANNEL.iw
    lam, free = (gj / eiw) ** 0.5, [Support(0, "free"), Support(100, "free")]
    case = solve(CHANNEL, free, [Torque(100, 6)], springs=[Spring(0, "twist", 300)])
    assert case.stations.phi[-1] == approx(6 / 300 + 600 / gj)
    plated = solve(
        CHANNEL, [Support(0, "fixed"), Support(100, "free", warping="fixed")], [Torque(100, 6)]
    )
    assert plated.stations.phi[-1] == approx(6 / gj * (100 - 2 * np.tanh(50 * lam) / lam))
    sprung = solve(
        CHANNEL, [Support(0), free[1]], [Torque(100, 6)], springs=[Spring(0, "warping", 1e6)]
    )
    assert sprung.stations.bimoment[0] == approx(
        6 / gj / (1e-6 + 1 / (eiw * lam * np.tanh(100 * lam)))
    )


def test_an_end_bimoment():
    lam = (11200 * CHANNEL.kt / (29000 * CHANNEL.iw)) ** 0.5
    case = solve(CHANNEL, [Support(0, "fixed"), Support(100, "free")], [Bimoment(100, 7)])
    assert case.stations.bimoment == approx(7 * np.cosh(lam * case.stations.z) / np.cosh(100 * lam))


def test_warping_shear_stays_bounded_as_a_tube_nears_a_square():
    for width in (10.1, 10.001, 10.00001):
        deck = f"CELL 1 10 {width}|CELL PROP 1 .25|{span(100, 'FIXED', 'FREE')}|WARPING ON"
        case = run(f"{deck}|CONSTANTS 29000 11200|CONCENTRATED 100 500").cases[0]
        assert case.maxima.stress("shear").value == approx(500 / (2 * 100 * 0.25), rel=0.011)


def test_the_fifty_points():
    supports = [
        Support(0),
        Support(1.1),
        Support(20.2),
        Support(20.4),
        Support(30.3, "free"),
        Support(49),
    ]
    z = solve(CHANNEL, supports, [Torque(7, 1)]).stations.z
    assert z == approx(sorted({*range(50), 1.1, 20.2, 20.4} - {1, 20}))


def test_a_station_on_a_jump_holds_the_value_to_its_right():
    stations = solve(
        CHANNEL, [Support(0, "fixed"), Support(4.9, "free")], [Torque(0.7, 1), Torque(4.9, 2)]
    ).stations
    assert stations.torque[[6, 7, 49]] == approx([3, 2, 2])


def test_ten_thousand_spans_behave_as_fixed_ones():
    count = 10_000
    twist = solve_torsion(
        2e4,
        5e7,
        dict.fromkeys(range(0, 100 * count + 1, 100), "pinned"),
        [DistributedTorque(0, 100 * count, 1)],
    )
    assert twist.bimoment(50 * count) == approx(2500 * (1 / np.tanh(1) - 1), rel=1e-9)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve_torsion(1, 1, {0: "free", 1: "free"}, [Torque(1, 1)]), "free to spin"),
        (lambda: solve_torsion(1, 1, {0: "fixed", 1: "free"}, [Torque(2, 1)]), "off the beam"),
        (lambda: solve_torsion(1, 1, {0: "fixed", 1: "free"}, [Torque(1, np.nan)]), "finite"),
        (lambda: solve_torsion(1, 1, {0: "fixed", 1: "loose"}), "unknown support"),
        (lambda: solve_torsion(-1, 1, {0: "fixed", 1: "free"}), "not negative"),
        (lambda: solve_torsion(1, 1, {0: "fixed"}), "two joints"),
        (lambda: solve_torsion(1, 1, {0: "fixed", 1: "free"}).rotation(1.5), "off the beam"),
        (lambda: solve(CHANNEL, [Support(0), Support(1)], [], torab.Material(STEEL.e)), "needs G"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(torab.ModelError, match=message):
        call()
