"""planar_code, the binary format of plantri and CaGe.

A graph is its vertex count and then, for each vertex, its clockwise neighbours and a zero. A zero
where the count should stand doubles the width of that graph's entries, from one byte to two and
from two to four.
"""

import struct
from collections.abc import Iterator
from itertools import count
from typing import TypeAlias

from planemap.errors import InputError
from planemap.formats.limits import require_few_vertices
from planemap.formats.records import Record
from planemap.formats.source import Source
from planemap.graph.plane_graph import PlaneGraph

HEADER = b">>planar_code<<"
HEADER_START = HEADER[:-2]

_BYTE_ORDERS = {HEADER: "", b">>planar_code le<<": "<", b">>planar_code be<<": ">"}
_ENTRY_CODES = {1: "B", 2: "H", 4: "I"}

_Parsed: TypeAlias = tuple[dict[str, list[str]], int]


class _EntryError(InputError):
    """A fault, and the vertex up to which the entries made sense."""

    def __init__(self, message: str, vertex: int) -> None:
        super().__init__(message)
        self.vertex = vertex


def read_planar_code(source: Source) -> Iterator[Record]:
    """The fields of each graph, with its place. Vertices are numbered from 1."""
    byte_order = ""
    for number in count(1):
        place = f"graph {number}"
        try:
            while source.starts_with(HEADER_START):  # again where files were joined
                byte_order = _read_header(source)
            if not source.peek(1):
                return
            rotation = _read_rotation(source, byte_order)
        except InputError as error:
            yield place, error  # nothing marks where the next graph starts
            return
        yield place, {"rotation": rotation}


def planar_code(graph: PlaneGraph) -> bytes:
    """One graph, big-endian as the plain header implies.

    A fixed outer face lies on the left of the edge 1 → 2, as in plantri's disks.
    """
    if graph.vertex_count == 0:
        raise InputError("planar_code cannot hold the graph without vertices")
    rotation = graph.rotation
    if graph.outer_is_fixed:
        first, second = graph.outer[:2]
        around = rotation.pop(first)
        start = around.index(second)
        rotation = {first: around[start:] + around[:start], second: rotation[second]} | rotation
    number = {vertex: index for index, vertex in enumerate(rotation, 1)}
    entries = [len(number)]
    for around in rotation.values():
        entries += [*map(number.__getitem__, around), 0]
    width = next(width for width in _ENTRY_CODES if len(number) < 256**width)
    return bytes(width - 1) + struct.pack(f">{len(entries)}{_ENTRY_CODES[width]}", *entries)


def _read_header(source: Source) -> str:
    for header, byte_order in _BYTE_ORDERS.items():
        if source.starts_with(header):
            source.read(len(header))
            return byte_order
    raise InputError(f"the header {source.peek(18)!r} is truncated or unknown")


def _read_rotation(source: Source, byte_order: str) -> dict[str, list[str]]:
    for width in _ENTRY_CODES:
        if any(start := source.read(width)):
            break
    if len(start) < width:
        raise InputError("the planar_code is truncated in the vertex count")
    if not any(start):
        raise InputError("not valid planar_code: the vertex count is zero")
    if width == 1 or byte_order:
        rotation, size = _parse(source, start, byte_order or ">")
    else:
        rotation, size = _parse_either_order(source, start)
    source.read(size)
    return rotation


def _parse_either_order(source: Source, start: bytes) -> _Parsed:
    """Programs write their machine's order under the plain header, so the data has to tell."""
    # The smaller count goes first, so that a pipe is not asked for more than it has.
    edgeless, faults = [], []
    for byte_order in "><" if start <= start[::-1] else "<>":
        try:
            parsed = _parse(source, start, byte_order)
        except _EntryError as fault:
            faults.append(fault)
        else:
            if any(parsed[0].values()):
                return parsed
            edgeless.append(parsed)  # zeros read the same in both orders
    if edgeless:
        return edgeless[-1]
    raise max(faults, key=lambda fault: fault.vertex)


def _parse(source: Source, start: bytes, byte_order: str) -> _Parsed:
    """The rotation that follows the vertex count `start`, and its length in bytes, left unread."""
    width = len(start)
    entry = struct.Struct(byte_order + _ENTRY_CODES[width])
    (vertex_count,) = entry.unpack(start)
    try:
        require_few_vertices(vertex_count)
    except InputError as error:
        raise _EntryError(str(error), 0) from None
    lists: list[list[int]] = [[]]
    size = 0
    while missing := min(vertex_count + 1 - len(lists), 2**16):
        # Each missing list holds at least its zero, so this never reads into the next graph.
        data = source.peek(missing * width, size)
        size += len(data)
        for (neighbour,) in entry.iter_unpack(data[: len(data) - len(data) % width]):
            if neighbour > vertex_count:
                message = f"vertex {len(lists)} of {vertex_count} lists {neighbour}"
                raise _EntryError(f"not valid planar_code: {message}", len(lists))
            if neighbour:
                lists[-1].append(neighbour)
            else:
                lists.append([])
        if len(data) < missing * width:
            message = f"the planar_code is truncated at vertex {len(lists)} of {vertex_count:,}"
            raise _EntryError(message, len(lists))
        if size > width * (7 * vertex_count + 2**16):
            message = f"too many edges for a plane graph of {vertex_count:,} vertices"
            raise _EntryError(message, len(lists))
    labels = list(map(str, range(vertex_count + 1)))
    return {labels[v]: [labels[w] for w in around] for v, around in enumerate(lists[:-1], 1)}, size
