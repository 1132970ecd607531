"""YAML read as text with places.

Every scalar stays the text that was typed, so clause `3.10` and the digits of `0.90` survive. The models decide what
is a number.
"""

import re
import warnings
from itertools import chain
from typing import Any, Self

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.events import CollectionEndEvent, CollectionStartEvent, NodeEvent
from ruamel.yaml.nodes import MappingNode, ScalarNode

from kijun.faults import Fault, Faults, InputError, Place, Source, error
from kijun.limits import DEEPEST_YAML, LARGEST_YAML, MOST_FAULTS, MOST_YAML_VALUES

_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_PLAIN_TAGS = {"str", "int", "float", "bool", "null", "timestamp", "map", "seq", "merge", "value"}
_TOO_DEEP = f"the file is nested too deeply, over {DEEPEST_YAML} levels"
_TOO_MANY = f"with any aliases written out, this is over {MOST_YAML_VALUES:,} values or {LARGEST_YAML >> 20} MB"
_SHALLOW = 1000
_SLOW = 200_000
"""A longer text would take the parser in Python many seconds to read again, for a better message."""
_QUOTE_IT = "put the whole text in quotes"


class Scalar(str):
    place: Place

    @classmethod
    def at(cls, text: str, place: Place) -> Self:
        scalar = cls(text)
        scalar.place = place
        return scalar

    def part(self, start: int, end: int) -> Place:
        """The place of some of this text's characters, through any quoting and folding."""
        written = self.place.source.text
        at, stop = self.place.start, self.place.start + self.place.length
        if written[at : at + 1] in ("|", ">"):
            at = written.find("\n", at)
        elif written[at : at + 1] in ("'", '"'):
            at += 1
        found = []
        for index, char in enumerate(self[:end]):
            if not char.isspace():
                at = written.find(char, at, stop) + 1
                if not at:
                    return self.place
                if index >= start:
                    found.append(at)
        if not found:
            return Place(self.place.source, at)
        return Place(self.place.source, found[0] - 1, found[-1] - found[0] + 1)


class Items(list[Any]):
    place: Place


class Pairs(dict[str, Any]):
    place: Place

    def key_place(self, key: str) -> Place:
        return next((place_of(own) for own in self if own == key), None) or self.place

    def only(self, keys: set[str]) -> "Pairs":
        pairs = Pairs((key, value) for key, value in self.items() if key in keys)
        pairs.place = self.place
        return pairs


def place_of(value: object) -> Place | None:
    return value.place if isinstance(value, Scalar | Items | Pairs) else None


def parse_yaml(source: Source, faults: Faults) -> Any:
    """The document, or None if it is empty. A fault that leaves the rest readable goes to `faults`."""
    check_size(len(source.text), source)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            root = _quickly(source) or YAML(typ="safe", pure=True).compose(source.text)
    except InputError:
        raise
    except MarkedYAMLError as caught:
        raise _syntax_error(caught, source) from None
    except YAMLError as caught:
        raise error("the file holds a control character", Place(source, getattr(caught, "position", 0))) from None
    except RecursionError:
        raise error(_TOO_DEEP, Place(source, 0)) from None
    except (AssertionError, ValueError, OverflowError):
        raise error("the file is not valid YAML", Place(source, 0)) from None
    if root is None:
        return None
    builder = _Builder(source, faults)
    builder.measure(root, 0)
    return builder.build(root)


def check_size(size: int, source: Source) -> None:
    if size > LARGEST_YAML:
        hint = "keep a long table in a data file, and split a standard into chapters"
        raise error(f"the file is larger than {LARGEST_YAML >> 20} MB", Place(source, 0), hint)


def stop_if_many(faults: Faults) -> None:
    """Each fault takes a search of the file for its line, and often a search of the names for a hint."""
    if len(faults.found) > MOST_FAULTS:
        faults.found = list(dict.fromkeys(faults.found))
    if len(faults.found) > MOST_FAULTS:
        faults.found[MOST_FAULTS:] = [Fault(f"there are over {MOST_FAULTS} faults, and the rest are not listed")]
        faults.raise_any()


def _quickly(source: Source) -> Any:
    """By the parser in C, which has poorer messages. None if the other must read the text."""
    if not re.search("[\x85\u2028\u2029\ufeff]", source.text):
        try:
            _check_depth(source)
            return YAML(typ="safe").compose(source.text)
        except (YAMLError, UnicodeError):
            if len(source.text) > _SLOW:
                raise
    return None


def _check_depth(source: Source) -> None:
    """Building nodes in C would overflow its stack. Each level takes a bracket or a further indent, or half of one."""
    text, depth, count = source.text, 0, 0
    if text.count("[") + text.count("{") + max(map(len, text.split("\n"))) < _SHALLOW:
        return
    for event in YAML(typ="safe").parse(text):
        count += isinstance(event, NodeEvent)
        depth += isinstance(event, CollectionStartEvent) - isinstance(event, CollectionEndEvent)
        if depth > DEEPEST_YAML or count > MOST_YAML_VALUES:
            raise error(_TOO_DEEP if depth > DEEPEST_YAML else _TOO_MANY, Place(source, event.start_mark.index))


