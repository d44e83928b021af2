"""Formulas held as text, and the verdict of a check."""

import numpy as np
import pytest

from torab.codes.check import Check, not_checked, severity, worst_of
from torab.codes.working import Formula, Given, Step, Working

each = pytest.mark.parametrize
DIMENSIONS = {"": (0, 0), "force": (1, 0), "stress": (1, -2), "moment": (1, 1), "area": (0, 2)}
DIMENSIONS |= {"bimoment": (1, 2), "stiffness": (1, -1), "length": (0, 1)}
DIMENSIONS |= {"length3": (0, 3), "length4": (0, 4), "length6": (0, 6)}
TABLE = {"P": Given(-6.0, "force", ""), "L": Given(4.0, "length", ""), "n": Given(2.0, "", "")}
TABLE |= {"M": Formula("P * L / 4", "at midspan")}


def shown(work, *symbols):
    return [(step.symbol, step.value, step.formula) for step in work.steps(*symbols)]


@each("dimension, powers", DIMENSIONS.items())
def test_a_given_value_has_its_powers_of_force_and_length(dimension, powers):
    (work := Working()).given("x", np.array([3.0]), dimension, "")
    assert work.steps("x")[0].powers == powers


@each(
    "formula, value, powers",
    [
        ("P / L^2", -0.375, (1, -2)),
        ("2 / L", 0.5, (0, -1)),
        ("sqrt(L) * abs(-P)", 12, (1, 0.5)),
        ("max(M, 0) - min(P * L, M)", 24, (1, 1)),
        ("3^n * n^n + log(n / 2)", 36, (0, 0)),
        ("(L^(1 / 3))^3", 4, (0, 1)),
        ("7", 7, (0, 0)),
    ],
)
def test_a_formula_gives_its_value_and_unit(formula, value, powers):
    assert (work := Working(TABLE)).let("x", formula) == pytest.approx(value)
    assert work.steps("x")[-1].powers == pytest.approx(powers)


@each("formula", ["P + L", "L + 1", "log(L)", "2^L", "max(P, M)"])
def test_a_formula_that_mixes_units_is_refused(formula):
    with pytest.raises(TypeError, match="mixes units"):
        Working(TABLE).let("x", formula)


def test_the_numbers_are_put_in_with_negative_ones_in_brackets():
    (work := Working(TABLE)).let("z", "0 * L")
    work.let("x", "P^2 * (L + z) * 1e3")
    assert work.steps("x")[-1].numbers == "(-6)^2 * (4 + 0) * 1e3"


def test_what_decided_a_branch_is_shown_above_it_and_nothing_else():
    work = Working(TABLE)
    work.let("idle", "2 * L")
    assert work.either("x", "n > 1", Formula("1"), Formula("2")) == 1
    assert [each[0] for each in shown(work, "x")] == ["n", "x"]
    work.let("y", "3")
    assert shown(work, "y") == [("y", 3, "3")]
    assert work.least("z", "y", "absent") == 3
    assert shown(work, "z")[-1] == ("z", 3, "y")


def test_a_scan_takes_each_branch_where_it_holds():
    (work := Working(scan=True)).given("x", np.array([-4.0, 9.0]), "", "")
    assert work.either("y", "x > 0", Formula("sqrt(x)"), Formula("max(x, -5, -3)")).tolist() == [
        -3,
        3,
    ]


def other(length):
    (work := Working()).given("L", length, "length", "")
    work.let("A", "L^2")
    return work


def test_adopted_symbols_that_clash_are_numbered():
    work = Working(TABLE)
    for symbol, length in (("a", 5), ("b", 6), ("c", 4)):
        work.adopt(symbol, other(length), "A")
    assert shown(work, "a", "b", "c") == [
        ("L_2", 5, ""),
        ("a", 25, "L_2^2"),
        ("L_3", 6, ""),
        ("b", 36, "L_3^2"),
        ("L", 4, ""),
        ("c", 16, "L^2"),
    ]
    assert work.steps("a")[-1].numbers == "5^2"


def test_an_adopted_symbol_makes_way_for_one_s_own():
    (work := Working()).adopt("a", other(5), "A")
    work.given("L", 7, "length", "")
    assert shown(work, "a", "L") == [("L_2", 5, ""), ("a", 25, "L_2^2"), ("L", 7, "")]
    work.adopt("a", other(7), "A")
    assert (work["a"], work["a_2"]) == (49, 25)
    work.adopt("a", other(7), "A")
    assert "a_3" not in work


@each(
    "demand, dimension, status",
    [(2, "", "pass"), (2.001, "", "fail"), (2, "factor", "fail"), (1.999, "factor", "pass")],
)
def test_a_strength_may_be_reached_but_not_a_critical_load(demand, dimension, status):
    assert Check("", "", demand, 2, dimension=dimension).status == status


def test_a_doubt_takes_away_a_pass_but_no_failure():
    passed, failed, unknown = Check("a", "", 1, 2), Check("a", "", 3, 2), not_checked("a", "", "x")
    assert passed.unless("") == passed
    assert passed.unless("y").remarks == ("Not checked: y.",)
    assert (failed.unless("y").ratio, failed.unless("y").remarks) == (
        1.5,
        ("It is worse than shown: y.",),
    )
    assert unknown.unless("y") == unknown
    idle = Check("a", "", 0, 2)
    assert sorted([failed, unknown, passed, idle], key=severity) == [idle, passed, unknown, failed]


def test_the_worst_of_several_runs_keeps_their_order():
    def run(text):
        return [Check(each[0], "", int(each[1]), 5) for each in text.split()]

    assert worst_of([run("b1 d4 d1"), run("a1 b3 c2 d2 d3")]) == run("a1 b3 c2 d4 d3")
    assert worst_of([run("a1 b1 c1"), run("a2 x1 c2")]) == run("a2 x1 b1 c2")


def test_a_step_has_no_unit_unless_it_is_given_one():
    (work := Working()).let("gamma", "2")
    assert Step("gamma", 2.0, "2") == work.steps("gamma")[0]
