"""Earthquake records that state their own format: K-NET and KiK-net, JMA and PEER."""

import re
from contextlib import suppress
from itertools import islice

import numpy as np

from kijun import units
from kijun.faults import Place, Source, error
from kijun.language import phrase
from kijun.limits import LARGEST_DATUM, LONGEST_TERM, MOST_RECORD_SAMPLES
from kijun.numeric import NUMBER, Array, show
from kijun.readers.data import DataFile, Record
from kijun.readers.numbers import TOO_LARGE

KNET = re.compile(r"\s*Origin Time\b")
JMA = re.compile(r'\s*"?SITE CODE\s*=')
PEER = re.compile(r"\s*PEER\b|(?:\s*\S.*\n){1,6}.*\bNPTS\b", re.I)

_GAL_PER_G = 980.665
_KIK_CHANNELS = dict(zip("123456", ("NS1", "EW1", "UD1", "NS2", "EW2", "UD2"), strict=True))
_VALUE = re.compile(rf"[-+]?{NUMBER}")
_VALUES = re.compile(rf"(?:\s*[-+]?(?>{NUMBER})(?=[\s+-]|$))*+\s*")
_PEAK_TOLERANCE = 0.002


def in_gal(values: Array, unit: str, place: Place | None) -> Array:
    """In a record, `g` is gravity and not a gram."""
    spelt = re.sub(r"/s(ec)?/s(ec)?$", "/s2", unit.strip().lower())
    if spelt == "g":
        return values * _GAL_PER_G
    with suppress(units.UnitError):
        if len(spelt) <= LONGEST_TERM and units.convert(np.ones(1), spelt, "gal")[0] <= LARGEST_DATUM:
            return units.convert(values, spelt, "gal")
    raise error(f"`{unit}` is not a unit of acceleration", place, "write `gal`, `cm/s2`, `m/s2` or `g`")


def check_samples(count: float, place: Place) -> None:
    if count > MOST_RECORD_SAMPLES:
        raise error(f"a record may have at most {MOST_RECORD_SAMPLES:,} samples", place, "cut it, or resample it")


def _end(source: Source) -> Place:
    return Place(source, max(0, len(source.text.rstrip()) - 1))


def _header(source: Source, pattern: str, what: str) -> re.Match[str]:
    if match := re.search(pattern, source.text[:10_000], re.M | re.I):
        return match
    raise error(f"the header has no {what}", Place(source, 0), "the file may be cut off or edited")


def _positive(source: Source, match: re.Match[str], group: int) -> float:
    if not 1 / LARGEST_DATUM <= float(match[group]) <= LARGEST_DATUM:
        bounds = f"between {1 / LARGEST_DATUM:g} and {LARGEST_DATUM:g}" if float(match[group]) else "above 0"
        raise error(f"this must be {bounds}", Place(source, match.start(group), len(match[group])))
    return float(match[group])


def _values(source: Source, start: int, text: str | None = None, components: int = 1) -> Array:
    """The numbers from `start` on. Fixed-width ones may have only their sign between them."""
    text = source.text if text is None else text
    match = _VALUES.match(text, start)
    if match and match.end() < len(text):
        word = text[match.end() :].split(maxsplit=1)[0]
        hint = "the file is cut off" if match.end() + len(word) >= len(text.rstrip()) else ""
        raise error(f"`{word[:40]}` is not a number", Place(source, match.end(), len(word)), hint)
    ends = [[word.end() for word in _VALUE.finditer(line)] for line in text[-1000:].split("\n")[-3:]]
    if len(ends) == 3 and ends[0] == ends[1] and ends[2] and ends[2][-1] not in ends[1] and text is source.text:
        raise error("the last value stops short of its column", _end(source), "the file is cut off")
    words = islice(_VALUE.finditer(text, start), components * MOST_RECORD_SAMPLES + 1)
    values = np.fromiter((float(each[0]) for each in words), float)
    check_samples(len(values) / components, Place(source, start))
    for index in np.flatnonzero(np.abs(values) > LARGEST_DATUM)[:1].tolist():
        large = next(islice(_VALUE.finditer(text, start), index, None))
        raise error(f"this value {TOO_LARGE}", Place(source, large.start(), len(large[0])))
    if len(values) < 2:
        raise error("the record has no run of values", _end(source), "the file may be cut off")
    return values


def _require(source: Source, values: Array, count: int) -> None:
    if len(values) < count:
        message = f"the record has {len(values)} values, and its header promises {count}"
        raise error(message, _end(source), "the file is cut off")


