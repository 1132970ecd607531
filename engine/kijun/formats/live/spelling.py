"""Functions and rounding as a spreadsheet spells them."""

from kijun.rules.rule import Rounding

_FUNCTIONS = {
    "cot": "(1/TAN({0}))",
    "atan2": "ATAN2({1},{0})",
    "norm_pdf": "NORMDIST({0},0,1,FALSE)",
    "norm_cdf": "NORMSDIST({0})",
    "norm_inv": "NORMSINV({0})",
    "t_cdf": "_xlfn.T.DIST({0},{1},TRUE)",
    "t_inv": "_xlfn.T.INV({0},{1})",
}
REDUCTIONS = {"sum": "SUM", "cumsum": "SUM", "mean": "AVERAGE", "sd": "STDEV", "min": "MIN", "max": "MAX"}
SIGNS = {"==": "=", "!=": "<>"}


def function(name: str, arguments: list[str]) -> str:
    return _FUNCTIONS[name].format(*arguments) if name in _FUNCTIONS else f"{name.upper()}({','.join(arguments)})"


def rounded(value: str, how: Rounding) -> str:
    places = f"({how.figures - 1}-INT(LOG10(ABS({value})+1E-300)))" if how.figures else f"({how.places or 0})"
    if how.direction == "nearest" and not how.to:
        return f"ROUND({value},{places})"
    step = how.to.digits if how.to else f"(10^(-{places}))"
    steps = f"ROUND({value}/{step},10)"
    whole = {"nearest": f"ROUND({steps},0)", "down": f"INT({steps})", "up": f"(-INT(-{steps}))"}[how.direction]
    return f"({whole}*{step})"
