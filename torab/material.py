"""Elastic constants and strengths."""

from collections.abc import Iterator
from dataclasses import dataclass

from torab.core import limits
from torab.core.errors import Fault, refuse
from torab.core.units import Units

STEEL_E_KSI = 29000.0
STEEL_G_KSI = 11200.0


@dataclass(frozen=True)
class Material:
    """Moduli `e` and `g`, yield and tensile strength, and the Ramberg-Osgood exponent."""

    e: float
    g: float | None = None
    fy: float | None = None
    fu: float | None = None
    ramberg: float | None = None

    def __post_init__(self) -> None:
        refuse(
            Fault(f"{name.upper()} is {value:g}", "Give a positive value.", name)
            for name, value in vars(self).items()
            if value is not None and not limits.SMALLEST_SIZE <= value <= limits.LARGEST_NUMBER
        )
        if self.fy and self.fu and self.fu < self.fy:
            message = f"FU = {self.fu:g} is below FY = {self.fy:g}"
            refuse([Fault(message, "FU is the tensile strength, FY the yield stress.", "fu")])

    @classmethod
    def steel(cls, units: Units, fy: float | None = None, fu: float | None = None) -> "Material":
        """E = 29,000 ksi and G = 11,200 ksi, whatever the units."""
        return cls(STEEL_E_KSI * units.ksi, STEEL_G_KSI * units.ksi, fy, fu)

    def doubts(self, units: Units | None) -> Iterator[Fault]:
        """Values that are possible but look like a slip."""
        if units and not 30e3 <= self.e / units.megapascal <= 450e3:
            yield Fault(
                f"E = {self.e:g} {units.stress} is far from any structural metal's",
                f"Check the units: steel has E = {STEEL_E_KSI * units.ksi:g} {units.stress}.",
                "e",
            )
        if self.g and not 1.9 <= self.e / self.g <= 3.1:
            yield Fault(
                f"E/G is {self.e / self.g:.3g}, where an isotropic material has 2 to 3",
                "Check that E comes first and that both are in the same units.",
                "g",
            )
        if self.fy and not 1e-4 <= self.fy / self.e <= 0.02:
            yield Fault(
                f"FY/E is {self.fy / self.e:.3g}, far from any metal's yield strain",
                "Check that FY and E are in the same units.",
                "fy",
            )
