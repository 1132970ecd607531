"""What an HTML or PDF sheet shows and carries. Nothing in it is run."""

import io
import logging
import re
from base64 import b64decode
from dataclasses import dataclass, field
from html.parser import HTMLParser
from itertools import islice

from kijun.carried import ATTACHMENT, CARRIER
from kijun.confined import confined
from kijun.faults import InputError, Place, Source, Spot, error
from kijun.formats.extra import require
from kijun.limits import MOST_SHEET_WORDS

_WORDS = re.compile(r"\d++(?:[.,]\d++)*+|[^\W\d]+|\S")
_BODY_ENDS = 52
"""In points from the foot of a PDF's page. Below it is the footer."""


@dataclass
class Shown:
    suffix: str
    file: Place
    inputs: bytes | None = None
    words: list[str] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    """For each word, the value or page that it belongs to."""
    in_figure: list[bool] = field(default_factory=list)
    markup: list[str] = field(default_factory=list)
    """All else that bears on what a browser shows."""
    size: int = 0

    def count(self, more: int) -> None:
        self.size += more
        if self.size > MOST_SHEET_WORDS:
            raise error(f"the sheet has more than {MOST_SHEET_WORDS:,} words and tags", self.file)

    def add(self, text: str, place: str, in_figure: bool = False) -> None:
        own = [each[0] for each in islice(_WORDS.finditer(text.replace("\u200b", "")), MOST_SHEET_WORDS + 1)]
        self.count(len(own))
        self.words += own
        self.places += [place] * len(own)
        self.in_figure += [in_figure] * len(own)


class _Page(HTMLParser):
    def __init__(self, shown: Shown) -> None:
        super().__init__()
        self.shown, self.figures, self.in_style = shown, 0, False
        self.place = "the first page"

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        own, shown = dict(attrs), self.shown
        shown.count(1 + len(attrs))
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


def read_shown(source: Source, is_trusted: bool = False) -> Shown:
    if source.content.startswith(b"%PDF"):
        require("Verifying a PDF", "pypdf", "typst")
        return _from_pdf(source) if is_trusted else confined(_from_pdf, source, "it may be damaged")
    page = _Page(Shown(".html", Spot(source, 0)))
    try:
        page.feed(source.content.decode("utf-8-sig", errors="replace"))
    except InputError:
        raise
    except (ValueError, AssertionError):
        raise error("the sheet is damaged", Spot(source, 0)) from None
    # What is left is an unfinished tag or the like. `close` would search it to its end from each `<`.
    page.handle_data(page.rawdata)
    return page.shown


def _from_pdf(source: Source) -> Shown:
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    shown = Shown(".pdf", Spot(source, 0))
    try:
        reader = PdfReader(io.BytesIO(source.content))
        shown.inputs = next(iter(reader.attachments.get(ATTACHMENT) or []), None)
        for number, page in enumerate(reader.pages if shown.inputs else (), start=1):
            texts: list[tuple[str, float]] = []
            # pypdf passes over what its visitor raises.
            page.extract_text(visitor_text=lambda text, matrix, *_, texts=texts: texts.append((text, matrix[5])))
            for text, height in texts:
                shown.add(text, f"page {number}", 0 < height < _BODY_ENDS)
            notes = (each.get_object().get("/Subtype") for each in page.annotations or ())
            shown.markup += [f"{kind} on page {number}" for kind in notes if kind != "/Link"]
    except (InputError, MemoryError):
        raise
    except Exception:  # pypdf has no one class for a damaged file.
        raise error("the PDF is damaged", Spot(source, 0)) from None
    return shown
