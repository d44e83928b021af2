"""Units on numbers, UNITS US and SI, and the short forms."""

import csv
import io
import random
import re

import numpy as np
import pytest
from helpers import assert_same, run, sample_text
from pytest import approx

import torab

LB, INCH = 4.4482216152605, 0.0254
# Each unit in newtons and metres, by its definition.
LENGTH = {"in": INCH, '"': INCH, "ft": 0.3048, "'": 0.3048, "mm": 1e-3, "cm": 1e-2, "m": 1}
FORCE = {"lb": LB, "k": 1e3 * LB, "kips": 1e3 * LB, "N": 1, "kN": 1e3, "MN": 1e6}
LINE = {"plf": LB / 0.3048, "klf": LB / 0.3048e-3, "kip/in": 1e3 * LB / INCH, "kN/m": 1e3}
MOMENT = {"kNm": 1e3, "kip-ft": 304.8 * LB, "ft-k": 304.8 * LB, "N·mm": 1e-3, "in-lb": LB * INCH}
STRESS = {"ksi": 1e3 * LB / INCH**2, "psi": LB / INCH**2, "MPa": 1e6, "GPa": 1e9, "N/mm²": 1e6}
TABLES = {
    "z": LENGTH,
    "x": LENGTH,
    "P": FORCE,
    "w": LINE,
    "M": MOMENT,
    "m": {"kNm/m": 1e3, "kip-ft/ft": 1e3 * LB, "lb-in/ft": LB / 12},
    "B": {"kNm2": 1e3, "kip-in^2": 1e3 * LB * INCH**2},
    "s": STRESS,
    "k": {"kN/mm": 1e6, "kip/in": 1e3 * LB / INCH},
    "c": {"kNm/rad": 1e3, "kip-in/rad": 1e3 * LB * INCH},
    "J": {"cm4": 1e-8, "in^4": INCH**4},
}
BARE = {
    "US": {"z": "ft", "x": "in", "P": "k", "w": "klf", "M": "kip-ft", "m": "kip-ft/ft"},
    "SI": {"z": "m", "x": "mm", "P": "kN", "w": "kN/m", "M": "kNm", "m": "kNm/m"},
}
BARE["US"] |= {"B": "kip-in^2", "s": "ksi", "J": "in^4"}
BARE["SI"] |= {"B": "kNm2", "s": "MPa"}
# In newtons and metres.
BEAM = (
    "SHAPE I x.3 x.15 x.011 x.007|PROPERTIES KT J2e-7|CONSTANTS E s2e11 G s8e10 FY s3.5e8|"
    "SPANS z3.1 z4.3 z1.1|SUPPORT 4 FREE|SPRING 4 VERTICAL k2e6|4 TWIST c5e3|"
    "FORCE Y z3.1 P-9e3 OFFSET x.04 TOP|FORCE X z5 P700 AT x0 x.1|LINE Y z0 z7.4 w-3e3 w-5e3|"
    "MOMENT X z2 M4e3|CONCENTRATED z8.5 M300|DISTRIBUTED z1 z6 m90|BIMOMENT z8.5 B40|AXIAL P-2e4|"
    "STATIONS z3.1 z5|CHECK AISC LRFD"
)


def in_mixed_units(system, rng):
    def typed(found):
        unit, size = rng.choice(list(TABLES[found[1]].items()))
        number = f"{float(found[2]) / size:.16f}".rstrip("0")
        if BARE.get(system, {}).get(found[1]) == unit and rng.random() < 0.7:
            return number
        return number + rng.choice(["", " "] if unit[0].isalpha() else [""]) + unit

    return f"UNITS {system}|" + re.sub(r"\b([zxPwMmBskcJ])(-?[\d.][-\d.e]*)", typed, BEAM)


def answers(text):
    result = run(text)
    case, to = result.cases[0], result.model.units.convert
    (on_the_support,) = result.warnings
    assert "takes the whole of the force" in on_the_support
    peaks = case.maxima.actions
    return [
        peaks["phi"].value,
        to(peaks["vy"].value, "N"),
        to(peaks["v"].value, "m"),
        to(case.maxima.stress("von_mises").value, "Pa"),
        to(case.reactions[1].fy, "N"),
        len(case.stations.z),
        *(check.ratio for check in case.checks),
    ]


@pytest.mark.parametrize("seed", range(12))
def test_one_beam_in_mixed_units_has_one_answer(seed):
    bare = "UNITS M N|" + re.sub(r"\b[zxPwMmBskcJ](?=-?[\d.])", "", BEAM)
    system = ["US", "SI", "IN KIP", "FT LB", "CM KN", "MM N"][seed % 6]
    assert answers(in_mixed_units(system, random.Random(seed))) == approx(answers(bare), rel=1e-7)


