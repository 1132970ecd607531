"""One set of inputs, evaluated again and again with some values varied."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field

import numpy as np

from kijun.evaluate import notices
from kijun.evaluate.inputs import Inputs
from kijun.evaluate.scope import Stop
from kijun.evaluate.session import Session
from kijun.evaluate.slopes import slopes
from kijun.evaluate.varied import Varied
from kijun.language import Text
from kijun.methods.method import OneCaseAtATimeError
from kijun.numeric import Array


@dataclass
class Tried:
    values: Array
    """By name and case, and NaN where there is none. Of a value by row it is the greatest."""
    stops: dict[str, tuple[Stop, Array]] = field(default_factory=dict)
    """By the rule that made them: the first refusal or fault, and the cases that it stopped."""
    warnings: dict[tuple[str, Text], int] = field(default_factory=dict)
    slopes: Array = field(default_factory=lambda: np.empty((0, 0)))
    """Of the first name, by variable and case. NaN where the formulas do not give one."""


class Trials:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.is_batched = True
        """False once a method has been found to take one case at a time."""

    def session(self, keys: Sequence[str], varied: Varied) -> Session:
        inputs = copy(self.inputs)
        inputs.varied, inputs.chain = varied, []
        session = Session(inputs)
        for key in keys:
            session.ask(key)
        return session

    def _sessions(self, keys: Sequence[str], varied: Varied) -> Iterator[tuple[slice, Session]]:
        if self.is_batched:
            try:
                yield slice(None), self.session(keys, varied)
                return
            except OneCaseAtATimeError:
                self.is_batched = False
        for index in range(varied.count):
            yield slice(index, index + 1), self.session(keys, varied.case(index))

    def run(self, keys: Sequence[str], varied: Varied, variables: int = 0, with_warnings: bool = False) -> Tried:
        """With `variables`, the slopes are found too."""
        count = varied.count
        tried = Tried(np.empty((len(keys), count)), slopes=np.empty((variables, count)))
        for cases, session in self._sessions(keys, varied):
            for index, key in enumerate(keys):
                outcome = session.root.outcomes[key]
                data, stops = outcome.value.data, outcome.value.stops
                is_by_row = session.rules.shapes.of_key[key].rows
                tried.values[index, cases] = (
                    np.where(outcome.mask, data, -np.inf).max(axis=-1) if is_by_row else data[:, 0]
                )
                if stops is not None:
                    codes = np.zeros(count, dtype=int)
                    codes[cases] = np.where(outcome.mask, stops, 0).max(axis=-1)
                    tried.values[index, codes != 0] = np.nan
                    for code in np.unique(codes[codes != 0]).tolist():
                        stop = session.stops[code]
                        first, where = tried.stops.get(stop.key, (stop, False))
                        tried.stops[stop.key] = first, where | (codes == code)
            if variables:
                tried.slopes[:, cases] = slopes(session, keys[0], variables)
            for each in notices.warnings(session, notices.outcomes(session)) if with_warnings else ():
                found = int(np.broadcast_to(each.cases, session.inputs.varied.count).sum())
                tried.warnings[each.key, each.message] = tried.warnings.get((each.key, each.message), 0) + found
            session.root.release()
        return tried
