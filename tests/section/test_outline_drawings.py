"""Outlines as CAD programs write them."""

import random
from math import pi

import ezdxf
import numpy as np
import pytest

import torab
from torab.cli.main import main

each, approx = pytest.mark.parametrize, pytest.approx
CHANNEL = [(0, 0), (75, 0), (75, 8), (8, 8), (8, 192), (75, 192), (75, 200), (0, 200)]
AREA = 8 * (200 + 2 * 67)


def box(x, y, b, d):
    return [(x, y), (x + b, y), (x + b, y + d), (x, y + d)]


def sides(points):
    return list(zip(points, points[1:] + points[:1], strict=True))


def closed(space, points, layer="0"):
    return space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})


@pytest.fixture
def read(tmp_path):
    def read(*draws, how="OUTLINE", units=4, deck="UNITS SI"):
        drawing = ezdxf.new(units=units, setup=["linetypes"])
        for draw in draws:
            draw(drawing.modelspace())
        drawing.saveas(tmp_path / "a part.dxf")
        (tmp_path / "deck.tor").write_text(f"{deck}\nDXF a part.dxf {how}\nEND")
        return torab.run(tmp_path / "deck.tor")

    return read


def channel(space):
    closed(space, CHANNEL)


def message(read, *draws, **options):
    with pytest.raises(torab.DeckError) as caught:
        read(*draws, **options)
    return str(caught.value)


@each("gap", [0, 0.04])
def test_loose_lines_in_any_order_with_gaps_and_doubles(read, gap):
    rng = random.Random(1)
    lines = [rng.sample(side, 2) for side in sides(CHANNEL)]
    lines = [np.add(side, [[rng.uniform(-gap, gap) for _ in "xy"] for _ in "ab"]) for side in lines]
    lines += [lines[2][::-1], [lines[7][0], lines[7].mean(axis=0)]]
    rng.shuffle(lines)
    result = read(lambda space: [space.add_line(*line) for line in lines])
    assert result.section.area == approx(AREA, rel=gap / 4 + 1e-9)
    assert bool(result.warnings) == bool(gap)


def test_an_overshoot_is_trimmed(read):
    lines = [((-0.5, 0), (50, 0)), *sides(box(0, 0, 50, 40))[1:3], ((0, 40), (0, -0.5))]
    assert read(lambda space: [space.add_line(*line) for line in lines]).section.area == approx(
        2000
    )


def in_block(space):
    space.doc.blocks.new("round").add_circle((0, 0), 10)
    space.add_blockref("round", (5, 5), {"xscale": -4, "yscale": 2, "rotation": 30})


def as_spline(space):
    curve = ezdxf.math.ConstructionEllipse(major_axis=(40, 0), ratio=0.5)
    space.add_spline().apply_construction_tool(ezdxf.math.rational_bspline_from_ellipse(curve))


def in_halves(space):
    space.add_ellipse((0, 0), (40, 0), 0.5, 0, pi)
    space.add_ellipse((0, 0), (40, 0), 0.5, pi, 2 * pi)


@each("draw", [in_block, as_spline, in_halves])
def test_an_ellipse_however_it_is_drawn(read, draw):
    section = read(draw).section
    assert (section.area, section.kt) == approx((800 * pi, pi * 800**3 / 2000), rel=3e-4)


def test_bulges_arcs_and_circles(read):
    def draw(space):
        space.add_lwpolyline([(-30, 0, 1), (30, 0, 1)], "xyb", close=True)
        space.add_arc((0, 0), 25, 20, 300)
        space.add_arc((0, 0), 25, 300, 20)

    section = read(draw).section
    assert (section.area, section.kt) == approx((275 * pi, pi / 2 * (30**4 - 25**4)), rel=3e-4)


def dimensioned(space):
    space.add_linear_dim((0, -20), (0, 0), (75, 0)).render()
    space.add_text("PFC").set_placement((100, 100))
    space.add_line((-20, 100), (95, 100), {"linetype": "CENTER"})
    space.add_hatch().paths.add_polyline_path(CHANNEL)


def title_block(space):
    for line in [
        *sides([(-200, -90), (200, -90), (400, -90), (400, -40), (400, 330), (-200, 330)]),
        ((200, -90), (200, -40)),
        ((200, -40), (400, -40)),
    ]:
        space.add_line(*line)


