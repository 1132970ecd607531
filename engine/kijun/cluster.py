"""Where work runs: in processes on this machine, or on the workers of a Dask scheduler."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from itertools import chain, islice
from typing import Any, TypeVar

from kijun.carried import setting
from kijun.faults import error
from kijun.parallel import cores, in_order
from kijun.version import __version__

T = TypeVar("T")
R = TypeVar("R")

CLIENT: ContextVar[Any | None] = ContextVar("client", default=None)
_PATIENCE = 10
"""Seconds, for a scheduler to answer and for its first worker to appear."""


@contextmanager
def connected(address: str | None) -> Iterator[None]:
    if not address:
        yield
        return
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        hint = 'in the folder of kijun, run `pip install ".[cluster]"`, here and on the workers'
        raise error("a scheduler needs the extra `kijun[cluster]`", hint=hint) from None
    try:
        client = Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError):
        raise error(f"no Dask scheduler answers at `{address}`") from None
    with client, setting(CLIENT, client):
        try:
            client.wait_for_workers(1, timeout=_PATIENCE)
            yield
        except (KilledWorker, OSError, ImportError) as caught:
            raise error(f"the cluster at `{address}` failed: {caught}") from None


def _of_version(version: str, work: Callable[[T], R], item: T) -> R:
    if version != __version__:
        raise ImportError(f"a worker has kijun {__version__}, and this is {version}")
    return work(item)


def _as_worker(parent: int) -> None:
    """The parent takes Ctrl-C, and a worker does not outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def on_workers(work: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
    """In order. `work` and the items are pickled."""
    if client := CLIENT.get():
        ahead = 4 * max(sum(client.nthreads().values()), 1)
        yield from in_order(client.get_executor(pure=False), partial(_of_version, __version__, work), items, ahead)
        return
    first = list(islice(items := iter(items), 2))
    if len(first) < 2 or cores() == 1 or multiprocessing.current_process().daemon:
        yield from map(work, chain(first, items))
        return
    yield work(first[0])  # A forked worker then starts with all that this has imported and loaded.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    try:
        with ProcessPoolExecutor(cores(), context, _as_worker, (os.getpid(),)) as pool:
            yield from in_order(pool, work, chain(first[1:], items), 2 * cores())
    except BrokenExecutor:
        raise error("a worker process was killed, perhaps for want of memory") from None
