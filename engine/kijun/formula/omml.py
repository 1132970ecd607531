"""Printed maths as Word's own equations."""

from xml.sax.saxutils import escape

from kijun.formula.boxes import Box, Digits, Fence, Fraction, Letters, Power, Root, Row, Sign, Symbol, Words


def _run(text: str, style: str = "") -> str:
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    own = f"<m:rPr>{style}</m:rPr>" if style else ""
    return f'<m:r>{own}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _text(text: str) -> str:
    return _run(text, "<m:nor/>")


def _of(tag: str, properties: str = "", **parts: str) -> str:
    own = f"<m:{tag}Pr>{properties}</m:{tag}Pr>" if properties else ""
    return f"<m:{tag}>{own}{''.join(f'<m:{name}>{part}</m:{name}>' for name, part in parts.items())}</m:{tag}>"


def omml(box: Box) -> str:
    match box:
        case Digits():
            return _run(box.text)
        case Sign():
            return _run(box.text.replace("·", "⋅"))
        case Letters() | Words():
            return _text(box.text)
        case Row():
            # LibreOffice needs something on both sides of an operator.
            tail = _text("\u200b") if box.items and isinstance(box.items[-1], Sign) else ""
            lead = _text("\u200b") if box.items and isinstance(box.items[0], Sign) and box.items[0].text != "−" else ""
            return lead + "".join(map(omml, box.items)) + tail
        case Fraction():
            return _of("f", num=omml(box.over), den=omml(box.under))
        case Power():
            return _of("sSup", e=omml(box.base), sup=omml(box.exponent))
        case Root():
            return _of("rad", '<m:degHide m:val="1"/>', deg="", e=omml(box.body))
        case Fence():
            return _of("d", '<m:begChr m:val="|"/><m:endChr m:val="|"/>' * box.bars, e=omml(box.body))
        case Symbol():
            base = _run(box.base) if len(box.base) == 1 and box.base.isalpha() else _text(box.base)
            base = _of("bar", '<m:pos m:val="top"/>', e=base) if box.bar else base
            scripts = {side: _text(text) for side, text in (("sub", box.below), ("sup", box.above)) if text}
            return _of("s" + "".join(map(str.title, scripts)), e=base, **scripts) if scripts else base
