"""The untagged title lines that may stand above the first command.

What a release ran as a title stays one, by two rules. Only a command of `released.py` can be the
first. And where that line makes the deck faulty, but the first release would have passed over it,
the deck is read again with the line as a title (`titles_to_try`).
"""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice

from torab.deck import free_text, released
from torab.deck.deck import Deck
from torab.deck.decode import is_blank, plain
from torab.deck.diagnostics import DeckError, LineFault, file_error
from torab.deck.foreign import reads_like_a_command
from torab.deck.free_text import HARMLESS, holds_load, prose_count, says_something, words_of
from torab.deck.grammar import fitting, keyword_of, keywords, pattern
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
_MOST_RETRIES = 5
_ALIKE = "this line is taken as a heading, though it could be a command"
MARK_IT = "If it is a title, start it with TITLE or %."


def _kinds(made: Template) -> list[str]:
    return [word.kind for word in made.words]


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
    def _fitting(self) -> list[str]:
        """The terminals of as much of the line as fits the grammar."""
        return [token.type for token in fitting((), self.line.replace('"', " "))[0]]

    @cached_property
    def _is_unreleased(self) -> bool:
        """Whether this is, or starts like, a command that neither release knew."""
        kinds = _kinds(self.made) if isinstance(self.made, Template) else []
        kinds = kinds or self._fitting
        return bool(kinds) and not released.is_released(kinds)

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
                return bool(keyword_of(words[0][0], released.LOADS))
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
    def near_command(self) -> list[str]:
        """The terminals that fit, after a first word that is a command, or nearly one."""
        from torab.deck.mend import near_keywords

        first = keyword_of(self.words[0], released.COMMANDS)
        close = [first] if first else near_keywords(self.words[0], released.COMMANDS, 0.8)
        if not close or close[0] in HARMLESS | {"LOADING"}:
            return []
        kinds = [token.type for token in fitting((), " ".join([close[0], *self.words[1:4]]))[0]]
        return kinds if released.is_released(kinds) else kinds[:1]

    @property
    def _words_that_fit(self) -> int:
        return sum(kind not in ("DESIGNATION", "UNIT") for kind in self.near_command)

    def is_command(self) -> bool:
        """Sound or faulty; the parser will say which."""
        if self._is_unreleased:
            return False
        if isinstance(self.made, Template):
            return self._parses_as_meant(self.made)
        if self.words[0].istitle() and {"to", "and"} & set(self.words):  # Stations 100 to 200
            return False
        repaired = self._repaired
        if repaired and not released.is_released(_kinds(repaired)):
            return False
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
        for head in _WORDY_ROWS:
            row = template(head, self.text)
            if isinstance(row, Template) and released.is_released([*head, *_kinds(row)]):
                return True
        return self._words_that_fit > (
            2 if self._section_follows or not self.words[0].isupper() else 1
        )

    @cached_property
    def _is_of_a_later_deck(self) -> bool:
        """Whether the first release could not have run the deck, whatever its title."""
        return bool(re.search(r"(?im)^\s*(UNITS\W+(US|SI)\b|SPANS\W+\d)", self._below))

    def may_be_title(self, is_under_a_command: bool) -> bool:
        """Whether the first release may have run, as a title, what now reads as a command."""
        if self._fitting[:1] == ["TITLE"] or (
            self._fitting[:1] == ["UNITS"] and not self.words[3:]
        ):
            return False
        if self.words[0].count('"') == 1:  # it knew no command with a stray quote
            return True
        numbers = sum(map(free_text.is_number, self.words))
        starts_as_one = self.near_command[1:] and released.is_of_first_release(
            self.near_command[:2]
        )
        if numbers and starts_as_one and not self._section_follows:
            return False  # it refused this too
        if isinstance(self.made, Template) and self.made.words:
            if released.is_of_first_release(_kinds(self.made)):
                return False
            return self.made.is_waiting or not self._is_of_a_later_deck
        repaired = self._repaired
        if numbers < (1 if repaired else 2):
            return True
        is_whole = repaired and len(repaired.words) >= len(self.words)
        if repaired and is_whole and (holds_load(repaired) or repaired.command == "CONSTANTS"):
            return False  # no title reads so, and to pass over it gave wrong results
        if self._is_of_a_later_deck:
            return False
        is_row = numbers == len(self.words) and is_under_a_command
        return self._section_follows or not is_row

    @property
    def start(self) -> int:
        return len(self.line) - len(self.line.lstrip()) + 1

    def warn(self, fault: str | None) -> None:
        """`fault` is what was wrong with it as a command, where it has been tried as one."""
        column, message, remedy = self.start, _ALIKE, "If it is one, mend it."
        if fault is not None:
            remedy += f" {fault}"
        elif self._is_unreleased and says_something(self.made):
            remedy = "This command cannot be a deck's first. To use it, put it below UNITS."
        elif (doubt := self._doubt()) is not None:
            column = doubt
        elif reads_like_a_command(self.text):
            message = "this line is taken as a heading, and sets nothing"
            remedy = "It is no command of TORAB's; the manual's page on the language lists them."
        else:
            return
        self.deck.report("warning", self.index + 1, column, message, f"{remedy} {MARK_IT}")

    def _doubt(self) -> int | None:
        """The column at which this title could have been a command."""
        start = self.start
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


def _candidates(deck: Deck) -> Iterator[_Candidate]:
    for index, line in enumerate(deck.lines):
        if not is_blank(line) and (candidate := _Candidate(deck, index)).words:
            yield candidate


def read_heading(deck: Deck, titles: Mapping[int, str]) -> int:
    """Keep the title lines, and return the index of the first command's line.

    The lines whose indices are in `titles` are titles, however they read.
    """
    for candidate in islice(_candidates(deck), _MOST_LINES + 1):
        if candidate.index not in titles and candidate.is_command():
            return candidate.index
        deck.heading.append(deck.lines[candidate.index].strip())
        candidate.warn(titles.get(candidate.index))
    remedy = "A deck starts with CROSS-SECTION, or with UNITS and SHAPE."
    if deck.lines == [""]:
        raise file_error(deck.name, "the deck is empty", remedy)
    raise file_error(deck.name, "this is not a TORAB deck: no command was found", remedy)


def titles_to_try(deck: Deck, titles: Mapping[int, str], error: DeckError) -> dict[int, str]:
    """After a deck has been refused: `titles` with its first command too, or else none.

    Each comes with what was wrong with it as a command.
    """
    is_under_a_command = False
    for first in islice(_candidates(deck), _MOST_LINES + 1):
        if first.index not in titles and first.is_command():
            break
        is_under_a_command = first.index in titles or bool(first.near_command)
    else:
        return {}
    if len(titles) == _MOST_RETRIES or not first.may_be_title(is_under_a_command):
        return {}
    errors = [each for each in error.diagnostics if each.severity == "error"]
    fault = next((each for each in errors if each.line == first.index + 1), errors[0])
    remedy = fault.remedy.removesuffix(MARK_IT).strip()
    return {**titles, first.index: f"As one it is refused: {fault.message}. {remedy}".strip()}
