"""Tells untagged title lines from the first command, which may be misspelt."""

import difflib
import re

from torab.deck import fields
from torab.deck.deck import Deck
from torab.deck.diagnostics import file_error
from torab.deck.fields import Field
from torab.deck.grammar import Mismatch
from torab.deck.lines import LOAD_WORDS, LineFault, commands, form_of, split, template

_MOST_LINES = 200
_OPENER = r'(?i)[\s",;]*CROSS[-\u2010-\u2013\s,;]+SECTION[\s",;]*([%#].*)?'
_TAKE_ANY_TEXT = ("SHAPE", "SELECT", "DXF", "END")
_BEGIN_TITLES = ("BEAM", "COLUMN", "CROSS", "CROSS-SECTION", "END", "LOADING")


def _parses(deck: Deck, number: int, found: list[Field]) -> bool:
    try:
        deck.reader.read(number, deck.lines[number - 1], found, ())
    except LineFault:
        return False
    return True


def _resembles_command(words: list[str]) -> bool:
    """Whether the first word is nearly a command's, and the second fits after it."""
    close = difflib.get_close_matches(words[0].upper()[:20], commands(), 1, 0.8)
    if not close or close[0] in _BEGIN_TITLES:
        return False
    made = template((close[0], *form_of(words[1:3])), 0)
    return not isinstance(made, Mismatch) or made.position > 1


def _is_command(deck: Deck, number: int, found: list[Field], section_follows: bool) -> bool:
    words = [each.text for each in fields.parted(found)]
    first = words[0].upper()
    if first == "TITLE" or (first == "UNITS" and len(words) <= 3):
        return True
    if first == "LOADING":  # as the first command it needs a load, on its line or the next
        below = next(filter(None, map(split, deck.lines[number : number + _MOST_LINES])), found)
        return any(word.upper() in LOAD_WORDS for word in (*words[1:3], below[0].text))
    if not (section_follows and first in _TAKE_ANY_TEXT) and _parses(deck, number, found):
        return True
    if not section_follows:
        from torab.deck.hints import near_command

        close = near_command(words, 0.85) if len(words) <= 3 else None
        return _resembles_command(words) or len(close or "") > 6
    if _resembles_command(words):
        message = "this line is taken as a heading, though it looks like a command"
        remedy = "If it is one, correct it. If not, start it with TITLE or %."
        deck.report("warning", number, found[0].column, message, remedy)
    return False


def read_heading(deck: Deck) -> int:
    """Keep the title lines, and return the index of the first command's line."""
    section_follows = any(re.fullmatch(_OPENER, line) for line in deck.lines[:_MOST_LINES])
    for index, line in enumerate(deck.lines):
        if found := split(line):
            if _is_command(deck, index + 1, found, section_follows):
                return index
            deck.heading.append(line.strip())
        if len(deck.heading) > _MOST_LINES:
            break
    remedy = "A deck starts with CROSS-SECTION, or with UNITS and SHAPE."
    raise file_error(deck.name, "this is not a TORAB deck: no command was found", remedy)
