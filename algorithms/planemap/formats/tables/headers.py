"""Telling the titles and the header of an edge list from its edges."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import combinations

from planemap.exact import is_number
from planemap.formats.settings import Settings
from planemap.formats.tables.cells import (
    KEYWORD,
    Row,
    is_numeric,
    is_pandas_header,
    names_columns,
    note_title,
)

_MOST_TITLES = 10
_PAIRS = {
    *[("source", "target"), ("source", "destination"), ("source", "dest"), ("source", "sink")],
    *[("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"), ("origin", "destination")],
    *[("from", "to"), ("tail", "head"), ("start", "end"), ("parent", "child"), ("u", "v")],
    *[("", "neighbor"), ("", "neighbour"), ("", "neighbors"), ("", "neighbours")],
    *[("left", "right"), ("first", "second"), ("i", "j")],
    *[("von", "nach"), ("quelle", "ziel"), ("van", "naar"), ("origen", "destino")],
}
_NEIGHBOUR_TITLE = re.compile(r"neighbo|adjacent|borders?\b|nachbar|voisin|vecin|buurland", re.I)
_LETTER_TITLES = ("ab", "uv", "ij", "xy")
_FILLERS = re.compile(r"[\W_]|node|vertex|name|id$")
_NUMBERED = re.compile(r"(\D{2,}?|[vn])[\W_]?([12])|(.{2,}?)[\W_]([ab])|(node|vertex)([ab])")
_SYMBOL = re.compile(r"[^\W\d]?_?\d*")


def split_header(
    rows: list[Row], settings: Settings, notes: list[str]
) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows below it and below any titles."""
    if settings.header is False or not rows:
        return None, rows
    uses = Counter(cell for row in rows for cell in row.cells)
    for index, row in enumerate(rows[:_MOST_TITLES]):
        if names_columns(row, settings.columns) or _is_known_header(row, rows, uses, settings):
            for title in rows[:index]:
                note_title(title, notes)
            return row, [other for other in rows[index:] if other.cells != row.cells]
        if sum(uses[cell] > 1 for cell in row.cells[:2]) == 2:
            break
    if settings.header:
        # A title stands above the header only if it is narrower than a table.
        while (
            len(rows) > 2 and len(rows[0].cells) == 1 and len({len(r.cells) for r in rows[1:]}) == 1
        ):
            note_title(rows[0], notes)
            rows = rows[1:]
        return rows[0], rows[1:]
    rows = without_titles(rows, notes)
    header = None
    for _ in range(_MOST_TITLES):
        if len(rows) < 2 or not _is_unknown_header(rows[0], rows[1:]):
            break
        note_title(rows[0], notes)
        header, rows = rows[0], rows[1:]
    return header, rows


def without_titles(rows: list[Row], notes: list[str]) -> list[Row]:
    uses = Counter(cell for row in rows for cell in row.cells)
    for _ in range(_MOST_TITLES):
        if not (rows and _is_title(rows, uses)):
            break
        note_title(rows[0], notes)
        rows = rows[1:]
    return rows


def edge_columns(header: Row) -> tuple[int, int] | None:
    """The columns of the ends, unless the rows may go on with more neighbours."""
    return None if "neighbo" in str(header.cells).lower() else end_columns(header)


def end_columns(header: Row) -> tuple[int, int] | None:
    """The two columns whose titles say that they hold the ends of an edge."""
    titles = [cell.casefold() for cell in header.cells[:30]]
    words = [_FILLERS.sub("", title) for title in titles]
    pairs = [(i, j) for i, j in combinations(range(len(titles)), 2) if titles[i] and titles[j]]
    for i, j in pairs:
        if (words[i], words[j]) in _PAIRS:
            return i, j
        if (words[j], words[i]) in _PAIRS:
            return j, i
    numbered = [_stem_and_number(title) for title in titles]
    for i, j in pairs:
        (stem, first), (other_stem, second) = numbered[i], numbered[j]
        if stem == other_stem and first + second in ("12", "ab"):
            return i, j
    return None


def _stem_and_number(title: str) -> tuple[str, str]:
    match = _NUMBERED.fullmatch(title[:100])
    stem, number = filter(None, match.groups()) if match else ("", "")
    return stem, number


def _is_known_header(row: Row, rows: Sequence[Row], uses: Counter[str], settings: Settings) -> bool:
    if not (columns := end_columns(row)):
        return False
    first, second = (row.cells[column] for column in columns)
    copies = sum(other.cells == row.cells for other in rows)
    if settings.header:
        return True
    if max(uses[first], uses[second]) > copies:
        if (first.casefold(), second.casefold()) == ("source", "target") and row is rows[0]:
            raise row.ambiguity("is it a header or an edge?", "header", "no-header")
        return False
    # `v1 v2` above `v3 v4`, and `u v` above `x y`, are edges like the others.
    if kin := names_like(first):
        is_alike = any(kin.fullmatch(cell) for cell in uses if cell not in row.cells)
        is_below_an_edge = row is not rows[0] and _is_edge(rows[0], row)
        return not (is_alike or is_below_an_edge or row is rows[-1])
    return True


def names_like(title: str) -> re.Pattern[str] | None:
    """The names among which this title would be just another."""
    if stem := _stem_and_number(title.casefold())[0]:
        return re.compile(rf"{re.escape(stem)}[\W_]?(\d+|[a-z])", re.IGNORECASE)
    return re.compile("[a-z]", re.IGNORECASE) if len(title) == 1 else None


def _is_edge(above: Row, row: Row) -> bool:
    return len(above.cells) == len(row.cells) and all(map(_SYMBOL.fullmatch, above.cells))


