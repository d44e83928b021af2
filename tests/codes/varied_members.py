"""Seeded members of every family under every code, which can be redrawn, turned and mirrored."""

from typing import NamedTuple

import numpy as np

from codes.drawings import as_shape, section_of

HOT_ROLLED = [
    "I 18 7.5 0.57 0.355 0.4",
    "I 12 12 0.6 0.4",
    "I 40 12 0.75 0.25",
    "I 6 10 0.6 0.5",
    "GIRDER 24 12 0.75 7 0.6 0.4",
    "GIRDER 30 8 0.75 13 1 0.375",
    "CHANNEL 12 3 0.5 0.3",
    "TEE 7 7 0.5 0.35",
    "TEE 4 9 0.6 0.5",
    "ANGLE 4 4 0.375",
    "ANGLE 6 4 0.5",
    "BOX 10 4 0.25",
    "BOX 6 6 0.2",
    "PIPE 6.6 0.26",
    "ZED 10 4 0.4 0.35",
    "HAT 3 3 1.25 0.15",
]
COLD_FORMED = [
    "LIPPED_CHANNEL 8 2.5 0.77 0.075",
    "LIPPED_ZED 8 2.5 0.77 0.075",
    "HAT 2 2 0.75 0.06",
    "HAT 3 6 1 0.075",
    "ANGLE 2.5 2.5 0.105",
    "CHANNEL 6 1.5 0.1 0.1",
    "BOX 4 2 0.08",
]
FAMILIES = [(shape, code) for shape in HOT_ROLLED for code in ("AISC", "EC3")]
FAMILIES += [(shape, "AISI") for shape in COLD_FORMED]
METHODS = {"AISC": ["LRFD", "LRFD", "ASD"], "EC3": ["", "UK"], "AISI": ["LRFD", "ASD", "LSD"]}
AS_GIVEN, QUARTER_TURN, MIRROR = np.eye(2), np.array([[0, -1], [1, 0]]), np.diag([-1, 1])


class Member(NamedTuple):
    """Directions and places are vectors in the section, so that they can be turned with it."""

    shape: str
    code: str
    spans: tuple
    supports: str
    braces: list  # of direction, or None for twist; where; place, or None; the rest of the line
    loads: list  # of command; where; force vector; place, or None
    thrust: float

    @property
    def length(self):
        return sum(self.spans)

    def deck(self, *more, scale=1.0, section=None, transform=AS_GIVEN, shift=(0, 0)):
        """`transform` acts on every vector; `shift` moves every load off its place."""

        def at(place):
            return "" if place is None else "AT {:.12g} {:.12g}".format(*transform @ place)

        rows = ["UNITS IN KIP|CONSTANTS FY 50", section or as_shape(self.shape)]
        rows += [f"SPANS {' '.join(map(str, self.spans))}", self.supports]
        for direction, where, place, rest in self.braces:
            motion = (
                "TWIST"
                if direction is None
                else "LATERAL"
                if (transform @ direction)[0]
                else "VERTICAL"
            )
            rows.append(f"BRACE {motion} {where} {rest} {at(place)}")
        for command, where, force, place in self.loads:
            offset = "OFFSET {:.12g} {:.12g}".format(*transform @ shift) * any(shift)
            for axis, size in zip("XY", scale * transform @ force, strict=True):
                placed = offset if place is None else at(place + shift)
                rows += [f"{command} {axis} {where} {size:.12g} {placed}"] * bool(size)
        rows += [f"AXIAL {-scale * self.thrust:.12g}"] * bool(self.thrust)
        return "|".join(filter(None, [*rows, *more, f"CHECK {self.code}"]))


def member(seed):
    """Its loads are of the order of its strength."""
    rng, (shape, code) = np.random.default_rng(seed), FAMILIES[seed % len(FAMILIES)]
    section = section_of(shape)
    span = round(section.size * rng.uniform(9, 24))
    spans, supports = [
        ((span,), ""),
        ((span,), ""),
        ((span,), "SUPPORT 1 FIXED"),
        ((span // 2,), "SUPPORT 1 FIXED|2 FREE"),
        ((span, span // 4), "SUPPORT 3 FREE"),
        ((span, span * 3 // 4), ""),
    ][rng.integers(6)]
    length, (bottom, top) = sum(spans), section.faces
    on_top, under = (np.array([section.shear_center[0], y]) for y in (top, bottom))

    def z():
        return round(rng.uniform(0.15, 0.85) * length) + 0.5

    def place():
        return [None, None, on_top, under, np.add(on_top, [0.1 * section.size, 0])][rng.integers(5)]

    sideways, down = np.array([1, 0]), np.array([0, -1])
    stiffness = 29000 * section.iy / span**3 * 40
    braces = [
        (sideways, z(), on_top, ""),
        (sideways, z(), on_top, f"STIFFNESS {stiffness:.6g}"),
        (sideways, z(), None, ""),
        (None, z(), None, ""),
        (sideways, f"0 TO {length}", on_top, ""),
    ]
    strong, weak = (10 * 4 / span * each / section.size for each in (2 * section.ix, section.iy))
    loads = [
        ("LINE", f"0 {length}", down * rng.uniform(-1, 2) * strong / span, place()),
        ("FORCE", z(), down * rng.uniform(-0.5, 1) * strong, place()),
        ("FORCE", z(), sideways * rng.normal() * weak, place()),
    ]
    thrust = section.area * rng.uniform(-3, 4) * (rng.random() < 0.35)
    kept = [each for each in loads if rng.random() < 0.5] or loads[: 0 if thrust else 1]
    chosen = [each for each in braces if rng.random() < 0.15]
    return Member(
        shape, f"{code} {rng.choice(METHODS[code])}", spans, supports, chosen, kept, thrust
    )


def slight_changes(own):
    """By name, decks that differ from the member's by next to nothing."""
    section, length = section_of(own.shape), own.length
    kind, depth, *rest = own.shape.split()
    deeper = " ".join([kind, f"{float(depth) * 1.001:.6g}", *rest])
    both = f"SECTION a|{as_shape(own.shape)}|SECTION b|{as_shape(deeper)}"
    spring = 29000 * min(section.ix, section.iy) / length**3 * 1e-3
    moment = 1e-4 * 50 * min(section.ix, section.iy) / section.size
    z = round(0.4 * own.spans[0]) + 0.25
    decks = {
        "lateral spring": own.deck(f"BRACE LATERAL {z} STIFFNESS {spring:.3g} OFFSET 0 TOP"),
        "twist spring": own.deck(
            f"BRACE TWIST 0 TO {length} STIFFNESS {section.kt / length**2:.3g}"
        ),
        "step": own.deck(f"SEGMENT 0 {z} b", section=both),
        "moment about x": own.deck(f"MOMENT X {length} {moment:.3g}|MOMENT X 0 {moment:.3g}"),
        "moment about y": own.deck(f"MOMENT Y {z} {moment:.3g}"),
        "thrust": own.deck(f"AXIAL {-moment / length:.3g}"),
        "offset": own.deck(shift=np.full(2, 1e-4 * section.size)),
    }
    if not own.thrust:  # a curved member refuses AXIAL
        decks["curve"] = own.deck(f"RADIUS {length * 1e5:.3g}")
    if kind == "I":
        decks["taper"] = own.deck(f"SEGMENT 0 {length} a b", section=both)
    return decks
