"""Telling the header of an edge list from its edges, and finding the columns that it names.

A header is *known* if two of its titles are a usual pair of names for the ends of an edge, such as
`source` and `target`. An *unknown* header shows only in being unlike the rows below it.
"""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import combinations

from planemap.exact import is_number
from planemap.formats.settings import Settings
from planemap.formats.tables.cells import (
    Row,
    cells_of,
    is_numeric,
    is_pandas_header,
    names_columns,
    note_title,
    widths_of,
)
from planemap.formats.tables.titles import (
    MOST_TITLES,
    are_symbols,
    count_uses,
    stands_out,
    without_titles,
)

MOST_COLUMNS = 30  # the titles of any further columns are not looked at
_LONGEST_TITLE = 100
# The usual titles of the two ends, without `_FILLERS`. So "" stands for `node` or `id`.
_END_TITLES = {
    ("source", "target"), ("source", "destination"), ("source", "dest"), ("source", "sink"),
    ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"), ("origin", "destination"),
    ("from", "to"), ("tail", "head"), ("start", "end"), ("parent", "child"), ("u", "v"),
    ("", "neighbor"), ("", "neighbour"), ("", "neighbors"), ("", "neighbours"),
    ("left", "right"), ("first", "second"), ("i", "j"),
    ("von", "nach"), ("quelle", "ziel"), ("van", "naar"), ("origen", "destino"),
}  # fmt: skip
_FILLERS = re.compile(r"[\W_]|node|vertex|name|id$")
_NEIGHBOUR_TITLE = re.compile(r"neighbo|adjacent|borders?\b|nachbar|voisin|vecin|buurland", re.I)
_LETTER_TITLES = ("ab", "uv", "ij", "xy")
# A stem and a suffix, as in `city1`, `v2`, `room_a` and `nodeb`.
_NUMBERED = re.compile(r"(\D{2,}?|[vn])[\W_]?([12])|(.{2,}?)[\W_]([ab])|(node|vertex)([ab])")


def split_header(
    rows: list[Row], settings: Settings, notes: list[str]
) -> tuple[Row | None, list[Row]]:
    """Return the header, if there is one, and the rows of data below it and below any titles."""
    if settings.header is False or not rows:
        return None, rows
    index = _index_of_known_header(rows, settings)
    if index is not None:
        for title in rows[:index]:
            note_title(title, notes)
        header = rows[index]
        # Files that were joined repeat their header.
        return header, [row for row in rows[index:] if row.cells != header.cells]
    if settings.header:
        # The user says that there is a header. Only single cells above an even table are titles.
        while len(rows) > 2 and len(rows[0].cells) == 1 and len(widths_of(rows[1:])) == 1:
            note_title(rows[0], notes)
            rows = rows[1:]
        return rows[0], rows[1:]
    return _split_unknown_header(without_titles(rows, notes), notes)


def edge_columns(header: Row) -> tuple[int, int] | None:
    """Return the columns of the ends, if the header names them and is no adjacency list's."""
    if "neighbo" in str(header.cells).lower():
        return None
    return _end_columns(header)


def names_like(title: str) -> re.Pattern[str] | None:
    """Return a pattern for the names among which this title would be just another vertex.

    For `v1` those are `v2`, `v3` and so on, and for a single letter all other letters.
    """
    stem, _ = _stem_and_suffix(title.casefold())
    if stem:
        return re.compile(rf"{re.escape(stem)}[\W_]?(\d+|[a-z])", re.IGNORECASE)
    if len(title) == 1:
        return re.compile("[a-z]", re.IGNORECASE)
    return None


def _end_columns(header: Row) -> tuple[int, int] | None:
    """Find two columns whose titles say that they hold the ends of an edge."""
    titles = [cell.casefold() for cell in header.cells[:MOST_COLUMNS]]
    pairs = [(i, j) for i, j in combinations(range(len(titles)), 2) if titles[i] and titles[j]]
    words = [_FILLERS.sub("", title) for title in titles]
    for i, j in pairs:
        if (words[i], words[j]) in _END_TITLES:
            return i, j
        if (words[j], words[i]) in _END_TITLES:
            return j, i
    numbered = [_stem_and_suffix(title) for title in titles]
    for i, j in pairs:
        stem, suffix = numbered[i]
        other_stem, other_suffix = numbered[j]
        if stem == other_stem and (suffix, other_suffix) in (("1", "2"), ("a", "b")):
            return i, j
    return None


def _stem_and_suffix(title: str) -> tuple[str, str]:
    """Split a title such as `city1` or `room_a`. Any other title gives two empty strings."""
    match = _NUMBERED.fullmatch(title[:_LONGEST_TITLE])
    if not match:
        return "", ""
    stem, suffix = [group for group in match.groups() if group]
    return stem, suffix


def _index_of_known_header(rows: Sequence[Row], settings: Settings) -> int | None:
    uses = count_uses(rows)
    for index, row in enumerate(rows[:MOST_TITLES]):
        if names_columns(row, settings.columns) or _is_known_header(row, rows, uses, settings):
            return index
        if len(row.cells) >= 2 and all(uses[cell] > 1 for cell in row.cells[:2]):
            break  # this row is an edge, so no header comes below it
    return None


