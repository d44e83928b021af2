"""Cold-formed shapes against the tables of AISI and SSMA."""

import pytest
from helpers import INCH_KIP, MM_N, errors, run

import torab


@pytest.mark.parametrize(
    "name,area,ix",
    [("9CS2.5x059", 0.881, 10.29), ("600S162-54", 0.556, 2.860), ("800S200-54", 0.726, 6.573)],
)
def test_named_shapes(name, area, ix):
    section = torab.catalogue_shape(name, INCH_KIP)
    assert (section.area, section.ix) == pytest.approx((area, ix), rel=0.002)
    assert torab.catalogue_shape(name, MM_N).area == pytest.approx(section.area * 25.4**2)


def test_warping_constant_with_sharp_and_round_corners():
    sharp, rounded = (run(f"SHAPE LIPPED CHANNEL 9 2.5 0.773 0.059 {r}") for r in ("", 0.1875))
    assert (sharp.section.iw, rounded.section.iw) == pytest.approx((11.9, 11.13), abs=0.025)


def test_zed_with_sloping_lips():
    section = run("SHAPE LIPPED ZED 8 2.25 0.91 0.059 0.1875 50").section
    assert section.area == pytest.approx(0.822, abs=0.001)
    assert section.walls.xy.max(axis=0) == pytest.approx((2.7828, 7.941 / 2), abs=0.003)


def test_hat_is_as_long_as_its_flats():
    assert run("SHAPE HAT 3 4 1 0.1").section.area == pytest.approx(
        0.1 * (2 * 0.95 + 2 * 2.9 + 3.9)
    )


@pytest.mark.parametrize(
    "shape,words",
    [
        ("LIPPED CHANNEL 4 2 2 0.1", "do not fit"),
        ("LIPPED CHANNEL 4 2 0.3 0.1 0.25", "do not fit"),
        ("LIPPED ZED 8 2 1 0.1 0.1 170", "170 degrees"),
        ("LIPPED CHANNEL 4 2 0.15 0.05 0.1", "do not fit"),
        ("600S162-54(50)", "unknown stud"),
        ("HAT 3 4 0 0.1", "do not fit"),
        ("600S162-55", "unknown stud"),
        ("10ZS2.25x105", "does not fix"),
    ],
)
def test_faulty_shapes(shape, words):
    assert words in errors(f"UNITS US|SHAPE {shape}")[0].message
