"""Edge lists and adjacency lists, as text, CSV or TSV.

The two look alike, and both look like other tables. Each rule here either settles a reading or
raises an error that names the value of `--from` which does.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, combinations

from planemap.errors import InputError
from planemap.exact import brief, exact_number, is_number, number_text
from planemap.formats.records import COMMENT_MARKS, Fields, Record, at, graph_from
from planemap.formats.settings import Settings
from planemap.formats.tables.adjacency_lists import (
    adjacency_fields,
    colon_rows,
    is_adjacency_list,
    is_from_planarity,
    lists_in_cells,
    planarity_lists,
    require_distinct_heads,
    several_lists,
)
from planemap.formats.tables.cells import (
    CELL_ERROR,
    Line,
    Row,
    chosen_columns,
    content_lines,
    counts_rows,
    delimiter_name,
    is_weight,
    likely_delimiters,
    split_rows,
)
from planemap.formats.tables.headers import edge_columns, split_header, without_titles
from planemap.formats.tables.large import Layout, each_edge_once, large_table
from planemap.formats.tables.notations import (
    arrow_rows,
    multiline_rows,
    with_quoted_tuples,
    without_arrows,
)
from planemap.formats.tables.sanity import require_edge_rows, require_names

_DECIMAL_COMMA_ROW = re.compile(r'\s*+(?:(?:"[^"]*+"|[^\s,]++)\s++){2}-?\d++,\d++\s*+')
_ZERO_OR_ONE = re.compile(r"[01](\.0++(e\+00)?)?")
_GAPS = ("nan", "na", "n/a", "null", "none", "inf", "-")


def graph_tables(text: str, settings: Settings, notes: list[str]) -> Iterator[Record]:
    """The graph of an edge list, or that of each adjacency list."""
    if table := large_table(text, partial(_layout_of_text, settings), notes):
        _note_look_alikes(table.vertices, notes)
        last = table.vertices[end := table.ends[-1, 1]]
        if text.endswith(last) and (table.ends == end).sum() == 1:
            place = f"line {table.first_line + len(table.ends) - 1}"
            _note_cut_name(place, last, table.vertices, notes)
        yield "", {"edges": each_edge_once(table, notes)}
        return
    lines = with_quoted_tuples(content_lines(text))
    may_be_lists = settings.format in (None, "adjacency", "rotation")
    graphs: Iterable[list[Row]] | None
    if settings.format == "planarity" or (may_be_lists and is_from_planarity(lines)):
        graphs = planarity_lists(lines)
        settings = replace(settings, format=settings.format or "planarity")
    elif may_be_lists and (rows := colon_rows(lines, notes)):
        if settings.header is None:
            rows = without_titles(rows, notes)
        elif settings.header and rows[0].line == lines[0][0]:
            del rows[0]
        if not (graphs := several_lists(rows, has_colons=True)):
            require_distinct_heads(rows)
            yield "", _proven(adjacency_fields(rows, settings, notes), text, settings)
            return
    else:
        delimiter, rows = _best_rows(lines, settings)
        if not (may_be_lists and (graphs := several_lists(rows, has_colons=False))):
            yield "", _proven(_table_fields(text, delimiter, rows, settings, notes), text, settings)
            return
    for rows in graphs:
        yield rows[0].place if rows else "", adjacency_fields(rows, settings, notes)


def _proven(fields: Fields, text: str, settings: Settings) -> Fields:
    if settings.is_left_to_the_content and not settings.has_table_extension:
        require_names(dict.fromkeys(chain.from_iterable(fields["edges"])), text)
    return fields


def _table_fields(
    text: str, delimiter: str, rows: list[Row], settings: Settings, notes: list[str]
) -> Fields:
    layout = _layout(text, delimiter, rows, settings, notes)
    if isinstance(layout, Layout):
        return _edge_fields(text, layout.rows, layout.columns, settings, notes)
    return adjacency_fields(layout, settings, notes)


def _layout_of_text(settings: Settings, text: str, notes: list[str]) -> Layout | None:
    if settings.format not in (None, "edges", "csv", "tsv"):
        return None
    layout = _layout(text, *_best_rows(content_lines(text), settings), settings, notes)
    return layout if isinstance(layout, Layout) else None


def _layout(
    text: str, delimiter: str, rows: list[Row], settings: Settings, notes: list[str]
) -> Layout | list[Row]:
    """Where the edges stand; or else the rows of an adjacency list."""
    if settings.format in (None, "adjacency") and (lists := multiline_rows(text, rows)):
        return lists
    if rows and not rows[0].cells[0]:  # the corner of a table with titles on both sides
        _refuse_matrix(rows[1:], settings)
    header, rows = split_header(rows, settings, notes)
    _refuse_hidden_rows(text, rows)
    if not rows:
        raise InputError("it holds no edges")
    if settings.format != "edges" and not settings.columns and (lists := lists_in_cells(rows)):
        return lists
    if settings.format in ("adjacency", "rotation"):
        return rows
    _refuse_matrix(rows, settings)
    if settings.columns:
        columns = chosen_columns(settings.columns, header)
    elif header and (named := edge_columns(header)):
        columns = named
        _refuse_spilled_names(rows, columns, len(header.cells), delimiter)
    elif settings.format == "edges":
        columns = (0, 1)
    elif _are_numbered_edges(rows):
        columns = (1, 2)
        notes.append("column 1 numbers the rows, so columns 2 and 3 are the edges")
    elif not _titles_three_columns(header, rows) and is_adjacency_list(rows, delimiter):
        return rows
    else:
        columns = _unnamed_columns(header, rows, delimiter, notes)
        if settings.is_left_to_the_content and columns == (0, 1):
            require_edge_rows(rows, text, delimiter == " " and not settings.has_table_extension)
    return Layout(delimiter, header, rows, columns)


def _edge_fields(
    text: str, rows: Sequence[Row], columns: tuple[int, int], settings: Settings, notes: list[str]
) -> Fields:
    edges = [_edge(row, columns) for row in rows]
    if settings.format != "edges":
        edges = _with_whole_numbers(edges, rows)
    uses = Counter(name for edge in edges for name in edge[1:])
    _note_look_alikes(uses, notes)
    place, _, last = edges[-1]
    if text.endswith(last) and uses[last] == 1:
        _note_cut_name(place, last, uses, notes)
    return graph_from(None, edges, notes)


def _best_rows(lines: Sequence[Line], settings: Settings) -> tuple[str, list[Row]]:
    """The likeliest delimiter, unless only another one makes names recur across the columns."""
    if not settings.delimiter and (rows := arrow_rows(lines)):
        return " ", rows
    delimiters = likely_delimiters(lines, settings)
    best, sample = delimiters[0], lines[:1000]
    if len(delimiters) > 1 and all(
        _DECIMAL_COMMA_ROW.fullmatch(line) for _, line in sample[1:][-2:] or sample
    ):
        best = " " if best == "," and not _has_recurring_names(sample, ",") else best
    elif len(delimiters) > 2:
        best = next((mark for mark in delimiters[:-1] if _has_recurring_names(sample, mark)), best)
    rows = split_rows(lines, best)
    if best == " ":
        rows = [without_arrows(row) for row in rows]
    return best, rows


def _has_recurring_names(lines: Sequence[Line], delimiter: str) -> bool:
    try:
        return (0, 1) in _recurring_pairs(split_rows(lines, delimiter))
    except InputError:
        return False


def _are_numbered_edges(rows: Sequence[Row]) -> bool:
    """Whether row numbers stand before two columns that share names, none of them a number."""
    if not counts_rows(rows) or any(is_number(cell) for row in rows for cell in row.cells[1:3]):
        return False
    is_even = len({len(row.cells) for row in rows}) == 1
    return [pair for pair in _recurring_pairs(rows) if 1 in pair] == [(1, 2)] and is_even


def _recurring_pairs(rows: Sequence[Row]) -> list[tuple[int, int]]:
    """The pairs among the first columns that share a name, as the two ends of edges mostly do."""
    columns = [{cell for row in rows for cell in row.cells[i : i + 1] if cell} for i in range(5)]
    return [(i, j) for i, j in combinations(range(5), 2) if columns[i] & columns[j]]


def _edge(row: Row, columns: tuple[int, int]) -> tuple[str, str, str]:
    u, v = (row.cells[column] if column < len(row.cells) else "" for column in columns)
    if not (u and v):
        raise row.fault(
            f"{brief(row.cells)} lacks an end of its edge. Is the file truncated? "
            "If a name alone is an isolated vertex, say --from adjacency"
        )
    if CELL_ERROR.fullmatch(u) or CELL_ERROR.fullmatch(v):
        raise row.fault(f"{brief(row.cells)} has a spreadsheet's error for an end of its edge")
    if any(end[0] in "([" and not re.search(r"[)\]]", end) for end in (u, v)):
        raise row.fault(f"{brief(row.cells)} is cut inside brackets; put such names in quotes")
    return row.place, u, v


def _unnamed_columns(
    header: Row | None, rows: Sequence[Row], delimiter: str, notes: list[str]
) -> tuple[int, int]:
    """The first two columns, if nothing suggests others."""
    first = 1 if header and not header.cells[0] else 0
    if max((len(row.cells) for row in rows), default=0) <= first + 2:
        return first, first + 1
    titles = [cell.casefold() for cell in header.cells] if header else []
    if header and titles[first + 1 : first + 3] == ["x", "y"]:
        question = "these seem to be points, so which columns hold the ends of edges?"
        raise header.ambiguity(question, "columns=1:2", "polygon")
    pairs = _recurring_pairs(rows)
    is_numbered = counts_rows(rows)
    if first == 0 and ((0, 1) not in pairs or is_numbered):
        for i, j in pairs:
            if not all(map(is_number, rows[-1].cells[j : j + 1])) or (is_numbered and i == 1):
                raise rows[0].ambiguity(
                    "which columns hold the ends?", "columns=1:2", f"columns={i + 1}:{j + 1}"
                )
    width = len(header.cells) if header else min(len(row.cells) for row in rows)
    _refuse_spilled_names(rows, (first, first + 1), max(width, 2), delimiter)
    notes.append(f"columns {first + 1} and {first + 2} are the edges; the others were ignored")
    return first, first + 1


def _refuse_spilled_names(
    rows: Sequence[Row], columns: tuple[int, int], width: int, delimiter: str
) -> None:
    """A row that is wider than the rest may hold a name with the delimiter in it."""
    wide = [row for row in rows if len(row.cells) > width]
    if not wide:
        return
    names = {row.cells[column] for row in rows for column in columns if column < len(row.cells)}
    if all(map(is_number, names)):
        return
    for row in wide:
        extras = row.cells[max(columns) + 1 :]
        if (delimiter == " " and not all(map(is_weight, extras))) or names.intersection(extras):
            raise row.ambiguity(
                f"does a name hold a {delimiter_name(delimiter)}? Then put it in quotes. "
                "Or is the rest to be ignored, or is it more neighbours?",
                f"columns={columns[0] + 1}:{columns[1] + 1}",
                "adjacency",
            )


def _refuse_matrix(rows: Sequence[Row], settings: Settings) -> None:
    is_square = {len(row.cells) for row in rows} in ({len(rows)}, {len(rows) + 1})
    if settings.format == "edges" or settings.columns or not is_square or len(rows) < 3:
        return
    cells = [row.cells[-len(rows) :] for row in rows]
    is_symmetric = cells == list(map(list, zip(*cells, strict=True))) and all(
        re.fullmatch(r"0(\.0++)?", row[i]) for i, row in enumerate(cells)
    )
    if is_symmetric or all(_ZERO_OR_ONE.fullmatch(c) for row in rows for c in row.cells[1:]):
        raise rows[0].fault("this looks like an adjacency matrix; list the edges instead")


def _refuse_hidden_rows(text: str, rows: Sequence[Row]) -> None:
    """A name such as #1 would turn its row into a comment."""
    marked = {c for row in rows for c in row.cells[1:2] if c.startswith(COMMENT_MARKS)}
    for number, line in enumerate(text.split("\n") if marked else (), 1):
        if (start := re.split("[\t;,|]", line)[0].strip()) in marked:
            raise InputError(
                f"line {number}: it is ambiguous whether {brief(start)} starts a comment or names "
                "a vertex; put the name in quotes"
            )


