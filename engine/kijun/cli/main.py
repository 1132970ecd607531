"""The commands. Each imports what it needs when it runs, so that `--help` and `list` answer at once."""

import gc
import io
import sys
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, fields
from functools import partial, reduce, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import click

from kijun.faults import InputError
from kijun.version import __version__

if TYPE_CHECKING:
    from kijun.project.worked import Run
    from kijun.report.document import Document

_WRONG_INPUT, _INTERRUPTED = 2, 130


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")  # Not every console has φ or ².
        try:
            return super().invoke(ctx)
        except InputError as caught:
            click.echo(str(caught), err=True)
            ctx.exit(_WRONG_INPUT)
        except KeyboardInterrupt as caught:  # click would exit with 1, which says that the work is done.
            click.echo("\n".join(["interrupted", *getattr(caught, "__notes__", ())]), err=True)
            ctx.exit(_INTERRUPTED)


@dataclass(frozen=True)
class _Delivery:
    """Where a command's result goes."""

    lang: str
    as_json: bool = False
    outputs: tuple[Path, ...] = ()
    templates: Path | None = None

    def send(
        self,
        document: "Callable[[bool], Document]",
        data: Callable[[], Any] | None = None,
        run: "Run | None" = None,
        table: Callable[[], Iterable[list[Any]]] | None = None,
        read: Collection[str] = (),
    ) -> None:
        """`document` is told whether it is for a file, which gets more than the terminal."""
        from kijun.formats.output import Output, json_text

        Output(lambda: document(True), data, run, self.templates, table, read).save(self.outputs)
        if self.as_json and data:
            click.echo(json_text(data()), nl=False)
        elif data or not self.outputs:
            from kijun.formats.terminal import print_document

            print_document(document(False))
        _wrote(self.outputs)


_Command = Callable[..., None]
_PATH = click.Path(path_type=Path)
_LANG = click.option("--lang", type=click.Choice(["en", "ja"]), default="en", help="The language of the output.")
_JSON = click.option("--json", "as_json", is_flag=True, help="Print JSON in place of text.")
_SCHEDULER = click.option("--scheduler", metavar="ADDRESS", help="Share the work among the workers of Dask.")
_CASES = click.option("--cases", type=_PATH, metavar="FILE", help="A CSV file or workbook, with a case in each row.")


def _delivers(extensions: str) -> Callable[[_Command], _Command]:
    """The options for output, which reach the command as `to`."""
    text = f"Write a file: .html, .pdf, .docx, .xlsx, {extensions}. May be repeated."
    options = [
        click.option("-o", "--output", "outputs", multiple=True, type=_PATH, metavar="FILE", help=text),
        _LANG,
        click.option("--templates", type=_PATH, metavar="DIR", help="Templates that override the shipped ones."),
        *[_JSON] * (".json" in extensions),
    ]

    def decorate(command: _Command) -> _Command:
        @wraps(command)
        def with_delivery(**given: Any) -> None:
            own = {each.name: given.pop(each.name) for each in fields(_Delivery) if each.name in given}
            command(to=_Delivery(**own), **given)

        return reduce(lambda done, option: option(done), reversed(options), cast(_Command, with_delivery))

    return decorate


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="kijun")
def main() -> None:
    """Apply design standards, kept as YAML, and write calculation sheets that cite every rule.

    STD is NAME@EDITION (see `kijun list`) or a path.

    Exit status: 0 if every check holds; 1 if a check fails or the standard refuses a value; 2 if the input is wrong.
    """


@main.command()
@click.argument("project", type=_PATH)
@_delivers(".md, .json or, for a calibration, .yaml")
@click.option("--standard", metavar="STD", help="Use this standard in place of the project's.")
@_SCHEDULER
def run(project: Path, standard: str | None, scheduler: str | None, to: _Delivery) -> None:
    """Run a project file, or a folder's project.yaml."""
    from kijun.cluster import connected
    from kijun.project.run import run_project
    from kijun.rules.load import load_rules

    with connected(scheduler):
        done = run_project(project, None if standard is None else load_rules(standard))
    _report(done, to)


