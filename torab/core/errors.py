"""The exceptions that TORAB raises, and what a solver says about a faulty model."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple


class TorabError(Exception):
    """Root of every error that TORAB raises on purpose.

    Example:
        >>> issubclass(torab.DeckError, torab.TorabError)
        True
    """


class Sketch(NamedTuple):
    """Lines of a faulty outline, and the points at fault."""

    lines: tuple[tuple[tuple[float, ...], ...], ...]
    marks: tuple[tuple[float, float], ...]


class Fault(NamedTuple):
    """A complaint about a model. `subject` lets the evaluator find the deck line behind it.

    Each {} in the message and the remedy stands for one of `places`, which are values of z. Only
    the caller knows in what unit the user thinks of them.
    """

    message: str
    remedy: str = ""
    subject: Hashable = None
    places: tuple[float, ...] = ()
    sketch: Sketch | None = None

    def worded(self, place_text: Callable[[float], str] = "{:.12g}".format) -> "Fault":
        if not self.places:
            return self
        texts = f"{self.message}\n{self.remedy}".format(*map(place_text, self.places))
        message, remedy = texts.split("\n")
        return Fault(message, remedy, self.subject)

    def __str__(self) -> str:
        message, remedy, *_ = self.worded()
        return f"{message}. {remedy}" if remedy else message


class ModelError(TorabError, ValueError):
    """A section, beam or load that cannot be analysed as given. It is also a `ValueError`.

    Args:
        faults: Each has a `message` and a `remedy`.

    Example:
        >>> try:
        ...     torab.Support(0, "hinged")
        ... except torab.ModelError as error:
        ...     print(error.faults[0].remedy)
        Use free, pinned or fixed.
    """

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def fault(
    message: str, remedy: str = "", subject: Hashable = None, places: tuple[float, ...] = ()
) -> ModelError:
    return ModelError(Fault(message, remedy, subject, places))


def refuse(faults: Iterable[Fault]) -> None:
    """Raise all the faults together, if there are any."""
    if found := tuple(faults):
        raise ModelError(*found)


def listing(items: Sequence[object], most: int = 8) -> str:
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most} more"
