"""A rotation held as plain lists, which unlike a `PlaneGraph` can be edited in place.

`lists[v]` has the neighbours of the vertex with index v, clockwise.
"""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from planemap.graph.numbering import heads
from planemap.graph.plane_graph import PlaneGraph

Lists: TypeAlias = list[list[int]]


def neighbour_lists(graph: PlaneGraph) -> Lists:
    """The graph's rotation, with indices in place of labels."""
    head = heads(graph.origin).tolist()
    lists = []
    for v in range(graph.vertex_count):
        lists.append([head[h] for h in graph.half_edges_at(v)])
    return lists


def half_edge_arrays(lists: Lists) -> tuple[list[int], list[int]]:
    """Return `origin` and `next_at_vertex`. Half-edge 0 leads from 0 to its first neighbour."""
    origin: list[int] = []
    following = [0] * sum(map(len, lists))
    # The lesser end of an edge creates both half-edges, and leaves the twin here for the other end.
    twins: dict[tuple[int, int], int] = {}
    for v, around in enumerate(lists):
        leaving = []
        for other in around:
            if v < other:
                twins[other, v] = len(origin) + 1
                leaving.append(len(origin))
                origin += v, other
            else:
                leaving.append(twins[v, other])
        for i, h in enumerate(leaving):
            following[leaving[i - 1]] = h
    return origin, following


def plane_graph(lists: Lists) -> PlaneGraph:
    """The graph with these lists, and no fixed outer face."""
    return PlaneGraph(range(len(lists)), *half_edge_arrays(lists))


def after(around: Sequence[int], neighbour: int) -> int:
    """The neighbour that comes after this one in a clockwise list."""
    return around[(around.index(neighbour) + 1) % len(around)]


def face_from(lists: Lists, tail: int, head: int) -> list[int]:
    """The walk around the face on the left of tail → head."""
    start = tail, head
    walk: list[int] = []
    while not walk or (tail, head) != start:
        walk.append(tail)
        tail, head = head, after(lists[head], tail)
    return walk


def faces(lists: Lists) -> Iterator[list[int]]:
    """Yield the walk around each face, once."""
    seen: set[tuple[int, int]] = set()
    for tail, around in enumerate(lists):
        for head in around:
            if (tail, head) not in seen:
                walk = face_from(lists, tail, head)
                seen.update(_sides(walk))
                yield walk


def _sides(walk: list[int]) -> Iterator[tuple[int, int]]:
    return zip(walk, walk[1:] + walk[:1], strict=True)


def dual(lists: Lists) -> Lists:
    """The dual of a 3-connected graph. Its vertices are in the order of `faces`."""
    sides_of_faces = [list(_sides(walk)) for walk in faces(lists)]
    left_face = {side: face for face, sides in enumerate(sides_of_faces) for side in sides}
    dual_lists = []
    for sides in sides_of_faces:
        # A face is walked counterclockwise, and its neighbours are listed clockwise.
        dual_lists.append([left_face[head, tail] for tail, head in reversed(sides)])
    return dual_lists


def delete_edge(lists: Lists, u: int, v: int) -> None:
    lists[u].remove(v)
    lists[v].remove(u)


def contract_edge(lists: Lists, kept: int, gone: int) -> None:
    """Merge the vertex `gone` into its neighbour `kept`, and leave it isolated.

    Its edges move to `kept`, but for those that `kept` has already.
    """
    start = lists[gone].index(kept)
    moved = []
    for other in lists[gone][start + 1 :] + lists[gone][:start]:
        if kept in lists[other]:
            lists[other].remove(gone)
        else:
            lists[other][lists[other].index(gone)] = kept
            moved.append(other)
    place = lists[kept].index(gone)
    lists[kept][place : place + 1] = moved
    lists[gone] = []


def contractible_neighbour(lists: Lists, v: int) -> int:
    """Find a neighbour whose edge to v is on no separating triangle.

    The graph must be a triangulation other than K4, and contracting that edge leaves a
    triangulation. Such a neighbour exists, because the chords among the neighbours of v cannot
    cross, and so leave one of them untouched.
    """
    ring = set(lists[v])

    def has_no_chord(u: int) -> bool:
        return sum(u in lists[other] for other in ring) == 2

    return next(u for u in lists[v] if has_no_chord(u))


def insert_vertex(lists: Lists, apex: int, first: int, triangles: int) -> None:
    """Put a new vertex into a triangulation, in the place of a fan of triangles around `apex`.

    The fan runs clockwise from the edge to `first`, and does not go all the way around. Its inner
    edges are deleted, and the new vertex is joined to all corners of the face that this leaves.
    """
    new = len(lists)
    rim = [first]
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
    subgraph = []
    for v in kept:
        subgraph.append([number[other] for other in lists[v] if other in number])
    return subgraph


def copied(lists: Lists) -> Lists:
    return [around.copy() for around in lists]
