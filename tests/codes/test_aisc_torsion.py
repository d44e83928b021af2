"""Open sections and drawn cells in torsion, against H3.3 of AISC 360-22 and Design Guide 9."""

from math import cosh, sqrt, tanh

import numpy as np
import pytest
from helpers import walls_text

from codes.american import (
    BAR,
    CANTILEVER,
    FY,
    STOCKY,
    E,
    G,
    K,
    available,
    checks,
    loaded_of,
    section_of,
    survey_of,
)
from codes.common import around, notes, uniform, values
from torab.codes.aisc import torsion
from torab.codes.aisc.method import Method
from torab.codes.aisc.strengths import Strengths
from torab.codes.check import NotCovered

each, approx = pytest.mark.parametrize, pytest.approx
FC = 0.9 * FY


def twisted(section, spans, rest, method="LRFD"):
    return torsion.Torsion(Strengths(survey_of(section, spans, rest), Method(method)))


def warping(length, section=STOCKY):
    """The largest normal stress from a unit torque midway between forks."""
    section = section_of(section)
    a = sqrt(E * section.iw / (G * section.kt))
    return a * tanh(length / (2 * a)) / 2 * section.wn_max / section.iw


def cell(t):
    return f"CELL|1 10 10|CELL PROP|1 {t}"


def cv2(slenderness):
    """G2-9 to G2-11, with kv = 5."""
    r = sqrt(5) * K / slenderness
    return min(1.1 * r, 1) if r >= 1 / 1.37 else 1.51 * r**2


@each("method", ["LRFD", "ASD"])
@each("sign", [1, -1])
def test_warping_stress_is_held_to_the_yield_stress(method, sign):
    """H3-7. With no other action, Design Guide 9's sum is the same ratio."""
    found = checks(STOCKY, 120, f"CONCENTRATED 60 {sign * 80}", f"AISC {method}")
    check, stress, limit = found["H3.3 normal"], 80 * warping(120), available(FY, method)
    assert (check.demand, check.capacity, check.z) == approx((stress, limit, 60))
    assert values(check) == approx(
        {"fw": stress, "f": stress, "Fy": FY, "Fc": limit, "ratio": stress / limit}
    )
    assert check.clause.endswith("H3.3(a)")
    assert check.place.startswith("element ")
    assert "x = " in check.place
    for name in ("H3.3 normal", "H3.3 buckling"):
        assert (found[name].ratio, found[name].first_order_ratio) == approx([stress / limit] * 2)
    assert found["H3.3 buckling"].remarks == ()


@each("method", ["LRFD", "ASD"])
@each("t", [0.5, 0.16, 0.1])
def test_shear_stress_is_held_to_what_the_walls_of_a_cell_can_take(method, t):
    """H3-8, on Bredt's stress."""
    rest = f"{CANTILEVER}|CONCENTRATED 60 -200"
    check = checks(cell(t), 60, rest, f"AISC {method}")["H3.3 shear"]
    stress, limit = 200 / (2 * 100 * t), available(0.6 * FY * cv2(10 / t), method)
    assert (check.demand, check.capacity) == approx((stress, limit))
    assert (values(check)["ratio"], check.first_order_ratio) == approx([stress / limit] * 2)
    assert (check.clause[-3:], "Cv2" in values(check)) == ("(b)", t < 0.5)


def test_a_slender_cell_keeps_its_limit_on_normal_stress():
    check = twisted(cell(0.1), 60, f"{CANTILEVER}|CONCENTRATED 60 200|AXIAL 40").stress("normal")
    assert (check.demand, check.capacity) == approx((10, FC))


def test_a_member_that_is_not_twisted_has_no_torsional_stress():
    own = twisted(cell(0.1), 60, "FORCE Y 30 -1")
    found = own.stress("normal"), own.stress("shear"), own.buckling()
    assert [each.name for each in found] == ["H3.3 normal", "H3.3 shear", "H3.3 buckling"]
    assert [each.capacity for each in found] == approx([FC, 0.6 * FC, FC])
    for check in found:
        assert (check.ratio, check.first_order_ratio, check.steps, check.place) == (0, 0, (), "")
        assert check.remarks == ("There is no such torsional stress.",)
    assert not own.applies


def test_a_cell_whose_walls_cannot_be_judged_is_not_checked_in_shear(monkeypatch):
    def refuse(shape, work):
        raise NotCovered("too many triangles")

    monkeypatch.setattr(torsion, "cell_share", refuse)
    own = twisted(cell(0.5), 60, f"{CANTILEVER}|CONCENTRATED 60 200|AXIAL 20")
    assert own.stress("shear").status == "not checked"
    assert own.stress("normal").demand == approx(1)
    wagner = 20 * (100 / 3) / (G * 500)  # N r0² over G J: the tension takes that share
    assert own.ratios == approx([0, 2 / (1 + wagner) / (0.6 * FC)], abs=1e-9)


def test_a_solid_section_has_no_element_to_name():
    bar = "POLYGON|0 0|1 0|1 1|0 1"
    check = twisted(bar, 20, f"{CANTILEVER}|CONCENTRATED 20 2").stress("shear")
    assert check.demand == approx(2 / 0.208, 0.02)
    assert check.place.startswith("x = ")


@each("share", around(0.05))
def test_h3_3_applies_once_the_warping_stress_passes_a_twentieth_of_its_limit(share):
    own = twisted(STOCKY, 120, f"CONCENTRATED 60 {share * FC / warping(120)}|FORCE X 60 1")
    check, applies = own.stress("normal"), share > 0.05
    bending = 30 * 4 / section_of(STOCKY).iy
    assert check.demand == approx(share * FC + applies * bending, 1e-3)
    assert check.first_order_ratio == approx(share + applies * bending / FC)
    assert (check.z, bool(check.remarks)) == (60, not applies)


