"""Whether text that was taken as a title, a name or a comment could have been meant otherwise.

One rule covers all three. The grammar is asked whether the text, its tail, or a small repair of
it is a command. If so it gets a message, which is an error where the text holds nothing but the
language's own words and numbers, and the command would change a result.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from torab.deck import nodes, released
from torab.deck.grammar import Head, commands, keyword_of, pattern
from torab.deck.template import Template, has_free_text, template

_MOST_TAIL_WORDS = 16
# Commands that only label a deck or choose what is shown.
HARMLESS = frozenset({"TITLE", "CROSS", "BEAM", "COLUMN", "PRINT", "PLOT", "END"})


def words_of(text: str) -> list[re.Match[str]]:
    return list(re.finditer(r"[^\s,;=]+", text))


def is_number(word: str) -> bool:
    found = pattern("NUMBER").match(word)
    return bool(found and (found.end() == len(word) or pattern("UNIT").match(word, found.end())))


@lru_cache(maxsize=4096)
def is_prose(word: str) -> bool:
    """Whether a word is no number, unit or released keyword, nor a slip for one.

    A later keyword stays prose, so that a title or a name that holds it is judged as it was.
    """
    from torab.deck.mend import near_keywords

    word = word.strip("()[]:")
    if not word or is_number(word) or pattern("UNIT", "GRADE").match(word):
        return False
    for parts in ([word], re.split("[-_]", word)):
        if all(keyword_of(part, released.KEYWORDS) for part in parts):
            return False
    return not near_keywords(word, released.KEYWORDS, 0.8)


def prose_count(text: str) -> int:
    return sum(is_prose(word[0]) for word in words_of(text)[:50])


def holds_load(made: Template) -> bool:
    return any(plan.kind in nodes.LOADS for plan in made.plans)


def says_something(made: object) -> bool:
    """Whether a template is a whole command or row that bears on the results."""
    return isinstance(made, Template) and bool(made.plans) and made.command not in HARMLESS


def _tail_starts(text: str, head: Head) -> Iterator[int]:
    for word in words_of(text[-400:])[-_MOST_TAIL_WORDS:]:
        if keyword_of(word[0], commands()) or (head and word[0][0] in "+-.0123456789"):
            yield word.start() + max(len(text) - 400, 0)


def command_tail(text: str, head: Head = (), shouting: bool = True) -> int | None:
    """Where the text ends in a command, or in a row of `head`, as when two lines are joined.

    Keywords are also English words. So a command that is followed only by free text counts only
    in capitals, unless the deck is not `shouting` its commands, and a row needs two values.
    """
    for start in _tail_starts(text, head):
        tail = text[start:]
        made = template(head, tail)
        if not isinstance(made, Template) or not made.words or made.command in HARMLESS:
            continue
        if made.command:
            is_plain = made.plans and not has_free_text(made) and len(made.words) > 1
            if is_plain or tail[: made.words[0].end].isupper() or (not shouting and made.plans):
                return start
        elif (
            len(made.words) > 1
            and not has_free_text(made)
            and all(word.kind != "UNIT" for word in made.words)
        ):
            return start
    return None
