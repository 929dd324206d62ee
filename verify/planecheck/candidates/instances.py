"""The families as a candidate meets them.

A listing gives its members in a normal form, on which wrong code may happen to work. So labels,
orders and starting points are shuffled. Each shuffle is seeded by the member itself, and so is the
same in every run.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random
from typing import Any

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.core.family import Family
from planecheck.core.mapping import mapped
from planecheck.core.registry import DECLARATIONS, family_named
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS, renamed
from planecheck.subjects.graphs.families.numbering import numbered, vertex_numbers, with_labels
from planecheck.subjects.graphs.families.outer_faces import with_each_outer_face
from planecheck.subjects.polygons.families.placed_graphs import SEGMENTS, Placed
from planecheck.subjects.polygons.families.rings_and_segments import Ring
from planemap.drawing.methods import draw
from planemap.formats.document import Document
from planemap.graph.plane_graph import PlaneGraph

_ROUNDS_OF_DAMAGE = 2
_DRAWINGS_OF_A_GRAPH = 1 + 4 * _ROUNDS_OF_DAMAGE


def graphs_for_candidates(name: str) -> Family[PlaneGraph]:
    """The named family of plane graphs, on the integers from 0.

    The vertices are renamed at random, and each neighbour list starts at a random place. A family
    that is listed on the sphere has each graph tried with every face as the outer one.
    """
    family = family_named(name)
    if DECLARATIONS[name].is_on_the_sphere:
        in_the_plane = with_each_outer_face(family)
        family = replace(family, instances=in_the_plane.instances, estimate=in_the_plane.estimate)
    return mapped(
        family,
        lambda graph: [_shuffled(graph)],
        from_document=lambda document: map(numbered, family.from_document(document)),
    )


def drawings_for_candidates(name: str) -> Family[Placed]:
    """Sound and damaged drawings of the named family's graphs. `segments` is taken as it is."""
    if name == "segments":
        return SEGMENTS
    graphs = graphs_for_candidates(name)
    return mapped(
        graphs,
        _sound_and_damaged_drawings,
        lambda placed: placed.graph,
        estimate=lambda size: _DRAWINGS_OF_A_GRAPH * graphs.estimate(size),
        to_fields=SEGMENTS.to_fields,
        from_document=SEGMENTS.from_document,
    )


def edge_lists_for_candidates(name: str) -> Family[GivenGraph]:
    """The named family's graphs without an embedding, and with shuffled labels and edges.

    A graph from a document, and a reduced one, are not shuffled: a fault may need their order.
    """
    family: Family[Any] = EDGE_LISTS if name == "graphs" else family_named(name)

    def from_document(document: Document) -> Iterator[GivenGraph]:
        family.from_document(document)  # which refuses a graph of another family
        return map(_numbered_from_zero, EDGE_LISTS.from_document(document))

    def smaller(graph: GivenGraph) -> Iterator[GivenGraph]:
        assert family.smaller
        member = graph
        if name != "graphs":  # the family reduces its own members, which have an embedding
            [member] = family.from_document(Document(EDGE_LISTS.to_fields(graph)))
        return (
            _numbered_from_zero(read_graph(reduced).bare()) for reduced in family.smaller(member)
        )

    return mapped(
        family,
        lambda graph: [_with_shuffled_edges(read_graph(graph))],
        size_of=EDGE_LISTS.size_of,
        to_fields=EDGE_LISTS.to_fields,
        from_document=from_document,
        smaller=smaller,
    )


def from_any_start(ring: Sequence[Any]) -> Ring:
    """The same ring, starting at a random one of its points."""
    start = Random(repr(ring)).randrange(len(ring))
    return (*ring[start:], *ring[:start])


def _numbered_from_zero(graph: GivenGraph) -> GivenGraph:
    return renamed(graph, vertex_numbers(graph.vertices))


def _with_shuffled_edges(graph: GivenGraph) -> GivenGraph:
    """The graph with random labels, its edges in a random order, and each in a random direction."""
    count = len(graph.vertices)
    edges = graph.ends.tolist()
    random = Random(repr(edges))
    label = random.sample(range(count), count)
    reordered = random.sample(edges, len(edges))
    shuffled = [random.sample([label[u], label[v]], 2) for u, v in reordered]
    return read_graph(shuffled, range(count))


def _shuffled(graph: PlaneGraph) -> PlaneGraph:
    rotation = graph.rotation
    random = Random(repr((rotation, graph.outer)))
    labels = random.sample(range(len(rotation)), len(rotation))
    label = dict(zip(rotation, labels, strict=True))
    for around in rotation.values():
        start = random.randrange(len(around) or 1)
        around[:] = around[start:] + around[:start]
    in_order_of_labels = sorted(rotation, key=lambda v: label[v])
    return with_labels({v: rotation[v] for v in in_order_of_labels}, graph, label)


def _sound_and_damaged_drawings(graph: PlaneGraph) -> Iterator[Placed]:
    """A plane drawing, and then copies of it in which one random vertex has been moved.

    Each round picks an edge, and moves a vertex onto an end of it, onto its midpoint, to a random
    point, and next to the midpoint. Such a drawing may well still be plane.
    """
    drawing = draw(graph)
    # Doubling gives every edge a midpoint on the grid.
    positions = {v: (2 * x, 2 * y) for v, (x, y) in drawing.positions.items()}
    yield Placed(graph, positions)
    edges = graph.edges
    if not edges:
        return
    vertices = list(graph.vertices)
    random = Random(repr(positions))
    for _ in range(_ROUNDS_OF_DAMAGE):
        u, v = random.choice(edges)
        end, other_end = positions[u], positions[v]
        middle = ((end[0] + other_end[0]) // 2, (end[1] + other_end[1]) // 2)
        anywhere = (
            random.randint(-1, 2 * int(drawing.width) + 1),
            random.randint(-1, 2 * int(drawing.height) + 1),
        )
        beside_middle = (middle[0] + 1, middle[1])
        for target in (end, middle, anywhere, beside_middle):
            yield Placed(graph, positions | {random.choice(vertices): target})
