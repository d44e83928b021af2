"""The live page, from an edit of the README's deck to its answer."""

import json
import os
import subprocess
import sys
from functools import partial
from http.client import HTTPConnection
from itertools import count
from pathlib import Path
from urllib.parse import urlsplit

from commands import SAMPLES, TORAB
from timing import best_times, duration, header, process, row


def page(folder: Path) -> None:
    deck, edits = (SAMPLES / "first_check.tor").read_text(), count()
    command = [*TORAB, "--serve", "--no-browser"]
    environment = os.environ | {"TORAB_STATE_DIR": str(folder)}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment
    ) as server:
        assert server.stdout
        url = urlsplit(server.stdout.readline().decode().strip())
        connection = HTTPConnection(url.netloc)

        def edit(*pictures: str) -> None:
            text = deck.replace("-12", f"-12.{next(edits):03}")
            for path, what in (("solve", ""), *(("picture", each) for each in pictures)):
                body = json.dumps({"text": text, "what": what})
                connection.request("POST", f"/{path}?{url.query}", body)
                response = connection.getresponse()
                assert response.status == 200 and response.read()

        numpy = partial(process, [sys.executable, "-c", "import numpy"])
        *times, unit = best_times(edit, partial(edit, "loads", "stress"), numpy)
        server.terminate()
    header("From an edit, to", "Time", "Over `import numpy`")
    for name, seconds in zip(("Numbers and diagrams", "Both pictures too"), times, strict=True):
        row(name, duration(seconds), f"{seconds / unit:.3g}")
