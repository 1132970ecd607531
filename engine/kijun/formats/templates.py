"""A document through jinja2, as HTML, Markdown or Typst. Users' text is only ever a value, never a template."""

import re
from base64 import b64encode
from functools import cache, partial
from pathlib import Path
from traceback import extract_tb
from typing import Any
from urllib.parse import quote

from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateError,
    select_autoescape,
)
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup, escape

from kijun.faults import InputError, Place, Source, error
from kijun.files import shipped
from kijun.formats.columns import column_shares
from kijun.formats.plot import svg
from kijun.formula.boxes import Box, Sign, row
from kijun.formula.mathml import mathml
from kijun.formula.tex import tex
from kijun.report.document import Document, Plot
from kijun.report.style import Wording

_MARKDOWN = re.compile(r"[\\`*_\[\]|$#~]|^\s*[-+=]|^\s*\d+(?=[.)](?:\s|$))")


def _markdown(text: str) -> str:
    text = re.sub(r"\s*\n\s*", " ", text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _MARKDOWN.sub(
        lambda match: match[0] + "\\" if match[0][-1].isdigit() else f"{match[0][:-1]}\\{match[0][-1]}", text
    )


def _markdown_code(text: str) -> str:
    """Code cannot be escaped, so text that would break out of it is written plainly."""
    return _markdown(text) if re.search(r"[`|<>\n]", text) else f"`{text}`"


def _inline_svg(plot: Plot) -> Markup:
    text = re.sub(r' xmlns(:xlink)?="[^"]*"', "", svg(plot), count=2)
    return Markup(text.replace("<svg", f'<svg role="img" aria-label="{escape(plot.title)}"', 1))


def _continued(box: Box) -> Box:
    return row(Sign("="), box)


def _file_base64(folders: list[Path], name: str) -> str:
    for folder in folders:
        if (path := (folder / name).resolve()).is_relative_to(folder.resolve()) and path.is_file():
            return b64encode(path.read_bytes()).decode()
    raise TemplateError(f"the folder of templates has no file `{name}`")


def _environment(own: Path | None) -> Environment:
    """A firm's templates hide the shipped ones of the same names, which they reach as `shipped/NAME`."""
    folders = [*([own] if own else []), shipped("reports_templates")]
    environment = (SandboxedEnvironment if own else Environment)(
        loader=ChoiceLoader([PrefixLoader({"shipped": FileSystemLoader(folders[-1])}), FileSystemLoader(folders)]),
        autoescape=select_autoescape(["html.j2"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    filters: dict[str, Any] = {
        "kind": lambda value: "text" if isinstance(value, str) else type(value).__name__.lower(),
        "fragment": lambda anchor: quote(anchor, safe="/:"),
        "continued": _continued,
        "mathml": lambda box: Markup(mathml(box)),
        "inline_svg": _inline_svg,
        "tex": tex,
        "md": _markdown,
        "md_code": _markdown_code,
        "svg_base64": lambda plot: b64encode(svg(plot).encode()).decode(),
        "file_base64": partial(_file_base64, folders),
        "column_shares": column_shares,
    }
    environment.filters.update(filters)
    return environment


@cache
def _shipped_environment() -> Environment:
    return _environment(None)


def _line_in(folder: Path, caught: Exception) -> Place | None:
    lines = [(frame.filename, frame.lineno) for frame in extract_tb(caught.__traceback__)]
    for name, line in reversed(lines):
        if Path(name).resolve().is_relative_to(folder.resolve()) and Path(name).is_file():
            source = Source(name, Path(name).read_text(encoding="utf-8", errors="replace"))
            own = source.text.splitlines(keepends=True)
            return Place(source, sum(map(len, own[: (line or 1) - 1])))
    return None


def render(document: Document, template: str, folder: Path | None = None, **more: object) -> str:
    environment = _environment(folder) if folder else _shipped_environment()
    try:
        text = environment.get_template(template).render(document=document, say=Wording(document.lang), **more)
    except Exception as caught:  # A template can raise anything.
        if not folder or isinstance(caught, InputError):
            raise
        raise error(f"a template in `{folder}` fails: {caught}", _line_in(folder, caught)) from None
    return re.sub(r"\n{3,}", "\n\n", text).strip() + "\n" if template.endswith(".md.j2") else text
