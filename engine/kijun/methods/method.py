"""What a method declares about itself."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, Protocol

from kijun.language import Text
from kijun.numeric import Array


class RuleFunction(Protocol):
    def __call__(self, points: Array, shown: int) -> Array:
        """A rule's value at each point along the last axis. The sheet works through the point at index `shown`."""


Curve = Callable[[Array], Array]
"""A rule's value in each row of a table, given one point for each row."""


class Objective(Protocol):
    unsolved: int
    """How many points so far had an equation that was not solved."""

    def __call__(self, *points: Array, is_final: bool = False) -> Array:
        """A rule's value at each point, or NaN where it is refused."""


@dataclass(frozen=True)
class Parameter:
    takes: Literal["number", "column", "flags", "function", "curve", "objective", "section"]
    unit: str | None = None
    """The unit that the method assumes; for a rule that it takes, that of the variables."""
    table: str = ""
    """Parameters with the same word here run along the rows of one table."""
    by_case: bool = False
    """Whether it arrives with leading axes of cases. If not, it is a float or a flat array."""
    variables: int = 1


@dataclass(frozen=True)
class Method:
    """It gives a value for each row of the parameter `rows_of`, or else `Made` with these columns and fields."""

    compute: Callable[..., "Array | Made"]
    parameters: dict[str, Parameter]
    rows_of: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    fields: Mapping[str, str] = field(default_factory=dict)
    """Both have each name's unit, or `flag`."""


@dataclass(frozen=True, eq=False)
class Made:
    """A table, or several values. Each is worked out only when it is asked for."""

    get: Callable[[str], Array]
    kept: Array
    """Which rows exist, since cases may differ in their number."""
    refusals: Sequence[tuple[Array, Text]] = ()


class RefusedError(Exception):
    def __init__(self, message: Text) -> None:
        self.message = message


class OneCaseAtATimeError(Exception):
    """Cases differ in something that a method takes only one of."""


class TooLargeError(OneCaseAtATimeError):
    """An array would be past a limit, which it may not be for one case alone."""
