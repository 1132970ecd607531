"""Finding the header among a grid's first rows, below any titles."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import groupby, islice, pairwise

from kijun.faults import error
from kijun.limits import LONGEST_TERM
from kijun.numeric import narrow
from kijun.readers.data import Grid
from kijun.readers.headings import Heading, as_unit
from kijun.readers.vocabulary import MISSING

_ROWS_SEARCHED = 300
_MOST_HEADER_ROWS = 4
_NUMBER_LIKE = re.compile(r"\(?(?:[<>≦≧≤≥=]+|G\.?L\.?|E\.?L\.?|T\.?P\.?)?\s*[-+▲△]?\s*\.?\d[^\u3040-\u9fff]*")
_RULED = re.compile(r"[-=_+|─━:\s]*")


def is_number_like(cell: str) -> bool:
    """Whether a cell is meant as a number, a range or a bound. `2nd test` is not."""
    if len(cell) > LONGEST_TERM:
        return False
    return bool(_NUMBER_LIKE.fullmatch(narrow(cell))) and not re.search(r"[A-Za-z]{5}|\d(st|nd|rd|th)\b", cell)


def is_ruled(cells: list[str]) -> bool:
    """A line drawn across a table."""
    return bool(_RULED.fullmatch("".join(cells))) and any(len(cell) > 2 for cell in cells)


@dataclass(frozen=True)
class Header:
    first: int
    main: int
    last: int
    """Indices of its rows."""
    headings: list[Heading]


def find_header(grid: Grid, wanted: Collection[str], stated: int | None) -> Header | None:
    """`wanted` are headings that the user named. `stated` is the number of the header's row."""
    filled = list(islice((at for at, row in enumerate(grid.rows) if any(row) and not is_ruled(row)), _ROWS_SEARCHED))
    if stated is not None:
        if not 0 < stated <= len(grid.rows) or not any(grid.rows[stated - 1]):
            raise error(f"row {stated} has no headings", grid.locate(0, 0), "check `header`")
        below = [at for at in range(stated, min(stated + 1, len(grid.rows))) if _is_units(grid.rows[at])]
        return _header(grid, None, stated - 1, below)
    found = list(_candidates(grid, filled, wanted))
    if found:
        named = [header for (known, _), header in found if known > 1]
        best = named[0] if named else max(found, key=lambda each: each[0])[1]
        return next(header for _, header in found if header.headings == best.headings)
    # A header may have numbers in it, and a table may have none.
    widest = max((sum(map(bool, grid.rows[at])) for at in filled), default=0)
    for at in filled[:-1]:
        cells = [cell for cell in grid.rows[at] if cell]
        if len(cells) == widest:
            is_named = _known(cells, wanted) > 0 and not is_number_like(cells[0])
            return _header(grid, None, at, []) if is_named else None
    return None


def is_header(row: list[str]) -> bool:
    return not _is_data(row) and _known(row, ()) > 1 and any(Heading(cell).meaning in ("depth", "top") for cell in row)


def _numbers_specimens(row: list[str]) -> bool:
    """`1`, `2`, `3` under one heading, with no depth before them."""
    first = row.index("1") if "1" in row else 0
    return (
        row[first : first + 2] == ["1", "2"]
        and first > 0
        and not any(map(is_number_like, row[:first]))
        and all(cell in ("", str(at)) or not is_number_like(cell) for at, cell in enumerate(row[first:], start=1))
        and (not row[first - 1] or Heading(row[first - 1]).meaning == "bottom")
    )


def _is_data(row: list[str]) -> bool:
    return any(is_number_like(cell) and not as_unit(cell) for cell in row if cell)


def _known(row: list[str], wanted: Collection[str]) -> int:
    headings = [Heading(cell) for cell in row if cell]
    return sum(bool(each.meaning) or each.text in wanted or each.name in wanted for each in headings)


