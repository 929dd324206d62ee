"""Judging whatever a document holds."""

from collections.abc import Callable, Sequence
from functools import partial

from planecheck import defaults
from planecheck.checkers.edge_colours import Triple, require_outer_4_cycle
from planecheck.operations.check_negatives import NegativeAnswerJudge
from planecheck.operations.questions import graph_as_asked
from planecheck.subjects.drawings.judges.answers import judge_drawing, judge_rectangles
from planecheck.subjects.polygons.judges.triangulations import judge_diagonals, judge_triangles
from planecheck.subjects.tilings.judges.answers import judge_tiling
from planecheck.subjects.transversal.judges import judge_structure
from planecheck.verdict import Verdict
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.graph.plane_graph import PlaneGraph


def check_contents(
    document: Document,
    *,
    conforming: bool = True,
    negatives: NegativeAnswerJudge | None = None,
) -> dict[str, Verdict]:
    """A verdict for each answer in the document, by its key."""
    negatives = negatives or NegativeAnswerJudge(document, defaults.SEARCH_SECONDS)
    checks: dict[str, Callable[[Document], Verdict]] = {
        "structure": _structure,
        "positions": _positions,
        "rectangles": lambda _: judge_rectangles(graph_as_asked(document), document.rectangles()),
        "triangles": partial(_triangles, conforming=conforming, negatives=negatives),
        "diagonals": lambda _: judge_diagonals(document.rings(), document.diagonals()),
        "lattice": partial(_lattice, negatives=negatives),
    }
    held = [
        key for key in checks if key in document and (key != "lattice" or _has_lattice(document))
    ]
    if not held:
        if "rotation" in document or "edges" in document:
            document.graph()  # A malformed graph is the more useful thing to report.
        raise InputError(f"nothing to check: the document has none of {', '.join(checks)}")
    return {key: checks[key](document) for key in held}


def _has_lattice(document: Document) -> bool:
    """The word is common enough to be a user's own key, as for the shape of a grid."""
    lattice = document.fields["lattice"]
    return isinstance(lattice, dict) and not lattice.keys().isdisjoint(("structures", "covers"))


def _rooted_for(document: Document, triples: Sequence[Triple]) -> PlaneGraph:
    """Without `outer`, any vertex of the 4-gon may be S_r; without a rotation, on either side."""
    graph = document.graph()
    if graph.outer_is_fixed or judge_structure(graph, triples):
        return graph
    sides = [graph] if document.has("rotation") else [graph, graph.mirrored()]
    rootings = (g.with_outer_half_edge(h) for g in sides for h in g.face_walk(g.outer_half_edge))
    return next((rooting for rooting in rootings if judge_structure(rooting, triples)), graph)


def _structure(document: Document) -> Verdict:
    graph, triples = document.graph(), document.structure()
    return judge_structure(graph, triples) or judge_structure(
        _rooted_for(document, triples), triples
    )


def _lattice(document: Document, negatives: NegativeAnswerJudge) -> Verdict:
    structures = document.lattice()[0]
    graph = _rooted_for(document, structures[0]) if structures else document.graph()
    require_outer_4_cycle(graph)
    return negatives.lattice(graph)


def _positions(document: Document) -> Verdict:
    question, rows = graph_as_asked(document), document.position_rows()
    return judge_drawing(
        question, document.positions() if rows is None else rows, document.routes()
    )


def _triangles(document: Document, conforming: bool, negatives: NegativeAnswerJudge) -> Verdict:
    if "polygon" in document and isinstance(document.fields.get("triangles"), list):
        return judge_triangles(
            document.rings(), document.polygon_triangles(), conforming=conforming
        )
    if (triangles := document.triangles()) is None:
        return negatives.no_tiling()
    return judge_tiling(graph_as_asked(document), triangles)
