"""Making a `PlaneGraph`: from a rotation, from edges, from networkx and from a drawing."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from typing import Any

import planemap
from planecheck.checkers.geometry import closed_steps, is_same_walk
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.rotations import (
    Rotation,
    all_rotations,
    components_of,
    corners_of,
    faces_of,
    is_plane,
    neighbours_of,
    separating_triangles,
)
from planecheck.claims.drawings.facts import is_drawing_of
from planecheck.claims.drawings.methods import MANUAL
from planecheck.claims.helpers import (
    as_networkx,
    as_planar_embedding,
    attempt,
    equal,
    fixed,
    relabelled,
)
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.core.sampling import all_or_some
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.graphs.judges.embeddings import judge_embedding, judge_not_planar
from planecheck.verdict import HOLDS, Verdict, assume, first_failure, refuted
from planemap.errors import InputError, NotPlanarError, names
from planemap.graph.plane_graph import PlaneGraph, Vertex

_PYTHON = "Python (docs/python.md)"
_BRANDES = "Brandes, The Left-Right Planarity Test"
_MOST_CASES = 30
_SHEAR = 2**40
_MOST_VERTICES_TO_LIST_EMBEDDINGS = 7


def _is_embedding(question: Any, outcome: PlaneGraph | InputError) -> Verdict:
    if isinstance(outcome, NotPlanarError):
        return judge_not_planar(question, outcome.kuratowski, str(outcome))
    if isinstance(outcome, InputError):
        return refuted("refused", f"a sound graph is refused: {outcome}")
    return judge_embedding(question, outcome.rotation, outcome.outer)


def _has_parts(graph: PlaneGraph, rotation: Rotation, outer: Sequence[Vertex]) -> Verdict:
    """Whether each public attribute says what this rotation and outer walk do."""
    edges = sorted((u, v) for u, v in corners_of(rotation) if u < v)
    parts = {
        "vertices": ([*graph.vertices], [*rotation]),
        "rotation": (corners_of(graph.rotation), corners_of(rotation)),
        "outer": (graph.outer, tuple(outer)),
        "edges": (sorted((min(edge), max(edge)) for edge in graph.edges), edges),
        "faces": (
            sorted(map(_from_least_step, graph.faces)),
            sorted(map(_from_least_step, faces_of(rotation))),
        ),
        "counts": ((graph.vertex_count, graph.edge_count), (len(rotation), len(edges))),
    }
    return first_failure(
        equal(found, part, wanted, "the definition") for part, (found, wanted) in parts.items()
    )


@claim("graph.rotation", family="plane", source=_PYTHON, max_size=5, sample_sizes=(10, 30))
def from_rotation(graph: PlaneGraph) -> Verdict:
    """A graph from a rotation has its edges and faces, and the given face outside, or a longest
    one. Another outer face, the mirror image and networkx's form are what they say, and equal
    graphs are those with one rotation and outer walk."""
    rotation = {str(v): list(map(str, around)) for v, around in reversed(graph.rotation.items())}
    assume(faces := faces_of(rotation))
    outer = tuple(map(str, graph.outer))
    made = planemap.PlaneGraph.from_rotation(rotation, outer=outer)
    free = planemap.PlaneGraph.from_rotation(rotation)
    reflected = {v: around[::-1] for v, around in rotation.items()}
    longest = (face for face in faces if len(face) == max(map(len, faces)))
    shared_form, embedding = made.to_networkx(), as_planar_embedding(rotation)

    def verdicts() -> Iterator[Verdict]:
        yield _has_parts(made, rotation, outer)
        yield _has_parts(free, rotation, free.outer)
        is_longest = any(is_same_walk(face, free.outer) for face in longest)
        yield HOLDS if is_longest else refuted("outer-face", "no longest face stands in")
        yield equal([made.outer_is_fixed, free.outer_is_fixed], "fixing", [True, False], "asking")
        yield _has_parts(mirror := made.mirrored(), reflected, outer[:1] + outer[:0:-1])
        is_symmetric = corners_of(reflected) == corners_of(rotation) and mirror.outer == outer
        yield equal(mirror == made, "comparing the mirror image", is_symmetric, "the definition")
        for face in all_or_some(faces, _MOST_CASES, "faces"):
            yield _has_parts(other := made.with_outer(face), rotation, face)
            yield equal(other == made, "comparing", face == outer, "the definition")
        yield judge_embedding(shared_form, rotation, outer)
        yield _has_parts(planemap.PlaneGraph.from_networkx(shared_form), rotation, outer)
        yield _has_parts(planemap.PlaneGraph.from_networkx(embedding, outer=outer), rotation, outer)

    return first_failure(verdicts())


@claim("graph.refusals", family="plane", source=_PYTHON, max_size=5, sample_sizes=(10,))
def damaged_rotation(graph: PlaneGraph) -> Verdict:
    """With a neighbour dropped, repeated, made a loop or swapped with the next, or with the outer
    face reversed, a rotation is refused just if it is no plane graph, and for the true reason."""
    rotation = relabelled(graph).rotation
    assume(places := [(v, i) for v, around in rotation.items() for i in range(len(around))])

    def verdict(lists: Rotation, outer: Sequence[Vertex] | None, reason: str | None) -> Verdict:
        outcome = attempt(planemap.PlaneGraph.from_rotation, lists, outer=outer)
        said = str(outcome) if isinstance(outcome, InputError) else None
        if said == reason or (said and reason and reason in said):
            return HOLDS
        message = f"for {dict(lists)}, the answer is “{said or 'sound'}”, not “{reason or 'sound'}”"
        return refuted("refusal", message)

    def verdicts() -> Iterator[Verdict]:
        for v, i in all_or_some(places, 2 * _MOST_CASES, "neighbours"):
            u, *rest = rotation[v][i:] + rotation[v][:i]
            yield verdict(rotation | {v: rest}, None, f"{u!r} lists {v!r}, but {v!r} does not")
            yield verdict(rotation | {v: [u, *rest, u]}, None, f"{v!r} lists {u!r} twice")
            yield verdict(rotation | {v: [v, u, *rest]}, None, f"loop at {v!r}")
            swapped = rotation | {v: [*rest[:1], u, *rest[1:]]}
            yield verdict(swapped, None, None if is_plane(swapped) else "it has genus 1")
        backward = relabelled(graph).outer[::-1]
        is_face = any(is_same_walk(face, backward) for face in faces_of(rotation))
        yield verdict(rotation, backward, None if is_face else "runs counterclockwise")

    return first_failure(verdicts())


@claim("graph.planarity", family=EDGE_LISTS, source=_BRANDES, max_size=6, sample_sizes=(7, 10, 30))
def planarity(graph: GivenGraph) -> Verdict:
    """Any graph, as edges or from networkx, is embedded or shown a subdivided K5 or K3,3."""
    twice = [*graph.edges, *((v, u) for u, v in graph.edges)]
    from_edges = attempt(planemap.PlaneGraph.from_edges, twice, vertices=graph.vertices)
    from_networkx = attempt(planemap.PlaneGraph.from_networkx, as_networkx(graph))
    return _is_embedding(graph, from_edges) and _is_embedding(graph, from_networkx)


@shared
def _rotations(graph: GivenGraph) -> list[Rotation]:
    around = neighbours_of(graph.vertices, graph.edges)
    assume(1 < len(around) <= _MOST_VERTICES_TO_LIST_EMBEDDINGS and len(components_of(around)) == 1)
    assume(rotations := all_rotations(around))
    return rotations


@claim("graph.best-embedding", family=EDGE_LISTS, source=MANUAL)
def best_embedding(graph: GivenGraph) -> Verdict:
    """The embedding that is found for a small connected graph has all vertices outside if any has,
    and a separating triangle only if all have."""
    rotations = _rotations(graph)
    found = planemap.PlaneGraph.from_edges(graph.edges)
    if not (verdict := _is_embedding(graph, found)):
        return verdict
    most = max(len(set(face)) for rotation in rotations for face in faces_of(rotation))
    if len(set(found.outer)) < most == len(graph.vertices):
        return refuted("outer-face", f"only {names(found.outer)} are outside")
    if separating_triangles(found.rotation) and not all(map(separating_triangles, rotations)):
        return refuted("separating-triangle", "another embedding has no separating triangle")
    return HOLDS


@claim("graph.outer-face", family=EDGE_LISTS, source=MANUAL, max_size=5)
def wanted_outer_face(graph: GivenGraph) -> Verdict:
    """A small connected graph is embedded with any face of any of its embeddings outside, and is
    refused any other cycle."""
    rotations, around = _rotations(graph), neighbours_of((), graph.edges)
    faces = {_from_least_step(face) for each in rotations for face in faces_of(each)}
    for face in sorted(faces):
        outcome = attempt(planemap.PlaneGraph.from_edges, graph.edges, outer=face)
        if not (verdict := _is_embedding(read_graph(graph.edges, outer=face), outcome)):
            return verdict.showing(outer=face)
    walks = (walk for size in range(3, len(around) + 1) for walk in permutations(around, size))
    for walk in walks:
        is_cycle = walk[0] == min(walk) and all(v in around[u] for u, v in closed_steps(walk))
        if is_cycle and walk not in faces:
            outcome = attempt(planemap.PlaneGraph.from_edges, graph.edges, outer=walk)
            if f"no embedding of it has the face {names(walk)}" not in str(outcome):
                return refuted("refusal", f"{names(walk)} is no face, but the answer is {outcome}")
    return HOLDS


def _from_least_step(walk: tuple[Vertex, ...]) -> tuple[Vertex, ...]:
    return min(walk[i:] + walk[:i] for i in range(len(walk)))


def _with_its_outer_face(graph: PlaneGraph) -> tuple[Verdict, PlaneGraph]:
    assume(graph.vertex_count > 1 and len(components_of(graph.rotation)) == 1)
    found = planemap.PlaneGraph.from_edges(graph.edges, vertices=graph.vertices, outer=graph.outer)
    verdict = _is_embedding(read_graph(graph.edges, outer=graph.outer), found)
    return verdict and equal(found.outer, "embedding", graph.outer, "the question"), found


@claim("drawing.embedding", family="plane", source=MANUAL, max_size=5, sample_sizes=(10, 20, 50))
def embedding(graph: PlaneGraph) -> Verdict:
    """Edges and an outer face give an embedding with that face. A drawing gives its own, also when
    it is sheared until floats cannot tell its edges' directions apart, or has an edge beside it."""
    drawing = planemap.draw(graph, "schnyder")
    if not (verdict := _with_its_outer_face(graph)[0] and is_drawing_of(graph, drawing)):
        return verdict
    slanted = {v: (x + _SHEAR * y, y) for v, (x, y) in drawing.positions.items()}
    sheared = {v: (x, y + _SHEAR * x) for v, (x, y) in slanted.items()}
    # Of two components, the leftmost has the outer face.
    east = max(x for x, _ in drawing.positions.values())
    beside = {**drawing.positions, ("east",): (east + 1, -1), ("further",): (east + 2, -1)}
    both = graph.rotation | {("east",): [("further",)], ("further",): [("east",)]}
    questions = (
        (fixed(graph), drawing.positions),
        (fixed(graph), sheared),
        (PlaneGraph.from_rotation(both, outer=graph.outer), beside),
    )
    return first_failure(
        _is_embedding(
            asked, attempt(planemap.PlaneGraph.from_positions, asked.edges, positions)
        ).showing(positions=positions)
        for asked, positions in questions
    )


