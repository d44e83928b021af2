"""Seeded random decks with a moving load, and the same decks with the load standing still."""

import random
from typing import NamedTuple

_ROLLED = "UNITS IN KIP|SHAPE {}|CONSTANTS FY 50 FU 65"
_COLD = "UNITS IN KIP|SHAPE {}|CONSTANTS E 29500 G 11300 FY 50"
# Each shape has a wheel load that brings it to about half its strength over 200 inches.
_ROLLED_SHAPES = {"W14X48": 16, "W12X26": 6, "W24X68": 32, "C12X25": 4, "HSS8X4X1/4": 6}
_COLD_SHAPES = {
    "LIPPED CHANNEL 12 4 0.885 0.105 0.1875": 1.0,
    "8ZS2.25x059": 0.15,
}
CODES = ("AISC LRFD", "EC3", "AISI LRFD")


class MovingDeck(NamedTuple):
    member: str
    standing: str
    wheels: list  # of an axis, a z, and the rest of the line
    length: float
    check: str

    @property
    def travel(self):
        return -max(z for _, z, _ in self.wheels), self.length

    def moving(self):
        wheels = "|".join(f"FORCE {axis} {z} {rest}" for axis, z, rest in self.wheels)
        start, end = self.travel
        return (
            f"{self.member}|LOADING dead|{self.standing}|LOADING wheels|{wheels}|"
            f"MOVE {start} TO {end}|COMBINATION both 1 dead 1 wheels|CHECK {self.check}"
        )

    def standing_at(self, position):
        wheels = "".join(
            f"|FORCE {axis} {z + position!r} {rest}"
            for axis, z, rest in self.wheels
            if 0 <= z + position <= self.length
        )
        return f"{self.member}|LOADING both|{self.standing}{wheels}|CHECK {self.check}"


def _braces(rng, length, count):
    """Evenly spaced, with perhaps a gap; or at random places."""
    step = length / (count + 1)
    places = [step * (index + 1) for index in range(count)]
    if rng.random() < 0.3:
        places = [z + rng.uniform(-0.3, 0.3) * step for z in places]
    if count > 5 and rng.random() < 0.5:
        first = rng.randrange(count - 2)
        del places[first : first + rng.randint(1, count // 3)]
    forms = rng.choice(
        [
            ["LATERAL {} OFFSET 0 TOP"],
            ["LATERAL {} OFFSET 0 TOP", "TWIST {}"],
            ["LATERAL {} STIFFNESS 30 OFFSET 0 TOP"],
            ["TWIST {}"],
        ]
    )
    return "".join(f"|BRACE {form.format(round(z, 2))}" for z in places for form in forms)


def moving_deck(seed, braces=(0, 2), is_long=False):
    """`braces` are the least and the greatest number of braced points."""
    rng, check = random.Random(seed), CODES[seed % len(CODES)]
    form, shapes = (_COLD, _COLD_SHAPES) if "AISI" in check else (_ROLLED, _ROLLED_SHAPES)
    shape, force = rng.choice(list(shapes.items()))
    spans = [rng.randrange(120, 280) for _ in range(rng.choice([1, 1, 2]))]
    if is_long:  # so that lateral-torsional buckling governs
        spans, force = [rng.randrange(300, 700) for _ in range(rng.choice([1, 2, 2]))], force / 3
    length = sum(spans)
    member = f"{form.format(shape)}|SPANS {' '.join(map(str, spans))}"
    member += rng.choice(["", "", "|SUPPORT 1 FIXED"])
    member += _braces(rng, length, rng.randint(*braces))
    standing = f"LINE Y 0 {length} {-force * rng.uniform(0.1, 1) / 400:.5f}"
    extra = f"|FORCE Y {rng.uniform(0.1, 0.9) * length:.1f} {-force / 3:.3f} OFFSET 0.3 TOP"
    standing += rng.choice(["", "", extra, f"|AXIAL {-force:.2f}"])
    offset, wheels = rng.choice([0, 0.05, 0.15, 0.4, 1.5]), []
    for z in [0, rng.randrange(20, 90)][: rng.randint(1, 2)]:
        value = force * rng.uniform(0.4, 1)
        wheels.append(("Y", z, f"{-value:.3f} OFFSET {offset} TOP"))
        if rng.random() < 0.25:
            wheels.append(("X", z, f"{value / 40:.4f} OFFSET 0 TOP"))
    if is_long:
        member, check = _varied(rng, member, check, spans)
    return MovingDeck(member, standing, wheels, length, check)


def _varied(rng, member, check, spans):
    """With a weaker length, an overhang or a limit on deflection or twist."""
    length = sum(spans)
    if "W" in member.split("|")[1] and rng.random() < 0.6:
        start, end = sorted(rng.sample(range(5, length, 17), 2))
        plated = f"SECTION plated|{member.split('|')[1]}|PLATE BOTTOM 9 0.5|CONSTANTS"
        member = member.replace("CONSTANTS", plated)
        member += f"|SEGMENT 0 {start} plated ALIGN TOP|SEGMENT {end} {length} plated ALIGN TOP"
    if len(spans) == 2 and rng.random() < 0.3:
        member += "|SUPPORT 3 FREE"
    return member, check + rng.choice(["", "|CHECK DEFLECTION 600", "|CHECK TWIST 1"])
