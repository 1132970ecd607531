"""From a grid to a table: its header, its rows of data, and the rows that are something else."""

import re
from collections import Counter
from collections.abc import Collection
from functools import partial
from itertools import chain, zip_longest

from kijun.faults import Place, error
from kijun.language import Text, phrase
from kijun.limits import LONGEST_TERM
from kijun.numeric import narrow
from kijun.readers.addresses import column_letter
from kijun.readers.data import DataTable, Field, Grid, LeftOut
from kijun.readers.header import Header, find_header, is_header, is_number_like, is_ruled
from kijun.readers.headings import Heading
from kijun.readers.numbers import are_plain
from kijun.readers.sizes import check_characters
from kijun.readers.vocabulary import DITTO, PARAMETERS, is_summary

PLAIN = "data"
_RANGE_SIGNS = {"~", "～", "〜", "-", "–", "to"}
_TYPED_ONCE = ("hole", "sample", "layer", "ground")


def lay_out(grid: Grid, wanted: Collection[str] = (), header_row: int | None = None) -> DataTable | None:
    """None if the grid has no header with rows under it."""
    header = find_header(grid, wanted, header_row)
    body = [at for at in range(header.last + 1, len(grid.rows)) if any(grid.rows[at])] if header else []
    if not header or not body:
        return None
    headings, further = _spread(grid, header), _further_table(grid, header, body, header_row is not None)
    body = body[: len(body) - len(further)]
    columns = [list(each) for each in zip_longest(*(grid.rows[at] for at in body), fillvalue="")]
    columns += [[""] * len(body) for _ in range(len(headings) - len(columns))]
    headings += [Heading("")] * (len(columns) - len(headings))
    others = _other_rows(grid, header, body, headings, columns)
    _join_ranges(headings, columns)
    _fill_labels(grid, body, headings, columns, others)
    repeated = ([each.text] * len(body) for each in headings if len(each.text) > LONGEST_TERM)  # As keys in JSON.
    check_characters(chain(columns, repeated), grid.locate(header.main, 0))
    above = [at for at in range(header.first) if any(grid.rows[at])]
    reasons = phrase("left_title"), phrase("left_numbers_above")
    left_out = [_left(grid, at, reasons[sum(map(is_number_like, grid.rows[at])) > 1]) for at in above]
    left_out += [_left(grid, at, phrase("left_other_table")) for at in further[:1]]
    left_out += [_left(grid, body[index], reason) for index, reason in sorted(others.items())]
    if others:
        columns = [[cell for index, cell in enumerate(each) if index not in others] for each in columns]
        body = [at for index, at in enumerate(body) if index not in others]
    if not body:
        return None
    _check_widths(grid, header, body, headings, columns)

    def locate(column: int, index: int) -> Place:
        return grid.locate(body[index], column)

    fields = [
        Field(heading, cells, grid.locate(header.main, column), partial(locate, column), column_letter(column))
        for column, (heading, cells) in enumerate(zip(headings, columns, strict=True))
        if heading.text
    ]
    unheaded = [column_letter(at) for at, heading in enumerate(headings) if not heading.text and any(columns[at])]
    remarks = [(None, phrase("no_heading", columns=", ".join(unheaded)))] if unheaded else []
    return DataTable(PLAIN, fields, [at + 1 for at in body], grid.sheet, grid.separator, left_out, remarks)


def _spread(grid: Grid, header: Header) -> list[Heading]:
    """A heading that is merged over several specimens is that of each."""
    headings = list(header.headings)
    for (row, first), (_, last) in grid.merged:
        own = headings[first : last + 1]
        is_result = row == header.main and len(own) > 1 and own[0].meaning in PARAMETERS
        if is_result and not any(each.text for each in own[1:]):
            numbers = map(str, range(1, len(own) + 1))
            headings[first : last + 1] = [Heading(f"{own[0].text} {each}", (own[0].text, each)) for each in numbers]
    return headings


def _further_table(grid: Grid, header: Header, body: list[int], is_stated: bool) -> list[int]:
    """The rows from another header on."""
    own = _trimmed(grid.rows[header.main])
    for index, at in enumerate(body):
        row = grid.rows[at]
        if not any(cell[:1].isdigit() for cell in row) and _trimmed(row) != own and is_header(row):
            if is_stated:
                return body[index:]
            hint = (
                f"say which to read: `header: {header.main + 1}` or `header: {at + 1}`; a list under `file` pools them"
            )
            raise error("a second table with other headings begins here", grid.locate(at, 0), hint)
    return []


def _left(grid: Grid, at: int, reason: Text) -> LeftOut:
    return LeftOut(at + 1, ", ".join(cell for cell in grid.rows[at] if cell), reason)


