"""What a replayed proof leaves to trust: the encodings, the rules, and the replay itself."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations, product
from math import inf
from random import Random
from typing import Any

from planecheck.checkers.cnf import Cnf
from planecheck.checkers.drat import replay
from planecheck.checkers.edge_colours import triples_of
from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.rotations import components_of, corners_of, is_plane, neighbours_of
from planecheck.claims.helpers import equal, relabelled
from planecheck.claims.tilings.decision import solver_stretchable, stretched
from planecheck.claims.transversal.facts import claim_on_whole_lattice, solved_structures
from planecheck.core.claim import claim
from planecheck.core.sampling import all_or_some
from planecheck.operations.proof_judge import ProofJudge
from planecheck.operations.questions import tiling_question
from planecheck.operations.stored_proofs import read_proofs
from planecheck.operations.structures import with_structures
from planecheck.operations.ttg import with_tilings
from planecheck.solvers.formula import Formula
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.graphs.families.outer_faces import (
    PLANE_UP_TO_REFLECTION,
    POLYHEDRA_WITH_OUTER_FACE,
)
from planecheck.subjects.tilings.engines.marking_variables import true_variables
from planecheck.subjects.tilings.engines.search import some_tiling
from planecheck.subjects.tilings.models.brute_force import tried_markings
from planecheck.subjects.tilings.proofs import obstacles
from planecheck.subjects.tilings.proofs.embeddings import Embedding, open_embeddings
from planecheck.subjects.tilings.proofs.markings import MarkingFormula
from planecheck.subjects.transversal.models.brute_force import free_edges, tried_structures
from planecheck.subjects.transversal.proofs import structure_formula
from planecheck.verdict import HOLDS, Verdict, assume, first_failure, refuted
from planemap.deadline import NO_DEADLINE
from planemap.formats.document import Document, graph_fields
from planemap.graph.plane_graph import PlaneGraph, Vertex

_MANUAL = "Proofs (docs/proofs.md)"
_MOST_SOLUTIONS, _MOST_REGIONS = 1500, 32
_MOST_FREE_EDGES, _LONGEST_WALK = 5, 8
_FORMULAS_OF_A_SIZE = 60


def _solutions(cnf: Cnf) -> list[list[tuple[str, ...]]]:
    """The helper variables count too, so one that is not defined both ways shows as a repeat."""
    from planecheck.solvers.minicard import light_solutions

    formula = Formula(cnf.variables)
    formula.clauses = [[x - 1 if x > 0 else x for x in clause] for clause in cnf.clauses]
    rows = light_solutions(formula, cnf.variables, _MOST_SOLUTIONS)
    return sorted(sorted(name for name, x in cnf.named.items() if row[x - 1]) for row in rows)


def _same(clauses: Sequence[object], other: Sequence[object], name: str) -> Verdict:
    message = f"the clauses have {len(clauses)} solutions, and {name} {len(other)}; they differ"
    return HOLDS if clauses == other else refuted("solutions", message)


def _subsets(tiles: Sequence[Vertex]) -> list[tuple[Vertex, ...]]:
    return [each for size in range(1, len(tiles) + 1) for each in combinations(tiles, size)]


@claim_on_whole_lattice("proof.clauses.structures", source=_MANUAL, max_size=3, ceiling=9)
def structure_clauses(graph: PlaneGraph) -> Verdict:
    """The clauses have exactly CP-SAT's structures as solutions. Up to five edges between inner
    vertices, so has brute force."""

    def listed(structures: Iterator[bytes] | list[bytes]) -> list[list[tuple[str, ...]]]:
        triples = (triples_of(graph, edge_codes) for edge_codes in structures)
        return sorted(sorted((str(u), str(v), colour) for u, v, colour in t) for t in triples)

    verdict = _same(
        found := _solutions(structure_formula(graph)), listed(solved_structures(graph)), "CP-SAT"
    )
    if verdict and len(free_edges(graph)) <= _MOST_FREE_EDGES:
        return _same(found, listed(tried_structures(graph)), "brute force")
    return verdict


@claim(
    "proof.clauses.markings",
    family=PLANE_UP_TO_REFLECTION,
    source=_MANUAL,
    max_size=4,
    ceiling=6,
    sample_sizes=(5,),
)
def marking_clauses(graph: PlaneGraph) -> Verdict:
    """The clauses have exactly CP-SAT's corner markings as solutions. Up to eight outer angles, so
    has brute force."""
    from planecheck.subjects.tilings.models.markings import corner_markings

    assume(graph.edge_count and graph.vertex_count <= 6 and not graph.component.any())
    found = _solutions(MarkingFormula(Embedding(graph.rotation, graph.outer)))
    verdict = _same(
        found, sorted(true_variables(graph, m) for m in corner_markings(graph)), "CP-SAT"
    )
    if verdict and len(graph.outer) <= _LONGEST_WALK:
        tried = sorted(true_variables(graph, marking) for marking in tried_markings(graph))
        return _same(found, tried, "brute force")
    return verdict


def _with_an_inner_region() -> list[PlaneGraph]:
    """The smallest graphs have no inner point with two tiles beside a region."""
    return [PlaneGraph.from_edges(["ab", "bc", "cd", "da", "ae", "be", "ce"], outer="abcd")]


@claim(
    "proof.cuts",
    family=PLANE_UP_TO_REFLECTION,
    source=_MANUAL,
    max_size=4,
    ceiling=6,
    sample_sizes=(),
    examples=_with_an_inner_region,
)
def cuts(graph: PlaneGraph) -> Verdict:
    """With every set of tiles as a cut, the solutions are the markings that stretch to a tiling,
    and those that CP-SAT's cuts leave."""
    assume(graph.edge_count and graph.vertex_count <= 6 and not graph.component.any())
    formula = MarkingFormula(Embedding(graph.rotation, graph.outer), _subsets(graph.vertices))
    found = _solutions(formula)
    return first_failure(
        _same(found, sorted(true_variables(graph, marking) for marking in markings), name)
        for name, markings in (
            ("stretching", stretched(graph)),
            ("CP-SAT", solver_stretchable(graph)),
        )
    )


