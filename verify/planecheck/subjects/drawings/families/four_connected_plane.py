"""The 4-connected plane graphs whose outer face is no triangle."""

from collections.abc import Iterator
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
    rotation = graph.rotation
    edges = [edge for edge in graph.edges if all(len(rotation[v]) > 4 for v in edge)]
    for u, v in random.sample(edges, len(edges)) if random else edges:
        shorter = {a: [w for w in rotation[a] if w != b] for a, b in ((u, v), (v, u))}
        if is_k_connected(thinner := PlaneGraph.from_rotation(rotation | shorter), 4):
            yield thinner


@lru_cache(maxsize=1)  # each part of a size needs them all
def _on_the_sphere(size: int) -> list[PlaneGraph]:
    """Delete edges from the triangulations: each 4-connected plane graph is part of one."""
    found: list[PlaneGraph] = []
    graphs = four_connected_triangulations(size)
    while level := {canonical_form(g, keep="sphere", reflect=True): g for g in graphs}:
        found += level.values()
        graphs = (thinner for graph in level.values() for thinner in _with_an_edge_less(graph))
    return found


def _instances(size: int) -> Iterator[PlaneGraph]:
    for graph in _on_the_sphere(size):
        yield from (choice for choice in outer_face_choices(graph) if len(choice.outer) > 3)


def _sample(size: int, random: Random) -> PlaneGraph:
    assert FOUR_CONNECTED.sample
    while True:
        graph = FOUR_CONNECTED.sample(max(size, 8), random)
        for _ in range(size // 3 + 1):
            graph = next(_with_an_edge_less(graph, random), graph)
        if len(graph.outer) > 3:
            return graph


def _member_in(document: Document) -> list[PlaneGraph]:
    if not is_k_connected(graph := document.graph(), 4):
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
