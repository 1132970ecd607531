"""What an HTML or PDF sheet shows and carries. Nothing in it is run."""

import binascii
import io
import logging
import re
from base64 import b64decode
from dataclasses import dataclass, field
from html.parser import HTMLParser

from kijun.faults import error
from kijun.formats.extra import require
from kijun.formats.output import CARRIER

_WORDS = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d]+|\S")
_BODY_ENDS = 52
"""In points from the foot of a PDF's page. Below it is the footer."""


@dataclass
class Shown:
    suffix: str
    inputs: bytes | None = None
    words: list[str] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    """For each word, the value or page that it belongs to."""
    in_figure: list[bool] = field(default_factory=list)
    markup: list[str] = field(default_factory=list)
    """All else that bears on what a browser shows."""

    def add(self, text: str, place: str, in_figure: bool = False) -> None:
        own = _WORDS.findall(text.replace("\u200b", ""))
        self.words += own
        self.places += [place] * len(own)
        self.in_figure += [in_figure] * len(own)


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.shown, self.figures, self.in_style = Shown(".html"), 0, False
        self.place = "the first page"

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        own, shown = dict(attrs), self.shown
        if tag == "meta" and own.get("name") == CARRIER and shown.inputs is None:
            shown.inputs = b64decode(own.get("content") or "")
            return
        self.figures += tag == "svg"
        self.in_style = tag == "style"
        if self.figures and tag not in ("style", "script", "foreignobject", "image"):
            return
        shown.markup.append(f"{tag} {sorted(own.items(), key=str)}")
        self.place = f"`{own['id']}`" if own.get("id") else self.place

    def handle_endtag(self, tag: str) -> None:
        self.figures -= tag == "svg" and self.figures > 0
        self.in_style = False

    def handle_data(self, data: str) -> None:
        if self.in_style:
            self.shown.markup.append(" ".join(data.split()))
        else:
            self.shown.add(data, self.place, bool(self.figures))


def read_shown(content: bytes) -> Shown:
    if content.startswith(b"%PDF"):
        return _from_pdf(content)
    page = _Page()
    try:
        page.feed(content.decode("utf-8-sig", errors="replace"))
        page.close()
    except (binascii.Error, ValueError, AssertionError):
        raise error("the sheet is damaged") from None
    return page.shown


def _from_pdf(content: bytes) -> Shown:
    require("Verifying a PDF", "pypdf", "typst")
    from pypdf import PdfReader

    from kijun.formats.pdf import ATTACHMENT

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    shown = Shown(".pdf")
    try:
        reader = PdfReader(io.BytesIO(content))
        shown.inputs = next(iter(reader.attachments.get(ATTACHMENT) or []), None)
        for number, page in enumerate(reader.pages if shown.inputs else (), start=1):

            def visit(text: str, matrix: list[float], *_: object, number: int = number) -> None:
                shown.add(text, f"page {number}", 0 < matrix[5] < _BODY_ENDS)

            page.extract_text(visitor_text=visit)
            notes = (each.get_object().get("/Subtype") for each in page.annotations or ())
            shown.markup += [f"{kind} on page {number}" for kind in notes if kind != "/Link"]
    except Exception:  # pypdf has no one class for a damaged file.
        raise error("the PDF is damaged") from None
    return shown
