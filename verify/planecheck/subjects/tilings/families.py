"""Tilings of a triangle by triangles, and the inputs of the theorems about them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from operator import mul
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from planecheck.checkers.geometry import convex_hull, cross
from planecheck.checkers.tiling import check_tiling
from planecheck.core.family import Family
from planecheck.core.registry import declared
from planecheck.subjects.graphs.families.plane import PLANE
from planecheck.subjects.tilings.models.from_coordinates import contact_graph, marking_of
from planemap.errors import InputError
from planemap.exact import Point, Triangle
from planemap.generate.grids import rectangular_drawings
from planemap.generate.tilings import triangle_tilings
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.tilings.skeleton import Marking
from planemap.tilings.tiling import Tiling

if TYPE_CHECKING:
    from planemap.formats.document import Document


class DrawnGraph(NamedTuple):
    graph: PlaneGraph
    positions: Mapping[Vertex, Point]


def _tiling_in(document: Document) -> list[Tiling]:
    if (triangles := document.triangles()) is None:
        raise InputError("the document holds no tiling")
    if not (verdict := check_tiling(document.edges(), triangles)):
        raise InputError(f"the triangles are no tiling of the graph: {verdict.witness}")
    return [_tiling_of(triangles, "given")]


def _tiling_of(triangles: Mapping[Vertex, Triangle], method: str) -> Tiling:
    graph = contact_graph(triangles)
    clockwise = ((a, b, c) if cross(a, b, c) < 0 else (a, c, b) for a, b, c in triangles.values())
    return Tiling(graph, method, Marking(*marking_of(graph, triangles)), tuple(clockwise))


@cache
def _small_tilings(size: int) -> list[Tiling]:
    return list(triangle_tilings(size))


def _random_tiling(size: int, random: Random) -> Tiling:
    """Small tilings, put in the place of tiles again and again. Not uniform."""
    tiles = list(_small_tilings(1)[0].tiles)
    while len(tiles) < size:
        a, b, c = random.sample(tiles.pop(random.randrange(len(tiles))), 3)
        pattern = random.choice(_small_tilings(random.randint(2, min(4, size - len(tiles)))))
        tiles += _fitted(pattern.tiles, (a, b, c))
    return _tiling_of(dict(enumerate(tiles)), "substitution")


def _fitted(tiles: Sequence[Triangle], target: Triangle) -> Iterator[Triangle]:
    """The tiles under the affine map that takes their outline to the target."""
    a, b, c = convex_hull({corner for tile in tiles for corner in tile})

    def image(point: Point) -> Point:
        weights = [
            Fraction(cross(p, q, point), cross(a, b, c)) for p, q in ((b, c), (c, a), (a, b))
        ]
        x, y = (sum(map(mul, weights, axis)) for axis in zip(*target, strict=True))
        return x, y

    return ((image(p), image(q), image(r)) for p, q, r in tiles)


def _rectangular_drawing_in(document: Document) -> list[DrawnGraph]:
    """Axis-parallel edges, and no angle above 180° but at four outer vertices of degree two."""
    from planecheck.checkers.drawing import check_drawing

    if document.routes():
        raise InputError("the drawing has bends, which a rectangular drawing has not")
    graph, positions = document.graph(), document.positions()
    if any(
        positions[u][0] != positions[v][0] and positions[u][1] != positions[v][1]
        for u, v in graph.edges
    ):
        raise InputError("the drawing has an edge that is neither horizontal nor vertical")
    xs, ys = ([point[axis] for point in positions.values()] or [0] for axis in (0, 1))
    corners = sorted((x, y) for x in (min(xs), max(xs)) for y in (min(ys), max(ys)))
    if corners != sorted(positions[v] for v, near in graph.rotation.items() if len(near) < 3):
        raise InputError("the drawing's corners are not its only vertices of degree below three")
    if not (verdict := check_drawing(graph, positions)):
        raise InputError(f"the positions are no drawing of the graph: {verdict.witness}")
    return [DrawnGraph(graph, positions)]


TILINGS = Family[Tiling](
    **declared("tilings"),
    instances=triangle_tilings,
    estimate=lambda size: max(1, 12 ** min(size, 300) // 1600),
    size_of=lambda tiling: tiling.graph.vertex_count,
    to_fields=lambda tiling: PLANE.to_fields(tiling.graph) | {"triangles": tiling.triangles},
    from_document=_tiling_in,
    sample=_random_tiling,
    copy_for_check=replace,  # with a dictionary of triangles of its own
)

RECTANGULAR_DRAWINGS = Family[DrawnGraph](
    **declared("rectangular-drawings"),
    instances=lambda *share: (DrawnGraph(*drawing) for drawing in rectangular_drawings(*share)),
    estimate=lambda size: max(1, 5 ** min(size // 2, 300) // 100),
    size_of=lambda drawing: drawing.graph.vertex_count,
    to_fields=lambda drawing: PLANE.to_fields(drawing.graph) | {"positions": drawing.positions},
    from_document=_rectangular_drawing_in,
)
