"""A cheap order in which to merge faces into ever larger groups, for counting by tables.

A group's table has a row for each way to share its vertices' quotas with the rest, so its size
depends on the group's border. The plan is found with integers and a fixed seed: a uniform sample
depends on it, and must be the same on every machine.
"""

import heapq
from collections.abc import Callable, Sequence
from itertools import pairwise
from random import Random
from typing import TypeAlias

# For each vertex that has angles on both sides of a group's border, how many lie inside.
Border: TypeAlias = dict[int, int]

_ROWS_FOR_A_ROTATION = 600  # one is tried for so many pairs of rows that the plan would join
_SWEEPS = 20, 60, 180, 540, 1620
_MOST_ROTATIONS = 1_500_000
_PERCENT_WORSE_AT_FIRST = 60


class MergeTree:
    """Group i is face i, and each later group merges its two `halves`."""

    def __init__(
        self, faces: Sequence[Sequence[int]], quotas: dict[int, int], watch: Callable[[], None]
    ) -> None:
        """Each face lists its vertices. A vertex takes its quota from its faces, one at most from
        each. `watch` is called often, and may raise."""
        self.quotas, self._watch = quotas, watch
        self.degrees = dict.fromkeys(quotas, 0)
        for face in faces:
            for v in face:
                self.degrees[v] += 1
        self._spans = {
            v: [len(self.shares(v, inside)) for inside in range(degree + 1)]
            for v, degree in self.degrees.items()
        }
        self.borders: list[Border] = [dict.fromkeys(face, 1) for face in faces]
        self.halves: dict[int, tuple[int, int]] = {}
        self._costs: dict[int, int] = {}
        self._merge_greedily(faces)
        self._improve()

    @property
    def root(self) -> int:
        return len(self.borders) - 1

    @property
    def cost(self) -> int:
        """A bound on the pairs of rows to join."""
        return sum(self._costs.values())

    def shares(self, v: int, inside: int) -> range:
        """What so many of a vertex's angles can give to its quota."""
        quota = self.quotas[v]
        return range(max(quota - (self.degrees[v] - inside), 0), min(quota, inside) + 1)

    def top_down(self) -> list[int]:
        groups = [self.root]
        for group in groups:
            groups += self.halves.get(group, ())
        return groups

    def _improve(self) -> None:
        """Anneal by rotations, again and longer while that costs less than the joins would."""
        random, best = Random(0), self._state()
        for sweeps in _SWEEPS:
            if sweeps * len(self.halves) > min(self.cost // _ROWS_FOR_A_ROTATION, _MOST_ROTATIONS):
                break
            cost = self.cost
            for sweep in range(sweeps):
                self._watch()
                slack = _PERCENT_WORSE_AT_FIRST * (sweeps - sweep) // sweeps
                for group in self.halves:
                    self._rotate(group, random.getrandbits(16), slack)
                if self.cost < cost:
                    cost, best = self.cost, self._state()
            self.borders, self.halves, self._costs = best
            best = self._state()

    def _state(self) -> tuple[list[Border], dict[int, tuple[int, int]], dict[int, int]]:
        return self.borders.copy(), self.halves.copy(), self._costs.copy()

    def _rotate(self, top: int, chance: int, slack: int) -> None:
        """((a, b), c) becomes ((a, c), b), unless that is dearer by over a share of `slack`."""
        middle, c = self.halves[top][:: 1 if chance & 1 else -1]
        if middle not in self.halves:
            middle, c = c, middle
            if middle not in self.halves:
                return
        a, b = self.halves[middle][:: 1 if chance & 2 else -1]
        border, lower = self._merged(self.borders[a], self.borders[c])
        upper = self._merged(border, self.borders[b])[1]
        allowed = 100 + (slack * (chance >> 2) >> 14)
        if 100 * (lower + upper) <= allowed * (self._costs[middle] + self._costs[top]):
            self.halves[middle], self.halves[top] = (a, c), (middle, b)
            self._costs[middle], self._costs[top], self.borders[middle] = lower, upper, border

    def _merged(self, one: Border, other: Border) -> tuple[Border, int]:
        """The border of both together, and a bound on the pairs of rows that fit."""
        border, pairs, spans = one.copy(), self._rows(one), self._spans
        for v, inside in other.items():
            if (total := inside + one.get(v, 0)) == self.degrees[v]:
                del border[v]
            else:
                border[v] = total
                pairs *= spans[v][inside]
        return border, pairs

    def _rows(self, border: Border) -> int:
        rows, spans = 1, self._spans
        for v, inside in border.items():
            rows *= spans[v][inside]
        return rows

    def _merge_greedily(self, faces: Sequence[Sequence[int]]) -> None:
        """Of neighbouring groups, always those whose table grows least."""
        neighbours = dict(enumerate(_chained(faces)))
        waiting = [self._offer(a, b) for a, near in neighbours.items() for b in near if a < b]
        heapq.heapify(waiting)
        while waiting:
            _, a, b = heapq.heappop(waiting)
            if a in neighbours and b in neighbours:
                self._watch()
                near = (neighbours.pop(a) | neighbours.pop(b)) - {a, b}
                neighbours[group := self._merge(a, b)] = near
                for other in near:
                    neighbours[other] -= {a, b}
                    neighbours[other].add(group)
                    heapq.heappush(waiting, self._offer(other, group))
        unrelated = list(neighbours)
        for i in range(0, 2 * len(unrelated) - 2, 2):
            unrelated.append(self._merge(unrelated[i], unrelated[i + 1]))

    def _offer(self, a: int, b: int) -> tuple[int, int, int]:
        one, other = self.borders[a], self.borders[b]
        return self._rows(self._merged(one, other)[0]) - self._rows(one) - self._rows(other), a, b

    def _merge(self, a: int, b: int) -> int:
        border, cost = self._merged(self.borders[a], self.borders[b])
        self.borders.append(border)
        self.halves[self.root], self._costs[self.root] = (a, b), cost
        return self.root


def _chained(faces: Sequence[Sequence[int]]) -> list[set[int]]:
    """For each face, those that share an edge with it, and enough others to connect each vertex's.

    All pairs at a vertex would be quadratically many.
    """
    holders: dict[tuple[int, ...], list[int]] = {}
    for i, face in enumerate(faces):
        for key in {(min(u, v), max(u, v)) for u in face for v in face}:
            holders.setdefault(key, []).append(i)
    neighbours: list[set[int]] = [set() for _ in faces]
    for chain in holders.values():
        for a, b in pairwise(chain):
            neighbours[a].add(b)
            neighbours[b].add(a)
    return neighbours
