"""Ctrl-C while the command is starting, before `main` can catch it.

`torab/__init__.py` imports this first, since its other imports take most of a short run. In a
program that only uses TORAB as a library, it does nothing.
"""

import os
import signal
import sys

MESSAGE = "torab: interrupted; every file that was written is whole"
STATUS = 130


def is_the_command() -> bool:
    program = os.path.basename(sys.argv[0]) if sys.argv else ""
    if program == "-m":  # Python has yet to find the module
        return sys.orig_argv[-len(sys.argv)] in ("torab", "-mtorab")
    # A worker process has the command's arguments, but was not started with them.
    return program in ("torab", "torab.exe") and "--multiprocessing-fork" not in sys.orig_argv


def _leave(*_: object) -> None:
    # An exception could be turned into an ImportError by whichever library is loading.
    print(MESSAGE, file=sys.stderr, flush=True)
    os._exit(STATUS)


def end_of_start() -> None:
    """From here on Ctrl-C raises `KeyboardInterrupt` again, so that files can be cleared up."""
    if signal.getsignal(signal.SIGINT) is _leave:
        signal.signal(signal.SIGINT, signal.default_int_handler)


if is_the_command() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, _leave)
