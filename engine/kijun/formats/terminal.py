"""A document on the terminal."""

from collections.abc import Iterator, Sequence

from rich import box
from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.table import Table as RichTable
from rich.text import Text

from kijun.faults import printable
from kijun.formula.plain import plain
from kijun.report.document import (
    Aside,
    Block,
    Code,
    Document,
    Entry,
    Equation,
    Heading,
    Line,
    Math,
    Paragraph,
    Strong,
    Table,
    Tag,
    joined,
)

_TONES = {"plain": "", "quiet": "dim", "reason": "", "good": "green", "caution": "yellow", "bad": "red"}
_PIPE_WIDTH = 160


def print_document(document: Document) -> None:
    console = Console(highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        console.width = _PIPE_WIDTH
    with console.capture() as captured:
        console.print(_line([Strong(document.title)]))
        for label, line in document.fields:
            console.print(_line([f"{label}: ", *line]))
        for section in document.sections:
            console.print(Group(*_blocks(section)))
    print("\n".join(line.rstrip() for line in captured.get().splitlines()), flush=True)


def _line(line: Line, style: str = "") -> Text:
    text = Text(style=style)
    for part in line:
        if isinstance(part, Tag):
            text.append(f"[{part.text}]", _TONES[part.tone])
        else:
            written = part if isinstance(part, str) else plain(part.box) if isinstance(part, Math) else part.text
            own = "bold" if isinstance(part, Strong) else "cyan" if isinstance(part, Code) else ""
            text.append(printable(written).replace("\u00a0", " "), own)
    return text


def _indented(blocks: Sequence[Block]) -> RenderableType:
    return Padding(Group(*_blocks(blocks)), (0, 0, 0, 4), expand=False)


def _blocks(blocks: Sequence[Block]) -> Iterator[RenderableType]:
    for index, block in enumerate(blocks):
        if index and isinstance(block, Table) and isinstance(blocks[index - 1], Table):
            yield ""
        match block:
            case Heading():
                yield from ("", _line([Strong(block.text), "  ", Code(block.code)]))
            case Paragraph():
                yield _line(block.line, _TONES[block.tone])
            case Equation():
                unit = block.unit if block.unit == "°" else f" {block.unit or ''}"
                yield _line([" = ".join(map(plain, block.sides)) + unit])
            case Table():
                yield _table(block)
            case Entry():
                name: Line = ["  ", Code(block.name)] if block.name != block.label else []
                tags = joined(([tag] for tag in block.tags), " ")
                yield from (
                    "",
                    _line([Strong(block.label), *name, "  ", *tags, " " * bool(tags), *block.citation]),
                    _indented(block.body),
                )
            case Aside():
                yield from (*_blocks([block.title]), _indented(block.body))


def _table(table: Table) -> RichTable:
    drawn = RichTable(box=box.SIMPLE_HEAD, show_header=bool(table.head), show_edge=False, pad_edge=False)
    is_marked = any(row.marked for row in table.rows)
    if is_marked:
        drawn.add_column()
    for index, align in enumerate(table.align):
        heading = _line(table.head[index]) if table.head else ""
        drawn.add_column(heading, justify="right" if align == "r" else "left", overflow="fold")
    for row in table.rows:
        cells = [_line(cell, "bold" * (index in row.marked_cells)) for index, cell in enumerate(row.cells)]
        drawn.add_row(*[">" * row.marked] * is_marked, *cells)
    return drawn
