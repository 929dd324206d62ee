"""PLY, as text or binary: a header that declares elements and their properties, and then those."""

import re
import struct
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.graphs.meshes import Mesh, whole, word_rows
from planemap.formats.limits import MAX_DOCUMENT_BYTES, require_small_document
from planemap.formats.records import Fields, at
from planemap.formats.source import Source
from planemap.formats.tables.cells import Row

PLY_START = re.compile(r"ply\s++(format|comment) ")
_BYTE_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
_OLD_TYPES = "char uchar short ushort int uint float double"
_NEW_TYPES = "int8 uint8 int16 uint16 int32 uint32 float32 float64"
_CODES = dict(zip(f"{_OLD_TYPES} {_NEW_TYPES}".split(), "bBhHiIfd" * 2, strict=True))


class _Element(NamedTuple):
    name: str
    size: int
    properties: dict[str, list[str]]  # the type, after that of its length if it is a list


def is_binary_ply(source: Source) -> bool:
    return source.starts_with(b"ply") and b"\nformat binary_" in source.peek(4096)


def binary_ply_fields(source: Source, notes: list[str]) -> Fields:
    data = source.read(MAX_DOCUMENT_BYTES + 1)
    require_small_document(len(data), 1)
    return ply_fields(data.decode("latin-1"), notes)


def ply_fields(text: str, notes: list[str]) -> Fields:
    """Binary data comes with a character for each byte."""
    if not (end := re.search(r"^end_header[ \r]*+\n", text, re.MULTILINE)):
        raise InputError("the PLY is truncated, or lacks end_header")
    order, elements = _header(word_rows(text[: end.start()]))
    body = text[end.end() :]
    take = _binary(body, order) if order else _words(body, text.count("\n", 0, end.end()) + 1)
    mesh, unread = Mesh(0), set[str]()
    for element in elements:
        for number in range(element.size if element.properties else 0):
            with at(place := f"{element.name} {number}"):
                values = {
                    name: [take(kind[1]) for _ in range(take(kind[0]))] if kind[1:] else take(*kind)
                    for name, kind in element.properties.items()
                }
                _add(mesh, element.name, values, place)
            unread |= values.keys()
    if take(""):
        raise InputError("the PLY has more data than its header declares")
    if unread:
        notes.append(f"these properties are passed over: {', '.join(sorted(unread))}")
    return mesh.fields(notes)


def _add(mesh: Mesh, element: str, values: dict[str, Any], place: str) -> None:
    """Move the values that make the mesh there."""
    corners = values.pop("vertex_indices", None) or values.pop("vertex_index", None)
    if element == "vertex":
        mesh.points.append([values.pop(axis) for axis in "xyz" if axis in values])
    elif element == "face" and isinstance(corners, list):
        mesh.faces.append((place, corners))
    elif element == "edge" and values.keys() >= {"vertex1", "vertex2"}:
        mesh.edges.append((place, values.pop("vertex1"), values.pop("vertex2")))
    elif element in ("face", "edge") or corners:
        raise InputError(f"this PLY's {brief(element)} is not read; give vertex_indices of faces")


def _header(rows: list[Row]) -> tuple[str, list[_Element]]:
    order, elements = "", list[_Element]()
    for row in rows[1:]:
        match row.cells:
            case ["format", name, _] if name in _BYTE_ORDERS:
                order = _BYTE_ORDERS[name]
            case ["element", name, size]:
                elements.append(_Element(name, whole(row, size), {}))
            case ["property", *kind, name] if elements and _is_type(kind):
                elements[-1].properties[name] = [_CODES[word] for word in kind if word != "list"]
            case [word, *_] if word not in ("comment", "obj_info"):
                raise row.fault(f"not valid in a PLY header: {brief(' '.join(row.cells))}")
    return order, elements


def _is_type(words: list[str]) -> bool:
    is_list = len(words) == 3 and words[0] == "list" and _CODES.get(words[1], "f") not in "fd"
    return (is_list or len(words) == 1) and words[-1] in _CODES


def _words(body: str, line: int) -> Callable[[str], Any]:
    """A function that takes the next value of a type. For no type, it says if any is left."""
    cells: Iterator[Any] = ((row, cell) for row in word_rows(body, line) for cell in row.cells)

    def take(code: str) -> Any:
        if (found := next(cells, None)) is None and code:
            raise InputError("the PLY is truncated")
        return found and (found[1] if code in "fd" else whole(*found))

    return take


def _binary(body: str, order: str) -> Callable[[str], Any]:
    data, position = body.encode("latin-1", "replace"), 0

    def take(code: str) -> Any:
        nonlocal position
        if not code:
            return data[position:].strip()
        start, position = position, position + struct.calcsize(order + code)
        if position > len(data):
            raise InputError("the PLY is truncated")
        return struct.unpack_from(order + code, data, start)[0]

    return take
