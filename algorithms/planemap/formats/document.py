"""The document: the one JSON shape that every command reads and writes."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeVar

from planemap.arguments import Routes, routes_of
from planemap.errors import InputError, names, printable
from planemap.exact import Point, Rectangle, Triangle, brief, exact_number, exact_point
from planemap.formats.fields import field_value, items_of, label
from planemap.formats.graph_keys import GraphKeys
from planemap.formats.json import exact as exact_json
from planemap.formats.packed import Packed, PackedPoints, PlainView, unpacked
from planemap.graph.numbering import inverse
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, Longs

FORMAT = "planecheck/1"
# In a document with this, a decimal coordinate stands for the nearest float.
FLOATS = {"numbers": "float64"}

_T = TypeVar("_T")


class Document:
    """A graph or a polygon, and what has been found out about it.

    >>> document = Document.from_json('{"edges": [[1, 2]], "author": "me"}')
    >>> document.updated(outer=(2, 1)).without("author").to_json()
    '{"format": "planecheck/1", "edges": [["1", "2"]], "outer": ["2", "1"]}'

    `fields` holds what JSON would, and `place` says where that was read. `notes` collects what a
    user should know about how it was understood. Each accessor raises `InputError` where its key
    is missing or malformed.
    """

    def __init__(self, fields: Mapping[str, Any], place: str = "") -> None:
        if not isinstance(fields, Mapping):
            raise InputError(f"a document is a JSON object, but this is {brief(fields)}")
        if fields.get("format", FORMAT) != FORMAT:
            raise InputError(
                f"the format {brief(fields['format'])} is unknown; this version reads {FORMAT!r}"
            )
        values = {key: field_value(key, value) for key, value in fields.items()}
        if values.get("numbers") == FLOATS["numbers"]:
            values |= {key: _in_floats(values[key]) for key in values.keys() & _KEYS_WITH_POINTS}
        self._fields: dict[str, Any] = {"format": FORMAT} | values
        self.place = place
        self.notes: list[str] = []

    @classmethod
    def from_json(cls, text: str, place: str = "") -> Document:
        """The one document in this text."""
        try:
            value, end = exact_json.decode(text, len(text) - len(text.lstrip("\ufeff \t\r\n")))
            if text[end:].strip():
                raise json.JSONDecodeError("Extra data", text, end)
            return cls(value, place)
        except (json.JSONDecodeError, InputError) as error:
            reason = error if isinstance(error, InputError) else f"not valid JSON: {error}"
            raise InputError(f"{place}: {reason}" if place else str(reason)) from None

    def to_json(self) -> str:
        """One line, without its line end."""
        return b"".join(self.json_pieces()).decode()

    def json_pieces(self) -> Iterator[bytes]:
        for i, (key, value) in enumerate(self._fields.items()):
            is_packed = isinstance(value, Packed)
            member = printable(exact_json.encode({key: 0 if is_packed else value})).encode()
            yield (b", " if i else b"{") + member[1 : -1 - is_packed]
            yield from value.json() if is_packed else ()
        yield b"}"

    @property
    def fields(self) -> Mapping[str, Any]:
        return PlainView(self._fields)

    def has(self, key: str) -> bool:
        """Whether the key is there and not null. Unlike `fields`, this unpacks nothing."""
        return self._fields.get(key) is not None

    def __contains__(self, key: str) -> bool:
        return key in self._fields

    def __repr__(self) -> str:
        return f"<Document with {', '.join(self._fields)}>"

    def updated(self, **fields: Any) -> Document:
        """A copy with these keys set, from Python values such as fractions or a `Structure`."""
        document = Document(fields, self.place)
        document._fields = self._fields | document._fields
        return document

    def without(self, *keys: str) -> Document:
        document = Document({}, self.place)
        document._fields |= {key: value for key, value in self._fields.items() if key not in keys}
        return document

    def vertices(self) -> list[str]:
        """The vertices, in the order in which the document first names them."""
        return list(self._keys.vertices)

    def edges(self) -> list[tuple[str, str]]:
        """Each edge once. The graph need not be planar."""
        ends = list(map(self._keys.vertices.__getitem__, self.edge_rows().ravel().tolist()))
        return list(zip(ends[::2], ends[1::2], strict=True))

    def edge_rows(self) -> Ints:
        """The same, as indices of `vertices()`."""
        return self._keys.ends

    def graph(self) -> PlaneGraph:
        """The plane graph: by `rotation`, else as `positions` draw it, else by some embedding."""
        return self._graph

    def outer(self) -> tuple[str, ...] | None:
        outer = self._fields.get("outer")
        return None if outer is None else tuple(outer)

    def structure(self) -> list[tuple[str, str, str]]:
        return _triples(self._required("structure"), "'structure'")

    def lattice(self) -> tuple[list[list[tuple[str, str, str]]], list[tuple[int, int]]]:
        """The structures, and the covers as indices of those."""
        given = self._required("lattice")
        if not isinstance(given, dict) or not given.keys() >= {"structures", "covers"}:
            raise InputError(
                f"in 'lattice': expected 'structures' and 'covers', not {brief(given)}"
            )
        covers = items_of(given["covers"], "a list under 'covers'")
        for pair in covers:
            if not isinstance(pair, list) or list(map(type, pair)) != [int, int]:
                raise InputError(f"in 'lattice': the cover {brief(pair)} is no pair of indices")
        structures = [_triples(each, "'lattice'") for each in given["structures"]]
        return structures, [(lower, upper) for lower, upper in covers]

    def positions(self) -> dict[str, Point]:
        return self._for_each_vertex("positions", exact_point)

    def position_rows(self) -> Longs | None:
        """The positions in the order of `vertices()`, if they are packed and lack nothing."""
        points = self._fields.get("positions")
        if isinstance(points, PackedPoints) and len(points.vertices) == len(self._keys.vertices):
            with suppress(KeyError):
                return points.coordinates[inverse(self._keys.indices(points.vertices))]
        return None

    def rectangles(self) -> dict[str, Rectangle]:
        return self._for_each_vertex("rectangles", _rectangle)

    def triangles(self) -> dict[str, Triangle] | None:
        """The tiles, or `None` where the document says that there are none."""
        if self._fields.get("triangles", ()) is None:
            return None
        return self._for_each_vertex("triangles", _triangle)

    def routes(self) -> Routes:
        """The bends of the edges that have some."""
        self._heed_other_keys("routes", "bend|curve|spline|route|waypoint|path|polyline")
        if self._fields.get("routes") is None:
            return {}
        routes = routes_of(self._list_of("routes", route_in))
        edges = set(map(frozenset, self.edges())) if routes else set()
        for ends in (ends for ends in routes if frozenset(ends) not in edges):
            raise InputError(f"in 'routes': the graph has no edge {names(ends)}")
        return routes

    def rings(self) -> list[list[Point]]:
        """`polygon` and each of the `holes`."""
        return self._rings

    def segments(self) -> list[tuple[Point, Point]]:
        return self._list_of("segments", segment_in)

    def polygon_triangles(self) -> list[Any]:
        """The triangles beside a polygon, each as indices or as points; or one list of indices."""
        return self._list_of("triangles", _indices_or_points)

    def diagonals(self) -> list[tuple[int, int]]:
        return self._list_of("diagonals", _diagonal)

    @cached_property
    def _rings(self) -> list[list[Point]]:
        self._heed_other_keys("holes", "hole|interior|inner|rings|island|void|cutout|obstacle")
        rings = [self._list_of("polygon", exact_point)]
        if self._fields.get("holes") is not None:
            rings += self._list_of("holes", _ring)
        start, repeats = 0, []
        for ring in rings:
            repeats += [start + i for i in range(1, len(ring)) if ring[i] == ring[i - 1]]
            start += len(ring)
        if repeats:
            self.notes.append(
                f"a point that repeats the one before it is dropped, but keeps its index: "
                f"{names(repeats)}"
            )
        return rings

    def _heed_other_keys(self, key: str, look_alikes: str) -> None:
        """Lists of points under a key of the user's own may be meant for this one."""
        for other, value in self._fields.items():
            if other in _KEYS_WITH_POINTS or not (value and isinstance(value, list | dict)):
                continue
            has_points = _holds_point_lists(value)
            if re.search(look_alikes, other.lower()) and (has_points or "indices" in other.lower()):
                raise InputError(f"{other!r} is not read, and may bear on the answer; use {key!r}")
            note = f"the points under {other!r} are passed over; any {key} go under {key!r}"
            if has_points and note not in self.notes:
                self.notes.append(note)

    @cached_property
    def _keys(self) -> GraphKeys:
        self._require_graph()
        return GraphKeys(*map(self._fields.get, _GRAPH_KEYS))

    @cached_property
    def _graph(self) -> PlaneGraph:
        from planemap.graph.embedding import embed_numbered

        outer, vertices = self.outer(), self._keys.vertices
        if self.has("rotation"):
            graph = PlaneGraph.from_lists(self._keys.lists)
            return graph if outer is None else graph.with_outer(outer)
        origin = self.edge_rows().ravel()
        if not self.has("positions"):
            return embed_numbered(vertices, origin, outer)
        from planemap.graph.drawn import embed_drawing

        positions = self.positions()
        try:
            graph = embed_drawing(self.edges(), {v: positions[v] for v in vertices}, self.routes())
            return graph if outer is None else graph.with_outer(outer)
        except InputError as error:
            graph = embed_numbered(vertices, origin, outer)
            self.notes.append(f"the embedding comes from the edges, not the positions: {error}")
            return graph

    def _has_graph(self) -> bool:
        return any(self._fields.get(key) is not None for key in _GRAPH_KEYS)

    def _require_graph(self) -> None:
        # With `vertices` alone, a misspelt `edges` would pass for a graph without any.
        others = self._fields.keys() - {"format", "vertices", "positions"}
        if all(self._fields.get(key) is None for key in ("rotation", "edges")) and (
            others or not self._has_graph()
        ):
            raise InputError(
                "the document holds no graph: it needs 'rotation' or 'edges', "
                f"and has {names(key for key in self._fields if key != 'format') or 'no keys'}"
            )

    def _required(self, key: str) -> Any:
        if self._fields.get(key) is None:
            raise InputError(f"the document has no {key!r}")
        return unpacked(self._fields[key])

    def _for_each_vertex(self, key: str, convert: Callable[[Any], _T]) -> dict[str, _T]:
        values = {}
        if not isinstance(given := self._required(key), dict):
            raise InputError(f"in {key!r}: expected a key for each vertex, not {brief(given)}")
        for vertex, value in given.items():
            try:
                values[vertex] = convert(value)
            except InputError as error:
                raise InputError(f"in {key!r}: at {vertex!r}: {error}") from None
        if self._has_graph() and values.keys() != (known := self._keys.index).keys():
            if missing := [vertex for vertex in known if vertex not in values]:
                raise InputError(f"in {key!r}: the coordinates of {names(missing)} are missing")
            strangers = names(vertex for vertex in values if vertex not in known)
            raise InputError(
                f"in {key!r}: the graph has no vertex {strangers}; "
                "list isolated vertices under 'vertices'"
            )
        return values

    def _list_of(self, key: str, convert: Callable[[Any], _T]) -> list[_T]:
        values = []
        for index, value in enumerate(items_of(self._required(key), f"a list under {key!r}")):
            try:
                values.append(convert(value))
            except InputError as error:
                raise InputError(f"in {key!r}: at index {index}: {error}") from None
        return values


