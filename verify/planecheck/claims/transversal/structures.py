"""Claims about single structures, and their other two forms: partitions and α₀-orientations."""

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
from planecheck.claims.sources import FUSY, PYTHON_MANUAL
from planecheck.claims.transversal.facts import (
    all_or_sampled_edge_codes,
    bicoloured_angles,
    claim_on_whole_lattice,
    for_every_solution,
    poles_of_colour,
    require_listable_lattice,
    solved_orientations,
    solved_partitions,
    solved_structures,
)
from planecheck.core.claim import claim
from planecheck.subjects.drawings.judges.refusals import (
    judge_refusal,
    why_no_irreducible_triangulation,
)
from planecheck.subjects.transversal.families import IRREDUCIBLE, MOST_STRUCTURES
from planecheck.subjects.transversal.judges import judge_maximal, judge_minimal, judge_structures
from planecheck.verdict import HOLDS, UndecidedError, Verdict, first_failure, refuted
from planemap.errors import names
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex
from planemap.transversal import orientations
from planemap.transversal.structure import Structure


def _with_one_separating_triangle() -> Iterator[PlaneGraph]:
    """Yield the hardest graphs to refuse: irreducible ones with a vertex put into one face."""
    for size in range(1, 5):
        for graph in IRREDUCIBLE.instances(size, 0, 1):
            for face in graph.faces:
                if len(face) == 3:
                    yield _with_vertex_inside(graph, face)


def _with_vertex_inside(graph: PlaneGraph, face: tuple[Vertex, ...]) -> PlaneGraph:
    rotation = graph.rotation
    new_vertex = graph.vertex_count
    for u, v in closed_steps(face):
        rotation[u].insert(rotation[u].index(v), new_vertex)
    return PlaneGraph.from_rotation(rotation | {new_vertex: face[::-1]}, outer=graph.outer)


@claim_on_whole_lattice(
    "structure.listing", source=PYTHON_MANUAL, max_size=4, ceiling=7, sample_sizes=(10,)
)
def listing(graph: PlaneGraph) -> Verdict:
    """For a networkx graph with any labels, all_structures gives each structure once, and
    minimal_structure and maximal_structure the two ends. Just equal structures compare equal."""
    require_listable_lattice(graph)
    graph = relabelled(graph)
    given: Any = graph.to_networkx()
    listed = list(islice(planemap.all_structures(given), MOST_STRUCTURES + 1))
    lowest, highest = planemap.minimal_structure(given), planemap.maximal_structure(given)
    answers = [*listed, lowest, highest]
    return (
        judge_structures(graph, map(list, listed))
        and judge_minimal(graph, list(lowest))
        and judge_maximal(graph, list(highest))
        and first_failure(is_graph_asked(graph, answer.graph) for answer in answers)
        and equal(len(set(answers)), "a set of them", len(listed), "listing")
        and equal(listed.count(highest), "comparing with the maximum", 1, "the definition")
        and equal(len(lowest), "len", len(list(lowest)), "iterating")
    )


@claim(
    "structure.refusals",
    family="plane",
    source=PYTHON_MANUAL,
    ceiling=7,
    sample_sizes=(10,),
    examples=_with_one_separating_triangle,
)
def refusals(graph: PlaneGraph) -> Verdict:
    """Just irreducible triangulations are given a structure. The reason for refusing is true."""
    return first_failure(
        judge_refusal(graph, why_no_irreducible_triangulation, refusal_in(attempt(call, graph)))
        for call in (
            planemap.minimal_structure,
            planemap.maximal_structure,
            planemap.all_structures,
        )
    )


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
    from planecheck.subjects.transversal.models import formulas

    models = formulas.oriented_structures, formulas.edge_partitions, formulas.alpha0_orientations
    return first_failure(
        same_members(model(graph, use_minicard=True), "Minicard", model(graph), "CP-SAT")
        for model in models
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
            wanted_rows = np.frombuffer(wanted, np.int8).reshape(found.shape)
            first_wrong_row = (found != wanted_rows).any(axis=1).argmax()
            verdict = refuted("conversion", f"{step} is wrong on this structure")
            return verdict.showing(structure=Structure(graph, table[first_wrong_row]))
    return HOLDS


@claim_on_whole_lattice("structure.faces", source=f"{FUSY}, Lemma 1", symmetric=True)
def faces(graph: PlaneGraph) -> Verdict:
    """With the outer edges blue, each inner face has sides of both colours."""
    outer_face = graph.left_face[graph.outer_half_edge]
    try:
        partitions = solved_partitions(graph)
    except UndecidedError:
        partitions = [partition_of(row.tobytes()) for row in all_or_sampled_edge_codes(graph)]
    for partition in partitions:
        half_edge_is_red = np.frombuffer(partition, np.int8).repeat(2)
        red_sides = np.bincount(graph.left_face, weights=half_edge_is_red)
        for face, count in enumerate(red_sides.tolist()):
            if face != outer_face and count not in (1, 2):
                corners = graph.face_vertices(graph.face_half_edges()[face])
                message = f"the face {names(corners)} has one colour"
                return refuted("face", message, vertices=corners)
    return HOLDS


@claim_on_whole_lattice("structure.bipolar", source=f"{FUSY}, Proposition 1", symmetric=True)
def bipolar(graph: PlaneGraph) -> Verdict:
    """The red edges are a bipolar orientation from S_r to N_r, and the blue from S_b to N_b."""
    origins = [graph.vertices[v] for v in graph.origin.tolist()]
    inner = set(graph.vertices) - set(graph.outer)

    def is_bipolar(edge_codes: bytes, outgoing: int) -> Verdict:
        colour = COLOURS[outgoing]
        source, sink = poles_of_colour(graph, outgoing)
        arcs = [
            (origins[h], origins[h ^ 1]) for h, code in enumerate(edge_codes) if code == outgoing
        ]
        wrong_tails = {tail for tail, _ in arcs} ^ (inner | {source})
        wrong_heads = {head for _, head in arcs} ^ (inner | {sink})
        if wrong := sorted(wrong_tails | wrong_heads):
            message = f"the {colour} edges start or end wrongly at {names(wrong)}"
            return refuted("pole", message, vertices=wrong)
        if cyclic := _reached_from_a_cycle(arcs):
            message = f"the {colour} edges close a cycle among {names(cyclic)}"
            return refuted("cycle", message, vertices=cyclic)
        return HOLDS

    def both_are_bipolar(edge_codes: bytes) -> Verdict:
        return is_bipolar(edge_codes, RED_OUT) and is_bipolar(edge_codes, BLUE_OUT)

    return for_every_solution(graph, both_are_bipolar)


def _reached_from_a_cycle(arcs: list[Edge]) -> list[Vertex]:
    """Remove vertices without an ingoing arc while there are any, and return those that remain."""
    successors: dict[Vertex, list[Vertex]] = {}
    in_degree: dict[Vertex, int] = {}
    for tail, head in arcs:
        successors.setdefault(tail, []).append(head)
        in_degree[head] = in_degree.get(head, 0) + 1
    removed = [v for v in successors if v not in in_degree]
    for v in removed:
        for head in successors.get(v, ()):
            in_degree[head] -= 1
            if in_degree[head] == 0:
                removed.append(head)
    return [v for v, degree in in_degree.items() if degree > 0]
