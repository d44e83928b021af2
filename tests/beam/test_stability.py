from math import cos, pi, sqrt

import numpy as np
import pytest
from helpers import chain, errors, forks, i_section, random_walls, run, solve, span, uniform_moment
from pytest import approx

import torab
from torab import Axial, DistributedTorque, Force, LineLoad, Offset, Spring, Support, Torque
from torab.section.derived import shear_constant

WIDE = i_section(6, 6, 12, 0.4, 0.3)
GJ, EIW, EIY = 11200 * WIDE.kt, 29000 * WIDE.iw, 29000 * WIDE.iy


def critical_moment(length, n=1):
    return n * pi / length * sqrt(EIY * (GJ + EIW * (n * pi / length) ** 2))


def factor(section, supports, loads, **options):
    return solve(section, supports, loads, buckling=True, **options).buckling_factor


@pytest.mark.parametrize(
    ("left", "right", "k"),
    [("fixed", "free", 2), ("fixed", "fixed", 0.5), ("fixed", "pinned", pi / 4.493409458)],
)
def test_euler_loads(left, right, k):
    case = solve(WIDE, [Support(0, left), Support(600, right)], [Axial(-1)], buckling=True)
    assert case.buckling_factor == approx(pi**2 * EIY / (600 * k) ** 2, rel=1e-6)
    assert case.buckling.kind == "flexural"


def test_a_brace_halves_the_length_and_the_mode_is_a_sine():
    supports = [*forks(400), Support(200, vertical="free")]
    mode = solve(WIDE, supports, uniform_moment(400, 1), buckling=True).buckling
    assert mode.factor == approx(critical_moment(200), rel=1e-6)
    assert mode.u == approx(np.sin(pi * mode.z / 200), abs=1e-4)


def test_a_lateral_spring_holds_up_a_rigid_bar():
    supports = [Support(0), Support(100, lateral="free")]
    assert factor(WIDE, supports, [Axial(-1)], springs=[Spring(100, "lateral", 0.5)]) == approx(
        50, rel=1e-6
    )


def test_a_narrow_cantilever_gives_prandtls_load():
    plate = chain([(0, 0), (0, 10)], 0.2)
    rigidity = sqrt(29000 * 10 * 0.2**3 / 12 * 11200 * plate.kt)
    found = factor(plate, [Support(0, "fixed"), Support(100, "free")], [Force("y", 100, -1)])
    assert found == approx(4.0126 * rigidity / 100**2, rel=1e-4)


