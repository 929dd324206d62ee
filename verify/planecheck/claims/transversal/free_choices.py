"""Where Fusy's algorithms leave a choice, every choice is tried: of paths, and of local closures.

One algorithm contracts a cycle, the *frontier*, along *eligible paths*, and colours the edges that
it passes. The other closes a tree into a triangulation, by one *local closure* after another.
"""

from collections.abc import Callable
from functools import partial

from planecheck.checkers.edge_colours import triples_of
from planecheck.claims.helpers import same_members
from planecheck.claims.sources import FUSY
from planecheck.claims.transversal.facts import require_listable_lattice, solved_structures
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.subjects.transversal.models.eligible_paths import (
    Contraction,
    Step,
    leftmost,
    rightmost,
)
from planecheck.subjects.transversal.models.local_closures import (
    complete_closure,
    partial_closures,
    tree_figure,
)
from planecheck.subjects.transversal.models.second_generator import rooted_code
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap import maximal_structure, minimal_structure
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.closure import closure
from planemap.transversal.structure import Structure
from planemap.transversal.trees import TernaryTree

_claim_on_every_choice = partial(
    claim, family="irreducible", max_size=6, ceiling=8, sample_sizes=(10,)
)


@shared
def _contraction(graph: PlaneGraph) -> Contraction:
    return Contraction(graph)


@_claim_on_every_choice("structure.eligible-paths", source=f"{FUSY}, Section 2.4")
def eligible_paths(graph: PlaneGraph) -> Verdict:
    """Every choice of eligible paths runs to the end and gives a structure; each is so reached."""
    wanted = [frozenset(triples_of(graph, edge_codes)) for edge_codes in solved_structures(graph)]
    contraction = _contraction(graph)
    outcomes = contraction.outcomes()
    for frontier, _ in outcomes:
        if frontier != contraction.end:
            message = f"no path below {names(frontier)} is eligible"
            return refuted("stuck", message, vertices=frontier)
    return same_members((coloured for _, coloured in outcomes), "shrinking", wanted, "the solver")


@_claim_on_every_choice("lattice.rightmost-path", source=f"{FUSY}, Section 2.4 and Proposition 3")
def rightmost_path(graph: PlaneGraph) -> Verdict:
    """Whatever was chosen before, just one eligible path is rightmost, and one leftmost. Always
    taking the first gives our minimal structure, and the second our maximal one."""
    require_listable_lattice(graph)
    verdict = _is_reached_by(graph, rightmost, minimal_structure(graph))
    return verdict and _is_reached_by(graph, leftmost, maximal_structure(graph))


def _is_reached_by(
    graph: PlaneGraph, choose: Callable[[list[Step]], list[Step]], ours: Structure
) -> Verdict:
    """Whether `choose` leaves one step at each frontier, and those steps give our structure."""
    contraction = _contraction(graph)
    side = choose.__name__
    for frontier in contraction.frontiers():
        if frontier == contraction.end:
            continue
        count = len(choose(contraction.steps(frontier)))
        if count != 1:
            message = f"{count} eligible paths below {names(frontier)} are {side}"
            return refuted("not-unique", message, vertices=frontier)

    frontier = contraction.start
    coloured = contraction.coloured_at_start
    while frontier != contraction.end:
        (step,) = choose(contraction.steps(frontier))
        frontier = step.frontier
        coloured = coloured | step.coloured
    if set(ours) != coloured:
        return refuted(side, f"the {side} paths give another structure").showing(structure=ours)
    return HOLDS


@claim(
    "bijection.closure-order",
    family="ternary-trees",
    source=f"{FUSY}, Section 4.1",
    max_size=4,
    ceiling=7,
    sample_sizes=(8, 14),
)
def closure_order(tree: TernaryTree) -> Verdict:
    """All orders of local closures end in one figure, and completing that gives our closure."""
    figures = partial_closures(tree_figure(tree.word))
    if len(figures) != 1:
        return refuted("order", f"the orders of local closures end in {len(figures)} figures")
    if (graph := complete_closure(figures[0])) is None:
        return refuted("border", "the unmatched stems do not fit a 4-gon")
    rootings = (graph.with_outer_half_edge(h) for h in graph.face_walk(graph.outer_half_edge))
    ours = (closure(tree, corner).graph for corner in range(4))
    if sorted(map(rooted_code, ours)) != sorted(map(rooted_code, rootings)):
        return refuted("closure", "our four closures are not the four rootings of the definition's")
    return HOLDS
