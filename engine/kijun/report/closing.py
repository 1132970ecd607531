"""The last section: references, and what identifies the inputs of a document."""

from collections.abc import Iterable, Sequence

from kijun.project.worked import Run
from kijun.report.document import Block, Code, Heading, Line, Paragraph, Table, TableRow
from kijun.report.style import References, Wording
from kijun.rules.ruleset import RuleSet
from kijun.version import __version__


def standard_line(rules: RuleSet, say: Wording) -> Line:
    if rules.title:
        return [f"{rules.title(say.lang)} ", Code(rules.id)]
    parents = ", ".join(parent.head.id for parent in rules.layers.parents)
    return [Code(rules.id), say("extends", parents=parents) if parents else ""]


def data_files(run: Run) -> list[tuple[str, str]]:
    """The name and hash of the project, and of each file that it read."""
    tables = [step.source for worked in run.worked for step in worked.trace.steps.values() if step.source]
    tables += [table for swept in run.sweeps for under in swept.results for table in under.tables]
    tables += [table for each in run.studies for case, _ in each.evaluated for table in case.inputs.tables.values()]
    own = [(run.project.path.name, run.project.source.sha256)] if run.project else []
    return own + [(part.path, part.data.source.sha256) for table in tables for part in table.parts]


def caveats(standards: Sequence[RuleSet], say: Wording) -> list[Block]:
    notes = dict.fromkeys(note(say.lang) for rules in standards for note in rules.layers.notes)
    return [Paragraph([note], "quiet") for note in notes]


def closing(
    standards: Sequence[RuleSet],
    files: Iterable[tuple[str, str]],
    references: References,
    say: Wording,
    version: str = __version__,
    with_notes: bool = True,
) -> list[Block]:
    """`files` are the names and hashes of the project and its data."""
    blocks: list[Block] = [Heading(2, say("references"))]
    for number, rules, name in references.cited.values():
        source = rules.layers.sources[name]
        who = (
            f"{source.authors(say.lang) if source.authors else ''} {f'({source.year})' if source.year else ''}".strip()
        )
        texts = (source.title, source.description, source.published, source.note)
        parts = [part.rstrip(".。") for part in (who, *(text(say.lang) for text in texts if text)) if part]
        blocks.append(Paragraph([f"[{number}] {'. '.join(parts)}."], anchor=f"reference:{number}"))
    blocks += caveats(standards, say) if with_notes else []
    hashes = dict.fromkeys([*files, *((rules.id, rules.sha256) for rules in standards)])
    return [
        *blocks,
        Heading(2, say("fingerprints")),
        Table([[say("input")], ["SHA-256"]], [TableRow([[name], [Code(digest)]]) for name, digest in hashes], "ll"),
        Paragraph([say("made_by", version=version)], "quiet"),
    ]
