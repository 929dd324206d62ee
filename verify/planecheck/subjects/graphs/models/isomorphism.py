"""Codes that are equal for two objects exactly if the objects are the same but for their names.

An object can be described in many ways, depending on where the description starts. Its code is the
least of those descriptions.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import product

from planecheck.checkers.edge_colours import triples_of
from planecheck.checkers.geometry import closed_steps
from planecheck.checkers.rotations import Rotation, components_of, neighbours_of
from planemap.exact import Point
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


def sphere_code(rotation: Rotation, *, reflect: bool) -> bytes:
    """Return the code of a connected graph on the sphere, which must have under 256 vertices.

    With `reflect`, the graph's mirror image has the same code.
    """
    all_steps = [(u, v) for u in rotation for v in rotation[u]]
    return _least_description(rotation, all_steps, reflect)


def plane_code(rotation: Rotation, outer: Sequence[Vertex], *, reflect: bool) -> bytes:
    """Return a code like `sphere_code` that also keeps the outer face, wherever its walk starts."""
    outer_steps = closed_steps(outer) if len(outer) > 1 else []
    return _least_description(rotation, outer_steps, reflect)


def components_code(rotation: Rotation) -> tuple[bytes, ...]:
    """Return the code of a graph whose components have no order, and each a sphere of its own."""
    codes = []
    for vertices in components_of(rotation):
        component = {v: rotation[v] for v in vertices}
        codes.append(sphere_code(component, reflect=False))
    return tuple(sorted(codes))


def structure_code(graph: PlaneGraph, edge_codes: bytes) -> Hashable:
    """Return the code of a rooted triangulation with the colours and directions of its edges."""
    description, number = _description_from(graph.rotation, graph.outer[0], graph.outer[1])
    arcs = [
        bytes([number[tail], number[head], 1 if colour == "red" else 0])
        for tail, head, colour in triples_of(graph, edge_codes)
    ]
    return description, b"".join(sorted(arcs))


def graph_code(colours: Mapping[Vertex, Point | int], edges: Iterable[Edge]) -> Hashable:
    """Return the code of a small graph without an embedding, whose vertices keep their colours.

    For an order of the vertices, each is described by its colour and its *row*, which says to which
    of the earlier vertices it is adjacent. The orders grow by one vertex at a time, and only those
    with the least row so far are kept.
    """
    around = neighbours_of(colours, edges)
    # A vertex's kind is its colour and the degrees of its neighbours. An isomorphism keeps that, so
    # it is enough to try the orders that are sorted by kind.
    kind = {}
    for v in around:
        kind[v] = colours[v], sorted(len(around[u]) for u in around[v])

    orders: list[tuple[Vertex, ...]] = [()]
    code = []
    for next_kind in sorted(kind.values()):
        rows = {}
        for v in around:
            if kind[v] != next_kind:
                continue
            for order in orders:
                if v not in order:
                    rows[(*order, v)] = bytes([u in around[v] for u in order])
        least_row = min(rows.values())
        orders = [order for order, row in rows.items() if row == least_row]
        colour, _ = next_kind
        code.append((colour, least_row))
    return tuple(code)


def polygon_code(corners: Sequence[Point]) -> tuple[Point, ...]:
    """Return the code of a polygon up to translation, from any corner and in either direction."""
    left = min(x for x, _ in corners)
    bottom = min(y for _, y in corners)
    first = corners.index(min(corners))
    start, *rest = [(x - left, y - bottom) for x, y in (*corners[first:], *corners[:first])]
    return start, *min(rest, rest[::-1])


def polygon_shape_code(corners: Sequence[Point]) -> tuple[Point, ...]:
    """Return a code like `polygon_code` that also ignores the grid's quarter turns and mirrors."""
    codes = []
    for x_sign, y_sign in product((1, -1), repeat=2):
        codes.append(polygon_code([(x_sign * x, y_sign * y) for x, y in corners]))
        codes.append(polygon_code([(y_sign * y, x_sign * x) for x, y in corners]))
    return min(codes)


def polygon_sides(corners: Sequence[Point]) -> frozenset[frozenset[Point]]:
    """Return the code of a ring in its place, wherever it starts and whichever way it runs."""
    return frozenset(frozenset(side) for side in closed_steps(corners))


def tree_code(around: Rotation) -> str:
    """Return the code of a tree without an embedding: its least `_brackets` over all roots."""
    return min(_brackets(around, root) for root in around)


def _brackets(around: Rotation, root: Vertex) -> str:
    """Write a rooted tree as nested brackets, a pair for each vertex, with its subtrees sorted."""
    top_down = [root]
    seen = {root}
    for v in top_down:  # the list grows meanwhile
        children = [u for u in around[v] if u not in seen]
        top_down += children
        seen.update(children)
    text: dict[Vertex, str] = {}
    for v in reversed(top_down):
        subtrees = sorted(text[u] for u in around[v] if u in text)
        text[v] = "(" + "".join(subtrees) + ")"
    return text[root]


def walk_code(points: Sequence[Point]) -> tuple[Point, ...]:
    """Return the code of a closed walk up to translation and to where it starts."""
    steps = [(end[0] - start[0], end[1] - start[1]) for start, end in closed_steps(points)]
    return tuple(min(steps[i:] + steps[:i] for i in range(len(steps))))


def segments_code(segments: Sequence[Sequence[Point]]) -> Hashable:
    """Return the code of segments up to translation, in any order and with either end first."""
    x0, y0 = min(min(ends) for ends in segments)
    moved = []
    for ends in segments:
        moved.append(tuple(sorted((x - x0, y - y0) for x, y in ends)))
    return tuple(sorted(moved))


def _least_description(rotation: Rotation, roots: Sequence[Edge], reflect: bool) -> bytes:
    """Return the least `_description_from` one of the root steps, perhaps in the mirror image."""
    if not roots:
        return b""
    images = [(rotation, roots)]
    if reflect:
        mirror = {v: around[::-1] for v, around in rotation.items()}
        images.append((mirror, [(v, u) for u, v in roots]))
    # An isomorphism keeps degrees, so it is enough to start where they are least.
    least_degrees = min((len(image[u]), len(image[v])) for image, steps in images for u, v in steps)
    descriptions = []
    for image, steps in images:
        for u, v in steps:
            if (len(image[u]), len(image[v])) == least_degrees:
                description, _ = _description_from(image, u, v)
                descriptions.append(description)
    return min(descriptions)


def _description_from(
    rotation: Rotation, tail: Vertex, head: Vertex
) -> tuple[bytes, dict[Vertex, int]]:
    """Describe a connected graph by a breadth-first search that starts with one step.

    The vertices are numbered from 1 as they are found. For each in turn, the description lists its
    neighbours clockwise from the one that found it, and then a 0. The numbers are returned too.
    """
    number = {tail: 1}
    queue = [(tail, head)]  # each vertex, with the neighbour at which its list starts
    description = []
    for v, first_neighbour in queue:
        around = rotation[v]
        first = around.index(first_neighbour)
        for u in (*around[first:], *around[:first]):
            if u not in number:
                number[u] = len(number) + 1
                queue.append((u, v))
            description.append(number[u])
        description.append(0)
    return bytes(description), number
