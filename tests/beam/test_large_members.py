"""Members with more elements or loads than are integrated in one batch, and the limits on them."""

import gc
import weakref
from math import cos, pi

import pytest
from helpers import errors, run
from pytest import approx

import torab
from torab.beam.case import LoadedMember

COLUMN = "UNITS IN KIP|SHAPE W10X49|CONSTANTS E 29000 G 11200 FY 50"


def test_a_column_of_many_spans_buckles_as_one_of_them():
    result = run(f"{COLUMN}|SPANS{' 300' * 270}|AXIAL -1|PRINT BUCKLING")
    euler = pi**2 * 29000 * result.section.iy / 300**2
    assert result.cases[0].buckling.factor == approx(euler, 1e-5)


def test_many_point_loads_act_at_second_order_as_a_line_load():
    """The closed form for a beam-column: M = q (sec(kL/2) − 1)/k²."""
    loads = "|".join(f"FORCE X {(n + 0.5) / 2} 0.005" for n in range(600))
    result = run(f"{COLUMN}|SPANS 300|AXIAL -150|{loads}|ANALYSIS SECOND ORDER")
    k = (150 / (29000 * result.section.iy)) ** 0.5
    moment = 0.01 * (1 / cos(150 * k) - 1) / k**2
    assert result.cases[0].maxima.actions["my"].value == approx(moment, 1e-4)


def test_many_point_loads_above_the_shear_centre_buckle_a_beam_as_a_line_load():
    points = "|".join(
        f"FORCE Y {(n + 0.5) / 2} {-(n + 0.5) / 1200} OFFSET 0 TOP" for n in range(600)
    )
    found, expected = (
        run(f"{COLUMN}|SPANS 300|{loads}|PRINT BUCKLING").cases[0].buckling.factor
        for loads in (points, "LINE Y 0 300 0 -1 OFFSET 0 TOP")
    )
    assert found == approx(expected, 1e-4)


def test_the_limit_on_the_elements_of_a_stability_analysis(monkeypatch):
    monkeypatch.setattr("torab.core.limits.STABILITY_ELEMENTS", 20)
    deck = COLUMN + "|SPANS{}|AXIAL -2|PRINT BUCKLING"
    assert run(deck.format(" 300" * 10)).cases[0].buckling
    (error,) = errors(deck.format(" 300" * 11))
    assert (error.line, "limit of 20 elements" in error.message) == (4, True)


@pytest.mark.parametrize("asked", ["", "|PRINT BUCKLING"])
def test_a_brace_that_needs_too_fine_a_mesh_is_refused_with_the_remedy(monkeypatch, asked):
    monkeypatch.setattr("torab.core.limits.REFINED_ELEMENTS", 30)
    loads = "AXIAL -1" if asked else "FORCE X 100 1"
    deck = f"{COLUMN}|SPANS 300|BRACE TWIST 0 TO 300|BRACE VERTICAL 0 TO 300|{loads}{asked}"
    assert run(f"{deck}|BRACE LATERAL 0 TO 300 STIFFNESS 0.01").cases
    (error,) = errors(f"{deck}|BRACE LATERAL 0 TO 300 STIFFNESS 1e9")
    assert "rigid" in error.remedy


def test_no_case_outlives_its_check(monkeypatch):
    """Each holds its buckling matrices, so memory would grow with the number of cases."""
    checked, alive = weakref.WeakSet(), []
    find = LoadedMember.factor.fget

    def factor(member):
        checked.add(member)
        return find(member)

    def count(*_):
        gc.collect()
        alive.append(len(checked))

    cases = "".join(f"|LOADING c{n}|FORCE Y {50 + n} -9 OFFSET 1 TOP" for n in range(3))
    model = run(f"{COLUMN}|SPANS 200 200{cases}|CHECK AISC LRFD").model
    monkeypatch.setattr(LoadedMember, "factor", property(factor))
    torab.analyse(model, count)
    assert alive == [0, 0, 0]


def test_a_load_above_an_end_support_cannot_buckle_a_braced_beam():
    """A moving load comes to stand there, and its rounding error once made the mesh unsettled."""
    braces = f"BRACE LATERAL {480 / 31} TO 470 EVERY {480 / 31} OFFSET 0 TOP"
    deck = f"UNITS IN KIP|SHAPE W14X48|SPANS 480|{braces}|FORCE Y 480 -5 OFFSET 1 TOP"
    assert run(f"{deck}|PRINT BUCKLING").cases[0].buckling is None
