"""TORAB: torsional analysis of thin-walled beams.

`run` and `run_text` solve a deck; `analyse` solves a `Model` built from the classes here.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from torab.version import __version__ as __version__

if TYPE_CHECKING:
    from torab._api import *  # noqa: F403


def __getattr__(name: str) -> object:
    # The command line starts sooner if the solvers load only when they are asked for.
    api = import_module("torab._api") if name == "__all__" or name[0] != "_" else None
    if api and (name == "__all__" or name in api.__all__):
        globals().update({each: getattr(api, each) for each in ("__all__", *api.__all__)})
        return globals()[name]
    raise AttributeError(f"module 'torab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*import_module("torab._api").__all__, "__version__"]
