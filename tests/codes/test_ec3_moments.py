"""Table B.3: the equivalent uniform moment factor."""

import numpy as np
import pytest

from torab.codes.ec3.moments import uniform_factor

from .ec3_bench import each


def factor(places, moments, spread=1.0, sways=False):
    """Of a diagram of straight lines, on a length that starts at z = 3."""
    z = 3 + 5 * np.array(places, float)
    return uniform_factor(z, np.array(moments, float), spread, sways)


@each("dip", [0.01, -0.01])
def test_a_small_dip_beside_an_end_does_not_stand_for_the_span_moment(dip):
    middle = 1 + (dip - 1) * 0.5 / 0.95
    assert factor([0, 0.95, 1], [1, dip, 0], 0)["Cm"] == pytest.approx(0.2 + 0.8 * middle)
