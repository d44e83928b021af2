"""The page's server and its guards, each against a server that the test starts."""

import io
import json
import socket
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import HOSTILE, ROOT, sample, sample_text

import torab
from torab.cli.main import main
from torab.web.server import MOST_BYTES, Page
from web.tools import LONG, ask

each = pytest.mark.parametrize
DECK = sample_text("first_check")


def solve(served, text, **more):
    return json.loads(ask(served, "/solve", {"text": text, **more}).body)


def test_it_listens_on_the_loopback_address_with_a_fresh_token(served, monkeypatch):
    monkeypatch.setattr("torab.web.server.Workers", lambda: None)
    page = Page(None, 0)
    try:
        assert page._server.socket.getsockname()[0] == "127.0.0.1"
    finally:
        page._server.close()
    assert served.address == f"http://127.0.0.1:{served.port}/?token={served.token}"
    assert len(served.token) >= 32
    assert served.token not in page.address


@each(
    "path,body",
    [
        ("/", None),
        ("/start", None),
        ("/drafts", None),
        ("/drafts/a", {"text": DECK, "changed": 1}),
        ("/progress", None),
        ("/solve", {"text": DECK}),
        ("/drawing?name=a", b"0 SECTION"),
    ],
)
def test_every_path_is_guarded(served, path, body):
    own = f"localhost:{served.port}"
    for wrong in (
        {"X_Token": ""},
        {"X_Token": served.token[:-1]},
        {"X_Token": "é"},
        {"Host": "example.test"},
        {"Host": f"127.0.0.1:{served.port + 1}"},
        {"Origin": "http://example.test"},
        {"Origin": "null"},
    ):
        assert ask(served, path, body, **wrong).status == 403
    assert ask(served, path, body, Host=own, Origin=f"http://{own}").status == 200


def test_a_request_is_limited_in_size(served):
    assert ask(served, "/drawing?name=big", b"0 SECTION".ljust(MOST_BYTES - 1)).status == 200
    assert ask(served, "/drawing?name=big", b"", Content_Length=str(MOST_BYTES + 1)).status == 413


@each("encoding", ["utf-8-sig", "utf-16"])
def test_a_drawing_that_a_text_editor_has_saved_is_taken(served, encoding):
    data = (ROOT / "samples" / "mullion.dxf").read_text("utf-8").encode(encoding)
    assert ask(served, "/drawing?name=a.dxf", data).status == 200


@each("wrong", [{"text": 1}, {"z": "here"}, {"z": "nan"}, {"what": [1]}, {"drawings": {"a": 1}}])
def test_a_malformed_question(served, wrong):
    assert ask(served, "/picture", {"text": DECK} | wrong).status == 400


@each("path", ["/solve", "/drafts/a", "/file", "/form", "/name", "/use-drawings"])
def test_a_malformed_request(served, path):
    for body in (b"{", b"[]", {"text": 1}):
        assert ask(served, path, body).status == 400


def test_a_draft_leads_only_to_a_deck_that_was_on_the_command_line(served):
    (other := served.folder.parent / "other.tor").write_text(DECK)
    assert json.loads(ask(served, "/file", {"deck": str(other), "stamp": ""}).body) == {}
    assert json.loads(ask(served, "/file", {"deck": served.deck, "stamp": ""}).body)["draft"]
    found = solve(served, "UNITS SI\nDXF above.dxf OUTLINE\nEND", deck=str(other))
    assert "does not have the drawing" in found["messages"][0]["message"]


def test_it_reads_only_drawings_that_were_uploaded_or_lie_beside_the_deck(served):
    above = served.folder.parent / "above.dxf"
    (served.folder / "link.dxf").symlink_to(above)
    for name in ("../above.dxf", above, "above.dxf", "link.dxf", "mullion.dxf"):
        found = solve(served, f"UNITS SI\nDXF {name} OUTLINE\nEND", deck=served.deck)
        assert "does not have the drawing" in found["messages"][0]["message"]
    digest = json.loads(ask(served, "/drawing?name=sent.dxf", above.read_bytes()).body)["digest"]
    own = {"deck": served.deck, "drawings": {"sent.dxf": digest}}
    for name in ("beside.dxf", "sent.dxf"):
        assert "result" in solve(served, f"UNITS SI\nDXF {name} OUTLINE\nEND", **own)
    assert ask(served, "/sample/..%2Fpyproject", b"").status == 404


def test_downloads_are_the_commands_files_and_nothing_is_written(served):
    before, result = sorted(served.folder.parent.rglob("*")), sample("first_check")
    files = {
        w: ask(served, "/download", {"text": DECK, "name": "beam", "what": w}).body
        for w in ("anl", "json", "zip", "html")
    }
    assert files["anl"].decode() == torab.report_text(result).replace("first_check.tor", "beam.tor")
    assert json.loads(files["json"]) == result.to_dict()
    assert "reactions.csv" in zipfile.ZipFile(io.BytesIO(files["zip"])).namelist()
    assert b"<math" in files["html"]
    assert ask(served, "/download", {"text": "SHAPE", "what": "anl"}).status == 422
    assert sorted(served.folder.parent.rglob("*")) == before


def test_users_text_is_escaped(served):
    deck = f"TITLE {HOSTILE}\n{DECK[DECK.index('UNITS') :]}".replace(
        "FORCE", 'LOADING "<img>"\nFORCE'
    )
    found = solve(served, deck)["result"]
    assert found["title"] == HOSTILE
    assert "&lt;img&gt;" in found["summary"]
    assert "<img" not in found["summary"] + found["working"] + found["tables"]
    assert "script-src 'nonce-" in ask(served, "/").getheader("Content-Security-Policy")


def test_long_work_tells_its_progress_and_gives_way(served):
    with ThreadPoolExecutor() as pool:
        first = pool.submit(ask, served, "/solve", {"text": LONG})
        while not (told := json.loads(ask(served, "/progress").body)["progress"]):
            assert not first.done()
            time.sleep(0.05)
        assert solve(served, DECK)["result"]["verdict"]["status"] == "pass"
        assert (told[0], told[2], first.result().status) == ("Solving cases", 901, 409)


@each("name", ["cantilever", "crane_runway", "mullion", "square_tube", "three_cell_box"])
def test_samples_and_their_pictures(served, name):
    draft = json.loads(ask(served, f"/sample/{name}", b"").body)
    for what in solve(served, **draft)["result"]["pictures"]:
        assert ask(served, "/picture", draft | {"what": what, "z": 1}).body[:4] == b"\x89PNG"


def test_wrong_usage_and_a_port_that_is_taken(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["--serve", "--no-browser", "--port", str(taken.getsockname()[1])]) == 1
    assert main(["--serve", str(ROOT / "no such deck")]) == 1
    assert "cannot use port" in capsys.readouterr().err
    for wrong in (["--port", "1", "a"], ["--serve", "a", "b"], ["--serve", "--html"]):
        with pytest.raises(SystemExit, match="2"):
            main(wrong)
