"""Structures between the two ends of the lattice, in linear time.

From the minimal structure to the maximal one, each edge turns by some number of quarter turns. The
structures are the integer solutions of difference constraints on these numbers, so a share of each
number, rounded down, gives a structure too. On a mesh, both ends wind the edges into a spiral that
needs a grid of side n / 2, whereas halfway a square grid comes out as itself.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints, kernel
from planemap.transversal.minimal import maximal_structure, minimal_structure
from planemap.transversal.structure import BORDER, Structure

QUARTERS = range(5)


def blended_structures(
    graph: PlaneGraph, quarters: Iterable[int] = QUARTERS
) -> Iterator[Structure]:
    """The structures that lie these many quarters of the way up the lattice, without repeats."""
    low, high = minimal_structure(graph).edge_codes, maximal_structure(graph).edge_codes
    turns = _quarter_turns(graph.next_at_vertex, low, high, graph.outer_half_edge)
    seen = set()
    for share in quarters:
        edge_codes = ((low + turns * share // 4) % 4).astype(np.int8)
        edge_codes[low == BORDER] = BORDER
        if (key := edge_codes.tobytes()) not in seen:
            seen.add(key)
            yield Structure(graph, edge_codes)


@kernel
def _quarter_turns(clockwise: Ints, low: Bytes, high: Bytes, outer: int) -> Ints:
    """How far each half-edge turns clockwise from one structure to the other."""
    turns = np.zeros(len(clockwise), np.int32)
    known = np.zeros(len(clockwise), np.bool_)
    queue = np.empty(len(clockwise), np.int32)
    queue[0] = clockwise[outer]  # an edge at S_r, which cannot turn
    known[queue[0]] = True
    done, end = 0, 1
    while done < end:
        h = queue[done]
        done += 1
        beside = clockwise[h]
        if not known[h ^ 1]:
            known[h ^ 1], turns[h ^ 1], queue[end] = True, turns[h], h ^ 1
            end += 1
        if not known[beside] and low[beside] != BORDER:
            widening = int(high[beside] != high[h]) - int(low[beside] != low[h])
            known[beside], turns[beside], queue[end] = True, turns[h] + widening, beside
            end += 1
    return turns
