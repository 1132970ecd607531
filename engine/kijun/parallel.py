"""Work on all cores, and a bar that shows how far it is."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from typing import TypeVar

from kijun.faults import error

T = TypeVar("T")
R = TypeVar("R")


def cores() -> int:
    if not (written := os.environ.get("KIJUN_CORES")):
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not (written.isascii() and written.isdigit() and int(written)):
        raise error(f"`KIJUN_CORES` must be a whole number above 0, not `{written}`")
    return int(written)


def in_order(pool: Executor, work: Callable[[T], R], items: Iterable[T], ahead: int) -> Iterator[R]:
    """Unlike `Executor.map`, this holds only a few items and results at a time."""
    pending: deque[Future[R]] = deque()
    try:
        for item in items:
            pending.append(pool.submit(work, item))
            if len(pending) > ahead:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for each in pending:
            each.cancel()


def on_threads(work: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
    """For work on large arrays, during which numpy lets other threads run."""
    with ThreadPoolExecutor(count := cores()) as pool:
        context = copy_context()
        yield from in_order(pool, lambda item: context.copy().run(work, item), items, 2 * count)


@contextmanager
def progress(label: str, total: int | None) -> Iterator[Callable[[int], None]]:
    """Gives the function that advances the bar. There is a bar only if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(label, total=total)
        yield lambda done: bar.advance(task, done)
