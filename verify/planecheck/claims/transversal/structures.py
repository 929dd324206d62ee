"""The three descriptions of a transversal structure, and what holds of each structure."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

import planemap
from planecheck.checkers.edge_colours import BLUE_OUT, COLOURS, RED_OUT, partition_of
from planecheck.checkers.geometry import closed_steps
from planecheck.claims.helpers import (
    attempt,
    equal,
    is_graph_asked,
    refusal_in,
    relabelled,
    same_members,
)
from planecheck.claims.transversal.facts import (
    FUSY,
    all_or_sampled_edge_codes,
    claim_on_whole_lattice,
    flipped_edge_codes,
    for_every_solution,
    solved_orientations,
    solved_partitions,
    solved_structures,
)
from planecheck.core.claim import claim
from planecheck.subjects.drawings.judges.refusals import irreducible_triangulation, judge_refusal
from planecheck.subjects.transversal.families import IRREDUCIBLE, MOST_STRUCTURES
from planecheck.subjects.transversal.judges import judge_maximal, judge_minimal, judge_structures
from planecheck.verdict import HOLDS, UndecidedError, Verdict, first_failure, refuted
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal import orientations
from planemap.transversal.structure import Structure

_MANUAL = "Python (docs/python.md)"


def _stacked() -> Iterator[PlaneGraph]:
    """The hardest graphs to refuse: triangulations of the 4-gon with a vertex put into one face."""
    for graph in (each for size in range(1, 5) for each in IRREDUCIBLE.instances(size, 0, 1)):
        for face in (face for face in graph.faces if len(face) == 3):
            rotation, new = graph.rotation, graph.vertex_count
            for u, v in closed_steps(face):
                rotation[u].insert(rotation[u].index(v), new)
            yield PlaneGraph.from_rotation(rotation | {new: face[::-1]}, outer=graph.outer)


def bicoloured_angles(graph: PlaneGraph, partitions: bytes) -> bytes:
    """The paper's Ψ, from its definition, for one partition or for several in a row."""
    colour = np.frombuffer(partitions, np.int8).reshape(-1, graph.edge_count)
    beside = graph.next_at_vertex >> 1
    return bytes((colour.repeat(2, axis=1) != colour.take(beside, axis=1)).data)


@claim_on_whole_lattice(
    "structure.listing", source=_MANUAL, max_size=4, ceiling=7, sample_sizes=(10,)
)
def listing(graph: PlaneGraph) -> Verdict:
    """For a networkx graph with any labels, all_structures gives each structure once, and
    minimal_structure and maximal_structure the two ends. Just equal structures compare equal."""
    flipped_edge_codes(graph)  # gives up at once if there are too many
    graph = relabelled(graph)
    given: Any = graph.to_networkx()
    every = list(islice(planemap.all_structures(given), MOST_STRUCTURES + 1))
    lowest, highest = planemap.minimal_structure(given), planemap.maximal_structure(given)
    return (
        judge_structures(graph, map(list, every))
        and judge_minimal(graph, list(lowest))
        and judge_maximal(graph, list(highest))
        and first_failure(is_graph_asked(graph, each.graph) for each in (*every, lowest, highest))
        and equal(len({*every, lowest, highest}), "a set of them", len(every), "listing")
        and equal(every.count(highest), "comparing with the maximum", 1, "the definition")
        and equal(len(lowest), "len", len(list(lowest)), "iterating")
    )


@claim(
    "structure.refusals",
    family="plane",
    source=_MANUAL,
    ceiling=7,
    sample_sizes=(10,),
    examples=_stacked,
)
def refusals(graph: PlaneGraph) -> Verdict:
    """Just irreducible triangulations are given a structure. The reason for refusing is true."""
    calls = planemap.minimal_structure, planemap.maximal_structure, planemap.all_structures
    outcomes = (refusal_in(attempt(call, graph)) for call in calls)
    return first_failure(judge_refusal(graph, irreducible_triangulation, o) for o in outcomes)


@claim_on_whole_lattice("structure.partitions", source=f"{FUSY}, Proposition 2", symmetric=True)
def partitions(graph: PlaneGraph) -> Verdict:
    """Forgetting directions maps the solutions of C1′, C2′ one to one onto those of C1, C2."""
    forgotten = map(partition_of, solved_structures(graph))
    return same_members(forgotten, "forgetting", solved_partitions(graph), "the partition model")


@claim_on_whole_lattice(
    "structure.erratum.colour-swap",
    source=f"{FUSY}, Proposition 2 and C2: a convention, ours being that S_r is red",
    expected="refuted",
)
def partitions_as_printed(graph: PlaneGraph) -> Verdict:
    """With named colours, structures and edge-partitions correspond one to one even if either pair
    of poles may be red."""
    from planecheck.subjects.transversal.models.formulas import edge_partitions

    forgotten = map(partition_of, solved_structures(graph))
    printed = edge_partitions(graph, allow_swap=True)
    return same_members(forgotten, "forgetting", printed, "the model with either pair red")


