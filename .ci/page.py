"""The page of the installed package serves itself, and solves a sample that has a drawing."""

import json
import os
import subprocess
import sys
import tempfile
from http.client import HTTPConnection
from urllib.parse import urlsplit

command = [sys.executable, "-m", "torab", "--serve", "--no-browser"]
state = tempfile.TemporaryDirectory()
os.environ["TORAB_STATE_DIR"] = state.name
with state, subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        url = urlsplit(server.stdout.readline().strip())
        connection = HTTPConnection(url.netloc, timeout=120)

        def ask(path, body=None):
            connection.request("GET" if body is None else "POST", f"{path}?{url.query}", body)
            return connection.getresponse().read()

        assert b"makeEditor" in ask("/")
        solved = json.loads(ask("/solve", ask("/sample/mullion", b"")))
        assert solved["result"]["verdict"]["status"] == "pass"
    finally:
        server.terminate()
