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
from kijun.readers.ground import Found

_MOST_DEPTH = 100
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
        yield self
        for child in self.children:
            yield from child.walk()

    def all(self, *tags: str) -> list["Element"]:
        return [each for each in self.walk() if each.tag in tags]

    @property
    def found(self) -> Found:
        return Found(self.text.strip(), self.place, self.line)

    def first(self, *tags: str) -> Found:
        """The text of the first element of one of these tags, which is empty if there is none."""
        return next((each.found for each in self.walk() if each.tag in tags), Found("", self.place, self.line))


class _Builder(ContentHandler):
    def __init__(self, source: Source, parser: Any) -> None:
        super().__init__()
        self.source, self.parser = source, parser
        self.starts = [0, *accumulate(len(line) + 1 for line in source.text.split("\n"))]
        self.open = [Element("", {}, Place(source, 0), 1)]

    def here(self, length: int = 1) -> Place:
        start = self.starts[self.parser.getLineNumber() - 1] + self.parser.getColumnNumber()
        return Place(self.source, min(start, len(self.source.text.rstrip())), length)

    def startElement(self, name: str, attrs: Any) -> None:
        element = Element(name, dict(attrs), self.here(len(name) + 2), self.parser.getLineNumber())
        if len(self.open) > _MOST_DEPTH:
            raise error("the file is nested too deeply", element.place)
        self.open[-1].children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:
        self.open.pop()

    def characters(self, content: str) -> None:
        if not self.open[-1].children:
            self.open[-1].text += content


def parse_xml(source: Source) -> Element:
    """The text is already decoded, so its declaration is blanked, as is the DOCTYPE of a DTD that is never there."""
    text = _PROLOGUE.sub(lambda match: re.sub(".", " ", match[0]), source.text, count=2)
    parser, stream = DefusedExpatParser(), InputSource()
    builder = _Builder(source, parser)
    parser.setContentHandler(builder)
    stream.setCharacterStream(io.StringIO(text))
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
