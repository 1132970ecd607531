"""Reading from files that a sheet or a worker carries, in place of the disk."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

CARRIER, ATTACHMENT = "kijun-inputs", "kijun-inputs.zip"
"""The names under which an HTML sheet and a PDF carry their files."""


@dataclass(frozen=True)
class Carried:
    files: dict[Path, bytes] = field(default_factory=dict)
    data: dict[str, bytes] = field(default_factory=dict)
    """By the name that the project writes."""
    standards: dict[tuple[Path, str], Path] = field(default_factory=dict)
    """The head file that a reference means, from a folder."""
    absent: str = "there is no file `{path}`"


CARRIED: ContextVar[Carried | None] = ContextVar("carried", default=None)
DATA_READ: ContextVar[dict[str, bytes] | None] = ContextVar("data_read", default=None)


@contextmanager
def setting(variable: ContextVar[T | None], value: T) -> Iterator[T]:
    token = variable.set(value)
    try:
        yield value
    finally:
        variable.reset(token)
