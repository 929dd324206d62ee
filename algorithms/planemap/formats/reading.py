"""Reading documents from a file or a pipe, in any format."""

import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeAlias, cast

from planemap.errors import InputError
from planemap.formats.detection import FOREIGN_EXTENSIONS, declared_encoding, detect, is_planar_code
from planemap.formats.document import Document
from planemap.formats.fields import label
from planemap.formats.graphs.dot import read_dot
from planemap.formats.graphs.gml import gml_fields
from planemap.formats.graphs.graph6 import parse_graph6
from planemap.formats.graphs.graphml import read_graphml
from planemap.formats.graphs.meshes import obj_fields, off_fields
from planemap.formats.graphs.node_link import is_node_link, node_link_fields
from planemap.formats.graphs.planar_code import read_planar_code
from planemap.formats.graphs.plantri_ascii import parse_ascii
from planemap.formats.graphs.ply import binary_ply_fields, is_binary_ply, ply_fields
from planemap.formats.json.stream import json_values
from planemap.formats.packed import PlainView
from planemap.formats.polygons.coordinate_lists import polygon_fields, segment_fields
from planemap.formats.polygons.geojson_wkt import (
    geojson_records,
    is_geojson,
    ring_fields,
    wkt_records,
)
from planemap.formats.records import Fields, Record, line_records
from planemap.formats.settings import Settings
from planemap.formats.source import Source, whole_text
from planemap.formats.tables.edge_lists import graph_tables

_DOCUMENT_KEYS = {"format", "rotation", "edges", "vertices", "polygon", "segments", "nodes"}

_Reader: TypeAlias = Callable[[str, list[str]], Iterator[Record]]


def _single(read: Callable[[str, list[str]], Fields]) -> _Reader:
    return lambda text, notes: iter([("", read(text, notes))])


# The formats whose text is read whole, by names that are their extensions too.
_READERS: dict[str, _Reader] = {
    "graphml": read_graphml,
    "gml": _single(gml_fields),
    "dot": read_dot,
    "obj": _single(obj_fields),
    "off": _single(off_fields),
    "ply": _single(ply_fields),
    "wkt": wkt_records,
}


def read_documents(
    path: str | os.PathLike[str],
    source_format: str | None = None,
    *,
    polygons: bool = False,
    segments: bool = False,
) -> Iterator[Document | InputError]:
    """Each document of a file, or of standard input for "-", as soon as it is in.

    A bad document comes as an `InputError` that names its place, and reading goes on wherever the
    format shows the start of the next. `source_format` is the text of `--from`. With `polygons`,
    rows of two numbers are corners and not edges. With `segments` too, rows of four are segments.
    """
    rows = {"polygons": polygons, "segments": segments}
    name = "standard input" if str(path) == "-" else str(path)
    try:
        if str(path) != "-":
            with Path(path).open("rb") as file:
                yield from read_stream(file, name, source_format, **rows)
        elif sys.stdin is None:
            yield InputError("cannot read standard input: it is closed")
        else:
            stream = cast(io.BufferedIOBase, sys.stdin.buffer)
            yield from read_stream(stream, name, source_format, **rows)
    except OSError as error:
        yield InputError(f"cannot read {name}: {error.strerror or error}")


def read_stream(
    stream: io.BufferedIOBase,
    name: str,
    source_format: str | None = None,
    *,
    polygons: bool = False,
    segments: bool = False,
) -> Iterator[Document | InputError]:
    """The same for an open binary file, which messages call `name`.

    >>> [document] = read_stream(io.BytesIO(b"from,to\\n1,2\\n2,3"), "path.csv")
    >>> document.edges()
    [('1', '2'), ('2', '3')]
    """
    notes: list[str] = []
    is_empty = True
    try:
        settings = Settings.parse(source_format, name)
        for where, value in _records(Source(stream, notes), settings, notes, polygons, segments):
            is_empty = False
            place = f"{name}, {where}" if where else name
            try:
                if isinstance(value, InputError):
                    raise value
                if is_node_link(value):
                    value = node_link_fields(dict(PlainView(value)), notes)
                document = Document(value, place)
            except InputError as error:
                yield _placed(place, error)
            else:
                document.notes += notes
                notes.clear()
                yield document
        if is_empty:
            raise InputError("it holds no document")
    except InputError as error:
        yield _placed(name, error)


def _placed(place: str, error: InputError) -> InputError:
    return InputError(f"{place}{',' if str(error).startswith('line ') else ':'} {error}")


