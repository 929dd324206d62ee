"""Counting and sampling a lattice without listing it, against the two ways of listing it."""

from collections import Counter
from typing import Any

import planemap
from planecheck.checkers.edge_colours import edge_codes_of
from planecheck.claims.helpers import equal, is_graph_asked, relabelled, same_members
from planecheck.claims.sources import LATTICES_MANUAL
from planecheck.claims.transversal.facts import (
    claim_on_whole_lattice,
    flipped_edge_codes,
    solved_structures,
)
from planecheck.claims.transversal.uniformity import chi_square
from planecheck.core.claim import claim
from planecheck.subjects.transversal.judges import judge_structure
from planecheck.verdict import HOLDS, Verdict, assume, refuted
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.counting import numbering

_DRAWS_PER_STRUCTURE = 30
_MOST_STRUCTURES_TO_DRAW = 40
_CHANCE_OF_A_FALSE_ALARM = 1e-9


@claim_on_whole_lattice("counting.number", source=LATTICES_MANUAL, max_size=5, ceiling=10)
def number(graph: PlaneGraph) -> Verdict:
    """count_structures gives the number that flips reach, and that of the solver's solutions."""
    flipped = len(flipped_edge_codes(graph))
    solved = len(solved_structures(graph))
    count = planemap.count_structures(graph)
    verdict = equal(count, "counting", flipped, "flipping")
    return verdict and equal(count, "counting", solved, "the solver")


@claim_on_whole_lattice("counting.ranks", source=LATTICES_MANUAL, max_size=5, ceiling=10)
def ranks(graph: PlaneGraph) -> Verdict:
    """The ranks from which a sample picks one give each of the solver's structures exactly once."""
    solved = solved_structures(graph)
    ranking = numbering(graph, None)
    ranked = (ranking.structure_at(graph, rank) for rank in range(ranking.count))
    edge_codes = (structure.edge_codes.tobytes() for structure in ranked)
    return same_members(edge_codes, "ranking", solved, "the solver")


@claim(
    "counting.sample",
    family="irreducible",
    source=LATTICES_MANUAL,
    max_size=4,
    ceiling=7,
    sample_sizes=(20, 80),
)
def sample(graph: PlaneGraph) -> Verdict:
    """At any size that it can count, random_structure gives a structure of a networkx graph with
    any labels, and the same one for the same seed."""
    graph = relabelled(graph)
    given: Any = graph.to_networkx()
    first = planemap.random_structure(given, seed=graph.edge_count)
    again = planemap.random_structure(given, seed=graph.edge_count)
    return (
        judge_structure(graph, list(first))
        and is_graph_asked(graph, first.graph)
        and equal(sorted(again), "a second call", sorted(first), "the first")
    )


@claim(
    "counting.uniform",
    family="irreducible",
    source=LATTICES_MANUAL,
    max_size=4,
    ceiling=6,
    sample_sizes=(9,),
    statistical=True,
)
def uniform(graph: PlaneGraph) -> Verdict:
    """Over successive seeds, random_structure passes Pearson's χ² test for being uniform on a
    lattice of 2 to 40 structures."""
    assume(1 < planemap.count_structures(graph) <= _MOST_STRUCTURES_TO_DRAW)
    solved = solved_structures(graph)
    seeds = range(_DRAWS_PER_STRUCTURE * len(solved))
    drawn = (planemap.random_structure(graph, seed=seed) for seed in seeds)
    times = Counter(edge_codes_of(graph, list(structure)) for structure in drawn)
    counts = [times[edge_codes] for edge_codes in solved]
    statistic, chance = chi_square(counts, _DRAWS_PER_STRUCTURE)
    if chance > _CHANCE_OF_A_FALSE_ALARM:
        return HOLDS
    return refuted("uniform", f"χ² is {statistic:.0f} on {len(solved)} structures")
