"""A project under a standard that is part old and part new."""

from dataclasses import replace

from kijun.evaluate.trace import Step
from kijun.faults import Faults, InputError
from kijun.project.model import Case, Project
from kijun.project.run import Runner
from kijun.project.worked import Plan
from kijun.rules.extend import Layers, present
from kijun.rules.load import link
from kijun.rules.ruleset import RuleSet
from kijun.studies.meaning import Pairing


class Hybrid(Runner):
    """It has the new standard's keys. A rule or input is the old one unless it is in `applied`, or is only new."""

    def __init__(
        self, project: Project, pairing: Pairing, plans: dict[str, tuple[Plan, Plan]], applied: frozenset[str]
    ) -> None:
        super().__init__(project, [])
        self.pairing = pairing
        self.plans = plans
        self.applied = applied
        old, new = pairing.old.layers, pairing.new.layers
        was = {pairing.renamed[key]: entry for key, entry in present(old.quantities).items()}
        entries = was | {
            key: entry for key, entry in present(new.quantities).items() if key in applied or key not in was
        }
        self.faults = Faults()
        # A study asks for a calculation's outputs.
        used = {entry.use for entry in project.spec.calculations.values()} if project.spec.studies else set()
        offers = {name: entry for name, entry in new.calculations.items() if name in used}
        layers = Layers(new.head, sources=old.sources | new.sources, quantities=entries, calculations=offers)
        self.rules: RuleSet = link(layers, self.faults)

    def plan(self, case: Case) -> Plan:
        old, new = self.plans[case.path]
        if new.rules is not self.pairing.new:
            return replace(new, outputs=())
        given = {self.pairing.renamed[key]: raw for key, raw in old.given.items()}
        given = {key: raw for key, raw in given.items() if key not in self.applied}
        given |= {key: raw for key, raw in new.given.items() if key in self.applied or key not in self.pairing.shared}
        return Plan(self.rules, new.offer, given, [], ())

    def find(self, case: Case, key: str) -> Step | None:
        """None if this mixture of rules does not fit together, or gives no value."""
        try:
            step = None if self.faults.found else self.step(case, key)
        except InputError:
            self.studied.clear()
            self.opened.clear()  # A session remembers its missing inputs, which other values may not need.
            return None
        return None if step is None or step.stop else step
