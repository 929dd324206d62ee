"""Fusy's Lemma 2: how the leftmost outgoing and the rightmost ingoing paths meet."""

from collections.abc import Callable, Iterator
from itertools import combinations, permutations

from planecheck.checkers.edge_colours import BLUE_OUT, COLOURS, RED_OUT
from planecheck.claims.sources import FUSY
from planecheck.claims.transversal.facts import for_every_solution, poles_of_colour
from planecheck.core.claim import claim
from planecheck.subjects.transversal.models.extreme_paths import (
    Path,
    edges_on_the_left,
    leftmost_outgoing_paths,
    merge_for_good,
    rightmost_ingoing_paths,
)
from planecheck.verdict import Verdict, first_failure, refuted
from planemap.errors import names
from planemap.generate.triangulations import irreducible_triangulations
from planemap.graph.plane_graph import PlaneGraph, Vertex

Paths = dict[Vertex, Path]


def _in_each_colour_of_each_structure(
    graph: PlaneGraph, faults: Callable[[int, Paths, Paths], Iterator[Verdict]]
) -> Verdict:
    """Return the first failure that `faults` yields, for any structure and either colour.

    `faults` gets the colour's outgoing edge code, and each inner vertex's leftmost outgoing path
    and rightmost ingoing path.
    """

    def check(edge_codes: bytes) -> Iterator[Verdict]:
        for edge_code in RED_OUT, BLUE_OUT:
            outgoing = leftmost_outgoing_paths(graph, edge_codes, edge_code)
            ingoing = rightmost_ingoing_paths(graph, edge_codes, edge_code)
            if not len(outgoing) == len(ingoing) == graph.vertex_count - 4:
                yield refuted("no-path", f"an inner vertex lacks a {COLOURS[edge_code]} path")
            yield from faults(edge_code, outgoing, ingoing)

    return for_every_solution(graph, lambda edge_codes: first_failure(check(edge_codes)))


def _refuted_by(edge_code: int, one: Path, other: Path, kind: str, fault: str) -> Verdict:
    """Return a failure that names the two paths, and shows the vertices that they share."""
    message = f"the {COLOURS[edge_code]} paths ({names(one)}) and ({names(other)}) {fault}"
    return refuted(kind, message, vertices=[v for v in one if v in other])


@claim(
    "transversal.path-merging",
    family="irreducible",
    source=f"{FUSY}, Lemma 2, with its last sentence corrected",
    max_size=6,
    ceiling=8,
    sample_sizes=(10,),
)
def path_merging(graph: PlaneGraph) -> Verdict:
    """In each colour, two leftmost outgoing paths merge for good, as do two rightmost ingoing
    ones; an ingoing one may touch an outgoing one from the right, but never crosses it."""
    rotation = graph.rotation

    def faults(edge_code: int, outgoing: Paths, ingoing: Paths) -> Iterator[Verdict]:
        source, sink = poles_of_colour(graph, edge_code)
        for v, w in combinations(outgoing, 2):
            if not merge_for_good(outgoing[v], outgoing[w], sink):
                fault = "do not end together"
                yield _refuted_by(edge_code, outgoing[v], outgoing[w], "merging", fault)
            if not merge_for_good(ingoing[v][::-1], ingoing[w][::-1], source):
                fault = "do not start together"
                yield _refuted_by(edge_code, ingoing[v], ingoing[w], "merging", fault)
        inner_vertices = {v: set(path[1:-1]) for v, path in outgoing.items()}
        for v, w in permutations(outgoing, 2):
            if inner_vertices[v].isdisjoint(ingoing[w]):
                continue
            if any(edges_on_the_left(rotation, outgoing[v], ingoing[w])):
                fault = "meet on the first's left"
                yield _refuted_by(edge_code, outgoing[v], ingoing[w], "crossing", fault)

    return _in_each_colour_of_each_structure(graph, faults)


@claim(
    "transversal.erratum.path-intersection",
    family="irreducible",
    source=f"{FUSY}, Lemma 2, last sentence, in our reading",
    expected="refuted",
    max_size=6,
    sample_sizes=(),
    examples=lambda: irreducible_triangulations(3),
)
def path_intersection_as_printed(graph: PlaneGraph) -> Verdict:
    """The leftmost outgoing path of v and the rightmost ingoing path of v′ share nothing if v′ is
    not on the former (we supply the "not"), and otherwise share its part from v to v′."""

    def faults(edge_code: int, outgoing: Paths, ingoing: Paths) -> Iterator[Verdict]:
        for v, w in permutations(outgoing, 2):
            path = outgoing[v]
            common = tuple(u for u in path if u in ingoing[w])
            as_printed = path[: path.index(w) + 1] if w in path else ()
            if common != as_printed:
                fault = f"share just {names(common)}"
                yield _refuted_by(edge_code, path, ingoing[w], "intersection", fault)

    return _in_each_colour_of_each_structure(graph, faults)
