"""Planning a cheap order in which `counting.py` merges faces into ever larger groups.

The *border* of a group consists of the vertices that have angles both inside and outside it. The
group's table has a row for each way in which they can share their quotas between the inside and the
outside, so a short border makes a small table.

A greedy plan is improved by simulated annealing. That uses only integers and a fixed seed, because
the structure that a seed samples depends on the plan, and must be the same on every machine.
"""

import heapq
from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement, pairwise
from random import Random
from typing import NamedTuple, TypeAlias

# For each vertex on a group's border, how many of its angles lie inside the group.
Border: TypeAlias = dict[int, int]

# The lengths of the successive runs of annealing. A sweep tries one rotation at each group.
_SWEEPS = 20, 60, 180, 540, 1620
# A run may try one rotation for so many pairs of rows that the plan would join, up to a limit.
_ROWS_FOR_A_ROTATION = 600
_MOST_ROTATIONS = 1_500_000
_PERCENT_WORSE_AT_FIRST = 60

# A rotation takes one random number. Its two lowest bits choose among the groups, and the other
# bits are a fraction that says how much of the slack the rotation may use.
_CHOICE_BITS = 2
_FRACTION_BITS = 14


class _Plan(NamedTuple):
    """A copy of all that rotations change in a `MergeTree`."""

    borders: list[Border]
    halves: dict[int, tuple[int, int]]
    costs: dict[int, int]


class _Merger(NamedTuple):
    """Two groups that could be merged, and by how many rows that would make the tables grow."""

    growth: int
    one: int
    other: int