@claim_on_whole_lattice("structure.alpha0", source=f"{FUSY}, Theorem 5", symmetric=True)
def alpha0(graph: PlaneGraph) -> Verdict:
    """Bicoloured angles map the edge-partitions one to one onto the α₀-orientations."""
    images = (bicoloured_angles(graph, partition) for partition in solved_partitions(graph))
    return same_members(images, "Ψ", solved_orientations(graph), "the α₀ model")


@claim_on_whole_lattice(
    "structure.solvers", source="The models", max_size=4, ceiling=8, symmetric=True
)
def solvers(graph: PlaneGraph) -> Verdict:
    """Minicard, which deep audits ask, and CP-SAT find the same solutions of the three models."""
    from planecheck.subjects.transversal.models import formulas as models

    return first_failure(
        same_members(model(graph, light=True), "Minicard", model(graph), "CP-SAT")
        for model in (
            models.oriented_structures,
            models.edge_partitions,
            models.alpha0_orientations,
        )
    )


@claim_on_whole_lattice("structure.conversions", source=f"{FUSY}, Sections A.3 and A.4")
def conversions(graph: PlaneGraph) -> Verdict:
    """Our conversions between structure, partition and α₀-orientation are right, both ways."""
    table = all_or_sampled_edge_codes(graph)
    colours = partition_of(table.tobytes())
    red = orientations.partitions_of(table)
    outgoing = orientations.alpha0_of_partitions(graph, red)
    for step, found, wanted in (
        ("Φ", red, colours),
        ("Ψ", outgoing, bicoloured_angles(graph, colours)),
        ("the inverse of Φ", orientations.edge_codes_of_partitions(graph, red), table.tobytes()),
        ("the inverse of Ψ∘Φ", orientations.edge_codes_of_alpha0(graph, outgoing), table.tobytes()),
    ):
        if found.tobytes() != wanted:
            rows = np.frombuffer(wanted, np.int8).reshape(found.shape)
            edge_codes = table[(found != rows).any(axis=1).argmax()]
            verdict = refuted("conversion", f"{step} is wrong on this structure")
            return verdict.showing(structure=Structure(graph, edge_codes))
    return HOLDS


@claim_on_whole_lattice("structure.faces", source=f"{FUSY}, Lemma 1", symmetric=True)
def faces(graph: PlaneGraph) -> Verdict:
    """With the outer edges blue, each inner face has sides of both colours."""
    outer = graph.left_face[graph.outer_half_edge]
    try:
        partitions = solved_partitions(graph)
    except UndecidedError:
        partitions = [
            partition_of(edge_codes.tobytes()) for edge_codes in all_or_sampled_edge_codes(graph)
        ]
    for partition in partitions:
        red_sides = np.bincount(graph.left_face, np.frombuffer(partition, np.int8).repeat(2))
        for face, count in enumerate(red_sides.tolist()):
            if face != outer and count not in (1, 2):
                corners = graph.face_vertices(graph.face_half_edges()[face])
                return refuted(
                    "face", f"the face {names(corners)} has one colour", vertices=corners
                )
    return HOLDS


@claim_on_whole_lattice("structure.bipolar", source=f"{FUSY}, Proposition 1", symmetric=True)
def bipolar(graph: PlaneGraph) -> Verdict:
    """The red edges are a bipolar orientation from S_r to N_r, and the blue from S_b to N_b."""
    ends = [graph.vertices[v] for v in graph.origin.tolist()]
    inner = set(graph.vertices) - set(graph.outer)

    def check(edge_codes: bytes, outgoing: int) -> Verdict:
        arcs = [
            (ends[h], ends[h ^ 1])
            for h, edge_code in enumerate(edge_codes)
            if edge_code == outgoing
        ]
        source, sink = graph.outer[outgoing::2]
        tails, heads = {tail for tail, _ in arcs}, {head for _, head in arcs}
        if odd := (tails ^ (inner | {source})) | (heads ^ (inner | {sink})):
            message = f"the {COLOURS[outgoing]} edges start or end wrongly at {names(sorted(odd))}"
            return refuted("pole", message, vertices=sorted(odd))
        if cyclic := _never_free(arcs):
            message = f"the {COLOURS[outgoing]} edges close a cycle among {names(cyclic)}"
            return refuted("cycle", message, vertices=cyclic)
        return HOLDS

    return for_every_solution(
        graph,
        lambda edge_codes: first_failure(
            check(edge_codes, edge_code) for edge_code in (RED_OUT, BLUE_OUT)
        ),
    )


def _never_free(arcs: list[tuple[Any, Any]]) -> list[Any]:
    """The vertices that are left once those without an ingoing arc have gone, again and again."""
    heads: dict[Any, list[Any]] = {}
    waiting: dict[Any, int] = {}
    for tail, head in arcs:
        heads.setdefault(tail, []).append(head)
        waiting[head] = waiting.get(head, 0) + 1
    free = [v for v in heads if v not in waiting]
    for v in free:
        for head in heads.get(v, ()):
            waiting[head] -= 1
            if not waiting[head]:
                free.append(head)
    return [v for v, count in waiting.items() if count]
