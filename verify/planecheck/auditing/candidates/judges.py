"""Judging a candidate's answer, which arrives as JSON values of any shape."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from planecheck.auditing.candidates.instances import Placed
from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.roles import roles_of, triples_of
from planecheck.checkers.structure import check_minimal, check_structure
from planecheck.checkers.tiling import check_tiling
from planecheck.claims.claim import shared
from planecheck.verdict import HOLDS, Verdict, Witness, refuted
from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.document import Document
from planemap.graph.plane_graph import PlaneGraph


def judge_layout(graph: PlaneGraph, answer: Any) -> Verdict:
    return _by_vertex(graph, "positions", answer, lambda points: _crossings(graph, points))


def judge_drawing(graph: PlaneGraph, answer: Any) -> Verdict:
    return _by_vertex(graph, "positions", answer, lambda points: check_drawing(graph, points))


def judge_structure(graph: PlaneGraph, answer: Any) -> Verdict:
    return _as_triples(graph, answer, check_structure)


def judge_minimal(graph: PlaneGraph, answer: Any) -> Verdict:
    return _as_triples(graph, answer, check_minimal)


def judge_structures(graph: PlaneGraph, answer: Any) -> Verdict:
    from planecheck.models.transversal import oriented_structures

    if not isinstance(answer, list):
        return _malformed(answer, "a list of structures")
    listed = set()
    for structure in answer:
        if not (verdict := judge_structure(graph, structure)):
            return verdict
        if (roles := roles_of(graph, _triples(graph, structure))) in listed:
            return refuted("repeated", "a structure is listed twice").showing(structure=structure)
        listed.add(roles)
    expected = oriented_structures(graph)
    for roles in expected:
        if roles not in listed:
            message = f"it lists {len(listed)} of the {len(expected)} structures, and not this one"
            return refuted("missing", message).showing(structure=triples_of(graph, roles))
    return HOLDS


def judge_tiling(graph: PlaneGraph, answer: Any) -> Verdict:
    """A tiling may have any embedding; a None is wrong if the given embedding has one."""
    if answer is not None:
        bare = graph.to_networkx()
        bare.graph.clear()
        return _by_vertex(graph, "triangles", answer, lambda tiles: check_tiling(bare, tiles))
    from planecheck.engines.tilings import find_tilings

    tiling = next(find_tilings(graph))
    if isinstance(tiling, Witness):
        return HOLDS
    verdict = refuted("missed", "the candidate found no tiling, but this is one")
    return verdict.showing(triangles=tiling.triangles)


def judge_crossing_test(placed: Placed, answer: Any) -> Verdict:
    if answer not in (True, False, "holds", "refuted"):
        return _malformed(answer, "true or false")
    answer = answer in (True, "holds")
    fault = _exact_verdict(placed).witness
    if fault is None:
        return HOLDS if answer else refuted("rejected", "the candidate rejects a plane drawing")
    message = f"the candidate accepts a drawing in which {fault}"
    return Verdict(replace(fault, message=message)) if answer else HOLDS


def kind_of_drawing(placed: Placed) -> str:
    fault = _exact_verdict(placed).witness
    return "valid" if fault is None else fault.kind


@shared
def _exact_verdict(placed: Placed) -> Verdict:
    return _crossings(*placed)


def _crossings(graph: PlaneGraph, positions: Any) -> Verdict:
    return check_drawing(graph.edges, positions, vertices=graph.vertices)


def _by_vertex(
    graph: PlaneGraph, key: str, answer: Any, check: Callable[[Any], Verdict]
) -> Verdict:
    if isinstance(answer, list) and len(answer) == graph.vertex_count:
        answer = {str(v): value for v, value in enumerate(answer)}
    if not isinstance(answer, Mapping):
        return _malformed(answer, "a mapping with a key for each vertex")
    values = {v: answer[str(v)] for v in graph.vertices if str(v) in answer}
    return check(values).showing(**{key: values})


def _as_triples(graph: PlaneGraph, answer: Any, check: Callable[..., Verdict]) -> Verdict:
    try:
        triples = _triples(graph, answer)
    except InputError:
        return _malformed(answer, "a list of (tail, head, colour)")
    return check(graph, triples).showing(structure=triples)


def _triples(graph: PlaneGraph, answer: Any) -> list[tuple[Any, Any, str]]:
    vertex = {str(v): v for v in graph.vertices}
    triples = Document({"structure": answer}).structure()
    return [(vertex.get(tail, tail), vertex.get(head, head), hue) for tail, head, hue in triples]


def _malformed(answer: Any, wanted: str) -> Verdict:
    return refuted("malformed", f"the candidate answered {brief(answer)}, and not {wanted}")