@pytest.mark.parametrize(
    ("typed", "inches"),
    [
        *[("25ft", 300), ("25 ft", 300), ("25'", 300), ("25'-6\"", 306), ("25'6\"", 306)],
        *[("25' 6\"", 306), ("25' - 6\"", 306), ("25'-6", 306), ("25'-6 1/2\"", 306.5)],
        *[("25'-11-3/4\"", 311.75), ("-1'-6\"", -18), ("0'-3/8\"", 0.375), ('6"', 6)],
        *[("6''", 6), ('3/8"', 0.375), ("1-1/4 in", 1.25), ("1 1/4 in", 1.25), ("-3/8", -0.375)],
        *[
            ("25’-6”", 306),
            ("25 ft 6 in", 306),
            ("25ft 6 1/2in", 306.5),
            ("25′6″", 306),
            ("1.5e2mm", 150 / 25.4),
        ],
    ],
)
def test_lengths(typed, inches):
    result = run(f"UNITS US|SHAPE W10X49|SPANS 15|FORCE Y 5 -1 OFFSET {typed} TOP")
    assert result.model.cases[0].loads[0].place.ex == approx(inches, rel=1e-14)
    if typed.isascii() and typed != "-3/8" and "ft 6" not in typed:
        assert torab.Units("US").value(typed) == approx(inches, rel=1e-14)


US = "UNITS US|SHAPE W10X49|STEEL A992|SPANS 15|LINE Y 0 15 -2 OFFSET 3 TOP|CHECK TWIST 5"
SI = "UNITS SI|SHAPE IPE300|STEEL S355|SPANS 6|LINE Y 0 6 -8 OFFSET 30 TOP|PRINT FORCES"


def test_json_and_python_hold_consistent_units():
    us, si = run(US).to_dict(), run(SI).to_dict()
    assert (us["units"], si["units"]) == (
        {"length": "in", "force": "kip"},
        {"length": "mm", "force": "N"},
    )
    assert us["cases"][0]["maxima"]["mx"] == approx({"value": 2 * 15**2 / 8 * 12, "z": 90})
    assert si["cases"][0]["maxima"]["mx"] == approx({"value": 8 * 6**2 / 8 * 1e6, "z": 3000})


@pytest.mark.parametrize(
    ("deck", "patterns"),
    [
        (US, [r"moment Mx +56.2500 +kip-ft +7.5", r"shear Vy +15.0000 +kip", r"at z = 7.5 ft"]),
        (
            US,
            [r"line y +0 +15 +-2 +-2 +kip/ft +offset 3 in, top", r"total torque +3.75000 +kip-ft"],
        ),
        (SI, [r"moment Mx +36.0000 +kN-m +3.0", r"shear Vy +24.0000 +kN", r"E +210000 +MPa"]),
        (SI, [r"2 +6.00000 +0.720000 +0 +0 +24.0000", r"Steel S355 \(EN 10025-2\)"]),
    ],
)
def test_the_report_shows_customary_units(deck, patterns):
    text = torab.report_text(run(deck))
    assert [each for each in patterns if not re.search(each, text)] == []


def test_tables_and_pictures_show_customary_units():
    rows = list(csv.DictReader(io.StringIO(torab.csv_tables(run(SI))["forces"])))
    assert (float(rows[-1]["z [m]"]), abs(float(rows[0]["shear Vy [kN]"]))) == approx((6, 24))
    figure = torab.plot(run(SI), "bending")
    texts = {each.get_text() for part in (figure, *figure.axes) for each in part.texts}
    assert {"z [m]", "Moment Mx\n[kN·m]", "36", "24", "6", "w = −8 kN/m"} <= texts


@pytest.mark.parametrize(
    ("shape", "grade", "fy", "fu"),
    [
        *[("W10X49", "A36", 36, 58), ("W10X49", "a572 gr 50", 50, 65), ("W10X49", "A992", 50, 65)],
        *[("Pipe6STD", "A53", 35, 60), ("HSS6X4X1/4", "A1085", 50, 65)],
        *[("HSS6X4X1/4", "A500", 50, 62), ("HSS6.000X0.250", "A500 Gr C", 46, 62)],
        *[("HSS6X4X1/4", "A500B", 46, 58), ("HSS6.000X0.250", "A500 Grade B", 42, 58)],
        *[("I 60 30 8 2", "A36", 36, 58), ("I 60 30 8.1 2", "A36", 32, 58)],
    ],
)
def test_american_grades(shape, grade, fy, fu):
    material = run(f"UNITS US|SHAPE {shape}|STEEL {grade}").model.material
    assert (material.fy, material.fu, material.e, material.g) == (fy, fu, 29000, 11200)


@pytest.mark.parametrize(
    ("grade", "yields", "fu"),
    [
        ("S235", (235, 225, 215, 215, 215, 195), (360, 350)),
        ("S275", (275, 265, 255, 245, 235, 225), (410, 400)),
        ("S355J2", (355, 345, 335, 325, 315, 295), (470, 450)),
        ("S460", (460, 440, 430, 410, 400, 380), (540, 490)),
    ],
)
def test_european_grades_step_down_with_thickness(grade, yields, fu):
    def material(t):
        return run(f"UNITS SI|SHAPE I 900 400 {t} 10|STEEL {grade}").model.material

    steps = (16, 40, 63, 80, 100, 150)
    assert tuple(material(t).fy for t in steps) == yields
    assert tuple(material(t + 0.1).fy for t in steps[:-1]) == yields[1:]
    assert (material(16).fu, material(150).fu, material(16).e, material(16).g) == (*fu, 21e4, 81e3)
    with pytest.raises(torab.DeckError, match="no listed strength"):
        material(150.1)


