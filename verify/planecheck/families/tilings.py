"""Tilings of a triangle by triangles, and the inputs of the theorems about them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple

from planecheck.families.family import Family
from planecheck.families.plane_graphs import CUBIC, PLANE, POLYHEDRA
from planemap.errors import InputError
from planemap.exact import Point, Triangle
from planemap.generate.grids import rectangular_drawings
from planemap.generate.tilings import triangle_tilings
from planemap.graph.canonical import outer_face_choices
from planemap.graph.plane_graph import PlaneGraph, Vertex

if TYPE_CHECKING:
    from planemap.formats.document import Document


class TiledGraph(NamedTuple):
    graph: PlaneGraph
    triangles: Mapping[Vertex, Triangle]


class DrawnGraph(NamedTuple):
    graph: PlaneGraph
    positions: Mapping[Vertex, Point]


def _tilings(size: int, part: int, parts: int) -> Iterator[TiledGraph]:
    for tiling in triangle_tilings(size, part, parts):
        yield TiledGraph(tiling.graph, dict(tiling.triangles))


def _tiling_in(document: Document) -> list[TiledGraph]:
    if (triangles := document.triangles()) is None:
        raise InputError("the document holds no tiling")
    return [TiledGraph(document.graph(), triangles)]


def _rectangular_drawing_in(document: Document) -> list[DrawnGraph]:
    """Axis-parallel edges, and no angle above 180° but at four outer vertices of degree two."""
    from planecheck.checkers.drawing import check_drawing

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


def _fields(instance: TiledGraph | DrawnGraph) -> dict[str, Any]:
    fields = instance._asdict()
    return PLANE.to_fields(fields.pop("graph")) | fields


def _with_each_outer_face(family: Family[PlaneGraph]) -> Family[PlaneGraph]:
    def instances(size: int, part: int, parts: int) -> Iterator[PlaneGraph]:
        for graph in family.instances(size, part, parts):
            yield from outer_face_choices(graph)

    def sample(size: int, random: Random) -> PlaneGraph:
        assert family.sample is not None
        graph = family.sample(size, random)
        return graph.with_outer_half_edge(random.choice(graph.face_half_edges()))

    return replace(
        family,
        name=f"{family.name} with an outer face",
        instances=instances,
        estimate=lambda size: size * family.estimate(size),
        sample=sample,
    )


TILINGS = Family[TiledGraph](
    name="tilings",
    size_means="triangles",
    min_size=1,
    default_size=5,
    ceiling=8,
    instances=_tilings,
    estimate=lambda size: max(1, 12 ** min(size, 300) // 1600),
    size_of=lambda tiling: tiling.graph.vertex_count,
    to_fields=_fields,
    from_document=_tiling_in,
)

RECTANGULAR_DRAWINGS = Family[DrawnGraph](
    name="rectangular drawings",
    size_means="vertices",
    min_size=4,
    default_size=12,
    ceiling=16,
    instances=lambda *share: (DrawnGraph(*drawing) for drawing in rectangular_drawings(*share)),
    estimate=lambda size: max(1, 5 ** min(size // 2, 300) // 100),
    size_of=lambda drawing: drawing.graph.vertex_count,
    to_fields=_fields,
    from_document=_rectangular_drawing_in,
)

CUBIC_WITH_OUTER_FACE = _with_each_outer_face(CUBIC)

# The claims on these list every corner marking, which large samples would not allow.
POLYHEDRA_WITH_OUTER_FACE = replace(
    _with_each_outer_face(POLYHEDRA), ceiling=10, sample_sizes=(), hard_shapes=None
)
PLANE_UP_TO_REFLECTION = replace(
    PLANE,
    name="plane, up to reflection",
    default_size=5,
    ceiling=8,
    instances=lambda *share: filter(PLANE.is_representative, PLANE.instances(*share)),
    sample_sizes=(),
    hard_shapes=None,
    is_representative=None,
)
