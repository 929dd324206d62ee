"""Splitting the text of a table into rows of cells, whatever separates them."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from planemap.errors import InputError
from planemap.exact import brief, is_number
from planemap.formats.records import COMMENT_MARKS
from planemap.formats.settings import DELIMITERS, Settings

Line: TypeAlias = tuple[int, str]

CELL_ERROR = re.compile(r"#(N/A|NV\b|[A-Z]++!|DIV/0!|NAME\?)")  # what spreadsheets leave
# Words that rather say something about a graph than name one of its vertices.
KEYWORD = re.compile(
    r"(?i)\W*+(graph|nodes?|vert(ex|ices)|edges?|arcs?|faces?|points?|size|order|count|total|sum"
    r"|example|case|instance|version|end)\W*+"
)

_INVISIBLE = {0xA0: " ", 0x202F: " ", 0x200B: None, 0xFEFF: None}
_SAMPLE_LINES = 1000
_QUOTED = re.compile(r'"[^"]*+"')
_WORD = re.compile(r""""((?:[^"]|"")*+)"(?!\S)|'([^']*+)'(?!\S)|(\S++)""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_QUOTED_OR_COMMENT = re.compile(r'("[^"]*+")|(?<=\s)(?:#|//)(?!\S).*+')
_EDGE_DATA = re.compile(r"(?<=[\s,;])\{(?:'.*)?\}$")  # as networkx writes after an edge
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*+)[)\]][,;]?")
_PAIR = r"\(([^()\[\]\n]*+)\)"
_PAIRS = re.compile(rf"\s*+[\[{{]?\s*+(?:{_PAIR}[,;\s]*+){{2,}}+[\]}}]?\s*+")
_RULE = re.compile(r"[\s|:+]*+[-=]{3}[-=\s|:+]*+|```\w*+")  # as in Markdown


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def place(self) -> str:
        return f"line {self.line}"

    def fault(self, message: str) -> InputError:
        return InputError(f"{self.place}: {message}")

    def ambiguity(self, question: str, *answers: str) -> InputError:
        """An error that asks the question, and lists the values of `--from` that answer it."""
        flags = " or ".join(f"--from {answer}" for answer in answers)
        return self.fault(f"{brief(self.cells)} is ambiguous: {question} Say {flags}")


def content_lines(text: str) -> list[Line]:
    """The numbered lines that are neither blank nor comments, without comments at their ends."""
    if control := _CONTROL.search(text):
        number = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"line {number}: {control[0]!r} is no text; is the file damaged or binary?"
        )
    if not text.isascii():  # names that look the same are the same
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    lines = []
    for number, line in enumerate(text.split("\n"), 1):
        is_comment = line.lstrip().startswith(COMMENT_MARKS) and not CELL_ERROR.match(line)
        if line.strip() and not is_comment and not _RULE.fullmatch(line):
            if "#" in line or "//" in line:
                line = _QUOTED_OR_COMMENT.sub(r"\1", line).rstrip(" ")
            lines.append((number, _EDGE_DATA.sub("", line) if line[-1] == "}" else line))
    if lines and re.fullmatch(r'"?sep=."?\s*', lines[0][1]):  # Excel's hint
        del lines[0]
    return _without_brackets(lines)


def likely_delimiters(lines: Sequence[Line], settings: Settings) -> list[str]:
    """The delimiters that half of the lines with any hold, the likeliest first; then the space."""
    if settings.delimiter:
        return [settings.delimiter]
    sample = [_QUOTED.sub("_", line).strip().removesuffix(";") for _, line in lines[:_SAMPLE_LINES]]
    sample = [line for line in sample if re.search(r"[\s;|,]", line)]
    counts = {mark: sum(mark in line for line in sample) for mark in "\t;|,"}
    # Tabs and spaces that only align the columns are all one, and so is padding after a mark.
    if any(re.search(r"[,;|] *\t", line) for line in sample[-1:]) and not any(
        re.search(r"[^,;|\s] *\t", line) for line in sample[-1:]
    ):
        counts["\t"] = 0
    if any(" " in line and "\t" not in line for line in sample[1:]) and not any(
        "\t" in line and re.search(r"\S +\S", line) for line in sample
    ):
        counts["\t"] = 0
    frequent = [mark for mark, count in counts.items() if count and 2 * count >= len(sample)]
    return [*sorted(frequent, key=lambda mark: -counts[mark]), " "]


def split_rows(lines: Sequence[Line], delimiter: str) -> list[Row]:
    """The rows that hold anything, with their cells trimmed and without empty ones at the end."""
    rows = []
    for row in _split_words(lines) if delimiter == " " else _split_cells(lines, delimiter):
        while row.cells and not row.cells[-1]:
            row.cells.pop()
        if row.cells and (row.cells[0] or len(row.cells) > 1):
            rows.append(row)
    return rows


