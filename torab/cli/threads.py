"""One thread for the command's linear algebra, unless the user has chosen a number.

Its matrices are small or narrowly banded, so more threads only wait for one another, and on a busy
machine they make a run several times slower. OpenBLAS reads the setting as numpy loads, so
`torab/__init__.py` imports this first. A program that uses TORAB as a library is left as it is.
"""

import os

from torab.cli.interrupt import is_the_command

if is_the_command() and "OMP_NUM_THREADS" not in os.environ:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
