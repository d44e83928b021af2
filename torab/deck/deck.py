"""A deck that has been read: its nodes, and the messages about it."""

from collections import defaultdict
from typing import Any, Literal, TypeVar

from torab.deck import nodes
from torab.deck.diagnostics import MOST_ERRORS, DeckError, Diagnostic
from torab.deck.lines import LineReader, split

N = TypeVar("N")


class Deck:
    """The nodes of a deck, by kind, and the messages about it so far."""

    def __init__(self, name: str, lines: list[str]) -> None:
        self.name, self.lines = name, lines
        self.heading: list[str] = []
        self.diagnostics: list[Diagnostic] = []
        self.unread: set[str] = set()  # the first words of commands that have a faulty line
        self.nodes: dict[type, list[Any]] = defaultdict(list)
        self.reader = LineReader(lines)

    def all(self, kind: type[N]) -> list[N]:
        return self.nodes[kind]

    def words(self, *words: str) -> list[nodes.Word]:
        return [node for node in self.all(nodes.Word) if node.word in words]

    @property
    def is_faulty(self) -> bool:
        return any(each.severity == "error" for each in self.diagnostics)

    def report(
        self,
        severity: Literal["error", "warning"],
        line: int,
        column: int,
        message: str,
        remedy: str,
    ) -> None:
        source = self.lines[line - 1]
        self.diagnostics.append(
            Diagnostic(self.name, line, column, severity, message, remedy, source)
        )
        if len(self.diagnostics) > 10 * MOST_ERRORS and severity == "error":
            raise DeckError(self.diagnostics)

    def column(self, node: nodes.Node, field: str = "", repeat: int = 0) -> int:
        found = self.reader.readings.get(node.at.line) or split(self.lines[node.at.line - 1])
        places = node.at.fields.get(field, (0,))
        return found[max(places[min(repeat, len(places) - 1)], 0)].column

    def error(self, node: nodes.Node, field: str, message: str, remedy: str) -> None:
        self.report("error", node.at.line, self.column(node, field), message, remedy)

    def warn(self, node: nodes.Node, field: str, message: str, remedy: str) -> None:
        self.report("warning", node.at.line, self.column(node, field), message, remedy)
