"""Strategies that change a valid file a little, at the level of its own structure, so that the result gets deep."""

import re

from datafiles import xls, zipped
from hypothesis import strategies as st

_NUMBERS = [
    *["0", "-0", "-1", "1", "2", "50", "300", "-999", "0.001", "1,5", "1.234"],
    *["1,234", "1e49", "-1e49", "1e-49", "1e308", "-1e308", "1e999", "1e-320", "nan", "inf", "1e", "1.2.3"],
    *["65536", "1048576", "4294967295", "18446744073709551616", "３", "٣", "²"],
    *["①", "1_0", "3×10^308", "5-3", "50/0", ">50", "1e308～1e308", "GL-1e308"],
    *["1e308 km", "1e49 km", "1 km9", "9" * 400, "9" * 5000, "0." + "0" * 400 + "1", ""],
]
_WORDS = [
    *["depth", "qu", "N", "unit", "hole", "sample", "layer", "time", "acc", "elevation", "from", "to", "mean"],
    *["平均", "〃", "ND", "-", "m", "ms", "gal", "g", "kPa", "%", "ft", "km9", "sec", "秒"],
    *["GROUP", "HEADING", "UNIT", "TYPE", "DATA", "<CONT>", "<UNITS>", "**GEOL", "ISPT", "GEOL"],
    *["NS", "EW", "refusal", "null", "true", "=A1", "{{x}}", "${x}", "*a", "&a"],
    *["A0", "A1", "B3", "XFD1048576", "A1:XFD1048576", "B4:A1", "s", "e"],
    *["b", "d", "str", "inlineStr", "date", "time", "boolean", "percentage"],
    *["", "(m)", "(", ")", "[]", "()", "mm9*mm9*mm9*mm9", "km9*" * 14 + "m/" + "mm9*" * 13 + "mm9", "あ" * 300],
]
_SIGNS = [*",;\t \n\r\"'#<>&/\\=:.-+()\0\x1a\x0c\x85\u2028\ufeff\ufffd\uffff\u3000", '","', "", "&#0;", "\n\n", "sep="]
_TOKEN = re.compile(r"[-+]?\d+(?:\.\d+)?|[^\W\d]\w*|.", re.DOTALL)
_LINE = re.compile(r".*\n|.+")
_ELEMENT = re.compile(r"<([\w:]+)[^<>]*>[^<>]*</\1>|<[^<>]*>|[^<]+|<")

