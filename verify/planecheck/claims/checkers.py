"""The checkers themselves: they accept sound answers and reject corrupted ones."""

from fractions import Fraction
from itertools import product
from random import Random

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.drawing_naive import naive_faults
from planecheck.checkers.geometry import cross
from planecheck.checkers.rectangles import check_rectangles
from planecheck.checkers.roles import COLOURS, partition_of, roles_of, triples_of
from planecheck.checkers.structure import check_partition, check_structure
from planecheck.claims.claim import claim
from planecheck.models.growth import rooted_code
from planecheck.verdict import HOLDS, UndecidedError, Verdict, refuted
from planemap.drawing.rectangular import rectangular_dual
from planemap.drawing.transversal import tight_drawing
from planemap.errors import names
from planemap.exact import Point, Rectangle
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex
from planemap.transversal.minimal import minimal_structure

_SOURCE = "the definitions"
_MOST_EDGES_FOR_PAIRS = 1000
_SHIFTS: list[Point] = [(Fraction(1, 2), 0), (0, Fraction(-1, 2))]


def _misjudged(checker: str, verdict: Verdict, answer: str) -> Verdict:
    said = "accepts" if verdict else f"says “{verdict.witness}” of"
    return refuted("misjudged", f"{checker} {said} {answer}")


@claim("checker.structure", family="irreducible", source=_SOURCE, max_size=4, sample_sizes=[12])
def recoloured_edge(graph: PlaneGraph) -> Verdict:
    """With one edge recoloured or reversed, the checkers accept just what the solver lists."""
    from planecheck.models.transversal import edge_partitions, oriented_structures

    structures, partitions = oriented_structures(graph), edge_partitions(graph)
    for structure in structures[:3]:
        triples = triples_of(graph, structure)
        for (i, (u, v, _)), colour, step in product(enumerate(triples), COLOURS, (1, -1)):
            tail, head = (u, v)[::step]
            changed = [*triples[:i], (tail, head, colour), *triples[i + 1 :]]
            roles = roles_of(graph, changed)
            partition = partition_of(roles)
            for checker, verdict, is_listed in (
                ("check_structure", check_structure(graph, changed), roles in structures),
                ("check_partition", check_partition(graph, partition), partition in partitions),
            ):
                if bool(verdict) != is_listed:
                    answer = f"the structure with {tail!r} → {head!r} in {colour}"
                    return _misjudged(checker, verdict, answer).showing(structure=changed)
    return HOLDS


@claim("checker.drawing", family="irreducible", source=_SOURCE, max_size=5, sample_sizes=[12])
def moved_vertex(graph: PlaneGraph) -> Verdict:
    """With one vertex moved, the drawing checker agrees with a test of all pairs, with or without
    the embedding; and it rejects the mirror image and another outer face."""
    if graph.edge_count > _MOST_EDGES_FOR_PAIRS:
        raise UndecidedError(f"more than {_MOST_EDGES_FOR_PAIRS} edges have too many pairs")
    drawing = tight_drawing(minimal_structure(graph))
    sound, edges = dict(drawing.positions), graph.edges
    triangles = [face for face in graph.faces if len(face) == 3]
    for other, name in (
        (graph.mirrored(), "mirror image"),
        (graph.with_outer(triangles[0]), "rooting"),
    ):
        if verdict := check_drawing(other, sound):
            answer = f"this drawing for the {name} with the outer face {names(other.outer)}"
            return _misjudged("check_drawing", verdict, answer).showing(positions=sound)

    random = Random(rooted_code(graph))
    for _ in range(1 + 160 // graph.edge_count):
        vertex = random.choice(graph.vertices)
        x, y = (random.randint(-1, int(side) + 1) for side in (drawing.width, drawing.height))
        moved = sound | {vertex: (x, y)}
        is_plane = not naive_faults(edges, moved)
        # A plane drawing of a triangulation keeps the embedding if no inner face is turned over.
        is_kept = is_plane and all(cross(*map(moved.__getitem__, face)) > 0 for face in triangles)
        for given, expected in (edges, is_plane), (graph, is_kept):
            if bool(verdict := check_drawing(given, moved)) != expected:
                answer = f"the drawing with {vertex!r} at {(x, y)}"
                return _misjudged("check_drawing", verdict, answer).showing(positions=moved)
    return HOLDS


@claim("checker.rectangles", family="irreducible", source=_SOURCE, max_size=4, sample_sizes=[12])
def shifted_rectangle(graph: PlaneGraph) -> Verdict:
    """The rectangle checker finds the gap or overlap that a shifted rectangle leaves, and a contact
    that is no edge or an edge that is no contact; it rejects the mirror image and another outer
    face."""
    sound = dict(rectangular_dual(minimal_structure(graph)).rectangles)
    edges = graph.edges
    triangle = next(face for face in graph.faces if len(face) == 3)
    trials: list[tuple[list[Edge] | PlaneGraph, dict[Vertex, Rectangle], set[str | None]]] = [
        (graph, sound, {None}),
        (graph.mirrored(), sound, {"rotation"}),
        (graph.with_outer(triangle), sound, {"outer-face"}),
        (edges[1:], sound, {"extra-contact"}),
        ([*edges, (graph.outer[0], graph.outer[2])], sound, {"missing-contact"}),
    ]
    for vertex, (dx, dy) in product(graph.vertices[:8], _SHIFTS):
        x0, y0, x1, y1 = sound[vertex]
        shifted = sound | {vertex: (x0 + dx, y0 + dy, x1 + dx, y1 + dy)}
        trials.append((edges, shifted, {"gap", "overlap"}))
    for given, rectangles, kinds in trials:
        verdict = check_rectangles(given, rectangles)
        if (verdict.witness.kind if verdict.witness else None) not in kinds:
            fault = " or ".join(sorted(filter(None, kinds))) or "none"
            answer = f"these rectangles, whose fault is: {fault}"
            return _misjudged("check_rectangles", verdict, answer).showing(rectangles=rectangles)
    return HOLDS
