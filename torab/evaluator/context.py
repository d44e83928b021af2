"""What the parts of the evaluator share: the deck, and which node each subject came from."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Literal, Protocol, TypeVar

from torab.analysis.solve import checked_arithmetic
from torab.core.errors import Fault, ModelError
from torab.deck import nodes
from torab.deck.deck import Deck


class Numbered(nodes.Node, Protocol):
    @property
    def id(self) -> int: ...


N = TypeVar("N", bound=nodes.Node)
Row = TypeVar("Row", bound=Numbered)

# Subjects that are named by an id: the kinds of node to search, and the field to point at.
_BY_ID: dict[str, tuple[tuple[type, ...], str]] = {
    "joint": ((nodes.Joint,), "id"),
    "element": ((nodes.Incidence, nodes.Arc), "id"),
    "thickness": ((nodes.Thickness, nodes.Arc), "thickness"),
    "cell": ((nodes.Cell,), "height"),
    "cell thickness": ((nodes.CellThickness,), "thickness"),
    "beam joint": ((nodes.BeamJoint,), "z"),
}


class Context:
    def __init__(self, deck: Deck) -> None:
        self.deck = deck
        self._sources: dict[Hashable, tuple[nodes.Node, str, int]] = {}
        self._indexed: set[str] = set()

    def source(self, subject: Hashable, node: nodes.Node, field: str = "", repeat: int = 0) -> None:
        self._sources.setdefault(subject, (node, field, repeat))

    def has(self, subject: Hashable) -> bool:
        return subject in self._sources

    def _find(self, subject: Hashable) -> tuple[nodes.Node, str, int] | None:
        kind = subject[0] if isinstance(subject, tuple) else None
        if kind in _BY_ID and kind not in self._indexed:
            self._indexed.add(kind)
            for node_kind in _BY_ID[kind][0]:
                for node in self.deck.nodes[node_kind]:
                    self.source((kind, node.id), node, _BY_ID[kind][1])
        fallbacks = ("section",) if kind in _BY_ID else ("beam", "section")
        return next(filter(None, map(self._sources.get, (subject, *fallbacks))), None)

    def report(self, severity: Literal["error", "warning"], faults: Iterable[Fault]) -> None:
        for message, remedy, subject in faults:
            found = self._find(subject)
            line, column = (found[0].at.line, self.deck.column(*found)) if found else (1, 1)
            self.deck.report(severity, line, column, message, remedy)

    @contextmanager
    def catching(self) -> Iterator[None]:
        """Turn a solver's complaints into errors on the lines behind them, and carry on."""
        try:
            with checked_arithmetic():
                yield
        except ModelError as error:
            self.report("error", error.faults)

    def unread(self, *commands: str) -> bool:
        """Whether these commands have a faulty line, so that something may only seem missing."""
        return any(word.startswith(commands) or not word for word in self.deck.unread)

    def once(self, found: Sequence[N], what: str) -> N | None:
        for node in found[1:]:
            message = f"{what} is given twice; the first is on line {found[0].at.line}"
            self.deck.error(node, "", message, "Keep one.")
        return found[0] if found else None

    def by_id(self, found: Iterable[Row], what: str) -> dict[int, Row]:
        known: dict[int, Row] = {}
        for node in found:
            first = known.setdefault(node.id, node)
            if first is not node:
                message = f"{what} {node.id} is given twice; the first is on line {first.at.line}"
                self.deck.error(node, "id", message, "Renumber one, or remove it.")
        return known

    def named_values(self, field: str, synonyms: dict[str, str]) -> dict[str, float]:
        """The PROPERTIES or CONSTANTS of the deck, by their names in lower case."""
        given: list[tuple[nodes.Node, str, float]] = [
            (row, name, value)
            for row in self.deck.all(nodes.Values)
            for name, value in zip(getattr(row, field), row.value, strict=False)
        ]
        for pair in self.deck.all(nodes.Moduli) if field == "constant" else []:
            given += [(pair, "E", pair.e), (pair, "G", pair.g)]
        values: dict[str, float] = {}
        for node, typed, value in sorted(given, key=lambda each: each[0].at.line):
            name = synonyms.get(typed, typed).lower()
            self.source(name if field == "constant" else ("property", name), node, field)
            if values.setdefault(name, value) != value:
                message = f"{typed} is given twice, as {values[name]:g} and {value:g}"
                self.deck.error(node, field, message, "Keep one.")
        return values
