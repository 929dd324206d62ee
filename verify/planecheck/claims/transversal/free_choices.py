"""Where Fusy's algorithms leave a choice, every choice: eligible paths and local closures."""

from collections.abc import Callable
from functools import partial

from planecheck.checkers.edge_colours import triples_of
from planecheck.claims.helpers import same_members
from planecheck.claims.transversal.facts import FUSY, flipped_edge_codes, solved_structures
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.subjects.transversal.models.eligible_paths import (
    Shrinking,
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

claim_on_every_choice = partial(
    claim, family="irreducible", max_size=6, ceiling=8, sample_sizes=(10,)
)


@shared
def _shrinking(graph: PlaneGraph) -> Shrinking:
    return Shrinking(graph)


@claim_on_every_choice("structure.eligible-paths", source=f"{FUSY}, Section 2.4")
def eligible_paths(graph: PlaneGraph) -> Verdict:
    """Every choice of eligible paths runs to the end and gives a structure; each is so reached."""
    wanted = [frozenset(triples_of(graph, edge_codes)) for edge_codes in solved_structures(graph)]
    shrinking = _shrinking(graph)
    outcomes = shrinking.outcomes()
    for frontier, _ in outcomes:
        if frontier != shrinking.end:
            return refuted(
                "stuck", f"no path below {names(frontier)} is eligible", vertices=frontier
            )
    return same_members((coloured for _, coloured in outcomes), "shrinking", wanted, "the solver")


@claim_on_every_choice("lattice.rightmost-path", source=f"{FUSY}, Section 2.4 and Proposition 3")
def rightmost_path(graph: PlaneGraph) -> Verdict:
    """Whatever was chosen before, just one eligible path is rightmost, and one leftmost. Always
    taking the first gives our minimal structure, and the second our maximal one."""
    flipped_edge_codes(graph)  # gives up at once if there are too many
    return _always_taking(graph, rightmost, minimal_structure(graph)) and _always_taking(
        graph, leftmost, maximal_structure(graph)
    )


def _always_taking(
    graph: PlaneGraph, choose: Callable[[list[Step]], list[Step]], ours: Structure
) -> Verdict:
    shrinking, side = _shrinking(graph), choose.__name__
    for frontier in shrinking.frontiers():
        if frontier != shrinking.end and (count := len(choose(shrinking.steps(frontier)))) != 1:
            message = f"{count} eligible paths below {names(frontier)} are {side}"
            return refuted("not-unique", message, vertices=frontier)
    frontier, coloured = shrinking.start, shrinking.coloured_at_start
    while frontier != shrinking.end:
        (step,) = choose(shrinking.steps(frontier))
        frontier, coloured = step.frontier, coloured | step.coloured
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
    rootings = map(graph.with_outer_half_edge, graph.face_walk(graph.outer_half_edge))
    ours = (closure(tree, corner).graph for corner in range(4))
    if sorted(map(rooted_code, ours)) != sorted(map(rooted_code, rootings)):
        return refuted("closure", "our four closures are not the four rootings of the definition's")
    return HOLDS
