"""Loads that are valid as they stand, but most likely not what was meant, and unsafe if not."""

from collections.abc import Iterator

from torab.analysis.combination_doubts import gravity_cases
from torab.core.errors import Fault
from torab.model.loads import Axial, Force, LineLoad, Load, SelfWeight
from torab.model.model import Model


def _upward(load: Load) -> float:
    """Its resultant along y."""
    if isinstance(load, Force) and load.axis == "y":
        return load.value
    if isinstance(load, LineLoad) and load.axis == "y":
        return (load.w1 + (load.w1 if load.w2 is None else load.w2)) / 2 * (load.z2 - load.z1)
    return 0.0


def _gravity_doubts(model: Model) -> Iterator[Fault]:
    """Of cases that are named as dead, live or snow loads, and that no combination turns over."""
    loads = [load for case in model.cases for load in case.loads]
    is_post = any(isinstance(load, SelfWeight) and load.axis == "z" for load in loads)
    turned = {name for each in model.combinations for name, f in each.factors.items() if f < 0}
    for case in (each for each in gravity_cases(model.cases) if each.name not in turned):
        pulls = [
            n for n, load in enumerate(case.loads) if isinstance(load, Axial) and load.value > 0
        ]
        upward = list(map(_upward, case.loads))
        if is_post and pulls:
            yield Fault(
                f"load case {case.name!r} puts the post in tension",
                "A positive AXIAL pulls. For a weight that it carries, make it negative.",
                ("load", case.name, pulls[0]),
            )
        elif not is_post and sum(upward) > 0:
            yield Fault(
                f"load case {case.name!r} is named as a weight, but its loads act upward",
                "y is up, so a weight is negative. If it does lift, put 'uplift' in its name.",
                ("load", case.name, upward.index(max(upward))),
            )


def _standing_doubts(model: Model) -> Iterator[Fault]:
    """Of a case whose forces all stand where the wheels of a moving case start."""
    wheels = {
        case.name: {load.z for load in case.loads if isinstance(load, Force)}
        for case in model.cases
    }
    moving = [case.name for case in model.cases if case.move]
    for case in model.cases:
        if case.move or not case.loads or not all(isinstance(each, Force) for each in case.loads):
            continue
        for name in moving:
            together = any({name, case.name} <= each.factors.keys() for each in model.combinations)
            if together and wheels[case.name] <= wheels[name]:
                yield Fault(
                    f"load case {case.name!r} stands still while the wheels of {name!r} move",
                    "If its forces go with those wheels, give it the same MOVE.",
                    ("load", case.name, 0),
                )
                break


def load_doubts(model: Model) -> Iterator[Fault]:
    yield from _gravity_doubts(model)
    yield from _standing_doubts(model)
