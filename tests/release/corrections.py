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
    *(
        Correction(
            rf"{case}\.checks\.2\.(demand|ratio|clause)",
            "H3.3 buckling set the warping stress against the plastic strength about y, which "
            "passed beams that Design Guide 9 fails. It now follows that guide.",
        )
        for case in (
            r"spandrel\.cases\.[34]",
            r"lecture_selection\.cases\.2",
            r"program\.member\.json\.cases\.2",
        )
    ),
    Correction(
        r"program\.member\.(governs|json\.cases\.0\.checks\.2\.(demand|ratio))",
        "CHECK TWIST took the first-order twist, which may be a third of the real one.",
    ),
    Correction(
        r"program\.member\.json\.cases\.2\.checks\.(0\.(demand|ratio)|1\.z)",
        "An end on a spring can sway under the thrust, and had no notional load.",
    ),
    Correction(
        r"second\.wall_stud\.cases\.0\.checks\.[23]\.(demand|ratio)",
        "AISI's checks with torsion counted what thrust adds to the twist twice.",
    ),
]
