"""A word that is no command is called so, whatever stands above it."""

import pytest
from helpers import errors

import torab

BEAM = "UNITS US|SHAPE W10X49|SPANS 20|LINE Y 0 20 -1"


@pytest.mark.parametrize(
    "above",
    [
        "FORCE Y 1 2",
        "LINE Y 0 1 2",
        "CONCENTRATED 1 2",
        "SUPPORT 1 FIXED",
        "CONSTANTS FY 50",
        "PROPERTIES KT 5",
        "COMBINATION u 1 a",
        "LOADING a",
    ],
)
@pytest.mark.parametrize(
    ("row", "nearest"),
    [("LINTEL 5", "LINE"), ("SPLICE 5", "The nearest is"), ("BRASE TWIST 5", "BRACE")],
)
def test_an_unknown_word_is_an_unknown_command_below_anything(above, row, nearest):
    (error,) = [each for each in errors(f"{BEAM}|{above}|{row}") if each.line == 6]
    assert error.message == f"unknown command '{row.split()[0]}'"
    assert nearest in error.remedy


def test_the_rows_below_an_unknown_command_add_no_errors():
    assert len(errors(f"{BEAM}|SWIVEL|5 6|7 8")) == 1


def test_a_decimal_comma_is_blamed_only_where_one_was_read():
    assert "decimal mark" in errors(f"{BEAM}|DISTRIBUTED 0 2,5")[0].remedy
    assert "decimal mark" not in errors(f"{BEAM}|LINE,Y,0,6,n/a")[0].remedy


@pytest.mark.parametrize(("text", "words"), [(" \n", "is empty"), ("A beam", "no command")])
def test_a_deck_without_a_command_is_told_from_an_empty_one(text, words):
    with pytest.raises(torab.DeckError, match=words):
        torab.run_text(text)
