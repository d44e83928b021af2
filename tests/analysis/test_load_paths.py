"""Every load stresses the member, or is named in a warning."""

import re

import numpy as np
import pytest
from helpers import INCH_KIP, STEEL, run, some

import torab
from torab import Brace, Offset, Support

each, approx = pytest.mark.parametrize, pytest.approx
BEAM = "UNITS US|SHAPE W10X49|STEEL A992|SPANS 20"
SLAB = "BRACE LATERAL 0 TO 20 OFFSET 0 TOP"
TAKEN = "takes the whole of"


def test_torques_on_the_supports_are_named_and_so_is_the_empty_check():
    deck = "UNITS SI|SHAPE UB305X165X40|STEEL S275|SPANS 6|CONCENTRATED 0 -20|CONCENTRATED 6 20"
    taken, empty = run(f"{deck}|CHECK EC3").warnings
    assert f"{TAKEN} the torque at z = 0 m, the torque at z = 6 m." in taken
    assert "nothing is stressed in case '1'" in empty


@each(
    ("rest", "named"),
    [
        ("FORCE Y 20 -5 OFFSET 3 TOP", "the force at z = 20 ft"),
        ("FORCE Y 19.99 -5", None),
        ("FORCE Y 20 0", None),
        ("MOMENT X 0 5", None),
        ("SUPPORT 1 FIXED|MOMENT X 0 5", "the moment at z = 0 ft"),
        ("SUPPORT 1 FIXED|BIMOMENT 0 5", "the bimoment at z = 0 ft"),
        ("FORCE Z 0 5", "the axial force at z = 0 ft"),
        ("FORCE Z 0 5 OFFSET 0 TOP", "the axial force at z = 0 ft"),
        ("FORCE Z 0 5|FORCE Z 20 -5", None),
        ("FORCE Z 20 -5", None),
        ("BRACE TWIST 10|CONCENTRATED 10 5", "the torque at z = 10 ft"),
        ("BRACE TWIST 10|FORCE Y 10 -5 OFFSET 3 0", None),
        ("BRACE TWIST 10 STIFFNESS 900 kip-in/rad|CONCENTRATED 10 5", None),
        ("BRACE LATERAL 10 OFFSET 0 TOP|FORCE X 10 1", None),
        ("BRACE LATERAL 10 OFFSET 0 TOP|BRACE TWIST 10|FORCE X 10 1", "the force at z = 10 ft"),
        (f"{SLAB}|LINE X 0 20 1 OFFSET 0 TOP", "the line load from z = 0 ft to 20 ft"),
        (f"{SLAB}|LINE X 0 20 1|DISTRIBUTED 0 20 1|SELF WEIGHT", None),
        (f"{SLAB}|FORCE X 0 1 OFFSET 0 TOP|MOVE 0 TO 20", "the force at z = 0 ft"),
        ("BRACE LATERAL 0 TO 19|FORCE X 0 1|MOVE 0 TO 20", None),
        ("BRACE VERTICAL 0 TO 9|BRACE VERTICAL 9 TO 20|SELF WEIGHT", "the self weight"),
        ("FORCE Y 0 -5|MOVE 0 TO 20", None),
        ("FORCE Y 0 -5|FORCE Y 40 -5|MOVE 0 TO 10", "onto the member the force at z = 40 ft"),
        (
            "SUPPORT 2 PINNED VERTICAL FREE|SPRING 2 VERTICAL 9 kip/in|FORCE Y 20 -5",
            "the force at z = 20 ft",
        ),
        ("SUPPORT 1 FIXED|2 FREE|SPRING 2 VERTICAL 9 kip/in|FORCE Y 20 -5", None),
    ],
)
def test_which_loads_are_named(rest, named):
    warnings = run(f"{BEAM}|{rest}").warnings
    assert [f"{named}." in each for each in warnings] == ([True] if named else []), warnings


def test_many_loads_make_one_warning_whatever_the_name_of_their_case():
    loads = "|".join(["FORCE Y 0 -1"] * 9)
    (warning,) = run(f'{BEAM}|LOADING "{{a}} {{}}"|{loads}').warnings
    assert "in case '{a} {}'" in warning
    assert "at z = 0 ft and 3 more" in warning


@each(
    ("loads", "is_empty"),
    [
        ("FORCE Y 10 0", True),
        ("FORCE Y 10 0.1|FORCE Y 10 0.2|FORCE Y 10 -0.3", True),
        ("FORCE Y 10 0.1|FORCE Y 10 -0.0999", False),
        ("LOADING a|FORCE Y 10 1|COMBINATION b 2 a|COMBINATION c 0 a", True),
        (f"{SLAB}|FORCE X 0 1 OFFSET 0 TOP|MOVE 0 TO 20", True),
        ("FORCE Y 0 1|MOVE -5 TO 20", False),
        ("AXIAL 1e-9", False),
    ],
)
def test_a_check_of_a_member_that_carries_nothing(loads, is_empty):
    warnings = run(f"{BEAM}|{loads}|CHECK TWIST 1").warnings
    assert any("nothing is stressed" in warning for warning in warnings) == is_empty


