"""An I with cover plates or a cap channel takes the rules of a singly symmetric I."""

from math import pi, sqrt

import pytest
from helpers import run
from pytest import approx

from codes.common import values
from codes.seams import SI, US, checks, ratio

AISC = "CHECK AISC LRFD"
K = sqrt(29000 / 50)
HELD = "SPANS 20|BRACE LATERAL 0 TO 20 OFFSET 0 TOP"


def test_a_capped_beam_under_a_slab_reaches_its_plastic_moment():
    """Table 1-19 of the AISC Manual has Z = 232 in³ for it."""
    found = checks(US, "SHAPE W24X68+C15X33.9", HELD, "LINE Y 0 20 -15", AISC)["flexure x"]
    assert "F4" in found.clause
    assert found.ratio == approx(750 * 12 / (0.9 * 50 * 232), 0.01)


def test_a_capped_beam_buckles_by_f4_with_the_cap_in_its_radius_of_gyration():
    """The flange is 8.97 by 0.585; the channel has 10.0 in² and 315 in⁴."""
    member = "SHAPE W24X68+C15X33.9|SPANS 50|MOMENT X 0 100|MOMENT X 50 -100"
    section, found = run(f"{US}|{member}").section, values(checks(US, member, AISC)["flexure x"])
    top = section.faces[1] - section.centroid[1]
    web = (top - 0.4 - 0.585 - 0.505) * 0.415
    rt = sqrt((315 + 0.585 * 8.97**3 / 12) / (10 + 0.585 * 8.97 + web / 3))
    j = section.kt / (section.ix / top * (23.7 - 0.585))
    stress = pi**2 * 29000 / (600 / rt) ** 2 * sqrt(1 + 0.078 * j * (600 / rt) ** 2)
    assert (found["rt"], found["Mn"]) == approx((rt, stress * section.ix / top), 0.01)


def test_plates_that_match_the_flanges_make_the_girder_with_thicker_flanges():
    rest = f"SPANS 20|LINE Y 0 20 -3|AXIAL -40|LINE X 0 20 0.1|{AISC}"
    plated = checks(US, "SHAPE I 24 8 0.6 0.4|PLATE TOP 8 0.4", rest)
    girder = checks(US, "SHAPE GIRDER 24.4 8 1 8 0.6 0.4|PROPERTIES KT 1.83", rest)
    for name in ("axial", "flexure x", "flexure y", "combined"):
        assert plated[name].ratio == approx(girder[name].ratio, 0.02), name


@pytest.mark.parametrize("plate", ["BOTTOM 160 0.1", "TOP 160 1", "TOP 300 4", "BOTTOM 330 15"])
@pytest.mark.parametrize(
    "loads",
    [
        "LINE Y 0 6 -30 AT 0 0",
        "BRACE LATERAL 0 TO 6 OFFSET 0 TOP|LINE Y 0 6 -100",
        "AXIAL -500",
        "LINE X 0 6 5",
    ],
)
def test_a_cover_plate_never_weakens_a_beam(plate, loads):
    bare = ratio(SI, "SHAPE UB457X191X67|SPANS 6", loads, AISC)
    assert ratio(SI, f"SHAPE UB457X191X67|PLATE {plate}|SPANS 6", loads, AISC) <= bare * 1.01


@pytest.mark.parametrize(
    ("width", "thickness", "is_compact"),
    [
        (16, 16 / (1.12 * K) * 1.01, True),  # between the welds, case 18
        (16, 16 / (1.12 * K) * 0.99, False),
        (16 + 2 * 0.38 * K * 0.99, 1, True),  # beyond them, case 11
        (16 + 2 * 0.38 * K * 1.01, 1, False),
    ],
)
def test_a_plate_is_compact_within_table_b4_1b(width, thickness, is_compact):
    member = f"SHAPE I 30 16 1 0.6|PLATE TOP {width} {thickness}|{HELD}|LINE Y 0 20 -9"
    found = values(checks(US, member, AISC)["flexure x"])
    assert (found["Mflb"] == found["Mtop"]) == is_compact


def test_a_slender_plate_loses_its_own_area_in_compression():
    """E7-3, for 8 by 0.1 between welds, on a column too short to buckle."""
    member = "SHAPE I 8 8 0.8 0.6|PLATE TOP 8 0.1|SPANS 0.5|AXIAL -100"
    found = values(checks(US, member, AISC)["axial"])
    root = 1.31 * 1.4 * K / 80 * sqrt(50 / found["Fn"])
    assert found["Ag"] - found["Ae"] == approx(0.8 * (1 - (1 - 0.18 * root) * root))


@pytest.mark.parametrize(("offset", "clause"), [(0.19, "F4"), (0.21, "F12")])
def test_a_plate_off_the_web_leaves_f4(offset, clause):
    member = f"SHAPE W18X50|PLATE BOTTOM 10 0.5 {offset}|{HELD}|LINE Y 0 20 -3"
    assert clause in checks(US, member, AISC)["flexure x"].clause