def _records(
    source: Source, settings: Settings, notes: list[str], polygons: bool, segments: bool
) -> Iterator[Record]:
    kind = settings.format
    if kind in (None, "ply") and is_binary_ply(source):
        return iter([("", binary_ply_fields(source, notes))])
    if kind == "planar_code" or (kind is None and is_planar_code(source)):
        return read_planar_code(source)
    blocks = source.blocks(settings.encoding or declared_encoding(source))
    if kind in (None, "polygon"):
        detected, blocks = detect(blocks)
        kind = detected if kind is None or detected in ("json", "wkt") else kind
        polygons |= settings.format == "polygon"
    if kind in ("json", "node-link"):
        return _json_records(blocks, polygons, segments, notes)
    if kind in ("graph6", "sparse6", "ascii"):
        return line_records(blocks, parse_ascii if kind == "ascii" else parse_graph6)
    text = whole_text(blocks)
    if kind in _READERS:
        return _READERS[kind](text, notes)

    def table(text: str, notes: list[str]) -> Iterator[Record]:
        if kind == "polygon" or (polygons and kind in (None, "csv", "tsv")):
            fields = segment_fields(text, settings) if segments and kind != "polygon" else None
            return iter([("", fields or polygon_fields(text, settings, notes))])
        return graph_tables(text, settings, notes)

    if settings.is_left_to_the_content:
        return _by_evidence(table, text, settings.extension, notes)
    return table(text, notes)


def _by_evidence(table: _Reader, text: str, extension: str, notes: list[str]) -> Iterator[Record]:
    """Text that no format claims. Against its extension, a table must leave nothing to note."""
    if extension not in _READERS and extension not in FOREIGN_EXTENSIONS:
        try:
            yield from table(text, notes)
        except InputError as error:
            hint = " (if this is no table, name its format with --from)"
            raise InputError(f"{error}{hint * ('--from' not in str(error))}") from None
        return
    doubts = ["comments divide its rows"] * bool(re.search(r"(?m)^[^#\n].*+\n++#", text))
    try:
        records = list(table(text, doubts))
    except InputError as error:
        doubts.append(str(error).partition(" Say --from")[0])
    if not doubts:
        yield from records
    elif extension in _READERS:
        yield from _READERS[extension](text, notes)
    else:
        raise InputError(
            f"this format is not read: by its extension it is {FOREIGN_EXTENSIONS[extension]}. "
            f"If it is a table, say --from edges, adjacency or polygon. As one: {doubts[0]}"
        )


def _json_records(
    blocks: Iterator[str], polygons: bool, segments: bool, notes: list[str]
) -> Iterator[Record]:
    for place, value in json_values(blocks):
        if _is_shape(value):
            yield from geojson_records(place, value, notes)
        elif _is_list_of(dict, value) and _is_shape(value[0]):
            features = {"type": "FeatureCollection", "features": value}
            yield from geojson_records(place, features, notes)
        elif segments and _depth(value) == 3 and len(value[0]) == 2:
            yield place, {"segments": value}
        elif polygons and _depth(value) == 4:
            for i, item in enumerate(value, 1):
                yield f"{place}, item {i}", ring_fields(item) if _depth(item) == 3 else item
        elif polygons and _depth(value) == 3:
            yield place, ring_fields(value)
        elif _is_list_of(list, value):
            yield place, {"polygon" if polygons else "edges": value}
        elif _is_list_of(dict, value) and _is_link(value[0]):
            yield place, {"edges": [_ends(link) for link in value]}
        elif _is_dict_of_lists(value):
            yield (
                place,
                {"vertices": list(value), "edges": [[u, v] for u in value for v in value[u]]},
            )
        elif _is_list_of(dict, value):
            yield from ((f"{place}, item {i}", item) for i, item in enumerate(value, 1))
        else:
            yield place, value


def _is_shape(value: Any) -> bool:
    return is_geojson(value) and not value.keys() & _DOCUMENT_KEYS


def _depth(value: Any) -> int:
    return 1 + _depth(value[0]) if isinstance(value, list) and value else 0


def _is_link(value: Any) -> bool:
    """Whether it is an edge as pandas writes one, and no document that names its source."""
    is_object = isinstance(value, dict) and not value.keys() & _DOCUMENT_KEYS
    return is_object and value.keys() >= {"source", "target"}


def _ends(link: Any) -> Any:
    return [link["source"], link["target"]] if _is_link(link) else link


def _is_dict_of_lists(value: Any) -> bool:
    """Whether it is an adjacency list: no document, but a list of other keys under each key."""
    if not isinstance(value, dict) or value.keys() & _DOCUMENT_KEYS:
        return False
    return any(value.values()) and all(
        isinstance(around, list)
        and all(type(v) in (str, int) and label(v) in value for v in around)
        for around in value.values()
    )


def _is_list_of(kind: type, value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], kind)
