"""Adjacency lists, and how they differ from edge lists with more columns."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from planemap.exact import brief, is_number
from planemap.formats.records import Fields, graph_from
from planemap.formats.settings import Settings
from planemap.formats.tables.cells import (
    Line,
    Row,
    between_gaps,
    counts_rows,
    is_weight,
    likely_delimiters,
    note_title,
    split_rows,
)
from planemap.formats.tables.sanity import is_symmetric

_PLANARITY_START = re.compile(r"\s*+N\s*+=\s*+([0-9]{1,9})\s*+")
_HEAD = re.compile(r'\s*+("[^"]*+"|[^:";\t]++)\s*+:(.*)')


def adjacency_fields(rows: Sequence[Row], settings: Settings, notes: list[str]) -> Fields:
    for row in rows:
        if not row.cells[0]:
            raise row.fault(f"{brief(row.cells)} does not start with a vertex")
    if settings.format == "rotation":
        require_distinct_heads(rows)
        return {"rotation": {row.cells[0]: list(filter(None, row.cells[1:])) for row in rows}}
    if settings.format is None:
        _require_only_neighbours(rows)
    edges = list(_arcs(rows))
    arcs = {edge[1:] for edge in edges}
    one_sided = [(place, u, v) for place, u, v in edges if (v, u) not in arcs]
    if 0 < 2 * len(one_sided) < len(edges):
        place, u, v = one_sided[0]
        notes.append(f"{place}: {brief(v)} does not list {brief(u)} back; is the file truncated?")
    vertices = [row.cells[0] for row in rows] + [v for _, _, v in edges]
    return graph_from(vertices, edges, notes)


def several_lists(rows: Sequence[Row], *, has_colons: bool) -> list[list[Row]] | None:
    """The lists of each graph, where blank lines part graphs that use the same names."""
    runs = between_gaps(rows)
    if len({row.cells[0] for row in rows}) == len(rows) or max(map(len, runs)) == 1:
        return None
    if any(len({row.cells[0] for row in run}) < len(run) for run in runs):
        return None
    if has_colons and len({run[0].cells[0] for run in runs}) == 1:
        return runs
    is_wide = has_colons or any(len(row.cells) > 2 for row in rows)
    return runs if is_wide and all(is_symmetric(row.cells for row in run) for run in runs) else None


def is_from_planarity(lines: Sequence[Line]) -> bool:
    """`N=4` may also be the title of any other table."""
    if len(lines) < 2 or not _PLANARITY_START.fullmatch(lines[0][1]):
        return False
    first = re.fullmatch(r"\s*+([01])\s*+:(?:.*\s)?(0|-1)\s*+", lines[1][1])
    return first is not None and first.groups() in (("0", "-1"), ("1", "0"))


def planarity_lists(lines: Sequence[Line]) -> Iterator[list[Row]]:
    """The planarity suite's graphs: `N=3`, and lists that end in 0, or in -1 if 0 is a vertex."""
    starts = [i for i, (_, line) in enumerate(lines) if i == 0 or _PLANARITY_START.match(line)]
    for start, end in pairwise([*starts, len(lines)]):
        header = _PLANARITY_START.fullmatch(lines[start][1])
        body = lines[start + bool(header) : end]
        rows = [Row(number, line.replace(":", " ", 1).split()) for number, line in body]
        heads = {head for row in rows for head in row.cells[:1]}
        last = "-1" if "0" in heads or (rows and rows[0].cells[-1:] == ["-1"]) else "0"
        for row in rows:
            if len(row.cells) < 2 or row.cells.pop() != last:
                raise row.fault(f"the list does not end in {last}; is the file truncated?")
            if not heads.issuperset(row.cells):
                raise row.fault(f"a vertex of {brief(row.cells)} has no list")
        if header and int(header[1]) != len(rows):
            raise Row(lines[start][0], []).fault(f"{len(rows)} lists follow {header[0].strip()}")
        require_distinct_heads(rows)
        yield rows