@claim("drawing.triangles", family="plane", source=MANUAL, sample_sizes=(10, 20, 50))
def triangles_as_faces(graph: PlaneGraph) -> Verdict:
    """An embedding that is found from edges and an outer face has no separating triangle if another
    with that face has none."""
    assume(graph.vertex_count > 3 and not separating_triangles(graph.rotation))
    verdict, found = _with_its_outer_face(graph)
    if verdict and separating_triangles(found.rotation):
        return refuted("separating-triangle", "the embedding found has a separating triangle")
    return verdict


@claim("drawing.kuratowski", family="polyhedra", source=_BRANDES, sample_sizes=(12, 30))
def kuratowski(graph: PlaneGraph) -> Verdict:
    """A polyhedron with any one more edge is embedded, or else the error holds a subdivided K5 or
    K3,3."""
    rotation = graph.rotation
    missing = [(u, v) for u, v in combinations(graph.vertices, 2) if v not in rotation[u]]
    assume(missing)
    for edge in all_or_some(missing, _MOST_CASES, "new edges"):
        edges = [*graph.edges, edge]
        if not (verdict := _is_embedding(edges, attempt(planemap.PlaneGraph.from_edges, edges))):
            return refuted("embedding", f"with {names(edge)}: {verdict.witness}", vertices=edge)
    return HOLDS
