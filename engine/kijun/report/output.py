"""Choosing a format by a file's extension, and writing it."""

import json
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from kijun.faults import error, listed
from kijun.files import write_files
from kijun.report.document import Document

HTML = "sheet.html.j2"
_TEMPLATES = {".html": HTML, ".htm": HTML, ".md": "sheet.md.j2"}


def json_text(data: Any) -> str:
    """ASCII alone, so that it survives any console."""
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def save(
    paths: Iterable[Path],
    document: Callable[[], Document],
    data: Callable[[], Any] | None = None,
    amendment: Callable[[Path], str] | None = None,
) -> None:
    """Every file is made before any is written."""
    from kijun.report.templates import render

    contents, document = {}, cache(document)
    for path in paths:
        suffix = path.suffix.lower()
        if suffix in _TEMPLATES:
            contents[path] = render(document(), _TEMPLATES[suffix]).encode()
        elif suffix == ".json" and data:
            contents[path] = json_text(data()).encode()
        elif suffix in (".yaml", ".yml") and amendment:
            contents[path] = amendment(path).encode()
        else:
            hint = f"end its name with one of {listed(['.html', '.md', *['.json'] * bool(data)])}"
            raise error(f"no format is known for `{path}`", hint=hint)
    write_files(contents)
