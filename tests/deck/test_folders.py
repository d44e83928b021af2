"""The folders of valid and invalid decks."""

import re
from pathlib import Path

import pytest

import torab

HERE = Path(__file__).parent
VALID = sorted((HERE / "valid").glob("*.tor"))
INVALID = sorted((HERE / "invalid").glob("*.tor"))


@pytest.mark.parametrize("path", VALID, ids=lambda path: path.stem)
def test_a_valid_deck_twists_as_design_guide_9_example_5_1_does(path):
    """Each is that example in other words. The closed form is T/(2GJ) (L/2 - tanh(λL/2)/λ)."""
    result = torab.run(path)
    peak = result.cases[-1].maxima.actions["phi"]
    assert (peak.value, result.warnings) == (pytest.approx(0.099401, rel=1e-5), ())
    assert result.model.units.convert(peak.z, "in") == pytest.approx(90)


@pytest.mark.parametrize("path", INVALID, ids=lambda path: path.stem)
def test_an_invalid_deck_gets_the_one_error_that_its_first_line_names(path):
    line, column, words = re.match(r"% (\d+):(\d+) (.*)\.", path.read_text("utf-8")).groups()
    with pytest.raises(torab.DeckError) as caught:
        torab.run(path)
    (error,) = [each for each in caught.value.diagnostics if each.severity == "error"]
    assert (error.file, error.line, error.column) == (str(path), int(line), int(column))
    assert words in f"{error.message} {error.remedy}"
    assert error.remedy
