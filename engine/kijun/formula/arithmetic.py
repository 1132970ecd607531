"""Arithmetic on arrays: tree -> sympy expression -> numpy function.

No text of a user's reaches sympy. Every leaf, numbers included, becomes a generated symbol and nothing is simplified,
so `E * I` is a product, `x / x` still divides, and `9 ^ 9 ^ 9` overflows at once.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import Any

import numpy as np

from kijun.formula import tree
from kijun.formula.functions import FUNCTIONS
from kijun.formula.tree import Node
from kijun.numeric import Array

Form = tuple[Any, ...]
"""A tree without its leaves' names or values: (operation, *operands), or () for a leaf."""

_OPERATIONS: dict[str, Callable[..., Array]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negate": np.negative,
} | {name: function.compute for name, function in FUNCTIONS.items()}


@dataclass(frozen=True)
class Undefined:
    """An operation that has no finite, real result for some elements."""

    node: Node
    where: Array
    operands: tuple[Array, ...]

    def cause(self, at: Callable[[Array], Any]) -> str:
        """Why, at the element that `at` picks."""
        values = [at(operand) for operand in self.operands]
        operation = _operation(self.node)
        if (operation == "/" and values[1] == 0) or (operation == "^" and values[0] == 0):
            return "division by zero"
        if operation == "^" and values[0] < 0 and values[1] % 1:
            return "a negative number to a fractional power"
        if operation in FUNCTIONS and operation not in ("exp", "sinh", "cosh"):
            return f"`{operation}` is undefined for {', '.join(f'{value:.6g}' for value in values)}"
        return "overflow"


def calculate(node: Node, values: Mapping[Node, Array], scales: Mapping[Node, float]) -> tuple[Array, list[Undefined]]:
    """The value of a tree from those of its leaves, and the operations that failed."""
    arguments: list[Array] = []
    form = _form(node, values, scales, arguments)
    if not form:
        return arguments[0], []
    try:
        with np.errstate(all="raise", under="ignore"):
            return _compiled(form)(*arguments), []
    except FloatingPointError:
        found: list[Undefined] = []
        with np.errstate(all="ignore"):
            return _trace_failures(node, values, scales, found), found


def derivatives(
    node: Node, values: Mapping[Node, Array], scales: Mapping[Node, float], leaves: Sequence[Node]
) -> list[Array]:
    """With respect to each of these leaves. NaN where sympy knows none."""
    own, arguments = {leaf: value.view() for leaf, value in values.items()}, list[Array]()
    form = _form(node, own, scales, arguments)
    places = tuple(next(at for at, each in enumerate(arguments) if each is own[leaf]) for leaf in leaves)
    return [np.asarray(each, dtype=float) for each in _differentiated(form, len(arguments), places)(*arguments)]


@lru_cache(maxsize=1024)
def _differentiated(form: Form, count: int, places: tuple[int, ...]) -> Callable[..., list[Array]]:
    import sympy

    symbols = [sympy.Symbol(f"x{index}", real=True) for index in range(count)]
    expression = _expression(form, iter(symbols))
    for name, known in {
        "tan": sympy.tan,
        "cot": lambda x: 1 / sympy.tan(x),
        "log10": lambda x: sympy.log(x, 10),
    }.items():
        expression = expression.replace(sympy.Function(f"f_{name}"), known)
    found = [expression.diff(symbols[at]) for at in places]
    found = [sympy.nan if each.has(sympy.Derivative, sympy.re, sympy.im) else each for each in found]
    modules = [{f"f_{name}": function.compute for name, function in FUNCTIONS.items()} | {"numpy": np}]
    printer = sympy.printing.numpy.NumPyPrinter({"allow_unknown_functions": True})
    function: Callable[..., list[Array]] = sympy.lambdify(symbols, found, modules, printer, docstring_limit=0)
    return function


def literal(node: Node) -> Array:
    return np.array(((node.value if isinstance(node, tree.Number) else np.pi,),))


def _operation(node: Node) -> str:
    return node.sign if isinstance(node, tree.Binary) else node.function if isinstance(node, tree.Apply) else "negate"


def _form(node: Node, values: Mapping[Node, Array], scales: Mapping[Node, float], arguments: list[Array]) -> Form:
    form: Form = ()
    if isinstance(node, tree.ARITHMETIC):
        form = (_operation(node), *[_form(child, values, scales, arguments) for child in node.children])
    else:
        arguments.append(values[node])
    if node in scales:
        arguments.append(np.asarray(scales[node]))
        return ("*", form, ())
    return form


def _expression(form: Form, symbols: Iterator[Any]) -> Any:
    import sympy

    if not form:
        return next(symbols)
    operation, operands = form[0], [_expression(operand, symbols) for operand in form[1:]]
    if operation in FUNCTIONS:
        own = FUNCTIONS[operation].sympy
        return getattr(sympy, own)(*operands, evaluate=False) if own else sympy.Function(f"f_{operation}")(*operands)
    if operation in ("-", "negate"):
        operands[-1] = sympy.Mul(sympy.S.NegativeOne, operands[-1], evaluate=False)
    elif operation == "/":
        operands[-1] = sympy.Pow(operands[-1], sympy.S.NegativeOne, evaluate=False)
    kind = {"*": sympy.Mul, "/": sympy.Mul, "^": sympy.Pow}.get(operation, sympy.Add)
    return kind(*operands, evaluate=False)


def _strict(compute: Callable[..., Array]) -> Callable[..., Array]:
    """scipy's functions, and some of ours, give NaN without raising numpy's flag."""

    def strict(*arguments: Array) -> Array:
        result = compute(*arguments)
        if not np.isfinite(result).all():
            raise FloatingPointError
        return result

    return strict


@lru_cache(maxsize=4096)
def _compiled(form: Form) -> Callable[..., Array]:
    import sympy

    from kijun.formula.printer import InOrderPrinter

    symbols: list[Any] = []

    def fresh() -> Iterator[Any]:
        for index in count():
            symbols.append(sympy.Symbol(f"x{index}"))
            yield symbols[-1]

    expression = _expression(form, fresh())
    own = {f"f_{name}": _strict(function.compute) for name, function in FUNCTIONS.items()}
    function: Callable[..., Array] = sympy.lambdify(
        symbols, expression, modules=[own | {"numpy": np}], printer=InOrderPrinter(), docstring_limit=0
    )
    return function


def _trace_failures(
    node: Node, values: Mapping[Node, Array], scales: Mapping[Node, float], found: list[Undefined]
) -> Array:
    """One operation at a time, to learn which failed where."""
    if isinstance(node, tree.ARITHMETIC):
        operands = tuple(_trace_failures(child, values, scales, found) for child in node.children)
        result = _OPERATIONS[_operation(node)](*operands)
        if not np.isfinite(result).all():
            found.append(Undefined(node, ~np.isfinite(result), operands))
    else:
        result = values[node]
    return result * scales[node] if node in scales else result
