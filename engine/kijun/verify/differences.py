"""Where what a sheet shows differs from what follows from its inputs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import accumulate, takewhile
from typing import Any

from kijun.limits import MOST_MATCHING_STEPS
from kijun.verify.shown import Shown

_CONTEXT = 7
_LONGEST = 12
_EXACT_UP_TO = 3000


@dataclass(frozen=True)
class Difference:
    place: str
    after: str
    shown: Sequence[str]
    follows: Sequence[str]
    is_rough: bool
    """True if too much differs for each difference to be found, and this reaches from the first to the last."""

    def __str__(self) -> str:
        shown, follows = (
            " ".join([*own[:_LONGEST], *["…"] * (len(own) > _LONGEST)]) for own in (self.shown, self.follows)
        )
        where = f'{self.place}, after "{self.after}"'
        return f"{where}: the sheet shows {shown or 'nothing'}, and {follows or 'nothing'} follows"


class _TooUnlikeError(Exception):
    pass


class _Matching:
    """difflib takes up to the cube of a text's length, so its steps are counted."""

    def __init__(self) -> None:
        self.steps = 0

    def stretches(self, one: list[str], other: list[str], start: int, other_start: int) -> Iterator[tuple[int, ...]]:
        """Those that differ. A long text is first matched by its rarer words, which is quicker."""
        is_long = len(one) + len(other) > _EXACT_UP_TO
        matcher: Any = SequenceMatcher(None, one, other, autojunk=is_long)
        find, steps = matcher.find_longest_match, [0, *accumulate(1 + len(matcher.b2j.get(word, ())) for word in one)]

        def counted(low: int, high: int, *others: int) -> Any:
            self.steps += steps[high] - steps[low]
            if self.steps > MOST_MATCHING_STEPS:
                raise _TooUnlikeError
            return find(low, high, *others)

        matcher.find_longest_match = counted
        for kind, i, end, j, other_end in matcher.get_opcodes():
            if kind == "replace" and is_long and end - i + other_end - j <= _EXACT_UP_TO:
                yield from self.stretches(one[i:end], other[j:other_end], start + i, other_start + j)
            elif kind != "equal":
                yield start + i, start + end, other_start + j, other_start + other_end


def _shared(one: Iterable[str], other: Iterable[str]) -> int:
    return sum(1 for _ in takewhile(bool, map(str.__eq__, one, other)))


def differences(shown: Shown, follows: Shown, is_compared: Callable[[str, bool], bool]) -> Iterator[Difference]:
    """`is_compared` is given each word, and whether it is in a figure or footer."""
    own, others = (
        [at for at, word in enumerate(each.words) if is_compared(word, each.in_figure[at])] for each in (shown, follows)
    )
    one, other = [shown.words[at] for at in own], [follows.words[at] for at in others]
    start = _shared(one, other)
    rest = _shared(reversed(one[start:]), reversed(other[start:]))
    stop, other_stop, is_rough = len(one) - rest, len(other) - rest, False
    try:
        stretches = list(_Matching().stretches(one[start:stop], other[start:other_stop], start, start))
    except _TooUnlikeError:
        stretches, is_rough = [(start, stop, start, other_stop)], True
    for i, end, j, other_end in stretches:
        at = own[min(i, len(own) - 1)] if own else 0
        after = " ".join(shown.words[max(at - _CONTEXT, 0) : at])
        yield Difference(shown.places[at] if own else "the sheet", after, one[i:end], other[j:other_end], is_rough)
