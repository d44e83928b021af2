"""What every kind of check provides, and which class provides it for each."""

from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING, Protocol, runtime_checkable

from torab.codes.check import Check
from torab.model.checks import Criterion
from torab.model.model import Model
from torab.section.section import Properties, Section

if TYPE_CHECKING:
    from torab.codes.loaded import Loaded

_HOMES = {
    "AiscCheck": "aisc.code.Aisc",
    "AisiCheck": "aisi.code.Aisi",
    "Ec3Check": "ec3.code.Ec3",
    "InteractionCheck": "driver_kennedy.code.Ultimate",
    "FirstYieldCheck": "driver_kennedy.code.FirstYield",
    "TwistCheck": "service.twist.Twist",
    "DeflectionCheck": "service.deflection.Deflection",
}

Need = tuple[str, str]  # what is lacking, and the command that supplies it


class Code(Protocol):
    omissions: tuple[str, ...]  # what it does not look at
    covers_local: bool  # whether it allows for local buckling

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        """`section` is None where it could not be built."""

    def screen(self, loaded: "Loaded") -> float:
        """A cheap bound from below of the governing ratio of a catalogue shape, never a guess."""

    def checks(self, loaded: "Loaded") -> Iterator[Check]:
        """One at a time, so that a search can stop at the first failure."""


@runtime_checkable
class MemberCode(Code, Protocol):
    """A standard for the strength of a whole member."""

    @property
    def notional_load(self) -> float:
        """The share of its thrust that acts across an end which can sway."""

    @property
    def alpha(self) -> float:
        """The multiple of the loads at which it finds second-order effects."""

    @property
    def share_of_critical_load(self) -> float:
        """The most that it allows of an elastic critical load."""


def code_of(criterion: Criterion) -> Code:
    home = next(
        _HOMES[each.__name__] for each in type(criterion).__mro__ if each.__name__ in _HOMES
    )
    module, _, name = home.rpartition(".")
    code: Code = getattr(import_module(f"torab.codes.{module}"), name)(criterion)
    return code


def strength_needs(model: Model, section: Section | Properties | None) -> Iterator[Need]:
    if isinstance(section, Properties):
        remedy = "Give the section's walls or a SHAPE: PROPERTIES alone is not enough."
        yield "this check needs the geometry of the section", remedy
    if not (model.material and model.material.fy):
        yield "this check needs the yield stress", "Name the STEEL, or give FY under CONSTANTS."


def units_needs(model: Model) -> Iterator[Need]:
    if not model.units:
        remedy = "Put UNITS above the section, for example UNITS SI."
        yield "this check needs UNITS to find the class of the section", remedy
