"""Words for a line that does not parse. What they quote comes from the grammar, and parses."""

import re

from torab.core.errors import listing
from torab.deck.diagnostics import LineFault
from torab.deck.forms import usage
from torab.deck.grammar import NEWLINE, Head, commands, fitting, keyword_of, keywords
from torab.deck.mend import mended, near_keywords

_KINDS = {"NUMBER": "a number", "NAME": "a name", "DESIGNATION": "a name", "FILE": "a file's name"}
_KINDS |= {"SPAN_OVER": "L/n", "GRADE": "a grade such as A992 or S355"}
_PLACES = ("OFFSET", "AT")
_WORDY_ROWS = (("CONSTANTS",), ("PROPERTIES",), ("COMBINATION",))  # which start with a word


def _word_at(line: str, position: int) -> tuple[int, str]:
    """The whole of the field that does not fit, such as 4O where O is what stopped the parser."""
    start = len(re.sub(r"(?<![^\s,;=])[-+.\d]*[A-Za-z-]*$", "", line[:position]))
    rest = re.match(r"[^\s,;=%#]*", line[position:])
    typed = rest[0] if rest else ""
    return (start, line[start:position] + typed) if typed else (position, "")


def is_header_row(head: Head, line: str) -> bool:
    """Whether this is the row of labels above a table that was pasted under its command."""
    labels = re.findall(r"[^\s,;]+", re.split("[%#]", line)[0])
    return bool(
        head
        and len(labels) > 1
        and not any(re.match(r"[-+.]?\d", label) for label in labels)
        and not mended(head, line)
        and re.fullmatch(r"(?i)\W*(id|no|joint|node|elem|element|cell|wall|z\d?)\W*", labels[0])
    )


def _unknown(head: Head, line: str, column: int, word: str) -> LineFault:
    if re.match(r"[-+.]?\d", word) and not head:
        message = "this row belongs to no command"
        return LineFault(column, message, "Put the command that it is for above it.", True)
    if keyword_of(word) in _PLACES:
        remedy = "The place of a load goes on the load's own line."
    elif repaired := mended(head, line):
        remedy = f"Did you mean `{repaired}`?"
    elif close := near_keywords(word, commands()):
        remedy = f"Is it {close[0]}? {usage(close[:1])}".strip()
    else:
        remedy = "Start a comment with % or #."
        if close := near_keywords(word, commands(), 0.4):
            remedy = f"The nearest is {close[0]}. {remedy}"
    if head in _WORDY_ROWS and not mended(head, line):
        remedy += f" Or is it a row of {head[0]}? {usage(list(head))}"
    return LineFault(column, f"unknown command {word[:40]!r}", remedy, True)


def explained(head: Head, line: str, position: int) -> LineFault:
    """Why the line stops fitting at this position."""
    start, word = _word_at(line, position)
    tokens, following = fitting(head, line[:start])
    expected = [name for name in following if name in keywords()]
    if not tokens:
        expected = [name for name in expected if name not in commands()]
        is_command = not near_keywords(word, expected) or near_keywords(word, commands())
        if not head or (is_command and word[:1].isalpha() and len(word) > 2):
            return _unknown(head, line, start + 1, word)
    # Under COMBINATION any word could be a name, but not without a factor and a case.
    kinds = [token.type for token in tokens[:3]]
    is_word = kinds[:1] == ["NAME"] and re.fullmatch("[A-Za-z_-]{3,}", tokens[0])
    if is_word and kinds[1:] != ["NUMBER", "NAME"]:
        return _unknown(head, line, line.index(tokens[0]) + 1, tokens[0])
    own = [token.type for token in tokens if token.type in keywords()]
    command = own if own and own[0] in commands() and tokens[0].type == own[0] else [*head, *own]
    if command[:1] == ["LOADING"]:
        command = command[1:] or command
    remedy = usage(command) or "The manual's page on the language lists every command."
    wanted = [_KINDS[name] for name in following if name in _KINDS] + expected
    choices = " or ".join(listing(wanted, 16).rsplit(", ", 1))
    if any(token.type == "NUMBER" and "," in token for token in tokens):
        remedy += " A comma between digits is read as a decimal mark here."
    if not word:
        column = len(line[:position].rstrip()) + 1
        return LineFault(column, f"the line ends where {choices} should follow", remedy)
    if repaired := mended(head, line):
        remedy = f"Did you mean `{repaired}`?"
    elif "UNIT" in following and not keyword_of(word) and word[0].isalpha():
        remedy += " Units are written as ft, kip-ft, kN/m or MPa."
    if command[:1] == ["COMBINATION"]:
        remedy += " A name with blanks needs double quotes."
    after_number = tokens and tokens[-1].type in ("NUMBER", "UNIT") and NEWLINE in following
    if after_number and re.match(r"[-+.]?\d", word):
        return LineFault(start + 1, f"{word[:40]!r} is one value too many", remedy)
    choices = choices or "the end of the line"
    return LineFault(start + 1, f"found {word[:40]!r} where {choices} should be", remedy)
