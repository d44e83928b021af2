"""TORAB against itself: start-up, growth with size, and refusal of input past the limits."""

import sys
from collections.abc import Callable, Iterable
from functools import partial
from math import cos, sin
from pathlib import Path

import numpy as np
from timing import best_times, duration, header, metered, process, row

SAMPLES = Path(__file__).parents[1] / "samples"
TORAB = [Path(sys.executable).with_name("torab")]
SECTION = "UNITS IN KIP\nSHAPE W10X49\n"
SPAN = "BEAM\nJOINTS\n1 0\n2 240\nSUPPORT\n1 PINNED\n2 PINNED\n"


def rows(command: str, lines: Iterable[str]) -> str:
    return "\n".join([command, *lines, ""])


def walls(count: int) -> str:
    joints = (
        f"{n} {100 * cos(5 * n / count)!r} {100 * sin(5 * n / count)!r}" for n in range(count + 1)
    )
    return (
        rows("JOINT COORD", joints)
        + rows("ELEM INCID", (f"{n} {n} {n + 1}" for n in range(count)))
        + rows("ELEM PROP", (f"{n} 1" for n in range(count)))
        + f"{SPAN}CONSTANTS 29000 11200\nCONCENTRATED 100 5\nPRINT RESULTS\n"
    )


def spans(count: int) -> str:
    return (
        SECTION
        + rows("JOINTS", (f"{n} {100 * n}" for n in range(count + 1)))
        + rows("SUPPORT", (f"{n} PINNED" for n in range(count + 1)))
        + f"LINE Y 0 {100 * count} -0.1 -0.2 OFFSET 2 0\nPRINT ROTATIONS\nPRINT STRESSES ALL\n"
    )


def loads(count: int) -> str:
    places = (240 * (n + 0.5) / count for n in range(count))
    lines = (
        f"FORCE Y {z} -0.01 OFFSET 2 0" if n % 2 else f"DISTRIBUTED {z / 2} {z} 1e-4 3e-4"
        for n, z in enumerate(places)
    )
    return SECTION + SPAN + rows("LOADING", lines)