def _with_whole_numbers(
    edges: list[tuple[str, str, str]], rows: Sequence[Row]
) -> list[tuple[str, str, str]]:
    """Spreadsheets and NumPy write the vertex 7 as 7.0, whereas 7.5 is rather a coordinate."""
    spelled = {name: name.replace(",", ".") for edge in edges for name in edge[1:]}
    numbers = [text for text in spelled.values() if is_number(text)]
    if not numbers or any(not is_number(s) and s.lower() not in _GAPS for s in spelled.values()):
        return edges
    if len(numbers) == len(spelled) and not re.search(r"\.|[eE][+-]", " ".join(numbers)):
        return edges
    whole = {}
    for row, (place, *ends) in zip(rows, edges, strict=True):
        for name in ends:
            if name.lower() in _GAPS:
                raise row.ambiguity(f"is {name} a gap among the numbers, or a name?", "edges")
            with at(place):
                whole[name] = number_text(exact_number(spelled[name]))
            if "/" in whole[name] or "," in name:
                raise row.ambiguity("are these names or coordinates?", "edges", "polygon")
    return [(place, whole[u], whole[v]) for place, u, v in edges]


def _note_look_alikes(vertices: Collection[str], notes: list[str]) -> None:
    first: dict[str, str] = {}
    is_in_digits = (letters := "".join(vertices)).isascii() and letters.isdecimal()
    for name in () if is_in_digits else vertices:
        plain = unicodedata.normalize("NFKC", name).rstrip(".")
        twin = first.setdefault(plain.casefold() if len(plain) > 2 else plain, name)
        if twin != name:
            notes.append(f"{brief(twin)} and {brief(name)} were taken for different vertices")
            return


def _note_cut_name(place: str, last: str, vertices: Iterable[str], notes: list[str]) -> None:
    if any(name.startswith(last) and name != last for name in vertices):
        notes.append(f"{place} ends in the new name {brief(last)}; is the file truncated?")


def _titles_three_columns(header: Row | None, rows: Sequence[Row]) -> bool:
    """Whether the header says that each row is two ends and a value."""
    if not header or "neighbo" in header.cells[-1].lower():
        return False
    return all(len(row.cells) == 3 for row in [header, *rows])
