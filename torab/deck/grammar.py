"""Loads the Lark grammar, and parses one line's fields with it."""

import io
import os
import re
import sys
import zlib
from collections.abc import Container
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import lark
from lark import Lark, Token, Tree

TEXT_FIELD = "\0"  # stands for free text in the form of a line
NUMBER_FIELD = "#"
_KINDS = {NUMBER_FIELD: ("NUMBER", "WHOLE", "NAME"), TEXT_FIELD: ("TEXT",), "": ("$END",)}

_cache_folder: Path | None = None


def use_cache() -> None:
    """Keep the built parser in the user's own cache folder. Only the command line does this."""
    global _cache_folder
    with suppress(RuntimeError):  # no home
        root = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        _cache_folder = Path(root or Path.home() / ".cache") / "torab"


@cache
def grammar_text() -> str:
    package = Path(__file__).parents[1]
    installed = package / "torab.lark"
    path = installed if installed.exists() else package.parent / "grammar" / "torab.lark"
    return path.read_text(encoding="utf-8")


@cache
def parser() -> Lark:
    key = zlib.crc32(f"{grammar_text()}{lark.__version__}{sys.version}".encode())
    path = _cache_folder and _cache_folder / f"parser-{key:08x}.pickle"
    # A cache that is missing, damaged or read-only costs a little time and nothing else.
    with suppress(Exception):
        if path and (not hasattr(os, "getuid") or path.stat().st_uid == os.getuid()):
            loaded: Lark = Lark.load(io.BytesIO(path.read_bytes()))
            return loaded
    built = Lark(grammar_text(), parser="lalr", lexer="basic", start="line", keep_all_tokens=True)
    if path:
        with suppress(OSError):
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            partial = path.with_suffix(f".{os.getpid()}")
            with partial.open("wb") as file:
                built.save(file)
            partial.replace(path)
    return built


@cache
def keywords() -> dict[str, str]:
    """The name of the terminal for each keyword."""
    return {t.pattern.value: t.name for t in parser().terminals if t.pattern.type == "str"}


@cache
def number_pattern() -> re.Pattern[str]:
    return re.compile(parser().get_terminal("NUMBER").pattern.value)


class Parsed(NamedTuple):
    alias: str
    slots: list[tuple[str, str, tuple[int, ...]]]  # field rule, kind of token, fields it took
    head: int  # how many leading fields name the command


class Mismatch(NamedTuple):
    position: int  # of the first field that does not fit, or the count where the line ends early
    expected: list[str]  # keywords, and kinds of field in lower case
    may_end: bool


def _fed(form: tuple[str, ...]) -> tuple[Any, Any, int]:
    """The parser after as many fields as fit, its last result, and how many that is."""
    state: Any = parser().parse_interactive()
    tree = None
    for index, word in enumerate(form):
        kinds = _KINDS.get(word) or (keywords().get(word, "NAME"), "NAME")
        allowed: Container[str] = state.choices()
        if sum(kind in allowed for kind in set(kinds)) > 1:  # LALR offers more than will fit
            allowed = state.accepts()
        try:
            tree = state.feed_token(Token(next(k for k in kinds if k in allowed), word, index))
        except (StopIteration, lark.UnexpectedToken):
            return state, None, index
    return state, tree, len(form)


def parse_form(form: tuple[str, ...]) -> Parsed | Mismatch:
    """`form` has a line's fields in upper case, with its numbers and text as placeholders."""
    _, tree, fitted = _fed((*form, ""))
    if tree:
        return _parsed(tree)
    allowed = _fed(form[:fitted])[0].accepts()
    expected = [word for word, name in keywords().items() if name in allowed]
    expected += [kind.lower() for kind in ("NUMBER", "WHOLE", "NAME", "TEXT") if kind in allowed]
    return Mismatch(fitted, expected, "$END" in allowed)


def _parsed(tree: Tree[Token]) -> Parsed:
    slots, head = [], None
    for child in tree.children:
        if isinstance(child, Tree):
            tokens = [token for token in child.children if isinstance(token, Token)]
            taken = tuple(token.start_pos or 0 for token in tokens)
            slots.append((str(child.data), tokens[0].type, taken))
            head = taken[0] if head is None else head
    return Parsed(str(tree.data), slots, len(tree.children) if head is None else head)
