"""The transversal structures of a graph as clauses: C1′ and C2′, word for word.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Section 2.3. There is a variable for each (tail, head, colour) that an inner edge can be.
"""

from collections.abc import Iterable
from itertools import product

from planecheck.checkers.cnf import Cnf
from planecheck.checkers.edge_colours import COLOURS, Triple
from planecheck.checkers.geometry import closed_steps
from planemap.graph.plane_graph import PlaneGraph, Vertex


def structure_formula(graph: PlaneGraph, known: Iterable[Iterable[Triple]] = ()) -> Cnf:
    """Its solutions are the structures that are not among the known ones."""
    formula, rotation = Cnf(), graph.rotation
    outer = set(map(frozenset, closed_steps(graph.outer)))
    inner = sorted(sorted(map(str, edge)) for edge in graph.edges if frozenset(edge) not in outer)
    for ends in inner:
        ways = [formula.variable(*way, c) for way, c in product((ends, ends[::-1]), COLOURS)]
        formula.require_between(1, 1, ways)

    def bunches(v: Vertex, u: Vertex) -> list[int]:
        """At v, clockwise: outgoing red, outgoing blue, ingoing red and ingoing blue."""
        return [formula.named[str(a), str(b), c] for a, b in ((v, u), (u, v)) for c in COLOURS]

    for bunch, pole in enumerate(graph.outer):
        for u in sorted(rotation.pop(pole), key=str):
            if frozenset((pole, u)) not in outer:
                formula.require(bunches(pole, u)[bunch])
    for v in sorted(rotation, key=str):
        steps = sorted(closed_steps(rotation[v]), key=lambda step: str(step[0]))
        angles = [(bunches(v, u), bunches(v, following)) for u, following in steps]
        for i in range(4):
            for edge, following in angles:
                formula.require(-edge[i], following[i], following[(i + 1) % 4])
            # Each bunch ends once.
            lasts = [formula.all_of(edge[i], following[(i + 1) % 4]) for edge, following in angles]
            formula.require_between(1, 1, lasts)
    for triples in known:
        formula.require(*(-formula.named[str(u), str(v), colour] for u, v, colour in triples))
    return formula
