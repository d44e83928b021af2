"""Tables 6.1 to 6.5 and the UK annex, and the curves themselves."""

import pytest
from helpers import INCH_KIP, chain

import torab
from torab.codes.ec3 import curves
from torab.codes.working import Working

from .ec3_bench import ANGLE, BOX, CHANNEL, TEE, ZED, chi, each, rules, section_of, shape_of

HOT, ALPHAS = "SHS200X200X8", {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def walls(t):
    return chain([(300, 0), (0, 0), (0, 600), (-300, 600)], t)


@each(
    "section, plain, strong",
    [
        ("I 481 400 40 20 20", "a b", "a0 a0"),
        ("I 479 400 40 20 20", "b c", "a a"),
        ("I 600 400 40.1 20 20", "b c", "a a"),
        ("I 600 400 100 50 20", "b c", "a a"),
        ("I 600 400 100.1 50 20", "d d", "c c"),
        ("I 600 400 40 50", "b c", "b c"),
        ("I 600 400 40.1 20", "c d", "c d"),
        ("GIRDER 600 400 20 300 40 50", "b c", "b c"),
        ("GIRDER 600 400 20 300 40.1 12", "c d", "c d"),
        (HOT, "a a", "a0 a0"),
        (BOX, "c c", "c c"),
        (CHANNEL, "c c", "c c"),
        ("TEE 300 300 50 50", "c c", "c c"),
        (ANGLE, "b b", "b b"),
        (chain([(0, 0), (0, 300)], 50), "c c", "c c"),
        (walls(40), "c c", "c c"),
        (walls(40.1), "d d", "d d"),
    ],
)
def test_table_6_2(section, plain, strong):
    for grade, expected in ((None, plain), ("S355", plain), ("S460", strong)):
        assert curves.column_curves(shape_of(section, grade=grade), rules()) == (*expected.split(),)


@each("tf, expected", [(1.57, ("b", "c")), (1.58, ("c", "d"))])
def test_a_thickness_in_inches_is_taken_in_millimetres(tf, expected):
    assert curves.column_curves(shape_of(f"I 24 12 {tf} 1"), rules(units=INCH_KIP)) == expected


@each(
    "section, plain, uk",
    [
        ("I 400 200 16 12 15", "b+", "b+"),
        ("I 401 200 16 12 15", "c+", "c+"),
        ("I 619 200 16 12 15", "c+", "c+"),
        ("I 621 200 16 12 15", "c+", "d+"),
        ("I 400 200 16 12", "c", "c"),
        ("I 401 200 16 12", "d", "d"),
        ("GIRDER 400 300 16 200 20 12", "c", "c"),
        ("GIRDER 401 300 16 200 20 12", "d", "d"),
        ("GIRDER 401 200 16 300 20 12", "d", "d"),
        ("RHS200X100X8", "d", "b+"),
        ("RHS250X100X8", "d", "c+"),
        ("RHS300X100X8", "d", "c+"),
        ("BOX 200 100 8 12", "d", "c+"),
        ("BOX 201 100 8 12", "d", "d+"),
        ("BOX 100 200 8 12", "d", "c+"),
        ("BOX 100 201 8 12", "d", "d+"),
        (CHANNEL, "d", "d+"),
        (TEE, "d", "d"),
        (ZED, "d", "d"),
    ],
)
def test_tables_6_4_and_6_5(section, plain, uk):
    """A + marks the curves of 6.3.2.3."""
    for is_uk, expected in ((False, plain), (True, uk)):
        assert curves.beam_curve(shape_of(section), rules(is_uk)) == (expected[0], "+" in expected)


@each("depth, curve", [(309, "c"), (311, "d")])
def test_a_deep_hot_finished_tube_in_the_uk(depth, curve, monkeypatch):
    monkeypatch.setattr(curves, "_is_hot_finished", lambda shape: True)
    tube = shape_of(section_of(f"BOX {depth} 100 8 12"))
    assert curves.beam_curve(tube, rules(True)) == (curve, True)


@each("curve", ALPHAS)
@each("rolled, plateau, beta", [(False, 0.2, 1), (True, 0.4, 0.75)])
def test_the_reduction_solves_the_ayrton_perry_equation(curve, rolled, plateau, beta):
    for slenderness in (0.05, 0.199, 0.201, 0.399, 0.401, 1, 2.5):
        (work := Working()).given("lamLT", slenderness, "", "")
        curves.reduction(work, "LT", curve, rolled)
        assert work["chiLT"] == pytest.approx(chi(slenderness, ALPHAS[curve], plateau, beta))
        assert work.note("chiLT") == ("6.57" if rolled else "6.56")


@each("c1", [0.9, 1.13, 1.88, 2.7, 3.5])
@each("slenderness, plain", [(0.45, 0.98), (0.9, 0.7), (1.2, 0.68), (1.7, 0.3)])
def test_the_factor_f_of_6_58(c1, slenderness, plain):
    work = Working()
    for symbol, value in (("C1", c1), ("lamLT", slenderness), ("chiLT", plain)):
        work.given(symbol, value, "", "")
    curves.modified(work)
    kc = sorted([0.6, c1**-0.5, 1])[1]
    f = min(1, 1 - (1 - kc) * (0.5 - (slenderness - 0.8) ** 2))
    assert work["chimod"] == pytest.approx(min(plain / f, 1, slenderness**-2))


def test_a_plate_in_metres_is_not_taken_for_a_thick_one():
    shape = shape_of("I 0.4 0.2 0.016 0.012")
    assert curves.column_curves(shape, rules(units=torab.Units("m", "N"))) == ("b", "c")