@each(
    "draw,words",
    [
        (dimensioned, "centre lines"),
        (lambda space: closed(space, box(-200, -90, 594, 420)), "as a frame"),
        (
            lambda space: [
                closed(space, box(-200 + e, -90 + e, 594 - 2 * e, 420 - 2 * e)) for e in (0, 9)
            ],
            "as a frame",
        ),
        (title_block, "as a frame"),
        (lambda space: space.add_line((-20, 100), (95, 100)), "close no outline"),
        (lambda space: space.add_lwpolyline([(90, 0), (110, 20), (130, 20)]), "close no outline"),
    ],
)
def test_what_is_not_the_section_is_left_out_with_a_word(read, draw, words):
    result = read(channel, draw)
    assert result.section.area == approx(AREA)
    assert words in result.warnings[0]


def test_a_rectangular_tube_is_no_frame(read):
    result = read(
        lambda s: (closed(s, box(0, 0, 100, 60)), closed(s, box(5, 5, 90, 50))),
        lambda s: s.add_text("RHS").set_placement((50, 30)),
    )
    assert (result.section.area, result.warnings) == (approx(1500), ())


def test_plates_side_by_side_keep_the_hole_between_them(read):
    plates = box(0, 0, 100, 5), box(0, 55, 100, 5), box(0, 5, 5, 50), box(95, 5, 5, 50)
    result = read(lambda space: [closed(space, plate) for plate in plates])
    assert result.section.area == approx(1500)
    assert "one solid" in result.warnings[0]


def test_parts_and_islands_are_listed_and_chosen(read):
    def draw(space):
        for radius, layer in ((50, "tube"), (40, "tube"), (10, "core")):
            space.add_circle((0, 0), radius, {"layer": layer})

    assert "2 separate parts: 1 (area 2827" in message(read, draw)
    for how, area in (("PART 2", 100), ("LAYER Tube", 900), ('LAYER "core"', 100)):
        assert read(draw, how=f"OUTLINE {how}").section.area == approx(area * pi, rel=1e-4)
    assert "lines on core, tube" in message(read, draw, how="OUTLINE LAYER web")


@each(
    "draw,words",
    [
        (lambda s: s.add_lwpolyline(CHANNEL[2:] + CHANNEL[:2]), "open between (75, 8) and (75, 0)"),
        (lambda s: closed(s, [(0, 0), (20, 20), (20, 0), (0, 20)]), "itself at (10, 10)"),
        (lambda s: (s.add_circle((0, 0), 30), s.add_arc((0, 0), 20, 5, 355)), "open between"),
        (lambda s: (s.add_circle((0, 0), 20), s.add_arc((0, 0), 30, 5, 355)), "open between"),
        (
            lambda s: [s.add_line(*e) for e in [*sides(box(0, 0, 9, 9)), ((0, 0), (9, 9))]],
            "forks at",
        ),
    ],
)
def test_a_faulty_outline_is_located_and_pictured(read, tmp_path, draw, words, capsys):
    assert words in message(read, draw)
    assert main([str(tmp_path / "deck.tor")]) == 1
    assert (tmp_path / "deck.fault.png").stat().st_size > 5000
    assert "deck.fault.png" in capsys.readouterr().err


@each(
    "units,deck,how,scale,warns",
    [
        (4, "US", "", 1 / 25.4, True),
        (1, "SI", "", 1, True),
        (6, "SI", "", 1, False),
        (0, "SI", "UNITS CM", 10, False),
    ],
)
def test_drawing_units(read, units, deck, how, scale, warns):
    result = read(channel, units=units, deck=f"UNITS {deck}", how=f"OUTLINE {how}")
    assert (result.section.area, bool(result.warnings)) == (approx(AREA * scale**2), warns)


def nested(copies, depth):
    def draw(space):
        space.doc.blocks.new("0").add_line((0, 0), (1, 0))
        for level in range(1, depth):
            block = space.doc.blocks.new(str(level))
            for _ in range(copies):
                block.add_blockref(str(level - 1), (0, 0))
        space.add_blockref(str(depth - 1), (0, 0))

    return draw


def test_limits_of_blocks(read):
    assert "200,000 entities" in message(read, nested(10, 9))
    assert "limit of 16" in message(read, nested(1, 17))
    assert read(channel, nested(1, 16)).section.area == approx(AREA)


