"""Bows and limits of a size that suggests a slip, such as 1/1000 for L/1000."""

import re
from itertools import pairwise

from torab.deck import nodes
from torab.deck.deck import Deck
from torab.model.beam import Beam

# The n of span/n. Codes take bows from L/1500 to L/100, and deflection limits from L/1000 to L/60.
_USUAL_BOWS = (30.0, 10_000.0)
_USUAL_DEFLECTIONS = (50.0, 5_000.0)
_USUAL_DEGREES = (0.1, 30.0)


def _typed(deck: Deck, node: nodes.Node, field: str) -> str:
    rest = deck.lines[node.at.line - 1][deck.column(node, field) - 1 :]
    return re.split(r"[\s;%#]", rest)[0]


def _is_outside(value: float, usual: tuple[float, float]) -> bool:
    return bool(value) and not usual[0] <= abs(value) <= usual[1]


def _doubt_bow(deck: Deck, node: nodes.Bow, spans: list[float]) -> None:
    if node.divisor and _is_outside(node.divisor, _USUAL_BOWS):
        message = f"a bow of L/{node.divisor:g} is far from any that a code gives"
        deck.warn(node, "divisor", message, "A usual bow is L/1000, or L/300.")
    if not node.amplitude:
        return
    typed = _typed(deck, node, "amplitude")
    fraction = re.fullmatch(r"[-+]?1/(\d{3,})", typed)
    span_over = max(spans) / abs(node.amplitude)
    if fraction or _is_outside(span_over, _USUAL_BOWS):
        size = f"{node.amplitude:.4g} {deck.units.length if deck.units else ''}".strip()
        message = f"this bow is a length of {size}, which is the longest span over {span_over:,.6g}"
        divisor = fraction[1] if fraction else _divisor(typed)
        deck.warn(node, "amplitude", message, f"For a fraction of the span, write L/{divisor}.")


def _divisor(typed: str) -> str:
    """The n of the L/n that a number such as 1000 or 0.001 may stand for."""
    value = abs(float(typed)) if re.fullmatch(r"[-+]?\d*\.?\d+", typed) else 0.0
    near = [n for n in (value, value and 1 / value) if _USUAL_BOWS[0] <= n <= _USUAL_BOWS[1]]
    return f"{near[0]:.4g}" if near else "1000"


def doubt_sizes(deck: Deck, beam: Beam) -> None:
    """Adds a warning for each."""
    spans = [right - left for left, right in pairwise(beam.z)]
    for bow in deck.all(nodes.Bow):
        _doubt_bow(deck, bow, spans)
    for limit in deck.all(nodes.Deflection):
        if (n := limit.span_over) and n > 0 and _is_outside(n, _USUAL_DEFLECTIONS):
            message = f"this limit is the span over {n:.4g}"
            remedy = "The number divides the span: for span/360, write 360."
            deck.warn(limit, "span_over", message, remedy)
    for check in deck.all(nodes.Check):
        if check.degrees > 0 and _is_outside(check.degrees, _USUAL_DEGREES):
            message = f"this limit is a twist of {check.degrees:.4g} degrees"
            deck.warn(check, "degrees", message, "It is in degrees, of which 57.3 make a radian.")
