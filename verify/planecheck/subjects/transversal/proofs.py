"""The transversal structures of a graph as clauses, which state C1′ and C2′ directly.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Section 2.3. There is a variable for each (tail, head, colour) that an inner edge can be.

A stored proof names variables by number. So they are made in an order that depends on the names of
the vertices alone, and that order must never change.
"""

from collections.abc import Iterable, Sequence
from itertools import product

from planecheck.checkers.cnf import Cnf
from planecheck.checkers.edge_colours import COLOURS, Triple
from planecheck.checkers.geometry import closed_steps
from planemap.graph.plane_graph import PlaneGraph, Vertex


def structure_formula(graph: PlaneGraph, known: Iterable[Iterable[Triple]] = ()) -> Cnf:
    """Return a formula whose solutions are the structures that are not among the known ones."""
    formula = Cnf()
    rotation = graph.rotation
    outer_edges = {frozenset(step) for step in closed_steps(graph.outer)}
    inner_edges = [edge for edge in graph.edges if frozenset(edge) not in outer_edges]

    # Each inner edge has exactly one direction and one colour.
    for one, other in sorted(sorted(map(str, edge)) for edge in inner_edges):
        ways = product([(one, other), (other, one)], COLOURS)
        variables = [formula.variable(tail, head, colour) for (tail, head), colour in ways]
        formula.require_between(1, 1, variables)

    # C2′: all inner edges of the i-th pole are in bunch i.
    for bunch, pole in enumerate(graph.outer):
        for u in sorted(rotation[pole], key=str):
            if frozenset((pole, u)) not in outer_edges:
                formula.require(_bunch_variables(formula, pole, u)[bunch])

    poles = set(graph.outer)
    for v in sorted(rotation, key=str):
        if v not in poles:
            _require_four_bunches(formula, v, rotation[v])

    for triples in known:
        formula.require(*(-formula.named[str(u), str(v), colour] for u, v, colour in triples))
    return formula


def _require_four_bunches(formula: Cnf, v: Vertex, around: Sequence[Vertex]) -> None:
    """Add C1′ for the inner vertex v, which has these neighbours, clockwise."""
    steps = sorted(closed_steps(around), key=lambda step: str(step[0]))
    angles = [(_bunch_variables(formula, v, u), _bunch_variables(formula, v, w)) for u, w in steps]
    for bunch in range(4):
        next_bunch = (bunch + 1) % 4
        # The edge that follows one of this bunch is in the same bunch, or in the next.
        for edge, following in angles:
            formula.require(-edge[bunch], following[bunch], following[next_bunch])
        # The bunch ends exactly once.
        ends = [formula.all_of(edge[bunch], following[next_bunch]) for edge, following in angles]
        formula.require_between(1, 1, ends)


def _bunch_variables(formula: Cnf, v: Vertex, u: Vertex) -> list[int]:
    """Return the variables that put the edge from v to u in each of the four bunches of v."""
    here, there = str(v), str(u)
    return [
        formula.named[here, there, "red"],
        formula.named[here, there, "blue"],
        formula.named[there, here, "red"],
        formula.named[there, here, "blue"],
    ]
