"""The warning that shear deformation would add to a checked deflection."""

import re

import numpy as np
import pytest
from helpers import run

import torab
from torab.analysis.shear_deformation import inverse_shear_areas, shear_deflection

each, approx = pytest.mark.parametrize, pytest.approx
E, G, AREA, IX = 29000, 11200, 10, 1000
BAR = f"UNITS IN KIP|PROPERTIES KT 900 IW 0 A {AREA} IX {IX} IY {IX}"


def shares(deck):
    found = (re.search(r"shear deformation.* (\d+)% ", each) for each in run(deck).warnings)
    return [int(each[1]) for each in found if each]


def test_a_short_deep_beam_is_warned_of_with_the_figure():
    result = run("UNITS US|SHAPE W24X55|STEEL A992|SPANS 8|FORCE Y 4 -100|CHECK DEFLECTION 360")
    (warning,) = result.warnings
    by_bending, by_shear = 100 * 96**3 / (48 * E * 1350), 100 * 96 / (4 * G * 23.6 * 0.395)
    share, inches, ratio = map(
        float, re.search(r"(\d+)% \((\S+) in.* be (\S+)\.", warning).groups()
    )
    assert (share / 100, inches) == approx((by_shear / by_bending, by_shear), rel=0.08)
    assert ratio == approx((by_bending + inches) / (96 / 360), rel=0.01)


def test_the_shear_coefficients_of_cowper_with_no_poisson_effect():
    rectangle = torab.section_from_outline([(0, 0), (2, 0), (2, 5), (0, 5)])
    square = torab.Section.from_arrays(
        [(0, 0), (9, 0), (9, 9), (0, 9)], [(0, 1), (1, 2), (2, 3), (3, 0)], 0.1
    )
    pipe = torab.parametric_shape("PIPE", 20, 0.1)
    for section, coefficient in ((rectangle, 5 / 6), (square, 5 / 12), (pipe, 1 / 2)):
        found = inverse_shear_areas(section) * section.area
        assert found == approx(np.eye(2) / coefficient, abs=0.012)


@each(
    ("beam", "z", "expected"),
    [
        ("SPANS 100|LINE Y 0 100 -1", 50, 100**2 / 8),
        ("SPANS 100|SUPPORT 1 FIXED|2 FIXED|FORCE Y 50 -8", 50, 8 * 100 / 4),
        ("SPANS 100|SUPPORT 1 FIXED|2 FREE|LINE Y 0 100 -1 0", 100, 100**2 / 6),
        ("SPANS 100 30|SUPPORT 3 FREE|FORCE Y 130 -8", 130, 8 * 30 * (1 + 30 / 100)),
        (
            "SECTION b|PROPERTIES KT 9 IW 0 A 20 IX 9|SPANS 100|SEGMENT 0 50 b|FORCE Y 50 -8",
            50,
            150,
        ),
    ],
)
def test_timoshenkos_deflections(beam, z, expected):
    response = run(f"{BAR}|{beam}").cases[0].response
    assert shear_deflection(response, torab.Force("y", z, -1)) == approx(expected / (G * AREA))


@each("axis", ["X", "Y"])
@each(("share", "expected"), [(0.099, []), (0.101, [10]), (0.5, [50])])
def test_the_warning_starts_at_a_tenth(axis, share, expected):
    span = (12 * E * IX / (G * AREA * share)) ** 0.5
    deck = f"{BAR}|SPANS {span}|FORCE {axis} {span / 2} 1|CHECK DEFLECTION 360"
    assert shares(deck) == expected


def test_a_moving_load_is_taken_where_its_deflection_is_largest():
    deck = f"{BAR}|SPANS 100|FORCE Y 0 -1|MOVE 0 TO 100|CHECK DEFLECTION 360"
    assert shares(deck) == [approx(100 * 12 * E * IX / (G * AREA * 100**2), abs=1)]


def test_each_check_has_one_warning_for_its_worst_case_and_other_checks_have_none():
    cases = f"{BAR}|SPANS 100|LOADING a|FORCE Y 50 -1|LOADING b|FORCE Y 50 -2"
    warnings = run(f"{cases}|CHECK DEFLECTION 360|CHECK DEFLECTION 500 a").warnings
    assert [re.search(r"case '(.)' it would add at least", each)[1] for each in warnings] == [
        "b",
        "a",
    ]
    assert run(f"{cases}|CHECK TWIST 1").warnings == ()
