"""Judges of transversal structures, each a list of (tail, head, colour)."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from planecheck.checkers.edge_colours import Triple, edge_codes_of, partition_of, triples_of
from planecheck.checkers.structure import check_maximal, check_minimal, check_structure
from planecheck.subjects.transversal.models.order import partition_order
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.graph.plane_graph import PlaneGraph

Completeness = Callable[[PlaneGraph, list[Sequence[Triple]]], Verdict]


def judge_structure(graph: PlaneGraph, triples: Sequence[Triple]) -> Verdict:
    return check_structure(graph, triples).showing(structure=triples)


def judge_minimal(graph: PlaneGraph, triples: Sequence[Triple]) -> Verdict:
    return check_minimal(graph, triples).showing(structure=triples)


def judge_maximal(graph: PlaneGraph, triples: Sequence[Triple]) -> Verdict:
    return check_maximal(graph, triples).showing(structure=triples)


def judge_structures(
    graph: PlaneGraph, structures: Iterable[Sequence[Triple]], is_all: Completeness | None = None
) -> Verdict:
    """Each structure is listed once. Unless `is_all` judges that, CP-SAT says which there are."""
    listed, seen = [], set()
    for triples in structures:
        if not (verdict := judge_structure(graph, triples)):
            return verdict
        if (edge_codes := edge_codes_of(graph, triples)) in seen:
            return refuted("repeated", "a structure is listed twice").showing(structure=triples)
        seen.add(edge_codes)
        listed.append(triples)
    if is_all:
        return is_all(graph, listed)
    from planecheck.subjects.transversal.models.formulas import oriented_structures

    expected = oriented_structures(graph)
    for edge_codes in expected:
        if edge_codes not in seen:
            message = f"it lists {len(listed)} of the {len(expected)} structures, and not this one"
            return refuted("missing", message).showing(structure=triples_of(graph, edge_codes))
    return HOLDS


def judge_lattice(
    graph: PlaneGraph,
    structures: Sequence[Sequence[Triple]],
    covers: Iterable[Sequence[int]],
    is_all: Completeness | None = None,
) -> Verdict:
    """All structures, and as (lower, upper) each pair of indices that one flip joins."""
    if not (verdict := judge_structures(graph, structures, is_all)):
        return verdict
    index = {partition_of(edge_codes_of(graph, triples)): i for i, triples in enumerate(structures)}
    order = partition_order(graph, index)
    wanted = Counter((index[lower], index[upper]) for lower, upper in order.covers)
    found = Counter(tuple(pair) for pair in covers)
    for pair in sorted(wanted.keys() - found.keys()):
        return refuted("covers", f"the cover {pair} is missing")
    for surplus in (pair for pair, count in found.items() if count > 1 or pair not in wanted):
        return refuted("covers", f"{surplus} is no cover, or stands twice")
    return HOLDS
