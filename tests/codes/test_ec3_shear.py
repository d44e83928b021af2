"""Clauses 6.2.6 and 6.2.7 on one cross-section."""

import pytest

from torab.codes.check import NotCovered
from torab.codes.ec3.shear import shear_ratio

from .ec3_bench import FY, WELDED, blank, each, has, shape_of, stations


def sheared(section, is_uk=False, fy=FY, **actions):
    shape = shape_of(section, fy)
    shear_ratio(work := blank(shape, is_uk), None, shape, stations(**actions))
    return work


@each("fy,eta", [(460, 1.2), (460.5, 1.0), (690, 1.0)])
def test_eta_is_for_steels_up_to_s460(fy, eta):
    """EN 1993-1-5, 5.1(2)."""
    has(sheared(WELDED, fy=fy, vy=1e5), Avz=eta * 368 * 12)


def test_a_welded_channel_takes_no_eta():
    """6.2.6(3)d gives it to I, H and box sections."""
    has(sheared("CHANNEL 300 100 16 10", vy=1e5), Avz=268 * 10)


@each("section", ["GIRDER 400 200 16 400 4 12", "GIRDER 400 400 4 200 16 12"])
def test_either_flange_of_a_girder_may_buckle_in_shear(section):
    with pytest.raises(NotCovered, match="buckle in shear"):
        sheared(section, vx=1e5)
