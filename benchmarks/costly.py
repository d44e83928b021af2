"""Small decks that ask for much work, and decks just within each limit. All are checked."""

import sys
from math import cos, sin, tau
from pathlib import Path

from commands import command
from timing import Usage, duration, header, row, usage

from torab.core import limits

CAPPED = ["sh", "-c", 'ulimit -v 2000000; exec timeout 60 "$@"', "sh"]
BEAM = "UNITS US|SHAPE W14X48|STEEL A992"
SLAB = "BRACE LATERAL 0 TO 20 OFFSET 0 TOP"
CHECK = "CHECK AISC LRFD"
WHEEL = "FORCE Y 0 -5 OFFSET 1 TOP"
RUNWAY = (
    "UNITS US|SELECT W|STEEL A992|SPANS 30 30 30|LOADING dead|SELF WEIGHT|LOADING crane|"
    "FORCE Y 0 -38 OFFSET 0 TOP|FORCE Y 12 -38 OFFSET 0 TOP|"
    "FORCE X 0 2.4 OFFSET 0 TOP|FORCE X 12 2.4 OFFSET 0 TOP|MOVE -12 TO 90|"
    "COMBINATION strength 1.2 dead 1.6 crane"
)


def line(length: float) -> str:
    return f"LOADING a|LINE Y 0 {length} -0.3 OFFSET 1 TOP"


def spans(count: int) -> str:
    return f"SPANS{' 10' * count}|{line(10 * count)}"


def braces(count: int) -> str:
    """On one span of 40 ft."""
    step = 40 / (count + 1)
    return f"SPANS 40|BRACE LATERAL {step} TO {40 - step / 2} EVERY {step} OFFSET 0 TOP"


def stiff(stiffness: str) -> str:
    return f"SPANS 40|BRACE LATERAL 0 TO 40 STIFFNESS {stiffness} kip/in/ft OFFSET 0 TOP|{line(40)}"


def combinations(count: int) -> str:
    return "|".join(f"COMBINATION c{n} {1 + n / count} a" for n in range(count))


def forces(count: int, places: int = 0) -> str:
    """On one span of 20 ft, each at a place of its own unless there are fewer `places`."""
    places = places or count
    z = (20 * (n % places + 0.5) / places for n in range(count))
    return "SPANS 20|LOADING a|" + "|".join(f"FORCE Y {at} {-5 / count} OFFSET 1 TOP" for at in z)


def segments(count: int) -> str:
    """Ten to a span."""
    plated = "UNITS US|SHAPE W14X48|SECTION plated|SHAPE W14X48|PLATE BOTTOM 8 0.5|STEEL A992"
    covers = "|".join(f"SEGMENT {n} {n + 0.5} plated ALIGN TOP" for n in range(count))
    return f"{plated}|{covers}|{spans(count // 10)}"


def arc(walls: int) -> str:
    joints = (
        f"{n} {5 * cos(5 * n / walls)!r} {5 * sin(5 * n / walls)!r}" for n in range(walls + 1)
    )
    ends = (f"{n} {n} {n + 1}" for n in range(walls))
    rows = ("JOINT COORD", *joints, "ELEM INCID", *ends, f"ELEM PROP|0 TO {walls - 1} 0.3")
    return f"UNITS US|{'|'.join(rows)}|STEEL A992"


def ellipse(corners: int) -> str:
    turns = (tau * n / corners for n in range(corners))
    return "UNITS US|POLYGON|" + "|".join(f"{5 * cos(t)!r} {3 * sin(t)!r}" for t in turns)


def measured(folder: Path, text: str, status: int, *options: str) -> Usage:
    deck = f"{text}|{CHECK}|".replace("|", "\n")
    return usage([*CAPPED, *command(folder, deck, *options)], status)


