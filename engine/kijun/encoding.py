"""From a file's bytes to its text.

The order is a byte-order mark, UTF-8, CP932 (Shift_JIS) and CP1252. Statistical detection is not used: it takes short
Japanese files for other languages.
"""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
)
_CP932_NAMES = {"shiftjis", "sjis", "windows31j", "xsjis"}
_NO_ENCODINGS = {"idna", "punycode", "undefined", "unicode-escape", "raw-unicode-escape", "utf-7"}
"""Python's codecs that are slow, or that can give what is no character."""
_JAPANESE = re.compile("[\u3000-\u30ff\u4e00-\u9fff]{2}|[\u3000-\u30ff\u3300-\u33ff\uff01-\uff5e値度]")
_NOT_JAPANESE = re.compile("[\x80\ue000-\uf8ff]|[\uff61-\uff9f]{12}")
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}")


@dataclass(frozen=True)
class Decoded:
    text: str
    """With U+FFFD for each byte that is not of the encoding."""
    encoding: str
    is_whole: bool = True
    is_doubtful: bool = False
    """The text may be in another code page."""
    is_likely: bool = True
    """False if it looks neither Japanese nor Western."""


def decode(content: bytes, encoding: str | None = None) -> Decoded:
    """Raises LookupError for an unknown encoding."""
    if encoding:
        if re.sub(r"[-_ ]", "", encoding.lower()) in _CP932_NAMES:
            return _as(content, "CP932")
        if codecs.lookup(encoding).name in _NO_ENCODINGS:
            raise LookupError(encoding)
        return _as(content, encoding)
    if marked := next((name for mark, name in _MARKS if content.startswith(mark)), None):
        return _as(content, marked)
    for name, zeros, others in (
        ("UTF-16LE", content[1:400:2], content[:400:2]),
        ("UTF-16BE", content[:400:2], content[1:400:2]),
    ):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) <= len(others) / 20:
            return _as(content, name)
    utf8 = _as(content, "UTF-8")
    if utf8.is_whole:
        return utf8
    if declared := re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", content):
        with suppress(LookupError):
            if (found := decode(content, declared[1].decode())).is_whole:
                return found
    japanese, western = _as(content, "CP932"), _as(content, "CP1252")
    bad = utf8.text.count("\ufffd")
    if len(utf8.text) - len(utf8.text.encode("ascii", "ignore")) - bad >= 2 * bad:
        return utf8
    words = len(_JAPANESE.findall(japanese.text))
    may_be_japanese = not _NOT_JAPANESE.search(japanese.text) and japanese.text.count("\ufffd") <= words / 10
    # Nearly all Japanese text has lead bytes below 0xA0, which Chinese, Korean and Cyrillic code pages do not use.
    if may_be_japanese and (words or not western.is_whole) and re.search(rb"[\x81-\x9f]", content):
        return japanese
    is_likely = western.is_whole and not _NOT_WESTERN.search(content)
    is_doubtful = not is_likely or (may_be_japanese and bool(re.search("[^\0-\x7f°²³µ±½¼¾·×]", western.text)))
    return Decoded(western.text, western.encoding, western.is_whole, is_doubtful, is_likely)


def _as(content: bytes, encoding: str) -> Decoded:
    try:
        text, is_whole = content.decode(encoding), True
    except UnicodeError:
        text, is_whole = content.decode(encoding, errors="replace"), False
    lines = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(lines, encoding, is_whole)
