"""Making a graph of an edge list whose layout is known, with notes on suspicious names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from planemap.exact import brief, exact_number, is_number, number_text
from planemap.formats.records import Fields, PlacedEdge, at, graph_from
from planemap.formats.settings import Settings
from planemap.formats.tables.cells import CELL_ERROR, Row
from planemap.formats.tables.large import LargeTable, each_edge_once
from planemap.formats.tables.layout import Layout

_MISSING_VALUES = ("nan", "na", "n/a", "null", "none", "inf", "-")
_FLOAT_SIGN = re.compile(r"\.|[eE][+-]")


def edge_fields(text: str, layout: Layout, settings: Settings, notes: list[str]) -> Fields:
    """Return the fields of the graph that has an edge for each row."""
    edges = [_edge(row, layout.columns) for row in layout.rows]
    if settings.format != "edges":
        edges = _with_whole_numbers(edges, layout.rows)
    uses = Counter(_ends(edges))
    _note_look_alikes(uses, notes)
    last = edges[-1]
    if text.endswith(last.v) and uses[last.v] == 1:
        _note_cut_name(last.place, last.v, uses, notes)
    return graph_from(None, edges, notes)


def large_edge_fields(text: str, table: LargeTable, notes: list[str]) -> Fields:
    """Do what `edge_fields` does, with the same notes, for a table that was read into arrays."""
    _note_look_alikes(table.vertices, notes)
    last_end = table.ends[-1, 1]
    last_name = table.vertices[last_end]
    if text.endswith(last_name) and (table.ends == last_end).sum() == 1:
        place = f"line {table.first_line + len(table.ends) - 1}"
        _note_cut_name(place, last_name, table.vertices, notes)
    return {"edges": each_edge_once(table, notes)}


def _edge(row: Row, columns: tuple[int, int]) -> PlacedEdge:
    i, j = columns
    u = row.cells[i] if i < len(row.cells) else ""
    v = row.cells[j] if j < len(row.cells) else ""
    if not (u and v):
        raise row.fault(
            f"{brief(row.cells)} lacks an end of its edge. Is the file truncated? "
            "If a name alone is an isolated vertex, say --from adjacency"
        )
    if CELL_ERROR.fullmatch(u) or CELL_ERROR.fullmatch(v):
        raise row.fault(f"{brief(row.cells)} has a spreadsheet's error for an end of its edge")
    for end in (u, v):
        if end[0] in "([" and not re.search(r"[)\]]", end):
            raise row.fault(f"{brief(row.cells)} is cut inside brackets; put such names in quotes")
    return PlacedEdge(row.place, u, v)


def _ends(edges: Iterable[PlacedEdge]) -> list[str]:
    return [end for _, u, v in edges for end in (u, v)]


def _with_whole_numbers(edges: list[PlacedEdge], rows: Sequence[Row]) -> list[PlacedEdge]:
    """Rename a vertex such as 7.0, which is how spreadsheets and NumPy write 7.

    This applies only if all names are numbers. Among those, 7.5 is rather a coordinate and NaN a
    missing value, so either raises an error.
    """
    with_point = {name: name.replace(",", ".") for name in _ends(edges)}
    numbers = [text for text in with_point.values() if is_number(text)]
    missing_count = sum(name.lower() in _MISSING_VALUES for name in with_point)
    if not numbers or len(numbers) + missing_count < len(with_point):
        return edges
    if missing_count == 0 and not _FLOAT_SIGN.search(" ".join(numbers)):
        return edges
    renamed = {}
    for row, edge in zip(rows, edges, strict=True):
        for name in (edge.u, edge.v):
            if name.lower() in _MISSING_VALUES:
                raise row.ambiguity(f"is {name} a gap among the numbers, or a name?", "edges")
            with at(edge.place):
                renamed[name] = number_text(exact_number(with_point[name]))
            if "/" in renamed[name] or "," in name:
                raise row.ambiguity("are these names or coordinates?", "edges", "polygon")
    return [PlacedEdge(place, renamed[u], renamed[v]) for place, u, v in edges]


def _note_look_alikes(vertices: Collection[str], notes: list[str]) -> None:
    """Note the first two names that differ only in case, in Unicode form or by a last full stop."""
    letters = "".join(vertices)
    if letters.isascii() and letters.isdecimal():  # plain numbers have no look-alikes
        return
    first_spelling: dict[str, str] = {}
    for name in vertices:
        key = unicodedata.normalize("NFKC", name).rstrip(".")
        if len(key) > 2:  # short names such as a and A often differ on purpose
            key = key.casefold()
        twin = first_spelling.setdefault(key, name)
        if twin != name:
            notes.append(f"{brief(twin)} and {brief(name)} were taken for different vertices")
            return


def _note_cut_name(place: str, last: str, vertices: Iterable[str], notes: list[str]) -> None:
    """Note it if the new name with which the file stops is the start of another name."""
    if any(name.startswith(last) and name != last for name in vertices):
        notes.append(f"{place} ends in the new name {brief(last)}; is the file truncated?")
