"""Judging whatever a document holds."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from planecheck import defaults
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.judges.drawings import judge_drawing, judge_rectangles
from planecheck.judges.polygons import judge_diagonals, judge_triangles
from planecheck.judges.structures import judge_structure
from planecheck.judges.tilings import judge_no_tiling, judge_tiling
from planecheck.verdict import HOLDS, Verdict
from planemap.errors import InputError
from planemap.formats.document import Document


def check_contents(document: Document, *, conforming: bool = True) -> dict[str, Verdict]:
    """A verdict for each answer in the document, by its key."""
    checks = dict(_CHECKS)
    if "polygon" in document and isinstance(document.fields.get("triangles"), list):
        checks["triangles"] = partial(_polygon_triangles, conforming=conforming)
    verdicts = {key: check(document) for key, check in checks.items() if key in document}
    if not verdicts:
        if "rotation" in document or "edges" in document:
            document.graph()  # A malformed graph is the more useful thing to report.
        raise InputError(f"nothing to check: the document has none of {', '.join(_CHECKS)}")
    return verdicts


def _question(document: Document) -> GivenGraph:
    """An answer must keep only the embedding that the document states."""
    if document.has("rotation"):
        return read_graph(document.graph())
    ends = document.edge_rows()
    return replace(read_graph((), document.vertices(), document.outer()), ends=ends)


def _structure(document: Document) -> Verdict:
    graph, triples = document.graph(), document.structure()
    verdict = judge_structure(graph, triples)
    if verdict or graph.outer_is_fixed:
        return verdict
    # Without `outer`, any vertex of the 4-gon may be S_r, and without a rotation, on either side.
    sides = [graph] if document.has("rotation") else [graph, graph.mirrored()]
    rootings = (g.with_outer_half_edge(h) for g in sides for h in g.face_walk(g.outer_half_edge))
    return HOLDS if any(judge_structure(rooting, triples) for rooting in rootings) else verdict


def _positions(document: Document) -> Verdict:
    question, rows = _question(document), document.position_rows()
    return judge_drawing(
        question, document.positions() if rows is None else rows, document.routes()
    )


def _polygon_triangles(document: Document, conforming: bool) -> Verdict:
    return judge_triangles(document.rings(), document.polygon_triangles(), conforming=conforming)


def _triangles(document: Document) -> Verdict:
    if (triangles := document.triangles()) is not None:
        return judge_tiling(_question(document), triangles)
    from planecheck.engines.tilings import some_tiling

    # As for `ttg`, positions that draw the edges are part of the question.
    is_drawn = document.fields.get("positions") and _positions(document)
    question = document.graph() if is_drawn else _question(document)
    return judge_no_tiling(question, partial(some_tiling, time_limit=defaults.SEARCH_SECONDS))


_CHECKS: dict[str, Callable[[Document], Verdict]] = {
    "structure": _structure,
    "positions": _positions,
    "rectangles": lambda document: judge_rectangles(_question(document), document.rectangles()),
    "triangles": _triangles,
    "diagonals": lambda document: judge_diagonals(document.rings(), document.diagonals()),
}
