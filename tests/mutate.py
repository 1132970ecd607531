"""Test the tests: mistype each number of the standards in turn, and list the slips that nothing notices.

    python tests/mutate.py [STANDARD or PATH]...

With no argument it takes every shipped standard. A path may also be one chapter, or a folder of standards. Each number
is raised, and then lowered, by one in its last written digit. This is done to a copy in memory, and no file is written.
A slip is caught if an example fails, `kijun check` finds a fault, or a test of `test_beyond_examples.py` fails.
Those that need not be caught are in `mutate.yaml`. The exit status is 1 if any other survives, or an excuse is idle.
"""

import re
import sys
from collections import Counter
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from kijun.checking.choices import check_choices
from kijun.checking.dimensions import check_dimensions
from kijun.evaluate.examples import examples, trace_example, verify_example
from kijun.faults import Faults, InputError, error
from kijun.files import read_source
from kijun.located import Items, Pairs, Scalar, parse_yaml
from kijun.numeric import NUMBER
from kijun.rules.catalogue import find, installed
from kijun.rules.extend import present
from kijun.rules.load import link, load_rules
from kijun.rules.rule import Rule
from test_beyond_examples import TESTS

EXCUSES = Path(__file__).with_suffix(".yaml")
# Whatever stands under another key is mistyped, so a new kind of rule needs no word here.
INERT = {"title", "label", "symbol", "unit", "note", "cite", "message", "refuse", "if_empty", "if_unkept", "one_of"}
INERT |= {"examples", "figures", "rows_shown"}
TOKEN = re.compile(rf""""[^"]*"|'[^']*'|[^\W\d][\w.]*|(?P<number>{NUMBER})""")


@dataclass(frozen=True)
class Slip:
    key: str
    scalar: Scalar
    start: int
    end: int
    digits: str

    @property
    def text(self):
        return self.scalar[: self.start] + self.digits + self.scalar[self.end :]

    @property
    def place(self):
        return self.scalar.part(self.start, self.end)

    def shows_in(self, excerpt):
        """Whether this is a piece of the mistyped text, with the slip in it."""
        return self.text.find(excerpt, max(0, self.start + len(self.digits) - len(excerpt))) in range(self.start + 1)

    def __str__(self):
        return f"{self.place}: {self.key}: {self.scalar[self.start : self.end]} -> {self.digits} in `{self.text}`"


def mistyped(digits):
    mantissa, *exponent = re.split("(?=[eE])", digits)
    step = Decimal(1).scaleb(Decimal(mantissa).as_tuple().exponent)
    return [f"{Decimal(mantissa) + change:f}{''.join(exponent)}" for change in (step, -step)]


def scalars(data):
    if isinstance(data, Scalar):
        yield data
    elif isinstance(data, Pairs):
        for key, value in data.items():
            if key not in INERT or (key == "figures" and isinstance(value, Scalar)):  # `round` also has `figures`.
                yield from scalars(value)
    elif isinstance(data, Items):
        for item in data:
            yield from scalars(item)


def slips(rules):
    """Those of a standard's own files. Text that an alias repeats is mistyped once."""
    options = {option for each in rules.names.values() for option in each.spec.one_of or ()}
    entries = [*present(rules.layers.quantities).items(), *present(rules.layers.calculations).items()]
    seen = set()
    for key, entry in entries:
        for scalar in scalars(entry.data):
            if scalar.place.source in rules.layers.own and scalar not in options and scalar.place not in seen:
                seen.add(scalar.place)
                for found in (each for each in TOKEN.finditer(scalar) if each["number"]):
                    yield from (Slip(key, scalar, *found.span(), digits) for digits in mistyped(found["number"]))


def is_at(scalar, slip):
    here, there = scalar.place, slip.scalar.place
    return here.start == there.start and here.source.name == there.source.name


def retyped(data, slip):
    if isinstance(data, Scalar):
        return Scalar.at(slip.text, data.place) if is_at(data, slip) else data
    if data is None:
        return None
    if isinstance(data, Pairs):
        copy = Pairs((key, retyped(value, slip)) for key, value in data.items())
    else:
        copy = Items(retyped(item, slip) for item in data)
    copy.place = data.place
    return copy


