"""Depths and elevations as people write them: `14.00～15.00`, `GL-14.0`, `T.P.-11.3`, a pair, or typed once."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from kijun.limits import LONGEST_TERM
from kijun.numeric import NUMBER, narrow
from kijun.readers.numbers import Marks, Numbers, quantity, read_numbers
from kijun.readers.vocabulary import DITTO

_GROUND = r"G\.?L\.?"
_DATUM = r"(?:E\.?L|T\.?P|C?\.?D\.?L|R\.?L)\.?"
_END = rf"\s*([-+±▲△]?)\s*({NUMBER})\s*([a-z]*)"
_LEVEL = re.compile(
    rf"\(?(?:({_GROUND})|({_DATUM}))?{_END}(?:\s*(?:[~〜–—―ー-]|to)\s*(?:{_GROUND}|{_DATUM})?{_END})?\)?", re.I
)


def read_levels(cells: list[str], how: Marks, unit: str | None, wanted: str, is_depth: bool) -> Numbers:
    """A range stands for its middle."""
    found = read_numbers(cells, how, unit, wanted)
    for index in list(found.bad):
        try:
            text = how.plain(cells[index]).replace(" to ", "~").replace(" bis ", "~")
            if len(text) <= LONGEST_TERM and (match := _LEVEL.fullmatch(text)):
                found.values[index] = _level(match, unit or wanted, wanted, is_depth)
                found.typed[index] = cells[index] + f" {unit}" * bool(found.unit and not (match[5] or match[8]))
                del found.bad[index]
        except ValueError as caught:
            found.bad[index] = caught.args[0], caught.args[1]
    return found


def _level(match: re.Match[str], unit: str, wanted: str, is_depth: bool) -> float:
    from_ground, from_datum = match[1], match[2]
    if is_depth and from_datum:
        raise ValueError("is an elevation, not a depth", "name its column by `elevation`, and give the `datum`")
    if from_ground and not is_depth:
        raise ValueError("is a depth, not an elevation", "name its column by `depth`")
    ends = []
    for sign, digits, own in ((match[3], match[4], match[5] or match[8]), (match[6], match[7], match[8] or match[5])):
        if digits:
            size = quantity(f"{digits} {own or unit}", wanted)[1]
            if from_ground:
                ends.append(-size if (sign or match[3]) == "+" else size)
            else:
                ends.append(-size if sign and sign in "-▲△" else size)
    if len(ends) == 2 and (
        (is_depth and not (0 <= ends[0] <= ends[1] or ends[1] < ends[0] <= 0))
        or (ends[0] < 0 < ends[1] and not match[6])
    ):
        raise ValueError("is not a range from a top to a bottom", "correct it, or `exclude` the row with a reason")
    return round(sum(ends) / len(ends), 10)


def middles(top: Numbers, bottom: Numbers) -> Numbers:
    """The middle of each pair, or its top where it has no bottom."""
    values = np.where(np.isnan(bottom.values), top.values, np.round((top.values + bottom.values) / 2, 10))
    paired = np.flatnonzero(~np.isnan(top.values + bottom.values)).tolist()
    unit = f" {top.unit}" if top.unit else ""
    typed = top.typed | {index: f"{top.digits[index]}～{bottom.digits[index]}{unit}" for index in paired}
    return Numbers(values, top.digits, top.unit, typed, bottom.bad | top.bad)


def downward(found: Numbers, heading: str) -> Numbers:
    """Under a heading that says GL, depths may all be written as negative."""
    if re.search(_GROUND, narrow(heading)) and not (found.values > 0).any():
        typed = {index: f"GL{digits}" for index, digits in enumerate(found.digits)}
        return replace(found, values=0 - found.values, typed=typed | found.typed)
    return found


def carried(cells: list[str], may_follow: Callable[[int, int], bool]) -> dict[int, int]:
    """For each row whose depth is typed above it, the row that has it."""
    found: dict[int, int] = {}
    if not DITTO.union([""]).isdisjoint(cells):
        for index in range(1, len(cells)):
            above = found.get(index - 1, index - 1)
            if (not cells[index] or cells[index] in DITTO) and cells[above] and may_follow(index, above):
                found[index] = above
    return found
