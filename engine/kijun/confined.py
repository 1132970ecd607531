"""Running a library's reader in a process of its own, with caps on memory and time.

A few damaged bytes can make such a reader ask for terabytes or loop for ever, and one in Rust then aborts its process.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar, cast

from kijun.faults import InputError, Source, Spot, error
from kijun.limits import MOST_READER_MEMORY, MOST_READER_SECONDS

T = TypeVar("T")

_WAIT = 5
"""Times the cap on the processor's time, since the machine may be busy. On Windows it is the only cap."""
_EXHAUSTED = 9
_TRACEBACK = 1


def confined(read: Callable[[Source], T], source: Source, hint: str) -> T:
    """`read` is a function of a module. `hint` goes with the error for a file that passes a cap."""
    seconds = round(MOST_READER_SECONDS * (1 + len(source.content) / 2**20))
    with suppress(subprocess.TimeoutExpired):
        # With -P, nothing is imported from the current folder, which may be someone else's.
        child = subprocess.run(
            [sys.executable, "-P", "-m", __name__, str(seconds)],
            input=pickle.dumps((read, source)),
            capture_output=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "RUST_BACKTRACE": "0"},
            timeout=_WAIT * seconds,
            check=False,
        )
        if child.returncode == _TRACEBACK:
            raise RuntimeError(child.stderr.decode(errors="replace"))
        if not child.returncode:
            if isinstance(found := pickle.loads(child.stdout), InputError):
                raise found
            return cast(T, found)
    message = f"reading the file takes more than {MOST_READER_MEMORY >> 20} MB of memory or {seconds} s"
    raise error(message, Spot(source, 0), hint)


def _serve(seconds: int) -> None:
    if sys.platform != "win32":
        import resource

        caps = {resource.RLIMIT_AS: MOST_READER_MEMORY, resource.RLIMIT_CPU: seconds, resource.RLIMIT_CORE: 0}
        for kind, most in caps.items():
            with suppress(ValueError, OSError):  # A lower cap is set already, or the system has none.
                resource.setrlimit(kind, (most, most))
    read, source = pickle.load(sys.stdin.buffer)
    try:
        pickle.dump(read(source), sys.stdout.buffer)
    except InputError as caught:
        pickle.dump(caught, sys.stdout.buffer)
    except MemoryError:
        os._exit(_EXHAUSTED)


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
