"""Edges that are not spelt as the cells of a table: with arrows, or as networkx writes them."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from planemap.formats.tables.cells import Line, Row

_ARROW = "<?--?>|--|[–—→↔]"
_IS_ARROW = re.compile(f"{_ARROW}|-").fullmatch
_SPACED_ARROW = re.compile(rf"(?<=\S)\s++(?:{_ARROW}|-)\s++")
_TIGHT_ARROW = re.compile(r"(?<=\w) ?(?:<?--?>|--|[→↔]) ?(?=\w)")
_DASHED_PAIR = re.compile(r"(\w++)[-–—](\w++)")
_TUPLE = re.compile(r"(?<![^\s,;|])\(-?\d++(?:, ?-?\d++)++\)(?![^\s,;|])")


def with_quoted_tuples(lines: Sequence[Line]) -> Sequence[Line]:
    """networkx leaves names such as (0, 1), the nodes of its grids, without quotes."""
    if not any(len(_TUPLE.findall(line)) > 1 and '"' not in line for _, line in lines[:10]):
        return lines
    return [(number, _TUPLE.sub(r'"\g<0>"', line)) for number, line in lines]


def arrow_rows(lines: Sequence[Line]) -> list[Row] | None:
    """The edges, if each line below a title is `a-b`, `New York -> Ohio` or `a -- b -- c`."""
    paths = []
    for index, (number, line) in enumerate(lines):
        text = line.strip().rstrip(",;")
        path = _split_path(text)
        if (len(path) < 2 and (index or len(lines) == 1)) or re.search('[\t,;|"]', text):
            return None
        paths.append(Row(number, path))
    # In `a -> b 5` and `a -> b c`, the last word is no part of a name.
    tails = {name for row in paths if len(row.cells) > 1 for name in row.cells[:-1]}
    heads = {row.cells[-1] for row in paths if len(row.cells) > 1}
    if any(" " in name for name in heads) and not (
        heads & tails and any(" " in name for name in tails)
    ):
        return None
    return [edge for row in paths for edge in _edges_along(row)]


def without_arrows(row: Row) -> Row:
    """A row of words such as `a -> b 5`, as its cells alone."""
    if len(row.cells) < 3 or not _IS_ARROW(row.cells[1]):
        return row
    if any(map(_IS_ARROW, row.cells[3:-1])):
        raise row.fault("this path stands among other rows; put each edge on a line of its own")
    return Row(row.line, [cell.rstrip(",;") for cell in (row.cells[0], *row.cells[2:])])


def multiline_rows(text: str, rows: Sequence[Row]) -> list[Row] | None:
    """networkx's multiline adjacency list: `a 2`, and then two lines such as `b {}`."""
    if not re.search(r"\}$", text, re.MULTILINE):
        return None
    lists, remaining = [], iter(rows)
    for row in remaining:
        if len(row.cells) != 2 or not re.fullmatch("[0-9]{1,9}", row.cells[1]):
            return None
        below = list(islice(remaining, degree := int(row.cells[1])))
        if len(below) < degree or any(len(other.cells) > 1 for other in below):
            return None
        lists.append(Row(row.line, [row.cells[0], *(other.cells[0] for other in below)]))
    return lists if len(lists) < len(rows) else None


def _split_path(text: str) -> list[str]:
    """A dash without spaces around it is part of a name on any line that has a clearer mark."""
    if pair := _DASHED_PAIR.fullmatch(text):
        return list(pair.groups())
    return (_SPACED_ARROW if _SPACED_ARROW.search(text) else _TIGHT_ARROW).split(text)


def _edges_along(path: Row) -> Iterator[Row]:
    if len(path.cells) == 1:
        yield path
    yield from (Row(path.line, [u, v]) for u, v in pairwise(path.cells))
