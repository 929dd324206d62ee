"""A search for a smaller grid: flipping a structure so that its tight drawing takes less area.

The sides of the tight drawing are the lengths of longest paths, and one flip seldom shortens all of
those. So the search minimises a smoother measure: on each axis, a vertex costs a high power of the
length of the longest path through it.

The search is a simulated annealing in *rounds*. A round tries each alternating 4-cycle once, and
judges its flip by the cost of only those vertices whose edges it turns. All paths are then measured
anew. Integers and a fixed seed make the result the same on every machine.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from operator import add
from random import Random
from typing import NamedTuple, TypeAlias

import numpy as np

from planemap.transversal.flips import DOWN, UP
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, BORDER, RED_IN, RED_OUT, Structure

MOST_VERTICES_TO_SEARCH = 4000
# With fewer vertices, a blend of the two extremes is seldom beaten.
_FEWEST_VERTICES_TO_SEARCH = 14
_MOST_ROUNDS = 16
_VERTICES_IN_ALL_ROUNDS = 12_500

_PERCENT_WORSE_AT_FIRST = 30
_FRACTION_BITS = 8  # of the random share of that slack which a flip may use
_MOST_ENCLOSED_VERTICES = 50
_MOST_PASSES = 4  # over the vertices of a flip, to estimate their paths
_HIGHEST_POWER = 64
_PRICE_BITS = 48  # after the binary point

# The four half-edges of a cycle, counterclockwise.
_Cycle: TypeAlias = tuple[int, ...]
# The lengths of the longest paths from a vertex up, right, down and left. So the index is an edge
# code. An edge is a step of length 1 in the direction of its code, and of length 0 in the next.
_Reach: TypeAlias = Sequence[int]


def improved_by_flips(structure: Structure, rounds: int | None = None) -> Structure:
    """Search from a structure, and return the one with the smallest tight drawing that was met.

    If none is smaller, that is the given object itself. By default, the search has as many rounds
    as cost about what the rest of a drawing does, and very small or large graphs get none.
    """
    if rounds is None:
        count = structure.graph.vertex_count
        if not _FEWEST_VERTICES_TO_SEARCH <= count <= MOST_VERTICES_TO_SEARCH:
            return structure
        rounds = min(_MOST_ROUNDS, count // 3, _VERTICES_IN_ALL_ROUNDS // count)
    search = _Search(structure)
    best = structure
    best_size = search.measure()
    for done in range(rounds):
        search.run_round(slack=_PERCENT_WORSE_AT_FIRST * (rounds - done) // rounds)
        size = search.measure()
        if size < best_size:
            best = Structure(structure.graph, np.array(search.edge_codes, np.int8))
            best_size = size
    return best


class _Corner(NamedTuple):
    """A corner of a 4-cycle that has edges inside it. These half-edges leave it, clockwise."""

    side_before: int
    first_inside: int
    last_inside: int
    side_after: int


class _Inside(NamedTuple):
    """What the flip of a 4-cycle touches."""

    corners: list[_Corner]
    half_edges: list[int]
    vertices: list[int]  # the enclosed ones, and then those of `corners`


class _Search:
    """The current structure of a search, and the lengths of its paths.

    It works on lists and has no kernels, because compiling would take longer than the search.
    """

    def __init__(self, start: Structure) -> None:
        self._graph = graph = start.graph
        self.edge_codes: list[int] = start.edge_codes.tolist()
        self._origin: list[int] = graph.origin.tolist()
        self._clockwise: list[int] = graph.next_at_vertex.tolist()
        # For each vertex, its inner half-edges, each with the vertex at its other end.
        self._inner_edges: list[list[tuple[int, int]]] = [[] for _ in graph.vertices]
        for h, edge_code in enumerate(self.edge_codes):
            if edge_code != BORDER:
                self._inner_edges[self._origin[h]].append((h, self._origin[h ^ 1]))
        self._insides: dict[_Cycle, _Inside | None] = {}
        self._random = Random(0)

    def measure(self) -> tuple[int, int]:
        """Return the area and the half-perimeter of the current tight drawing.

        This also sets each vertex's reach and the prices, so it must be called before each round.
        """
        up, down = self._longest_paths(strict=RED_OUT, weak=BLUE_IN)
        right, left = self._longest_paths(strict=BLUE_OUT, weak=RED_OUT)
        self._reach: list[_Reach] = list(zip(up, right, down, left, strict=True))
        self._vertical_prices = _Prices(map(add, up, down))
        self._horizontal_prices = _Prices(map(add, left, right))
        width, height = max(right), max(up)
        return width * height, width + height

    def run_round(self, slack: int) -> None:
        """Try, in random order, to flip each 4-cycle that alternates at the start of the round.

        A flip may raise the cost of its vertices by a random share of `slack` percent.
        """
        moves = [(cycle, UP) for cycle in self._alternating_cycles(UP)]
        moves += [(cycle, DOWN) for cycle in self._alternating_cycles(DOWN)]
        self._random.shuffle(moves)
        for cycle, turn in moves:
            if cycle not in self._insides:
                self._insides[cycle] = self._find_inside(cycle)
            inside = self._insides[cycle]
            if inside is not None and self._still_alternates(inside, turn):
                fraction = self._random.getrandbits(_FRACTION_BITS)
                percent_allowed = 100 + ((slack * fraction) >> _FRACTION_BITS)
                self._try_flip(inside, turn, percent_allowed)

    def _longest_paths(self, strict: int, weak: int) -> tuple[list[int], list[int]]:
        """Return the lengths of the longest paths from each vertex, and of those to it.

        The paths follow half-edges with the code `strict`, of length 1, and `weak`, of length 0.
        """
        graph = self._graph
        count = graph.vertex_count
        edge_codes = np.array(self.edge_codes)
        h = np.flatnonzero((edge_codes == strict) | (edge_codes == weak))
        tails = graph.origin[h]
        heads = graph.origin[h ^ 1]
        lengths = np.where(edge_codes[h] == strict, 1, 0)
        arcs: list[list[tuple[int, int]]] = [[] for _ in range(count)]
        for tail, head, length in zip(
            tails.tolist(), heads.tolist(), lengths.tolist(), strict=True
        ):
            arcs[tail].append((head, length))

        arcs_to_come = np.bincount(heads, minlength=count).tolist()
        topological_order = [v for v in range(count) if arcs_to_come[v] == 0]
        longest_to = [0] * count
        for v in topological_order:  # the list grows as it is read
            for head, length in arcs[v]:
                if longest_to[v] + length > longest_to[head]:
                    longest_to[head] = longest_to[v] + length
                arcs_to_come[head] -= 1
                if arcs_to_come[head] == 0:
                    topological_order.append(head)

        longest_from = [0] * count
        for v in reversed(topological_order):
            for head, length in arcs[v]:
                if longest_from[head] + length > longest_from[v]:
                    longest_from[v] = longest_from[head] + length
        return longest_from, longest_to

    def _alternating_cycles(self, turn: int) -> list[_Cycle]:
        """Return the left alternating cycles for the turn UP, and the right ones for DOWN.

        As in `transversal.flips`, a left cycle runs counterclockwise along the first half-edges of
        bunches. A right cycle runs clockwise along the last ones. All vertices are tried at once.
        """
        graph = self._graph
        count = graph.vertex_count
        edge_codes = np.array(self.edge_codes)
        next_codes = edge_codes[graph.next_at_vertex]
        lasts = np.flatnonzero(
            (edge_codes != next_codes) & (edge_codes != BORDER) & (next_codes != BORDER)
        )
        leads = graph.next_at_vertex[lasts] if turn == UP else lasts
        if turn == UP:
            later_directions = BLUE_IN, RED_IN, BLUE_OUT
        else:
            later_directions = BLUE_OUT, RED_IN, BLUE_IN

        # A pole has the leads -1. As an index, -1 picks the last entry of `head`, which is an extra
        # vertex whose leads are -1 too. So a walk that meets a pole never comes back.
        lead = np.full((count + 1, 4), -1)
        lead[graph.origin[leads], edge_codes[leads]] = leads
        origin_of_twin = graph.origin.reshape(-1, 2)[:, ::-1]
        head = np.append(origin_of_twin, count)

        sides = [lead[:count, RED_OUT]]
        for edge_code in later_directions:
            sides.append(lead[head[sides[-1]], edge_code])
        comes_back = head[sides[-1]] == np.arange(count)
        cycles = np.column_stack(sides)[comes_back]
        if turn == DOWN:
            cycles = cycles[:, ::-1] ^ 1  # the same cycles, counterclockwise
        return [tuple(cycle) for cycle in cycles.tolist()]

    def _find_inside(self, cycle: _Cycle) -> _Inside | None:
        """Return what lies inside a cycle, or None if that is too much to judge fast and well."""
        origin, clockwise = self._origin, self._clockwise
        corners = []
        half_edges: list[int] = []
        for i, side_after in enumerate(cycle):
            side_before = cycle[i - 1] ^ 1
            h = first_inside = clockwise[side_before]
            if first_inside == side_after:
                continue
            while h != side_after:
                half_edges.append(h)
                h = clockwise[h]
            corners.append(_Corner(side_before, first_inside, half_edges[-1], side_after))

        seen = {origin[h] for h in cycle}
        enclosed = []
        for h in half_edges:  # the list grows as it is read
            v = origin[h ^ 1]
            if v not in seen:
                seen.add(v)
                enclosed.append(v)
                if len(enclosed) > _MOST_ENCLOSED_VERTICES:
                    return None
                half_edges.extend(leaving for leaving, _ in self._inner_edges[v])
        corner_vertices = [origin[corner.side_before] for corner in corners]
        return _Inside(corners, half_edges, enclosed + corner_vertices)

    def _still_alternates(self, inside: _Inside, turn: int) -> bool:
        """Whether the cycle can still be flipped, after the round's earlier flips.

        At each corner, the edges inside must be able to pass from one side's bunch to the other's.
        """
        edge_codes = self.edge_codes
        for side_before, first_inside, last_inside, side_after in inside.corners:
            if turn == UP:
                old_code, new_code = edge_codes[side_before], edge_codes[side_after]
            else:
                old_code, new_code = edge_codes[side_after], edge_codes[side_before]
            are_in_old_bunch = edge_codes[first_inside] == edge_codes[last_inside] == old_code
            if not are_in_old_bunch or old_code == new_code:
                return False
        return True

    def _try_flip(self, inside: _Inside, turn: int, percent_allowed: int) -> None:
        """Flip a cycle, and undo that if it takes the cost over `percent_allowed` of the old."""
        edge_codes, reach, vertices = self.edge_codes, self._reach, inside.vertices
        old_reaches = [reach[v] for v in vertices]
        for h in inside.half_edges:
            edge_codes[h] = (edge_codes[h] + turn) & 3

        # The new reaches are exact for the flip of one edge, and an estimate for a region.
        for v in vertices:
            reach[v] = 0, 0, 0, 0
        for _ in range(min(len(vertices) - 1, _MOST_PASSES)):
            for v in vertices:
                self._update_reach(v)
        self._update_reach(vertices[0])

        new_reaches = [reach[v] for v in vertices]
        if 100 * self._cost(new_reaches) > percent_allowed * self._cost(old_reaches):
            for h in inside.half_edges:
                edge_codes[h] = (edge_codes[h] - turn) & 3
            for v, old_reach in zip(vertices, old_reaches, strict=True):
                reach[v] = old_reach

    def _update_reach(self, v: int) -> None:
        """Compute the reach of v from the reaches of its neighbours."""
        edge_codes, reach = self.edge_codes, self._reach
        longest = [0, 0, 0, 0]
        for h, neighbour in self._inner_edges[v]:
            beyond = reach[neighbour]
            direction = edge_codes[h]
            if beyond[direction] >= longest[direction]:
                longest[direction] = beyond[direction] + 1
            next_direction = (direction + 1) & 3
            if beyond[next_direction] > longest[next_direction]:
                longest[next_direction] = beyond[next_direction]
        reach[v] = longest

    def _cost(self, reaches: list[_Reach]) -> int:
        vertical, horizontal = self._vertical_prices, self._horizontal_prices
        cost = 0
        for up, right, down, left in reaches:
            cost += vertical[up + down] + horizontal[left + right]
        return cost


class _Prices(dict[int, int]):
    """The cost of a vertex on one axis, by the length of the longest path through it.

    For a high power p, the side of the drawing is about the p-th root of the sum of length ** p
    over all vertices. A price is what one such term adds to the logarithm of that root, in fixed
    point. Adding the prices of both axes therefore follows the logarithm of the area.
    """

    def __init__(self, lengths: Iterable[int]) -> None:
        vertices_with = Counter(lengths)
        self._power = min(_HIGHEST_POWER, 2 * max(vertices_with))
        sum_of_powers = sum(count * length**self._power for length, count in vertices_with.items())
        self._divisor = self._power * sum_of_powers

    def __missing__(self, length: int) -> int:
        price: int = (length**self._power << _PRICE_BITS) // self._divisor
        self[length] = price
        return price
