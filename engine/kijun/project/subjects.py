"""A `ref` that hands one quantity to the input for another, which units cannot tell apart."""

from collections.abc import Iterator, Sequence

from kijun.language import Text, phrase
from kijun.project.worked import Worked


def other_subjects(worked: Sequence[Worked]) -> Iterator[tuple[str, Text]]:
    """Where an option chooses a value's unit, it says what the value is. The input is named after another option."""
    refs = [(own, step, ref) for own in worked for step in own.trace.steps.values() for ref in step.refs]
    cases = {each.case.path: each for each in worked if each.case}
    for taker, step, ref in refs:
        path, _, name = ref.path.rpartition(".")
        if not (giver := cases.get(path)):
            continue
        names, wanted = giver.trace.rules.names, step.definition.name
        if all(isinstance(names[key].spec.unit, str) for key in names.matches(name, giver.trace.chapter)):
            continue
        for key in giver.inputs.consulted:
            chosen = giver.trace.steps[key].plain
            if wanted in (names[key].spec.one_of or ()) and wanted != chosen:
                yield taker.path(step.key), phrase("ref_of_another", path=ref.path, holds=str(chosen), subject=wanted)
