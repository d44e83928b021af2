"""Bows and limits of a size that suggests a slip."""

import pytest
from helpers import run

BEAM = "UNITS US|SHAPE W10X49|SPANS 20|LINE Y 0 20 -1"


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("BOW X 1/1000", "write L/1000"),
        ("BOW X 1/200 ft", "write L/200"),
        ("BOW X 0.002", "write L/500"),
        ("BOW X 500", "write L/500"),
        ("BOW X 0.023", "the longest span over 10,434.8"),
        ("BOW X 8.1", "the longest span over 29.6"),
        ("BOW X L/29", "far from any"),
        ("BOW X L/10001", "far from any"),
        ("CHECK DEFLECTION 25", "for span/360, write 360"),
        ("CHECK DEFLECTION 49", "the span over 49"),
        ("CHECK DEFLECTION 5001", "the span over 5001"),
        ("CHECK TWIST 0.09", "in degrees"),
        ("CHECK TWIST 31", "in degrees"),
    ],
)
def test_a_bow_or_limit_of_implausible_size_gets_a_warning(row, words):
    assert [
        each for each in run(f"{BEAM}|{row}").warnings if each[:7] == "line 5:" and words in each
    ]


@pytest.mark.parametrize(
    "row",
    [
        "BOW X 1/4",
        "BOW X 0.025",
        "BOW Y 7.9",
        "BOW Y L/30",
        "BOW X L/10000",
        "CHECK DEFLECTION 50",
        "CHECK DEFLECTION 5000",
        "CHECK TWIST 0.1",
        "CHECK TWIST 30",
    ],
)
def test_a_bow_or_limit_of_a_usual_size_gets_none(row):
    assert run(f"{BEAM}|{row}").warnings == ()
