import numpy as np
import pytest
from helpers import (
    INCH_KIP,
    assert_same,
    chain,
    errors,
    forks,
    i_section,
    random_walls,
    run,
    solve,
    span,
)
from pytest import approx

import torab
from torab import At, Axial, Force, LineLoad, Moment, Offset, Spring, Support, Torque
from torab.stress.field import stress_field

WIDE = i_section(6, 6, 12, 0.4, 0.3)
ZED = chain([(4, 10), (0, 10), (0, 0), (-4, 0)], 0.3)
EI = 29000 * WIDE.ix
CANTILEVER = [Support(0, "fixed"), Support(100, "free")]


def test_a_simple_span():
    case = solve(WIDE, forks(200), [LineLoad("y", 0, 200, -0.1)])
    middle = case.at(100)
    assert (middle.mx[0], middle.v[0]) == approx((500, -5 * 0.1 * 200**4 / (384 * EI)))
    assert [each.fy for each in case.reactions] == approx([10, 10])
    top = case.maxima.stress("normal")
    assert top.value == approx(500 * 6.2 / WIDE.ix)  # at the face
    assert np.sign(top.point.normal) == -np.sign(top.point.y - 6)


def test_two_spans_and_a_spring():
    case = solve(WIDE, [*forks(200), Support(100)], [LineLoad("y", 0, 200, -1)])
    assert (case.at(100).mx[0], case.reactions[1].fy) == approx((-1250, 125))
    sprung = solve(WIDE, CANTILEVER, [Force("y", 100, -1)], springs=[Spring(100, "vertical", 20)])
    assert sprung.stations.v[-1] == approx(-1 / (20 + 3 * EI / 100**3))


def test_moments_follow_the_right_hand_rule():
    about_x, about_y = (solve(WIDE, CANTILEVER, [Moment(axis, 100, 5)]) for axis in "xy")
    assert about_x.stations.v[-1] == approx(-5 * 100**2 / (2 * EI))
    assert about_y.stations.u[-1] == approx(5 * 100**2 / (2 * 29000 * WIDE.iy))
    assert (about_x.reactions[0].mx, about_y.reactions[0].my) == approx((-5, -5))


def test_a_zed_deflects_sideways_unless_it_is_held():
    determinant = 29000 * (ZED.ix * ZED.iy - ZED.ixy**2)
    free = solve(ZED, CANTILEVER, [Force("y", 100, 3)]).stations
    assert (free.u[-1], free.v[-1]) == approx(
        (-1e6 * ZED.ixy / determinant, 1e6 * ZED.iy / determinant)
    )
    held = solve(ZED, [CANTILEVER[0], Support(100, "free", lateral="pinned")], [Force("y", 100, 3)])
    assert held.stations.v[-1] == approx(1e6 / (29000 * ZED.ix))
    assert held.reactions[1].fx == approx(3 * ZED.ixy / ZED.ix)


@pytest.mark.parametrize("seed", range(8))
def test_reactions_balance_the_loads(seed):
    rng = np.random.default_rng(seed)
    section = torab.Section.from_arrays(*random_walls(seed))
    kinds = ["free", "pinned", "fixed"]
    supports = [Support(0, "fixed"), *(Support(z, *rng.choice(kinds, 4)) for z in (90, 200, 260))]
    (px, py, mx, my), (x, y) = rng.normal(size=4), rng.uniform(0, 20, 2)
    loads = [
        Force("x", 50, px, At(x, y)),
        LineLoad("y", 100, 250, 0, py, At(x, y)),
        Moment("x", 70, mx),
        Moment("y", 200, my),
    ]
    reactions = solve(section, supports, loads, springs=[Spring(260, "lateral", 5)]).reactions
    _, z, torque, _, fx, fy, rx, ry = np.transpose(reactions)
    (xs, ys), total = section.shear_center, 75 * py
    assert (fx.sum(), fy.sum(), torque.sum()) == approx(
        (-px, -total, px * (y - ys) - total * (x - xs))
    )
    assert (rx.sum() - fy @ z, ry.sum() + fx @ z) == approx((200 * total - mx, -50 * px - my))


@pytest.mark.parametrize("seed", range(16))
def test_shear_flows_carry_their_actions_about_the_shear_centre(seed):
    xy, ends, t = random_walls(seed)
    section = torab.Section.from_arrays(xy, ends, t)
    field, run_, arm = (
        stress_field(section),
        np.diff(xy[ends], axis=1)[:, 0],
        xy[ends[:, 0]] - section.shear_center,
    )
    mean_flow = np.tensordot([1, 1 / 2, 1 / 3], field.flow, 1) * t[:, None]
    resultants = np.c_[run_, arm[:, 0] * run_[:, 1] - arm[:, 1] * run_[:, 0]].T @ mean_flow
    open_walls = field.reversing[:, 0] @ (np.hypot(*run_.T) * t * t) / 3
    # Rows: force along x, along y, and torque. Columns: unit Vx, Vy, warping and pure torque.
    assert resultants == approx(
        np.array([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 1 - open_walls]]), abs=1e-9
    )