def _other_rows(
    grid: Grid, header: Header, body: list[int], headings: list[Heading], columns: list[list[str]]
) -> dict[int, Text]:
    """By index in the body, the rows that are not data, and what they are."""
    is_plain = [are_plain(cells) for cells in columns]
    texts = [cells for cells, plain in zip(columns, is_plain, strict=True) if not plain]
    labels = {
        cell for cells in texts for cell in set(cells) if cell and not cell[-1].isdigit() and is_summary(narrow(cell))
    }
    header_rows = [_trimmed(row) for row in grid.rows[header.first : header.last + 1]]
    depths = [at for at, each in enumerate(headings) if each.meaning in ("depth", "top", "elevation")]
    is_wide, found, at_foot = sum(bool(each.text) for each in headings) > 1, {}, True
    has_numbers = any(is_plain) or any(map(is_number_like, grid.rows[body[0]] + grid.rows[body[len(body) // 2]]))
    for index in reversed(range(len(body))):
        row = grid.rows[body[index]]
        is_labelled = bool(labels) and not labels.isdisjoint(row)
        if not is_labelled and any(cell[:1].isdigit() for cell in row) and row != grid.rows[header.main]:
            at_foot = False
            continue
        cells = [cell for cell in row if cell]
        has_depth = any(is_number_like(columns[at][index]) for at in depths)
        if _trimmed(row) in header_rows:
            found[index] = phrase("left_header")
        elif is_labelled and has_numbers and _is_summary(cells, labels, at_foot, has_depth, bool(depths)):
            found[index] = phrase("left_summary")
        elif is_ruled(row) or (
            is_wide and has_numbers and (at_foot or len(cells) == 1) and not any(map(is_number_like, cells))
        ):
            found[index] = phrase("left_note")
        else:
            at_foot = False
    return found


def _is_summary(cells: list[str], labels: set[str], at_foot: bool, has_depth: bool, table_has_depth: bool) -> bool:
    """A remark such as `average` beside a test's depth does not make its row a mean."""
    if table_has_depth:
        return not has_depth or (cells[0] in labels and cells[0].casefold() not in ("n", "cv"))
    return at_foot and cells[0] in labels


def _trimmed(row: list[str]) -> str:
    return "\0".join(row).rstrip("\0")


def _join_ranges(headings: list[Heading], columns: list[list[str]]) -> None:
    """`14.00`, `～` and `15.00` in three cells under one heading are one range."""
    for at in range(len(columns) - 2):
        if headings[at].text and not headings[at + 1].text and not headings[at + 2].text:
            signs = set(columns[at + 1]) - {""}
            if signs and signs <= _RANGE_SIGNS:
                pairs = zip(columns[at], columns[at + 2], strict=True)
                columns[at] = [f"{top}～{bottom}" if bottom else top for top, bottom in pairs]
                columns[at + 1] = columns[at + 2] = [""] * len(columns[at])


def _fill_labels(
    grid: Grid, body: list[int], headings: list[Heading], columns: list[list[str]], others: Collection[int]
) -> None:
    """A hole, sample or layer that is typed once, and merged text, hold for the rows below. A result never does."""
    index_of = {at: index for index, at in enumerate(body)} if grid.merged else {}
    for (top, column), (bottom, _) in grid.merged:
        if top in index_of and column < len(columns) and not is_number_like(text := columns[column][index_of[top]]):
            for at in (at for at in range(top, bottom + 1) if at in index_of):
                columns[column][index_of[at]] = text
    holes = next((cells for heading, cells in zip(headings, columns, strict=True) if heading.meaning == "hole"), None)
    for heading, cells in sorted(zip(headings, columns, strict=True), key=lambda pair: pair[1] is not holes):
        if heading.meaning not in _TYPED_ONCE or DITTO.union([""]).isdisjoint(cells):
            continue
        last = ""
        for index, cell in enumerate(cells):
            if holes and cells is not holes and index and holes[index] != holes[index - 1]:
                last = ""
            is_label = index not in others or (sum(map(bool, grid.rows[body[index]])) == 1 and not is_summary(cell))
            last = cell if cell and cell not in DITTO and is_label else last
            cells[index] = last


def _check_widths(
    grid: Grid, header: Header, body: list[int], headings: list[Heading], columns: list[list[str]]
) -> None:
    """In text, a row of another length may have its cells under the wrong headings."""
    if grid.separator is None:
        return
    widths = Counter(len(grid.rows[at]) for at in body)
    own = max(len(row) for row in grid.rows[header.first : header.last + 1])
    usual = own if own in widths else widths.most_common(1)[0][0]
    least = min(widths)
    for at in body:
        row = grid.rows[at]
        extra = next((column for column in range(own, len(row)) if row[column]), None) if len(row) > own else None
        is_split = grid.separator == "," and len(row) > max(usual, own) and re.search(r"\d,\d", ",".join(row))
        is_spilt = grid.separator == "," and len(row) == own > least and headings[own - 1].meaning is None
        if is_spilt and re.fullmatch(r"[1-9]\d{0,2},\d{3}(\.\d+)?", ",".join(row[-2:])):
            hint = "if it is one number, put it in quotation marks; if not, give every row all its commas"
            raise error(f"`{','.join(row[-2:])}` could be one number or two cells", grid.locate(at, own - 2), hint)
        if extra is not None or (is_split and len(widths) > 1):
            hint = "a number with a comma in it needs quotation marks; if the header is another row, give `header`"
            place = grid.locate(at, len(row) - 1 if extra is None else extra)
            raise error(f"this cell has no heading in row {header.main + 1}", place, hint)
        if len(row) < own and grid.separator == " ":
            hint = "spaces cannot show which cell is empty: write `-` in it, or save the table as CSV"
            raise error("this row has fewer cells than the header", grid.locate(at, 0), hint)
    last = len(grid.rows[body[-1]])
    if not grid.is_ended and body[-1] == len(grid.rows) - 1 and last < usual and widths[last] == 1:
        hint = "the file may be cut off; if it is whole, end this line"
        raise error("the last row stops short", grid.locate(body[-1], last), hint)
