"""Rooted irreducible and 4-connected triangulations, from ternary trees (Fusy, Section 4.2)."""

import numbers
from collections.abc import Iterator

import numpy as np

from planemap.arguments import require_seed
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, kernel
from planemap.transversal.closure import close_balanced, close_word, closure, closure_arrays
from planemap.transversal.flips import TRAIL_COLUMNS, find_leads, start_walk, walk_on
from planemap.transversal.trees import next_word, random_tree, ternary_trees

MAX_SAMPLE_SIZE = 50_000_000
_WORTH_COMPILING = 8


def irreducible_triangulations(
    inner_vertices: int, part: int = 0, parts: int = 1
) -> Iterator[PlaneGraph]:
    """Each rooted irreducible triangulation once: the closures of the balanced trees."""
    for tree in ternary_trees(inner_vertices, part, parts, balanced=True):
        yield close_balanced(tree).graph


def random_triangulation(inner_vertices: int, *, seed: int | None = None) -> PlaneGraph:
    """A uniform rooted irreducible triangulation of the 4-gon 0, 1, 2, 3, in linear time.

    >>> random_triangulation(1000, seed=1)
    <PlaneGraph: 1004 vertices, 3005 edges, outer face 0, 1, 2, 3>
    """
    if not (isinstance(inner_vertices, numbers.Integral) and 0 < inner_vertices <= MAX_SAMPLE_SIZE):
        raise InputError(
            f"the number of inner vertices must be from 1 to {MAX_SAMPLE_SIZE:,}; "
            f"got {inner_vertices!r}"
        )
    generator = np.random.default_rng(require_seed(seed))
    tree = random_tree(int(inner_vertices), generator)
    return closure(tree, int(generator.integers(4))).graph


def four_connected_triangulations(
    vertices: int, part: int = 0, parts: int = 1
) -> Iterator[PlaneGraph]:
    """Each rooted triangulation without a separating triangle once, K₄ included."""
    if vertices == 4 and part == 0:
        rotation = {0: [1, 3, 2], 1: [2, 3, 0], 2: [0, 3, 1], 3: [0, 1, 2]}
        yield PlaneGraph.from_rotation(rotation, outer=[0, 1, 2])
    for graph in irreducible_triangulations(vertices - 4, part, parts):
        if is_undecomposable(graph):
            yield with_outer_diagonal(graph)


def is_undecomposable(graph: PlaneGraph) -> bool:
    """Whether S_b and N_b have no inner neighbour in common."""
    west, east = graph.origin[graph.face_walk(graph.outer_half_edge)[1::2]]
    heads = graph.origin.reshape(-1, 2)[:, ::-1].ravel()
    return len(np.intersect1d(heads[graph.origin == west], heads[graph.origin == east])) == 2


def with_outer_diagonal(graph: PlaneGraph) -> PlaneGraph:
    """Join S_b to N_b around N_r, which leaves the outer triangle S_r, S_b, N_b."""
    to_west, to_north, to_east, to_south = graph.face_walk(graph.outer_half_edge)
    diagonal = len(graph.origin)
    origin = np.append(graph.origin, graph.origin[[to_north, to_south]])
    clockwise = np.append(graph.next_at_vertex, [to_north, to_south])
    clockwise[[to_west ^ 1, to_east ^ 1]] = diagonal, diagonal ^ 1
    return PlaneGraph(graph.vertices, origin, clockwise, to_west)


def visit_triangulations(inner_vertices: int, part: int = 0, parts: int = 1) -> int:
    """Build each rooted irreducible triangulation in one set of arrays, and count them."""
    return _visitor(inner_vertices, part, parts, False)


def visit_structures(inner_vertices: int, part: int = 0, parts: int = 1) -> int:
    """Walk through every structure of every rooted irreducible triangulation, and count them."""
    return _visitor(inner_vertices, part, parts, True)


def _visitor(inner_vertices: int, part: int, parts: int, structures: bool) -> int:
    if inner_vertices < 1:
        return 0
    visit = _visit.compiled if inner_vertices >= _WORTH_COMPILING else _visit
    word, count, skip = np.zeros(3 * inner_vertices + 1, np.int8), 0, part + 1
    # Coming back to Python now and then lets Ctrl-C through.
    while True:
        visited, finished = visit(word, skip, parts, structures, 100_000)
        count, skip = count + visited, parts
        if finished:
            return count


@kernel
def _visit(word: Bytes, skip: int, parts: int, structures: bool, batch: int) -> tuple[int, bool]:
    nodes = len(word) // 3
    origin, clockwise, edge_codes, corners, stems = closure_arrays(nodes)
    heights = np.empty(len(word), np.int32)
    scratch, frozen, cursor = start_walk(nodes + 4, len(origin) // 2)
    # No edge turns more often than there are edges between it and the border.
    trail = np.empty((len(origin) ** 2, TRAIL_COLUMNS), np.int32)
    count, no_table = 0, np.empty((0, 0), np.int8)
    while count < batch:
        if not next_word(word, heights, True, skip):
            return count, True
        close_word(word, origin, clockwise, edge_codes, corners, stems)
        count, skip = count + 1, parts
        if structures:
            lead = find_leads(origin, clockwise, edge_codes, nodes + 4)
            frozen[:], cursor[:] = 0, 0
            state = scratch, frozen, cursor, trail
            count += walk_on(origin, clockwise, edge_codes, lead, *state, 2**62, no_table)
    return count, False
