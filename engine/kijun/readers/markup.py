"""XML as elements that know their lines. Nothing is fetched, and no entity is expanded."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import InputSource

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from kijun.faults import Place, Source, error
from kijun.limits import DEEPEST_XML, LARGEST_XML, LONGEST_CELL, MOST_XML_ELEMENTS
from kijun.readers.ground import Found
from kijun.readers.sizes import long_cell

_PROLOGUE_ENDS = 10_000
_PROLOGUE = re.compile(r"<\?xml.*?\?>|<!DOCTYPE[^\[>]*>", re.DOTALL)


@dataclass(eq=False, slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    place: Place
    line: int
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    def walk(self) -> Iterator["Element"]:
        waiting = [self]
        while waiting:
            yield (element := waiting.pop())
            waiting += reversed(element.children)

    def all(self, *tags: str) -> list["Element"]:
        """One within another would have its results read twice."""
        found = [each for each in self.walk() if each.tag in tags]
        for each in found:
            if inner := next((own for own in each.walk() if own.tag == each.tag and own is not each), None):
                raise error(f"<{each.tag}> is inside another", inner.place, "check the closing tags")
        return found

    @property
    def found(self) -> Found:
        return Found(self.text.strip(), self.place, self.line)

    def first(self, *tags: str) -> Found:
        """The text of the first element of one of these tags, which is empty if there is none."""
        return next((each.found for each in self.walk() if each.tag in tags), Found("", self.place, self.line))


def check_xml(place: Place, size: int = 0, elements: int = 0, depth: int = 0) -> None:
    if size > LARGEST_XML:
        raise error(f"the XML is larger than {LARGEST_XML >> 20} MB", place)
    if elements > MOST_XML_ELEMENTS:
        raise error(f"the XML has more than {MOST_XML_ELEMENTS:,} elements", place)
    if depth > DEEPEST_XML:
        raise error(f"the XML is nested more than {DEEPEST_XML} deep", place)


class _Builder(ContentHandler):
    def __init__(self, source: Source, parser: Any) -> None:
        super().__init__()
        self.source, self.parser = source, parser
        self.end, self.count = len(source.text.rstrip()), 0
        self.starts = [0, *accumulate(len(line) + 1 for line in source.text.split("\n"))]
        self.open = [Element("", {}, Place(source, 0), 1)]

    def here(self, length: int = 1) -> Place:
        start = self.starts[self.parser.getLineNumber() - 1] + self.parser.getColumnNumber()
        return Place(self.source, min(start, self.end), length)

    def startElement(self, name: str, attrs: Any) -> None:
        element = Element(name, dict(attrs), self.here(len(name) + 2), self.parser.getLineNumber())
        self.count += 1
        check_xml(element.place, elements=self.count, depth=len(self.open))
        self.open[-1].children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:
        self.open.pop()

    def characters(self, content: str) -> None:
        if not self.open[-1].children:
            self.open[-1].text += content
            if len(self.open[-1].text) > LONGEST_CELL:
                raise long_cell(self.open[-1].place)


def parse_xml(source: Source) -> Element:
    """The text is already decoded, so its declaration is blanked, as is the DOCTYPE of a DTD that is never there."""
    check_xml(Place(source, 0), size=len(source.content))
    start = _PROLOGUE.sub(lambda match: re.sub(".", " ", match[0]), source.text[:_PROLOGUE_ENDS], count=2)
    # In one piece, since expat parses an unfinished tag again with each.
    parser, stream = DefusedExpatParser(bufsize=LARGEST_XML, forbid_dtd=True), InputSource()
    builder = _Builder(source, parser)
    parser.setContentHandler(builder)
    stream.setCharacterStream(io.StringIO(start + source.text[_PROLOGUE_ENDS:]))
    try:
        parser.parse(stream)
    except SAXParseException as caught:
        place = builder.here()
        is_cut = ">" not in source.text[place.start :] or caught.getMessage() == "no element found"
        hint = "the file is cut off" if is_cut else ""
        raise error(f"the file is not valid XML: {caught.getMessage()}", place, hint) from None
    except DefusedXmlException:
        raise error("XML entities and external references are not read", builder.here()) from None
    return builder.open[0].children[0]
