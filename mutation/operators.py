"""The faults that are planted: cosmic-ray's plausible ones, and ours for formulas held as text."""

import ast
import re
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path
from typing import NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.plugins import get_operator

# Most of its other swaps, such as + for <<, only crash, and would flatter the score.
_SWAPS = "Add_Sub Sub_Add Mul_Div Div_Mul Pow_Mul"
_COMPARISONS = "Lt_Gt Gt_Lt LtE_GtE GtE_LtE Eq_NotEq NotEq_Eq"
_OTHERS = "AddNot ReplaceAndWithOr ReplaceOrWithAnd ReplaceTrueWithFalse ReplaceFalseWithTrue"
_NAMES = [f"ReplaceBinaryOperator_{each}" for each in _SWAPS.split()]
_NAMES += [f"ReplaceComparisonOperator_{each}" for each in _COMPARISONS.split()]
_NAMES += [*_OTHERS.split(), "ReplaceUnaryOperator_Delete_USub", "NumberReplacer"]
_IN_FORMULA = re.compile(r"(?<![\w.^{-])\d+(\.\d+)?(?![\w.}])|(?<= )[-+*/<>]=?(?= )|(?<=\^)[\d.]+")
_OPPOSITES = dict(
    zip(
        ["+", "-", "*", "/", "<", ">", "<=", ">="],
        ["-", "+", "/", "*", ">", "<", ">=", "<="],
        strict=True,
    )
)


class Mutant(NamedTuple):
    path: Path
    line: int
    column: int
    end: tuple[int, int]
    text: str

    def source(self) -> str:
        lines = self.path.read_text("utf-8").split("\n")
        changed = (
            lines[self.line - 1][: self.column] + self.text + lines[self.end[0] - 1][self.end[1] :]
        )
        return "\n".join([*lines[: self.line - 1], changed, *lines[self.end[0] :]])

    def __str__(self) -> str:
        shown = self.source().split("\n")[self.line - 1]
        return f"{self.path}:{self.line}:{self.column}: {shown.strip()}"


def _in_code(path: Path, source: str) -> Iterator[Mutant]:
    operators = [get_operator(f"core/{name}")() for name in _NAMES]
    for node in list(ast_nodes(get_ast(source))):
        for operator in (
            each for each in operators if next(iter(each.mutation_positions(node)), None)
        ):
            yield from _changed(path, operator, node)


def _changed(path: Path, operator, node) -> Iterator[Mutant]:
    parent, node.parent = node.parent, None  # so that only this node is copied
    twin, node.parent = deepcopy(node), parent
    twin.parent = parent
    before, after = node.get_code(False), operator.mutate(twin, 0).get_code(False).strip(" ")
    after = re.sub(r"(?s)\Aif not (\w+ := .*?):\n", r"if not (\1):\n", after)
    if before != after:
        yield Mutant(path, *node.start_pos, node.end_pos, after)


def _is_formula(text: str) -> bool:
    try:
        tree = ast.parse(re.sub(r"\{[^}]*\}", "x", text).replace("^", "**"), mode="eval")
    except SyntaxError:
        return False
    return " " in text and isinstance(tree.body, ast.BinOp | ast.Compare | ast.Call | ast.BoolOp)


def _in_formulas(path: Path, source: str) -> Iterator[Mutant]:
    """A number moves by 5%, and an operator turns to its opposite."""
    for number, line in enumerate(source.split("\n"), 1):
        for text in (each for each in re.finditer(r'"([^"]+)"', line) if _is_formula(each[1])):
            plain = re.sub(r"\{[^}]*\}", lambda field: "x" * len(field[0]), text[1])
            for found in _IN_FORMULA.finditer(plain):
                start, end = (text.start(1) + each for each in found.span())
                changed = _OPPOSITES.get(found[0]) or f"{1.05 * float(found[0]) or 0.05:.6g}"
                yield Mutant(path, number, start, (number, end), changed)


def mutants_of(path: Path) -> list[Mutant]:
    source = path.read_text("utf-8")
    idle = re.compile(r"\s*(assert |if TYPE_CHECKING|@dataclass|@lru_cache)")
    no_operand = re.compile(r"(strict=..|(^|[({,])\s*\*\*)$")  # these would only crash
    found = [
        *_in_code(path, source),
        *(_in_formulas(path, source) if "codes" in path.parts else ()),
    ]
    lines = source.split("\n")
    return [
        each
        for each in found
        if not idle.match(lines[each.line - 1])
        and not no_operand.search(lines[each.line - 1][: each.column + 2])
    ]
