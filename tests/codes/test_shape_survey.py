"""A section as the codes see it, and the search of a formula along a member."""

from math import pi

import numpy as np
import pytest
from helpers import walls_text

import torab
from codes.american import CANTILEVER, STOCKY, checks, section_of, shape_of, survey_of
from codes.under_load import coded
from torab.codes.check import NotCovered
from torab.codes.holds import Held, rigid_holds
from torab.codes.shape import along
from torab.codes.survey import by_sign
from torab.codes.working import Working
from torab.stress.local import UNIT_THRUST

each, approx = pytest.mark.parametrize, pytest.approx
TWIST, LATERAL, TURN, VERTICAL, SLOPE = 0, 2, 3, 4, 5


@each("name, own", [("A", "area"), ("IX", "ix"), ("IY", "iy"), ("KT", "kt")])
@each("share", [0.969, 0.971, 1.029, 1.031])
def test_given_properties_must_be_within_3_percent_of_the_sizes(name, own, share):
    shape = shape_of(f"SHAPE {STOCKY}|PROPERTIES {name} {share * getattr(section_of(STOCKY), own)}")
    if name == "KT" or abs(share - 1) < 0.03:
        assert shape.refuse_altered() is None
    else:
        with pytest.raises(NotCovered, match="Describe the real section"):
            shape.refuse_altered()


@each(
    "section, major, tips",
    [
        ("BOX 6 6 0.3 0.6", "x", ""),
        ("BOX 6.01 6 0.3 0.6", "x", "x"),
        ("BOX 6 6.01 0.3 0.6", "y", "y"),
        ("TEE 3 9 0.5 0.5", "y", "xy"),
        ("TEE 9 3 0.5 0.5", "x", "x"),
        ("CELL|1 6 6|CELL PROP|1 0.3", "x", ""),
        ("HAT 2 2 0.75 0.045", "y", "xy"),
        ("CHANNEL 6 2 0.1 0.1", "x", "x"),
    ],
)
def test_which_axis_is_major_and_about_which_it_can_tip(section, major, tips):
    shape = shape_of(section)
    assert (shape.major, "".join(filter(shape.can_tip, "xy"))) == (major, tips)


@each("size", [1e-3, 1e3])
def test_a_slight_lean_of_the_principal_axes_is_ignored_at_any_size(size):
    def shape(lean):
        points = size * np.array([(1 + lean, 4), (0, 4), (0, 0), (1, 0)])
        points = np.array([points[0] - (0, size / 2), *points, points[-1] + (0, size / 2)])  # lips
        return shape_of(walls_text(points, size / 10))

    assert [shape(lean).is_upright for lean in (1e-3, 1e-2)] == [True, False]
    assert "major" in shape(1e-2).givens["Ix"].note
    bars = (walls_text([(0, 0), (lean * size, size)], size / 10) for lean in (1e-11, 1e-7))
    assert [shape_of(bar).kind for bar in bars] == ["BAR", "DRAWN"]


def test_what_is_left_at_right_angles_is_dropped():
    assert along(1, 1, np.array([1, 1]), np.array([-1 + 1e-12, -1 + 1e-6])) == approx(
        [0, 1e-6], 1e-6, 0
    )


def test_a_section_of_many_walls_keeps_its_extreme_fibres():
    turns = np.linspace(0, 1.5 * pi, 271)
    shape = shape_of(walls_text(5 * np.c_[np.cos(turns), np.sin(turns)] * [1, 2], 0.1))
    points = shape.section.extremes - shape.section.centroid
    assert len(shape.outline) < len(points) / 4
    for axis, side in shape.sides.items():
        for sign in (1, -1):
            expected = shape.inertia(axis) / (sign * points @ side).max()
            assert shape.modulus(axis, sign) == approx(expected, 2e-3)


@each("tip", [0, 255, 256, 299])
def test_the_largest_stress_is_found_on_any_of_many_walls(tip):
    """The thick wall's face is the farthest."""
    ends = [(n, n + 1) for n in range(300)]
    thickness = np.where(np.arange(300) == tip, 2, 0.01)
    section = torab.Section.from_arrays([(n, 0) for n in range(301)], ends, thickness)
    shape = shape_of(STOCKY)
    shape = type(shape)(type(shape.stresses)(section), shape.local, shape.material)
    assert shape.normal_stress(np.array([[0], [0], [1.0], [0]])) == approx([1 / shape.inertia("x")])


