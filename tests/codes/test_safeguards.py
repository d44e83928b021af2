"""What no code may pass: other materials, absurd sizes, and loads near or past buckling."""

from itertools import pairwise
from math import pi

import pytest
from helpers import run
from pytest import approx

import torab
from codes.common import values
from codes.seams import SI, US, checks, governing, ratio

STEEL_CODES = ["AISC LRFD", "AISC ASD", "EC3", "AISI LRFD"]


@pytest.mark.parametrize("code", [*STEEL_CODES, "INTERACTION", "FIRST YIELD"])
@pytest.mark.parametrize(
    ("modulus", "is_steel"), [(70, False), (179, False), (181, True), (219, True), (221, False)]
)
def test_a_code_for_steel_checks_no_other_material(code, modulus, is_steel):
    shape = "BOX 150 50 3" if "AISI" in code else "I 150 70 8 5"
    material = f"CONSTANTS E {modulus} GPa G {modulus / 2.6} GPa FY 260 FU 400"
    found = checks("UNITS SI", f"SHAPE {shape}", material, "SPANS 3|LINE Y 0 3 -1", f"CHECK {code}")
    assert {each.status for each in found.values()} == {"pass" if is_steel else "not checked"}
    assert is_steel or all("for steel" in each.remarks[0] for each in found.values())


@pytest.mark.parametrize(
    ("modulus", "status"),
    [
        (29000, "pass"),
        (29e6, "pass"),
        (2.1e5, "pass"),
        (4.176e6, "pass"),
        (10100, "not checked"),
        (70000, "not checked"),
    ],
)
def test_without_units_the_modulus_must_be_steels_in_some_usual_unit(modulus, status):
    material = f"CONSTANTS E {modulus} G {modulus / 2.6} FY {modulus / 600}"
    member = "SHAPE I 12 6 .5 .3|SPANS 100|LINE Y 0 100 -.01|CHECK AISC LRFD"
    assert governing(material, member).status == status


def test_deflection_is_checked_in_any_material():
    member = "SHAPE BOX 150 50 3|CONSTANTS E 70 GPa G 26 GPa|SPANS 3|LINE Y 0 3 -.1"
    assert governing("UNITS SI", member, "CHECK DEFLECTION 300").status == "pass"


@pytest.mark.parametrize("check", ["AISC LRFD", "DEFLECTION 360", "TWIST 2"])
def test_millimetres_that_are_read_as_inches_never_pass(check):
    section = "POLYGON|0 0|50 0|50 100|0 100"
    found = governing("UNITS US|CONSTANTS FY 50", section, f"SPANS 12|LINE Y 0 12 -1|CHECK {check}")
    assert (found.status, "Check the units" in found.remarks[0]) == ("not checked", True)


@pytest.mark.parametrize(
    ("depth", "thickness", "span", "status"),
    [
        (4.9, 0.2, 0.1, "not checked"),
        (5.1, 0.2, 0.1, "pass"),
        (490, 30, 0.6, "pass"),
        (510, 30, 0.6, "not checked"),
        (510, 24, 0.6, "pass"),
        (510, 26, 0.6, "not checked"),
        (1000, 30, 2.4, "not checked"),
        (1000, 30, 2.6, "pass"),
        (5900, 30, 30, "pass"),
        (6100, 30, 30, "not checked"),
    ],
)
def test_each_limit_of_size_has_two_sides(depth, thickness, span, status):
    """The depth is that between the flanges' centres."""
    shape = f"SHAPE I {depth + thickness} {depth / 2} {thickness} {thickness}"
    member = f"SPANS {span}|FORCE Y {span / 2} -1e-4|CHECK DEFLECTION 100"
    assert governing("UNITS SI", shape, member).status == status


def test_a_short_catalogue_beam_is_checked():
    assert governing(US, "SHAPE W36X150|SPANS 4|FORCE Y 2 -9|CHECK AISC LRFD").status == "pass"


def test_an_absurd_section_that_fails_still_fails():
    assert governing(SI, "SHAPE I 3 2 .3 .2|SPANS .1|AXIAL 99|CHECK EC3").status == "fail"


# Cb is 1.32 by F1-1 for a central load and 1.67 for a triangle, but too high for this diagram.
KINKED = "SHAPE W16X26|SPANS 30|MOMENT X 0 {m}|MOMENT X 7 {n}|MOMENT X 23 {m}|MOMENT X 30 {n}"


