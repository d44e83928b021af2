"""The limits on how many rows of a kind a deck may have."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from torab.core import limits
from torab.deck import nodes
from torab.deck.grammar import Head
from torab.deck.template import Template, template


class Limit(NamedTuple):
    name: str
    most: int


LIMITS: dict[type, Limit] = {
    nodes.Joint: Limit("section joints", 2 * limits.ELEMENTS),
    nodes.Incidence: Limit("elements", limits.ELEMENTS),
    nodes.Arc: Limit("elements", limits.ELEMENTS),
    nodes.Cell: Limit("cells (1,000,000 elements)", limits.ELEMENTS // 3),
    nodes.BeamJoint: Limit("beam joints", limits.BEAM_JOINTS),
    **dict.fromkeys(nodes.LOADS, Limit("loads", limits.LOADS)),
}
_LEAST = min(limit.most for limit in LIMITS.values())
_DIGITS = frozenset("0123456789")


def first_row_too_many(lines: Sequence[str], first: int) -> tuple[int, Limit] | None:
    """Its line, found without reading any value, so that a huge deck is refused at once.

    Only plainly typed rows are counted. The parser counts them all again as it reads them.
    """
    counts = Counter[Limit]()
    head: Head = ()
    limit, is_known = None, False  # that of the rows under `head`
    for index in range(first, len(lines) if len(lines) > _LEAST else 0):
        start = lines[index].lstrip()[:1]
        if start in ("", "%", "#"):
            continue
        if not (is_known and start in _DIGITS):
            made = template(head, lines[index][:200])
            if not isinstance(made, Template):
                head, limit, is_known = (), None, True
                continue
            if made.command == "END":
                break
            head, is_known = made.head, bool(made.head and made.plans)
            limit = LIMITS.get(made.plans[-1].kind) if made.plans else None
        if limit:
            counts[limit] += 1
            if counts[limit] > limit.most:
                return index + 1, limit
    return None