def test_a_crane_girders_terms_are_added_at_one_point():
    wheels = (f"FORCE Y {z} -60.8 OFFSET 0 TOP|FORCE X {z} 3.84 AT 0 14.7" for z in (7.06, 18.06))
    found = checks(US, "SHAPE W27X94+C15X33.9|SPANS 30", *wheels, "LINE Y 0 30 -0.1535", AISC)
    assert found["H3.3 normal"].ratio == approx(0.71, abs=0.01)
    assert found["H3.3 normal"].ratio < found["H3.3 buckling"].ratio < 0.85


def test_where_yielding_governs_an_unnamed_section_the_sum_is_the_stress_at_a_point():
    """A shelf plate: its tip has the warping stress, and the top flange the bending stress."""
    member = f"SHAPE W12X45|PLATE BOTTOM 14 0.6 3|{HELD}|LINE Y 0 20 -1 OFFSET 5 0"
    found = checks(US, member, AISC)
    assert values(found["H3.3 buckling"])["cx"] < 1
    assert found["H3.3 buckling"].ratio < 1.15 * found["H3.3 normal"].ratio


def test_under_the_eurocode_a_plated_beam_has_its_plastic_resistance():
    member = "SHAPE IPE400|PLATE TOP 220 12|SPANS 6|BRACE LATERAL 0 TO 6 OFFSET 0 TOP"
    modulus = run(f"{SI}|{member}").section.profile.zx
    found = checks(SI, member, "LINE Y 0 6 -60|CHECK EC3")
    assert found["EC3 section"].ratio == approx(270e6 / (355 * modulus))
    assert values(found["EC3 shear"])["Avz"] == approx(4269, 0.005)  # the IPE's, as tabulated


@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "not checked")])
def test_a_plate_between_its_welds_is_class_4_beyond_42_epsilon(share, status):
    thickness = 180 / (42 * sqrt(235 / 355) * share)
    member = f"SHAPE IPE400|PLATE TOP 180 {thickness}|SPANS 3|LINE Y 0 3 -60|CHECK EC3"
    assert checks(SI, member)["EC3 section"].status == status


@pytest.mark.parametrize(("face", "imperfection"), [("BOTTOM", 0.49), ("TOP", 0.76)])
def test_only_a_plate_on_the_compression_flange_brings_the_welded_curve(face, imperfection):
    member = f"SHAPE IPE400|PLATE {face} 160 8|SPANS 6|LINE Y 0 6 -20|CHECK EC3"
    assert values(checks(SI, member)["EC3 buckling"])["aLT"] == imperfection


@pytest.mark.parametrize(
    "loads",
    [
        "LINE Y 0 30 -1.15 OFFSET 0 TOP|MOMENT X 0 -138|MOMENT X 30 138",
        "SUPPORT 1 PINNED VERTICAL FIXED|2 PINNED VERTICAL FIXED|LINE Y 0 30 -1.4 OFFSET 0 TOP",
    ],
)
def test_the_bare_shape_gains_nothing_from_the_caps_high_shear_centre(loads):
    """Under hogging the bare beam fails, and so does the capped one, whose J does not count."""
    for shape in ("W21X44", "W21X44+C12X20.7"):
        assert ratio(US, f"SHAPE {shape}|SPANS 30", loads, AISC) > 1


def test_a_heavy_plate_on_the_tension_flange_does_not_halve_the_strength():
    """It takes Iyc/Iy below 0.23, where F4 leaves out J."""
    rest = f"SPANS 7|LINE Y 0 7 -18 OFFSET 0 TOP|{AISC}"
    assert ratio(SI, "SHAPE IPE400|PLATE BOTTOM 260 20", rest) == approx(
        ratio(SI, "SHAPE IPE400", rest), 0.07
    )


def test_a_wide_plate_that_has_buckled_does_not_steady_the_flange():
    rest = f"SPANS 9|LINE Y 0 9 -8|{AISC}"
    bare = ratio(SI, "SHAPE IPE400", rest)
    assert ratio(SI, "SHAPE IPE400|PLATE TOP 500 1.5", rest) > 0.9 * bare


@pytest.mark.parametrize(
    "section",
    [
        "W14X22|PLATE BOTTOM {} 1",
        "W14X22|PLATE BOTTOM {} 1 1",
        "GIRDER 14.7 5 0.335 {} 1 0.23",
    ],
)
def test_a_flange_so_wide_that_iy_exceeds_ix_still_leaves_the_other_to_buckle(section):
    members = [f"{US}|SHAPE {section.format(width)}" for width in (16, 19)]
    narrow, wide = (run(each).section for each in members)
    assert narrow.iy < narrow.ix and wide.iy > wide.ix
    ratios = [ratio(each, f"SPANS 25|LINE Y 0 25 -0.1 OFFSET 0 TOP|{AISC}") for each in members]
    assert ratios[1] == approx(ratios[0], 0.15)


def test_a_token_plate_leaves_a_fixed_ended_beam_to_the_chapter():
    rest = f"SPANS 35|SUPPORT 1 FIXED|2 FIXED|LINE Y 0 35 -0.5|{AISC}"
    bare = ratio(US, "SHAPE W14X22", rest)
    assert ratio(US, "SHAPE W14X22|PLATE TOP 3.5 0.01", rest) == approx(bare, 0.03)
