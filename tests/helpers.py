"""What the tests share."""

import json
import os
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path
from textwrap import dedent
from urllib.parse import unquote

import pytest
from click.testing import CliRunner

from kijun.cli.main import main

ROOT = Path(__file__).resolve().parents[1]
KOBE = ROOT / "examples" / "kobe"
SHARED = ROOT.parent / "shared"
STANDARDS = ROOT / "tests" / "standards"
THREE_FIELDS = ROOT / "tests" / "projects" / "three-fields.yaml"


@dataclass
class Done:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def values(self):
        return {path: entry["value"] for path, entry in self.json["values"].items()}


def command(*words):
    result = CliRunner().invoke(main, [str(word) for word in words], catch_exceptions=False)
    return Done(result.exit_code, result.stdout, result.stderr)


def write(path, text):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def small_standard(path, text):
    """A rule file from its inputs and rules. Where a rule says `CITE`, it gets a citation."""
    head = "format: 1\nstandard: small\nedition: '1'\nsources: {book: {title: A book}}\n"
    return write(path, head + dedent(text).replace("CITE", "cite: {source: book}"))


def amendment(path, extends, text=""):
    head = f"format: 1\nstandard: {path.stem}\nedition: '1'\nextends: {extends}\nsources: {{memo: {{title: Memo}}}}\n"
    return write(path, head + text.replace("CITE", "cite: {source: memo, at: '§2'}"))


def need(available, reason):
    if not available:
        (pytest.fail if os.environ.get("KIJUN_NO_SKIPS") else pytest.skip)(reason)


@dataclass
class Element:
    tag: str
    attrs: dict
    children: list

    def walk(self):
        yield self
        for child in self.children:
            if isinstance(child, Element):
                yield from child.walk()

    def find(self, tag):
        return [each for each in self.walk() if each.tag == tag]

    def by_id(self, name):
        (found,) = [each for each in self.walk() if each.attrs.get("id") == name]
        return found

    @property
    def raw_text(self):
        return "".join(child if isinstance(child, str) else child.raw_text for child in self.children)

    @property
    def text(self):
        return " ".join(self.raw_text.split())


class _Tree(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Element("", {}, [])]

    def handle_starttag(self, tag, attrs):
        element = Element(tag, dict(attrs), [])
        self.open[-1].children.append(element)
        if tag not in ("meta", "wbr", "img", "br"):
            self.open.append(element)

    def handle_endtag(self, tag):
        if tag != "img":
            assert self.open.pop().tag == tag

    def handle_data(self, data):
        self.open[-1].children.append(data)


def parse_html(text):
    tree = _Tree()
    tree.feed(text)
    assert len(tree.open) == 1
    return tree.open[0]


def page(result, folder, lang="en"):
    result.save(folder / "page.html", lang=lang)
    return parse_html((folder / "page.html").read_text(encoding="utf-8"))


def dead_links(html):
    ids = [each.attrs["id"] for each in html.walk() if "id" in each.attrs]
    assert len(ids) == len(set(ids))
    return {unquote(link.attrs["href"][1:]) for link in html.find("a") if "href" in link.attrs} - set(ids)
