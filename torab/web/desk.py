"""What a tab starts with, and what it gets when it opens a draft, sample, deck or drawing."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from torab.core.errors import fault
from torab.core.text import printable
from torab.deck.decode import decode
from torab.deck.diagnostics import DeckError
from torab.web.answers import FIRST_DECK
from torab.web.decks import draft_of_file, opened, stem_of
from torab.web.drafts import Draft, Drafts, Kept, NotKept
from torab.web.drawings import named_drawings, with_drawings
from torab.web.shell import Sample

Json = dict[str, Any]
_LISTED, _PREVIEWED = 20, 600  # drafts at a time; characters of each


def _listed(kept: Kept) -> Json:
    text = kept.draft.text
    return {
        "id": kept.id,
        "changed": kept.changed,
        "name": stem_of(kept.draft),
        "lines": len(text.splitlines()),
        "preview": text[:_PREVIEWED],
    }


def _is_dxf(data: bytes) -> bool:
    head = data[:200_000].replace(b"\0", b"")  # which leaves the letters of UTF-16
    return head.startswith(b"AutoCAD Binary DXF") or bool(re.search(rb"0\s+SECTION", head))


class Desk:
    """Raises `DeckError` if the deck of the command line cannot be read."""

    def __init__(self, deck: Path | None) -> None:
        self._deck = deck.parent.resolve() / deck.name if deck else None
        self._first = draft_of_file(self._deck) if self._deck else None
        self.drafts = Drafts()
        with suppress(NotKept):  # the page will say so when it first keeps a draft
            if self._deck:
                self.drafts.allow_deck(str(self._deck))

    def deck_path(self, deck: str) -> Path | None:
        """A draft can lead only to a file that the user has given on a command line."""
        is_allowed = deck and (deck == str(self._deck or "") or self.drafts.allows_deck(deck))
        return Path(deck) if is_allowed else None

    def start(self) -> Json:
        """The last draft, of the deck if one was given; and any later one of another."""
        last = own = None
        with suppress(NotKept):
            last = next(iter(self.drafts.latest(1)), None)
            own = self.drafts.last_of_deck(str(self._deck)) if self._deck else last
        draft = own.draft if own else self._first or Draft.from_json({"text": FIRST_DECK})
        is_other = last and last.draft.text != draft.text
        return {
            "draft": draft._asdict(),
            "other": _listed(last) if last and is_other else None,
            "trouble": self.drafts.trouble,
        }

    def earlier(self, skipped: int) -> Json:
        found = self.drafts.latest(_LISTED + 1, skipped)
        return {
            "drafts": list(map(_listed, found[:_LISTED])),
            "has_more": len(found) > _LISTED,
            "folder": str(self.drafts.folder),
        }

    def file_if_changed(self, deck: str, stamp: str) -> Json:
        if not (path := self.deck_path(deck)):
            return {}
        try:
            draft = draft_of_file(path)
        except DeckError as error:
            return {"trouble": f"{path}: {error.diagnostics[0].message}."}
        return {} if draft.stamp == stamp else {"draft": draft._asdict()}

    def open_sample(self, name: str, sample: Sample) -> Json:
        kept = {each.name: self.drafts.keep_drawing(each.read_bytes()) for each in sample.drawings}
        return {"text": sample.text, "name": name, "drawings": kept}

    def open_deck(self, name: str, data: bytes) -> Json:
        return opened(decode(data), name)._asdict() | {"name": printable(Path(name).stem)}

    def open_drawing(self, name: str, data: bytes) -> Json:
        if not _is_dxf(data):
            raise fault(f"{name} is not a DXF drawing", "Save it from the CAD program as DXF.")
        # As the reader will see it between double quotes.
        own = re.sub('["“”„″]', "_", unicodedata.normalize("NFC", printable(name)))
        return {"name": own, "digest": self.drafts.keep_drawing(data)}

    def use_drawings(self, draft: Draft, names: Sequence[str], with_deck: bool) -> Json:
        """After these drawings were opened, alone or `with_deck`."""
        text, notice = with_drawings(draft.text, names, may_replace=not with_deck)
        deck = self.deck_path(draft.deck)
        for name in named_drawings(text) if with_deck else ():
            if name in draft.drawings and name not in names:
                notice += f" Its {name} is the one that was opened earlier in this tab."
            elif deck and name not in names:
                notice += f" Its {name} is looked for beside {deck}."
        return {"text": text, "notice": notice.strip()}

    def drawings_of(self, draft: Draft) -> tuple[tuple[str, bytes], ...]:
        text = unicodedata.normalize("NFC", draft.text) if draft.drawings else ""
        named = ((name, digest) for name, digest in draft.drawings.items() if name in text)
        return tuple(
            (name, data) for name, digest in named if (data := self.drafts.drawing(digest))
        )
