"""The estimate of what distortion adds to the stresses of a closed section."""

import pytest
from helpers import run

import torab

each, approx = pytest.mark.parametrize, pytest.approx
STEEL = "UNITS MM N|CONSTANTS E 210000 G 80769.23"
TUBE = f"{STEEL}|SHAPE BOX 305 205 5|SPANS 4000"
LONG = f"{STEEL}|SHAPE BOX 305 205 5|SPANS 16000"


def test_a_wide_box_beside_its_shell_model():
    """Eight-node shells in CalculiX give 7.493 and -0.085 at the bottom corners, and 5.196 across
    a web at a quarter of its height, which is half of that at its corner."""
    joints = "JOINT COORD|1 -1000 0|2 1000 0|3 1000 1000|4 -1000 1000"
    walls = "ELEM INCID|1 1 2|2 2 3|3 3 4|4 4 1|ELEM PROP|1 12|2 10|3 12|4 10"
    found = run(f"{STEEL}|{joints}|{walls}|SPANS 20000|LINE Y 0 20000 -2 AT 1000 1000").distortion
    assert found[1:4] == approx((10000, (7.493 + 0.085) / 2, 2 * 5.196), rel=0.04)


def test_far_from_the_diaphragms_the_walls_carry_it_as_a_frame():
    """Each corner then has a moment of an eighth of the torque."""
    found = run(f"{LONG}|LINE Y 0 16000 -0.1 OFFSET 4000 0").distortion
    assert found.transverse == approx(6 * (400 / 8) / 5**2, rel=0.08)


def test_vertical_and_horizontal_couples_that_follow_the_shear_flow_do_not_distort():
    vertical = f"{TUBE}|LINE Y 0 4000 -1 OFFSET 900 0"
    assert run(f"{vertical}|LINE X 0 4000 1 OFFSET 0 900").distortion is None
    opposed = run(f"{vertical}|LINE X 0 4000 1 OFFSET 0 -900").distortion
    assert opposed.transverse == approx(2 * run(vertical).distortion.transverse, rel=0.02)


@each(("arm", "is_said"), [(30, False), (33, True)])
def test_it_is_given_where_it_raises_the_largest_stress_by_over_15_percent(arm, is_said):
    """Beam theory gives 89 MPa, and shells add 5.7 and 67.4 MPa for an arm of 100 mm."""
    share = arm / 100
    along, across = 89 + 5.7 * share, 67.4 * share
    assert ((along**2 + along * across + across**2) ** 0.5 > 1.15 * 89) == is_said
    assert bool(run(f"{TUBE}|LINE Y 0 4000 -20 OFFSET {arm} 0").distortion) == is_said


def test_combinations_and_moving_loads_have_their_factors_and_positions():
    standing = run(f"{TUBE}|FORCE Y 2000 -3e4 OFFSET 100 0").distortion
    cases = "LOADING wheel|FORCE Y 0 -1e4 OFFSET 100 0|MOVE 0 TO 4000|COMBINATION thrice 3 wheel"
    moving = run(f"{TUBE}|{cases}").distortion
    assert moving.case == "thrice"
    assert moving[1:] == approx(standing[1:], rel=0.01)


def test_one_box_in_three_descriptions():
    load = "SPANS 4000|LINE Y 0 4000 -20 OFFSET 100 0"
    outline = "POLYGON|0 0|205 0|205 305|0 305|HOLE|5 5|200 5|200 300|5 300"
    expected = run(f"{STEEL}|SHAPE BOX 305 205 5|{load}").distortion
    for section in (outline, "SHAPE BOX 305 205 5|METHOD SOLID"):
        assert run(f"{STEEL}|{section}|{load}").distortion[1:] == approx(expected[1:], rel=0.02)


def test_only_the_closed_length_of_a_stepped_member_is_stressed_by_it():
    open_length = "SECTION open|SHAPE I 305 205 20 12|SEGMENT 0 2500 open"
    assert run(f"{TUBE}|{open_length}|FORCE Y 3200 -1e4 OFFSET 100 0").distortion.z == 3200


def test_the_summary_and_the_json_give_the_figures():
    result = run(f"{TUBE}|LINE Y 0 4000 -20 OFFSET 100 0")
    summary = " ".join(torab.report_text(result).split())
    assert "about 5.9 MPa along the member and 68 MPa across its walls, at z = 2000" in summary
    assert "about 1.6 times that given" in summary
    assert result.to_dict()["distortion"]["transverse"] == approx(67.4, rel=0.02)
