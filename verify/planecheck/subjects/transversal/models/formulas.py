"""Three CP-SAT models of one triangulation, each from its own definition.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Sections 2.1, 2.3 and A.3. No model uses a lemma of the paper, so their agreement tests Theorem 5.
Each returns all its solutions, sorted, or raises `UndecidedError`. If `light`, Minicard finds them.
"""

from collections import defaultdict

import numpy as np

from planecheck.checkers.edge_colours import BORDER, outer_half_edges
from planecheck.solvers.cp_sat import Limits, all_solutions
from planecheck.solvers.formula import Formula
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes

# Ample for twenty vertices, and spent within a second on a graph too large to enumerate.
QUICK = Limits(solutions=1000, work=0.2)

_ALPHA0_OF_POLES = (2, 0, 2, 0)  # S_r, S_b, N_r, N_b


def alpha0_orientations(
    graph: PlaneGraph, *, limits: Limits = QUICK, light: bool = False
) -> list[bytes]:
    """The α₀-orientations of the angular map.

    Byte h is 1 if the edge of the angle between half-edge h and `next_at_vertex[h]` leaves the
    vertex, and 0 if it leaves the face. The four outer angles have no edge, and a 0.
    """
    outer = outer_half_edges(graph)
    origin = graph.origin.tolist()
    at_vertex: list[list[int]] = [[] for _ in graph.vertices]
    in_face = defaultdict(list)
    for h, face in enumerate(graph.left_face[graph.next_at_vertex].tolist()):
        at_vertex[origin[h]].append(h)
        in_face[face].append(h)

    formula = Formula(len(origin))
    formula.all_of(~h for h in in_face.pop(int(graph.left_face[outer[0]])))
    alpha0 = {origin[h]: degree for h, degree in zip(outer, _ALPHA0_OF_POLES, strict=True)}
    for v, angles in enumerate(at_vertex):
        formula.exactly(alpha0.get(v, 4), angles)
    for angles in in_face.values():
        formula.exactly(len(angles) - 1, angles)
    return _solutions(formula, len(origin), limits, light)


def edge_partitions(
    graph: PlaneGraph, *, allow_swap: bool = False, limits: Limits = QUICK, light: bool = False
) -> list[bytes]:
    """The colourings that meet C1 and C2: a byte for each edge, 1 for red; outer edges have 0.

    By our convention S_r's edges are red. `allow_swap` lets them be blue too, as C2 does.
    """
    return _solutions(partition_formula(graph, allow_swap), graph.edge_count, limits, light)


def partition_formula(graph: PlaneGraph, allow_swap: bool = False) -> Formula:
    outer_edges, at_poles, around_inner = _surroundings(graph)
    formula = Formula(graph.edge_count)
    formula.all_of(~e for e in outer_edges)
    swapped = formula.new_variable()
    if not allow_swap:
        formula.any_of(~swapped)
    for pole, half_edges in enumerate(at_poles):
        is_red = swapped if pole % 2 else ~swapped
        for h in half_edges:
            formula.any_of(h // 2, ~is_red)
            formula.any_of(~(h // 2), is_red)
    for angles in around_inner:
        changes = formula.new_variables(len(angles))
        for (h, following), change in zip(angles, changes, strict=True):
            formula.evenly_many(h // 2, following // 2, change)
        formula.exactly(4, changes)
    return formula


def oriented_structures(
    graph: PlaneGraph, *, limits: Limits = QUICK, light: bool = False
) -> list[bytes]:
    """The structures that meet C1′ and C2′, in the encoding of `checkers.roles`."""
    solutions = _solutions(oriented_formula(graph), 2 * graph.edge_count, limits, light)
    return sorted(
        edge_codes.tobytes() for edge_codes in edge_codes_from_bits(graph, b"".join(solutions))
    )


def oriented_formula(graph: PlaneGraph) -> Formula:
    """C1′ and C2′."""
    outer_edges, at_poles, around_inner = _surroundings(graph)
    # Variables 2e and 2e + 1 are the two bits of the role of half-edge 2e: blue, and ingoing.
    formula = Formula(2 * graph.edge_count)
    blue = [h & ~1 for h in range(2 * graph.edge_count)]
    ingoing = [~h if h % 2 else h + 1 for h in range(2 * graph.edge_count)]
    formula.all_of(~bit for e in outer_edges for bit in (2 * e, 2 * e + 1))
    for edge_code, half_edges in enumerate(at_poles):
        formula.all_of(blue[h] if edge_code & 1 else ~blue[h] for h in half_edges)
        formula.all_of(ingoing[h] if edge_code & 2 else ~ingoing[h] for h in half_edges)
    # Clockwise, the direction changes exactly where red follows blue, and that happens twice.
    for angles in around_inner:
        turns = formula.new_variables(len(angles))
        for (h, following), turn in zip(angles, turns, strict=True):
            formula.both(turn, blue[h], ~blue[following])
            formula.evenly_many(ingoing[h], ingoing[following], turn)
        formula.exactly(2, turns)
    return formula


def bits_of(edge_codes: bytes) -> bytes:
    """The values that these roles give to that formula's first variables."""
    return bytes(
        bit
        for edge_code in edge_codes[::2]
        for bit in ((edge_code & 1, edge_code >> 1) if edge_code < 4 else (0, 0))
    )


def edge_codes_from_bits(graph: PlaneGraph, solutions: bytes) -> Bytes:
    """A row of roles for each solution of that formula."""
    bits = np.frombuffer(solutions, np.int8).reshape(-1, graph.edge_count, 2)
    edge_codes: Bytes = (bits[:, :, :1] + 2 * bits[:, :, 1:]) ^ np.array([0, 2], np.int8)
    edge_codes[:, [h // 2 for h in outer_half_edges(graph)]] = BORDER
    return edge_codes.reshape(len(edge_codes), 2 * graph.edge_count)


def _solutions(formula: Formula, shown: int, limits: Limits, light: bool) -> list[bytes]:
    if light and limits.solutions:
        from planecheck.solvers.minicard import light_solutions

        return light_solutions(formula, shown, limits.solutions)
    return all_solutions(formula.model(), shown, limits)


def _surroundings(
    graph: PlaneGraph,
) -> tuple[list[int], list[list[int]], list[list[tuple[int, int]]]]:
    """The outer edges, the inner half-edges at each pole, and the angles at each inner vertex."""
    outer = outer_half_edges(graph)
    outer_edges = [h // 2 for h in outer]
    origin = graph.origin.tolist()
    angles: dict[int, list[tuple[int, int]]] = {v: [] for v in range(graph.vertex_count)}
    for h, following in enumerate(graph.next_at_vertex.tolist()):
        angles[origin[h]].append((h, following))
    at_poles = [[h for h, _ in angles.pop(origin[g]) if h // 2 not in outer_edges] for g in outer]
    return outer_edges, at_poles, list(angles.values())