@pytest.mark.parametrize("seed", range(12))
def test_maxima_are_true_maxima(seed):
    rng = np.random.default_rng(seed)
    section = torab.Section.from_arrays(*random_walls(seed))
    loads = [
        LineLoad(axis, 0, 60, *rng.normal(size=2), Offset(*rng.normal(0, 3, 2))) for axis in "xy"
    ]
    case = solve(
        section, [Support(0), Support(45), Support(60, "free")], [*loads, Axial(9), Torque(20, 30)]
    )
    stresses, along = case.stresses, np.linspace(0, 1, 101)[:, None, None]
    places = [(z, left) for z in np.linspace(0, 60, 241) for left in (False, True)]
    walls = [stresses.shared.at(0).on_walls(stresses.actions_at(*place)) for place in places]
    sampled = np.max([each.at(along) for each in walls], axis=(0, 2, 4))
    sampled[2] **= 0.5
    for part, walls in (("flange", section.walls.is_flange), ("web", ~section.walls.is_flange)):
        found = np.array([peak.value for peak in case.maxima.stresses[part].values()])
        assert (found >= sampled[:, walls].max(axis=1) * (1 - 1e-12)).all()
        assert found == approx(sampled[:, walls].max(axis=1), rel=5e-4)


def test_a_finely_divided_section_finds_the_same_maxima():
    pipe = torab.parametric_shape("pipe", 10, 0.1)
    case = solve(pipe, forks(100), [LineLoad("y", 0, 100, -1, 0), LineLoad("x", 0, 100, 0.5, 0)])
    moment = 1.25**0.5 * 100**2 / (9 * 3**0.5)
    assert case.maxima.stress("normal").value == approx(moment * 5 / pipe.ix, rel=1e-4)
    assert case.maxima.stress("normal").point.z == approx(100 - 100 / 3**0.5, rel=1e-5)


def test_a_flat_plate_bends_both_ways():
    plate = chain([(0, 0), (0, 10)], 0.5)
    for axis, modulus in (("y", 0.5 * 100 / 6), ("x", 10 * 0.25 / 6)):
        case = solve(plate, CANTILEVER, [Force(axis, 100, 1)])
        assert case.maxima.stress("normal").value == approx(100 / modulus)


def test_self_weight_twists_a_channel():
    result = run(f"UNITS IN KIP|SHAPE C12X20.7|{span(120)}|LOADING|SELF WEIGHT")
    reaction = result.cases[0].reactions[0]
    assert (reaction.fy, reaction.torque) == approx(
        (0.1035, -0.1035 * result.section.shear_center[0])
    )


def test_top_and_at_name_the_same_place():
    deck = f"UNITS IN KIP|SHAPE W10X49|FRAME 3 3|{span(120)}|FORCE X 60 2"
    top, at = (run(f"{deck} {place}").cases[0] for place in ("OFFSET 0 TOP", "AT 0 5"))
    assert top.reactions[0].torque == at.reactions[0].torque == approx(5)


def test_inch_kip_and_mm_newton_agree():
    deck = "UNITS {}|SHAPE C12X20.7|{}|SELF WEIGHT|FORCE Y {} {} OFFSET {} TOP|PRINT BUCKLING"
    us = run(deck.format("IN KIP", span(120), 50, -3, 2)).cases[0]
    si = run(deck.format("MM N", span(3048), 1270, -3 * 4448.2216152605, 50.8)).cases[0]
    assert si.stations.phi == approx(us.stations.phi, rel=1e-9)
    assert si.buckling_factor == approx(us.buckling_factor, rel=1e-6)
    assert si.maxima.stress("von_mises").value == approx(
        us.maxima.stress("von_mises").value / INCH_KIP.megapascal
    )


def test_a_combination_is_its_loads_scaled():
    beam = f"UNITS IN KIP|SHAPE ZED 10 4 .4 .3|{span(120, 'FIXED')}"
    cases = (
        "LOADING D|LINE Y 0 120 -.1 OFFSET 1 0|LOADING L|FORCE X 40 2|AXIAL 3|"
        "COMBINATION U 1.2 d -2 l"
    )
    combined = run(f"{beam}|{cases}").to_dict()["cases"][2]
    direct = run(f"{beam}|LOADING U|LINE Y 0 120 -.12 OFFSET 1 0|FORCE X 40 -4|AXIAL -6").to_dict()[
        "cases"
    ][0]
    assert_same(combined, direct, 1e-6)


def test_cases_share_one_factorisation(monkeypatch):
    from torab.beam import chain as solver

    calls, dense = [], solver._dense
    monkeypatch.setattr(solver, "_dense", lambda blocks: calls.append(1) or dense(blocks))
    combinations = "|".join(f"COMBINATION c{n} {n + 1} 1" for n in range(30))
    result = run(f"UNITS IN KIP|SHAPE W10X49|{span(99)}|FORCE Y 9 1 OFFSET 1 0|{combinations}")
    assert (len(result.cases), len(calls)) == (31, 2)  # one for twist, one for bending


def test_a_mechanism_matters_only_if_it_is_loaded():
    deck = f"UNITS IN KIP|SHAPE W10X49|{span(120, 'PINNED', 'PINNED LATERAL FREE')}"
    assert run(f"{deck}|FORCE Y 60 -1").cases[0].at(60).mx[0] == approx(30)
    assert (
        "free to turn about joint 1 in the lateral plane"
        in errors(f"{deck}|FORCE X 60 1")[0].message
    )
    spinning = f"UNITS IN KIP|SHAPE W10X49|{span(120, 'FREE BENDING FIXED', 'FREE')}"
    assert run(f"{spinning}|FORCE Y 120 -1").cases[0].stations.mx[0] == approx(-120)
    assert "free to spin" in errors(f"{spinning}|FORCE Y 120 -1 OFFSET 1 0")[0].message
