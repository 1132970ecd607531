"""Small valid files of each format, and the means to build others."""

import base64
import io
import re
import struct
import zipfile

import xlwt
from pypdf import PdfWriter
from pypdf.generic import DictionaryObject, NameObject, StreamObject
from xlwt.CompoundDoc import XlsDoc

from helpers import small_standard, write
from kijun.carried import ATTACHMENT
from readers.deliveries import AGS3, SPT, TRIT, ags4, boring, soil_tests, tags
from readers.test_records import AT2, JMA, KNET, PEER
from readers.test_tables import FORMS

TABLES = [each for each in FORMS.values() if isinstance(each, str)] + [
    "hole,layer,ground level,標高,qu (kPa),w (%)\nA,clay,2.5,T.P.-1.5,10,40\n,,2.5,-2～-3,20,ND\nB,sand,1,▲4,30,20\n"
]
CASES = ["x (cm),kind,note\n1,a,first\n2.5,b,\n3 m,a,last\n", "sep=;\nx;kind\n1,5;a\n1.234,5;b\n"]
RECORDS = [
    KNET,
    AT2,
    PEER.format("3    0.0100    NPTS, DT"),
    JMA,
    "time (s),acc (m/s2),NS (gal)\n0,1,5\n0.01,-2,6\n0.02,3,-999\n",
    "# made up\n0.00 1\n0.02 -2\n0.04 3\n",
]
_SHEAR = "<せん断><せん断試験条件コード>B0521</せん断試験条件コード><せん断強さ_全応力>12</せん断強さ_全応力></せん断>"
XML = [
    boring(
        tests=[(1.15, 5, 30), (4, 50, 12), (6, 3, 45)],
        more=tags("孔内水位", 孔内水位="1.20") + tags("S波試験", 上端深度=1, 下端深度=2, 速度=150),
    ),
    soil_tests([("14.00", "15.00", "83.6", "90"), (20, "", 95)]).replace("</試料情報>", f"</試料情報>{_SHEAR}"),
]
AGS = [
    AGS3,
    ags4(
        LOCA=["LOCA_ID|LOCA_GL", "|m", "A|2.5"],
        GEOL=["LOCA_ID|GEOL_TOP|GEOL_BASE|GEOL_DESC", "|m|m|", "A|0|2|Soft CLAY", "A|2|9|Dense SAND"],
        ISPT=[*SPT, "A|1|9|450|9|", "A|2|50|365|0|", "A|3||||N=50 (10,15/20,30 for 10mm)", "A|4|||>50|"],
    ),
    ags4(
        SAMP=["LOCA_ID|SAMP_TOP|SAMP_BASE", "|ft|ft", "A|10|20"],
        TRIT=[TRIT, "|ft|ft|MPa|MPa", "A|10|11|0.2|0.09", "A|30||0.2|-"],
        LUCT=["LOCA_ID|SAMP_TOP|LUCT_UCS", "|ft|kPa", "A|10|40", "A|12|50"],
        WSTG=["LOCA_ID|WSTG_DPTH", "|m", "A|1.5"],
    ),
]


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            content = content if isinstance(content, bytes) else content.encode()
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_STORED if name == "mimetype" else method, 1)
    return file.getvalue()


def stating(archive, size):
    """The archive, with another size in the directory's entry for its last file."""
    at = archive.rindex(b"PK\x01\x02") + 24
    return archive[:at] + struct.pack("<I", size) + archive[at + 4 :]


_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_RELS = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>'
SHEET = "xl/worksheets/sheet1.xml"


def xlsx_parts(rows="", after='<mergeCells><mergeCell ref="A3:A4"/></mergeCells>', text="a"):
    """A table of tests, which is also one of cases, with more rows under it."""
    shared = "".join(f"<si><t>{each}</t></si>" for each in ("depth", "qu (kPa)", "x", "kind", text))
    body = '<row r="1">' + "".join(f'<c r="{c}1" t="s"><v>{at}</v></c>' for at, c in enumerate("ABCD")) + "</row>"
    for r in (2, 3, 4):
        body += f'<row r="{r}"><c r="A{r}"><v>{r}.5</v></c><c r="B{r}"><f>1+1</f><v>{r}0</v></c>'
        body += f'<c r="C{r}" s="1"><v>0.35</v></c><c r="D{r}" t="inlineStr"><is><t>a</t></is></c></row>\n'
    return {
        "_rels/.rels": _RELS.format(f'<Relationship Id="a" Type="{_LINKS}/officeDocument" Target="xl/workbook.xml"/>'),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}"><sheets>'
        '<sheet name="Data" sheetId="1" r:id="a"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _RELS.format(
            f'<Relationship Id="a" Type="{_LINKS}/worksheet" Target="worksheets/sheet1.xml"/>'
        ),
        "xl/styles.xml": f'<styleSheet {_MAIN}><numFmts><numFmt numFmtId="164" formatCode="0.0%"/></numFmts>'
        '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>',
        "xl/sharedStrings.xml": f'<sst {_MAIN} uniqueCount="5">{shared}</sst>',
        SHEET: f'<worksheet {_MAIN}><dimension ref="A1:D4"/><sheetData>{body}{rows}</sheetData>{after}</worksheet>',
    }


