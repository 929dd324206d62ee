"""Positions for a graph that comes without any."""

from collections import Counter

import numpy as np

from planemap.drawing.result import Drawing
from planemap.drawing.transversal import tight_drawing
from planemap.errors import InputError, NotPlanarError
from planemap.formats.document import Document
from planemap.graph.plane_graph import PlaneGraph
from planemap.pictures import content
from planemap.pictures.content import Fields
from planemap.pictures.scene import Floats
from planemap.transversal.irreducible import why_not_irreducible
from planemap.transversal.structure import BLUE_OUT, BORDER, RED_OUT, Structure

_MOST_ON_A_CIRCLE, _MOST_ON_SPRINGS = 7, 400


def laid_out(document: Document) -> Fields:
    """The document's fields with `positions`: a plane drawing if there is one to be had."""
    fields = dict(document.without("routes").fields)
    try:
        return fields | {"positions": _plane_drawing(document).positions}
    except NotPlanarError as error:
        degrees = Counter(end for edge in error.kuratowski for end in edge)
        branches = [vertex for vertex, degree in degrees.items() if degree > 2]
        message = f"Not planar: this is a subdivided {'K5' if len(branches) == 5 else 'K3,3'}."
        obstacle = {"message": message, "vertices": branches, "edges": error.kuratowski}
    except Exception as error:  # reports show the very graphs on which an algorithm fails
        obstacle = {"message": f"There is no plane drawing to show: {error}"}
    fields["witness"] = fields.get("witness") or obstacle
    if not (vertices := content.vertices_of(fields)):
        raise InputError("there is nothing to paint: the document holds no graph and no polygon")
    points = _loose_layout(vertices, content.edges_of(fields)).round(4).tolist()
    return fields | {"positions": dict(zip(vertices, points, strict=True))}


def _plane_drawing(document: Document) -> Drawing:
    from planemap.drawing.methods import draw

    graph = document.graph()
    if document.fields.get("structure") and why_not_irreducible(graph) is None:
        # Only its own drawing makes a structure's red edges go up and its blue edges right.
        structure = _structure(graph, document.fields["structure"])
        if structure is not None:
            return tight_drawing(structure)
    return draw(graph)


def _structure(graph: PlaneGraph, triples: list[list[str]]) -> Structure | None:
    """The structure that the triples spell, or None if it is wrong and so has no drawing."""
    edge_code = {(u, v): RED_OUT if colour == "red" else BLUE_OUT for u, v, colour in triples}
    edge_code |= {(v, u): forward ^ 2 for (u, v), forward in edge_code.items()}
    half_edges = (pair for edge in graph.edges for pair in (edge, edge[::-1]))
    edge_codes = np.array([edge_code.get(pair, BORDER) for pair in half_edges], np.int8)
    corners = [graph.index_of(vertex) for vertex in graph.outer]
    for v in range(graph.vertex_count):
        around = edge_codes[graph.half_edges_at(v)]
        runs = around[around != np.roll(around, 1)].tolist()
        if v in corners:
            is_sound = sorted(runs) == [BORDER, corners.index(v)] and sum(around == BORDER) == 2
        else:
            is_sound = len(runs) == 4 and runs == [(runs[0] + step) % 4 for step in range(4)]
        if not is_sound:
            return None
    return Structure(graph, edge_codes)


def _loose_layout(vertices: list[str], edges: list[content.Pair]) -> Floats:
    if _MOST_ON_A_CIRCLE < len(vertices) <= _MOST_ON_SPRINGS:
        import networkx as nx

        graph: nx.Graph[str] = nx.empty_graph(vertices)
        graph.add_edges_from(edges)
        # Components keep apart if vertices without a path between them count as a few steps away.
        steps = nx.floyd_warshall_numpy(graph)
        steps[np.isinf(steps)] = steps[np.isfinite(steps)].max() + 1
        rows = (dict(zip(vertices, row, strict=True)) for row in steps)
        positions = nx.kamada_kawai_layout(graph, dict(zip(vertices, rows, strict=True)))
        return np.array([positions[vertex] for vertex in vertices])
    angles = np.linspace(0, 2 * np.pi, len(vertices), endpoint=False)
    return np.column_stack([np.sin(angles), np.cos(angles)])
