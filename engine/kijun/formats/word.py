"""A document for Word, with its own headings, tables and equations."""

import io
import re
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape
from zipfile import BadZipFile

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor

from kijun.faults import error
from kijun.formats.archives import undated, xml_text
from kijun.formats.columns import column_widths
from kijun.formats.extra import fonts
from kijun.formats.plot import png
from kijun.formula.boxes import Box, Sign, row
from kijun.formula.breaking import pieces
from kijun.formula.omml import omml
from kijun.report import document as model
from kijun.report.document import Block, Document, Line, anchors
from kijun.report.style import Wording

BASE = "sheet.docx"
_TWIPS = 9860
"""Between the margins."""
_ROOM = 100
_QUIET, _ACCENT, _TAKEN = "59626D", "134A7C", "E6EFFA"
_TONES = {"good": ("1D6B3C", "E8F4EC"), "caution": ("8A5A00", "FDF3DC"), "bad": ("A3231B", "FBE9E7")}
_STYLES = {
    "Normal": (9, False),
    "Title": (16, True),
    "Heading 1": (12, True),
    "Heading 2": (10.5, True),
    "Heading 3": (9, True),
    "Caption": (8.5, False),
}


def _run(text: str, style: str = "") -> str:
    own = escape(re.sub(r"\s*\n\s*", " ", text))
    return f'<w:r><w:rPr>{style}</w:rPr><w:t xml:space="preserve">{own}</w:t></w:r>' if text else ""


def _shade(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'


def _field(name: str) -> str:
    return f'<w:fldSimple w:instr="{name}">{_run("1")}</w:fldSimple>'


class _Writer:
    def __init__(self, document: Document, file: Any) -> None:
        self.file = file
        self.marks = {anchor: at for at, anchor in enumerate(anchors(document.sections), start=1000)}
        self.styles = {name: file.styles[name].style_id for name in _STYLES}

    def math(self, box: Box, room: float) -> str:
        return "".join(f"<m:oMath>{omml(each)}</m:oMath>" for each in pieces(box, 0.7 * room, 0.7 * room))

    def line(self, line: Line, room: float, style: str = "") -> str:
        return "".join(self.inline(part, room, style) for part in line)

    def inline(self, part: model.Inline, room: float, style: str) -> str:
        match part:
            case model.Math():
                return self.math(part.box, room)
            case model.Link() if part.target in self.marks:
                own = _run(part.text, f'<w:color w:val="{_ACCENT}"/>')
                return f'<w:hyperlink w:anchor="kijun_{self.marks[part.target]}">{own}</w:hyperlink>'
            case model.Code():
                font = '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/><w:b w:val="0"/>'
                return _run(part.text, f'{font}<w:color w:val="{_QUIET}"/><w:sz w:val="15"/>')
            case model.Tag():
                edge, fill = _TONES.get(part.tone, (_QUIET, "EEEEEE"))
                return _run(part.text, f'<w:b/><w:color w:val="{edge}"/>{_shade(fill)}')
            case model.Strong():
                return _run(part.text, "<w:b/>")
        return _run(part if isinstance(part, str) else part.text, style)

    def paragraph(self, content: str, style: str = "Normal", more: str = "", anchor: str | None = None) -> str:
        if anchor:
            mark = self.marks[anchor]
            content = f'<w:bookmarkStart w:id="{mark}" w:name="kijun_{mark}"/><w:bookmarkEnd w:id="{mark}"/>{content}'
        return f'<w:p><w:pPr><w:pStyle w:val="{self.styles[style]}"/>{more}</w:pPr>{content}</w:p>'

    def grid(self, widths: Sequence[float], rows: str, indent: int = 0, sides: str = "bottom insideH") -> str:
        borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="B8BEC6"/>' for side in sides.split())
        margins = "".join(f'<w:{side} w:w="70" w:type="dxa"/>' for side in ("left", "right"))
        own = (
            f'<w:tblW w:w="{sum(map(int, widths))}" w:type="dxa"/><w:tblInd w:w="{indent}" w:type="dxa"/>'
            f'<w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
        )
        columns = "".join(f'<w:gridCol w:w="{int(each)}"/>' for each in widths)
        after = self.paragraph("", more='<w:spacing w:before="0" w:after="0" w:line="80" w:lineRule="exact"/>')
        return f"<w:tbl><w:tblPr>{own}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{rows}</w:tbl>{after}"

    def table(self, table: model.Table, room: float, indent: int) -> str:
        widths, rows = column_widths(table, room), []
        scale = _TWIPS / _ROOM * min(1.15 if indent else 9, room / sum(widths))
        for index, own in enumerate([model.TableRow(table.head), *table.rows]):
            cells = []
            for at, cell in enumerate(own.cells):
                span = widths[at:] if at == len(own.cells) - 1 else widths[at : at + 1]
                line = self.line(cell, sum(span), "<w:b/>" * (not index or at in own.marked_cells))
                side = f'<w:jc w:val="{"right" if table.align[at] == "r" else "left"}"/>'
                text = self.paragraph(
                    line + _run("\u200b") * line.endswith("oMath>"), more=side, anchor=None if at else own.anchor
                )
                look = (
                    f'<w:gridSpan w:val="{len(span)}"/>'
                    + _shade("C5DAF3" if at in own.marked_cells else _TAKEN) * own.marked
                )
                cells.append(
                    f'<w:tc><w:tcPr><w:tcW w:w="{int(sum(span) * scale)}" w:type="dxa"/>{look}</w:tcPr>{text}</w:tc>'
                )
            rows += [
                f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * (not index)}</w:trPr>{''.join(cells)}</w:tr>"
            ] * bool(cells)
        return self.grid([each * scale for each in widths], "".join(rows), indent) if rows else ""

    def picture(self, plot: model.Plot) -> str:
        inline = self.file.part.new_pic_inline(io.BytesIO(png(plot, fonts()[0])), Mm(150), None)
        inline.docPr.id = self.marks[plot.anchor]
        inline.docPr.set("descr", xml_text(plot.title))
        drawing = f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>"
        centred = '<w:jc w:val="center"/>'
        caption = self.paragraph(self.line(plot.caption, _ROOM), "Caption", centred)
        return self.paragraph(drawing, more=f"<w:keepNext/>{centred}", anchor=plot.anchor) + caption

    def blocks(self, blocks: Sequence[Block], room: float = _ROOM, indent: int = 0) -> str:
        return "".join(self.block(each, room, indent) for each in blocks)

    def block(self, block: Block, room: float, indent: int) -> str:
        inset = f'<w:ind w:left="{indent}"/>'
        match block:
            case model.Heading():
                line = self.line([block.text, " " * bool(block.code), model.Code(block.code)], room)
                return self.paragraph(line, f"Heading {min(block.level - 1, 3)}", anchor=block.anchor)
            case model.Paragraph():
                style = f'<w:color w:val="{_QUIET}"/>' * (block.tone in ("quiet", "reason"))
                fill = _shade(_TONES[block.tone][1]) if block.tone in _TONES else ""
                return self.paragraph(self.line(block.line, room, style), more=fill + inset, anchor=block.anchor)
            case model.Equation():
                whole = row(block.sides[0], *(part for side in block.sides[1:] for part in (Sign("="), side)))
                # Text after it keeps Word from centring the equation on a line of its own.
                return self.paragraph(self.math(whole, room) + _run(f"\u00a0{block.unit or ''}"), more=inset)
            case model.Table():
                return self.table(block, room, indent)
            case model.Entry():
                name: Line = [" ", model.Code(block.name)] if block.name != block.label else []
                tags = model.joined(([tag] for tag in block.tags), " ")
                title = self.line([block.label, *name, " ", *tags], room)
                cited = self.line(block.citation, room, f'<w:b w:val="0"/><w:color w:val="{_QUIET}"/>')
                tab = f'<w:tabs><w:tab w:val="right" w:pos="{int(indent + room * _TWIPS / _ROOM)}"/></w:tabs>'
                head = self.paragraph(f"{title}<w:r><w:tab/></w:r>{cited}", "Heading 3", tab + inset, block.anchor)
                return head + self.blocks(block.body, room - 2, indent + 200)
            case model.Aside():
                return self.blocks([block.title, *block.body], room - 2, indent + 200)
            case model.SideBySide():
                titles = [self.paragraph(_run(title, "<w:b/>"), more="<w:keepNext/>") for title, _ in block.sides]
                bodies = [self.blocks(body, room / 2 - 3) + self.paragraph("") for _, body in block.sides]
                rows = "".join(
                    f"<w:tr>{''.join(f'<w:tc>{each}</w:tc>' for each in own)}</w:tr>" for own in (titles, bodies)
                )
                return self.grid([_TWIPS / 2] * 2, rows, sides="top left bottom right insideH insideV")
        return self.picture(block)


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{xml_text(xml)}</w:body>"))


