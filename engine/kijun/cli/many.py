"""The commands that take many cases or projects."""

import io
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from kijun.cli.words import split_words
from kijun.evaluate.request import Request
from kijun.faults import error, listed, printable
from kijun.files import drafted
from kijun.formats.table import write_cases
from kijun.impact.findings import Findings
from kijun.impact.portfolio import compare_folders, compare_table, is_portfolio
from kijun.readers.stream import open_stream
from kijun.rules.ruleset import RuleSet

_TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")


def evaluate_cases(asked: Request, cases: Path, outputs: Sequence[Path], lang: str) -> bool:
    """Whether every row is in order."""
    if len(outputs) > 1 or any(each.suffix.lower() != ".csv" or each.resolve() == cases.resolve() for each in outputs):
        raise error("`--cases` writes one `.csv` file, other than its input", hint="without `-o`, it prints the table")
    stream = open_stream(cases)
    if outputs:
        # Excel needs the mark to read more than ASCII, and other programs may trip on it.
        encoding = "utf-8" if stream.is_plain_utf8 and lang == "en" else "utf-8-sig"
        with drafted(outputs[0]) as raw, io.TextIOWrapper(raw, encoding, newline="") as file:
            counts, unused = write_cases(asked, stream, file, lang)
    else:
        counts, unused = write_cases(asked, stream, sys.stdout, lang)
    if unused:
        _tell(printable(f"copied, but not inputs: {listed(unused)}"))
    _tell(f"{counts.total():,} cases" + "".join(f", {count:,} {name}" for name, count in counts.items()))
    return counts.keys() <= {"ok"}


def journal_of(outputs: Sequence[Path]) -> Path | None:
    return outputs[0].with_name(f"{outputs[0].name}.partial") if outputs else None


def impact(
    words: Sequence[str], cases: Path | None, old: RuleSet, new: RuleSet, lang: str, outputs: Sequence[Path]
) -> Findings | None:
    """None for a few projects, which are compared in detail."""
    journal = journal_of(outputs)
    if not cases and words[0].lower().endswith(_TABLES):
        cases, words = Path(words[0]), words[1:]
    if cases:
        names, given = split_words(words)
        if cases.resolve() in [each.resolve() for each in outputs]:
            raise error(f"`{cases}` is the table of cases", hint="give the output another name")
        if not names:
            raise error("no rule is asked for", hint=f"write `kijun compare --cases {cases} RULE --old ... --new ...`")
        return Findings(compare_table(cases, names, given, old, new, lang, journal, _tell))
    if not is_portfolio(paths := list(map(Path, words))) and all(each.suffix.lower() != ".csv" for each in outputs):
        return None
    return Findings(compare_folders(paths, old, new, lang, journal, _tell))


def _tell(text: str) -> None:
    click.echo(text, err=True)
