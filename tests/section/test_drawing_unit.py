"""Whether the unit that a drawing states can be believed."""

import io

import ezdxf
import pytest

from torab.section.drawing.dxf import Reading, size_if_unit_is_unknown

NONE, INCH, MM, METRE = 0, 1, 4, 6


@pytest.mark.parametrize(
    "unit,depth,is_known",
    [
        (NONE, 100, False),
        (METRE, 100, False),
        (METRE, 0.1, True),
        (MM, 9.9, False),
        (MM, 10.1, True),
        (INCH, 118, True),
        (INCH, 119, False),
    ],
)
def test_a_unit_is_believed_from_ten_millimetres_to_three_metres(unit, depth, is_known):
    document, text = ezdxf.new(units=unit), io.StringIO()
    corners = [(0, 0), (depth / 4, 0), (depth / 4, depth), (0, depth)]
    document.modelspace().add_lwpolyline(corners, close=True)
    document.write(text)
    size = size_if_unit_is_unknown("bar.dxf", text.getvalue().encode(), Reading(is_outline=True))
    assert size == (None if is_known else pytest.approx(depth))
