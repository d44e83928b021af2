"""Writes a deck's results whole or not at all, and never over what is not ours."""

import errno
import os
import sys
from collections.abc import Container, Sequence
from contextlib import suppress
from pathlib import Path

from torab.report.matlab import MARK


def identity(path: Path) -> str:
    """The same for two paths that lead to one file."""
    real = os.path.normcase(os.path.realpath(path))
    return real.casefold() if sys.platform == "darwin" else real


def is_foreign_script(path: Path) -> bool:
    try:
        if not path.is_file():
            return os.path.lexists(path)
        with path.open("rb") as script:
            return script.read(len(MARK)) != MARK.encode()
    except OSError:
        return True


def write_all(files: Sequence[tuple[Path, bytes]], decks: Container[str]) -> None:
    """Every file is complete on disk before any takes its place. Raises OSError."""
    folder = files[0][0].parent
    for path, _ in files:
        if identity(path) in decks:
            raise OSError(errno.EEXIST, "that is a deck; rename it or use --out", str(path))
        if path.is_dir():
            raise OSError(errno.EISDIR, "a folder has that name", str(path))
    folder.mkdir(parents=True, exist_ok=True)
    partials = [folder / f".torab-{os.urandom(6).hex()}" for _ in files]
    try:
        for partial, (path, contents) in zip(partials, files, strict=True):
            try:
                with partial.open("xb") as file:
                    file.write(contents)
            except OSError as error:
                raise OSError(error.errno, error.strerror, str(path)) from None
        for partial, (path, _) in zip(partials, files, strict=True):
            partial.replace(path)
    finally:
        for partial in partials:
            with suppress(OSError):
                partial.unlink()
