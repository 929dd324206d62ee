"""Finds positions for a graph that comes without any."""

from collections import Counter
from typing import Any

import numpy as np

from planemap.drawing.result import Drawing
from planemap.drawing.transversal import tight_drawing
from planemap.errors import InputError, NotPlanarError
from planemap.formats.document import Document
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes
from planemap.pictures import content
from planemap.pictures.content import Fields
from planemap.pictures.scene import Floats
from planemap.transversal.irreducible import why_not_irreducible
from planemap.transversal.structure import BLUE_IN, BLUE_OUT, BORDER, RED_IN, RED_OUT, Structure

# A graph without a plane drawing is laid out by springs at these sizes, and else on a circle.
_SIZES_FOR_SPRINGS = range(8, 401)

# The edge codes of the inner edges at each outer vertex of a structure, in the order of the walk.
# They are also the clockwise order of the codes around an inner vertex.
_CLOCKWISE_CODES = [RED_OUT, BLUE_OUT, RED_IN, BLUE_IN]


def laid_out(document: Document) -> Fields:
    """The document's fields, with new `positions` for straight edges.

    They are a plane drawing if there is one to be had. Otherwise edges may cross, and a `witness`
    says why, unless the document has one already.
    """
    fields = dict(document.without("routes").fields)
    try:
        return fields | {"positions": _plane_drawing(document).positions}
    except NotPlanarError as error:
        witness = _kuratowski_witness(error)
    except Exception as error:  # reports show the very graphs on which an algorithm fails
        witness = {"message": f"There is no plane drawing to show: {error}"}
    fields["witness"] = fields.get("witness") or witness
    vertices = content.vertices_of(fields)
    if not vertices:
        raise InputError("there is nothing to paint: the document holds no graph and no polygon")
    if len(vertices) in _SIZES_FOR_SPRINGS:
        points = _spring_layout(vertices, content.edges_of(fields))
    else:
        points = _circle_layout(len(vertices))
    return fields | {"positions": dict(zip(vertices, points.round(4).tolist(), strict=True))}


def _kuratowski_witness(error: NotPlanarError) -> dict[str, Any]:
    degrees = Counter(end for edge in error.kuratowski for end in edge)
    branches = [vertex for vertex, degree in degrees.items() if degree > 2]
    kind = "K5" if len(branches) == 5 else "K3,3"
    message = f"Not planar: this is a subdivided {kind}."
    return {"message": message, "vertices": branches, "edges": error.kuratowski}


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
    edge_codes = _edge_codes(graph, triples)
    outer = [graph.index_of(vertex) for vertex in graph.outer]
    for v in range(graph.vertex_count):
        around = edge_codes[graph.half_edges_at(v)]
        runs = around[around != np.roll(around, 1)].tolist()  # one code for each run of equal ones
        if v in outer:
            inner_code = _CLOCKWISE_CODES[outer.index(v)]
            is_sound = sorted(runs) == [BORDER, inner_code] and sum(around == BORDER) == 2
        else:
            is_sound = _is_cyclic_shift(runs, _CLOCKWISE_CODES)
        if not is_sound:
            return None
    return Structure(graph, edge_codes)


def _edge_codes(graph: PlaneGraph, triples: list[list[str]]) -> Bytes:
    """The edge code of each half-edge. It is BORDER where the triples give no colour."""
    outgoing = {(u, v): RED_OUT if colour == "red" else BLUE_OUT for u, v, colour in triples}
    incoming = {(v, u): RED_IN if colour == "red" else BLUE_IN for u, v, colour in triples}
    code_of = outgoing | incoming
    codes = []
    for u, v in graph.edges:
        codes.append(code_of.get((u, v), BORDER))
        codes.append(code_of.get((v, u), BORDER))
    return np.array(codes, np.int8)


def _is_cyclic_shift(items: list[int], cycle: list[int]) -> bool:
    return any(items == cycle[i:] + cycle[:i] for i in range(len(cycle)))


def _spring_layout(vertices: list[str], edges: list[content.Pair]) -> Floats:
    """Place the vertices so that their distances resemble those in the graph."""
    import networkx as nx

    graph: nx.Graph[str] = nx.empty_graph(vertices)
    graph.add_edges_from(edges)
    steps = nx.floyd_warshall_numpy(graph)
    # Components keep apart if vertices without a path between them count as a few steps away.
    steps[np.isinf(steps)] = steps[np.isfinite(steps)].max() + 1
    distances = {}
    for vertex, row in zip(vertices, steps, strict=True):
        distances[vertex] = dict(zip(vertices, row, strict=True))
    positions = nx.kamada_kawai_layout(graph, distances)
    return np.array([positions[vertex] for vertex in vertices])


def _circle_layout(count: int) -> Floats:
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.column_stack([np.sin(angles), np.cos(angles)])
