"""What a program may pass by mistake, and work that is too large."""

import json
from math import inf, nan

import numpy as np
import pytest
from helpers import INCH_KIP, errors, forks

import torab
from torab import AiscCheck, LoadCase, Support, Torque
from torab.analysis.workload import workload_faults
from torab.core import limits

SHAPE = torab.catalogue_shape("W10X49", INCH_KIP)
CASE = LoadCase("a", [Torque(90, 500)])


def model(section=SHAPE, beam=None, cases=(CASE,), **options):
    steel = torab.Material.steel(INCH_KIP, 50)
    return torab.Model(
        section, steel, beam or torab.Beam(forks(180)), cases, units=INCH_KIP, **options
    )


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: torab.At(nan, 0),
        lambda: torab.Offset(0, inf),
        lambda: torab.Force("y", nan, 1),
        lambda: torab.Force("y", 5, "1"),
        lambda: torab.LineLoad("y", 0, 5, None),
        lambda: torab.Axial(True),
        lambda: LoadCase(1, []),
        lambda: LoadCase("a", Torque(1, 1)),
        lambda: LoadCase("a", [torab.SelfWeight]),
        lambda: torab.Combination("u", ["a"]),
        lambda: torab.Combination("u", {"a": nan}),
        lambda: AiscCheck(cases="a"),
        lambda: torab.TwistCheck("2"),
        lambda: model(checks=[AiscCheck]),
        lambda: model(checks=AiscCheck()),
        lambda: model(stresses_at=[nan]),
        lambda: model(title=None),
        lambda: model(second_order="no"),
        lambda: torab.Material.steel("US"),
        lambda: torab.Beam.from_spans([180], ["fixed", "free"]),
        lambda: torab.Model(SHAPE, torab.Beam(forks(9))),
        lambda: torab.Column([0.2], restraint=(1e4, nan)),
        lambda: torab.Column([0.2], restraint=(1e4,)),
        lambda: torab.Column([0.2], newmark=3.5),
        lambda: torab.Column(0.2),
        lambda: torab.Material(None),
        lambda: torab.Material(29000, fy=nan),
        lambda: torab.Material(29000, grade="A993"),
        lambda: torab.Properties(None, 1),
        lambda: torab.Beam([Support(0, id=1), Support(9, id=1)]),
        lambda: torab.Beam([Support(0), Support(9, id=1)]),
        lambda: torab.Beam([0, 9]),
        lambda: torab.Beam(forks(9), mesh_points=3.5),
        lambda: Support("0"),
        lambda: Support(0, None),
        lambda: torab.Spring(0, "twist", nan),
        lambda: torab.Units("in"),
        lambda: torab.Select(None),
        lambda: torab.catalogue_shape("W10X49", None),
        lambda: torab.parametric_shape("I", 12, 6, 0.5, 0.3, nan),
        lambda: torab.section_from_cells([torab.Cell(1, nan, 5, 0.2)]),
        lambda: torab.section_from_cells([torab.Cell(1, 5, 5, (0.2, 0.2))]),
        lambda: torab.section_from_elements({1: (0, 0), 2: (1, "a")}, [torab.Element(1, 1, 2, 1)]),
        lambda: torab.solve_torsion("1", 1, {0: "fixed", 1: "free"}),
        lambda: torab.analyse("beam.tor"),
        lambda: torab.analyse(model(cases=[LoadCase("W", []), LoadCase("w", [])])),
    ],
)
def test_a_mistake_is_a_model_error(mistake):
    with pytest.raises(torab.ModelError):
        mistake()


def test_a_checks_cases_are_kept_whatever_they_came_in():
    names = ["a"]
    result = torab.analyse(
        model(checks=[AiscCheck(cases=(n for n in names)), torab.TwistCheck(1, names)])
    )
    names.clear()
    assert [check.cases for check in result.model.checks] == [("a",), ("a",)]
    assert not result.passed


def test_numpys_numbers_are_numbers():
    cell = torab.Cell(np.int64(1), np.int64(8), np.float32(10), np.int64(1))
    beam = torab.Beam(
        [Support(np.int64(z), id=np.int64(z)) for z in (0, 180)], mesh_points=np.int64(9)
    )
    result = torab.analyse(model(torab.section_from_cells([cell]), beam))
    assert json.loads(json.dumps(result.to_dict()))["section"]["cells"][0]["area"] == 80


def combinations(count):
    return [torab.Combination(f"c{n}", {"a": 1}) for n in range(count)]


def spans(count, **options):
    return torab.Beam([Support(90 * n) for n in range(count + 1)], **options)


def arc(walls):
    turn = np.linspace(0, 5, walls + 1)
    ends = np.c_[:walls, 1 : walls + 1]
    return torab.Section.from_arrays(100 * np.c_[np.cos(turn), np.sin(turn)], ends, 1)


@pytest.mark.parametrize(
    ("words", "most", "build"),
    [
        ("load cases and", limits.CASES - 1, lambda n: model(combinations=combinations(n))),
        (
            "in the combinations",
            200,
            lambda n: model(
                cases=[LoadCase("a", [Torque(9, 1)] * 10_000)], combinations=combinations(n)
            ),
        ),
        (
            "segments times cases",
            499,
            lambda n: model(beam=spans(1000), combinations=combinations(n)),
        ),
        (
            "mesh points",
            9,
            lambda n: model(beam=spans(100, mesh_points=1000), combinations=combinations(n)),
        ),
        ("walls times", 399, lambda n: model(arc(1000), spans(100), combinations=combinations(n))),
        ("places times", 300, lambda n: model(arc(1000), stresses_at=[0] * n)),
        (
            "with stability",
            19,
            lambda n: model(beam=spans(1000), combinations=combinations(n), buckling=True),
        ),
        ("shapes times", 882, lambda n: model(torab.Select("W"), spans(n + 1))),
    ],
)
def test_each_limit_on_work(words, most, build):
    def faults(count):
        built = build(count)
        return list(
            workload_faults(
                built, SHAPE if isinstance(built.section, torab.Select) else built.section
            )
        )

    assert faults(most) == []
    assert words in faults(most + 1)[0].message


def test_a_small_deck_that_asks_for_gigabytes_is_refused_at_its_line():
    rows = "|".join(f"c{n} 1 1" for n in range(50))
    deck = f"UNITS US|SHAPE W10X49|SPANS{' 10' * 100}|METHOD FINITE DIFFERENCE 1000|AXIAL 1"
    (error,) = errors(f"{deck}|COMBINATION|{rows}")
    assert (error.line, "limit is 1,000,000" in error.message) == (4, True)


def test_limits_on_beam_columns():
    assert torab.Column([0.1] * 50, [40] * 20, newmark=200)
    for options in ({"slenderness": [40] * 21}, {"slenderness": [40] * 20, "newmark": 201}):
        with pytest.raises(torab.ModelError, match="limit"):
            torab.Column([0.1] * 50, **options)
