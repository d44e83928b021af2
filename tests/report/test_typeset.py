"""The typeset working says what the formula says."""

import math
import re
from xml.etree import ElementTree

import pytest
from helpers import run, sample

import torab
from torab.report.blocks import rounded
from torab.report.typeset import typeset

SIGNS = str.maketrans({"−": "-", "×": "*", "π": "pi", "|": ""})


def as_python(node):
    inner = [as_python(child) for child in node]
    forms = {"mfrac": "(({})/({}))", "msup": "(({})**({}))"}
    if node.tag in forms:
        return forms[node.tag].format(*inner)
    if node.tag == "mrow" and node[0].text == "|":
        return f"abs({''.join(inner)})"
    text = "".join(inner) or (node.text or "").translate(SIGNS)
    return f"sqrt({text})" if node.tag == "msqrt" else text


@pytest.mark.parametrize("name", ["spandrel", "wall_stud", "hss_check", "driver_kennedy", "ec3"])
def test_the_numbers_as_shown_give_the_result(name):
    loads = "LINE Y 0 5 -9 OFFSET 40 TOP|AXIAL -90"
    deck = f"UNITS SI|SHAPE IPE300|STEEL S355|SPANS 5|{loads}|CHECK EC3"
    result = run(deck) if name == "ec3" else sample(name)
    steps = [s for case in result.cases for c in case.checks for s in c.steps if len(s.inputs) > 1]
    assert steps
    for step in steps:
        numbers = ElementTree.fromstring(f"<mrow>{''.join(typeset(step, None)[1])}</mrow>")
        shown = eval(as_python(numbers), vars(math) | {"ln": math.log})
        assert shown == pytest.approx(step.value, rel=0.01, abs=2e-3), step


def test_four_figures_never_hide_a_failure():
    values = (1.00002, 0.99999, 0.012345, 29000.4, 123456.0, -0.0, 1.5e-7)
    assert list(map(rounded, values)) == [
        "1.0001",
        "1",
        "0.01235",
        "29000",
        "1.235e5",
        "0",
        "1.5e-7",
    ]


def test_long_tables_come_only_when_they_are_asked_for():
    deck = "UNITS US|SHAPE W10X49|SPANS 15|FORCE Y 5 -9 OFFSET 2 0"
    plain, full = (torab.report_text(run(deck + more), "html") for more in ("", "|PRINT ROTATIONS"))
    assert plain.count("<tr") < 50 < full.count("<tr") - 50
    assert re.search('(?s)class="first".*Project.*Engineer.*loads picture.*</section>', plain)
