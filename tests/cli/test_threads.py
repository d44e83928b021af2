"""The command limits its linear algebra to one thread; a library user's setting is left alone."""

import os
import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("program", "given", "expected"),
    [
        ("torab", {}, "1"),
        ("torab", {"OPENBLAS_NUM_THREADS": "2"}, "2"),
        ("torab", {"OMP_NUM_THREADS": "2"}, "None"),
        ("design.py", {}, "None"),
    ],
)
def test_the_number_of_threads(program, given, expected):
    others = {name: value for name, value in os.environ.items() if "NUM_THREADS" not in name}
    code = (
        f"import os, sys; sys.argv = [{program!r}]; import torab; "
        "print(os.environ.get('OPENBLAS_NUM_THREADS'))"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], env=others | given, text=True)
    assert printed.strip() == expected
