"""A table must prove that it is one.

Almost any text has rows, and no list of other formats is complete. So these tests name no format.
Each finds rows that are not all of one shape, and asks.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from itertools import chain, combinations, pairwise
from typing import TypeAlias

from planemap.errors import InputError
from planemap.exact import brief, is_number
from planemap.formats.tables.cells import KEYWORD, Row, is_weight

_SYNTAX = re.compile(r"[-=:;|<>{}\[\]()]++|\d++\.|\\[a-z]++ .*|.* (<?->|--) .*")
_Doubt: TypeAlias = tuple[Row, str] | None


def require_edge_rows(rows: Sequence[Row], text: str, is_spaced: bool) -> None:
    """For rows without a header that names their ends. `is_spaced` if no more than spaces, and no
    extension, speak for a table."""
    if len(rows) < 2 or min(len(row.cells) for row in rows) < 2:
        return
    has_divider = bool(re.search(r"\S\s*\n# *\n", text))
    tests: list[Callable[[Sequence[Row]], _Doubt]]
    tests = [partial(_second_section, has_divider=has_divider), _counted_lists]
    for test in tests + [_uneven_numbers, _faces, _keywords, _names_with_values] * is_spaced:
        if found := test(rows):
            row, doubt = found
            raise row.ambiguity(f"{doubt}, so this may be no edge list.", "edges", "adjacency")


def require_names(vertices: Collection[str], text: str) -> None:
    """A name without quotes holds no syntax."""
    keys = {match[0] for name in vertices if "=" in name and (match := re.match(r"\w++=", name))}
    for name in (name for name in vertices if not name.isalnum()):
        bare = name.rstrip(".;,")
        pairs = (pair for pair in ("()", "[]", "{}") if bare[:1] in pair or bare[-1:] in pair)
        is_open = any(name.count(pair[0]) != name.count(pair[1]) for pair in pairs)
        is_setting = len(keys) > 1 and name.startswith(tuple(keys))
        if (is_open or is_setting or _SYNTAX.fullmatch(name)) and f'"{name}"' not in text:
            line = text.count("\n", 0, max(text.find(name), 0)) + 1
            raise InputError(
                f"line {line}: {brief(name)} looks like syntax, and not like a name, so this may "
                "be no table. If it is one, say --from edges or --from adjacency"
            )


def is_symmetric(lists: Iterable[Sequence[str]]) -> bool:
    """Whether each vertex, first in its list, is listed back just once by each neighbour."""
    arcs = Counter((cells[0], name) for cells in lists for name in cells[1:] if name)
    return bool(arcs) and all(arcs[v, u] == 1 and u != v for u, v in list(arcs))


def _uneven_numbers(rows: Sequence[Row]) -> _Doubt:
    """Some rows may have a weight and others none, unless the first counts them and their cells."""
    widths = {len(row.cells) for row in rows}
    extras = {cell for row in rows for cell in row.cells[2:]}
    if len(widths) == 1 or not all(cell.lstrip("-").isdecimal() for cell in extras):
        return None
    counts = [str(len(rows) - 1), str(sum(len(row.cells) for row in rows[1:]) // 2)]
    if widths == {2, 3} and rows[0].cells[:2] != counts:
        return None
    return next(r for r in rows if len(r.cells) != len(rows[0].cells)), "the rows differ in length"


def _faces(rows: Sequence[Row]) -> _Doubt:
    """Rows that start with their length, or triangles that hang together by their sides."""
    widths = {len(row.cells) for row in rows}
    if min(widths) < 3 or not all(cell.isdecimal() for row in rows for cell in row.cells):
        return None
    has_repeats = len({tuple(row.cells[:2]) for row in rows}) < len(rows)
    if all(row.cells[0] == str(len(row.cells) - 1) for row in rows) and (
        has_repeats or widths != {3}
    ):
        return rows[0], "each row starts with its length"
    if widths != {3} or len(rows) < 3 or any(len(set(row.cells)) < 3 for row in rows):
        return None
    sides = [list(map(frozenset, combinations(row.cells, 2))) for row in rows]
    uses = Counter(chain.from_iterable(sides))
    is_surface = max(uses.values()) == 2 and all(any(uses[s] == 2 for s in own) for own in sides)
    is_surface = is_surface and len({row.cells[2] for row in rows}) > 1
    is_disk = len(uses) - len(rows) < len({cell for row in rows for cell in row.cells})
    return (rows[0], "the rows fit together as triangles") if is_surface and is_disk else None


def _keywords(rows: Sequence[Row]) -> _Doubt:
    """Words that only start a few rows among numbers, as `END 0` does."""
    worded = [row for row in rows if not is_number(row.cells[0])]
    if not worded or 3 * len(worded) > len(rows) or not all(is_number(r.cells[1]) for r in rows):
        return None
    words = (row.cells[0] for row in worded)
    is_keyword = all(KEYWORD.fullmatch(word) or (word.isupper() and word[2:]) for word in words)
    is_keyword = is_keyword and worded[-1] is not rows[0]
    return (worded[-1], "a word starts this row among rows of numbers") if is_keyword else None


def _names_with_values(rows: Sequence[Row]) -> _Doubt:
    """A tag or a name and then numbers of one kind, as in `v 0 0 1`; or a number and many words."""
    firsts, seconds = ({row.cells[column] for row in rows} for column in (0, 1))
    extras = {cell for row in rows for cell in row.cells[2:]}
    kinds = [set(map(is_number, column)) for column in (firsts, seconds)]
    is_wide = max(len(row.cells) for row in rows) > 3
    if kinds[0] == {False} and True in kinds[1] and not firsts & seconds:
        are_tags = all(re.fullmatch("[A-Za-z]{1,2}", w) or KEYWORD.fullmatch(w) for w in firsts)
        is_record = (are_tags or len(firsts) == len(rows)) and (is_wide or bool(seconds & extras))
        is_odd = is_record or any(map(is_weight, seconds))
    else:
        is_odd = kinds == [{True}, {False}] and is_wide and not all(map(is_number, extras))
    return (rows[0], "the first two columns are not of one kind") if is_odd else None


def _second_section(rows: Sequence[Row], has_divider: bool) -> _Doubt:
    """Rows that declare each vertex once, and then after a break the rows that join them."""
    declared: set[str] = set()
    for above, row in pairwise(rows):
        if above.cells[0] in declared:
            return None
        declared.add(above.cells[0])
        if row.cells[0] in declared:
            upper, lower = rows[: len(declared)], rows[len(declared) :]
            labels = {other.cells[1] for other in upper}
            widths = [{len(other.cells) for other in section} for section in (upper, lower)]
            are_labels = all(map(is_number, declared)) and not any(map(is_number, labels))
            is_parted = row.line > above.line + 1 and (has_divider or are_labels)
            is_apart = is_parted or (len(upper) > 2 and widths[0].isdisjoint(widths[1]))
            is_list = is_apart and declared.isdisjoint(labels)
            if is_list and all(declared.issuperset(other.cells[:2]) for other in lower):
                return row, "the rows above this one seem to list the vertices"
    return None


def _counted_lists(rows: Sequence[Row]) -> _Doubt:
    """Each second row lists the neighbours of a vertex that the row above it names and counts."""
    pairs = list(zip(rows[::2], rows[1::2], strict=False))
    is_counted = all(head.cells[1:] == [str(len(below.cells))] for head, below in pairs)
    if is_counted and is_symmetric([head.cells[0], *below.cells] for head, below in pairs):
        return rows[0], "each second row seems to count the cells of the next"
    return None
