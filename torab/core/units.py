"""Units of length and force."""

from dataclasses import dataclass

from torab.core.errors import fault

_METRES = {"in": 0.0254, "ft": 0.3048, "mm": 0.001, "cm": 0.01, "m": 1.0}
_NEWTONS = {"lb": 4.4482216152605, "kip": 4448.2216152605, "N": 1.0, "kN": 1000.0}
_STRESS_NAMES = {("in", "lb"): "psi", ("in", "kip"): "ksi", ("mm", "N"): "MPa", ("m", "N"): "Pa"}


def _spelled(name: str, known: dict[str, float]) -> str:
    for unit in known:
        if unit.lower() == name.lower():
            return unit
    raise fault(f"unknown unit {name!r}", f"Use one of {', '.join(known)}.", "units")


@dataclass(frozen=True)
class Units:
    """For example `Units("in", "kip")` or `Units("mm", "N")`."""

    length: str
    force: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "length", _spelled(self.length, _METRES))
        object.__setattr__(self, "force", _spelled(self.force, _NEWTONS))

    @property
    def stress(self) -> str:
        return _STRESS_NAMES.get((self.length, self.force), f"{self.force}/{self.length}^2")

    def length_of(self, unit: str) -> float:
        """One `unit` of length, in these units."""
        return _METRES[unit] / _METRES[self.length]

    def force_of(self, unit: str) -> float:
        return _NEWTONS[unit] / _NEWTONS[self.force]

    @property
    def megapascal(self) -> float:
        return self.force_of("N") / self.length_of("mm") ** 2

    @property
    def ksi(self) -> float:
        return self.force_of("kip") / self.length_of("in") ** 2

    @property
    def steel_weight(self) -> float:
        """Weight of a unit volume of steel, 490 lb/ft³."""
        return 490 * self.force_of("lb") / self.length_of("ft") ** 3
