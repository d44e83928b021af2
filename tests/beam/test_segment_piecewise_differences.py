"""Every quantity of a solution obeys its differential equation, whichever solver gave it."""

import numpy as np
import pytest
from pytest import approx

import torab
from torab import At, Brace, DistributedTorque, Force, LineLoad, Segment, Support
from torab.beam import coupled, geometric
from torab.beam.response import Response

from .bare_members import ANGLE, BOX, CHANNEL, SKEW, E, G, assert_close, loaded, refused

each = pytest.mark.parametrize
SUPPORTS = (Support(30, "fixed"), Support(60), Support(270, bending="free"), Support(330))
LINES = {"x": (0.004, -0.002), "y": (-0.01, -0.05), "z": (0.03, -0.06), "twist": (0.05, -0.02)}
LOADS = [LineLoad(axis, 30, 330, *LINES[axis]) for axis in "xyz"]
LOADS += [DistributedTorque(30, 330, *LINES["twist"]), torab.Axial(-2)]
POINTS = [Force("y", 100, -1), torab.Torque(200, 4), torab.Moment("y", 300, 9), Force("z", 200, 3)]
Z, STEP = np.array([33, 45, 58, 75, 130, 180, 250, 290, 320.0]), 1e-3
IDLE = [Brace("twist", 30, 330, stiffness=1e-12)]  # sends a member to the mesh
SECTIONS = {"skew": (SKEW, None), "angle": (ANGLE, None), "box": (BOX, True)}


def rates(response):
    return response.at(Z), type(response.at(Z))(
        *(
            (a - b) / (2 * STEP)
            for a, b in zip(response.at(Z + STEP), response.at(Z - STEP), strict=True)
        )
    )


def spread(name):
    return np.interp(Z, [30, 330], LINES[name])


@each("name", SECTIONS)
@each("braces", [[], [Brace("twist", 150, stiffness=90)], IDLE], ids=["apart", "chain", "mesh"])
def test_each_row_is_the_rate_of_another(name, braces):
    section, warping = SECTIONS[name]
    case = loaded(LOADS + POINTS, section, SUPPORTS, warping=warping, braces=braces)
    at, rate = rates(case.first)
    pairs = {
        "dphi": (at.dphi, rate.phi),
        "d2phi": (at.d2phi, rate.dphi),
        "d3phi": (at.d3phi, rate.d2phi),
        "pure": (at.torque_pure, G * section.kt * at.dphi),
        "warping": (at.torque_warping, -rate.bimoment),
        "du": (at.du, rate.u),
        "dv": (at.dv, rate.v),
        "mx": (at.mx, E * (section.ix * rate.dv + section.ixy * rate.du)),
        "my": (at.my, E * (section.iy * rate.du + section.ixy * rate.dv)),
        "vx": (at.vx, -rate.my),
        "vy": (at.vy, -rate.mx),
        "wx": (rate.vx, -spread("x")),
        "wy": (rate.vy, -spread("y")),
        "wz": (rate.n, -spread("z")),
    }
    if braces is not IDLE:
        pairs["torque"] = rate.torque, -spread("twist")
    for key, (mine, expected) in pairs.items():
        assert_close(mine, expected, 2e-3 if braces is IDLE else 1e-5, key)


@each("section", [CHANNEL, BOX])
def test_short_segments_agree_with_long_ones(section):
    """Nodes with no load cut a long segment into some that take the other form of the solution."""
    cuts = [torab.Torque(z, 0) for z in np.arange(31, 330, 1.5)]
    whole, cut = (
        loaded(LOADS + more, section, SUPPORTS, warping=True).first for more in ([], cuts)
    )
    for mine, theirs in zip(cut.at(Z), whole.at(Z), strict=True):
        assert_close(mine, theirs, 1e-8)


@each("name", SECTIONS)
def test_the_three_solvers_agree(name):
    section, warping = SECTIONS[name]
    point = Force("z", 150, -2, At(*section.walls.xy[1]))
    case = loaded([*LOADS, *POINTS, point], section, SUPPORTS, warping=warping)
    z = np.unique(np.r_[case.structure.anchors, case.loading.places])
    for solver in (coupled._exact, coupled._meshed):
        other = Response(case.structure, case.loading, solver(case.structure, [case.loading], z)[0])
        for key, mine, theirs in zip(
            other.at(Z)._fields, other.at(Z), case.first.at(Z), strict=True
        ):
            assert_close(mine, theirs, 2e-3 if key == "d3phi" else 1e-5, key)
        assert_close(other.restraining.reactions, case.first.restraining.reactions, 1e-6)
        assert other.first.error < (2e-6 if solver is coupled._meshed else 1e-300)
        axial = other.first.restraining.reactions[:, -1]
        assert_close(axial, case.first.restraining.reactions[:, -1], 1e-9)


def test_a_length_that_does_not_warp_between_two_that_do():
    """The angle takes the torque by St Venant alone, and leaves its neighbours free to warp."""
    supports = [Support(0, "fixed"), Support(300, "free")]
    for braces in ([], [Brace("twist", 0, 300, stiffness=1e-12)]):
        parts = {"segments": [Segment(100, 160, "b")], "braces": braces}
        first = loaded([torab.Torque(300, 2)], CHANNEL, supports, {"b": ANGLE}, **parts).first
        a = np.sqrt(E * CHANNEL.iw / (G * CHANNEL.kt))
        lengths = (240 - a * np.tanh(100 / a)) / CHANNEL.kt + 60 / ANGLE.kt
        assert first.at(np.array([300.0])).phi == approx([2 * lengths / G], 1e-6)
        assert first.at(np.array([130.0])).dphi == approx([2 / (G * ANGLE.kt)], 1e-6)


