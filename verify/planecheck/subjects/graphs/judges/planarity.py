"""The judge of planarity tests. It trusts no test, not even ours, but only certificates."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.kuratowski import check_kuratowski
from planecheck.checkers.rotations import Rotation
from planecheck.subjects.graphs.judges.embeddings import judge_rotation, kind_and_branch_vertices
from planecheck.verdict import HOLDS, UndecidedError, Verdict, refuted
from planemap.errors import names
from planemap.graph.plane_graph import Edge

# A plane rotation for a yes, and the edges of a subdivided K5 or K3,3 for a no.
Certificate: TypeAlias = Rotation | Sequence[Edge]


def judge_planarity_test(
    graph: Any,
    is_planar: bool,
    certificate: Certificate | None,
    search: Callable[[GivenGraph], Certificate],
) -> Verdict:
    """Judge that the answer `is_planar` is true, and that its certificate is, if it has one.

    A right certificate settles the matter. Otherwise `search` finds one, which is checked too.
    """
    given = read_graph(graph).bare()
    certificate_fault = None
    if certificate is not None:
        certificate_fault = _judge_certificate(given, is_planar, certificate).witness
        if certificate_fault is None:
            return HOLDS
    verdict = _judge_by_search(given, is_planar, search)
    if not verdict or certificate_fault is None:
        return verdict
    message = f"the answer is right, but its certificate is not: {certificate_fault}"
    return refuted("certificate", message, vertices=certificate_fault.vertices)


def _judge_by_search(
    graph: GivenGraph, is_planar: bool, search: Callable[[GivenGraph], Certificate]
) -> Verdict:
    """Judge the answer alone, by a certificate of our own."""
    proof = search(graph)
    proof_verdict = _judge_certificate(graph, isinstance(proof, Mapping), proof)
    if not proof_verdict:
        raise UndecidedError(f"our own planarity test gave no proof: {proof_verdict.witness}")
    if isinstance(proof, Mapping):
        if is_planar:
            return HOLDS
        why = "these clockwise neighbours satisfy Euler's formula"
        return refuted("rejected", f"the candidate rejects a planar graph: {why}: {dict(proof)}")
    if not is_planar:
        return HOLDS
    kind, branches = kind_and_branch_vertices(proof)
    message = f"the candidate accepts a graph with a subdivided {kind} on {names(branches)}"
    return refuted("accepted", message, vertices=branches, edges=proof)


def _judge_certificate(graph: GivenGraph, is_planar: bool, certificate: Certificate) -> Verdict:
    if isinstance(certificate, Mapping) != is_planar:
        wanted = "the neighbours around each vertex" if is_planar else "a list of edges"
        return refuted("malformed", f"it should be {wanted}")
    if isinstance(certificate, Mapping):
        # A certificate may leave out the isolated vertices.
        rotation = dict.fromkeys(graph.vertices, ()) | dict(certificate)
        return judge_rotation(graph, rotation)
    return check_kuratowski(graph, certificate)
