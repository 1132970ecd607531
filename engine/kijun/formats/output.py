"""Choosing a format by a file's extension, and writing it."""

import io
import json
from base64 import b64encode
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

from kijun.carried import CARRIER
from kijun.faults import error, listed
from kijun.files import digest_of, write_files
from kijun.formats.extra import require
from kijun.project.worked import Run
from kijun.report.document import Document
from kijun.version import __version__


def json_text(data: Any) -> str:
    """ASCII alone, so that it survives any console."""
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def makers(suffix: str) -> dict[str, str]:
    """The versions on which the look of a sheet rests."""
    return {"kijun": __version__} | {name: version(name) for name in ("matplotlib", *["typst"] * (suffix == ".pdf"))}


@dataclass
class Output:
    """One result, in whichever formats are asked for. The libraries of each are imported only then."""

    make: Callable[[], Document]
    data: Callable[[], Any] | None = None
    run: Run | None = None
    templates: Path | None = None
    table: Callable[[], Iterable[list[Any]]] | None = None
    read: Collection[str] = ()
    """The hashes of the files that went into it, beside those of `run`. No output may replace one."""

    @cached_property
    def document(self) -> Document:
        return self.make()

    def inputs(self, suffix: str) -> bytes | None:
        from kijun.project.bundle import pack

        about = {"lang": self.document.lang, "templates": "own" if self.templates else "shipped"}
        return pack(self.run, makers(suffix) | about) if self.run else None

    def html(self) -> bytes:
        from kijun.formats.templates import render

        page = render(self.document, "sheet.html.j2", self.templates)
        if inputs := self.inputs(".html"):
            # Outside the template, so that a firm's own cannot lose it.
            start, end, rest = page.partition("</head>")
            page = f'{start}<meta name="{CARRIER}" content="{b64encode(inputs).decode()}">\n{end}{rest}'
        return page.encode()

    def markdown(self) -> bytes:
        from kijun.formats.templates import render

        return render(self.document, "sheet.md.j2", self.templates).encode()

    def pdf(self) -> bytes:
        require("PDF", "typst")
        from kijun.formats.pdf import pdf

        return pdf(self.document, self.inputs(".pdf"), self.templates)

    def word(self) -> bytes:
        require("Word", "docx")
        from kijun.formats.word import word

        return word(self.document, self.templates)

    def excel(self) -> bytes:
        require("Excel", "xlsxwriter")
        from kijun.formats.excel import excel

        return excel(self.document, self.run)

    def csv(self) -> bytes:
        from kijun.formats.table import write_rows

        write_rows(text := io.StringIO(), self.table() if self.table else ())
        return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")

    def content(self, path: Path) -> bytes:
        from kijun.formats.amendment import amendment

        suffix, run, data = path.suffix.lower(), self.run, self.data
        writers = {".html": self.html, ".pdf": self.pdf, ".docx": self.word, ".xlsx": self.excel, ".md": self.markdown}
        writers |= {".json": lambda: json_text(data()).encode()} if data else {}
        writers |= {".csv": self.csv} if self.table else {}
        if run and suffix in (".yaml", ".yml"):
            return amendment(run, path).encode()
        if not (writer := writers.get(".html" if suffix == ".htm" else suffix)):
            raise error(f"no format is known for `{path}`", hint=f"end its name with one of {listed(writers)}")
        return writer()

    def save(self, paths: Iterable[Path]) -> None:
        """Every file is made before any is written."""
        if self.templates and not self.templates.is_dir():
            raise error(f"there is no folder of templates `{self.templates}`")
        contents, read = (
            {path: self.content(path) for path in paths},
            {*self.read, *(self.run.digests if self.run else ())},
        )
        for path in contents:
            if path.is_file() and path.stat().st_size and digest_of(path) in read:
                raise error(f"`{path}` is one of the data files of this run", hint="give the output another name")
        write_files(contents)
