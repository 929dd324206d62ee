"""Lists of coordinates: a corner of a polygon on each line, or a segment."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import accumulate, groupby, pairwise
from typing import Any

from planemap.errors import InputError
from planemap.exact import brief, is_number
from planemap.formats.polygons.geojson_wkt import SEEN_FROM_ABOVE, ring_fields, without_closing
from planemap.formats.records import Fields, at, coordinate
from planemap.formats.settings import Settings
from planemap.formats.tables.cells import (
    Line,
    Row,
    between_gaps,
    chosen_columns,
    content_lines,
    counts_rows,
    is_numeric,
    is_pandas_header,
    likely_delimiters,
    names_columns,
    note_title,
    split_rows,
)
from planemap.polygons.polygon import Polygon

_AXES = (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("longitude", "latitude"))
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


def polygon_fields(text: str, settings: Settings, notes: list[str]) -> Fields:
    """The polygon. A last corner that repeats its ring's first only closes it, and is dropped."""
    delimiter, rows = _best_rows(content_lines(text.replace("−", "-")), settings)
    header, rows = _split_header(rows, settings, notes)
    if not rows:
        raise InputError("it holds no corners; each line needs two numbers")
    columns = _coordinate_columns(header, rows, settings, notes)
    width = len(header.cells if header and len(header.cells) > 1 else rows[0].cells)
    for row in rows:
        if len(row.cells) <= max(columns) or not all(row.cells[column] for column in columns):
            raise row.fault(f"a coordinate is missing in {brief(row.cells)}")
        if not settings.columns and any(map(is_numeric, row.cells[width:])):
            raise row.fault(f"{brief(row.cells)} has more numbers than the first row has columns")
    pairs = [Row(row.line, [row.cells[column] for column in columns]) for row in rows]
    _require_one_decimal_mark(pairs, settings.decimal_comma or delimiter == ";")
    corners = []
    for pair in pairs:
        with at(pair.place):
            corners.append([coordinate(_with_point(cell)) for cell in pair.cells])
    if header and "z" in _titles(header):
        notes.append(SEEN_FROM_ABOVE)
    sizes = [len(rows)] if settings.rings is False else _run_sizes(rows, columns, corners)
    rings = [without_closing(corners[a:b]) for a, b in pairwise(accumulate(sizes, initial=0))]
    if len(rings) > 1 and settings.rings is None:
        whole, second = [without_closing(corners)], rows[sizes[0]]
        if not _is_polygon(whole):
            notes.append(f"{second.place} was taken for the start of a hole")
        elif _is_polygon(rings):
            raise second.ambiguity("does a hole start here?", "holes", "one-ring")
        else:
            notes.append(f"the ring goes on after the break before {second.place}")
            rings = whole
    return ring_fields(rings)


def segment_fields(text: str, settings: Settings) -> Fields | None:
    """A segment on each line, as x1 y1 x2 y2; or None if the last line has not four cells."""
    delimiter, rows = _best_rows(content_lines(text.replace("−", "-")), settings)
    if settings.columns or not rows or len(rows[-1].cells) != 4:
        return None
    if settings.header or not any(map(is_numeric, rows[0].cells)):
        header, *rows = rows
        axes = [re.findall("[xy]", title.casefold()) for title in header.cells]
        if not settings.header and axes != [["x"], ["y"]] * 2:
            raise header.fault(f"the columns {brief(header.cells)} should be x1, y1, x2, y2")
    _require_one_decimal_mark(rows, settings.decimal_comma or delimiter == ";")
    segments = []
    for row in rows:
        if len(row.cells) != 4:
            raise row.fault(f"a segment has four numbers; got {brief(row.cells)}")
        with at(row.place):
            numbers = [coordinate(_with_point(cell)) for cell in row.cells]
        segments.append([numbers[:2], numbers[2:]])
    return {"segments": segments}


def _run_sizes(rows: Sequence[Row], columns: tuple[int, int], corners: list[Any]) -> list[int]:
    """The rows of each ring, if anything parts some: blank lines or a repeated header, a line for
    each, closing corners, or another column that changes or starts again."""
    partings = [list(map(len, between_gaps(rows))), _runs(row.line for row in rows)]
    for column in (column for column in range(len(rows[0].cells)) if column not in columns):
        cells = ["".join(row.cells[column : column + 1]) for row in rows]
        partings += _runs(cells), _runs(accumulate(cell == cells[0] for cell in cells))
    starts = [0]
    for i, corner in enumerate(corners):
        starts += [i + 1] * (i > starts[-1] + 2 and corner == corners[starts[-1]])
    if starts[-1] == len(rows):
        partings.append([end - start for start, end in pairwise(starts)])
    return max((sizes for sizes in partings if min(sizes) > 2), key=len, default=[len(rows)])


def _runs(values: Iterable[object]) -> list[int]:
    return [len(list(run)) for _, run in groupby(values)]


