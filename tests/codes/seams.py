"""What the tests of the seams between the codes' rules share."""

from helpers import run

US = "UNITS US|STEEL A992"
SI = "UNITS SI|STEEL S355"
COLD_FORMED = "UNITS US|CONSTANTS E 29500 G 11300 FY 50"


def governing(*lines):
    return run("|".join(lines)).governing_check[1]


def ratio(*lines):
    return governing(*lines).ratio


def checks(*lines):
    """Those of the last case, by name."""
    return {each.name: each for each in run("|".join(lines)).cases[-1].checks}
