"""AISC Design Examples v16.0, in kips and inches. Published moments are in kip-ft."""

import pytest
from helpers import run
from pytest import approx
from validation.references import step

SLAB = "BRACE LATERAL 0 TO {} OFFSET 0 TOP"


def member(shape, span, rest, method="LRFD", fy=50):
    section = shape if shape.startswith(("JOINT", "SELECT")) else f"SHAPE {shape}"
    return run(f"UNITS IN KIP|{section}|CONSTANTS FY {fy}|SPANS {span}|{rest}|CHECK AISC {method}")


def checks(*given, **options):
    return {each.name: each for each in member(*given, **options).cases[0].checks}


def line(span, w, braces=""):
    return f"LINE Y 0 {span} {-w}" + f"|{braces.format(span)}" * bool(braces)


def forks_every(span, spacing):
    where = f"{spacing} TO {span - spacing / 2} EVERY {spacing}"
    return f"BRACE TWIST {where}|BRACE LATERAL {where}"


def assert_available(name, given, lrfd, asd, size=1, fy=50):
    for method, published in (("LRFD", lrfd), ("ASD", asd)):
        if published:
            found = checks(*given, method, fy)[name].capacity / size
            assert found == approx(published, rel=0.01), method


COLUMNS = {
    "E.1A": ("W14X132", 360, "AXIAL -840", 893, 594),
    "E.1D": ("W14X90", 360, f"AXIAL -840|{forks_every(360, 180)}", 927, 617),
    "E.2": ("I 17 8 1 0.25", 180, "AXIAL -420", 500, None),
    "E.3": ("I 8 10.5 0.375 0.25", 180, "AXIAL -240", 318, None),
    "E.7": ("WT7X34", 240, "AXIAL -120", 128, 85.0),
    "E.8": ("WT7X15", 240, "AXIAL -30", 36.6, 24.4),
    "E.12": ("GIRDER 12 8 .75 5 .75 .375", 168, "AXIAL -200", 280, 186),
    "E.14B": ("L8X4X1/2", 60, "AXIAL -50", 168, None),
}


@pytest.mark.parametrize("example", COLUMNS)
def test_a_column(example):
    *given, lrfd, asd = COLUMNS[example]
    assert_available("axial", given, lrfd, asd)
    assert member(*given).passed


def test_e_14a_an_angle_connected_by_its_long_leg():
    found = checks("L5X3X1/2", 60, "AXIAL -50|CONNECTED LONG LEG")["axial"]
    assert step(found, "Lcr") == approx(127, abs=0.5)
    # The example rounds that slenderness before it goes on.
    assert found.capacity * (step(found, "Lcr") / 127) ** 2 == approx(52.3, rel=0.01)


def test_e_11_a_pipe_braced_one_way():
    """The example takes r as 3.68 in, where the table's I and A give 3.62."""
    found = checks("Pipe10STD", 360, "AXIAL -210|BRACE LATERAL 180", fy=35)["axial"]
    fe = step(found, "Fe") * 3.68**2 / (151 / 11.5)
    assert 0.9 * 0.658 ** (35 / fe) * 35 * 11.5 == approx(221, rel=0.01)
    assert found.capacity == approx(0.9 * 0.658 ** (35 / step(found, "Fe")) * 35 * 11.5)


BAR = "JOINT COORD|1 0 0|2 0 5|ELEM INCID|1 1 2|ELEM PROP|1 3"
POINTS = "LINE Y 0 480 -.005|FORCE Y 160 -28.8|FORCE Y 320 -28.8|" + SLAB.format(480)
GIRDER = f"LINE Y 0 600 -.029583|FORCE Y 300 -544|{forks_every(600, 150)}"
BEAMS = {
    "F.1-1": ("W18X50", 420, line(420, 0.145, SLAB), 379, 252),
    "F.1-2": ("W18X50", 420, line(420, 0.145, forks_every(420, 140)), 304, None),
    "F.1-3": ("W18X50", 420, line(420, 0.145, "BRACE LATERAL 210 OFFSET 0 TOP"), 288, 192),
    "F.2-1": ("C15X33.9", 300, line(300, 0.115, SLAB), 191, None),
    "F.2-2": ("C15X33.9", 300, line(300, 0.115, forks_every(300, 60)), 173, None),
    "F.3": ("W21X48", 480, POINTS, 398, 265),
    "F.4": ("W24X55", 360, line(360, 0.34667, SLAB), 503, 334),
    "F.6": ("HSS3-1/2X3-1/2X1/8", 90, line(90, 0.0725), 7.20, None),
    "F.7": ("HSS10X6X3/16", 252, line(252, 0.068333), 59.7, 39.7),
    "F.8": ("HSS8X8X3/16", 252, line(252, 0.0625), 46.3, None),
    "F.10": ("WT5X6", 72, line(72, 0.04, SLAB + "|BRACE TWIST 0 TO 72"), 7.32, 4.87),
    "F.11A": ("L4X4X1/4", 72, line(72, 0.025), 3.69, 2.46),
    "F.11B": ("L4X4X1/4", 72, line(72, 0.025, forks_every(72, 36)), 3.98, 2.65),
    "F.12": (BAR, 144, line(144, 0.22, forks_every(144, 72)), 70.4, 46.8),
    "F.14": ("I 66 14 2 0.5", 600, GIRDER, 7880, 5250),
}


