"""A proof that a graph has no tiling: a short witness, or else a case for each embedding."""

from collections.abc import Hashable, Iterator
from typing import Any

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.rotations import Rotation, components_of, neighbours_of
from planecheck.solvers.glucose import refutation
from planecheck.subjects.tilings.proofs import obstacles
from planecheck.subjects.tilings.proofs.embeddings import Embedding, open_embeddings
from planecheck.subjects.tilings.proofs.markings import MarkingFormula
from planecheck.verdict import UndecidedError, Witness
from planemap.deadline import Deadline
from planemap.errors import NotPlanarError
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


def prove_no_tiling(graph: GivenGraph, reason: Witness, deadline: Deadline) -> dict[str, Any]:
    """It follows the reason where it can. Raises `UndecidedError`."""
    around = neighbours_of(graph.vertices, graph.edges)
    if not around:
        return {"kind": "empty"}
    if edges := _kuratowski(graph.edges):
        return {"kind": "not-planar", "edges": edges}
    if len(components := components_of(around)) > 1:
        return {"kind": "disconnected", "parts": [min(components, key=len)]}
    is_dense = obstacles.is_too_dense(around)
    if reason.kind == "corners" or not is_dense:  # noqa: SIM102
        if len(ends := _smallest_parts(around, [], deadline)) > 3:
            return {"kind": "corners", "parts": ends[:4]}
    if is_dense:
        return {"kind": "flat-angles"}
    if reason.kind == "enclosed" and (found := _enclosure(around, deadline)):
        return found
    # A block that is at fault alone comes with its edges, and a leaf for each branch.
    block = neighbours_of((), reason.edges)
    leaves = [v for v in block if len(block[v]) == 1]
    parts = [components_of({v: around[v]} | around, block[v])[0] for v in leaves]
    asked = read_graph(reason.edges) if parts else graph
    try:
        return {"kind": "cases", "parts": parts, "cases": list(_cases(asked, deadline))}
    except UndecidedError:
        if found := _enclosure(around, deadline):
            return found
        raise


def _kuratowski(edges: list[Edge]) -> list[list[Vertex | None]]:
    try:
        PlaneGraph.from_edges(edges)
    except NotPlanarError as error:
        return [[None if v == obstacles.OUTSIDE else v for v in e] for e in error.kuratowski]
    return []


def _smallest_parts(
    around: Rotation, firsts: list[Vertex], deadline: Deadline
) -> list[list[Vertex]]:
    """Disjoint parts that one vertex cuts off, alone or with one of the `firsts`."""
    import networkx as nx

    parts = [[v] for v in around if len(around[v]) <= 1 + bool(firsts)]
    for removed in [], *([v] for v in firsts):
        deadline.check()
        rest = nx.Graph((u, v) for u in around for v in around[u] if not {u, v} & {*removed})
        cuts = set(nx.articulation_points(rest))
        order = {v: i for i, v in enumerate(rest)}
        for block in map(set, nx.biconnected_components(rest)):
            if len(block & cuts) == 1:
                parts.append(sorted(block - cuts, key=order.__getitem__))
    taken: set[Vertex] = set()
    chosen = []
    for part in sorted(parts, key=len):
        if taken.isdisjoint(part):
            taken.update(part)
            chosen.append(part)
    return chosen


def _enclosure(around: Rotation, deadline: Deadline) -> dict[str, Any] | None:
    parts = _smallest_parts(around, list(around), deadline)
    if edges := _kuratowski(obstacles.with_outside(around, parts)):
        used = {v for edge in edges for v in edge}
        return {"kind": "enclosed", "parts": [p for p in parts if p[0] in used], "edges": edges}
    return None


def _cases(graph: GivenGraph, deadline: Deadline) -> Iterator[dict[str, Any]]:
    done: set[Hashable] = set()
    for embedding in open_embeddings(graph):
        if not obstacles.is_plainly_impossible(embedding) and embedding.mirrored().key not in done:
            done.add(embedding.key)
            rotation = {} if graph.plane else {"rotation": embedding.rotation}
            yield rotation | {"outer": embedding.outer} | _case(embedding, deadline)


def _case(embedding: Embedding, deadline: Deadline) -> dict[str, Any]:
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.tilings.models.search import TilingSearch

    graph = PlaneGraph.from_rotation(embedding.rotation, outer=embedding.outer)
    search = TilingSearch(graph, limits=Limits(seconds=deadline.left()))
    if next(iter(search), None) is not None:
        raise UndecidedError("a bug in planecheck: the solver does find a tiling")
    # Clauses refute a shortage of points only in exponential time.
    if not search.regions and obstacles.is_crowded(embedding, tiles := search.obstacle().vertices):
        return {"crowded": tiles}
    regions = [[graph.vertices[v] for v in region] for region in search.regions]
    return {"regions": regions, "drat": refutation(MarkingFormula(embedding, regions), deadline)}
