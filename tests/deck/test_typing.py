"""Decks as people type and save them."""

import json
import re
from contextlib import suppress

import pytest
from helpers import SAMPLES, errors, run, sample, sample_text, some, span
from hypothesis import given, settings
from hypothesis import strategies as st

import torab
from torab.deck.grammar import keywords

NAMES = [
    "skewed_channel",
    "continuous_beam",
    "three_cell_box",
    "cantilever",
    "lecture_line_load",
    "hss_check",
    "restrained_column",
]


def on_data(change):
    """Apply a change to every line but titles and comments."""
    return lambda text: "\n".join(
        line if line.startswith(("TITLE", "%")) else change(line.partition("%")[0].rstrip())
        for line in text.splitlines()
    )


def on_numbers(change):
    return on_data(lambda line: re.sub(r"(?<!\S)-?\d[\d.]*(?!\S)", lambda m: change(m[0]), line))


TYPED = {
    "lower case": on_data(str.lower),
    "tabs": on_data(lambda line: "\t" + "\t".join(line.split())),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0"),
    "blank lines": lambda text: text.replace("\n", "\n \n\n"),
    "comments": lambda text: text.replace("\n", "  # 1,5 note\n% 3.5\n"),
    "title lines": lambda text: "Beam over two spans\nLoading test, 12.5 kN\n12 03 1997\n" + text,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "form feeds": lambda text: text.replace("\nPRINT", "\n\fPRINT").replace("\nEND", "\fEND"),
    "ctrl-z": lambda text: text + "\x1a",
    "commas": on_data(lambda line: ",".join(line.split())),
    "commas and blanks": on_data(lambda line: ", ".join(line.split())),
    "spreadsheet": on_data(lambda line: ";".join(line.split()) + ";;;"),
    "quoted": on_data(lambda line: ",".join(f'"{word}"' for word in line.split())),
    "decimal commas": on_numbers(lambda number: number.replace(".", ",")),
    "decimal commas everywhere": on_numbers(
        lambda number: f"{float(number):.4f}".replace(".", ",")
    ),
    "decimal commas and semicolons": lambda text: on_data(lambda line: ";".join(line.split()))(
        on_numbers(lambda n: n.replace(".", ","))(text)
    ),
    "exponents": on_numbers(lambda number: f"{float(number):+.8e}"),
    "fortran": on_numbers(lambda number: f"{float(number):.8E}".replace("E", "D")),
    "bare points": on_numbers(
        lambda n: re.sub(r"^(-?)0\.(?=\d)", r"\1.", n) if "." in n else f"{n}."
    ),
    "unicode minus": on_numbers(lambda number: number.replace("-", "−")),
    "long words": lambda text: (
        text.replace("COORD", "COORDINATES")
        .replace("ELEM INCID", "ELEMENT INCIDENCES")
        .replace("ELEM PROP", "ELEMENT PROPERTIES")
        .replace("SUPPORT", "SUPPORTS")
        .replace("CENTER", "CENTRE")
        .replace("CROSS-", "CROSS ")
    ),
    "first row on the command's line": lambda text: re.sub(
        r"(COORD|INCID|PROP|JOINTS|SUPPORT|LOADING)\n", r"\1 ", text
    ),
    "keyword above its rows": lambda text: re.sub(
        r"(CONCENTRATED|DISTRIBUTED|CONSTANTS|LINE Y) ", r"\1\n", text
    ),
}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("style", TYPED)
def test_any_way_of_typing_gives_the_clean_result(name, style):
    assert torab.run_text(TYPED[style](sample_text(name))).to_dict() == sample(name).to_dict()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_any_encoding_gives_the_clean_result(encoding, tmp_path):
    text = sample_text("continuous_beam").replace("Skewed", "Träger – 90°")
    (tmp_path / "deck").write_bytes(text.encode(encoding))
    assert torab.run(tmp_path / "deck").to_dict() == torab.run_text(text).to_dict()


def test_blocks_and_ids_may_come_in_any_order():
    section = (
        "ELEM PROP|-3 .5|70 .5|0 .5|ELEM INCID|70 9 -4|0 100 2|-3 9 2|JOINT COORD|-4 5 20|"
        "100 10 0|2 0 0|9 0 20"
    )
    beam = (
        "LOADING CONCENTRATED 90 40|LOADING DISTRIBUTED|200 400 .2 .6|CONCENTRATED 460 -10|"
        "CONSTANTS|G 11200|E 29000"
    )
    result = run(
        f"{section}|BEAM|{beam}|SUPPORT|5 PINNED|7 FIXED|6 PINNED|JOINTS|1 460|6 400|5 180|7 0"
    )
    assert result.cases[0].stations.phi == pytest.approx(
        sample("continuous_beam").cases[0].stations.phi
    )


