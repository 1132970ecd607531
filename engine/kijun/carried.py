"""Reading from files that a sheet or a worker carries, in place of the disk."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Carried:
    files: Mapping[Path, bytes]
    data: Mapping[str, bytes]
    """By the name that the project writes."""
    standards: Mapping[tuple[Path, str], Path]
    """The head file that a reference means, from a folder."""


CARRIED: ContextVar[Carried | None] = ContextVar("carried", default=None)
DATA_READ: ContextVar[dict[str, bytes] | None] = ContextVar("data_read", default=None)


@contextmanager
def setting(variable: ContextVar[T | None], value: T) -> Iterator[T]:
    token = variable.set(value)
    try:
        yield value
    finally:
        variable.reset(token)
