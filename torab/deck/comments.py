"""Comments that may not have been meant as comments."""

import re
from collections.abc import Callable

from torab.deck import free_text
from torab.deck.diagnostics import LineFault, Remark
from torab.deck.grammar import Head
from torab.deck.template import Template, has_free_text, template

_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|N/D|¡?[A-ZÄÖÜ]{3,8}(/0)?[!?])(?![^\s,;\"])")
MAY_HIDE = re.compile(r"\d|[A-Z]{2}|#N")  # in a deck whose commands are in capitals
_OTHER_MARK = r"(?<![^\s\d])(!|//)"
_BLANK_FIRST = "Put a blank before a comment, and start it with %."


def refuse_spreadsheet_error(line: str, mark: int) -> None:
    if found := _SPREADSHEET_ERROR.match(line, mark):
        message = f"{found[0]} is a spreadsheet's error, where a value should be"
        raise LineFault(mark + 1, message, "Mend the cell, and paste the row again.")


def other_mark(line: str) -> re.Match[str] | None:
    """Where a comment starts with another language's mark."""
    return (
        re.search(_OTHER_MARK, re.split("[%#]", line)[0]) if "!" in line or "//" in line else None
    )


def whole_line(head: Head, line: str, shouting: bool) -> Remark | None:
    """A note on a line that would be a command or a row but for its mark."""
    mark = len(line) - len(line.lstrip())
    refuse_spreadsheet_error(line, mark)
    text = line[mark:].lstrip("%# \t")
    tail = free_text.command_tail(re.split("[%#]", text)[0], head, shouting)
    if tail is None:
        return None
    message = f"`{text[tail:].strip()[:60]}` is in a comment, and is left out"
    return Remark(len(line) - len(text) + tail + 1, message, "", "note")


def trailing(
    head: Head, line: str, made: Template, shouting: bool, changes: Callable[[str], bool]
) -> Remark | None:
    """`changes` says whether a line, read in place of this one, would give other nodes."""
    found = re.compile("[%#]+").search(line, made.end)
    if not found:
        return None
    mark, text = found.start(), re.split("[%#]", line[found.end() :])[0]
    refuse_spreadsheet_error(line, mark)
    unmarked = line[:mark] + " " * len(found[0]) + text
    continued = template(head, unmarked)
    goes_on = isinstance(continued, Template) and len(continued.words) > len(made.words)
    touches = made.end == mark or (found[0] == "#" and (text[:1] == "/" or not text.strip()))
    if made.words[-1].kind == "NUMBER" and touches:
        sign = "pounds" if found[0] == "#" else "per cent"
        message = f"{found[0][0]} starts a comment here, and does not mean {sign}"
        remedy = ("Write lb. " if sign == "pounds" else "Write a fraction. ") + _BLANK_FIRST
        in_pounds = sign == "pounds" and changes(f"{line[:mark]}lb")
        if goes_on or text[:1] == "/" or (in_pounds and made.end == mark and not text.strip()):
            raise LineFault(mark + 1, message, remedy)
        return Remark(mark + 1, message, remedy) if in_pounds or made.end == mark else None
    if len(found[0]) > 2 and not text.strip() and changes(f"{line[:mark]} 7"):
        message = f"{found[0]} is taken as a comment, not as a value too wide for its cell"
        return Remark(mark + 1, message, "If it is a value, widen the cell and paste it again.")
    if made.command == "LOADING" and len(made.words) == 1 and len(text.split()) == 1:
        message = f"{line[mark:].strip()[:40]!r} is a comment, so this LOADING has no name"
        remedy = "Every LOADING without a name adds to case 1. To name it, take out the mark."
        is_name = not text[0].isspace() or text.strip().isdigit()
        return Remark(mark + 1, message, remedy, "unnamed" if is_name else "note")
    if isinstance(continued, Template) and goes_on:
        added = continued._replace(words=continued.words[len(made.words) :])
        if not has_free_text(added) and changes(unmarked):
            message = f"`{text.strip()[:60]}` is in a comment, and would change this line"
            return Remark(mark + 1, message, "If it should count, take out the mark.")
        if made.command == "CHECK" or (made.command == "LOADING" and len(text.split()) == 1):
            return Remark(mark + 1, f"`{text.strip()[:60]}` is in a comment", "", "cases")
    if (tail := free_text.command_tail(text, made.head, shouting)) is not None:
        message = f"`{text[tail:].strip()[:60]}` is in a comment, and is left out"
        return Remark(found.end() + tail + 1, message, "If it should count, give it its own line.")
    return None
