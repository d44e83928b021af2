"""What users ask to have checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from torab.core.errors import refuse
from torab.core.numbers import number_faults, tuple_of


class _OnCases:
    cases: Sequence[str]

    def __post_init__(self) -> None:
        object.__setattr__(self, "cases", tuple_of(self.cases, str, "the cases of a check"))
        if isinstance(self, TwistCheck):
            refuse(number_faults("a twist check", {"degrees": self.degrees}))


@dataclass(frozen=True)
class AiscCheck(_OnCases):
    """A check of the member to AISC 360-22.

    Args:
        method: "LRFD" or "ASD". The loads must be factored to suit.
        cases: Their names. The default is the combinations, or else the load cases.

    Example:
        >>> strength = torab.AiscCheck("LRFD", ["gravity"])
    """

    method: Literal["LRFD", "ASD"] = "LRFD"
    cases: Sequence[str] = ()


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


Criterion: TypeAlias = AiscCheck | InteractionCheck | FirstYieldCheck | TwistCheck
