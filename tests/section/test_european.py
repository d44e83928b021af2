"""The European catalogue against its published constants."""

import csv
import re
from collections import defaultdict
from math import pi

import pytest
from helpers import MM_N, ROOT, forks, run, solve, span
from pytest import approx

import torab
from torab import catalogue_shape
from torab.section import catalogue

CM = torab.Units("cm", "N")
FAMILIES = defaultdict(list)
with (ROOT / "tests" / "data" / "european-published.csv").open() as table:
    for each in csv.DictReader(table):
        FAMILIES[re.match("[A-Z]+", each["name"])[0]].append(each)


def differences(row):
    shape = catalogue_shape(row["name"], CM)
    ours = {"A": shape.area, "Ix": shape.ix, "Iy": shape.iy, "It": shape.kt, "Iw": shape.iw / 1e6}
    ours["Wt"] = shape.profile.torsional_modulus
    return {name: abs(value / float(row[name]) - 1) for name, value in ours.items() if row[name]}


@pytest.mark.parametrize("family", FAMILIES)
def test_every_published_row_is_within_what_the_manual_states(family):
    """Three printed figures are good to 0.5%; the manual has each family's worst difference."""
    page = (ROOT / "docs" / "theory.md").read_text("utf-8")
    count, *stated = re.search(rf"(?m)^\| {family} \|(.*)\|$", page)[1].split("|")
    found = list(map(differences, FAMILIES[family]))
    assert len(found) == int(count)
    for names, cell in zip((("A", "Ix", "Iy"), ("It",), ("Iw",), ("Wt",)), stated, strict=True):
        worst = max(each.get(name, 0.0) for each in found for name in names)
        assert worst < 0.014
        assert worst == approx(float(cell.strip(" %").replace("table", "") or 0) / 100, abs=5e-4)


@pytest.mark.parametrize(("name", "kt"), [("UC254X254X73", 57.6), ("UB610X229X101", 77.0)])
def test_uk_root_radii(name, kt):
    assert catalogue_shape(name, CM).kt == approx(kt, abs=0.05)


def test_a_upn_takes_its_tabulated_warping_constant():
    assert catalogue_shape("UPN200", MM_N).iw == approx(9.07e9)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("200 x 100 x 8.0 RHS", "RHS200X100X8"),
        ("shs150x150x6,3", "SHS150X150X6.3"),
        ("CHS 168.3x6.3", "CHS168.3X6.3"),
        ("CFRHS200X100X8", "CFRHS200X100X8"),
        ("200x90x30 PFC", "PFC200X90X30"),
        ("UA150X90X10", "UA150X90X10"),
    ],
)
def test_spellings(typed, name):
    assert catalogue_shape(typed, MM_N).profile.name == name


def test_an_l_is_european_only_where_aisc_has_no_such_name():
    assert catalogue_shape("L100X100X10", MM_N).kt == catalogue_shape("EA100X100X10", MM_N).kt
    assert "AISC" in catalogue_shape("L102X102X9.5", MM_N).profile.source
    assert all("/" in name or name.endswith("X1") for name in catalogue.family("L", MM_N))


@pytest.mark.parametrize(
    ("shape", "torque", "shear"),
    [
        ("Pipe2XXS", 10, 10 * 2.375 / 2 / 2.54),  # T r/J, with the table's J
        ("PIPE 2.375 .406", 10, 10 * 16 * 2.375 / (pi * (2.375**4 - 1.563**4))),
    ],
)
def test_a_round_tube_is_stressed_on_its_outside(shape, torque, shear):
    deck = f"UNITS IN KIP|SHAPE {shape}|{span(60, 'FIXED', 'FREE')}|CONCENTRATED 60 {torque}"
    result = run(f"{deck}|CONSTANTS FY 35|CHECK AISC LRFD")
    assert result.cases[0].maxima.stress("shear").value == approx(shear, rel=1e-3)
    assert result.cases[0].checks[0].ratio == approx(shear / (0.9 * 0.6 * 35), rel=1e-3)


def test_a_box_is_stressed_as_its_torsional_modulus_says_and_a_cell_as_the_thesis_does():
    def shear(section):
        case = solve(section, forks(2000), [torab.Torque(1000, 2e6)])
        return case.maxima.stress("shear").value

    for section in (
        torab.parametric_shape("BOX", 200, 100, 8, 12),
        catalogue_shape("RHS200X100X8", MM_N),
    ):
        assert shear(section) == approx(1e6 / 251e3, rel=2.5e-3)
    assert shear(torab.section_from_cells([torab.Cell(1, 192, 92, 8)])) == approx(
        1e6 / (16 * 192 * 92)
    )


@pytest.mark.parametrize(("radius", "mean"), [("", 0.375), (".5", 0.375), ("4", 3.875)])
def test_the_torsional_constant_of_a_box_follows_its_corners(radius, mean):
    deck = f"UNITS IN KIP|SHAPE BOX 10 10 .25 {radius}|{span(60, 'FIXED', 'FREE')}|CONSTANTS FY 50"
    check = run(f"{deck}|CONCENTRATED 60 1250|CHECK AISC LRFD").cases[0].checks[0]
    assert check.capacity == approx(0.9 * 30 * 2 * 0.25 * (9.75**2 - (4 - pi) * mean**2))
