"""Local edits to a rotation held as lists: `lists[v]` has the neighbours of v, clockwise."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from planemap.graph.plane_graph import PlaneGraph

Lists: TypeAlias = list[list[int]]


def neighbour_lists(graph: PlaneGraph) -> Lists:
    """The graph's rotation, with indices in place of labels."""
    heads = graph.origin.reshape(-1, 2)[:, ::-1].ravel().tolist()
    return [[heads[h] for h in graph.half_edges_at(v)] for v in range(graph.vertex_count)]


def half_edge_arrays(lists: Lists) -> tuple[list[int], list[int]]:
    """`origin` and `next_at_vertex`. Half-edge 0 leads to the first neighbour of vertex 0."""
    origin: list[int] = []
    following = [0] * sum(map(len, lists))
    numbers: dict[tuple[int, int], int] = {}
    for v, around in enumerate(lists):
        leaving = []
        for other in around:
            if v < other:
                numbers[other, v] = len(origin) + 1
                leaving.append(len(origin))
                origin += v, other
            else:
                leaving.append(numbers[v, other])
        for i, h in enumerate(leaving):
            following[leaving[i - 1]] = h
    return origin, following


def plane_graph(lists: Lists) -> PlaneGraph:
    """The graph with these lists, and no fixed outer face."""
    return PlaneGraph(range(len(lists)), *half_edge_arrays(lists))


def after(around: Sequence[int], neighbour: int) -> int:
    """The next neighbour clockwise."""
    return around[around.index(neighbour) + 1 - len(around)]


def face_from(lists: Lists, tail: int, head: int) -> list[int]:
    """The walk around the face on the left of tail → head."""
    start = tail, head
    walk: list[int] = []
    while not walk or (tail, head) != start:
        walk.append(tail)
        tail, head = head, after(lists[head], tail)
    return walk


def faces(lists: Lists) -> Iterator[list[int]]:
    seen: set[tuple[int, int]] = set()
    for tail, around in enumerate(lists):
        for head in around:
            if (tail, head) not in seen:
                walk = face_from(lists, tail, head)
                seen.update(zip(walk, walk[1:] + walk[:1], strict=True))
                yield walk


def dual(lists: Lists) -> Lists:
    """The dual of a 3-connected graph. Its vertices are in the order of `faces`."""
    sides = [list(zip(walk, walk[1:] + walk[:1], strict=True)) for walk in faces(lists)]
    left = {side: face for face, around in enumerate(sides) for side in around}
    return [[left[head, tail] for tail, head in reversed(around)] for around in sides]


def delete_edge(lists: Lists, u: int, v: int) -> None:
    lists[u].remove(v)
    lists[v].remove(u)


def contract_edge(lists: Lists, kept: int, gone: int) -> None:
    """Hand the edges of `gone` to its neighbour `kept`, less those that would stand twice."""
    start = lists[gone].index(kept)
    handed = []
    for other in lists[gone][start + 1 :] + lists[gone][:start]:
        if kept in lists[other]:
            lists[other].remove(gone)
        else:
            lists[other][lists[other].index(gone)] = kept
            handed.append(other)
    place = lists[kept].index(gone)
    lists[kept][place : place + 1] = handed
    lists[gone] = []


def contractible_neighbour(lists: Lists, v: int) -> int:
    """In a triangulation other than K4: a neighbour whose edge to v is on no separating triangle.

    Contracting that edge leaves a triangulation. There is one, as the chords among the neighbours
    of v cannot cross, and so leave some neighbour untouched.
    """
    ring = set(lists[v])
    return next(u for u in lists[v] if sum(u in lists[other] for other in ring) == 2)


def insert_vertex(lists: Lists, apex: int, first: int, triangles: int) -> None:
    """In a triangulation: put a new vertex in the place of a fan of triangles around `apex`.

    The fan runs clockwise from the edge to `first`, and does not go all the way around.
    """
    new, rim = len(lists), [first]
    for _ in range(triangles):
        rim.append(after(lists[apex], rim[-1]))
    for middle in rim[1:-1]:
        lists[apex].remove(middle)
        lists[middle][lists[middle].index(apex)] = new
    lists[apex].insert(lists[apex].index(first) + 1, new)
    lists[first].insert(lists[first].index(apex), new)
    lists[rim[-1]].insert(lists[rim[-1]].index(apex) + 1, new)
    lists.append([apex, *rim])


def restricted(lists: Lists, kept: Sequence[int]) -> Lists:
    """The subgraph on these vertices, renumbered by their places in `kept`."""
    number = {v: i for i, v in enumerate(kept)}
    return [[number[other] for other in lists[v] if other in number] for v in kept]


def copied(lists: Lists) -> Lists:
    return [around.copy() for around in lists]
