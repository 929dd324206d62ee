"""Edge lists and adjacency lists, as text, CSV or TSV.

The two look alike, and both look like other tables. Each rule here either settles a reading or
raises an error that names the value of `--from` which does.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import combinations

from planemap.errors import InputError
from planemap.exact import brief, exact_number, is_number, number_text
from planemap.formats.headers import end_columns, split_header, without_titles
from planemap.formats.records import COMMENT_MARKS, Fields, at, graph_from
from planemap.formats.rows import (
    CELL_ERROR,
    Line,
    Row,
    chosen_columns,
    content_lines,
    delimiter_name,
    likely_delimiters,
    note_title,
    split_rows,
)
from planemap.formats.settings import Settings

_CONNECTORS = {"-", "--", "->", "<->", "–", "—", "→"}
_DECIMAL_COMMA_ROW = re.compile(r'\s*+(?:(?:"[^"]*+"|[^\s,]++)\s++){2}-?\d++,\d++\s*+')
_GAPS = ("nan", "na", "n/a", "null", "none", "inf", "-")
_HEAD = re.compile(r'\s*+("[^"]*+"|[^:";\t]++)\s*+:(.*)')


def graph_table_fields(text: str, settings: Settings, notes: list[str]) -> Fields:
    """The graph of an edge list or an adjacency list."""
    lines = content_lines(text)
    if settings.format in (None, "adjacency", "rotation") and (rows := _colon_rows(lines, notes)):
        _require_distinct_heads(rows)
        if settings.header is None:
            rows = without_titles(rows, notes)
        elif settings.header and rows[0].line == lines[0][0]:
            del rows[0]
        return _adjacency_fields(rows, settings, notes)
    delimiter, rows = _best_rows(lines, settings)
    header, rows = split_header(rows, settings, notes)
    _refuse_hidden_rows(text, rows)
    if not rows:
        raise InputError("it holds no edges")
    if settings.format in ("adjacency", "rotation"):
        return _adjacency_fields(rows, settings, notes)
    if settings.format != "edges" and _is_matrix(rows):
        raise rows[0].fault("this looks like an adjacency matrix; list the edges instead")
    if settings.columns:
        columns = chosen_columns(settings.columns, header)
    elif header and (named := end_columns(header)) and "neighbo" not in str(header.cells).lower():
        columns = named
        _refuse_spilled_names(rows, columns, len(header.cells), delimiter)
    elif settings.format == "edges":
        columns = (0, 1)
    elif not _titles_each_column(header, rows) and _is_adjacency_list(rows, delimiter):
        return _adjacency_fields(rows, settings, notes)
    else:
        columns = _unnamed_columns(header, rows, delimiter, notes)
    edges = [_edge(row, columns) for row in rows]
    if settings.format != "edges":
        edges = _with_whole_numbers(edges, rows)
    _note_look_alikes(edges, notes)
    return graph_from(None, edges, notes)


def _best_rows(lines: Sequence[Line], settings: Settings) -> tuple[str, list[Row]]:
    """The likeliest delimiter, unless only another one makes names recur across the columns."""
    delimiters = likely_delimiters(lines, settings)
    best, sample = delimiters[0], lines[:1000]
    if len(delimiters) > 1 and all(_DECIMAL_COMMA_ROW.fullmatch(line) for _, line in sample[-2:]):
        best = " " if best == "," and not _has_recurring_names(sample, ",") else best
    elif len(delimiters) > 2:
        best = next((mark for mark in delimiters[:-1] if _has_recurring_names(sample, mark)), best)
    rows = split_rows(lines, best)
    if best == " ":
        rows = [_without_connector(row) for row in rows]
    return best, rows


def _has_recurring_names(lines: Sequence[Line], delimiter: str) -> bool:
    try:
        return (0, 1) in _recurring_pairs(split_rows(lines, delimiter))
    except InputError:
        return False


def _without_connector(row: Row) -> Row:
    if len(row.cells) < 3 or row.cells[1] not in _CONNECTORS:
        return row
    return Row(row.line, [cell.rstrip(",;") for cell in row.cells if cell != row.cells[1]])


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
    return row.place, u, v


def _unnamed_columns(
    header: Row | None, rows: Sequence[Row], delimiter: str, notes: list[str]
) -> tuple[int, int]:
    """The first two columns, if nothing suggests others."""
    first = 1 if header and not header.cells[0] else 0
    if max((len(row.cells) for row in rows), default=0) <= first + 2:
        return first, first + 1
    pairs = _recurring_pairs(rows)
    counts_rows = len(rows) > 3 and [row.cells[0] for row in rows] in (
        [str(start + index) for index in range(len(rows))] for start in (0, 1)
    )
    if first == 0 and ((0, 1) not in pairs or counts_rows):
        for i, j in pairs:
            if not all(map(is_number, rows[-1].cells[j : j + 1])) or (counts_rows and i == 1):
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
        if (delimiter == " " and not all(map(_is_weight, extras))) or names.intersection(extras):
            raise row.ambiguity(
                f"does a name hold a {delimiter_name(delimiter)}? Then put it in quotes. "
                "Or is the rest to be ignored, or is it more neighbours?",
                f"columns={columns[0] + 1}:{columns[1] + 1}",
                "adjacency",
            )


def _is_weight(cell: str) -> bool:
    return is_number(cell.replace(",", ".")) and not cell.isdecimal()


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


def _note_look_alikes(edges: Sequence[tuple[str, str, str]], notes: list[str]) -> None:
    first: dict[str, str] = {}
    for name in dict.fromkeys(name for edge in edges for name in edge[1:]):
        plain = unicodedata.normalize("NFKC", name).rstrip(".")
        twin = first.setdefault(plain.casefold() if len(plain) > 2 else plain, name)
        if twin != name:
            notes.append(f"{brief(twin)} and {brief(name)} were taken for different vertices")
            return


def _is_matrix(rows: Sequence[Row]) -> bool:
    is_square = {len(row.cells) for row in rows} in ({len(rows)}, {len(rows) + 1})
    return is_square and len(rows) > 2 and all(set(row.cells[1:]) <= {"0", "1"} for row in rows)


def _titles_each_column(header: Row | None, rows: Sequence[Row]) -> bool:
    if not header or "neighbo" in str(header.cells[1:][-1:]).lower():
        return False
    return all(len(row.cells) == len(header.cells) for row in rows)


def _is_adjacency_list(rows: Sequence[Row], delimiter: str) -> bool:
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
    if "" in extras or any(map(_is_weight, extras)):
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
    raise widest.ambiguity(
        "is it an edge with more columns, or a vertex and its neighbours?", "edges", "adjacency"
    )


def _colon_rows(lines: Sequence[Line], notes: list[str]) -> list[Row] | None:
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


def _require_distinct_heads(rows: Sequence[Row]) -> None:
    first: dict[str, Row] = {}
    for row in rows:
        if (earlier := first.setdefault(row.cells[0], row)) is not row:
            raise row.fault(f"duplicate key {brief(row.cells[0])}, as on {earlier.place}")


def _adjacency_fields(rows: Sequence[Row], settings: Settings, notes: list[str]) -> Fields:
    for row in rows:
        if not row.cells[0]:
            raise row.fault(f"{brief(row.cells)} does not start with a vertex")
    if settings.format == "rotation":
        _require_distinct_heads(rows)
        return {"rotation": {row.cells[0]: list(filter(None, row.cells[1:])) for row in rows}}
    edges = list(_arcs(rows))
    vertices = [row.cells[0] for row in rows] + [v for _, _, v in edges]
    return graph_from(vertices, edges, notes)


def _arcs(rows: Sequence[Row]) -> Iterator[tuple[str, str, str]]:
    for row in rows:
        yield from ((row.place, row.cells[0], name) for name in row.cells[1:] if name)
