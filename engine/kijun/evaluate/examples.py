"""Running the examples that rules carry."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from kijun.evaluate.describe import literal_word
from kijun.evaluate.given import Plain
from kijun.evaluate.request import Request, by_key
from kijun.evaluate.trace import Step, Trace
from kijun.faults import error
from kijun.numeric import narrow, parse_number, show
from kijun.rules.rule import Example, Rule
from kijun.rules.ruleset import RuleSet


def examples(rules: RuleSet) -> Iterator[tuple[str, Example]]:
    for key, definition in rules.names.items():
        if isinstance(definition.spec, Rule):
            yield from ((key, example) for example in definition.spec.examples)


def example_request(rules: RuleSet, key: str, example: Example) -> Request:
    definition = rules.names[key]
    return Request(rules, {definition.name: key}, by_key(rules, example.given, [definition.chapter]))


def trace_example(rules: RuleSet, key: str, example: Example) -> Trace:
    folder = Path(example.place.source.name).parent if example.place else Path()
    return example_request(rules, key, example).trace(folder, example.place)


def verify_example(found: Trace, key: str, example: Example) -> None:
    if problem := _problem(found, key, example):
        raise error(f"an example of `{found.rules.names[key].name}` fails: {problem}", example.place)


def result_text(step: Step) -> str:
    values = step.plain if isinstance(step.plain, list) else [step.plain]
    return (
        "a refusal"
        if step.stop
        else ", ".join(show(v, 7) if isinstance(v, float) else literal_word(v or False) for v in values)
    )


def _problem(found: Trace, key: str, example: Example) -> str | None:
    step = found.steps[key]
    if step.stop:
        return None if example.refused else f"it is refused ({step.stop.message('en')})"
    values = step.plain if isinstance(step.plain, list) else [step.plain]
    expected = example.expect or ()
    if len(values) != len(expected) or not all(map(_agrees, values, expected, [example.within] * len(values))):
        return f"it gives {result_text(step)}, not {', '.join(expected) or 'a refusal'}"
    if bool(found.warnings) != example.warns:
        return f"it warns ({found.warnings[0].message('en')})" if found.warnings else "it does not warn"
    return None


def _agrees(value: Plain | None, expected: str, within: float | None) -> bool:
    """A number must round to the digits written. A whole number must also be within 0.1%, or 1 would pass for 0.6."""
    number = parse_number(expected)
    if not isinstance(value, float) or number is None:
        return isinstance(value, bool | str) and literal_word(value) == expected
    if within is None:
        within = 0.5 * 10.0 ** int(Decimal(narrow(expected).strip()).as_tuple().exponent)
        if narrow(expected).strip().lstrip("+-").isdigit():
            within = min(within, max(1e-3 * abs(number), 1e-12))
    return abs(value - number) <= within + 1e-12 * abs(number)
