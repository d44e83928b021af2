from math import pi, sqrt, tan

import numpy as np
import pytest
from helpers import chain, errors, run
from pytest import approx
from scipy.integrate import solve_ivp
from validation.references import PIEN

import torab
from torab.inelastic import curvature
from torab.inelastic.column import aisc_1963
from torab.inelastic.fibres import fibres_of
from torab.inelastic.tube import Distortion, RambergOsgood

TEE = "SHAPE TEE 10 8 .6 .4|CONSTANTS E 30000 FY 36|COLUMN"


def column(slenderness, thrust, more="", section=PIEN):
    found = run(f"{section}|SLENDERNESS {slenderness}|THRUST {thrust}|{more}").column
    return found, found.columns[0]


def test_a_rectangle_follows_the_closed_form():
    deck = "JOINT COORD|1 0 0|2 0 10|ELEM INCID 1 1 2|ELEM PROP 1 1|CONSTANTS E 30000 FY 36"
    found = run(f"{deck}|COLUMN|THRUST 0.4").column
    _, bend, moment = found.curves[0]
    bend, moment = bend[1:-1] / found.yield_curvature, moment[1:-1] / found.yield_moment
    expected = np.where(bend < 1 / 0.6, 1.8 - 2 * 0.6**1.5 / np.sqrt(bend), 1.26 - 0.5 / bend**2)
    assert moment == approx(np.where(bend < 0.6, bend, expected), abs=1e-4)
    assert found.plastic_modulus == approx(25)


@pytest.mark.parametrize("ratio", [-1, 0, 1])
@pytest.mark.parametrize("residual", [0, 0.3])
def test_no_thrust_gives_the_plastic_moment(ratio, residual):
    found, result = column(60, 0, f"MOMENT RATIO {ratio}|RESIDUAL {residual}")
    assert result.ultimate == approx(1, abs=1e-4)
    assert found.plastic_moment == approx(36 * (7.99 * 0.528 * 9.412 + 0.318 * 8.884**2 / 4))


@pytest.mark.parametrize("ratio", [-0.5, 0, 1])
@pytest.mark.parametrize("slenderness", [30, 100])
def test_a_small_moment_gives_the_elastic_rotation(ratio, slenderness):
    found, result = column(slenderness, 0.5, f"MOMENT RATIO {ratio}")
    kl = slenderness * sqrt(0.5 * 36 / 30000)
    flexibility = (1 - kl / tan(kl) + ratio * (kl / np.sin(kl) - 1)) / (
        0.5 * found.squash_load * result.length
    )
    assert result.rotation[1] / (result.moment[1] * found.plastic_moment) == approx(
        flexibility, rel=1e-4
    )


def test_capacity_vanishes_at_the_euler_load():
    euler = pi**2 * 30000 / 36 / 120**2
    ultimates = [column(120, euler * (1 - gap))[1].ultimate for gap in (1e-2, 1e-3, 1e-4)]
    assert np.array(ultimates[:-1]) / ultimates[1:] == approx([10, 10], rel=0.03)


def test_residual_stress_starts_yield_early_and_lowers_strength():
    found, result = column(60, 0.4, "RESIDUAL 0.3")
    # The outermost flange strip is centred a 32nd of the half-width from the tip.
    assert found.curves[0].curvature[1] / found.yield_curvature == approx(1 - 0.4 - 0.3, abs=0.02)
    assert result.ultimate < column(60, 0.4)[1].ultimate


@pytest.mark.parametrize(
    ("section", "slenderness", "thrust", "ratio"),
    [
        (PIEN, 80, 0.4, 1),
        (PIEN, 90, 0.5, -0.6),
        (TEE, 70, 0.3, 0.5),
        (TEE, 100, 0.7, -0.4),
        (TEE, 100, 0.75, -1),
    ],
)
def test_points_on_both_branches_satisfy_the_differential_equation(
    section, slenderness, thrust, ratio
):
    found, result = column(slenderness, thrust, f"MOMENT RATIO {ratio}", section)
    fibres = fibres_of(run(f"{section}|THRUST 0").section)
    up, down = (
        curvature.moment_curvature(each, 30000, 36, thrust) for each in (fibres, fibres.flipped())
    )
    law = np.r_[-down.moment[:0:-1], up.moment], np.r_[-down.curvature[:0:-1], up.curvature]
    top, length = int(result.moment.argmax()), result.length
    assert result.moment[-1] < 0.9 * result.ultimate

    for at in (top // 2, top, int(np.flatnonzero(result.moment > 0.9 * result.ultimate)[-1])):

        def slope(z, y, at=at):
            applied = result.moment[at] * found.plastic_moment * (1 - (1 - ratio) * z / length)
            return y[1], -np.interp(applied + thrust * found.squash_load * y[0], *law)

        shape = solve_ivp(slope, (0, length), (0, result.rotation[at]), rtol=1e-9, atol=1e-12).y[0]
        assert abs(shape[-1]) < 1e-4 * np.abs(shape).max()


def test_newmark_converges_to_the_solver():
    exact = column(80, 0.6)[1].ultimate
    coarse, fine = (
        abs(column(80, 0.6, f"METHOD NEWMARK {n}")[1].ultimate - exact) for n in (5, 40)
    )
    assert fine < min(coarse / 10, 2e-4)


def test_the_1963_formulas():
    assert aisc_1963(60, 0.5, -1, 33) == approx(0.59)
    assert aisc_1963(60, 0.5, 0, 33) == approx(1.17193 - 0.5 * 1.32579, abs=1e-4)
    assert aisc_1963(60, 0.5, 1, 33) == approx(1 - 0.5 * 1.33921 - 0.25 * -0.17264, abs=1e-4)
    assert aisc_1963(60, 0.7, 0, 33) is aisc_1963(60, 0.5, 0.5, 33) is None


def test_a_chart_goes_on_past_columns_that_buckle():
    result = run(f"{PIEN}|SLENDERNESS 60 140|THRUST 0.6")
    assert [each.ultimate for each in result.column.columns] == approx([0.4188, 0], abs=1e-3)
    assert "not below the Euler load" in result.warnings[0]


def test_a_failed_iteration_is_an_error(monkeypatch):
    found = curvature.find_root
    monkeypatch.setattr(curvature, "find_root", lambda *a, **k: found(*a, **k, maxiter=1))
    assert "did not converge" in errors(f"{PIEN}|SLENDERNESS 61|THRUST 0.6")[0].message


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{PIEN}|SLENDERNESS 60|THRUST 1.1", "squash load"),
        (f"{PIEN}|SLENDERNESS 160|THRUST 0.6", "Euler load"),
        (f"{PIEN}|SLENDERNESS 60|THRUST 0.5|MOMENT RATIO 2", "moment ratio"),
        (f"{TEE}|THRUST 0.5|RESIDUAL 0.3", "only for an I"),
        ("SHAPE CHANNEL 10 4 .5 .3|CONSTANTS E 30000 FY 36|COLUMN|THRUST 0", "not symmetric"),
        ("SHAPE ZED 10 4 .5 .3|CONSTANTS E 30000 FY 36|COLUMN|THRUST 0", "not symmetric"),
        ("SHAPE BOX 3 2 .1|CONSTANTS E 30000 FY 50 RAMBERG 20|PRINT TUBE BENDING", "only square"),
        ("SHAPE BOX 2 2 .1|CONSTANTS E 30000 FY 50|PRINT TUBE BENDING", "Ramberg"),
    ],
)
def test_what_the_theory_does_not_cover_is_refused(text, message):
    assert message in errors(text)[0].message


