"""All graphs, planar or not and connected or not, as edges without an embedding."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise, product
from math import comb, factorial
from random import Random

import networkx as nx

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.rotations import neighbours_of
from planecheck.core.family import Family
from planecheck.core.mapping import mapped
from planecheck.core.reducing import without_a_run
from planecheck.core.registry import declared
from planecheck.subjects.graphs.families.numbering import numbers
from planecheck.subjects.graphs.families.plane import PLANE
from planecheck.subjects.graphs.models.isomorphism import graph_code
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.graph.plane_graph import Edge, Vertex

_END_OF_THE_ATLAS, _MOST_LISTED = 7, 9
_K5 = list(combinations(range(5), 2))
_K33 = list(product(range(3), range(3, 6)))


@cache
def unlike_graphs(size: int) -> list[GivenGraph]:
    """One graph of each isomorphism class: from networkx's atlas, and then vertex by vertex."""
    if size <= _END_OF_THE_ATLAS:
        graphs = (graph for graph in nx.graph_atlas_g() if len(graph) == size)
        return [read_graph(nx.relabel_nodes(graph, str)) for graph in graphs]
    if size > _MOST_LISTED:
        raise InputError(f"all graphs are listed up to {_MOST_LISTED} vertices; got {size}")
    colours = dict.fromkeys(map(str, range(size)), 0)
    grown = (edges for graph in unlike_graphs(size - 1) for edges in _with_a_least_vertex(graph))
    classes = {graph_code(colours, edges): edges for edges in grown}
    return [read_graph(edges, colours) for edges in sorted(classes.values(), key=len)]


def _with_a_least_vertex(graph: GivenGraph) -> Iterator[list[Edge]]:
    """Every graph has a vertex of least degree, so it is enough to add such a one."""
    edges, new = graph.edges, str(len(graph.vertices))
    around = neighbours_of(graph.vertices, edges)
    for degree in range(min(map(len, around.values())) + 2):
        for chosen in combinations(around, degree):
            if all(len(around[v]) + (v in chosen) >= degree for v in around):
                yield [*edges, *((v, new) for v in chosen)]


def _on_numbers(size: int, edges: Iterable[Sequence[int]]) -> GivenGraph:
    return read_graph([(str(u), str(v)) for u, v in edges], map(str, range(size)))


def _sample(size: int, random: Random) -> GivenGraph:
    """At the border of planarity: a planar graph with a few edges changed, or one obstacle."""
    assert PLANE.sample
    if size > 6 and random.random() < 0.25:
        first = random.randrange(2, size - 1)
        one, other = (_sample(part, random).ends for part in (first, size - first))
        return _on_numbers(size, [*one, *(other + first)])
    if size > 6 and random.random() < 0.3:
        return _on_numbers(size, _subdivided(random.choice((_K5, _K33)), size, random))
    edges = list(PLANE.sample(size, random).edges)
    random.shuffle(edges)
    del edges[: random.choice((0, 0, 1, size // 3))]
    extra = (random.sample(range(size), 2) for _ in range(random.randrange(3) * (size > 1)))
    return _on_numbers(size, [*edges, *extra])


def _subdivided(edges: Sequence[tuple[int, int]], size: int, random: Random) -> list[Sequence[int]]:
    """Each further vertex subdivides an edge, hangs from an older vertex, or stays alone."""
    paths, hanging = [[*edge] for edge in edges], list[Sequence[int]]()
    for v in range(max(map(max, edges)) + 1, size):
        if (chance := random.random()) < 0.6:
            random.choice(paths).insert(1, v)
        elif chance < 0.97:
            hanging.append((random.randrange(v), v))
    return [*(step for path in paths for step in pairwise(path)), *hanging]


def _hard_shapes(size: int) -> Iterator[GivenGraph]:
    """The hard plane graphs, a Möbius ladder, the complete graph, and obstacles beside a path."""
    assert PLANE.hard_shapes
    for graph in PLANE.hard_shapes(size):
        yield _on_numbers(graph.vertex_count, graph.edges)
    if size > 3:
        steps = (1, size // 2)
        yield _on_numbers(size, [(v, (v + step) % size) for v in range(size) for step in steps])
        yield _on_numbers(size, combinations(range(min(size, 12)), 2))
    for obstacle, count in ((_K5, 5), (_K33, 6)) if size > 7 else ():
        yield _on_numbers(size, [*obstacle, *pairwise(range(count, size))])


def _smaller(graph: GivenGraph) -> Iterator[GivenGraph]:
    """Minors. What is left keeps its order, on which a failure may depend."""
    edges = graph.edges
    for kept in map(dict.fromkeys, without_a_run(graph.vertices, 1)):
        yield read_graph([(u, v) for u, v in edges if u in kept and v in kept], kept)
    for rest in without_a_run(edges, 0):
        yield read_graph(rest, graph.vertices)
    for stays, gone in edges:
        merged = ([stays if end == gone else end for end in edge] for edge in edges)
        others = [v for v in graph.vertices if v != gone]
        yield read_graph([(u, v) for u, v in merged if u != v], others)


def _graph_in(document: Document) -> list[GivenGraph]:
    return [read_graph(document.edges(), document.vertices())]


def renamed(graph: GivenGraph, label: dict[Vertex, int]) -> GivenGraph:
    return GivenGraph([label[v] for v in graph.vertices], graph.ends)


def _as_networkx(graph: GivenGraph) -> list["nx.Graph[int]"]:
    """Frozen, as the claims share it. In sorted order, which a saved case gives again."""
    numbered = renamed(graph, numbers(graph.vertices))
    shown: nx.Graph[int] = nx.empty_graph(len(graph.vertices))
    shown.add_edges_from(sorted((min(edge), max(edge)) for edge in numbered.edges))
    return [nx.freeze(shown)]


_ALL_GRAPHS = Family[GivenGraph](
    **declared("graphs"),
    largest_listed=_MOST_LISTED,
    instances=lambda size, part, parts: unlike_graphs(size)[part::parts],
    estimate=lambda size: 2 * 2 ** comb(min(size, 30), 2) // factorial(min(size, 30)),
    size_of=lambda graph: len(graph.vertices),
    to_fields=lambda graph: {"vertices": graph.vertices, "edges": graph.edges},
    from_document=_graph_in,
    sample=_sample,
    hard_shapes=_hard_shapes,
    smaller=_smaller,
)

# Users' claims get networkx graphs. Ours get the bare edges, and choose their own samples.
GRAPHS = mapped(_ALL_GRAPHS, _as_networkx, read_graph)
EDGE_LISTS = replace(_ALL_GRAPHS, ceiling=_END_OF_THE_ATLAS, sample_sizes=())
