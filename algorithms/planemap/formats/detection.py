"""Telling the format of an input from how it starts."""

import codecs
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, islice

from planemap.errors import InputError
from planemap.formats.graphs import graph6
from planemap.formats.graphs.dot import starts_as_dot
from planemap.formats.graphs.meshes import OBJ_START, OFF_START
from planemap.formats.graphs.planar_code import HEADER_START
from planemap.formats.graphs.plantri_ascii import looks_like_ascii
from planemap.formats.graphs.ply import PLY_START
from planemap.formats.limits import require_small_document
from planemap.formats.polygons.coordinate_lists import has_coordinate_header
from planemap.formats.polygons.geojson_wkt import WKT_START
from planemap.formats.source import Source

_LINES_SEEN = 20
_CONTENT_LINE = re.compile(r"^[ \t]*+(?!#|%|//|```)(\S.*+)", re.MULTILINE)
_XML_ENCODING = re.compile(rb"""\s*+<\?xml[^>]*?encoding\s*=\s*["']([\w.-]++)""")
_UNREAD_BYTES = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet; save it as CSV",
    b"\x89PNG": "a picture",
    b"%PDF-": "a PDF",
    b"BZh91AY": "packed by bzip2; unpack it",
    b"\xfd7zXZ": "packed by xz; unpack it",
    b"\x28\xb5\x2f\xfd": "packed by zstd; unpack it",
    b">>edge_code": "plantri's edge_code; leave out -E",
    b"%%MatrixMarket": "Matrix Market; list the edges instead",
}
_UNREAD_TEXT = {
    r"^p (edge|col|sp|tww?|td|ds|hs|cep|ocr|cnf|max|min) \d+ \d+": "DIMACS; list the edges instead",
    r"(?i)^\*vertices\s+\d": "Pajek; list the edges instead",
    r"\AGraph \d+, order \d+\.\n(\d+ \d+\n|(?s:.*)^Graph )": "showg's; give the graph6 itself",
    r"\A\d+( [A-~]{2,}){4,} \d+( [A-~]{2,}){2,}$": "plantri's double code; leave out -T",
}
# Their files may well look like tables. What is on no list must still pass `table_proof`.
FOREIGN_EXTENSIONS = {
    **{name: name.upper() for name in ("gal", "tgf", "sif", "lgl", "stl", "vtk", "xyz")},
    **dict.fromkeys(("graph", "metis"), "METIS"),
    **dict.fromkeys(("node", "ele", "poly"), "Triangle's"),
    "gw": "LEDA's",
    "msh": "Gmsh's",
}
_STARTS = {
    "graphml": re.compile(r"<(\?xml|!|[\w:]++(\s+[\w:]+=|>\s*<))|<graphml"),
    "dot": re.compile(r"/\*|(strict\s++)?(di)?graph\s++(\w++\s*+)?/\*", re.IGNORECASE),
    "wkt": WKT_START,
    "obj": OBJ_START,
    "off": OFF_START,
    "ply": PLY_START,
    "gml": re.compile(r'(\w++\s++("[^"]*+"|[\d.]++)\s++|#.*+\s*+)*+graph\s*+(#.*+\s*+)?\['),
    # [1, 2] is a row of a table, and [(1, 2), (2, 3)] is Python's spelling of several.
    "json": re.compile(r"(?!\[[^\[\]{}]++\],?$|\[\s*+\()\x1e?[{\[]", re.MULTILINE),
}


def is_planar_code(source: Source) -> bool:
    """Whether the input has that header, or is binary. Refuses the binaries of other programs."""
    for start, description in _UNREAD_BYTES.items():
        if source.starts_with(start):
            raise InputError(f"this format is not read: it is {description}")
    if source.starts_with(HEADER_START):
        return True
    start = source.available()[:512]
    # A zero closes each list, and the lists of a plane graph are short on average.
    return bool(start) and 20 * start.count(0) >= len(start) and not source.wide_encoding()


def declared_encoding(source: Source) -> str | None:
    """The code page that an XML declaration names, or that plantri's letters past z need."""
    start = source.available()
    if looks_like_ascii(start.partition(b"\n")[0].decode("latin-1")):
        return "latin-1"
    if match := _XML_ENCODING.match(start):
        name = match[1].decode()
        # Editors save a file anew and leave its declaration, so it holds only if UTF-8 does not.
        with suppress(UnicodeError):
            if not codecs.getincrementaldecoder("utf-8")().decode(start).isascii():
                return None
        with suppress(LookupError, ValueError):
            is_narrow = "<?xml".encode(name) == b"<?xml"
            return name if is_narrow and codecs.lookup(name).name not in ("utf-8", "idna") else None
    return None


def detect(blocks: Iterator[str]) -> tuple[str | None, Iterator[str]]:
    """The format, or `None` for a table, and the blocks again. Waits for one line only."""
    seen: list[str] = []
    lines: list[str] = []
    size = 0
    for block in blocks:
        seen.append(block)
        size += len(block)
        require_small_document(size, 1)
        lines += (match[1] for match in islice(_CONTENT_LINE.finditer(block), _LINES_SEEN))
        # Streams show themselves in their first line. Other formats may take a few.
        if len(lines) >= _LINES_SEEN or (lines and _stream_format(lines)):
            break
    if not lines:
        return "json", iter(())
    return _stream_format(lines) or _file_format(lines), chain(seen, blocks)


def _stream_format(lines: list[str]) -> str | None:
    def mostly(test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(line)) for line in lines) >= len(lines)

    first = lines[0].rstrip()
    # The graph6 of 28 or 60 vertices starts with a bracket.
    if _STARTS["json"].match(first) and not graph6.is_graph6(first):
        return "json"
    if first.startswith(">>") or mostly(lambda line: graph6.is_graph6(line.rstrip())):
        return "graph6"
    if mostly(looks_like_ascii):
        return "ascii"
    return "json" if mostly(lambda line: line.startswith('{"')) else None


def _file_format(lines: list[str]) -> str | None:
    start = "\n".join(line[:1000] for line in lines)
    if starts_as_dot(start):
        return "dot"
    for name, pattern in _STARTS.items():
        if pattern.match(start):
            return name
    for sign, description in _UNREAD_TEXT.items():
        if re.search(sign, start, re.MULTILINE):
            raise InputError(f"this format is not read: it is {description}")
    is_barred = len(lines) > 1 and all("|" in line for line in lines[1:])
    if all(graph6.LINE.fullmatch(line.rstrip()) for line in lines) and not is_barred:
        return "graph6"
    return "polygon" if has_coordinate_header(lines) else None
