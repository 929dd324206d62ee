"""The families as a candidate meets them: with shuffled integer labels and a fixed outer face."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations, combinations_with_replacement, pairwise, product
from random import Random
from typing import Any, NamedTuple

from planecheck.families import family_named
from planecheck.families.family import Family, growth_law
from planemap.drawing.methods import draw
from planemap.errors import InputError
from planemap.exact import Point
from planemap.formats.document import Document, graph_fields
from planemap.graph.canonical import outer_face_choices
from planemap.graph.plane_graph import PlaneGraph, Vertex

_GRID: list[Point] = [(x, y) for x in range(3) for y in range(3)]
_ROUNDS_OF_DAMAGE = 2


class Placed(NamedTuple):
    """A graph with positions that may or may not draw it."""

    graph: PlaneGraph
    positions: dict[Vertex, Point]


def graphs_for_candidates(name: str) -> Family[PlaneGraph]:
    family = _disconnected() if name == "disconnected" else family_named(name)
    if name in ("cubic", "polyhedra"):
        family = _with_each_outer_face(family)
    return replace(
        _mapped(family, lambda graph: [_shuffled(graph)], lambda graph: graph),
        from_document=lambda document: map(_numbered, family.from_document(document)),
    )


def drawings_for_candidates(name: str) -> Family[Placed]:
    """Sound and damaged drawings of a family's graphs, or else `segments`."""
    if name == "segments":
        return _SEGMENTS
    graphs = graphs_for_candidates(name)
    return replace(
        _mapped(graphs, _sound_and_damaged, lambda placed: placed.graph),
        estimate=lambda size: (1 + 4 * _ROUNDS_OF_DAMAGE) * graphs.estimate(size),
        to_fields=_placed_fields,
        from_document=_placed_in,
    )


def _mapped(
    family: Family[PlaneGraph],
    variants: Callable[[PlaneGraph], Iterable[Any]],
    graph_of: Callable[[Any], PlaneGraph],
) -> Family[Any]:
    def spread(source: Callable[..., Iterable[PlaneGraph]] | None) -> Any:
        return source and (lambda *args: (v for graph in source(*args) for v in variants(graph)))

    def sample(size: int, random: Random) -> Any:
        assert family.sample
        return random.choice(list(variants(family.sample(size, random))))

    return replace(
        family,
        instances=spread(family.instances),
        size_of=lambda instance: family.size_of(graph_of(instance)),
        sample=sample if family.sample else None,
        hard_shapes=spread(family.hard_shapes),
        smaller=spread(lambda item: family.smaller(graph_of(item)) if family.smaller else ()),
        is_representative=None,
    )


def _with_each_outer_face(family: Family[PlaneGraph]) -> Family[PlaneGraph]:
    def instances(size: int, part: int, parts: int) -> Iterator[PlaneGraph]:
        for graph in family.instances(size, part, parts):
            yield from outer_face_choices(graph)

    return replace(family, instances=instances, estimate=lambda size: size * family.estimate(size))


def _shuffled(graph: PlaneGraph) -> PlaneGraph:
    rotation = graph.rotation
    random = Random(repr((rotation, graph.outer)))
    label = dict(zip(rotation, random.sample(range(len(rotation)), len(rotation)), strict=True))
    for around in rotation.values():
        turn = random.randrange(len(around) or 1)
        around[:] = around[turn:] + around[:turn]
    return _relabelled(
        {v: rotation[v] for v in sorted(rotation, key=label.__getitem__)}, graph, label
    )


def _numbered(graph: PlaneGraph) -> PlaneGraph:
    return _relabelled(graph.rotation, graph, _numbers(graph))


def _numbers(graph: PlaneGraph) -> dict[Vertex, int]:
    """A saved case keeps its numbers, on which a failure may depend."""
    if {str(v) for v in graph.vertices} == {str(i) for i in range(graph.vertex_count)}:
        return {v: int(v) for v in graph.vertices}
    return {v: i for i, v in enumerate(graph.vertices)}


def _relabelled(
    rotation: dict[Vertex, list[Vertex]], graph: PlaneGraph, label: dict[Vertex, int]
) -> PlaneGraph:
    renamed = {label[v]: [label[u] for u in around] for v, around in rotation.items()}
    return PlaneGraph.from_rotation(renamed, outer=[label[v] for v in graph.outer])


