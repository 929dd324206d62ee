"""The graph that a document asks about, in the form that a judge takes."""

from dataclasses import replace

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.subjects.drawings.judges.answers import judge_drawing
from planemap.formats.document import Document


def graph_as_asked(document: Document) -> GivenGraph:
    """Return the graph with just the rotation and the outer face that the document states.

    An answer must keep those, and is free in all else.
    """
    if document.has("rotation"):
        return read_graph(document.graph())
    ends = document.edge_rows()
    without_edges = read_graph((), document.vertices(), document.outer())
    return replace(without_edges, ends=ends)


def tiling_question(document: Document) -> GivenGraph:
    """Return the graph as `ttg` takes it: positions that draw the edges fix the embedding too."""
    graph = graph_as_asked(document)
    if not document.fields.get("positions"):
        return graph
    if judge_drawing(graph, document.positions(), document.routes()):
        return read_graph(document.graph())
    return graph
