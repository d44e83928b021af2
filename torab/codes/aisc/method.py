"""LRFD and ASD, and the symbols that all chapters share."""

from typing import NamedTuple

from torab.codes.shape import Shape
from torab.codes.working import Formula, Table, Working

SOURCE = "AISC 360-22"


class Method(NamedTuple):
    name: str

    @property
    def alpha(self) -> float:
        """C2.1(d): second-order effects are found at this multiple of the loads."""
        return 1.6 if self.name == "ASD" else 1.0

    @property
    def factor(self) -> float:
        return 1 / 1.67 if self.name == "ASD" else 0.9

    def available(
        self, work: Working, symbol: str, nominal: str, phi: float = 0.9, omega: float = 1.67
    ) -> float:
        formula = f"{nominal} / {omega}" if self.name == "ASD" else f"{phi} * {nominal}"
        return float(work.let(symbol, formula, self.name))


_SHARED: Table = {
    "k": Formula("sqrt(E / Fy)"),
    "h": Formula("d - tf - tb", "clear depth of the web"),
    "ho": Formula("d - (tf + tb) / 2", "distance between the flanges' centres"),
    "kc": Formula("min(max(4 / sqrt(h / tw), 0.35), 0.76)", "Table B4.1"),
    "ry": Formula("sqrt(Iy / Ag)"),
    "bt": Formula("bf / (2 * tf)", "slenderness of the flange"),
}
_DOUBLY: Table = {
    "h": Formula("d - 2 * (tf + r)", "clear depth of the web"),
    "ho": Formula("d - tf", "distance between the flanges' centres"),
}
_ONE_SIDED: Table = {**_DOUBLY, "bt": Formula("bf / tf", "slenderness of the flange")}
_HSS: Table = {
    "h": Formula("d - 3 * t", "flat depth, B4.1b(d)"),
    "b": Formula("bf - 3 * t", "flat width, B4.1b(d)"),
}
_BOX: Table = {
    "h": Formula("d - 2 * max(r, t)", "flat depth"),
    "b": Formula("bf - 2 * max(r, t)", "flat width"),
}


def tables(shape: Shape) -> tuple[Table, ...]:
    own = {"I": _DOUBLY, "CHANNEL": _ONE_SIDED, "ZED": _ONE_SIDED}
    profile = shape.standard.section.profile
    kind = (profile.base or profile).kind if profile else ""
    if profile and kind == "BOX":
        return shape.givens, _HSS if (profile.base or profile).weight else _BOX, _SHARED
    return shape.givens, own.get(kind, {}), _SHARED
