"""One way in which a line could be meant, and what the grammar makes of it.

A reading is the line respelled with every value left in its column: commas as separators, a
spreadsheet's quotes taken off, a gap inside a number closed.
"""

from itertools import pairwise
from typing import NamedTuple

from torab.deck.diagnostics import Remark
from torab.deck.grammar import Head, Mismatch
from torab.deck.template import Slot, Template, template


class Reading(NamedTuple):
    text: str
    made: Template | Mismatch
    remarks: tuple[Remark, ...] = ()

    @classmethod
    def of(cls, head: Head, text: str, *remarks: Remark) -> "Reading":
        return cls(text, template(head, text), remarks)

    @property
    def fits(self) -> bool:
        return isinstance(self.made, Template)

    @property
    def number_count(self) -> int:
        return len(self.made.numbers) if isinstance(self.made, Template) else -1

    @property
    def slots(self) -> list[Slot]:
        plans = self.made.plans if isinstance(self.made, Template) else ()
        return [slot for plan in plans for slot in plan.slots]

    def slot_at(self, position: int) -> Slot | None:
        return next((slot for slot in self.slots if slot.start <= position < slot.end), None)

    def respelled(self, head: Head, start: int, end: int, text: str) -> "Reading":
        """With `text` in place of this stretch, and padded to its width."""
        rest = self.text[end:]
        if len(text) < end - start and rest[:1] == ",":  # after a blank, it could start a decimal
            rest = f" {rest[1:]}"
        line = self.text[:start] + text.ljust(end - start) + rest
        return Reading.of(head, line, *self.remarks)

    def remarked(self, position: int, message: str, remedy: str) -> "Reading":
        return self._replace(remarks=(*self.remarks, Remark(position + 1, message, remedy)))

    def is_place(self, position: int) -> bool:
        """Whether a place's two values start here. The second is easily forgotten."""
        words = self.made.words if isinstance(self.made, Template) else ()
        return any(
            word.start <= position < word.end and before.kind in ("OFFSET", "AT")
            for before, word in pairwise(words)
        )
