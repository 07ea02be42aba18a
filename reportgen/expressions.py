"""Arithmetic typed by users, in formula shapes and rule files. It is parsed and walked, never given to `eval`."""

import ast
import warnings
from collections.abc import Callable, Collection, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from typing import Any

import numpy as np

from reportgen.messages import InputError, nearest

LONGEST = 1000  # characters
MOST_NODES = 400
_AS_PRINTED = str.maketrans({"^": "**", "−": "-", "–": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">="})


@dataclass(frozen=True)
class Function:
    arguments: int | None  # None for two or more
    call: Callable[..., Any]
    takes_lever: bool = False  # its first argument is the name of a heeling lever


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


ValueOf = Callable[[str], Any]
_Step = Callable[[ValueOf, Mapping[str, Function]], Any]


@dataclass(frozen=True)
class Expression:
    text: str
    tree: ast.expr

    @cached_property
    def names(self) -> frozenset[str]:
        """The names that it mentions, without the functions."""
        return _names_in(self.tree)

    @cached_property
    def calls(self) -> tuple[tuple[str, frozenset[str]], ...]:
        """Each function that it calls, with the names in the arguments."""
        calls = (node for node in ast.walk(self.tree) if isinstance(node, ast.Call))
        return tuple((ast.unparse(call.func), _names_in(call)) for call in calls)

    @property
    def words(self) -> frozenset[str]:
        """The names and functions that it mentions."""
        return self.names | {function for function, _ in self.calls}

    def evaluate(self, value_of: ValueOf, functions: Mapping[str, Function] = MATHS, strict: bool = False) -> Any:
        """Works on arrays. What has no value, such as the root of a negative number, is NaN.

        A comparison with NaN is false, or NaN if `strict`.
        """
        with np.errstate(all="ignore"):
            return np.asarray(_compiled(self.tree, strict)(value_of, functions), dtype=float)

    def rescaled(self, units: Mapping[str, float], unit: float) -> "Expression":
        """For a formula written in other units: each name is divided by its unit, and the result multiplied by one."""

        class Divide(ast.NodeTransformer):
            def visit_Name(self, node: ast.Name) -> ast.expr:
                return ast.BinOp(node, ast.Div(), ast.Constant(units[node.id])) if node.id in units else node

        return Expression(self.text, ast.BinOp(Divide().visit(deepcopy(self.tree)), ast.Mult(), ast.Constant(unit)))


def _names_in(tree: ast.expr) -> frozenset[str]:
    functions = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
    return frozenset(node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and node not in functions)


@lru_cache(maxsize=4096)
def _compiled(node: ast.expr, strict: bool) -> _Step:
    """The tree as nested functions, since the search for a limit evaluates each formula thousands of times."""
    match node:
        case ast.Constant(value=int() | float() as number):
            constant = np.float64(number)
            return lambda _values, _functions: constant
        case ast.Name(id=name) if name in CONSTANTS:
            return _compiled(ast.Constant(CONSTANTS[name]), strict)
        case ast.Name(id=name):
            return lambda value_of, _functions: value_of(name)
        case ast.UnaryOp():
            sign, operand = _OPERATORS[type(node.op)], _compiled(node.operand, strict)
            return lambda *scope: sign(operand(*scope))
        case ast.BinOp():
            operate, left, right = _OPERATORS[type(node.op)], *(_compiled(n, strict) for n in (node.left, node.right))
            return lambda *scope: operate(left(*scope), right(*scope))
        case ast.BoolOp():
            return _test([node.op] * (len(node.values) - 1), node.values, isinstance(node.op, ast.And), strict)
        case ast.Compare():
            return _test(node.ops, [node.left, *node.comparators], True, strict)
        case ast.Call(func=ast.Name(id=name)):
            arguments = [_compiled(argument, strict) for argument in node.args]
            return lambda value_of, functions: functions[name].call(*[one(value_of, functions) for one in arguments])
    raise TypeError(f"{ast.dump(node)} was not parsed as an expression")


def _test(operators: Sequence[ast.AST], nodes: Sequence[ast.expr], needs_all: bool, strict: bool) -> _Step:
    """A chain of comparisons, of `and` or of `or`, as 1 or 0."""
    steps = [_compiled(node, strict) for node in nodes]

    def test(value_of: ValueOf, functions: Mapping[str, Function]) -> Any:
        terms = [step(value_of, functions) for step in steps]
        links = [_OPERATORS[type(operator)](*terms[i : i + 2]) for i, operator in enumerate(operators)]
        holds = np.asarray(reduce(np.logical_and if needs_all else np.logical_or, links), dtype=float)
        return np.where(reduce(np.logical_or, map(np.isnan, terms)), np.nan, holds) if strict else holds

    return test


def parse(
    text: str, names: Collection[str], functions: Mapping[str, Function] = MATHS, levers: Collection[str] = ()
) -> Expression:
    """Accept only numbers, the given names, functions and levers, arithmetic and comparisons."""
    if len(text) > LONGEST:
        raise InputError(f"the expression is longer than the limit of {LONGEST} characters")
    source = " ".join(text.translate(_AS_PRINTED).split())
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f"cannot read the expression '{text}'; check its brackets, and write 2*x for 2x") from None
    if sum(1 for _ in ast.walk(tree)) > MOST_NODES:
        raise InputError(f"the expression has more than the limit of {MOST_NODES} terms and operators")
    _check(tree, {*names, *CONSTANTS}, functions, levers)
    return Expression(text, tree)


def _check(node: ast.expr, names: set[str], functions: Mapping[str, Function], levers: Collection[str]) -> None:
    match node:
        case ast.Constant(value=int() | float() as number) if abs(number) < 1e300:
            inner: list[ast.expr] = []
        case ast.Name(id=name):
            if name in levers:
                raise InputError(f"'{name}' is a lever, which changes with heel; write lever_at({name}, angle)")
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
            if functions[name].takes_lever:
                lever, inner = ast.unparse(inner[0]), inner[1:]
                if lever not in levers:
                    hint = nearest(lever, levers)
                    raise InputError(f"{name}() takes the name of one of the [levers] first, not '{lever}'; {hint}")
        case _:
            raise InputError(f"'{ast.unparse(node)}' is not allowed; use numbers, + - * / ^, < <= > >= and functions")
    for child in inner:
        _check(child, names, functions, levers)
