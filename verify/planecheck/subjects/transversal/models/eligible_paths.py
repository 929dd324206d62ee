"""Contracting a cycle along eligible paths, in every possible way, from the definition.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Section 2.4. The algorithm keeps a cycle through S_r, outside of which the edges are coloured. We
know the cycle by its *frontier*: its vertices other than S_r, from S_b on the left to N_b on the
right. A step replaces a stretch of the frontier by a path inside the cycle, which is *eligible* if

1. the path and the stretch each have a vertex between their ends;
2. each edge between the two joins such a vertex of the path to such a vertex of the stretch;
3. no edge inside the new cycle joins two vertices of the new frontier.

The text leaves the last step open. Here it takes the path S_b, S_r, N_b, although that lies on the
cycle.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from planecheck.checkers.edge_colours import Triple
from planecheck.subjects.transversal.models.reachability import reachable
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex

Path: TypeAlias = tuple[Vertex, ...]
Colouring: TypeAlias = frozenset[Triple]
State: TypeAlias = tuple[Path, Colouring]  # a frontier, and the coloured edges outside it


class Step(NamedTuple):
    """The update along one eligible path."""

    left: int  # the places of the path's two ends on the old frontier
    right: int
    coloured: Colouring  # the edges that this step colours
    frontier: Path  # the new frontier


class Contraction:
    """The algorithm on one irreducible triangulation, with each choice left to the caller.

    `start` is the first frontier, which runs through the neighbours of N_r, and `end` the last.
    """

    def __init__(self, graph: PlaneGraph) -> None:
        self._rotation = graph.rotation
        self._south, west, north, east = graph.outer
        top = self._between(north, east, west)[::-1]
        self.start: Path = (west, *top, east)
        self.coloured_at_start: Colouring = frozenset((v, north, "red") for v in top)
        self.end: Path = (west, self._south, east)
        self._steps: dict[Path, list[Step]] = {self.end: []}  # a cache

    def steps(self, frontier: Path) -> list[Step]:
        """Return a step for each eligible path of this frontier."""
        if frontier not in self._steps:
            tried = (self._step_along(frontier, path) for path in self._internal_paths(frontier))
            self._steps[frontier] = [step for step in tried if step is not None]
        return self._steps[frontier]

    def frontiers(self) -> list[Path]:
        """Return every frontier that some choices lead to."""
        return reachable(self.start, self._next_frontiers)

    def outcomes(self) -> list[State]:
        """Return the states without an eligible path, in which a run of the algorithm ends."""
        states = reachable((self.start, self.coloured_at_start), self._next_states)
        return [(frontier, coloured) for frontier, coloured in states if not self.steps(frontier)]

    def _next_frontiers(self, frontier: Path) -> list[Path]:
        return [step.frontier for step in self.steps(frontier)]

    def _next_states(self, state: State) -> list[State]:
        frontier, coloured = state
        return [(step.frontier, coloured | step.coloured) for step in self.steps(frontier)]

    def _step_along(self, frontier: Path, path: Path) -> Step | None:
        """Return the update along this path, or None if the path is not eligible."""
        left = frontier.index(path[0])
        right = frontier.index(path[-1])
        upper = frontier[left + 1 : right]
        lower = path[1:-1]
        if not upper or not lower:
            return None
        cut_off = (path[0], *upper, path[-1], *reversed(lower))  # a clockwise cycle
        red = set()
        for u, v in self._inward_edges(cut_off):
            if u in lower and v in upper:
                red.add((u, v, "red"))
            elif u in upper and v in lower:
                red.add((v, u, "red"))
            else:
                return None
        after = (*frontier[:left], *path, *frontier[right + 1 :])
        if after != self.end and self._has_chord(after):
            return None
        blue = {(u, v, "blue") for u, v in pairwise(frontier[left : right + 1])}
        return Step(left, right, frozenset(red | blue), after)

    def _has_chord(self, frontier: Path) -> bool:
        inward = self._inward_edges((*frontier, self._south))
        return any(u in frontier and v in frontier for u, v in inward)

    def _internal_paths(self, frontier: Path) -> Iterator[Path]:
        """Yield the paths inside the cycle that could be eligible, each from left to right."""
        yield self.end
        cycle = (*frontier, self._south)
        # Faces are triangles, so each vertex of an eligible path has a neighbour on the frontier.
        near = {v for u, v in self._inward_edges(cycle) if u in frontier} - set(cycle)

        def extensions(path: Path) -> list[Path]:
            return [(*path, v) for v in self._rotation[path[-1]] if v in near and v not in path]

        for left, start in enumerate(frontier):
            further_right = frontier[left + 1 :]
            for path in reachable((start,), extensions):
                for end in self._rotation[path[-1]]:
                    if end in further_right:
                        yield (*path, end)

    def _inward_edges(self, cycle: Path) -> Iterator[Edge]:
        """Yield the edges that lead from the vertices of a clockwise cycle into its interior."""
        for i, v in enumerate(cycle):
            following = cycle[(i + 1) % len(cycle)]
            for w in self._between(v, following, cycle[i - 1]):
                yield v, w

    def _between(self, v: Vertex, first: Vertex, last: Vertex) -> list[Vertex]:
        """Return the neighbours of v that lie strictly between two others, clockwise."""
        around = self._rotation[v]
        start = around.index(first)
        turned = around[start:] + around[:start]
        return turned[1 : turned.index(last)]


def rightmost(steps: list[Step]) -> list[Step]:
    """Return the steps whose two ends are both weakly right of those of every other step."""
    return [step for step in steps if all(_is_weakly_left(other, step) for other in steps)]


def leftmost(steps: list[Step]) -> list[Step]:
    """Return the steps whose two ends are both weakly left of those of every other step."""
    return [step for step in steps if all(_is_weakly_left(step, other) for other in steps)]


def _is_weakly_left(step: Step, other: Step) -> bool:
    return step.left <= other.left and step.right <= other.right
