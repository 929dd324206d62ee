"""Structures between the two ends of the lattice, in linear time.

From the minimal structure to the maximal one, each edge turns by some number of quarter turns. The
structures are the integer solutions of difference constraints on these numbers, so the same share
of each number, rounded down, gives a structure too. We call it a *blend*.

Blends often have smaller drawings. On a mesh, both ends of the lattice wind the edges into a spiral
that needs a grid of side n / 2, whereas halfway a square grid comes out as itself.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints, kernel
from planemap.transversal.minimal import maximal_structure, minimal_structure
from planemap.transversal.structure import BORDER, Structure

# Shares are counted in quarters: 0 gives the minimal structure, and 4 the maximal one.
QUARTERS = range(5)
HALFWAY = 2


def blended_structures(
    graph: PlaneGraph, quarters: Iterable[int] = QUARTERS
) -> Iterator[Structure]:
    """Yield the structures that lie so many quarters of the way up the lattice, without repeats."""
    low = minimal_structure(graph).edge_codes
    high = maximal_structure(graph).edge_codes
    turns = _quarter_turns(graph.next_at_vertex, low, high, graph.outer_half_edge)
    seen = set()
    for share in quarters:
        share_of_turns = turns * share // 4
        edge_codes = ((low + share_of_turns) % 4).astype(np.int8)
        edge_codes[low == BORDER] = BORDER
        if (key := edge_codes.tobytes()) not in seen:
            seen.add(key)
            yield Structure(graph, edge_codes)


@kernel
def _quarter_turns(clockwise: Ints, low: Bytes, high: Bytes, outer: int) -> Ints:
    """Return how many quarter turns clockwise each half-edge makes from `low` to `high`.

    The edge codes tell that only modulo 4. But an edge at a pole cannot turn, and twins turn alike.
    An angle is a quarter turn wide if its two codes differ, and else has no width, so it tells how
    much further one of its sides turns than the other. A breadth-first search spreads these facts.
    """
    turns = np.zeros(len(clockwise), np.int32)
    is_known = np.zeros(len(clockwise), np.bool_)
    queue = np.empty(len(clockwise), np.int32)
    queue[0] = clockwise[outer]  # an inner edge at S_r
    is_known[queue[0]] = True
    done = 0
    queued = 1
    while done < queued:
        h = queue[done]
        done += 1
        twin = h ^ 1
        if not is_known[twin]:
            turns[twin] = turns[h]
            is_known[twin] = True
            queue[queued] = twin
            queued += 1
        beside = clockwise[h]
        if not is_known[beside] and low[beside] != BORDER:
            angle_in_low = 0 if low[beside] == low[h] else 1
            angle_in_high = 0 if high[beside] == high[h] else 1
            widening = angle_in_high - angle_in_low
            turns[beside] = turns[h] + widening
            is_known[beside] = True
            queue[queued] = beside
            queued += 1
    return turns
