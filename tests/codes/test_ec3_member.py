"""Which length, diagram and mode each term of the Eurocode's member check comes from."""

import pytest

from codes.common import values

from .ec3_bench import (
    BOX,
    CHANNEL,
    FLAT_BOX,
    FY,
    GAMMA1,
    ROLLED,
    WELDED,
    checked,
    each,
    end_moments,
    euler,
    has,
    section_of,
    solved,
    twisted,
)

OWN, approx = section_of(WELDED), pytest.approx
BRACED = "4000|BRACE LATERAL 2000|BRACE TWIST 2000"


def worked(section, length, *loads):
    return values(checked("buckling", section, length, *loads))


@each("moment", [1e6, -1e6, 0.1, -0.1])
def test_the_turned_moment_adds_to_the_diagram_about_z(moment):
    major = abs(moment) * 10
    loads = end_moments(5000, major), end_moments(5000, moment, 0.2, "Y"), "DISTRIBUTED 0 5000 300"
    turned = twisted(OWN, 5000, 300)[0] * 10
    has(worked(WELDED, 5000, *loads), 1e-4, Cmz=0.2 + 0.8 * (0.6 + turned))


def test_the_turned_load_counts_among_those_along_y():
    loads = "FORCE Y 2500 -9000", "DISTRIBUTED 0 5000 300", "LINE X 0 5000 0.05"
    point = 2 * 9000 * twisted(OWN, 5000, 300)[0]
    has(worked(WELDED, 5000, *loads), 1e-5, Cmz=0.9 + 0.05 * 250 / (250 + point))


def test_only_the_loads_of_a_span_choose_its_column_of_table_b3():
    loads = "AXIAL -1e5", "LINE Y 1000 6000 -0.002", "FORCE Y 4000 -4", "FORCE Y 1000 -0.1"
    w = worked(WELDED, "2000 4000", *loads, "LINE Y 0 500 -0.001")
    assert w["wq"] == approx(8 / (8 + 2 * 4))


@each("supports, tip", [("1 FIXED|2 FREE", 3000), ("1 FREE|2 FIXED", 0)])
@each("braced", [1000, 2000])
def test_a_cantilever_takes_cmy_from_its_whole_length(supports, tip, braced):
    span = f"3000|SUPPORT {supports}|BRACE LATERAL {braced}|BRACE TWIST {braced}"
    couple = 2.7e7 * (1 if tip else -1)
    w = worked(WELDED, span, "AXIAL -1e4", f"FORCE Y {tip} -1000", f"MOMENT X {tip} {couple}")
    has(w, Cmy=0.6 + 0.4 * 0.9)


@each("z", [1000, 3000])
def test_the_worst_length_governs(z):
    assert checked("buckling", WELDED, BRACED, f"FORCE Y {z} -9000").z == z


def test_a_beam_that_may_roll_off_a_support_is_not_checked():
    rest = "2000 2000|SUPPORT 2 FREE BENDING PINNED", "LINE Y 0 4000 -9"
    assert checked("buckling", WELDED, *rest).status == "not checked"
    assert checked("buckling", "BOX 100 100 8 12", *rest).status == "pass"


def test_a_flat_box_has_its_y_along_the_deck_s_y():
    own = section_of(FLAT_BOX)
    w = worked(FLAT_BOX, 5000, "AXIAL -1e4", end_moments(5000, 1e6, 1, "Y"))
    has(w, 1e-4, Ncry=euler(own.iy, 5000), Ncrz=euler(own.ix, 5000))


def test_a_channel_s_mode_about_y_does_not_twist():
    check = checked("buckling", CHANNEL, 5000, "AXIAL -1e4", end_moments(5000, 1e6))
    has(values(check), 1e-4, Ncry=euler(section_of(CHANNEL).ix, 5000))
    notes = {step.symbol: step.note for step in check.steps}
    assert (notes["acry"][-7:], notes["acrz"][-11:]) == ("about y", "other modes")


