"""Reads what a document holds, as far as it makes sense.

Pictures show wrong answers too, so an item that cannot be read is skipped, and is no error. All
vertices and indices are strings here, as they are in a document.
"""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeAlias, TypeVar

from planemap.errors import InputError, names
from planemap.exact import Point, brief, exact_number, exact_point
from planemap.formats.document import route_in
from planemap.formats.fields import items_of

Fields: TypeAlias = Mapping[str, Any]
Pair: TypeAlias = tuple[str, str]

_T = TypeVar("_T")


@dataclass(frozen=True)
class Highlight:
    """A witness's message, and the places that it points at. All are empty without a witness."""

    message: str
    vertices: list[str]
    edges: list[Pair]
    points: list[Point]

    @property
    def culprits(self) -> list[str]:
        """The vertices and the ends of the edges, each once."""
        return list(dict.fromkeys(chain(self.vertices, *self.edges)))


def highlight_of(fields: Fields) -> Highlight:
    witness = fields.get("witness") or {}
    if not isinstance(witness, Mapping):
        witness = {"message": witness}
    return Highlight(
        message=as_text(witness.get("message") or witness.get("kind") or ""),
        vertices=witness.get("vertices") or [],
        edges=[(u, v) for u, v in witness.get("edges") or ()],
        points=readable_items(witness.get("points"), exact_point),
    )


def vertices_of(fields: Fields) -> list[str]:
    """Each vertex that the graph mentions anywhere, once."""
    rotation = fields.get("rotation") or {}
    mentions = chain(
        rotation,
        fields.get("vertices") or (),
        chain.from_iterable(rotation.values()),
        chain.from_iterable(fields.get("edges") or ()),
    )
    return list(dict.fromkeys(mentions))


def edges_of(fields: Fields) -> list[Pair]:
    """Each edge but the loops, once, even if only one of its ends lists it."""
    rotation = fields.get("rotation") or {}
    pairs = [(u, v) for u, neighbours in rotation.items() for v in neighbours]
    pairs.extend(fields.get("edges") or ())
    return list(dict.fromkeys(undirected(u, v) for u, v in pairs if u != v))


def undirected(u: str, v: str) -> Pair:
    """The edge between two vertices as `edges_of` lists it, with the lesser end first."""
    return (u, v) if u < v else (v, u)


def routes_of(fields: Fields) -> dict[Pair, list[Point]]:
    """The bends of each edge that has some, in both directions."""
    routes = {}
    for u, v, bends in readable_items(fields.get("routes"), route_in):
        routes[u, v] = bends
        routes[v, u] = bends[::-1]
    return routes


def triangles_of(fields: Fields, corners: Mapping[str, Point]) -> list[list[Point]]:
    """The points of the `triangles` that come with a polygon.

    A triangle lists indices into `corners`, or points. One flat list of indices is read in threes.
    """

    def points_of(triangle: Any) -> list[Point]:
        items = items_of(triangle, "a triangle")[:3]
        return triangle_corners([corners.get(as_text(item), item) for item in items])

    triangles = list_or_empty(fields.get("triangles"))
    if all(type(item) is int for item in triangles):
        triangles = [triangles[i : i + 3] for i in range(0, len(triangles), 3)]
    return readable_items(triangles, points_of)


def readable_items(values: Any, read: Callable[[Any], _T]) -> list[_T]:
    """Apply `read` to each item of a list, and skip the items that it refuses."""
    by_index = readable_values(enumerate(list_or_empty(values)), read)
    return list(by_index.values())


def readable_values(items: Iterable[tuple[Any, Any]], read: Callable[[Any], _T]) -> dict[str, _T]:
    """Apply `read` to the value of each key, and skip the values that it refuses."""
    values = {}
    for key, value in items:
        with suppress(InputError):
            values[str(key)] = read(value)
    return values


def list_or_empty(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def as_text(value: Any) -> str:
    return value if isinstance(value, str) else brief(value)


def index_pair(value: Any) -> Pair:
    first, second = items_of(value, "two indices", 2)
    return as_text(first), as_text(second)


def triangle_corners(value: Any) -> list[Point]:
    return [exact_point(point) for point in items_of(value, "three points", 3)]


def rectangle_corners(value: Any) -> list[Point]:
    x0, y0, x1, y1 = map(exact_number, items_of(value, "four numbers", 4))
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def remarks_on_unplaced(vertices: Iterable[str], placed: Mapping[str, object]) -> list[str]:
    """A remark that names the vertices which a picture has to leave out, if there are any."""
    missing = [vertex for vertex in vertices if vertex not in placed]
    return [f"Not shown, for want of coordinates: {names(missing)}."] if missing else []
