"""The untagged title lines that may stand above the first command."""

import re
from functools import cached_property

from torab.deck import free_text
from torab.deck.deck import Deck
from torab.deck.decode import plain
from torab.deck.diagnostics import LineFault, file_error
from torab.deck.free_text import HARMLESS, holds_load, prose_count, says_something, words_of
from torab.deck.grammar import commands, fitting, keyword_of, keywords, pattern
from torab.deck.readings import reading_of
from torab.deck.template import Template, has_free_text, template

_MOST_LINES = 200
_SECTION = ("COORD", "CELL", "SHAPE", "SELECT", "DXF", "PROPERTIES")
# Commands that read like titles, and the keywords with which a deck would say the same again.
_RIVALS: dict[str, tuple[str, ...]] = {"SHAPE": _SECTION, "SELECT": _SECTION, "DXF": _SECTION}
_RIVALS |= {"SPANS": ("JOINTS", "SPANS"), "STEEL": ("FY", "STEEL"), "LENGTH": ("JOINTS",)}
_RIVALS |= {"SECTION": ("SEGMENT",), "RADIUS": ("RADIUS",)}
# Without one of these in the deck, they would change nothing.
_USERS = {
    "STEEL": ("CHECK", "COLUMN", "TUBE"),
    "SPANS": ("LOADING", "FORCE", "LINE"),
    "LENGTH": ("THRUST",),
    "SECTION": ("SEGMENT",),
}
_WORDY_ROWS = (("SUPPORT",), ("SPRING",), ("ELEM", "PROP"), ("FORCE", "Y"), ("LINE", "Y"))
_DATE = r"(?=.*\b0\d\b)(\d\d? \d\d? (19|20)\d\d|(19|20)\d\d \d\d \d\d)"
MARK_IT = "If it is a title, start it with TITLE or %."


