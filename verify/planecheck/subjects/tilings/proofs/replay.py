"""Whether a proof shows that a graph has no proper touching-triangle representation."""

from collections.abc import Callable, Hashable

from planecheck.checkers.cnf import Cnf
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.rotations import Rotation, components_of, neighbours_of
from planecheck.subjects.tilings.proofs import obstacles
from planecheck.subjects.tilings.proofs.embeddings import Embedding, open_embeddings
from planecheck.subjects.tilings.proofs.markings import MarkingFormula
from planecheck.subjects.tilings.proofs.reading import Drat
from planecheck.subjects.tilings.proofs.stored import Case, NoTilingProof
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names

# Judges whether a refutation shows that a formula has no solution.
Replay = Callable[[Cnf, Drat], Verdict]


def check_no_tiling(graph: GivenGraph, proof: NoTilingProof, replay: Replay) -> Verdict:
    """Check that the proof rules out a tiling in each embedding that the question leaves open."""
    around = neighbours_of(graph.vertices, graph.edges)
    if proof.kind != "cases":
        if _is_true_witness(around, proof):
            return HOLDS
        return refuted("proof", f"the witness of the kind {proof.kind!r} is not true of this graph")
    if not obstacles.is_cut_off(around, proof.parts, 1):
        return refuted("proof", "the parts are not connected, disjoint and joined to one tile each")
    contracted = obstacles.contracted(around, proof.parts)
    if len(components_of(around)) != 1 or not contracted:
        return refuted("proof", "cases prove something only of a connected graph with an edge")
    return _check_cases(read_graph(contracted) if proof.parts else graph, proof, replay)


def _check_cases(graph: GivenGraph, proof: NoTilingProof, replay: Replay) -> Verdict:
    """Check that each embedding has a case that holds, or needs none.

    It needs none if it is plainly impossible, or if its mirror image has one.
    """
    asked = {embedding.key: embedding for embedding in open_embeddings(graph)}
    if not asked:
        return refuted("proof", "the graph has no embedding for the cases to be about")
    cases = cases_by_key(graph, proof)
    if len(cases) < len(proof.cases) or not cases.keys() <= asked.keys():
        return refuted("proof", "a case stands twice, or is no embedding that the question allows")
    for key, embedding in asked.items():
        if key in cases:
            verdict = _check_case(embedding, cases[key], replay)
        elif obstacles.is_plainly_impossible(embedding) or embedding.mirrored().key in cases:
            continue
        else:
            verdict = refuted("proof", "an embedding has no case")
        if not verdict:
            message = f"with the outer face {names(embedding.outer)}, {verdict.witness}"
            return refuted("proof", message, vertices=embedding.outer)
    return HOLDS


def cases_by_key(graph: GivenGraph, proof: NoTilingProof) -> dict[Hashable, Case]:
    """Return the proof's cases by the keys of their embeddings.

    That is all that a case's rotation and outer face are used for. Formulas are built from the
    embeddings that `open_embeddings` lists.
    """
    fixed = graph.plane.rotation if graph.plane else {}
    return {Embedding(case.rotation or fixed, case.outer).key: case for case in proof.cases}


def _is_true_witness(around: Rotation, proof: NoTilingProof) -> bool:
    match proof.kind:
        case "empty":
            return not around
        case "disconnected":
            return obstacles.is_disconnected(around, proof.parts)
        case "corners":
            return obstacles.lacks_corners(around, proof.parts)
        case "flat-angles":
            return obstacles.is_too_dense(around)
        case _:  # "enclosed", or "not-planar", which has no parts
            return obstacles.encloses(around, proof.parts, proof.edges)


def _check_case(embedding: Embedding, case: Case, replay: Replay) -> Verdict:
    if case.drat is None:
        if obstacles.is_crowded(embedding, case.crowded):
            return HOLDS
        return refuted("proof", f"the tiles {names(case.crowded)} have room for their flat angles")
    for region in case.regions:
        if not region or not set(region) <= embedding.rotation.keys():
            return refuted("proof", f"the region [{names(region)}] is no set of the graph's tiles")
    return replay(MarkingFormula(embedding, case.regions), case.drat)
