"""Shrinking a cycle along eligible paths, in every possible way, from the definition.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Section 2.4. The cycle is known by its *frontier*: its vertices but S_r, from S_b to N_b. The text
leaves the last step open; here it takes the path S_b, S_r, N_b, although that lies on the cycle.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from planecheck.checkers.edge_colours import Triple
from planecheck.subjects.transversal.models.reachability import reachable
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex

Path: TypeAlias = tuple[Vertex, ...]
Colouring: TypeAlias = frozenset[Triple]
State: TypeAlias = tuple[Path, Colouring]  # a frontier, and the edges outside it


class Step(NamedTuple):
    """The update along one eligible path."""

    left: int  # the places of the path's ends on the frontier
    right: int
    coloured: Colouring
    frontier: Path  # the one that results


class Shrinking:
    """The algorithm on one irreducible triangulation, with each choice left to the caller."""

    def __init__(self, graph: PlaneGraph) -> None:
        self._rotation = graph.rotation
        self._south, west, north, east = graph.outer
        top = self._between(north, east, west)[::-1]
        self.start: Path = (west, *top, east)
        self.coloured_at_start: Colouring = frozenset((v, north, "red") for v in top)
        self.end: Path = (west, self._south, east)
        self._steps: dict[Path, list[Step]] = {self.end: []}

    def steps(self, frontier: Path) -> list[Step]:
        """A step for each eligible path."""
        if frontier not in self._steps:
            tried = (self._step(frontier, path) for path in self._internal_paths(frontier))
            self._steps[frontier] = [step for step in tried if step is not None]
        return self._steps[frontier]

    def frontiers(self) -> list[Path]:
        """Every frontier that some choices lead to."""
        return reachable(self.start, lambda frontier: (s.frontier for s in self.steps(frontier)))

    def outcomes(self) -> list[State]:
        """Where the sequences of choices stop for want of a path, and what they have coloured."""
        states = reachable((self.start, self.coloured_at_start), self._following)
        return [(frontier, coloured) for frontier, coloured in states if not self.steps(frontier)]

    def _following(self, state: State) -> list[State]:
        frontier, coloured = state
        return [(step.frontier, coloured | step.coloured) for step in self.steps(frontier)]

    def _step(self, frontier: Path, path: Path) -> Step | None:
        """The update, if the path meets the three conditions."""
        left, right = frontier.index(path[0]), frontier.index(path[-1])
        upper, lower = frontier[left + 1 : right], path[1:-1]
        if not upper or not lower:
            return None
        red = set()
        for u, v in self._inward_edges((path[0], *upper, *path[:0:-1])):
            if not ((u in lower and v in upper) or (u in upper and v in lower)):
                return None
            red.add((u, v, "red") if u in lower else (v, u, "red"))
        after = (*frontier[:left], *path, *frontier[right + 1 :])
        if after != self.end and self._has_chord(after):
            return None
        blue = {(u, v, "blue") for u, v in pairwise(frontier[left : right + 1])}
        return Step(left, right, frozenset(red | blue), after)

    def _has_chord(self, frontier: Path) -> bool:
        inward = self._inward_edges((*frontier, self._south))
        return any(u in frontier and v in frontier for u, v in inward)

    def _internal_paths(self, frontier: Path) -> Iterator[Path]:
        """The paths inside the cycle that could be eligible, from left to right."""
        yield self.end
        inward = self._inward_edges((*frontier, self._south))
        # Faces are triangles, so each vertex of an eligible path has a neighbour on the frontier.
        near = {v for u, v in inward if u in frontier} - {*frontier, self._south}

        def longer(path: Path) -> list[Path]:
            return [(*path, v) for v in self._rotation[path[-1]] if v in near and v not in path]

        for left, start in enumerate(frontier):
            for path in reachable((start,), longer):
                ends = (v for v in self._rotation[path[-1]] if v in frontier[left + 1 :])
                yield from ((*path, v) for v in ends)

    def _inward_edges(self, clockwise: Path) -> Iterator[Edge]:
        """The edges that leave a cycle's vertices into its interior."""
        for i, v in enumerate(clockwise):
            following = clockwise[(i + 1) % len(clockwise)]
            yield from ((v, w) for w in self._between(v, following, clockwise[i - 1]))

    def _between(self, v: Vertex, first: Vertex, last: Vertex) -> list[Vertex]:
        """The neighbours of v strictly between two others, clockwise."""
        around = self._rotation[v]
        start = around.index(first)
        turned = around[start:] + around[:start]
        return turned[1 : turned.index(last)]


def rightmost(steps: list[Step]) -> list[Step]:
    """The steps whose two ends are both weakly right of every other step's."""
    return [s for s in steps if all(s.left >= t.left and s.right >= t.right for t in steps)]


def leftmost(steps: list[Step]) -> list[Step]:
    return [s for s in steps if all(s.left <= t.left and s.right <= t.right for t in steps)]
