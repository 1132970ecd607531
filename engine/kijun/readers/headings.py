"""A column's heading: its name, and the unit that it states."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

from kijun import units
from kijun.faults import Place, error
from kijun.limits import LONGEST_TERM
from kijun.located import place_of
from kijun.numeric import narrow
from kijun.readers.vocabulary import meaning

_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|[\[【〔]([^\]】〕]*)[\]】〕]")
_TRAILING = re.compile(r"(.*?)(?:[\s_,]+|(?<=[\u3040-\u9fff])(?=[A-Za-z%]))([^\s_,]+)", re.DOTALL)
_MULTIPLIER = re.compile(r"[x×*]\s*10|(?<![\w.])(10\s*[-^⁻⁰¹²³⁴-⁹*]|\d[eE][-+]?\d|1,?000)|[(\[]\s*10|10[⁻⁰¹²³⁴-⁹]")
_LEVEL = re.compile(
    r"(?:(?:G\.?L|E\.?L|T\.?P|C?\.?D\.?L)\.?\s*[-+±,]?\s*)?(m|ft)\s*(?i:bgl|bgs|a?od|asl|gl|u\.? ?gok)?"
)
_COUNTS = re.compile(r"回(/30cm)?|blows?(/(ft|30 ?cm|300 ?mm|0\.3 ?m))?", re.I)
_SPELLINGS = {
    "kg/cm2": "kgf/cm2",
    "t/m2": "tf/m2",
    "lb/ft2": "psf",
    "lb/ft3": "pcf",
    "knm-2": "kN/m2",
    "feet": "ft",
    "in": "inch",
}
"""As data files have them. A mass over an area can only be a stress there."""
_SPECIMEN = re.compile(r"(no\.?|#|供試体)?\s*(\d|[①-⑨])", re.I)
_UNIT_WORDS = re.compile(r"[A-Za-z㎡㎠㎥㎤㎜㎝][A-Za-z0-9/²³^㎡㎠㎥㎤]*")


@lru_cache(maxsize=4096)
def as_unit(text: str) -> str | None:
    """The unit that a text is, if it is one. `GL-m` and `m bgl` are m."""
    if len(text) > LONGEST_TERM:
        return None
    text = re.sub(r"^((単位|units?)\b\s*:?\s*|in\s+)", "", narrow(text).strip(), flags=re.I)
    if spelling := _SPELLINGS.get(unicodedata.normalize("NFKC", text).lower().replace("^", "")):
        return spelling
    if level := _LEVEL.fullmatch(text):
        return level[1]
    if _COUNTS.fullmatch(text):
        return "-"
    if (len(text) > 1 and text != "mg") or text == "M":
        # A heading in capitals has `KN/M2`. Case never tells two units apart.
        spelt = {name.casefold(): name for name in sorted(units.known())}
        text = re.sub("[A-Za-z]+", lambda word: spelt.get(word[0].casefold(), word[0]), text)
    with suppress(units.UnitError):
        units.powers(text)
        return text if text not in ("", "1") else None
    return None


def units_in(text: str) -> list[str]:
    """The units that a title or note mentions."""
    return [unit for word in _UNIT_WORDS.findall(narrow(text)) if word != "in" and (unit := as_unit(word))]


def _hints_at_unit(text: str) -> bool:
    """Whether any word after the first could be part of a unit. `min` is more often a minimum than a minute."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=depth)(?=ft|[cm]m)", " ", text)
    words = re.findall(r"[A-Za-z]+|%|°|[㎡㎠㎥㎤]", text)[bool(re.match("[A-Za-z]", text)) :]
    known = {name.casefold() for name in units.known() if len(name) > 1} - {"min"}
    return any(word.casefold() in known | {*"%°㎡㎠㎥㎤", "feet", "inches"} for word in words)


@dataclass(frozen=True)
class Heading:
    text: str
    parts: tuple[str, ...] = ()
    """Its cells, if it takes several rows."""

    @cached_property
    def _split(self) -> tuple[str, list[str]]:
        text = " ".join(narrow(self.text).split())
        if len(text) > LONGEST_TERM:
            return text, []
        if groups := [match[1] or match[2] or "" for match in _BRACKETS.finditer(text)]:
            found = [unit for group in groups if (unit := as_unit(group))]
            name = " ".join(_BRACKETS.sub(" ", text).split())
            return name, [unit for unit in found if unit != "-"] or found
        match = _TRAILING.fullmatch(text)
        unit = as_unit(match[2]) if match and meaning(text) in (None, "depth", "top", "bottom", "elevation") else None
        if match and unit and match[1] and not _hints_at_unit(match[1]):
            return re.sub(r"\s+in$", "", match[1]), [unit]
        return text, []

    @property
    def name(self) -> str:
        """`qu (kPa)` and `qu_kPa` are both `qu`."""
        return self._split[0]

    @property
    def own_unit(self) -> str | None:
        return self._split[1][-1] if self._split[1] else None

    @cached_property
    def meaning(self) -> str | None:
        whole = meaning(self.name)
        if whole == "depth" and re.search(r"[(\[]\s*(T\.?P|E\.?L|C?\.?D\.?L|m\s*A?OD)", narrow(self.text)):
            return "elevation"
        parts = [Heading(part).meaning for part in self.parts if not _SPECIMEN.fullmatch(narrow(part))]
        return whole or (parts[-1] if len(set(parts) - {None}) == 1 else None)

    def unit(self, place: Place, wanted: str, stated: str | None) -> str | None:
        """The unit of a column of numbers, if it has one. A heading that seems to have a unit is never passed over."""
        text = narrow(self.text)
        if _MULTIPLIER.search(text):
            raise error("a multiplier in a heading is not read", place, "write the numbers in full, as in `2.5e-7`")
        fitting = [unit for unit in self._split[1] if units.converts(unit, wanted)]
        if fitting and all(units.same(unit, fitting[0]) for unit in fitting):
            if stated and not units.same(stated, fitting[0]):
                raise error(f"the heading `{self.text}` has another unit than `{stated}`", place_of(stated) or place)
            return fitting[0]
        if not stated and (
            re.search(r"[(\[【〔]", text) or self.own_unit or (_hints_at_unit(text) and self.name != "10%粒径")
        ):
            message = f"the heading `{self.text}` does not give a unit that converts to `{wanted or '-'}`"
            raise error(message, place, "correct it, or give the column's `unit` beside `file`")
        return stated
