"""Finds the inside of a cycle in a plane graph, and the alternating 4-cycles of an edge-partition.

`edge_colours.py` says how a partition is stored.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Literal, TypeAlias

from planemap.graph.plane_graph import PlaneGraph, Vertex

Side: TypeAlias = Literal["left", "right", "neither"]
_Path: TypeAlias = tuple[int, int]  # two half-edges in a row


class Regions:
    """Tells the inside of a closed walk of half-edges from its outside, without any coordinates.

    Each half-edge gets a weight, such that twins cancel and the weights around each inner face sum
    to one. The weights along a counterclockwise cycle then sum to the number of faces inside it.
    """

    def __init__(self, next_at_vertex: list[int], outer_half_edge: int) -> None:
        self.next_at_vertex = next_at_vertex
        self._weight = [0] * len(next_at_vertex)
        inner_faces = _faces_from_the_outside_in(next_at_vertex, outer_half_edge)[1:]
        # Each face makes up its sum at the edge to its parent, whose turn comes later.
        for face in reversed(inner_faces):
            entry = face[0]
            self._weight[entry] = 1 - self.area(face)
            self._weight[entry ^ 1] = -self._weight[entry]

    def area(self, walk: Sequence[int]) -> int:
        """Return the number of faces inside the walk, negated if the walk runs clockwise."""
        weight = self._weight
        return sum([weight[h] for h in walk])

    def interior(self, counterclockwise: Sequence[int]) -> tuple[int, ...]:
        """Return the numbers of the edges strictly inside a cycle of half-edges, in order."""
        inside: set[int] = set()
        border = set(counterclockwise)
        stack = list(counterclockwise)
        while stack:
            h = self.next_at_vertex[stack.pop() ^ 1]
            if h not in border and h // 2 not in inside:
                inside.add(h // 2)
                stack += (h, h ^ 1)
        return tuple(sorted(inside))


def _faces_from_the_outside_in(next_at_vertex: list[int], outer_half_edge: int) -> list[list[int]]:
    """List the faces along a spanning tree of the dual, whose root is the outer face.

    A face is a list of half-edges. The first of them is on the edge to its parent in the tree.
    """
    faces = []
    seen = set()
    queue = [outer_half_edge]
    for h in queue:
        face = []
        while h not in seen:
            seen.add(h)
            face.append(h)
            queue.append(h ^ 1)
            h = next_at_vertex[h ^ 1]
        if face:
            faces.append(face)
    return faces


@dataclass(frozen=True)
class AlternatingCycle:
    """A cycle of four inner edges whose colours alternate.

    Of the two edges of the cycle that leave a vertex, the *left-edge* has the exterior on its left,
    and the *right-edge* on its right. The cycle is a *left* one if each edge that leaves one of its
    vertices inwards has the colour of that vertex's left-edge, and a *right* one likewise. In a
    transversal partition it is one of the two.
    """

    vertices: tuple[Vertex, ...]  # counterclockwise
    half_edges: tuple[int, ...]
    side: Side
    _regions: Regions = field(repr=False, compare=False)

    @property
    def interior(self) -> tuple[int, ...]:
        """The numbers of the edges whose colours a flip switches."""
        return self._regions.interior(self.half_edges)


class CycleSearch:
    """Lists alternating 4-cycles, for any number of partitions of one graph.

    Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
    Section 2.2.
    """

    def __init__(self, graph: PlaneGraph) -> None:
        self._graph = graph
        self._origin: list[int] = graph.origin.tolist()
        self._next_at_vertex: list[int] = graph.next_at_vertex.tolist()
        self._path_groups = list(_paths_with_common_ends(graph, self._origin))

    @cached_property
    def _regions(self) -> Regions:
        return Regions(self._next_at_vertex, self._graph.outer_half_edge)

    def alternating(self, partition: bytes) -> Iterator[AlternatingCycle]:
        """Yield each alternating 4-cycle of the partition once.

        Such a cycle goes to its opposite corner along a red edge and then a blue one, and comes
        back along a path that starts blue and ends red.
        """
        for paths in self._path_groups:
            # In a partition red is 1 and blue is 0.
            red_first = [(h, g) for h, g in paths if partition[h // 2] > partition[g // 2]]
            if not red_first:
                continue
            blue_first = [(h, g) for h, g in paths if partition[h // 2] < partition[g // 2]]
            for there, back in product(red_first, blue_first):
                walk = (there[0], there[1], back[1] ^ 1, back[0] ^ 1)
                yield self._cycle(walk, partition)

    def _cycle(self, walk: tuple[int, ...], partition: bytes) -> AlternatingCycle:
        """Turn an alternating walk counterclockwise, and find its side."""
        if self._regions.area(walk) < 0:
            walk = tuple(h ^ 1 for h in reversed(walk))
        sides: set[Side] = set()
        # Counterclockwise, each half-edge has the exterior on its right, so it is the right-edge
        # of the vertex that it leaves. The edges inside lie clockwise between left and right.
        for i, right_edge in enumerate(walk):
            left_edge = walk[i - 1] ^ 1
            h = self._next_at_vertex[left_edge]
            while h != right_edge:
                sides.add("right" if partition[h // 2] == partition[right_edge // 2] else "left")
                h = self._next_at_vertex[h]
        vertices = tuple(self._graph.vertices[self._origin[h]] for h in walk)
        side = sides.pop() if len(sides) == 1 else "neither"
        return AlternatingCycle(vertices, walk, side, self._regions)


def _paths_with_common_ends(graph: PlaneGraph, origin: list[int]) -> Iterator[list[_Path]]:
    """Yield groups of paths with the same two ends. Each 4-cycle is two paths of one group."""
    # All inner edges of an outer vertex have one colour, so no alternating cycle visits it.
    outer = {origin[h] for h in graph.face_walk(graph.outer_half_edge)}
    leaving: list[list[int]] = [[] for _ in graph.vertices]
    for h, v in enumerate(origin):
        if v not in outer and origin[h ^ 1] not in outer:
            leaving[v].append(h)

    # Starting a cycle at its vertex of highest degree keeps the number of paths linear.
    rank = [(len(half_edges), v) for v, half_edges in enumerate(leaving)]
    for start, half_edges in enumerate(leaving):
        paths_to = defaultdict(list)
        for h in half_edges:
            middle = origin[h ^ 1]
            if rank[middle] < rank[start]:
                for g in leaving[middle]:
                    end = origin[g ^ 1]
                    if rank[end] < rank[start]:
                        paths_to[end].append((h, g))
        for paths in paths_to.values():
            if len(paths) > 1:
                yield paths
