"""`planemap.save` and `planemap.read_graphs`, against the JSON module and networkx."""

import json
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from warnings import catch_warnings

import planemap
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.rotations import faces_of
from planecheck.claims.helpers import as_networkx, attempt, equal, is_graph_asked, relabelled
from planecheck.core.claim import claim
from planecheck.subjects.drawings.judges.answers import judge_drawing
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.graphs.judges.embeddings import judge_embedding, judge_not_planar
from planecheck.verdict import Verdict, assume, first_failure
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph

_MANUAL = "Formats (docs/formats.md)"


@claim("files.save", family="plane", source=_MANUAL, max_size=4, sample_sizes=(10,))
def save(graph: PlaneGraph) -> Verdict:
    """A saved graph has its rotation and outer face, and a saved drawing its exact positions."""
    graph = relabelled(graph)
    assume(graph.edge_count)

    def saved(result: object) -> Any:
        with TemporaryDirectory() as folder:
            planemap.save(result, path := Path(folder, "saved.json"))
            return json.loads(path.read_bytes())

    def holds_the_graph(document: dict[str, Any]) -> Verdict:
        return judge_embedding(graph, document.get("rotation", {}), document.get("outer", ()))

    drawing = planemap.draw(graph, "fary")
    plain, drawn = saved(graph), saved(drawing)
    positions = {v: tuple(map(Fraction, xy)) for v, xy in drawn.get("positions", {}).items()}
    return (
        holds_the_graph(plain)
        and holds_the_graph(drawn)
        and judge_drawing(graph, positions)
        and equal(positions, "the file", dict(drawing.positions), "the drawing")
    )


@claim("files.read", family="plane", source=_MANUAL, max_size=4, sample_sizes=(10,))
def read(graph: PlaneGraph) -> Verdict:
    """A file of documents gives its graphs in order, each with the embedding that it states."""
    graph = relabelled(graph)
    reflected = {v: around[::-1] for v, around in graph.rotation.items()}
    documents = [
        {"rotation": graph.rotation, "outer": graph.outer},
        {"vertices": [*graph.vertices], "edges": graph.edges},
        {"rotation": reflected},
    ]
    questions = graph, read_graph(graph).bare(), PlaneGraph.from_rotation(reflected)
    with TemporaryDirectory() as folder:
        path = Path(folder, "graphs.jsonl")
        path.write_text("\n".join(map(json.dumps, documents)))
        graphs = planemap.read_graphs(path)

    def verdicts() -> Iterator[Verdict]:
        yield equal(len(graphs), "reading", len(documents), "the file")
        yield from map(is_graph_asked, questions, graphs)

    return first_failure(verdicts())


@claim("files.formats", family=EDGE_LISTS, source=_MANUAL, max_size=5)
def other_formats(graph: GivenGraph) -> Verdict:
    """What networkx writes as graph6, sparse6, GraphML or GML is read as that graph, or refused
    with a subdivided K5 or K3,3. Networkx reads a saved graph6 or GraphML file as that graph."""
    import networkx as nx

    numbered = nx.relabel_nodes(nx.convert_node_labels_to_integers(as_networkx(graph)), str)
    writers: dict[str, Any] = {"graph6": nx.write_graph6, "sparse6": nx.write_sparse6}
    writers |= {"graphml": nx.write_graphml, "gml": nx.write_gml}

    def verdicts(folder: str) -> Iterator[Verdict]:
        for name, write in writers.items():
            write(nx.relabel_nodes(numbered, int), path := Path(folder, f"graph.{name}"))
            for named_format in name, None:
                read = attempt(planemap.read_graphs, path, format=named_format)
                if isinstance(read, InputError):
                    yield judge_not_planar(numbered, getattr(read, "kuratowski", ()), str(read))
                    return
                yield equal(len(read), f"for {name}, reading", 1, "the file")
                yield is_graph_asked(numbered, read[0])
        plane = planemap.PlaneGraph.from_networkx(numbered)
        for name, read_back in ("graph6", nx.read_graph6), ("graphml", nx.read_graphml):
            planemap.save(plane, path := Path(folder, f"saved.{name}"))
            yield is_graph_asked(read_graph(nx.relabel_nodes(read_back(path), str)).bare(), plane)

    assume(graph.vertices)
    with TemporaryDirectory() as folder:
        return first_failure(verdicts(folder))


@claim("files.meshes", family="polyhedra", source=_MANUAL, max_size=6, sample_sizes=(20,))
def meshes(graph: PlaneGraph) -> Verdict:
    """A polyhedron's faces in OBJ give its rotation, also with every other one reversed. Without
    any one face they give a disk, which has that face outside."""
    number = {vertex: str(i) for i, vertex in enumerate(graph.vertices, 1)}
    rotation = {number[v]: [number[u] for u in around] for v, around in graph.rotation.items()}
    faces = faces_of(rotation)

    def verdict(outer: tuple[str, ...] | None) -> Verdict:
        lines = [f"v {i} 0 {i}" for i in number.values()]
        kept = (face for face in faces if face != outer)
        lines += (f"f {' '.join(face[:: (-1) ** i])}" for i, face in enumerate(kept))
        with TemporaryDirectory() as folder, catch_warnings(action="ignore"):
            (path := Path(folder, "mesh")).write_text("\n".join(lines))
            (read,) = planemap.read_graphs(path)
        return judge_embedding(
            PlaneGraph.from_rotation(rotation, outer=outer), read.rotation, read.outer
        )

    return first_failure(map(verdict, [None, *faces]))
