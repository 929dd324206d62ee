"""Families of plane graphs in which each face takes a turn as the outer one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from planecheck.core.family import Family
from planecheck.core.registry import declared
from planecheck.subjects.graphs.families.plane import CUBIC, PLANE, POLYHEDRA
from planemap.formats.document import Document
from planemap.graph.canonical import outer_face_choices
from planemap.graph.plane_graph import PlaneGraph

_MOST_VERTICES_FOR_EACH_FACE = 30


def with_each_outer_face(family: Family[PlaneGraph]) -> Family[PlaneGraph]:
    def instances(size: int, part: int, parts: int) -> Iterator[PlaneGraph]:
        for graph in family.instances(size, part, parts):
            yield from outer_face_choices(graph)

    def sample(size: int, random: Random) -> PlaneGraph:
        assert family.sample is not None
        graph = family.sample(size, random)
        return graph.with_outer_half_edge(random.choice(graph.face_half_edges()))

    def from_document(document: Document) -> Iterator[PlaneGraph]:
        for graph in family.from_document(document):
            tries_one = graph.outer_is_fixed or graph.vertex_count > _MOST_VERTICES_FOR_EACH_FACE
            yield from [graph] if tries_one else outer_face_choices(graph)

    return replace(
        family,
        from_document=lambda document: list(from_document(document)),
        instances=instances,
        estimate=lambda size: size * family.estimate(size),
        sample=sample,
    )


CUBIC_WITH_OUTER_FACE = replace(with_each_outer_face(CUBIC), **declared("cubic.outer-face"))
POLYHEDRA_WITH_OUTER_FACE = replace(
    with_each_outer_face(POLYHEDRA), **declared("polyhedra.outer-face"), hard_shapes=None
)
PLANE_UP_TO_REFLECTION = replace(
    PLANE,
    **declared("plane.up-to-reflection"),
    instances=lambda *share: filter(PLANE.is_representative, PLANE.instances(*share)),
    hard_shapes=None,
    is_representative=None,
)
