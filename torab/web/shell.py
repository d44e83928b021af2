"""The page itself, with its script, its style, the language's words and the samples."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from torab.deck.forms import forms
from torab.deck.grammar import commands, keywords
from torab.model.grades import GRADES
from torab.section.tables import entries
from torab.web.form import DEAD_LOAD_FACTORS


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


@cache
def _language() -> dict[str, list[str]]:
    return {
        "keywords": sorted(keywords()),
        "commands": sorted(commands()),
        "forms": forms(),
        "shapes": [each.name for each in entries()],
        "grades": list(GRADES),
    }


def page(nonce: str) -> str:
    loader = ChoiceLoader([PackageLoader("torab.web", "static"), PackageLoader("torab.report")])
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined)
    return environment.get_template("live.html").render(
        nonce=nonce, language=_language(), samples=samples(), codes=DEAD_LOAD_FACTORS
    )