@each("share", around(0.05))
def test_h3_3_applies_once_the_shear_stress_passes_a_twentieth_of_its_limit(share):
    """A bar's is T t/J."""
    torque = share * 0.6 * FC * section_of(BAR).kt / 0.75
    own = twisted(BAR, 10, f"{CANTILEVER}|CONCENTRATED 10 {torque}|FORCE Y 10 -0.1")
    check, applies = own.stress("shear"), share > 0.05
    expected = share + applies * 1.5 * 0.1 / 3 / (0.6 * FC)
    assert check.ratio == approx(expected, 1e-3)
    assert check.first_order_ratio == approx(expected, 1e-4)


def test_a_slight_torque_is_shown_where_it_gives_most():
    section = section_of(STOCKY)
    found = twisted(STOCKY, 120, f"{CANTILEVER}|CONCENTRATED 120 1").stress("shear")
    pure = 1 - 1 / cosh(120 * sqrt(G * section.kt / (E * section.iw)))
    assert (values(found)["ft"], found.z) == approx((pure * 0.7 / section.kt, 120))


def second_order(section, length, rest, z):
    """|Mx|, and the stress from My and the bimoment at the tip of a flange of an I."""
    state, own = (
        loaded_of(section, length, rest).second.at(np.array([z]), False),
        section_of(section),
    )
    lateral = abs(state.my[0]) * own.profile.bf / 2 / own.iy
    return abs(state.mx[0]), lateral + abs(state.bimoment[0]) * own.wn_max / own.iw


@each("length, force", [(60, 100), (400, 8)])
@each("thrust", [0, 20])
def test_buckling_is_the_sum_of_design_guide_9(length, force, thrust):
    """Equation 4.16a; and Design Example H.6's method beside it."""
    section, z = section_of(STOCKY), length / 2
    rest = f"FORCE Y {z} {-force}|FORCE X {z} 0.5|CONCENTRATED {z} -30|AXIAL {-thrust}"
    found = checks(STOCKY, length, rest)
    check, mc = found["H3.3 buckling"], found["flexure x"].capacity
    mx, lateral = second_order(STOCKY, length, rest, z)
    p = found["axial"].ratio if thrust else 0
    assert (check.ratio, check.z) == approx((p + mx / mc + lateral / FC, z))
    assert (check.capacity, check.dimension) == ((1, "") if thrust else (approx(mc), "moment"))
    assert check.steps[-1].symbol == ("ratio" if thrust else "Meq")

    mx, lateral = force * z / 2, 0.25 * z * 4 / section.iy + 30 * warping(length)
    assert check.first_order_ratio == approx(p + mx / mc + lateral / FC)
    stress = thrust / section.area + mx * 6 / section.ix + lateral
    assert found["H3.3 normal"].first_order_ratio == approx(stress / FC)
    assert found["H3.3 normal"].ratio > 1.0001 * stress / FC
    assert check.remarks[0].endswith(f" {stress / min(mc * 6 / section.ix, FC):.3g}.")


def test_the_parts_of_a_stress_are_signed_as_their_sum():
    rest = f"{uniform(120, 400)}|CONCENTRATED 60 40|AXIAL -30"
    check, section = twisted(STOCKY, 120, rest).stress("normal"), section_of(STOCKY)
    parts = values(check)
    assert (parts["fa"], parts["fbx"]) == approx((30 / section.area, 2400 / section.ix), 0.01)
    assert sum(parts[each] for each in ("fa", "fbx", "fby", "fw")) == approx(check.demand)
    assert notes(check)["fw"] == "warping normal stress"


def test_a_torque_that_neither_warps_nor_bends_has_no_buckling_ratio():
    assert twisted(BAR, 10, f"{CANTILEVER}|CONCENTRATED 10 5").buckling().ratio == 0


@each("flange", [0.5, 0.74, 0.8, 1.3])
def test_a_slender_flange_lowers_the_limit_on_lateral_stress(flange):
    """To Mcy/Sy, by F6-2 and F6-4."""
    sizes = f"I 24 {flange * K} 0.5 0.4 0.4"
    section = section_of(sizes)
    plastic = min(section.profile.zy * flange * K / 2 / section.iy, 1.6)
    noncompact = plastic - (plastic - 0.7) * (flange - 0.38) / 0.62
    share = min(1, noncompact if flange <= 1 else 0.7 / flange**2)
    check = twisted(sizes, 120, "CONCENTRATED 60 900").buckling()
    assert check.ratio == approx(900 * warping(120, sizes) / (share * FC))
    assert ("Fcw" in values(check)) == (flange > 0.77)


def drawn_channel(side, t):
    return walls_text([(3 * side, 0), (0, 0), (0, 6), (3 * side, 6)], t)


def test_a_drawn_channel_takes_the_weaker_way_of_bending_whichever_way_it_faces():
    right, left = (
        values(twisted(drawn_channel(side, 0.1), 60, "CONCENTRATED 30 2").buckling())
        for side in (1, -1)
    )
    assert right["Fcw"] == approx(left["Fcw"], 1e-4)
    assert right["Fcw"] < 0.7 * FC


def test_a_stocky_drawn_channel_keeps_the_yield_stress():
    check = twisted(drawn_channel(1, 0.8), 60, "CONCENTRATED 30 40").buckling()
    assert check.ratio == approx(values(check)["fbw"] / FC)
    assert "Fcw" not in values(check)


def test_an_angle_bent_about_a_leg_keeps_the_yield_stress():
    found = values(checks("ANGLE 6 6 0.2", 60, "FORCE Y 30 -1 OFFSET 1 0")["H3.3 buckling"])
    assert found["ratio"] == approx(found["mx"] + found["fbw"] / FC)