@main.command("eval")
@click.argument("standard", metavar="STD")
@click.argument("words", nargs=-1, required=True, metavar="RULE... [NAME=VALUE]...")
@_delivers(".md or .json")
@_CASES
def evaluate(standard: str, words: tuple[str, ...], cases: Path | None, to: _Delivery) -> None:
    """Evaluate rules for one case and show the working, or for a table of cases.

    A value may have a unit ("top=7500 mm"). A table is a file (tests=cu.csv) or is written as in a project.
    """
    from kijun.cli.words import split_words
    from kijun.evaluate.request import request
    from kijun.project.run import run_request
    from kijun.rules.load import load_rules

    asked = request(load_rules(standard), *split_words(words))
    if note := asked.note():
        click.echo(note, err=True)
    if not cases:
        _report(run_request(asked), to)
    elif to.as_json:
        raise click.UsageError("--cases writes CSV, and not JSON.")
    else:
        from kijun.cli.many import evaluate_cases

        is_sound = evaluate_cases(asked, cases, to.outputs, to.lang)
        _wrote(to.outputs)
        sys.exit(0 if is_sound else 1)


def _report(done: "Run", to: _Delivery) -> None:
    from kijun.report.data import as_data
    from kijun.report.sheet import sheet

    to.send(lambda full: sheet(done, to.lang, full or not done.project), lambda: as_data(done, to.lang), done)
    sys.exit(0 if done.status == "ok" else 1)


@main.command()
@click.argument("sheet", type=_PATH)
def verify(sheet: Path) -> None:
    """Work an HTML or PDF sheet again from the files that it carries, and compare."""
    from kijun.verify.verdict import verify_sheet

    found = verify_sheet(sheet)
    click.echo("\n".join(found.lines))
    sys.exit(0 if found.is_sound else 1)


@main.command()
@click.argument("words", nargs=-1, required=True, metavar="PROJECT...")
@click.option("--old", required=True, metavar="STD", help="The standard to compare from.")
@click.option("--new", required=True, metavar="STD", help="The standard to compare to.")
@_delivers(".md, .json or, for a portfolio, .csv")
@_CASES
@_SCHEDULER
def compare(
    words: tuple[str, ...], old: str, new: str, cases: Path | None, scheduler: str | None, to: _Delivery
) -> None:
    """Run projects under two standards, and say which rules move the results.

    A folder of projects gives an impact study. So does --cases, with RULE... [NAME=VALUE]... in place of projects.
    """
    from kijun.cli.many import impact, journal_of
    from kijun.cluster import connected
    from kijun.impact.document import impact_document
    from kijun.report.changes import comparison_data
    from kijun.report.comparison import comparison_document
    from kijun.rules.load import load_rules
    from kijun.studies.compare import compare_projects

    standards, journal = (load_rules(old), load_rules(new)), journal_of(to.outputs)
    with connected(scheduler):
        many = impact(words, cases, *standards, to.lang, to.outputs)
    if many:
        to.send(
            lambda full: impact_document(many, to.lang, full), many.data, table=many.table, read=many.portfolio.read
        )
        if journal:
            journal.unlink(missing_ok=True)
        sys.exit(0 if many.merged["status"] == "ok" else 1)
    found = compare_projects(list(map(Path, words)), *standards)
    document, data = partial(comparison_document, found, to.lang), partial(comparison_data, found, to.lang)
    to.send(document, data, read=[each for project in found.projects for run in project.runs for each in run.digests])
    sys.exit(0 if found.status == "ok" else 1)


@main.command("diff")
@click.argument("old")
@click.argument("new")
@_delivers(".md or .json")
def diff_standards(old: str, new: str, to: _Delivery) -> None:
    """List the rules that differ between two standards. A file gets the old/new table."""
    from kijun.report.differences import diff_data, diff_document
    from kijun.rules.load import load_rules
    from kijun.studies.diff import diff

    found = diff(load_rules(old), load_rules(new))
    to.send(lambda full: diff_document(found, to.lang, full), lambda: diff_data(found))


