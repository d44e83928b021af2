"""What a deck's loads, supports and requests become in the model, and where a fault is shown."""

import gc
import io
from pathlib import Path

import pytest
from helpers import errors, lines, run

import torab
from torab.core import limits
from torab.deck.evaluator import evaluate

each = pytest.mark.parametrize
HEAD = "UNITS IN KIP|SHAPE W10X49"
BEAM = f"{HEAD}|SPANS 100"
WALLS = "JOINT COORD|1 2 5|2 6 5|3 6 11|ELEM INCID|1 1 2|2 2 3|ELEM PROP|1 .2|2 .2"
COLUMN = "UNITS IN KIP|CONSTANTS FY 36|SHAPE W8X31|COLUMN|THRUST 0.3|SLENDERNESS 40"


def evaluated(text):
    return evaluate.evaluate(lines(text), "deck", Path())


def model(text):
    return evaluated(text).model


def places(text):
    return [(each.line, each.column) for each in errors(text)]


def warnings(text):
    return evaluated(text).warnings()


@each(
    "section, origin",
    [(WALLS, (2, 5)), (f"{WALLS}|FRAME 1 3", (1, 3)), ("SELECT W|STEEL A36|CHECK TWIST 2", (0, 0))],
)
def test_at_is_measured_in_the_deck_s_own_coordinates(section, origin):
    (load,) = model(f"UNITS IN KIP|{section}|SPANS 100|FORCE Y 50 -1 AT 6 9").cases[0].loads
    assert load.place == torab.At(6 - origin[0], 9 - origin[1])


def test_the_origin_is_the_lowest_of_the_leftmost_joints():
    walls = "JOINT COORD|1 1e-3 -9e3|2 0 5e3|3 1e-10 1e3|ELEM INCID|1 1 3|2 3 2|ELEM PROP|1 TO 2 1"
    assert evaluated(walls).source.origin == (0, 1e3)
    assert evaluated("PROPERTIES KT 1 IW 1").source.origin == (0, 0)


def test_each_load_and_move_goes_to_the_case_above_it():
    cases = "LOADING a|FORCE Y 0 -1|LOADING b|FORCE Y 0 -2|MOVE 0 TO 50|LOADING c|FORCE Y 0 -3"
    found = [(c.name, c.loads[0].value, c.move) for c in model(f"{BEAM}|{cases}").cases]
    assert found == [("a", -1, None), ("b", -2, (0, 50)), ("c", -3, None)]


def test_a_load_above_every_named_loading_is_pointed_out():
    (warning,) = warnings(f"{BEAM}|FORCE Y 9 -1|LOADING b|FORCE Y 9 -2")
    assert warning.startswith("deck:4:1: warning: this load is above every LOADING")
    assert not warnings(f"{BEAM}|FORCE Y 9 -1|LOADING|FORCE Y 9 -2")
    assert not warnings(f"{BEAM}|LOADING b|FORCE Y 9 -2")


@each("second, hint", [("a", False), ("a #2", True)])
def test_a_name_given_twice_may_have_been_cut_by_a_comment(second, hint):
    (error,) = errors(f"{BEAM}|LOADING a|FORCE Y 9 -1|LOADING {second}|FORCE Y 9 -2")
    assert ("start a comment" in error.remedy, "line 4" in error.message) == (hint, True)


def test_a_support_takes_each_of_its_options_once():
    left, right = model(f"{BEAM}|SUPPORT 2 PINNED WARPING FIXED LATERAL FIXED").beam.supports
    assert (left.id, right.id, right.warping, right.lateral) == (1, 2, "fixed", "fixed")
    for twice in ("WARPING FIXED WARPING FREE", "LATERAL FIXED LATERAL FREE"):
        assert "given twice" in errors(f"{BEAM}|SUPPORT 2 PINNED {twice}")[0].message


@each("word, warps", [("ON", True), ("OFF", False)])
def test_the_warping_switch(word, warps):
    assert model(f"{BEAM}|WARPING {word}").beam.warping is warps


def test_an_unknown_joint_is_one_error_with_the_remedy_for_how_joints_were_given():
    (error,) = errors(f"{BEAM}|SUPPORT 1 FREE|7 FIXED|FORCE Y 9 -1")
    assert error.remedy == "SPANS numbers its joints from 1 to 2."
    (error,) = errors(f"{HEAD}|JOINTS|1 0|2 90|SUPPORT 7 FIXED|FORCE Y 9 -1")
    assert error.remedy.startswith("Define it under JOINTS")


def test_length_is_refused_only_for_a_beam_that_has_no_joints():
    assert errors(f"{HEAD}|BEAM|LENGTH 90")[0].message.startswith("LENGTH is that of a COLUMN")
    assert model(f"{COLUMN}|LENGTH 90|SPANS 100").beam.length == 100
    assert not any("not of a beam" in e.message for e in errors(f"{BEAM}|LENGTH 90"))
    assert not any("not of a beam" in e.message for e in errors(f"{HEAD}|BEAM"))


