"""Arithmetic typed by users, in formula shapes and rule files. It is parsed and walked, never given to `eval`."""

import ast
import warnings
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from reportgen.messages import InputError, nearest

LONGEST = 1000  # characters
MOST_NODES = 400


@dataclass(frozen=True)
class Function:
    arguments: int | None  # None for two or more
    call: Callable[..., Any]


_ONE_ARGUMENT = "abs sqrt cbrt exp log log10 sin cos tan asin acos atan sinh cosh tanh sign floor ceil radians degrees"
MATHS = {name: Function(1, getattr(np, name)) for name in _ONE_ARGUMENT.split()} | {
    "min": Function(None, lambda *values: reduce(np.minimum, values)),
    "max": Function(None, lambda *values: reduce(np.maximum, values)),
    "hypot": Function(2, np.hypot),
    "clip": Function(3, np.clip),
    "where": Function(3, np.where),
}
CONSTANTS = {"pi": np.pi, "e": np.e}
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
    ast.And: np.logical_and,
    ast.Or: np.logical_or,
}


@dataclass(frozen=True)
class Expression:
    text: str
    tree: ast.expr

    @property
    def words(self) -> frozenset[str]:
        """The names and functions that it mentions."""
        return frozenset(node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name))

    def evaluate(self, value_of: Callable[[str], Any], functions: Mapping[str, Function] = MATHS) -> Any:
        """Works on arrays. What has no value, such as the root of a negative number, is NaN."""

        def walk(node: ast.expr) -> Any:
            match node:
                case ast.Constant(value=int() | float() as number):
                    value = number
                case ast.Name(id=name):
                    value = CONSTANTS[name] if name in CONSTANTS else value_of(name)
                case ast.UnaryOp():
                    value = _OPERATORS[type(node.op)](walk(node.operand))
                case ast.BinOp():
                    value = _OPERATORS[type(node.op)](walk(node.left), walk(node.right))
                case ast.BoolOp():
                    value = reduce(_OPERATORS[type(node.op)], map(walk, node.values))
                case ast.Compare():
                    terms = [walk(term) for term in (node.left, *node.comparators)]
                    tests = [_OPERATORS[type(op)](*terms[i : i + 2]) for i, op in enumerate(node.ops)]
                    value = reduce(np.logical_and, tests)
                case ast.Call(func=ast.Name(id=name)):
                    value = functions[name].call(*map(walk, node.args))
            return np.asarray(value, dtype=float)

        with np.errstate(all="ignore"):
            return walk(self.tree)


def parse(text: str, names: Collection[str], functions: Mapping[str, Function] = MATHS) -> Expression:
    """Accept only numbers, the given names and functions, arithmetic and comparisons."""
    if len(text) > LONGEST:
        raise InputError(f"the expression is longer than the limit of {LONGEST} characters")
    source = " ".join(text.replace("^", "**").replace("−", "-").split())
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f"cannot read the expression '{text}'; check its brackets, and write 2*x for 2x") from None
    if sum(1 for _ in ast.walk(tree)) > MOST_NODES:
        raise InputError(f"the expression has more than the limit of {MOST_NODES} terms and operators")
    _check(tree, {*names, *CONSTANTS}, functions)
    return Expression(text, tree)


def _check(node: ast.expr, names: set[str], functions: Mapping[str, Function]) -> None:
    match node:
        case ast.Constant(value=int() | float() as number) if abs(number) < 1e300:
            inner: list[ast.expr] = []
        case ast.Name(id=name):
            if name not in names:
                raise InputError(f"unknown name '{name}'; {nearest(name, names)}")
            inner = []
        case ast.UnaryOp() if type(node.op) in _OPERATORS:
            inner = [node.operand]
        case ast.BinOp() if type(node.op) in _OPERATORS:
            inner = [node.left, node.right]
        case ast.BoolOp():
            inner = node.values
        case ast.Compare() if all(type(op) in _OPERATORS for op in node.ops):
            inner = [node.left, *node.comparators]
        case ast.Call(func=ast.Name(id=name), keywords=[]):
            if name not in functions:
                raise InputError(f"unknown function '{name}'; {nearest(name, functions)}")
            wanted = functions[name].arguments
            if len(node.args) != wanted and (wanted is not None or len(node.args) < 2):
                raise InputError(f"{name}() takes {wanted or 'two or more'} argument(s), not {len(node.args)}")
            inner = node.args
        case _:
            raise InputError(f"'{ast.unparse(node)}' is not allowed; use numbers, + - * / ^, < <= > >= and functions")
    for child in inner:
        _check(child, names, functions)
