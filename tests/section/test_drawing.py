from math import pi

import ezdxf
import pytest
from helpers import chain
from pytest import approx

import torab


@pytest.fixture
def read(tmp_path):
    """Runs a deck, from another folder, on what `draw` puts in a drawing beside it."""

    def read(draw, thickness="2"):
        drawing = ezdxf.new()
        draw(drawing.modelspace())
        drawing.saveas(tmp_path / "my section.dxf")
        (tmp_path / "deck.tor").write_text(f"DXF my section.dxf {thickness}\nEND")
        return torab.run(tmp_path / "deck.tor")

    return read


def lines(*segments):
    return lambda space: [space.add_line(*segment) for segment in segments]


def test_a_wall_is_split_where_another_lands_and_near_ends_are_joined(read):
    result = read(
        lines(
            ((-50, 0), (50, 0)),
            ((0, 0.01), (0, 100)),
            ((-50, 100), (0, 100)),
            ((0.01, 100), (50, 100)),
        )
    )
    assert result.section.iw == approx(2 * 100**5 / 24, rel=1e-3)
    assert "within 0.1" in result.warnings[0]
    assert "Ends within 0.1 of" in torab.report_text(result)


def test_polyline_widths_are_thicknesses(read):
    points = [(40, 100, 5, 5), (0, 100, 3, 3), (0, 0, 5, 5), (40, 0, 0, 0)]
    section = read(lambda space: space.add_lwpolyline(points, "xyse"), "").section
    assert section.iw == approx(chain([point[:2] for point in points], [5, 3, 5]).iw)


@pytest.mark.parametrize(
    "draw",
    [
        lambda space: space.add_circle((3, 4), 50),
        lambda space: space.add_lwpolyline([(0, 0, 1), (100, 0, 1)], "xyb", close=True),
        lambda space: [space.add_arc((0, 0), 50, 10, 300), space.add_arc((0, 0), 50, 300, 10)],
    ],
)
def test_circles(read, draw):
    result = read(draw)
    assert (result.section.kt, result.section.iw, result.warnings) == (
        approx(4 * pi * 50**3, rel=1e-4),
        0,
        (),
    )


def test_a_wall_may_land_on_an_arc(read):
    result = read(
        lambda space: [space.add_circle((0, 0), 50), space.add_line((30, 40), (-30, -40))]
    )
    assert result.section.area == approx(2 * (100 * pi + 100), rel=1e-4)
    assert result.section.midline.network.loops == 2


def test_mirrored_arcs_and_blocks(read):
    def draw(space):
        space.doc.blocks.new("half").add_arc((0, 0), 50, -90, 90)
        space.add_blockref("half", (0, 0), {"xscale": -1})
        space.add_text("a note")

    section = read(draw).to_dict()["section"]
    assert section["origin"][0] + section["shear_center"][0] == approx(-200 / pi, rel=1e-4)


def test_a_solid_outline_gets_a_warning(read):
    outline = [(0, 0), (50, 0), (50, 5), (4, 5), (4, 95), (50, 95), (50, 100), (0, 100)]
    assert "solid profile" in " ".join(
        read(lambda space: space.add_lwpolyline(outline, close=True)).warnings
    )


def test_a_cell_left_slightly_open_gets_a_warning(read):
    result = read(
        lambda space: space.add_lwpolyline([(0, 1), (0, 50), (80, 50), (80, 0), (-20, 0)])
    )
    assert "free end at (0, 1)" in result.warnings[0]


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda space: None, "no lines"),
        (
            lines(((0, 0), (50, 0)), ((53, 0), (53, 40))),
            r"nearest ends are \(50, 0\) and \(53, 0\)",
        ),
        (lines(((0, 0, 0), (10, 0, 5))), "not in the x-y plane"),
        (lambda space: space.add_ellipse((0, 0)), "ELLIPSE"),
        (
            lambda space: space.add_lwpolyline([(0, 0, 1, 2), (9, 0, 0, 0)], "xyse"),
            r"\(0, 0\) tapers",
        ),
    ],
)
def test_faulty_drawings(read, draw, words):
    with pytest.raises(torab.DeckError, match=words):
        read(draw)


@pytest.mark.parametrize(
    "contents", [None, "", "not a drawing", "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\nx"]
)
def test_missing_and_broken_files(tmp_path, contents):
    if contents is not None:
        (tmp_path / "a.dxf").write_text(contents)
    with pytest.raises(torab.ModelError, match="drawing"):
        torab.section_from_dxf(tmp_path / "a.dxf", 1)
