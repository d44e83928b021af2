"""Released results that were wrong, and why each has changed. Other tests hold the right values."""

from typing import NamedTuple


class Correction(NamedTuple):
    path: str  # a pattern for the changed values: the deck's name, then the keys in its JSON
    why: str


CORRECTIONS = [
    Correction(
        r"spandrel\.cases\.\d\.(stations|maxima)\.[uv]\b",
        "Second-order deflections were bent about the axes of the untwisted section, so that v did "
        "not grow at all. The section's flexibility now turns with its twist.",
    ),
]