def read_knet(source: Source) -> DataFile:
    rate = _positive(source, _header(source, rf"^Sampling Freq\(Hz\)\s+({NUMBER})", "`Sampling Freq(Hz)`"), 1)
    duration = _header(source, rf"^Duration Time\(s\)\s+({NUMBER})", "`Duration Time(s)`")
    check_samples(count := rate * float(duration[1]), Place(source, duration.start(1), len(duration[1])))
    direction = _header(source, r"^Dir\.[ \t]+(\S+)", "`Dir.`")[1]
    scale = _header(source, rf"^Scale Factor\s+({NUMBER})\s*\(gal\)\s*/\s*({NUMBER})", "`Scale Factor` in gal")
    stated = _header(source, rf"^Max\. ?Acc\. ?\(gal\)\s+({NUMBER})", "`Max. Acc. (gal)`")[1]
    counts = _values(source, _header(source, r"^Memo\..*", "`Memo.` line").end())
    _require(source, counts, round(count))
    values = (counts - counts.mean()) * _positive(source, scale, 1) / _positive(source, scale, 2)
    peak = float(np.abs(values).max())
    differs = abs(peak - float(stated)) > _PEAK_TOLERANCE * max(1, peak)
    record = Record(values, 1 / rate, phrase("record_counts", scale=f"{scale[1]}/{scale[2]}"))
    return DataFile(
        source,
        "KiK-net" if direction in _KIK_CHANNELS else "K-NET",
        records={_KIK_CHANNELS.get(direction, direction.replace("-", "")): record},
        warnings=[phrase("peak_differs", peak=show(peak, 5), stated=stated)] * differs,
    )


def read_peer(source: Source) -> DataFile:
    forms = rf"^.*NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*({NUMBER}).*|^[ \t]*(\d+)[ \t,]+({NUMBER})[ \t,]+NPTS.*"
    size = _header(source, forms, "`NPTS` and `DT`")
    lines = [line for line in source.text[: size.start()].split("\n") if line.strip()] or [""]
    place = Place(source, max(0, source.text.rfind(lines[-1], 0, size.start())), len(lines[-1]))
    if other := re.search("VELOCITY|DISPLACEMENT", lines[-1], re.I):
        raise error(f"this is a record of {other[0].lower()}, not of acceleration", place, "use the .AT2 file")
    if not (unit := re.search(r"UNITS? OF\s+([^\s.,]+)", lines[-1], re.I)):
        raise error("the header does not say in which units the record is", place, "it should end `IN UNITS OF G`")
    first = 1 if size[1] else 3
    check_samples(float(size[first]), Place(source, size.start(first), len(size[first])))
    values, count = _values(source, size.end()), int(_positive(source, size, first))
    _require(source, values, count)
    if values[count:].any():
        raise error(f"the record has {len(values)} values, and its header promises {count}", _end(source))
    name = next(iter(lines[1].rpartition(",")[2].split()), "") if len(lines) > 2 and "," in lines[1] else ""
    how = phrase("record_unit", unit=unit[1].lower())
    record = Record(in_gal(values[:count], unit[1], place), _positive(source, size, first + 1), how)
    return DataFile(source, "PEER AT2", records={name or "acceleration": record})


def read_jma(source: Source) -> DataFile:
    rate = _positive(source, _header(source, rf"SAMPLING RATE\s*=\s*({NUMBER})\s*Hz", "`SAMPLING RATE`"), 1)
    unit = _header(source, r'UNIT\s*=\s*([^\s(,"]+)', "`UNIT`")
    names = _header(source, r'^(?:[ \t",]*(?:NS|EW|UD)){3}[ \t",]*$', "line `NS,EW,UD`")
    components, start = re.findall("NS|EW|UD", names[0].upper()), names.end()
    if len(set(components)) < len(components):
        raise error("a component is named twice", Place(source, names.start(), len(names[0])))
    for line in re.finditer(
        r"^(?![ \t]*+[^\s,]++[ \t]*+(?:,[ \t]*+[^\s,]++[ \t]*+){2}[, \t]*+$).*[^\s,]", source.text[start:], re.M
    ):
        place = Place(source, start + line.start(), len(line[0]))
        raise error("this row does not have three values", place, "the file may be cut off")
    values = _values(source, start, source.text.replace(",", " "), len(components))
    if len(values) % len(components):
        raise error("the rows do not all have three values", _end(source))
    values = in_gal(values, unit[1], Place(source, unit.start(1), len(unit[1]))).reshape(-1, len(components))
    how = phrase("record_unit", unit=unit[1])
    records = {name: Record(values[:, at].copy(), 1 / rate, how) for at, name in enumerate(components)}
    is_ragged = len(values) % max(round(rate), 1) != 0 and len(values) > rate
    if is_ragged and not source.text.endswith("\n"):
        raise error("the record stops within a line and within a second", _end(source), "the file is cut off")
    return DataFile(source, "JMA CSV", records=records, warnings=[phrase("part_second")] * is_ragged)
