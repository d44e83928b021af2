"""A deck that has been read: its nodes, and the messages about it."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import Any, TypeVar

from torab.core.errors import Sketch
from torab.core.units import Units
from torab.deck import nodes
from torab.deck.commas import Style
from torab.deck.decode import plain
from torab.deck.diagnostics import MOST_ERRORS, DeckError, Diagnostic, Severity
from torab.deck.grammar import pattern

N = TypeVar("N")


class Deck:
    """The nodes of a deck, by kind, and the messages about it so far."""

    def __init__(self, name: str, lines: list[str], is_trial: bool = False) -> None:
        self.name, self.lines = name, lines
        self.is_trial = is_trial  # a second reading, which its first error ends
        self.heading: list[str] = []
        self.units: Units | None = None
        self.diagnostics: list[Diagnostic] = []
        self.notes: list[Diagnostic] = []
        self.sketches: list[Sketch] = []  # of faulty outlines
        self.unread: set[str] = set()  # the first keywords of commands that have a faulty line
        self.nodes: dict[type, list[Any]] = defaultdict(list)
        self.style = self.style_from(0)

    def style_from(self, first: int) -> Style:
        def data_lines() -> Iterator[str]:
            lines = islice(self.lines, first, None)
            return (plain(line) for line in lines if not pattern("TITLE").match(line.lstrip()))

        return Style(data_lines)

    def all(self, kind: type[N]) -> list[N]:
        return self.nodes[kind]

    def words(self, *keywords: str) -> list[nodes.Word]:
        return [node for node in self.all(nodes.Word) if node.keywords in keywords]

    @property
    def is_faulty(self) -> bool:
        return any(each.severity == "error" for each in self.diagnostics)

    def report(self, severity: Severity, line: int, column: int, message: str, remedy: str) -> None:
        found = Diagnostic(self.name, line, column, severity, message, remedy, self.lines[line - 1])
        (self.notes if severity == "note" else self.diagnostics).append(found)
        if severity == "error" and (self.is_trial or len(self.diagnostics) > 10 * MOST_ERRORS):
            raise DeckError(self.diagnostics)

    def column(self, node: nodes.Node, field: str = "", repeat: int = 0) -> int:
        columns = node.at.columns.get(field) or node.at.columns[""]
        return columns[min(repeat, len(columns) - 1)]

    def error(self, node: nodes.Node, field: str, message: str, remedy: str) -> None:
        self.report("error", node.at.line, self.column(node, field), message, remedy)

    def warn(self, node: nodes.Node, field: str, message: str, remedy: str) -> None:
        self.report("warning", node.at.line, self.column(node, field), message, remedy)
