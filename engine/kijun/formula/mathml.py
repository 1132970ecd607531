"""Printed maths as MathML."""

from html import escape
from urllib.parse import quote

from kijun.formula.boxes import Box, Digits, Fence, Fraction, Letters, Power, Root, Row, Sign, Symbol, Words
from kijun.formula.breaking import pieces


def mathml(box: Box) -> str:
    """Browsers do not break a `math` element, so a long row is several, between which a line may end."""
    return "<wbr>".join(
        f'<math displaystyle="true">{_items(list(piece.items), continued=index > 0)}</math>'
        for index, piece in enumerate(pieces(box))
    )


def _items(items: list[Box], continued: bool = False) -> str:
    written = []
    for index, item in enumerate(items):
        leads = isinstance(items[index - 1], Sign) if index else not continued
        if item == Sign("−"):
            written.append(f'<mo form="{"prefix" if leads else "infix"}">−</mo>')
        elif isinstance(item, Sign) and index == 0:
            written.append(f'<mo form="infix">{escape(item.text)}</mo>')
        else:
            written.append(_element(item))
    return "".join(written)


def _is_tall(box: Box) -> bool:
    match box:
        case Row():
            return any(map(_is_tall, box.items))
        case Fence():
            return _is_tall(box.body)
        case Power():
            return _is_tall(box.base)
    return isinstance(box, Fraction | Root)


def _element(box: Box) -> str:
    match box:
        case Letters():
            return f'<mi mathvariant="normal">{escape(box.text)}</mi>'
        case Digits():
            return f"<mn>{escape(box.text)}</mn>"
        case Sign():
            return f"<mo>{escape(box.text)}</mo>"
        case Words():
            text = escape(box.text)
            return f"<mtext>{'&#160;' * text.startswith(' ')}{text.strip()}{'&#160;' * text.endswith(' ')}</mtext>"
        case Row():
            return f"<mrow>{_items(list(box.items))}</mrow>"
        case Fraction():
            return f"<mfrac>{_element(box.over)}{_element(box.under)}</mfrac>"
        case Power():
            return f"<msup>{_element(box.base)}{_element(box.exponent)}</msup>"
        case Root():
            return f"<msqrt>{_element(box.body)}</msqrt>"
        case Fence():
            start = "<mo>" if _is_tall(box.body) else '<mo stretchy="false">'
            left, right = "||" if box.bars else "()"
            return f"<mrow>{start}{left}</mo>{_element(box.body)}{start}{right}</mo></mrow>"
        case Symbol():
            return _linked(box) if box.link else _symbol(box)


def _linked(box: Symbol) -> str:
    """Chromium follows no `href` on MathML, and sets scripts badly on a letter inside an HTML link.

    So an empty link is laid over the symbol by the style sheet.
    """
    link = f'<a href="#{quote(box.link or "", safe="/:")}" title="{escape(box.link or "")}"></a>'
    return f'<mrow class="link">{_symbol(box)}<mtext>{link}</mtext></mrow>'


def _symbol(box: Symbol) -> str:
    base = f'<mi class="bar">{escape(box.base)}</mi>' if box.bar else f"<mi>{escape(box.base)}</mi>"
    below = f"<mtext>{escape(box.below)}</mtext>"
    above = f"<mtext>{escape(box.above.replace('*', '∗'))}</mtext>"
    if box.above and not box.above.strip("′"):
        base = f"<mrow>{base}<mtext>{box.above}</mtext></mrow>"
    elif box.above:
        return f"<msubsup>{base}{below}{above}</msubsup>" if box.below else f"<msup>{base}{above}</msup>"
    return f"<msub>{base}{below}</msub>" if box.below else base