@pytest.mark.parametrize("warping", [None, True])
def test_a_box_buckles_as_the_closed_form_says(warping):
    box = torab.section_from_cells([torab.Cell(1, 20, 4, 0.25)])
    stiffness = 11200 * box.kt
    if warping:  # warping and its shear act as springs in series
        js = shear_constant(box)
        stiffness += 1 / (1 / (29000 * box.iw * (pi / 200) ** 2) + 1 / (11200 * js))
    found = factor(box, forks(200), uniform_moment(200, 1), warping=warping)
    assert found == approx(pi / 200 * sqrt(29000 * box.iy * stiffness), rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_turning_the_section_with_its_loads_changes_nothing(seed):
    xy, ends, t = random_walls(seed * 4)
    supports = [Support(0, "fixed"), Support(900), Support(1100, "free")]

    def solved(turn):
        def turned(x, y):
            return complex(x, y) * turn

        points = xy @ [1, 1j] * turn
        section = torab.Section.from_arrays(np.c_[points.real, points.imag], ends, t)
        force, arm = turned(0.3, -1), turned(2, 5)
        loads = [
            Force(a, 500, p, Offset(arm.real, arm.imag))
            for a, p in (("x", force.real), ("y", force.imag))
        ]
        case = solve(section, supports, [*loads, Axial(-5)], second_order=True)
        return (
            case.buckling_factor,
            case.maxima.actions["phi"].value,
            case.maxima.stress("von_mises").value,
        )

    assert solved(np.exp(0.7j)) == approx(solved(1), rel=1e-4)


def test_tension_and_pure_torque_do_not_buckle():
    assert factor(WIDE, forks(200), [Axial(5)]) is None
    assert factor(WIDE, forks(200), [Torque(100, 5)]) is None


@pytest.mark.parametrize("share", [0.3, 0.7, 0.97])
def test_each_sine_term_of_the_twist_is_amplified(share):
    length, n = 240, np.arange(1, 4001, 2)
    moment, wave = share * critical_moment(length), n * pi / length
    terms = 4 * 0.01 / (n * pi) / (GJ * wave**2 + EIW * wave**4) * np.sin(n * pi / 2)
    terms /= 1 - moment**2 / (wave**2 * EIY * (GJ + EIW * wave**2))
    loads = [*uniform_moment(length, moment), DistributedTorque(0, length, 0.01)]
    middle = solve(WIDE, forks(length), loads, second_order=True).at(length / 2)
    expected = (terms.sum(), -EIW * terms @ wave**2, moment * terms.sum())
    assert (middle.phi[0], middle.bimoment[0], middle.my[0]) == approx(expected, rel=1e-5)


def test_compression_amplifies_a_moment_by_the_secant():
    thrust = 0.6 * pi**2 * EIY / 240**2
    case = solve(WIDE, forks(240), [LineLoad("x", 0, 240, 0.01), Axial(-thrust)], second_order=True)
    assert -case.at(120).my[0] == approx(
        0.01 * EIY / thrust * (1 / cos(120 * sqrt(thrust / EIY)) - 1), rel=1e-6
    )
    assert case.stations.my[[0, -1]].tolist() == [0, 0]
    assert [each.fx for each in case.reactions] == approx([-1.2, -1.2])


def test_second_order_tends_to_first_order():
    excess = []
    for scale in (1e-1, 1e-2, 1e-3):
        case = solve(
            WIDE, forks(240), [Force("y", 80, -scale, Offset(3, "top"))], second_order=True
        )
        excess.append(
            case.maxima.stress("normal").value / case.first_order.stress("normal").value - 1
        )
    assert np.array(excess[:-1]) / excess[1:] == approx([10, 10], rel=0.03)


def test_crowded_loads_act_as_a_line_load():
    points = [Force("y", z, -1 / 500, Offset(1, "top")) for z in (np.arange(500) + 0.5) * 240 / 500]
    many, line = (
        solve(WIDE, forks(240), loads, second_order=True)
        for loads in (points, [LineLoad("y", 0, 240, -1 / 240, None, Offset(1, "top"))])
    )
    assert many.buckling_factor == approx(line.buckling_factor, rel=1e-4)
    assert many.maxima.stress("normal").value == approx(
        line.maxima.stress("normal").value, rel=1e-4
    )


BEAM = (
    f"UNITS IN KIP|SHAPE W12X26|{span(300)}|LOADING a|FORCE Y 150 -3 OFFSET 1 0|"
    "ANALYSIS SECOND ORDER"
)


def test_combinations_are_not_superposed():
    single, double = run(f"{BEAM}|COMBINATION b 2 a").cases
    assert double.maxima.actions["phi"].value > 2.5 * single.maxima.actions["phi"].value


def test_a_load_above_the_critical_one_is_an_error_or_a_failed_check():
    (error,) = errors(f"{BEAM}|COMBINATION b 9 a")
    assert "critical load: its factor is 0.3" in error.message
    checked = run(f"{BEAM}|COMBINATION b 9 a|CHECK TWIST 90 a")
    assert not checked.passed
    assert checked.governing_check[1].name == "stability"


def test_thrust_through_the_shear_centre_does_not_couple_with_twist():
    section = i_section(8, 4, 12, 0.5, 0.4)
    arm = section.shear_center[1] - section.centroid[1]
    mode = solve(
        section, forks(600), [Axial(-1), *uniform_moment(600, arm)], buckling=True
    ).buckling
    assert (mode.factor, mode.kind) == (approx(pi**2 * 29000 * section.iy / 600**2), "flexural")


@pytest.mark.parametrize("z", [0, 0.002, 0.03])
def test_a_load_on_or_beside_a_support_settles(z):
    tee = torab.parametric_shape("tee", 8, 6, 0.5, 0.3)
    supports, line = [Support(0, "fixed"), Support(240)], LineLoad("y", 0, 240, -0.01)
    beside = factor(tee, supports, [line, Force("y", z, -0.01, Offset(1, "top"))])
    assert beside == approx(factor(tee, supports, [line]), rel=1e-3)
    assert factor(tee, supports, [Force("y", 240, -1, Offset(1, "top"))]) is None


def test_an_eccentric_top_load_agrees_with_a_sine_series():
    length, force, arm, height = 240, 8.0, 2.0, 6.2
    z = (np.arange(4000) + 0.5) * length / 4000
    wave = np.arange(1, 200, 2) * pi / length
    sines, middle = np.sin(np.outer(wave, z)), np.sin(wave * length / 2)
    moment = force / 2 * np.minimum(z, length - z)
    stiffness = np.diag((GJ * wave**2 + EIW * wave**4) * length / 2)
    stiffness -= (sines * moment**2 / EIY) @ sines.T * length / 4000
    stiffness -= force * height * np.outer(middle, middle)
    twist = np.linalg.solve(stiffness, -force * arm * middle) @ middle
    case = solve(
        WIDE, forks(length), [Force("y", 120, -force, Offset(arm, "top"))], second_order=True
    )
    assert abs(twist) > 1.5 * case.first_order.actions["phi"].value
    assert case.at(120).phi[0] == approx(twist, rel=1e-5)
