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
        ("braces times checked cases", 50, lambda n: model(100, n, checks=STRENGTH)),
        ("segments times checked cases", 50, lambda n: model(1, n, 999, checks=STRENGTH)),
        ("times modes", 1000, lambda n: model(n, buckling=20)),
        ("times modes", 20, lambda n: model(1000, n, checks=[torab.DeflectionCheck(360)])),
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
    """With 60 spans a crossing counts 100, and a case has at least 16."""
    built = model(60, 2, **options)
    assert list(moving_faults(built, {"c0": most - 16, "c1": 2})) == []
    assert "too large" in next(moving_faults(built, {"c0": most - 15, "c1": 2})).message


def test_too_many_checked_moving_combinations_are_refused_at_the_move():
    rows = "|".join(f"c{n} 1 a" for n in range(37))
    deck = "UNITS US|SHAPE W10X49|STEEL A992|SPANS 9|LOADING a|FORCE Y 0 -1|MOVE 0 TO 9"
    (error,) = errors(f"{deck}|COMBINATION|{rows}|CHECK AISC LRFD")
    assert (error.line, "come to 24,272" in error.message) == (7, True)


@pytest.mark.parametrize(("name", "most"), [("CHECKED_WALLS", 5), ("CHECKED_WALL_CASES", 15)])
def test_the_limits_on_the_walls_of_a_checked_section(monkeypatch, name, most):
    """An I has five walls."""
    for limit, expected in ((most, 0), (most - 1, 1)):
        monkeypatch.setattr(f"torab.core.limits.{name}", limit)
        assert len(list(workload_faults(model(cases=3, checks=STRENGTH), SHAPE))) == expected
        assert list(workload_faults(model(), SHAPE)) == []
