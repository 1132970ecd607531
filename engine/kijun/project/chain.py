"""The cases and studies that are being worked out, each for a `ref` in the one before it."""

from collections.abc import Callable
from typing import TypeVar

from kijun.evaluate.recursion import deeper_by
from kijun.faults import InputError, Place, error
from kijun.limits import DEEPEST_REFS, DEEPEST_YAML

T = TypeVar("T")
_FRAMES_FOR_A_REF = 3 * DEEPEST_YAML


class Chain:
    def __init__(self) -> None:
        self._paths: list[str] = []
        self._depths: dict[str, int] = {}
        """The longest run of refs from each, which does not depend on their order in the file."""

    def once(self, done: dict[str, T | InputError], path: str, work: Callable[[], T]) -> T:
        if path not in done:
            self._paths.append(path)
            try:
                with deeper_by(_FRAMES_FOR_A_REF * len(self._paths)):
                    done[path] = work()
            except InputError as caught:
                done[path] = caught
            self._paths.pop()
        if isinstance(found := done[path], InputError):
            raise found.with_traceback(None)
        return found

    def follow(self, path: str, place: Place | None, work: Callable[[], T]) -> T:
        """`work` gives the case or study that a `ref` names."""
        if path in self._paths:
            raise error(f"a cycle: {' -> '.join([*self._paths[self._paths.index(path) :], path])}", place)
        if len(self._paths) <= DEEPEST_REFS:
            found, depth = work(), self._depths.get(path, 0) + 1
            for own in self._paths[-1:]:
                self._depths[own] = max(depth, self._depths.get(own, 0))
            if depth <= DEEPEST_REFS:
                return found
        raise error(f"a `ref` leads through over {DEEPEST_REFS} others", place)