def test_the_corners_of_a_channel_s_web_end_where_its_flanges_begin():
    shape = shape_of("LIPPED CHANNEL 6 0.6 0.6 0.1 0.1")
    x = shape.section.walls.lines[0]
    assert x[:, shape.beside_web].max() - x.min() == approx(0.15)


def test_an_angle_s_points_are_its_toes_and_heel():
    points = shape_of("ANGLE 6 4 0.5").points
    assert points - points[2] == approx(np.array([(0.25, 6), (4, 0.25), (0, 0)]))
    assert shape_of(walls_text([(0, 0), (0, 9)], 0.01)).slenderest == 0


def scanned(formula, span=100, rest="FORCE Y 50 -1", section=STOCKY):
    def rule(work, piece, shape, state):
        work.given("z", state.z, "", "")
        work.given("depth", shape.profile.d, "", "")
        work.let("ratio", formula)

    survey = survey_of(section, span, rest)
    return survey.scan(rule, survey.loaded.first)


@each("peak", [7.3, 23.9, 41.1, 66.6, 88.8])
def test_a_peak_between_stations_is_found_by_a_closer_look(peak):
    scan = scanned(f"1 - ((z - {peak}) / 100)^2")
    step = np.diff(scan.actions.on_grid.z).max()
    assert scan.worst().z == approx(peak, abs=step / 30)


def test_a_peak_at_a_step_is_worked_on_its_own_side():
    sections = f"SHAPE {STOCKY}|SECTION b|SHAPE I 14 8 0.7 0.5 0.5"
    for segment, formula in (("0 40", "depth + z / 100"), ("40 100", "depth - z / 100")):
        found = scanned(formula, f"SPANS 100|SEGMENT {segment} b", section=sections).worst()
        assert (found.z, found.shape.profile.d) == (40, 14)


def test_a_taper_is_scanned_between_its_sections():
    sections = "SECTION a|SHAPE I 12 8 0.7 0.5|SECTION b|SHAPE I 22 8 0.7 0.5"
    scan = scanned("depth", "SPANS 100|SEGMENT 0 100 a b", section=sections)
    assert scan.values == approx(12 + scan.actions.on_grid.z / 10)


def test_each_station_takes_the_strength_against_its_own_sign():
    def strength(sign):
        (own := Working()).given("R", 5 + sign, "", "")
        return own

    for action, expected in (([0.5, -0.5, 0.1], [6, 4, 6]), ([0, -2], 4), ([0, 0], 6)):
        by_sign(work := Working(scan=True), "R", np.array(action), strength, "R")
        assert np.array_equal(work["R"], expected)


def test_a_member_is_divided_at_clamps_steps_and_braces():
    beam = "SPANS 100 100 100|SUPPORT 3 FIXED|SEGMENT 0 150 b"
    survey = survey_of(f"SHAPE {STOCKY}|SECTION b|SHAPE W12X50", beam, "LINE Y 0 300 -0.1")
    found = [(p.stretch, p.lengths["x"].start, p.column.part[1:3]) for p in survey.pieces]
    assert found == [(0, 0, (0, 200)), (0, 100, (0, 200)), (1, 100, (0, 200)), (1, 200, (200, 300))]
    assert list(survey.bending) == ["x"]
    assert list(survey_of("BOX 4 6 0.3 0.6", 100, "AXIAL -1").bending) == ["y"]
    assert list(survey_of("TEE 3 9 0.5 0.5", 100, "AXIAL -1").bending) == ["x", "y"]


def test_a_clamp_holds_the_slope_of_the_plane_in_which_the_beam_tips():
    assert [Held(0, {TURN}).is_clamp({each}) for each in (LATERAL, VERTICAL)] == [True, False]
    assert [Held(0, {SLOPE}).is_clamp({each}) for each in (LATERAL, VERTICAL)] == [False, True]


def holds(beam, section=STOCKY):
    structure = survey_of(section, beam, "AXIAL 1").loaded.structure
    return {each.z: each for each in rigid_holds(structure.restraints, structure.layout)}


