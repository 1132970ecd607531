"""A document as PDF/A, through a template and Typst."""

import re
import tempfile
from pathlib import Path

from typst import Compiler, Fonts, TypstError

from kijun.carried import ATTACHMENT
from kijun.faults import error
from kijun.formats.extra import fonts
from kijun.formats.plot import svg
from kijun.formats.templates import render
from kijun.formula.boxes import Box
from kijun.formula.typst import string, typst
from kijun.report.document import Document, Plot, anchors

_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".typ")
_NO_DATE = 315532800
"""PDF/A needs a date, and the same input must give the same bytes. This is 1980-01-01, as in a ZIP archive."""


class _Typesetting:
    """What the template calls."""

    def __init__(self, document: Document, folder: Path) -> None:
        self.labels = {anchor: f"<a{at}>" for at, anchor in enumerate(anchors(document.sections))}
        self.folder, self.figures = folder, 0

    string = staticmethod(string)

    def text(self, text: str) -> str:
        """A unit stays on one line, although a line may otherwise end at a slash."""
        parts = re.split(r"([\d.]*\xa0\(?\w{1,4}(?:·\w)?/[\w/]{1,6}\)?)", text)
        return "+".join(f"box({string(each)})" if at % 2 else string(each) for at, each in enumerate(parts)).join("()")

    def label(self, anchor: str | None) -> str | None:
        return self.labels.get(anchor or "")

    def math(self, box: Box, most: float) -> str:
        return typst(box, most, self.label)

    def figure(self, plot: Plot) -> str:
        self.figures += 1
        drawn = svg(plot, fonts()[0])
        (self.folder / (name := f"kijun-figure-{self.figures}.svg")).write_text(drawn, encoding="utf-8")
        return string(name)


def pdf(document: Document, inputs: bytes | None, templates: Path | None) -> bytes:
    # Typst reads nothing outside this folder.
    with tempfile.TemporaryDirectory() as name:
        folder, own = Path(name), [each for each in templates.iterdir() if each.is_file()] if templates else []
        for file in (each for each in own if each.suffix.lower() in _PICTURES):
            (folder / file.name).write_bytes(file.read_bytes())
        (folder / ATTACHMENT).write_bytes(inputs or b"")
        parts = {"typst": _Typesetting(document, folder), "attachment": ATTACHMENT if inputs else None}
        (main := folder / "kijun.typ").write_text(
            render(document, "sheet.typ.j2", templates, **parts), encoding="utf-8"
        )
        places = [*(each.parent for each in fonts()), *([templates] if templates else [])]
        try:
            compiler = Compiler(main, folder, Fonts(include_system_fonts=False, font_paths=places))
            made = compiler.compile(pdf_standards="a-3b", timestamp=_NO_DATE, pdf_tags=False)
        except TypstError as caught:
            if glyph := re.search(r"the text (.*) could not be displayed", caught.message):
                hint = "write it another way, or put a font that has it in the folder of `--templates`"
                raise error(f"no font of the PDF has the character {glyph[1]}", hint=hint) from None
            raise error(f"the PDF could not be set: {caught.message}", hint="; ".join(caught.hints)) from None
    assert isinstance(made, bytes)
    return made
