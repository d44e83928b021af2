"""The exceptions that TORAB raises, and what a solver says about a faulty model."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple


class TorabError(Exception):
    """Root of every error that TORAB raises on purpose."""


class Fault(NamedTuple):
    """A complaint about a model. `subject` lets the evaluator find the deck line behind it."""

    message: str
    remedy: str = ""
    subject: Hashable = None

    def __str__(self) -> str:
        return f"{self.message}. {self.remedy}" if self.remedy else self.message


class ModelError(TorabError, ValueError):
    """A section, beam or load that cannot be analysed as given."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def fault(message: str, remedy: str = "", subject: Hashable = None) -> ModelError:
    return ModelError(Fault(message, remedy, subject))


def refuse(faults: Iterable[Fault]) -> None:
    """Raise all the faults together, if there are any."""
    if found := tuple(faults):
        raise ModelError(*found)


def listing(items: Sequence[object], most: int = 8) -> str:
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most} more"
