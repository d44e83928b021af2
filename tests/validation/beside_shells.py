"""The same members in TORAB and as shells in CalculiX."""

from collections.abc import Callable
from typing import NamedTuple

from helpers import run
from independent.shells import NU, E, Shells

SPAN = 6000
TOP, BOTTOM, MIDDLE = (0, 150), (0, -150), (0, 0)
STEEL = f"CONSTANTS {E} {E / (2 + 2 * NU)}"


def i_walls(depth=300, tf=12):
    flanges = [((x, y), (x + 100, y), tf) for y in (depth / 2, -depth / 2) for x in (-100, 0)]
    return [*flanges, ((0, -depth / 2), (0, depth / 2), 10)]


def box_walls(b, d, t):
    corners = [(-b / 2, -d / 2), (b / 2, -d / 2), (b / 2, d / 2), (-b / 2, d / 2)]
    return [(corners[n - 1], corners[n], t) for n in range(4)]


def text(walls):
    joints = {
        point: n for n, point in enumerate(dict.fromkeys(p for wall in walls for p in wall[:2]), 1)
    }
    return "|".join(
        [
            "JOINT COORD",
            *(f"{n} {x} {y}" for (x, y), n in joints.items()),
            "ELEM INCID",
            *(f"{n} {joints[a]} {joints[b]}" for n, (a, b, _) in enumerate(walls, 1)),
            "ELEM PROP",
            *(f"{n} {t}" for n, (*_, t) in enumerate(walls, 1)),
            "FRAME 0 0",
        ]
    )


def on_forks(walls, anchor=MIDDLE, **options):
    model = Shells(walls if callable(walls) else lambda _: walls, SPAN, **options)
    for z in (0, SPAN):
        model.support(z)
    model.held.add((model.node(*anchor, SPAN / 2), 3))
    return model


def static(program, model, deck, tip, z=SPAN / 2, ends=(TOP, BOTTOM), twist_at=SPAN / 2):
    """The twist, and the normal stress at `tip`."""
    model.solve(program)
    case, at = run(f"{deck}|{STEEL}").cases[0], tip if callable(tip) else lambda _: tip
    yield "twist, rad", model.twist(twist_at, *ends), case.at(twist_at).phi[0]
    yield "stress, MPa", model.stress(z, at), case.stress_at(z, *at(z)).normal


def buckled(program, model, deck):
    ours = run(f"{deck}|{STEEL}|PRINT BUCKLING").cases[0].buckling_factor
    return "buckling factor", model.buckling_factor(program), ours


def twisted_and_buckled(program, walls, deck, tip=(100, 150)):
    """Under 10 N/mm on the top, with a torque of 300 N·mm/mm and then without."""
    model, deck = on_forks(walls).stiffen(), f"{deck}|SPANS {SPAN}|LINE Y 0 {SPAN} -10 AT 0 150"
    model.line(TOP, 0, -10)
    yield buckled(program, model, deck)
    model.line(TOP, 1, 0)
    model.line(BOTTOM, -1, 0)
    yield from static(program, model, f"{deck}|DISTRIBUTED 0 {SPAN} -300", tip)


def open_i(program):
    return twisted_and_buckled(program, i_walls(), text(i_walls()))


def channel(program):
    walls = [((0, y), (75, y), 6) for y in (100, -100)] + [((0, -100), (0, 100), 6)]
    model, deck = on_forks(walls), f"{text(walls)}|SPANS {SPAN}|LINE Y 0 {SPAN} -1 AT 0 100"
    model.line((0, 100), 0, -1)
    yield from static(program, model, deck, (0, 100), ends=((0, 100), (0, -100)))
    yield buckled(program, model, deck)


def closed(program):
    """The torque comes as a Bredt flow would, so nothing distorts the box."""
    model = on_forks(walls := box_walls(200, 300, 6), (100, 0))
    for x, y in (wall[0] for wall in walls):
        model.line((x, y), -2.5 * y / 150, 3.75 * x / 100 - 5)
    deck = f"{text(walls)}|SPANS {SPAN}|LINE Y 0 {SPAN} -20|DISTRIBUTED 0 {SPAN} 3000"
    return static(program, model, deck, (100, 150))


def braced(program):
    """Uplift on a top flange that is held sideways all along."""
    model = on_forks(i_walls()).stiffen()
    model.held |= {(model.node(*TOP, z), 1) for z in model.z}
    model.line(TOP, 0, 30)
    deck = f"{text(i_walls())}|SPANS {SPAN}|BRACE LATERAL 0 TO {SPAN} AT 0 150"
    yield buckled(program, model, deck := f"{deck}|LINE Y 0 {SPAN} 30 AT 0 150")
    model.line(BOTTOM, 1, 0)
    yield from static(program, model, f"{deck}|LINE X 0 {SPAN} 1 AT 0 -150", (-100, -150))


def stepped(program):
    deck = f"{text(i_walls())}|SECTION thick|{text(i_walls(tf=20))}|SEGMENT 2000 4000 thick"
    return twisted_and_buckled(program, lambda z: i_walls(tf=20 if 2000 < z < 4000 else 12), deck)


def tapered(program):
    """A cantilever, from 450 to 225 between its flanges."""
    model = Shells(lambda z: i_walls(450 - 225 * z / 4800), 4800)
    model.support(0, is_fixed=True)
    model.stiffen()
    deck = f"SECTION root|{text(i_walls(450))}|SECTION tip|{text(i_walls(225))}|SPANS 4800"
    deck += "|SUPPORT 1 FIXED|2 FREE|SEGMENT 0 4800 root tip|FORCE Y 4800 -20000"
    model.force(MIDDLE, 4800, 0, -20000)
    yield buckled(program, model, deck)
    ends = (0, 112.5), (0, -112.5)
    for point, sign in zip(ends, (-1, 1), strict=True):
        model.force(point, 4800, sign * 4000, 0)
    deck += "|CONCENTRATED 4800 900000"
    yield from static(
        program, model, deck, lambda z: (100, 225 - z * 112.5 / 4800), 1200, ends, 4800
    )


def curved(program):
    model = on_forks(i_walls(), radius=30000)
    model.line(MIDDLE, 0, -10)
    deck = f"{text(i_walls())}|SPANS {SPAN}|RADIUS 30000|LINE Y 0 {SPAN} -10"
    return static(program, model, deck, (100, 150))


def distorting(program):
    """A wide, thin box with a load over one web, and diaphragms only at its ends."""
    model = on_forks(walls := box_walls(600, 300, 4), (300, 0), across=4)
    model.line((300, 150), 0, -10)
    deck = f"{text(walls)}|SPANS {SPAN}|LINE Y 0 {SPAN} -10 AT 300 150"
    return list(static(program, model, deck, (300, 150)))[1:]  # it has no one twist


class Member(NamedTuple):
    label: str
    compare: Callable  # gives rows of a quantity, the shells' value and ours
    is_quick: bool = False


ALLOWED = 0.03
MEMBERS = [
    Member("Open: an I", open_i, True),
    Member("Open: a channel", channel),
    Member("Closed: a box", closed, True),
    Member("Braced on one flange", braced),
    Member("Stepped", stepped),
    Member("Tapered", tapered, True),
    Member("Curved", curved, True),
]
DISTORTING = Member("A box that distorts", distorting)