def test_a_rigid_line_holds_every_place_that_it_covers_at_its_own_point():
    sections = "SECTION a|SHAPE I 12 8 1 0.5|SECTION b|SHAPE I 22 8 1 0.5"
    lines = "BRACE LATERAL 20 TO 60 OFFSET 1 TOP|BRACE VERTICAL 20 TO 60 OFFSET 2 0"
    points = "BRACE WARPING 40|BRACE VERTICAL 80 OFFSET 3 0|BRACE TWIST 0 TO 90 STIFFNESS 1"
    found = holds(f"SPANS 100|SEGMENT 0 100 a b|{lines}|{points}", sections)
    assert found[40].arms == {LATERAL: [approx(8)], VERTICAL: [2]}
    assert (found[80].motions, found[80].arms) == ({VERTICAL}, {VERTICAL: [3]})


def test_both_ends_are_listed_even_if_they_are_free():
    beam = "SPANS 20 60 20|SUPPORT 1 FREE|2 FIXED|4 FREE|SEGMENT 30 50 b"
    assert list(holds(beam, f"SHAPE {STOCKY}|SECTION b|SHAPE W12X50")) == [0, 20, 80, 100]


def test_a_cantilever_of_several_sections_is_one_length():
    beam = f"SPANS 100|{CANTILEVER}|SEGMENT 30 50 b"
    survey = survey_of(f"SHAPE {STOCKY}|SECTION b|SHAPE W12X50", beam, "FORCE Y 100 -1")
    assert survey.main.edges.tolist() == [0, 100]


@each("code", ["AISC LRFD", "EC3", "AISI LRFD", "FIRST YIELD", "INTERACTION"])
def test_each_code_for_strength_covers_local_buckling(code):
    assert coded(f"SPANS 100|AXIAL -1|CHECK {code}")[0].covers_local


@each("code", ["TWIST 2", "DEFLECTION 360"])
def test_no_limit_in_service_does(code):
    assert not coded(f"SPANS 100|AXIAL -1|CHECK {code}")[0].covers_local


def test_aisc_takes_no_credit_for_a_hung_load():
    plain, hung = (
        checks(STOCKY, 100, f"{CANTILEVER}|FORCE Y 100 -1 {place}", "AISC LRFD")["flexure x"]
        for place in ("", "OFFSET 0 -60")
    )
    assert {s.symbol: s.value for s in hung.steps}["gamma"] == approx(
        {s.symbol: s.value for s in plain.steps}["gamma"], 1e-3
    )


def test_an_angle_s_points_do_not_move_with_the_origin():
    moved = shape_of("SHAPE ANGLE 6 4 0.5|FRAME 3 7").points
    assert moved == approx(shape_of("ANGLE 6 4 0.5").points)


def test_a_short_flat_beside_a_corner_is_not_the_corner():
    shape = shape_of("LIPPED CHANNEL 6 0.45 0.6 0.1 0.1")
    x = shape.section.walls.lines[0]
    assert x[:, shape.beside_web].max() - x.min() == approx(0.15)


def test_a_section_too_large_for_strips_is_not_checked(monkeypatch):
    monkeypatch.setattr("torab.core.limits.STRIPS", 3)
    with pytest.raises(NotCovered, match="finite strips"):
        shape_of(walls_text([(2, 0), (0, 0), (0, 6.1), (2, 6.1)], 0.1)).local_stress(UNIT_THRUST)


def test_an_outline_too_intricate_for_its_buckling_is_not_checked_in_shear(monkeypatch):
    monkeypatch.setattr("torab.core.limits.PRISMS", 1)
    member = coded("SPANS 100|AXIAL -1|CHECK EC3", "POLYGON|0 0|4 0|4 2|1 1|1 5|0 5")[1]
    with pytest.raises(NotCovered):
        _ = member.shapes[0].slenderest
    monkeypatch.setattr("torab.core.limits.STRIPS", 1)
    assert shape_of(walls_text([(0, 6), (0, 0), (3, 0)], 0.1)).slenderest == approx(126)
    assert shape_of(STOCKY).givens["Sy"].note == "elastic modulus about y"
