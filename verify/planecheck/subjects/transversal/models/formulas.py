"""Three solver models of the structures of one triangulation, each from its own definition.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Sections 2.1, 2.3 and A.3. No model uses a lemma of the paper, so their agreement tests Theorem 5.

`alpha0_orientations`, `edge_partitions` and `oriented_structures` each return all solutions,
sorted, or raise `UndecidedError` past their limits. CP-SAT finds them, unless `use_minicard`.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from planecheck.checkers.edge_colours import BORDER, outer_half_edges
from planecheck.solvers.cp_sat import Limits, all_solutions
from planecheck.solvers.formula import Formula
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes

# Ample for twenty vertices, and spent within a second on a graph too large to enumerate.
QUICK = Limits(solutions=1000, work=0.2)

_ALPHA0_OF_POLES = (2, 0, 2, 0)  # the outdegrees of S_r, S_b, N_r and N_b

# The two bits of an edge code.
_BLUE = 1
_INGOING = 2


def alpha0_orientations(
    graph: PlaneGraph, *, limits: Limits = QUICK, use_minicard: bool = False
) -> list[bytes]:
    """Return the α₀-orientations of the angular map.

    The angular map joins each inner face to its three vertices, with an edge for each angle. In an
    α₀-orientation, four edges leave each inner vertex, two leave S_r and N_r, none leaves S_b and
    N_b, and one leaves each face.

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
    outer_angles = in_face.pop(int(graph.left_face[outer[0]]))
    formula.all_of(~h for h in outer_angles)
    alpha0 = {origin[h]: degree for h, degree in zip(outer, _ALPHA0_OF_POLES, strict=True)}
    for v, angles in enumerate(at_vertex):
        formula.exactly(alpha0.get(v, 4), angles)
    for angles in in_face.values():
        formula.exactly(len(angles) - 1, angles)
    return _solutions(formula, len(origin), limits, use_minicard)


def edge_partitions(
    graph: PlaneGraph,
    *,
    allow_swap: bool = False,
    limits: Limits = QUICK,
    use_minicard: bool = False,
) -> list[bytes]:
    """Return the colourings that meet C1 and C2, with a byte for each edge that is 1 for red.

    Outer edges have 0. By our convention S_r's edges are red. `allow_swap` lets them be blue too,
    as C2 does.
    """
    return _solutions(partition_formula(graph, allow_swap), graph.edge_count, limits, use_minicard)


