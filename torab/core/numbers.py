"""Checks on what a program passes where a number, a count or a list of names belongs."""

from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral, Real
from typing import Any, TypeVar

from torab.core import limits
from torab.core.errors import Fault, fault

T = TypeVar("T")


def is_number(value: Any) -> bool:
    """Finite and within range; numpy's scalars count, and True does not."""
    if type(value) not in (float, int) and (isinstance(value, bool) or not isinstance(value, Real)):
        return False
    return bool(abs(value) <= limits.LARGEST_NUMBER)


def is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def number_faults(owner: object, values: Mapping[str, object]) -> Iterator[Fault]:
    for name, value in values.items():
        if not is_number(value):
            message = f"{name} of {owner} is {value!r}"
            yield Fault(message, "Give a finite number, no larger than 1e30.", name)


def tuple_of(given: Any, kind: Any, what: str) -> tuple[Any, ...]:
    """A list, array or generator as a tuple, which cannot be changed or used up."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise fault(f"{what} must be a list, not {given!r}", "Put square brackets round it.")
    items = tuple(given)
    for item in items:
        if not (is_number(item) if kind is float else isinstance(item, kind)):
            remedy = "Call the class to make one." if isinstance(item, type) else "Remove it."
            if kind is float and isinstance(item, str):
                remedy = "Units.value turns a number with its unit into a plain one."
            raise fault(f"{item!r} cannot be one of {what}", remedy)
    return items
