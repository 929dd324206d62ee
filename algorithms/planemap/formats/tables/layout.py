"""Finding a table's delimiter, whether it lists edges or neighbours, and where the ends stand."""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from planemap.errors import InputError
from planemap.exact import brief, is_number
from planemap.formats.records import COMMENT_MARKS
from planemap.formats.settings import Settings
from planemap.formats.tables.adjacency_lists import is_adjacency_list, lists_in_cells
from planemap.formats.tables.cells import (
    SAMPLE_LINES,
    Line,
    Row,
    cells_of,
    chosen_columns,
    delimiter_name,
    has_row_numbers,
    is_weight,
    likely_delimiters,
    split_rows,
    widths_of,
)
from planemap.formats.tables.headers import edge_columns, split_header
from planemap.formats.tables.notations import arrow_rows, multiline_rows, without_arrows
from planemap.formats.tables.sanity import require_edge_rows

# Two names and a weight with a decimal comma, as in `a b 1,5`.
_DECIMAL_COMMA_ROW = re.compile(r'\s*+(?:(?:"[^"]*+"|[^\s,]++)\s++){2}-?\d++,\d++\s*+')
_ZERO = re.compile(r"0(\.0++)?")
_ZERO_OR_ONE = re.compile(r"[01](\.0++(e\+00)?)?")
_COLUMNS_COMPARED = 5


class Layout(NamedTuple):
    """Where the edges stand in an edge list."""

    delimiter: str
    header: Row | None
    rows: list[Row]  # one for each edge
    columns: tuple[int, int]  # the indices of the two ends


def delimiter_and_rows(lines: Sequence[Line], settings: Settings) -> tuple[str, list[Row]]:
    """Choose the delimiter and split the lines. Edges such as `a -> b` count as split at spaces."""
    rows = None if settings.delimiter else arrow_rows(lines)
    if rows:
        return " ", rows
    delimiter = _best_delimiter(lines, settings)
    rows = split_rows(lines, delimiter)
    if delimiter == " ":
        rows = [without_arrows(row) for row in rows]
    return delimiter, rows


def find_layout(
    text: str, delimiter: str, rows: list[Row], settings: Settings, notes: list[str]
) -> Layout | list[Row]:
    """Return the layout if the table is an edge list, and else the rows of its adjacency list."""
    lists = multiline_rows(text, rows) if settings.format in (None, "adjacency") else None
    if lists:
        return lists
    if rows and not rows[0].cells[0]:  # the corner of a table with titles on both sides
        _refuse_matrix(rows[1:], settings)
    header, rows = split_header(rows, settings, notes)
    _refuse_hidden_rows(text, rows)
    if not rows:
        raise InputError("it holds no edges")

    is_declared_edge_list = settings.format == "edges" or settings.columns
    lists = None if is_declared_edge_list else lists_in_cells(rows)
    if lists:
        return lists
    if settings.format in ("adjacency", "rotation"):
        return rows

    _refuse_matrix(rows, settings)
    named_columns = edge_columns(header) if header else None
    if settings.columns:
        columns = chosen_columns(settings.columns, header)
    elif header and named_columns:
        columns = named_columns
        _refuse_spilled_names(rows, columns, len(header.cells), delimiter)
    elif settings.format == "edges":
        columns = (0, 1)
    elif _are_numbered_edges(rows):
        columns = (1, 2)
        notes.append("column 1 numbers the rows, so columns 2 and 3 are the edges")
    elif not _has_three_titled_columns(header, rows) and is_adjacency_list(rows, delimiter):
        return rows
    else:
        columns = _unnamed_columns(header, rows, delimiter, notes)
        if settings.is_left_to_the_content and columns == (0, 1):
            is_spaced = delimiter == " " and not settings.has_table_extension
            require_edge_rows(rows, text, is_spaced)
    return Layout(delimiter, header, rows, columns)


def _best_delimiter(lines: Sequence[Line], settings: Settings) -> str:
    """Take the likeliest delimiter, unless only another makes names recur across the columns."""
    *marks, last_resort = likely_delimiters(lines, settings)
    if not marks:
        return last_resort
    sample = lines[:SAMPLE_LINES]
    last_lines = sample[1:][-2:] or sample  # without the first, which may be a header
    if all(_DECIMAL_COMMA_ROW.fullmatch(line) for _, line in last_lines):
        is_decimal_comma = marks[0] == "," and not _has_recurring_names(sample, ",")
        return " " if is_decimal_comma else marks[0]
    if len(marks) > 1:
        for mark in marks:
            if _has_recurring_names(sample, mark):
                return mark
    return marks[0]


def _has_recurring_names(lines: Sequence[Line], delimiter: str) -> bool:
    """Whether the first two columns share a name, if the lines are split at this delimiter."""
    try:
        return (0, 1) in _recurring_pairs(split_rows(lines, delimiter))
    except InputError:
        return False