def ods_parts(rows=1, columns=1):
    """Its last row and that row's last cell are repeated."""
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"' for each in ("office", "table", "text")
    )
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    number = '<table:table-cell table:number-columns-repeated="{}" office:value-type="float" office:value="{}"/>'.format
    row = '<table:table-row table:number-rows-repeated="{}">{}</table:table-row>\n'.format
    body = row(1, text("depth") + text('qu<text:s text:c="1"/>(kPa)')) + row(2, number(1, 1.5) + number(1, 10))
    body += row(rows, number(1, 2.5) + number(columns, 20))
    return {
        "mimetype": kind,
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Data">{body}</table:table></office:spreadsheet></office:body>'
        "</office:document-content>",
    }


def xls_records():
    """The kind and the bytes of each record of a workbook."""
    sheet = (book := xlwt.Workbook()).add_sheet("Data")
    for at, row in enumerate([["depth", "qu", "x", "kind"], [1.5, 10, 1, "a"], [2.123456789, 20, True, "b"]]):
        for column, cell in enumerate(row):
            sheet.write(at, column, cell)
    sheet.write_merge(3, 4, 0, 0, xlwt.Formula("A2+1"))
    stream, records = book.get_biff_data(), []
    while stream:
        kind, size = struct.unpack_from("<HH", stream)
        records.append((kind, stream[4 : 4 + size]))
        stream = stream[4 + size :]
    return records


def xls(records):
    XlsDoc().save(file := io.BytesIO(), b"".join(struct.pack("<HH", kind, len(own)) + own for kind, own in records))
    return file.getvalue()


_PACKED = re.compile(r'(?<=name="kijun-inputs" content=")[^"]*')


def carried(page):
    with zipfile.ZipFile(io.BytesIO(base64.b64decode(_PACKED.search(page)[0]))) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def carrying(page, archive):
    return _PACKED.sub(base64.b64encode(archive).decode(), page)


def pdf(packed, drawing, like=None, pages=1):
    """Every page has the one drawing."""
    writer, stream = PdfWriter(), StreamObject()
    stream.set_data(drawing)
    first = writer.add_page(like) if like else writer.add_blank_page(100, 100)
    first.replace_contents(stream.flate_encode())
    for page in [first, *(writer.add_blank_page() for _ in range(pages - 1))][bool(like) :]:
        page[NameObject("/Contents")] = first.raw_get("/Contents")
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): DictionaryObject()})
    writer.add_attachment(ATTACHMENT, packed)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def projects(folder):
    """A standard, and a project for each way to take the file `data`."""
    small_standard(
        folder / "small.yaml",
        """
        inputs:
          x: {unit: m}
          kind: {one_of: [a, b]}
          parameter: {one_of: [qu, cu, N]}
          tests:
            columns:
              depth: {unit: m}
              value: {unit: {by: parameter, qu: kPa, cu: kPa, N: ""}}
          record: {type: record, columns: {time: {unit: s}, acceleration: {unit: m/s2}}}
        rules:
          twice: {unit: m, cases: [{when: kind == "a", then: 2 * x}, {otherwise: x}], CITE}
          moment: {empirical: true, formula: sum(tests.depth * tests.value), CITE}
          peak: {unit: m/s2, formula: max(abs(record.acceleration)), CITE}
        calculations:
          table: {title: Table, outputs: [moment]}
          motion: {title: Motion, outputs: [peak]}
        """,
    )
    taken = {
        **{name: f"table, inputs: {{parameter: {name}, tests: data}}" for name in ("qu", "cu", "N")},
        "datum": "table, inputs: {parameter: qu, tests: {file: data, datum: 3 m, where: {depth: {above: 0}}}}",
        "record": "motion, inputs: {record: data}",
        "component": "motion, inputs: {record: {file: data, component: NS}}",
        "columns": "motion, inputs: {record: {file: data, unit: gal}}",
    }
    head = "format: 1\ntitle: A job\nstandard: small.yaml\ncalculations:\n"
    return {name: write(folder / f"{name}.yaml", f"{head}  own: {{use: {own}}}\n") for name, own in taken.items()}
