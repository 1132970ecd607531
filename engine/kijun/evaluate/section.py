"""A given cross-section: a table of soils, each with its line, and the water and loads."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from kijun.evaluate.given import Given, Reader
from kijun.faults import Faults, Place, error, suggest
from kijun.limits import MOST_SECTION_POINTS, MOST_SOILS
from kijun.located import place_of, stop_if_many
from kijun.methods.section import NEAR, Load, Section, Shape
from kijun.rules.names import Definition
from kijun.rules.quantity import Input
from kijun.rules.shapes import Shape as Kind

_LINES = ("top", "outline")
_FOUND = ("heaviest_load", "highest_water")
"""Fields that follow from the rest."""
_FARTHEST = 1e6


@dataclass(frozen=True, eq=False)
class Split:
    rows: list[Any]
    """The soils without their names and lines."""
    fields: dict[str, Given]
    section: Section


def _value(name: str, raw: Any, unit: str | None, place: Place | None) -> Any:
    """A number in `unit`, or a flag."""
    definition = Definition("", name, Input.model_construct(), None, "")
    place = place_of(raw) or place
    found = Reader(definition, Kind("flag" if unit is None else "number"), lambda: unit or "").cell(raw, place).value
    if found is None or (unit == "m" and abs(float(found)) > _FARTHEST):
        raise error(f"`{name}` has no value that can be drawn", place)
    return found


def _pairs(raw: Any, what: str, keys: list[str], place: Place | None) -> Mapping[str, Any]:
    if not isinstance(raw, Mapping):
        raise error(f"{what} is `key: value` pairs", place_of(raw) or place, f"its keys are {', '.join(keys)}")
    for key in raw:
        if key not in keys:
            raise error(f"{what} has no `{key}`", place_of(key) or place, suggest(str(key), keys))
    return raw


def _list(raw: Any, what: str, place: Place | None, least: int = 0) -> list[Any]:
    if not isinstance(raw, list | tuple | np.ndarray) or len(raw) < least:
        raise error(f"{what} must be a list" + f" of at least {least}" * bool(least), place_of(raw) or place)
    return list(raw)


def _shape(name: str, raw: Any, is_closed: bool, place: Place | None) -> Shape:
    place, points = place_of(raw) or place, []
    for point in _list(raw, f"the points of `{name}`", place, 2 + is_closed):
        if len(_list(point, "a point", place)) != 2:
            raise error("a point is [x, y]", place_of(point) or place)
        points.append([_value(axis, each, "m", place) for axis, each in zip("xy", point, strict=True)])
    own = np.array(points)
    own = own[(own != np.roll(own, 1, axis=0)).any(axis=1) | ((np.arange(len(own)) == 0) & (not is_closed))]
    if len(own) < 2 + is_closed or np.ptp(own[:, 0]) <= 10 * NEAR:
        raise error(f"`{name}` has no width", place)
    own = own[::-1] if not is_closed and own[0, 0] > own[-1, 0] else own
    if not is_closed and (np.diff(own[:, 0]) < 0).any():
        raise error(f"the line of `{name}` turns back on itself", place, "give a shape that overhangs as an `outline`")
    return Shape(name, own, is_closed, place)


def _soil(number: int, soil: Mapping[str, Any], place: Place | None) -> Shape:
    name, place = str(soil.get("name") or f"soil {number}"), place_of(soil) or place
    lines = [key for key in _LINES if soil.get(key) is not None]
    if len(lines) != 1:
        raise error(f"`{name}` needs exactly one of `top`, `outline`", place)
    return _shape(name, soil[lines[0]], lines[0] == "outline", place)


def _load(raw: Any, place: Place | None) -> Load:
    load, place = _pairs(raw, "a load", ["from", "to", "q", "permanent"], place), place_of(raw) or place
    for key in (key for key in ("from", "to", "q") if load.get(key) is None):
        raise error(f"`{key}` is missing from this load", place)
    start, end = sorted(_value(key, load[key], "m", place) for key in ("from", "to"))
    q = _value("q", load["q"], "kN/m2", place)
    if q < 0 or start == end:
        raise error("a load needs a width, and a `q` of at least 0", place)
    return Load(start, end, q, _value("permanent", load.get("permanent", False), None, place), place)


def split_section(raw: Any, columns: list[str], fields: Mapping[str, Reader], place: Place | None) -> Split:
    own = [name for name in fields if name not in _FOUND]
    written = _pairs(raw, "a section", ["soils", "water", "loads", *own], place)
    for key in (key for key in ("soils", "base") if written.get(key) is None):
        raise error(f"`{key}` is missing from the section", place)
    faults, shapes, rows, loads, water = Faults(), [], [], [], None
    for number, each in enumerate(_list(written["soils"], "`soils`", place, 1), start=1):
        with faults.gather():
            soil = _pairs(each, "a soil", ["name", *_LINES, *columns], place)
            shapes.append(_soil(number, soil, place))
            rows.append(
                soil.only(set(columns)) if hasattr(soil, "only") else {k: v for k, v in soil.items() if k in columns}
            )
        stop_if_many(faults)
    for each in _list(written.get("loads") or [], "`loads`", place):
        with faults.gather():
            loads.append(_load(each, place))
        stop_if_many(faults)
    faults.raise_any()
    if isinstance(line := written.get("water"), list | tuple | np.ndarray):
        water = _shape("water", line, False, place)
    elif line is not None:
        xs, level = np.concatenate([each.points[:, 0] for each in shapes]), _value("water", line, "m", place)
        water = Shape("water", np.array([[xs.min(), level], [xs.max(), level]]), False, place)
    values = {name: written[name] for name in own if written.get(name) is not None}
    found = [each.q for each in loads], water.points[:, 1].tolist() if water else []
    values |= {name: max(each) for name, each in zip(_FOUND, found, strict=True) if each and name in fields}
    given = {name: fields[name].cells([value], [place]) for name, value in values.items()}
    points = sum(len(each.points) for each in (*shapes, *filter(None, [water]))) + 2 * len(loads)
    if len(shapes) > MOST_SOILS or points > MOST_SECTION_POINTS:
        raise error(f"a section may have {MOST_SOILS} soils and {MOST_SECTION_POINTS:,} points", place)
    return Split(rows, given, Section(shapes, _value("base", written["base"], "m", place), water, loads))
