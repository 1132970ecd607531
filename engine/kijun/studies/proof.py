"""Whether sympy can prove two formulas equal.

A proof may never end, and cannot be interrupted from within, so this file is run as a process of its own.
"""

import json
import subprocess
import sys
from typing import Any

# The inverse functions are left unknown to sympy, since their results may be in degrees.
_OWN = {"ln": "log", "abs": "Abs", "min": "Min", "max": "Max"} | {
    name: name for name in ("sqrt", "exp", "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh")
}


def proved_equal(first: object, second: object, positive: list[str], seconds: float) -> bool:
    """The formulas are forms from `meaning`, and `positive` are the names that are known to be above zero."""
    # -P keeps the working folder, which may be someone else's, off the import path.
    command = [sys.executable, "-P", __file__]
    try:
        done = subprocess.run(
            command, input=json.dumps([first, second, positive]).encode(), capture_output=True, timeout=seconds
        )
    except subprocess.TimeoutExpired:
        return False
    return done.stdout.strip() == b"equal"


class _Prover:
    def __init__(self, positive: list[str]) -> None:
        import sympy

        self.sympy = sympy
        self.positive = positive
        self.made: dict[str, Any] = {}

    def expression(self, form: list[Any]) -> Any:
        """As in evaluation, no name of a user's reaches sympy."""
        sympy, (kind, *rest) = self.sympy, form
        if kind == "number":
            from fractions import Fraction

            return sympy.Rational(*Fraction(rest[0]).as_integer_ratio())
        if kind == "name":
            assumed = {"positive": True} if rest[0] in self.positive else {"real": True}
            return self.made.setdefault(rest[0], sympy.Symbol(f"x{len(self.made)}", **assumed))
        values = [self.expression(each) for each in rest]
        operations: dict[str, Any] = {
            "+": lambda a, b: a + b,
            "-": lambda a, b: a - b,
            "*": lambda a, b: a * b,
            "/": lambda a, b: a / b,
            "^": lambda a, b: a**b,
            "negate": lambda a: -a,
            "log10": lambda a: sympy.log(a) / sympy.log(10),
            "pi": lambda: sympy.pi,
        }
        unknown = self.made.setdefault(f"{kind}()", sympy.Function(f"f{len(self.made)}", real=True))
        function = operations.get(kind) or (getattr(sympy, _OWN[kind]) if kind in _OWN else unknown)
        return function(*(sympy.expand(each) if function is unknown else each for each in values))

    def is_zero(self, expression: Any) -> bool:
        return bool(expression == 0 or self.sympy.expand(expression) == 0 or self.sympy.simplify(expression) == 0)

    def equal(self, first: list[Any], second: list[Any]) -> bool:
        kinds = {first[0], second[0]}
        if first == second:
            return True
        # The order of `and` decides what is evaluated, and each side of a comparison sets its margin at the edge.
        if kinds & {"and", "or", "not"}:
            return len(kinds) == 1 and all(map(self.equal, first[1:], second[1:]))
        if "compare" in kinds:
            if len(kinds) > 1:
                return False
            mirrored = [sign.translate(str.maketrans("<>", "><")) for sign in reversed(second[1])]
            orders = ((second[1], second[2:]), (mirrored, second[:1:-1]))
            return any(first[1] == signs and all(map(self.equal, first[2:], sides)) for signs, sides in orders)
        return self.is_zero(self.expression(first) - self.expression(second))


if __name__ == "__main__":
    _first, _second, _positive = json.load(sys.stdin)
    print("equal" if _Prover(_positive).equal(_first, _second) else "not proved")
