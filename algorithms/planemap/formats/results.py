"""Files for users of the library: graphs in, and results out."""

import os
import warnings
from typing import Any

from planemap.errors import InputError
from planemap.formats.document import Document, graph_fields
from planemap.formats.reading import read_documents
from planemap.formats.writing import open_writer
from planemap.graph.plane_graph import PlaneGraph
from planemap.polygons.polygon import Polygon
from planemap.polygons.triangulation import PolygonTriangulation
from planemap.transversal.structure import Structure


def read_graphs(path: str | os.PathLike[str], *, format: str | None = None) -> list[PlaneGraph]:
    """The graphs of a file in any format, with strings as vertices. `format` is as for --from.

    What had to be guessed about the file is issued as a warning.
    """
    graphs = []
    for document in read_documents(os.fspath(path), format):
        if isinstance(document, InputError):
            raise document
        try:
            graphs.append(document.graph())
        except InputError as error:
            error.args = (f"{document.place}: {error}",)
            raise
        for note in document.notes:
            warnings.warn(f"{document.place}: {note}", stacklevel=2)
    return graphs


def save(result: Any, path: str | os.PathLike[str]) -> None:
    """Write a graph or any result as a document or a picture, as the file's extension says."""
    with open_writer(path, None, warnings.warn) as write:
        write(document_of(result))


def document_of(result: Any) -> Document:
    """A graph, a structure, a drawing, a rectangular dual, a tiling or a polygon, as a document."""
    if isinstance(result, Polygon):
        return Document({"polygon": result.points})
    if isinstance(result, PolygonTriangulation):
        return document_of(result.polygon).updated(diagonals=result.diagonals)
    if isinstance(result, PlaneGraph):
        return Document(graph_fields(result))
    if not isinstance(getattr(result, "graph", None), PlaneGraph):
        raise InputError(f"expected a PlaneGraph or a result; got {type(result).__name__}")
    keys = "structure", "positions", "rectangles", "triangles"
    answers = {key: value for key in keys if (value := getattr(result, key, None)) is not None}
    answers |= {"structure": result} if isinstance(result, Structure) else {}
    return document_of(result.graph).updated(outer=result.graph.outer, **answers)
