"""What several claims want to know of a document that `planecheck draw` has written."""

from typing import Any

from planecheck.checkers.edge_colours import edge_codes_of
from planecheck.checkers.structure import check_monotone
from planecheck.claims.helpers import equal
from planecheck.subjects.drawings.judges.answers import judge_drawing, judge_grid, judge_rectangles
from planecheck.subjects.graphs.judges.embeddings import judge_embedding
from planecheck.subjects.transversal.judges import judge_structure
from planecheck.verdict import Verdict
from planemap.exact import exact_number
from planemap.formats.document import Document


def is_drawn(question: Any, answer: Document, method: str) -> Verdict:
    """Whether the document draws the graph that was asked about, and all that it states is true.

    It states an embedding, a width and a height, a method, and sometimes a structure.
    """
    fields = answer.fields
    if not (verdict := judge_embedding(question, fields["rotation"], fields["outer"])):
        return verdict
    graph = answer.graph()
    triples = answer.structure() if "structure" in answer else []
    has_rectangles = method == "rectangular"
    shapes: dict[str, Any] = answer.rectangles() if has_rectangles else answer.positions()
    width = exact_number(fields["width"])
    height = exact_number(fields["height"])

    if has_rectangles:
        verdict = judge_rectangles(graph, shapes, triples)
    else:
        verdict = judge_drawing(graph, shapes)
    verdict = verdict and judge_grid(shapes.values(), width, height, integer=method != "fary")
    if verdict and triples:
        verdict = judge_structure(graph, triples)
        if verdict and not has_rectangles:
            verdict = check_monotone(graph, edge_codes_of(graph, triples), shapes)
    if verdict and method != "auto":
        verdict = equal(fields["method"], "the document", method, "the option")
    return verdict.showing(method=method)
