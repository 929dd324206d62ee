"""Codes that are equal for two objects exactly when the objects are the same but for their names.

Each is the least of the object's descriptions, over all the ways to start describing it.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence

from planecheck.checkers.edge_colours import triples_of
from planecheck.checkers.geometry import closed_steps
from planecheck.checkers.rotations import Rotation, components_of, neighbours_of
from planemap.exact import Point
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


def sphere_code(rotation: Rotation, *, reflect: bool) -> bytes:
    """For a connected graph on the sphere, with under 256 vertices."""
    return _least_lists(rotation, [(u, v) for u in rotation for v in rotation[u]], reflect)


def plane_code(rotation: Rotation, outer: Sequence[Vertex], *, reflect: bool) -> bytes:
    """As `sphere_code`, but the outer face is kept, wherever its walk starts."""
    return _least_lists(rotation, closed_steps(outer) if len(outer) > 1 else [], reflect)


def components_code(rotation: Rotation) -> tuple[bytes, ...]:
    """For components in any order, each on a sphere of its own."""
    components = ({v: rotation[v] for v in vertices} for vertices in components_of(rotation))
    return tuple(sorted(sphere_code(component, reflect=False) for component in components))


def structure_code(graph: PlaneGraph, edge_codes: bytes) -> Hashable:
    """For a rooted triangulation with the colours and directions of its edges."""
    lists, number = _lists_from(graph.rotation, *graph.outer[:2])
    arcs = (
        (number[u], number[v], colour == "red") for u, v, colour in triples_of(graph, edge_codes)
    )
    return lists, b"".join(sorted(map(bytes, arcs)))


def graph_code(colours: Mapping[Vertex, Point | int], edges: Iterable[Edge]) -> Hashable:
    """For a small graph without an embedding, whose vertices keep their colours."""
    around = neighbours_of(colours, edges)
    # An isomorphism keeps a vertex's kind, so it is enough to try the orders that sort by it.
    kind = {v: (colours[v], *sorted(len(around[u]) for u in around[v])) for v in around}
    orders: list[tuple[Vertex, ...]] = [()]
    code = []
    for wanted in sorted(kind.values()):
        rows = {
            (*order, v): bytes([u in around[v] for u in order])
            for v in around
            if kind[v] == wanted
            for order in orders
            if v not in order
        }
        code.append((wanted[0], least := min(rows.values())))
        orders = [order for order, row in rows.items() if row == least]
    return tuple(code)


def polygon_code(corners: Sequence[Point]) -> tuple[Point, ...]:
    """Up to translation, from any corner and in either direction."""
    left, bottom = map(min, zip(*corners, strict=True))
    first = corners.index(min(corners))
    start, *rest = [(x - left, y - bottom) for x, y in (*corners[first:], *corners[:first])]
    return start, *min(rest, rest[::-1])


def polygon_shape_code(corners: Sequence[Point]) -> tuple[Point, ...]:
    """Also up to the quarter turns and reflections of the lattice."""
    images = [[(a * x, b * y) for x, y in corners] for a in (1, -1) for b in (1, -1)]
    images += [[(y, x) for x, y in image] for image in images]
    return min(map(polygon_code, images))


def tree_code(around: Rotation) -> str:
    """For a tree without an embedding: its brackets, from the root that makes them least."""

    def brackets(root: Vertex) -> str:
        order, parent = [root], {root: root}
        for v in order:
            order += (children := [u for u in around[v] if u not in parent])
            parent |= dict.fromkeys(children, v)
        text: dict[Vertex, str] = {}
        for v in reversed(order):
            text[v] = f"({''.join(sorted(text[u] for u in around[v] if u in text))})"
        return text[root]

    return min(map(brackets, around))


def walk_code(points: Sequence[Point]) -> tuple[Point, ...]:
    """For a closed walk: its steps, from the start that makes them least."""
    steps = [(u - x, v - y) for (x, y), (u, v) in closed_steps(points)]
    return tuple(min(steps[i:] + steps[:i] for i in range(len(steps))))


def segments_code(segments: Sequence[Sequence[Point]]) -> Hashable:
    """Up to translation, in any order and with either end first."""
    left, bottom = min(map(min, segments))
    moved = (sorted((x - left, y - bottom) for x, y in ends) for ends in segments)
    return tuple(sorted(map(tuple, moved)))


def _least_lists(rotation: Rotation, roots: Sequence[Edge], reflect: bool) -> bytes:
    sides = [(rotation, roots)]
    if reflect:
        mirror = {v: around[::-1] for v, around in rotation.items()}
        sides.append((mirror, [(v, u) for u, v in roots]))
    # An isomorphism keeps degrees, so it is enough to start where they are least.
    starts = [((len(s[u]), len(s[v])), s, u, v) for s, steps in sides for u, v in steps]
    least = min((start[0] for start in starts), default=None)
    return min((_lists_from(s, u, v)[0] for key, s, u, v in starts if key == least), default=b"")


def _lists_from(rotation: Rotation, tail: Vertex, head: Vertex) -> tuple[bytes, dict[Vertex, int]]:
    """Each vertex's neighbours from the edge that found it, numbered from 1 as found, then a 0."""
    number, entries, code = {tail: 1}, [(tail, head)], []
    for v, entry in entries:
        around = rotation[v]
        first = around.index(entry)
        for u in (*around[first:], *around[:first]):
            if u not in number:
                number[u] = len(number) + 1
                entries.append((u, v))
            code.append(number[u])
        code.append(0)
    return bytes(code), number


def polygon_sides(corners: Sequence[Point]) -> frozenset[frozenset[Point]]:
    """For a ring in its place, wherever it starts and whichever way it runs."""
    return frozenset(map(frozenset, closed_steps(corners)))