def _is_title(rows: Sequence[Row], uses: Counter[str]) -> bool:
    """Whether the first row is words of its own, and unlike the rows below."""
    cells = rows[0].cells
    if len(rows) < 2:
        return False
    words = [cell for cell in cells if not is_number(cell)]
    if any(uses[word] > 1 for word in words):
        return False
    if len(cells) == 1 and not words:  # a count of what follows, unless it is an isolated vertex
        counts = (str(len(rows) - 1), str(len(uses)), str(len(uses) - 1))
        return cells[0] in counts and len({len(row.cells) for row in rows[1:]}) == 1
    if _announces(rows):
        return True
    if all(map(_SYMBOL.fullmatch, cells)) or _lists_vertices(rows, uses):
        return False
    widths = {len(row.cells) for row in rows[max(1, len(rows) // 2) :]}
    if len(widths | {len(rows[1].cells)}) == 1 and 1 not in widths:
        return len(cells) not in widths
    names = [cell for row in rows[1:] for cell in row.cells]
    heads = {row.cells[0] for row in rows[1:]}
    if _stands_out(cells[0], names):
        return True
    if len(cells) > 1:
        return heads.issuperset(names) or (len(widths) == 1 and len(cells) not in widths)
    if heads.issuperset(names):  # an adjacency list
        raise rows[0].ambiguity("is it a title or an isolated vertex?", "header", "no-header")
    return len(widths) == 1 and 1 not in widths


def _announces(rows: Sequence[Row]) -> bool:
    """Whether the first row is like `Graph 1`, or counts the adjacency lists and their edges."""
    head, *rest = rows[0].cells
    if KEYWORD.fullmatch(head) and len(rest) == 1:
        return rest[0].isdecimal() and all(is_number(row.cells[0]) for row in rows[1:])
    if head != str(len(rows) - 1) or len(rest) != 1 or not _are_lists(rows[1:]):
        return False
    edges = {frozenset((row.cells[0], cell)) for row in rows[1:] for cell in row.cells[1:]}
    heads, arcs = {row.cells[0] for row in rows[1:]}, sum(len(row.cells) - 1 for row in rows[1:])
    may_be_a_list = head not in heads and rest[0] in heads and not 0 < 2 * len(edges) == arcs
    is_uneven = len({len(row.cells) for row in rows}) > 1
    return rest == [str(len(edges))] and is_uneven and not may_be_a_list


def _lists_vertices(rows: Sequence[Row], uses: Counter[str]) -> bool:
    """Whether the first row is numbers, or a name before numbers that are vertices below."""
    head, *rest = rows[0].cells
    if not rest or not all(map(is_number, rest)) or KEYWORD.fullmatch(head):
        return False
    if is_number(head) or not all(uses[cell] > 1 for cell in rest):
        return is_number(head)
    return _are_lists(rows[1:]) or (len(rest) > 1 and str(len(rows) - 1) != rest[-1])


def _are_lists(rows: Sequence[Row]) -> bool:
    """Whether each name starts just one row."""
    heads = {row.cells[0] for row in rows}
    return len(heads) == len(rows) and all(heads.issuperset(row.cells) for row in rows)


def _stands_out(title: str, names: Collection[str]) -> bool:
    """Whether it is a word among symbols such as v1, or has small letters among capitals."""
    if all(map(_SYMBOL.fullmatch, names)):
        return not _SYMBOL.fullmatch(title)
    return title != title.upper() and all(name == name.upper() for name in names)


def _shape(name: str) -> str:
    return re.sub("[a-z]", "a", re.sub("[A-Z]", "A", re.sub("[0-9]+", "0", name)))


def _is_counts(row: Row, names: Collection[str], edge_count: int) -> bool:
    """Many programs start with the numbers of vertices, some perhaps isolated, and of edges."""
    vertices, edges = row.cells[:2]
    if len(row.cells) > 2 or edges != str(edge_count) or not re.fullmatch("[0-9]{1,9}", vertices):
        return False
    may_be_chance = edge_count < 3 and vertices != edges and any(map(is_number, names))
    if int(vertices) < len(names) or may_be_chance:
        return False
    if int(vertices) == len(names) and (edges == vertices or edges not in names):
        return True
    if all(not name.isdecimal() or Decimal(name) <= int(vertices) for name in names):
        raise row.ambiguity("is it the counts of vertices and edges?", "header", "no-header")
    return False


def _is_unknown_header(row: Row, below: Sequence[Row]) -> bool:
    ends = row.cells[:2]
    names = {cell for other in below for cell in other.cells[:2]}
    if len(ends) < 2:
        return False
    if not ends[0]:  # pandas leaves the title of its index empty
        return True
    if all(map(is_number, ends)):
        is_pandas = is_pandas_header(row) and not any(map(is_number, names))
        return is_pandas or _is_counts(row, names, len(below))
    if names.intersection(ends):
        return False
    if _NEIGHBOUR_TITLE.match(ends[1]):
        return True
    if "".join(ends).lower() in _LETTER_TITLES and min(map(len, names)) > 1 and len(below) > 2:
        return True
    for column, title in enumerate(row.cells[:30]):
        cells = [other.cells[column] for other in below if len(other.cells) > column]
        if cells and not is_number(title) and all(map(is_numeric, cells)):
            return True
    if len(below) > 2 and all(_stands_out(end, names) for end in ends):
        return True
    # Then it is an edge apart from all others, which is likely only if it looks like them.
    is_matching = len(names) == 2 * len(below)
    is_alike = {*map(_shape, ends)} <= {*map(_shape, names)}
    is_symbols = all(map(_SYMBOL.fullmatch, ends))
    if (is_matching and (is_alike or len(below) > 1)) or (
        is_symbols and is_alike and ends != ["u", "v"]
    ):
        return False
    raise row.ambiguity(
        "these names occur nowhere else, so is it a header or an edge?", "header", "no-header"
    )
