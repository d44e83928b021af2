"""Each limit on checked and moving work, from both sides. Nothing is solved."""

import pytest
from helpers import errors, run

import torab
from torab.analysis.workload import moving_faults, workload_faults

SHAPE = run("UNITS IN KIP|SHAPE W10X49").section
STRENGTH = [torab.AiscCheck("LRFD")]


def model(spans=1, cases=1, loads=1, **options):
    beam = torab.Beam.from_spans([100] * spans)
    forces = [torab.Force("y", 100 * (n + 1) / (loads + 1), -1) for n in range(loads)]
    named = [torab.LoadCase(f"c{n}", forces) for n in range(cases)]
    return torab.Model(SHAPE, torab.Material(29e3, 11e3, 50), beam, named, **options)


@pytest.mark.parametrize(
    ("words", "most", "build"),
    [
        ("with a check", 1000, lambda n: model(n, checks=STRENGTH)),
        ("spans times cases", 200, lambda n: model(100, n, checks=STRENGTH)),
        ("segments times cases", 500, lambda n: model(1, n, 999, checks=STRENGTH)),
        ("buckling modes", 1000, lambda n: model(n, buckling=20)),
        ("spans times cases", 20, lambda n: model(1000, n, buckling=20)),
        ("places times", 600, lambda n: model(1, 100, stresses_at=[0] * n)),
        ("places times", 20_000, lambda n: model(stresses_at=[0] * n)),
    ],
)
def test_each_limit_on_checked_work(words, most, build):
    assert list(workload_faults(build(most), SHAPE)) == []
    assert words in next(workload_faults(build(most + 1), SHAPE)).message


@pytest.mark.parametrize(
    ("options", "most"), [({}, 2000), ({"checks": STRENGTH}, 240), ({"buckling": True}, 120)]
)
def test_each_limit_on_moving_work(options, most):
    """With 60 spans a crossing counts 100. Each case is measured alone."""
    built = model(60, 2, **options)
    assert list(moving_faults(built, {"c0": most, "c1": most})) == []
    (fault,) = moving_faults(built, {"c0": 2, "c1": most + 1})
    assert ("too large" in fault.message, fault.subject) == (True, ("move", "c1"))


def test_too_many_checked_crossings_are_refused_at_the_move():
    deck = "UNITS US|SHAPE W10X49|STEEL A992|SPANS 200|BRACE LATERAL 1 TO 199 EVERY 1"
    (error,) = errors(f"{deck}|FORCE Y 0 -1|MOVE 0 TO 200|CHECK AISC LRFD")
    assert (error.line, "the limit is 24,000" in error.message) == (7, True)


def test_every_case_that_a_deck_may_have_can_move_and_be_checked():
    built = model(1, 2000, checks=STRENGTH)
    assert list(workload_faults(built, SHAPE)) == []
    assert list(moving_faults(built, dict.fromkeys(built.case_names, 2))) == []


def test_the_limit_on_the_walls_of_a_checked_section(monkeypatch):
    """An I has five walls."""
    for limit, expected in ((5, 0), (4, 1)):
        monkeypatch.setattr("torab.core.limits.CHECKED_WALLS", limit)
        assert len(list(workload_faults(model(cases=3, checks=STRENGTH), SHAPE))) == expected
        assert list(workload_faults(model(), SHAPE)) == []
