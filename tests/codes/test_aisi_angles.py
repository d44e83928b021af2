"""H1.2's moment of PL/1000 for a cold-formed angle."""

from math import pi, sqrt

import pytest
from helpers import run, walls_text
from pytest import approx

from codes.common import values
from codes.seams import COLD_FORMED, checks


def combined(section, thrust=6.8):
    found = checks(COLD_FORMED, section, f"SPANS 3|AXIAL {-thrust}|CHECK AISI LRFD")
    return found["AISI combined"], found["AISI axial"]


@pytest.mark.parametrize(
    "section", ["SHAPE ANGLE 2 2 0.1", walls_text([(0, 1.95), (0, 0), (1.95, 0)], 0.1)]
)
def test_a_slender_angle_takes_the_moment_amplified_by_its_thrust(section):
    found, axial = combined(section)
    minor = run(f"{COLD_FORMED}|SHAPE ANGLE 2 2 0.1").section.principal_axes[1]
    moment = 6.8 * 36 / 1000 / (1 - 6.8 / (pi**2 * 29500 * minor / 36**2))
    assert found.ratio == approx(axial.ratio + moment / values(found)["Maz"], 2e-3)
    assert (axial.status, found.ratio) == ("pass", approx(1.16, 0.02))


@pytest.mark.parametrize(("share", "is_added"), [(0.99, False), (1.01, True)])
def test_an_equal_angle_that_is_fully_effective_takes_none(share, is_added):
    """A hinged outstand reaches a slenderness of 0.776 at this b/t."""
    limit = 0.776 * sqrt(0.425 * pi**2 * 29500 / (12 * 0.91 * 50))
    found, axial = combined(walls_text([(0, 2), (0, 0), (2, 0)], 2 / (share * limit)))
    assert (found.ratio > axial.ratio) == is_added


def test_an_unequal_angle_always_takes_it_and_a_tie_or_a_channel_never():
    for section, thrust, is_added in (
        ("SHAPE ANGLE 2 1.5 0.25", 5, True),
        ("SHAPE ANGLE 2 2 0.1", -5, False),
        ("SHAPE CHANNEL 4 2 0.1 0.1", 5, False),
    ):
        found, axial = combined(section, thrust)
        assert (found.ratio > axial.ratio) == is_added
