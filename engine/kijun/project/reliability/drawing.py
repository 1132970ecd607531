"""Drawing a study's samples: on this machine's cores, or on a cluster."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from kijun.cluster import CLIENT, on_workers
from kijun.located import as_plain
from kijun.parallel import on_threads, progress
from kijun.probability.sampling import Sampler, Tally, blocks
from kijun.project.reliability.problem import Problem
from kijun.project.reliability.setting import Setting
from kijun.project.worked import Host

_BLOCKS_A_TASK = 16


@dataclass(frozen=True)
class _Remote:
    """A worker builds the problem again from the project's files."""

    shipment: Callable[[], AbstractContextManager[Host]]
    name: str
    changes: Mapping[str, Any]
    sampler: Sampler

    def __call__(self, own: list[tuple[int, int]]) -> list[Tally]:
        with self.shipment() as host:
            spec = host.project.spec.studies[self.name].reliability
            assert spec
            problem = Problem(Setting(host, spec), self.changes)
        return list(map(replace(self.sampler, margin=problem.sampled), own))


def tallies(name: str, problem: Problem, sampler: Sampler, samples: int) -> Iterator[Tally]:
    """One for each block, in order."""
    own = blocks(samples, problem.block)
    if CLIENT.get():
        without_margin = replace(sampler, margin=NotImplemented)
        remote = _Remote(
            problem.setting.host.shipment(), as_plain(name), as_plain(dict(problem.changes)), without_margin
        )
        found = (
            each for task in on_workers(remote, iter(lambda: list(islice(own, _BLOCKS_A_TASK)), [])) for each in task
        )
    else:
        found = (each for each in on_threads(sampler, own))
    with progress(name, samples) as advance:
        for tally in found:
            advance(tally.count)
            yield tally
