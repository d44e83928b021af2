import shutil
import subprocess
import sys
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from helpers import ROOT


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """`torab --serve` on a deck, with one drawing beside it and one in the folder above."""
    above = tmp_path_factory.mktemp("above")
    (folder := above / "job").mkdir()
    shutil.copy(ROOT / "samples" / "first_check.tor", folder / "beam.tor")
    shutil.copy(ROOT / "samples" / "mullion.dxf", folder / "beside.dxf")
    shutil.copy(ROOT / "samples" / "mullion.dxf", above / "above.dxf")
    command = [sys.executable, "-m", "torab", "--serve", "job/beam.tor", "--no-browser"]
    with subprocess.Popen(command, cwd=above, stdout=subprocess.PIPE, text=True) as server:
        address = server.stdout.readline().strip()
        url = urlsplit(address)
        yield SimpleNamespace(address=address, port=url.port, token=url.query[6:], folder=folder)
        server.terminate()
        assert server.wait(30) == 0
