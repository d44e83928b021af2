"""Reads a value typed in a field of the page, by giving it to the deck reader on a line."""

from collections.abc import Sequence
from typing import NamedTuple

from torab.core.text import printable
from torab.deck import nodes
from torab.deck.grammar import pattern
from torab.web.decks import parsed


class Quantity(NamedTuple):
    """What a field holds, and a command whose last value is just that."""

    command: str
    node: type
    field: str
    dimension: str
    example: str


PLACE = Quantity("RADIUS", nodes.Curve, "plan_radius", "along", "one length, such as 7.5")
PLACES = Quantity("SPANS", nodes.Spans, "span", "along", "lengths with blanks between them")
OFFSET = Quantity("BOW X", nodes.Bow, "amplitude", "length", "one length, such as 2.5")
FORCE = Quantity("AXIAL", nodes.Axial, "p", "force", "one force, such as 12")
LINE_LOAD = Quantity("LINE Y 0 1", nodes.LineLoad, "w1", "force/length", "one load, such as 1.5")
FACTOR = Quantity("RESIDUAL", nodes.ColumnSetting, "ratio", "", "one number, such as 1.2")


class Typed(NamedTuple):
    values: tuple[float, ...]  # in the unit of a bare number
    doubt: str  # the reader's warning, if it has one


class Unreadable(Exception):
    """Its text says why, and what to type."""


def _sentence(message: str, remedy: str) -> str:
    return f"{message}. {remedy}".strip()


def read_typed(typed: str, quantity: Quantity, deck_lines: Sequence[str]) -> Typed:
    """As at the end of this deck, whose units and decimal marks settle what is meant."""
    is_end = pattern("END").match
    past = next((n for n, line in enumerate(deck_lines) if is_end(line.lstrip(' \t"'))), None)
    lines = [*deck_lines[:past], f"{quantity.command} {printable(typed[:2000])}"]
    refusal = Unreadable(f"{typed.strip()[:40]} cannot be read. Give {quantity.example}.")
    if not (deck := parsed("\n".join([*lines, "END"]))) or len(typed) > 2000:
        raise refusal
    said = [each for each in deck.diagnostics if each.line == len(lines)]
    keyword = quantity.command.split()[0]
    if error := next((each for each in said if each.severity == "error"), None):
        sentence = _sentence(error.message, error.remedy)
        # Advice on the borrowed command would only puzzle.
        raise refusal if keyword in sentence or "`" in sentence else Unreadable(sentence)
    node = next((each for each in deck.nodes[quantity.node] if each.at.line == len(lines)), None)
    if not node or (value := getattr(node, quantity.field)) is None:
        raise refusal
    own = node.at.columns[quantity.field][-1]
    if any(column > own for columns in node.at.columns.values() for column in columns):
        raise refusal
    size = deck.units.scale(quantity.dimension) if deck.units else 1.0
    values = tuple(each / size for each in (value if isinstance(value, tuple) else [value]))
    return Typed(values, " ".join(_sentence(each.message, each.remedy) for each in said))
