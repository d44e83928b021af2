"""Elastic constants and strengths."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from torab.core import limits
from torab.core.errors import Fault, refuse
from torab.core.numbers import number_faults
from torab.core.quantities import tidied
from torab.core.units import Units
from torab.model.grades import grade_named, strengths

STEEL_E_KSI = 29000.0
STEEL_G_KSI = 11200.0
_EUROPEAN_E_MPA = 210_000.0
_EUROPEAN_G_MPA = 81_000.0
_STEEL_E_RANGE_MPA = (180_000.0, 220_000.0)  # carbon and stainless steels, with some margin
_DENSITY_RANGE = (0.04, 1.5)  # as shares of steel's: from light timber to lead


@dataclass(frozen=True)
class Material:
    """An isotropic metal. Stresses are in the model's units.

    Args:
        e, g: Young's and the shear modulus.
        fy, fu: The yield stress and the tensile strength.
        ramberg: The Ramberg-Osgood exponent, for tube bending.
        grade: A steel such as "A992" or "S355". It supplies whichever of `fy` and `fu` is not
            given, once the section, and so its thickness, is known.
        density: The weight of a unit volume, in place of steel's. `Units.value` turns a mass
            such as "2700 kg/m3" into one.

    Example:
        >>> torab.Material.steel(torab.Units("SI"), grade="S355").e
        210000.0
    """

    e: float
    g: float | None = None
    fy: float | None = None
    fu: float | None = None
    ramberg: float | None = None
    grade: str | None = None
    density: float | None = None

    def __post_init__(self) -> None:
        names = ("e", "g", "fy", "fu", "ramberg", "density")
        values = {name: getattr(self, name) for name in names}
        given = {name: value for name, value in values.items() if value is not None or name == "e"}
        refuse(number_faults("the material", given))
        refuse(
            Fault(f"{name.upper()} is {value:g}", "Give a positive value.", name)
            for name, value in given.items()
            if value < limits.SMALLEST_SIZE
        )
        if self.grade is not None:
            grade_named(self.grade)
        if self.fy and self.fu and self.fu < self.fy:
            message = f"FU = {self.fu:g} is below FY = {self.fy:g}"
            refuse([Fault(message, "FU is the tensile strength, FY the yield stress.", "fu")])

    @classmethod
    def steel(
        cls,
        units: Units,
        fy: float | None = None,
        fu: float | None = None,
        grade: str | None = None,
    ) -> "Material":
        """E = 29,000 ksi and G = 11,200 ksi in any units; for an S grade, 210 and 81 GPa."""
        if not isinstance(units, Units):
            refuse([Fault(f"{units!r} is not a Units", 'Write torab.Units("US").')])
        if grade is not None and grade_named(grade).is_european:
            e, g = _EUROPEAN_E_MPA * units.megapascal, _EUROPEAN_G_MPA * units.megapascal
            return cls(e, g, fy, fu, None, grade)
        return cls(STEEL_E_KSI * units.ksi, STEEL_G_KSI * units.ksi, fy, fu, None, grade)

    @property
    def poisson(self) -> float:
        """Of plates: what E and G give, but 0.3 if that is near it or impossible."""
        ratio = self.e / (2 * self.g) - 1 if self.g else 0.3
        return ratio if 0 <= ratio < 0.5 and abs(ratio - 0.3) > 0.01 else 0.3

    def has_steel_modulus(self, units: Units) -> bool:
        least, greatest = _STEEL_E_RANGE_MPA
        return least <= self.e / units.megapascal <= greatest

    def specified(self, units: Units, thickness: float, is_round: bool) -> tuple[float, float]:
        """FY and FU of the grade, for a section whose thickest part is this."""
        grade = grade_named(self.grade or "")
        fy, fu = strengths(grade, units.convert(thickness, grade.length), is_round)
        return tidied(fy * units.size_of(grade.stress)), tidied(fu * units.size_of(grade.stress))

    def graded(self, units: Units, thickness: float, is_round: bool) -> "Material":
        """With the strengths of its grade filled in."""
        if not self.grade or (self.fy and self.fu):
            return self
        fy, fu = self.specified(units, thickness, is_round)
        if self.fy and self.fy > fu:
            message = f"FY = {self.fy:g} is above the tensile strength of {self.grade}, {fu:g}"
            refuse([Fault(message, "Name another grade, or remove FY.", "fy")])
        return replace(self, fy=self.fy or fy, fu=self.fu or fu)

    def faults(self, units: Units | None, is_checked: bool) -> Iterator[Fault]:
        """Values that are about a thousand times off, as when psi is typed for ksi."""
        if units and is_checked and self.e / units.megapascal > 1e7:
            yield self._odd_modulus(units)
        for name, value in (("fy", self.fy), ("fu", self.fu)):
            if not value:
                continue
            if units and not 2 <= value / units.megapascal <= 20_000:
                yield self._odd_strength(name, value, units)
            elif is_checked and name == "fy" and not 1e-5 < value / self.e < 0.5:
                yield self._odd_strain()

    def doubts(self, units: Units | None) -> Iterator[Fault]:
        """Values that are possible but look like a slip."""
        if units and not 30e3 <= self.e / units.megapascal <= 450e3:
            yield self._odd_modulus(units)
        if self.g and not 1.9 <= self.e / self.g <= 3.1:
            yield Fault(
                f"E/G is {self.e / self.g:.3g}, where an isotropic material has 2 to 3",
                "Check that E comes first and that both are in the same units.",
                "g",
            )
        if units and self.fy and not 100 <= self.fy / units.megapascal <= 1100:
            yield self._odd_strength("fy", self.fy, units)
        elif self.fy and not 4e-4 <= self.fy / self.e <= 7.5e-3:
            yield self._odd_strain()
        elif units and self.fu and self.fu / units.megapascal > 1400:
            yield self._odd_strength("fu", self.fu, units)
        lightest, heaviest = _DENSITY_RANGE
        if units and self.has_steel_modulus(units):  # 7.85 bare is a tenth of steel's
            lightest = 0.2
        if units and self.density and not lightest <= self.density / units.steel_weight <= heaviest:
            yield Fault(
                f"the density is {self.density / units.steel_weight:.3g} times that of steel",
                f"A bare number is a weight in {units.label('density')}. "
                "Write the unit, as in 2700 kg/m3 or 170 pcf.",
                "density",
            )

    def _odd_modulus(self, units: Units) -> Fault:
        return Fault(
            f"E = {self.e:g} {units.stress} is far from any structural metal's",
            f"Check the units: steel has E = {STEEL_E_KSI * units.ksi:g} {units.stress}.",
            "e",
        )

    def _odd_strength(self, name: str, value: float, units: Units) -> Fault:
        usual = (50 if name == "fy" else 65) * units.ksi
        return Fault(
            f"{name.upper()} = {value:g} {units.stress} is far from any structural metal's",
            f"A common steel has {usual:.4g} {units.stress}. Write the unit, as in 355 MPa.",
            name,
        )

    def _odd_strain(self) -> Fault:
        return Fault(
            f"FY/E is {(self.fy or 0) / self.e:.3g}, far from a structural metal's yield strain",
            "Check that FY and E are in the same units.",
            "fy",
        )