@pytest.mark.parametrize("example", BEAMS)
def test_a_beam(example):
    *given, lrfd, asd = BEAMS[example]
    assert_available("flexure x", given, lrfd, asd, 12)
    assert member(*given).passed


def test_f_5_and_f_9_a_beam_on_its_side_and_a_pipe():
    assert_available("flexure y", ("W12X58", 180, "LINE X 0 180 .33333"), 122, 81.1, 12)
    assert_available("flexure x", ("Pipe8XS", 192, line(192, 0.16)), 81.4, 54.1, 12, 35)
    assert member("W12X58", 180, "LINE X 0 180 .33333").passed


@pytest.mark.parametrize("example", ["F.3", "F.4"])
def test_selection_finds_the_examples_shape(example):
    shape, span, loads, *_ = BEAMS[example]
    assert member("SELECT W", span, loads).selected == shape


def test_f_11c_an_angle_bent_both_ways():
    given = ("L4X4X1/4", 72, "LINE Y 0 72 -.0175|LINE X 0 72 -.01")
    assert_available("flexure x", given, 7.49, 4.98, 12)
    assert_available("flexure y", given, 4.13, 2.75, 12)
    assert checks(*given)["combined"].ratio == approx(0.292, rel=0.01)


@pytest.mark.parametrize(
    ("shape", "published"), [("L8X6X1/2", 3.31), ("L8X4X1/2", 5.48), ("L5X3X1/4", 2.99)]
)
def test_an_angles_wagner_constant_is_the_commentarys(shape, published):
    for w in (0.01, -0.01):
        found = checks(shape, 72, line(72, w))["flexure x"]
        assert step(found, "bw") == approx(-published if w > 0 else published, rel=0.03)


SHEARS = {
    "G.1": ("W24X62", 10, "FORCE Y 5 -580", 306, 204),
    "G.2": ("C15X33.9", 10, "FORCE Y 5 -210", 162, 108),
    "G.3": ("L5X3X1/4", 2, "FORCE Y 1 -60", 33.8, 22.5),
    "G.4": ("HSS6X4X3/8", 6, "FORCE Y 3 -132", 93.6, None),
    "G.5": ("HSS16.000X0.375", 10, "FORCE Y 5 -360", 232, None),
    "G.6": ("W21X48", 4, "FORCE X 2 -240", 189, 126),
    "G.7": ("C9X20", 2, "FORCE X 1 -90", 59.1, 39.3),
    "G.8": ("I 36 16 1.5 0.3125", 672, line(672, 0.625, SLAB), 176, 117),
}


@pytest.mark.parametrize("example", SHEARS)
def test_shear(example):
    *given, lrfd, asd = SHEARS[example]
    assert_available("shear x" if " X " in given[2] else "shear y", given, lrfd, asd)
    assert member(*given).passed == (example != "G.8")  # which goes on to add stiffeners


ENDS = "MOMENT X 0 2871.5|MOMENT X 168 -2871.5|MOMENT Y 0 839.1|MOMENT Y 168 -839.1"


@pytest.mark.parametrize(
    ("shape", "span", "loads", "published"),
    [
        ("W14X99", 168, f"AXIAL -400|{ENDS}", 0.929),
        ("W14X82", 360, "AXIAL 174|LINE Y 0 360 -.142222|LINE X 0 360 -.050074", 0.873),
        ("W10X33", 168, "AXIAL -30|LINE Y 0 168 -.306122|LINE X 0 168 -.040816", 0.979),
    ],
    ids=["H.1", "H.3", "H.4"],
)
def test_a_beam_column(shape, span, loads, published):
    governing = member(shape, span, loads).governing_check[1]
    assert (governing.name, governing.ratio) == ("combined", approx(published, rel=0.01))


def test_h_5_and_h_6_torsion():
    assert checks("HSS5.000X0.250", 168, "CONCENTRATED 48 100")["H3.1"].capacity == approx(
        215, 0.01
    )
    found = checks("W10X49", 180, "FORCE Y 90 -15 OFFSET 6 0")
    first = [found[f"H3.3 {kind}"].first_order_ratio for kind in ("normal", "shear")]
    # The example reads its warping stress, 28.0 ksi, from a chart. The closed form gives 28.53.
    assert first == approx([(12.4 + 28.53) / 45, 11.4 / 27], rel=0.011)
    assert all(each.status == "pass" for each in found.values())


def need(*given, motion):
    return next(each for each in checks(*given)["bracing"].braces if each.motion == motion)


def test_a_6_1_column_braces():
    found = need("W12X72", 432, "AXIAL -630|BRACE LATERAL 144 TO 288 EVERY 144", motion="lateral")
    assert (found.force, found.stiffness) == approx((6.30, 29.5), rel=0.01)


def test_a_6_3_a_beams_top_flange_brace():
    rest = line(336, 0.26 / 12, "BRACE LATERAL 168 STIFFNESS 2.1 OFFSET 0 TOP")
    found = need("W12X22", 336, rest, motion="lateral")
    assert found[2:5] == approx((0.514, 2.04, 2.1), rel=0.01)
    assert member("W12X22", 336, rest).passed


def test_a_6_6_torsional_braces():
    needs = checks("W30X90", 720, line(720, 1.3 / 12, "BRACE TWIST 60 TO 660 EVERY 60"))["bracing"]
    middle = needs.braces[5]
    # The example rounds Cb, which is 1.005, down to one.
    assert (middle.force / 12, middle.stiffness * 1.005**2) == approx((11.7, 4640), rel=0.01)
