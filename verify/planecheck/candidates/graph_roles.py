"""The roles whose questions are graphs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from planecheck.candidates import answers
from planecheck.candidates.geometry_roles import float_demands
from planecheck.candidates.instances import (
    Placed,
    drawings_for_candidates,
    edge_lists_for_candidates,
    graphs_for_candidates,
)
from planecheck.candidates.role import Demand, Role, of_kind
from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.rotations import components_of, neighbours_of
from planecheck.core.context import shared
from planecheck.core.registry import DECLARATIONS
from planecheck.subjects.drawings.judges.answers import (
    judge_drawing,
    judge_embedded_layout,
    judge_layout,
)
from planecheck.subjects.polygons.families.floats import has_floats
from planecheck.subjects.polygons.families.placed_graphs import SEGMENTS
from planecheck.subjects.transversal.judges import judge_minimal, judge_structure
from planemap.drawing.methods import draw
from planemap.formats.document import FLOATS, Document
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.lattice import all_structures
from planemap.transversal.minimal import minimal_structure

_PLANE_FAMILIES = (
    "plane",
    "disconnected",
    "polyhedra",
    "cubic",
    "quadrangulations",
    "irreducible",
    "four-connected",
    "trees",
    "triangulations",
)
_CONNECTED = tuple(name for name in _PLANE_FAMILIES if name != "disconnected")
_DRAWINGS = {
    "valid": "accepts every plane drawing",
    "crossing": "rejects two edges that cross",
    "vertex-on-edge": "rejects a vertex on an edge",
    "overlap": "rejects two edges that overlap",
    "coincident": "rejects two vertices on one point",
}
_WITH_ISOLATED_VERTICES = {
    "isolated-valid": "accepts every plane drawing that has an isolated vertex",
    "isolated": "rejects each other drawing that has an isolated vertex",
}
_GRAPHS = {
    "planar": "accepts every connected planar graph",
    "non-planar": "rejects every other connected graph",
    "disconnected": "tells whether a graph with several components is planar",
    "isolated": "tells whether a graph with an isolated vertex is planar",
}
_MOST_STRUCTURES_OFFERED = 8


def _question(instance: PlaneGraph | Placed) -> Document:
    graph = instance.graph if isinstance(instance, Placed) else instance
    rotation = graph.rotation
    edges = [(v, u) for v, around in rotation.items() for u in around if v < u]
    fields = {
        "rotation": rotation,
        "outer": graph.outer,
        "vertices": graph.vertices,
        "edges": edges,
    }
    if not isinstance(instance, Placed):
        return Document(fields)
    return Document(
        fields | {"positions": instance.positions} | (FLOATS if has_floats(instance) else {})
    )


def _usual_reach(name: str) -> tuple[int, tuple[int, ...]]:
    """The size to which a candidate meets every member of the family, and the sampled sizes."""
    declaration = DECLARATIONS[name]
    return declaration.size_for_candidates, declaration.candidate_sample_sizes


def _on_plane_graphs(
    promise: str,
    key: str,
    judge: Callable[[Any, Any], Any],
    solve: Callable[[PlaneGraph], object],
    families: Sequence[str] = ("irreducible",),
    default_families: Sequence[str] = ("irreducible",),
    reach: Callable[[str], tuple[int, tuple[int, ...]]] = _usual_reach,
) -> Role:
    def demands(name: str) -> list[Demand]:
        size, larger = reach(name)
        family = replace(graphs_for_candidates(name), default_size=size, sample_sizes=larger)
        return [Demand("", promise, family)]

    return Role(
        question=_question,
        keys=[key],
        judge=judge,
        solve=solve,
        demands=demands,
        families=families,
        default_families=default_families,
    )


def _drawing_role(
    promise: str, judge: answers.Judge, families: Sequence[str], usual: Sequence[str]
) -> Role:
    by_vertex = partial(answers.by_vertex, judge)
    return _on_plane_graphs(promise, "positions", by_vertex, _our_positions, families, usual)


def _our_positions(graph: PlaneGraph) -> object:
    return dict(draw(graph).positions)


def _our_structure(graph: PlaneGraph) -> object:
    return list(minimal_structure(graph))


def _our_structures(graph: PlaneGraph) -> object:
    few = zip(range(_MOST_STRUCTURES_OFFERED), all_structures(graph), strict=False)
    return [list(structure) for _, structure in few]


def _our_tiling(graph: PlaneGraph) -> object:
    from planecheck.subjects.tilings.engines.search import some_tiling

    triangles = some_tiling(graph)
    return triangles and dict(triangles)


def _reach_of_tilings(name: str) -> tuple[int, tuple[int, ...]]:
    """The solver confirms each None, except on cubic graphs, where a construction refutes it."""
    size, sample_sizes = _usual_reach(name)
    if name == "cubic":
        return size, sample_sizes[:-1]
    return size - 1, (9, 14)


@shared
def _fault_of_drawing(placed: Placed) -> str:
    fault = judge_layout(*placed).witness
    return "valid" if fault is None else fault.kind


@shared
def _kind_of_drawing(placed: Placed) -> str:
    if all(placed.graph.rotation.values()):
        return _fault_of_drawing(placed)
    return "isolated-valid" if _fault_of_drawing(placed) == "valid" else "isolated"


def _crossing_test_demands(name: str) -> list[Demand]:
    """A claim for each kind of drawing, so that one fault does not hide another."""
    if name == "floats":
        clear = of_kind(_kind_of_drawing, "valid", "crossing")
        contact = of_kind(_kind_of_drawing, "vertex-on-edge", "overlap", "coincident")
        demands = [
            Demand(".clear", "tells plane drawings from crossings", SEGMENTS, clear),
            Demand(".contact", "rejects every other contact", SEGMENTS, contact),
        ]
        return list(float_demands(SEGMENTS, demands))
    family = drawings_for_candidates(name)
    size = DECLARATIONS[name].size_for_candidates
    if name != "segments":
        size -= 1  # each graph comes in nine drawings
    family = replace(family, default_size=size, sample_sizes=(10, 30, 100))
    if name in ("segments", "disconnected"):
        kind_of, promises = _kind_of_drawing, _DRAWINGS | _WITH_ISOLATED_VERTICES
    else:
        kind_of, promises = _fault_of_drawing, _DRAWINGS
    return [Demand(f".{k}", text, family, of_kind(kind_of, k)) for k, text in promises.items()]


@shared
def _kind_of_graph(graph: GivenGraph) -> str:
    around = neighbours_of(graph.vertices, graph.edges)
    if not all(around.values()):
        return "isolated"
    if len(components_of(around)) > 1:
        return "disconnected"
    return "planar" if isinstance(answers.our_certificate(graph), dict) else "non-planar"


def _planarity_demands(name: str) -> list[Demand]:
    size, sample_sizes = _usual_reach(name)
    family = replace(edge_lists_for_candidates(name), default_size=size, sample_sizes=sample_sizes)
    if name != "graphs":
        return [Demand("", f"accepts all {name}, and any certificate is sound", family)]
    family = replace(family, ceiling=DECLARATIONS[name].ceiling, batch=20)
    return [
        Demand(
            f".{k}", f"{promise}, and any certificate is sound", family, of_kind(_kind_of_graph, k)
        )
        for k, promise in _GRAPHS.items()
    ]


def _our_planarity(graph: GivenGraph) -> object:
    certificate = answers.our_certificate(graph)
    return isinstance(certificate, dict), certificate


_NO_CROSSING = "draws every graph without a crossing"

GRAPH_ROLES = {
    "layout": _drawing_role(
        _NO_CROSSING, judge_layout, _PLANE_FAMILIES, ["plane", "disconnected", "irreducible"]
    ),
    "embedded-layout": _drawing_role(
        f"{_NO_CROSSING}, and keeps its rotation",
        judge_embedded_layout,
        _PLANE_FAMILIES,
        ["plane", "disconnected", "irreducible"],
    ),
    "drawing": _drawing_role(
        f"{_NO_CROSSING}, and keeps its rotation and outer face",
        judge_drawing,
        _CONNECTED,
        ["plane", "irreducible"],
    ),
    "structure": _on_plane_graphs(
        "gives a transversal structure",
        "structure",
        partial(answers.as_triples, judge_structure),
        _our_structure,
    ),
    "minimal": _on_plane_graphs(
        "gives the minimal structure",
        "structure",
        partial(answers.as_triples, judge_minimal),
        _our_structure,
    ),
    "structures": _on_plane_graphs(
        "lists each structure once",
        "structures",
        answers.as_structures,
        _our_structures,
        reach=lambda name: (DECLARATIONS[name].size_for_candidates, (9, 12, 15)),
    ),
    "tiling": _on_plane_graphs(
        "gives a proper touching-triangle representation wherever there is one",
        "triangles",
        answers.as_tiling,
        _our_tiling,
        _CONNECTED,
        ["plane", "cubic"],
        _reach_of_tilings,
    ),
    "crossing-test": Role(
        question=_question,
        keys=["verdict"],
        judge=answers.as_crossing_test,
        solve=lambda placed: bool(judge_layout(*placed)),
        demands=_crossing_test_demands,
        families=("segments", *_PLANE_FAMILIES, "floats"),
        default_families=["segments", "plane"],
    ),
    "planarity-test": Role(
        question=lambda graph: Document({"vertices": graph.vertices, "edges": graph.edges}),
        keys=["planar", "verdict"],
        judge=answers.as_planarity_test,
        solve=_our_planarity,
        demands=_planarity_demands,
        families=["graphs", "trees", "triangulations"],
        default_families=["graphs", "trees", "triangulations"],
    ),
}
