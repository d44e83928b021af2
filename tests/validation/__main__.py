"""Rewrites the summary and the tables of docs/validation.md. It needs CalculiX's `ccx`.

cd tests && python -m validation
"""

import re
from decimal import Decimal
from itertools import groupby

from helpers import ROOT

from validation.beside_shells import DISTORTING, MEMBERS
from validation.references import MISS, REFERENCES

HEAD = "| Test | Quantity | Its value | Ours | Difference | Allowed |\n|---|---|--:|--:|--:|--:|"


def difference(ours, theirs):
    change = ours / theirs - 1
    if abs(change) >= 5e-5:
        return f"{change:+.2%}"
    return "< 1e-12" if abs(change) < 1e-12 else f"{change:+.0e}"


def row(each):
    ours, digits = each.ours(), max(len(Decimal(each.value).as_tuple().digits) + 1, 4)
    cells = (each.name, each.quantity, each.value, f"{ours:.{digits}g}")
    cells += (difference(ours, float(each.value)), each.tolerance or "last digit")
    return f"| {' | '.join(cells)} |"


def source_of(each):
    return each.source.partition(":")[0]


def worst(pairs):
    most = max(abs(ours / theirs - 1) for ours, theirs in pairs)
    return f"{most:.1%}" if most >= 5e-4 else f"{most:.0e}"


def main():
    shells = [(m.label, *own) for m in (*MEMBERS, DISTORTING) for own in m.compare("ccx")]
    held = [(ours, shell) for label, _, shell, ours in shells if label != DISTORTING.label]
    summary = ["| Source | Values | Largest difference |\n|---|--:|--:|"]
    summary.append(f"| Shell models in CalculiX | {len(held)} | {worst(held)} |")
    table = ["| Member | Quantity | Shells | Ours | Difference |\n|---|---|--:|--:|--:|"]
    table += [
        f"| {m} | {q} | {shell:.4g} | {ours:.4g} | {difference(ours, shell)} |"
        for m, q, shell, ours in shells
    ]
    sections = []
    for source, own in groupby(sorted(REFERENCES, key=source_of), source_of):
        own = list(own)
        pairs = [(each.ours(), float(each.value)) for each in own if each.tolerance != MISS]
        summary.append(f"| {source} | {len(pairs)} | {worst(pairs)} |")
        problems = dict.fromkeys(
            f"{e.name.rpartition('-')[0]}, {e.source.partition(': ')[2]}" for e in own
        )
        listed = "\n".join(f"- {each.replace(', ', ': ', 1)}" for each in problems)
        sections.append("\n".join([f"\n## {source}\n\n{listed}\n\n{HEAD}", *map(row, own)]))
    page = ROOT / "docs" / "validation.md"
    text = page.read_text("utf-8")
    for name, lines in (("summary", summary), ("shells", table), ("values", sections)):
        made = "\n".join([f"<!-- {name} -->", *lines, "\n<!-- end -->"])
        text = re.sub(f"(?s)<!-- {name} -->.*?<!-- end -->", lambda _, made=made: made, text)
    page.write_text(text, "utf-8")


main()
