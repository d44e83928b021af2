import csv
import io
import json
import pickle
import re
from itertools import combinations

import numpy as np
import pytest
from helpers import HOSTILE, SAMPLES, chain, run, sample, sample_text, span
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from pytest import approx

import torab
from torab.report.pictures.gallery import gallery

NAMES = [path.stem for path in SAMPLES]
EVERYTHING = "|".join(
    f"PRINT {topic}"
    for topic in (
        "RESULTS",
        "ROTATIONS",
        "STRESSES ALL",
        "FORCES",
        "DEFLECTIONS",
        "ENVELOPE",
        "STRESSES AT 0 60",
        "BUCKLING",
    )
)


def hostile():
    loads = f'LOADING {HOSTILE}|FORCE Y 60 -1 OFFSET 1 0|COMBINATION "{HOSTILE} ../x" 2 "{HOSTILE}"'
    return run(
        f"TITLE {HOSTILE}|UNITS IN KIP|SHAPE W10X49|{span(120)}|{loads}|CHECK TWIST 5|{EVERYTHING}"
    )


@pytest.mark.parametrize("name", NAMES)
def test_every_sample_gives_a_tidy_report(name):
    result = sample(name)
    text = torab.report_text(result)
    assert (result.warnings, result.passed) == ((), True)
    assert max(map(len, text.splitlines())) <= 100
    assert not re.search(r"e-1[3-9]|e-[2-9]\d|\bnan\b|\binf\b|-0\b(?!\.)|np\.", text)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False)) == result.to_dict()


@pytest.mark.parametrize(
    "shape", ["W10X49", "C12X20.7", "L6X4X1/2", "HSS6X4X1/4", "PIPE 6 .25", "ZED 10 4 .3 .3"]
)
def test_tables_are_aligned_and_free_of_rounding_noise(shape):
    loads = "LINE Y 0 120 -.01 OFFSET 1 0|LOADING b|CONCENTRATED 120 1|FORCE X 60 .1"
    text = torab.report_text(
        run(f"UNITS IN KIP|SHAPE {shape}|{span(120, 'FIXED')}|{loads}|{EVERYTHING}")
    )
    assert not re.search(r"e-1[4-9]|e-[2-9]\d", text)
    assert max(map(len, text.splitlines())) <= 100
    for rule, rows in re.findall(r"(?m)^(  -+(?:  -+)+)\n((?:.+\n)+)", text):
        gaps = [match.start() for match in re.finditer(" ", rule)]
        assert all(row.ljust(len(rule))[gap] == " " for row in rows.splitlines() for gap in gaps)


def test_the_report_states_its_input_method_and_results():
    text = torab.report_text(sample("continuous_beam"))
    for words in (
        "Origin",
        "counter-clockwise",
        "exact solution",
        "4149.09",
        "1.31250",
        "19.9740",
        "-1.83544",
    ):
        assert words in text
    legacy = torab.report_text(torab.run_text(sample_text("continuous_beam"), legacy=True))
    assert "K_T used is the 1997" in legacy
    assert "finite differences" in legacy


def test_the_summary_says_where_the_theory_is_stretched():
    assert "above FY" in torab.report_text(sample("driver_kennedy"))
    assert "above FY" not in torab.report_text(sample("hss_check"))
    assert "assumes small rotations" in torab.report_text(sample("pinned_beam"))


def test_the_json_keys_of_format_one():
    result = sample("spandrel").to_dict()
    case = result["cases"][3]
    assert list(result) == ["format", "title", "units", "warnings", "section", "cases"]
    assert result["section"].keys() >= {
        "origin",
        "area",
        "centroid",
        "shear_center",
        "ix",
        "iy",
        "ixy",
        "kt",
        "iw",
        "wn_max",
        "sw_max",
    }
    assert list(result["section"]["joints"][0]) == ["id", "x", "y", "wn"]
    assert list(result["section"]["elements"][0]) == [
        "id",
        "start",
        "end",
        "thickness",
        "part",
        "sw_start",
        "sw_end",
    ]
    assert (
        " ".join(case["stations"])
        == "z phi dphi d2phi d3phi bimoment torque_pure torque_warping mx my vx vy u v"
    )
    assert list(case["maxima"]["web"]["von_mises"]) == ["value", "z", "x", "y"]
    assert case["checks"][0].keys() >= {"name", "demand", "capacity", "ratio", "z", "status"}
    assert list(sample("driver_kennedy").to_dict()["cases"][1]["interaction"]) == [
        "class",
        "k",
        "mp",
        "t_sand",
        "t_warp",
    ]


@pytest.mark.parametrize("name", ["spandrel", "hss_check", "drawn_section", "restrained_column"])
def test_a_result_survives_pickling(name):
    copy = pickle.loads(pickle.dumps(sample(name)))
    assert torab.report_text(copy) == torab.report_text(sample(name))


def test_the_envelope_names_the_governing_case():
    rows = csv.DictReader(io.StringIO(torab.csv_tables(sample("spandrel"))["envelope"]))
    cases = {row["largest"]: row["governing case"] for row in rows}
    assert (cases["moment Mx"], cases["moment My"]) == ("gravity", "storm")


def test_csv_has_units_and_full_precision():
    rows = list(
        csv.DictReader(io.StringIO(torab.csv_tables(sample("design_guide_9"))["rotations"]))
    )
    assert [float(row["twist phi [rad]"]) for row in rows] == sample("design_guide_9").cases[
        0
    ].stations.phi.tolist()
    assert float(rows[-1]["z [in]"]) == 180