@claim(
    "proof.witnesses",
    family=PLANE_UP_TO_REFLECTION,
    source=_MANUAL,
    max_size=4,
    ceiling=6,
    sample_sizes=(6,),
)
def witnesses(graph: PlaneGraph) -> Verdict:
    """No counting or connectivity witness is accepted against a plane graph that has a tiling, and
    shrinking a part with one neighbour leaves it one."""
    assume(graph.edge_count and graph.vertex_count <= 6 and stretched(graph))
    around, sets = graph.rotation, _subsets(graph.vertices)
    embedding = Embedding(around, graph.outer)
    hanging = [part for part in sets if obstacles.is_cut_off(around, [part], 1)]
    outer = set(graph.outer)
    found = {
        "plain": obstacles.is_plainly_impossible(embedding),
        "flat-angles": obstacles.is_too_dense(around),
        "crowded": any(obstacles.is_crowded(embedding, tiles) for tiles in sets),
        "disconnected": any(obstacles.is_disconnected(around, [part]) for part in sets),
        "corners": any(
            obstacles.lacks_corners(around, p) for k in (3, 4) for p in combinations(hanging, k)
        ),
        "enclosed": any(outer.isdisjoint(p) and obstacles.is_cut_off(around, [p], 2) for p in sets),
        "shrunk": any(
            (edges := obstacles.contracted(around, [part])) and some_tiling(edges) is None
            for part in hanging
            if 1 < len(part) < graph.vertex_count - 2
        ),
    }
    accepted = [kind for kind, is_found in found.items() if is_found]
    return equal(accepted, "as witnesses, the checker", [], "a tiling")


@claim(
    "proof.embeddings",
    family=EDGE_LISTS,
    source="Whitney's theorem",
    max_size=5,
    ceiling=6,
    sample_sizes=(),
)
def embeddings(graph: GivenGraph) -> Verdict:
    """A proof must cover exactly the orders around the vertices that meet Euler's formula."""
    around = neighbours_of(graph.vertices, graph.edges)
    assume(len(around) <= 6 and graph.edges and len(components_of(around)) == 1)
    assume(len(graph.edges) <= 3 * len(around) - 6 or len(around) < 3)
    orders = (
        [(first, *rest) for rest in permutations(others)] for first, *others in around.values()
    )
    rotations = (dict(zip(around, chosen, strict=True)) for chosen in product(*orders))
    wanted = {frozenset(corners_of(each).items()) for each in rotations if is_plane(each)}
    found = [frozenset(corners_of(each.rotation).items()) for each in open_embeddings(graph)]
    faces = 2 - len(around) + len(graph.edges)
    if set(found) == wanted and len(found) == faces * len(wanted):
        return HOLDS
    return refuted("embeddings", f"{len(found)} are listed, for {len(wanted)} plane rotations")


