"""A project under a standard that is part old and part new."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import Any

from kijun.evaluate.scope import Outcome
from kijun.evaluate.session import Session
from kijun.evaluate.trace import Step
from kijun.faults import Faults, InputError
from kijun.project.model import Case, Project
from kijun.project.run import Runner
from kijun.project.worked import Plan
from kijun.rules.extend import Layers, present
from kijun.rules.load import link
from kijun.rules.ruleset import RuleSet
from kijun.studies.meaning import Pairing


@lru_cache(maxsize=256)
def mixed_rules(pairing: Pairing, applied: frozenset[str], offered: frozenset[str]) -> tuple[RuleSet, bool]:
    """With the new standard's keys, and whether they fit together. A rule is the old one unless it is in `applied`."""
    old, new, faults = pairing.old.layers, pairing.new.layers, Faults()
    was = {pairing.renamed[key]: entry for key, entry in present(old.quantities).items()}
    entries = was | {key: entry for key, entry in present(new.quantities).items() if key in applied or key not in was}
    offers = {name: entry for name, entry in new.calculations.items() if name in offered}
    rules = link(Layers(new.head, sources=old.sources | new.sources, quantities=entries, calculations=offers), faults)
    return rules, not faults.found


@lru_cache(maxsize=256)
def _moved(pairing: Pairing, rules: RuleSet, applied: frozenset[str]) -> frozenset[str]:
    """The names whose values in a mixture may not be the new standard's."""
    if pairing.changed_units:
        return frozenset(rules.names)
    old = {
        key for key in rules.names if key not in applied and (key in pairing.differing or key not in pairing.new.names)
    }
    return frozenset(old).union(*map(rules.graph.dependents, old))


def _unlike(given: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    try:
        return bool(given != other)
    except ValueError:  # A table that is referred to holds arrays.
        return True


class Hybrid(Runner):
    def __init__(
        self,
        project: Project,
        pairing: Pairing,
        plans: dict[str, tuple[Plan, Plan]],
        applied: frozenset[str],
        known: Mapping[str, tuple[Session, Mapping[str, Any]]],
    ) -> None:
        """`known` has, by path, the new standard's session and what it was given."""
        super().__init__(project, [])
        self.pairing = pairing
        self.plans = plans
        self.applied = applied
        self.known = known
        # A study asks for a calculation's outputs.
        used = frozenset(entry.use for entry in project.spec.calculations.values() if project.spec.studies)
        self.rules, self.is_sound = mixed_rules(pairing, applied, used)

    def plan(self, case: Case) -> Plan:
        old, new = self.plans[case.path]
        if new.rules is not self.pairing.new:
            return replace(new, outputs=())
        given = {self.pairing.renamed[key]: raw for key, raw in old.given.items()}
        given = {key: raw for key, raw in given.items() if key not in self.applied}
        given |= {key: raw for key, raw in new.given.items() if key in self.applied or key not in self.pairing.shared}
        return Plan(self.rules, new.offer, given, [], ())

    def session(self, case: Case, plan: Plan, given: Mapping[str, Any]) -> Session:
        """What no difference can reach is taken as the new standard found it."""
        known, was_given = self.known.get(case.path, (None, {}))
        if not known or known.rules is not self.pairing.new or _unlike(given, was_given):
            return super().session(case, plan, given)
        moved = _moved(self.pairing, self.rules, self.applied)
        if not moved.isdisjoint(self.rules.closure(list(known.inputs.tables)) | given.keys()):
            return super().session(case, plan, given)
        (inputs := copy(known.inputs)).rules, inputs.chain, inputs.consulted = self.rules, [], {}
        session = Session(inputs)
        for key, own in known.root.outcomes.items():
            if key not in moved and own.value.stops is None and not own.made:
                session.root.outcomes[key] = Outcome(key, own.mask, own.value, own.origin, own.unrounded)
        return session

    def find(self, case: Case, key: str) -> Step | None:
        """None if this mixture of rules does not fit together, or gives no value."""
        try:
            step = self.step(case, key) if self.is_sound else None
        except InputError:
            self.studied.clear()
            self.opened.clear()  # A session remembers its missing inputs, which other values may not need.
            return None
        return None if step is None or step.stop else step
