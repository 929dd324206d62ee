"""Rooted quadrangulations without parallel edges: all of one size, or one at random.

Splitting a vertex in two opens a new face between them. Each quadrangulation but the 4-cycle has
one parent, in which the inner face s, a, v, w beside the root edge is closed: by merging w into a
where that makes no parallel edges, and else v into s. Walking down this tree needs no seen-set.
"""

from collections.abc import Iterator
from itertools import islice
from random import Random

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex

Rotation = dict[Vertex, list[Vertex]]

_S, _A, _T, _B = _OUTER = (0, 1, 2, 3)
_SQUARE: Rotation = {_S: [_A, _B], _A: [_T, _S], _T: [_B, _A], _B: [_S, _T]}
_LEVELS_IN_A_PART = 2


def quadrangulations(vertices: int, part: int = 0, parts: int = 1) -> Iterator[PlaneGraph]:
    """Each rooted quadrangulation once, with the outer face 0, 1, 2, 3.

    >>> [sum(1 for _ in quadrangulations(n)) for n in range(4, 9)]
    [1, 2, 6, 22, 91]
    """
    if vertices >= len(_OUTER):
        ancestors = _descendants(_SQUARE, max(len(_OUTER), vertices - _LEVELS_IN_A_PART))
        for ancestor in islice(ancestors, part, None, parts):
            yield from map(_graph, _descendants(ancestor, vertices))


def random_quadrangulation(vertices: int, *, seed: int | None = None) -> PlaneGraph:
    """The result of random splits. Each quadrangulation can occur, but not equally often."""
    random = Random(seed)
    rotation = _square(vertices)
    while len(rotation) < vertices:
        v = random.randrange(len(rotation))
        around = rotation[v]
        first, last = random.sample(range(len(around)), 2)
        if v in _OUTER:  # its list starts and ends at the outer face, which has to stay with it
            first, last = sorted((first, last))
        _split(rotation, v, first, last)
    return _graph(rotation)


def fan_quadrangulation(vertices: int) -> PlaneGraph:
    """Paths of two edges between the outer vertices 0 and 2."""
    _square(vertices)
    middles = [_A, *range(4, vertices), _B]
    rotation = {v: [_T, _S] for v in range(vertices)}
    return _graph(rotation | {_S: middles, _T: middles[::-1]})


def nested_quadrangulation(vertices: int) -> PlaneGraph:
    """Each vertex is joined to two opposite corners of the face that the last one made."""
    rotation = _square(vertices)
    corner, twin = _S, _A
    while len(rotation) < vertices:
        first = rotation[twin].index(corner) - 1
        _split(rotation, twin, first % len(rotation[twin]), first + 1)
        corner, twin = len(rotation) - 1, corner
    return _graph(rotation)


def smaller_quadrangulations(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """Those that closing one inner face gives. The outer face stays."""
    rotation = graph.rotation
    for face in graph.faces:
        for i in range(4):
            kept, left, gone, right = face[i:] + face[:i]
            if gone not in graph.outer and _share_two_only(rotation, kept, gone):
                yield PlaneGraph.from_rotation(
                    _merged(rotation, kept, left, gone, right), outer=graph.outer
                )


def _merged(
    rotation: Rotation, kept: Vertex, left: Vertex, gone: Vertex, right: Vertex
) -> Rotation:
    merged = {
        v: [kept if u == gone else u for u in around if u != gone or v not in (left, right)]
        for v, around in rotation.items()
        if v != gone
    }
    start = rotation[gone].index(right)
    inherited = (rotation[gone][start:] + rotation[gone][:start])[1:-1]
    place = merged[kept].index(left)
    merged[kept][place:place] = inherited
    return merged


def _descendants(ancestor: Rotation, vertices: int) -> Iterator[Rotation]:
    path = [iter([ancestor])]
    while path:
        if (rotation := next(path[-1], None)) is None:
            path.pop()
        elif len(rotation) == vertices:
            yield rotation
        else:
            path.append(_children(rotation))


def _children(parent: Rotation) -> Iterator[Rotation]:
    last = len(parent[_A]) - 1
    splits = [(_A, first, last) for first in range(last)]
    beyond_a = set(parent[_A]) - {_S}
    splits += [(_S, 0, i) for i, w in enumerate(parent[_S]) if i and beyond_a & set(parent[w])]
    for split in splits:
        child = {v: around.copy() for v, around in parent.items()}
        _split(child, *split)
        yield child


def _split(rotation: Rotation, v: int, first: int, last: int) -> None:
    """A new vertex takes v's neighbours between two places of its list, and shares those two."""
    new, around = len(rotation), rotation[v]
    if first > last:
        around, first, last = around[first:] + around[:first], 0, last - first + len(around)
    rotation[new] = taken = around[first : last + 1]
    rotation[v] = around[: first + 1] + around[last:]
    for u in taken[1:-1]:
        rotation[u][rotation[u].index(v)] = new
    rotation[taken[0]].insert(rotation[taken[0]].index(v), new)
    rotation[taken[-1]].insert(rotation[taken[-1]].index(v) + 1, new)


def _share_two_only(rotation: Rotation, u: Vertex, v: Vertex) -> bool:
    return len(set(rotation[u]) & set(rotation[v])) == 2


def _square(vertices: int) -> Rotation:
    if vertices < len(_OUTER):
        raise InputError(f"a quadrangulation has 4 vertices or more; got {vertices}")
    return {v: around.copy() for v, around in _SQUARE.items()}


def _graph(rotation: Rotation) -> PlaneGraph:
    return PlaneGraph.from_rotation(rotation, outer=_OUTER)
