"""Rooted quadrangulations without parallel edges: all of one size, or one at random.

In a quadrangulation every face has four sides. Splitting a vertex in two opens a new face between
the halves, and merging two opposite corners of a face closes it.

Let s, a, t, b be the outer face, and sa the root edge. Each quadrangulation but the 4-cycle has one
parent, in which the inner face s, a, v, w beside the root edge is closed: by merging w into a where
that makes no parallel edges, and else v into s. The listing walks down the tree that these parents
form, so it needs no record of the graphs that it has seen.
"""

from collections.abc import Iterator
from itertools import islice
from random import Random

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex

# The neighbours of each vertex, clockwise.
Rotation = dict[Vertex, list[Vertex]]

_OUTER = (0, 1, 2, 3)
_S, _A, _T, _B = _OUTER
_SQUARE: Rotation = {_S: [_A, _B], _A: [_T, _S], _T: [_B, _A], _B: [_S, _T]}
# The parts of a listing divide among them the ancestors that lie this many levels up the tree.
_LEVELS_IN_A_PART = 2


def quadrangulations(vertices: int, part: int = 0, parts: int = 1) -> Iterator[PlaneGraph]:
    """Each rooted quadrangulation once, with the outer face 0, 1, 2, 3.

    >>> [sum(1 for _ in quadrangulations(n)) for n in range(4, 9)]
    [1, 2, 6, 22, 91]
    """
    if vertices < len(_OUTER):
        return
    ancestor_size = max(len(_OUTER), vertices - _LEVELS_IN_A_PART)
    for ancestor in islice(_descendants(_SQUARE, ancestor_size), part, None, parts):
        for rotation in _descendants(ancestor, vertices):
            yield _plane_graph(rotation)


def random_quadrangulation(vertices: int, *, seed: int | None = None) -> PlaneGraph:
    """A quadrangulation grown by random splits. Each one can occur, but not equally often."""
    random = Random(seed)
    _require_four_vertices(vertices)
    rotation = _copied(_SQUARE)
    while len(rotation) < vertices:
        v = random.randrange(len(rotation))
        first, last = random.sample(range(len(rotation[v])), 2)
        if v in _OUTER:  # its list starts and ends at the outer face, which has to stay with it
            first, last = sorted((first, last))
        _split(rotation, v, first, last)
    return _plane_graph(rotation)


def fan_quadrangulation(vertices: int) -> PlaneGraph:
    """The quadrangulation made of paths of two edges between the outer vertices 0 and 2."""
    _require_four_vertices(vertices)
    middles = [_A, *range(4, vertices), _B]
    rotation = {v: [_T, _S] for v in range(vertices)}
    rotation[_S] = middles
    rotation[_T] = middles[::-1]
    return _plane_graph(rotation)


def nested_quadrangulation(vertices: int) -> PlaneGraph:
    """A deeply nested quadrangulation.

    Each new vertex is joined to two opposite corners of the face that the last one made.
    """
    _require_four_vertices(vertices)
    rotation = _copied(_SQUARE)
    newest, previous = _S, _A
    while len(rotation) < vertices:
        # Splitting between two neighbours in a row gives the new vertex just those two.
        place = rotation[previous].index(newest)
        place_before = (place - 1) % len(rotation[previous])
        _split(rotation, previous, place_before, place)
        newest, previous = len(rotation) - 1, newest
    return _plane_graph(rotation)


def smaller_quadrangulations(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """The quadrangulations that result from closing one inner face. The outer face stays."""
    rotation = graph.rotation
    for face in graph.faces:
        for i in range(4):
            kept, left, gone, right = face[i:] + face[:i]
            if gone in graph.outer:
                continue
            # A common neighbour besides `left` and `right` would get parallel edges.
            if len(set(rotation[kept]) & set(rotation[gone])) == 2:
                merged = _with_face_closed(rotation, kept, left, gone, right)
                yield PlaneGraph.from_rotation(merged, outer=graph.outer)


def _with_face_closed(
    rotation: Rotation, kept: Vertex, left: Vertex, gone: Vertex, right: Vertex
) -> Rotation:
    """A new rotation, in which the face with these corners is closed by merging two of them."""
    merged = {}
    for v, around in rotation.items():
        if v in (left, right):
            merged[v] = [u for u in around if u != gone]
        elif v != gone:
            merged[v] = [kept if u == gone else u for u in around]
    start = rotation[gone].index(right)
    from_right_to_left = rotation[gone][start:] + rotation[gone][:start]
    place = merged[kept].index(left)
    merged[kept][place:place] = from_right_to_left[1:-1]
    return merged


def _descendants(ancestor: Rotation, vertices: int) -> Iterator[Rotation]:
    """The ancestor's descendants that have this many vertices, in depth-first order."""
    stack = [iter([ancestor])]  # at each depth, the siblings that are still to come
    while stack:
        rotation = next(stack[-1], None)
        if rotation is None:
            stack.pop()
        elif len(rotation) == vertices:
            yield rotation
        else:
            stack.append(_children(rotation))


def _children(parent: Rotation) -> Iterator[Rotation]:
    """The quadrangulations that have this parent. Each splits a or s along the root edge."""
    place_of_s = len(parent[_A]) - 1
    for first in range(place_of_s):
        child = _copied(parent)
        _split(child, _A, first, place_of_s)
        yield child
    # Splitting s opens a face s, a, v, w. The child has this parent only if w cannot merge into a,
    # which is when the two have another common neighbour.
    beyond_a = set(parent[_A]) - {_S}
    for last in range(1, len(parent[_S])):
        w = parent[_S][last]
        if not beyond_a.isdisjoint(parent[w]):
            child = _copied(parent)
            _split(child, _S, 0, last)
            yield child


def _split(rotation: Rotation, v: int, first: int, last: int) -> None:
    """Split v in two, in place, at the places `first` and `last` of its list of neighbours.

    A new vertex takes over the neighbours that lie clockwise between those places. The neighbours
    at the places themselves are joined to both halves.
    """
    new = len(rotation)
    around = rotation[v]
    if first > last:  # turn the list, so that the range does not pass its end
        around = around[first:] + around[:first]
        last += len(around) - first
        first = 0
    taken = around[first : last + 1]
    rotation[new] = taken
    rotation[v] = around[: first + 1] + around[last:]
    for u in taken[1:-1]:
        rotation[u][rotation[u].index(v)] = new
    around_first, around_last = rotation[taken[0]], rotation[taken[-1]]
    around_first.insert(around_first.index(v), new)
    around_last.insert(around_last.index(v) + 1, new)


def _require_four_vertices(vertices: int) -> None:
    if vertices < len(_OUTER):
        raise InputError(f"a quadrangulation has 4 vertices or more; got {vertices}")


def _copied(rotation: Rotation) -> Rotation:
    return {v: around.copy() for v, around in rotation.items()}


def _plane_graph(rotation: Rotation) -> PlaneGraph:
    return PlaneGraph.from_rotation(rotation, outer=_OUTER)