def is_numeric(cell: str) -> bool:
    """Whether the cell is a number, with either decimal mark."""
    return is_number(cell.replace(",", "."))


def is_weight(cell: str) -> bool:
    return is_numeric(cell) and not cell.isdecimal()


def between_gaps(rows: Sequence[Row]) -> list[list[Row]]:
    """The runs of rows that blank lines or comments part."""
    runs: list[list[Row]] = []
    for row in rows:
        if not runs or row.line > runs[-1][-1].line + 1:
            runs.append([])
        runs[-1].append(row)
    return runs


def counts_rows(rows: Sequence[Row]) -> bool:
    """Whether the first column numbers the rows, from 0 or 1, and too many of them for chance."""
    return len(rows) > 3 and any(
        all(row.cells[0] == str(index) for index, row in enumerate(rows, start)) for start in (0, 1)
    )


def is_pandas_header(row: Row) -> bool:
    """pandas numbers the columns that have no names, and leaves the title of its index empty."""
    titles = row.cells[1:] if row.cells[0] == "" else row.cells
    return len(titles) > 1 and titles == [str(index) for index in range(len(titles))]


def note_title(row: Row, notes: list[str]) -> None:
    notes.append(f"{row.place} was taken for a title or a header: {brief(row.cells)}")


def delimiter_name(delimiter: str) -> str:
    return next(name for name, mark in DELIMITERS.items() if mark == delimiter)


def chosen_columns(wanted: tuple[str, str], header: Row | None) -> tuple[int, int]:
    """The indices of two columns that the user gave by name, or by number from 1."""
    titles = [cell.casefold() for cell in header.cells] if header else []
    indices = []
    for name in wanted:
        if re.fullmatch("[1-9][0-9]{0,5}", name):
            indices.append(int(name) - 1)
        elif name.casefold() in titles:
            indices.append(titles.index(name.casefold()))
        else:
            raise InputError(f"no column is called {name!r}; the header has {brief(titles)}")
    return indices[0], indices[1]


def names_columns(row: Row, wanted: tuple[str, str] | None) -> bool:
    """Whether this row holds the column names that the user gave."""
    named = {name.casefold() for name in wanted or () if not name.isdecimal()}
    return bool(named) and named <= {cell.casefold() for cell in row.cells}


def _without_brackets(lines: list[Line]) -> list[Line]:
    """Each pair `(a, b)` as a line `a, b`, unless the pairs are names, which would recur."""
    text = "\n".join(line for _, line in lines)
    if _PAIRS.fullmatch(text):
        pairs = [(number, pair) for number, line in lines for pair in re.findall(_PAIR, line)]
        is_list = text.lstrip()[0] != "(" or all(line.count("(") == 1 for _, line in lines)
        spelt = [pair for _, pair in pairs[1:]]  # the first corner may come again at the end
        is_distinct = len(set(spelt)) == len(spelt) and pairs[0][1] not in spelt[:-1]
        return pairs if is_list or (is_distinct and len(pairs) > 2) else lines
    if all(_BRACKETED.fullmatch(line.strip()) for _, line in lines[-2:]):
        return [(number, _unbracketed(line)) for number, line in lines]
    return lines


def _unquoted(cell: str) -> str:
    """Without the single quotes in which Python prints a name."""
    is_quoted = len(cell) > 2 and cell[0] == cell[-1] == "'" and cell.count("'") == 2
    return cell[1:-1] if is_quoted else cell


def _unbracketed(line: str) -> str:
    match = _BRACKETED.fullmatch(line.strip())
    return match[1] if match else line


def _split_words(lines: Sequence[Line]) -> Iterator[Row]:
    for number, line in lines:
        if not ('"' in line or "'" in line or "#" in line):
            yield Row(number, line.split())
            continue
        row = Row(number, [])
        for double, single, bare in _WORD.findall(line):
            if bare.startswith("#") and not CELL_ERROR.match(bare):
                break
            if bare.startswith('"'):
                raise row.fault("the line is truncated, or a quote is not closed")
            row.cells.append(double.replace('""', '"') or single or bare)
        yield row


def _split_cells(lines: Sequence[Line], delimiter: str) -> Iterator[Row]:
    mark = re.escape(delimiter)
    blank = " " if delimiter == "\t" else " \t"
    padded = re.compile(rf'(?:^|(?<={mark}))[{blank}]*+("(?:[^"]|"")*+")[{blank}]*+(?={mark}|$)')
    texts = ((padded.sub(r"\1", line) if '"' in line else line) + "\n" for _, line in lines)
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=True)
    start = 0
    try:
        for cells in reader:
            yield Row(lines[start][0], [_unquoted(cell.strip()) for cell in cells])
            start = reader.line_num
    except csv.Error as error:
        raise InputError(
            f"line {lines[start][0]}: the table is truncated, or a quote is misplaced ({error})"
        ) from None
