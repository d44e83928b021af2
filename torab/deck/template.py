"""How to build the nodes of any line of one shape.

The grammar cannot tell one digit from another, so lines that differ only in their digits parse
alike. Each such shape is parsed once, which keeps a deck of a million rows quick.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from lark import Token, Tree

from torab.deck import nodes
from torab.deck.grammar import (
    FREE_TEXT,
    NEWLINE,
    Head,
    Mismatch,
    Parsed,
    commands,
    keywords,
    parse_line,
)

_ZEROS = str.maketrans("123456789", "0" * 9)
_NUMBERED = re.compile(r"(?i)(?:EC|GAMMA)0")
# The grammar's dimensions that `core.units` knows by other names.
_DIMENSIONS = {
    "length2": "area",
    "force_value": "force",
    "force_per_length": "force/length",
    "moment_value": "moment",
    "moment_per_length": "moment/length",
    "bimoment_value": "bimoment",
    "density_value": "density",
    "factor": "number",
    "z_end": "along",
    **dict.fromkeys(("limit", "y1", "ey1"), "length"),
}


class Word(NamedTuple):
    """A token, and where it stands in the line."""

    kind: str
    start: int
    end: int


class Slot(NamedTuple):
    """A value to be read from the line: text, or a number with any unit after it."""

    field: str
    dimension: str  # or "text", "whole", "number", "degrees" or "measure"
    start: int
    end: int
    unit: tuple[int, int] | None
    is_bare: bool  # digits, with at most a sign, a point and an exponent


class Plan(NamedTuple):
    kind: type
    slots: tuple[Slot, ...]
    fixed: Mapping[str, object]  # the fields that keywords give
    many: frozenset[str]  # the fields that collect every match
    columns: Mapping[str, tuple[int, ...]]


class Template(NamedTuple):
    plans: tuple[Plan, ...]  # two where a load shares the line of its LOADING
    head: Head  # what a further row would continue
    is_waiting: bool  # the line ends in a command that has no row yet
    words: tuple[Word, ...]

    @property
    def command(self) -> str | None:
        """None for a row."""
        return self.words[0].kind if self.words and self.words[0].kind in commands() else None

    @property
    def end(self) -> int:
        """Where any comment may begin."""
        return self.words[-1].end if self.words else 0

    @property
    def numbers(self) -> list[Word]:
        return [word for word in self.words if word.kind == "NUMBER"]


def _tokens(branch: Token | Tree[Token]) -> Iterator[Token]:
    if isinstance(branch, Token):
        yield branch
    else:
        for child in branch.children:
            yield from _tokens(child)


def _span(token: Token, start: int) -> tuple[int, int]:
    return (token.start_pos or 0) - start, (token.end_pos or 0) - start


def _slot(field: Tree[Token], tokens: list[Token], start: int) -> Slot:
    tokens = [each for each in tokens if each.type != "SPAN_OVER"]
    first, last = _span(tokens[0], start), _span(tokens[-1], start)
    if tokens[0].type != "NUMBER":
        return Slot(field.data, "text", first[0], last[1], None, False)
    rule = str(next((c.data for c in field.children if isinstance(c, Tree)), field.data))
    unit = last if tokens[-1].type == "UNIT" else None
    is_bare = not unit and not tokens[0].strip("0.+-eE") and len(tokens[0]) < 30
    return Slot(str(field.data), _DIMENSIONS.get(rule, rule), *first, unit, is_bare)


def _plan(rule: Tree[Token], axis: str, start: int) -> Plan:
    kind = getattr(nodes, rule.data.title().replace("_", ""))
    many = frozenset(name for name, default in kind._field_defaults.items() if default == ())
    slots: list[Slot] = []
    said: dict[str, list[str]] = {"axis": [axis]} if "axis" in kind._fields else {}
    columns = {"": [_span(next(_tokens(rule)), start)[0] + 1]}
    for field in rule.children:
        if isinstance(field, Tree):
            tokens = list(_tokens(field))
            columns.setdefault(str(field.data), []).append(_span(tokens[0], start)[0] + 1)
            if values := [token for token in tokens if token.type not in keywords()]:
                slots.append(_slot(field, values, start))
            else:
                said.setdefault(str(field.data), []).append(" ".join(t.type for t in tokens))
    if "keywords" in kind._fields:
        said["keywords"] = [" ".join(c.type for c in rule.children if isinstance(c, Token))]
    fixed = {name: tuple(each) if name in many else each[0] for name, each in said.items()}
    return Plan(kind, tuple(slots), fixed, many, {n: tuple(c) for n, c in columns.items()})


def _template(parsed: Parsed, head: Head) -> Template:
    plans, words, opened, is_waiting = list[Plan](), list[Word](), list[str](), False
    for child in parsed.children:
        tokens = [t for t in _tokens(child) if t.type != NEWLINE]
        own = [Word(t.type, *_span(t, parsed.start)) for t in tokens]
        if not own or own[0].start < 0:
            continue
        if not words and own[0].kind in commands():
            head = ()
        words += own
        if isinstance(child, Token):
            opened.append(child.type)
            head, is_waiting = tuple(opened), True
        elif child.data == "axis":
            head, is_waiting = (head[0], own[0].kind), True
        else:
            plan = _plan(child, head[-1] if head else "", parsed.start)
            if not plans:  # a message about the whole of a node points at the start of its line
                plan = plan._replace(columns={**plan.columns, "": (words[0].start + 1,)})
            plans.append(plan)
            is_waiting = False
    return Template(tuple(plans), head, is_waiting, tuple(words))


@lru_cache(maxsize=20_000)
def _of_shape(head: Head, shape: str) -> Template | Mismatch:
    parsed = parse_line(head, shape)
    return _template(parsed, head) if isinstance(parsed, Parsed) else parsed


def shape_of(line: str) -> str:
    """With zeros for its digits, but for those of keywords."""
    shape = line.translate(_ZEROS)
    return _NUMBERED.sub(lambda word: line[word.start() : word.end()], shape)


def template(head: Head, line: str) -> Template | Mismatch:
    return _of_shape(head, shape_of(line))


def has_free_text(made: Template) -> bool:
    return any(word.kind in FREE_TEXT for word in made.words)