def _recurring_pairs(rows: Sequence[Row]) -> list[tuple[int, int]]:
    """List the pairs among the first columns that share a name, as the ends of edges mostly do."""
    indices = range(_COLUMNS_COMPARED)
    names = [cells_of(rows, i, i + 1) - {""} for i in indices]
    return [(i, j) for i, j in combinations(indices, 2) if names[i] & names[j]]


def _are_numbered_edges(rows: Sequence[Row]) -> bool:
    """Whether row numbers stand before two columns that share names, none of them a number."""
    if not has_row_numbers(rows) or len(widths_of(rows)) > 1:
        return False
    if any(map(is_number, cells_of(rows, 1, 3))):
        return False
    return [pair for pair in _recurring_pairs(rows) if 1 in pair] == [(1, 2)]


def _has_three_titled_columns(header: Row | None, rows: Sequence[Row]) -> bool:
    """Whether the header suggests that each row is two ends and a value."""
    if not header or "neighbo" in header.cells[-1].lower():
        return False
    return len(header.cells) == 3 and widths_of(rows) == {3}


def _unnamed_columns(
    header: Row | None, rows: Sequence[Row], delimiter: str, notes: list[str]
) -> tuple[int, int]:
    """Take the first two columns, after any index that pandas wrote, unless others seem meant."""
    has_index = header is not None and not header.cells[0]
    first = 1 if has_index else 0
    columns = first, first + 1
    widths = widths_of(rows)
    if max(widths) <= first + 2:
        return columns
    if header and [cell.casefold() for cell in header.cells[first + 1 : first + 3]] == ["x", "y"]:
        question = "these seem to be points, so which columns hold the ends of edges?"
        raise header.ambiguity(question, "columns=1:2", "polygon")
    if not has_index:
        _refuse_likelier_columns(rows)
    width = len(header.cells) if header else min(widths)
    _refuse_spilled_names(rows, columns, max(width, 2), delimiter)
    notes.append(f"columns {first + 1} and {first + 2} are the edges; the others were ignored")
    return columns


def _refuse_likelier_columns(rows: Sequence[Row]) -> None:
    """Raise an error if two other columns look more like the ends than the first two do."""
    pairs = _recurring_pairs(rows)
    is_numbered = has_row_numbers(rows)
    if (0, 1) in pairs and not is_numbered:
        return
    last = rows[-1].cells
    for i, j in pairs:
        # Columns of numbers often share a value by chance.
        holds_words = j < len(last) and not is_number(last[j])
        if holds_words or (is_numbered and i == 1):
            raise rows[0].ambiguity(
                "which columns hold the ends?", "columns=1:2", f"columns={i + 1}:{j + 1}"
            )


def _refuse_spilled_names(
    rows: Sequence[Row], columns: tuple[int, int], width: int, delimiter: str
) -> None:
    """Raise an error if a row may be wider than `width` because a name holds the delimiter."""
    wide_rows = [row for row in rows if len(row.cells) > width]
    if not wide_rows:
        return
    i, j = columns
    names = cells_of(rows, i, i + 1) | cells_of(rows, j, j + 1)
    if all(map(is_number, names)):
        return
    for row in wide_rows:
        extras = row.cells[max(columns) + 1 :]
        if (delimiter == " " and not all(map(is_weight, extras))) or names.intersection(extras):
            raise row.ambiguity(
                f"does a name hold a {delimiter_name(delimiter)}? Then put it in quotes. "
                "Or is the rest to be ignored, or is it more neighbours?",
                f"columns={i + 1}:{j + 1}",
                "adjacency",
            )


def _refuse_matrix(rows: Sequence[Row], settings: Settings) -> None:
    """Raise an error if the rows look like an adjacency matrix, perhaps after a column of names."""
    size = len(rows)
    is_square = widths_of(rows) in ({size}, {size + 1})
    if settings.format == "edges" or settings.columns or not is_square or size < 3:
        return
    matrix = [row.cells[-size:] for row in rows]
    is_symmetric = all(matrix[i][j] == matrix[j][i] for i, j in combinations(range(size), 2))
    has_zero_diagonal = all(_ZERO.fullmatch(matrix[i][i]) for i in range(size))
    is_binary = all(map(_ZERO_OR_ONE.fullmatch, cells_of(rows, 1)))
    if (is_symmetric and has_zero_diagonal) or is_binary:
        raise rows[0].fault("this looks like an adjacency matrix; list the edges instead")


def _refuse_hidden_rows(text: str, rows: Sequence[Row]) -> None:
    """Raise an error if a line that was skipped as a comment starts with a name such as #1."""
    marked_names = {name for name in cells_of(rows, 1, 2) if name.startswith(COMMENT_MARKS)}
    if not marked_names:
        return
    for number, line in enumerate(text.split("\n"), 1):
        start = re.split("[\t;,|]", line)[0].strip()
        if start in marked_names:
            raise InputError(
                f"line {number}: it is ambiguous whether {brief(start)} starts a comment or names "
                "a vertex; put the name in quotes"
            )