@main.command()
@click.argument("file")
@click.option("--sheet", metavar="NAME", help="Read only this sheet of a workbook.")
@click.option("--header", metavar="ROW", help="The number of the row that holds the headings.")
@click.option("--encoding", metavar="NAME", help="Such as utf-8, cp932 or cp1252.")
@click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark.")
@click.option("--unit", metavar="UNIT", help="The unit of a record in plain columns: gal, m/s2 or g.")
@click.option("--dt", metavar="SECONDS", help="The time step of a record with no column of times.")
@_LANG
@_JSON
def read(lang: str, as_json: bool, **keys: str | None) -> None:
    """Show what is understood of a data file: a table, boring or soil-test XML, AGS or an earthquake record."""
    from kijun.readers.selection import RecordSelection
    from kijun.readers.survey import survey
    from kijun.report.reading import reading_data, reading_document
    from kijun.schema import build

    found = survey(build(RecordSelection, keys))
    _Delivery(lang, as_json).send(lambda full: reading_document(found, lang), lambda: reading_data(found, lang))


@main.command()
@click.argument("kind", type=click.Choice(["rules", "chapter", "project"]))
def schema(kind: str) -> None:
    """Print the JSON Schema of a kind of file, for an editor."""
    from kijun.formats.output import json_text
    from kijun.schemas import json_schema

    click.echo(json_text(json_schema(kind)), nl=False)


def _wrote(paths: tuple[Path, ...]) -> None:
    for path in paths:
        click.echo(f"wrote {path}", err=True)


@main.command()
@click.argument("standards", nargs=-1, metavar="[STD]...")
def check(standards: tuple[str, ...]) -> None:
    """Find the faults of standards, by default of all that are installed."""
    from kijun.checking.check import check_standard
    from kijun.cli.findings import findings_text
    from kijun.rules.catalogue import installed

    found = [check_standard(standard) for standard in standards or installed()]
    for findings in found:
        click.echo(findings_text(findings, list_changes=bool(standards)))
    sys.exit(1 if any(findings.faults for findings in found) else 0)


@main.command("list")
@_LANG
def list_standards(lang: str) -> None:
    """List the installed standards and their calculations."""
    from kijun.rules.catalogue import describe_installed

    for name, title, calculations in describe_installed(lang):
        click.echo(f"{name}  {title}")
        for calculation, own_title in calculations.items():
            click.echo(f"    {calculation:<24}{own_title}")


@main.command()
@click.argument("standard", metavar="STD")
@click.argument("name", required=False, metavar="[RULE or CALCULATION]")
@_delivers("or .md")
def show(standard: str, name: str | None, to: _Delivery) -> None:
    """Show a standard, one of its calculations or one of its rules."""
    from kijun.report.book import book
    from kijun.rules.load import load_rules

    rules = load_rules(standard)
    to.send(lambda full: book(rules, name, to.lang, with_rules=full))


@main.group()
def new() -> None:
    """Start a file from a working example."""


@new.command("project")
@click.argument("path", type=_PATH, default=".")
@click.option("--from", "files", multiple=True, metavar="FILE", help="A file of tests or strata. May be repeated.")
def new_project(path: Path, files: tuple[str, ...]) -> None:
    """Start a project in the folder PATH (by default this one), or in the file PATH if it ends in .yaml."""
    from kijun.cli.new import start_project

    _wrote(start_project(path, files))
    click.echo(f"next: kijun run {path} -o sheet.html", err=True)


@new.command("amendment")
@click.argument("path", type=_PATH)
@click.option("--extends", metavar="STD", help="The standard to amend; by default the one that `new project` uses.")
def new_amendment(path: Path, extends: str | None) -> None:
    """Start an amendment in the file PATH if it ends in .yaml, or else in the folder PATH."""
    from kijun.cli.new import start_amendment

    _wrote(start_amendment(path, extends))
    click.echo(f"next: edit it, then run: kijun check {path}", err=True)


def start() -> None:
    # Most of what a command makes lives until it ends, so looking for garbage as often as usual takes a third of it.
    gc.set_threshold(200_000, 30, 100)
    try:
        main()
    finally:
        gc.freeze()
