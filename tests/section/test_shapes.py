import csv
from math import pi

import numpy as np
import pytest
from helpers import INCH_KIP, MM_N, ROOT, forks, solve, some
from pytest import approx

import torab
from torab import catalogue_shape, parametric_shape
from torab.section import catalogue

with (ROOT / "tests" / "data" / "aisc-published.csv").open() as table:
    PUBLISHED = list(csv.DictReader(table))


def computed(kind, row):
    d, bf, tf, tw, k = (float(row[name]) for name in ("d", "bf", "tf", "tw", "kdes"))
    return parametric_shape(kind, d, bf, tf, tw, k - tf)


def test_every_w_shape_matches_the_published_table():
    rows = [row for row in PUBLISHED if row["type"] == "W"]
    assert len(rows) == 283
    for row in rows:
        shape = computed("I", row)
        assert shape.kt == approx(float(row["J"]), rel=0.012), row["name"]
        assert shape.iw == approx(float(row["Cw"]), rel=0.021), row["name"]
        assert shape.wn_max == approx(float(row["Wno"]), rel=0.011), row["name"]
        assert shape.sw_max == approx(float(row["Sw1"]), rel=0.011), row["name"]


def test_every_channel_matches_the_published_table():
    """Cw holds a term e² Ix, for which the table takes the true Ix and theory the mid-line's."""
    rows = [row for row in PUBLISHED if row["type"] != "W"]
    assert len(rows) == 72
    for row in rows:
        shape = computed("CHANNEL", row)
        eo = shape.profile.rings[0][:, 0].min() - shape.shear_center[0]
        published = [float(row[name]) for name in ("Wno", "Sw1", "eo")]
        assert [shape.wn_max, shape.sw_max, eo] == approx(published, rel=0.011), row["name"]
        arm, true_ix = eo + float(row["tw"]) / 2, catalogue_shape(row["name"], INCH_KIP).ix
        cw = shape.iw + arm**2 * (true_ix - shape.midline.ix)
        assert cw == approx(float(row["Cw"]), rel=0.021), row["name"]


@pytest.mark.parametrize("share", range(4))
def test_every_catalogue_shape_runs_as_a_beam(share):
    for entry in some(catalogue.matching("*")[share::4], 12):
        shape = catalogue_shape(entry.name, INCH_KIP)
        case = solve(shape, forks(120), [torab.Force("y", 60, -1, torab.Offset(1))])
        assert case.maxima.actions["mx"].value == approx(30)
        # The extreme fibre is at least half the depth from the axis, less a wall.
        least = 30 * (shape.profile.d / 2 - shape.profile.tf) / shape.ix
        assert least < case.maxima.stress("normal").value < np.inf, entry.name
        assert shape.centroid == (0, 0)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("w 10 x 49", "W10X49"),
        ("W10×49", "W10X49"),
        ("HE 300 B", "HEB300"),
        ("ub 457x191x106", "UB457X191X106"),
        ("L 4 x 4 x 1/2", "L4X4X1/2"),
        ("HSS 5 1/2 x 5 1/2 x 1/4", "HSS5-1/2X5-1/2X1/4"),
        ("HSS6x.25", "HSS6.000X0.250"),
        ("C12X20,7", "C12X20.7"),
    ],
)
def test_usual_spellings(typed, name):
    assert catalogue_shape(typed, INCH_KIP).profile.name == name


def test_a_metric_name_is_the_same_shape():
    assert catalogue_shape("W250X73", MM_N).kt == approx(1.39 * 25.4**4)
    assert catalogue_shape("Pipe20STD", INCH_KIP).profile.d == 20


def test_a_shape_must_be_in_the_units_of_its_model():
    with pytest.raises(torab.ModelError, match="was made in"):
        torab.analyse(torab.Model(catalogue_shape("W10X49", INCH_KIP), units=MM_N))


def test_an_unknown_name_gets_near_matches():
    with pytest.raises(torab.ModelError, match="Did you mean W10X49"):
        catalogue_shape("W10X50", INCH_KIP)


def test_families_do_not_run_together():
    assert all(name.startswith("W14X") for name in catalogue.family("W14", INCH_KIP))
    assert len(catalogue.family("W", INCH_KIP)) == 283
    assert catalogue.family("IPE", MM_N)[:2] == ["IPE80", "IPE100"]


def test_fillets_count_in_area_and_second_moment():
    d, b, tf, tw, r = 300, 150, 10.7, 7.1, 15
    fillet, arm = (1 - pi / 4) * r * r, r * (10 - 3 * pi) / (12 - 3 * pi)
    own = (1 - 5 * pi / 16) * r**4 - fillet * arm**2
    ix = (b * d**3 - (b - tw) * (d - 2 * tf) ** 3) / 12 + 4 * (
        own + fillet * (d / 2 - tf - arm) ** 2
    )
    ipe = catalogue_shape("IPE300", MM_N)
    assert (ipe.area, ipe.ix) == approx((2 * b * tf + (d - 2 * tf) * tw + 4 * fillet, ix), rel=1e-6)


@pytest.mark.parametrize(
    ("sizes", "area", "ix", "zx"),
    [
        (("pipe", 10, 1), pi * 9, pi / 64 * (10**4 - 8**4), (10**3 - 8**3) / 6),
        (("box", 10, 6, 1), 28, (6 * 10**3 - 4 * 8**3) / 12, (6 * 100 - 4 * 64) / 4),
        (("zed", 10, 4, 1, 1), 16, (4 * 10**3 - 3 * 8**3) / 12, (400 - 3 * 64) / 4),
        (("tee", 10, 9, 1, 1), 18, 9 / 12 + 9**3 / 12 + 18 * 2.5**2, 45),
        (("angle", 10, 9, 1), 18, 9 / 12 + 9**3 / 12 + 18 * 2.5**2, 45),
    ],
)
def test_parametric_shapes_against_their_formulas(sizes, area, ix, zx):
    shape = parametric_shape(*sizes)
    assert (shape.area, shape.ix, shape.profile.zx) == approx((area, ix, zx), rel=1e-6)


def test_a_channels_flanges_point_right_and_an_angles_heel_is_bottom_left():
    assert catalogue_shape("C12X20.7", INCH_KIP).shear_center[0] < 0
    angle = catalogue_shape("L6X4X1/2", INCH_KIP)
    assert max(angle.shear_center) < 0 > angle.ixy
    assert angle.principal_axes[1] == approx(3.54)  # the table's Iz


@pytest.mark.parametrize(
    "sizes",
    [
        ("I", 10, 5, 6, 0.3),
        ("I", 10, 5, 0.5, -1),
        ("I", 10, 5, 0.5, 0.3, 4),
        ("pipe", 2, 1),
        ("box", 4, 4),
        ("hat", 1),
    ],
)
def test_impossible_dimensions_are_refused(sizes):
    with pytest.raises(torab.ModelError):
        parametric_shape(*sizes)
