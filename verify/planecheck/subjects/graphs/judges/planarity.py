"""The judge of planarity tests. It believes no search: each verdict rests on a certificate."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.kuratowski import check_kuratowski
from planecheck.checkers.rotations import Rotation, neighbours_of
from planecheck.subjects.graphs.judges.embeddings import judge_rotation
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
    """The answer is true, and so is any certificate. `search` finds one where that is lacking."""
    given = read_graph(graph).bare()
    own = None if certificate is None else _judge_certificate(given, is_planar, certificate)
    if own:
        return HOLDS
    proof = search(given)
    if not (sound := _judge_certificate(given, isinstance(proof, Mapping), proof)):
        raise UndecidedError(f"our own planarity test gave no proof: {sound.witness}")
    if isinstance(proof, Mapping):
        if not is_planar:
            why = "these clockwise neighbours satisfy Euler's formula"
            message = f"the candidate rejects a planar graph: {why}: {dict(proof)}"
            return refuted("rejected", message)
    elif is_planar:
        branches = [v for v, around in neighbours_of((), proof).items() if len(around) > 2]
        kind = "K5" if len(branches) == 5 else "K3,3"
        message = f"the candidate accepts a graph with a subdivided {kind} on {names(branches)}"
        return refuted("accepted", message, vertices=branches, edges=proof)
    if own is None or own.witness is None:
        return HOLDS
    message = f"the answer is right, but its certificate is not: {own.witness}"
    return refuted("certificate", message, vertices=own.witness.vertices)


def _judge_certificate(graph: GivenGraph, is_planar: bool, certificate: Certificate) -> Verdict:
    if isinstance(certificate, Mapping) != is_planar:
        wanted = "the neighbours around each vertex" if is_planar else "a list of edges"
        return refuted("malformed", f"it should be {wanted}")
    if isinstance(certificate, Mapping):
        return judge_rotation(graph, dict.fromkeys(graph.vertices, ()) | dict(certificate))
    return check_kuratowski(graph, certificate)
