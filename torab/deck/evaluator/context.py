"""What the parts of the evaluator share: the deck, and which node each subject came from."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from typing import Literal, Protocol, TypeVar

from torab.analysis.solve import checked_arithmetic
from torab.core.errors import Fault, ModelError
from torab.core.units import kind_of, place_text
from torab.deck import nodes
from torab.deck.deck import Deck
from torab.deck.values import wrong_kind


class Numbered(nodes.Node, Protocol):
    @property
    def id(self) -> int: ...


N = TypeVar("N", bound=nodes.Node)
Row = TypeVar("Row", bound=Numbered)
Ranged = TypeVar("Ranged", nodes.ThicknessRow, nodes.CellThickness)

# Subjects that are named by an id: the kinds of node to search, and the field to point at.
_BY_ID: dict[str, tuple[tuple[type, ...], str]] = {
    "joint": ((nodes.Joint,), "id"),
    "element": ((nodes.Incidence, nodes.Arc), "id"),
    "thickness": ((nodes.ThicknessRow, nodes.Arc), "thickness"),
    "cell": ((nodes.Cell,), "height"),
    "cell thickness": ((nodes.CellThickness,), "thickness"),
    "beam joint": ((nodes.BeamJoint,), "z"),
}


class Context:
    def __init__(self, deck: Deck) -> None:
        self.deck = deck
        self.sources: dict[Hashable, tuple[nodes.Node, str, int]] = {}
        self._indexed: set[str] = set()
        self._section_nodes = deck.nodes

    def within(self, first: int, past: int, kinds: Iterable[type]) -> "Context":
        """For one SECTION: of these kinds of node, only those on these lines."""
        deck = copy(self.deck)
        deck.nodes = defaultdict(list)
        for kind in kinds:
            found = self.deck.nodes[kind]
            bounds = (
                bisect_left(found, line, key=lambda node: node.at.line) for line in (first, past)
            )
            deck.nodes[kind] = found[slice(*bounds)]
        return Context(deck)

    def adopt(self, other: "Context") -> None:
        """Complaints about the section then point into that part of the deck."""
        self.sources |= other.sources
        self._section_nodes = other.deck.nodes

    def source(self, subject: Hashable, node: nodes.Node, field: str = "", repeat: int = 0) -> None:
        self.sources.setdefault(subject, (node, field, repeat))

    def has(self, subject: Hashable) -> bool:
        return subject in self.sources

    def _find(self, subject: Hashable) -> tuple[nodes.Node, str, int] | None:
        kind = subject[0] if isinstance(subject, tuple) else None
        if kind in _BY_ID and kind not in self._indexed:
            self._indexed.add(kind)
            for node_kind in _BY_ID[kind][0]:
                for node in (self.deck.nodes if kind == "beam joint" else self._section_nodes)[
                    node_kind
                ]:
                    self.source((kind, node.id), node, _BY_ID[kind][1])
        fallbacks = ("section",) if kind in _BY_ID else ("beam", "section")
        return next(filter(None, map(self.sources.get, (subject, *fallbacks))), None)

    def report(self, severity: Literal["error", "warning"], faults: Iterable[Fault]) -> None:
        for each in faults:
            message, remedy, subject, *_ = each.worded(lambda z: place_text(z, self.deck.units, 12))
            found = self._find(subject)
            self.deck.sketches += filter(None, [each.sketch])
            line, column = (found[0].at.line, self.deck.column(*found)) if found else (1, 1)
            self.deck.report(severity, line, column, message, remedy)

    @contextmanager
    def catching(self, node: nodes.Node | None = None) -> Iterator[None]:
        """Turn a solver's complaints into errors on the lines behind them, and carry on."""
        try:
            with checked_arithmetic():
                yield
        except ModelError as error:
            if node:
                self.sources["this line"] = (node, "", 0)
            self.report(
                "error", (f._replace(subject="this line") if node else f for f in error.faults)
            )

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

    def ranged(self, found: Iterable[Ranged], known: Iterable[int], what: str) -> list[Ranged]:
        """A row for each known id that a `TO` row covers."""
        rows, ids = list[Ranged](), None
        for node in found:
            if node.last is None:
                rows.append(node)
                continue
            ids = ids or sorted(known)
            covered = ids[bisect_left(ids, node.id) : bisect_right(ids, node.last)]
            if node.last < node.id:
                message = f"the range runs backward, from {node.id} to {node.last}"
                self.deck.error(node, "last", message, "Put the lower number first.")
                covered = ids[bisect_left(ids, node.last) : bisect_right(ids, node.id)]
            elif not self.unread("ELEM", "ARC", "CELL"):
                for field, end in (("id", covered[:1]), ("last", covered[-1:])):
                    if end != [number := getattr(node, field)]:
                        remedy = f"A range starts and ends on {what}s that exist."
                        self.deck.error(node, field, f"unknown {what} {number}", remedy)
            rows += [node._replace(id=number, last=None) for number in covered]
            if len(rows) > 2 * len(ids) + 100:  # they overlap, which is reported next
                break
        return rows

    def stiffness(
        self, node: nodes.Spring | nodes.Restraint | nodes.Brace | nodes.Sheeting, dimension: str
    ) -> float:
        """Practice has no one unit for a stiffness, so under US and SI it must carry its own."""
        assert node.stiffness
        (value, kind, unit), units = node.stiffness, self.deck.units
        if units and kind and kind != kind_of(dimension):
            self.deck.error(node, "stiffness", *wrong_kind(unit, dimension, units))
        elif units and units.system and not kind and value:
            message = f"under UNITS {units.system} a stiffness must carry its unit"
            remedy = f"Write it as, for example, {value:g} {units.label(dimension)}."
            self.deck.error(node, "stiffness", message, remedy)
        return value

    def named_values(self, kind: type[nodes.Constants | nodes.Properties]) -> dict[str, float]:
        """The PROPERTIES or CONSTANTS of the deck, by their names in lower case."""
        rows: list[nodes.Constants | nodes.Properties] = self.deck.nodes[kind]
        given: list[tuple[nodes.Node, str, float]] = [
            (row, name, value)
            for row in rows
            for name in kind._fields[1:]
            for value in getattr(row, name)
        ]
        for pair in self.deck.all(nodes.Moduli) if kind is nodes.Constants else []:
            given += [(pair, "e", pair.young), (pair, "g", pair.shear)]
        values: dict[str, float] = {}
        for node, name, value in sorted(given, key=lambda each: each[0].at.line):
            self.source(name if kind is nodes.Constants else ("property", name), node, name)
            if not math.isclose(values.setdefault(name, value), value, rel_tol=1e-12):
                message = f"{name.upper()} is given twice, as {values[name]:g} and {value:g}"
                self.deck.error(node, name, message, "Keep one.")
        return values
