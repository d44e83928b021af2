"""The factors of LRFD, ASD and LSD, and the limits within which they hold (Table B4.1-1)."""

from collections.abc import Iterator
from typing import NamedTuple

from torab.codes.shape import Shape
from torab.codes.working import Working

SOURCE = "AISI S100-16"
# Ω, and φ for LRFD and for LSD.
_FACTORS = {
    "tension": (1.67, 0.90, 0.90),
    "rupture": (2.00, 0.75, 0.75),
    "compression": (1.80, 0.85, 0.80),
    "bending": (1.67, 0.90, 0.90),
    "shear": (1.60, 0.95, 0.80),
    "outside": (2.00, 0.80, 0.75),
}
METHODS = ("ASD", "LRFD", "LSD")


def _measures(shape: Shape, action: str) -> Iterator[tuple[str, float, float]]:
    flats = [each for each in shape.local.panels if each.width > 2 * each.thickness]
    for panel in flats:
        if panel.is_outstand:
            yield "d/t of an outstand", panel.width / panel.thickness, 60
        else:
            yield (
                "w/t of a flat",
                panel.width / panel.thickness,
                500 if action == "compression" else 200,
            )
    walls, profile = shape.section.walls, shape.section.profile
    thickness = float(walls.thickness.min())
    for radius in walls.numbering.radii.values():
        yield "R/t of a corner", abs(radius) / thickness - 0.5, 20
    if profile and profile.lip and profile.lip[0] and shape.kind != "HAT":
        yield "b/t of the flange", (profile.bf - 2 * (profile.r + thickness)) / thickness, 160
        yield "the lip over the flange", profile.lip[0] / profile.bf, 0.7
    yield "Fy in ksi, with E at 29,500", 29500 * (shape.material.fy or 0) / shape.material.e, 95


def outside_limits(shape: Shape, action: str) -> list[str]:
    beyond = {
        name: (value, most)
        for name, value, most in sorted(_measures(shape, action))
        if value > most
    }
    return [f"{name} is {value:.3g}, above {most:g}" for name, (value, most) in beyond.items()]


class Method(NamedTuple):
    name: str

    @property
    def alpha(self) -> float:
        return 1.6 if self.name == "ASD" else 1.0

    @property
    def bending_factor(self) -> float:
        """φ, or 1/Ω, within the limits of Table B4.1-1."""
        factor = _FACTORS["bending"][METHODS.index(self.name)]
        return 1 / factor if self.name == "ASD" else factor

    def available(
        self, work: Working, symbol: str, nominal: str, action: str, shape: Shape
    ) -> None:
        is_outside = action in ("compression", "bending", "shear") and outside_limits(shape, action)
        factor = _FACTORS["outside" if is_outside else action][METHODS.index(self.name)]
        formula = f"{nominal} / {factor}" if self.name == "ASD" else f"{factor} * {nominal}"
        work.let(symbol, formula, self.name + ", by rational analysis (A1.2)" * bool(is_outside))
