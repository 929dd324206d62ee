"""Adjacency lists, and how they differ from edge lists with more columns."""

import re
from collections.abc import Iterator, Sequence

from planemap.exact import brief, is_number
from planemap.formats.records import Fields, graph_from
from planemap.formats.rows import (
    Line,
    Row,
    counts_rows,
    is_numeric,
    likely_delimiters,
    note_title,
    split_rows,
)
from planemap.formats.settings import Settings

_HEAD = re.compile(r'\s*+("[^"]*+"|[^:";\t]++)\s*+:(.*)')


def adjacency_fields(rows: Sequence[Row], settings: Settings, notes: list[str]) -> Fields:
    for row in rows:
        if not row.cells[0]:
            raise row.fault(f"{brief(row.cells)} does not start with a vertex")
    if settings.format == "rotation":
        require_distinct_heads(rows)
        return {"rotation": {row.cells[0]: list(filter(None, row.cells[1:])) for row in rows}}
    edges = list(_arcs(rows))
    arcs = {edge[1:] for edge in edges}
    one_sided = [(place, u, v) for place, u, v in edges if (v, u) not in arcs]
    if 0 < 2 * len(one_sided) < len(edges):
        place, u, v = one_sided[0]
        notes.append(f"{place}: {brief(v)} does not list {brief(u)} back; is the file truncated?")
    vertices = [row.cells[0] for row in rows] + [v for _, _, v in edges]
    return graph_from(vertices, edges, notes)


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


def is_weight(cell: str) -> bool:
    return is_numeric(cell) and not cell.isdecimal()


def require_distinct_heads(rows: Sequence[Row]) -> None:
    first: dict[str, Row] = {}
    for row in rows:
        if (earlier := first.setdefault(row.cells[0], row)) is not row:
            raise row.fault(f"duplicate key {brief(row.cells[0])}, as on {earlier.place}")


def _arcs(rows: Sequence[Row]) -> Iterator[tuple[str, str, str]]:
    for row in rows:
        yield from ((row.place, row.cells[0], name) for name in row.cells[1:] if name)
