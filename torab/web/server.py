"""The page's server. It listens on the loopback address, and writes nothing but drafts."""

import json
import logging
import math
import secrets
import signal
import threading
import webbrowser
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NoReturn

import bottle
from waitress.server import create_server

from torab.core.errors import ModelError
from torab.deck.diagnostics import DeckError
from torab.web import shell
from torab.web.answers import Question
from torab.web.decks import stem_of
from torab.web.desk import Desk, Json
from torab.web.drafts import Draft, NotKept
from torab.web.form import FormFaults, deck_of
from torab.web.workers import Superseded, Workers

MOST_BYTES = 20_000_000  # of one request
_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}
_HEADERS |= {"Referrer-Policy": "same-origin", "Cross-Origin-Resource-Policy": "same-origin"}
_POLICY = (
    "default-src 'none'; script-src 'nonce-{}'; style-src 'unsafe-inline'; img-src blob: data:; "
    "connect-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)


def _refuse(status: int, reason: str) -> NoReturn:
    headers = _HEADERS | {"Content-Type": "text/plain; charset=utf-8"}
    raise bottle.HTTPResponse(reason.encode("utf-8", "replace"), status, headers)


def _body() -> bytes:
    """Read here, as Bottle would put a large one in a file."""
    request = bottle.request
    return bytes(request.environ["wsgi.input"].read(max(request.content_length, 0)))


@contextmanager
def _asked() -> Iterator[Json]:
    """The request's JSON, to be taken apart within."""
    try:
        yield json.loads(_body())
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
        _refuse(400, "The request is not one that the page makes.")


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError
    return value


def _number(value: Any) -> float:
    if not math.isfinite(number := float(value)):
        raise ValueError
    return number


def _query(name: str) -> str:
    return str(bottle.request.query.getunicode(name, ""))


def _with_refusals(route: Callable[..., object]) -> Callable[..., object]:
    def answered(**arguments: str) -> object:
        try:
            return route(**arguments)
        except DeckError as error:
            first = error.diagnostics[0]
            _refuse(422, f"{first.file}: {first.message}. {first.remedy}")
        except ModelError as error:
            _refuse(422, str(error))
        except NotKept as error:
            _refuse(507, str(error))

    return answered


class Page:
    """Raises `OSError` if the port is taken, and `DeckError` if the deck cannot be read."""

    def __init__(self, deck: Path | None, port: int, legacy: bool = False) -> None:
        desk = self._desk = Desk(deck)
        self._token, self._legacy = secrets.token_urlsafe(24), legacy
        app = bottle.Bottle()
        app.add_hook("before_request", self._guard)
        app.install(_with_refusals)
        app.route("/", "GET", self._page)
        app.route("/start", "GET", desk.start)
        app.route("/progress", "GET", self._progress)
        app.route("/drafts", "GET", self._earlier)
        app.route("/drafts/<key>", "GET", self._draft)
        app.route("/drafts/<key>", "POST", self._keep)
        app.route("/file", "POST", self._file)
        app.route("/sample/<name>", "POST", self._sample)
        app.route("/text", "POST", lambda: desk.open_deck(_query("name"), _body()))
        app.route("/drawing", "POST", self._upload)
        app.route("/use-drawings", "POST", self._use_drawings)
        app.route("/form", "POST", self._form)
        app.route("/name", "POST", self._name)
        app.route("/<kind:re:solve|reading|picture|download>", "POST", self._answer)
        logging.getLogger("waitress").setLevel(logging.ERROR)
        self._server = create_server(
            app,
            host="127.0.0.1",
            port=port,
            threads=16,
            channel_request_lookahead=1,  # so that it notices a tab that has gone
            max_request_body_size=MOST_BYTES,
            inbuf_overflow=2 * MOST_BYTES,  # beyond these it would spill to a file
            outbuf_overflow=2**30,
        )
        self._workers = Workers()

    @property
    def address(self) -> str:
        return f"http://127.0.0.1:{self._server.effective_port}/?token={self._token}"

    def run(self, opens_browser: bool) -> None:
        """Until it is interrupted."""
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        if opens_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=[self.address], daemon=True).start()
        try:
            with suppress(KeyboardInterrupt):
                self._server.run()
        finally:
            self._workers.close()

    def _guard(self) -> None:
        request, port = bottle.request, int(self._server.effective_port)
        hosts = [name + f":{port}" * (port != 80) for name in ("127.0.0.1", "localhost")]
        if (host := request.environ.get("HTTP_HOST")) not in hosts:
            _refuse(403, "This page answers only to its own address.")
        if request.environ.get("HTTP_ORIGIN", f"http://{host}") != f"http://{host}":
            _refuse(403, "This page answers only to itself.")
        given = request.environ.get("HTTP_X_TOKEN") or request.query.get("token", "")
        if not secrets.compare_digest(given.encode("utf-8", "replace"), self._token.encode()):
            _refuse(403, "Open the whole address that torab --serve printed, with its token.")
        for name, value in _HEADERS.items():
            bottle.response.set_header(name, value)

    def _page(self) -> str:
        nonce = secrets.token_urlsafe(16)
        bottle.response.set_header("Content-Security-Policy", _POLICY.format(nonce))
        return shell.page(nonce)

    def _progress(self) -> Json:
        tab = bottle.request.get_header("X-Tab", "")
        return {"progress": self._workers.progress(tab, _query("of") == "download")}

    def _earlier(self) -> Json:
        skipped = _query("skip")[:9]
        return self._desk.earlier(int(skipped) if skipped.isdecimal() else 0)

    def _draft(self, key: str) -> Json:
        if not (kept := self._desk.drafts.find(key)):
            _refuse(404, "There is no such draft.")
        return kept.draft._asdict()

    def _keep(self, key: str) -> Json:
        with _asked() as asked:
            draft, changed = Draft.from_json(asked), _number(asked["changed"])
        self._desk.drafts.keep(key, changed, draft)
        return {}

    def _file(self) -> Json:
        with _asked() as asked:
            deck, stamp = _text(asked["deck"]), _text(asked["stamp"])
        return self._desk.file_if_changed(deck, stamp)

    def _sample(self, name: str) -> Json:
        if not (sample := shell.samples().get(name)):
            _refuse(404, "There is no such sample.")
        return self._desk.open_sample(name, sample)

    def _upload(self) -> Json:
        if not (name := _query("name")):
            _refuse(400, "The drawing has no name.")
        return self._desk.open_drawing(name, _body())

    def _use_drawings(self) -> Json:
        with _asked() as asked:
            draft, names = Draft.from_json(asked), list(map(_text, asked["opened"]))
        return self._desk.use_drawings(draft, names, bool(asked.get("with_deck")))

    def _form(self) -> Json:
        with _asked() as asked:
            fields = {name: _text(value) for name, value in asked.items()}
        try:
            return {"text": deck_of(fields)}
        except FormFaults as faults:
            return {"faults": faults.by_field}

    def _name(self) -> Json:
        with _asked() as asked:
            draft = Draft.from_json(asked)
        return {"name": stem_of(draft)}

    def _question(self, kind: str) -> Question:
        with _asked() as asked:
            draft = Draft.from_json(asked)
            what, case = (_text(asked.get(key) or "") for key in ("what", "case"))
            z = None if asked.get("z") is None else _number(asked["z"])
        deck = self._desk.deck_path(draft.deck)
        return Question(
            kind=kind,
            text=draft.text,
            name=deck.name if deck and draft.stamp else f"{stem_of(draft)}.tor",
            drawings=self._desk.drawings_of(draft),
            folder=deck.resolve().parent if deck else None,
            legacy=self._legacy,
            what=what,
            case=case or None,
            z=z,
            tab=bottle.request.get_header("X-Tab", ""),
        )

    def _answer(self, kind: str) -> bytes:
        has_left = bottle.request.environ["waitress.client_disconnected"]
        try:
            answer = self._workers.ask(self._question(kind), has_left)
        except Superseded:
            _refuse(409, "A later edit has taken its place.")
        bottle.response.status, bottle.response.content_type = answer.status, answer.kind
        return answer.body
