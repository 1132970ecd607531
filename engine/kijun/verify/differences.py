"""Where what a sheet shows differs from what follows from its inputs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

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

    def __str__(self) -> str:
        shown, follows = (
            " ".join([*own[:_LONGEST], *["…"] * (len(own) > _LONGEST)]) for own in (self.shown, self.follows)
        )
        where = f'{self.place}, after "{self.after}"'
        return f"{where}: the sheet shows {shown or 'nothing'}, and {follows or 'nothing'} follows"


def _stretches(one: list[str], other: list[str], start: int = 0, other_start: int = 0) -> Iterator[tuple[int, ...]]:
    """Those that differ. A long text is first matched by its rarer words, which is quicker."""
    is_long = len(one) + len(other) > _EXACT_UP_TO
    for kind, i, end, j, other_end in SequenceMatcher(None, one, other, autojunk=is_long).get_opcodes():
        if kind == "replace" and is_long and end - i + other_end - j <= _EXACT_UP_TO:
            yield from _stretches(one[i:end], other[j:other_end], start + i, other_start + j)
        elif kind != "equal":
            yield start + i, start + end, other_start + j, other_start + other_end


def differences(shown: Shown, follows: Shown, is_compared: Callable[[str, bool], bool]) -> Iterator[Difference]:
    """`is_compared` is given each word, and whether it is in a figure or footer."""
    own, others = (
        [at for at, word in enumerate(each.words) if is_compared(word, each.in_figure[at])] for each in (shown, follows)
    )
    one, other = [shown.words[at] for at in own], [follows.words[at] for at in others]
    for i, end, j, other_end in _stretches(one, other) if one != other else ():
        at = own[min(i, len(own) - 1)] if own else 0
        after = " ".join(shown.words[max(at - _CONTEXT, 0) : at])
        yield Difference(shown.places[at] if own else "the sheet", after, one[i:end], other[j:other_end])
