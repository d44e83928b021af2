"""Released results that were wrong, and why each has changed. Other tests hold the right values."""

from typing import NamedTuple


class Correction(NamedTuple):
    path: str  # a pattern for the changed values: the deck's name, then the keys in its JSON
    why: str


CORRECTIONS: list[Correction] = []