def small_decks(folder: Path) -> None:
    header("Checked deck", "Ends in", "Time", "Processor time", "Memory", "Over `import numpy`")
    wheels = f"{BEAM}|{braces(39)}|{WHEEL}|FORCE Y 5.3 -5 OFFSET 1 TOP|MOVE -5 TO 40"
    numpy = [sys.executable, "-c", "import numpy"]
    for name, text, status, options in (
        ("Two wheels over 39 braces", wheels, 0, ["--no-plots"]),
        ("The same, with pictures", wheels, 0, []),
        ("`SELECT W` for a crane runway of three spans", RUNWAY, 0, ["--no-plots"]),
        ("999 braces", f"{BEAM}|{braces(999)}|{line(40)}", 0, ["--no-plots"]),
        ("19,999 braces", f"{BEAM}|{braces(19_999)}|{line(40)}", 1, ["--no-plots"]),
        ("Continuous brace of 1e9 kip/in/ft", f"{BEAM}|{stiff('1e9')}", 0, ["--no-plots"]),
        ("Continuous brace of 1e14 kip/in/ft", f"{BEAM}|{stiff('1e14')}", 1, ["--no-plots"]),
    ):
        rounds = [(measured(folder, text, status, *options), usage(numpy)) for _ in range(3)]
        ours, unit = (Usage(*map(min, *each)) for each in zip(*rounds, strict=True))
        times = duration(ours.elapsed), duration(ours.processor), f"{ours.megabytes:.0f} MB"
        row(name, "a refusal" if status else "a pass", *times, f"{ours.elapsed / unit.elapsed:.3g}")


def near_limits(folder: Path) -> None:
    header("Large deck, with a check", "Processor time", "Memory")
    one, moving = f"{BEAM}|{spans(1)}", f"LOADING a|{WHEEL}|MOVE 0 TO"
    places = "|".join(f"PRINT STRESSES AT {n / 2000}" for n in range(19_990))
    select = BEAM.replace("SHAPE W14X48", "SELECT W")
    for name, text in (
        ("1,000 spans", f"{BEAM}|{spans(limits.CHECKED_LENGTHS)}"),
        ("1,000 spans, with 20 buckling modes", f"{BEAM}|{spans(1000)}|PRINT BUCKLING 20"),
        ("900 segments on 90 spans", segments(900)),
        ("100 spans in 50 cases", f"{BEAM}|{spans(100)}|{combinations(50)}"),
        ("2,000 cases", f"{one}|{combinations(limits.CASES - 1)}"),
        ("49,000 loads", f"{BEAM}|{forces(49_000)}"),
        ("2,000,000 loads in combinations", f"{BEAM}|{forces(99_000, 10)}|{combinations(20)}"),
        ("One wheel over 134 braces", f"{BEAM}|{braces(134)}|{moving} 40"),
        ("200 wheels", f"{BEAM}|{forces(200)}|MOVE -20 TO 20"),
        ("36 moving combinations", f"{BEAM}|SPANS 20|{moving} 20|{combinations(36)}"),
        (
            "Second order, one wheel over 89 braces",
            f"{BEAM}|{braces(89)}|{moving} 40|ANALYSIS SECOND ORDER",
        ),
        ("`SELECT W` on 860 spans", f"{select}|{spans(860)}"),
        ("`SELECT W` in 280 cases", f"{select}|{spans(1)}|{combinations(280)}"),
        ("20,000 places of `PRINT STRESSES AT`", f"{one}|{places}"),
        ("20,000 corners", f"{ellipse(limits.CORNERS)}|STEEL A992|{spans(1)}"),
        ("20,000 walls in 10 cases", f"{arc(20_000)}|{spans(1)}|{combinations(10)}"),
        ("11,500 loads under a continuous brace", f"{BEAM}|{SLAB}|{forces(11_500)}"),
        ("100,000 walls", f"{arc(100_000)}|{spans(1)}"),
    ):
        try:
            _, seconds, megabytes = measured(folder, text, 0, "--no-plots")
        except RuntimeError as error:
            row(name, str(error)[str(error).index("ended with") :][:200], "")
        else:
            row(name, duration(seconds), f"{megabytes:.0f} MB")
