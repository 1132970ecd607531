"""Monte Carlo and importance sampling. Each block has a seed of its own, so the answer is the same on any cores."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from kijun.language import Text
from kijun.numeric import Array
from kijun.probability.distributions import below
from kijun.probability.form import length

Stopped = dict[str, tuple[Text, int]]
"""By the rule that had no value: the first reason, and how many samples it met."""

CONFIDENCE = 0.95
_SUREST = 1 - 1e-12
_PLAIN_SHARE = 0.1
"""Of importance samples, those drawn about the origin. They keep each weight below 10."""


@dataclass
class Tally:
    count: int = 0
    failures: int = 0
    weights: float = 0
    squares: float = 0
    stopped: Stopped = field(default_factory=dict)

    def add(self, other: "Tally") -> None:
        self.count += other.count
        self.failures += other.failures
        self.weights += other.weights
        self.squares += other.squares
        for key, (reason, count) in other.stopped.items():
            first, earlier = self.stopped.get(key, (reason, 0))
            self.stopped[key] = first, earlier + count


@dataclass(frozen=True)
class Estimate:
    pf: float | None
    """None if no sample failed, or every one."""
    lower: float
    upper: float
    variation: float | None = None


def blocks(count: int, size: int) -> Iterator[tuple[int, int]]:
    """The number and size of each."""
    return ((index, min(size, count - start)) for index, start in enumerate(range(0, count, size)))


def generator(seed: int, *stream: int) -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=stream)))


@dataclass(frozen=True, eq=False)
class Sampler:
    margin: Callable[[Array], tuple[Array, Stopped]]
    """Of standard normals, by variable and sample."""
    size: int
    seed: int
    centres: Array | None = None
    of_safety: bool = False
    """Whether to weigh the safe samples, which is better where they are the rare ones."""

    def __call__(self, block: tuple[int, int]) -> Tally:
        random, count = generator(self.seed, block[0]), block[1]
        u = random.standard_normal((self.size, count))
        if self.centres is not None:
            centres = np.vstack([np.zeros((1, self.size)), self.centres])
            shares = np.sqrt(below(-length(self.centres))) + 1e-300
            shares = np.append(_PLAIN_SHARE, (1 - _PLAIN_SHARE) * shares / shares.sum())
            u += centres[random.choice(len(centres), count, p=shares)].T
        margin, stopped = self.margin(u)
        fails = ~(margin >= 0)  # So does a sample with no value.
        failures = int(fails.sum())
        if self.centres is None:
            return Tally(count, failures, failures, failures, stopped)
        logs = np.einsum("ck,kn->cn", centres, u[:, fails != self.of_safety]) - length(centres)[:, np.newaxis] ** 2 / 2
        with np.errstate(over="ignore"):
            weights = 1 / (shares[:, np.newaxis] * np.exp(logs)).sum(axis=0)
        return Tally(count, failures, float(weights.sum()), float((weights**2).sum()), stopped)

    def estimate(self, tallies: Iterable[Tally]) -> tuple[Tally, Estimate]:
        total = Tally()
        for each in tallies:
            total.add(each)
        if self.centres is None:
            return total, counted(total.failures, total.count)
        if total.failures in (0, total.count) or not 0 < total.weights < total.count:
            rest = min(1.0, counted(0, total.count).upper / _PLAIN_SHARE)
            is_safe = total.failures == 0
            return total, Estimate(None, 0, rest) if is_safe else Estimate(
                None, (1 - rest) * (total.failures == total.count), 1
            )
        mean = total.weights / total.count
        error = math.sqrt(max(total.squares / total.count - mean**2, 0) / total.count)
        pf, reach = 1 - mean if self.of_safety else mean, error * -reliability_index((1 + CONFIDENCE) / 2)
        return total, Estimate(
            pf if pf < _SUREST else None, min(max(pf - reach, 0), _SUREST), min(pf + reach, 1), error / pf
        )


def counted(failures: int, count: int, confidence: float = CONFIDENCE) -> Estimate:
    """With Clopper and Pearson's interval, which is one-sided if no sample failed or every one."""
    from scipy.special import betaincinv

    if failures in (0, count):
        rest = -math.expm1(math.log(1 - confidence) / count)
        return Estimate(None, 1 - rest, 1) if failures else Estimate(None, 0, rest)
    tail, pf = (1 - confidence) / 2, failures / count
    lower, upper = (
        betaincinv(failures, count - failures + 1, tail),
        betaincinv(failures + 1, count - failures, 1 - tail),
    )
    return Estimate(pf, float(lower), float(upper), math.sqrt((1 - pf) / failures))


def reliability_index(pf: float) -> float:
    from scipy.special import ndtri

    return 0.0 - float(ndtri(pf))