BEAM = f"PROPERTIES KT 2 IW 1000|{span(240)}|CONCENTRATED 90 40"


@pytest.mark.parametrize(
    ("rows", "e"),
    [
        ("CONSTANTS E 29,000 G 11200|DISTRIBUTED 0 240 0.5", 29000),
        ("CONSTANTS E 29,125 G 11,2|DISTRIBUTED 0 240 0,5", 29.125),
        ("CONSTANTS E 29,000,000 G 11,200,000", 29e6),
        ("CONSTANTS E 29,000.5 G 11200", 29000.5),
        ("CONSTANTS E 29.000,5 G 11200", 29000.5),
        ("CONSTANTS E 2,5 G 0,975", 2.5),
        ("CONSTANTS 29000,11200", 29000),
        ("CONSTANTS E=29000, G=11200", 29000),
    ],
)
def test_commas_that_can_be_settled(rows, e):
    assert run(f"{BEAM}|{rows}").model.material.e == e


@pytest.mark.parametrize(
    "rows",
    [
        "CONSTANTS E 29,000 G 11200",
        "CONSTANTS 29,000 11,200",
        "CONSTANTS E 29,000 G 11200|DISTRIBUTED 0 240 0,5|CONCENTRATED 9 1.5",
        "CONSTANTS E 29.000 G 11200|DISTRIBUTED 0 240 0,5",
        "CONSTANTS 29000 11200|DISTRIBUTED 0, 240, 2,5",
    ],
)
def test_commas_that_cannot_be_settled_are_refused(rows):
    assert "ambiguous" in errors(f"{BEAM}|{rows}")[0].message


@pytest.mark.parametrize(
    "row",
    [
        "DISTRIBUTED 0 2,5",
        "DISTRIBUTED;0;;2;3",
        "DISTRIBUTED,0,,2,3",
        "CONCENTRATED 2,5|DISTRIBUTED 0 9 1,5",
    ],
)
def test_a_row_short_of_a_value_is_never_made_up(row):
    assert errors(f"{BEAM}|CONSTANTS 29000 11200|{row}")[0].line == 11


def test_titles_and_names_keep_their_text():
    result = run(
        f"TITLE Beam #3 at 50% load, 1,5 m  % a comment|{BEAM}|CONSTANTS 3 1|"
        "LOADING live load|BIMOMENT 1 1|LOADING axial|CONCENTRATED 1 1|"
        'COMBINATION 3 1 "Live load" 2 AXIAL'
    )
    assert result.model.title == "Beam #3 at 50% load, 1,5 m"
    assert [case.name for case in result.cases] == ["1", "live load", "axial", "3"]


def test_a_named_case_with_its_load_may_open_the_deck():
    deck = f"LOADING dead CONCENTRATED 9 5|PROPERTIES KT 1 IW 9|{span(9, 'FIXED', 'FREE')}"
    (case,) = run(f"{deck}|CONSTANTS 3 1").cases
    assert (case.name, case.reactions[0].torque) == ("dead", pytest.approx(-5))


def test_a_missing_end_and_text_after_it_are_warnings():
    text = sample_text("three_cell_box")
    assert "no END" in torab.run_text(text.replace("END", "")).warnings[0]
    assert "after END" in torab.run_text(f"{text}\nnonsense 1 2").warnings[0]


TEXTS = [
    path.read_text()
    for path in SAMPLES
    if "select" not in path.name and "beam_column" not in path.name
]
ODD = [
    "0",
    "-1",
    "1e30",
    "1e-30",
    "1e-300",
    "1e999",
    "nan",
    "inf",
    "1,5",
    ",",
    ";",
    '"',
    "%",
    "\n",
    "\0",
    "=",
    "1" * 5000,
    "²",
    "٣",
    "1_0",
    "\ud800",
]


@settings(max_examples=len(some(range(600), 5)))
@given(st.data())
def test_a_mangled_deck_never_gets_a_traceback(data):
    words = re.findall(r"\S+|\n", data.draw(st.sampled_from(TEXTS)))
    word = (
        st.sampled_from(ODD)
        | st.sampled_from(sorted(keywords()))
        | st.sampled_from(words)
        | st.text(max_size=4)
    )
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, len(words)))
        words[at : at + data.draw(st.integers(0, 2))] = data.draw(st.lists(word, max_size=2))
    with suppress(torab.DeckError):
        result = torab.run_text(" ".join(words))
        assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["format"] == 1
        assert max(map(len, torab.report_text(result).splitlines())) <= 100


@given(st.binary(max_size=200))
def test_random_bytes_are_refused(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "random.tor"
    path.write_bytes(data)
    with pytest.raises(torab.DeckError):
        torab.run(path)