class MergeTree:
    """A binary tree whose leaves are the faces, and whose nodes are groups of faces.

    Groups are numbered. Group i is face i for as long as there are faces, and each later group is
    the union of its two `halves`. The last one is the `root`.
    """

    def __init__(
        self,
        faces: Sequence[Sequence[int]],
        quotas: dict[int, int],
        check_limits: Callable[[], None],
    ) -> None:
        """Plan for these faces, each of which is a list of its vertices.

        A vertex must collect its quota from its faces, and gets at most one from each.
        `check_limits` is called often, and may raise to stop the work.
        """
        self.quotas = quotas
        self._check_limits = check_limits
        self.degrees = dict.fromkeys(quotas, 0)  # the number of faces at each vertex
        for face in faces:
            for v in face:
                self.degrees[v] += 1
        # The length of `shares(v, inside)`, which the inner loops look up.
        self._share_counts: dict[int, list[int]] = {}
        for v, degree in self.degrees.items():
            self._share_counts[v] = [len(self.shares(v, inside)) for inside in range(degree + 1)]

        self.borders: list[Border] = [dict.fromkeys(face, 1) for face in faces]
        self.halves: dict[int, tuple[int, int]] = {}
        self._costs: dict[int, int] = {}  # of joining the halves of each group
        self._merge_greedily(faces)
        self._anneal()

    @property
    def root(self) -> int:
        return len(self.borders) - 1

    @property
    def cost(self) -> int:
        """A bound on the number of pairs of rows that the plan joins."""
        return sum(self._costs.values())

    def shares(self, v: int, inside: int) -> range:
        """Return the amounts that `inside` of the angles at v can contribute to its quota.

        They must leave no more than the other angles can contribute.
        """
        quota = self.quotas[v]
        outside = self.degrees[v] - inside
        return range(max(quota - outside, 0), min(quota, inside) + 1)

    def top_down(self) -> list[int]:
        """Return all groups, each before its halves."""
        groups = [self.root]
        for group in groups:  # the list grows as it is read
            groups.extend(self.halves.get(group, ()))
        return groups

    def _merge_greedily(self, faces: Sequence[Sequence[int]]) -> None:
        """Build a first tree, always merging the two neighbours whose tables grow least by it."""
        # The keys are the groups that are not yet part of a larger one.
        neighbours = dict(enumerate(_neighbouring_faces(faces)))
        mergers: list[_Merger] = []
        for one, near in neighbours.items():
            mergers.extend(self._merger(one, other) for other in near if one < other)
        heapq.heapify(mergers)
        while mergers:
            _, one, other = heapq.heappop(mergers)
            if one not in neighbours or other not in neighbours:
                continue
            self._check_limits()
            group = self._add_group(one, other)
            neighbours[group] = (neighbours.pop(one) | neighbours.pop(other)) - {one, other}
            for neighbour in neighbours[group]:
                neighbours[neighbour] -= {one, other}
                neighbours[neighbour].add(group)
                heapq.heappush(mergers, self._merger(neighbour, group))

        # The groups that remain share no vertex, so any order will do.
        remaining = deque(neighbours)
        while len(remaining) > 1:
            one = remaining.popleft()
            other = remaining.popleft()
            remaining.append(self._add_group(one, other))

    def _merger(self, one: int, other: int) -> _Merger:
        border, _ = self._union(self.borders[one], self.borders[other])
        rows_before = self._most_rows(self.borders[one]) + self._most_rows(self.borders[other])
        return _Merger(self._most_rows(border) - rows_before, one, other)

    def _add_group(self, one: int, other: int) -> int:
        """Add the union of two groups to the tree, and return its number."""
        border, cost = self._union(self.borders[one], self.borders[other])
        group = len(self.borders)
        self.borders.append(border)
        self.halves[group] = one, other
        self._costs[group] = cost
        return group

    def _anneal(self) -> None:
        """Improve the tree in ever longer runs, while a run costs less than the joins would.

        Within a run, the slack by which a rotation may raise the cost falls to nothing. Each run
        ends by going back to the best tree so far.
        """
        random = Random(0)
        for sweeps in _SWEEPS:
            affordable_rotations = min(self.cost // _ROWS_FOR_A_ROTATION, _MOST_ROTATIONS)
            if sweeps * len(self.halves) > affordable_rotations:
                break
            best_plan = self._copy_plan()
            best_cost = self.cost
            for sweep in range(sweeps):
                self._check_limits()
                slack = _PERCENT_WORSE_AT_FIRST * (sweeps - sweep) // sweeps
                for group in self.halves:
                    random_bits = random.getrandbits(_CHOICE_BITS + _FRACTION_BITS)
                    self._try_rotation(group, random_bits, slack)
                if self.cost < best_cost:
                    best_plan = self._copy_plan()
                    best_cost = self.cost
            self.borders, self.halves, self._costs = best_plan

    def _copy_plan(self) -> _Plan:
        return _Plan(self.borders.copy(), self.halves.copy(), self._costs.copy())

    def _try_rotation(self, top: int, random_bits: int, slack: int) -> None:
        """Regroup `top` from ((a, b), c) to ((a, c), b), unless that costs too much more.

        The inner pair is the group `middle`. The cost of the two joins may rise by a random share
        of `slack` percent.
        """
        middle, c = self.halves[top]
        if not random_bits & 0b01:
            middle, c = c, middle
        if middle not in self.halves:  # a single face cannot be taken apart
            middle, c = c, middle
            if middle not in self.halves:
                return
        a, b = self.halves[middle]
        if not random_bits & 0b10:
            a, b = b, a

        middle_border, middle_cost = self._union(self.borders[a], self.borders[c])
        _, top_cost = self._union(middle_border, self.borders[b])
        old_cost = self._costs[middle] + self._costs[top]
        fraction = random_bits >> _CHOICE_BITS
        percent_allowed = 100 + ((slack * fraction) >> _FRACTION_BITS)
        if 100 * (middle_cost + top_cost) <= percent_allowed * old_cost:
            self.halves[middle] = a, c
            self.halves[top] = middle, b
            self.borders[middle] = middle_border
            self._costs[middle] = middle_cost
            self._costs[top] = top_cost

    def _union(self, one: Border, other: Border) -> tuple[Border, int]:
        """Return the border of two groups together, and a bound on the pairs of rows that fit."""
        share_counts = self._share_counts
        border = one.copy()
        pairs = self._most_rows(one)
        for v, inside in other.items():
            inside_both = inside + one.get(v, 0)
            if inside_both == self.degrees[v]:
                # The first group's row leaves only one share that completes the quota of v.
                del border[v]
            else:
                border[v] = inside_both
                pairs *= share_counts[v][inside]
        return border, pairs

    def _most_rows(self, border: Border) -> int:
        """Return a bound on the number of rows of a group with this border."""
        share_counts = self._share_counts
        rows = 1
        for v, inside in border.items():
            rows *= share_counts[v][inside]
        return rows


def _neighbouring_faces(faces: Sequence[Sequence[int]]) -> list[set[int]]:
    """Return for each face those with which the greedy plan may merge it.

    Faces that share an edge are neighbours. The faces at a vertex are only linked in a chain,
    because all pairs of them would be quadratically many.
    """
    # The pair (u, v) stands for an edge, and (v, v) for a vertex.
    faces_at = defaultdict(list)
    for i, face in enumerate(faces):
        for pair in combinations_with_replacement(sorted(face), 2):
            faces_at[pair].append(i)
    neighbours: list[set[int]] = [set() for _ in faces]
    for chain in faces_at.values():
        for one, other in pairwise(chain):
            neighbours[one].add(other)
            neighbours[other].add(one)
    return neighbours