@each("name", SECTIONS)
def test_finite_differences_tend_to_every_row(name):
    section, warping = SECTIONS[name]
    loads = [LOADS[3], torab.Torque(200.3, 4), torab.Torque(60, 3)]
    exact, mesh = (
        loaded(loads, section, SUPPORTS, warping=warping, mesh_points=n).first for n in (None, 841)
    )
    z = np.r_[30, Z, 330]
    for key, mine, theirs in zip(exact.at(z)._fields[:8], mesh.at(z), exact.at(z), strict=False):
        assert_close(mine, theirs, 2e-3, key)
    assert_close(mesh.restraining.reactions, exact.restraining.reactions, 2e-3)
    assert len(mesh.report_points()) == 3 * 840 + 1


def test_spread_levers_are_the_limit_of_forces_off_the_centroid():
    place = At(3, 12)
    z = 30 + 300 * (np.arange(200) + 0.5) / 200
    forces = [Force("z", each, 1.5 * np.interp(each, [30, 330], LINES["z"]), place) for each in z]
    line, many = (
        loaded(own, SKEW, SUPPORTS).first
        for own in ([LineLoad("z", 30, 330, *LINES["z"], place)], forces)
    )
    between = np.array([45, 75, 120, 180, 240, 300.0])
    for key in ("phi", "bimoment", "mx", "my", "vx", "vy", "u", "v", "n", "torque"):
        assert_close(getattr(line.at(between), key), getattr(many.at(between), key), 0.01, key)


def test_solve_torsion_gives_each_quantity_of_a_cantilever():
    twist = torab.solve_torsion(4, 9, {0: "fixed", 3: "free"}, [torab.Torque(3, 5)])
    fade = np.cosh(4 / 3) / np.cosh(2)
    assert (twist.torque_warping(1), twist.torque_pure(1)) == approx((5 * fade, 5 - 5 * fade))
    assert twist.bimoment(1) == approx(7.5 * np.sinh(4 / 3) / np.cosh(2))
    assert [twist.rotation(1, n) for n in (1, 2, 3)] == approx(
        [(5 - 5 * fade) / 4, twist.bimoment(1) / 9, -5 * fade / 9]
    )
    assert repr(twist) == "Twist()"
    with pytest.raises(torab.ModelError, match="derivative is 4"):
        twist.rotation(1, 4)


@each("gj, eiw", [(-1, 9), (4, -1), (0, 0), (np.inf, 9), (4, np.inf)])
def test_solve_torsion_refuses_a_rigidity_that_is_none(gj, eiw):
    with pytest.raises(torab.ModelError, match="must be finite"):
        torab.solve_torsion(gj, eiw, {0: "fixed", 3: "free"})


def test_solve_torsion_takes_a_bimoment_only_with_warping():
    ends, load = {0: "pinned", 3: "pinned"}, [torab.Bimoment(3, 5)]
    assert abs(torab.solve_torsion(0.5, 0.25, ends, load).bimoment(3)) == approx(5)
    with pytest.raises(torab.ModelError, match="does not warp"):
        torab.solve_torsion(4, 0, ends, load)


def test_second_order_drives_a_cell_s_warping_by_its_own_amplitude():
    """ψ is the integral of B/EIw from a clamp, and lags behind the rate of twist."""
    case = loaded(
        [torab.Torque(240, 5)], BOX, [Support(0, "fixed"), Support(240, "free")], warping=True
    )
    z, layout = np.linspace(0, 3, 3001), case.structure.layout
    state = case.first.at(z)
    known = geometric._known(state, layout.local(z, state.stretch))
    assert known.warping[-1] == approx(np.trapezoid(state.bimoment, z) / (E * BOX.iw), 1e-5)


def test_a_torque_or_a_spread_bimoment_twists_and_a_constant_thrust_has_no_reaction():
    lever = LineLoad("z", 0, 240, 1, place=At(3, 12))
    assert [
        loaded([load], SKEW).loading.twists for load in (torab.Torque(9, 1), lever, torab.Axial(1))
    ] == [1, 1, 0]
    assert not loaded([torab.Axial(1)]).first.restraining.reactions.any()


def test_the_work_is_refused_past_its_limit(monkeypatch):
    monkeypatch.setattr("torab.core.limits.BEAM_ELEMENTS", 8)
    wall = [Brace("twist", 0, 240, stiffness=1e-9)]
    assert loaded([torab.Torque(120, 0)], braces=wall).first.first.error < 1e-6
    with refused("did not settle"):
        loaded([torab.Torque(z, 0) for z in range(20, 240, 20)], braces=wall)


@each(
    "share, words",
    [(1.005, "nearly a mechanism"), (1.015, "did not settle"), (0.5, "did not settle")],
)
def test_a_near_half_circle_is_named_as_the_cause(monkeypatch, share, words):
    monkeypatch.setattr(coupled, "_ROUNDS", 0)
    with refused(words):
        loaded([Force("y", 120, -1)], radius=240 / np.pi / share)


@each("angle, share", [(0.01, 0.5), (0.02, 1), (-0.5, 1)])
def test_the_torque_s_term_of_a_curve_comes_in_over_its_first_fiftieth_of_a_radian(angle, share):
    first = loaded([torab.Torque(120, 4)], radius=240 / angle).first
    state = first.at(np.array([50.0]))
    local = first.structure.layout.local(state.z, state.stretch)
    terms = {(a, b): c for a, b, c in geometric._along(first, state, local, geometric.WHOLE)}
    assert terms["dv", "curvature_y"] == approx(share * state.torque)


@each("load", [torab.Moment("x", 1, 1), torab.Axial(1)])
def test_solve_torsion_takes_no_other_load(load):
    with refused("torques and bimoments only"):
        torab.solve_torsion(4, 9, {0: "fixed", 3: "free"}, [load])
