"""A document as a workbook. That of a run has its live formulas first."""

import io
from collections.abc import Sequence
from datetime import datetime

from xlsxwriter import Workbook

from kijun.formats.extra import fonts
from kijun.formats.live.layout import Layout
from kijun.formats.plot import png
from kijun.formats.worksheets import Worksheets
from kijun.formula.plain import plain
from kijun.project.worked import Run
from kijun.report import document as model
from kijun.report.document import Block, Document, plain_line
from kijun.report.style import Wording

_PIXELS_A_ROW = 20


class _Printed:
    """The document as text, a line to a row."""

    def __init__(self, sheets: Worksheets, name: str) -> None:
        self.sheets, self.sheet, self.row = sheets, sheets.add(name, [36, *[24] * 12]), 0

    def line(self, texts: Sequence[str], column: int = 0, look: str = "plain") -> None:
        for at, text in enumerate(texts):
            self.sheets.put(self.sheet, self.row, column + at, text, look)
        self.row += 1

    def blocks(self, blocks: Sequence[Block], column: int = 0) -> None:
        for block in blocks:
            self.row += isinstance(block, model.Heading | model.Entry | model.Plot)
            match block:
                case model.Heading():
                    self.line([f"{block.text}  {block.code}".strip()], column, "title")
                case model.Paragraph():
                    self.line(
                        [plain_line(block.line)], column, "quiet" if block.tone in ("quiet", "reason") else "plain"
                    )
                case model.Equation():
                    self.line([f"{' = '.join(map(plain, block.sides))} {block.unit or ''}".strip()], column)
                case model.Table():
                    rows = [(block.head, "head")] * bool(block.head)
                    for cells, look in rows + [(each.cells, "taken" if each.marked else "cell") for each in block.rows]:
                        self.line([plain_line(cell) for cell in cells], column, look)
                case model.Entry():
                    parts = [
                        block.label,
                        block.name * (block.name != block.label),
                        *(f"[{t.text}]" for t in block.tags),
                    ]
                    self.line(["  ".join(filter(None, [*parts, plain_line(block.citation)]))], column, "heading")
                    self.blocks(block.body, column)
                case model.Aside():
                    self.blocks([block.title, *block.body], column)
                case model.SideBySide():
                    top = end = self.row
                    for at, (title, body) in enumerate(block.sides):
                        self.row = top
                        self.line([title], column + 6 * at, "head")
                        self.blocks(body, column + 6 * at)
                        end = max(end, self.row)
                    self.row = end
                case model.Plot():
                    picture = png(block, fonts()[0])
                    own = {"image_data": io.BytesIO(picture), "description": block.title}
                    self.sheet.insert_image(self.row, column, "figure.png", own)
                    self.row += int.from_bytes(picture[20:24]) * 96 // 200 // _PIXELS_A_ROW + 2
                    self.line([plain_line(block.caption)], column)


def excel(document: Document, run: Run | None) -> bytes:
    buffer, say = io.BytesIO(), Wording(document.lang)
    with Workbook(buffer, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": document.title, "created": datetime(1980, 1, 1)})
        sheets, is_live = Worksheets(workbook), bool(run and run.worked)
        if run and is_live:
            Layout(run, document, sheets).write()
        printed = _Printed(sheets, document.kind)
        printed.line([document.title], look="title")
        for label, line in [*document.fields, *[(say("book_static"), [])] * is_live]:
            printed.line([label, plain_line(line)])
        for section in document.sections:
            printed.blocks(section)
    return buffer.getvalue()