def _is_polygon(rings: list[Any]) -> bool:
    with suppress(InputError):
        return bool(Polygon(rings))
    return False


def has_coordinate_header(lines: Sequence[str]) -> bool:
    """Whether the lines start with the titles x and y above numbers."""
    cells = [re.split(r"[\s,;|]+", line.casefold().replace('"', "").strip()) for line in lines]
    if len(cells) < 3 or cells[0] != ["x", "y"]:
        return False
    return all(is_number(cell) for row in cells[1:] for cell in row if cell)


def _with_point(cell: str) -> str:
    return cell.replace(",", ".") if is_numeric(cell) else cell


def _best_rows(lines: Sequence[Line], settings: Settings) -> tuple[str, list[Row]]:
    """The rows by the delimiter that leaves the fewest cells that are not numbers."""

    def strangers(delimiter: str) -> float:
        with suppress(InputError):
            rows = split_rows(lines[-100:], delimiter)
            words = sum(not is_numeric(c) or c[-1] == "," for row in rows for c in row.cells)
            return words + 1000 * sum(sum(map(is_numeric, row.cells)) < 2 for row in rows)
        return float("inf")

    delimiter = min(likely_delimiters(lines, settings), key=strangers)
    return delimiter, split_rows(lines, delimiter)


def _split_header(
    rows: list[Row], settings: Settings, notes: list[str]
) -> tuple[Row | None, list[Row]]:
    """The last row of words above the corners, and the corners."""
    start = 1 if settings.header else 0
    for index, row in enumerate(rows[:10] if settings.header is not False else ()):
        if _axis_columns(row) or names_columns(row, settings.columns):
            start = index + 1
            break
        is_count = row.cells == [str(len(rows) - index - 1)]
        if index <= start and (
            is_count or _is_title(row, rows[-1]) or _numbers_columns(rows, index)
        ):
            start = index + 1
        elif is_numeric(row.cells[0]):
            break
    header = rows[start - 1] if 0 < start <= len(rows) else None
    for row in rows[:start]:
        if not (row is header and (_axis_columns(row) or names_columns(row, settings.columns))):
            note_title(row, notes)
    return header, [row for row in rows[start:] if not header or row.cells != header.cells]


def _is_title(row: Row, corner: Row) -> bool:
    """A row with a number may rather be a corner whose other coordinate is missing or misspelt."""
    numbers = sum(map(is_numeric, row.cells))
    is_wider = len(row.cells) > len(corner.cells) and not is_numeric(row.cells[0])
    return numbers == 0 or (numbers == 1 and is_wider)


def _numbers_columns(rows: Sequence[Row], index: int) -> bool:
    """pandas' `0,1` is no corner above an index, nor above numbers that all have a point."""
    row = rows[index]
    return is_pandas_header(row) and (
        not row.cells[0] or all("." in cell for other in rows[index + 1 :] for cell in other.cells)
    )


def _titles(header: Row) -> list[str]:
    return [re.split(r"[\W_]", cell.casefold())[0] for cell in header.cells]


def _axis_columns(header: Row) -> tuple[int, int] | None:
    titles = _titles(header)
    pairs = ((titles.index(x), titles.index(y)) for x, y in _AXES if x in titles and y in titles)
    return next(pairs, None)


def _coordinate_columns(
    header: Row | None, rows: Sequence[Row], settings: Settings, notes: list[str]
) -> tuple[int, int]:
    if settings.columns:
        return chosen_columns(settings.columns, header)
    if header and (columns := _axis_columns(header)):
        return columns
    numeric = [index for index, cell in enumerate(rows[0].cells) if is_numeric(cell)]
    is_numbered = (header and not header.cells[0]) or counts_rows(rows)
    is_flat = len({"".join(row.cells[2:3]) for row in rows}) == 1  # then these are x, y and z
    if numeric == [0, 1, 2] and is_numbered and not is_flat:
        notes.append("column 1 numbers the rows, so columns 2 and 3 are x and y")
        return 1, 2
    if len(numeric) > 2:
        raise rows[0].ambiguity("which columns are x and y?", "columns=1:2", "columns=2:3")
    return (numeric[0], numeric[1]) if len(numeric) == 2 else (0, 1)


def _require_one_decimal_mark(pairs: Sequence[Row], comma_is_decimal: bool) -> None:
    commas = [(row, cell) for row in pairs for cell in row.cells if "," in cell]
    if not commas:
        return
    if dotted := next((row for row in pairs if "." in "".join(row.cells)), None):
        raise dotted.fault(
            f"{brief(dotted.cells)} is ambiguous: it has a point, and {commas[0][0].place} has a "
            "comma. Write all numbers with one decimal mark, and no mark for thousands"
        )
    if not comma_is_decimal and all(_THOUSANDS.fullmatch(cell) for _, cell in commas):
        raise commas[0][0].ambiguity(
            "does the comma mark thousands? Then remove it. Is it a decimal comma?", "decimal-comma"
        )
