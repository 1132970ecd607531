"""What every kind of rule provides, and what the evaluator offers it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from kijun.formula.tree import Call, Compare, Name, Node
from kijun.language import Text
from kijun.methods.method import Made
from kijun.methods.section import Section
from kijun.numeric import Array
from kijun.schema import Model
from kijun.values import Value


@dataclass(frozen=True)
class Use:
    """A formula of a rule, and its part there."""

    node: Node
    role: Literal["result", "condition", "number", "bound", "column", "flags", "section", "trial", "guard"]
    """A `bound` is a number in the rule's own unit. A `trial` is evaluated with the rule itself replaced.
    A `guard` is a `require` or `warn`."""
    unit: str | None = None
    """The unit that a method assumes."""
    is_apart: bool = False
    """Whether its rows, if it has any, are not the rule's."""


class Work(Protocol):
    """The evaluation of one rule."""

    def value(self, node: Node, mask: Array) -> Value:
        """A formula's value under a mask."""

    def in_unit(self, node: Node, mask: Array) -> Value:
        """The same, for a formula that is in the rule's own unit."""

    def chose(self, node: Node, mask: Array) -> None:
        """Record that this formula gives the rule's value here."""

    def column(self, node: Node, mask: Array) -> tuple[Value, Array]:
        """A formula's value in every row of its table, and which rows the table keeps."""

    def trial(self, equation: Compare, guess: Array, mask: Array, record: bool) -> tuple[Value, Value]:
        """Both sides of an equation, with the rule itself replaced by a guess."""

    def sample(
        self, call: Call, points: Sequence[Array], mask: Array, shown: int | None, is_recorded: bool = True
    ) -> Value:
        """A rule's value at each point along the last axis. A sheet works through the point `shown`, if any."""

    def along(self, call: Call, points: Array, mask: Array) -> Value:
        """A rule's value in each row of a table, with one point for each."""

    def rows_of(self, node: Node, mask: Array) -> Value:
        """The rows that the table of a formula keeps."""

    def section(self, name: Name, mask: Array) -> tuple[Section | None, Array | None]:
        """A given cross-section, or the stops in its place."""

    def made(self, made: Made) -> None:
        """Record the columns and fields that a method gives."""

    def is_same_stop(self, one: int, other: int) -> bool: ...

    def stopped_by(self, stop: int) -> str:
        """The name of the rule that made a stop."""

    def is_unsolved(self, stop: int) -> bool:
        """Whether a stop is that of a `solve`."""

    def refuse(self, where: Array, message: Text) -> Array:
        """The stops of a refusal by the standard."""

    def reason(self, stops: Array | None, where: Array) -> Text:
        """Why the first stopped element of `where` has no value."""

    def fail(self, where: Array, cause: str, node: Node) -> Array:
        """The stops of a fault in the rule or its inputs."""

    def describe(self, nodes: Iterable[Node], where: Array) -> str:
        """The values of the names in these formulas, at the first element of `where`."""


class Body(Model):
    def uses(self) -> Iterator[Use]:
        raise NotImplementedError

    def evaluate(self, work: Work, mask: Array) -> Value:
        raise NotImplementedError
