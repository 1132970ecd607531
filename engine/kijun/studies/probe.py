"""Whether two formulas plainly differ. Most that are changed do, and need no attempt at a proof."""

import math
import operator
import random
from collections.abc import Callable
from typing import Any

_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "negate": operator.neg,
    "pi": lambda: math.pi,
    "ln": math.log,
    "abs": abs,
    "min": min,
    "max": max,
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
}
_APART = 1e-9


def plainly_differ(first: Any, second: Any) -> bool:
    """The formulas are forms from `meaning`. They are tried at one point, where every name is above zero."""
    seen: list[float] = []

    def value(form: Any) -> float:
        kind, *rest = form
        if kind in ("number", "name"):
            seen.append(float(rest[0]) if kind == "number" else random.Random(rest[0]).uniform(0.5, 1))
        else:
            seen.append(_OPERATIONS[kind](*map(value, rest)))
        return seen[-1]

    try:
        gap = abs(value(first) - value(second))
    except (KeyError, ArithmeticError, ValueError):  # It is more than arithmetic, or has no value there.
        return False
    # Rounding errors grow with the ratio of the largest number on the way to the smallest.
    sizes = [abs(each) for each in seen]
    return min(sizes) > 0 and gap > max(sizes) * max(_APART, 1e-13 * max(sizes) / min(sizes))