def _disconnected() -> Family[PlaneGraph]:
    """Two or more plane graphs side by side."""
    plane: Family[PlaneGraph] = family_named("plane")

    def union(components: Iterable[PlaneGraph]) -> PlaneGraph:
        rotation: dict[int, list[int]] = {}
        for component in components:
            shift = len(rotation)
            rotation |= {v + shift: [u + shift for u in us] for v, us in component.rotation.items()}
        return PlaneGraph.from_rotation(rotation)

    def instances(size: int, part: int, parts: int) -> Iterator[PlaneGraph]:
        for count in range(2, size + 1):
            for *small, large in combinations_with_replacement(range(1, size), count):
                if sum(small) + large == size:
                    choices = [plane.instances(few, 0, 1) for few in small]
                    yield from map(union, product(*choices, plane.instances(large, part, parts)))

    def sample(size: int, random: Random) -> PlaneGraph:
        assert plane.sample
        cuts = sorted(random.sample(range(1, size), random.randint(1, min(size - 1, 5))))
        return union(plane.sample(end - start, random) for start, end in pairwise([0, *cuts, size]))

    def smaller(graph: PlaneGraph) -> Iterator[PlaneGraph]:
        for gone in graph.vertices:
            rest = {v: [u for u in ring if u != gone] for v, ring in graph.rotation.items()}
            del rest[gone]
            if (reduced := PlaneGraph.from_rotation(rest)).component.any():
                yield reduced

    return replace(
        plane,
        name="disconnected",
        min_size=2,
        instances=instances,
        estimate=lambda size: plane.estimate(size - 1),
        sample=sample,
        hard_shapes=None,
        smaller=smaller,
    )


def _sound_and_damaged(graph: PlaneGraph) -> Iterator[Placed]:
    """A drawing; then with a vertex moved onto another, onto an edge, or just anywhere."""
    drawing = draw(graph)
    # Doubling gives every edge a midpoint on the grid.
    positions = {v: (2 * x, 2 * y) for v, (x, y) in drawing.positions.items()}
    yield Placed(graph, positions)
    random = Random(repr(positions))
    vertices, edges = list(graph.vertices), graph.edges
    for _ in range(_ROUNDS_OF_DAMAGE if edges else 0):
        a, b = (positions[end] for end in random.choice(edges))
        middle = (a[0] + b[0]) // 2, (a[1] + b[1]) // 2
        x, y = (random.randint(-1, 2 * int(side) + 1) for side in (drawing.width, drawing.height))
        for target in a, middle, (x, y), (middle[0] + 1, middle[1]):
            yield Placed(graph, positions | {random.choice(vertices): target})


def _segments(size: int, part: int, parts: int) -> Iterator[Placed]:
    """On a 3 × 3 grid: every graph with up to three vertices, and every two disjoint edges."""
    pairs = list(combinations(range(size), 2))
    edge_sets = [edges for k in range(4) for edges in combinations(pairs, k)]
    if size == 4:
        edge_sets = [(pairs[i], pairs[-1 - i]) for i in range(3)]
    graphs = [PlaneGraph.from_edges(edges, vertices=range(size)) for edges in edge_sets]
    for points in list(combinations_with_replacement(_GRID, size))[part::parts]:
        shuffled = Random(repr(points)).sample(points, size)
        yield from (Placed(graph, dict(enumerate(shuffled))) for graph in graphs)


def _placed_fields(placed: Placed) -> dict[str, Any]:
    return graph_fields(placed.graph) | {"positions": placed.positions}


def _placed_in(document: Document) -> list[Placed]:
    if "positions" not in document:
        raise InputError("the document has no 'positions'")
    graph, positions = document.graph(), document.positions()
    return [Placed(_numbered(graph), {i: positions[v] for v, i in _numbers(graph).items()})]


_SEGMENTS = Family[Placed](
    name="segments",
    size_means="vertices",
    min_size=1,
    default_size=4,
    ceiling=4,
    instances=_segments,
    estimate=growth_law(3, 5, 0),
    size_of=lambda placed: placed.graph.vertex_count,
    to_fields=_placed_fields,
    from_document=_placed_in,
)
