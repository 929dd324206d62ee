"""The checkers themselves: they accept sound answers and reject corrupted ones."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations, product

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.drawing_naive import naive_faults
from planecheck.checkers.edge_colours import COLOURS, edge_codes_of, partition_of, triples_of
from planecheck.checkers.geometry import cross, is_same_walk
from planecheck.checkers.polygons import check_diagonals
from planecheck.checkers.rectangles import check_rectangles
from planecheck.checkers.rotations import corners_of
from planecheck.checkers.structure import check_partition, check_structure
from planecheck.checkers.tiling import check_tiling
from planecheck.claims.helpers import at_least_one, fixed
from planecheck.claims.transversal.facts import (
    all_or_sampled_edge_codes,
    solved_partitions,
    solved_structures,
)
from planecheck.core.claim import claim
from planecheck.core.sampling import all_or_some
from planecheck.subjects.drawings.judges.answers import extent
from planecheck.subjects.polygons.families.polygons import TINY_POLYGONS
from planecheck.subjects.polygons.models.visibility import all_triangulations
from planecheck.subjects.transversal.models.second_generator import rooted_code
from planecheck.verdict import HOLDS, UndecidedError, Verdict, refuted
from planemap.drawing.rectangular import rectangular_dual
from planemap.drawing.transversal import tight_drawing
from planemap.errors import names
from planemap.exact import Point, Rectangle
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex
from planemap.polygons.polygon import Polygon
from planemap.tilings.tiling import Tiling
from planemap.transversal.minimal import minimal_structure

_SOURCE = "the definitions"
_MOST_EDGES_FOR_PAIRS = 1000
_MOST_STRUCTURES, _MOST_CASES, _MOST_MOVES = 8, 60, 180
_EDGES_OF_A_SAMPLE = 12
_SHIFTS: list[Point] = [(Fraction(1, 2), 0), (0, Fraction(-1, 2))]


def _misjudged(checker: str, verdict: Verdict, answer: str) -> Verdict:
    said = "accepts" if verdict else f"says “{verdict.witness}” of"
    return refuted("misjudged", f"{checker} {said} {answer}")


def _with_other_outer_faces(graph: PlaneGraph) -> list[PlaneGraph]:
    triangles = [face for face in graph.faces if len(face) == 3]
    return list(map(graph.with_outer, all_or_some(triangles, _MOST_CASES, "outer faces")))


@claim("checker.structure", family="irreducible", source=_SOURCE, max_size=4, sample_sizes=[12])
def recoloured_edge(graph: PlaneGraph) -> Verdict:
    """With any edge of any structure recoloured or reversed, the checkers accept just what the
    solver does."""
    try:
        structures, partitions = solved_structures(graph), solved_partitions(graph)
    except UndecidedError:
        return _recoloured_in_samples(graph)
    chosen = all_or_some(structures, _MOST_STRUCTURES, "structures", rooted_code(graph))
    return _recoloured(
        graph, chosen, graph.edge_count, structures.__contains__, partitions.__contains__
    )


def _recoloured_in_samples(graph: PlaneGraph) -> Verdict:
    from planecheck.solvers.minicard import Solutions
    from planecheck.subjects.transversal.models.formulas import (
        bits_of,
        oriented_formula,
        partition_formula,
    )

    samples = [edge_codes.tobytes() for edge_codes in all_or_sampled_edge_codes(graph)]
    oriented, partitions = Solutions(oriented_formula(graph)), Solutions(partition_formula(graph))
    return _recoloured(
        graph,
        samples,
        _EDGES_OF_A_SAMPLE,
        lambda edge_codes: bits_of(edge_codes) in oriented,
        partitions.__contains__,
    )


def _recoloured(
    graph: PlaneGraph,
    structures: Sequence[bytes],
    most_edges: int,
    is_structure: Callable[[bytes], bool],
    is_partition: Callable[[bytes], bool],
) -> Verdict:
    for structure in structures:
        triples = triples_of(graph, structure)
        edges = all_or_some(list(enumerate(triples)), most_edges, "edges", structure)
        for (i, (u, v, _)), colour, step in product(edges, COLOURS, (1, -1)):
            tail, head = (u, v)[::step]
            changed = [*triples[:i], (tail, head, colour), *triples[i + 1 :]]
            edge_codes = edge_codes_of(graph, changed)
            partition = partition_of(edge_codes)
            for checker, verdict, is_listed in (
                ("check_structure", check_structure(graph, changed), is_structure(edge_codes)),
                ("check_partition", check_partition(graph, partition), is_partition(partition)),
            ):
                if bool(verdict) != is_listed:
                    answer = f"the structure with {tail!r} → {head!r} in {colour}"
                    return _misjudged(checker, verdict, answer).showing(structure=changed)
    return HOLDS


@claim("checker.drawing", family="irreducible", source=_SOURCE, max_size=5, sample_sizes=[12])
def moved_vertex(graph: PlaneGraph) -> Verdict:
    """With any vertex of the tight drawing moved to any grid point in or beside it, the drawing
    checker agrees with a test of all pairs, with or without the embedding; and it rejects the
    mirror image and any other outer face."""
    if graph.edge_count > _MOST_EDGES_FOR_PAIRS:
        raise UndecidedError(f"more than {_MOST_EDGES_FOR_PAIRS} edges have too many pairs")
    sound, edges = dict(tight_drawing(minimal_structure(graph)).positions), graph.edges
    triangles = [face for face in graph.faces if len(face) == 3]
    for other in graph.mirrored(), *_with_other_outer_faces(graph):
        if verdict := check_drawing(other, sound):
            answer = f"this drawing for the embedding with the outer face {names(other.outer)}"
            return _misjudged("check_drawing", verdict, answer).showing(positions=sound)

    columns, rows = (int(side) + 3 for side in extent(sound.values()))
    moves = range(graph.vertex_count * columns * rows)
    most = len(moves) if len(moves) <= _MOST_MOVES else 1 + _MOST_MOVES // graph.edge_count
    for move in all_or_some(moves, most, "moves", rooted_code(graph)):
        vertex = graph.vertices[move // (columns * rows)]
        x, y = move // rows % columns - 1, move % rows - 1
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
    """The rectangle checker finds the gap or overlap that any shifted rectangle leaves, and any
    edge too few or too many; it rejects the mirror image and any other outer face."""
    sound = dict(rectangular_dual(minimal_structure(graph)).rectangles)
    edges = graph.edges
    trials: list[tuple[list[Edge] | PlaneGraph, dict[Vertex, Rectangle], set[str | None]]] = [
        (graph, sound, {None}),
        (graph.mirrored(), sound, {"rotation"}),
    ]
    trials += [(other, sound, {"outer-face"}) for other in _with_other_outer_faces(graph)]
    for pair in all_or_some([*combinations(graph.vertices, 2)], _MOST_CASES, "pairs of vertices"):
        if len(others := [edge for edge in edges if set(edge) != set(pair)]) < len(edges):
            trials.append((others, sound, {"extra-contact"}))
        else:
            trials.append(([*edges, pair], sound, {"missing-contact"}))
    for vertex, (dx, dy) in all_or_some([*product(graph.vertices, _SHIFTS)], _MOST_CASES, "shifts"):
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


@claim("checker.tiling", family="tilings", source=_SOURCE, max_size=4, sample_sizes=[8])
def moved_corner(tiling: Tiling) -> Verdict:
    """The tiling checker rejects the mirror image of an embedding and any other outer face, and a
    tile with any corner drawn halfway in or pushed as far out."""
    graph, sound = fixed(tiling.graph), dict(tiling.triangles)
    trials = [(graph, sound, True)]
    for other in graph.mirrored(), *map(graph.with_outer, graph.faces):
        is_same = corners_of(other.rotation) == corners_of(graph.rotation)
        trials.append((other, sound, is_same and is_same_walk(other.outer, graph.outer)))
    moves = list(product(graph.vertices, range(3), (-1, 1))) if len(sound) > 1 else []
    for vertex, i, sign in all_or_some(moves, _MOST_CASES, "moves"):
        a, b, c = sound[vertex][i:] + sound[vertex][:i]
        x, y = (a[k] + sign * Fraction(b[k] + c[k] - 2 * a[k], 4) for k in (0, 1))
        trials.append((graph, sound | {vertex: ((x, y), b, c)}, False))
    for given, triangles, expected in trials:
        if bool(verdict := check_tiling(given, triangles)) != expected:
            answer = f"these tiles for the embedding with the outer face {names(given.outer)}"
            return _misjudged("check_tiling", verdict, answer).showing(triangles=triangles)
    return HOLDS


@claim("checker.diagonals", family=TINY_POLYGONS, source=_SOURCE, max_size=4, sample_sizes=[6, 8])
def changed_diagonal(polygon: Polygon) -> Verdict:
    """With any diagonal of any triangulation dropped, or replaced by any other pair of corners, the
    checker accepts just the triangulations that brute force finds."""
    cuts = at_least_one(all_triangulations(polygon.points), "triangulation")
    pairs = list(combinations(range(len(polygon)), 2))
    changes = [(), *((pair,) for pair in pairs)]
    trials = {
        tuple(sorted(cut[:i] + change + cut[i + 1 :]))
        for cut in cuts
        for i in range(len(cut) or 1)
        for change in changes
    }
    for diagonals in all_or_some(sorted(trials), _MOST_MOVES, "changes", repr(polygon.points)):
        if bool(verdict := check_diagonals(polygon.points, diagonals)) != (diagonals in cuts):
            answer = f"the diagonals {diagonals}"
            return _misjudged("check_diagonals", verdict, answer).showing(diagonals=diagonals)
    return HOLDS
