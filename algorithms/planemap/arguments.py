"""Converts the arguments of public functions to plain lists, dictionaries and exact points.

Users hand over whatever NumPy, pandas, shapely, rustworkx or igraph gave them. Such values are
recognised by their attributes, so those libraries need not be imported. An argument of the wrong
kind raises `InputError`. The parameter `wanted` says, for that error, what was expected.
"""

from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import groupby
from math import inf
from numbers import Integral, Real
from typing import Any, TypeAlias, TypeVar

from planemap.errors import InputError, names
from planemap.exact import Point, brief, exact_point

Routes: TypeAlias = dict[tuple[Hashable, Hashable], list[Point]]
_Stop = TypeVar("_Stop")


def as_list(value: Any, wanted: str, *, ordered: bool = False) -> list[Any]:
    """The items of an iterable, as a list.

    Strings, dictionaries and networkx graphs are refused, because their letters, keys or nodes are
    hardly what the caller meant. With `ordered`, sets are refused too.
    """
    if type(value) in (list, tuple):
        return list(value)
    if isinstance(value, str | bytes | dict) or hasattr(value, "adjacency"):
        raise _wrong_kind(value, wanted)
    if ordered and isinstance(value, Set):
        raise _wrong_kind(value, wanted)
    try:
        items = iter(value)
    except TypeError:
        raise _wrong_kind(value, wanted) from None
    return list(items)


def _wrong_kind(value: object, wanted: str) -> InputError:
    return InputError(f"expected {wanted}; got {type(value).__name__}")


def require_seed(seed: object) -> int | None:
    """The seed as a plain integer, or None if there is none."""
    if seed is None:
        return None
    if isinstance(seed, Integral) and int(seed) >= 0:
        return int(seed)
    raise InputError(f"the seed must be an integer, 0 or more; got {seed!r}")


def require_seconds(time_limit: object) -> float:
    """The time limit in seconds, which is infinite for None."""
    if time_limit is None:
        return inf
    if isinstance(time_limit, Real) and float(time_limit) >= 0:
        return float(time_limit)
    raise InputError(f"time_limit must be a number of seconds or None; got {brief(time_limit)}")


def is_hashable(value: object) -> bool:
    """Whether it can be a key. `isinstance` would also accept a tuple that holds a list."""
    try:
        hash(value)
    except TypeError:
        return False
    return True


def outer_walk(outer: Any) -> tuple[Any, ...]:
    """The vertices of an outer face. A string lists vertices that are single letters."""
    if isinstance(outer, str):
        return tuple(outer)
    return tuple(as_list(outer, "a list of vertices as the outer face", ordered=True))


def as_mapping_or_rows(value: Any, wanted: str) -> Any:
    """Turn a value that holds a row for each vertex into a mapping, a sequence or an array."""
    if isinstance(value, Mapping | list | tuple):
        return value
    if hasattr(value, "itertuples"):  # a pandas table, whose keys would be its columns
        return {row[0]: row[1:] for row in value.itertuples(name=None)}
    if hasattr(value, "keys") and hasattr(value, "__getitem__"):  # such as a layout of rustworkx
        return dict(value)
    if getattr(value, "ndim", 0) > 0 and hasattr(value, "__array__"):
        import numpy as np

        return np.asarray(value)
    return as_list(value, wanted, ordered=True)  # such as a layout of igraph


def routes_of(routes: Any) -> Routes:
    """The bends of each edge, from `[(u, v, bends), ...]` or `{(u, v): bends}`.

    An edge may be given twice, in either direction, if both routes are the same.
    """
    bends_by_edge: Routes = {}
    is_keyed = isinstance(routes, Mapping)
    entries = routes.items() if is_keyed else as_list(routes, "a list of routes")
    for route in entries:
        try:
            if is_keyed:
                (u, v), bends = route
            else:
                u, v, bends = as_list(route, "a route")
            hash((u, v))  # raises unless both can be vertices
        except (TypeError, ValueError):
            raise InputError(f"a route is [u, v, bends]; got {brief(route)}") from None
        try:
            points = [exact_point(bend) for bend in as_list(bends, "a list of bends", ordered=True)]
        except InputError as error:
            raise InputError(f"the route of the edge {names((u, v))}: {error}") from None
        if (v, u) in bends_by_edge:
            u, v = v, u
            points.reverse()
        if bends_by_edge.setdefault((u, v), points) != points:
            raise InputError(f"the edge {names((u, v))} has two different routes")
    return bends_by_edge


def true_bends(start: _Stop, route: Iterable[_Stop], end: _Stop) -> list[_Stop]:
    """The points of a route, less those that only repeat the point before them or an end."""
    without_repeats = [point for point, _ in groupby([start, *route, end])]
    return without_repeats[1:-1]


def rings_of(polygon: Any, holes: Any = ()) -> list[list[Point]]:
    """The outer ring and then the holes, from a list of points, a list of rings or a shape.

    Lists keep every point. A shape's rings lose the closing point that their format demands.
    """
    rings = _raw_rings(polygon)
    for hole in as_list(holes, "a list of holes", ordered=True):
        ring, *inner_rings = _raw_rings(hole)
        if inner_rings:
            raise InputError("a hole is one ring, but this one has holes of its own")
        rings.append(ring)
    exact_rings = [_exact_ring(rings[0], "the polygon")]
    for number, ring in enumerate(rings[1:]):
        exact_rings.append(_exact_ring(ring, f"hole {number}"))
    return exact_rings


def is_shape(value: Any) -> bool:
    """Whether a value is a geometry of shapely, or of another library with a GeoJSON view."""
    return hasattr(value, "__geo_interface__")


def _raw_rings(polygon: Any) -> list[Any]:
    """The rings of a polygon, at least one, with their points still as they were given."""
    if is_shape(polygon):
        return _rings_of_shape(polygon.__geo_interface__)
    items = as_list(polygon, "a polygon, which is a sequence of points", ordered=True)
    if items and _is_ring(items[0]):
        return items
    return [items]


def _rings_of_shape(shape: Mapping[str, Any]) -> list[Any]:
    """The rings of a GeoJSON geometry. A height is dropped if all points have the same one."""
    if shape["type"] == "Polygon":
        closed_rings = shape["coordinates"]
    elif shape["type"] == "LinearRing":
        closed_rings = [shape["coordinates"]]
    else:
        raise InputError(f"expected one polygon; got a {shape['type']}")
    heights = {tuple(point)[2:] for ring in closed_rings for point in ring}
    rings = []
    for closed_ring in closed_rings:
        ring = list(closed_ring[:-1])
        if len(heights) == 1:
            ring = [point[:2] for point in ring]
        rings.append(ring)
    return rings or [[]]


def _is_ring(value: Any) -> bool:
    """Tell a ring from a point: the first item of a ring is a point, and not a number."""
    try:
        return not isinstance(value[0], str) and len(value[0]) > 1
    except (TypeError, LookupError):
        return False


def _exact_ring(ring: Any, ring_name: str) -> list[Point]:
    points = []
    for number, point in enumerate(as_list(ring, "a ring of points", ordered=True)):
        try:
            points.append(exact_point(point))
        except InputError as error:
            raise InputError(f"point {number} of {ring_name}: {error}") from None
    return points
