"""A calculation that can be followed with a pencil.

A formula is written once, as text. That text is what is evaluated, for one station or for an array
of them; it is what the report shows; and it gives the unit of its result.
"""

import math
import re
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from itertools import count
from types import CodeType
from typing import Any, NamedTuple

import numpy as np

from torab.core.arrays import Array

Powers = tuple[float, float]  # of force and of length
POWERS: dict[str, Powers] = {"": (0, 0), "force": (1, 0), "stress": (1, -2), "moment": (1, 1)}
POWERS |= {"bimoment": (1, 2), "stiffness": (1, -1), "length": (0, 1), "area": (0, 2)}
POWERS |= {f"length{power}": (0, power) for power in (3, 4, 6)}
_NAME = re.compile(r"(?<![\d.])[A-Za-z]\w*")


class Given(NamedTuple):
    value: float
    dimension: str
    note: str


class Formula(NamedTuple):
    text: str
    note: str = ""


Table = Mapping[str, Given | Formula]


class Step(NamedTuple):
    """A line of working. A given value has a description in `note` and no formula."""

    symbol: str
    value: float
    formula: str = ""
    inputs: tuple[tuple[str, float], ...] = ()
    note: str = ""
    powers: Powers = (0, 0)

    @property
    def numbers(self) -> str:
        """The formula with its numbers put in."""
        shown = {name: f"({x:.6g})" if x < 0 else f"{x:.6g}" for name, x in self.inputs}
        return _NAME.sub(lambda name: shown.get(name[0], name[0]), self.formula)


