"""The 4-connected plane graphs whose outer face is no triangle."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from random import Random

from planecheck.core.family import Family, growth_law
from planecheck.core.registry import declared
from planecheck.subjects.transversal.families import FOUR_CONNECTED
from planemap.errors import InputError, names
from planemap.formats.document import Document, graph_fields
from planemap.generate.triangulations import four_connected_triangulations
from planemap.graph.canonical import canonical_form, outer_face_choices
from planemap.graph.connectivity import is_k_connected
from planemap.graph.plane_graph import PlaneGraph


def _with_an_edge_less(graph: PlaneGraph, random: Random | None = None) -> Iterator[PlaneGraph]:
    """Yield the graph without each edge that it can lose and stay 4-connected.

    With `random`, the edges come in a random order.
    """
    rotation = graph.rotation
    edges = [(u, v) for u, v in graph.edges if len(rotation[u]) > 4 and len(rotation[v]) > 4]
    if random:
        edges = random.sample(edges, len(edges))
    for u, v in edges:
        shorter = {
            u: [w for w in rotation[u] if w != v],
            v: [w for w in rotation[v] if w != u],
        }
        thinner = PlaneGraph.from_rotation(rotation | shorter)
        if is_k_connected(thinner, 4):
            yield thinner


@lru_cache(maxsize=1)  # Each part of a size needs them all.
def _on_the_sphere(size: int) -> list[PlaneGraph]:
    """List the 4-connected plane graphs up to reflection and the choice of an outer face.

    Each is part of a 4-connected triangulation, so we start with those, and delete one more edge
    in each round.
    """
    members: list[PlaneGraph] = []
    level = _distinct(four_connected_triangulations(size))
    while level:
        members += level
        level = _distinct(thinner for graph in level for thinner in _with_an_edge_less(graph))
    return members


def _distinct(graphs: Iterable[PlaneGraph]) -> list[PlaneGraph]:
    by_form = {canonical_form(graph, keep="sphere", reflect=True): graph for graph in graphs}
    return list(by_form.values())


def _instances(size: int) -> Iterator[PlaneGraph]:
    for graph in _on_the_sphere(size):
        for choice in outer_face_choices(graph):
            if len(choice.outer) > 3:
                yield choice


def _sample(size: int, random: Random) -> PlaneGraph:
    """Delete random edges from a random triangulation. Start anew if a triangle is outside."""
    assert FOUR_CONNECTED.sample
    while True:
        graph = FOUR_CONNECTED.sample(max(size, 8), random)
        for _ in range(size // 3 + 1):
            graph = next(_with_an_edge_less(graph, random), graph)
        if len(graph.outer) > 3:
            return graph


def _member_in(document: Document) -> list[PlaneGraph]:
    graph = document.graph()
    if not is_k_connected(graph, 4):
        raise InputError("the graph is not 4-connected")
    if len(graph.outer) == 3:
        raise InputError(f"the outer face {names(graph.outer)} is a triangle")
    return [graph]


FOUR_CONNECTED_PLANE = Family[PlaneGraph](
    **declared("four-connected-plane"),
    instances=lambda size, part, parts: islice(_instances(size), part, None, parts),
    estimate=growth_law(0.00000003, 18, 2.5),
    size_of=lambda graph: graph.vertex_count,
    to_fields=graph_fields,
    from_document=_member_in,
    sample=_sample,
)