def test_users_text_stays_text():
    result = hostile()
    assert result.model.title == result.cases[0].name == HOSTILE
    page = torab.report_text(result, "html")
    assert "<script" not in page
    assert "=1+1 &lt;script&gt; it&#39;s $\\frac{" in page
    cells = {
        cell
        for text in torab.csv_tables(result).values()
        for row in csv.reader(io.StringIO(text))
        for cell in row
    }
    assert f"'{HOSTILE}" in cells
    assert not any(cell.startswith(("=", "@", "+")) for cell in cells)
    for picture in gallery(result):
        assert re.fullmatch(r"[a-z]+(-\d+)?", picture.file)
        assert HOSTILE in [text.get_text() for text in picture.draw().texts]
        assert picture.draw().to_bytes("svg").startswith(b"<?xml")


def test_charts_follow_equations_4_9_to_4_11():
    charts = sample("cantilever").to_dict()["cases"][0]["charts"]
    assert [chart["lambda_l"] for chart in charts] == [2, 3, 4, 5]
    for chart in charts:
        x, tanh = chart["lambda_l"] * np.array(chart["z_over_l"]), np.tanh(chart["lambda_l"])
        assert chart["phi"] == approx(x - np.sinh(x) + tanh * (np.cosh(x) - 1), abs=1e-10)
        assert chart["dphi"] == approx(1 - np.cosh(x) + tanh * np.sinh(x), abs=1e-10)
        assert chart["d2phi"] == approx(tanh * np.cosh(x) - np.sinh(x), abs=1e-10)
        assert chart["d3phi"] == approx(tanh * np.sinh(x) - np.cosh(x), abs=1e-10)


def assert_legible(figure):
    renderer = FigureCanvasAgg(figure).get_renderer()
    texts = [*figure.texts, *(text for axes in figure.axes for text in axes.texts)]
    boxes = [
        (text.get_text(), text.get_window_extent(renderer).padded(-1))
        for text in texts
        if text.get_text()
    ]
    assert len(boxes) < 120
    assert [
        text for text, box in boxes if figure.bbox.padded(1).count_contains(box.corners()) < 4
    ] == []
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []


@pytest.mark.parametrize("name", NAMES)
def test_no_label_overlaps_another_or_leaves_the_picture(name):
    pictures = gallery(sample(name))
    assert pictures
    for picture in pictures:
        assert_legible(picture.draw())


def test_large_models_thin_their_labels():
    angle = np.linspace(0, 5, 5001)
    arc = chain(np.c_[np.cos(angle), np.sin(angle)], 0.01)
    beam = torab.Beam([torab.Support(10 * n) for n in range(400)])
    case = torab.LoadCase("1", [torab.Torque(10 * n + 3, 1 + n % 7) for n in range(399)])
    assert_legible(torab.plot(arc))
    assert_legible(torab.plot(arc, "warping"))
    assert_legible(
        torab.plot(
            torab.analyse(torab.Model(torab.Properties(1, 9), torab.Material(3, 1), beam, [case])),
            "twist",
        )
    )


def test_the_warping_picture_shows_signs_and_peaks():
    figure = torab.plot(sample("skewed_channel"), "warping")
    assert isinstance(figure, Figure)
    assert {text.get_text() for axes in figure.axes for text in axes.texts} >= {
        "+60.76",
        "−21.94",
        "+55.8",
    }
    with pytest.raises(torab.TorabError, match="only section, warping"):
        torab.plot(sample("skewed_channel"), "twist")


def test_a_notebook_shows_a_table_and_a_picture():
    for shown in (sample("hss_check"), sample("hss_check").section, sample("cantilever")):
        html = shown._repr_html_()
        assert "<table" in html
        assert "data:image/png;base64," in html
    assert torab.plot(sample("hss_check"), "twisted")._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        *[("a;=1+1", "a;'=1+1"), ("a; @x", "a; '@x"), ("1.10", "'1.10"), ("007", "'007")],
        *[("1e3", "'1e3"), ("1/2", "'1/2"), ("Mar 1", "'Mar 1"), ("true", "'true")],
        *[("12", "12"), ("1.2D+1.6L", "1.2D+1.6L"), ("wind 2", "wind 2")],
    ],
)
def test_a_name_stays_the_same_text_in_a_spreadsheet(name, cell):
    result = run(f'UNITS US|SHAPE W10X49|SPANS 15|LOADING "{name}"|AXIAL 1')
    assert list(csv.reader(io.StringIO(torab.csv_tables(result)["loads"])))[1][0] == cell


@pytest.mark.parametrize(
    ("section", "load", "said"),
    [
        ("CELL|1 10 12|2 10 20|CELL PROP|1 TO 2 .3", "LINE Y 0 20 -1 AT 0 10", True),
        ("SHAPE HSS12X8X3/16", "FORCE X 5 1 OFFSET 0 TOP", True),
        ("SHAPE HSS8X8X1/2", "LINE Y 0 20 -1 OFFSET 6 TOP", False),
        ("SHAPE HSS6X4X1/4", "FORCE Y 5 1 OFFSET 0 TOP", False),
        ("SHAPE W10X49", "FORCE Y 5 1 OFFSET 3 0", False),
    ],
)
def test_the_summary_says_that_distortion_is_left_out(section, load, said):
    summary = torab.report_text(run(f"UNITS US|{section}|SPANS 20|{load}")).split("Input as")[0]
    assert ("distortion is left out" in " ".join(summary.split())) == said