def _syntax_error(caught: MarkedYAMLError, source: Source) -> Exception:
    mark = caught.problem_mark or caught.context_mark
    place = Place(source, min(mark.index, len(source.text.rstrip())) if mark else 0)
    char = source.text[place.start : place.start + 1]
    hint = f"check the indentation and brackets; if this is part of a text or formula, {_QUOTE_IT}"
    if char == "\t":
        hint = "indent with spaces, not tabs"
    elif caught.context_mark and "flow" in (caught.context or ""):
        hint = f"check the bracket opened on line {caught.context_mark.line + 1}; if this is text, {_QUOTE_IT}"
    return error(f"the file is not valid YAML: {caught.problem or caught.context}", place, hint)


class _Builder:
    def __init__(self, source: Source, faults: Faults) -> None:
        self.source = source
        self.faults = faults
        self.sizes: dict[int, tuple[int, int, int]] = {}

    def place(self, node: Any) -> Place:
        return Place(self.source, node.start_mark.index, node.end_mark.index - node.start_mark.index)

    def measure(self, node: Any, depth: int) -> tuple[int, int, int]:
        """Its values, characters and levels with the aliases written out, but without writing them out."""
        if isinstance(node, ScalarNode):
            return 1, len(node.value), 0
        if id(node) not in self.sizes and depth < DEEPEST_YAML:
            children = chain.from_iterable(node.value) if isinstance(node, MappingNode) else node.value
            values, characters, levels = zip((1, 0, 0), *(self.measure(c, depth + 1) for c in children), strict=True)
            self.sizes[id(node)] = sum(values), sum(characters), max(levels) + 1
        size = self.sizes.get(id(node))
        if not size or depth + size[2] > DEEPEST_YAML:
            raise error(_TOO_DEEP, self.place(node))
        if size[0] > MOST_YAML_VALUES or size[1] > LARGEST_YAML:
            raise error(_TOO_MANY, self.place(node))
        return size

    def build(self, node: Any) -> Any:
        place = self.place(node)
        tag = str(node.tag).removeprefix("tag:yaml.org,2002:")
        if tag not in _PLAIN_TAGS:
            raise error("YAML tags are not read", place, f"if this is text, {_QUOTE_IT}")
        if isinstance(node, ScalarNode):
            if _CONTROL.search(node.value):
                raise error("the text holds a control character", place, r"inside double quotes, write \ as \\")
            return None if _is_empty(node) else Scalar.at(node.value, place)
        built = self.pairs(node) if isinstance(node, MappingNode) else self.items(node)
        built.place = place
        return built

    def items(self, node: Any) -> Items:
        for item in node.value:
            if node.flow_style and _is_cut(item):
                raise error("YAML splits this text at its comma", self.place(item), _QUOTE_IT)
        return Items(map(self.build, node.value))

    def pairs(self, node: Any) -> Pairs:
        pairs = Pairs()
        previous = None
        for key_node, value_node in node.value:
            if not isinstance(key_node, ScalarNode):
                raise error("a key must be plain text", self.place(key_node), f"if this is text, {_QUOTE_IT}")
            key = self.build(key_node) or Scalar.at("", self.place(key_node))
            has_colon = self.source.text[key_node.end_mark.index : key_node.end_mark.index + 9].lstrip().startswith(":")
            if node.flow_style and isinstance(previous, ScalarNode) and not has_colon:
                is_number = previous.value[-1:].isdigit() and key[:1].isdigit() and not _is_cut(previous)
                hint = "write decimals with a point, and no commas" if is_number else f"quote this: {_QUOTE_IT}"
                raise error("YAML splits this text at its comma", self.place(previous), hint)
            if key in pairs:
                first = (("it is first given at", pairs.key_place(key)),)
                self.faults.found.append(Fault(f"duplicate key `{key}`", key.place, "keep one of the two", first))
                stop_if_many(self.faults)
            else:
                pairs[key] = self.build(value_node)
            previous = value_node
        return pairs


def _is_empty(node: Any) -> bool:
    return not node.style and node.value in ("", "~", "null")


def _is_cut(node: Any) -> bool:
    return isinstance(node, ScalarNode) and not node.style and node.value.count("(") > node.value.count(")")


def as_plain(value: Any) -> Any:
    """Without the places of its text. A list stays one of a file, and not an array of cases."""
    if isinstance(value, dict):
        return {as_plain(key): as_plain(each) for key, each in value.items()}
    if isinstance(value, list):
        (items := Items(map(as_plain, value))).place = Place(Source("", ""), 0)
        return items
    return value + "" if isinstance(value, str) else value
