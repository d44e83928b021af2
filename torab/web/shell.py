"""The page itself, with its script, its style, the language's words and the samples."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from torab.deck.decode import decode
from torab.deck.forms import forms
from torab.deck.grammar import commands, keywords
from torab.model.grades import GRADES
from torab.section.tables import entries
from torab.web.answers import FIRST_DECK


class Sample(NamedTuple):
    title: str
    text: str
    drawings: list[Path]


@cache
def samples() -> dict[str, Sample]:
    package = Path(__file__).parents[1]
    folder = package / "samples" if (package / "samples").is_dir() else package.parent / "samples"
    found = {}
    for path in sorted(folder.glob("*.tor")):
        text = path.read_text("utf-8")
        title = re.search(r"(?m)^TITLE (.*)", text)
        drawings = [each for each in folder.glob("*.dxf") if each.name in text]
        found[path.stem] = Sample(
            title[1] if title else text.split("\n")[0].strip("% "), text, drawings
        )
    return found


def decoded(data: bytes) -> dict[str, str]:
    """A browser would read every deck as UTF-8."""
    return {"text": decode(data)}


@cache
def _language() -> dict[str, list[str]]:
    return {
        "keywords": sorted(keywords()),
        "commands": sorted(commands()),
        "forms": forms(),
        "shapes": [each.name for each in entries()],
        "grades": list(GRADES),
    }


def page(nonce: str, text: str | None, name: str) -> str:
    loader = ChoiceLoader([PackageLoader("torab.web", "static"), PackageLoader("torab.report")])
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined)
    start = {"language": _language(), "text": text, "first": FIRST_DECK, "name": name}
    return environment.get_template("live.html").render(nonce=nonce, start=start, samples=samples())
