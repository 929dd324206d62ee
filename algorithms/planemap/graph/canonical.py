"""Canonical forms of connected plane graphs, by breadth-first search from each possible root."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from planemap.errors import InputError, names
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, kernel, subroutine


def canonical_form(
    graph: PlaneGraph, *, keep: Literal["root", "outer", "sphere"] = "outer", reflect: bool = False
) -> tuple[int, ...]:
    """A code that two connected plane graphs share exactly when they are isomorphic.

    The isomorphism keeps the rotation and, by `keep`, the first edge of the outer walk ("root"),
    the outer face ("outer") or nothing more ("sphere"). With `reflect`, a graph and its
    `mirrored()` count as one. The code lists each vertex's neighbours, from 1, closed by 0.

    >>> canonical_form(PlaneGraph.from_rotation({"a": ["b"], "b": ["a", "c"], "c": ["b"]}))
    (2, 0, 1, 3, 0, 2, 0)
    """
    if keep not in ("root", "outer", "sphere"):
        raise InputError(f"keep must be 'root', 'outer' or 'sphere'; got {keep!r}")
    if graph.component.any():
        apart = (graph.vertices[0], graph.vertices[int(graph.component.argmax())])
        raise InputError(f"a canonical form needs a connected graph; no path joins {names(apart)}")
    if graph.edge_count == 0:
        return (0,) * graph.vertex_count
    if keep == "sphere":
        roots = np.arange(len(graph.origin), dtype=np.int32)
    elif keep == "outer":
        roots = np.array(graph.face_walk(graph.outer_half_edge), np.int32)
    else:
        roots = np.array([graph.outer_half_edge], np.int32)
    # Copies, because Numba would compile the kernel once more for read-only arrays.
    origin, following = graph.origin.copy(), graph.next_at_vertex.copy()
    return tuple(least_code(origin, following, graph.vertex_count, roots, reflect).tolist())


def outer_face_choices(graph: PlaneGraph, *, reflect: bool = True) -> Iterator[PlaneGraph]:
    """The graph with each face outside, less the choices that a symmetry makes alike."""
    if graph.edge_count == 0:
        yield graph
    seen = set()
    for half_edge in graph.face_half_edges():
        choice = graph.with_outer_half_edge(half_edge)
        if (form := canonical_form(choice, reflect=reflect)) not in seen:
            seen.add(form)
            yield choice


def rooted_isomorphism(graph: PlaneGraph, other: PlaneGraph) -> Ints | None:
    """The image of each half-edge under the isomorphism that matches the outer half-edges."""
    if canonical_form(graph, keep="root") != canonical_form(other, keep="root"):
        return None
    image = np.full(len(graph.origin), -1, np.int32)
    pairs = [(graph.outer_half_edge, other.outer_half_edge)] if graph.edge_count else []
    for h, match in pairs:
        if image[h] < 0:
            image[h] = match
            pairs += (h ^ 1, match ^ 1), (graph.next_at_vertex[h], other.next_at_vertex[match])
    return image


@kernel
def least_code(origin: Ints, following: Ints, count: int, roots: Ints, reflect: bool) -> Ints:
    """The least code from those of the roots whose ends have the least degrees."""
    degree = np.zeros(count, np.int32)
    preceding = np.empty(len(origin), np.int32)
    for h in range(len(origin)):
        degree[origin[h]] += 1
        preceding[following[h]] = h
    best = np.empty(len(origin) + count, np.int32)
    number = np.zeros(count, np.int32)
    entry = np.empty(count, np.int32)
    least_degrees = count * count
    for mirror in range(2 if reflect else 1):
        for root in roots:
            start = preceding[root] if mirror else root
            degrees = int(degree[origin[start]]) * count + int(degree[origin[start ^ 1]])
            if degrees <= least_degrees:
                turn = preceding if mirror else following
                _improve(origin, turn, start, degrees < least_degrees, best, number, entry)
                least_degrees = degrees
    return best


@subroutine
def _improve(
    origin: Ints, turn: Ints, root: int, better: bool, best: Ints, number: Ints, entry: Ints
) -> None:
    """Overwrite `best` with the root's code if that is less, or `better` from the start."""
    number[origin[root]] = 1
    entry[0] = root
    numbered = 1
    done = 0
    h = root
    for place in range(len(best)):
        if h < 0:
            symbol = 0
            done += 1
            h = entry[done] if done < numbered else -1
        else:
            if number[origin[h ^ 1]] == 0:
                entry[numbered] = h ^ 1
                numbered += 1
                number[origin[h ^ 1]] = numbered
            symbol = number[origin[h ^ 1]]
            h = turn[h] if turn[h] != entry[done] else -1
        if better or symbol < best[place]:
            better = True
            best[place] = symbol
        elif symbol > best[place]:
            break
    for i in range(numbered):
        number[origin[entry[i]]] = 0