def _started(document: Document, base: Path | None) -> Any:
    """A firm's own file keeps its styles, headers and text."""
    try:
        file: Any = docx.Document(str(base) if base else None)
    except (OpcError, BadZipFile, KeyError, ValueError):
        raise error(f"`{base}` is not a Word document") from None
    for name, (size, is_bold) in _STYLES.items():
        if base and name in file.styles:
            continue
        style = file.styles[name] if name in file.styles else file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.element.get_or_add_rPr().clear()
        style.font.name, style.font.size, style.font.bold = "Arial", Pt(size), is_bold
        style.element.rPr.rFonts.set(f"{{{style.element.nsmap['w']}}}eastAsia", "Yu Gothic")
        style.font.color.rgb, spacing = RGBColor(0x1B, 0x1F, 0x24), style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(size if is_bold else 1.5), Pt(1.5), 1
    if not base:
        page = file.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(20), Mm(16), Mm(16), Mm(20)
        parts = re.split("(#[12])", Wording(document.lang)("page_of"))
        numbers = "".join({"#1": _field("PAGE"), "#2": _field("NUMPAGES")}.get(each) or _run(each) for each in parts)
        page.footer.paragraphs[0]._p.extend(_elements(numbers))
        page.footer.paragraphs[0].alignment = 2
    about = file.core_properties
    about.title, about.author, about.comments = xml_text(document.title)[:255], "", ""
    about.language, about.created = document.lang, datetime(1980, 1, 1)
    about.modified = about.created
    return file


def word(document: Document, templates: Path | None) -> bytes:
    file = _started(document, templates / BASE if templates and (templates / BASE).is_file() else None)
    writer, buffer = _Writer(document, file), io.BytesIO()
    fields = model.Table([], [model.TableRow([[label], value]) for label, value in document.fields], "ll")
    first, *rest = [writer.blocks(section) for section in document.sections if section] or [""]
    head = writer.paragraph(_run(document.kind)) + writer.paragraph(_run(document.title), "Title")
    new_page = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>' * bool(rest)
    for element in _elements(head + writer.table(fields, _ROOM, 0) + first + new_page + "".join(rest)):
        file.element.body.sectPr.addprevious(element)
    file.save(buffer)
    return undated(buffer.getvalue())
