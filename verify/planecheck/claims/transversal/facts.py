"""What several claims want to know of one irreducible triangulation, each computed once.

The `flipped_` facts are planemap's, and the `solved_` facts are a solver's. Both raise
`UndecidedError` if the lattice is too large to list.
"""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple
from zlib import crc32

import numpy as np

import planemap
from planecheck.checkers.edge_colours import triples_of
from planecheck.claims.helpers import at_least_one
from planecheck.core.claim import claim
from planecheck.core.context import current_context, shared
from planecheck.subjects.transversal.families import edge_codes_within_reach, extremes_and_samples
from planecheck.verdict import HOLDS, UndecidedError, Verdict
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Bytes
from planemap.transversal.structure import Structure

if TYPE_CHECKING:
    from planecheck.subjects.transversal.models.order import FlipOrder


_CROSS_CHECK_ONE_IN = 50

# A claim that goes through all of a graph's structures samples only graphs that have few.
claim_on_whole_lattice = partial(claim, family="irreducible", sample_sizes=(10, 13))


@shared
def flipped_edge_codes(graph: PlaneGraph) -> Bytes:
    """Return a table with a row of edge codes for each structure that flips reach."""
    return edge_codes_within_reach(graph)


def require_listable_lattice(graph: PlaneGraph) -> None:
    """Raise `UndecidedError` at once if the graph has too many structures to list."""
    flipped_edge_codes(graph)


_extremes_and_samples = shared(extremes_and_samples)


def all_or_sampled_edge_codes(graph: PlaneGraph) -> Bytes:
    """Return a row for each structure; or, if they are too many, the two extremes and samples.

    This suits a claim about single structures. If it gets samples, the report says so.
    """
    try:
        return flipped_edge_codes(graph)
    except UndecidedError:
        table, sampled = _extremes_and_samples(graph)
    current_context().record(sampled)
    return table


@shared
def flipped_structures(graph: PlaneGraph) -> list[Structure]:
    """Return the structures that flips reach, each tied to the very graph that was asked about."""
    return [Structure(graph, edge_codes) for edge_codes in flipped_edge_codes(graph)]


class LatticeEnds(NamedTuple):
    minimum: Structure
    maximum: Structure


@shared
def ends_of_lattice(graph: PlaneGraph) -> LatticeEnds:
    return LatticeEnds(planemap.minimal_structure(graph), planemap.maximal_structure(graph))


def _solved(model: Callable[..., list[bytes]], graph: PlaneGraph) -> list[bytes]:
    """Return all solutions of a model, by CP-SAT.

    A deep audit asks the lighter Minicard instead, and compares the two on a share of the graphs.
    A checksum of the graph picks that share, so that it is the same in every run.
    """
    if not current_context().is_deep:
        return model(graph)
    solutions = model(graph, use_minicard=True)
    is_cross_checked = crc32(graph.next_at_vertex.data) % _CROSS_CHECK_ONE_IN == 0
    if is_cross_checked and solutions != model(graph):
        raise AssertionError(f"Minicard and CP-SAT disagree about {model.__name__}")
    return solutions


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
    """Return the order that flips put on the solver's partitions."""
    from planecheck.subjects.transversal.models.order import partition_order

    return partition_order(graph, solved_partitions(graph))


def poles_of_colour(graph: PlaneGraph, outgoing: int) -> tuple[Vertex, Vertex]:
    """Return the source and the sink of the colour whose outgoing edge code is given."""
    # The outer face lists the poles in the order of the edge codes: S_r, S_b, N_r, N_b.
    return graph.outer[outgoing], graph.outer[outgoing + 2]


def bicoloured_angles(graph: PlaneGraph, partitions: bytes) -> bytes:
    """Apply the paper's map Ψ, by its definition, to one partition or to several in a row.

    The result has a byte for each half-edge: 1 if the next edge at its vertex has the other colour.
    """
    edge_colours = np.frombuffer(partitions, np.int8).reshape(-1, graph.edge_count)
    half_edge_colours = edge_colours.repeat(2, axis=1)
    next_colours = edge_colours.take(graph.next_at_vertex >> 1, axis=1)
    return bytes((half_edge_colours != next_colours).data)


def for_every_solution(graph: PlaneGraph, check: Callable[[bytes], Verdict]) -> Verdict:
    """Check the edge codes of each of the solver's structures, and return the first failure.

    Beyond the solver's reach, planemap's structures are checked instead: all, or else samples.
    """
    try:
        solutions = solved_structures(graph)
    except UndecidedError:
        solutions = [edge_codes.tobytes() for edge_codes in all_or_sampled_edge_codes(graph)]
    for edge_codes in solutions:
        if not (verdict := check(edge_codes)):
            return verdict.showing(structure=triples_of(graph, edge_codes))
    return HOLDS
