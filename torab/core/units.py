"""The units that a model is held in, and those that its numbers are typed and shown in."""

from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from torab.core.errors import fault
from torab.core.quantities import METRES, NEWTONS, Kind, parse_quantity, parse_unit, tidied

_SYSTEMS = {"US": ("in", "kip"), "SI": ("mm", "N")}
_STRESS_NAMES = {("in", "lb"): "psi", ("in", "kip"): "ksi", ("mm", "N"): "MPa", ("m", "N"): "Pa"}


class Dimension(NamedTuple):
    """What a number measures. Its unit is written with {L}ength, {F}orce and {S}tress."""

    noun: str
    form: str
    us: str = ""  # the customary units, where they are not the consistent ones
    si: str = ""


DIMENSIONS = {
    "along": Dimension("a length", "{L}", "ft", "m"),
    "length": Dimension("a length", "{L}"),
    "area": Dimension("an area", "{L}^2"),
    "length3": Dimension("a modulus", "{L}^3"),
    "length4": Dimension("a second moment", "{L}^4"),
    "length6": Dimension("a warping constant", "{L}^6"),
    "force": Dimension("a force", "{F}", si="kN"),
    "force/length": Dimension("a force a unit length", "{F}/{L}", "kip/ft", "kN/m"),
    "flow": Dimension("a shear flow", "{F}/{L}"),
    "moment": Dimension("a moment", "{F}-{L}", "kip-ft", "kN-m"),
    "moment/length": Dimension("a torque a unit length", "{F}-{L}/{L}", "kip-ft/ft", "kN-m/m"),
    "bimoment": Dimension("a bimoment", "{F}-{L}^2", si="kN-m^2"),
    "bimoment/length": Dimension("", "{F}-{L}^2/{L}", "kip-in^2/ft", "kN-m^2/m"),
    "stress": Dimension("a stress", "{S}"),
    "density": Dimension("a density", "{F}/{L}^3", "lb/ft^3", "kN/m^3"),
    "stiffness": Dimension("a stiffness", "{F}/{L}", si="kN/mm"),
    "twist stiffness": Dimension("a moment a radian", "{F}-{L}/rad", si="kN-m/rad"),
    "warping stiffness": Dimension("a warping stiffness", "{F}-{L}^3", si="kN-m^3"),
    "stiffness/length": Dimension(
        "a stiffness a unit length", "{F}/{L}/{L}", "kip/in/ft", "kN/mm/m"
    ),
    "twist stiffness/length": Dimension(
        "a moment a radian a unit length", "{F}-{L}/rad/{L}", "kip-in/rad/ft", "kN-m/rad/m"
    ),
    "warping stiffness/length": Dimension(
        "a warping stiffness a unit length", "{F}-{L}^3/{L}", "kip-in^3/ft", "kN-m^3/m"
    ),
    "panel stiffness": Dimension("a force a radian", "{F}", si="kN"),
    "1/length": Dimension("", "1/{L}"),
    "1/area": Dimension("", "1/{L}^2"),
    "1/length3": Dimension("", "1/{L}^3"),
    "rad/length": Dimension("", "rad/{L}"),
    "rad/area": Dimension("", "rad/{L}^2"),
    "rad/length3": Dimension("", "rad/{L}^3"),
}


@cache
def kind_of(dimension: str) -> Kind:
    return parse_unit(DIMENSIONS[dimension].form.format(L="m", F="N", S="Pa")).kind


def _spelled(name: object, known: dict[str, float]) -> str:
    for unit in known:
        if unit.lower() == str(name).lower():
            return unit
    remedy = f"Use one of {', '.join(known)}; or Units('US') or Units('SI')."
    raise fault(f"unknown unit {name!r}", remedy, "units")


@dataclass(frozen=True)
class Units:
    """The consistent units in which a model and its results hold their numbers.

    Args:
        length: "in", "ft", "mm", "cm" or "m". Or "US" or "SI" alone: numbers are then held in in
            and kip, or mm and N, and reports show them in ft and kip-ft, or m and kN.
        force: "lb", "kip", "N" or "kN".
        system: "US" or "SI" where one was named, and otherwise empty.

    Example:
        >>> us = torab.Units("US")
        >>> us.length, us.value("7'-6"), round(us.convert(90, "kip-ft"), 9)
        ('in', 90.0, 7.5)
    """

    length: str
    force: str = ""
    system: str = field(default="", compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        length, force = self.length, self.force
        if not force and str(length).upper() in _SYSTEMS:
            object.__setattr__(self, "system", length.upper())
            length, force = _SYSTEMS[self.system]
        object.__setattr__(self, "length", _spelled(length, METRES))
        object.__setattr__(self, "force", _spelled(force, NEWTONS))
        if self.system and _SYSTEMS.get(self.system) != (self.length, self.force):
            raise fault(f"system {self.system!r} is not held in {self}", "Write Units('US').")

    def value(self, quantity: str) -> float:
        """A number written with its unit, as a deck would have it, in these units."""
        number, unit = parse_quantity(str(quantity))
        if not unit:
            raise fault(f"{quantity!r} has no unit", "Write it as 15 ft or 40 kip-ft.")
        return tidied(number * self.size_of(unit))

    def convert(self, value: float, unit: str) -> float:
        """A value in these units, or a numpy array of them, as a number of `unit`."""
        return value / self.size_of(unit)

    def size_of(self, unit: str) -> float:
        """One `unit`, in these units."""
        (force, above, below), size = parse_unit(unit)
        return size / NEWTONS[self.force] ** force / METRES[self.length] ** (above - below)

    def label(self, dimension: str) -> str:
        """The unit in which bare numbers of this dimension are typed and shown."""
        known = DIMENSIONS[dimension]
        return self._customary(known) or known.form.format(
            L=self.length, F=self.force, S=self.stress
        )

    def scale(self, dimension: str) -> float:
        """One of the unit that `label` names, in these units."""
        customary = dimension in DIMENSIONS and self._customary(DIMENSIONS[dimension])
        return self.size_of(customary) if customary else 1.0

    def _customary(self, dimension: Dimension) -> str:
        return {"US": dimension.us, "SI": dimension.si}.get(self.system, "")

    @property
    def stress(self) -> str:
        return _STRESS_NAMES.get((self.length, self.force), f"{self.force}/{self.length}^2")

    def length_of(self, unit: str) -> float:
        """One `unit` of length, in these units."""
        return METRES[unit] / METRES[self.length]

    def force_of(self, unit: str) -> float:
        return NEWTONS[unit] / NEWTONS[self.force]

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


def place_text(z: float, units: Units | None, figures: int = 6) -> str:
    """A place along the beam. Where units are mixed, it says which."""
    if not (units and units.system):
        return f"{z + 0.0:.{figures}g}"
    return f"{z / units.scale('along') + 0.0:.{figures}g} {units.label('along')}"
