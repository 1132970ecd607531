"""Telling a data file's format from its content, and reading it."""

import re
from dataclasses import replace
from pathlib import Path
from weakref import WeakValueDictionary

from kijun.encoding import decode
from kijun.faults import Place, Source, Spot, error
from kijun.files import read_data
from kijun.language import Text, phrase
from kijun.limits import MOST_LINES
from kijun.located import place_of
from kijun.readers import agsgroups, records
from kijun.readers.ags import read_ags
from kijun.readers.archive import is_ods
from kijun.readers.data import DataFile
from kijun.readers.delimited import read_delimited

_WORKBOOKS = {b"PK\x03\x04": "XLSX", b"\xd0\xcf\x11\xe0": "XLS"}
_OTHERS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "compressed",
    b"{\\rtf": "RTF",
}
_SEPARATORS = {",": "CSV", ";": "CSV with semicolons", "\t": "TSV", " ": "text in columns"}
_FORMATS = "kijun reads CSV, TSV, XLSX, XLS, boring and soil-test XML, AGS and earthquake records"

_open: WeakValueDictionary[tuple[str, str, str | None], DataFile] = WeakValueDictionary()
"""Files that a run still holds, since each case of a calculation names its file again."""


def open_data(base: Path, name: str, encoding: str | None = None) -> DataFile:
    raw = read_data(base, name, place_of(name))
    key = raw.name, raw.sha256, encoding
    found = _open.get(key) or _read(raw, encoding)
    _open[key] = found
    return found


def _read(raw: Source, encoding: str | None) -> DataFile:
    for start, kind in _WORKBOOKS.items():
        if raw.content.startswith(start):
            from kijun.readers.workbook import read_workbook

            return DataFile(raw, "ODS" if is_ods(raw.content) else kind, grids=read_workbook(raw))
    for start, kind in _OTHERS.items():
        if raw.content.startswith(start):
            raise error(f"the file is {kind}, not data that can be read", Spot(raw, 0), _FORMATS)
    source, used, warnings = _text(raw, encoding)
    found = _by_content(source)
    return replace(found, encoding=used, warnings=warnings + found.warnings)


def _text(raw: Source, encoding: str | None) -> tuple[Source, str, list[Text]]:
    try:
        decoded = decode(raw.content, encoding)
    except (LookupError, ValueError):
        raise error(f"unknown encoding `{encoding}`", place_of(encoding), "try `utf-8`, `cp932` or `cp1252`") from None
    source = Source(raw.name, decoded.text, raw.content)
    if not source.text or source.text.isspace():
        raise error("the file is empty", Place(source, 0))
    if source.text.count("\n") > MOST_LINES:
        raise error(f"the file has more than {MOST_LINES:,} lines", Spot(raw, 0))
    if control := re.search("[\0-\x08\x0e-\x1f]", source.text):
        is_binary = len(re.findall("[\0-\x08\x0e-\x1f]", source.text[:2000])) > 2
        place = Spot(raw, 0) if is_binary else Place(source, control.start())
        raise error(
            "the file is not text" if is_binary else "the file holds a control character", place, _FORMATS * is_binary
        )
    if not decoded.is_whole:
        place = Place(source, source.text.index("\ufffd"))
        if encoding:
            raise error(f"the file is not in the encoding `{encoding}`", place, "correct `encoding`, or leave it out")
        return source, decoded.encoding, [phrase("stray_bytes", encoding=decoded.encoding, line=str(place.line))]
    return source, decoded.encoding, [phrase("doubtful_encoding", encoding=decoded.encoding)] * decoded.is_doubtful


def _by_content(source: Source) -> DataFile:
    start = source.text[:20_000]
    if re.match(r"\s*<[^\s\d]", start):
        from kijun.readers.boring import read_boring

        if re.match(r"\s*(<\?xml.*?\?>\s*)?<(!doctype html|html|table)", start, re.I):
            raise error("the file is a web page", Place(source, 0), "open it in a spreadsheet, and save it as XLSX")
        return read_boring(source)
    if (is_4 := bool(agsgroups.VERSION_4.search(start))) or agsgroups.VERSION_3.search(start):
        return read_ags(source, is_4)
    for pattern, read in (
        (records.KNET, records.read_knet),
        (records.JMA, records.read_jma),
        (records.PEER, records.read_peer),
    ):
        if pattern.match(start):
            return read(source)
    if re.match(r'\s*(\{\s*"|\[\s*[\[{])', start):
        raise error("the file is JSON, not data that can be read", Place(source, 0), _FORMATS)
    grid = read_delimited(source)
    return DataFile(source, _SEPARATORS.get(grid.separator or "", "CSV"), grids=[grid])
