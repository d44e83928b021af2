"""A title that a release ran still runs, and one that reads like a command gets a message."""

import re

import pytest
from helpers import errors, run, span

import torab
from torab.deck import grammar, released, template
from torab.deck.forms import forms
from torab.deck.free_text import is_prose
from torab.deck.mend import mended

PLAIN = f"UNITS IN KIP|SHAPE W10X49|{span(180)}|CONCENTRATED 90 5"
OPENED = f"CROSS-SECTION|{PLAIN}"
LATER = "UNITS US|SHAPE W10X49|SPANS 15|CONCENTRATED 7.5 5"


def warnings_of_title(title, deck):
    """Once it is seen to have changed no result."""
    result = run(f"{title}|{deck}")
    assert result.to_dict()["cases"] == run(deck).to_dict()["cases"]
    assert result.source.heading == tuple(title.split("|"))
    return result.warnings


@pytest.mark.parametrize("deck", [PLAIN, OPENED, LATER], ids=["plain", "opened", "later"])
@pytest.mark.parametrize(
    ("title", "hint"),
    [
        ("SELF WEIGHT CHECK", "`SELF WEIGHT"),
        ("Polygon", ""),
        ("HOLE 3", "could be a command"),
        ('Hole"', ""),
        ('"Shape study', ""),
        ("MOVE 12", "could be a command"),
        ("Interaction", "`CHECK Interaction`"),
        ("CHECK LRFD", "`CHECK AISC LRFD`"),
        ("SECOND ORDER ANALYSIS", "`ANALYSIS SECOND ORDER`"),
        ("NO WARPING", "`WARPING OFF`"),
        ("MODULUS 10100", "sets nothing"),
        ("Young's modulus: 70 GPa", "sets nothing"),
        ("Poisson ratio = 0.33", "sets nothing"),
        ("P-DELTA ANALYSIS", "sets nothing"),
        ("P Delta", "sets nothing"),
        ("2nd order analysis", "sets nothing"),
        ("Ignore warping", "sets nothing"),
        ("SLAB 120", "sets nothing"),
        ("ALPHA 1.2e-5", "sets nothing"),
    ],
)
def test_a_title_like_a_command_runs_with_a_warning(title, hint, deck):
    (warning,) = warnings_of_title(title, deck)
    assert warning.startswith("line 1: this line is taken as a heading")
    assert hint in warning


@pytest.mark.parametrize(
    "title",
    ["RADIUS 2 STUDY", "SEGMENT 1 3 B", "Check ec3", "FORCE Y 90 -5 wheel", "90 5", "STEEL 1 2"],
)
def test_a_faulty_first_command_is_a_title_only_where_the_first_release_ran_it(title):
    (warning,) = warnings_of_title(title, OPENED)
    assert "As one it is refused" in warning
    assert errors(f"{title}|{LATER}")


@pytest.mark.parametrize("first", ["SUPPORT 3", "CONSTANTS 3", "CONCENTRATD|90 5", "FRAM 5 5"])
def test_a_first_command_that_both_releases_refused_is_refused(first):
    assert errors(f"{first}|{PLAIN}")[0].line == first.count("|") + 1


def test_each_of_several_title_lines_is_kept():
    warnings = warnings_of_title("Polygon|Spandrel S1|HOLE 3", OPENED)
    assert [warning[:7] for warning in warnings] == ["line 1:", "line 3:"]


def test_a_deck_with_another_fault_gets_both_errors():
    assert {1, 12} <= {each.line for each in errors(f"HOLE 3|{PLAIN}|AXIAL x")}


@pytest.mark.parametrize(
    "title",
    ["PROBLEM 1", "Lintel 2", "Job 4471", "Specimen 104", "Mezzanine 2024", "Slab edge beam"],
)
def test_a_number_that_only_names_a_job_gets_no_warning(title):
    assert warnings_of_title(title, PLAIN) == ()


def example(form):
    """A line of this form, with every option and the first of each choice."""
    form = re.sub(r" or [^\]]*|\|[^\s\]]+|[][]|\.\.\.", "", form)
    return re.sub(r"\b[a-z]\w*", "1", form).strip()


def test_no_command_that_is_newer_than_the_releases_can_be_the_first():
    for line in map(example, forms()):
        made = template.template((), line)
        if isinstance(made, template.Template) and not released.is_released(
            word.kind for word in made.words
        ):
            assert len(warnings_of_title(line, OPENED)) <= 1
    assert grammar.keywords() >= released.KEYWORDS
    assert (len(released.COMMANDS), len(released.KEYWORDS)) == (57, 163)


@pytest.fixture
def grown_language(monkeypatch):
    """With a new command, a new option of an old one, and a new load."""
    text = grammar.grammar_text().replace("\nword: ", "\nword: DETAIL ANGLE | METHOD TRIAL | ")
    text = text.replace("\n_load: ", "\n_load: SNOW _rows{axial} | ")
    text += "".join(f'\n{word}: "{word}"i _ENDS' for word in ("DETAIL", "TRIAL", "SNOW"))
    caches = [grammar.parser, grammar.keywords, grammar.commands, grammar.pattern]
    caches += [grammar._by_priority, template._of_shape, mended, is_prose]
    monkeypatch.setattr(grammar, "grammar_text", lambda: text)
    monkeypatch.setattr(grammar, "_cache_folder", None)
    for each in caches:
        each.cache_clear()
    yield
    for each in caches:
        each.cache_clear()


def test_a_new_keyword_takes_away_no_title(grown_language):
    body = PLAIN.replace("|", "\n")
    expected = torab.run_text(body).to_dict()["cases"]
    titles = ["DETAIL ANGLE", "Detail 4", "METHOD TRIAL", "SNOW 30", "Snow", "SUPPORT 1 detail"]
    for title in (*titles, "Loading test\nSnow study"):
        assert torab.run_text(f"{title}\n{body}").to_dict()["cases"] == expected, title
    assert "below UNITS" in torab.run_text(f"SNOW 30\n{body}").warnings[0]
    assert torab.run_text(f"{body}\nSNOW 30").to_dict()["cases"] != expected
