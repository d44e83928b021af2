"""Where the name of a load case ends and a load on the same line begins."""

import re

from torab.deck import free_text
from torab.deck.diagnostics import LineFault, Remark
from torab.deck.free_text import holds_load, is_number, is_prose, words_of
from torab.deck.grammar import Head, fitting, keyword_of
from torab.deck.reading import Reading
from torab.deck.readings import as_name, masked
from torab.deck.template import Template, template

_QUOTE_IT = "If it is part of the name, put the name in double quotes."
_PLACE_WITHOUT_NUMBER = re.compile(r"(?i)(?<=[\s,;=])(at|offsets?)(?![^\s,;=%#]|[\s,;=]*[-+.\d])")


def is_loading(head: Head, reading: Reading) -> bool:
    if isinstance(reading.made, Template):
        return reading.made.command == "LOADING"
    tokens = fitting(head, reading.text[: reading.made.position])[0]
    return bool(tokens) and tokens[0].type == "LOADING"


def _with_load(reading: Reading, made: Template) -> Reading:
    """A load's keyword that is written unlike the LOADING before it may be a word of the name."""
    names = [word for word in made.words if word.kind == "NAME"]
    first, load = made.words[0], made.words[len(names) + 1]
    text = reading.text
    capitals = text[load.start : load.end].isupper()
    if load.kind == "SELF" and capitals != text[first.start : first.end].isupper():
        message = "these words add the self weight; they do not name the case"
        remedy = "Put SELF WEIGHT on its own line, or write the name in double quotes."
        return reading._replace(remarks=(Remark(load.start + 1, message, remedy),))
    if not names and len(made.numbers) == 1 and text[first.start].isupper() and not capitals:
        message = "these words are a load; they do not name the case"
        remedy = "Put the load on its own line, or write the name in double quotes."
        return reading._replace(remarks=(Remark(load.start + 1, message, remedy),))
    stands_out = capitals and not text[first.end : load.start].isupper()
    if len(names) > 1 and len(made.numbers) == 1 and not stands_out:
        message = "this may be a load, or the end of the name"
        raise LineFault(load.start + 1, message, f"Put a load on its own line. {_QUOTE_IT}")
    return reading


def _hidden_load(name: str) -> tuple[int, str] | None:
    """Where a name ends in what a small repair would make a load, and that load."""
    from torab.deck.mend import mended

    for word in words_of(name)[-12:]:
        tail = name[word.start() :]
        if word[0][0].isalpha() and not is_prose(word[0]):
            made = template((), repaired := mended((), tail) or "")
            if isinstance(made, Template) and holds_load(made) and made.command != "LOADING":
                return word.start(), repaired
    return None


def _named(reading: Reading, made: Template, line: str) -> Reading:
    """The line holds only a name. Say so if that could have been more."""
    if len(made.words) == 1:
        return reading
    start = made.words[1].start
    name = line[start : made.end]
    if re.fullmatch(r'"[^"]*"|\w*', name) and not name.upper().startswith("SELF"):
        return reading
    words = [word[0] for word in words_of(name)]
    numbers = [is_number(word) for word in words]
    hidden = _hidden_load(name)
    placed = any(numbers) and any(keyword_of(word) in ("X", "Y", "OFFSET") for word in words)
    if (hidden and any(numbers)) or (len(words) > 2 and all(numbers[-2:])):
        is_sure = not hidden or hidden[0] == 0 or sum(numbers) > 1
    elif placed and sum(numbers) > 1:
        is_sure = True
    elif hidden:
        message = f"{name[hidden[0] :]!r} is taken as a name, and adds no load"
        remedy = f"For the load, write `{hidden[1].upper()}` on its own line. {_QUOTE_IT}"
        # In capitals, alone or after words that are not, it was typed as a command.
        is_typed_as_one = name[hidden[0] :].isupper() and not name[: hidden[0]].isupper()
        kind = "name" if is_typed_as_one else "likely name"
        return reading._replace(remarks=(Remark(start + hidden[0] + 1, message, remedy, kind),))
    elif (tail := free_text.command_tail(name)) or (tail == 0 and len(words) > 1):
        message = "this is taken as part of the case's name, though it could be a command"
        remedy = f"Put a command on its own line. {_QUOTE_IT}"
        return reading._replace(remarks=(Remark(start + tail + 1, message, remedy),))
    else:
        return reading
    column = start + (hidden[0] if hidden else 0) + 1
    remedy = (
        f"Did you mean `{hidden[1]}`?" if hidden else "Write it as FORCE, LINE or CONCENTRATED."
    )
    if is_sure:
        raise LineFault(column, "this looks like a load of no known kind", f"{remedy} {_QUOTE_IT}")
    message = "this is taken as part of the case's name, though it could be a load"
    return reading._replace(remarks=(Remark(column, message, f"{remedy} {_QUOTE_IT}"),))


def _weight_as_name(head: Head, line: str, made: Template) -> Reading:
    """SELF WEIGHT Z after LOADING ended a name before it was a load, and so it still does."""
    start = made.words[-3].start
    message = f"{line[start : made.end]!r} is taken as a name, and adds no load"
    remedy = f"For the load, write `SELF WEIGHT Z` on its own line. {_QUOTE_IT}"
    remark = Remark(start + 1, message, remedy, "likely name")
    return as_name(head, line)._replace(remarks=(remark,))


def loading_reading(head: Head, reading: Reading, row_follows: bool) -> Reading:
    """The keyword of a load, with no load after it or below it, is a word of the name."""
    made, line = reading.made, reading.text
    if isinstance(made, Template):
        if [word.kind for word in made.words[-2:]] == ["WEIGHT", "Z"]:
            return _weight_as_name(head, line, made)
        if holds_load(made):
            if made.numbers or len(made.words) < 5:  # else SELF WEIGHT ends a longer name
                return _with_load(reading, made)
        elif not made.is_waiting:
            return _named(reading, made, line)
        elif row_follows:
            return reading
    else:
        tokens = fitting(head, line[: made.position])[0]
        load = next((n for n, token in enumerate(tokens[1:]) if token.type != "NAME"), None)
        numbers = sum(is_number(word[0]) for word in words_of(re.split("[%#]", line)[0]))
        if load is not None and numbers > (0 if load < 2 else 1):
            return reading  # a faulty load, which the parser will explain
    named = as_name(head, line)
    return _named(named, named.made, line) if isinstance(named.made, Template) else reading


def combination_reading(head: Head, reading: Reading) -> Reading:
    """A row of COMBINATION whose name is also a command's, such as `steel 1.2 dead`."""
    if head != ("COMBINATION",) or not (words := words_of(re.split("[%#]", reading.text)[0])):
        return reading
    text = masked(reading.text, *words[0].span())
    made = template(head, text)
    if isinstance(made, Template) and all(
        is_prose(word[0]) or (len(word[0]) < 3 and word[0].isalpha()) for word in words[2::2]
    ):
        message = f"{words[0][0]!r} is taken as the name of a combination, not as a command"
        return Reading(text, made, (Remark(words[0].start() + 1, message, "Put it in quotes."),))
    return reading


def deflection_reading(head: Head, reading: Reading) -> Reading | None:
    """After CHECK DEFLECTION, an AT or OFFSET that no number follows is the name of a case."""
    if not (found := _PLACE_WITHOUT_NUMBER.search(reading.text)):
        return None
    text = masked(reading.text, *found.span())
    made = template(head, text)
    if isinstance(made, Template) and any(word.kind == "DEFLECTION" for word in made.words):
        return Reading(text, made, reading.remarks)
    return None