def with_slip(rules, slip):
    """The standard's layers with the slip in them, and the keys that it is in."""
    changed = {
        part: {
            key: replace(entry, data=retyped(entry.data, slip), built={})
            for key, entry in getattr(rules.layers, part).items()
            if any(is_at(scalar, slip) for scalar in scalars(entry.data))
        }
        for part in ("quantities", "calculations")
    }
    layers = replace(rules.layers, **{part: getattr(rules.layers, part) | new for part, new in changed.items()})
    return layers, [*changed["quantities"], *changed["calculations"]]


def own_examples(rules):
    return [(key, example) for key, example in examples(rules) if rules.names[key].standard == rules.id]


def run_examples(rules, keys):
    """Those of the changed rules first, and then those of the rules that rest on them, the nearest first."""
    changed = [key for key, each in rules.names.items() if key in keys or each.parent in keys]
    resting = set(changed).union(*map(rules.graph.dependents, changed))
    chosen = [(key, example) for key, example in own_examples(rules) if key in resting]
    sizes = {key: len(rules.graph.needs([key])) for key in dict(chosen)}
    for key, example in sorted(chosen, key=lambda each: (each[0] not in changed, sizes[each[0]])):
        verify_example(trace_example(rules, key, example), key, example)


def run_checks(rules, keys):
    faults, keys = Faults(), [key for key in keys if key in rules.names]
    for definition in map(rules.names.__getitem__, keys):
        if isinstance(definition.spec, Rule):
            check_choices(rules, definition, definition.spec, faults)
    check_dimensions(rules, keys, faults)
    faults.raise_any()


def run_tests(rules, keys):
    for test, names in TESTS.items():
        if rules.id in names:
            test(rules)


def catcher(slip, standards):
    """What notices the slip, if anything does. Any other exception stops the script, and so catches nothing."""
    for rules in standards:
        layers, keys = with_slip(rules, slip)
        if keys:
            faults = Faults()
            mutant = link(layers, faults)
            if faults.found:
                return "kijun check"
            for name, run, failure in (
                ("a test", run_tests, AssertionError),
                ("an example", run_examples, InputError),
                ("kijun check", run_checks, InputError),
            ):
                try:
                    run(mutant, keys)
                except failure:
                    return name
    return None


def require_sound(rules):
    """A standard that fails as it is would seem to catch every slip."""
    for run in (run_tests, run_examples, run_checks):
        run(rules, list(rules.names))


def chosen_files(word):
    """The standards that an argument means, each with the file or folder to keep to."""
    path = Path(word).resolve()
    heads = [head for head in installed().values() if path in (*head.parents, *head.parent.glob("*.yaml"))]
    if heads:
        return [(head, path) for head in heads]
    head = find(word, Path()).resolve()
    return [(head, head.parent)]


def main(words, excuses=EXCUSES):
    chosen = [each for word in words or installed() for each in chosen_files(word)]
    heads = dict.fromkeys([*installed().values(), *(head for head, _ in chosen)])
    is_shipped = any(head in installed().values() for head, _ in chosen)
    loaded = {head: load_rules(str(head)) for head in heads if is_shipped or head not in installed().values()}
    listed = parse_yaml(read_source(excuses), Faults()) or {}
    counts, is_idle = Counter(), False
    for head, within in chosen:
        rules = loaded[head]
        standards = [rules, *(each for each in loaded.values() if rules.id in each.layers.ancestors())]
        for each in standards:
            require_sound(each)
        tried = [slip for slip in slips(rules) if Path(slip.place.source.name).is_relative_to(within)]
        if not tried and within.is_file():
            raise error(f"`{within}` has no number to mistype")
        own = [(each["in"], text) for each in listed.get(rules.id, ()) for text in each["slips"]]
        idle = {each for each in own if within.is_dir() or each[0] in {slip.key for slip in tried}}
        for slip in tried:
            if name := catcher(slip, standards):
                counts[f"caught by {name}"] += 1
            elif used := {(key, text) for key, text in own if key == slip.key and slip.shows_in(text)}:
                counts["excused"] += 1
                idle -= used
            else:
                counts["survived"] += 1
                print(slip, flush=True)
        for key, text in sorted(idle):
            print(f"{excuses}: {rules.id}: {key}: `{text}` excuses nothing")
        is_idle |= bool(idle)
    print(", ".join([f"{counts.total()} slips", *(f"{count} {name}" for name, count in sorted(counts.items()))]))
    return 1 if counts["survived"] or is_idle else 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except InputError as caught:
        print(caught, file=sys.stderr)
        sys.exit(2)