def test_a_large_step_or_an_overhang_gains_nothing_by_f():
    stepped = f"{ROLLED}|SECTION b|SHAPE I 400 200 26 12 15"
    assert "chimod" not in worked(stepped, "6000|SEGMENT 0 1500 b", "FORCE Y 3000 -9000")
    assert "chimod" not in worked(ROLLED, "6000|SUPPORT 1 FIXED|2 FREE", "FORCE Y 6000 -9000")


def test_a_tube_has_no_turned_moment():
    assert "phiMy" not in worked(BOX, 5000, end_moments(5000, 1e7), "DISTRIBUTED 0 5000 300")


def test_inside_restraints_take_the_moment_about_z_from_second_order():
    span, loads = "5000|BRACE LATERAL 2500", (end_moments(5000, 4e7), "DISTRIBUTED 0 5000 300")
    w = worked(WELDED, span, *loads)
    second = solved(WELDED, span, *loads, "ANALYSIS SECOND ORDER").cases[0].response
    assert "phiMy" not in w
    has(w, 1e-3, mz=second.largest("my")[0].value * GAMMA1 / (OWN.profile.zy * FY))


def test_the_two_moments_about_z_add():
    loads = end_moments(5000, 4e7), end_moments(5000, 1e6, 1, "Y"), "DISTRIBUTED 0 5000 300"
    moment = 1e6 + 4e7 * twisted(OWN, 5000, 300)[0]
    has(worked(WELDED, 5000, *loads), 1e-6, mz=moment * GAMMA1 / (OWN.profile.zy * FY))


def test_a_bow_is_tried_both_ways():
    def ratio(bow):
        loads = "AXIAL -3e5", end_moments(5000, 6e7, 1, "Y")
        return checked("section", WELDED, f"5000|BOW X {bow}", *loads).ratio

    assert ratio(9) == approx(ratio(-9))
    assert ratio(9) > 1.01 * ratio(0.001)


def test_only_the_diagram_about_z_of_an_open_section_takes_the_turned_moment():
    loads = "AXIAL -1e4", end_moments(5000, 4e7, 0.5), end_moments(5000, 4e6, 0.5, "Y")
    has(worked(BOX, 5000, *loads, "DISTRIBUTED 0 5000 3000"), Cmy=0.8, Cmz=0.8)
    has(worked(WELDED, 5000, *loads, "DISTRIBUTED 0 5000 300"), Cmy=0.8, CmLT=0.8)


@each("section, axis, other", [(WELDED, "X", "Y"), ("BOX 100 200 8 12", "Y", "X")])
def test_first_order_with_the_turned_moment_is_near_second_order(section, axis, other):
    """Far below buckling, φ My is all that second order adds."""
    for sign in (1, -1):
        loads = (
            end_moments(1500, 6e7 * (1 + (axis == "X")), 1, axis),
            end_moments(1500, sign * 3e7, 1, other),
        )
        check = checked("section", section, 1500, *loads, "DISTRIBUTED 0 1500 15000")
        still = checked("section", section, 1500, *loads, "DISTRIBUTED 0 1500 -15000")
        assert check.ratio - still.ratio == approx(
            check.first_order_ratio - still.first_order_ratio, 0.1
        )


def test_epsilon_and_eta_are_the_same_in_other_units():
    check = checked("shear", "I 16 8 0.6 0.5", 90, "FORCE Y 45 -9", units="IN KIP")
    has(values(check), eta=1.2)
    check = checked("section", "I 16 8 0.6 0.5", 90, "FORCE Y 45 -9", units="IN KIP")
    has(values(check), eps=(235 / FY) ** 0.5)


def test_an_idle_length_does_not_govern():
    span = "2000 2000|SUPPORT 2 FIXED"
    assert checked("buckling", WELDED, span, "FORCE Y 3000 -900").ratio > 0


def test_the_note_on_the_sum_of_two_moments():
    loads = end_moments(3000, 2e7), end_moments(3000, 3e6, 0, "Y")
    notes = {step.symbol: step.note for step in checked("buckling", WELDED, 3000, *loads).steps}
    assert notes["rM"] == "6.62 with no thrust"