# Hypothesis favours small numbers, which would all fall at the start of a file.
_places = st.integers(0, 2**32).map(lambda each: each * 2654435761 // 7)
_texts = st.sampled_from(_WORDS) | st.sampled_from(_SIGNS) | st.sampled_from(_NUMBERS) | st.text(max_size=3)


def _edited(draw, pieces):
    """One piece dropped, copied elsewhere or swapped with another, or the rest cut off."""
    at, other = (draw(_places) % len(pieces) for _ in range(2))
    match draw(st.sampled_from(["drop", "copy", "double", "swap", "cut"])):
        case "drop":
            del pieces[at]
        case "copy":
            pieces.insert(other, pieces[at])
        case "double":
            pieces.insert(at, pieces[at])
        case "swap":
            pieces[at], pieces[other] = pieces[other], pieces[at]
        case "cut":
            del pieces[at + 1 :]
    return pieces


@st.composite
def changed_text(draw, text):
    for _ in range(draw(st.sampled_from([1, 1, 1, 2, 2, 4]))):
        how = draw(st.sampled_from(["number", "number", "word", "every", "insert", "tokens", "parts", "parts"]))
        pieces = _TOKEN.findall(text) or [""]
        own = [at for at, each in enumerate(pieces) if (str.isdigit if how == "number" else str.isalnum)(each[-1:])]
        at = own[draw(_places) % len(own)] if own else 0
        if how == "number":
            pieces[at] = draw(st.sampled_from(_NUMBERS))
        elif how == "word":
            pieces[at] = draw(_texts)
        elif how == "every":
            old, new = pieces[at], draw(_texts)
            pieces = [new if each == old else each for each in pieces]
        elif how == "insert":
            pieces.insert(draw(_places) % len(pieces), draw(_texts))
        elif how == "parts" and text:
            pieces = _edited(draw, [each[0] for each in (_ELEMENT if text[0] == "<" else _LINE).finditer(text)])
        else:
            pieces = _edited(draw, pieces)
        text = "".join(pieces)
    return text


@st.composite
def changed_bytes(draw, content, start=0, stop=None):
    """Fields of one to four bytes take extreme values, as sizes and offsets then do."""
    content = bytearray(content)
    for _ in range(draw(st.integers(1, 3)) if content else 0):
        new = draw(st.sampled_from([b"\0", b"\0\0\0\0", b"\xff\xff", b"\xff\xff\xff\x7f"]) | st.binary(max_size=2))
        at = start + draw(_places) % (len(content[start:stop]) or 1)
        content[at : at + len(new)] = new
    return bytes(content)


@st.composite
def text_files(draw, seeds):
    text = draw(changed_text(draw(st.sampled_from(seeds))))
    content = text.encode(draw(st.sampled_from([*["utf-8"] * 5, "cp932", "cp1252", "utf-16", "utf-16-be"])), "replace")
    return draw(changed_bytes(content)) if draw(st.integers(0, 9)) == 5 else content


@st.composite
def grids(draw):
    """Usual headings and cells in any arrangement."""
    names = ["depth", "qu", "qu", "N", "hole", "sample", "layer", "unit", "from", "to", "elevation"]
    names += ["地盤高", "time", "acc", "NS", "x", "1", "2", "mean", "-"]
    units = ["", "", "", " (m)", " (kPa)", " (s)", " [ms]", " (gal)", " (g)", " (note)", " (note) (s)", "_m", " (GL-m)"]
    heading = st.tuples(st.sampled_from(["", *names]), st.sampled_from(units)).map("".join)
    usual = ["0", "0.01", "0.02", "1", "2", "30", "-4", "", "", "A", "〃", "～", "1～2", "kPa", "mean"]
    width = draw(st.integers(1, 4))
    rows = draw(st.lists(st.lists(heading, min_size=width, max_size=width), max_size=3))
    cell = st.sampled_from(usual * 8 + _NUMBERS)
    for at in range(draw(st.integers(1, 4))):
        rows.append([draw(st.just(f"0.0{at}") | cell) for _ in range(width)])
    separator = draw(st.sampled_from(",;\t "))
    return "".join(separator.join(row) + "\n" for row in rows).encode()


@st.composite
def archives(draw, parts, favoured):
    """Mostly a sound archive around a changed part."""
    parts, name = dict(parts), draw(st.sampled_from([*favoured * 3, *parts]))
    how = draw(st.sampled_from([*["text"] * 7, "drop", "directory", "bytes"]))
    if how == "text":
        parts[name] = draw(changed_text(parts[name]))
    elif how == "drop":
        del parts[name]
    content = zipped(parts)
    if how in ("text", "drop"):
        return content
    return draw(changed_bytes(content, content.index(b"PK\x01\x02") if how == "directory" else 0))


@st.composite
def xls_files(draw, records):
    records, how = list(records), draw(st.sampled_from([*["record"] * 5, "order", "header", "sectors"]))
    # Those of sheets, texts, dimensions, cells and merged cells, and not the many of styles.
    kinds = {0x85, 0xFC, 0x200, 0xFD, 0x203, 0x27E, 0xBD, 0x205, 0x06, 0xE5, 0x809, 0x42}
    if how == "record":
        at = draw(st.sampled_from([at for at, (kind, _) in enumerate(records) if kind in kinds]))
        records[at] = records[at][0], draw(changed_bytes(records[at][1]))[: len(records[at][1])]
    content = xls(_edited(draw, records) if how == "order" else records)
    if how in ("record", "order"):
        return content
    return draw(changed_bytes(content, *((24, 84) if how == "header" else (len(content) - 1024, -256))))
