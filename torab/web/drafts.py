"""Keeps what is typed on the page, and its drawings, where they outlive the server."""

import hashlib
import json
import os
import sqlite3
import threading
from pathlib import Path
from typing import Any, NamedTuple

from platformdirs import user_state_path

_TABLES = """
CREATE TABLE IF NOT EXISTS drafts
    (id TEXT PRIMARY KEY, changed REAL, deck TEXT, digest TEXT, draft TEXT);
CREATE TABLE IF NOT EXISTS drawings (digest TEXT PRIMARY KEY, data BLOB);
CREATE TABLE IF NOT EXISTS decks (path TEXT PRIMARY KEY);
"""


class Draft(NamedTuple):
    """A deck as a tab has it."""

    text: str
    name: str  # of the file or sample that it came from, without a suffix
    drawings: dict[str, str]  # the digest of each, by its name
    deck: str  # the path of the deck on the command line, beside which its drawings may lie
    stamp: str  # the digest of that file, if this text was taken from it
    is_edited: bool  # since then
    is_in_code_page: bool  # so that it must be saved in the bytes that it came in

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Draft":
        """Only the text is needed. Raises `TypeError` for a value of the wrong type."""
        blank = cls("", "", {}, "", "", False, False)
        draft = cls._make(data.get(key, value) for key, value in blank._asdict().items())
        if "text" not in data or list(map(type, draft)) != list(map(type, blank)):
            raise TypeError
        if not all(isinstance(each, str) for each in draft.drawings.values()):
            raise TypeError
        return draft


class Kept(NamedTuple):
    id: str
    changed: float  # milliseconds since 1970
    draft: Draft


class NotKept(Exception):
    """The drafts cannot be read or written. Its text says why."""


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _connect(place: Path | str) -> sqlite3.Connection:
    connection = sqlite3.connect(place, timeout=20, isolation_level=None, check_same_thread=False)
    connection.executescript(_TABLES)
    return connection


class Drafts:
    """One database for all of a user's servers. Nothing is ever removed from it.

    Where it cannot be opened, drafts last only as long as the server, and `trouble` says so.
    """

    def __init__(self) -> None:
        self._lock, self.trouble = threading.Lock(), ""
        state = os.environ.get("TORAB_STATE_DIR") or user_state_path("torab", appauthor=False)
        self.folder = Path(state) / "drafts"
        try:
            self.folder.mkdir(0o700, parents=True, exist_ok=True)
            self.folder.chmod(0o700)
            (path := self.folder / "drafts.sqlite").touch(0o600)
            self._database = _connect(path)
        except (OSError, sqlite3.Error) as error:
            self._database, self.trouble = _connect(":memory:"), self._why(error)

    def _why(self, error: Exception) -> str:
        return f"Drafts cannot be kept in {self.folder} ({getattr(error, 'strerror', error)})."

    def _run(self, statement: str, *values: object) -> list[Any]:
        try:
            with self._lock:
                return self._database.execute(statement, values).fetchall()
        except sqlite3.Error as error:
            raise NotKept(self._why(error)) from None

    def _select(self, clauses: str, *values: object, changed: str = "changed") -> list[Kept]:
        rows = self._run(f"SELECT id, {changed} AS time, draft FROM drafts {clauses}", *values)
        return [Kept(key, time, Draft.from_json(json.loads(own))) for key, time, own in rows]

    def keep(self, key: str, changed: float, draft: Draft) -> None:
        """In place of any earlier draft with this id, but not of a later one."""
        content = json.dumps([draft.text, draft.name, draft.drawings], sort_keys=True)
        self._run(
            "INSERT INTO drafts VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT (id) DO UPDATE"
            " SET changed = ?2, deck = ?3, digest = ?4, draft = ?5 WHERE changed <= ?2",
            key,
            changed,
            json.dumps(draft.deck if draft.stamp else ""),
            digest_of(content.encode()),
            json.dumps(draft._asdict()),
        )

    def find(self, key: str) -> Kept | None:
        return next(iter(self._select("WHERE id = ?", key)), None)

    def last_of_deck(self, path: str) -> Kept | None:
        found = self._select("WHERE deck = ? ORDER BY time DESC LIMIT 1", json.dumps(path))
        return next(iter(found), None)

    def latest(self, count: int, skipped: int = 0) -> list[Kept]:
        """The newest first, and of those that are alike only the newest."""
        clauses = "GROUP BY digest ORDER BY time DESC LIMIT ? OFFSET ?"
        return self._select(clauses, count, skipped, changed="max(changed)")

    def keep_drawing(self, data: bytes) -> str:
        digest = digest_of(data)
        self._run("INSERT OR IGNORE INTO drawings VALUES (?, ?)", digest, data)
        return digest

    def drawing(self, digest: str) -> bytes | None:
        rows = self._run("SELECT data FROM drawings WHERE digest = ?", digest)
        return bytes(rows[0][0]) if rows else None

    # Paths are kept as JSON, since a file's name need not be valid Unicode.
    def allow_deck(self, path: str) -> None:
        self._run("INSERT OR IGNORE INTO decks VALUES (?)", json.dumps(path))

    def allows_deck(self, path: str) -> bool:
        """Whether the user has ever given this deck to `torab --serve`."""
        return bool(self._run("SELECT 1 FROM decks WHERE path = ?", json.dumps(path)))
