"""A candidate's answer arrives as JSON values of any shape. Each role reads it for its judge."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any, TypeAlias

from planecheck.candidates.instances import Placed
from planecheck.checkers.edge_colours import Triple
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.polygons import corner_numbers
from planecheck.core.context import shared
from planecheck.subjects.drawings.judges.answers import judge_crossing_test
from planecheck.subjects.graphs.judges.planarity import Certificate, judge_planarity_test
from planecheck.subjects.polygons.families.floats import exactly, has_floats
from planecheck.subjects.polygons.judges.meetings import judge_intersections, judge_simplicity_test
from planecheck.subjects.polygons.judges.triangulations import judge_triangles
from planecheck.subjects.tilings.judges.answers import judge_no_tiling, judge_tiling
from planecheck.subjects.transversal.judges import judge_structures
from planecheck.verdict import Verdict, refuted
from planemap.errors import InputError, NotPlanarError
from planemap.exact import brief
from planemap.formats.document import Document
from planemap.formats.fields import items_of, label
from planemap.graph.plane_graph import PlaneGraph

Judge: TypeAlias = Callable[[Any, Any], Verdict]

_YES = True, "holds"
_YES_OR_NO = *_YES, False, "refuted"


def by_vertex(
    judge: Judge, graph: PlaneGraph, answer: Any, may_have_helpers: bool = True
) -> Verdict:
    """A layout may also place vertices that it added for its own use. A tile too many is wrong."""
    if isinstance(answer, list) and len(answer) == graph.vertex_count:
        answer = {str(v): value for v, value in enumerate(answer)}
    if not isinstance(answer, Mapping):
        return _malformed(answer, "a mapping with a key for each vertex")
    vertex = {str(v): v for v in graph.vertices}
    kept = (name for name in answer if name in vertex or not may_have_helpers)
    try:
        return judge(graph, {vertex.get(name, name): answer[name] for name in kept})
    except InputError as error:  # the question is sound, so the answer is of the wrong kind
        return refuted("malformed", str(error))


def as_triples(judge: Judge, graph: PlaneGraph, answer: Any) -> Verdict:
    triples = _triples(graph, answer)
    return triples if isinstance(triples, Verdict) else judge(graph, triples)


def as_structures(graph: PlaneGraph, answer: Any) -> Verdict:
    if not isinstance(answer, list):
        return _malformed(answer, "a list of structures")
    structures = []
    for each in answer:
        if isinstance(triples := _triples(graph, each), Verdict):
            return triples
        structures.append(triples)
    return judge_structures(graph, structures)


def as_tiling(graph: PlaneGraph, answer: Any) -> Verdict:
    """A tiling may have any embedding; a None is wrong if the given embedding has one."""
    if answer is not None:
        return by_vertex(_judge_in_any_embedding, graph, answer, may_have_helpers=False)
    from planecheck.subjects.tilings.engines.search import some_tiling

    return judge_no_tiling(graph, some_tiling)


def as_crossing_test(placed: Placed, answer: Any) -> Verdict:
    if answer not in _YES_OR_NO:
        return _malformed(answer, "true or false")
    return judge_crossing_test(*placed, answer in _YES)


def as_simplicity_test(ring: Any, answer: Any) -> Verdict:
    if answer not in _YES_OR_NO:
        return _malformed(answer, "true or false")
    return judge_simplicity_test(exactly(ring), answer in _YES)


def as_planarity_test(graph: GivenGraph, answer: Any) -> Verdict:
    said, proof = answer if isinstance(answer, list) and len(answer) == 2 else (answer, None)
    if said not in _YES_OR_NO:
        return _malformed(answer, "true or false, alone or with a certificate")
    vertex = {str(v): v for v in graph.vertices}
    if said in _YES and isinstance(proof, list):  # a list for each vertex
        proof = dict(enumerate(proof))
    try:
        if isinstance(proof, Mapping):
            proof = {
                vertex[label(v)]: [vertex[label(u)] for u in items_of(around, "neighbours")]
                for v, around in proof.items()
            }
        elif proof is not None:
            pairs = (items_of(edge, "an edge", 2) for edge in items_of(proof, "edges"))
            proof = read_graph([(vertex[label(u)], vertex[label(v)]) for u, v in pairs]).edges
    except (InputError, KeyError):
        return _malformed(proof, "a rotation or a list of edges, on the graph's vertices")
    return judge_planarity_test(graph, said in _YES, proof, our_certificate)


@shared
def our_certificate(graph: GivenGraph) -> Certificate:
    try:
        return PlaneGraph.from_edges(graph.edges, vertices=graph.vertices).rotation
    except NotPlanarError as error:
        return list(error.kuratowski)


def as_triangles(rings: Any, answer: Any) -> Verdict:
    if not isinstance(answer, list):
        return _malformed(answer, "a list of triangles")
    triangles = _as_printed_floats(answer) if has_floats(rings) else answer
    try:
        return judge_triangles(rings, triangles)
    except InputError as error:  # the question is sound, so the answer is of the wrong kind
        return refuted("malformed", str(error))


def as_intersections(segments: Any, answer: Any) -> Verdict:
    if not isinstance(answer, list):
        return _malformed(answer, "a list of pairs")
    pairs = []
    for item in answer:
        pair = corner_numbers(item, 2, len(segments))
        if pair is None or pair[0] == pair[1]:
            return _malformed(item, f"two different indices from 0 to {len(segments) - 1}")
        pairs.append((pair[0], pair[1]))
    return judge_intersections(exactly(segments), pairs)


def _as_printed_floats(value: Any) -> Any:
    """A program that got floats prints just enough digits to tell each from the others."""
    if isinstance(value, list):
        return list(map(_as_printed_floats, value))
    is_rounded = isinstance(value, Decimal) or (type(value) is int and 2**53 < abs(value) < 2**1000)
    return float(value) if is_rounded else value


def _judge_in_any_embedding(graph: PlaneGraph, triangles: Any) -> Verdict:
    return judge_tiling(read_graph(graph).bare(), triangles)


def _triples(graph: PlaneGraph, answer: Any) -> list[Triple] | Verdict:
    vertex = {str(v): v for v in graph.vertices}
    try:
        triples = Document({"structure": answer}).structure()
    except InputError:
        return _malformed(answer, "a list of (tail, head, colour)")
    return [(vertex.get(tail, tail), vertex.get(head, head), hue) for tail, head, hue in triples]


def _malformed(answer: Any, wanted: str) -> Verdict:
    return refuted("malformed", f"the candidate answered {brief(answer)}, and not {wanted}")