def partition_formula(graph: PlaneGraph, allow_swap: bool = False) -> Formula:
    """State C1 and C2. Variable e says that edge e is red."""
    outer_edges, at_poles, around_inner = _surroundings(graph)
    formula = Formula(graph.edge_count)
    formula.all_of(~e for e in outer_edges)
    swapped = formula.new_variable()
    if not allow_swap:
        formula.any_of(~swapped)
    # C2: the edges of S_r and N_r have one colour, and those of S_b and N_b the other.
    for pole, half_edges in enumerate(at_poles):
        is_red = swapped if pole % 2 else ~swapped
        for h in half_edges:
            formula.any_of(h // 2, ~is_red)
            formula.any_of(~(h // 2), is_red)
    # C1: around an inner vertex, the colour changes four times.
    for angles in around_inner:
        changes = formula.new_variables(len(angles))
        for (h, following), change in zip(angles, changes, strict=True):
            formula.evenly_many(h // 2, following // 2, change)
        formula.exactly(4, changes)
    return formula


def oriented_structures(
    graph: PlaneGraph, *, limits: Limits = QUICK, use_minicard: bool = False
) -> list[bytes]:
    """Return the structures that meet C1′ and C2′, each with an edge code for each half-edge."""
    solutions = _solutions(oriented_formula(graph), 2 * graph.edge_count, limits, use_minicard)
    table = edge_codes_from_bits(graph, b"".join(solutions))
    return sorted(edge_codes.tobytes() for edge_codes in table)


def oriented_formula(graph: PlaneGraph) -> Formula:
    """State C1′ and C2′.

    Variable 2e says that edge e is blue, and variable 2e + 1 that its half-edge 2e is ingoing.
    Both are false for an outer edge.
    """
    outer_edges, at_poles, around_inner = _surroundings(graph)
    formula = Formula(2 * graph.edge_count)
    # These hold a literal for each half-edge. Twins agree in colour, and differ in direction.
    blue: list[int] = []
    ingoing: list[int] = []
    for e in range(graph.edge_count):
        blue += [2 * e, 2 * e]
        ingoing += [2 * e + 1, ~(2 * e + 1)]
    for e in outer_edges:
        formula.all_of([~blue[2 * e], ~ingoing[2 * e]])
    # C2′: the inner edges of the i-th pole have the edge code i.
    for edge_code, half_edges in enumerate(at_poles):
        formula.all_of(blue[h] if edge_code & _BLUE else ~blue[h] for h in half_edges)
        formula.all_of(ingoing[h] if edge_code & _INGOING else ~ingoing[h] for h in half_edges)
    # C1′: clockwise, the direction changes exactly where red follows blue, and that happens twice.
    for angles in around_inner:
        turns = formula.new_variables(len(angles))
        for (h, following), turn in zip(angles, turns, strict=True):
            formula.both(turn, blue[h], ~blue[following])
            formula.evenly_many(ingoing[h], ingoing[following], turn)
        formula.exactly(2, turns)
    return formula


def bits_of(edge_codes: bytes) -> bytes:
    """Return the values that a structure gives to the first variables of `oriented_formula`."""
    bits: list[int] = []
    for edge_code in edge_codes[::2]:
        is_inner = edge_code < 4  # As a byte, BORDER is 255.
        bits += (edge_code % 2, edge_code // 2) if is_inner else (0, 0)
    return bytes(bits)


def edge_codes_from_bits(graph: PlaneGraph, solutions: bytes) -> Bytes:
    """Turn solutions of `oriented_formula`, written one after another, into rows of edge codes."""
    bits = np.frombuffer(solutions, np.int8).reshape(-1, graph.edge_count, 2)
    blue, ingoing = bits[:, :, :1], bits[:, :, 1:]
    # The last axis has an edge's first half-edge, and then its twin with the other direction.
    edge_codes: Bytes = (_BLUE * blue + _INGOING * ingoing) ^ np.array([0, _INGOING], np.int8)
    edge_codes[:, [h // 2 for h in outer_half_edges(graph)]] = BORDER
    return edge_codes.reshape(len(edge_codes), 2 * graph.edge_count)


def _solutions(formula: Formula, shown: int, limits: Limits, use_minicard: bool) -> list[bytes]:
    """Return all solutions, each with a byte for each of the first `shown` variables."""
    if use_minicard and limits.solutions:
        from planecheck.solvers.minicard import light_solutions

        return light_solutions(formula, shown, limits.solutions)
    return all_solutions(formula.model(), shown, limits)


class _Surroundings(NamedTuple):
    """The edges that the conditions speak of. An angle is a half-edge and the next, clockwise."""

    outer_edges: list[int]
    at_poles: list[list[int]]  # the inner half-edges of S_r, S_b, N_r and N_b
    around_inner: list[list[tuple[int, int]]]  # the angles of each inner vertex


def _surroundings(graph: PlaneGraph) -> _Surroundings:
    outer = outer_half_edges(graph)
    outer_edges = [h // 2 for h in outer]
    origin = graph.origin.tolist()
    angles_at: dict[int, list[tuple[int, int]]] = {v: [] for v in range(graph.vertex_count)}
    for h, following in enumerate(graph.next_at_vertex.tolist()):
        angles_at[origin[h]].append((h, following))
    at_poles = []
    for from_pole in outer:
        angles = angles_at.pop(origin[from_pole])
        at_poles.append([h for h, _ in angles if h // 2 not in outer_edges])
    return _Surroundings(outer_edges, at_poles, list(angles_at.values()))
