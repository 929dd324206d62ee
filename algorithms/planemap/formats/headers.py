"""Telling the titles and the header of an edge list from its edges."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations

from planemap.exact import brief, is_number
from planemap.formats.rows import Row, names_columns
from planemap.formats.settings import Settings

_MOST_TITLES = 10
_PAIRS = {
    *[("source", "target"), ("source", "destination"), ("source", "dest"), ("source", "sink")],
    *[("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"), ("origin", "destination")],
    *[("from", "to"), ("tail", "head"), ("start", "end"), ("parent", "child"), ("u", "v")],
    *[("", "neighbor"), ("", "neighbour"), ("", "neighbors"), ("", "neighbours")],
    *[("von", "nach"), ("quelle", "ziel"), ("van", "naar"), ("origen", "destino")],
}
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
                notes.append(f"{title.place} was taken for a title: {brief(title.cells)}")
            return row, [other for other in rows[index:] if other.cells != row.cells]
        if sum(uses[cell] > 1 for cell in row.cells[:2]) == 2:
            break
    for _ in range(_MOST_TITLES):
        if not _is_title(rows, uses):
            break
        notes.append(f"{rows[0].place} was taken for a title: {brief(rows[0].cells)}")
        rows = rows[1:]
    if settings.header:
        return rows[0], rows[1:]
    if len(rows) > 1 and _is_unknown_header(rows[0], rows[1:]):
        notes.append(f"{rows[0].place} was taken for a header: {brief(rows[0].cells)}")
        return rows[0], rows[1:]
    return None, rows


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
    stem = _stem_and_number(first.casefold())[0]
    kin = re.compile(rf"{re.escape(stem)}[\W_]?(\d+|[a-z])" if stem else "[a-z]", re.IGNORECASE)
    if stem or len(first) == 1:
        is_alike = any(kin.fullmatch(cell) for cell in uses if cell not in row.cells)
        if is_alike and not stem and row is rows[0] and len(uses) < 2 * len(rows):
            raise row.ambiguity("is it a header or an edge?", "header", "no-header")
        return not is_alike and len(rows) > 1 and (row is rows[0] or not _is_edge(rows[0], row))
    return True


def _is_edge(above: Row, row: Row) -> bool:
    return len(above.cells) == len(row.cells) and all(map(_SYMBOL.fullmatch, above.cells))


def _is_title(rows: Sequence[Row], uses: Counter[str]) -> bool:
    """Whether the first row is words of its own, and of another width than the rows at the end."""
    cells = rows[0].cells
    widths = {len(row.cells) for row in rows[1:][len(rows) // 2 - 1 :]}
    if len(rows) < 2 or len(cells) in widths or widths == {1}:
        return False
    words = [cell for cell in cells if not is_number(cell)]
    if len(cells) == 1 and not words:  # a count of what follows
        return cells[0] in (str(len(rows) - 1), str(len(uses)), str(len(uses) - 1))
    return all(uses[word] == 1 for word in words) and not all(map(_SYMBOL.fullmatch, cells))


def _is_unknown_header(row: Row, below: Sequence[Row]) -> bool:
    ends = row.cells[:2]
    names = {cell for other in below for cell in other.cells[:2]}
    if len(ends) < 2:
        return False
    if not ends[0]:  # pandas leaves the title of its index empty
        return True
    if all(map(is_number, ends)):
        # Many programs start with the numbers of vertices and edges.
        if len(row.cells) == 2 and ends == [str(len(names)), str(len(below))] and len(below) > 2:
            raise row.ambiguity("is it the counts of vertices and edges?", "header", "no-header")
        return False
    if names.intersection(ends):
        return False
    for column, title in enumerate(row.cells[:30]):
        cells = [other.cells[column] for other in below if len(other.cells) > column]
        if cells and not is_number(title) and all(is_number(c.replace(",", ".")) for c in cells):
            return True
    is_matching = len(names) == 2 * len(below) and len(below) > 1
    if is_matching or (all(map(_SYMBOL.fullmatch, ends)) and any(map(_SYMBOL.fullmatch, names))):
        return False
    raise row.ambiguity(
        "these names occur nowhere else, so is it a header or an edge?", "header", "no-header"
    )