class _Candidate:
    """A line above every command so far."""

    def __init__(self, deck: Deck, index: int) -> None:
        self.deck, self.index, self.line = deck, index, plain(deck.lines[index])
        self.text = re.split("[%#]", self.line)[0].strip()
        self.words = [word[0] for word in words_of(self.text)]
        try:
            self.made = reading_of((), self.line, lambda: deck.style).made
        except LineFault:  # it fits in two ways, so it is a command
            self.made = Template((), (), False, ())

    @cached_property
    def _below(self) -> str:
        lines = (re.split("[%#]", line)[0] for line in self.deck.lines[self.index + 1 :])
        return plain("\n".join(line for line in lines if not pattern("TITLE").match(line)))

    def _says_below(self, *names: str) -> bool:
        inner = pattern(*names).pattern
        return bool(re.search(rf"(?<![^\s,;])(?:{inner})", self._below.replace('"', " ")))

    @cached_property
    def _section_follows(self) -> bool:
        lines = self.deck.lines[self.index + 1 : self.index + _MOST_LINES]
        starts = (plain(line).replace('"', " ").strip(" \t,;") for line in lines)
        return any(
            isinstance(made := template((), line), Template) and made.command == "CROSS"
            for line in starts
            if pattern("CROSS").match(line)
        )

    @cached_property
    def _stands_out(self) -> bool:
        """In its letter case, from the commands below it."""
        return self.words[0].istitle() and bool(re.search("(?m)^[A-Z]{4}", self._below))

    def _is_said_again(self, made: Template) -> bool:
        """Whether the deck holds such a command anyway, so that this line would add nothing."""
        if made.command in _RIVALS:
            is_idle = made.command in _USERS and not self._says_below(*_USERS[made.command])
            return is_idle or self._says_below(*_RIVALS[made.command])
        if made.command == "UNITS":
            return self._says_below("UNITS")
        named = [word.kind for word in made.words if word.kind in keywords()]
        return not (holds_load(made) and made.numbers) and all(map(self._says_below, named))

    def _load_follows(self) -> bool:
        for line in self.deck.lines[self.index + 1 : self.index + _MOST_LINES]:
            if words := words_of(re.split("[%#]", plain(line))[0].replace('"', " ")):
                return keyword_of(words[0][0]) in fitting((), "LOADING ")[1]
        return False

    def _parses_as_meant(self, made: Template) -> bool:
        """A line that parses is a command, unless the rest of the deck shows it to be a title."""
        if made.command == "LOADING":
            return len(made.plans) > 1 or bool(made.head) or self._load_follows()
        if made.command == "END":
            return not self._below.strip()
        if made.command not in _RIVALS:
            return True
        if made.command == "SECTION":
            return self._says_below("SEGMENT")
        if made.command == "RADIUS":
            return not self._stands_out
        if _RIVALS[made.command] is _SECTION:
            return not (self._section_follows and self._is_said_again(made))
        needs_units = made.command == "STEEL" or any(word.kind == "UNIT" for word in made.words)
        if needs_units and not self._says_below("UNITS"):
            return not self._section_follows and self.words[0].isupper()
        if self.words[0].istitle() and self._is_said_again(made):
            return False
        if not self._says_below(*_RIVALS[made.command]):
            return True
        return self.words[0].isupper() and (made.command == "STEEL" or not self._section_follows)

    @cached_property
    def _repaired(self) -> Template | None:
        """The command that this nearly is: with a slip mended, or with words after its end."""
        from torab.deck.mend import mended

        repaired = None if prose_count(self.text) else mended((), self.text)
        if not repaired and not isinstance(self.made, Template):
            is_data = self.words[0].isupper() or any(map(free_text.is_number, self.words))
            repaired = self.line[: self.made.position] * is_data
        made = template((), repaired or "")
        return made if isinstance(made, Template) and len(made.words) > 1 else None

    @cached_property
    def _words_that_fit(self) -> int:
        """After a first word that is a command, or nearly one."""
        from torab.deck.mend import near_keywords

        first = keyword_of(self.words[0], commands())
        close = [first] if first else near_keywords(self.words[0], commands(), 0.8)
        if not close or close[0] in HARMLESS | {"LOADING"}:
            return 0
        tokens = fitting((), " ".join([close[0], *self.words[1:4]]))[0]
        return sum(token.type not in ("DESIGNATION", "UNIT") for token in tokens)

    def is_command(self) -> bool:
        """Sound or faulty; the parser will say which."""
        if isinstance(self.made, Template):
            return self._parses_as_meant(self.made)
        if self.words[0].istitle() and {"to", "and"} & set(self.words):  # Stations 100 to 200
            return False
        repaired = self._repaired
        if repaired and repaired.command == "RADIUS" and self._stands_out:
            return False
        if repaired and repaired.command not in HARMLESS and not has_free_text(repaired):
            return not self._is_said_again(repaired)
        if prose_count(self.text):
            return False
        if all(map(free_text.is_number, self.words)):
            return len(self.words) > 1 and not re.fullmatch(
                r"\d+ \d+ (19|20)\d\d|" + _DATE, self.text
            )
        if any(isinstance(template(head, self.text), Template) for head in _WORDY_ROWS):
            return True
        return self._words_that_fit > (
            2 if self._section_follows or not self.words[0].isupper() else 1
        )

    def doubt(self) -> int | None:
        """The column at which this title could have been a command."""
        start = len(self.line) - len(self.line.lstrip()) + 1
        if isinstance(self.made, Template):
            is_phrase = len(self.words) > 3 or self.made.command == "SECTION"
            is_phrase = is_phrase and not self.words[0].isupper()
            return None if is_phrase else start
        if re.fullmatch(_DATE, self.text):
            return None
        if all(map(free_text.is_number, self.words)) or says_something(self._repaired):
            return start
        if self._words_that_fit > (
            0 if self.words[0].isupper() and prose_count(self.text) < 2 else 1
        ):
            return start
        tail = free_text.command_tail(self.text)
        if tail is None and not prose_count(" ".join(self.words[1:])):
            return start if sum(map(free_text.is_number, self.words)) > 1 else None
        return None if tail is None else start + tail


def read_heading(deck: Deck) -> int:
    """Keep the title lines, and return the index of the first command's line."""
    for index, line in enumerate(deck.lines):
        if line.lstrip()[:1] in ("", "%", "#") or not plain(line).strip(' \t\xa0,;="'):
            continue
        candidate = _Candidate(deck, index)
        if not candidate.words:
            continue
        if candidate.is_command():
            return index
        deck.heading.append(line.strip())
        if column := candidate.doubt():
            message = "this line is taken as a heading, though it could be a command"
            deck.report("warning", index + 1, column, message, f"If it is one, mend it. {MARK_IT}")
        if len(deck.heading) > _MOST_LINES:
            break
    remedy = "A deck starts with CROSS-SECTION, or with UNITS and SHAPE."
    raise file_error(deck.name, "this is not a TORAB deck: no command was found", remedy)
