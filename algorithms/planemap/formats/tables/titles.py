"""Recognising the titles above a table: rows of words or counts that are no part of the graph."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from planemap.exact import is_number
from planemap.formats.tables.cells import KEYWORD, Row, cells_of, heads_of, note_title, widths_of

MOST_TITLES = 10
_SYMBOL = re.compile(r"[^\W\d]?_?\d*")


def without_titles(rows: list[Row], notes: list[str]) -> list[Row]:
    """Drop the titles at the top, with a note for each."""
    uses = count_uses(rows)
    for _ in range(MOST_TITLES):
        if len(rows) < 2 or not _starts_with_title(rows, uses):
            break
        note_title(rows[0], notes)
        rows = rows[1:]
    return rows


def count_uses(rows: Sequence[Row]) -> Counter[str]:
    """Count how often each cell's text occurs. A vertex mostly recurs, and a title does not."""
    return Counter(cell for row in rows for cell in row.cells)


def are_symbols(names: Collection[str]) -> bool:
    """Whether each name is at most one letter and a number, as are a, 7, v1 and v_1."""
    return all(map(_SYMBOL.fullmatch, names))


def stands_out(title: str, names: Collection[str]) -> bool:
    """Whether the title is a word among symbols, or has small letters among names in capitals."""
    if are_symbols(names):
        return not are_symbols([title])
    return title != title.upper() and all(name == name.upper() for name in names)


def _starts_with_title(rows: Sequence[Row], uses: Counter[str]) -> bool:
    """Whether the first row is a count, or has words of its own and is unlike the rows below."""
    cells, below = rows[0].cells, rows[1:]
    words = [cell for cell in cells if not is_number(cell)]
    if any(uses[word] > 1 for word in words):
        return False
    if len(cells) == 1 and not words:
        # A lone number is an isolated vertex, unless it counts the rows or the vertices.
        counts = (str(len(below)), str(len(uses)), str(len(uses) - 1))
        return cells[0] in counts and len(widths_of(below)) == 1
    if _is_graph_number(cells, below) or _counts_lists_and_edges(cells, below):
        return True
    if are_symbols(cells) or _lists_vertices(cells, below, uses):
        return False
    return _is_unlike_the_rest(rows)


def _is_unlike_the_rest(rows: Sequence[Row]) -> bool:
    """Whether the first row differs from the others in its width or in the style of its names."""
    cells, below = rows[0].cells, rows[1:]
    widths = widths_of(rows[len(rows) // 2 :])  # the upper half may hold more titles
    is_even = len(widths) == 1
    if widths == {len(below[0].cells)} and 1 not in widths:
        return len(cells) not in widths
    names = cells_of(below)
    if stands_out(cells[0], names):
        return True
    are_lists = names <= heads_of(below)
    if len(cells) > 1:
        return are_lists or (is_even and len(cells) not in widths)
    if are_lists:
        raise rows[0].ambiguity("is it a title or an isolated vertex?", "header", "no-header")
    return is_even and 1 not in widths


def _is_graph_number(cells: list[str], below: Sequence[Row]) -> bool:
    """Whether the cells are like `Graph 1`, above rows that start with numbers."""
    if len(cells) != 2 or not KEYWORD.fullmatch(cells[0]) or not cells[1].isdecimal():
        return False
    return all(is_number(row.cells[0]) for row in below)


def _counts_lists_and_edges(cells: list[str], below: Sequence[Row]) -> bool:
    """Whether the cells count the adjacency lists below them, and the edges in those."""
    if len(cells) != 2 or cells[0] != str(len(below)) or not _are_complete_lists(below):
        return False
    edges = {frozenset((row.cells[0], cell)) for row in below for cell in row.cells[1:]}
    if cells[1] != str(len(edges)) or widths_of(below) == {2}:
        return False
    # The cells may also be a new vertex with one neighbour, unless each edge is listed both ways.
    heads = heads_of(below)
    arc_count = sum(len(row.cells) - 1 for row in below)
    is_listed_both_ways = arc_count > 0 and arc_count == 2 * len(edges)
    may_be_a_list = cells[0] not in heads and cells[1] in heads and not is_listed_both_ways
    return not may_be_a_list


def _lists_vertices(cells: list[str], below: Sequence[Row], uses: Counter[str]) -> bool:
    """Whether the cells are numbers, or a name before numbers that are vertices below."""
    head, *rest = cells
    if not rest or not all(map(is_number, rest)) or KEYWORD.fullmatch(head):
        return False
    if is_number(head):
        return True
    if not all(uses[cell] > 1 for cell in rest):
        return False
    ends_in_row_count = rest[-1] == str(len(below))
    return _are_complete_lists(below) or (len(rest) > 1 and not ends_in_row_count)


def _are_complete_lists(rows: Sequence[Row]) -> bool:
    """Whether each name in the rows is the head of exactly one."""
    heads = heads_of(rows)
    return len(heads) == len(rows) and all(heads.issuperset(row.cells) for row in rows)
