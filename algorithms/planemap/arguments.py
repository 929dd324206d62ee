"""Arguments in the forms in which other libraries hand them over. A wrong kind is refused."""

from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import groupby
from math import inf
from numbers import Integral, Real
from typing import Any, TypeAlias, TypeVar

from planemap.errors import InputError, names
from planemap.exact import Point, brief, exact_point

Routes: TypeAlias = dict[tuple[Hashable, Hashable], list[Point]]
_Stop = TypeVar("_Stop")


def listed(value: Any, wanted: str, *, ordered: bool = False) -> list[Any]:
    """The items of anything that lists some, which letters, keys and a graph's nodes are not."""
    try:
        if type(value) not in (list, tuple) and (
            isinstance(value, str | bytes | dict)
            or hasattr(value, "adjacency")
            or (ordered and isinstance(value, Set))
        ):
            raise TypeError
        items = iter(value)
    except TypeError:
        raise InputError(f"expected {wanted}; got {type(value).__name__}") from None
    return list(items)


def require_seed(seed: object) -> int | None:
    if seed is not None and not (isinstance(seed, Integral) and int(seed) >= 0):
        raise InputError(f"the seed must be an integer, 0 or more; got {seed!r}")
    return None if seed is None else int(seed)


def require_seconds(time_limit: object) -> float:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise InputError(f"time_limit must be a number of seconds or None; got {brief(time_limit)}")
    return inf if time_limit is None else float(time_limit)


def walk_of(outer: Any) -> tuple[Any, ...]:
    """The vertices of an outer face. A string lists vertices that are single letters."""
    wanted = "a list of vertices as the outer face"
    return tuple(outer if isinstance(outer, str) else listed(outer, wanted, ordered=True))


def keyed_or_listed(value: Any, wanted: str) -> Any:
    """A mapping, or rows that can be indexed. rustworkx's and igraph's layouts are neither."""
    if isinstance(value, Mapping | list | tuple):
        return value
    if hasattr(value, "itertuples"):  # a pandas table, whose keys would be its columns
        return {row[0]: row[1:] for row in value.itertuples(name=None)}
    if hasattr(value, "keys") and hasattr(value, "__getitem__"):
        return dict(value)
    if getattr(value, "ndim", 0) > 0 and hasattr(value, "__array__"):
        import numpy as np

        return np.asarray(value)
    return listed(value, wanted, ordered=True)


def routes_of(routes: Any) -> Routes:
    """The bends of edges, from `[(u, v, bends), ...]` or `{(u, v): bends}`."""
    found: Routes = {}
    is_keyed = isinstance(routes, Mapping)
    for route in routes.items() if is_keyed else listed(routes, "a list of routes"):
        try:
            u, v, bends = (*route[0], route[1]) if is_keyed else listed(route, "")
            hash((u, v))
        except (TypeError, ValueError):
            raise InputError(f"a route is [u, v, bends]; got {brief(route)}") from None
        try:
            points = list(map(exact_point, listed(bends, "a list of bends", ordered=True)))
        except InputError as error:
            raise InputError(f"the route of the edge {names((u, v))}: {error}") from None
        if (v, u) in found:
            u, v, points = v, u, points[::-1]
        if found.setdefault((u, v), points) != points:
            raise InputError(f"the edge {names((u, v))} has two different routes")
    return found


def true_bends(start: _Stop, route: Iterable[_Stop], end: _Stop) -> list[_Stop]:
    """Without the points that repeat the one before them, or an end, and so bend nothing."""
    return [point for point, _ in groupby([start, *route, end])][1:-1]


def rings_of(polygon: Any, holes: Any = ()) -> list[list[Point]]:
    """The outer ring and the holes, from a list of points or of rings, or from shapely.

    Lists keep every point. A shape's rings lose the closing point that their format demands.
    """
    rings = _own_rings(polygon)
    for hole in listed(holes, "a list of holes", ordered=True):
        ring, *inner = _own_rings(hole)
        if inner:
            raise InputError("a hole is one ring, but this one has holes of its own")
        rings.append(ring)
    exact: list[list[Point]] = []
    for number, ring in enumerate(rings):
        exact.append([])
        for point in listed(ring, "a ring of points", ordered=True):
            try:
                exact[-1].append(exact_point(point))
            except InputError as error:
                owner = f"hole {number - 1}" if number else "the polygon"
                raise InputError(f"point {len(exact[-1])} of {owner}: {error}") from None
    return exact


def is_shape(value: Any) -> bool:
    return hasattr(value, "__geo_interface__")


def _own_rings(polygon: Any) -> list[Any]:
    if is_shape(polygon):
        shape = polygon.__geo_interface__
        if shape["type"] not in ("Polygon", "LinearRing"):
            raise InputError(f"expected one polygon; got a {shape['type']}")
        rings = shape["coordinates"] if shape["type"] == "Polygon" else [shape["coordinates"]]
        is_level = len({point[2:] for ring in rings for point in map(tuple, ring)}) == 1
        return [[p[:2] if is_level else p for p in ring[:-1]] for ring in rings] or [[]]
    items = listed(polygon, "a polygon, which is a sequence of points", ordered=True)
    return items if items and _is_ring(items[0]) else [items]


def _is_ring(value: Any) -> bool:
    try:
        return not isinstance(value[0], str) and len(value[0]) > 1
    except (TypeError, LookupError):
        return False
