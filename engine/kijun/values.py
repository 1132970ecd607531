"""Values on arrays.

The last axis is a table's rows and the one before it is the cases. Further axes to the left belong to calls that
evaluate a rule once per row. Any axis may have length 1. A *mask* says where a value is wanted; elsewhere its
elements mean nothing.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from kijun.numeric import Array

EVERYWHERE: Array = np.ones((1, 1), dtype=bool)
_MANY, _MOST_PARTS = 2048, 256
_BLANKS = {"f": np.nan, "b": False, "U": ""}


@dataclass(frozen=True, eq=False)
class Value:
    data: Array
    stops: Array | None = None
    """Where not 0, the number of the refusal or fault that stands in the element's place."""

    def live(self, mask: Array) -> Array:
        return alive(mask, self.stops)


def alive(mask: Array, stops: Array | None) -> Array:
    return mask if stops is None else mask & (stops == 0)


def both(one: Array, other: Array) -> Array:
    """numpy takes thirty times as long to pair each flag with a single one."""
    one, other = (other, one) if other.shape == (1, 1) else (one, other)
    return one & other if one.shape != (1, 1) else other if one.item() else np.zeros_like(other)


def either(one: Array, other: Array) -> Array:
    one, other = (other, one) if other.shape == (1, 1) else (one, other)
    return one | other if one.shape != (1, 1) else np.ones_like(other) if one.item() else other


def is_empty(mask: Array) -> bool:
    return not mask.size or not (mask.item(0) or (mask.size > 1 and mask.any()))


def constant(value: float | bool | str) -> Value:
    return Value(np.array(((value,),)))


def first_stops(all_stops: Iterable[Array | None]) -> Array | None:
    first = None
    for stops in all_stops:
        if stops is not None:
            first = stops if first is None else np.where(first != 0, first, stops)
    return first


def within(stops: Array | None, mask: Array) -> Array | None:
    """None if there are none, which spares whatever follows an array of zeros."""
    return None if stops is None or not (mask & (stops != 0)).any() else np.where(mask, stops, 0)


def across_rows(stops: Array | None, mask: Array) -> Array | None:
    """One stopped row stops whatever needs them all."""
    own = within(stops, any_row(mask) if stops is not None and stops.shape[-1] == 1 else mask)
    return None if own is None else own.max(axis=-1, keepdims=True)


def any_row(mask: Array) -> Array:
    if mask.shape[-1] == 1:
        return mask
    if mask[..., 0].all():
        return EVERYWHERE if mask.shape[:-1] == (1,) else mask[..., :1]
    return np.asarray(mask.any(axis=-1, keepdims=True))


def _chosen(mask: Array, one: Array, other: Array) -> Array:
    """`np.where`, which branches at each element. Of many numbers it is quicker to choose the bits."""
    if mask.size < _MANY or one.dtype != np.float64 or other.dtype != np.float64:
        return np.where(mask, one, other)
    bits = other.view(np.int64)
    return np.asarray(((one.view(np.int64) ^ bits) * mask) ^ bits).view(np.float64)


def _looked_up(parts: list[tuple[Array, Value]]) -> Array | None:
    """For many cases, and parts that are each one number, as the rows of a table are."""
    if not 1 < len(parts) < _MOST_PARTS or parts[1][0].size < _MANY:
        return None
    if any(part.data.size > 1 or part.data.dtype.kind != "f" for _, part in parts):
        return None
    index = reduce(np.maximum, (mask.view(np.uint8) * np.uint8(at) for at, (mask, _) in enumerate(parts) if at))
    return np.array([part.data.item() for _, part in parts]).take(index, mode="wrap")


def merge(parts: Iterable[tuple[Array, Value]], stops: Array | None = None) -> Value:
    """One value from parts that each hold under their own mask."""
    data, found, parts = None, [stops], list(parts)
    if (quick := _looked_up(parts)) is not None:
        return Value(quick, first_stops([stops, *(within(part.stops, mask) for mask, part in parts)]))
    for mask, part in parts:
        if data is None or (data.dtype.kind == "f" and part.data.dtype.kind != "f"):
            # A stopped part is NaN whatever its kind, so the first part of another kind sets the kind.
            data = part.data
        elif part.data.dtype.kind == data.dtype.kind:
            data = _chosen(mask, part.data, data)
        found.append(within(part.stops, mask))
    return Value(np.full((1, 1), np.nan) if data is None else data, first_stops(found))


def as_kind(value: Value, kind: str) -> Value:
    """A value that was stopped before it had a kind, as blanks of the right one."""
    code = {"flag": "b", "option": "U"}.get(kind, "f")
    return value if value.data.dtype.kind == code else Value(np.full((1, 1), _BLANKS[code]), value.stops)


def padded(array: Array, ndim: int) -> Array:
    return array.reshape((1,) * (ndim - array.ndim) + array.shape)


def lift(array: Array, ndim: int) -> Array:
    """Move the rows to a new first axis, where they behave like cases."""
    return np.moveaxis(padded(array, ndim), -1, 0)[..., np.newaxis]


def lower(array: Array, ndim: int) -> Array:
    """Undo `lift`. If the array has gained the rows again, each row takes its own."""
    array = padded(array, ndim + 1)
    if array.shape[-1] == 1:
        return np.moveaxis(array[..., 0], 0, -1)
    return np.diagonal(np.broadcast_to(array, (array.shape[-1], *array.shape[1:])), axis1=0, axis2=-1)


def pick(array: Array, where: Array) -> Any:
    """The array's element at the first place where `where` holds."""
    array, where = np.broadcast_arrays(array, where)
    return array[np.unravel_index(int(where.argmax()), where.shape)].item()