def test_350w():
    found = [run(f"UNITS SI|SHAPE I 900 400 {t} 10|STEEL 350W").model.material for t in (65, 66)]
    assert [(each.fy, each.fu) for each in found] == [(350, 450), (320, 450)]


def test_constants_replace_a_grades_values_and_a_higher_fy_is_named():
    lower, higher = (run(f"{SI}|CONSTANTS FY {fy} E 205 GPa") for fy in (300, 400))
    assert (lower.model.material.fy, lower.model.material.e, lower.warnings) == (300, 205e3, ())
    assert "FY is above the 355 MPa of S355" in higher.warnings[0]


def test_select_gives_each_shape_the_strength_of_its_own_thickness():
    deck = "UNITS SI|SELECT HEB|STEEL S355|SPANS 4|FORCE X 2 {}|CHECK AISC LRFD"
    assert [run(deck.format(p)).model.material.fy for p in (20, 200)] == [355, 345]


def test_a_range_of_thicknesses():
    text = sample_text("skewed_channel")
    short = re.sub(r"(?s)ELEM PROP.*?PRINT", "ELEM PROP\n1 TO 11 1/2\n12 TO 12 .5\nPRINT", text)
    assert torab.run_text(short).to_dict() == torab.run_text(text).to_dict()
    cells = "CELL|1 8 10|5 8 10|9 8 10|CELL PROP|1 TO 9 .25"
    assert run(cells).section.kt == run(f"{cells} .25 .25 .25").section.kt == approx(767.123288)


def test_stations_join_the_fifty_points():
    plain, more = run(US).cases[0].stations, run(f"{US}|STATIONS 7.5 0 2'-6\"").cases[0].stations
    assert more.z.tolist() == sorted([*plain.z.tolist(), 90, 30])
    assert more.mx[more.z == 90] == approx(675)


def test_python_has_the_same_short_forms():
    us = torab.Units("US")
    load = torab.LineLoad(
        "y", 0, us.value("15 ft"), us.value("-2 klf"), None, torab.Offset(3, "top")
    )
    model = torab.Model(
        torab.catalogue_shape("W10X49", torab.Units("in", "kip")),
        torab.Material.steel(us, grade="A992"),
        torab.Beam.from_spans([us.value("15'")]),
        [torab.LoadCase("1", [load])],
        units=us,
        checks=[torab.TwistCheck(5)],
        stations=np.array([90.0]),
    )
    result, deck = torab.analyse(model), run(f"{US}|STATIONS 7.5")
    assert_same(result.to_dict(), deck.to_dict())
    assert "at z = 7.5 ft" in torab.report_text(result)
    assert torab.Beam.from_spans([4, 2], {3: "free"}).held[:, 0].tolist() == [True, True, False]


@pytest.mark.parametrize(
    ("text", "words"),
    [("15", "no unit"), ("ft", "not a number"), ("5 kp", "unknown unit"), ('6" ft', "two units")],
)
def test_python_refuses_what_is_not_a_quantity(text, words):
    with pytest.raises(torab.ModelError, match=words):
        torab.Units("SI").value(text)


@pytest.mark.parametrize(
    ("deck", "words"),
    [
        ("UNITS IN KIP|SHAPE W10X49|CONSTANTS FY 345", "FY = 345 ksi"),
        ("UNITS SI|SHAPE IPE300|CONSTANTS FY 50", "FY = 50 MPa"),
        ("UNITS SI|SHAPE IPE300|CONSTANTS E 29000", "E = 29000 MPa"),
        ("UNITS US|SHAPE W10X49|CONSTANTS FY 50 FU 450", "FU = 450 ksi"),
        ("SHAPE I 12 6 .5 .3|CONSTANTS E 29000 FY 345", "FY/E is 0.0119"),
        ("UNITS SI|SHAPE I 12 6 .5 .3", "the section is 11.5 mm across"),
        ("UNITS US|SHAPE I 300 150 11 7", "the section is 289 in across"),
        ("UNITS IN KIP|SHAPE W10X49|SPANS 15|AXIAL 1", "the beam is only 15 long"),
        ("UNITS US|SHAPE W10X49|SPANS 180|AXIAL 1", "a span is 180 ft long"),
        ("UNITS US|SHAPE W10X49|SPANS 15|FORCE Y 5 -1 OFFSET 150 0", "acts 150 in off"),
    ],
)
def test_a_value_that_is_implausible_in_the_decks_units_is_named(deck, words):
    assert words in " ".join(run(deck).warnings)
