"""Keeping what is finished, so that an interrupted comparison can resume."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TextIO

from kijun.faults import InputError, error
from kijun.files import digest_of
from kijun.impact.record import Record, Result
from kijun.version import __version__

_MARK = "kijun compare"


@dataclass
class Journal:
    done: dict[str, Record] = field(default_factory=dict)
    file: TextIO | None = None

    def add(self, name: str, record: Record) -> None:
        self.done[name] = record
        if self.file and record["files"] is not None:
            self.file.write(json.dumps([name, record]) + "\n")


def _finished(path: Path, head: str) -> Iterator[tuple[str, Record]]:
    """A part whose line was cut short, or whose files have changed, is done again."""
    digest = cache(digest_of)
    with suppress(FileNotFoundError), path.open(encoding="ascii", errors="replace") as file:
        if (first := file.readline()) and not first.startswith(f'["{_MARK}"'):
            raise error(f"`{path}` is in the way of this comparison's journal", hint="give the output another name")
        for line in file if first == head else ():
            with suppress(ValueError, KeyError, TypeError, InputError):
                name, own = json.loads(line)
                if all(digest(Path(each)) == known for each, known in own["files"].items()):
                    results = [Result(*each) for each in own["results"]]
                    yield name, Record(data=own["data"], results=results, files=own["files"])


@contextmanager
def journal_at(path: Path | None, about: object) -> Iterator[Journal]:
    """It has a line for each finished part. One that is `about` something else is started again."""
    if not path:
        yield Journal()
        return
    head = json.dumps([_MARK, __version__, about]) + "\n"
    try:
        done = dict(_finished(path, head))
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a" if done else "w", encoding="ascii", buffering=1) as file:
            file.write("\n" if done else head)
            yield Journal(done, file)
    except KeyboardInterrupt as caught:
        caught.add_note(f"what is finished is in {path}: give the same command to resume")
        raise
    except InputError:
        if path.is_file() and path.stat().st_size == len(head):
            path.unlink()
        raise
    except OSError as caught:
        raise error(f"cannot write `{path}`: {caught.strerror}") from None
