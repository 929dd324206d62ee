"""The inside of a cycle in a plane graph, and the alternating 4-cycles of an edge-partition."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Literal, TypeAlias

from planemap.graph.plane_graph import PlaneGraph, Vertex

Side: TypeAlias = Literal["left", "right", "neither"]


class Regions:
    """Tells the inside of a closed walk of half-edges from its outside."""

    def __init__(self, next_at_vertex: list[int], outer_half_edge: int) -> None:
        self.next_at_vertex = next_at_vertex
        # Faces are listed along a tree of the dual, each from the half-edge that enters it.
        faces, seen, entries = [], set(), [outer_half_edge]
        for h in entries:
            face = []
            while h not in seen:
                seen.add(h)
                face.append(h)
                entries.append(h ^ 1)
                h = next_at_vertex[h ^ 1]
            if face:
                faces.append(face)
        # The weights sum to one around each inner face, and cancel between twins.
        self._weight = [0] * len(next_at_vertex)
        for face in reversed(faces[1:]):
            self._weight[face[0]] = 1 - self.area(face)
            self._weight[face[0] ^ 1] = -self._weight[face[0]]

    def area(self, walk: Sequence[int]) -> int:
        """The number of faces inside; negative if the walk runs clockwise."""
        return sum(map(self._weight.__getitem__, walk))

    def interior(self, counterclockwise: Sequence[int]) -> tuple[int, ...]:
        """The edges strictly inside a cycle."""
        inside: set[int] = set()
        border, stack = set(counterclockwise), list(counterclockwise)
        while stack:
            h = self.next_at_vertex[stack.pop() ^ 1]
            if h not in border and h // 2 not in inside:
                inside.add(h // 2)
                stack += h, h ^ 1
        return tuple(sorted(inside))


@dataclass(frozen=True)
class AlternatingCycle:
    """Four inner edges of alternating colours. In a transversal partition it has a side."""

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
        self._vertices = graph.vertices
        self._origin = origin = graph.origin.tolist()
        self._graph, self._following = graph, graph.next_at_vertex.tolist()
        # All inner edges of an outer vertex have one colour, so no alternating cycle visits it.
        outer = {origin[h] for h in graph.face_walk(graph.outer_half_edge)}
        self._leaving: list[list[int]] = [[] for _ in graph.vertices]
        for h, v in enumerate(origin):
            if v not in outer and origin[h ^ 1] not in outer:
                self._leaving[v].append(h)
        self._paths = list(self._paths_to_close())

    def _paths_to_close(self) -> Iterator[list[tuple[int, int]]]:
        """For two opposite corners, the paths of two edges between them, if there are several."""
        origin = self._origin
        rank = [(len(leaving), v) for v, leaving in enumerate(self._leaving)]
        # Starting a cycle at its vertex of highest degree keeps the number of paths linear.
        for v, leaving in enumerate(self._leaving):
            paths = defaultdict(list)
            for h in leaving:
                if rank[origin[h ^ 1]] < rank[v]:
                    for g in self._leaving[origin[h ^ 1]]:
                        if rank[origin[g ^ 1]] < rank[v]:
                            paths[origin[g ^ 1]].append((h, g))
            yield from (several for several in paths.values() if len(several) > 1)

    @cached_property
    def _regions(self) -> Regions:
        return Regions(self._following, self._graph.outer_half_edge)

    def alternating(self, partition: bytes) -> Iterator[AlternatingCycle]:
        for paths in self._paths:
            if red_first := [(h, g) for h, g in paths if partition[h >> 1] > partition[g >> 1]]:
                blue_first = [(h, g) for h, g in paths if partition[h >> 1] < partition[g >> 1]]
                for there, back in product(red_first, blue_first):
                    yield self._cycle((*there, back[1] ^ 1, back[0] ^ 1), partition)

    def _cycle(self, walk: tuple[int, ...], partition: bytes) -> AlternatingCycle:
        if self._regions.area(walk) < 0:
            walk = tuple(h ^ 1 for h in reversed(walk))
        sides: set[Side] = set()
        # Counterclockwise, each half-edge has the exterior on its right: it is a right-edge.
        for i, right_edge in enumerate(walk):
            h = walk[i - 1] ^ 1
            while (h := self._following[h]) != right_edge:
                sides.add("right" if partition[h // 2] == partition[right_edge // 2] else "left")
        vertices = tuple(self._vertices[self._origin[h]] for h in walk)
        side = sides.pop() if len(sides) == 1 else "neither"
        return AlternatingCycle(vertices, walk, side, self._regions)
