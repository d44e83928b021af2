import pytest
from helpers import errors, lines, run, span

import torab
from torab.core import limits
from torab.deck import counts, nodes

JOINTS = "JOINT COORD|1 0 0|2 4 0|3 4 6"
ANGLE = f"{JOINTS}|ELEM INCID|1 1 2|2 2 3|ELEM PROP|1 .2|2 .2"
BEAM = f"{ANGLE}|{span(100)}|CONSTANTS 29000 11200"  # 18 lines


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        (ANGLE.replace("ELEM INCID", "ELEM INCDI"), 5, 6, "Did you mean `ELEM INCID`?"),
        (ANGLE.replace("ELEM INCID", "ELME INCID"), 5, 1, "Did you mean `ELEM INCID`?"),
        (ANGLE.replace("JOINT COORD", "JOINT CORD"), 1, 7, "Did you mean `JOINT COORD`?"),
        (ANGLE.replace("2 4 0", "2 4"), 3, 4, "The form is `JOINT COORD id x y`"),
        (ANGLE.replace("2 4 0", "2 4 0 7"), 3, 7, "one value too many"),
        (ANGLE.replace("2 4 0", "2 4 O"), 3, 5, "found 'O' where a number should be"),
        (ANGLE.replace("2 4 0", "2 4 nan"), 3, 5, "a number should be"),
        (ANGLE.replace("2 4 0", "2 4 1e999"), 3, 5, "too large"),
        (ANGLE.replace("2 2 3", "2 2.5 3"), 7, 3, "not a whole number"),
        (ANGLE.replace("2 2 3", "2 2 9"), 7, 5, "unknown joint 9"),
        (
            ANGLE.replace("3 4 6", "3 4 6|3 1 1"),
            5,
            1,
            "joint 3 is given twice; the first is on line 4",
        ),
        (ANGLE.replace("|2 .2", ""), 7, 1, "element 2 has no thickness"),
        (ANGLE.replace("2 .2", "2 -.2"), 10, 3, "thickness -0.2"),
        (ANGLE.replace("3 4 6", "3 4 0"), 7, 1, "element 2 has no length"),
        (f"{ANGLE}|7 .2", 11, 1, "unknown element 7"),
        (f"{ANGLE}|3 .2|ELEM INCID 3 3 2", 12, 12, "element 3 doubles element 2"),
        (f"{ANGLE}|ARC 3 3 1 2 .2", 11, 5, "radius must be at least 3.60555"),
        (f"{ANGLE}|SHAPE PIPE 4 .2", 11, 1, "already defined, from line 2"),
        (f"{ANGLE}|PRINT ROTATIONS", 11, 1, "needs a beam"),
        (f"{ANGLE}|PRINT STRESES ALL", 11, 7, "Did you mean `PRINT STRESSES ALL`?"),
        (
            "CELL|1 5 5|2 5 5|CELL PROP|1 .2|2 .2 .2 .2 .3",
            6,
            3,
            "cells 1 and 2 give their shared wall two",
        ),
        ("CELL|1 5 5|2 5 5|CELL PROP|1 .2", 3, 1, "cell 2 has no thickness"),
        ("CROSS-SECTION|1 2 3", 2, 1, "belongs to no command"),
        ("CROSS-SECTION", 1, 1, "no cross-section"),
        ("PROPERTIES KT 2", 1, 1, "lacks IW"),
        ("PROPERTIES KT 2 IW 3|PRINT CENTROID", 2, 1, "geometry"),
        ("SHAPE W10X49", 1, 7, "needs UNITS"),
        ("UNITS IN KIP|SHAPE W10X48", 2, 7, "Did you mean W10X49"),
        ("UNITS INCH KIP|SHAPE W10X49", 1, 7, "IN, FT, MM, CM or M"),
        ("SHAPE I 10 5 6 .3", 1, 1, "fill its depth"),
        (f"{BEAM}|CONCENTRATED 101 5", 19, 14, "off the beam"),
        (f"{BEAM}|DISTRIBUTED 50 20 5", 19, 13, "left end first"),
        (f"{BEAM}|LOADING CONCENTRATD 50 5", 19, 9, "Did you mean `CONCENTRATED 50 5`?"),
        (f"{BEAM}|CONCENTRATED 50 5|COMBINATION U 1.2 daed", 20, 19, "unknown load case 'daed'"),
        (f"{BEAM}|CONCENTRATED 50 5|CHECK TWIST 2 1 live", 20, 17, "unknown load case 'live'"),
        (f"{BEAM}|CONCENTRATED 50 5|PRINT STRESSES AT 5 500", 20, 21, "off the beam"),
        (f"CONSTANTS E 10000 G 3800 ksi|{ANGLE}", 1, 26, "ksi needs UNITS"),
        (f"FRAM 5 5|{ANGLE}", 1, 1, "Did you mean `FRAME 5 5`?"),
        (f"{BEAM}|LOADING AXAIL -100|CONCENTRATED 5 5", 19, 9, "Did you mean `AXIAL -100`?"),
        (f"{BEAM}|LOADNG dead|CONCENTRATED 5 5|COMBINATION c 1 dead", 19, 1, "`LOADING dead`"),
        (f"{BEAM}|DISTRIBUTED 0,90 1.5 2.5", 19, 13, "ambiguous"),
        (f"{BEAM}|FORCE 90 -15", 19, 7, "X, Y or Z should be"),
        (f"{BEAM}|UNITS IN KIP|LOADING SELF WEIGHT|SELF WEIGHT", 21, 1, "self weight twice"),
        ("UNITS IN KIP|SHAPE HSS 4x6x.25", 2, 7, "Did you mean HSS6X4X1/4"),
        (f"{BEAM}|BIMOMENT 50 5", 19, 1, "does not warp"),
        (f"{BEAM}|SELF WEIGHT", 19, 1, "needs UNITS"),
        (f"{BEAM}|SUPPORT 3 FIXED", 19, 9, "unknown beam joint 3"),
        (f"{BEAM}|SUPPORT 2 FIXD", 19, 11, "Did you mean `SUPPORT 2 FIXED`?"),
        (f"{BEAM}|JOINTS 3 100", 19, 10, "both at z = 100"),
        (f"{BEAM}|CONSTANTS E 30000", 19, 11, "given twice, as 29000 and 30000"),
        (f"{BEAM}|METHOD FINITE DIFFERENCE 1001", 19, 26, "limit is 1,000 mesh points"),
        (f"{BEAM.replace('PINNED', 'FREE')}|CONCENTRATED 50 5", 16, 1, "free to spin"),
        (f"{BEAM.replace('29000', '-3')}|CONCENTRATED 50 5", 18, 1, "E is -3"),
        (f"{ANGLE}|{span(100)}|CONCENTRATED 50 5", 11, 1, "needs E and G"),
    ],
)
def test_each_fault_gives_one_located_error_with_a_remedy(text, line, column, words):
    (error,) = errors(text)
    assert (error.line, error.column) == (line, column)
    assert words in str(error)
    assert error.remedy


