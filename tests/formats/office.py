"""Reading the documents back, and having LibreOffice calculate a workbook."""

import re
import shutil
import subprocess
import unicodedata
import zipfile
from xml.etree import ElementTree

import openpyxl
from pypdfium2 import PdfDocument

from helpers import need, parse_html


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", unicodedata.normalize("NFKC", text)).replace("−", "-")


def word_xml(path):
    with zipfile.ZipFile(path) as archive:
        return ElementTree.fromstring(archive.read("word/document.xml"))


def text_of(path):
    if path.suffix == ".pdf":
        with PdfDocument(path) as document:
            return squeezed("".join(page.get_textpage().get_text_range() for page in document))
    if path.suffix == ".docx":
        return squeezed("".join(word_xml(path).itertext()))
    if path.suffix == ".xlsx":
        book = openpyxl.load_workbook(path, data_only=True)
        return squeezed(
            "".join(str(each) for sheet in book for row in sheet.values for each in row if each is not None)
        )
    return squeezed(parse_html(path.read_text(encoding="utf-8")).find("body")[0].text)


def cell_of(book, sheet, name):
    (cell,) = [row[2] for row in book[sheet].iter_rows(min_row=3) if row[1].value == name]
    return cell


def column_of(book, sheet, name):
    (column,) = [each for each in book[sheet].iter_cols(min_row=3) if each[0].value == name]
    return column[3:]


def recalculated(books, folder):
    """openpyxl saves no cached values, so every value that comes back is LibreOffice's own."""
    need(shutil.which("soffice"), "LibreOffice is not installed")
    for name, book in books.items():
        book.save(folder / f"{name}.xlsx")
    files = [folder / f"{name}.xlsx" for name in books]
    words = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    subprocess.run(
        ["soffice", *words, "--outdir", folder / "out", *files], check=True, capture_output=True, timeout=200
    )
    return {name: openpyxl.load_workbook(folder / "out" / f"{name}.xlsx", data_only=True) for name in books}
