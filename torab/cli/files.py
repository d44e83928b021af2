"""Writes a deck's results whole or not at all, and never over what is not ours."""

import errno
import os
import sys
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager, suppress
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


def _spare(folder: Path) -> Path:
    return folder / f".torab-{os.urandom(6).hex()}"


@contextmanager
def _named(path: Path) -> Iterator[None]:
    """An error names the user's file, not the temporary one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def _swap_in(pairs: Sequence[tuple[Path, Path]]) -> None:
    """Move each new file to its place, or else put every earlier one back."""
    earlier: list[tuple[Path, Path | None]] = []
    try:
        for partial, path in pairs:
            with _named(path):
                kept = _spare(path.parent) if os.path.lexists(path) else None
                earlier.append((path, kept))
                if kept:  # a file that another program holds open refuses this too
                    path.replace(kept)
                partial.replace(path)
    except BaseException:
        for path, kept in reversed(earlier):
            with suppress(OSError):
                kept.replace(path) if kept else path.unlink()
        raise
    for _, kept in earlier:
        with suppress(OSError):
            if kept:
                kept.unlink()


def write_all(files: Sequence[tuple[Path, bytes]], decks: Container[str]) -> None:
    """Every file takes its place, or none does. Raises OSError."""
    folder = files[0][0].parent
    for path, _ in files:
        if identity(path) in decks:
            raise OSError(errno.EEXIST, "that is a deck; rename it or use --out", str(path))
        if path.is_dir():
            raise OSError(errno.EISDIR, "a folder has that name", str(path))
    folder.mkdir(parents=True, exist_ok=True)
    pairs = [(_spare(folder), path) for path, _ in files]
    try:
        for (partial, path), (_, contents) in zip(pairs, files, strict=True):
            with _named(path), partial.open("xb") as file:
                file.write(contents)
        _swap_in(pairs)
    finally:
        for partial, _ in pairs:
            with suppress(OSError):
                partial.unlink()
