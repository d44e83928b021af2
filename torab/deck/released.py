"""The words of the language in its two releases, which decide what can be a deck's first command.

Any other line above the first command ran as a title, and must go on doing so. These tables are
therefore closed: a word that is added to the grammar is not added here.
"""

from collections.abc import Iterable, Mapping

from torab.deck.grammar import keywords

_PLACE = "AT OFFSET TOP BOTTOM"
_LOADS = "CONCENTRATED DISTRIBUTED FORCE LINE MOMENT BIMOMENT AXIAL SELF"

# Each command of commit 4e73be0, and the keywords that could follow on its line.
_FIRST = {
    **dict.fromkeys(("TITLE", "BEAM", "COLUMN", "END", "SELECT", "DXF", "ARC", "FRAME"), ""),
    **dict.fromkeys(("JOINTS", "CONCENTRATED", "DISTRIBUTED", "BIMOMENT", "AXIAL"), ""),
    **dict.fromkeys(("COMBINATION", "SLENDERNESS", "LENGTH", "THRUST", "RESIDUAL"), ""),
    "ANALYSIS": "FIRST SECOND ORDER",
    "CELL": "PROP",
    "CHECK": "AISC LRFD ASD INTERACTION FIRST YIELD TWIST",
    "CONSTANTS": "E G FY FU RAMBERG",
    "CROSS": "SECTION",
    "ELEM": "INCID PROP OFFSET",
    "FORCE": f"X Y {_PLACE}",
    "JOINT": "COORD",
    "LINE": f"X Y {_PLACE}",
    "LOADING": f"{_LOADS} WEIGHT X Y {_PLACE}",
    "METHOD": "EXACT FINITE DIFFERENCE NEWMARK",
    "MOMENT": "X Y RATIO",
    "PLOT": "TWISTED CHART",
    "PRINT": "CENTROID SHEAR CENTER RESULTS ROTATIONS STRESSES ALL MAXIMUM AT FORCES REACTIONS "
    "DEFLECTIONS ENVELOPE BUCKLING MOMENT CURVATURE COLUMN STRENGTH TUBE BENDING",
    "PROPERTIES": "KT IW A IX IY",
    "RESTRAINT": "",
    "SELF": "WEIGHT",
    "SHAPE": "I CHANNEL ZED TEE ANGLE BOX PIPE",
    "SPRING": "TWIST WARPING VERTICAL LATERAL",
    "SUPPORT": "FREE PINNED FIXED BENDING VERTICAL LATERAL WARPING",
    "UNITS": "IN FT MM CM M LB KIP N KN",
    "WARPING": "ON OFF",
}
# What commit 56b5124 added.
_SECOND = {
    **dict.fromkeys(("STEEL", "SPANS", "STATIONS", "SECTION", "RADIUS", "ENDPLATE"), ""),
    **dict.fromkeys(("POLYGON", "HOLE", "GAUGE", "ROSETTE"), ""),
    **dict.fromkeys(("FORCE", "LINE", "MOMENT", "LOADING"), "Z"),
    **dict.fromkeys(("CELL", "ELEM", "MOVE"), "TO"),
    "BOW": "X Y",
    "BRACE": f"LATERAL VERTICAL TWIST WARPING ROTATION X Y TO EVERY STIFFNESS {_PLACE}",
    "CHECK": "AISI LSD EC3 UK DEFLECTION",
    "CONNECTED": "LONG SHORT LEG PLANAR SPACE",
    "CONSTANTS": "GAMMA0 GAMMA1",
    "DXF": "OUTLINE LAYER PART UNITS IN FT MM CM M",
    "METHOD": "SOLID",
    "PLATE": "TOP BOTTOM",
    "PRINT": "LOCAL FLEXURE ANALOGY",
    "SEGMENT": "ALIGN TOP BOTTOM",
    "SHAPE": "GIRDER LIPPED HAT",
    "SHEETING": f"TO {_PLACE}",
    "SUPPORT": _PLACE,
    "UNITS": "US SI",
}
_BOTH = {name: f"{_FIRST.get(name, '')} {_SECOND.get(name, '')}" for name in _FIRST | _SECOND}

COMMANDS = frozenset(_BOTH)
KEYWORDS = COMMANDS | frozenset(" ".join(_BOTH.values()).split())
LOADS = frozenset(_LOADS.split())


def _is_within(terminals: Iterable[str], release: Mapping[str, str]) -> bool:
    command, *rest = [name for name in terminals if name in keywords()] or [""]
    return command in release and set(rest) <= set(release[command].split())


def is_released(terminals: Iterable[str]) -> bool:
    """Whether either release knew a command with these terminals."""
    return _is_within(terminals, _BOTH)


def is_of_first_release(terminals: Iterable[str]) -> bool:
    return _is_within(terminals, _FIRST)