def colon_rows(lines: Sequence[Line], notes: list[str]) -> list[Row] | None:
    """The rows of lists such as `a: b c`, if that is what all lines below a title are."""
    body = lines[1:] if len(lines) > 2 and not _HEAD.fullmatch(lines[0][1]) else lines
    heads, rests = [], []
    for number, line in body:
        if not (match := _HEAD.fullmatch(line)) or ":" in re.sub('"[^"]*+"', "", match[2]):
            return None
        heads.append(match[1].strip().strip('"'))
        rests.append((number, match[2].strip().removesuffix(";").strip("[]{}")))
    known = set(heads)
    # The colon may also be part of a name or a remark, as in `db:1 web` and `a,b,note: new`.
    if not known.intersection(re.split(r'\s*[,;|\t"]\s*|\s+', " ".join(r for _, r in rests))):
        is_spaced = all(re.search(r":(\s|$)", line) for _, line in body)
        if not is_spaced or all("," in head for head in heads):
            return None
    lists = [(number, rest) for number, rest in rests if rest not in known]
    delimiter = likely_delimiters(lists, Settings())[0]
    neighbours = {row.line: row.cells for row in split_rows(lists, delimiter)}
    if len(body) < len(lines):
        note_title(Row(lines[0][0], [lines[0][1]]), notes)
    return [
        Row(number, [head, *([rest] if rest in known else neighbours.get(number, []))])
        for head, (number, rest) in zip(heads, rests, strict=True)
    ]


def lists_in_cells(rows: Sequence[Row]) -> list[Row] | None:
    """The rows of an adjacency list that has all neighbours in its second column."""
    heads = {row.cells[0] for row in rows}
    if len(heads) < len(rows) or any(len(row.cells) > 2 for row in rows):
        return None
    lists = []
    for row in rows:
        cell = "".join(row.cells[1:])
        parts = re.split("[,;|]" if re.search("[,;|]", cell) else r"\s", cell.strip("[]"))
        names = [cell] if cell in heads else [part.strip(" '") for part in parts if part.strip()]
        if not heads.issuperset(names):
            return None
        lists.append(Row(row.line, [row.cells[0], *names]))
    return lists if any(len(row.cells) > 2 for row in lists) else None


def is_adjacency_list(rows: Sequence[Row], delimiter: str) -> bool:
    """Whether each row is a vertex and all its neighbours, and not an edge and its data."""
    lists = {row.cells[0]: row.cells[1:] for row in rows}
    widths = {len(row.cells) for row in rows}
    if len(lists) < len(rows):
        return False
    is_closed = {name for around in lists.values() for name in around} <= lists.keys()
    if any(len(set(row.cells)) < len(row.cells) for row in rows):
        return is_closed and len(widths) > 1  # and then it has a loop or a repeat
    if max(widths, default=0) <= 2:
        return is_closed and 2 in widths and delimiter == " "
    names = {name for row in rows for name in row.cells[:2]}
    extras = {name for row in rows for name in row.cells[2:]}
    arcs = {(u, v) for u, around in lists.items() for v in around}
    if is_closed and (len(widths) > 1 or all((v, u) in arcs for u, v in arcs)):
        return True
    if "" in extras or any(map(is_weight, extras)):
        return False
    if (
        len(widths) == 1
        and not extras & names
        and (names <= lists.keys() or len(extras) < len(rows))
    ):
        return False
    if len({is_number(name) for name in names | extras}) > 1 and not extras & lists.keys():
        return False
    if len(widths) > 1 and extras <= names:
        return True
    widest = max(rows, key=lambda row: len(row.cells))
    question = "is it an edge with more columns, or a vertex and its neighbours?"
    if counts_rows(rows):
        question += " Or does column 1 number the rows?"
        raise widest.ambiguity(question, "edges", "adjacency", "columns=2:3")
    raise widest.ambiguity(question, "edges", "adjacency")


def require_distinct_heads(rows: Sequence[Row]) -> None:
    first: dict[str, Row] = {}
    for row in rows:
        if (earlier := first.setdefault(row.cells[0], row)) is not row:
            raise row.fault(f"duplicate key {brief(row.cells[0])}, as on {earlier.place}")


def _require_only_neighbours(rows: Sequence[Row]) -> None:
    """Other programs close each list with a mark, or open it with its length."""
    lists = [row.cells for row in rows]
    marks = {cells[-1] for cells in lists}
    if marks in ({"0"}, {"-1"}) and is_symmetric(cells[:-1] for cells in lists):
        question = f"does {min(marks)} end each list, or is it a vertex?"
        raise rows[0].ambiguity(question, "planarity", "adjacency")
    is_counted = all(cells[1:2] == [str(len(cells) - 2)] for cells in lists)
    if is_counted and is_symmetric(cells[:1] + cells[2:] for cells in lists):
        question = "does each list start with its length? Then remove that. Or is it a vertex?"
        raise rows[0].ambiguity(question, "adjacency")


def _arcs(rows: Sequence[Row]) -> Iterator[tuple[str, str, str]]:
    for row in rows:
        yield from ((row.place, row.cells[0], name) for name in row.cells[1:] if name)