MID = [(50, 0), (0, 0), (0, 100), (50, 100)]


def unplotted(space):
    space.doc.layers.add("setting out", plot=False)
    space.add_line((50, 0), (50, 100), {"layer": "setting out"})


def outside_reference(space):
    space.doc.add_xref_def("other.dxf", "X")
    space.add_blockref("X", (0, 0))


def clipped_away(space):
    from ezdxf.xclip import XClip

    space.doc.blocks.new("B").add_line((50, 0), (50, 100))
    XClip(space.add_blockref("B", (0, 0))).set_block_clipping_path([(-5, -5), (45, 105)])


@each(
    "draw",
    [
        lambda space: space.add_line((50, 0), (50, 100), {"layer": "Defpoints"}),
        lambda space: space.add_line((0, 50), (70, 50), {"layer": "CENTERLINES"}),
        lambda space: space.add_arc((60, 0), 10, 180, 180),
        unplotted,
        outside_reference,
        clipped_away,
    ],
)
def test_mid_lines_leave_out_what_does_not_print(read, draw):
    result = read(lambda space: space.add_lwpolyline(MID), draw, how="2")
    assert result.section.kt == approx(200 * 8 / 3)
    assert "left out" in result.warnings[0]


def test_control_points_of_a_fitted_polyline_are_no_walls(read):
    def draw(space):
        line = space.add_polyline2d([(-9, -9), (70, 0), *MID])
        for vertex, flags in zip(line.vertices, (16, 16, 8, 8, 8, 8), strict=True):
            vertex.dxf.flags = flags

    assert read(draw, how="2").section.kt == approx(200 * 8 / 3)


def test_one_large_arc_among_many_short_lines(read):
    def draw(space):
        space.add_lwpolyline([(x, 0) for x in np.linspace(-100, 100, 2001)])
        space.add_arc((0, 0), 100, 0, 180)

    assert read(draw, how="2").section.kt == approx(2 * (pi * 1e4) ** 2 / (200 + 100 * pi), 1e-4)


@each(
    "draw",
    [
        lambda space: (channel(space), space.add_line((0, 100), (8, 100))),
        lambda space: space.add_lwpolyline(CHANNEL[2:] + CHANNEL[:2]),
        lambda s: [
            closed(s, e)
            for e in (box(-75, 0, 150, 10), box(-3, 10, 6, 280), box(-75, 290, 150, 10))
        ],
    ],
)
def test_an_outline_given_as_mid_lines_is_recognised(read, draw):
    assert any("write OUTLINE" in warning for warning in read(draw, how="8").warnings)


TUBE = box(0, 0, 100, 200), box(10, 10, 80, 180)


@each(
    "more,area",
    [
        ([box(90, 95, 60, 10)], 6100),
        ([box(-20, 95, 140, 10)], 6800),
        ([box(10, 95, 80, 10)], 6400),
        ([box(90, 0, 100, 200), box(100, 10, 80, 180)], 9200),
    ],
)
def test_a_plate_through_a_tube_leaves_it_hollow(read, more, area):
    assert read(lambda s: [closed(s, loop) for loop in (*TUBE, *more)]).section.area == approx(area)


def test_holes_that_overlap_are_refused(read):
    assert "crosses" in message(read, lambda s: [closed(s, e) for e in (*TUBE, box(5, 95, 90, 10))])


@each(
    "draw,how,words",
    [
        (lambda s: s.add_circle((30, 100), 200), "", "as a frame"),
        (lambda s: s.add_solid(box(8, 90, 30, 5)), "", "filled shapes"),
        (lambda s: s.add_circle((4, 100), 2, {"layer": "holes"}), "LAYER 0", "another layer"),
    ],
)
def test_more_that_is_left_out(read, draw, how, words):
    result = read(channel, draw, how=f"OUTLINE {how}")
    assert (result.section.area, words in result.warnings[0]) == (approx(AREA), True)


def test_a_closed_spline_through_points(read):
    def draw(space):
        space.add_spline(
            [(50 * np.cos(a), 50 * np.sin(a)) for a in np.arange(12) * pi / 6]
        ).closed = True

    assert read(draw).section.area == approx(2500 * pi, rel=5e-3)
