"""A search by flips for a structure whose tight drawing is small.

The tight drawing's sides are longest paths, and one flip seldom shortens all of them. So a vertex
costs a high power of the longest path through it, on each axis. A flip is judged by the few
vertices whose edges it turns, and the paths are measured anew after each round of flips. Integers
and a fixed seed make the result the same on every machine.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from operator import add
from random import Random
from typing import NamedTuple

import numpy as np

from planemap.transversal.structure import (
    BLUE_IN,
    BLUE_OUT,
    BORDER,
    RED_IN,
    RED_OUT,
    Structure,
)

MOST_VERTICES_TO_SHRINK = 4000
# With fewer vertices, a blend of the two extremes is seldom beaten.
_FEWEST_VERTICES_TO_SHRINK = 14
_MOST_ROUNDS, _VERTICES_IN_ALL_ROUNDS = 16, 12_500
_POWER = 64
_MOST_ENCLOSED = 50
_PERCENT_WORSE_AT_FIRST = 30


def shrunk(structure: Structure, rounds: int | None = None) -> Structure:
    """The best structure met in so many rounds. By default as many as cost about what the
    rest of a drawing does."""
    if rounds is None:
        count = structure.graph.vertex_count
        if not _FEWEST_VERTICES_TO_SHRINK <= count <= MOST_VERTICES_TO_SHRINK:
            return structure
        rounds = min(_MOST_ROUNDS, count // 3, _VERTICES_IN_ALL_ROUNDS // count)
    search = _Search(structure)
    best = search.measure(), structure
    for done in range(rounds):
        search.flip_around(_PERCENT_WORSE_AT_FIRST * (rounds - done) // rounds)
        if (size := search.measure()) < best[0]:
            best = size, Structure(structure.graph, np.array(search.edge_codes, np.int8))
    return best[1]


class _Inside(NamedTuple):
    """What the flip of a 4-cycle touches."""

    # At each corner with edges inside: the cycle's half-edge, the first and the last of those,
    # and the cycle's other half-edge, clockwise.
    fans: list[tuple[int, int, int, int]]
    half_edges: list[int]
    vertices: list[int]  # the enclosed ones, and then those corners


class _Search:
    def __init__(self, start: Structure) -> None:
        self._graph = graph = start.graph
        self.edge_codes: list[int] = start.edge_codes.tolist()
        self._origin: list[int] = graph.origin.tolist()
        self._clockwise: list[int] = graph.next_at_vertex.tolist()
        self._around: list[list[tuple[int, int]]] = [[] for _ in graph.vertices]
        for h, edge_code in enumerate(self.edge_codes):
            if edge_code != BORDER:
                self._around[self._origin[h]].append((h, self._origin[h ^ 1]))
        self._insides: dict[tuple[int, ...], _Inside | None] = {}
        self._random = Random(0)

    def measure(self) -> tuple[int, int]:
        """The area and the half-perimeter. Also finds each vertex's longest path in each of the
        four directions: an edge is a step in its role's direction, and none in the next."""
        up, down = self._longest_paths(RED_OUT, BLUE_IN)
        right, left = self._longest_paths(BLUE_OUT, RED_OUT)
        self._reach: list[Sequence[int]] = list(zip(up, right, down, left, strict=True))
        self._vertical = _Prices(Counter(map(add, up, down)))
        self._horizontal = _Prices(Counter(map(add, left, right)))
        return max(right) * max(up), max(right) + max(up)

    def _longest_paths(self, strict: int, weak: int) -> tuple[list[int], list[int]]:
        """From each vertex, and to it. On lists, as compiling would take longer than the search."""
        graph, edge_codes = self._graph, np.array(self.edge_codes)
        count, h = graph.vertex_count, np.flatnonzero((edge_codes == strict) | (edge_codes == weak))
        arcs: list[list[tuple[int, bool]]] = [[] for _ in range(count)]
        columns = graph.origin[h], graph.origin[h ^ 1], edge_codes[h] == strict
        for tail, head, step in zip(*(column.tolist() for column in columns), strict=True):
            arcs[tail].append((head, step))
        unsettled = np.bincount(columns[1], minlength=count).tolist()
        order = [v for v in range(count) if not unsettled[v]]
        ahead, behind = [0] * count, [0] * count
        for v in order:
            for head, step in arcs[v]:
                if behind[v] + step > behind[head]:
                    behind[head] = behind[v] + step
                unsettled[head] -= 1
                if not unsettled[head]:
                    order.append(head)
        for v in reversed(order):
            for head, step in arcs[v]:
                if ahead[head] + step > ahead[v]:
                    ahead[v] = ahead[head] + step
        return ahead, behind

    def flip_around(self, percent_worse: int) -> None:
        """Try each alternating 4-cycle that there is now."""
        moves = [*self._cycles(1), *self._cycles(-1)]
        self._random.shuffle(moves)
        for cycle, turn in moves:
            if cycle not in self._insides:
                self._insides[cycle] = self._inside(cycle)
            if (inside := self._insides[cycle]) and self._still_alternates(inside, turn):
                self._try(inside, turn, 100 + (percent_worse * self._random.getrandbits(8) >> 8))

    def _try(self, inside: _Inside, turn: int, percent_allowed: int) -> None:
        edge_codes, reach, vertices = self.edge_codes, self._reach, inside.vertices
        before = [reach[v] for v in vertices]
        for h in inside.half_edges:
            edge_codes[h] = edge_codes[h] + turn & 3
        for v in vertices:
            reach[v] = 0, 0, 0, 0
        # Exact for the flip of one edge, and an estimate for a region.
        for v in vertices * min(len(vertices) - 1, 4) + vertices[:1]:
            self._settle(v)
        if 100 * self._cost([reach[v] for v in vertices]) > percent_allowed * self._cost(before):
            for h in inside.half_edges:
                edge_codes[h] = edge_codes[h] - turn & 3
            for v, lengths in zip(vertices, before, strict=True):
                reach[v] = lengths

    def _settle(self, v: int) -> None:
        own, edge_codes, reach = [0, 0, 0, 0], self.edge_codes, self._reach
        for h, neighbour in self._around[v]:
            edge_code, beyond = edge_codes[h], reach[neighbour]
            if beyond[edge_code] >= own[edge_code]:
                own[edge_code] = beyond[edge_code] + 1
            edge_code = edge_code + 1 & 3
            if beyond[edge_code] > own[edge_code]:
                own[edge_code] = beyond[edge_code]
        reach[v] = own

    def _cost(self, reaches: list[Sequence[int]]) -> int:
        vertical, horizontal, cost = self._vertical, self._horizontal, 0
        for up, right, down, left in reaches:
            cost += vertical[up + down] + horizontal[left + right]
        return cost

    def _cycles(self, turn: int) -> Iterator[tuple[tuple[int, ...], int]]:
        """The left cycles for 1, as in `flips`, and the right ones for -1; counterclockwise."""
        graph, edge_codes = self._graph, np.array(self.edge_codes)
        count, following = graph.vertex_count, edge_codes[graph.next_at_vertex]
        lasts = np.flatnonzero(
            (edge_codes != following) & (edge_codes != BORDER) & (following != BORDER)
        )
        leads = graph.next_at_vertex[lasts] if turn > 0 else lasts
        # A pole has no lead, and -1 leads to a further row without one.
        lead = np.full((count + 1, 4), -1)
        lead[graph.origin[leads], edge_codes[leads]] = leads
        head = np.append(graph.origin.reshape(-1, 2)[:, ::-1], count)
        sides = [lead[:count, RED_OUT]]
        for edge_code in (BLUE_IN, RED_IN, BLUE_OUT)[::turn]:
            sides.append(lead[head[sides[-1]], edge_code])
        cycles = np.column_stack(sides)[head[sides[-1]] == np.arange(count)]
        for cycle in (cycles if turn > 0 else cycles[:, ::-1] ^ 1).tolist():
            yield tuple(cycle), turn

    def _inside(self, cycle: tuple[int, ...]) -> _Inside | None:
        """None if it encloses much: that would be slow, and a poor estimate."""
        fans, half_edges = [], list[int]()
        for i, leaving in enumerate(cycle):
            first, h = len(half_edges), cycle[i - 1] ^ 1
            while (h := self._clockwise[h]) != leaving:
                half_edges.append(h)
            if half_edges[first:]:
                fans.append((cycle[i - 1] ^ 1, half_edges[first], half_edges[-1], leaving))
        seen, enclosed = {self._origin[h] for h in cycle}, []
        for h in half_edges:
            if (v := self._origin[h ^ 1]) not in seen:
                seen.add(v)
                enclosed.append(v)
                half_edges += (g for g, _ in self._around[v])
                if len(enclosed) > _MOST_ENCLOSED:
                    return None
        return _Inside(fans, half_edges, enclosed + [self._origin[fan[0]] for fan in fans])

    def _still_alternates(self, inside: _Inside, turn: int) -> bool:
        """Whether each corner's edges inside can pass from one side's bunch to the other's."""
        edge_codes = self.edge_codes
        for before, first, last, after in inside.fans:
            old, new = (before, after) if turn > 0 else (after, before)
            if not edge_codes[first] == edge_codes[last] == edge_codes[old] != edge_codes[new]:
                return False
        return True


class _Prices(dict[int, int]):
    """What a path of each length adds to the logarithm of its axis, in fixed point."""

    def __init__(self, lengths: Counter[int]) -> None:
        self._power = min(_POWER, 2 * max(lengths))
        self._total = self._power * sum(n * length**self._power for length, n in lengths.items())

    def __missing__(self, length: int) -> int:
        price: int = (length**self._power << 48) // self._total
        self[length] = price
        return price
