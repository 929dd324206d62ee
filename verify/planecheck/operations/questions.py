"""What a document asks, as a judge takes it."""

from dataclasses import replace

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.subjects.drawings.judges.answers import judge_drawing
from planemap.formats.document import Document


def graph_as_asked(document: Document) -> GivenGraph:
    """An answer must keep only the embedding that the document states."""
    if document.has("rotation"):
        return read_graph(document.graph())
    ends = document.edge_rows()
    return replace(read_graph((), document.vertices(), document.outer()), ends=ends)


def tiling_question(document: Document) -> GivenGraph:
    """As for `ttg`, positions that draw the edges are part of it."""
    question = graph_as_asked(document)
    if document.fields.get("positions") and judge_drawing(
        question, document.positions(), document.routes()
    ):
        return read_graph(document.graph())
    return question
