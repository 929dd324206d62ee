"""What several claims want to know of one irreducible triangulation, each found once."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING
from zlib import crc32

import planemap
from planecheck.checkers.edge_colours import triples_of
from planecheck.claims.helpers import at_least_one
from planecheck.core.claim import claim
from planecheck.core.context import current_context, shared
from planecheck.subjects.transversal.families import edge_codes_within_reach, extremes_and_samples
from planecheck.verdict import HOLDS, UndecidedError, Verdict
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes
from planemap.transversal.structure import Structure

if TYPE_CHECKING:
    from planecheck.subjects.transversal.models.order import FlipOrder


FUSY = "Fusy, Transversal structures on triangulations"
_CROSS_CHECK_ONE_IN = 50

# A claim that goes through all of a graph's structures samples only graphs that have few.
claim_on_whole_lattice = partial(claim, family="irreducible", sample_sizes=(10, 13))


@shared
def flipped_edge_codes(graph: PlaneGraph) -> Bytes:
    """A row for each structure, so that one call can judge them all."""
    return edge_codes_within_reach(graph)


_extremes_and_samples = shared(extremes_and_samples)


def all_or_sampled_edge_codes(graph: PlaneGraph) -> Bytes:
    """For a claim about single structures: all of them, or samples if they are too many."""
    try:
        return flipped_edge_codes(graph)
    except UndecidedError:
        table, sampled = _extremes_and_samples(graph)
    current_context().record(sampled)
    return table


@shared
def flipped_structures(graph: PlaneGraph) -> list[Structure]:
    """They belong to this graph, so that no claim need ask them which they belong to."""
    return [Structure(graph, edge_codes) for edge_codes in flipped_edge_codes(graph)]


@shared
def ends_of_lattice(graph: PlaneGraph) -> tuple[Structure, Structure]:
    return planemap.minimal_structure(graph), planemap.maximal_structure(graph)


def _solved(model: Callable[..., list[bytes]], graph: PlaneGraph) -> list[bytes]:
    """By CP-SAT. A deep audit asks a lighter solver, and now and then both."""
    if not current_context().is_deep:
        return model(graph)
    found = model(graph, light=True)
    if crc32(graph.next_at_vertex.data) % _CROSS_CHECK_ONE_IN == 0 and found != model(graph):
        raise AssertionError(f"Minicard and CP-SAT disagree about {model.__name__}")
    return found


@shared
def solved_structures(graph: PlaneGraph) -> list[bytes]:
    from planecheck.subjects.transversal.models.formulas import oriented_structures

    return at_least_one(_solved(oriented_structures, graph), "structure")


@shared
def solved_partitions(graph: PlaneGraph) -> list[bytes]:
    from planecheck.subjects.transversal.models.formulas import edge_partitions

    return at_least_one(_solved(edge_partitions, graph), "edge-partition")


@shared
def solved_orientations(graph: PlaneGraph) -> list[bytes]:
    from planecheck.subjects.transversal.models.formulas import alpha0_orientations

    return _solved(alpha0_orientations, graph)


@shared
def solved_order(graph: PlaneGraph) -> "FlipOrder":
    from planecheck.subjects.transversal.models.order import partition_order

    return partition_order(graph, solved_partitions(graph))


def for_every_solution(graph: PlaneGraph, check: Callable[[bytes], Verdict]) -> Verdict:
    """Past the solver's reach, for those that stand in for them."""
    try:
        solutions = solved_structures(graph)
    except UndecidedError:
        solutions = [edge_codes.tobytes() for edge_codes in all_or_sampled_edge_codes(graph)]
    for edge_codes in solutions:
        if not (verdict := check(edge_codes)):
            return verdict.showing(structure=triples_of(graph, edge_codes))
    return HOLDS
