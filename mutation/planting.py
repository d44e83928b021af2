"""Puts a mutant into the running process. No file is changed."""

import gc
import sys
from collections.abc import Iterator
from functools import cache
from importlib.machinery import SourceFileLoader
from inspect import CO_OPTIMIZED
from types import CodeType, FunctionType

from operators import Mutant

_REMEMBERING = ("torab.codes", "torab.beam", "torab.stress", "torab.analysis", "helpers")


def forget() -> None:
    """Empty the caches that may hold a result of sound code."""
    for name in [each for each in sys.modules if each.startswith(_REMEMBERING)]:
        for value in vars(sys.modules[name]).values():
            if getattr(value, "__module__", "") == name and hasattr(value, "cache_clear"):
                value.cache_clear()


@cache
def functions() -> dict[tuple[str, CodeType], list[FunctionType]]:
    found = {}
    for each in gc.get_objects():
        if type(each) is FunctionType and "/torab/" in each.__code__.co_filename:
            found.setdefault((each.__code__.co_filename, each.__code__), []).append(each)
    return found


def _outer_functions(code: CodeType) -> Iterator[CodeType]:
    for inner in (each for each in code.co_consts if isinstance(each, CodeType)):
        yield from [inner] if inner.co_flags & CO_OPTIMIZED else _outer_functions(inner)


def _meaning(code: CodeType) -> tuple:
    constants = [_meaning(c) if isinstance(c, CodeType) else repr(c) for c in code.co_consts]
    return code.co_code, code.co_names, constants


def swaps(mutant: Mutant) -> list[tuple[FunctionType, CodeType]]:
    """The functions that it changes, with their new code. A changed constant has none."""
    path = str(mutant.path.resolve())
    texts = mutant.path.read_text("utf-8"), mutant.source()
    before, after = (_outer_functions(compile(text, path, "exec")) for text in texts)
    return [
        (function, new)
        for old, new in zip(before, after, strict=False)
        if _meaning(old) != _meaning(new)
        for function in functions().get((path, old), ())
    ]


def on_import(mutant: Mutant) -> None:
    """The slow way: the product and its tests will be imported again."""
    plain, path = SourceFileLoader.get_code, str(mutant.path.resolve())
    SourceFileLoader.get_code = lambda loader, name: (
        compile(mutant.source(), path, "exec") if loader.path == path else plain(loader, name)
    )
    for name, module in list(sys.modules.items()):
        home = getattr(module, "__dict__", {}).get("__file__") or ""
        if name.partition(".")[0] == "torab" or home.startswith(
            path.split("/torab/")[0] + "/tests"
        ):
            del sys.modules[name]
