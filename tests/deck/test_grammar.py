"""The grammar is the language: Lark alone reads a deck, and the reader and its hints follow it."""

import random
import re
from functools import cache

import lark
import pytest
from helpers import ROOT, SAMPLES, errors

from deck.test_folders import VALID
from torab.core.quantities import parse_unit
from torab.deck import nodes
from torab.deck.forms import forms
from torab.deck.grammar import grammar_text, keyword_of, keywords
from torab.deck.mend import mended
from torab.deck.parser import parse
from torab.deck.template import shape_of

RELEASED = sorted((ROOT / "tests" / "release" / "decks").glob("*.tor"))


@cache
def plain_lark():
    return lark.Lark.open(str(ROOT / "grammar" / "torab.lark"), parser="lalr")


@pytest.mark.parametrize("path", [*SAMPLES, *RELEASED, *VALID], ids=lambda path: path.stem)
def test_lark_alone_finds_the_nodes_that_the_reader_does(path):
    text = path.read_text("utf-8")
    if path.stem == "fractions":  # a fraction with a blank in it is the reader's second try
        text = text.replace("4 3/4", "4-3/4")
    rules = [each.data for each in plain_lark().parse(text).children if isinstance(each, lark.Tree)]
    read = sorted((n for found in parse(text, "").nodes.values() for n in found), key=position)
    named = [rule.title().replace("_", "") for rule in rules if rule != "axis"]
    assert named == [type(node).__name__ for node in read]


def position(node):
    return node.at.line, node.at.columns[""], not isinstance(node, nodes.Loading)


@pytest.mark.parametrize("text", ["FORCE Y 90 -15", "force y 7'-6\" -15 k % wheel\n", "", "END"])
def test_lark_alone_accepts(text):
    assert plain_lark().parse(text).data == "start"


@pytest.mark.parametrize(
    "text",
    ["FORCE Y 90", "FORCE 90 -15", "FORCEY 90 -15", "FORCE Y 90 -15 END", "FORCE Y 9 1 kp", "1 2"],
)
def test_lark_alone_refuses(text):
    with pytest.raises(lark.UnexpectedInput):
        plain_lark().parse(text)


def test_each_keyword_is_spelled_once_and_is_its_own_name():
    rules = re.sub(r"(?m)//.*|^[A-Z_\d]+(\.-?\d)?:.*(\n +.*)*", "", grammar_text())
    assert '"' not in rules
    assert [word for word in keywords() if keyword_of(word, frozenset([word])) != word] == []


def test_the_reader_keeps_the_only_digits_that_terminals_tell_apart():
    for terminal in plain_lark().terminals:
        regex = re.sub(r"\{[\d,]+\}|0-9|#\s.*", "", terminal.pattern.to_regexp())
        assert not re.search(r"\d", regex) or shape_of(terminal.name) == terminal.name


@pytest.mark.parametrize(
    "unit",
    [
        "in",
        "inches",
        "ft",
        "feet",
        "mm",
        "cm",
        "m",
        "in2",
        "in^4",
        "cm⁴",
        "mm6",
        "k",
        "kips",
        "lb",
        "lbs",
        "lbf",
        "N",
        "kN",
        "MN",
        "psi",
        "ksi",
        "psf",
        "ksf",
        "plf",
        "klf",
        "pli",
        "kli",
        "Pa",
        "kPa",
        "MPa",
        "GPa",
        "kNm",
        "Nmm",
        "kN-m",
        "kN·m",
        "kN.m",
        "kip-ft",
        "k-ft",
        "ft-kip",
        "in-lb",
        "kip-in²",
        "kN/m",
        "N/mm2",
        "kip-ft/ft",
        "kNm/m",
        "kip-in/rad",
        "kNm/rad/m",
    ],
)
def test_the_grammar_and_the_table_of_units_agree(unit):
    assert re.fullmatch(plain_lark().get_terminal("UNIT").pattern.to_regexp(), unit)
    assert parse_unit(unit).size > 0


def test_the_forms_come_from_the_grammar():
    assert {"JOINT COORD id x y", "SPANS span ...", "SHAPE BOX d b t [r]"} <= set(forms())
    assert "The form is `ELEM PROP id [TO last] thickness`" in errors("ELEM PROP 1")[0].remedy


def test_every_suggestion_parses():
    rng, count = random.Random(1), 0
    for path in SAMPLES:
        for line in re.findall(r"(?m)^(?!TITLE)[A-Z]{4}[^%\n]*", path.read_text()):
            at = rng.choice([m.start() for m in re.finditer(r"(?<=[A-Z])[A-Z ](?=[A-Z])", line)])
            if repaired := mended((), line[:at] + line[at + 1 :]):
                count += 1
                plain_lark().parse(repaired)
    assert count > 100
