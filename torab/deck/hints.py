"""Words for a line that does not parse. The forms that it quotes come from the grammar."""

import difflib
import re
from functools import cache

from torab.core.errors import listing
from torab.deck.grammar import NUMBER_FIELD, Mismatch, grammar_text

_KINDS = {"number": "a number", "whole": "a whole number", "name": "a name", "text": "a name"}
_MISPLACED = {
    **dict.fromkeys(("TORQUE", "TORSION"), "A torque is `CONCENTRATED` or `DISTRIBUTED`."),
    **dict.fromkeys(("OFFSET", "AT"), "The place of a load goes on the load's own line."),
}


@cache
def _forms() -> list[str]:
    """Each command as the manual would write it, such as `JOINT COORD id x y`."""
    text = grammar_text()
    rules = {
        m[1]: " ".join(m[2].split()) for m in re.finditer(r"(?m)^(\w+): (.*(?:\n +\|.*)*)", text)
    }

    def spelled(match: re.Match[str]) -> str:
        body = rules.get(match[0], "")
        if match[0] == "_place":
            return "(AT x y|OFFSET ex ey)"
        if match[0].startswith("_"):
            return body.split()[0]
        return f"({body})" if body.startswith('"') else match[0]

    forms = []
    for body, alias in re.findall(r"(?m)^(?:\w+:| +\|) (.*?) +-> (\w+)$", text):
        if alias == "opens":
            continue
        head, _, rest = body.partition(" ")
        lead = rest.split(" ")[0] if rest.startswith(("topic", "criterion")) else head
        choices = re.split(r" \| (?![^(]*\))", rules[lead]) if lead[0].islower() else [lead]
        for choice in choices:
            form = re.sub(r"(?<![\w\"-])[_a-z]\w*", spelled, body.replace(lead, choice, 1))
            form = form.replace('"', "").replace(" | ", "|")
            form = re.sub(
                r"\(((?:[^()]|\([^()]*\))*)\)\*|(\w+)\*", lambda m: f"[{m[1] or m[2]} ...]", form
            )
            form = re.sub(r"\(([^()]*)\)\?|(\w+)\?", lambda m: f"[{m[1] or m[2]}]", form)
            forms.append(form.replace("+", " ...").replace("(", "").replace(")", ""))
    return forms


def _heads() -> list[str]:
    heads = (re.match(r"[A-Z-]+( [A-Z]+(?![A-Z|]))*", form) for form in _forms())
    return list(dict.fromkeys(head[0] for head in heads if head))


def near_command(words: list[str], cutoff: float = 0.7) -> str | None:
    """The command that these words were probably meant to be."""
    best, score = None, cutoff
    for head in _heads():
        for count in {1, len(head.split())}:
            typed = " ".join(words[:count]).upper()[:40]
            ratio = difflib.SequenceMatcher(None, typed, head).ratio() + 0.01 * count
            if ratio > score:
                best, score = head, ratio
    return best


def _usage(form: tuple[str, ...]) -> str:
    words = [word[:4] for word in form if word != NUMBER_FIELD][:3]
    for count in range(len(words), 0, -1):
        same = [f for f in _forms() if [w[:4] for w in f.split()[:count]] == words[:count]]
        if words[0] == "JOIN":  # JOINT and JOINTS are different commands
            same = [f for f in same if f.split()[0] == form[0]]
        if same:
            return f"The form is {' or '.join(f'`{f}`' for f in same)}." if len(same) < 4 else ""
    return ""


def explain(form: tuple[str, ...], typed: list[str], mismatch: Mismatch) -> tuple[str, str]:
    """The message and the remedy. `typed` has the fields of `form` as the user wrote them."""
    position, expected, may_end = mismatch
    found = typed[position][:40] if position < len(typed) else None
    if position == 0:
        if form[0] == NUMBER_FIELD:
            return "this row belongs to no command", "Put the command that it is for above it."
        if form[0] in _MISPLACED:
            return f"unknown command {found!r}", _MISPLACED[form[0]]
        close = near_command(typed)
        remedy = f"Did you mean `{close}`?" if close else "Start a comment with % or #."
        return f"unknown command {found!r}", remedy
    words = [word for word in expected if word.isupper()]
    shortest = [
        w
        for w in words
        if not any(w != other and w.startswith(other) and len(other) > 2 for other in words)
    ]
    wanted = listing([_KINDS[k] for k in expected if k in _KINDS] + shortest, 16)
    wanted = " or ".join(wanted.rsplit(", ", 1))
    remedy = _usage(form[:position]) or "The manual's page on the language lists every command."
    if found is None:
        return f"the line ends where {wanted} should follow", remedy
    if alike := difflib.get_close_matches(found.upper(), shortest, 1):
        lead = [] if NUMBER_FIELD in form[:position] else list(form[:position])
        remedy = f"Did you mean `{' '.join([*lead, alike[0]])}`?"
    if form[0] == "COMBINATION":
        remedy += " A name with blanks needs double quotes."
    if not expected or (may_end and form[position] == NUMBER_FIELD == form[position - 1]):
        return f"{found!r} is one value too many", remedy
    return f"found {found!r} where {wanted} should be", remedy
