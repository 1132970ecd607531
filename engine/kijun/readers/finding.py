"""Which table of a file, and which of its columns, a project means. Where two could be meant, it must say."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress

from kijun.faults import InputError, Place, Spot, error, listed, suggest
from kijun.located import place_of
from kijun.numeric import narrow
from kijun.readers.data import DataFile, DataTable, Field, Grid
from kijun.readers.ground import LAYERS, SPT
from kijun.readers.header import is_number_like
from kijun.readers.headings import Heading
from kijun.readers.layout import PLAIN, lay_out
from kijun.readers.selection import DEPTH, ELEVATION, Choice, Want
from kijun.readers.vocabulary import folded, meaning

FAULTS_LISTED = 20
_CELLS_LOOKED_AT = 1000


def whole_file(data: DataFile) -> Place:
    return Place(data.source, 0) if data.source.text else Spot(data.source, 0)


def chosen_grids(data: DataFile, sheet: str | None) -> Sequence[Grid]:
    if sheet is None:
        return data.grids
    sheets = {narrow(grid.sheet).strip(): grid for grid in data.grids if grid.sheet}
    if narrow(sheet).strip() not in sheets:
        hint = f"its sheets are {listed(sheets)}" if sheets else f"it is {data.kind}, not a workbook"
        raise error(f"`{data.source.name}` has no sheet `{sheet}`", place_of(sheet) or whole_file(data), hint)
    return [sheets[narrow(sheet).strip()]]


def plain_tables(data: DataFile, sheet: str | None, header: int | None, named: Collection[str] = ()) -> list[DataTable]:
    """The table of each sheet that has one."""
    tables, faults = [], []
    for grid in chosen_grids(data, sheet):
        key = grid.sheet, header, frozenset(named)
        try:
            if table := data.laid_out.get(key) or lay_out(grid, named, header):
                tables.append(data.laid_out.setdefault(key, table))
        except InputError as caught:
            faults.append(caught)
    if faults and not tables:
        raise faults[0]
    return [table for table in tables if any(map(holds_numbers, table.fields))] or tables


def no_table(data: DataFile) -> InputError:
    hint = "a table needs a row of headings; if it has one, give its number as `header`"
    return error("the file has no rows of data under a header", whole_file(data), hint)


def holds_numbers(field: Field) -> bool:
    return any(map(is_number_like, filter(None, field.cells[:_CELLS_LOOKED_AT] + field.cells[-_CELLS_LOOKED_AT:])))


def find_table(data: DataFile, choice: Choice, wants: Mapping[str, Want]) -> DataTable:
    keys, name = choice.keys, data.source.name
    if data.records:
        raise error(f"`{name}` is an earthquake record ({data.kind}), and a table is needed", place_of(keys.file))
    if not data.grids:
        return _delivered(data, choice, wants)
    if keys.table not in (None, PLAIN):
        hint = "choose a workbook's sheet by `sheet`, and a column by its heading"
        raise error(f"`{name}` holds a plain table, and no `{keys.table}`", place_of(keys.table), hint)
    tables = plain_tables(
        data, keys.sheet, keys.header, [*wants, *(h for each in choice.headings.values() for h in each)]
    )
    if not tables:
        raise no_table(data)
    fitting = [table for table in tables if _fits(table, choice, wants)] if len(tables) > 1 else tables
    if len(fitting) != 1:
        sheets = listed(str(table.sheet) for table in fitting or tables)
        raise error(f"several sheets of `{name}` hold a table", place_of(keys.file), f"give `sheet`: one of {sheets}")
    return fitting[0]


def _fits(table: DataTable, choice: Choice, wants: Mapping[str, Want]) -> bool:
    with suppress(InputError):
        found = find_columns(table, choice, wants, "")
        return all(name in found or (name == DEPTH and ELEVATION in found) for name in wants if wants[name].is_required)
    return False


def _delivered(data: DataFile, choice: Choice, wants: Mapping[str, Want]) -> DataTable:
    chosen_grids(data, choice.keys.sheet)
    subject = next((want.subject for want in wants.values() if want.subject), None)
    name = choice.keys.table or subject or (LAYERS if "thickness" in wants else None)
    name = SPT if name == "N" else name
    if name and data.broken.get(name):
        raise InputError(*data.broken[name][:FAULTS_LISTED])
    if name and name in data.tables:
        return data.tables[name]
    hint = f"give `table`: one of {listed(data.tables)}" if data.tables else "it holds no tests"
    what = f"has no table `{name}`" if name else "holds several tables"
    raise error(f"`{data.source.name}` {what}", place_of(choice.keys.table) or place_of(choice.keys.file), hint)


def named_field(table: DataTable, name: str, file: str) -> Field:
    """The column under a heading, which may be written without its unit, in another case, or by its meaning."""
    for is_same in (
        lambda heading: heading.text == name,
        lambda heading: narrow(heading.text).replace(" ", "") == narrow(name).replace(" ", ""),
        lambda heading: heading.name == narrow(name),
        lambda heading: folded(heading.name).casefold() == folded(narrow(name)).casefold(),
        lambda heading: any(narrow(name) in (narrow(part), Heading(part).name) for part in heading.parts),
        lambda heading: table.is_plain and heading.meaning == name,
        lambda heading: bool(heading.meaning) and narrow(name) in heading.name.split(),
    ):
        if found := [field for field in table.fields if is_same(field.heading)]:
            return _only(found, name, "name one by its whole heading")
    if not table.is_plain and name == table.name and (value := table.field("value")):
        return value
    headings = [field.heading.text for field in table.fields]
    near = suggest(name, headings)
    hint = near if "?" in near else f"its headings are {listed(headings)}"
    raise error(f"`{file}` has no column `{name}`", place_of(name) or table.fields[0].place, hint)


def _only(found: Sequence[Field], name: str, hint: str) -> Field:
    if len(found) > 1:
        headings = listed(field.heading.text for field in found)
        raise error(
            f"{'two' if len(found) == 2 else 'several'} columns could be `{name}`: {headings}", found[1].place, hint
        )
    return found[0]


def meaning_fields(table: DataTable, what: str, taken: Collection[Field] = ()) -> list[Field]:
    return [field for field in table.fields if field.heading.meaning == what and field not in taken]


def depth_fields(table: DataTable, taken: Collection[Field] = ()) -> tuple[Field, ...]:
    """The column of depths, or a top and a bottom, or none."""
    whole, tops, bottoms = (
        [field for field in meaning_fields(table, what, taken) if holds_numbers(field)]
        for what in (DEPTH, "top", "bottom")
    )
    if not whole and len(tops) == len(bottoms) == 1:
        return tops[0], bottoms[0]
    if found := sorted(whole + tops + bottoms * bool(whole or tops), key=table.fields.index):
        hint = f"say which beside `file`, as in `depth: {found[0].heading.text}`, or `depth: [TOP, BOTTOM]`"
        return (_only(found, DEPTH, hint),)
    return ()


def _is_vague(heading: Heading) -> bool:
    """`strength` may be the quantity that is wanted. `E50` and `qu/2` are others."""
    return heading.meaning is None and not re.search(r"[\d/]", heading.name)


def find_columns(
    table: DataTable, choice: Choice, wants: Mapping[str, Want], file: str
) -> dict[str, tuple[Field, ...]]:
    """The columns of each name that the table has. `elevation` is among them if the table has a depth to give."""
    found = {name: tuple(named_field(table, each, file) for each in own) for name, own in choice.headings.items()}
    if choice.keys.elevation:
        found[ELEVATION] = (named_field(table, choice.keys.elevation, file),)
    if DEPTH in found and found[DEPTH][0].heading.meaning == ELEVATION and ELEVATION not in found:
        found[ELEVATION] = found.pop(DEPTH)[:1]

    def free() -> list[Field]:
        return [field for field in table.fields if not any(field in each for each in found.values())]

    for name, want in wants.items():
        if name in found or name in (DEPTH, ELEVATION):
            continue
        same = [field for field in free() if name in (field.heading.text, field.heading.name)]
        same = same or [field for field in free() if folded(field.heading.name).casefold() == folded(name).casefold()]
        same = same or [field for field in free() if field.heading.meaning == (want.subject or meaning(name) or name)]
        if not same and table.name == SPT and want.subject:
            same = [field for field in free() if field.heading.name == "N"]
        if same:
            every = ", ".join(field.heading.text for field in same)
            hint = f"say which beside `file`, as in `{name}: {same[0].heading.text}`, or pool them: `{name}: [{every}]`"
            found[name] = (_only(same, name, hint),)
    taken = {field for each in found.values() for field in each}
    is_by_elevation = ELEVATION in found
    if DEPTH in wants and DEPTH not in found and not (is_by_elevation and choice.keys.datum):
        found |= {DEPTH: own} if (own := depth_fields(table, taken)) else {}
    levels = meaning_fields(table, ELEVATION, taken) if wants.keys() & {DEPTH, ELEVATION} else []
    if levels and not is_by_elevation and (len(levels) == 1 or choice.keys.datum or DEPTH not in found):
        found[ELEVATION] = (_only(levels, ELEVATION, "say which beside `file`, by `elevation`"),)
    # In a table of depths and one other column of numbers, that column is the one that is wanted.
    lacking = [name for name, want in wants.items() if name not in found and want.is_required and want.subject]
    rest = [
        field
        for field in free()
        if holds_numbers(field) and field.heading.meaning not in ("hole", "sample", "layer", "ground")
    ]
    if len(lacking) == len(rest) == 1 and len(table.fields) == 2 and found and _is_vague(rest[0].heading):
        found[lacking[0]] = (rest[0],)
    return found