_GRAPH_KEYS = ("rotation", "vertices", "edges")
_KEYS_WITH_POINTS = {*_GRAPH_KEYS, "positions", "routes", "rectangles", "triangles", "witness"}
_KEYS_WITH_POINTS |= {
    "polygon",
    "holes",
    "segments",
    "diagonals",
    "dual_tree",
    "kernel",
    "structure",
    "lattice",
    "proof",
}


def _triples(rows: list[list[str]], place: str) -> list[tuple[str, str, str]]:
    for row in rows:
        if row[2] not in ("red", "blue"):
            raise InputError(f"in {place}: {brief(row)} is neither red nor blue")
    return [(tail, head, colour) for tail, head, colour in rows]


def _holds_point_lists(value: Any) -> bool:
    items = list(value.values()) if isinstance(value, dict) else value
    if not isinstance(items, list) or not items:
        return False
    first = items[0]
    is_pair = type(first) is list and len(first) == 2 and {*map(type, first)} <= {int, Decimal}
    is_point = is_pair or (isinstance(first, dict) and first.keys() >= {"x", "y"})
    return (is_point and items is value) or any(map(_holds_point_lists, items[:3]))


def graph_fields(graph: PlaneGraph) -> dict[str, Any]:
    """The keys that hold this graph: `rotation`, and `outer` if its outer face is fixed."""
    fields = {"rotation": graph.rotation} | ({"outer": graph.outer} if graph.outer_is_fixed else {})
    return {key: field_value(key, value) for key, value in fields.items()}


