"""Servers, and the steps that several tests of the page take."""

import io
import json
import os
import subprocess
import sys
from contextlib import contextmanager
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlsplit

import ezdxf
from helpers import lines
from playwright.sync_api import expect

import torab

expect.set_options(timeout=60_000)
_MANY = "|".join(f"COMBINATION c{n} {1 + n / 999} a" for n in range(900))
LONG = lines(
    f"UNITS US|SHAPE W10X49|STEEL A36|SPANS 9|LOADING a|FORCE Y 0 -1|MOVE 0 TO 9|{_MANY}|"
    "CHECK AISC LRFD"
)


@contextmanager
def serving(state, *arguments, cwd=None):
    """`torab --serve`, with its drafts under `state`."""
    command = [sys.executable, "-m", "torab", "--serve", "--no-browser", *map(str, arguments)]
    environment = os.environ | {"TORAB_STATE_DIR": str(state)}
    with subprocess.Popen(
        command, cwd=cwd, env=environment, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = server.stdout.readline().strip()
            url = urlsplit(address)
            served = SimpleNamespace(address=address, port=url.port, token=url.query[6:])
            assert ask(served, "/start").status == 200
            yield served
        finally:
            server.terminate()
        assert server.wait(30) == 0


def ask(served, path, body=None, **headers):
    connection = HTTPConnection("127.0.0.1", served.port, timeout=120)
    headers = {"X-Token": served.token} | {k.replace("_", "-"): v for k, v in headers.items()}
    data = json.dumps(body) if isinstance(body, dict) else body
    connection.request("GET" if body is None else "POST", path, data, headers)
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response


def bar(width, depth, unit=4):
    """The drawing of a rectangle. Its unit is DXF's: 0 for none, 4 for mm, 6 for m."""
    document, text = ezdxf.new(units=unit), io.StringIO()
    corners = [(0, 0), (width, 0), (width, depth), (0, depth)]
    document.modelspace().add_lwpolyline(corners, close=True)
    document.write(text)
    return text.getvalue().encode()


def open_files(page, files):
    """`files` has the bytes of each, by its name."""
    chosen = [{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()]
    page.set_input_files("#upload", chosen)


def open_sample(page, name):
    page.click("#show-gallery")
    page.click(f"button[value={name}]")
    expect(page).to_have_title(f"{name} – TORAB")


def saved(page, what):
    """The name and the bytes of a download."""
    with page.expect_download(timeout=60_000) as download:
        page.click(f"[data-save={what}]")
    return download.value.suggested_filename, download.value.path().read_bytes()


def saved_json(page):
    return json.loads(saved(page, "json")[1])


def expect_text(page, text):
    expect(page.locator("#deck")).to_have_value(text)


def expect_kept(page):
    expect(page.locator("body")).to_have_attribute("data-kept", "true")


def expect_verdict(page, deck):
    check = torab.run_text(deck).governing_check[1]
    expect(page.locator("#verdict")).to_contain_text(f"ratio {check.ratio:.4g}")
    expect(page.locator("#verdict")).to_contain_text(check.status.upper())