@each(
    "text, expected",
    [
        (f"{BEAM}|METHOD FINITE DIFFERENCE 2", [(4, 26)]),
        (f"{BEAM}|ANALYSIS FIRST ORDER|ANALYSIS SECOND ORDER", [(5, 1)]),
        ("UNITS IN KIP|SHAPE W10X49|ANALYSIS SECOND ORDER", [(3, 1)]),
        (f"{BEAM}|AXIAL -1|PRINT BUCKLING 0", [(5, 16)]),
        (f"{COLUMN}|RESIDUAL 2", [(7, 10)]),
        (f"{COLUMN}|MOMENT RATIO 2", [(7, 14)]),
        (f"{COLUMN}|METHOD NEWMARK 1", [(7, 1)]),
        (f"{COLUMN}|RESTRAINT -5 9", [(7, 1)]),
        ("UNITS IN KIP|SHAPE W10X48", [(2, 7)]),
        ("UNITS IN KIP|DXF nowhere.dxf 0.1", [(2, 5)]),
        ("UNITS IN KIP", [(1, 1)]),
        (f"{HEAD}|CONSTANTS E 29000|CONSTANTS E 29001", [(4, 11)]),
        (f"{BEAM}|BRACE TWIST 30|BRACE TWIST 130", [(5, 1)]),
        (f"{BEAM}|SECTION b|SHAPE W10X48|SEGMENT 0 50 b", [(5, 7)]),
        (f"{BEAM}|SECTION b|SELECT W|SECTION c|SHAPE W12X50|SEGMENT 0 50 c", [(4, 1)]),
    ],
)
def test_each_fault_is_shown_once_at_its_own_word(text, expected):
    assert places(text) == expected


def test_what_is_given_twice_names_the_first():
    (error,) = errors(f"{BEAM}|SPANS 50")
    assert (error.line, error.message[-6:]) == (4, "line 3")


def test_the_settings_of_a_column():
    column = model(f"{COLUMN}|MOMENT RATIO -0.5|RESIDUAL 0.3").column
    assert (column.moment_ratio, column.residual) == (-0.5, 0.3)


@each("words, modes", [("", True), ("1", 1), ("2", 2)])
def test_the_count_of_buckling_modes(words, modes):
    assert model(f"{BEAM}|AXIAL -1|PRINT BUCKLING {words}").buckling == modes


@each("factor", ["GAMMA0", "GAMMA1"])
def test_partial_factors_without_ec3_are_pointed_out(factor):
    deck = f"{BEAM}|AXIAL -1|CONSTANTS FY 50 {factor} 1.1"
    assert "only CHECK EC3" in warnings(deck)[0]
    assert not warnings(f"{deck}|CHECK EC3")


@each("command", ["PRINT FORCES", "PLOT TWISTED"])
def test_a_table_needs_both_a_beam_and_its_loads(command):
    assert errors(f"{BEAM}|{command}")[0].message == f"{command} needs a beam and its loads"


@each("command", ["PRINT FORCES", "CHECK DEFLECTION 360"])
def test_the_remedy_names_only_what_is_missing(command):
    assert errors(f"{BEAM}|{command}")[0].remedy.startswith("Add a load,")
    assert errors(f"{HEAD}|{command}")[0].remedy.startswith("Add SPANS and a load,")


@each("begun,whole", [("W10", "W10X49"), ("UB305X165", "UB305X165X40"), ("W250", "W250X73")])
def test_half_a_shapes_name_is_answered_with_the_whole_ones(begun, whole):
    names = errors(f"UNITS US|SHAPE {begun}")[0].remedy.split("such as ")[1][:-1].split(", ")
    assert whole in names
    assert all(name.startswith(f"{begun}X") for name in names)


def test_a_faulty_part_is_not_reported_again_as_missing():
    rest = "SPANS 100|FORCE Y 50 -1|CHECK AISC LRFD|CHECK INTERACTION"
    assert len(errors(f"{HEAD}|CONSTANTS FY x|{rest}")) == 1
    assert len(errors(f"{HEAD}|STEEL A36|SPANS 100 -5|FORCE Y 50 -1|CHECK AISC LRFD")) == 1
    assert errors(f"{HEAD}|FORCE Y 50 -1")[0].line == 3
    assert len(errors(f"{HEAD}|GAUGE 1 0 0 x|GAUGE 2 0 0 1e-4")) == 1


def test_the_model_s_doubts_are_known_before_it_is_solved():
    assert warnings(f"{BEAM}|FORCE Z 50 1 AT 4 2")[0].startswith("deck:4:")


def test_the_methods_of_1997_are_only_on_request_and_by_name():
    assert model(BEAM).beam.mesh_points is None
    for function in (torab.run, torab.run_text):
        with pytest.raises(TypeError, match="positional"):
            function("deck", True)


@each("was_on", [True, False])
def test_the_collector_is_left_as_it_was(was_on):
    gc.enable() if was_on else gc.disable()
    try:
        model(BEAM)
        assert gc.isenabled() == was_on
    finally:
        gc.enable()


