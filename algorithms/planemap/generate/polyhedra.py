"""Polyhedra, the 3-connected planar graphs, and the cubic ones among them."""

from collections.abc import Iterator
from random import Random

from planemap.errors import InputError
from planemap.generate import orderly
from planemap.graph import neighbour_lists as edit
from planemap.graph.neighbour_lists import Lists
from planemap.graph.plane_graph import PlaneGraph


def polyhedra(n: int, part: int = 0, parts: int = 1) -> Iterator[PlaneGraph]:
    """Each 3-connected planar graph with n vertices, up to isomorphism.

    >>> [sum(1 for _ in polyhedra(n)) for n in range(3, 7)]
    [0, 1, 2, 7]
    """
    orderly.require_part(part, parts)
    if n >= 4:
        for lists in orderly.spanning_subgraphs(n, stays_three_connected, part, parts):
            yield edit.plane_graph(lists)


def cubic_polyhedra(n: int, part: int = 0, parts: int = 1) -> Iterator[PlaneGraph]:
    """Each 3-connected cubic planar graph with n vertices, up to isomorphism."""
    orderly.require_part(part, parts)
    if n >= 4 and n % 2 == 0:
        for lists in orderly.triangulations(n // 2 + 2, part, parts):
            yield edit.plane_graph(edit.dual(lists))


def random_polyhedron(n: int, *, seed: int) -> PlaneGraph:
    """A polyhedron with n vertices, of any density. The distribution is not uniform."""
    if n < 4:
        raise InputError(f"a polyhedron has at least 4 vertices; got {n}")
    random = Random(seed)
    lists = grown_triangulation(n, random)
    delete_at_random(lists, stays_three_connected, random.uniform(0, 1.3), random)
    return edit.plane_graph(lists)


def random_cubic_polyhedron(n: int, *, seed: int) -> PlaneGraph:
    """A 3-connected cubic planar graph with n vertices. The distribution is not uniform."""
    if n < 4 or n % 2:
        raise InputError(f"a cubic polyhedron has an even number of vertices, from 4; got {n}")
    return edit.plane_graph(edit.dual(grown_triangulation(n // 2 + 2, Random(seed))))


def grown_triangulation(n: int, random: Random) -> Lists:
    """A triangulation of the sphere, grown from K4 by random vertices of degree 3, 4 and 5."""
    lists = [list(around) for around in orderly.K4]
    weights = [random.random() ** 2 for _ in range(3)]
    while len(lists) < n:
        apex = random.choice(random.choice(lists))
        triangles = min(random.choices((1, 2, 3), weights)[0], len(lists[apex]) - 1)
        edit.insert_vertex(lists, apex, random.choice(lists[apex]), triangles)
    return lists


def delete_at_random(
    lists: Lists, deletable: orderly.Deletable, share: float, random: Random
) -> None:
    """Try about this share of the edges, in random order, and delete those that may go."""
    edges = [(u, v) for u, around in enumerate(lists) for v in around if u < v]
    random.shuffle(edges)
    for u, v in edges[: round(share * len(edges))]:
        if deletable(lists, u, v):
            edit.delete_edge(lists, u, v)


def stays_three_connected(lists: Lists, u: int, v: int) -> bool:
    """Whether a polyhedron can spare the edge uv: no face links the two faces beside it."""
    if len(lists[u]) == 3 or len(lists[v]) == 3:
        return False
    left, right = edit.face_from(lists, u, v)[2:], set(edit.face_from(lists, v, u)[2:])
    return all(
        right.isdisjoint(edit.face_from(lists, tail, head)) for tail in left for head in lists[tail]
    )
