"""The small repair, if there is one, that makes a faulty line parse."""

import difflib
import re
from collections.abc import Iterator
from functools import lru_cache

from torab.deck.grammar import Head, commands, fitting, keyword_of, keywords
from torab.deck.template import Template, has_free_text, template

# What other programs call things.
SYNONYMS = {
    **dict.fromkeys(("TORQUE", "TORSION"), ("CONCENTRATED", "DISTRIBUTED")),
    **dict.fromkeys(("UNIFORM", "UDL"), ("LINE", "DISTRIBUTED")),
    **dict.fromkeys(("POINT", "LOAD"), ("FORCE", "LINE")),
    **dict.fromkeys(("MATERIAL", "MATERIALS"), ("CONSTANTS", "STEEL")),
    **dict.fromkeys(("NODE", "NODES"), ("JOINTS",)),
    **{"NO": ("OFF",), "GRADE": ("STEEL",), "CASE": ("LOADING",), "COMBO": ("COMBINATION",)},
    **{"METRIC": ("SI",), "IMPERIAL": ("US",), "PIN": ("PINNED",), "FIX": ("FIXED",)},
}
_MOST_WORDS = 30
_WORD = r"[^\s,;=%#]+"


def near_keywords(word: str, among: list[str] | frozenset[str], cutoff: float = 0.7) -> list[str]:
    word = word.upper()[:40]
    close = difflib.get_close_matches(word, sorted(among), 3, cutoff) if len(word) > 1 else []
    return [each for each in SYNONYMS.get(word, ()) if each in among] + close


def _edits(head: Head, line: str, position: int) -> Iterator[tuple[str, bool]]:
    """Lines that differ by one edit where this one stops fitting, and whether that adds a word."""
    position = len(re.sub(r"[A-Za-z]+$", "", line[:position]))
    tokens, following = fitting(head, line[:position])
    expected = [name for name in following if name in keywords()]
    before, rest = line[:position], line[position:]
    if not (found := re.match(_WORD, rest)):
        return
    word, after = found[0], rest[found.end() :]
    for keyword in expected:  # two words run together
        if len(keyword) > 3 and word.upper().startswith(keyword) and len(word) > len(keyword):
            yield f"{before}{keyword} {word[len(keyword) :].lstrip('-_')}{after}", False
    for keyword in near_keywords(word, expected, 0.6 if tokens else 0.7):
        yield before + keyword + after, False
    if len(tokens) == 1 and tokens[0].type in commands():  # JOINT for JOINTS
        for keyword in near_keywords(tokens[0], commands() - {tokens[0].type}, 0.85):
            yield f"{keyword} {rest}", False
    if keyword_of(word) or (tokens and word[0].isalpha()):
        for keyword in expected:
            yield f"{before}{keyword} {rest}", True
    if tokens and re.fullmatch(r"\(.*\)|\[.*\]", word):
        yield before.rstrip() + after, False


def _mended(head: Head, line: str, depth: int, may_add: bool) -> Iterator[str]:
    made = template(head, line)
    if isinstance(made, Template):
        if may_add or not has_free_text(made):  # anything would parse after TITLE
            yield line
    elif depth:
        for edited, adds in _edits(head, line, made.position):
            if may_add or not adds:
                yield from _mended(head, edited, 0 if adds else depth - 1, may_add and not adds)


@lru_cache(maxsize=256)
def mended(head: Head, line: str) -> str | None:
    """The line with up to two words corrected, one supplied, or one moved to the front."""
    line = re.split("[%#]", line)[0].strip()
    if len(words := line.split()) > _MOST_WORDS:
        return None
    trials = [line]
    if 2 <= len(words) <= 4 and keyword_of(words[-1], commands()):
        trials.append(" ".join([words[-1], *words[:-1]]))
    for trial in trials:
        for found in _mended(head, trial, 2, True):
            made = template(head, found)
            if trial is line or (isinstance(made, Template) and not has_free_text(made)):
                return found
    return None
