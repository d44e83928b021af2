"""The member's own weight: its density, and the way that it acts."""

import pytest
from helpers import errors, run

import torab

each, approx = pytest.mark.parametrize, pytest.approx
GRAVITY = 9.80665
BOX = "SHAPE BOX 150 50 3"
AREA = 150 * 50 - 144 * 44
ALUMINIUM = f"UNITS SI|{BOX}|CONSTANTS E 70 GPa G 26 GPa|SPANS 3"
POST = "UNITS US|SHAPE W10X49|SPANS 20|SUPPORT 1 FIXED|2 FREE"


def total_weight(result):
    return sum(reaction.fy for reaction in result.cases[0].reactions)


@each(
    ("density", "newtons_a_cubic_metre"),
    [
        ("2700 kg/m3", 2700 * GRAVITY),
        ("2700kg/m³", 2700 * GRAVITY),
        ("2.7 g/cm3", 2700 * GRAVITY),
        ("2.7 t/m^3", 2700 * GRAVITY),
        ("27 kN/m3", 27e3),
        ("27", 27e3),
        ("170 pcf", 170 * 157.08746),
        ("0.17 kcf", 170 * 157.08746),
        ("0.1 pci", 0.1 * 271447.14),
    ],
)
def test_a_density_is_a_mass_or_a_weight_by_its_unit(density, newtons_a_cubic_metre):
    result = run(f"{ALUMINIUM}|CONSTANTS DENSITY {density}|SELF WEIGHT")
    assert total_weight(result) == approx(newtons_a_cubic_metre * 1e-9 * AREA * 3000)
    assert result.warnings == ()


@each(
    ("head", "density", "expected"),
    [
        ("UNITS US|SHAPE W10X49|SPANS 10", 170, 0.17 / 12**3 * 14.4 * 120),
        ("UNITS IN KIP|SHAPE W10X49|SPANS 120", 1e-4, 1e-4 * 14.4 * 120),
        ("TITLE no units|PROPERTIES KT 1 IW 0 A 3 IX 9|CONSTANTS E 9 G 4|SPANS 7", 2, 2 * 3 * 7),
    ],
)
def test_a_bare_density_is_a_weight_and_replaces_a_tabulated_one(head, density, expected):
    result = run(f"{head}|CONSTANTS DENSITY {density}|SELF WEIGHT")
    assert total_weight(result) == approx(expected)
    assert result.weight * result.model.beam.length == approx(expected)


@each(
    ("gigapascals", "is_warned"), [(70, True), (179, True), (181, False), (219, False), (221, True)]
)
def test_the_weight_of_steel_is_doubted_where_the_modulus_is_not_that_of_steel(
    gigapascals, is_warned
):
    head = f"UNITS SI|{BOX}|CONSTANTS E {gigapascals} GPa|SPANS 3"
    warnings = run(f"{head}|SELF WEIGHT").warnings
    assert ["self weight is that of steel" in warning for warning in warnings] == [True] * is_warned
    assert run(f"{head}|LINE Y 0 3 -1").warnings == ()


@each(("bare", "is_warned"), [(7.85, True), (15, True), (16, False)])
def test_steel_that_is_far_too_light_is_doubted(bare, is_warned):
    warnings = run(f"UNITS SI|{BOX}|SPANS 3|CONSTANTS DENSITY {bare}|SELF WEIGHT").warnings
    assert ["times that of steel" in warning for warning in warnings] == [True] * is_warned


@each(("bare", "is_warned"), [(2700, True), (117, True), (114, False), (3.2, False), (2.7, True)])
def test_a_mass_that_is_typed_as_a_bare_density_is_doubted(bare, is_warned):
    warnings = run(f"{ALUMINIUM}|CONSTANTS DENSITY {bare}|SELF WEIGHT").warnings
    assert ["times that of steel" in warning for warning in warnings] == [True] * is_warned


@each(
    ("line", "message"),
    [
        ("CONSTANTS DENSITY 0", "DENSITY is 0"),
        ("CONSTANTS DENSITY 27 kN/m", "this is a density"),
        ("LINE Y 0 3 -5 kg/m", "kg/m"),
        ("RADIUS 30|SELF WEIGHT Z", "curved member"),
        ("SELF WEIGHT Z|SELF WEIGHT Z", "self weight twice"),
    ],
)
def test_faulty_weights_are_refused(line, message):
    assert message in errors(f"{ALUMINIUM}|{line}")[0].message


def test_the_weight_of_a_post_compresses_it_and_does_not_bend_it():
    case = run(f"{POST}|SELF WEIGHT Z").cases[0]
    assert case.at([0, 120, 240]).n == approx([-0.98, -0.49, 0])
    assert case.maxima.actions["mx"].value == 0


def test_a_post_buckles_under_its_own_weight_at_greenhills_load():
    factor = run(f"{POST}|SELF WEIGHT Z|PRINT BUCKLING").cases[0].buckling_factor
    assert factor * 0.98 == approx(7.837 * 29000 * 93.4 / 240**2, rel=1e-3)


def test_each_length_of_a_stepped_post_has_its_own_weight():
    case = run(f"{POST}|SECTION base|SHAPE W10X100|SEGMENT 0 5 base|SELF WEIGHT Z").cases[0]
    assert case.at([0, 60]).n == approx([-0.735 - 0.5, -0.735])


def test_python_gives_the_density_and_the_direction():
    units = torab.Units("SI")
    material = torab.Material(70e3, 26e3, density=units.value("2700 kg/m3"))
    section, beam = torab.parametric_shape("BOX", 150, 50, 3), torab.Beam.from_spans([3000])
    case = torab.LoadCase("1", [torab.SelfWeight("z")])
    result = torab.analyse(torab.Model(section, material, beam, [case], units=units))
    assert result.cases[0].axial_reaction == approx(2700e-9 * GRAVITY * AREA * 3000)
    with pytest.raises(torab.ModelError, match="'z' for a post"):
        torab.SelfWeight("x")


@each(
    ("loads", "direction", "has_hint"),
    [
        ("SELF WEIGHT", "-y", False),
        ("SELF WEIGHT|AXIAL -5", "-y", True),
        ("SELF WEIGHT|FORCE Z 20 -5", "-y", True),
        ("SELF WEIGHT Z|AXIAL -5", "-z", False),
    ],
)
def test_the_report_says_which_way_the_weight_acts(loads, direction, has_hint):
    report = " ".join(torab.report_text(run(f"{POST}|{loads}")).split())
    assert f"centroid, to {direction}" in report
    assert ("For a post, write SELF WEIGHT Z" in report) == has_hint


@each("name", ["SELF WEIGHT Z", "dead self weight z"])
def test_a_case_may_still_be_named_with_those_words(name):
    result = run(f"{POST}|LOADING {name}|AXIAL -5")
    assert [(case.name, len(case.loads)) for case in result.model.cases] == [(name, 1)]
    assert "adds no load" in result.warnings[0]
    assert run(f"{POST}|LOADING {name}|SELF WEIGHT Z").warnings == ()
