"""Whether a sheet's numbers follow from what it carries, and whose rules those are."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from kijun.faults import InputError, Source, error, listed, printable
from kijun.files import read_bytes
from kijun.formats.output import Output, makers
from kijun.language import LANGUAGES
from kijun.project.bundle import Bundle
from kijun.project.worked import Run
from kijun.report.sheet import sheet
from kijun.report.style import Wording
from kijun.rules.catalogue import installed
from kijun.rules.load import load_rules
from kijun.rules.ruleset import RuleSet
from kijun.studies.diff import diff
from kijun.verify.differences import Difference, differences
from kijun.verify.shown import Shown, read_shown
from kijun.version import __version__

_MOST_LISTED = 20
_STATUS = {"ok": "every check holds", "fails": "a check fails", "refused": "a value is refused"}


@dataclass
class Verdict:
    lines: list[str] = field(default_factory=list)
    is_sound: bool = True

    def say(self, line: str, is_fault: bool = False) -> None:
        self.lines.append(printable(line))
        self.is_sound &= not is_fault


def verify_sheet(path: Path) -> Verdict:
    shown, verdict = read_shown(Source(str(path), "", read_bytes(path))), Verdict()
    if not shown.inputs:
        hint = "only an HTML or PDF sheet of `kijun run` or `kijun eval` does, and not one printed from it"
        raise error(f"`{path}` does not carry its inputs", hint=hint)
    try:
        bundle = Bundle.of(shown.inputs)
        run = bundle.run()
        editions = [bundle.edition(at) for at in range(len(bundle.index.editions))]
    except InputError as caught:
        return Verdict(["The sheet cannot be worked again from what it carries:", str(caught)], is_sound=False)
    _numbers(verdict, shown, bundle, run)
    verdict.say(f"Worked again, {_STATUS[run.status]}.")
    used = {step.key for each in run.worked for step in each.trace.behind(each.trace.steps)}
    used |= {key for each in run.studies for _, keys in each.evaluated for key in keys}
    used |= {key for each in run.sweeps for under in each.results for key in under.evaluated}
    for rules in editions:
        _rules(verdict, rules, used)
    return verdict


def _numbers(verdict: Verdict, shown: Shown, bundle: Bundle, run: Run) -> None:
    about, now = bundle.index.about, makers(shown.suffix)
    lang = about["lang"] if about.get("lang") in LANGUAGES else LANGUAGES[0]
    others = [name for name in now if about.get(name) != now[name]]
    is_restyled, is_relaid = about.get("templates") != "shipped", bool({"kijun", "typst"}.intersection(others))
    document = sheet(run, lang, version=about.get("kijun", __version__))
    output = Output(lambda: replace(document, title="", fields=[]) if is_restyled else document, run=run)
    content = output.pdf() if shown.suffix == ".pdf" else output.html()
    follows = read_shown(Source("the sheet that follows", "", content), is_trusted=True)
    if is_restyled or is_relaid:
        found = list(_in_numbers(shown, follows, Wording(lang), is_restyled, is_relaid))
        why = "with a firm's own templates" if is_restyled else f"by another version of {' and '.join(others)}"
        verdict.say(f"The sheet was made {why}, so only its numbers and verdicts are compared.")
        if is_restyled:
            verdict.say("What those templates add, such as a title block, is not checked.")
    else:
        found = list(differences(shown, follows, lambda _, in_figure: not (others and in_figure)))
        if others:
            verdict.say("The sheet was drawn by another version of matplotlib, so its figures are not compared.")
        if not found and shown.markup != follows.markup:
            verdict.say(
                "The sheet's markup, styles or annotations have been changed, which can alter what it shows.", True
            )
    verdict.say(
        "The sheet does NOT show what follows from its inputs:"
        if found
        else "The numbers shown are the ones that follow from the sheet's project, data and rules.",
        bool(found),
    )
    for each in found[:_MOST_LISTED]:
        verdict.say(f"  {each}")
    if len(found) > _MOST_LISTED:
        verdict.say(f"  and {len(found) - _MOST_LISTED} more")


def _in_numbers(shown: Shown, follows: Shown, say: Wording, is_restyled: bool, is_relaid: bool) -> Iterator[Difference]:
    """Another layout may add, drop or move text. A whole number in a PDF may be that of a page."""
    verdicts, known = {say(key) for key in ("holds", "fails", "refused")}, set(follows.words)

    def is_compared(word: str, in_figure: bool) -> bool:
        is_number = word[0].isdigit() and not (shown.suffix == ".pdf" and word.isdigit() and len(word) < 3)
        return not in_figure and (is_number or word in verdicts)

    for each in differences(shown, follows, is_compared):
        is_changed = len(each.shown) == len(each.follows)
        is_invented = not is_restyled and not known.issuperset(each.shown)
        is_dropped = not is_relaid and len(each.follows) > 0
        if is_changed or is_invented or is_dropped or each.is_rough:
            yield each


def _rules(verdict: Verdict, rules: RuleSet, used: set[str]) -> None:
    if rules.id not in installed():
        parents = listed(parent.head.id for parent in rules.layers.parents)
        verdict.say(
            f"`{rules.id}` is not an installed edition: these are the sheet's own rules"
            + f", which amend {parents}" * bool(parents)
            + "."
        )
        return
    if (own := load_rules(rules.id)).sha256 == rules.sha256:
        verdict.say(f"`{rules.id}` is the installed edition.")
        return
    found = diff(own, rules)
    changed = [each for each in found.differences if each.verdict != "equivalent"]
    names = [each.name for each in changed if used.intersection([each.old, each.new])] + found.calculations["changed"]
    start = (
        f"`{rules.id}` is NOT the installed edition: it is an altered copy, or the installed one has been corrected."
    )
    if names:
        verdict.say(f"{start} The results rest on {listed(names)}, which differ.", True)
    elif changed:
        verdict.say(f"{start} They differ in {listed(each.name for each in changed)}, which the sheet does not use.")
    else:
        verdict.say(f"{start} They differ only in wording or citations.")
