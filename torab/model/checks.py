"""What users ask to have checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from torab.core.errors import Fault, fault, refuse
from torab.core.numbers import number_faults, tuple_of
from torab.model.loads import At, Offset, check_place

_NUMBERS = ("degrees", "gamma0", "gamma1")


class _OnCases:
    cases: Sequence[str]

    def __post_init__(self) -> None:
        object.__setattr__(self, "cases", tuple_of(self.cases, str, "the cases of a check"))
        numbers = {name: value for name, value in vars(self).items() if name in _NUMBERS}
        refuse(number_faults("a check", numbers))


@dataclass(frozen=True)
class AiscCheck(_OnCases):
    """A check of the member to AISC 360-22.

    Args:
        method: "LRFD" or "ASD". The loads must be factored to suit.
        cases: Their names. The default is the combinations, or else the load cases.
        leg: "long" or "short", for a single angle that takes its thrust through that leg (E5).
        truss: "planar" or "space": where such an angle is.

    Example:
        >>> strength = torab.AiscCheck("LRFD", ["gravity"])
    """

    method: Literal["LRFD", "ASD"] = "LRFD"
    cases: Sequence[str] = ()
    leg: str | None = None
    truss: str = "planar"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.leg not in (None, "long", "short") or self.truss not in ("planar", "space"):
            message = f"an angle is connected by leg {self.leg!r} in truss {self.truss!r}"
            raise fault(message, "Use 'long' or 'short', and 'planar' or 'space'.")


@dataclass(frozen=True)
class AisiCheck(_OnCases):
    """A check of a cold-formed member to AISI S100-16, by the Direct Strength Method.

    Args:
        method: "LRFD", "ASD" or "LSD". The loads must be factored to suit.
        cases: Their names. The default is the combinations, or else the load cases.

    Example:
        >>> canadian = torab.AisiCheck("LSD")
    """

    method: str = "LRFD"
    cases: Sequence[str] = ()


@dataclass(frozen=True)
class Ec3Check(_OnCases):
    """A check of the member to EN 1993-1-1:2005. The model needs units.

    Args:
        annex: "UK" for that National Annex; or None, for the recommended values.
        cases: Their names. The default is the combinations, or else the load cases.
        gamma0, gamma1: The partial factors for cross-sections and for buckling.

    Example:
        >>> german = torab.Ec3Check(gamma1=1.1)
    """

    annex: str | None = None
    cases: Sequence[str] = ()
    gamma0: float = 1.0
    gamma1: float = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.annex not in (None, "UK"):
            raise fault(f"unknown National Annex {self.annex!r}", "Use 'UK' or None.")
        refuse(
            Fault(f"{name.upper()} is {value:g}", "A partial factor lies from 1 to 2.", name)
            for name, value in (("gamma0", self.gamma0), ("gamma1", self.gamma1))
            if not 1 <= value <= 2
        )


@dataclass(frozen=True)
class InteractionCheck(_OnCases):
    """Driver and Kennedy's ultimate limit state of moment and torque, for I shapes.

    Args:
        cases: Their names. The default is the combinations, or else the load cases.

    Example:
        >>> ultimate = torab.InteractionCheck(["factored"])
    """

    cases: Sequence[str] = ()


@dataclass(frozen=True)
class FirstYieldCheck(_OnCases):
    """Driver and Kennedy's serviceability limit state, for I shapes.

    Args:
        cases: Their names. The default is the combinations, or else the load cases.

    Example:
        >>> no_yielding = torab.FirstYieldCheck(["service"])
    """

    cases: Sequence[str] = ()


@dataclass(frozen=True)
class TwistCheck(_OnCases):
    """A limit on the twist.

    Args:
        degrees: The limit.
        cases: Their names. The default is the combinations, or else the load cases.

    Example:
        >>> brickwork = torab.TwistCheck(2, ["service"])
    """

    degrees: float
    cases: Sequence[str] = ()


@dataclass(frozen=True)
class DeflectionCheck(_OnCases):
    """A limit on the deflection. Give either `span_over` or `limit`.

    Args:
        span_over: The limit is the span, or twice an overhang, over this.
        cases: Their names. The default is the combinations, or else the load cases.
        limit: The limit itself, in the model's unit of length.
        axis: "x" or "y", to check that direction alone.
        place: The point of the section whose deflection is checked. The default is the shear
            centre, and also each point where a force acts off it.

    Example:
        >>> plaster = torab.DeflectionCheck(360, ["live"])
        >>> shelf = torab.DeflectionCheck(limit=5, axis="y", place=torab.At(200, -152))
    """

    span_over: float | None = None
    cases: Sequence[str] = ()
    limit: float | None = None
    axis: Literal["x", "y"] | None = None
    place: At | Offset | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        sizes = {"span_over": self.span_over, "limit": self.limit}
        given = {name: value for name, value in sizes.items() if value is not None}
        if len(given) != 1:
            raise fault("a deflection check needs one limit", "Give either span_over or limit.")
        refuse(number_faults("a check", given))
        if self.axis not in (None, "x", "y"):
            raise fault(f"a deflection is along {self.axis!r}", "Use 'x', 'y' or None for both.")
        check_place(self.place)


Criterion: TypeAlias = (
    AiscCheck
    | AisiCheck
    | Ec3Check
    | InteractionCheck
    | FirstYieldCheck
    | TwistCheck
    | DeflectionCheck
)