def test_the_form_of_a_message(tmp_path):
    path = tmp_path / "bad.tor"
    path.write_text(lines(ANGLE.replace("2 2 3", "2\t2 9")))
    with pytest.raises(torab.DeckError) as caught:
        torab.run(path)
    assert str(caught.value).splitlines()[:3] == [
        f"{path}:7:5: error: element 2 names unknown joint 9",
        "  2 2 9",
        "      ^",
    ]


def test_all_faults_come_in_one_run():
    text = (
        f"{BEAM.replace('2 2 3', '2 2 9').replace('1 .2', '1 0')}|CONCENTRATED 500 1|"
        "PRINT RESLTS|COMBINATION a 1 b"
    )
    assert [each.line for each in errors(text)] == [7, 9, 19, 20, 21]


def test_a_faulty_support_or_cell_hides_no_other_fault():
    text = (
        f"{BEAM.replace('1 PINNED', '1 PINED').replace('2 PINNED', '3 FIXED')}|CONCENTRATED 200 1"
    )
    assert [each.line for each in errors(text)] == [16, 17, 19]
    assert [each.line for each in errors("CELL|1 0 1|2 5 5|CELL PROP|1 .5")] == [2, 3]


def test_separate_parts_are_named_with_the_places_where_they_nearly_meet():
    walls = "ELEM INCID|1 1 2|2 3 4|3 5 6|ELEM PROP|1 .1|2 .1|3 .1"
    found = "\n".join(
        map(str, errors(f"JOINT COORD|1 0 0|2 10 0|3 10.001 0|4 10 5|5 5 0|6 5 5|{walls}"))
    )
    assert "3 separate parts: element 1; element 2; element 3" in found
    assert "joints 2 and 3 nearly coincide" in found
    assert "joint 5 lies on element 1" in found


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{ANGLE}|3 .2|JOINT COORD 4 2 -1|ELEM INCID 3 3 4", "elements 1 and 3 cross"),
        (f"{ANGLE}|3 .2|JOINT COORD 4 2 0|ELEM INCID 3 2 4", "elements 1 and 3 overlap"),
        (f"{ANGLE}|3 .2|JOINT COORD 4 2 0|ELEM INCID 3 3 4", "joint 4 lies on element 1"),
        (f"{ANGLE}|3 .2|JOINT COORD 4 0 0|ELEM INCID 3 3 4", "joints 1 and 4 coincide"),
        (f"{ANGLE}|JOINT COORD 4 9 9", "no element uses joint 4"),
        ("UNITS MM N|SHAPE IPE300|CONSTANTS E 210", "far from any structural metal"),
        ("UNITS MM N|SHAPE UPN200", "tapered flanges"),
        (f"{ANGLE}|PROPERTIES IW 3", "shows no stress"),
        (f"Constant E 10000 for aluminium|CROSS-SECTION|{ANGLE}", "taken as a heading"),
        (f"{BEAM}|DISTRIBUTED 0 90 10,20", "read as one number"),
        (f"{BEAM}|UNITS IN KIP|LOADING Self weight|LINE Y 0 9 -1", "do not name the case"),
        (f"{ANGLE}|3 .2|JOINT COORD 4 0 .05|ELEM INCID 3 3 4", "only 0.05 apart"),
        (f"{BEAM}|AXIAL 1|LOADING b|AXIAL 2|COMBINATION c 1 1|CHECK TWIST 2", "'b' is in no"),
        (f"UNITS IN KIP|SHAPE W8X31|{span(9)}|WARPING OFF|AXIAL 1|CHECK TWIST 2", "warping stress"),
        (f"{BEAM.replace('29000 11200', '11200 29000')}|CONCENTRATED 5 5", "E/G is 0.386"),
        (
            f"PROPERTIES KT 9 IW 1|{span(100)}|CONSTANTS 3 1|CONCENTRATED 5 5|"
            "METHOD FINITE DIFFERENCE",
            "too coarse",
        ),
    ],
)
def test_warnings(text, words):
    assert words in " ".join(run(text).warnings)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lambda: "%" * (limits.DECK_BYTES + 1), "50 MB"),
        (
            lambda: "ELEM INCID\n" + "1 1 2\n" * (limits.ELEMENTS + 1),
            "elements than the limit of 1,000,000",
        ),
        (
            lambda: "JOINTS\n" + "1 1\n" * (limits.BEAM_JOINTS + 1),
            "beam joints than the limit of 100,000",
        ),
        (
            lambda: "CONCENTRATED\n" + "1 1\n" * (limits.LOADS + 1),
            "loads than the limit of 100,000",
        ),
    ],
)
def test_limits_are_refused_by_name(text, words):
    with pytest.raises(torab.DeckError, match=words):
        torab.run_text(text())


@pytest.mark.parametrize("row", ["1 1", '"1","1"'], ids=["counted first", "counted as it is read"])
def test_the_row_past_a_limit_is_the_one_named(monkeypatch, row):
    monkeypatch.setitem(counts.LIMITS, nodes.Torque, counts.Limit("loads", 3))
    monkeypatch.setattr(counts, "_LEAST", 3)
    text = (
        f"UNITS US|SHAPE W10X49|SPANS 9|CONCENTRATED|{row}|% a|{row}|STATIONS 1|CONCENTRATED {row}"
    )
    assert len(run(f"{text}|END|CONCENTRATED 1 1").model.cases[0].loads) == 3
    assert [(each.line, each.message) for each in errors(f"{text}|{row}")] == [
        (10, "more loads than the limit of 3")
    ]


def test_the_extremes_of_scale_stay_within_double_precision():
    text = (
        "PROPERTIES KT 1e-30 IW 1e-30|BEAM|JOINTS|1 0|2 1e30|SUPPORT 1 FIXED|CONSTANTS 1e-30 1e-30"
    )
    result = run(f"{text}|DISTRIBUTED 0 1e30 1e30")
    assert result.cases[0].stations.phi[-1] == pytest.approx(0.5e150)