def _in_floats(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _in_floats(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_in_floats, value))
    return float(value) if isinstance(value, Decimal) else value


def segment_in(value: Any) -> tuple[Point, Point]:
    start, end = map(exact_point, items_of(value, "a segment of two points", 2))
    return start, end


def _rectangle(value: Any) -> Rectangle:
    x0, y0, x1, y1 = map(exact_number, items_of(value, "[x0, y0, x1, y1]", 4))
    return x0, y0, x1, y1


def _triangle(value: Any) -> Triangle:
    a, b, c = map(exact_point, items_of(value, "three points", 3))
    return a, b, c


def route_in(value: Any) -> tuple[str, str, list[Point]]:
    u, v, bends = items_of(value, "[u, v, bends]", 3)
    return label(u), label(v), _ring(bends)


def _ring(value: Any) -> list[Point]:
    return list(map(exact_point, items_of(value, "a list of points")))


def _indices_or_points(value: Any) -> Any:
    if not isinstance(value, list):
        return exact_number(value)
    return [exact_point(each) if isinstance(each, list) else exact_number(each) for each in value]


def _diagonal(value: Any) -> tuple[int, int]:
    i, j = map(exact_number, items_of(value, "two corner numbers [i, j]", 2))
    if not (isinstance(i, int) and isinstance(j, int) and max(abs(i), abs(j)) < 2**63):
        raise InputError(f"expected two corner numbers [i, j], but found {brief(value)}")
    return i, j
