"""What a worker gives back for a project or some rows. JSON can hold all of it."""

from typing import Any, NamedTuple, TypedDict


class Result(NamedTuple):
    """One result of a first page, under both standards."""

    case: str
    title: str
    """Of its project, or the first cell of its row if that is no input."""
    name: str
    label: str
    unit: str
    old: Any
    new: Any
    is_changed: bool
    causes: dict[str, Any]
    held: bool | None
    holds: bool | None

    @property
    def verdicts(self) -> list[str]:
        """Under each standard. Blank for what is not a check."""
        words = {True: "holds", False: "fails", None: "refused" * self.is_changed}
        return ["", ""] if self.held is self.holds is None else [words[self.held], words[self.holds]]

    @property
    def passes(self) -> tuple[bool, bool]:
        """Under each standard. A check that one does not make stops nothing there."""
        old, new = (each in ("holds", "") for each in self.verdicts)
        return old, new

    @property
    def change(self) -> float | None:
        """As a share of the old value, for a single number."""
        if not isinstance(self.old, float) or not isinstance(self.new, float):
            return None
        if not self.is_changed:
            return 0.0
        return (self.new - self.old) / abs(self.old) if self.old else None


class Record(TypedDict):
    data: dict[str, Any]
    """Its part of the comparison's JSON."""
    results: list[Result]
    files: dict[str, str] | None
    """The hash of each file that it rests on. None if that is not known, so that it is never taken as finished."""