def segments(count: int) -> str:
    """Ten to a span, of two sections in turn."""
    covers = (f"SEGMENT {48 * n} {48 * n + 24} plated ALIGN TOP\n" for n in range(count // 2))
    return (
        f"{SECTION}SECTION plated\nSHAPE W10X49\nPLATE BOTTOM 8 0.5\n"
        f"SPANS{' 240' * (count // 10)}\n"
        f"{''.join(covers)}LINE Y 0 {24 * count} -0.1 OFFSET 2 TOP\nPRINT BUCKLING\n"
    )


def braces(count: int) -> str:
    return (
        f"{SECTION}SPANS{' 240' * (count // 10)}\n"
        f"BRACE LATERAL 12 TO {24 * count} EVERY 24 STIFFNESS 5 OFFSET 0 TOP\n"
        f"LINE Y 0 {24 * count} -0.1 OFFSET 2 TOP\nPRINT BUCKLING\n"
    )


def comments(count: int) -> str:
    return SECTION + "% a note\n" * count


def combinations(count: int) -> str:
    cases = "LOADING a\nLINE Y 0 240 -0.1 OFFSET 2 0\nLOADING b\nFORCE X 100 1 OFFSET 0 TOP\n"
    return (
        SECTION
        + SPAN
        + cases
        + rows("COMBINATION", (f"c{n} 1.2 a {n / 50} b" for n in range(count)))
    )


def command(folder: Path, text: str, *options: str) -> list[object]:
    deck = folder / f"deck{len(list(folder.iterdir()))}.tor"
    deck.write_text(f"{text}END\n")
    return [*TORAB, deck, "--out", folder / "out", *options]


def start_up(folder: Path) -> None:
    def sample(name: str, *options: str) -> list[object]:
        return [*TORAB, SAMPLES / f"{name}.tor", "--out", folder / "out", *options]

    numpy = [sys.executable, "-c", "import numpy"]
    checked = f"{SPAN}CONSTANTS FY 50\nLINE Y 0 240 -0.4 OFFSET 6 TOP\nCHECK AISC LRFD\n"
    one = command(folder, f"UNITS IN KIP\nSHAPE W14X211\n{checked}")
    select = f"UNITS IN KIP\nSELECT W\n{checked}"
    header("Whole process", "Beside", "Ours", "That", "Ratio")
    for name, mine, status, other_name, other in (
        (
            "Continuous beam, `--no-plots`",
            sample("continuous_beam", "--no-plots"),
            0,
            "`import numpy`",
            numpy,
        ),
        (
            "The README's deck, `--no-plots`",
            sample("first_check", "--no-plots"),
            0,
            "`import numpy`",
            numpy,
        ),
        (
            "Continuous beam, with its four pictures",
            sample("continuous_beam"),
            0,
            "`import numpy`",
            numpy,
        ),
        (
            "`SELECT W`, with pictures",
            command(folder, select),
            0,
            "one checked deck",
            one,
        ),
        (
            "The same where no shape passes",
            command(folder, select.replace("-0.4", "-20")),
            3,
            "one checked deck",
            one,
        ),
        (
            "100 combinations",
            command(folder, combinations(100), "--no-plots"),
            0,
            "one",
            command(folder, combinations(1), "--no-plots"),
        ),
    ):
        times = best_times(
            partial(process, mine, status), partial(process, other), rounds=5, least=0.5
        )
        row(name, other_name, *map(duration, times), f"{times[0] / times[1]:.3g}")
    seconds = min(metered(sample("beam_column"))[0] for _ in range(3))
    row("Chart of 50 beam-columns, with pictures", "", duration(seconds), "", "")


def growth(folder: Path) -> None:
    header(
        "Ten times the",
        "Smaller",
        "Larger",
        "With pictures",
        "Memory ratio",
        "Time ratio",
    )
    makers: list[tuple[str, Callable[[int], str], int]] = [
        ("walls", walls, 100_000),
        ("spans", spans, 10_000),
        ("loads", loads, 10_000),
        ("segments, with buckling", segments, 1_000),
        ("braces, with buckling", braces, 1_000),
        ("deck lines", comments, 1_000_000),
    ]
    for name, make, count in makers:
        runs = [command(folder, make(size), "--no-plots") for size in (count // 10, count)]
        small, large = (min(metered(run) for _ in range(3)) for run in runs)
        measured = (small, large, metered(runs[1][:-1]))
        cells = (f"{duration(seconds)}, {megabytes:.0f} MB" for seconds, megabytes in measured)
        row(
            f"{name}, to {count:,}",
            *cells,
            f"{large[1] / small[1]:.3g}",
            f"{large[0] / small[0]:.3g}",
        )


def refusals(folder: Path) -> None:
    header("Past a limit, under caps of 1 GB and 20 s", "Refused in", "Memory")
    capped = ["sh", "-c", 'ulimit -v 1000000; ulimit -t 20; exec "$@"', "sh"]
    for name, text in (
        ("50 MB a deck", "%" * 50_000_001),
        ("1,000,000 elements", rows("ELEM INCID", (f"{n} {n} {n + 1}" for n in range(1_000_001)))),
        ("100,000 beam joints", rows("JOINTS", (f"{n} {n}" for n in range(100_001)))),
        ("100,000 loads", loads(100_001)),
        ("60,000 triangles", "POLYGON\n0 0\n1 0\n1 2e-5\n0 2e-5\n"),
        (
            "20,000 corners",
            rows(
                "POLYGON",
                (
                    f"{cos(n / 3200) * (9 + n % 2)} {sin(n / 3200) * (9 + n % 2)}"
                    for n in range(20_100)
                ),
            ),
        ),
        ("1,000 mesh points a span", f"{SECTION}{SPAN}METHOD FINITE DIFFERENCE 1000000000\n"),
    ):
        seconds, megabytes = metered([*capped, *command(folder, text)], 1, "limit")
        row(name, duration(seconds), f"{megabytes:.0f} MB")


def calls(_: Path) -> None:
    """Growth without the start-up of a process, which flatters the ratios of `growth`."""
    from peers import arc, ours

    import torab
    from torab.section.strips.solver import StripSolver

    def twist(count: int, pins: int) -> Callable[[], object]:
        supports = dict.fromkeys(range(0, 100 * count + 1, 100 * count // pins), "pinned")
        torques = [torab.Torque(100 * n + 30, 1) for n in range(count)]
        return partial(torab.solve_torsion, 2e4, 5e7, supports, torques)

    def curve(count: int) -> Callable[[], object]:
        xy, ends, _ = arc(count)
        t, lengths = np.full(count, 0.01), np.geomspace(1, 100, 20)
        return lambda: StripSolver(xy, ends, t, 29500, 0.3).solve(np.ones((count, 2)), lengths)

    header("Ten times the", "Call", "Smaller", "Larger", "Time ratio")
    for name, call, prepare, count in (
        ("walls", "Section.from_arrays", lambda n: partial(ours, arc(n)), 100_000),
        ("strips", "StripSolver", curve, 2_000),
        ("spans", "solve_torsion", lambda n: twist(n, n), 10_000),
        ("loads", "solve_torsion", lambda n: twist(n, 1), 10_000),
        ("walls", "run_text", lambda n: partial(torab.run_text, walls(n)), 100_000),
        ("spans", "run_text", lambda n: partial(torab.run_text, spans(n)), 10_000),
        ("loads", "run_text", lambda n: partial(torab.run_text, loads(n)), 10_000),
        ("cases", "run_text", lambda n: partial(torab.run_text, combinations(n)), 1_000),
        ("segments", "run_text", lambda n: partial(torab.run_text, segments(n)), 1_000),
        ("braces", "run_text", lambda n: partial(torab.run_text, braces(n)), 1_000),
    ):
        times = best_times(prepare(count // 10), prepare(count), rounds=5)
        cells = (*map(duration, times), f"{times[1] / times[0]:.3g}")
        row(f"{name}, to {count:,}", f"`{call}`", *cells)
