"""Loads the Lark grammar, and parses one line of a deck with it."""

import importlib
import io
import os
import pickle
import re
import sys
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import lark
from lark import Lark, Token, Tree
from lark.parsers.lalr_analysis import Action

# The keywords of the command whose rows may follow, such as ("FORCE", "Y").
Head = tuple[str, ...]

NEWLINE = "_NL"
FREE_TEXT = frozenset({"NAME", "TEXT", "DESIGNATION", "FILE"})
_VALUES = FREE_TEXT | {"NUMBER", "UNIT", "DEGREES", "GRADE", "COMMENT", "SEPARATOR", NEWLINE}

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
        return value.name if isinstance(value, Action) else NotImplemented  # singletons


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


def keyword_of(word: str, among: frozenset[str] | None = None) -> str | None:
    found = pattern(*sorted(among or keywords())).match(word)
    return found and found.lastgroup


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
    try:
        return Parsed(parser().parse(f"{above}{line}\n").children, len(above))
    except lark.UnexpectedInput as error:
        ended = isinstance(error, lark.UnexpectedToken) and error.token.type == "$END"
        position = len(line) if ended else (error.pos_in_stream or 0) - len(above)
        return Mismatch(min(max(position, 0), len(line)))


def fitting(head: Head, start_of_line: str) -> tuple[list[Token], list[str]]:
    """The tokens of as much of a line as fits, and the terminals that could follow them."""
    above = _above(head)
    state: Any = parser().parse_interactive(above + start_of_line)
    tokens = []
    with suppress(lark.UnexpectedInput):
        for token in state.iter_parse():
            if token.start_pos >= len(above):
                tokens.append(token)
    accepted = state.accepts()
    text = grammar_text()
    order = {name: re.search(rf"[ (]{name}\b", text) for name in accepted - {"$END"}}
    return tokens, sorted(order, key=lambda name: ((found := order[name]) and found.start()) or 0)
