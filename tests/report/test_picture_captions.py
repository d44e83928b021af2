"""Each picture shows what its caption says."""

import base64
import re

import pytest
from helpers import run, sample
from matplotlib.text import Text

import torab
from torab.report.curves import sampled
from torab.report.pictures import gallery

# A thin rectangle 10 in deep, whose stresses under one wheel of 6 kip have closed forms.
BAR = "UNITS IN KIP|POLYGON|0 0|1 0|1 10|0 10|CONSTANTS E 29000 G 11200|SPANS 100"
WHEEL = "FORCE Y 0 -6|MOVE 0 TO 100"
BEAM = "UNITS US|SHAPE W10X49|STEEL A992|SPANS 15"


def texts(figure):
    return [each.get_text() for each in figure.findobj(Text)]


def largest_labels(figure):
    """The magnitude of the bold label of each panel."""
    bold = (each for each in figure.findobj(Text) if each.get_fontweight() == "bold")
    return [abs(float(each.get_text().replace("−", "-"))) for each in bold]


def test_a_moving_load_is_at_midspan_for_bending_and_at_the_support_for_shear():
    figure = torab.plot(run(f"{BAR}|{WHEEL}"), "stress")
    normal, shear, _ = largest_labels(figure)
    assert normal == pytest.approx((6 * 100 / 4) / (10**2 / 6), rel=2e-3)
    assert shear == pytest.approx(1.5 * 6 / 10, rel=1e-2)
    assert any(
        re.match("Loads shifted 50 in for normal.* (0|100) in for shear", t) for t in texts(figure)
    )


def test_the_crane_samples_largest_stresses_are_those_of_its_table():
    result = sample("crane_runway")
    case = result.governing_case
    largest = [case.maxima.stress(kind).value for kind in ("normal", "shear")]
    for figure in (torab.plot(result, "stress"), gallery.station_entry(result, case, None).draw()):
        assert largest_labels(figure) == pytest.approx(largest, rel=1e-3)


def test_the_html_report_has_that_picture():
    result = sample("crane_runway")
    picture = torab.plot(result, "stress").to_bytes("png")
    assert base64.b64encode(picture).decode() in torab.report_text(result, "html")


@pytest.mark.parametrize("order", ["FIRST", "SECOND"])
def test_peaks_on_one_section_each_have_their_own_load_position(order):
    """Over the middle support, shear is largest with the wheel there, and bending with it away."""
    loads = "LINE Y 0 30 -3|LOADING wheel|FORCE Y 0 -9 OFFSET 1 TOP|MOVE 0 TO 15"
    result = run(
        f"{BEAM} 15|LOADING dead|{loads}|COMBINATION c 1 dead 1 wheel|ANALYSIS {order} ORDER"
    )
    normal, shear = (result.case("c").maxima.stress(kind) for kind in ("normal", "shear"))
    assert normal.point.z == pytest.approx(shear.point.z, abs=3)
    assert abs(normal.position - shear.position) > 12
    labels = largest_labels(torab.plot(result, "stress"))
    assert labels == pytest.approx([normal.value, shear.value], rel=1e-3)


@pytest.mark.parametrize("order", ["first", "second"])
def test_captions_give_the_order_of_the_analysis(order):
    result = run(f"{BEAM}|FORCE Y 5 -9 OFFSET 1 TOP|ANALYSIS {order} ORDER")
    figures = [torab.plot(result, name) for name in ("twist", "bending", "stress", "twisted")]
    figures += [gallery.sheet_pictures(result)[1].draw()]
    figures += [gallery.station_entry(result, result.cases[0], 30.0).draw()]
    for figure in figures:
        assert figure.texts[0].get_text().endswith(f", {order} order")


def test_pictures_of_one_load_position_say_which():
    result = run(f"{BEAM}|FORCE Y 0 -9|MOVE 0 TO 15")
    figures = [torab.plot(result, name) for name in ("loads", "bending", "twisted")]
    figures += [gallery.station_entry(result, result.cases[0], 30.0).draw()]
    for figure in figures:
        assert figure.texts[0].get_text().endswith("shifted 7.5 ft")


def test_the_lesser_extreme_of_a_diagram_is_exact_too():
    """A propped cantilever under a ramp has wL²/15 at the wall, and 1/√5 of that in the span."""
    walls = "|".join(f"{joint} FIXED" for joint in range(2, 21))
    deck = f"UNITS US|SHAPE W10X49|SPANS{' 16' * 20}|SUPPORT|{walls}"
    drawn = sampled(run(f"{deck}|LINE Y 0 16 0 -15").cases[0].response, ["mx"]).mx / 12
    assert (drawn.min(), drawn.max()) == pytest.approx((-256, 256 / 5**0.5), rel=1e-9)


def test_an_envelope_is_labelled_with_the_largest_moment():
    """A wheel of 100 kip in the middle of a span of 10 ft, which has an overhang of 113 ft."""
    deck = "UNITS US|SHAPE W10X49|SPANS 10 113|SUPPORT 3 FREE|FORCE Y 0 -100|MOVE 0 TO 10"
    assert "250" in texts(torab.plot(run(deck), "envelope"))
