"""LRFD and ASD, and the widths of section B4.1 of AISC 360-22."""

from math import sqrt

import pytest
from helpers import INCH_KIP, chain

import torab
from codes.aisc_sites import exactly, shape_of, sized, working
from torab.codes.aisc.method import Method
from torab.codes.working import Given, Working

each = pytest.mark.parametrize


@each(("name", "alpha", "usual", "rupture"), [("LRFD", 1, 0.9, 0.75), ("ASD", 1.6, 1 / 1.67, 0.5)])
def test_a_method_has_its_own_factors(name, alpha, usual, rupture):
    method, work = Method(name), Working({"Rn": Given(80, "force", "")})
    assert (method.alpha, method.factor) == exactly((alpha, usual))
    assert method.available(work, "Ra", "Rn") == exactly(80 * usual)
    assert method.available(work, "Rb", "Rn", 0.75, 2.0) == exactly(80 * rupture)


@each(
    ("kind", "sizes", "expected"),
    [
        ("I", (18, 8, 0.6, 0.4, 0.5), {"h": 15.8, "ho": 17.4, "bt": 4 / 0.6}),
        ("CHANNEL", (12, 3, 0.5, 0.3, 0.4), {"h": 10.2, "ho": 11.5, "bt": 6}),
        ("ZED", (12, 3, 0.5, 0.3, 0.4), {"h": 10.2, "ho": 11.5, "bt": 6}),
        ("GIRDER", (30, 14, 1.4, 10, 0.8, 0.4), {"h": 27.8, "ho": 28.9, "bt": 5}),
        ("TEE", (8, 9, 0.6, 0.4), {"bt": 7.5}),
        ("BOX", (10, 6, 0.4), {"h": 9.2, "b": 5.2}),
        ("BOX", (10, 6, 0.4, 0.9), {"h": 8.2, "b": 4.2}),
    ],
)
def test_widths_are_those_of_b4_1(kind, sizes, expected):
    work = working(sized(kind, *sizes))
    assert {symbol: work[symbol] for symbol in expected} == exactly(expected)


def test_an_hss_has_flats_of_its_size_less_three_walls_with_or_without_a_plate():
    tube = torab.catalogue_shape("HSS10X6X1/2", INCH_KIP)
    for section in (tube, torab.with_plate(tube, "top", 4, 0.5)):
        work = working(shape_of(section))
        assert (work["h"], work["b"]) == exactly((10 - 3 * 0.465, 6 - 3 * 0.465))


def test_a_plated_channel_keeps_the_widths_of_the_channel():
    channel = torab.parametric_shape("CHANNEL", 12, 3, 0.5, 0.3, 0.4)
    work = working(shape_of(torab.with_plate(channel, "top", 6, 0.5)))
    assert (work["h"], work["bt"]) == exactly((10.2, 6))


@each(("web", "kc"), [(27, 0.76), (28, 4 / sqrt(28)), (130, 4 / sqrt(130)), (131, 0.35)])
def test_kc_lies_between_0_35_and_0_76(web, kc):
    assert working(sized("I", 0.4 * web + 2, 10, 1, 0.4))["kc"] == exactly(kc)


def test_a_drawn_section_has_the_symbols_that_need_no_sizes():
    section = chain([(4, 9), (4, 10), (0, 10), (0, -10), (4, -10), (4, -9)], 0.1)
    work = working(shape_of(section, fy=36))
    assert work["k"] == exactly(sqrt(29000 / 36))
    assert work["ry"] == pytest.approx(sqrt(section.iy / 3), 1e-3)