def _is_units(row: list[str]) -> bool:
    cells = [narrow(cell) for cell in row if cell]
    inner = [cell[1:-1] if cell[0] in "([" else cell for cell in cells]
    found = sum(bool(as_unit(each)) or each != cell for cell, each in zip(cells, inner, strict=True))
    return found > 0 and not any(Heading(cell).meaning not in (None, "unit") and not as_unit(cell) for cell in cells)


def _candidates(grid: Grid, filled: list[int], wanted: Collection[str]) -> Iterator[tuple[tuple[int, int], Header]]:
    """Each run of text that has numbers under it, with how good a header it makes."""
    runs = [(is_data, list(rows)) for is_data, rows in groupby(filled, key=lambda at: _is_data(grid.rows[at]))]
    for (is_data, text), (_, data) in pairwise(runs):
        if is_data:
            continue
        block = text[-_MOST_HEADER_ROWS * 2 :]
        named = [at for at in block if not _is_units(grid.rows[at])] or block[:1]
        main = max(named, key=lambda at: (min(_known(grid.rows[at], wanted), 2), sum(map(bool, grid.rows[at])), at))
        below = [at for at in block if at > main and _continues(grid.rows[at])]
        numbered = grid.rows[data[0]]
        if _numbers_specimens(numbered) and not any(grid.rows[main][numbered.index("2") :][:1]):
            below.append(data[0])
        header = _header(grid, main - 1 if main - 1 in block else None, main, below)
        numbers = [column for at in data for column, cell in enumerate(grid.rows[at]) if is_number_like(cell)]
        headed = sum(column < len(header.headings) and bool(header.headings[column].text) for column in numbers)
        known = _known([each.text for each in header.headings], wanted)
        if headed and (known or headed > len(numbers) / 2):
            yield (min(known, 2), headed), header


def _continues(row: list[str]) -> bool:
    """Whether a row of text under the headings is part of them, and not a first row without numbers."""
    cells = [cell for cell in row if cell]
    is_label = len(cells) == 1 and bool(row[0])
    return _is_units(row) or not (is_label or any(MISSING.fullmatch(cell) for cell in cells))


def _header(grid: Grid, above: int | None, main: int, below: list[int]) -> Header:
    width = max(len(grid.rows[at]) for at in (main, *below, *([] if above is None else [above])))

    def padded(at: int | None) -> list[str]:
        row = [] if at is None else [" ".join(cell.split()) for cell in grid.rows[at]]
        return row + [""] * (width - len(row))

    names, upper, lower = padded(main), padded(above), [padded(at) for at in below]
    unit_rows, counts = [_is_units(row) for row in lower], Counter(names)
    is_title = sum(map(bool, upper)) == 1 and bool(
        upper[next(i for i, pair in enumerate(zip(upper, names, strict=True)) if any(pair))]
    )
    headings, group, last_name, is_joined = [], "", "", False
    for column, name in enumerate(names):
        group = upper[column] or (group if name else "")
        subs = [row[column] for row in lower]
        # A merged cell has its text in its first column.
        last_name = name = name or (last_name if any(subs) and not upper[column] else "")
        own = Heading(name)
        is_part = not name or counts[name] > 1 or own.meaning in ("top", "bottom") or own.meaning is None
        is_needed = (is_part and not is_title) or (bool(Heading(group).own_unit) and not own.own_unit and not is_title)
        if is_title and own.meaning in ("top", "bottom") and Heading(group).meaning == "depth":
            is_needed = True
        parts = [group] if group and is_needed else []
        is_joined |= bool(parts)
        parts += [name] * bool(name)
        marked = [*parts]
        for sub, is_units in zip(subs, unit_rows, strict=True):
            is_bare_unit = bool(as_unit(sub)) or (is_units and bool(re.search("[/%]", sub)))
            if sub and not (is_units and Heading(sub).meaning == "unit"):
                marked.append(f"({sub})" if is_bare_unit and narrow(sub)[0] not in "([" else sub)
                parts += [sub] * (not is_bare_unit and narrow(sub)[0] not in "([")
        headings.append(Heading(" ".join(marked), tuple(parts) if len(marked) > 1 else ()))
    return Header(above if is_joined and above is not None else main, main, max([main, *below]), headings)
