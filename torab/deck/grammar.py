"""Loads the Lark grammar, and parses one line of a deck with it."""

import importlib
import io
import os
import pickle
import re
import sys
import zlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import lark
from lark import Lark, Token, Tree

# The keywords of the command whose rows may follow, such as ("FORCE", "Y").
Head = tuple[str, ...]

NEWLINE = "_NL"
FREE_TEXT = frozenset({"NAME", "TEXT", "DESIGNATION", "FILE"})
_IGNORED = ("COMMENT", "SEPARATOR")
_VALUES = FREE_TEXT | {"NUMBER", "UNIT", "DEGREES", "SPAN_OVER", "GRADE", *_IGNORED, NEWLINE}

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


class _ParserPickler(pickle.Pickler):
    """A parser pickled whole loads eight times as fast as one from `Lark.save`."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, ModuleType):
            return importlib.import_module, (value.__name__,)
        # Lark compares some constants by identity, so these are saved by their global names.
        name, module = getattr(value, "name", None), sys.modules.get(type(value).__module__)
        is_constant = isinstance(name, str) and getattr(module, name, None) is value
        return name if is_constant else NotImplemented


def _save(built: Lark, path: Path) -> None:
    saved = io.BytesIO()
    _ParserPickler(saved).dump(built)
    pickle.loads(saved.getvalue()).parse("END")  # another Lark may not survive this
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    partial = path.with_suffix(f".{os.getpid()}")
    partial.write_bytes(saved.getvalue())
    partial.replace(path)


@cache
def parser() -> Lark:
    key = zlib.crc32(f"{grammar_text()}{lark.__version__}{sys.version}".encode())
    path = _cache_folder and _cache_folder / f"parser-{key:08x}.pickle"
    # A cache that is missing, damaged or read-only costs a little time and nothing else.
    with suppress(Exception):
        if path and (not hasattr(os, "getuid") or path.stat().st_uid == os.getuid()):
            loaded: Lark = pickle.loads(path.read_bytes())
            return loaded
    built = Lark(grammar_text(), parser="lalr", keep_all_tokens=True, maybe_placeholders=False)
    del built.grammar  # its source tree is half of its size, and is not used again
    with suppress(Exception):
        if path:
            _save(built, path)
    return built


@cache
def keywords() -> frozenset[str]:
    """The usual spelling of each keyword, which is the name of its terminal."""
    return frozenset(terminal.name for terminal in parser().terminals) - _VALUES


@cache
def commands() -> frozenset[str]:
    """The keywords that can start a command."""
    start: Any = parser().parse_interactive("")
    return keywords() & set(start.choices())


@cache
def pattern(*terminals: str) -> re.Pattern[str]:
    """Matches any of these terminals; `lastgroup` says which."""
    regexes = (f"(?P<{n}>{parser().get_terminal(n).pattern.to_regexp()})" for n in terminals)
    return re.compile("|".join(regexes))


@cache
def _stem(terminal: str) -> str:
    """The letters with which a keyword must start."""
    found = re.match(r"\(\?i:([A-Z]+)(?![A-Z?])", parser().get_terminal(terminal).pattern.value)
    return found[1] if found else ""


def _first_match(terminals: Iterable[str], text: str, start: int) -> Token | None:
    ahead = text[start : start + 16].upper()
    for name in terminals:
        if ahead.startswith(_stem(name)) and (found := pattern(name).match(text, start)):
            return Token(name, found[0], start, end_pos=found.end())
    return None


def keyword_of(word: str, among: Iterable[str] | None = None) -> str | None:
    found = _first_match(keywords() if among is None else among, word, 0)
    return None if found is None else found.type


@cache
def _by_priority(choices: tuple[str, ...]) -> list[str]:
    named = {*choices, *_IGNORED}
    terminals = (each for each in parser().terminals if each.name in named)
    return [each.name for each in sorted(terminals, key=lambda each: -each.priority)]


def _fed(text: str) -> tuple[Any, list[Token], int]:
    """The parser after as much of the text as fits, its tokens, and how far that is.

    This does what Lark's contextual lexer does, but compiles each terminal once, when it is first
    needed. Lark compiles them afresh for each state, which would add a fifth to a short run.
    """
    state: Any = parser().parse_interactive()
    tokens, position = [], 0
    while position < len(text):
        token = _first_match(_by_priority(tuple(state.choices())), text, position)
        if token is None:
            break
        if token.type not in _IGNORED:
            try:
                state.feed_token(token)
            except lark.UnexpectedToken:
                break
            tokens.append(token)
        position += len(token)
    return state, tokens, position


class Parsed(NamedTuple):
    """The line's keywords and rules, after those of its head."""

    children: list[Token | Tree[Token]]
    start: int  # where the line begins in the text that was parsed


class Mismatch(NamedTuple):
    position: int  # of the first character that does not fit, or the length of the line


def _above(head: Head) -> str:
    return " ".join(head) + "\n"


def parse_line(head: Head, line: str) -> Parsed | Mismatch:
    """The line as it parses under a command with these keywords and no other rows."""
    above = _above(head)
    state, _, position = _fed(f"{above}{line}\n")
    if position > len(above) + len(line):
        with suppress(lark.UnexpectedToken):
            return Parsed(state.feed_eof().children, len(above))
    return Mismatch(min(max(position - len(above), 0), len(line)))


def fitting(head: Head, start_of_line: str) -> tuple[list[Token], list[str]]:
    """The tokens of as much of a line as fits, and the terminals that could follow them."""
    above = _above(head)
    state, tokens, _ = _fed(above + start_of_line)
    tokens = [token for token in tokens if (token.start_pos or 0) >= len(above)]
    accepted = state.accepts()
    text = grammar_text()
    order = {name: re.search(rf"[ (]{name}\b", text) for name in accepted - {"$END"}}
    return tokens, sorted(order, key=lambda name: ((found := order[name]) and found.start()) or 0)
