"""A line of working as MathML. It is in pieces, as browsers cannot break a formula themselves."""

import ast
import math
import re
from collections.abc import Callable
from functools import lru_cache
from html import escape

from torab.codes.working import POWERS, Step
from torab.core.units import DIMENSIONS, Units
from torab.report.blocks import rounded, step_unit, typeset_unit

_GREEK = {"lam": "λ", "phi": "φ", "chi": "χ", "gamma": "γ", "alpha": "α", "beta": "β", "eps": "ε"}
_GREEK |= {"rho": "ρ", "tau": "τ", "eta": "η", "psi": "ψ", "nu": "ν", "pi": "π"}
_WORDS = {"ratio", "limit", "cls", "both", "elastic"}
_ALIASES = {"gM0": "gammaM0", "gM1": "gammaM1", "sv": "σv", "sw": "σw", "scr": "σcr"}
_SIGNS = {ast.Add: "+", ast.Sub: "−"}
_Leaf = Callable[[str], str]


@lru_cache(maxsize=2000)
def symbol(name: str) -> str:
    """Mcr is M with cr below it."""
    found = re.fullmatch(f"({'|'.join([*_WORDS, *_GREEK])}|.)_?(.*)", _ALIASES.get(name, name))
    assert found
    base, below = f"<mi>{escape(_GREEK.get(found[1], found[1]))}</mi>", found[2].replace("_", ",")
    return f"<msub>{base}<mtext>{escape(below)}</mtext></msub>" if below else base


def _number(value: float) -> str:
    digits, _, power = rounded(value).replace("-", "−").partition("e")
    scaled = f"<mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup>" * bool(power)
    return f"<mn>{digits}</mn>{scaled}"


def _bracketed(pieces: list[str]) -> list[str]:
    opened = ['<mo stretchy="false">(</mo>' + pieces[0], *pieces[1:]]
    return [*opened[:-1], opened[-1] + '<mo stretchy="false">)</mo>']


def _row(pieces: list[str]) -> str:
    return f"<mrow>{''.join(pieces)}</mrow>"


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.UnaryOp) or (
        isinstance(node, ast.BinOp) and type(node.op) in _SIGNS
    )


def _joined(left: list[str], sign: str, right: list[str]) -> list[str]:
    return [*left, sign + right[0], *right[1:]]


def _call(node: ast.Call, leaf: _Leaf, times: str) -> list[str]:
    assert isinstance(node.func, ast.Name)
    first, *rest = (_pieces(each, leaf, times) for each in node.args)
    if node.func.id == "sqrt":
        return [f"<msqrt>{''.join(first)}</msqrt>"]
    if node.func.id == "abs":
        return [_row(["<mo>|</mo>", *first, "<mo>|</mo>"])]
    for other in rest:
        first = [*first[:-1], first[-1] + "<mo>,</mo>", *other]
    name, *rest_pieces = _bracketed(first)
    return [f"<mi>{node.func.id.replace('log', 'ln')}</mi>{name}", *rest_pieces]


def _pieces(node: ast.expr, leaf: _Leaf, times: str) -> list[str]:
    def of(child: ast.expr, bracket: bool = False) -> list[str]:
        own = _pieces(child, leaf, times)
        return _bracketed(own) if bracket else own

    match node:
        case ast.Name(name):
            return [symbol(name) if name == "pi" else leaf(name)]
        case ast.Constant(int() | float() as value):
            return [f"<mn>{value:g}</mn>"]
        case ast.UnaryOp(_, inner):
            return _joined([], '<mo form="prefix">−</mo>', of(inner, _is_sum(inner)))
        case ast.Call():
            return _call(node, leaf, times)
        case ast.BinOp(left, ast.Div(), right):
            return [f"<mfrac>{_row(of(left))}{_row(of(right))}</mfrac>"]
        case ast.BinOp(left, ast.Pow(), right):
            base = of(left)
            is_bare = isinstance(left, ast.Name | ast.Constant) and "×" not in base[0]
            base = base if is_bare else ["<mo>(</mo>", *base, "<mo>)</mo>"]
            return [f"<msup>{_row(base)}{_row(of(right))}</msup>"]
        case ast.BinOp(left, ast.Mult(), right):
            after = of(right, _is_sum(right))
            is_number = re.match("(<msup><mrow>|<mfrac><mrow>)*<mn>", after[0])
            return _joined(of(left, _is_sum(left)), "<mo>×</mo>" if is_number else times, after)
        case ast.BinOp(left, sign, right):
            is_wrapped = isinstance(right, ast.UnaryOp) or (
                isinstance(sign, ast.Sub) and _is_sum(right)
            )
            return _joined(
                of(left), f'<mo form="infix">{_SIGNS[type(sign)]}</mo>', of(right, is_wrapped)
            )
    raise ValueError(f"cannot typeset {ast.unparse(node)}")


@lru_cache(maxsize=4000)
def _tree(formula: str) -> ast.expr:
    return ast.parse(formula.replace("^", "**"), mode="eval").body


def _with_unit(value: float, unit: str) -> str:
    return _number(value) + f"<mtext>&nbsp;{escape(typeset_unit(unit))}</mtext>" * bool(unit)


def _values(step: Step, units: Units | None) -> list[str]:
    """In the consistent unit, and then in the customary one if that differs."""
    shown = [_with_unit(step.value, step_unit(step, units) if units else "")]
    dimension = next((name for name, own in POWERS.items() if own == step.powers), "")
    if units and dimension in DIMENSIONS and not math.isclose(size := units.scale(dimension), 1):
        shown.append(_with_unit(step.value / size, units.label(dimension)))
    return shown


def typeset(step: Step, units: Units | None) -> list[list[str]]:
    """The formula, the numbers put in and the value, each as pieces of MathML, without repeats."""
    stages, inputs = list[list[str]](), dict(step.inputs)

    def put_in(name: str) -> str:
        return (
            _row(_bracketed([_number(inputs[name])])) if inputs[name] < 0 else _number(inputs[name])
        )

    if step.formula and not isinstance(tree := _tree(step.formula), ast.Constant):
        stages.append(_pieces(tree, symbol, '<mspace width="0.17em"></mspace>'))
        if inputs and not isinstance(tree, ast.Name):
            stages.append(_pieces(tree, put_in, "<mo>×</mo>"))
    return stages + [[each] for each in _values(step, units)]
