"""Each command as the manual would write it, such as `JOINT COORD id x y`, from the grammar."""

import re
from functools import cache

from torab.deck.grammar import grammar_text

_RULE = r"(?m)^(\w+): (.*(?:\n +\|.*)*)"


@cache
def _rules() -> dict[str, list[str]]:
    """The alternatives of each rule."""
    text = re.sub(r"//.*| -> \w+", "", grammar_text())
    return {
        name: re.split(r" \| (?![^(]*\))", " ".join(body.split()))
        for name, body in re.findall(_RULE, text)
        if name.islower()
    }


def _spelled(name: str) -> str:
    """A field by its keywords if it has any, else by its name."""
    choices = _rules().get(name, [name])
    if not name.startswith("_") and not re.match(
        r"(?!NUMBER|SPAN_OVER|NAME|TEXT|DESIG|FILE|GRADE)[A-Z]", choices[0]
    ):
        return name
    return (
        "(" + "|".join(re.sub(r"\b[_a-z]\w*", lambda m: _spelled(m[0]), c) for c in choices) + ")"
    )


def _written(body: str) -> str:
    form = re.sub(r"\b[_a-z]\w*", lambda m: _spelled(m[0]), body).replace(" | ", "|")
    form = form.replace("SPAN_OVER ", "L/").replace("|OFFSET ex (ey", " or OFFSET ex (ey")
    while found := re.search(r"\(([^()]*)\)([?*+]?)|(\w+)([?*+])", form):
        inside, repeat = found[1] or found[3], found[2] or found[4]
        shown = {"?": "[{}]", "*": "[{} ...]", "+": "{} ..."}.get(repeat, "{}").format(inside)
        form = form[: found.start()] + shown + form[found.end() :]
    return form


@cache
def forms() -> list[str]:
    rules, bodies = _rules(), []
    for each in (*rules["_single"], *rules["_block"], *rules["_load"], "loading"):
        head, layout, row = re.fullmatch(r"([A-Z ]*)(?:_(\w+)\{)?(\w+).*", each).groups()  # type: ignore[union-attr]
        bodies += [head + "axis " * (layout == "directed") + body for body in rules[row]]
    found = []
    for body in bodies:  # a choice among whole phrases gets a form for each
        lead = re.search(r"\b(topic|criterion|setting)\b", body)
        found += [body.replace(lead[0], c) for c in rules[lead[0]]] if lead else [body]
    return list(map(_written, found))


def usage(keywords: list[str]) -> str:
    """The forms that begin with as many of these keywords as any does."""
    for count in range(min(len(keywords), 3), 0, -1):
        same = [
            form
            for form in forms()
            if len(words := form.split()) >= count
            and all(k in word.split("|") for k, word in zip(keywords[:count], words, strict=False))
        ]
        if same:
            return f"The form is {' or '.join(f'`{f}`' for f in same)}." if len(same) < 4 else ""
    return ""
