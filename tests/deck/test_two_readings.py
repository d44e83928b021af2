"""A line that could be meant in two ways is read in the only one that fits, or gets a message."""

import itertools

import pytest
from helpers import lines, run

from torab.deck import nodes
from torab.deck.parser import parse


def read(rows, units="US"):
    """The values of the last node, and the messages."""
    deck = parse(lines(f"UNITS {units}").replace("END", f"{rows}\nEND").replace("|", "\n"), "")
    found = [n for kind, each in deck.nodes.items() if kind is not nodes.Word for n in each]
    last = max(found, key=lambda node: node.at.line)
    return last[1:], [f"{d.severity}: {d.message}. {d.remedy}" for d in deck.diagnostics]


US_PLACES = [
    "SPANS {}",
    "SPANS 10 ft {} 10 ft",
    "JOINTS 2 {}",
    "STATIONS {}",
    "LINE Y 0 {} -2",
    "DISTRIBUTED 0 {} 2",
    "FORCE Y {} -2",
    "FORCE Y 1 -2 OFFSET {}",
    "FORCE Y 1 -2 OFFSET -{} TOP",
    "BRACE LATERAL 0 TO {} EVERY {}",
    "SEGMENT 0 {} deep shallow",
    "SHAPE BOX {} 4 0.25",
    "PLATE TOP {} 1",
    "MOVE 0 TO {}",
]
GAPS = [" ", "  ", "\t", ", ", ",", ";", "\xa0", "", "-", " - ", " + ", " and "]


@pytest.mark.parametrize("form", US_PLACES)
@pytest.mark.parametrize(
    ("units", "larges", "smalls", "one"),
    [
        ("US", ["7 ft", "7ft", "7'", "7 feet", "7 FT."], ["6 in", '6"', "6 inches", "6"], "90 in"),
        ("SI", ["7 m", "7m"], ["500 mm", "500mm", "50 cm", "500"], "7500 mm"),
    ],
    ids=["US", "SI"],
)
def test_a_length_in_two_units_is_never_two_in_silence(form, units, larges, smalls, one):
    expected, _ = read(form.format(one, one), units)
    for large, gap, small in itertools.product(larges, GAPS, smalls):
        if form.endswith("OFFSET {}") and gap.strip(" \xa0") in ("\t", ",", ";"):
            continue  # this is how a place's two values are parted
        typed = large + gap + small
        values, messages = read(form.format(typed, typed), units)
        assert messages or values == expected, typed


@pytest.mark.parametrize("span", ["20 feet 6 inches", '20 ft 6"', "20ft6in", "20 ft. - 6 in."])
def test_feet_and_inches_are_one_span(span):
    result = run(f"UNITS US|SHAPE W10X49|SPANS {span}|LINE Y 0 10 -1")
    assert (list(result.model.beam.z), result.warnings) == ([0, 246], ())


@pytest.mark.parametrize(
    ("units", "row", "same"),
    [
        ("SI", "FORCE Y 3 m 50 mm -10", "FORCE Y 3.05 -10"),
        ("SI", "LINE Y 2 m 500 mm 6 m 50 cm -1", "LINE Y 2.5 6.5 -1"),
        ("SI", "LINE Y 0 m 500 mm -1 -2", "LINE Y 0 0.5 -1 -2"),
        ("SI", "LINE Y 0 6 m 10 20", "LINE Y 0 6 10 20"),
        ("SI", "SPANS 6 m 5", "SPANS 6 5"),
        ("SI", "SHAPE I 30 cm 15 cm 10 mm 6 mm", "SHAPE I 300 150 10 6"),
        ("US", "LINE Y 0 7 feet 6 1/2 inches -2", "LINE Y 0 90.5 in -2"),
        ("US", "LINE Y 0 7 ft 6 klf -2 klf", "LINE Y 0 7 6 -2"),
        ("US", "SPANS 20 ft 12", "SPANS 20 12"),
        ("US", "SPANS 20 ft 6 ft", "SPANS 20 6"),
        ("US", "FORCE Y 7 ft 1 1/2", "FORCE Y 7 1.5"),
        ("US", "FORCE Y 7 -2 OFFSET 4 3/4 in 0", "FORCE Y 7 -2 OFFSET 4.75 0"),
        ("US", "SPANS,7 ft 6 in,12", "SPANS 7.5 12"),
        ("US", "FORCE Y 7 ft 6", "FORCE Y 7 6"),
        ("US", "FORCE Y 7 -2 OFFSET 1' 0", "FORCE Y 7 -2 OFFSET 12 0"),
        ("US", "FORCE Y 7 -2 AT 1 ft, 6 in", "FORCE Y 7 -2 AT 12 6"),
        ("SI", "LINE Y 0 6 100 200", "LINE Y 0 6 100.0 200.0"),
        ("SI", "LINE Y 0 6 -1  500", "LINE Y 0 6 -1.0 500.0"),
        ("MM N", "SPANS 6000|LINE Y 0 6 500 -2", "LINE Y 0 6.0 500 -2"),
        ("SI", "FORCE Y 2,5 -1|BRACE LATERAL 5,15", "BRACE LATERAL 5.15"),
        ("SI", "AXIAL -12,5", "AXIAL -12.5"),
        ("SI", "AXIAL 1.5|LINE,Y,0,6,-12,5", "LINE Y 0 6 -12 5"),
        ("SI", "LINE,Y,0,6,-12", "LINE Y 0 6 -12"),
        ("SI", "COMBINATION U 1,2 D 1,6 L", "COMBINATION U 1.2 D 1.6 L"),
        ("SI", "AXIAL 1.5|COMBINATION,1,2,D", "COMBINATION 1 2 D"),
        ("SI", "LINE Y\t\t0 6 -1", "LINE Y 0 6 -1"),
        ("SI", "SPANS\t\t10\t15", "SPANS 10 15"),
        ("SI", "DISTRIBUTED,0,6,1.5|,10,15,20,", "DISTRIBUTED 10 15 20"),
        ("SI", "DISTRIBUTED|\t0\t6\t1|\t10\t15\t20", "DISTRIBUTED 10 15 20"),
    ],
)
def test_a_line_with_one_likely_reading_gets_it_without_a_word(units, row, same):
    assert read(row, units) == (read(same, units)[0], [])


