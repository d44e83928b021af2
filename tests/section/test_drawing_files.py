"""Blocks that are clipped or stretched, and DXF files that an editor has touched."""

import codecs
import io

import ezdxf
import pytest
from ezdxf.xclip import XClip

import torab


@pytest.fixture
def read(tmp_path):
    def read(drawing, how="2", change=lambda data: data):
        drawing.write(text := io.StringIO())
        (tmp_path / "a.dxf").write_bytes(change(drawing.encode(text.getvalue())))
        (tmp_path / "a.tor").write_text(f"UNITS SI\nDXF a.dxf {how}\nEND", "utf-8")
        return torab.run(tmp_path / "a.tor").section

    return read


def with_block(points, version="R2013", place=None, **polyline):
    drawing = ezdxf.new(version, units=4)
    drawing.blocks.new("B").add_lwpolyline(points, dxfattribs=polyline)
    return drawing, drawing.modelspace().add_blockref("B", (7, 3), dxfattribs=place)


ANGLE = [(0, 100), (0, 0), (200, 0)]


@pytest.mark.parametrize("rotation", [0, 30])
@pytest.mark.parametrize("is_nested", [False, True])
@pytest.mark.parametrize(("is_inverted", "length"), [(False, 100), (True, 200)])
def test_a_clipped_block_keeps_the_side_that_shows(read, rotation, is_nested, is_inverted, length):
    drawing, insert = with_block(ANGLE, place={"rotation": rotation})
    clip = XClip(insert)
    clip.set_block_clipping_path([(100, -10), (210, 10)])
    if is_inverted:
        clip.invert_clipping_path(ignore_acad_compatibility=True)
    if is_nested:
        drawing.modelspace().move_to_layout(insert, drawing.blocks.new("OUTER"))
        drawing.modelspace().add_blockref("OUTER", (50, 50), dxfattribs={"rotation": 45})
    assert read(drawing).area == pytest.approx(2 * length)


@pytest.mark.parametrize("points", [ANGLE, [(0, 100, 0, 0, 0.2), (0, 0), (200, 0)]])
def test_widths_in_a_block_that_is_scaled_unevenly_are_refused(read, points):
    drawing, _ = with_block(points, place={"xscale": 2}, const_width=2)
    with pytest.raises(torab.DeckError, match="scaled unevenly"):
        read(drawing)


def test_widths_scale_with_a_block_and_bare_lines_may_be_stretched(read):
    mirrored, _ = with_block(ANGLE, place={"xscale": -2, "yscale": 2}, const_width=2)
    stretched, _ = with_block(ANGLE, place={"xscale": 2})
    assert (read(mirrored).area, read(stretched).area) == pytest.approx((600 * 4, 500 * 2))


def test_a_stretched_outline_needs_no_widths(read):
    box = [(0, 0), (50, 0), (50, 20), (0, 20), (0, 0)]
    drawing, _ = with_block(box, place={"xscale": 2}, const_width=1)
    assert read(drawing, "OUTLINE").area == pytest.approx(2000)


def test_a_hidden_block_that_is_turned_within_a_stretched_one_is_refused(read):
    drawing, _ = with_block(ANGLE, place={"xscale": 2})
    drawing.blocks.new("C").add_line((0, 0), (-50, 0))
    drawing.blocks["B"].add_blockref("C", (0, 0), dxfattribs={"rotation": 30, "invisible": 1})
    with pytest.raises(torab.DeckError, match="another that is turned"):
        read(drawing)


TOUCHED = {
    "a byte-order mark": lambda data: codecs.BOM_UTF8 + data,
    "UTF-16": lambda data: data.decode().encode("utf-16"),
    "no EOF": lambda data: data[: data.rindex(b"ENDSEC") + 6],
    "half an EOF": lambda data: data[: data.rindex(b"EOF")].replace(b"\n", b"\r\n"),
}


@pytest.mark.parametrize("change", TOUCHED)
def test_a_whole_file_is_read_however_it_was_saved(read, change):
    drawing, _ = with_block(ANGLE, layer="Träger")
    assert read(drawing, "2 LAYER Träger", TOUCHED[change]).area == pytest.approx(600)


@pytest.mark.parametrize("last", [b"INSERT", b"  0\nSECTION\n  2\nOBJECTS"])
def test_a_file_that_has_lost_entities_or_their_clipping_is_refused(read, last):
    drawing, insert = with_block(ANGLE)
    XClip(insert).set_block_clipping_path([(100, -10), (210, 10)])
    with pytest.raises(torab.DeckError, match="not a readable"):
        read(drawing, change=lambda data: data[: data.rindex(last)])


def test_a_layer_is_found_by_its_name_and_not_by_its_escapes(read):
    drawing, _ = with_block(ANGLE, "R2000", layer="Балка")
    drawing.modelspace().add_line((7, 3), (-50, 3))
    assert b"\\U+0411" in drawing.encode("Б")
    assert read(drawing, "2 LAYER балка").area == pytest.approx(600)
    with pytest.raises(torab.DeckError, match="There are lines on 0, Балка"):
        read(drawing, "2 LAYER other")