def random_member(rng):
    """Loads, supports and braces share a few places, so that they often meet."""

    def pick(*items):
        return items[rng.integers(len(items))]

    def place():
        return pick(None, None, Offset(0, "top"), Offset(2, 0))

    def z():
        return pick(0.0, 80.0, 160.0, 240.0)

    supports = [Support(0, pick("pinned", "fixed")), Support(240, pick("pinned", "fixed"))]
    supports += [Support(160, "pinned", warping=pick(None, "fixed"))] * pick(0, 1)
    stiffness = pick(None, None, 0.5)
    braces = [
        Brace("lateral", 80, stiffness=stiffness, place=place()),
        Brace("vertical", 80, place=place()),
        Brace(pick("twist", "warping", "rotation x", "rotation y"), 80),
        Brace("lateral", 0, pick(160, 240), stiffness=stiffness, place=place()),
        Brace(pick("twist", "vertical"), pick(0, 80), 240),
    ]
    beam = torab.Beam(supports, braces=[brace for brace in braces if rng.random() < 0.3])
    loads = {
        "torque at": torab.Torque(z(), 3),
        "bimoment at": torab.Bimoment(z(), 30),
        "moment at": torab.Moment(pick("x", "y"), z(), 40),
        "force at": torab.Force(pick("x", "y"), z(), -2, place()),
        "axial force at": torab.Force("z", z(), 5),
        "line load from": torab.LineLoad(pick("x", "y"), 80, pick(160, 240), 0.01, 0.02, place()),
        "torque from": torab.DistributedTorque(80, 240, 0.02),
    }
    return torab.catalogue_shape(pick("W10X49", "C12X20.7"), INCH_KIP), beam, loads


@each("seed", [17, *some(range(300), 15)])
def test_every_load_stresses_the_member_or_is_named_and_never_both(seed):
    section, beam, loads = random_member(np.random.default_rng(seed))
    cases = [torab.LoadCase(name, [load]) for name, load in loads.items()]
    result = torab.analyse(torab.Model(section, STEEL, beam, cases, units=INCH_KIP))
    for case in result.cases:
        is_named = any(f"{TAKEN} the {case.name} z" in warning for warning in result.warnings)
        assert is_named == (case.maxima.stress("von_mises").value < 1e-5), case.name


FIXED = "UNITS SI|SHAPE UB305X165X40|SPANS 5|SUPPORT 1 FIXED|2 FIXED"


def mended(deck):
    """With the commands that its one warning asks for."""
    (warning,) = run(deck).warnings
    assert "only the first support, joint 1, holds the member along z" in warning
    result = run("|".join([deck, *re.findall(r"FORCE Z .*?(?=, |\.$)", warning)]))
    assert result.warnings == ()
    return result.cases[0]


def test_the_remedy_for_two_fixed_ends_shares_a_line_load_between_them():
    assert run(f"{FIXED}|LINE Z 0 5 10").cases[0].at([0, 5000]).n == approx([50e3, 0])
    assert mended(f"{FIXED}|LINE Z 0 5 10").at([0, 5000]).n == approx([25e3, -25e3])


def test_the_remedy_shares_a_force_by_the_stiffness_on_each_side():
    deck = "PROPERTIES KT 1 IW 0 A 1|SECTION b|PROPERTIES KT 1 IW 0 A 3|CONSTANTS E 9 G 4|SPANS 30"
    case = mended(f"{deck}|SUPPORT 1 FIXED|2 FIXED|SEGMENT 0 10 b|FORCE Z 10 7")
    assert case.at([5, 20]).n == approx([6, -1], rel=1e-5)


def test_the_remedy_for_three_fixed_supports():
    deck = "UNITS US|SHAPE W10X49|SPANS 10 20|SUPPORT 1 FIXED|2 FIXED|3 FIXED|LINE Z 0 30 1"
    assert mended(deck).at([0, 119.999999, 120, 360]).n == approx([5, -5, 10, -10])


@each(
    ("rest", "is_warned"),
    [
        ("SELF WEIGHT Z", True),
        ("FORCE Z 1 5|MOVE 0 TO 3", True),
        ("RADIUS 20|LINE X 0 5 1", True),
        ("RADIUS 20|LINE Y 0 5 1|MOMENT X 2 1", False),
        ("LINE X 0 5 1", False),
        ("FORCE Z 5 -100|SELF WEIGHT Z", False),
        ("AXIAL -100|SELF WEIGHT Z", False),
        ("FORCE Z 1 5|FORCE Z 2 -10|FORCE Z 3 5", False),
    ],
)
def test_when_a_second_fixed_support_is_warned_of(rest, is_warned):
    warnings = run(f"{FIXED}|{rest}").warnings
    assert ["only the first support" in warning for warning in warnings] == [True] * is_warned


def test_a_second_support_that_is_pinned_is_expected_to_slide():
    assert run(f"{FIXED.replace('2 FIXED', '2 PINNED')}|LINE Z 0 5 10").warnings == ()
