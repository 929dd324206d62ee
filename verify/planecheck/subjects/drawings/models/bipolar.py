"""Bipolar orientations by CP-SAT, and what they mean for a quadrangulation.

Fusy, *Straight-line drawing of quadrangulations*.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from ortools.sat.python.cp_model import LiteralT

from planecheck.solvers.cp_sat import UNLIMITED, Limits, Model, all_solutions
from planemap.errors import InputError, names
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


def bipolar_orientations(
    edges: Sequence[Edge], source: Vertex, sink: Vertex, *, limits: Limits = UNLIMITED
) -> list[bytes]:
    """The acyclic orientations of a multigraph with just this source and this sink, sorted.

    Byte e is 1 if `edges[e]` runs from its first vertex to its second.

    >>> [list(found) for found in bipolar_orientations(["sa", "sb", "ab", "at", "tb"], "s", "t")]
    [[1, 1, 0, 1, 0], [1, 1, 1, 1, 0]]
    """
    if source == sink:
        raise InputError(f"the source and the sink are both {source!r}")
    vertices = dict.fromkeys(chain((source, sink), *edges))
    model = Model()
    forward = [model.new_bool_var("") for _ in edges]
    # Levels forbid cycles. Each is the length of a longest path, so an orientation has one set.
    level = {v: model.new_int_var(0, 0 if v == source else len(vertices), "") for v in vertices}
    leaving: dict[Vertex, list[LiteralT]] = {v: [] for v in vertices}
    last_steps: dict[Vertex, list[LiteralT]] = {v: [] for v in vertices}
    for (u, v), literal in zip(edges, forward, strict=True):
        for tail, head, is_arc in (u, v, literal), (v, u, ~literal):
            is_last_step = model.new_bool_var("")
            model.add_implication(is_last_step, is_arc)
            model.add(level[head] == level[tail] + 1).only_enforce_if(is_last_step)
            model.add(level[head] > level[tail] + 1).only_enforce_if([is_arc, ~is_last_step])
            leaving[tail].append(is_arc)
            last_steps[head].append(is_last_step)
    # An acyclic orientation has a sink, so the one vertex that may be a sink is one.
    for v in vertices:
        if v != source:
            model.add_bool_or(last_steps[v])
        if v != sink:
            model.add_bool_or(leaving[v])
    return all_solutions(model, len(edges), limits)


@dataclass(frozen=True)
class BlackMap:
    """The map M on a quadrangulation's black vertices. It has an edge in each inner face."""

    edges: tuple[Edge, ...]
    sides: tuple[Edge, ...]  # the white vertices, which are M's faces, left and right of each edge
    source: Vertex
    sink: Vertex


def black_map(quadrangulation: PlaneGraph) -> BlackMap:
    """The outer face is s, a, t, b, with s and t black. Edges come in the order of the faces."""
    graph = quadrangulation
    for face in graph.faces:
        if len(face) != 4 or len(set(face)) != 4:
            raise InputError(f"the face {names(face)} is no quadrangle")
    if graph.edge_count == 0 or graph.component.any():
        raise InputError("a quadrangulation is connected and has an edge")
    rotation, reached = graph.rotation, [graph.outer[0]]
    is_black = {reached[0]: True}
    for v in reached:
        for u in rotation[v]:
            if u not in is_black:
                is_black[u] = not is_black[v]
                reached.append(u)
    faces = graph.faces
    del faces[graph.left_face[graph.outer_half_edge]]
    inner = [face if is_black[face[0]] else (*face[1:], face[0]) for face in faces]
    return BlackMap(
        edges=tuple((u, v) for u, _, v, _ in inner),
        sides=tuple((left, right) for _, right, _, left in inner),
        source=graph.outer[0],
        sink=graph.outer[2],
    )


def delta(black: BlackMap, orientation: bytes) -> int:
    """Δ, the number of inner faces that get no diagonal.

    An edge of M gets one if it is the only edge out of its tail, the only edge into its head, or a
    whole side of the face on its left or on its right.
    """
    arcs = [
        (*edge, *sides) if forward else (*edge[::-1], *sides[::-1])
        for edge, sides, forward in zip(black.edges, black.sides, orientation, strict=True)
    ]
    sharing = Counter(chain.from_iterable(map(enumerate, arcs)))
    return sum(all(sharing[place] > 1 for place in enumerate(arc)) for arc in arcs)
