"""Printed maths in Typst's markup. Whatever a user wrote goes in as a string."""

import re
from collections.abc import Callable

from kijun.formula.boxes import Box, Digits, Fence, Fraction, Letters, Power, Root, Row, Sign, Symbol, Words
from kijun.formula.breaking import pieces

_SIGNS = {"·": "dot.op", "/": "slash", ",": "comma"}
_SHORTEST_PIECE = 24


def string(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", re.sub(r"[\s\0-\x1f](?<![ \xa0\u3000])", " ", text)) + '"'


def typst(box: Box, most: float, label: Callable[[str | None], str | None]) -> str:
    """Equations that a line may break between. `label` gives that of an anchor, if the document has it."""
    own = [_written(each, label) for each in pieces(box, most, _SHORTEST_PIECE)]
    return "#gap".join(f"$display({'#none ' * (at > 0)}{each})$" for at, each in enumerate(own))


def _written(box: Box, label: Callable[[str | None], str | None]) -> str:
    def of(part: Box) -> str:
        return _written(part, label)

    match box:
        case Digits():
            return box.text if re.fullmatch(r"\d+(\.\d+)?", box.text) else string(box.text)
        case Letters():
            return f"op({string(box.text)})"
        case Words():
            return {"(": "paren.l", ")": "paren.r"}.get(box.text) or f"#{string(box.text)}"
        case Sign():
            return _SIGNS.get(box.text, box.text)
        case Row():
            return " ".join(map(of, box.items))
        case Fraction():
            return f"frac({of(box.over)}, {of(box.under)})"
        case Power():
            return f"attach({of(box.base)}, tr: {of(box.exponent)})"
        case Root():
            return f"sqrt({of(box.body)})"
        case Fence():
            return f"abs({of(box.body)})" if box.bars else f"({of(box.body)})"
        case Symbol():
            own = f"italic({string(box.base)})" if len(box.base) == 1 else string(box.base)
            own = f"overline({own})" if box.bar else own
            if box.above and not box.above.strip("′"):
                own += "'" * len(box.above)
            scripts = {"br": box.below, "tr": box.above.replace("*", "∗") if box.above.strip("′") else ""}
            if attached := "".join(f", {side}: {string(text)}" for side, text in scripts.items() if text):
                own = f"attach({own}{attached})"
            return f"goto(#{target}, {own})" if (target := label(box.link)) else own