def test_ramberg_osgood_passes_through_fy_and_stores_its_work():
    law, strain = RambergOsgood.through(29.5e6, 54600, 20), np.linspace(0, 0.005, 4001)
    stress = law.stress(strain)
    assert stress[-1] == approx(54600)
    assert law.energy(stress[-1]) == approx(np.trapezoid(stress, strain), rel=1e-6)


@pytest.mark.parametrize("c", [0.05, 0.4, 1.0])
def test_the_distortion_moment_is_the_slope_of_the_energy(c):
    tube = Distortion(2, 0.121, RambergOsgood.through(29.5e6, 57100, 20))
    k = c * 0.121 / 4 * np.array([0.999, 1, 1.001])
    work = tube.energy(tube.dish(k), k)
    assert tube.moment(k)[1] == approx((work[2] - work[0]) / (k[2] - k[0]), rel=1e-3)


def test_both_tube_theories_start_elastic_and_the_width_picks_one():
    thick, thin = (
        torab.analyse(
            torab.Model(
                torab.parametric_shape("box", 2, 2, t),
                torab.Material(29.5e6, fy=5e4, ramberg=20),
                tube_bending=True,
            )
        ).tube
        for t in (0.1, 0.06)
    )
    assert (thick.governs, thin.governs) == ("distortion", "buckling")
    assert thick.buckling.moments[1] / thick.buckling.curvatures[1] == approx(
        29.5e6 * 2 / 3 * 1.9**3 * 0.1
    )
    assert thick.distortion.moments[1] / thick.distortion.curvatures[1] == approx(
        29.5e6 * (16 - 1.8**4) / 12, rel=1e-4
    )
    assert thick.empirical_moment == approx(1.15 * 5e4 * (16 - 1.8**4) / 12)


COLUMN = "SHAPE I 9.94 7.99 0.528 0.318|CONSTANTS E 30000 FY 36|COLUMN"


def test_newmark_lets_a_hinge_turn_while_the_beam_takes_up_load():
    """The joint carries the column's plastic moment and all of the beam's."""
    deck = f"{COLUMN}|SLENDERNESS 20|THRUST 0.2|RESTRAINT 20000 1500"
    newmark = run(f"{deck}|METHOD NEWMARK 40")
    assert newmark.column.columns[0].joint_moment == approx(3012, rel=2e-3)
    assert newmark.warnings == ()


def test_newmark_says_when_the_joint_needs_the_falling_branch():
    deck = f"{COLUMN}|SLENDERNESS 60|THRUST 0.6|RESTRAINT 20000 1500|METHOD NEWMARK"
    assert "joint moment is low" in run(deck).warnings[0]


@pytest.mark.parametrize(("ratio", "warned"), [(15, True), (16, False), (35, False), (36, True)])
def test_a_tube_outside_the_tested_range_gets_a_warning(ratio, warned):
    deck = f"SHAPE BOX {ratio} {ratio} 1|CONSTANTS E 29500 FY 50 RAMBERG 20|PRINT TUBE BENDING"
    assert any("Ayers" in each for each in run(deck).warnings) == warned


def test_a_zed_on_its_principal_axes_is_no_column():
    points = np.array([4 + 5j, 5j, -5j, -4 - 5j])
    angle = chain([(p.real, p.imag) for p in points], 0.3).principal_axes[2]
    turned = chain([(p.real, p.imag) for p in points * np.exp(-1j * np.radians(angle))], 0.3)
    assert abs(turned.ixy) < 1e-9 * turned.ix
    column = torab.Column([0.2], [40])
    with pytest.raises(torab.ModelError, match="not symmetric"):
        torab.analyse(torab.Model(turned, torab.Material(30000, fy=36), column=column))
