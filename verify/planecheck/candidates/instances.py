"""The families as a candidate meets them: with shuffled integer labels and a fixed outer face."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random
from typing import Any

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.core.family import Family
from planecheck.core.mapping import mapped
from planecheck.core.registry import DECLARATIONS, family_named
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS, renamed
from planecheck.subjects.graphs.families.numbering import numbered, numbers, with_labels
from planecheck.subjects.graphs.families.outer_faces import with_each_outer_face
from planecheck.subjects.polygons.families.placed_graphs import SEGMENTS, Placed
from planemap.drawing.methods import draw
from planemap.formats.document import Document
from planemap.graph.plane_graph import PlaneGraph

__all__ = [
    "Placed",
    "drawings_for_candidates",
    "edge_lists_for_candidates",
    "graphs_for_candidates",
]

_ROUNDS_OF_DAMAGE = 2


def graphs_for_candidates(name: str) -> Family[PlaneGraph]:
    family = family_named(name)
    if DECLARATIONS[name].is_on_the_sphere:
        faced = with_each_outer_face(family)
        family = replace(family, instances=faced.instances, estimate=faced.estimate)
    return mapped(
        family,
        lambda graph: [_shuffled(graph)],
        from_document=lambda document: map(numbered, family.from_document(document)),
    )


def drawings_for_candidates(name: str) -> Family[Placed]:
    """Sound and damaged drawings of a family's graphs, or else `segments`."""
    if name == "segments":
        return SEGMENTS
    graphs = graphs_for_candidates(name)
    return mapped(
        graphs,
        _sound_and_damaged,
        lambda placed: placed.graph,
        estimate=lambda size: (1 + 4 * _ROUNDS_OF_DAMAGE) * graphs.estimate(size),
        to_fields=SEGMENTS.to_fields,
        from_document=SEGMENTS.from_document,
    )


def edge_lists_for_candidates(name: str) -> Family[GivenGraph]:
    """Graphs without an embedding. A case and a reduction keep their order."""
    family: Family[Any] = EDGE_LISTS if name == "graphs" else family_named(name)

    def given(document: Document) -> Iterator[GivenGraph]:
        family.from_document(document)  # which refuses a graph of another family
        return map(_counted, EDGE_LISTS.from_document(document))

    def smaller(graph: GivenGraph) -> Iterator[GivenGraph]:
        assert family.smaller
        member = graph
        if name != "graphs":
            [member] = family.from_document(Document(EDGE_LISTS.to_fields(graph)))
        return (_counted(read_graph(each).bare()) for each in family.smaller(member))

    return mapped(
        family,
        lambda graph: [_shuffled_edges(read_graph(graph))],
        size_of=EDGE_LISTS.size_of,
        to_fields=EDGE_LISTS.to_fields,
        from_document=given,
        smaller=smaller,
    )


def _counted(graph: GivenGraph) -> GivenGraph:
    return renamed(graph, numbers(graph.vertices))


def _shuffled_edges(graph: GivenGraph) -> GivenGraph:
    count, edges = len(graph.vertices), graph.ends.tolist()
    random = Random(repr(edges))
    label = random.sample(range(count), count)
    ends = (random.sample([label[u], label[v]], 2) for u, v in random.sample(edges, len(edges)))
    return read_graph(list(ends), range(count))


def _shuffled(graph: PlaneGraph) -> PlaneGraph:
    rotation = graph.rotation
    random = Random(repr((rotation, graph.outer)))
    label = dict(zip(rotation, random.sample(range(len(rotation)), len(rotation)), strict=True))
    for around in rotation.values():
        turn = random.randrange(len(around) or 1)
        around[:] = around[turn:] + around[:turn]
    return with_labels(
        {v: rotation[v] for v in sorted(rotation, key=label.__getitem__)}, graph, label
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