def _is_known_header(row: Row, rows: Sequence[Row], uses: Counter[str], settings: Settings) -> bool:
    """Whether the row has the usual titles of two ends, and those are no names of vertices."""
    columns = _end_columns(row)
    if columns is None:
        return False
    if settings.header:
        return True
    first, second = row.cells[columns[0]], row.cells[columns[1]]
    copies = sum(other.cells == row.cells for other in rows)
    if max(uses[first], uses[second]) > copies:  # a title occurs in other rows too
        if (first.casefold(), second.casefold()) == ("source", "target") and row is rows[0]:
            raise row.ambiguity("is it a header or an edge?", "header", "no-header")
        return False
    similar = names_like(first)
    if similar is None:
        return True
    # `v1 v2` above `v3 v4`, and `u v` above `x y`, are edges like the others.
    if any(similar.fullmatch(cell) for cell in uses if cell not in row.cells):
        return False
    top = rows[0]
    is_below_an_edge = (
        row is not top and len(top.cells) == len(row.cells) and are_symbols(top.cells)
    )
    return not is_below_an_edge and row is not rows[-1]


def _split_unknown_header(rows: list[Row], notes: list[str]) -> tuple[Row | None, list[Row]]:
    """Drop the rows at the top that are unlike edges. The last of them is the header."""
    header = None
    for _ in range(MOST_TITLES):
        if len(rows) < 2 or not _is_unknown_header(rows[0], rows[1:]):
            break
        note_title(rows[0], notes)
        header, rows = rows[0], rows[1:]
    return header, rows


def _is_unknown_header(row: Row, below: Sequence[Row]) -> bool:
    """Whether the row is a header rather than an edge. Raises `InputError` if nothing tells."""
    ends = row.cells[:2]
    if len(ends) < 2:
        return False
    if not ends[0]:  # pandas leaves the title of its index empty
        return True
    names = cells_of(below, 0, 2)
    if all(map(is_number, ends)):
        if is_pandas_header(row) and not any(map(is_number, names)):
            return True
        return _counts_vertices_and_edges(row, names, len(below))
    if names.intersection(ends):
        return False
    if _looks_like_titles(row, below, names):
        return True
    if _looks_like_a_lone_edge(ends, names, len(below)):
        return False
    raise row.ambiguity(
        "these names occur nowhere else, so is it a header or an edge?", "header", "no-header"
    )


def _counts_vertices_and_edges(row: Row, names: Collection[str], edge_count: int) -> bool:
    """Whether the row is the two counts with which many programs start an edge list.

    The count of vertices may include isolated ones, which `names` lacks.
    """
    if len(row.cells) != 2:
        return False
    vertices, edges = row.cells
    if edges != str(edge_count) or not re.fullmatch("[0-9]{1,9}", vertices):
        return False
    may_be_chance = edge_count < 3 and vertices != edges and any(map(is_number, names))
    if int(vertices) < len(names) or may_be_chance:
        return False
    if int(vertices) == len(names) and (edges == vertices or edges not in names):
        return True
    # Unlike `int`, `Decimal` reads any number of digits.
    if all(Decimal(name) <= int(vertices) for name in names if name.isdecimal()):
        raise row.ambiguity("is it the counts of vertices and edges?", "header", "no-header")
    return False


def _looks_like_titles(row: Row, below: Sequence[Row], names: Collection[str]) -> bool:
    """Whether the row's cells read like titles, or differ in kind from the columns below."""
    ends = row.cells[:2]
    if _NEIGHBOUR_TITLE.match(ends[1]):
        return True
    for column, title in enumerate(row.cells[:MOST_COLUMNS]):
        cells = [other.cells[column] for other in below if len(other.cells) > column]
        if cells and not is_number(title) and all(map(is_numeric, cells)):
            return True
    if len(below) <= 2:  # too few for the style of their names to mean anything
        return False
    if "".join(ends).lower() in _LETTER_TITLES and all(len(name) > 1 for name in names):
        return True
    return all(stands_out(end, names) for end in ends)


def _looks_like_a_lone_edge(ends: list[str], names: Collection[str], edge_count: int) -> bool:
    """Whether two names that occur nowhere else are likely to be an edge all the same."""
    is_spelt_alike = set(map(_spelling_pattern, ends)) <= set(map(_spelling_pattern, names))
    is_matching = len(names) == 2 * edge_count  # then no edge shares a vertex with another
    if is_matching and (is_spelt_alike or edge_count > 1):
        return True
    return is_spelt_alike and are_symbols(ends) and ends != ["u", "v"]


def _spelling_pattern(name: str) -> str:
    """Keep only the kinds of the characters, so that `Bern12` becomes `Aaaa0`."""
    name = re.sub("[0-9]+", "0", name)
    name = re.sub("[A-Z]", "A", name)
    return re.sub("[a-z]", "a", name)