def _folded(function: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *values: reduce(function, values)


_OF_NUMBERS = {"sqrt": math.sqrt, "log": math.log, "min": min, "max": max, "abs": abs}
_OF_NUMBERS |= {"pi": math.pi, "__builtins__": {}}  # type: ignore[dict-item]
_OF_ARRAYS = _OF_NUMBERS | {"sqrt": np.sqrt, "log": np.log}
_OF_ARRAYS |= {"min": _folded(np.minimum), "max": _folded(np.maximum)}


@lru_cache(maxsize=4096)
def _compiled(formula: str) -> tuple[CodeType, tuple[str, ...]]:
    """Formulas are this package's own text, never a user's."""
    code = compile(formula.replace("^", "**"), "<formula>", "eval")
    return code, tuple(name for name in code.co_names if name not in _OF_NUMBERS)


class _Dimension:
    """Stands for a value, to find the unit of a formula and to refuse one that mixes units."""

    def __init__(self, powers: Any) -> None:
        self.powers = np.round(powers, 9)

    def _like(self, other: Any) -> "_Dimension":
        theirs = other.powers if isinstance(other, _Dimension) else (0, 0) if other else self.powers
        if not np.array_equal(theirs, self.powers):
            raise TypeError("a formula mixes units")
        return self

    def __mul__(self, other: Any) -> "_Dimension":
        return _Dimension(self.powers + getattr(other, "powers", 0))

    def __truediv__(self, other: Any) -> "_Dimension":
        return _Dimension(self.powers - getattr(other, "powers", 0))

    def __rtruediv__(self, other: Any) -> "_Dimension":
        return self**-1

    def __pow__(self, other: Any) -> "_Dimension":
        return (
            self._like(other) if isinstance(other, _Dimension) else _Dimension(self.powers * other)
        )

    def __neg__(self) -> "_Dimension":
        return self

    __add__ = __radd__ = __sub__ = __rsub__ = __rpow__ = _like
    __rmul__ = __mul__


_OF_DIMENSIONS = _OF_NUMBERS | {"sqrt": lambda x: x**0.5, "log": lambda x: x + 1}
_OF_DIMENSIONS |= {"abs": lambda x: x, "min": lambda *x: sum(x), "max": lambda *x: sum(x)}


@lru_cache(maxsize=4096)
def _powers_of(formula: str, inputs: tuple[Powers, ...]) -> Powers:
    code, names = _compiled(formula)
    found = eval(code, _OF_DIMENSIONS, dict(zip(names, map(_Dimension, inputs), strict=True)))
    force, length = found.powers.tolist() if isinstance(found, _Dimension) else (0, 0)
    return force, length


class Working:
    """A symbol that a formula needs is looked up in `tables`. No symbol is ever given two values.

    A `scan` works on arrays of stations, to find the worst, and records nothing.
    """

    def __init__(self, *tables: Table, scan: bool = False) -> None:
        self._tables, self.is_scan = tables, scan
        self._values: dict[str, Any] = {}
        self._steps: dict[str, tuple[Step, tuple[str, ...]]] = {}  # each with what it rests on
        self._deciding: tuple[str, ...] = ()
        self._adopted: set[str] = set()

    def fresh(self) -> "Working":
        """An empty one, with the same tables."""
        return Working(*self._tables)

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._values

    def _listed(self, symbol: str) -> Given | Formula | None:
        for table in self._tables:
            if symbol in table:
                return table[symbol]
        return None

    def __getitem__(self, symbol: str) -> Any:
        if symbol not in self._values:
            known = self._listed(symbol)
            assert known, symbol
            deciding, self._deciding = self._deciding, ()
            self.given(symbol, *known) if isinstance(known, Given) else self.let(symbol, *known)
            self._deciding = deciding
        return self._values[symbol]

    def _record(self, step: Step, rests_on: tuple[str, ...]) -> float:
        if step.symbol in self._adopted and self._values[step.symbol] != step.value:
            self._make_way(step.symbol)
        assert self._values.setdefault(step.symbol, step.value) == step.value, step
        self._steps.setdefault(step.symbol, (step, self._deciding + rests_on))
        self._deciding = ()
        return step.value

    def _make_way(self, symbol: str) -> None:
        """Number a symbol that came with an adopted result."""
        name = next(each for n in count(2) if (each := f"{symbol}_{n}") not in self._values)
        names = {symbol: name}
        self._values[name] = self._values.pop(symbol)
        self._adopted ^= {symbol, name}
        self._steps = {
            names.get(key, key): (_renamed(step, names), tuple(names.get(e, e) for e in grounds))
            for key, (step, grounds) in self._steps.items()
        }

    def given(self, symbol: str, value: float | Array, dimension: str, note: str) -> Any:
        if self.is_scan:
            return self._values.setdefault(symbol, value)
        number = float(value.item() if isinstance(value, np.ndarray) else value)
        return self._record(Step(symbol, number, note=note, powers=POWERS[dimension]), ())

    def value(self, formula: str) -> Any:
        code, names = _compiled(formula)
        functions = _OF_ARRAYS if self.is_scan else _OF_NUMBERS
        return eval(code, functions, {name: self[name] for name in names})

    def let(self, symbol: str, formula: str, note: str = "") -> Any:
        value = self.value(formula)
        if self.is_scan:
            return self._values.setdefault(symbol, value)
        names = _compiled(formula)[1]
        inputs = tuple([(name, self._values[name]) for name in names])
        powers = _powers_of(formula, tuple([self._steps[name][0].powers for name in names]))
        return self._record(Step(symbol, float(value), formula, inputs, note, powers), names)

    def holds(self, condition: str) -> bool:
        """Its symbols are shown above the next step, as they decided it."""
        holds = bool(self.value(condition))
        self._deciding += _compiled(condition)[1]
        return holds

    def either(self, symbol: str, condition: str, then: Formula, otherwise: Formula) -> Any:
        """A branch that may differ from station to station."""
        if not self.is_scan:
            return self.let(symbol, *(then if self.holds(condition) else otherwise))
        with np.errstate(all="ignore"):
            chosen = np.where(*map(self.value, (condition, then.text, otherwise.text)))
        return self._values.setdefault(symbol, chosen)

    def grounds(self, symbol: str) -> tuple[str, ...]:
        """The symbols that it rests on directly."""
        return self._steps[symbol][1]

    def note(self, symbol: str) -> str:
        return self._steps[symbol][0].note

    def least(self, symbol: str, *candidates: str) -> float:
        """Of those that exist. Its note is that of the one that governs."""
        own = [each for each in candidates if each in self]
        formula = f"min({', '.join(own)})" if len(own) > 1 else own[0]
        return float(self.let(symbol, formula, self.note(min(own, key=self._values.__getitem__))))

    def steps(self, *symbols: str) -> tuple[Step, ...]:
        """These, and all that they rest on, in the order in which they were found."""
        wanted, waiting = set[str](), list(symbols)
        while waiting:
            if (symbol := waiting.pop()) not in wanted:
                wanted.add(symbol)
                waiting += self._steps[symbol][1]
        return tuple([step for symbol, (step, _) in self._steps.items() if symbol in wanted])

    def adopt(self, symbol: str, other: "Working", theirs: str) -> Any:
        """Take a result over, with its working. Symbols that are in use here get a number."""
        if self.is_scan:
            return self.given(symbol, other[theirs], "", "")
        if symbol in self._adopted and self._values[symbol] != other[theirs]:
            self._make_way(symbol)
        other[theirs]
        renamed: dict[str, str] = {}
        for step in other.steps(theirs):
            name, number = symbol if step.symbol == theirs else step.symbol, 2
            while self._is_taken(name, step.value):
                name, number = f"{step.symbol}_{number}", number + 1
            if name != step.symbol:
                renamed[step.symbol] = name
            if name not in self._values:
                grounds = other.grounds(step.symbol)
                if renamed:
                    step, grounds = (
                        _renamed(step, renamed),
                        tuple(map(renamed.get, grounds, grounds)),
                    )
                self._record(step, grounds)
                self._adopted.add(name)
        return self._values[symbol]

    def _is_taken(self, symbol: str, value: float) -> bool:
        if symbol in self._values:
            return bool(self._values[symbol] != value)
        return isinstance(known := self._listed(symbol), Given) and known.value != value


def _renamed(step: Step, names: dict[str, str]) -> Step:
    if step.symbol not in names and not any(name in names for name, _ in step.inputs):
        return step
    return step._replace(
        symbol=names.get(step.symbol, step.symbol),
        formula=_NAME.sub(lambda name: names.get(name[0], name[0]), step.formula),
        inputs=tuple((names.get(name, name), value) for name, value in step.inputs),
    )
