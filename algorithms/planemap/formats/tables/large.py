"""Reading a large, clean edge list straight into arrays.

A table is clean if all rows are equally wide, and each cell is a plain number or a plain word. The
careful reader says from an excerpt which line is the header and which columns hold the edges, and
NumPy parses the rest. A table that any rule might take differently as a whole is left to that
reader, and so is every error.
"""

import io
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from planemap.errors import InputError
from planemap.formats.packed import LONGEST_WORD, PackedEdges, numbered_words
from planemap.formats.records import note_repeats
from planemap.formats.tables.cells import Row, split_rows
from planemap.formats.tables.headers import edge_columns, names_like
from planemap.graph.numbering import distinct_edges, first_mentions
from planemap.kernels import Ints

FEWEST_CHARACTERS = 2**18
LINES_IN_AN_EXCERPT = 4000

_INTEGER = r"(?:0|[1-9][0-9]{0,17}+)"
_WORD = rf"[A-Za-z_][A-Za-z0-9_]{{0,{LONGEST_WORD - 1}}}+"
_NUMBER = r"-?[0-9]++(?:\.[0-9]++)?(?:[eE][+-]?[0-9]++)?"
_START = re.compile(r"((?:#[\t -~]*+\n)*+)([\w\"]*+([\t ,;|])[\t -~]*+)\n", re.ASCII)
_WIDEST = 30


class Layout(NamedTuple):
    """What the careful reader makes of a table that is an edge list."""

    delimiter: str
    header: Row | None
    rows: list[Row]
    columns: tuple[int, int]


LayoutReader: TypeAlias = Callable[[str, list[str]], Layout | None]


class LargeTable(NamedTuple):
    vertices: list[str]
    ends: Ints  # a row for each line
    first_line: int


def large_table(text: str, layout_of: LayoutReader, notes: list[str]) -> LargeTable | None:
    if len(text) < FEWEST_CHARACTERS or not (start := _START.match(text)):
        return None
    delimiter, first_line = start[3], start[1].count("\n") + 1
    own_notes: list[str] = []
    try:
        [first] = split_rows([(first_line, start[2])], delimiter)
        layout = layout_of(_excerpt(text, start.end(), first), own_notes)
    except (InputError, ValueError):
        return None
    if layout is None or layout.delimiter != delimiter or layout.header not in (None, first):
        return None
    has_header = layout.header is not None
    if layout.rows[0].line != first_line + has_header or len(first.cells) > _WIDEST:
        return None
    body = text[start.end() if has_header else start.end(1) :].removesuffix("\n") + "\n"
    if (found := _columns(body, layout, len(first.cells))) is None:
        return None
    vertices, ends = found
    if not _is_like_its_excerpt(layout, vertices, ends):
        return None
    notes += own_notes
    return LargeTable(vertices, ends, layout.rows[0].line)


def _excerpt(text: str, second_line: int, first: Row) -> str:
    """The first lines, and for each word of the very first a later line that holds it too."""
    lines = re.compile(rf"(?:.*+\n){{0,{LINES_IN_AN_EXCERPT}}}+").match(text, second_line)
    end = lines.end() if lines else second_line
    later = {}
    for word in filter(re.compile(_WORD).fullmatch, first.cells[:_WIDEST]):
        if found := re.compile(rf"{word}\b(?<!\w{word}).*+").search(text, end):
            begin = text.rfind("\n", 0, found.start()) + 1
            later[begin] = f"{text[begin : found.end()]}\n"
    return text[:end] + "".join(later.values())


def _columns(body: str, layout: Layout, width: int) -> tuple[list[str], Ints] | None:
    """The names in the two columns, and the rows as their indices, if the rows are clean."""
    title = _first_title(layout)
    other = f"(?:{_NUMBER}|{_WORD})" if title and not names_like(title) else _NUMBER
    if max(layout.columns) >= width:
        return None
    for name in _INTEGER, _WORD:
        cells = (name if column in layout.columns else other for column in range(width))
        if re.fullmatch(rf"(?:{re.escape(layout.delimiter).join(cells)}\n)++", body):
            break
    else:
        return None
    kind = np.int64 if name == _INTEGER else f"S{_room_for_words(body)}"
    options = {"delimiter": layout.delimiter, "usecols": layout.columns, "comments": None}
    names = np.loadtxt(io.BytesIO(body.encode()), kind, **options).ravel()  # type: ignore[call-overload]
    if name == _INTEGER:
        firsts, numbers = first_mentions(names)
        return list(map(str, names[firsts].tolist())), numbers.reshape(-1, 2)
    words, numbers = numbered_words(names)
    return list(map(bytes.decode, words)), numbers.reshape(-1, 2)


def _first_title(layout: Layout) -> str:
    """That of the first end's column, if the header is known to name the ends."""
    if layout.header is None or edge_columns(layout.header) != layout.columns:
        return ""
    return layout.header.cells[layout.columns[0]]


def _room_for_words(body: str) -> int:
    letters = np.frombuffer(body.encode(), np.uint8)
    is_break = (letters < ord("0")) | (letters == ord(";")) | (letters == ord("|"))
    longest = int(np.diff(np.flatnonzero(is_break), prepend=-1).max()) - 1
    return min(-(-longest // 8) * 8, LONGEST_WORD)


def _is_like_its_excerpt(layout: Layout, vertices: Sequence[str], ends: Ints) -> bool:
    """Whether none of the rules applies that count the rows, or that look at all names."""
    first, header = layout.rows[0].cells, layout.header
    has_loop = (ends[:, 0] == ends[:, 1]).any()
    may_be_lists = np.bincount(ends[:, 0]).max() < 2 or len(set(ends[::2, 1].tolist())) < 2
    if has_loop or may_be_lists or first[1] == str(len(ends) - 1):
        return False
    are_words = not vertices[0].isdecimal()
    if title := _first_title(layout):
        kin = names_like(title)
        return not (kin and are_words and any(map(kin.fullmatch, vertices)))
    if layout.columns != (0, 1) or (len(first) > 2 and (header or layout.delimiter == " ")):
        return False
    share_a_name = np.isin(ends[:, 0], ends[:, 1], kind="table").any()
    recur = all(np.count_nonzero(ends == v) > 1 for v in ends[0])
    return bool(share_a_name and (not are_words or (recur and header is None)))


def each_edge_once(table: LargeTable, notes: list[str]) -> PackedEdges:
    """An edge may stand both ways round, but the same way twice is worth a note."""
    vertices, ends, first_line = table
    if len(kept := distinct_edges(ends)) == len(ends):
        return PackedEdges(vertices, ends)
    is_repeat = np.ones(len(ends), np.bool_)
    is_repeat[first_mentions(ends)[0]] = False
    for row in np.flatnonzero(is_repeat)[:1].tolist():
        u, v = (vertices[end] for end in ends[row])
        note_repeats(f"line {first_line + row}", u, v, int(is_repeat.sum()), notes)
    return PackedEdges(vertices, ends[kept])