@pytest.mark.parametrize(
    ("units", "row", "words"),
    [
        ("US", "SPANS 20 ft, 6 in", "For one length write 20'-6\""),
        ("US", "SPANS 20 ft 11", "read as two numbers"),
        ("US", 'SPANS 20 6"', "For one length write 20'-6\""),
        ("US", "SPANS 240 in 1/2", 'write 240-1/2"'),
        ("US", "SPANS 20.5 ft 6 in", "write it in one unit"),
        ("US", "FORCE Y 7 -2 OFFSET -1' 6", "For one length write -1'-6\""),
        ("SI", "SPANS 6 m 500 mm", "For one length write 6500mm"),
        ("SI", "LINE Y 0 6 -1 500 N/m", "not as -1500"),
        ("SI", "LINE Y 0 6 -12 100", "not as -12100"),
        ("MM N", "DISTRIBUTED|0 6000 1 500", "not as 1500"),
        ("MM N", "SPANS 7 500", "not as 7500"),
        ("MM N", "SPANS 7000|LINE Y 0 6 500 -2", "not as 6500"),
        ("SI", "BRACE LATERAL 5,15", "Two need a line each"),
        ("SI", "BRACE LATERAL 5,15 AT 0 9", "Two need a line each"),
        ("SI", "FORCE Y 2.5 -1|AXIAL 5,15", "read as one number"),
        ("SI", "COMBINATION 1,2 D", "the name 1 and a factor"),
        ("SI", "LINE,Y,0,6,-12,5", "not as -12.5"),
        ("SI", "SPANS,6,5", "not as 6.5"),
        ("SI", "FORCE,Y,,10,15", "an empty cell is passed over"),
        ("SI", "LINE Y\t\t10\t15\t20", "two tabs are taken as one gap"),
    ],
)
def test_a_line_with_two_readings_gets_a_warning(units, row, words):
    message = read(row, units)[1][0]
    assert (message[:7], words in message) == ("warning", True)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("FORCE Y 7 ft 6 -2", "For one length write 7'-6\""),
        ("COMBINATION 1,2 D 1,6 L", "A combination starts with its name"),
        ("DISTRIBUTED,,10,15,20", "a value is missing"),
        ("DISTRIBUTED;;10;15;20", "a value is missing"),
        ('"DISTRIBUTED","","10","15","20"', "a value is missing"),
        ("LINE,Y,,10,15,20", "a value is missing"),
        ("SPANS,,10", "a value is missing"),
        ("DISTRIBUTED\t\t10\t15\t20", "empty cell"),
        ("DISTRIBUTED\t2\t\t5\t8", "empty cell"),
        ("DISTRIBUTED|,0,6,1|,,10,15,20", "starts with an empty cell"),
        ("DISTRIBUTED|0\t6\t1|\t10\t15\t20", "starts with an empty cell"),
    ],
)
def test_a_line_whose_values_would_shift_is_refused(row, words):
    (message,) = read(row)[1]
    assert (message[:5], words in message) == ("error", True)