@claim(
    "proof.replay", family="sizes", source="DRAT's rules", max_size=4, ceiling=8, sample_sizes=()
)
def replaying(size: int) -> Verdict:
    """On seeded formulas with so many variables, the replay accepts a refutation that tries each
    assignment if there is no solution, and no run of random steps if there is one."""
    assume(size <= 8)
    rng = Random(size)

    def clause(variables: int, *lengths: int) -> list[int]:
        return [rng.choice((-1, 1)) * rng.randint(1, variables) for _ in range(rng.choice(lengths))]

    signs = (product((1, -1), repeat=length) for length in range(size, -1, -1))
    splits = [[sign * v for v, sign in enumerate(row, 1)] for rows in signs for row in rows]
    for _ in range(_FORMULAS_OF_A_SIZE):
        formula = [clause(size, 2, 2, 3, 3, 3) for _ in range(rng.randint(size, 5 * size))]
        is_unsolvable = all(any({*c} <= {*row} for c in formula) for row in splits[: 2**size])
        steps = [(0, False, split) for split in splits]
        for _ in range(0 if is_unsolvable else 12):
            # Keep each random step that is accepted, as an adversary would.
            deletes = rng.random() < 0.2
            step = (0, deletes, rng.choice(formula) if deletes else clause(size + 1, 1, 1, 2))
            if "ends before" in str(replay(formula, [*steps[: -len(splits)], step], NO_DEADLINE)):
                steps.insert(-len(splits), step)
        if bool(verdict := replay(formula, steps, NO_DEADLINE)) != is_unsolvable:
            return refuted("replay", f"for {formula} and {steps}, the replay says: {verdict}")
    return HOLDS


def _is_proved(fields: dict[str, Any]) -> Verdict:
    answer = next(with_tilings(Document(fields), "auto", proof=True))
    assume(answer.fields["triangles"] is None)
    if not answer.has("proof"):
        return refuted("unproven", answer.fields["unproven"])
    stored = Document.from_json(answer.to_json()).fields["proof"]
    return ProofJudge(read_proofs(stored), NO_DEADLINE).no_tiling(tiling_question(Document(fields)))


@claim(
    "proof.tilings.polyhedra",
    family=POLYHEDRA_WITH_OUTER_FACE,
    source=_MANUAL,
    max_size=6,
    ceiling=9,
    sample_sizes=(),
)
def proved_for_a_face(graph: PlaneGraph) -> Verdict:
    """With --proof, each no for a polyhedron and an outer face has a proof that replays."""
    assume(graph.vertex_count <= 9)
    return _is_proved(graph_fields(relabelled(graph)))


@claim(
    "proof.tilings.edges", family=EDGE_LISTS, source=_MANUAL, max_size=5, ceiling=7, sample_sizes=()
)
def proved_for_edges(graph: GivenGraph) -> Verdict:
    """With --proof, each no for the edges of a small graph has a proof that replays."""
    assume(len(graph.vertices) <= 7)
    return _is_proved(EDGE_LISTS.to_fields(graph))


@claim_on_whole_lattice("proof.lattice", source=_MANUAL, max_size=3, ceiling=8, sample_sizes=(8,))
def proved_lattice(graph: PlaneGraph) -> Verdict:
    """With --proof, a lattice has a proof that replays, and does not once any one structure is
    withheld."""
    solved_structures(graph)  # gives up at once if there are too many
    question = Document(graph_fields(relabelled(graph)))
    [answer] = with_structures(question, "lattice", "construct", inf, proof=True)
    assert isinstance(answer, Document)
    if not answer.has("proof"):
        return refuted("unproven", answer.fields["unproven"])
    judge = ProofJudge(read_proofs(answer.fields["proof"]), NO_DEADLINE).no_further_structure
    listed: list[Any] = answer.lattice()[0]
    for i in all_or_some(range(len(listed)), 8, "withheld structures"):
        if judge(question.graph(), listed[:i] + listed[i + 1 :]):
            return refuted("proof", f"it also passes without structure {i}")
    return judge(question.graph(), listed)
