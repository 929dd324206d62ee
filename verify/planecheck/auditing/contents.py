"""Judging whatever a document holds."""

from collections.abc import Callable
from typing import Any

from planecheck.checkers.diagonals import check_diagonals
from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.rectangles import check_rectangles
from planecheck.checkers.structure import check_structure
from planecheck.checkers.tiling import check_tiling
from planecheck.verdict import HOLDS, Verdict, Witness, refuted
from planemap.errors import InputError, NotPlanarError
from planemap.formats.document import Document

_SECONDS_TO_CONFIRM_A_NO = 60


def check_contents(document: Document) -> dict[str, Verdict]:
    """A verdict for each answer in the document, by its key."""
    verdicts = {key: check(document) for key, check in _CHECKS.items() if key in document}
    if not verdicts:
        if "rotation" in document or "edges" in document:
            document.graph()  # A malformed graph is the more useful thing to report.
        raise InputError(f"nothing to check: the document has none of {', '.join(_CHECKS)}")
    return verdicts


def _has_rotation(document: Document) -> bool:
    return document.fields.get("rotation") is not None


def _graph(document: Document) -> Any:
    """An answer must keep only the embedding that the document states."""
    if _has_rotation(document):
        return document.graph()
    import networkx as nx

    graph: nx.Graph[str] = nx.Graph(outer=document.outer())
    graph.add_nodes_from(document.vertices())
    graph.add_edges_from(document.edges())
    return graph


def _positions(document: Document) -> Verdict:
    if _has_rotation(document):
        return check_drawing(document.graph(), document.positions())
    edges, vertices = document.edges(), document.vertices()
    return check_drawing(edges, document.positions(), vertices=vertices, outer=document.outer())


def _structure(document: Document) -> Verdict:
    graph, triples = document.graph(), document.structure()
    verdict = check_structure(graph, triples)
    if verdict or graph.outer_is_fixed:
        return verdict
    # Without `outer`, any vertex of the 4-gon may be S_r, and without a rotation, on either side.
    sides = [graph] if _has_rotation(document) else [graph, graph.mirrored()]
    rootings = (g.with_outer_half_edge(h) for g in sides for h in g.face_walk(g.outer_half_edge))
    return HOLDS if any(check_structure(rooting, triples) for rooting in rootings) else verdict


def _triangles(document: Document) -> Verdict:
    if (triangles := document.triangles()) is not None:
        return check_tiling(_graph(document), triangles)
    from planecheck.engines.tilings import find_tilings

    try:
        graph = document.graph()
    except NotPlanarError:
        return HOLDS
    keep, seconds = _has_rotation(document), _SECONDS_TO_CONFIRM_A_NO
    if isinstance(next(find_tilings(graph, keep_rotation=keep, seconds=seconds)), Witness):
        return HOLDS
    return refuted("missed", "the document says that there is no tiling, but `ttg` finds one")


_CHECKS: dict[str, Callable[[Document], Verdict]] = {
    "structure": _structure,
    "positions": _positions,
    "rectangles": lambda document: check_rectangles(_graph(document), document.rectangles()),
    "triangles": _triangles,
    "diagonals": lambda document: check_diagonals(document.polygon(), document.diagonals()),
}