def test_a_stream_is_read_up_to_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "DECK_BYTES", 5)
    assert evaluate.read_stream(io.BytesIO(b"12345"), "deck") == "12345"
    with pytest.raises(torab.DeckError, match="larger than the limit"):
        evaluate.read_stream(io.BytesIO(b"123456"), "deck")


def test_a_missing_file_gives_the_system_s_reason(tmp_path):
    with pytest.raises(torab.DeckError, match="cannot read the deck: No such file"):
        torab.run(tmp_path / "absent.tor")


@each(
    "text, words",
    [
        (f"{WALLS}|9 .2", "Define it under ELEM INCID"),
        ("CELL|1 4 4|CELL PROP|1 .2|9 .2", "Define it under CELL"),
        ("UNITS IN KIP", "the deck has no cross-section"),
        (f"{BEAM}|SECTION b", "this SECTION has no cross-section"),
        ("PROPERTIES KT 1 IW 1|PLATE TOP 4 1", "a plate needs a SHAPE"),
        ("UNITS IN KIP|SELECT W|PLATE TOP 4 1", "a plate needs a SHAPE"),
    ],
)
def test_the_words_for_a_faulty_section(text, words):
    assert any(words in f"{each.message} {each.remedy}" for each in errors(text))


def test_a_plate_on_a_faulty_shape_is_no_second_error():
    assert len(errors("UNITS IN KIP|SHAPE W10X48|PLATE TOP 4 1")) == 1


def test_an_arc_s_thickness_may_be_repeated_but_not_changed():
    arc = "JOINT COORD|1 0 0|2 4 0|ARC|1 1 2 3 .2|ELEM PROP|1"
    assert run(f"{arc} .2").section.walls.thickness[0] == 0.2
    assert "already has a thickness" in errors(f"{arc} .3")[0].message


@each("idle, words", [("8 0 0", "joint 8"), ("8 0 0|9 1 0", "joints 8")])
def test_joints_that_no_wall_uses_are_named(idle, words):
    assert f"no element uses {words}" in warnings(WALLS.replace("COORD", f"COORD|{idle}"))[0]


def test_all_the_faults_of_the_walls_are_given_at_once():
    assert len(errors("CELL|1 4 4|2 -4 4|CELL PROP|2 .2")) == 2
    assert len(errors(WALLS.replace("2 .2", "2 x"))) == 1
    joints = "|".join(f"{n} {n} {n % 2}" for n in range(1, 26))
    walls = "|".join(f"{n} {n} {n + 1}" for n in range(1, 25))
    assert len(errors(f"JOINT COORD|{joints}|ELEM INCID|{walls}")) == 20


@each(
    "text, expected",
    [
        (
            f"{HEAD}|SECTION b|SHAPE I 9 6 1 1|SECTION c|SHAPE I 19 6 1 1|"
            "SPANS 99|SEGMENT 0 50 b c|WARPING OFF",
            [(9, 1)],
        ),
        (f"{BEAM}|SECTION c|SHAPE W12X50|SECTION b|SELECT W|SEGMENT 0 50 b", [(6, 1)]),
        (f"{BEAM}|SECTION b|SHAPE W10X48|SEGMENT 0 50 b|SEGMENT 60 70 b", [(5, 7)]),
        (f"{BEAM}|STATIONS 20 300|AXIAL 1", [(4, 13)]),
        (f"{BEAM}|PRINT STRESSES AT 300 20|AXIAL 1", [(4, 19)]),
        (f"{HEAD}|GAUGE 1 0 0 1e-4|GAUGE 1 0 1 1e-4", [(4, 7)]),
        ("CELL|1 4 4|2 4 -4|3 4 4|CELL PROP|1 TO 2 .2", [(3, 3), (4, 1)]),
        (
            "CELL|1 4 4|2 4 4|CELL PROP|1 .2|CONSTANTS 9 4|SPANS 9|FORCE Y 4 1 OFFSET 0 TOP",
            [(3, 1)],
        ),
        ("UNITS IN KIP|SHAPE W10X49 x|PLATE TOP 4 1", [(2, 7)]),
    ],
)
def test_a_fault_in_one_part_brings_no_others_with_it(text, expected):
    assert places(text) == expected


def test_a_warning_on_the_walls_does_not_lose_the_section():
    assert run(WALLS.replace("COORD", "COORD|8 0 0")).section.area == pytest.approx(2)


def test_the_stand_in_for_a_faulty_material_is_steel_in_the_deck_s_units():
    steel = evaluate._stand_in(torab.Units("mm", "N"))
    assert (steel.e, steel.g, steel.fy) == pytest.approx((200e3, 77.2e3, 345), 1e-3)


def test_many_ranges_are_all_read():
    joints = "|".join(f"{n} {n} {n % 2}" for n in range(1, 202))
    walls = "|".join(f"{n} {n} {n + 1}" for n in range(1, 201))
    section = run(
        f"JOINT COORD|{joints}|ELEM INCID|{walls}|ELEM PROP|1 TO 150 .1|151 TO 200 .2"
    ).section
    assert section.area == pytest.approx(25 * 2**0.5)