@pytest.mark.parametrize(("method", "share"), [("LRFD", 0.9), ("ASD", 1 / 1.67)])
def test_no_pass_stands_above_the_codes_share_of_the_buckling_load(method, share):
    def member(moment):
        return KINKED.format(m=moment, n=-moment) + f"|CHECK AISC {method}|PRINT BUCKLING"

    critical = run(f"{US}|{member(1)}").cases[0].buckling_factor
    assert governing(US, member(0.995 * share * critical)).status == "pass"
    assert governing(US, member(1.005 * share * critical)).status == "fail"


def test_stability_is_listed_where_the_formula_for_cb_is_too_high():
    """Moments in the end quarters alone give Cb = 5, which the buckling load does not bear out."""
    member = "SHAPE W16X26|SPANS 30|MOMENT X 0 60|MOMENT X 7.4 -60|MOMENT X 22.6 60|MOMENT X 30 -60"
    result = run(f"{US}|{member}|CHECK AISC LRFD|PRINT BUCKLING")
    found = result.governing_check[1]
    assert found.name == "stability"
    assert found.ratio == approx(1 / (0.9 * result.cases[0].buckling_factor))


def test_stability_is_not_listed_beside_an_ordinary_beam():
    assert "stability" not in checks(US, "SHAPE W16X26|SPANS 30|LINE Y 0 30 -.1|CHECK AISC LRFD")


@pytest.mark.parametrize("check", ["AISC LRFD", "AISC ASD", "EC3", "TWIST 2", "DEFLECTION 360"])
def test_a_ratio_keeps_rising_through_the_buckling_load(check):
    def member(load):
        return f"SHAPE W8X31|SPANS 20|LINE Y 0 20 {-load} OFFSET 3 TOP|CHECK {check}"

    critical = run(f"{US}|{member(1)}|PRINT BUCKLING").cases[0].buckling_factor
    critical /= 1.6 if "ASD" in check else 1
    shares = (0.5, 0.9, 0.985, 0.9899, 0.9901, 0.999, 1.001, 1.1, 3)
    ratios = [ratio(US, member(share * critical)) for share in shares]
    assert all(lower < higher for lower, higher in pairwise(ratios))
    assert ratios[4] == approx(ratios[3], 0.03)
    assert ratios[-1] / ratios[-2] == approx(3 / 1.1, 1e-3)


@pytest.mark.parametrize(("share", "status"), [(0.985, "pass"), (0.995, "fail")])
def test_a_load_within_a_hundredth_of_eulers_counts_as_reaching_it(share, status):
    thrust = share * pi**2 * 29000 * 37.1 / 360**2
    assert governing(US, f"SHAPE W8X31|SPANS 30|AXIAL {-thrust}|CHECK TWIST 2").status == status


def test_the_report_of_a_buckled_member_gives_its_load_over_the_critical_one():
    result = run(f"{US}|SHAPE W8X31|SPANS 20|LINE Y 0 20 -6 OFFSET 3 TOP|CHECK AISC LRFD")
    found = result.governing_check[1]
    assert found.load_over_critical == approx(1 / values(found)["gamma"])
    assert "times the elastic critical load, ratio" in " ".join(torab.report_text(result).split())


def test_where_no_shape_passes_the_nearest_is_the_strongest():
    result = run(f"{US}|SELECT W8|SPANS 20|LINE Y 0 20 -6 OFFSET 3 TOP|CHECK AISC LRFD")
    assert [each.name for each in result.selection.candidates][:2] == ["W8X67", "W8X58"]


def test_a_crushed_box_has_a_ratio_of_its_own_order():
    """Twice the linear sum, at twice the squash load."""
    member = f"{SI}|SHAPE BOX 200 100 8|SPANS 1|AXIAL 3200|FORCE Y .5 -40|FORCE X .5 9|CHECK EC3"
    section = run(member).section
    linear = (3200e3 / section.area + 10e6 / section.profile.zx + 2.25e6 / section.profile.zy) / 355
    assert checks(member)["EC3 section"].ratio == approx(2 * linear)


@pytest.mark.parametrize("name", ["EC3 section", "EC3 shear"])
def test_a_torque_beyond_a_tubes_strength_leaves_a_bounded_ratio(name):
    member = "SHAPE BOX 200 100 8|SPANS 1|FORCE Y .5 -200|CONCENTRATED .5 160|CHECK EC3"
    working = values(checks(SI, member)[name])
    assert working["rp"] > 100
    assert working["ratio"] == approx(30 * working["sv"] / 355)
