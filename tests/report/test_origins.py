"""Places are given in the deck's own coordinates too, wherever the report's origin is another."""

import csv
import io

import pytest
from helpers import run
from pytest import approx

import torab
from torab.report.pictures.gallery import gallery

# An I, 300 deep, of 5,240 mm², on a plate of 2,500 mm² whose middle is at (50, -155).
PLATED = (
    "UNITS SI|SHAPE I 300 150 10 8|PLATE BOTTOM 250 10 50|SPANS 5|BRACE LATERAL 2 AT 0 150|"
    "LINE Y 0 5 -6 AT 160 -150|PRINT STRESSES AT 2|PRINT RESULTS"
)
CENTROID = (50 * 2500 / 7740, -155 * 2500 / 7740)


def table(result, name):
    return list(csv.DictReader(io.StringIO(torab.csv_tables(result)[name])))


def words(result):
    return " ".join(torab.report_text(result).split())


def test_the_report_says_where_at_is_measured_from():
    text = words(run(PLATED))
    assert "origin O, the centroid of the shape without its plates" in text
    assert "from x = -75 to 175, and y = -160 to 150" in text
    assert f"In the deck's coordinates: centroid ({CENTROID[0]:.6g}, {CENTROID[1]:.6g})" in text


def test_loads_and_braces_are_echoed_as_they_were_typed():
    result = run(PLATED)
    places = [table(result, name)[0]["in the deck"] for name in ("loads", "braces")]
    assert places == ["AT 160 -150", "AT 0 150"]
    on_top = run("UNITS SI|SHAPE I 300 150 10 8|FRAME 7 9|SPANS 5|FORCE Y 2 -1 OFFSET 20 TOP")
    assert table(on_top, "loads")[0]["in the deck"] == "AT 20 150"


@pytest.mark.parametrize("name", ["joints", "wn", "warping-maxima", "normal-stress-at"])
def test_a_table_of_places_has_both_coordinates(name):
    for row in table(run(PLATED), name):
        shifts = [float(row[f"deck {axis} [mm]"]) - float(row[f"{axis} [mm]"]) for axis in "xy"]
        assert shifts == approx(CENTROID)


def test_the_largest_stress_is_placed_in_the_deck():
    result = run("UNITS SI|SHAPE I 300 150 10 8|FRAME 7 9|SPANS 5|CONCENTRATED 2 1")
    rows = {row["quantity"]: row for row in table(result, "largest-normal")}
    assert abs(float(rows["deck x"]["flange"])) == approx(75)  # at a flange's tip
    assert (rows["deck y"]["unit"], rows["normal stress, total"]["unit"]) == ("mm", "MPa")


def test_a_capped_shape_is_measured_from_the_centroid_of_both():
    """By the tables: 20.1 in² at 11.85 in below the beam's top, and 10 in² at 0.388 in below."""
    top = 0.4 + (20.1 * 11.85 + 10.0 * 0.388) / 30.1
    text = words(run("UNITS US|SHAPE W24X68+C15X33.9"))
    assert "the centroid of beam and cap together" in text
    assert float(text.split("and y = ")[1].split()[2].rstrip(".")) == approx(top, abs=0.01)


def test_a_plain_shape_has_one_origin_and_no_more_is_said():
    result = run("UNITS SI|SHAPE IPE300|SPANS 5|LINE Y 0 5 -6 AT 60 150")
    assert not any(each in words(result) for each in ("deck x", "origin O", "AT 60"))


@pytest.mark.parametrize("key", ["section", "loads:0"])
def test_the_pictures_mark_the_decks_origin(key):
    (entry,) = (each for each in gallery(run(PLATED)) if each.key == key)
    lines = [line for axes in entry.draw().axes for line in axes.lines]
    (x_tip,) = (line for line in lines if line.get_marker() == ">" and line.get_zorder() == 5)
    (y_tip,) = (line for line in lines if line.get_marker() == "^" and line.get_zorder() == 5)
    assert (-y_tip.get_xdata()[0], -x_tip.get_ydata()[0]) == approx(CENTROID)
