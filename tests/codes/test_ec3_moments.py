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


def table_b3(mh, psi, ms):
    """Its two columns: under a uniform load, and under a point load."""
    if abs(ms) > abs(mh):
        ah = mh / ms * (1 + 2 * psi if psi < 0 and mh * ms < 0 else 1)
        return 0.95 + 0.05 * ah, 0.9 + 0.1 * ah
    if (a := ms / mh) >= 0:
        return (0.2 + 0.8 * a,) * 2
    if psi >= 0:
        return 0.1 - 0.8 * a, -0.8 * a
    return 0.1 * (1 - psi) - 0.8 * a, 0.2 * -psi - 0.8 * a


@each("psi", [1, 0.5, 0, -0.4, -0.6, -1])
def test_a_straight_diagram(psi):
    for moments in ([7, 7 * psi], [-7 * psi, -7]):
        assert factor([0, 1], moments)["Cm"] == pytest.approx(max(0.6 + 0.4 * psi, 0.4))


@each("psi", [0.6, 0, -0.3])
@each("ms", [3, 1.1, 0.9, 0.3, -0.2, -0.9, -1.1, -3])
def test_a_diagram_with_a_span_moment(psi, ms):
    uniform, point = table_b3(1, psi, ms)
    for spread, size in ((1, 7), (0, -7), (0.3, 0.1)):
        found = factor([0, 0.5, 1], size * np.array([1, ms, psi]), spread)
        assert found["Cm"] == pytest.approx(max(spread * uniform + (1 - spread) * point, 0.4))
        assert ("wq" in found) == (spread == 0.3 and uniform != point)
    assert found.steps("Mh")[0].note.endswith("z = 3 to 8")


def test_the_span_moment_is_the_peak_wherever_that_is():
    assert factor([0, 0.1, 0.2, 0.3, 1], [0, 5, 5, 4, 0])["Ms"] == 5
    assert factor([0, 0.2, 0.8, 0.9, 1], [0, 4, -6, -3, 0])["Ms"] == -6
    assert factor([0, 0.1, 0.2, 1], [9, 8, 8, 0])["Ms"] == pytest.approx(5)
    assert factor([0, 0.1, 0.2, 1], [9e-6, 8e-6, 8e-6 + 1e-20, 0])["Ms"] == pytest.approx(5e-6)
    assert factor([0, 0.1, 1], [0, 5e6, 0])["Ms"] == 5e6


def test_a_member_that_sways_takes_0_9():
    assert factor([0, 1], [1, 0], sways=True)["Cm"] == 0.9
    assert factor([0, 1], [1, 1], sways=True)["Cm"] == 1


def test_no_diagram_takes_1():
    assert factor([0, 1], [0, 0])["Cm"] == 1
    assert factor([0, 0.5, 1], [0, 2, 0], 0)["Cm"] == 0.9


@each("a", [0.4, 0.25, 0.05])
@each("end", [0, 0.45, 0.55])
def test_a_diagram_fuller_than_a_parabola_tends_to_a_uniform_one(a, end):
    """Two loads at a from the ends fill 1 − a of the rectangle; a parabola fills 0.67."""
    uniform, point = table_b3(end, 1, 1)
    share = max(1 - a - 0.67, 0) / 0.33 * (end < 0.5)
    expected = share + (1 - share) * uniform if share else point
    found = factor([0, a, 1 - a, 1], 7 * np.array([end, 1, 1, end]), 0)
    assert found["Cm"] == pytest.approx(expected)


def test_the_fullness_is_that_of_the_diagram_above_its_chord():
    found = factor([0, 0.1, 0.9, 1], [4, 13.6, 10.4, 0])
    assert found["wu"] == pytest.approx((0.9 - 0.67) / 0.33)
    assert factor([0, 0.5, 1], [0, 2, 0])["psi"] == 0
    assert factor([0, 0.1, 0.2, 1], [9e6, 8e6, 8e6 + 1e-6, 0])["Ms"] == pytest.approx(5e6)
