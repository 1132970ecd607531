"""Choosing among branches, rows or columns: the part that `cases`, `bands`, `table` and `interpolate` share."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo

from kijun.formula.tree import Node
from kijun.language import Text, phrase
from kijun.numeric import Array
from kijun.rules.fields import result
from kijun.rules.kinds.body import Use, Work
from kijun.schema import text
from kijun.values import Value, both, constant, first_stops, is_empty, merge, within


@dataclass(frozen=True, eq=False)
class Refuse:
    message: Text


def _cell(value: Any, info: ValidationInfo) -> Node | Refuse:
    if isinstance(value, dict) and list(value) == ["refuse"]:
        return Refuse(text(value["refuse"]))
    return result(value, info)


Cell = Annotated[Node | Refuse, PlainValidator(_cell)]


def cell_uses(cell: Node | Refuse) -> Iterator[Use]:
    if isinstance(cell, Node):
        yield Use(cell, "result")


def refused(work: Work, where: Array, message: Text) -> Value:
    return Value(constant(float("nan")).data, work.refuse(where, message))


def take(work: Work, cell: Node | Refuse, mask: Array) -> Value:
    if isinstance(cell, Refuse):
        return refused(work, mask, cell.message)
    work.chose(cell, mask)
    return work.in_unit(cell, mask)


def choose(
    work: Work,
    mask: Array,
    conditions: Sequence[Node | None],
    outcome: Callable[[int, Array], Value],
    exclusive: bool = False,
) -> Value:
    """The outcome of the first condition that holds; None always holds. If `exclusive`, only one may hold."""
    parts, stops, undecided = list[tuple[Array, Value]](), list[Array | None](), mask
    for index, condition in enumerate(conditions):
        asked = mask if exclusive else undecided
        if is_empty(asked):
            break
        holds = work.value(condition, asked) if condition else constant(True)
        stops.append(within(holds.stops, asked))
        if holds.data.size == 1 and stops[-1] is None:  # The same for every element.
            if not holds.data.item():
                continue
            if not exclusive:
                return merge([*parts, (asked, outcome(index, asked))], first_stops(stops))
        here = both(holds.live(asked), holds.data)
        if exclusive and condition and undecided is not mask and not is_empty(twice := both(here, ~undecided)):
            stops.append(work.fail(twice, "two rows apply", condition))
            here = here & undecided
        undecided = both(holds.live(undecided), ~holds.data)
        if not is_empty(here):
            parts.append((here, outcome(index, here)))
    if not is_empty(undecided):
        values = work.describe(filter(None, conditions), undecided)
        stops.append(work.refuse(undecided, phrase("not_covered", values=values)))
    return merge(parts, first_stops(stops))
