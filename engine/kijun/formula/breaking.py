"""Long printed maths as pieces, between which a line may end."""

import unicodedata

from kijun.formula.boxes import Box, Fence, Fraction, Power, Root, Row, Sign, Symbol, Words, row

_BREAK_BEFORE = (Sign("+"), Sign("−"), Sign("×"), Sign("·"), Sign("="))
OPEN, CLOSE = Words("("), Words(")")


def text_width(text: str) -> float:
    return len(text) if text.isascii() else sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def width(box: Box) -> float:
    """In digits, roughly."""
    match box:
        case Row():
            return sum(map(width, box.items))
        case Fraction():
            return max(width(box.over), width(box.under)) + 0.5
        case Power():
            return width(box.base) + 0.7 * width(box.exponent)
        case Root() | Fence():
            return width(box.body) + 2
        case Symbol():
            return 1.3 * text_width(box.base) + 0.75 * max(text_width(box.below), text_width(box.above))
        case Sign():
            return 2.5
    return text_width(box.text)


def _opened(box: Box, most: float) -> list[Box]:
    """A bracket, fraction or root that no line could hold is written along the line."""

    def bracketed(body: Box) -> list[Box]:
        return _opened(Fence(body), most) if isinstance(body, Row | Fraction) else _opened(body, most)

    if isinstance(box, Row):
        return [part for item in box.items for part in _opened(item, most)]
    if width(box) <= most:
        return [box]
    match box:
        case Fence():
            left, right = (Words("|"), Words("|")) if box.bars else (OPEN, CLOSE)
            return [left, *_opened(box.body, most), right]
        case Fraction():
            return [*bracketed(box.over), Sign("/"), *bracketed(box.under)]
        case Root():
            return [Words("√"), OPEN, *_opened(box.body, most), CLOSE]
        case Power():
            *start, last = _opened(box.base, most)
            return [*start, Power(last, box.exponent)]
    return [box]


def pieces(box: Box, most: float = float("inf"), least: float = 0) -> list[Row]:
    """Each but the first begins with a sign or a word. They are at least `least` wide where that fits in `most`."""
    found: list[list[Box]] = [[]]
    for item in _opened(box, most):
        last = found[-1][-1] if found[-1] else OPEN
        is_spaced = isinstance(item, Words) and item.text.startswith(" ")
        may_break = item in _BREAK_BEFORE or (most < float("inf") and (isinstance(item, Sign) or is_spaced))
        if may_break and not isinstance(last, Sign) and last != OPEN:
            found.append([])
        found[-1].append(item)
    packed = [row(*found[0])]
    for piece in (row(*each) for each in found[1:]):
        if least and width(packed[-1]) + width(piece) <= least:
            packed[-1] = row(packed[-1], piece)
        else:
            packed.append(piece)
    return packed
