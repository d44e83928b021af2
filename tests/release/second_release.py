"""What is recorded of the second release, commit 56b5124, and how it is cut down to be stored.

`second/results.json` is `results()` and `second/interface.json` is `interface()`, as that commit
gave them. They are never recorded again.
"""

import inspect
from pathlib import Path

import torab

HERE = Path(__file__).parent
# The samples that both releases have are stored once, with the first release.
DECKS = {
    path.stem: path
    for folder in ("decks", "second")
    for path in sorted((HERE / folder).glob("*.tor"))
}
_SENTENCES = ("warnings", "meaning", "reason")
_LONG_LIST = 12
_STEP = 7


def abridged(value, key=""):
    """A JSON result with every seventh item of its long lists, and eight figures of each number.

    Sentences may be reworded and warnings added, so only their type is kept.
    """
    if key in _SENTENCES:
        return type(value).__name__
    if isinstance(value, dict):
        return {name: abridged(item, name) for name, item in value.items()}
    if isinstance(value, list):
        is_long = len(value) > _LONG_LIST and key not in ("cases", "checks")
        return [abridged(item) for item in (value[::_STEP] if is_long else value)]
    return float(f"{value:.8g}") if isinstance(value, float) else value


def result_of(name):
    return abridged(torab.run(DECKS[name]).to_dict())


def results():
    return {name: result_of(name) for name in DECKS}


def signature(function):
    """Each argument as `name`, `name=default` or, if it can only be named, `*name=default`."""
    written = []
    for argument in inspect.signature(function).parameters.values():
        mark = "*" if argument.kind is argument.KEYWORD_ONLY else ""
        is_required = argument.default is argument.empty
        default = "" if is_required else f"={argument.default!r}"
        written.append(f"{mark}{argument.name}{default}")
    return written


def _signatures():
    found = {}
    for name in torab.__all__:
        export = getattr(torab, name)
        if callable(export) and not name.endswith("Error") and name not in ("Section", "Result"):
            found[name] = signature(export)
    for name, method in {
        "Beam.from_spans": torab.Beam.from_spans,
        "Material.steel": torab.Material.steel,
        "Result.case": torab.Result.case,
        "Result.to_dict": torab.Result.to_dict,
        "Section.from_arrays": torab.Section.from_arrays,
        "Section.with_properties": torab.Section.with_properties,
        "Units.convert": torab.Units.convert,
        "Units.value": torab.Units.value,
    }.items():
        found[name] = signature(method)
    return found


def interface():
    return {"exports": sorted(torab.__all__), "signatures": _signatures()}
