"""Lets a section or a result render itself, without importing any code that writes reports."""

from collections.abc import Callable
from typing import Any

# By name: "html" and "json". The package's __init__ fills it in.
RENDERERS: dict[str, Callable[[Any], Any]] = {}


class Displayable:
    def _repr_html_(self) -> str:
        html: str = RENDERERS["html"](self)
        return html
