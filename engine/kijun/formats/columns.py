"""How wide a table's columns should be, for the formats that do not work it out well themselves."""

from kijun.formula.breaking import text_width, width
from kijun.report.document import Line, Math, Table

_PADDING = 2.5


def _widths(line: Line) -> tuple[float, float]:
    """Of its longest word, and of it all."""
    words, whole = [0.0], 0.0
    for part in line:
        if isinstance(part, Math):
            own = width(part.box)
            words.append(min(own, 22))
        else:
            text = part if isinstance(part, str) else part.text
            own = text_width(text)
            words += [len(word) if word.isascii() else min(text_width(word), 10) for word in text.split(" ")]
        whole += own
    return max(words) + _PADDING, whole + _PADDING


def column_widths(table: Table, room: float) -> list[float]:
    """In digits. They add up to less than `room` only if nothing has to wrap."""
    count = len(table.align)
    rows = [table.head, *(row.cells if len(row.cells) == count else row.cells[:-1] for row in table.rows)]
    cells = [[_widths(row[at]) for row in rows if at < len(row)] or [(_PADDING, _PADDING)] for at in range(count)]
    least, most = ([max(cell[side] for cell in column) for column in cells] for side in (0, 1))
    if sum(most) <= room:
        return most
    if sum(least) >= room:
        return [each * room / sum(least) for each in least]
    wanted = [(high - low) ** 0.7 for low, high in zip(least, most, strict=True)]
    return [low + (room - sum(least)) * more / sum(wanted) for low, more in zip(least, wanted, strict=True)]


def column_shares(table: Table, room: float, is_wide: bool) -> list[float | None]:
    """None for each column of a table that may keep its natural width."""
    widths = column_widths(table, room)
    return [round(each, 1) if is_wide or sum(widths) > 0.9 * room else None for each in widths]
