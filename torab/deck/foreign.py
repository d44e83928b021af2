"""Lines that read like a command of another program, such as `MODULUS 10100` or `P-DELTA`."""

import re

from torab.deck.free_text import is_number
from torab.deck.grammar import keyword_of, pattern

# Words that set something when a number follows.
_QUANTITY = re.compile(
    r"(?i)MODULUS|E-?MOD(UL(US)?)?|YOUNG'?S?|ELASTIC(ITY)?|POISSON'?S?|NU|DENSITY|GRAVITY|MASS"
    r"|YIELD|F[YU]|SPAN|DEPTH|WIDTH|HEIGHT|THICKNESS|AREA|INERTIA|UDL|TORQUE|PRESSURE|PRESTRESS"
    r"|HINGE|RELEASE|SETTLEMENT|CAMBER|ECCENTRICITY|IMPERFECTION|TEMPERATURE|SLAB|STIFFENER|FACTOR"
)
# Words that set something by themselves.
_OPTION = re.compile(
    r"(?i)P[-_]?(DELTA|Δ)|NON-?LINEAR|(2ND|SECOND)-ORDER|SELF[-_]?WEIGHT|TIMOSHENKO"
    r"|IGNORE|NEGLECT|INCLUDE|EXCLUDE|ENABLE|DISABLE"
)
_FILLER = re.compile(r"(?i)OF|THE|IS|YES|NO|TRUE|FALSE|EFFECTS?|GEOMETR(Y|IC)|DEFORMATIONS?|LOADS?")
# Words that a number names, and does not measure.
_LABEL = re.compile(
    r"(?i)JOB|PROJECT|CONTRACT|ORDER|DRAWING|DWG|SHEET|PAGE|REV(ISION)?|REF|NO|ITEM|MARK|EXAMPLE"
    r"|PROBLEM|EXERCISE|TEST|SPECIMEN|RUN|CASE|MODEL|BEAM|GIRDER|COLUMN|MEMBER|JOIST|PURLIN|LINTEL"
    r"|SPANDREL|BUILDING|BRIDGE|ROUTE|ROOM|UNIT|LEVEL|FLOOR|GRID|BAY|CEE?|AISC|AISI|ASCE|EN|BS"
)


def _is_the_languages(word: str) -> bool:
    return bool(is_number(word) or keyword_of(word) or pattern("UNIT").match(word))


def _is_a_value(words: list[str], text: str) -> bool:
    """Whether these numbers say more than the 2 of `Lintel 2`, or a year."""
    is_serial = re.fullmatch(r"\d\d?(\.\d\d?)?|(19|20)\d\d", " ".join(words))
    return is_number(words[0]) and ("=" in text or not is_serial)


def reads_like_a_command(text: str) -> bool:
    """Whether it is a word with a value, or holds only words that set something."""
    text = re.sub(r"(?i)\bP[- ]+DELTA\b", "P-DELTA", re.sub(r"(?i)\b2ND +", "2ND-", text))
    words = re.findall(r"[^\s,;=:()\[\]]+", text)[:12]
    others = [word for word in words if not _is_the_languages(word) and not _FILLER.fullmatch(word)]
    if all(_QUANTITY.fullmatch(word) or _OPTION.fullmatch(word) for word in others):
        has_value = any(map(is_number, words)) and any(map(_QUANTITY.fullmatch, words))
        return has_value or any(map(_OPTION.fullmatch, words))
    is_one_word = others == words[:1] and words[0].isalpha() and not _LABEL.fullmatch(words[0])
    return is_one_word and len(words) > 1 and _is_a_value(words[1:], text)
