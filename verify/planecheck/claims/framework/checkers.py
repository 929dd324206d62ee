"""The checkers themselves: they accept sound answers and reject corrupted ones."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.drawing_naive import naive_faults
from planecheck.checkers.edge_colours import COLOURS, edge_codes_of, partition_of, triples_of
from planecheck.checkers.geometry import cross, is_same_walk
from planecheck.checkers.polygons import check_diagonals
from planecheck.checkers.rectangles import check_rectangles
from planecheck.checkers.rotations import next_in_face
from planecheck.checkers.structure import check_partition, check_structure
from planecheck.checkers.tiling import check_tiling
from planecheck.claims.helpers import at_least_one, with_edge_toggled, with_fixed_outer_face
from planecheck.claims.sources import THE_DEFINITIONS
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
from planecheck.subjects.tilings.judges.answers import Triangles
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

_MOST_EDGES_FOR_PAIRS = 1000
_MOST_STRUCTURES = 8
_MOST_CASES = 60
_MOST_MOVES = 180
_MOST_EDGES_OF_A_SAMPLE = 12
_SHIFTS: list[Point] = [(Fraction(1, 2), 0), (0, Fraction(-1, 2))]


def _misjudged(checker: str, verdict: Verdict, answer: str) -> Verdict:
    """Return the failure that the checker gave this wrong verdict on an answer."""
    said = "accepts" if verdict else f"says “{verdict.witness}” of"
    return refuted("misjudged", f"{checker} {said} {answer}")


def _with_other_outer_faces(graph: PlaneGraph) -> list[PlaneGraph]:
    triangles = [face for face in graph.faces if len(face) == 3]
    return [graph.with_outer(face) for face in all_or_some(triangles, _MOST_CASES, "outer faces")]


@claim(
    "checker.structure", family="irreducible", source=THE_DEFINITIONS, max_size=4, sample_sizes=[12]
)
def recoloured_edge(graph: PlaneGraph) -> Verdict:
    """With any edge of any structure recoloured or reversed, the checkers accept just what the
    solver does."""
    try:
        structures = solved_structures(graph)
        partitions = solved_partitions(graph)
    except UndecidedError:
        return _agree_on_samples(graph)
    return _agree_on_changed_edges(
        graph,
        all_or_some(structures, _MOST_STRUCTURES, "structures", rooted_code(graph)),
        most_edges=graph.edge_count,
        is_structure=lambda edge_codes: edge_codes in structures,
        is_partition=lambda partition: partition in partitions,
    )


def _agree_on_samples(graph: PlaneGraph) -> Verdict:
    """Change sampled structures, and ask the solver about each, since it cannot list them all."""
    from planecheck.solvers.minicard import Solutions
    from planecheck.subjects.transversal.models.formulas import (
        bits_of,
        oriented_formula,
        partition_formula,
    )

    samples = [edge_codes.tobytes() for edge_codes in all_or_sampled_edge_codes(graph)]
    structures = Solutions(oriented_formula(graph))
    partitions = Solutions(partition_formula(graph))
    return _agree_on_changed_edges(
        graph,
        samples,
        most_edges=_MOST_EDGES_OF_A_SAMPLE,
        is_structure=lambda edge_codes: bits_of(edge_codes) in structures,
        is_partition=lambda partition: partition in partitions,
    )


def _agree_on_changed_edges(
    graph: PlaneGraph,
    structures: Sequence[bytes],
    *,
    most_edges: int,
    is_structure: Callable[[bytes], bool],
    is_partition: Callable[[bytes], bool],
) -> Verdict:
    """Whether the checkers agree with the two tests, whatever is made of one edge."""
    for structure in structures:
        triples = triples_of(graph, structure)
        for i in all_or_some(range(len(triples)), most_edges, "edges", structure):
            u, v, _ = triples[i]
            for colour, (tail, head) in product(COLOURS, [(u, v), (v, u)]):
                changed = [*triples[:i], (tail, head, colour), *triples[i + 1 :]]
                edge_codes = edge_codes_of(graph, changed)
                partition = partition_of(edge_codes)
                for checker, verdict, is_sound in (
                    ("check_structure", check_structure(graph, changed), is_structure(edge_codes)),
                    ("check_partition", check_partition(graph, partition), is_partition(partition)),
                ):
                    if bool(verdict) != is_sound:
                        answer = f"the structure with {tail!r} → {head!r} in {colour}"
                        return _misjudged(checker, verdict, answer).showing(structure=changed)
    return HOLDS


@claim(
    "checker.drawing", family="irreducible", source=THE_DEFINITIONS, max_size=5, sample_sizes=[12]
)
def moved_vertex(graph: PlaneGraph) -> Verdict:
    """With any vertex of the tight drawing moved to any grid point in or beside it, the drawing
    checker agrees with a test of all pairs, with or without the embedding; and it rejects the
    mirror image and any other outer face."""
    if graph.edge_count > _MOST_EDGES_FOR_PAIRS:
        raise UndecidedError(f"more than {_MOST_EDGES_FOR_PAIRS} edges have too many pairs")
    sound = dict(tight_drawing(minimal_structure(graph)).positions)
    for other in [graph.mirrored(), *_with_other_outer_faces(graph)]:
        if verdict := check_drawing(other, sound):
            answer = f"this drawing for the embedding with the outer face {names(other.outer)}"
            return _misjudged("check_drawing", verdict, answer).showing(positions=sound)

    edges = graph.edges
    triangles = [face for face in graph.faces if len(face) == 3]
    for vertex, point in _moves(graph, sound):
        moved = sound | {vertex: point}
        is_plane = not naive_faults(edges, moved)
        # A plane drawing of a triangulation keeps the embedding if no inner face is turned over.
        is_kept = is_plane and all(cross(moved[a], moved[b], moved[c]) > 0 for a, b, c in triangles)
        for given, expected in (edges, is_plane), (graph, is_kept):
            verdict = check_drawing(given, moved)
            if bool(verdict) != expected:
                answer = f"the drawing with {vertex!r} at {point}"
                return _misjudged("check_drawing", verdict, answer).showing(positions=moved)
    return HOLDS


def _moves(graph: PlaneGraph, positions: dict[Vertex, Point]) -> Iterator[tuple[Vertex, Point]]:
    """Yield each vertex with each grid point in or beside the drawing, or a sample of these."""
    width, height = extent(positions.values())
    columns = int(width) + 3  # from -1 to width + 1
    rows = int(height) + 3
    # The moves are numbered, so that a sample of them needs no list of all.
    moves = range(graph.vertex_count * columns * rows)
    most = len(moves) if len(moves) <= _MOST_MOVES else 1 + _MOST_MOVES // graph.edge_count
    for move in all_or_some(moves, most, "moves", rooted_code(graph)):
        index, place = divmod(move, columns * rows)
        column, row = divmod(place, rows)
        yield graph.vertices[index], (column - 1, row - 1)


class _RectangleTrial(NamedTuple):
    graph: PlaneGraph | list[Edge]
    rectangles: dict[Vertex, Rectangle]
    faults: tuple[str, ...]  # the checker must name one of these kinds, or accept if there are none


@claim(
    "checker.rectangles",
    family="irreducible",
    source=THE_DEFINITIONS,
    max_size=4,
    sample_sizes=[12],
)
def shifted_rectangle(graph: PlaneGraph) -> Verdict:
    """The rectangle checker finds the gap or overlap that any shifted rectangle leaves, and any
    edge too few or too many; it rejects the mirror image and any other outer face."""
    for given, rectangles, faults in _rectangle_trials(graph):
        verdict = check_rectangles(given, rectangles)
        is_right = not faults if verdict.witness is None else verdict.witness.kind in faults
        if not is_right:
            answer = f"these rectangles, whose fault is: {' or '.join(faults) or 'none'}"
            return _misjudged("check_rectangles", verdict, answer).showing(rectangles=rectangles)
    return HOLDS


def _rectangle_trials(graph: PlaneGraph) -> list[_RectangleTrial]:
    """Return a sound rectangular dual, then with wrong graphs, and then with a rectangle moved."""
    sound = dict(rectangular_dual(minimal_structure(graph)).rectangles)
    edges = graph.edges
    trials = [
        _RectangleTrial(graph, sound, faults=()),
        _RectangleTrial(graph.mirrored(), sound, faults=("rotation",)),
    ]
    for other in _with_other_outer_faces(graph):
        trials.append(_RectangleTrial(other, sound, faults=("outer-face",)))

    pairs = list(combinations(graph.vertices, 2))
    for pair in all_or_some(pairs, _MOST_CASES, "pairs of vertices"):
        changed = with_edge_toggled(edges, pair)
        fault = "extra-contact" if len(changed) < len(edges) else "missing-contact"
        trials.append(_RectangleTrial(changed, sound, faults=(fault,)))

    shifts = list(product(graph.vertices, _SHIFTS))
    for vertex, (dx, dy) in all_or_some(shifts, _MOST_CASES, "shifts"):
        x0, y0, x1, y1 = sound[vertex]
        shifted = sound | {vertex: (x0 + dx, y0 + dy, x1 + dx, y1 + dy)}
        trials.append(_RectangleTrial(edges, shifted, faults=("gap", "overlap")))
    return trials


class _TilingTrial(NamedTuple):
    graph: PlaneGraph
    triangles: Triangles
    is_sound: bool


@claim("checker.tiling", family="tilings", source=THE_DEFINITIONS, max_size=4, sample_sizes=[8])
def moved_corner(tiling: Tiling) -> Verdict:
    """The tiling checker rejects the mirror image of an embedding and any other outer face, and a
    tile with any corner drawn halfway in or pushed as far out."""
    graph = with_fixed_outer_face(tiling.graph)
    sound = dict(tiling.triangles)
    trials = [_TilingTrial(graph, sound, is_sound=True)]

    # A symmetric graph may be its own mirror image, and one of the faces is the outer one.
    others = [graph.mirrored()] + [graph.with_outer(face) for face in graph.faces]
    for other in others:
        keeps_rotation = next_in_face(other.rotation) == next_in_face(graph.rotation)
        is_same = keeps_rotation and is_same_walk(other.outer, graph.outer)
        trials.append(_TilingTrial(other, sound, is_sound=is_same))

    # A lone tile is a tiling wherever its corners are.
    if len(sound) > 1:
        moves = list(product(graph.vertices, range(3), (Fraction(-1, 2), Fraction(1, 2))))
        for vertex, i, share in all_or_some(moves, _MOST_CASES, "moves"):
            a, b, c = sound[vertex][i:] + sound[vertex][:i]
            moved = sound | {vertex: (_moved_along_median(a, b, c, share), b, c)}
            trials.append(_TilingTrial(graph, moved, is_sound=False))

    for given, triangles, is_sound in trials:
        verdict = check_tiling(given, triangles)
        if bool(verdict) != is_sound:
            answer = f"these tiles for the embedding with the outer face {names(given.outer)}"
            return _misjudged("check_tiling", verdict, answer).showing(triangles=triangles)
    return HOLDS


def _moved_along_median(a: Point, b: Point, c: Point, share: Fraction) -> Point:
    """Return the corner a, moved this share of its way to the middle of the side bc."""
    middle_x = Fraction(b[0] + c[0], 2)
    middle_y = Fraction(b[1] + c[1], 2)
    return a[0] + share * (middle_x - a[0]), a[1] + share * (middle_y - a[1])


@claim(
    "checker.diagonals",
    family=TINY_POLYGONS,
    source=THE_DEFINITIONS,
    max_size=4,
    sample_sizes=[6, 8],
)
def changed_diagonal(polygon: Polygon) -> Verdict:
    """With any diagonal of any triangulation dropped, or replaced by any other pair of corners, the
    checker accepts just the triangulations that brute force finds."""
    triangulations = at_least_one(all_triangulations(polygon.points), "triangulation")
    pairs = list(combinations(range(len(polygon)), 2))
    trials = set()
    for diagonals in triangulations:
        # A triangle has no diagonal to drop, but can still be given one.
        for i in range(max(len(diagonals), 1)):
            others = diagonals[:i] + diagonals[i + 1 :]
            trials.add(tuple(sorted(others)))
            trials.update(tuple(sorted([*others, pair])) for pair in pairs)
    for diagonals in all_or_some(sorted(trials), _MOST_MOVES, "changes", repr(polygon.points)):
        verdict = check_diagonals(polygon.points, diagonals)
        if bool(verdict) != (diagonals in triangulations):
            answer = f"the diagonals {diagonals}"
            return _misjudged("check_diagonals", verdict, answer).showing(diagonals=diagonals)
    return HOLDS
