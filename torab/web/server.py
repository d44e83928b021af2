"""The page's server. It listens on the loopback address, and writes nothing."""

import json
import logging
import secrets
import signal
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

import bottle
from waitress.server import create_server

from torab.deck.evaluator.evaluate import read_file
from torab.web import shell
from torab.web.answers import Question
from torab.web.workers import Superseded, Workers

MOST_BYTES = 20_000_000  # of one request
_MOST_DRAWINGS = 20
_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}
_HEADERS |= {"Referrer-Policy": "same-origin", "Cross-Origin-Resource-Policy": "same-origin"}
_POLICY = (
    "default-src 'none'; script-src 'nonce-{}'; style-src 'unsafe-inline'; img-src blob: data:; "
    "connect-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)


def _refuse(status: int, reason: str) -> NoReturn:
    headers = _HEADERS | {"Content-Type": "text/plain; charset=utf-8"}
    raise bottle.HTTPResponse(reason, status, headers)


def _body() -> bytes:
    """Read here, as Bottle would put a large one in a file."""
    request = bottle.request
    return bytes(request.environ["wsgi.input"].read(max(request.content_length, 0)))


class Page:
    """Raises `OSError` if the port is taken, and `DeckError` if the deck cannot be read."""

    def __init__(self, deck: Path | None, port: int, legacy: bool = False) -> None:
        self._deck, self._text, self._legacy = deck, read_file(deck) if deck else None, legacy
        self._token, self._drawings = secrets.token_urlsafe(24), dict[str, bytes]()
        app = bottle.Bottle()
        app.add_hook("before_request", self._guard)
        app.route("/", "GET", self._page)
        app.route("/progress", "GET", self._progress)
        app.route("/sample/<name>", "POST", self._sample)
        app.route("/drawing", "POST", self._upload)
        app.route("/<kind:re:solve|picture|download|text>", "POST", self._answer)
        logging.getLogger("waitress").setLevel(logging.ERROR)
        self._server = create_server(
            app,
            host="127.0.0.1",
            port=port,
            threads=8,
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
        return shell.page(nonce, self._text, self._deck.stem if self._deck else "deck")

    def _progress(self) -> dict[str, object]:
        return {"progress": self._workers.progress}

    def _keep(self, name: str, data: bytes) -> None:
        self._drawings.pop(name, None)
        self._drawings = dict([*self._drawings.items(), (name, data)][-_MOST_DRAWINGS:])

    def _sample(self, name: str) -> dict[str, str]:
        if not (sample := shell.samples().get(name)):
            _refuse(404, "There is no such sample.")
        for each in sample.drawings:
            self._keep(each.name, each.read_bytes())
        return {"text": sample.text}

    def _upload(self) -> dict[str, str]:
        if not (name := bottle.request.query.getunicode("name")):
            _refuse(400, "The drawing has no name.")
        self._keep(name, _body())
        return {"name": name}

    def _question(self, kind: str) -> Question:
        try:
            asked: Any = json.loads(_body())
            text, what, case, z = (asked.get(key) for key in ("text", "what", "case", "z"))
            if not (
                isinstance(text, str)
                and isinstance(what or "", str)
                and isinstance(case or "", str)
            ):
                raise TypeError
            place = None if z is None else float(z)
        except (ValueError, TypeError, AttributeError, OverflowError, RecursionError):
            _refuse(400, "The request is not one that the page makes.")
        drawings = tuple((name, data) for name, data in self._drawings.items() if name in text)
        folder = self._deck.resolve().parent if self._deck else None
        name = self._deck.name if self._deck else "deck.tor"
        return Question(kind, text, name, drawings, folder, self._legacy, what or "", case, place)

    def _answer(self, kind: str) -> bytes | dict[str, str]:
        if kind == "text":
            return shell.decoded(_body())
        try:
            answer = self._workers.ask(self._question(kind))
        except Superseded:
            _refuse(409, "A later edit has taken its place.")
        bottle.response.status, bottle.response.content_type = answer.status, answer.kind
        return answer.body
