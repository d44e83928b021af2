"""Seeded random members, as decks in inches and kips whose loads can be scaled and mirrored."""

import re
from typing import NamedTuple

import numpy as np

SHAPES = [
    *("W18X50", "W14X90", "W8X31", "W24X55", "C12X20.7", "MC6X15.3", "WT7X15", "WT5X6"),
    *("L4X4X1/4", "L6X4X1/2", "HSS10X6X3/16", "HSS8X8X1/2", "Pipe6STD", "HSS20X4X1/4"),
    *("I 40 12 0.75 0.3125", "I 30 10 0.6 0.25", "GIRDER 24 12 0.75 7 0.6 0.4", "BOX 6 10 0.3"),
    *("ZED 10 4 0.3 0.3", "W18X50+C12X20.7", "W12X26|PLATE BOTTOM 10 0.5 1.5", "TEE 8 9 0.6 0.4"),
]


class Drawn(NamedTuple):
    """Rows hold a command, its z or its two ends, its size, and the rest of its line."""

    shape: str
    joints: list[tuple[float, str]]
    braces: list[tuple[str, tuple[float, ...], str]]
    loads: list[tuple[str, tuple[float, ...], float, str]]

    @property
    def length(self):
        return self.joints[-1][0]

    def deck(self, check, scale=1.0, reverse=False, more="", units="IN KIP"):
        def places(zs, between=" "):
            own = sorted(self.length - z if reverse else z for z in zs)
            return between.join(f"{z:.10g} in" for z in own)

        joints = self.joints[:: -1 if reverse else 1]
        shape = re.sub(r"(?<= )[\d.]+", r"\g<0> in", self.shape)
        rows = [f"UNITS {units}", f"SHAPE {shape}", "CONSTANTS FY 50 ksi", "JOINTS"]
        rows += [f"{n} {places([z])}" for n, (z, _) in enumerate(joints, 1)]
        rows += ["SUPPORT", *(f"{n} {kind}" for n, (_, kind) in enumerate(joints, 1))]
        rows += [f"BRACE {motion} {places(zs, ' TO ')} {rest}" for motion, zs, rest in self.braces]
        for command, zs, size, rest in self.loads:
            sense = -1 if reverse and command.startswith("MOMENT") else 1
            rows.append(f"{command} {places(zs)} {float(sense * scale * size)!r} {rest}")
        return "|".join([*rows, *filter(None, [more]), f"CHECK {check}"])


def drawn(seed, shapes=SHAPES, torque=True):
    rng = np.random.default_rng(seed)
    span = float(rng.integers(8, 26) * 10)
    joints = [
        [(0, "PINNED"), (span, "PINNED")],
        [(0, "FIXED"), (span, "PINNED")],
        [(0, "FIXED"), (span / 2, "FREE")],
        [(0, "PINNED"), (span, "PINNED"), (1.3 * span, "FREE")],
        [(0, "PINNED"), (span, "PINNED"), (1.8 * span, "PINNED")],
    ][rng.integers(5)]
    length = joints[-1][0]

    def z():
        return (float(np.round(rng.uniform(0.1, 0.9) * length)) + 0.5,)

    def place():
        across = rng.choice([0, 0, 1.5, -4]) * torque
        return f"OFFSET {across} in {rng.choice(['0', '0', 'TOP', 'BOTTOM'])}"

    braces = [
        ("LATERAL", z(), "OFFSET 0 TOP"),
        ("LATERAL", z(), "STIFFNESS 4 kip/in OFFSET 0 TOP"),
        ("TWIST", z(), ""),
        ("TWIST", z(), "STIFFNESS 900 kip-in/rad"),
        ("LATERAL", (0, length), "OFFSET 0 TOP"),
        ("LATERAL", z(), ""),
    ]
    loads = [
        ("LINE Y", (0, length), rng.uniform(-0.02, 0.008), f"kip/in {place()}"),
        ("FORCE Y", z(), rng.uniform(-2, 0.5), f"kip {place()}"),
        ("FORCE X", z(), rng.normal(0, 0.2), "kip"),
        ("MOMENT X", (length,), rng.normal(0, 40), "kip-in"),
        ("AXIAL", (), rng.uniform(-12, 6), "kip"),
        ("CONCENTRATED", z(), rng.normal(0, 2) * torque, "kip-in"),
    ]
    kept = [each for each in loads if rng.random() < 0.45 and each[2]] or loads[:1]
    chosen = [each for each in braces if rng.random() < 0.17]
    return Drawn(shapes[seed % len(shapes)], joints, chosen, kept)
