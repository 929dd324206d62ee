"""The family of all graphs, planar or not and connected or not, without an embedding."""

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
from planecheck.subjects.graphs.families.numbering import vertex_numbers
from planecheck.subjects.graphs.families.plane import PLANE
from planecheck.subjects.graphs.models.isomorphism import graph_code
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.graph.plane_graph import Edge, Vertex

_END_OF_THE_ATLAS = 7  # networkx's atlas has all graphs with up to so many vertices
_MOST_LISTED = 9
_LARGEST_ESTIMATED = 30
_LARGEST_COMPLETE_GRAPH = 12
_K5 = list(combinations(range(5), 2))
_K33 = list(product(range(3), range(3, 6)))


@cache
def nonisomorphic_graphs(size: int) -> list[GivenGraph]:
    """List one graph of each isomorphism class with so many vertices.

    The small ones come from networkx's atlas. Larger ones are grown from those, vertex by vertex.
    """
    if size <= _END_OF_THE_ATLAS:
        graphs = (graph for graph in nx.graph_atlas_g() if len(graph) == size)
        return [read_graph(nx.relabel_nodes(graph, str)) for graph in graphs]
    if size > _MOST_LISTED:
        raise InputError(f"all graphs are listed up to {_MOST_LISTED} vertices; got {size}")
    vertices = [str(v) for v in range(size)]
    one_colour = dict.fromkeys(vertices, 0)
    edges_by_code = {}
    for graph in nonisomorphic_graphs(size - 1):
        for edges in _with_new_vertex_of_least_degree(graph):
            edges_by_code[graph_code(one_colour, edges)] = edges
    return [read_graph(edges, vertices) for edges in sorted(edges_by_code.values(), key=len)]


def _with_new_vertex_of_least_degree(graph: GivenGraph) -> Iterator[list[Edge]]:
    """Yield the edges for each way to add a vertex so that no other has a smaller degree.

    Every graph has a vertex of least degree, so every graph arises in this way.
    """
    edges = graph.edges
    new = str(len(graph.vertices))
    degree = {v: len(around) for v, around in neighbours_of(graph.vertices, edges).items()}
    highest_possible = min(degree.values()) + 1
    for new_degree in range(highest_possible + 1):
        # These are one short of the new vertex's degree, so they must be among its neighbours.
        needed = {v for v in degree if degree[v] < new_degree}
        for neighbours in combinations(degree, new_degree):
            if needed.issubset(neighbours):
                yield edges + [(v, new) for v in neighbours]


def _numbered_graph(size: int, edges: Iterable[Sequence[int]]) -> GivenGraph:
    """Make a graph whose vertices are the numbers below `size`, written as strings."""
    return read_graph([(str(u), str(v)) for u, v in edges], map(str, range(size)))


def _sample(size: int, random: Random) -> GivenGraph:
    """Draw a graph that is only just planar, or only just not."""
    if size > 6 and random.random() < 0.25:
        return _two_samples_side_by_side(size, random)
    if size > 6 and random.random() < 0.3:
        return _kuratowski_sample(size, random)
    return _nearly_planar_sample(size, random)


def _two_samples_side_by_side(size: int, random: Random) -> GivenGraph:
    first_size = random.randrange(2, size - 1)
    first = _sample(first_size, random)
    second = _sample(size - first_size, random)
    return _numbered_graph(size, [*first.ends, *(second.ends + first_size)])


def _nearly_planar_sample(size: int, random: Random) -> GivenGraph:
    """Draw a planar graph, delete some of its edges, and add up to two anywhere."""
    assert PLANE.sample
    edges: list[Sequence[int]] = list(PLANE.sample(size, random).edges)
    random.shuffle(edges)
    deleted = random.choice((0, 0, 1, size // 3))
    del edges[:deleted]
    added = random.randrange(3)
    if size > 1:
        edges += [random.sample(range(size), 2) for _ in range(added)]
    return _numbered_graph(size, edges)


def _kuratowski_sample(size: int, random: Random) -> GivenGraph:
    """Start from K5 or K3,3. Each further vertex subdivides an edge, hangs on, or stays alone."""
    obstacle = random.choice((_K5, _K33))
    paths = [list(edge) for edge in obstacle]
    hanging = []
    for v in range(_vertex_count(obstacle), size):
        chance = random.random()
        if chance < 0.6:
            random.choice(paths).insert(1, v)
        elif chance < 0.97:
            hanging.append((random.randrange(v), v))
    subdivided = [step for path in paths for step in pairwise(path)]
    return _numbered_graph(size, subdivided + hanging)


def _vertex_count(edges: Iterable[tuple[int, int]]) -> int:
    return len({v for edge in edges for v in edge})


def _hard_shapes(size: int) -> Iterator[GivenGraph]:
    """Yield the hard plane graphs, a Möbius ladder, a clique, and K5 and K3,3 beside a path."""
    assert PLANE.hard_shapes
    for graph in PLANE.hard_shapes(size):
        yield _numbered_graph(graph.vertex_count, graph.edges)
    if size > 3:
        steps = (1, size // 2)
        ladder = [(v, (v + step) % size) for v in range(size) for step in steps]
        yield _numbered_graph(size, ladder)
        clique = combinations(range(min(size, _LARGEST_COMPLETE_GRAPH)), 2)
        yield _numbered_graph(size, clique)
    if size > 7:
        for obstacle in (_K5, _K33):
            path = pairwise(range(_vertex_count(obstacle), size))
            yield _numbered_graph(size, [*obstacle, *path])


def _smaller(graph: GivenGraph) -> Iterator[GivenGraph]:
    """Yield minors: first without some vertices, then without some edges, then contractions.

    What is left keeps its order, on which a failure may depend.
    """
    edges = graph.edges
    for vertices in without_a_run(graph.vertices, 1):
        kept = set(vertices)
        yield read_graph([(u, v) for u, v in edges if u in kept and v in kept], vertices)
    for rest in without_a_run(edges, 0):
        yield read_graph(rest, graph.vertices)
    for stays, gone in edges:
        merged = [(stays if u == gone else u, stays if v == gone else v) for u, v in edges]
        others = [v for v in graph.vertices if v != gone]
        yield read_graph([(u, v) for u, v in merged if u != v], others)


def _estimate(size: int) -> int:
    """Return twice the number of labelled graphs, divided by the number of ways to label one."""
    n = min(size, _LARGEST_ESTIMATED)
    labelled: int = 2 ** comb(n, 2)
    return 2 * labelled // factorial(n)


def _graph_in(document: Document) -> list[GivenGraph]:
    return [read_graph(document.edges(), document.vertices())]


def renamed(graph: GivenGraph, label: dict[Vertex, int]) -> GivenGraph:
    """Return the graph with each vertex v called `label[v]`, and without any embedding."""
    return GivenGraph([label[v] for v in graph.vertices], graph.ends)


def _as_networkx(graph: GivenGraph) -> list["nx.Graph[int]"]:
    """Return the graph as the one variant that users' claims get: a networkx graph on 0 to n − 1.

    It is frozen, because the claims share it. Its edges are sorted, so that a saved case gives them
    in the same order again.
    """
    numbered = renamed(graph, vertex_numbers(graph.vertices))
    result: nx.Graph[int] = nx.empty_graph(len(graph.vertices))
    result.add_edges_from(sorted((min(edge), max(edge)) for edge in numbered.edges))
    return [nx.freeze(result)]


_ALL_GRAPHS = Family[GivenGraph](
    **declared("graphs"),
    largest_listed=_MOST_LISTED,
    instances=lambda size, part, parts: nonisomorphic_graphs(size)[part::parts],
    estimate=_estimate,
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
