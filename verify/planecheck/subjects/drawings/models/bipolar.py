"""Bipolar orientations by CP-SAT, and what they mean for a quadrangulation.

Fusy, *Straight-line drawing of quadrangulations*.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from ortools.sat.python.cp_model import LiteralT

from planecheck.solvers.cp_sat import UNLIMITED, Limits, Model, all_solutions
from planemap.errors import InputError, names
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


def bipolar_orientations(
    edges: Sequence[Edge], source: Vertex, sink: Vertex, *, limits: Limits = UNLIMITED
) -> list[bytes]:
    """Return the acyclic orientations of a multigraph with only this source and sink, sorted.

    Byte e is 1 if `edges[e]` runs from its first vertex to its second.

    >>> [list(found) for found in bipolar_orientations(["sa", "sb", "ab", "at", "tb"], "s", "t")]
    [[1, 1, 0, 1, 0], [1, 1, 1, 1, 0]]
    """
    if source == sink:
        raise InputError(f"the source and the sink are both {source!r}")
    vertices = dict.fromkeys(chain((source, sink), *edges))
    model = Model()
    forward = [model.new_bool_var("") for _ in edges]
    # Levels forbid cycles. A vertex's level is the length of a longest path to it, so that each
    # orientation gives only one solution. A last step is an arc that ends such a path.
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
    """Join the two black vertices of each inner face. The edges come in the order of the faces.

    Black and white vertices alternate around each face. The outer face is s, a, t, b, where the
    source s and the sink t are black.
    """
    graph = quadrangulation
    for face in graph.faces:
        if len(face) != 4 or len(set(face)) != 4:
            raise InputError(f"the face {names(face)} is no quadrangle")
    if graph.edge_count == 0 or graph.component.any():
        raise InputError("a quadrangulation is connected and has an edge")
    is_black = _two_colouring(graph)
    inner_faces = graph.faces
    del inner_faces[graph.left_face[graph.outer_half_edge]]
    from_black = [face if is_black[face[0]] else (*face[1:], face[0]) for face in inner_faces]
    return BlackMap(
        edges=tuple((u, v) for u, _, v, _ in from_black),
        sides=tuple((left, right) for _, right, _, left in from_black),
        source=graph.outer[0],
        sink=graph.outer[2],
    )


def _two_colouring(graph: PlaneGraph) -> dict[Vertex, bool]:
    """Return whether each vertex has the colour of the first outer one, in a bipartite graph."""
    rotation = graph.rotation
    first = graph.outer[0]
    is_like_first = {first: True}
    queue = [first]
    for v in queue:
        for u in rotation[v]:
            if u not in is_like_first:
                is_like_first[u] = not is_like_first[v]
                queue.append(u)
    return is_like_first


class _Arc(NamedTuple):
    """A directed edge of M, and the faces of M on its two sides."""

    tail: Vertex
    head: Vertex
    left: Vertex
    right: Vertex


def delta(black: BlackMap, orientation: bytes) -> int:
    """Return Δ, the number of the quadrangulation's inner faces that get no diagonal.

    A face gets one if its edge of M is the only edge out of its tail, the only edge into its head,
    or a whole side of the face of M on its left or on its right.
    """
    arcs = []
    for (u, v), (left, right), forward in zip(black.edges, black.sides, orientation, strict=True):
        arcs.append(_Arc(u, v, left, right) if forward else _Arc(v, u, right, left))
    tails = Counter(arc.tail for arc in arcs)
    heads = Counter(arc.head for arc in arcs)
    lefts = Counter(arc.left for arc in arcs)
    rights = Counter(arc.right for arc in arcs)
    return sum(
        min(tails[arc.tail], heads[arc.head], lefts[arc.left], rights[arc.right]) > 1
        for arc in arcs
    )
